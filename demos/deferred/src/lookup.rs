//! How a point of a surface finds its texel in a map. `shaders/deferred/lookup.glsl` is the other half.

use groundup_common::gl::{SamplerSpec, Sampling, Texture};
use groundup_common::graph::Pass;
use groundup_common::math::{Mat4, Vec2};

/// Which of a vertex's two sets of texture coordinates a map uses.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum UvSet {
    First = 0,
    Second = 1,
}

/// A map's texture coordinates, and its sampler.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Lookup {
    pub uv_set: UvSet,
    /// The coordinates are scaled, then rotated, then offset. v runs down the picture.
    pub scale: Vec2,
    /// Radians, anticlockwise as seen in the picture.
    pub rotation: f32,
    pub offset: Vec2,
    pub sampling: SamplerSpec,
}

impl Default for Lookup {
    /// The first set as it is, in a texture that is filtered and tiles.
    fn default() -> Self {
        let scale = Vec2::repeat(1.0);
        Self {
            uv_set: UvSet::First,
            scale,
            rotation: 0.0,
            offset: Vec2::zeros(),
            sampling: SamplerSpec::Usual(Sampling::Repeat),
        }
    }
}

/// The names of one map's uniforms in the shader.
pub(crate) struct Uniforms {
    pub sampler: &'static str,
    pub transform: &'static str,
    pub uv_set: &'static str,
}

/// The [`Uniforms`] of the map with this name.
macro_rules! uniforms_of {
    ($name:literal) => {
        $crate::lookup::Uniforms {
            sampler: concat!($name, "_map"),
            transform: concat!($name, "_lookup.transform"),
            uv_set: concat!($name, "_lookup.uv_set"),
        }
    };
}
pub(crate) use uniforms_of;

impl Lookup {
    /// Whether it takes the first set of coordinates as it is.
    pub fn is_direct(&self) -> bool {
        *self == Self { sampling: self.sampling, ..Self::default() }
    }

    /// Offers `texture` to a pass, to be read in this way.
    pub fn bind<'g, K>(&self, pass: Pass<'g, K>, names: Uniforms, texture: &Texture) -> Pass<'g, K> {
        pass.sample_with(names.sampler, texture, self.sampling)
            .set(names.transform, self.transform())
            .set(names.uv_set, self.uv_set as i32)
    }

    /// The matrix for the point (u, v, 0, 1).
    fn transform(&self) -> Mat4 {
        let scale = Mat4::new_nonuniform_scaling(&self.scale.push(1.0));
        // Since v runs down, a positive angle about z would look clockwise.
        let rotation = Mat4::from_euler_angles(0.0, 0.0, -self.rotation);
        Mat4::new_translation(&self.offset.push(0.0)) * rotation * scale
    }
}
