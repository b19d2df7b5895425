//! Linked programs, for graphics or compute.

use anyhow::{Result, ensure};
use glow::HasContext;

use super::interface::{self, Slot, SlotKind};
use super::{GlslType, Gpu, RawBuffer, created};

/// A programmable stage of the pipeline.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stage {
    /// A `.vert` file.
    Vertex = glow::VERTEX_SHADER as isize,
    /// A `.geom` file.
    Geometry = glow::GEOMETRY_SHADER as isize,
    /// A `.frag` file.
    Fragment = glow::FRAGMENT_SHADER as isize,
    /// A `.comp` file.
    Compute = glow::COMPUTE_SHADER as isize,
}

/// The driver's log for the stage at this index, or for the link if there is no index.
pub(crate) struct BuildFailure {
    pub stage: Option<usize>,
    pub log: String,
}

pub(crate) struct Program {
    gpu: Gpu,
    name: glow::Program,
    /// Everything that the program reads and that a pass must therefore supply.
    pub slots: Vec<Slot>,
    group_size: [u32; 3],
}

impl Program {
    pub fn build(gpu: &Gpu, label: &str, stages: &[(Stage, &str)]) -> Result<Self, BuildFailure> {
        let gl = gpu.gl();
        let name = created(unsafe { gl.create_program() });
        let mut program = Self { gpu: gpu.clone(), name, slots: Vec::new(), group_size: [1; 3] };
        let mut attached = Vec::new();
        for (index, &(stage, source)) in stages.iter().enumerate() {
            unsafe {
                let shader = created(gl.create_shader(stage as u32));
                gl.shader_source(shader, source);
                gl.compile_shader(shader);
                gl.attach_shader(name, shader);
                attached.push(shader);
                gl.delete_shader(shader);
                super::deleted();
                if !gl.get_shader_compile_status(shader) {
                    return Err(BuildFailure { stage: Some(index), log: gl.get_shader_info_log(shader) });
                }
            }
        }
        unsafe { gl.link_program(name) };
        // The stages are freed once they are detached.
        unsafe { attached.into_iter().for_each(|shader| gl.detach_shader(name, shader)) };
        if !unsafe { gl.get_program_link_status(name) } {
            return Err(BuildFailure { stage: None, log: unsafe { gl.get_program_info_log(name) } });
        }
        gpu.label(glow::PROGRAM, name.0, label);
        program.slots = interface::assign_slots(gpu, name);
        if stages[0].0 == Stage::Compute {
            let mut size = [1; 3];
            // SAFETY: this parameter has three values.
            unsafe { (gpu.extra().get_program)(name.0.get(), glow::COMPUTE_WORK_GROUP_SIZE, size.as_mut_ptr()) };
            program.group_size = size.map(|side| side as u32);
        }
        Ok(program)
    }

    /// What it has more of, over all its stages, than OpenGL 4.5 guarantees to each.
    pub fn excesses(&self) -> impl Iterator<Item = String> {
        use SlotKind::*;
        let counts =
            [(Sampler, 16), (Image, 8), (UniformBlock, 12), (StorageBlock, 8), (Attribute, 16)].map(|(kind, limit)| {
                (format!("{kind:?}s"), self.slots.iter().filter(|slot| slot.kind == kind).count(), limit)
            });
        let threads = ("threads in a group".to_owned(), self.group_size.iter().product::<u32>() as usize, 1024);
        counts
            .into_iter()
            .chain([threads])
            .filter(|(_, count, limit)| count > limit)
            .map(|(what, count, _)| format!("{count} {what}"))
    }

    pub fn bind(&self) {
        unsafe { self.gpu.gl().use_program(Some(self.name)) }
    }

    /// Sets the plain uniform `slot` to `words`, which hold values of type `kind`.
    pub fn set(&self, slot: &Slot, kind: GlslType, words: &[u32]) -> Result<()> {
        let expected = super::block::type_name(slot.type_code);
        ensure!(kind.code == slot.type_code, "`{}` is {expected} in GLSL but {} in Rust", slot.name, kind.name);
        let (gl, name) = (self.gpu.gl(), self.name);
        let location = glow::NativeUniformLocation(slot.unit);
        let (at, floats, ints) = (Some(&location), bytemuck::cast_slice(words), bytemuck::cast_slice(words));
        unsafe {
            match kind.code {
                glow::FLOAT => gl.program_uniform_1_f32_slice(name, at, floats),
                glow::FLOAT_VEC2 => gl.program_uniform_2_f32_slice(name, at, floats),
                glow::FLOAT_VEC3 => gl.program_uniform_3_f32_slice(name, at, floats),
                glow::FLOAT_VEC4 => gl.program_uniform_4_f32_slice(name, at, floats),
                glow::INT => gl.program_uniform_1_i32_slice(name, at, ints),
                glow::INT_VEC2 => gl.program_uniform_2_i32_slice(name, at, ints),
                glow::INT_VEC3 => gl.program_uniform_3_i32_slice(name, at, ints),
                glow::INT_VEC4 => gl.program_uniform_4_i32_slice(name, at, ints),
                glow::UNSIGNED_INT => gl.program_uniform_1_u32_slice(name, at, words),
                _ => gl.program_uniform_matrix_4_f32_slice(name, at, false, floats),
            }
        }
        Ok(())
    }

    /// Runs enough work groups of the bound program to cover `threads`.
    pub fn dispatch(&self, threads: [u32; 3]) {
        let [x, y, z] = std::array::from_fn(|axis| threads[axis].div_ceil(self.group_size[axis]));
        unsafe { self.gpu.gl().dispatch_compute(x, y, z) }
    }

    /// Runs as many work groups as the three numbers at the start of element `index` say.
    pub fn dispatch_indirect(&self, groups: &RawBuffer, index: usize) {
        unsafe {
            self.gpu.gl().bind_buffer(glow::DISPATCH_INDIRECT_BUFFER, Some(groups.name));
            self.gpu.gl().dispatch_compute_indirect((index * groups.layout.size) as i32);
        }
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        super::deleted();
        unsafe { self.gpu.gl().delete_program(self.name) }
    }
}
