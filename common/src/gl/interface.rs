//! What a linked program expects, asked of the driver. Binding units are handed out here, so shaders declare none
//! and passes bind by name; and Rust's idea of each block is compared with the program's.

use anyhow::{Context, Result, ensure};
use glow::HasContext;

use super::block::type_name;
use super::{Gpu, Layout};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SlotKind {
    Value,
    Sampler,
    Image,
    UniformBlock,
    StorageBlock,
    Attribute,
}

/// One named input or output of a program.
pub(crate) struct Slot {
    pub name: String,
    pub kind: SlotKind,
    /// Its binding unit, or the location of a value or an attribute.
    pub unit: u32,
    pub(super) type_code: u32,
    members: Vec<Member>,
}

/// A variable in a block.
struct Member {
    name: String,
    type_code: u32,
    offset: usize,
    length: usize,
    array_stride: usize,
    /// The distance between elements of a storage block's outermost array, or 0.
    element_stride: usize,
}

impl Slot {
    /// Fails, naming the field, unless this block reads the bytes of `layout` as Rust wrote them.
    pub fn check_layout(&self, layout: &Layout) -> Result<()> {
        let rust = layout.name;
        for member in &self.members {
            let name = member.name.rsplit('.').next().unwrap_or_default().trim_end_matches("[0]");
            let glsl_type = type_name(member.type_code);
            if layout.fields.is_empty() {
                ensure!(glsl_type == rust, "`{name}` holds {glsl_type} in GLSL but {rust} in Rust");
            } else {
                let field = layout.field(name).with_context(|| format!("`{rust}` has no field `{name}` in Rust"))?;
                ensure!(
                    (field.kind.code, field.length) == (member.type_code, member.length),
                    "`{rust}.{name}` is {} × {glsl_type} in GLSL but {} × {} in Rust",
                    member.length,
                    field.length,
                    field.kind.name
                );
                ensure!(
                    field.offset == member.offset,
                    "`{rust}.{name}` starts at byte {} in GLSL but at byte {} in Rust; GLSL starts each vec3 and vec4 \
                     on a multiple of 16 bytes, so reorder the fields or pad them",
                    member.offset,
                    field.offset
                );
                ensure!(
                    field.length == 1 || member.array_stride == 4 * field.kind.components as usize,
                    "the elements of `{rust}.{name}` are {} bytes apart in GLSL but packed in Rust; use vec4",
                    member.array_stride
                );
            }
        }
        for member in &self.members {
            let stride = if layout.fields.is_empty() { member.array_stride } else { member.element_stride };
            ensure!(
                stride == 0 || stride == layout.size,
                "`{}` recurs every {stride} bytes in GLSL, but a `{rust}` is {} bytes in Rust; GLSL rounds an \
                 element with a vec3 or vec4 up to a multiple of 16 bytes, so pad it",
                member.name,
                layout.size
            );
        }
        Ok(())
    }
}

/// Lists the program's slots, giving each sampler, image and block a unit of its own.
pub(super) fn assign_slots(gpu: &Gpu, program: glow::Program) -> Vec<Slot> {
    let (gl, ask) = (gpu.gl(), Questions { gpu, program: program.0.get() });
    let mut slots: Vec<Slot> = Vec::new();

    for (index, name) in ask.names(glow::UNIFORM) {
        let [block, type_code, location] =
            ask.about(glow::UNIFORM, index, [glow::BLOCK_INDEX, glow::TYPE, glow::LOCATION]);
        if block >= 0 || location < 0 {
            continue;
        }
        let kind = match type_code as u32 {
            glow::IMAGE_1D..=glow::UNSIGNED_INT_IMAGE_2D_MULTISAMPLE_ARRAY => SlotKind::Image,
            glow::SAMPLER_2D | glow::SAMPLER_2D_ARRAY | glow::SAMPLER_3D => SlotKind::Sampler,
            glow::SAMPLER_2D_SHADOW | glow::SAMPLER_2D_ARRAY_SHADOW => SlotKind::Sampler,
            _ => SlotKind::Value,
        };
        let mut unit = location as u32;
        if kind != SlotKind::Value {
            unit = slots.iter().filter(|slot| slot.kind == kind).count() as u32;
            let location = glow::NativeUniformLocation(location as u32);
            unsafe { gl.program_uniform_1_i32(program, Some(&location), unit as i32) };
        }
        let name = name.trim_end_matches("[0]").to_owned();
        slots.push(Slot { name, kind, unit, type_code: type_code as u32, members: Vec::new() });
    }
    for (unit, name) in ask.names(glow::UNIFORM_BLOCK) {
        unsafe { gl.uniform_block_binding(program, unit, unit) };
        let members = ask.members(glow::UNIFORM, unit);
        slots.push(Slot { name, kind: SlotKind::UniformBlock, unit, type_code: 0, members });
    }
    for (unit, name) in ask.names(glow::SHADER_STORAGE_BLOCK) {
        unsafe { gl.shader_storage_block_binding(program, unit, unit) };
        let members = ask.members(glow::BUFFER_VARIABLE, unit);
        slots.push(Slot { name, kind: SlotKind::StorageBlock, unit, type_code: 0, members });
    }
    for (index, name) in ask.names(glow::PROGRAM_INPUT).filter(|(_, name)| !name.starts_with("gl_")) {
        let [type_code, unit] = ask.about(glow::PROGRAM_INPUT, index, [glow::TYPE, glow::LOCATION]).map(|n| n as u32);
        slots.push(Slot { name, kind: SlotKind::Attribute, unit, type_code, members: Vec::new() });
    }
    slots
}

/// OpenGL's program interface queries.
struct Questions<'a> {
    gpu: &'a Gpu,
    program: u32,
}

impl Questions<'_> {
    fn names(&self, interface: u32) -> impl Iterator<Item = (u32, String)> {
        let (extra, mut count) = (self.gpu.extra(), 0);
        // SAFETY: this parameter has one value.
        unsafe { (extra.get_program_interface)(self.program, interface, glow::ACTIVE_RESOURCES, &mut count) };
        (0..count as u32).map(move |index| {
            let (mut name, mut length) = ([0u8; 256], 0);
            // SAFETY: GL writes at most the 256 bytes that it is offered.
            unsafe {
                (extra.get_program_resource_name)(
                    self.program,
                    interface,
                    index,
                    256,
                    &mut length,
                    name.as_mut_ptr().cast(),
                );
            }
            (index, String::from_utf8_lossy(&name[..length as usize]).into_owned())
        })
    }

    fn about<const N: usize>(&self, interface: u32, index: u32, properties: [u32; N]) -> [i32; N] {
        let (mut answers, count, written) = ([0; N], N as i32, std::ptr::null_mut());
        let ask = self.gpu.extra().get_program_resource;
        // SAFETY: both arrays have `count` elements.
        unsafe {
            ask(self.program, interface, index, count, properties.as_ptr(), count, written, answers.as_mut_ptr())
        };
        answers
    }

    fn members(&self, interface: u32, block: u32) -> Vec<Member> {
        let mut members = Vec::new();
        for (index, name) in self.names(interface) {
            let properties = [glow::BLOCK_INDEX, glow::TYPE, glow::OFFSET, glow::ARRAY_SIZE, glow::ARRAY_STRIDE];
            let [owner, code, offset, length, array_stride] =
                self.about(interface, index, properties).map(|n| n as usize);
            if owner == block as usize {
                let in_array_of_structs = interface == glow::BUFFER_VARIABLE && name.contains("].");
                let [stride] = if in_array_of_structs {
                    self.about(interface, index, [glow::TOP_LEVEL_ARRAY_STRIDE])
                } else {
                    [0]
                };
                let (type_code, element_stride) = (code as u32, stride as usize);
                members.push(Member { name, type_code, offset, length, array_stride, element_stride });
            }
        }
        members.sort_by_key(|member| member.offset);
        members
    }
}
