//! Owned, typed wrappers over OpenGL 4.5 with direct state access. All raw GL lives in this folder.
//!
//! Every object holds a [`Gpu`] and deletes itself on drop. Demos create buffers and textures here and leave
//! the rest to the [frame graph](crate::graph).

#![allow(unsafe_code)]
// One argument covers the GL calls here: a `Gpu` exists only while its context is current on this thread, which it
// cannot leave, and each wrapper owns the name that it passes. Calls that also take pointers say why those are valid.
#![allow(clippy::undocumented_unsafe_blocks)]

mod block;
mod buffer;
mod context;
mod draw;
mod entry_points;
mod format;
mod framebuffer;
mod gpu;
mod interface;
mod inventory;
mod program;
mod query;
mod sampler;
mod texture;

pub use block::{Block, Field, Glsl, GlslType};
pub use buffer::Buffer;
pub use draw::{Blend, Cull, DrawArrays, DrawElements, Primitive, Region};
pub use format::Format;
pub use gpu::{Driver, Gpu};
pub use inventory::ObjectCounts;
pub use program::Stage;
pub use sampler::Sampling;
pub use texture::{Look, Shape, Texture, TextureSpec};

pub(crate) use block::Layout;
pub(crate) use buffer::RawBuffer;
pub(crate) use context::WindowSurface;
pub(crate) use draw::{Draw, RasterState, VertexArray};
pub(crate) use framebuffer::Framebuffer;
pub(crate) use interface::SlotKind;
pub(crate) use program::{BuildFailure, Program};
pub(crate) use query::{Query, QueryKind};
pub(crate) use sampler::Sampler;

use inventory::{created, deleted};
