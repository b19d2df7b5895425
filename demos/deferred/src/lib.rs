//! Deferred shading that shades only the pixels it must, and interpolates the rest.
//!
//! [`Shading`] is the technique, and works with any G-buffer and any shading function: the planet uses it too.
//! [`GBuffer`], [`lights`] and [`model`] are the demo's own Blinn-Phong renderer.

#![forbid(unsafe_code)]

mod adaptive;
mod area;
mod gbuffer;
pub mod lights;
mod lookup;
mod maps;
mod mesh;
pub mod model;
mod opacity;

pub use adaptive::{Criterion, Mode, Shading, ShadingSettings, debug_view};
pub use area::{Area, corners};
pub use gbuffer::GBuffer;
pub use maps::{Channel, Map, MappedPart, Maps};
pub use mesh::{Material, Mesh, Part, Vertex};
