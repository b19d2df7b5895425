//! Turns one recorded pass into OpenGL calls.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::rc::Rc;

use anyhow::{Context, Result};

use super::barriers::{Access, Barriers};
use super::node::{Binding, Node, Tracking, Work};
use crate::gl::{Framebuffer, Gpu, Layout, Program, RawBuffer, Sampler, Sampling, SlotKind, Texture, VertexArray};
use crate::shader::Shaders;

pub(super) struct Executor {
    gpu: Gpu,
    barriers: Barriers,
    vertex_array: VertexArray,
    uniforms: RawBuffer,
    samplers: HashMap<(Sampling, bool), Sampler>,
    /// By the identities of their attachments, and the layer.
    framebuffers: HashMap<(Vec<u64>, Option<u32>), Framebuffer>,
}

impl Executor {
    pub fn new(gpu: &Gpu) -> Self {
        Self {
            gpu: gpu.clone(),
            barriers: Barriers::default(),
            vertex_array: VertexArray::new(gpu),
            uniforms: uniform_buffer(gpu, 1 << 16),
            samplers: HashMap::new(),
            framebuffers: HashMap::new(),
        }
    }

    /// Sends the uniform blocks of the whole frame in one call.
    pub fn upload_uniforms(&mut self, bytes: &[u8]) {
        if bytes.len() > self.uniforms.bytes() {
            self.uniforms = uniform_buffer(&self.gpu, 2 * bytes.len());
        }
        self.uniforms.write(bytes);
    }

    /// Issues the barrier that an access from outside any pass needs.
    pub fn prepare(&mut self, resource: &Tracking, access: Access) {
        self.gpu.memory_barrier(self.barriers.before([(&resource.history, access)].into_iter()));
    }

    pub fn framebuffer(&mut self, label: &str, targets: &[Texture], layer: Option<u32>) -> Result<&Framebuffer> {
        Ok(match self.framebuffers.entry((targets.iter().map(|target| target.tracking().id).collect(), layer)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert(Framebuffer::new(&self.gpu, label, targets, layer)?),
        })
    }

    pub fn end_frame(&mut self) {
        self.framebuffers.retain(|_, framebuffer| !framebuffer.is_orphaned());
    }

    pub fn run(&mut self, node: &Node, shaders: &mut Shaders) -> Result<()> {
        let uses = node.uses();
        self.gpu.memory_barrier(self.barriers.before(uses.iter().map(|used| (&used.resource.history, used.access))));
        match &node.work {
            Work::Draw { draw, targets, layer, clear } => {
                let program = self.bind(node, shaders)?;
                let framebuffer = self.framebuffer(&node.name, targets, *layer)?;
                if *clear {
                    framebuffer.clear()
                } else {
                    framebuffer.bind()
                }
                self.vertex_array.draw(&program, draw)?;
            }
            Work::Dispatch(threads) => self.bind(node, shaders)?.dispatch(*threads),
            Work::DispatchIndirect(groups, index) => self.bind(node, shaders)?.dispatch_indirect(groups, *index),
            Work::Upload(buffer, bytes) => buffer.write(bytes),
        }
        let is_written =
            |texture: &Texture| uses.iter().any(|used| used.writes && used.resource.id == texture.tracking().id);
        for texture in node.textures().filter(|texture| texture.has_mipmaps() && is_written(texture)) {
            // Drivers make mipmaps by copying, or by sampling one level and drawing the next.
            for access in [Access::TextureTransfer, Access::Sample, Access::Attachment] {
                self.prepare(texture.tracking(), access);
            }
            texture.generate_mipmaps();
        }
        Ok(())
    }

    /// Binds the pass's program, and to each of its slots what the pass offers under that name.
    fn bind(&mut self, node: &Node, shaders: &mut Shaders) -> Result<Rc<Program>> {
        let program = shaders.get(&node.recipe)?;
        program.bind();
        for slot in program.slots.iter().filter(|slot| slot.kind != SlotKind::Attribute) {
            let (_, binding) = (node.bindings.iter())
                .rfind(|(name, binding)| *name == slot.name && binding.fits() == slot.kind)
                .with_context(|| format!("nothing is bound to the shader's {:?} `{}`", slot.kind, slot.name))?;
            match binding {
                Binding::Value(kind, words) => program.set(slot, *kind, words)?,
                Binding::Uniforms(layout, bytes) => {
                    slot.check_layout(layout)?;
                    self.uniforms.bind_uniforms(slot.unit, bytes.clone());
                }
                Binding::Sampled(texture, sampling) => {
                    let key = (*sampling, texture.has_mipmaps());
                    self.samplers.entry(key).or_insert_with(|| Sampler::new(&self.gpu, key.0, key.1)).bind(slot.unit);
                    texture.bind_sampled(slot.unit);
                }
                Binding::Image(texture) => texture.bind_image(slot.unit),
                Binding::Storage(buffer, _) => {
                    slot.check_layout(&buffer.layout)?;
                    buffer.bind_storage(slot.unit);
                }
            }
        }
        Ok(program)
    }
}

fn uniform_buffer(gpu: &Gpu, bytes: usize) -> RawBuffer {
    RawBuffer::new(gpu, "uniforms", Layout::of::<u32>(), bytes.div_ceil(4))
}
