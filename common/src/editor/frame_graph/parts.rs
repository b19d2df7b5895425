//! The frame divided into groups, a group divided into passes, and what those parts hand to one another.

use std::collections::{HashMap, HashSet};

use crate::gl::Texture;
use crate::graph::{Graph, Resource, Step};
use crate::math::Size;
use crate::post::FINAL_IMAGE;

/// A group, or all the passes of one name in a group.
pub(super) struct Part<'a> {
    pub name: &'a str,
    pub steps: Vec<&'a Step>,
}

/// A resource that one part has written and a later one uses. The parts are given by their indices.
pub(super) struct Handover<'a> {
    pub from: usize,
    pub to: usize,
    pub resource: &'a Resource,
}

/// A texture as the pass of this name leaves it.
#[derive(Clone, Copy)]
pub(super) struct Picture<'a> {
    pub pass: &'a str,
    pub texture: &'a Texture,
}

/// The groups of a frame. Each of the `named` ones is there even if it has no pass, so that the diagram holds still.
/// Passes that were recorded before the first of those are grouped by the folder in their names.
pub(super) fn groups<'a>(steps: &'a [Step], named: &[&'static str]) -> Vec<Part<'a>> {
    let mut groups = Vec::new();
    for step in steps.iter().filter(|step| step.group.is_empty()) {
        let folder = step.name.rsplit_once('/').map_or(step.name.as_str(), |(folder, _)| folder);
        part_named(&mut groups, folder).steps.push(step);
    }
    for &name in named {
        part_named(&mut groups, name).steps = steps.iter().filter(|step| step.group == name).collect();
    }
    groups
}

/// The part of this name, which is added if there is none.
fn part_named<'p, 'a>(parts: &'p mut Vec<Part<'a>>, name: &'a str) -> &'p mut Part<'a> {
    let index = parts.iter().position(|part| part.name == name).unwrap_or(parts.len());
    if index == parts.len() {
        parts.push(Part { name, steps: Vec::new() });
    }
    &mut parts[index]
}

impl<'a> Part<'a> {
    /// A part for each name among its passes.
    pub fn passes(&self) -> Vec<Self> {
        let mut passes = Vec::new();
        for &step in &self.steps {
            part_named(&mut passes, &step.name).steps.push(step);
        }
        passes
    }

    /// Its time on the GPU, or nothing if none of its passes ran.
    pub fn milliseconds(&self, graph: &Graph) -> Option<f64> {
        let times = self.passes().into_iter().filter_map(|pass| graph.milliseconds_of(pass.steps[0]));
        times.reduce(|sum, time| sum + time)
    }

    /// Each resource that it writes, once.
    pub fn outputs(&self) -> Vec<&'a Resource> {
        let mut seen = HashSet::new();
        self.steps.iter().flat_map(|step| &step.outputs).filter(|output| seen.insert(output.id())).collect()
    }

    /// The texture that best shows its work: the finished picture, or else a large and colourful one among those that
    /// are `handed_on`, if possible of the size of the `screen`.
    pub fn picture(&self, handed_on: &[&'a Resource], screen: Size) -> Option<Picture<'a>> {
        let candidates = self.outputs().into_iter().chain(handed_on.iter().copied());
        let textures = candidates.filter_map(|resource| Some((resource.id(), resource.texture()?)));
        // Of several that are equally good, `max_by_key` takes the last, and we want the first.
        let (id, texture) = textures.rev().max_by_key(|(id, texture)| {
            let is_handed_on = handed_on.iter().any(|resource| resource.id() == *id);
            let has_colors = texture.format().channels() >= 3;
            let [width, height] = texture.size();
            (texture.label() == FINAL_IMAGE, is_handed_on, has_colors, texture.size() == screen, width.min(height))
        })?;
        let writer = self.steps.iter().rfind(|step| step.outputs.iter().any(|output| output.id() == id));
        Some(Picture { pass: writer.map_or("", |step| &step.name), texture })
    }
}

/// All that `parts` hand to later ones. A resource that no pass of this frame has written comes from the group that
/// wrote it in an earlier frame.
pub(super) fn handovers<'a>(parts: &[Part<'a>]) -> Vec<Handover<'a>> {
    let mut handovers = Vec::new();
    let mut last_writers = HashMap::new();
    for (to, part) in parts.iter().enumerate() {
        let mut seen = HashSet::new();
        for step in &part.steps {
            // A pass may go on with an output that another has started.
            let used = step.inputs.iter().map(|(_, input)| input).chain(&step.outputs);
            for resource in used.filter(|resource| seen.insert(resource.id())) {
                let earlier_frame = || parts[..to].iter().position(|part| part.name == resource.last_group());
                if let Some(from) = last_writers.get(&resource.id()).copied().or_else(earlier_frame) {
                    handovers.push(Handover { from, to, resource });
                }
            }
        }
        last_writers.extend(part.outputs().iter().map(|output| (output.id(), to)));
    }
    handovers
}

#[test]
fn groups_keep_their_places_their_wires_and_their_own_times() {
    use crate::gl::{Format, Gpu, TextureSpec};

    let gpu = Gpu::windowless().unwrap();
    let mut graph = Graph::new(&gpu, crate::shader::ShaderFiles::embedded());
    let [source, table, lit, last] =
        ["source", "table", "lit", "last"].map(|name| Texture::new(&gpu, name, TextureSpec::new(Format::R32F, [1, 1])));
    let copy = |graph: &mut Graph, from, to| graph.fullscreen("post/copy.frag").read("from", from).write(to);
    graph.group("Tables");
    copy(&mut graph, &source, &table);
    graph.execute(&[]).unwrap();

    // In the second frame, the table is only read.
    graph.set_profiling(true);
    copy(&mut graph, &source, &lit);
    graph.group("Tables");
    graph.group("Light");
    copy(&mut graph, &table, &lit);
    copy(&mut graph, &lit, &last);
    let steps = graph.outline();
    let groups = groups(&steps, graph.group_names());
    graph.execute(&[]).unwrap();
    gpu.finish();
    let total = graph.costs()[0].milliseconds;

    assert_eq!(groups.iter().map(|group| group.name).collect::<Vec<_>>(), ["post", "Tables", "Light"]);
    let wires: Vec<_> = handovers(&groups).iter().map(|wire| (wire.from, wire.to, wire.resource.label())).collect();
    assert_eq!(wires, [(1, 2, "table"), (0, 2, "lit")]);
    let times: Vec<_> = groups.iter().map(|group| group.milliseconds(&graph)).collect();
    assert_eq!(times[1], None);
    assert!((times[0].unwrap() + times[2].unwrap() - total).abs() < 1e-9, "no pass is counted twice");
}
