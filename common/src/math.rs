//! Short names for nalgebra's types, and the few GLSL functions that Rust lacks.

use nalgebra::RealField;

/// GLSL's `vec2`.
pub type Vec2 = nalgebra::Vector2<f32>;
/// GLSL's `vec3`.
pub type Vec3 = nalgebra::Vector3<f32>;
/// GLSL's `vec4`.
pub type Vec4 = nalgebra::Vector4<f32>;
/// GLSL's `ivec2`.
pub type IVec2 = nalgebra::Vector2<i32>;
/// GLSL's `ivec3`.
pub type IVec3 = nalgebra::Vector3<i32>;
/// GLSL's `ivec4`.
pub type IVec4 = nalgebra::Vector4<i32>;
/// GLSL's `mat4`.
pub type Mat4 = nalgebra::Matrix4<f32>;
/// A point or direction in a plane, on the CPU only.
pub type DVec2 = nalgebra::Vector2<f64>;
/// A point or direction in the world, on the CPU only.
pub type DVec3 = nalgebra::Vector3<f64>;
/// An orientation in the world.
pub type Rotation = nalgebra::UnitQuaternion<f64>;
/// Width and height in pixels.
pub type Size = [u32; 2];

/// `from` at `t` = 0 and `to` at `t` = 1.
#[inline]
pub fn mix<T: RealField + Copy>(from: T, to: T, t: T) -> T {
    from + (to - from) * t
}

/// Rises from 0 at `start` to 1 at `end`, flat at both.
#[inline]
pub fn smoothstep<T: RealField + Copy>(start: T, end: T, x: T) -> T {
    let t = ((x - start) / (end - start)).clamp(T::zero(), T::one());
    t * t * (nalgebra::convert::<f64, T>(3.0) - t - t)
}
