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
#[cfg(all(test, target_os = "linux"))]
mod barrier_calls;
mod barriers;
mod compiling;
mod culling;
mod executor;
mod instalments;
mod listing;
mod node;
mod outline;
mod pass;
mod pool;
mod profiler;
mod readback;
mod reasons;
#[cfg(all(test, target_os = "linux"))]
mod resets;
mod wireframe;

use std::ops::Range;
use std::rc::Rc;

use anyhow::{Context, Result};
use rustc_hash::FxHashSet;

pub use average::Average;
pub use pass::{Compute, Fullscreen, Inputs, Pass, Raster};
pub use profiler::PassCost;
pub use readback::Readback;

pub(crate) use instalments::Instalments;
pub(crate) use listing::{Fate, Listing};
pub(crate) use outline::{Placement, Resource, Step};

use crate::gl::{Block, Buffer, Format, Gpu, RawBuffer, Stage, Texture, TextureSpec, calls, unique_number};
use crate::math::Size;
use crate::shader::{FULLSCREEN_VERTEX_SHADER, ShaderFiles, Shaders};
use executor::Executor;
use node::{Node, Work};
use pool::Pool;
use profiler::Profiler;
use reasons::Reasons;

/// [`Graph::affordable`] shrinks nothing below this many texels a side.
const SMALLEST_AFFORDABLE_SIDE: u32 = 16;

/// What a frame has really run.
#[derive(Default)]
struct Tally {
    /// The names of the passes.
    passes: Vec<String>,
    /// How many of those were draw calls.
    draw_calls: usize,
}

/// Records and runs frames, and owns their targets and programs.
pub struct Graph {
    gpu: Gpu,
    shaders: Shaders,
    executor: Executor,
    profiler: Profiler,
    textures: Pool<Texture>,
    buffers: Pool<Rc<RawBuffer>>,
    /// The passes that have been recorded and not yet run.
    nodes: Vec<Node>,
    /// The groups that this frame has named so far.
    groups: Vec<&'static str>,
    /// The bytes of the passes' uniform blocks.
    uniforms: Vec<u8>,
    /// Of the frame that is running.
    open_tally: Tally,
    /// Of the last frame that has ended.
    tally: Tally,
    /// Whether to wait for each pass before starting the next, which keeps the driver's queue and its memory small.
    pub(crate) is_paced: bool,
    /// Whether this frame draws no picture. The targets that it does not ask for are then kept for the next that does.
    pub(crate) is_unseen: bool,
    /// By how much this frame is smaller than usual, each way.
    pub(crate) coarseness: u32,
    /// The calls of the frame that is running, while they are being listed.
    open_listing: Option<Listing>,
    /// Those of the last frame.
    listing: Listing,
    /// Whether cached passes run even when they are up to date, so that their calls can be seen.
    pub(crate) ignores_cache: bool,
}

impl Graph {
    /// A graph that builds its programs from `files`.
    pub fn new(gpu: &Gpu, files: ShaderFiles) -> Self {
        Self {
            gpu: gpu.clone(),
            shaders: Shaders::new(gpu, files),
            executor: Executor::new(gpu),
            profiler: Profiler::new(gpu),
            textures: Pool::new(),
            buffers: Pool::new(),
            nodes: Vec::new(),
            groups: Vec::new(),
            uniforms: Vec::new(),
            open_tally: Tally::default(),
            tally: Tally::default(),
            is_paced: false,
            is_unseen: false,
            coarseness: 1,
            open_listing: None,
            listing: Listing::default(),
            ignores_cache: false,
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
        side.div_ceil(self.coarseness).max(side.min(SMALLEST_AFFORDABLE_SIDE))
    }

    /// A plain 2D [`Graph::texture`].
    pub fn image(&mut self, name: &str, format: Format, size: Size) -> Texture {
        self.texture(name, TextureSpec::new(format, size))
    }

    /// The texture of this name: the same one as in the last frame, or a new one of zeros if `spec` has changed.
    pub fn texture(&mut self, name: &str, spec: TextureSpec) -> Texture {
        let fits = |texture: &Texture| texture.spec() == spec;
        let texture = self.textures.get_or_make(name, fits, || Texture::new(&self.gpu, name, spec));
        texture.tracking().transient.set(true);
        texture
    }

    /// The buffer of this name: the same one as in the last frame, unless its type or length has changed.
    pub fn buffer<T: Block>(&mut self, name: &str, length: usize) -> Buffer<T> {
        let fits = |raw: &Rc<RawBuffer>| raw.holds::<T>(length);
        let raw = self.buffers.get_or_make(name, fits, || Buffer::<T>::with_length(&self.gpu, name, length).raw);
        raw.tracking.transient.set(true);
        Buffer::from_raw(raw)
    }

    /// A buffer that holds the `length` elements that `make` returns, and that no pass writes. `make` is called only
    /// when [`Graph::buffer`] would make a new one, so its answer must follow from the name and the length alone.
    pub fn constant_buffer<T: Block>(&mut self, name: &str, length: usize, make: impl FnOnce() -> Vec<T>) -> Buffer<T> {
        let fits = |raw: &Rc<RawBuffer>| raw.holds::<T>(length);
        Buffer::from_raw(self.buffers.get_or_make(name, fits, || Buffer::new(&self.gpu, name, &make()).raw))
    }

    /// Puts the passes that follow, up to the next call or the end of the frame, in a group. The editor shows a group as
    /// one box with one time. It changes nothing in how they run.
    pub fn group(&mut self, name: &'static str) {
        self.groups.push(name);
    }

    fn current_group(&self) -> &'static str {
        self.groups.last().copied().unwrap_or_default()
    }

    /// Starts a pass that runs a fragment shader on every pixel of its target. The shader may take `in vec2 uv`.
    pub fn fullscreen(&mut self, fragment: &str) -> Pass<'_, Fullscreen> {
        Pass::new(self, &[(Stage::Vertex, FULLSCREEN_VERTEX_SHADER), (Stage::Fragment, fragment)])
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
        let work = Work::Upload { buffer: buffer.raw.clone(), bytes: bytemuck::cast_slice(data).to_vec() };
        self.nodes.push(Node::transfer("upload".to_owned(), self.current_group(), work));
    }

    /// Every texture that the passes recorded so far touch, once, in order of appearance.
    pub fn images(&self) -> Vec<Texture> {
        let mut seen = FxHashSet::default();
        self.nodes.iter().flat_map(Node::textures).filter(|texture| seen.insert(texture.label())).cloned().collect()
    }

    /// Runs the recorded passes that lead to `outputs`, or that write to a texture or buffer of your own, and ends
    /// the frame. Any OpenGL error since the last frame is an error here.
    pub fn execute(&mut self, outputs: &[&Texture]) -> Result<()> {
        crate::profile::scope!("execute");
        let passes = std::mem::take(&mut self.nodes);
        let needed = culling::needed_passes(&passes, outputs);
        self.begin_frame();
        let outcome = passes.iter().zip(needed).try_for_each(|(pass, is_needed)| self.run_if_needed(pass, is_needed));
        drop(passes);
        self.conclude(outcome)
    }

    /// Ends a frame whose passes have come to this `outcome`.
    fn conclude(&mut self, outcome: Result<()>) -> Result<()> {
        self.profiler.end_frame();
        self.tally = std::mem::take(&mut self.open_tally);
        self.end_frame();
        let checked = self.gpu.check();
        self.close_listing();
        checked.and(outcome)
    }

    fn begin_frame(&mut self) {
        self.executor.upload_uniforms(&self.uniforms);
        self.profiler.begin_frame();
    }

    fn run_if_needed(&mut self, pass: &Node, is_needed: bool) -> Result<()> {
        if !is_needed {
            self.list_skipped(pass, Fate::Unused);
            return Ok(());
        }
        self.run_unless_up_to_date(pass).with_context(|| format!("pass {}", pass.name))
    }

    /// Each pass stamps its outputs with a version. A cached pass derives that from its inputs, so if its outputs have
    /// that version already, running it would only write the same again.
    // ANCHOR: cache
    fn run_unless_up_to_date(&mut self, node: &Node) -> Result<()> {
        let version =
            if node.cached { node.fingerprint(&self.uniforms, self.shaders.generation()) } else { unique_number() };
        let outputs: Vec<_> = node.uses().into_iter().filter(|used| used.writes).map(|used| used.resource).collect();
        if outputs.iter().all(|output| output.version.get() == version) && !self.ignores_cache {
            self.list_skipped(node, Fate::Cached);
            return Ok(());
        }
        self.run(node)?;
        for output in outputs {
            output.version.set(version);
        }
        Ok(())
    }
    // ANCHOR_END: cache

    /// Runs one pass, timed and labelled.
    fn run(&mut self, node: &Node) -> Result<()> {
        crate::profile::named_scope!(node.name.as_str());
        let Self { gpu, profiler, executor, shaders, uniforms, open_listing, .. } = self;
        let mut make_calls = || gpu.debug_group(&node.name, || executor.run(node, shaders, uniforms));
        profiler.measure(node.group, &node.name, || match open_listing {
            Some(listing) => listing.add_run(&node.name, make_calls),
            None => make_calls(),
        })?;
        if self.is_paced {
            self.gpu.finish();
        }
        self.open_tally.passes.push(node.name.clone());
        if matches!(node.work, Work::Draw { .. }) {
            self.open_tally.draw_calls += 1;
        }
        Ok(())
    }

    /// Frees what has gone unused, and takes up shaders that have changed on disk.
    fn end_frame(&mut self) {
        self.uniforms.clear();
        self.groups.clear();
        if !self.is_unseen {
            self.textures.end_frame();
            self.buffers.end_frame();
        }
        self.executor.end_frame();
        self.shaders.reload_changed();
    }

    /// Starts or stops listing the OpenGL calls of each frame.
    pub(crate) fn set_listing(&mut self, on: bool) {
        if on != self.open_listing.is_some() {
            calls::set_recording(on);
            self.open_listing = on.then(Listing::default);
            self.listing = Listing::default();
            self.executor.reasons = Reasons::default();
        }
    }

    /// The calls of the last frame, if they were listed.
    pub(crate) fn listing(&self) -> &Listing {
        &self.listing
    }

    fn list_skipped(&mut self, pass: &Node, fate: Fate) {
        if let Some(listing) = &mut self.open_listing {
            listing.add_skipped(&pass.name, fate);
        }
    }

    fn close_listing(&mut self) {
        if let Some(listing) = &mut self.open_listing {
            listing.add_loose_calls();
            self.listing = std::mem::take(listing);
        }
    }

    /// The names of the passes that the last whole frame really ran.
    pub fn passes_run(&self) -> &[String] {
        &self.tally.passes
    }

    /// The number of draw calls in the last frame.
    pub(crate) fn draw_calls(&self) -> usize {
        self.tally.draw_calls
    }

    /// Starts or stops timing the passes.
    pub fn set_profiling(&mut self, enabled: bool) {
        self.profiler.enabled = enabled;
    }

    /// The passes of the latest whole frame whose timings have arrived.
    pub fn costs(&mut self) -> &[PassCost] {
        self.profiler.collect();
        &self.profiler.costs
    }

    /// Stretches `picture` over a part of the window, whose lower left corner is `corner`.
    pub(crate) fn present(&mut self, picture: &Texture, corner: [i32; 2], size: Size) -> Result<()> {
        self.executor.prepare(picture.tracking(), barriers::Access::Attachment);
        self.executor.framebuffer(std::slice::from_ref(picture), None)?.present(corner, size);
        Ok(())
    }

    /// Appends a uniform block to the frame's buffer, with padding up to where the next may start. Returns its place.
    fn stage_uniforms(&mut self, bytes: &[u8]) -> Range<usize> {
        let start = self.uniforms.len();
        self.uniforms.extend(bytes);
        let end = self.uniforms.len().next_multiple_of(self.gpu.driver().uniform_alignment);
        self.uniforms.resize(end, 0);
        start..end
    }
}
