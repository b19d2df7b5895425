//! The fixed-function state of a draw call: depth test, face culling, blending and wireframe.

use glow::HasContext;

use super::{Bands, Gpu};

/// What consecutive vertices make.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Primitive {
    /// A point each.
    Points = glow::POINTS as isize,
    /// A line for every two.
    Lines = glow::LINES as isize,
    /// A triangle for every three.
    #[default]
    Triangles = glow::TRIANGLES as isize,
    /// A triangle for each, with the two before it.
    Strip = glow::TRIANGLE_STRIP as isize,
}

/// Which triangles are dropped. The front is the side from which the corners run anticlockwise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Cull {
    /// Those seen from behind.
    #[default]
    Back,
    /// Those seen from the front.
    Front,
    /// None.
    Nothing,
}

/// How a fragment's colour meets the one that is already there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Blend {
    /// It takes its place.
    #[default]
    Replace,
    /// The two are summed.
    Add,
    /// It is laid over it; the colour is premultiplied by alpha.
    Over,
}

/// One of the two parts into which a depth buffer divides the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Region {
    /// Where nothing has been drawn.
    Background,
    /// Where something has.
    Foreground,
}

/// Everything about a draw call that is neither a program nor a resource.
#[derive(Clone, Copy, Default, Hash)]
pub(crate) struct RasterState {
    pub primitive: Primitive,
    pub cull: Cull,
    pub blend: Blend,
    pub wireframe: bool,
    /// The only pixels that a full-screen triangle may touch.
    pub region: Option<Region>,
    /// The parts in which it is drawn, if it is too slow for one.
    pub bands: Option<Bands>,
}

impl RasterState {
    // ANCHOR: apply
    /// Sets all of the state, so that no draw call depends on the one before it.
    pub(super) fn apply(self, gpu: &Gpu) {
        let gl = gpu.gl();
        self.apply_depth_test(gl);
        self.apply_culling(gl);
        self.apply_blending(gl);
        let polygon_mode = if self.wireframe { glow::LINE } else { glow::FILL };
        unsafe { gl.polygon_mode(glow::FRONT_AND_BACK, polygon_mode) };
    }
    // ANCHOR_END: apply

    fn apply_depth_test(self, gl: &glow::Context) {
        let passes_if = match self.region {
            // Depth is reversed, so the nearer fragment has the greater depth.
            None => glow::GEQUAL,
            // A full-screen triangle has a depth of 0, which equals the background's and is less than any other.
            Some(Region::Background) => glow::GEQUAL,
            Some(Region::Foreground) => glow::LESS,
        };
        // What is blended does not hide what comes after it.
        let writes_depth = self.blend == Blend::Replace && self.region.is_none();
        unsafe {
            // Without a depth attachment the test always passes, so it can stay on.
            gl.enable(glow::DEPTH_TEST);
            gl.depth_func(passes_if);
            gl.depth_mask(writes_depth);
        }
    }

    fn apply_culling(self, gl: &glow::Context) {
        let culled_face = match self.cull {
            Cull::Nothing => return unsafe { gl.disable(glow::CULL_FACE) },
            Cull::Back => glow::BACK,
            Cull::Front => glow::FRONT,
        };
        unsafe {
            gl.enable(glow::CULL_FACE);
            gl.cull_face(culled_face);
        }
    }

    /// The result is the new colour plus the old colour times a factor.
    fn apply_blending(self, gl: &glow::Context) {
        let old_color_factor = match self.blend {
            Blend::Replace => return unsafe { gl.disable(glow::BLEND) },
            Blend::Add => glow::ONE,
            Blend::Over => glow::ONE_MINUS_SRC_ALPHA,
        };
        unsafe {
            gl.enable(glow::BLEND);
            gl.blend_func(glow::ONE, old_color_factor);
        }
    }
}
