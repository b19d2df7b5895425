//! A recorded pass: what it runs, and every resource that it touches.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;
use std::rc::Rc;

use super::barriers::Access;
use crate::gl::{Amount, Draw, GlslType, Layout, RawBuffer, SamplerSpec, SlotKind, Texture, Tracking};
use crate::shader::Recipe;

/// Few passes touch more resources than this, so a list of this length seldom has to grow.
const USUAL_USES: usize = 16;

/// What a pass offers to one of its program's slots.
#[derive(Clone)]
pub(super) enum Binding {
    /// A plain uniform's type, and its bits.
    Value(GlslType, Vec<u32>),
    /// These bytes of the frame's uniform buffer.
    Uniforms(Layout, Range<usize>),
    Sampled(Texture, SamplerSpec),
    Image(Texture),
    Storage(Rc<RawBuffer>, Access),
}

impl Binding {
    /// The kind of slot that it can fill.
    pub fn slot_kind(&self) -> SlotKind {
        match self {
            Self::Value(..) => SlotKind::Value,
            Self::Uniforms(..) => SlotKind::UniformBlock,
            Self::Sampled(..) => SlotKind::Sampler,
            Self::Image(_) => SlotKind::Image,
            Self::Storage(..) => SlotKind::StorageBlock,
        }
    }
}

/// Where a draw goes.
#[derive(Default)]
pub(super) struct Targets {
    pub textures: Vec<Texture>,
    /// The one layer to draw to, if the textures are arrays.
    pub layer: Option<u32>,
    /// Whether they are set to zero first.
    pub clear: bool,
}

/// What a pass has the GPU do.
pub(super) enum Work {
    Draw {
        draw: Draw,
        targets: Targets,
    },
    Dispatch {
        threads: [u32; 3],
    },
    /// The numbers of work groups are in element `index` of a buffer.
    DispatchIndirect {
        groups: Rc<RawBuffer>,
        index: usize,
    },
    Upload {
        buffer: Rc<RawBuffer>,
        bytes: Vec<u8>,
    },
}

/// A pass as the graph holds it between recording and running.
pub(super) struct Node {
    pub name: String,
    /// Empty if the frame had named no group yet.
    pub group: &'static str,
    /// Says which program it runs.
    pub recipe: Recipe,
    /// By their names in the GLSL.
    pub bindings: Vec<(&'static str, Binding)>,
    pub work: Work,
    /// Whether it may be skipped while its outputs are up to date.
    pub cached: bool,
    /// Whether the mipmaps of what it writes are left for a later pass to remake.
    pub leaves_mipmaps: bool,
}

// ANCHOR: use
/// One resource of a pass, and how the pass touches it.
#[derive(Clone, Copy)]
pub(super) struct Use<'a> {
    pub resource: &'a Tracking,
    pub access: Access,
    pub writes: bool,
}
// ANCHOR_END: use

impl<'a> Use<'a> {
    pub fn read(resource: &'a Tracking, access: Access) -> Self {
        Self { resource, access, writes: false }
    }

    fn write(resource: &'a Tracking, access: Access) -> Self {
        Self { resource, access, writes: true }
    }
}

/// A buffer that a draw call reads without a shader naming it.
pub(super) struct DrawInput<'a> {
    /// What it is to the draw call, in a word.
    pub role: &'static str,
    pub buffer: &'a Rc<RawBuffer>,
    access: Access,
}

/// The buffers that `draw` takes its vertices, instances, indices and commands from.
pub(super) fn draw_inputs(draw: &Draw) -> impl Iterator<Item = DrawInput<'_>> {
    let commands = match &draw.amount {
        Amount::Indirect { commands, .. } => Some(commands),
        Amount::Direct { .. } => None,
    };
    let candidates = [
        ("vertices", draw.geometry.vertices.as_ref(), Access::Vertices),
        ("instances", draw.geometry.instances.as_ref(), Access::Vertices),
        ("indices", draw.geometry.indices.as_ref(), Access::Indices),
        ("commands", commands, Access::Indirect),
    ];
    candidates.into_iter().filter_map(|(role, buffer, access)| Some(DrawInput { role, buffer: buffer?, access }))
}

impl Node {
    /// A pass that runs no program.
    pub fn transfer(name: String, group: &'static str, work: Work) -> Self {
        Self {
            name,
            group,
            recipe: Recipe::default(),
            bindings: Vec::new(),
            work,
            cached: false,
            leaves_mipmaps: false,
        }
    }

    /// Everything that the pass reads or writes. Culling, caching and barriers all follow from this list.
    pub fn uses(&self) -> Vec<Use<'_>> {
        let mut uses = Vec::with_capacity(USUAL_USES);
        for (_, binding) in &self.bindings {
            uses.push(match binding {
                Binding::Value(..) | Binding::Uniforms(..) => continue,
                Binding::Sampled(texture, _) => Use::read(texture.tracking(), Access::Sample),
                Binding::Image(texture) => Use::write(texture.tracking(), Access::ImageStore),
                Binding::Storage(buffer, Access::StorageWrite) => Use::write(&buffer.tracking, Access::StorageWrite),
                Binding::Storage(buffer, access) => Use::read(&buffer.tracking, *access),
            });
        }
        match &self.work {
            Work::Draw { draw, targets } => {
                for target in &targets.textures {
                    uses.push(Use::write(target.tracking(), Access::Attachment));
                }
                for input in draw_inputs(draw) {
                    uses.push(Use::read(&input.buffer.tracking, input.access));
                }
            }
            Work::Dispatch { .. } => {}
            Work::DispatchIndirect { groups, .. } => uses.push(Use::read(&groups.tracking, Access::Indirect)),
            Work::Upload { buffer, .. } => uses.push(Use::write(&buffer.tracking, Access::BufferTransfer)),
        }
        uses
    }

    /// The textures that the pass touches.
    pub fn textures(&self) -> impl Iterator<Item = &Texture> {
        let bound = self.bindings.iter().filter_map(|(_, binding)| match binding {
            Binding::Sampled(texture, _) | Binding::Image(texture) => Some(texture),
            _ => None,
        });
        let targets: &[Texture] = match &self.work {
            Work::Draw { targets, .. } => &targets.textures,
            _ => &[],
        };
        bound.chain(targets)
    }

    /// What the pass offers to the slot of this name and kind. A later offer replaces an earlier one.
    pub fn binding_for(&self, name: &str, kind: SlotKind) -> Option<&Binding> {
        let found = self.bindings.iter().rfind(|(offered, binding)| *offered == name && binding.slot_kind() == kind);
        found.map(|(_, binding)| binding)
    }

    /// A hash of everything that decides what the pass writes: its program, its uniforms, the versions of its inputs,
    /// and the amount of work. `uniforms` is the frame's uniform buffer.
    pub fn fingerprint(&self, uniforms: &[u8], shader_generation: u64) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.recipe.hash(&mut hasher);
        shader_generation.hash(&mut hasher);
        for (_, binding) in &self.bindings {
            match binding {
                Binding::Value(_, words) => words.hash(&mut hasher),
                Binding::Uniforms(_, bytes) => uniforms[bytes.clone()].hash(&mut hasher),
                _ => {}
            }
        }
        for input in self.uses().iter().filter(|used| !used.writes) {
            input.resource.id.hash(&mut hasher);
            input.resource.version.get().hash(&mut hasher);
        }
        match &self.work {
            Work::Draw { draw, .. } => {
                draw.state.hash(&mut hasher);
                match &draw.amount {
                    Amount::Direct { elements, instances } => (elements, instances).hash(&mut hasher),
                    Amount::Indirect { range, .. } => range.hash(&mut hasher),
                }
            }
            Work::Dispatch { threads } => threads.hash(&mut hasher),
            _ => {}
        }
        hasher.finish()
    }
}
