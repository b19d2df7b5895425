//! Pass 4, last part: the sea, as one rectangle that is blended over the ground.

use groundup_common::gl::{Blend, Primitive};
use groundup_common::graph::Graph;

use crate::surface::{Ground, Scene, Targets};

/// Draws the water into `targets`. The depth test hides it wherever the ground is higher.
pub fn draw(graph: &mut Graph, targets: &Targets, ground: &Ground, scene: &Scene, wireframe: bool) {
    graph
        .raster("terrain/water.vert", "terrain/water.frag")
        .with(scene)
        .with(ground)
        .target(&targets.color)
        .target(&targets.z_buffer)
        .blend(Blend::Over)
        .wireframe(wireframe)
        .primitive(Primitive::Strip)
        .draw(0..4);
}
