//! What a linked program expects, asked of the driver. Binding units are handed out here, so shaders declare none
//! and passes bind by name.

use anyhow::Result;
use glow::HasContext;

use super::layout_check::{Member, Members};
use super::{Gpu, strictness};

/// The longest name of a GLSL variable that is read in full, in bytes.
const MAX_NAME_BYTES: usize = 256;

/// The ways in which a program takes or gives data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SlotKind {
    /// A plain uniform, such as `uniform float gamma`.
    Value,
    Sampler,
    Image,
    UniformBlock,
    StorageBlock,
    /// An input of the vertex shader.
    Attribute,
}

/// One named input or output of a program.
pub(crate) struct Slot {
    pub name: String,
    pub kind: SlotKind,
    /// Its binding unit, or the location of a value or an attribute.
    pub unit: u32,
    /// OpenGL's code for its type, such as `GL_FLOAT_VEC3`; `GL_NONE` for a block.
    pub(super) type_code: u32,
    /// The variables in it, if it is a block.
    pub(super) members: Members,
}

impl Slot {
    /// Deals with a slot for which a pass offers nothing: with an error in a test, and otherwise with a warning.
    /// Its unit is then emptied, so that the shader cannot reach what an earlier pass has left there.
    pub fn leave_empty(&self, gpu: &Gpu) -> Result<()> {
        strictness::tolerate(format!("nothing is bound to the shader's {:?} `{}`", self.kind, self.name))?;
        let gl = gpu.gl();
        let unit = self.unit;
        unsafe {
            match self.kind {
                SlotKind::Sampler => gl.bind_texture_unit(unit, None),
                SlotKind::Image => gl.bind_image_texture(unit, None, 0, false, 0, glow::READ_WRITE, glow::R8),
                SlotKind::UniformBlock => gl.bind_buffer_base(glow::UNIFORM_BUFFER, unit, None),
                SlotKind::StorageBlock => gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, unit, None),
                SlotKind::Value | SlotKind::Attribute => {}
            }
        }
        Ok(())
    }
}

/// Lists the program's slots, giving each sampler, image and block a unit of its own.
pub(super) fn assign_slots(gpu: &Gpu, program: glow::Program) -> Vec<Slot> {
    let reflection = Reflection { gpu, program };
    let mut slots = reflection.assign_uniforms();
    slots.extend(reflection.assign_blocks());
    slots.extend(reflection.attributes());
    slots
}

/// The name of the program's uniform at `location`.
pub(super) fn uniform_at(gpu: &Gpu, program: glow::Program, location: i32) -> Option<String> {
    let reflection = Reflection { gpu, program };
    let is_there = |uniform: &Resource| reflection.property(uniform, glow::LOCATION) == location;
    let uniform = reflection.resources(glow::UNIFORM).find(is_there)?;
    Some(uniform.name.trim_end_matches("[0]").to_owned())
}

/// The kind of slot that a uniform of this type is.
fn uniform_kind(type_code: u32) -> SlotKind {
    match type_code {
        glow::IMAGE_1D..=glow::UNSIGNED_INT_IMAGE_2D_MULTISAMPLE_ARRAY => SlotKind::Image,
        glow::SAMPLER_2D | glow::SAMPLER_2D_ARRAY | glow::SAMPLER_3D => SlotKind::Sampler,
        glow::SAMPLER_2D_SHADOW | glow::SAMPLER_2D_ARRAY_SHADOW => SlotKind::Sampler,
        _ => SlotKind::Value,
    }
}

/// Asks about a program through OpenGL's program interface queries. An "interface" is a list of one sort of thing,
/// such as `GL_UNIFORM`, and a "resource" is an entry in it.
struct Reflection<'a> {
    gpu: &'a Gpu,
    program: glow::Program,
}

/// An entry of one of a program's interfaces.
struct Resource {
    interface: u32,
    index: u32,
    name: String,
}

impl Reflection<'_> {
    /// The uniforms outside any block. Samplers and images each get the next free unit of their kind.
    fn assign_uniforms(&self) -> Vec<Slot> {
        let mut slots: Vec<Slot> = Vec::new();
        for uniform in self.resources(glow::UNIFORM) {
            let is_in_block = self.property(&uniform, glow::BLOCK_INDEX) >= 0;
            let location = self.property(&uniform, glow::LOCATION);
            if is_in_block || location < 0 {
                continue;
            }
            // ANCHOR: units
            let type_code = self.property(&uniform, glow::TYPE) as u32;
            let kind = uniform_kind(type_code);
            let unit = if kind == SlotKind::Value {
                location as u32
            } else {
                // The value of a sampler or image uniform is the number of the unit that it uses.
                let free_unit = slots.iter().filter(|slot| slot.kind == kind).count();
                let location = glow::NativeUniformLocation(location as u32);
                unsafe { self.gpu.gl().program_uniform_1_i32(self.program, Some(&location), free_unit as i32) };
                free_unit as u32
            };
            // ANCHOR_END: units
            // An array is listed as its first element.
            let name = uniform.name.trim_end_matches("[0]").to_owned();
            slots.push(Slot { name, kind, unit, type_code, members: Members::default() });
        }
        slots
    }

    /// The uniform blocks and the storage blocks. Each gets the unit that has the number of its index.
    fn assign_blocks(&self) -> Vec<Slot> {
        let gl = self.gpu.gl();
        let mut slots = Vec::new();
        for Resource { index, name, .. } in self.resources(glow::UNIFORM_BLOCK) {
            unsafe { gl.uniform_block_binding(self.program, index, index) };
            let members = self.members(glow::UNIFORM, index);
            slots.push(Slot { name, kind: SlotKind::UniformBlock, unit: index, type_code: glow::NONE, members });
        }
        for Resource { index, name, .. } in self.resources(glow::SHADER_STORAGE_BLOCK) {
            unsafe { gl.shader_storage_block_binding(self.program, index, index) };
            let members = self.members(glow::BUFFER_VARIABLE, index);
            slots.push(Slot { name, kind: SlotKind::StorageBlock, unit: index, type_code: glow::NONE, members });
        }
        slots
    }

    /// The inputs of the vertex shader, without the built-in ones such as `gl_VertexID`.
    fn attributes(&self) -> Vec<Slot> {
        let mut slots = Vec::new();
        for input in self.resources(glow::PROGRAM_INPUT).filter(|input| !input.name.starts_with("gl_")) {
            let unit = self.property(&input, glow::LOCATION) as u32;
            let type_code = self.property(&input, glow::TYPE) as u32;
            slots.push(Slot {
                name: input.name,
                kind: SlotKind::Attribute,
                unit,
                type_code,
                members: Members::default(),
            });
        }
        slots
    }

    /// The variables of `interface` that belong to the block of this index, in the order of their bytes.
    fn members(&self, interface: u32, block_index: u32) -> Members {
        let mut members = Vec::new();
        for variable in self.resources(interface) {
            if self.property(&variable, glow::BLOCK_INDEX) != block_index as i32 {
                continue;
            }
            let number = |property| self.property(&variable, property) as usize;
            // OpenGL gives a stride of 0 to what is not an array.
            let stride = |property| Some(number(property)).filter(|&bytes| bytes > 0);
            let is_in_array_of_structs = interface == glow::BUFFER_VARIABLE && variable.name.contains("].");
            members.push(Member {
                type_code: number(glow::TYPE) as u32,
                offset: number(glow::OFFSET),
                length: number(glow::ARRAY_SIZE),
                array_stride: stride(glow::ARRAY_STRIDE),
                struct_stride: if is_in_array_of_structs { stride(glow::TOP_LEVEL_ARRAY_STRIDE) } else { None },
                name: variable.name,
            });
        }
        members.sort_by_key(|member| member.offset);
        Members::new(members)
    }

    /// The entries of `interface` that are active: all that the program uses, and any others that the driver keeps.
    fn resources(&self, interface: u32) -> impl Iterator<Item = Resource> {
        let get_program_interface = self.gpu.extra().get_program_interface;
        let mut count = 0;
        // SAFETY: this parameter has one value.
        unsafe { get_program_interface(self.program.0.get(), interface, glow::ACTIVE_RESOURCES, &mut count) };
        (0..count as u32).map(move |index| Resource { interface, index, name: self.name(interface, index) })
    }

    fn name(&self, interface: u32, index: u32) -> String {
        let get_name = self.gpu.extra().get_program_resource_name;
        let program = self.program.0.get();
        let mut bytes = [0u8; MAX_NAME_BYTES];
        let mut length = 0;
        // SAFETY: GL writes at most as many bytes as it is offered.
        unsafe { get_name(program, interface, index, MAX_NAME_BYTES as i32, &mut length, bytes.as_mut_ptr().cast()) };
        String::from_utf8_lossy(&bytes[..length as usize]).into_owned()
    }

    /// One property of a resource, such as `GL_TYPE` or `GL_OFFSET`.
    fn property(&self, resource: &Resource, property: u32) -> i32 {
        let get_resource = self.gpu.extra().get_program_resource;
        let program = self.program.0.get();
        let answer_count = std::ptr::null_mut();
        let mut answer = 0;
        // SAFETY: one property is asked for, there is room for one answer, and the count of answers may be null.
        unsafe {
            get_resource(program, resource.interface, resource.index, 1, &property, 1, answer_count, &mut answer)
        };
        answer
    }
}
