//! The recorded frame as the editor sees it, and the passes that the editor adds to it.

use std::rc::Rc;

use super::barriers::Access;
use super::node::{Binding, Node, Targets, Work, draw_inputs};
use super::{FULLSCREEN_VERTEX_SHADER, Graph};
use crate::gl::{Blend, Cull, Draw, RasterState, RawBuffer, Stage, Texture};

/// Something that a pass reads or writes.
#[derive(Clone)]
pub(crate) enum Resource {
    Texture(Texture),
    Buffer(Rc<RawBuffer>),
}

impl Resource {
    /// Tells it from every other resource.
    pub fn id(&self) -> u64 {
        match self {
            Self::Texture(texture) => texture.tracking().id,
            Self::Buffer(buffer) => buffer.tracking.id,
        }
    }

    /// The group of the last pass to have written it, in any frame.
    pub fn last_group(&self) -> &'static str {
        match self {
            Self::Texture(texture) => texture.tracking().group.get(),
            Self::Buffer(buffer) => buffer.tracking.group.get(),
        }
    }

    pub fn texture(&self) -> Option<&Texture> {
        match self {
            Self::Texture(texture) => Some(texture),
            Self::Buffer(_) => None,
        }
    }

    pub fn label(&self) -> &str {
        match self {
            Self::Texture(texture) => texture.label(),
            Self::Buffer(buffer) => &buffer.label,
        }
    }
}

/// Consecutive passes of one name, in one group.
#[derive(Default)]
pub(crate) struct Step {
    pub name: String,
    pub group: &'static str,
    /// By the name under which the shader knows them.
    pub inputs: Vec<(&'static str, Resource)>,
    pub outputs: Vec<Resource>,
    /// Its draw calls, other than those of a full-screen triangle.
    pub draws: Vec<Draw>,
}

impl Step {
    /// One step for `passes`, of which there must be at least one.
    fn of(passes: &[&Node]) -> Self {
        let mut step = Self { name: passes[0].name.clone(), group: passes[0].group, ..Self::default() };
        for pass in passes {
            step.add_pass(pass);
        }
        step
    }

    fn add_pass(&mut self, node: &Node) {
        for (name, binding) in &node.bindings {
            match binding {
                Binding::Value(..) | Binding::Uniforms(..) => {}
                Binding::Sampled(texture, _) => self.add_input(name, Resource::Texture(texture.clone())),
                Binding::Image(texture) => self.add_output(Resource::Texture(texture.clone())),
                Binding::Storage(buffer, Access::StorageWrite) => self.add_output(Resource::Buffer(buffer.clone())),
                Binding::Storage(buffer, _) => self.add_input(name, Resource::Buffer(buffer.clone())),
            }
        }
        let Work::Draw { draw, targets } = &node.work else { return };
        for input in draw_inputs(draw) {
            self.add_input(input.role, Resource::Buffer(input.buffer.clone()));
        }
        for target in &targets.textures {
            self.add_output(Resource::Texture(target.clone()));
        }
        if draws_mesh(node) {
            self.draws.push(draw.clone());
        }
    }

    /// Lists `resource` as an input, unless it is listed already or the step has written it itself.
    fn add_input(&mut self, name: &'static str, resource: Resource) {
        let is_listed = self.inputs.iter().any(|(_, input)| input.id() == resource.id());
        if !is_listed && !self.writes(&resource) {
            self.inputs.push((name, resource));
        }
    }

    fn add_output(&mut self, resource: Resource) {
        if !self.writes(&resource) {
            self.outputs.push(resource);
        }
    }

    fn writes(&self, resource: &Resource) -> bool {
        self.outputs.iter().any(|output| output.id() == resource.id())
    }
}

fn draws_mesh(node: &Node) -> bool {
    matches!(node.recipe.stages.first(), Some((Stage::Vertex, path)) if path != FULLSCREEN_VERTEX_SHADER)
}

/// Where in the frame the editor's own passes go.
pub(crate) enum Placement<'a> {
    AtEnd,
    /// After the last pass of this name to touch this texture, or at the end if there is none.
    After {
        pass: &'a str,
        texture: &'a Texture,
    },
}

impl Graph {
    /// The passes recorded so far, without the uploads.
    pub(crate) fn outline(&self) -> Vec<Step> {
        let passes: Vec<&Node> = self.nodes.iter().filter(|node| !matches!(node.work, Work::Upload { .. })).collect();
        passes.chunk_by(|a, b| a.name == b.name && a.group == b.group).map(Step::of).collect()
    }

    /// The groups that have been named so far.
    pub(crate) fn group_names(&self) -> &[&'static str] {
        &self.groups
    }

    /// What the passes with the group and the name of `step` took, if they ran in the frame of [`Graph::costs`].
    pub(crate) fn milliseconds_of(&self, step: &Step) -> Option<f64> {
        self.profiler.times_in_groups.get(&(step.group, step.name.clone())).copied()
    }

    /// Puts the passes that `record` adds at `placement`, and gives them one name, and so one time.
    pub(crate) fn insert_passes(&mut self, name: &str, placement: Placement, record: impl FnOnce(&mut Self)) {
        let later_passes = self.nodes.split_off(self.index_of(placement));
        let first_added = self.nodes.len();
        record(self);
        for node in &mut self.nodes[first_added..] {
            name.clone_into(&mut node.name);
        }
        self.nodes.extend(later_passes);
    }

    fn index_of(&self, placement: Placement) -> usize {
        let Placement::After { pass, texture } = placement else { return self.nodes.len() };
        let touches_texture = |node: &Node| node.textures().any(|used| used.id() == texture.id());
        let last = self.nodes.iter().rposition(|node| node.name == pass && touches_texture(node));
        last.map_or(self.nodes.len(), |index| index + 1)
    }

    /// Records the draws of the passes called `name` once more, as lines on `canvas`.
    pub(crate) fn sketch(&mut self, name: &str, canvas: &Texture) {
        let mut copies = Vec::new();
        for node in self.nodes.iter().filter(|node| node.name == name) {
            if let Work::Draw { draw, .. } = &node.work {
                let targets = Targets { textures: vec![canvas.clone()], layer: None, clear: copies.is_empty() };
                copies.push(as_lines(node, draw, targets));
            }
        }
        self.nodes.extend(copies);
    }
}

/// A copy of the pass `node` that adds the edges of `draw` to `targets`, with no culling and no shading.
fn as_lines(node: &Node, draw: &Draw, targets: Targets) -> Node {
    let mut recipe = node.recipe.clone();
    recipe.stages.retain(|(stage, _)| *stage != Stage::Fragment);
    recipe.stages.push((Stage::Fragment, "editor/sketch.frag".to_owned()));
    let state = RasterState { cull: Cull::Nothing, blend: Blend::Add, wireframe: true, region: None, ..draw.state };
    let work = Work::Draw { draw: Draw { state, ..draw.clone() }, targets };
    Node {
        name: node.name.clone(),
        group: node.group,
        recipe,
        bindings: node.bindings.clone(),
        work,
        cached: false,
        leaves_mipmaps: false,
    }
}
