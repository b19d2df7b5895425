//! Draws what imgui has laid out, with text that is sharp at any scale factor.

use anyhow::{Result, anyhow};
use imgui::sys;
use imgui_glow_renderer::{Renderer, SimpleTextureMap, glow};

use super::fonts;
use crate::gl::WindowSurface;

/// imgui's renderer, with the fonts of one scale factor.
pub(super) struct Painter {
    /// The renderer uses an older glow, so it has a function table of its own over the same context.
    gl: glow::Context,
    renderer: Renderer,
    scale: f32,
}

impl Painter {
    pub fn new(surface: &WindowSurface, imgui: &mut imgui::Context) -> Result<Self> {
        #[allow(unsafe_code)]
        // SAFETY: the context is current, and the runner drops the editor before the surface.
        let gl = unsafe { glow::Context::from_loader_function_cstr(|name| surface.address_of(name)) };
        Ok(Self { renderer: create_renderer(&gl, imgui)?, gl, scale: scale_of(imgui) })
    }

    /// Makes the fonts anew if the scale factor has changed, as it does when the window moves to another display.
    pub fn follow_scale(&mut self, imgui: &mut imgui::Context) -> Result<()> {
        if self.scale != scale_of(imgui) {
            let renderer = create_renderer(&self.gl, imgui)?;
            std::mem::replace(&mut self.renderer, renderer).destroy(&self.gl);
            self.scale = scale_of(imgui);
        }
        Ok(())
    }

    /// Ends imgui's frame, and draws it over the window.
    pub fn paint(&mut self, imgui: &mut imgui::Context) -> Result<()> {
        let data = imgui.render();
        // imgui aborts a debug build when asked to draw no lists.
        if data.draw_lists_count() == 0 {
            return Ok(());
        }
        if self.scale.fract() != 0.0 {
            snap_glyphs(self.scale);
        }
        let outcome = self.renderer.render(&self.gl, &SimpleTextureMap::default(), data);
        outcome.map_err(|error| anyhow!("cannot draw the panels: {error}"))
    }
}

impl Drop for Painter {
    fn drop(&mut self) {
        self.renderer.destroy(&self.gl);
    }
}

fn scale_of(imgui: &imgui::Context) -> f32 {
    imgui.io().display_framebuffer_scale[0]
}

/// A renderer uploads the fonts when it is made, and never again.
fn create_renderer(gl: &glow::Context, imgui: &mut imgui::Context) -> Result<Renderer> {
    let scale = scale_of(imgui);
    log::debug!("fonts for a scale of {scale}");
    fonts::load(imgui, scale);
    // This leaves glyphs and pictures as the only things with a texture, which is how `snap_glyphs` knows them.
    imgui.style_mut().anti_aliased_lines_use_tex = false;
    let outputs_srgb = true;
    Ok(Renderer::new(gl, imgui, &mut SimpleTextureMap::default(), outputs_srgb)?)
}

/// imgui starts text at whole units. At a `scale` such as 1.25 those lie between pixels, where filtering would blur it.
/// This moves each glyph of the frame that has been rendered to the nearest pixel.
#[allow(unsafe_code)]
fn snap_glyphs(scale: f32) {
    // SAFETY: a frame has been rendered, with at least one list.
    let (lists, plain_uv) = unsafe {
        let data = &*sys::igGetDrawData();
        let lists = std::slice::from_raw_parts(data.CmdLists, data.CmdListsCount as usize);
        (lists, (*(*sys::igGetIO()).Fonts).TexUvWhitePixel)
    };
    for &list in lists {
        // SAFETY: the list lives until the next frame.
        let buffer = unsafe { (*list).VtxBuffer };
        if buffer.Size > 0 {
            // SAFETY: the vertices are in an allocation of their own, to which no reference is held.
            let vertices = unsafe { std::slice::from_raw_parts_mut(buffer.Data, buffer.Size as usize) };
            snap_quads(vertices, plain_uv, scale);
        }
    }
}

/// Moves each textured rectangle so that it starts on a pixel. All other vertices have `plain_uv`.
///
/// This relies on the order in which imgui's `ImDrawList::PrimRectUV` and `ImFont::RenderText` write a rectangle: four
/// vertices in a row, the top left one first. A picture with rounded corners has more, so the editor draws none.
fn snap_quads(vertices: &mut [sys::ImDrawVert], plain_uv: sys::ImVec2, scale: f32) {
    // Rounding up from a little under a half keeps the glyphs of a line together when they lie just between two pixels.
    const ROUNDING: f32 = 0.51;
    let way_to_pixel = |at: f32| (at * scale + ROUNDING).floor() / scale - at;
    let mut textured: Vec<_> = vertices.iter_mut().filter(|vertex| vertex.uv != plain_uv).collect();
    for quad in textured.chunks_mut(4) {
        let shift = [quad[0].pos.x, quad[0].pos.y].map(way_to_pixel);
        for vertex in quad {
            vertex.pos.x += shift[0];
            vertex.pos.y += shift[1];
        }
    }
}

#[test]
fn a_glyph_moves_onto_the_pixels_and_a_plain_shape_stays() {
    let vertex = |x, y, u| sys::ImDrawVert { pos: sys::ImVec2::new(x, y), uv: sys::ImVec2::new(u, 0.0), col: 0 };
    let glyph = [(1.0, 3.0), (5.0, 3.0), (5.0, 11.0), (1.0, 11.0)].map(|(x, y)| vertex(x, y, 0.5));
    let mut vertices = [&[vertex(1.0, 1.0, 0.0)], &glyph[..]].concat();
    snap_quads(&mut vertices, sys::ImVec2::zero(), 1.25);
    let expected = [(1.25, 1.25), (1.0, 4.0), (6.0, 4.0), (6.0, 14.0), (1.0, 14.0)];
    for (vertex, (x, y)) in vertices.iter().zip(expected) {
        assert!((1.25 * vertex.pos.x - x).abs() + (1.25 * vertex.pos.y - y).abs() < 1e-4, "{vertex:?}");
    }
}
