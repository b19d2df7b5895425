//! The recorded frame as the editor sees it.

use std::rc::Rc;

use super::Graph;
use super::barriers::Access;
use super::node::{Binding, Node, Work};
use crate::gl::{Blend, Cull, Draw, RasterState, RawBuffer, Stage, Texture};

#[derive(Clone)]
pub(crate) enum Resource {
    Texture(Texture),
    Buffer(Rc<RawBuffer>),
}

impl Resource {
    pub fn id(&self) -> u64 {
        match self {
            Self::Texture(texture) => texture.tracking().id,
            Self::Buffer(buffer) => buffer.tracking.id,
        }
    }

    pub fn label(&self) -> &str {
        match self {
            Self::Texture(texture) => texture.label(),
            Self::Buffer(buffer) => &buffer.label,
        }
    }
}

/// Consecutive passes of one name.
#[derive(Default)]
pub(crate) struct Step {
    pub name: String,
    /// By the name under which the shader knows them.
    pub inputs: Vec<(&'static str, Resource)>,
    pub outputs: Vec<Resource>,
    /// Its draw calls, other than those of a full-screen triangle.
    pub draws: Vec<Draw>,
}

impl Step {
    fn absorb(&mut self, node: &Node) {
        let mut uses: Vec<(Option<&'static str>, Resource)> = Vec::new();
        for (name, binding) in &node.bindings {
            uses.push(match binding {
                Binding::Value(..) | Binding::Uniforms(..) => continue,
                Binding::Sampled(texture, _) => (Some(*name), Resource::Texture(texture.clone())),
                Binding::Image(texture) => (None, Resource::Texture(texture.clone())),
                Binding::Storage(buffer, access) => {
                    ((*access != Access::StorageWrite).then_some(*name), Resource::Buffer(buffer.clone()))
                }
            });
        }
        if let Work::Draw { draw, targets, .. } = &node.work {
            uses.extend(draw.buffers().map(|(role, buffer)| (Some(role), Resource::Buffer(buffer.clone()))));
            uses.extend(targets.iter().map(|target| (None, Resource::Texture(target.clone()))));
            self.draws.extend(is_mesh(node).then(|| draw.clone()));
        }
        for (name, resource) in uses {
            let is_same = |other: &Resource| other.id() == resource.id();
            match name {
                _ if self.outputs.iter().any(is_same) => {}
                None => self.outputs.push(resource),
                Some(_) if self.inputs.iter().any(|(_, input)| is_same(input)) => {}
                Some(name) => self.inputs.push((name, resource)),
            }
        }
    }
}

fn is_mesh(node: &Node) -> bool {
    node.recipe.stages.first().is_some_and(|(stage, path)| *stage == Stage::Vertex && path != super::FULLSCREEN)
}

impl Graph {
    /// The passes recorded so far, without the uploads.
    pub(crate) fn outline(&self) -> Vec<Step> {
        let passes: Vec<&Node> = self.nodes.iter().filter(|node| !matches!(node.work, Work::Upload(..))).collect();
        let step = |nodes: &[&Node]| {
            let mut step = Step { name: nodes[0].name.clone(), ..Step::default() };
            nodes.iter().for_each(|node| step.absorb(node));
            step
        };
        passes.chunk_by(|a, b| a.name == b.name).map(step).collect()
    }

    /// Gives one name, and so one time, to the passes that `record` adds. They go at the end, or `after` the last pass
    /// of that name to touch that texture.
    pub(crate) fn interject(&mut self, name: &str, after: Option<(&str, &Texture)>, record: impl FnOnce(&mut Self)) {
        let first = self.nodes.len();
        let place = after.and_then(|(pass, texture)| {
            let touches = |node: &Node| node.textures().any(|used| used.id() == texture.id());
            self.nodes.iter().rposition(|node| node.name == pass && touches(node))
        });
        record(self);
        let added = self.nodes.len() - first;
        self.nodes[first..].iter_mut().for_each(|node| name.clone_into(&mut node.name));
        self.nodes[place.map_or(first, |index| index + 1)..].rotate_right(added);
    }

    /// Records the draws of the passes called `name` once more, as lines on `canvas`.
    pub(crate) fn sketch(&mut self, name: &str, canvas: &Texture) {
        let mut copies = Vec::new();
        for node in self.nodes.iter().filter(|node| node.name == name) {
            let Work::Draw { draw, .. } = &node.work else { continue };
            let mut recipe = node.recipe.clone();
            recipe.stages.retain(|(stage, _)| *stage != Stage::Fragment);
            recipe.stages.push((Stage::Fragment, "editor/sketch.frag".to_owned()));
            let state = RasterState {
                primitive: draw.state.primitive,
                cull: Cull::Nothing,
                blend: Blend::Add,
                wireframe: true,
                region: None,
            };
            let (draw, targets) = (Draw { state, ..draw.clone() }, vec![canvas.clone()]);
            let work = Work::Draw { draw, targets, layer: None, clear: copies.is_empty() };
            let bindings = node.bindings.clone();
            copies.push(Node { name: name.to_owned(), recipe, bindings, work, cached: false });
        }
        self.nodes.extend(copies);
    }
}
