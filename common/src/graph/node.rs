//! A recorded pass: what it runs, and every resource that it touches.

use std::cell::Cell;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::barriers::{Access, History};
use crate::gl::{Draw, GlslType, Layout, RawBuffer, Sampling, SlotKind, Texture};
use crate::shader::Recipe;

/// A number that no other call returns.
pub(super) fn unique() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

/// What the graph knows about a texture or a buffer.
pub(crate) struct Tracking {
    pub(super) id: u64,
    pub(super) history: History,
    /// Names the contents: while it is the same, so are they.
    pub(super) version: Cell<u64>,
    /// Whether the graph made it for use within a frame. Passes that write only such resources can be culled.
    pub(super) transient: Cell<bool>,
}

impl Tracking {
    pub fn new() -> Self {
        Self { id: unique(), history: History::default(), version: Cell::new(0), transient: Cell::new(false) }
    }
}

/// What a pass offers to one of its program's slots.
#[derive(Clone)]
pub(super) enum Binding {
    Value(GlslType, Vec<u32>),
    /// These bytes of the frame's uniform buffer.
    Uniforms(Layout, Range<usize>),
    Sampled(Texture, Sampling),
    Image(Texture),
    Storage(Rc<RawBuffer>, Access),
}

impl Binding {
    pub fn fits(&self) -> SlotKind {
        match self {
            Self::Value(..) => SlotKind::Value,
            Self::Uniforms(..) => SlotKind::UniformBlock,
            Self::Sampled(..) => SlotKind::Sampler,
            Self::Image(_) => SlotKind::Image,
            Self::Storage(..) => SlotKind::StorageBlock,
        }
    }
}

pub(super) enum Work {
    Draw { draw: Draw, targets: Vec<Texture>, layer: Option<u32>, clear: bool },
    Dispatch([u32; 3]),
    DispatchIndirect(Rc<RawBuffer>, usize),
    Upload(Rc<RawBuffer>, Vec<u8>),
}

pub(super) struct Node {
    pub name: String,
    pub recipe: Recipe,
    pub bindings: Vec<(&'static str, Binding)>,
    pub work: Work,
    pub cached: bool,
}

/// One resource of a pass.
#[derive(Clone, Copy)]
pub(super) struct Use<'a> {
    pub resource: &'a Tracking,
    pub access: Access,
    pub writes: bool,
}

impl Node {
    /// A pass that runs no program.
    pub fn transfer(name: String, work: Work) -> Self {
        Self { name, recipe: Recipe::default(), bindings: Vec::new(), work, cached: false }
    }

    pub fn uses(&self) -> Vec<Use<'_>> {
        let mut uses = Vec::new();
        let mut add = |resource, access, writes| uses.push(Use { resource, access, writes });
        for (_, binding) in &self.bindings {
            match binding {
                Binding::Value(..) | Binding::Uniforms(..) => {}
                Binding::Sampled(texture, _) => add(texture.tracking(), Access::Sample, false),
                Binding::Image(texture) => add(texture.tracking(), Access::ImageStore, true),
                Binding::Storage(buffer, access) => add(&buffer.tracking, *access, *access == Access::StorageWrite),
            }
        }
        match &self.work {
            Work::Draw { draw, targets, .. } => {
                targets.iter().for_each(|target| add(target.tracking(), Access::Attachment, true));
                for (buffer, access) in [
                    (&draw.vertices, Access::Vertices),
                    (&draw.instances, Access::Vertices),
                    (&draw.indices, Access::Indices),
                    (&draw.commands, Access::Indirect),
                ] {
                    buffer.iter().for_each(|buffer| add(&buffer.tracking, access, false));
                }
            }
            Work::Dispatch(_) => {}
            Work::DispatchIndirect(groups, _) => add(&groups.tracking, Access::Indirect, false),
            Work::Upload(buffer, _) => add(&buffer.tracking, Access::BufferTransfer, true),
        }
        uses
    }

    /// The textures that the pass touches.
    pub fn textures(&self) -> impl Iterator<Item = &Texture> {
        let bound = self.bindings.iter().filter_map(|(_, binding)| match binding {
            Binding::Sampled(texture, _) | Binding::Image(texture) => Some(texture),
            _ => None,
        });
        bound.chain(if let Work::Draw { targets, .. } = &self.work { targets.as_slice() } else { &[] })
    }

    /// A hash of everything that decides what the pass writes.
    pub fn fingerprint(&self, uniforms: &[u8], shader_generation: u64) -> u64 {
        let mut hasher = DefaultHasher::new();
        (&self.recipe, shader_generation).hash(&mut hasher);
        for (_, binding) in &self.bindings {
            match binding {
                Binding::Value(_, words) => words.hash(&mut hasher),
                Binding::Uniforms(_, bytes) => uniforms[bytes.clone()].hash(&mut hasher),
                _ => {}
            }
        }
        for input in self.uses().iter().filter(|used| !used.writes) {
            (input.resource.id, input.resource.version.get()).hash(&mut hasher);
        }
        match &self.work {
            Work::Draw { draw, .. } => (draw.state, &draw.range, &draw.instance_range).hash(&mut hasher),
            Work::Dispatch(threads) => threads.hash(&mut hasher),
            _ => {}
        }
        hasher.finish()
    }
}
