//! Linked programs, for graphics or compute.

use anyhow::{Result, ensure};
use glow::HasContext;

use super::interface::{self, Slot, SlotKind};
use super::{GlslType, Gpu, RawBuffer, created, deleted};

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

/// Why a program could not be built.
pub(crate) struct BuildFailure {
    /// The index of the stage that did not compile, or nothing if the stages did not link.
    pub stage: Option<usize>,
    /// What the driver said.
    pub log: String,
}

/// How many slots of each kind OpenGL 4.5 guarantees to a stage.
const GUARANTEED_SLOTS: [(SlotKind, usize); 5] = [
    (SlotKind::Sampler, 16),
    (SlotKind::Image, 8),
    (SlotKind::UniformBlock, 12),
    (SlotKind::StorageBlock, 8),
    (SlotKind::Attribute, 16),
];
/// How many threads OpenGL 4.5 guarantees to a work group.
const GUARANTEED_GROUP_THREADS: u32 = 1024;

/// Shaders that have been compiled and linked.
pub(crate) struct Program {
    gpu: Gpu,
    name: glow::Program,
    /// Everything that the program reads and that a pass must therefore supply.
    pub slots: Vec<Slot>,
    /// The `local_size` of a compute shader.
    group_size: [u32; 3],
}

/// A program that the driver has been told to compile and link. Asking about the outcome would wait for it, so a driver
/// can work on several of these at once only for as long as nobody asks.
pub(crate) struct Linking {
    program: Program,
    shaders: Vec<glow::Shader>,
    is_compute: bool,
}

impl Linking {
    /// Hands over the source of each stage.
    pub fn start(gpu: &Gpu, label: &str, stages: &[(Stage, &str)]) -> Self {
        let name = created(unsafe { gpu.gl().create_program() });
        gpu.label(glow::PROGRAM, name.0, label);
        let program = Program { gpu: gpu.clone(), name, slots: Vec::new(), group_size: [1; 3] };
        let shaders = stages.iter().map(|&(stage, source)| program.compile_and_attach(stage, source)).collect();
        unsafe { gpu.gl().link_program(name) };
        Self { program, shaders, is_compute: matches!(stages, [(Stage::Compute, _)]) }
    }

    /// Whether the time has come for [`Linking::finish`]. It always has on a driver that cannot tell.
    pub fn is_done(&self) -> bool {
        let Program { gpu, name, .. } = &self.program;
        !gpu.driver().has_parallel_compile || unsafe { gpu.gl().get_program_completion_status(*name) }
    }

    /// Waits for the driver, and asks it what the program reads.
    pub fn finish(self) -> Result<Program, BuildFailure> {
        let gl = self.program.gpu.gl();
        if !unsafe { gl.get_program_link_status(self.program.name) } {
            return Err(self.failure());
        }
        for &shader in &self.shaders {
            unsafe { gl.detach_shader(self.program.name, shader) };
        }
        let mut program = self.program;
        program.slots = interface::assign_slots(&program.gpu, program.name);
        if self.is_compute {
            program.group_size = program.query_group_size();
        }
        Ok(program)
    }

    /// The log of the first stage that did not compile, or else the linker's.
    fn failure(&self) -> BuildFailure {
        let gl = self.program.gpu.gl();
        let stage = self.shaders.iter().position(|&shader| !unsafe { gl.get_shader_compile_status(shader) });
        let log = match stage {
            Some(index) => unsafe { gl.get_shader_info_log(self.shaders[index]) },
            None => unsafe { gl.get_program_info_log(self.program.name) },
        };
        BuildFailure { stage, log }
    }
}

impl Program {
    /// Starts to compile one stage.
    fn compile_and_attach(&self, stage: Stage, source: &str) -> glow::Shader {
        let gl = self.gpu.gl();
        unsafe {
            let shader = created(gl.create_shader(stage as u32));
            gl.shader_source(shader, source);
            gl.compile_shader(shader);
            gl.attach_shader(self.name, shader);
            // OpenGL keeps a deleted shader for as long as it is attached, so this cannot leak whatever fails later.
            gl.delete_shader(shader);
            deleted();
            shader
        }
    }

    fn query_group_size(&self) -> [u32; 3] {
        let mut size = [1; 3];
        // SAFETY: this parameter has three values.
        unsafe { (self.gpu.extra().get_program)(self.name.0.get(), glow::COMPUTE_WORK_GROUP_SIZE, size.as_mut_ptr()) };
        size.map(|side| side as u32)
    }

    /// What it has more of, over all its stages, than OpenGL 4.5 guarantees to each.
    pub fn excesses(&self) -> impl Iterator<Item = String> {
        let mut excesses = Vec::new();
        for (kind, guaranteed) in GUARANTEED_SLOTS {
            let count = self.slots.iter().filter(|slot| slot.kind == kind).count();
            if count > guaranteed {
                excesses.push(format!("{count} {kind:?}s"));
            }
        }
        let threads: u32 = self.group_size.iter().product();
        if threads > GUARANTEED_GROUP_THREADS {
            excesses.push(format!("{threads} threads in a group"));
        }
        excesses.into_iter()
    }

    /// Makes the following draws and dispatches run it.
    pub fn bind(&self) {
        unsafe { self.gpu.gl().use_program(Some(self.name)) }
    }

    /// Sets the plain uniform `slot` to `words`, which hold values of type `kind`.
    pub fn set(&self, slot: &Slot, kind: GlslType, words: &[u32]) -> Result<()> {
        let expected = super::block::type_name(slot.type_code);
        ensure!(kind.code == slot.type_code, "`{}` is {expected} in GLSL but {} in Rust", slot.name, kind.name);
        let gl = self.gpu.gl();
        let name = self.name;
        let location = glow::NativeUniformLocation(slot.unit);
        let at = Some(&location);
        let floats: &[f32] = bytemuck::cast_slice(words);
        let ints: &[i32] = bytemuck::cast_slice(words);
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
        deleted();
        // A deleted program lingers for as long as it is current. imgui's renderer would note it, end it by using its
        // own, and then try to make it current again, which is an error.
        unsafe {
            self.gpu.gl().use_program(None);
            self.gpu.gl().delete_program(self.name);
        }
    }
}

#[test]
fn a_dropped_program_is_not_left_current() {
    let gpu = Gpu::windowless().unwrap();
    let source = "#version 450\nlayout(local_size_x = 1) in; void main() {}";
    let program = Linking::start(&gpu, "empty", &[(Stage::Compute, source)]).finish().ok().unwrap();
    let current = || unsafe { gpu.gl().get_parameter_i32(glow::CURRENT_PROGRAM) };
    program.bind();
    assert_ne!(current(), 0);
    drop(program);
    assert_eq!(current(), 0);
}
