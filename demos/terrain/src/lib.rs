//! A landscape from Perlin noise, one framebuffer pass to a module: [`heights`], [`normals`], [`shadows`],
//! [`surface`] and [`fog`]. The planet takes [`perlin`] and `shaders/terrain/cover.glsl` from here.

#![forbid(unsafe_code)]

mod daylight;
pub mod fog;
pub mod heights;
mod map;
pub mod normals;
pub mod perlin;
pub mod shadows;
pub mod surface;

pub use daylight::Daylight;
pub use map::Map;
