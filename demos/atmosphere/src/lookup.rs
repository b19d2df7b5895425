//! Method 2: the table of method 1 as a texture, and its sum along the ray for every pixel.

use groundup_common::gl::Format;
use groundup_common::graph::Graph;

use crate::{OpticalLengths, Rays, Scene};

/// Marches each pixel's ray in this many steps.
pub fn render(graph: &mut Graph, scene: &Scene, table: &OpticalLengths, steps: u32) -> Rays {
    let rays = Rays::new(graph, "lookup", Format::Rgba16F, scene.view.pixels());
    let pass = graph.fullscreen("atmosphere/lookup.frag").with(scene).uniforms(&scene.air.without_ozone());
    rays.fill(pass.read("optical_length_table", &table.texture).set("steps", steps as i32));
    rays
}
