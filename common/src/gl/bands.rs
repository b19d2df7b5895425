//! Draws a slow picture in horizontal bands. Windows resets a GPU that spends two seconds on one batch of commands,
//! and Linux has limits of its own.

use glow::HasContext;

use super::Gpu;
use crate::math::Size;

/// A division of a target into two or more bands of whole rows.
#[derive(Clone, Copy, Hash)]
pub(crate) struct Bands {
    size: Size,
    rows_per_band: u32,
}

impl Bands {
    /// Bands of at most `most_pixels`, or of one row if that has more. There are none if the whole of `size` fits.
    pub fn new(size: Size, most_pixels: u32) -> Option<Self> {
        let [width, height] = size;
        let rows_per_band = (most_pixels / width.max(1)).max(1);
        (rows_per_band < height).then_some(Self { size, rows_per_band })
    }

    /// Calls `draw` for each band. The scissor test keeps it to that band, and moves no vertex, so each pixel comes
    /// out as it would from a single draw.
    pub(super) fn draw_each(self, gpu: &Gpu, draw: impl Fn()) {
        let gl = gpu.gl();
        let [width, height] = self.size;
        unsafe { gl.enable(glow::SCISSOR_TEST) };
        for bottom in (0..height).step_by(self.rows_per_band as usize) {
            unsafe { gl.scissor(0, bottom as i32, width as i32, self.rows_per_band as i32) };
            draw();
            // This ends the batch, without waiting for it. The driver would otherwise put all the bands into one.
            unsafe { gl.flush() };
        }
        unsafe { gl.disable(glow::SCISSOR_TEST) };
    }
}
