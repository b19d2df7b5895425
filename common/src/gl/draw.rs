//! Draw calls: the fixed-function state, the vertex inputs, and the call itself.

use std::cell::Cell;
use std::rc::Rc;

use anyhow::{Context, Result, ensure};
use glow::HasContext;

use super::block::type_name;
use super::{Gpu, Program, RawBuffer, SlotKind, created};
use crate::block;

/// What consecutive vertices make.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Primitive {
    /// A point each.
    Points = glow::POINTS as isize,
    /// A line for every two.
    Lines = glow::LINES as isize,
    /// A triangle for every three.
    #[default]
    Triangles = glow::TRIANGLES as isize,
    /// A triangle for each, with the two before it.
    Strip = glow::TRIANGLE_STRIP as isize,
}

/// Which triangles are dropped. The front is the side from which the corners run anticlockwise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Cull {
    /// Those seen from behind.
    #[default]
    Back,
    /// Those seen from the front.
    Front,
    /// None.
    Nothing,
}

/// How a fragment's colour meets the one that is already there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Blend {
    /// It takes its place.
    #[default]
    Replace,
    /// The two are summed.
    Add,
    /// It is laid over it; the colour is premultiplied by alpha.
    Over,
}

/// One of the two parts into which a depth buffer divides the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Region {
    /// Where nothing has been drawn.
    Background,
    /// Where something has.
    Foreground,
}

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

#[derive(Clone, Copy, Default, Hash)]
pub(crate) struct RasterState {
    pub primitive: Primitive,
    pub cull: Cull,
    pub blend: Blend,
    pub wireframe: bool,
    /// For a full-screen triangle, which is infinitely far away.
    pub region: Option<Region>,
}

/// One draw call.
#[derive(Clone, Default)]
pub(crate) struct Draw {
    pub state: RasterState,
    pub vertices: Option<Rc<RawBuffer>>,
    pub instances: Option<Rc<RawBuffer>>,
    pub indices: Option<Rc<RawBuffer>>,
    /// If present, the call is indirect and uses the elements `range` of this buffer.
    pub commands: Option<Rc<RawBuffer>>,
    /// Otherwise `range` counts vertices, or indices.
    pub range: std::ops::Range<u32>,
    pub instance_range: std::ops::Range<u32>,
}

impl Draw {
    /// The buffers that it reads, each with its role.
    pub fn buffers(&self) -> impl Iterator<Item = (&'static str, &Rc<RawBuffer>)> {
        let roles = ["vertices", "instances", "indices", "commands"].into_iter();
        let buffers = roles.zip([&self.vertices, &self.instances, &self.indices, &self.commands]);
        buffers.filter_map(|(role, buffer)| Some((role, buffer.as_ref()?)))
    }
}

/// The one vertex array object, pointed at new buffers for every draw.
pub(crate) struct VertexArray {
    gpu: Gpu,
    name: glow::VertexArray,
    enabled_attributes: Cell<u32>,
}

impl VertexArray {
    pub fn new(gpu: &Gpu) -> Self {
        let name = created(unsafe { gpu.gl().create_named_vertex_array() });
        unsafe { (gpu.extra().vertex_array_binding_divisor)(name.0.get(), 1, 1) };
        Self { gpu: gpu.clone(), name, enabled_attributes: Cell::new(0) }
    }

    /// Draws with the bound program into the bound framebuffer.
    pub fn draw(&self, program: &Program, draw: &Draw) -> Result<()> {
        self.connect_attributes(program, draw)?;
        self.apply(draw.state);
        let (gl, extra, mode) = (self.gpu.gl(), self.gpu.extra(), draw.state.primitive as u32);
        let (first, count, instances) =
            (draw.range.start as i32, draw.range.len() as i32, draw.instance_range.len() as i32);
        let base = draw.instance_range.start;
        unsafe {
            gl.bind_vertex_array(Some(self.name));
            gl.vertex_array_element_buffer(self.name, draw.indices.as_ref().map(|buffer| buffer.name));
            match (&draw.commands, &draw.indices) {
                (None, None) => gl.draw_arrays_instanced_base_instance(mode, first, count, instances, base),
                (None, Some(_)) => gl.draw_elements_instanced_base_vertex_base_instance(
                    mode,
                    count,
                    glow::UNSIGNED_INT,
                    4 * first,
                    instances,
                    0,
                    base,
                ),
                (Some(commands), indices) => {
                    gl.bind_buffer(glow::DRAW_INDIRECT_BUFFER, Some(commands.name));
                    // SAFETY: with an indirect buffer bound, the pointer is an offset into it.
                    let offset = std::ptr::without_provenance(first as usize * commands.layout.size);
                    let stride = commands.layout.size as i32;
                    match indices {
                        None => (extra.multi_draw_arrays_indirect)(mode, offset, count, stride),
                        Some(_) => {
                            (extra.multi_draw_elements_indirect)(mode, glow::UNSIGNED_INT, offset, count, stride)
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// Feeds each input of the vertex shader from the vertex's or the instance's field of the same name.
    fn connect_attributes(&self, program: &Program, draw: &Draw) -> Result<()> {
        let (gl, array) = (self.gpu.gl(), self.name);
        let sources = [&draw.vertices, &draw.instances];
        for (binding, source) in (0..).zip(sources) {
            let (name, stride) = source.as_ref().map_or((None, 0), |buffer| (Some(buffer.name), buffer.layout.size));
            unsafe { gl.vertex_array_vertex_buffer(array, binding, name, 0, stride as i32) };
        }
        let stale = self.enabled_attributes.take();
        for location in (0..u32::BITS).filter(|location| stale >> location & 1 == 1) {
            unsafe { (self.gpu.extra().disable_vertex_array_attrib)(array.0.get(), location) };
        }
        for slot in program.slots.iter().filter(|slot| slot.kind == SlotKind::Attribute) {
            let (name, location) = (&slot.name, slot.unit);
            let (binding, field) = (0..)
                .zip(sources)
                .find_map(|(binding, source)| Some((binding, source.as_ref()?.layout.field(name)?)))
                .with_context(|| format!("the shader's input `{name}` is no field of the vertices or instances"))?;
            let (kind, offset, expected) = (field.kind, field.offset as u32, type_name(slot.type_code));
            ensure!(kind.code == slot.type_code, "`{name}` is {expected} in GLSL but {} in Rust", kind.name);
            unsafe {
                match kind.scalar {
                    glow::FLOAT => {
                        gl.vertex_array_attrib_format_f32(array, location, kind.components, glow::FLOAT, false, offset)
                    }
                    integer => gl.vertex_array_attrib_format_i32(array, location, kind.components, integer, offset),
                }
                gl.vertex_array_attrib_binding_f32(array, location, binding);
                gl.enable_vertex_array_attrib(array, location);
            }
            self.enabled_attributes.set(self.enabled_attributes.get() | 1 << location);
        }
        Ok(())
    }

    fn apply(&self, state: RasterState) {
        let gl = self.gpu.gl();
        unsafe {
            let switch = |feature, on| if on { gl.enable(feature) } else { gl.disable(feature) };
            // Without a depth attachment the test always passes. What is blended does not hide what comes after it.
            gl.enable(glow::DEPTH_TEST);
            gl.depth_mask(state.blend == Blend::Replace && state.region.is_none());
            gl.depth_func(if state.region == Some(Region::Foreground) { glow::LESS } else { glow::GEQUAL });
            switch(glow::CULL_FACE, state.cull != Cull::Nothing);
            gl.cull_face(if state.cull == Cull::Front { glow::FRONT } else { glow::BACK });
            switch(glow::BLEND, state.blend != Blend::Replace);
            gl.blend_func(glow::ONE, if state.blend == Blend::Over { glow::ONE_MINUS_SRC_ALPHA } else { glow::ONE });
            gl.polygon_mode(glow::FRONT_AND_BACK, if state.wireframe { glow::LINE } else { glow::FILL });
        }
    }
}

impl Drop for VertexArray {
    fn drop(&mut self) {
        super::deleted();
        unsafe { self.gpu.gl().delete_vertex_array(self.name) }
    }
}
