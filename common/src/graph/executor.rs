//! Turns one recorded pass into OpenGL calls.

use std::collections::hash_map::Entry;
use std::rc::Rc;

use anyhow::Result;
use rustc_hash::FxHashMap;

use super::barriers::{Access, Barriers};
use super::node::{Binding, Node, Use, Work};
use super::reasons::Reasons;
use crate::gl::{
    Framebuffer, Gpu, Layout, Program, RawBuffer, Sampler, SamplerSpec, Slot, SlotKind, Texture, Tracking, VertexArray,
    calls,
};
use crate::shader::Shaders;

/// The size of the uniform buffer until a frame needs more.
const INITIAL_UNIFORM_BYTES: usize = 1 << 16;

/// What makes one sampler differ from another.
#[derive(PartialEq, Eq, Hash)]
struct SamplerKey {
    sampling: SamplerSpec,
    mipmapped: bool,
}

/// What makes one framebuffer differ from another.
#[derive(PartialEq, Eq, Hash)]
struct FramebufferKey {
    attachment_ids: Vec<u64>,
    layer: Option<u32>,
}

/// Runs passes, and owns the OpenGL objects that they need but do not name.
pub(super) struct Executor {
    gpu: Gpu,
    barriers: Barriers,
    /// Kept only while calls are being recorded.
    pub reasons: Reasons,
    vertex_array: VertexArray,
    /// Holds every uniform block of the frame.
    uniforms: RawBuffer,
    samplers: FxHashMap<SamplerKey, Sampler>,
    framebuffers: FxHashMap<FramebufferKey, Framebuffer>,
}

impl Executor {
    pub fn new(gpu: &Gpu) -> Self {
        Self {
            gpu: gpu.clone(),
            barriers: Barriers::default(),
            reasons: Reasons::default(),
            vertex_array: VertexArray::new(gpu),
            uniforms: uniform_buffer(gpu, INITIAL_UNIFORM_BYTES),
            samplers: FxHashMap::default(),
            framebuffers: FxHashMap::default(),
        }
    }

    /// Sends the uniform blocks of the whole frame in one call.
    pub fn upload_uniforms(&mut self, bytes: &[u8]) {
        if bytes.len() > self.uniforms.bytes() {
            self.uniforms = uniform_buffer(&self.gpu, 2 * bytes.len());
        }
        self.uniforms.write(bytes);
    }

    /// Runs one pass: the barrier that it needs, its work, and the mipmaps of what it wrote.
    /// `uniforms` is what the frame's uniform buffer holds.
    pub fn run(&mut self, node: &Node, shaders: &mut Shaders, uniforms: &[u8]) -> Result<()> {
        // ANCHOR: run
        let uses = node.uses();
        self.issue_barrier(&node.name, &uses);

        match &node.work {
            Work::Draw { draw, targets } => {
                let program = self.bind_program(node, shaders, uniforms)?;
                let framebuffer = self.framebuffer(&targets.textures, targets.layer)?;
                framebuffer.bind();
                if targets.clear {
                    framebuffer.clear();
                }
                draw.submit(&self.gpu, &self.vertex_array, &program)?;
            }
            Work::Dispatch { threads } => self.bind_program(node, shaders, uniforms)?.dispatch(*threads),
            Work::DispatchIndirect { groups, index } => {
                self.bind_program(node, shaders, uniforms)?.dispatch_indirect(groups, *index);
            }
            Work::Upload { buffer, bytes } => buffer.write(bytes),
        }

        self.update_mipmaps(node, &uses);
        // ANCHOR_END: run
        for output in uses.iter().filter(|used| used.writes) {
            output.resource.group.set(node.group);
        }
        Ok(())
    }

    /// Issues the barrier that an access from outside any pass needs.
    pub fn prepare(&mut self, resource: &Tracking, access: Access) {
        self.issue_barrier("the CPU", &[Use::read(resource, access)]);
    }

    /// Issues the barrier, if any, that must come before `user` makes these `uses`.
    fn issue_barrier(&mut self, user: &str, uses: &[Use]) {
        let reasons = calls::is_recording().then(|| self.reasons.explain(&self.gpu, &self.barriers, user, uses));
        let bits = self.barriers.before(uses.iter().map(|used| (&used.resource.history, used.access)));
        if bits != 0 {
            self.gpu.memory_barrier(bits);
            calls::annotate(|call| call.details = reasons.unwrap_or_default());
        }
    }

    // ANCHOR: framebuffer
    /// The framebuffer for these targets, which is made on first use.
    pub fn framebuffer(&mut self, targets: &[Texture], layer: Option<u32>) -> Result<&Framebuffer> {
        let attachment_ids = targets.iter().map(|target| target.tracking().id).collect();
        Ok(match self.framebuffers.entry(FramebufferKey { attachment_ids, layer }) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert(Framebuffer::new(&self.gpu, targets, layer)?),
        })
    }
    // ANCHOR_END: framebuffer

    /// Frees the framebuffers whose textures are gone.
    pub fn end_frame(&mut self) {
        self.framebuffers.retain(|_, framebuffer| !framebuffer.is_orphaned());
        self.reasons.end_frame();
    }

    // ANCHOR: bind
    /// Binds the pass's program, and to each of its slots what the pass offers under that name.
    fn bind_program(&mut self, node: &Node, shaders: &mut Shaders, uniforms: &[u8]) -> Result<Rc<Program>> {
        let program = shaders.get(&node.recipe)?;
        program.bind();
        // Attributes are the vertex array's job.
        for slot in program.slots.iter().filter(|slot| slot.kind != SlotKind::Attribute) {
            let Some(binding) = node.binding_for(&slot.name, slot.kind) else {
                slot.leave_empty(&self.gpu)?;
                continue;
            };
            self.fill_slot(&program, slot, binding)?;
            calls::annotate(|call| describe_binding(call, &slot.name, binding, uniforms));
        }
        Ok(program)
    }
    // ANCHOR_END: bind

    fn fill_slot(&mut self, program: &Program, slot: &Slot, binding: &Binding) -> Result<()> {
        match binding {
            Binding::Value(kind, words) => program.set(slot, *kind, words)?,
            Binding::Uniforms(layout, bytes) => {
                slot.check_layout(layout)?;
                self.uniforms.bind_uniforms(slot.unit, bytes.clone());
            }
            Binding::Sampled(texture, sampling) => {
                self.sampler(*sampling, texture.has_mipmaps()).bind(slot.unit);
                texture.bind_sampled(slot.unit);
            }
            Binding::Image(texture) => texture.bind_image(slot.unit),
            Binding::Storage(buffer, _) => {
                slot.check_layout(&buffer.layout)?;
                buffer.bind_storage(slot.unit);
            }
        }
        Ok(())
    }

    /// The sampler of this kind, which is made on first use.
    fn sampler(&mut self, sampling: SamplerSpec, mipmapped: bool) -> &Sampler {
        let entry = self.samplers.entry(SamplerKey { sampling, mipmapped });
        entry.or_insert_with(|| Sampler::new(&self.gpu, sampling, mipmapped))
    }

    /// Remakes the mipmaps of each texture that the pass has written.
    fn update_mipmaps(&mut self, node: &Node, uses: &[Use]) {
        for texture in node.textures().filter(|texture| texture.has_mipmaps() && !node.leaves_mipmaps) {
            let is_written = uses.iter().any(|used| used.writes && used.resource.id == texture.tracking().id);
            if !is_written {
                continue;
            }
            // Drivers make mipmaps by copying, or by sampling one level and drawing the next.
            for access in [Access::TextureTransfer, Access::Sample, Access::Attachment] {
                self.issue_barrier("glGenerateTextureMipmap", &[Use::read(texture.tracking(), access)]);
            }
            texture.generate_mipmaps();
        }
    }
}

/// Notes which of the shader's names `call` serves, since the call itself gives only the number of a unit.
fn describe_binding(call: &mut calls::Call, name: &str, binding: &Binding, uniforms: &[u8]) {
    let keyword = match binding {
        Binding::Value(..) => return,
        Binding::Uniforms(layout, bytes) => {
            call.details = layout.values(&uniforms[bytes.clone()]);
            "uniform"
        }
        Binding::Sampled(..) => "sampler",
        Binding::Image(_) => "image",
        Binding::Storage(..) => "buffer",
    };
    call.remark = Some(format!("{keyword} {name}"));
}

fn uniform_buffer(gpu: &Gpu, bytes: usize) -> RawBuffer {
    RawBuffer::new(gpu, "uniforms", Layout::of::<u32>(), bytes.div_ceil(size_of::<u32>()))
}
