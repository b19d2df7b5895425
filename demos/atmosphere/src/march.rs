//! Method 3: single scattering with no table at all, by one march inside another: the double integral of
//! Nishita et al. (1993), as written.

use groundup_common::gl::Format;
use groundup_common::graph::Graph;

use crate::{Rays, Scene};

/// Samples of the air in one band of the picture. Windows resets a GPU that spends two seconds on one draw, and a 4K
/// picture at 128 steps has 70 times as many for each sun.
const SAMPLES_PER_BAND: u32 = 1_000_000_000;

/// Marches each pixel's ray in this many steps, and from each of them to each sun in half as many.
pub fn render(graph: &mut Graph, scene: &Scene, steps: u32) -> Rays {
    let rays = Rays::new(graph, "march", Format::Rgba16F, scene.view.pixels());
    let pass = graph.fullscreen("atmosphere/march.frag").with(&scene.without_ozone()).set("steps", steps as i32);
    rays.fill_in_bands(pass, pixels_per_band(scene, steps));
    rays
}

/// How many pixels make a band, when each is marched in this many steps.
pub(crate) fn pixels_per_band(scene: &Scene, steps: u32) -> u32 {
    let samples_per_step = (1 + steps / 2).saturating_mul(scene.sky.suns().len() as u32);
    SAMPLES_PER_BAND / steps.saturating_mul(samples_per_step).max(1)
}
