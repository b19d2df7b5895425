//! Owned, typed wrappers over OpenGL 4.5 with direct state access. All raw GL lives in this folder.
//!
//! Every object holds a [`Gpu`] and deletes itself on drop. Demos create buffers and textures here and leave
//! the rest to the [frame graph](crate::graph). OpenGL calls the number that stands for an object its "name", and so
//! does this code; the text that people read is its "label".

#![allow(unsafe_code)]
// One argument covers the GL calls here: a `Gpu` exists only while its context is current on this thread, which it
// cannot leave, and each wrapper owns the name that it passes. Calls that also take pointers say why those are valid.
#![allow(clippy::undocumented_unsafe_blocks)]

mod bands;
mod bind_to_edit;
mod block;
mod buffer;
pub(crate) mod calls;
mod context;
mod draw;
mod entry_points;
#[cfg(all(windows, target_arch = "x86_64"))]
mod fast_gpu;
mod format;
mod framebuffer;
mod gpu;
#[cfg(windows)]
mod hidden_window;
mod interface;
mod inventory;
mod layout_check;
mod program;
mod query;
mod raster_state;
mod sampler;
#[cfg(all(test, target_os = "linux"))]
pub(crate) mod spy;
pub(crate) mod strictness;
mod texture;
mod texture_spec;
mod tracking;
mod vertex_array;
mod window_surface;

pub use block::{Block, Field, Glsl, GlslType};
pub use buffer::Buffer;
pub use draw::{DrawArrays, DrawElements};
pub use format::Format;
pub use gpu::{Driver, Gpu};
pub use inventory::ObjectCounts;
pub use program::Stage;
pub use raster_state::{Blend, Cull, Primitive, Region};
pub use sampler::{Filter, SamplerSpec, Sampling, Wrap};
pub use texture::Texture;
pub use texture_spec::{Look, Shape, TextureSpec};

pub(crate) use bands::Bands;
pub(crate) use block::Layout;
pub(crate) use buffer::RawBuffer;
pub(crate) use context::Windowless;
pub(crate) use draw::{Amount, Draw, Geometry};
pub(crate) use framebuffer::Framebuffer;
pub(crate) use interface::{Slot, SlotKind};
pub(crate) use program::{BuildFailure, Linking, Program};
pub(crate) use query::{Query, QueryKind};
pub(crate) use raster_state::RasterState;
pub(crate) use sampler::Sampler;
pub(crate) use tracking::{AccessHistory, Tracking, unique_number};
pub(crate) use vertex_array::VertexArray;
pub(crate) use window_surface::WindowSurface;

use inventory::{created, deleted};
