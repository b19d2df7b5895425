//! The vertex array object, which tells OpenGL where in which buffer each input of the vertex shader is.

use std::cell::RefCell;

use anyhow::{Result, ensure};
use glow::HasContext;

use super::block::type_name;
use super::interface::Slot;
use super::{Field, Geometry, Gpu, Program, RawBuffer, SlotKind, calls, created, deleted, strictness};

/// The binding point of the buffer that moves on by one element with each vertex.
const PER_VERTEX: u32 = 0;
/// The binding point of the buffer that moves on by one element with each instance.
const PER_INSTANCE: u32 = 1;

/// The one vertex array object, pointed at new buffers for every draw.
pub(crate) struct VertexArray {
    gpu: Gpu,
    name: glow::VertexArray,
    /// The locations of the attributes that the last draw used.
    enabled_locations: RefCell<Vec<u32>>,
}

impl VertexArray {
    pub fn new(gpu: &Gpu) -> Self {
        let name = created(unsafe { gpu.gl().create_named_vertex_array() });
        gpu.label(glow::VERTEX_ARRAY, name.0, "vao");
        let instances_per_element = 1;
        unsafe { (gpu.extra().vertex_array_binding_divisor)(name.0.get(), PER_INSTANCE, instances_per_element) };
        Self { gpu: gpu.clone(), name, enabled_locations: RefCell::default() }
    }

    /// Feeds each input of the vertex shader from the vertex's or the instance's field of the same name.
    pub(super) fn bind(&self, program: &Program, geometry: &Geometry) -> Result<()> {
        // ANCHOR: attributes
        self.attach_buffer(PER_VERTEX, geometry.vertices.as_deref());
        self.attach_buffer(PER_INSTANCE, geometry.instances.as_deref());
        self.disable_attributes();
        for slot in program.slots.iter().filter(|slot| slot.kind == SlotKind::Attribute) {
            let Some((binding_point, field)) = find_field(geometry, &slot.name) else {
                let name = &slot.name;
                strictness::tolerate(format!("the shader's input `{name}` is no field of the vertices or instances"))?;
                continue;
            };
            self.enable_attribute(slot, binding_point, field)?;
        }
        // ANCHOR_END: attributes
        let indices = geometry.indices.as_ref().map(|buffer| buffer.name);
        unsafe {
            self.gpu.gl().bind_vertex_array(Some(self.name));
            self.gpu.gl().vertex_array_element_buffer(self.name, indices);
        }
        Ok(())
    }

    fn attach_buffer(&self, binding_point: u32, buffer: Option<&RawBuffer>) {
        let name = buffer.map(|buffer| buffer.name);
        let stride = buffer.map_or(0, |buffer| buffer.layout.size as i32);
        unsafe { self.gpu.gl().vertex_array_vertex_buffer(self.name, binding_point, name, 0, stride) };
    }

    fn disable_attributes(&self) {
        for location in self.enabled_locations.borrow_mut().drain(..) {
            unsafe { (self.gpu.extra().disable_vertex_array_attrib)(self.name.0.get(), location) };
        }
    }

    /// Makes the shader's input `slot` read `field` of the buffer at `binding_point`.
    fn enable_attribute(&self, slot: &Slot, binding_point: u32, field: &Field) -> Result<()> {
        let kind = field.kind;
        let glsl_type = type_name(slot.type_code);
        ensure!(kind.code == slot.type_code, "`{}` is {glsl_type} in GLSL but {} in Rust", slot.name, kind.name);

        let gl = self.gpu.gl();
        let location = slot.unit;
        let offset = field.offset as u32;
        unsafe {
            // Integers have a call of their own, since the other would turn them into floats.
            if kind.scalar == glow::FLOAT {
                gl.vertex_array_attrib_format_f32(self.name, location, kind.components, glow::FLOAT, false, offset);
            } else {
                gl.vertex_array_attrib_format_i32(self.name, location, kind.components, kind.scalar, offset);
            }
            gl.vertex_array_attrib_binding_f32(self.name, location, binding_point);
            gl.enable_vertex_array_attrib(self.name, location);
        }
        calls::annotate(|call| call.remark = Some(format!("in {glsl_type} {}", slot.name)));
        self.enabled_locations.borrow_mut().push(location);
        Ok(())
    }
}

/// The field of this name in the vertices, or else in the instances, with its buffer's binding point.
fn find_field<'a>(geometry: &'a Geometry, name: &str) -> Option<(u32, &'a Field)> {
    for (binding_point, buffer) in [(PER_VERTEX, &geometry.vertices), (PER_INSTANCE, &geometry.instances)] {
        if let Some(buffer) = buffer
            && let Some(field) = buffer.layout.field(name)
        {
            return Some((binding_point, field));
        }
    }
    None
}

impl Drop for VertexArray {
    fn drop(&mut self) {
        deleted();
        unsafe { self.gpu.gl().delete_vertex_array(self.name) }
    }
}
