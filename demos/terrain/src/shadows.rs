//! Pass 3: soft shadows from the heights alone, with no second drawing of the mesh.

use groundup_common::gl::{Format, Texture};
use groundup_common::graph::Graph;

use crate::{Daylight, Map};

/// Each sweep takes this many strides, as in `shaders/terrain/shadow_sweep.frag`.
const STRIDES: u32 = 8;
const SWEEPS: u32 = 3;

/// The share of the sun that each point sees, in a texture of `resolution` texels a side.
pub fn from_heights(graph: &mut Graph, map: &Map, heights: &Texture, daylight: &Daylight, resolution: u32) -> Texture {
    // Together the strides cross the map. A sun straight overhead would make them endless.
    let level = daylight.to_sun.xz().norm().max(1e-3);
    let mut stride = daylight.to_sun / level * map.extent.max() / STRIDES.pow(SWEEPS) as f32;
    let mut nearer = heights.clone();
    for sweep in 0..SWEEPS {
        let farther = graph.image(&format!("shadow-sweep-{sweep}"), Format::Rg32F, [resolution / 2; 2]);
        graph
            .fullscreen("terrain/shadow_sweep.frag")
            .uniforms(map)
            .read("nearer", &nearer)
            .set("stride", stride)
            .set("first", i32::from(sweep == 0))
            .cached()
            .write(&farther);
        (nearer, stride) = (farther, stride * STRIDES as f32);
    }

    let shadows = graph.image("shadows", Format::R8, [resolution; 2]);
    graph
        .fullscreen("terrain/shadows.frag")
        .uniforms(map)
        .read("heights", heights)
        .read("sweep", &nearer)
        .set("sun_radius", daylight.sun_radius)
        .cached()
        .write(&shadows);
    shadows
}
