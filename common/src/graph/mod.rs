//! The frame graph, after O'Donnell's *FrameGraph* talk (GDC 2017).
//!
//! A frame records passes, each naming what it reads and writes. The graph then drops the passes that nothing
//! needs, skips cached ones whose inputs are unchanged, issues the barriers between the rest, and times them.
//!
//! ```no_run
//! # use groundup_common::{gl::{Format, Texture}, graph::Graph};
//! fn normals(graph: &mut Graph, heights: &Texture) -> Texture {
//!     let normals = graph.image("normals", Format::Rgba16F, heights.size());
//!     graph.fullscreen("terrain/normals.frag").read("heights", heights).write(&normals);
//!     normals
//! }
//! ```

mod average;
mod barriers;
mod executor;
mod node;
mod outline;
mod pass;
mod pool;
mod profiler;
mod readback;

use std::collections::HashSet;
use std::ops::Range;
use std::rc::Rc;

use anyhow::{Context, Result};

pub use average::Average;
pub use pass::{Compute, Fullscreen, Inputs, Pass, Raster};
pub use profiler::PassCost;
pub use readback::Readback;

pub(crate) use node::Tracking;
pub(crate) use outline::{Resource, Step};

use crate::gl::{Block, Buffer, Format, Gpu, RawBuffer, Stage, Texture, TextureSpec};
use crate::math::Size;
use crate::shader::{ShaderFiles, Shaders};
use executor::Executor;
use node::{Node, Work};
use pool::Pool;
use profiler::Profiler;

const FULLSCREEN: &str = "lib/fullscreen.vert";

/// Records and runs frames, and owns their targets and programs.
pub struct Graph {
    gpu: Gpu,
    shaders: Shaders,
    executor: Executor,
    profiler: Profiler,
    textures: Pool<String, Texture>,
    buffers: Pool<String, Rc<RawBuffer>>,
    nodes: Vec<Node>,
    uniforms: Vec<u8>,
    passes_run: Vec<String>,
    draw_calls: usize,
    /// Whether to wait for each pass before starting the next, which keeps the driver's queue and its memory small.
    pub(crate) is_paced: bool,
    /// By how much this frame is smaller than usual, each way.
    pub(crate) coarseness: u32,
}

impl Graph {
    /// A graph that builds its programs from `files`.
    pub fn new(gpu: &Gpu, files: ShaderFiles) -> Self {
        Self {
            gpu: gpu.clone(),
            shaders: Shaders::new(gpu, files),
            executor: Executor::new(gpu),
            profiler: Profiler::new(gpu),
            textures: Pool::default(),
            buffers: Pool::default(),
            nodes: Vec::new(),
            uniforms: Vec::new(),
            passes_run: Vec::new(),
            draw_calls: 0,
            is_paced: false,
            coarseness: 1,
        }
    }

    /// The context, for creating textures and buffers of your own. Passes that write to those always run.
    pub fn gpu(&self) -> &Gpu {
        &self.gpu
    }

    /// The programs built so far.
    pub fn shaders(&self) -> &Shaders {
        &self.shaders
    }

    pub(crate) fn shaders_mut(&mut self) -> &mut Shaders {
        &mut self.shaders
    }

    /// The `side` of a generated texture or grid; or less in a window's opening frame, which should not wait for it.
    pub fn affordable(&self, side: u32) -> u32 {
        side.div_ceil(self.coarseness).max(side.min(16))
    }

    /// A plain 2D [`Graph::texture`].
    pub fn image(&mut self, name: &str, format: Format, size: Size) -> Texture {
        self.texture(name, TextureSpec::new(format, size))
    }

    /// The texture of this name: the same one as in the last frame, or a new one of zeros if `spec` has changed.
    pub fn texture(&mut self, name: &str, spec: TextureSpec) -> Texture {
        let key = name.to_owned();
        let texture = self.textures.get(&key).filter(|texture| texture.spec() == spec);
        let texture = texture.unwrap_or_else(|| self.textures.insert(key, Texture::new(&self.gpu, name, spec)));
        texture.tracking().transient.set(true);
        texture
    }

    /// The buffer of this name: the same one as in the last frame, unless its type or length has changed.
    pub fn buffer<T: Block>(&mut self, name: &str, length: usize) -> Buffer<T> {
        let key = name.to_owned();
        let raw = self.buffers.get(&key).filter(|raw| (raw.layout.name, raw.length) == (T::NAME, length));
        let raw =
            raw.unwrap_or_else(|| self.buffers.insert(key, Buffer::<T>::with_length(&self.gpu, name, length).raw));
        raw.tracking.transient.set(true);
        Buffer::from_raw(raw)
    }

    /// Starts a pass that runs a fragment shader on every pixel of its target. The shader may take `in vec2 uv`.
    pub fn fullscreen(&mut self, fragment: &str) -> Pass<'_, Fullscreen> {
        Pass::new(self, &[(Stage::Vertex, FULLSCREEN), (Stage::Fragment, fragment)])
    }

    /// Starts a pass that runs a compute shader.
    pub fn compute(&mut self, shader: &str) -> Pass<'_, Compute> {
        Pass::new(self, &[(Stage::Compute, shader)])
    }

    /// Starts a pass that draws geometry.
    pub fn raster(&mut self, vertex: &str, fragment: &str) -> Pass<'_, Raster> {
        Pass::new(self, &[(Stage::Vertex, vertex), (Stage::Fragment, fragment)])
    }

    /// Writes `data` to the start of `buffer`, at this point of the frame.
    pub fn upload<T: Block>(&mut self, buffer: &Buffer<T>, data: &[T]) {
        let work = Work::Upload(buffer.raw.clone(), bytemuck::cast_slice(data).to_vec());
        self.nodes.push(Node::transfer("upload".to_owned(), work));
    }

    /// Every texture that the passes recorded so far touch, once, in order of appearance.
    pub fn images(&self) -> Vec<Texture> {
        let mut seen = HashSet::new();
        self.nodes.iter().flat_map(Node::textures).filter(|texture| seen.insert(texture.label())).cloned().collect()
    }

    /// Runs the recorded passes that lead to `outputs`, or that write to a texture or buffer of your own, and ends
    /// the frame. Any OpenGL error since the last frame is an error here.
    pub fn execute(&mut self, outputs: &[&Texture]) -> Result<()> {
        crate::profile::scope!("execute");
        let nodes = needed(std::mem::take(&mut self.nodes), outputs);
        self.executor.upload_uniforms(&self.uniforms);
        self.profiler.begin_frame();
        self.passes_run.clear();
        self.draw_calls = 0;
        let result = nodes.iter().try_for_each(|node| self.run(node).with_context(|| format!("pass {}", node.name)));
        self.uniforms.clear();
        self.textures.end_frame();
        self.buffers.end_frame();
        drop(nodes);
        self.executor.end_frame();
        self.shaders.reload_changed();
        self.gpu.check().and(result)
    }

    fn run(&mut self, node: &Node) -> Result<()> {
        let version =
            if node.cached { node.fingerprint(&self.uniforms, self.shaders.generation()) } else { node::unique() };
        let outputs: Vec<_> = node.uses().into_iter().filter(|used| used.writes).map(|used| used.resource).collect();
        if outputs.iter().all(|output| output.version.get() == version) {
            return Ok(());
        }
        crate::profile::scope!("", node.name.as_str());
        let Self { gpu, profiler, executor, shaders, .. } = self;
        profiler.measure(&node.name, || gpu.debug_group(&node.name, || executor.run(node, shaders)))?;
        if self.is_paced {
            self.gpu.finish();
        }
        outputs.iter().for_each(|output| output.version.set(version));
        self.passes_run.push(node.name.clone());
        self.draw_calls += usize::from(matches!(node.work, Work::Draw { .. }));
        Ok(())
    }

    /// The names of the passes that the last frame really ran.
    pub fn passes_run(&self) -> &[String] {
        &self.passes_run
    }

    pub(crate) fn draw_calls(&self) -> usize {
        self.draw_calls
    }

    /// Starts or stops timing the passes.
    pub fn set_profiling(&mut self, enabled: bool) {
        self.profiler.enabled = enabled;
    }

    /// The passes of the latest frame whose timings have arrived.
    pub fn costs(&mut self) -> &[PassCost] {
        self.profiler.collect();
        &self.profiler.costs
    }

    /// Stretches `picture` over a part of the window, whose lower left corner is `corner`.
    pub(crate) fn present(&mut self, picture: &Texture, corner: [i32; 2], size: Size) -> Result<()> {
        self.executor.prepare(picture.tracking(), barriers::Access::Attachment);
        self.executor.framebuffer("present", std::slice::from_ref(picture), None)?.present(corner, size);
        Ok(())
    }

    /// Finds room for a uniform block in the frame's buffer.
    fn stage_uniforms(&mut self, bytes: &[u8]) -> Range<usize> {
        let start = self.uniforms.len();
        self.uniforms.extend(bytes);
        self.uniforms.resize(self.uniforms.len().next_multiple_of(self.gpu.driver().uniform_alignment), 0);
        start..self.uniforms.len()
    }
}

/// Walks the frame backwards, keeping each pass that writes something which is wanted after it.
fn needed(mut nodes: Vec<Node>, outputs: &[&Texture]) -> Vec<Node> {
    let mut wanted: HashSet<u64> = outputs.iter().map(|texture| texture.tracking().id).collect();
    nodes.reverse();
    nodes.retain(|node| {
        let uses = node.uses();
        let matters = |resource: &Tracking| !resource.transient.get() || wanted.contains(&resource.id);
        let keep = uses.iter().any(|used| used.writes && matters(used.resource));
        if keep {
            wanted.extend(uses.iter().map(|used| used.resource.id));
        }
        keep
    });
    nodes.reverse();
    nodes
}
