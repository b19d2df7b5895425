//! Describing a pass: one chain of reads and writes, ending in the call that says how much work to do.
//! Names are those in the GLSL. Offering something that the shader does not use is harmless.

use std::marker::PhantomData;
use std::ops::Range;

use super::Graph;
use super::barriers::Access;
use super::node::{Binding, Node, Targets, Work};
use crate::gl::{
    Amount, Bands, Blend, Block, Buffer, Cull, Draw, Geometry, Glsl, Layout, Primitive, RasterState, Region,
    SamplerSpec, Sampling, Stage, Texture,
};
use crate::math::Size;
use crate::shader::Recipe;

/// Few passes have more bindings than this, so a list of this length seldom has to grow.
const USUAL_BINDINGS: usize = 16;

/// Marks a [`Pass`] that runs a fragment shader on every pixel.
pub enum Fullscreen {}
/// Marks a [`Pass`] that runs a compute shader.
pub enum Compute {}
/// Marks a [`Pass`] that draws geometry.
pub enum Raster {}

/// Inputs that several passes take together, such as the camera or the sky's tables.
pub trait Inputs {
    /// Adds them to `pass`.
    fn bind<'g, K>(&self, pass: Pass<'g, K>) -> Pass<'g, K>;
}

/// A pass under construction. `K` is [`Fullscreen`], [`Compute`] or [`Raster`], and decides which methods it has.
#[must_use = "a pass is recorded by `write`, `dispatch` or `draw`"]
pub struct Pass<'g, K> {
    graph: &'g mut Graph,
    name: String,
    recipe: Recipe,
    bindings: Vec<(&'static str, Binding)>,
    cached: bool,
    leaves_mipmaps: bool,
    // A compute pass leaves these three as they are.
    state: RasterState,
    geometry: Geometry,
    targets: Targets,
    kind: PhantomData<K>,
}

impl<'g, K> Pass<'g, K> {
    /// A pass that runs these shaders. It is named after the last, without the extension.
    pub(super) fn new(graph: &'g mut Graph, stages: &[(Stage, &str)]) -> Self {
        let stages = stages.iter().map(|&(stage, path)| (stage, path.to_owned())).collect();
        let recipe = Recipe { stages, defines: Vec::new() };
        let name = recipe.name().rsplit_once('.').map_or(recipe.name(), |(stem, _)| stem).to_owned();
        Self {
            graph,
            name,
            recipe,
            bindings: Vec::with_capacity(USUAL_BINDINGS),
            cached: false,
            leaves_mipmaps: false,
            state: RasterState::default(),
            geometry: Geometry::default(),
            targets: Targets::default(),
            kind: PhantomData,
        }
    }

    /// Names the pass in timings, instead of after its shader.
    pub fn named(mut self, name: &str) -> Self {
        name.clone_into(&mut self.name);
        self
    }

    /// Compiles the shaders with `#define name value`. A switch becomes 0 or 1, for `#if`.
    pub fn define(mut self, name: &'static str, value: impl Into<i32>) -> Self {
        self.recipe.defines.push((name, value.into()));
        self
    }

    /// Skips the pass while its inputs are unchanged and nothing else has written its outputs.
    pub fn cached(mut self) -> Self {
        self.cached = true;
        self
    }

    /// With `on`, the mipmaps of what the pass writes are not remade. Where several passes fill one texture, only the
    /// last needs to do that.
    pub fn leave_mipmaps(mut self, on: bool) -> Self {
        self.leaves_mipmaps = on;
        self
    }

    /// Adds a group of inputs.
    pub fn with(self, inputs: &impl Inputs) -> Self {
        inputs.bind(self)
    }

    /// Sets a plain uniform.
    pub fn set<T: Glsl>(self, name: &'static str, value: T) -> Self {
        self.bind(name, Binding::Value(T::TYPE, bytemuck::pod_collect_to_vec(&[value])))
    }

    /// Fills the uniform block that has the name of `T`.
    pub fn uniforms<T: Block>(self, values: &T) -> Self {
        let bytes = self.graph.stage_uniforms(bytemuck::bytes_of(values));
        self.bind(T::NAME, Binding::Uniforms(Layout::of::<T>(), bytes))
    }

    /// Reads a texture through a sampler that filters and clamps.
    pub fn read(self, name: &'static str, texture: &Texture) -> Self {
        self.sample(name, texture, Sampling::Clamp)
    }

    /// Reads a texture through a sampler of your choice.
    pub fn sample(self, name: &'static str, texture: &Texture, sampling: Sampling) -> Self {
        self.sample_with(name, texture, SamplerSpec::Usual(sampling))
    }

    /// The same, with any wrap modes and filter.
    pub fn sample_with(self, name: &'static str, texture: &Texture, sampler: SamplerSpec) -> Self {
        self.bind(name, Binding::Sampled(texture.clone(), sampler))
    }

    /// Writes a texture as an image, which the shader may also load from.
    pub fn store(self, name: &'static str, texture: &Texture) -> Self {
        self.bind(name, Binding::Image(texture.clone()))
    }

    /// Reads a storage block.
    pub fn read_buffer<T>(self, block: &'static str, buffer: &Buffer<T>) -> Self {
        self.bind(block, Binding::Storage(buffer.raw.clone(), Access::StorageRead))
    }

    /// Writes a storage block, which the shader may also read.
    pub fn write_buffer<T>(self, block: &'static str, buffer: &Buffer<T>) -> Self {
        self.bind(block, Binding::Storage(buffer.raw.clone(), Access::StorageWrite))
    }

    /// Chooses how the output meets what the targets hold. A pass that blends tests depth but does not write it.
    pub fn blend(mut self, blend: Blend) -> Self {
        self.state.blend = blend;
        self
    }

    /// Draws to this texture too. Colour targets become outputs 0, 1, … in order.
    pub fn target(mut self, texture: &Texture) -> Self {
        self.targets.textures.push(texture.clone());
        self
    }

    fn bind(mut self, name: &'static str, binding: Binding) -> Self {
        self.bindings.push((name, binding));
        self
    }

    /// Adds the finished pass to the frame.
    fn record(self, work: Work) {
        let Self { graph, name, recipe, bindings, cached, leaves_mipmaps, .. } = self;
        graph.nodes.push(Node { name, group: graph.current_group(), recipe, bindings, work, cached, leaves_mipmaps });
    }

    fn record_draw(mut self, amount: Amount) {
        let draw = Draw { state: self.state, geometry: std::mem::take(&mut self.geometry), amount };
        let targets = std::mem::take(&mut self.targets);
        self.record(Work::Draw { draw, targets });
    }
}

impl Pass<'_, Fullscreen> {
    /// Leaves out the pixels outside `region` of `z_buffer`. The depth test drops them before the shader runs.
    pub fn only(mut self, region: Region, z_buffer: &Texture) -> Self {
        self.state.region = Some(region);
        self.target(z_buffer)
    }

    /// Runs the shader on every pixel of `target`, by drawing one triangle that covers it.
    pub fn write(self, target: &Texture) {
        self.target(target).record_draw(Amount::Direct { elements: 0..3, instances: 0..1 });
    }

    /// Like [`Pass::write`], for a shader so slow that the system might reset the GPU in the middle of a large picture.
    /// The GPU is handed bands of rows one by one, each of at most `pixels_per_band`. The picture is the same.
    pub fn write_in_bands(mut self, target: &Texture, pixels_per_band: u32) {
        self.state.bands = Bands::new(target.size(), pixels_per_band);
        self.write(target);
    }

    /// Like [`Pass::write`], but lets the GPU decide. `commands[0]` starts with a
    /// [`DrawArrays`](crate::gl::DrawArrays) of three vertices, and has one instance or none.
    pub fn write_indirect<T>(self, target: &Texture, commands: &Buffer<T>) {
        self.target(target).record_draw(Amount::Indirect { commands: commands.raw.clone(), range: 0..1 });
    }
}

impl Pass<'_, Compute> {
    /// Runs at least one thread for each pixel of `size`.
    pub fn dispatch(self, [width, height]: Size) {
        self.dispatch_3d([width, height, 1]);
    }

    /// Runs at least this many threads, rounded up to whole work groups.
    pub fn dispatch_3d(self, threads: [u32; 3]) {
        self.record(Work::Dispatch { threads });
    }

    /// Runs as many work groups as the first three numbers of `groups[index]` say.
    pub fn dispatch_indirect<T>(self, groups: &Buffer<T>, index: usize) {
        self.record(Work::DispatchIndirect { groups: groups.raw.clone(), index });
    }
}

impl Pass<'_, Raster> {
    /// Adds a geometry shader.
    pub fn geometry(mut self, path: &str) -> Self {
        self.recipe.stages.insert(1, (Stage::Geometry, path.to_owned()));
        self
    }

    /// Draws to this layer of the targets, which are array textures.
    pub fn layer(mut self, layer: u32) -> Self {
        self.targets.layer = Some(layer);
        self
    }

    /// Sets the targets to zero first.
    pub fn clear(mut self) -> Self {
        self.targets.clear = true;
        self
    }

    /// Draws something other than separate triangles.
    pub fn primitive(mut self, primitive: Primitive) -> Self {
        self.state.primitive = primitive;
        self
    }

    /// Drops other triangles than those seen from behind.
    pub fn cull(mut self, cull: Cull) -> Self {
        self.state.cull = cull;
        self
    }

    /// Draws only the edges, if `on`.
    pub fn wireframe(mut self, on: bool) -> Self {
        self.state.wireframe = on;
        self
    }

    /// Feeds the vertex shader's inputs from the fields of the same name, one element for each vertex.
    pub fn vertices<T>(mut self, buffer: &Buffer<T>) -> Self {
        self.geometry.vertices = Some(buffer.raw.clone());
        self
    }

    /// Like [`Pass::vertices`], one element for each instance.
    pub fn instances<T>(mut self, buffer: &Buffer<T>) -> Self {
        self.geometry.instances = Some(buffer.raw.clone());
        self
    }

    /// Takes the vertices in this order.
    pub fn indices(mut self, buffer: &Buffer<u32>) -> Self {
        self.geometry.indices = Some(buffer.raw.clone());
        self
    }

    /// Draws this range of the vertices, or of the indices.
    pub fn draw(self, range: Range<u32>) {
        self.draw_instanced(range, 0..1);
    }

    /// Draws that range once for each of `instances`.
    pub fn draw_instanced(self, range: Range<u32>, instances: Range<u32>) {
        self.record_draw(Amount::Direct { elements: range, instances });
    }

    /// Draws what this range of `commands` says. Each element starts with a [`DrawArrays`](crate::gl::DrawArrays),
    /// or with a [`DrawElements`](crate::gl::DrawElements) if there are indices.
    pub fn draw_indirect<T>(self, commands: &Buffer<T>, range: Range<u32>) {
        self.record_draw(Amount::Indirect { commands: commands.raw.clone(), range });
    }
}
