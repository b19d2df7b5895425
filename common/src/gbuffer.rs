//! The G-buffer: what is seen at each pixel, kept so that it is lit once.
//! `shaders/lib/gbuffer_packing.glsl` says what each channel holds.

use std::cell::Cell;

use crate::gl::{Format, Look, Region, Texture, TextureSpec};
use crate::graph::{Fullscreen, Graph, Inputs, Pass, Raster};
use crate::math::Size;

/// The surfaces of a frame. As [`Inputs`], it feeds `read_surface`.
pub struct GBuffer {
    albedo: Texture,
    normals: Texture,
    depth: Texture,
    /// Whether no pass has cleared it yet in this frame.
    needs_clearing: Cell<bool>,
}

impl GBuffer {
    /// This frame's G-buffer.
    pub fn new(graph: &mut Graph, size: Size) -> Self {
        Self {
            albedo: graph.image("albedo", Format::Rgba8, size),
            normals: graph.texture("normals", TextureSpec::new(Format::Rgba16F, size).look(Look::Signed)),
            depth: graph.image("z-buffer", Format::Depth32F, size),
            needs_clearing: Cell::new(true),
        }
    }

    /// Starts a pass whose fragment shader calls `write_surface`. The first one clears the G-buffer.
    pub fn draw<'g>(&self, graph: &'g mut Graph, vertex: &str, fragment: &str) -> Pass<'g, Raster> {
        // A pass of its own, so that a caller's further targets are not cleared with these.
        if self.needs_clearing.get() {
            self.clear(graph);
        }
        self.targets(graph.raster(vertex, fragment))
    }

    /// Starts a pass that calls `write_surface` once for each pixel in which [`Self::depth`] already holds something.
    pub fn resolve<'g>(&self, graph: &'g mut Graph, fragment: &str) -> Pass<'g, Fullscreen> {
        self.resolve_within(graph, fragment, &self.depth)
    }

    /// The same for each pixel in which `mask`, another depth buffer, holds something.
    pub fn resolve_within<'g>(&self, graph: &'g mut Graph, fragment: &str, mask: &Texture) -> Pass<'g, Fullscreen> {
        graph.fullscreen(fragment).target(&self.albedo).target(&self.normals).only(Region::Foreground, mask)
    }

    /// Clears it, for a frame that does not call [`Self::draw`] first.
    pub fn clear(&self, graph: &mut Graph) {
        self.needs_clearing.set(false);
        // A draw of no vertices, which leaves only its clear.
        self.targets(graph.raster("lib/fullscreen.vert", "lib/nothing.frag")).named("clear").clear().draw(0..0);
    }

    fn targets<'g>(&self, pass: Pass<'g, Raster>) -> Pass<'g, Raster> {
        pass.target(&self.albedo).target(&self.normals).target(&self.depth)
    }

    /// The depth buffer.
    pub fn depth(&self) -> &Texture {
        &self.depth
    }
}

impl Inputs for GBuffer {
    fn bind<'g, K>(&self, pass: Pass<'g, K>) -> Pass<'g, K> {
        pass.read("gbuffer_albedo", &self.albedo).read("gbuffer_normals", &self.normals).read("z_buffer", &self.depth)
    }
}
