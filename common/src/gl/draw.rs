//! Draw calls: direct or indirect, with or without indices.

use std::ops::Range;
use std::rc::Rc;

use anyhow::Result;
use glow::HasContext;

use super::{Gpu, Program, RasterState, RawBuffer, VertexArray};
use crate::block;

block! {
    /// An indirect draw without indices, as OpenGL reads it.
    pub struct DrawArrays {
        /// Vertices in each instance.
        pub count: u32,
        /// Instances to draw.
        pub instance_count: u32,
        /// The first vertex.
        pub first: u32,
        /// The first instance.
        pub base_instance: u32,
    }
}

block! {
    /// An indirect draw with indices, as OpenGL reads it.
    pub struct DrawElements {
        /// Indices in each instance.
        pub count: u32,
        /// Instances to draw.
        pub instance_count: u32,
        /// The first index.
        pub first: u32,
        /// Added to every index.
        pub base_vertex: i32,
        /// The first instance.
        pub base_instance: u32,
    }
}

/// The buffers that feed the vertex shader. A shader that needs only `gl_VertexID` has none.
#[derive(Clone, Default)]
pub(crate) struct Geometry {
    /// One element for each vertex.
    pub vertices: Option<Rc<RawBuffer>>,
    /// One element for each instance.
    pub instances: Option<Rc<RawBuffer>>,
    /// The order in which to take the vertices, as `u32`.
    pub indices: Option<Rc<RawBuffer>>,
}

// ANCHOR: amount
/// How much of the geometry to draw.
#[derive(Clone)]
pub(crate) enum Amount {
    /// This range of the vertices, or of the indices if there are any, once for each instance.
    Direct { elements: Range<u32>, instances: Range<u32> },
    /// Whatever this range of commands says. A shader may have written them, and the CPU never sees them.
    Indirect { commands: Rc<RawBuffer>, range: Range<u32> },
}
// ANCHOR_END: amount

/// One draw call.
#[derive(Clone)]
pub(crate) struct Draw {
    pub state: RasterState,
    pub geometry: Geometry,
    pub amount: Amount,
}

impl Draw {
    /// Draws into the bound framebuffer with `program`, which must be bound too.
    pub fn submit(&self, gpu: &Gpu, vertex_array: &VertexArray, program: &Program) -> Result<()> {
        vertex_array.bind(program, &self.geometry)?;
        self.state.apply(gpu);
        let draw = || match &self.amount {
            Amount::Direct { elements, instances } => self.submit_direct(gpu, elements, instances),
            Amount::Indirect { commands, range } => self.submit_indirect(gpu, commands, range),
        };
        match self.state.bands {
            Some(bands) => bands.draw_each(gpu, draw),
            None => draw(),
        }
        Ok(())
    }

    fn submit_direct(&self, gpu: &Gpu, elements: &Range<u32>, instances: &Range<u32>) {
        let gl = gpu.gl();
        let mode = self.state.primitive as u32;
        let first = elements.start as i32;
        let count = elements.len() as i32;
        let instance_count = instances.len() as i32;
        if self.geometry.indices.is_none() {
            unsafe { gl.draw_arrays_instanced_base_instance(mode, first, count, instance_count, instances.start) };
            return;
        }
        let first_byte = first * size_of::<u32>() as i32;
        let base_vertex = 0;
        unsafe {
            gl.draw_elements_instanced_base_vertex_base_instance(
                mode,
                count,
                glow::UNSIGNED_INT,
                first_byte,
                instance_count,
                base_vertex,
                instances.start,
            );
        }
    }

    // ANCHOR: indirect
    fn submit_indirect(&self, gpu: &Gpu, commands: &RawBuffer, range: &Range<u32>) {
        let mode = self.state.primitive as u32;
        let count = range.len() as i32;
        let stride = commands.layout.size as i32;
        let offset = std::ptr::without_provenance(range.start as usize * commands.layout.size);
        // SAFETY: with an indirect buffer bound, the pointer is an offset into it.
        unsafe {
            gpu.gl().bind_buffer(glow::DRAW_INDIRECT_BUFFER, Some(commands.name));
            match self.geometry.indices {
                None => (gpu.extra().multi_draw_arrays_indirect)(mode, offset, count, stride),
                Some(_) => (gpu.extra().multi_draw_elements_indirect)(mode, glow::UNSIGNED_INT, offset, count, stride),
            }
        }
    }
    // ANCHOR_END: indirect
}
