//! Shades the sea from above: refraction, reflection, foam and ice, in one pass over the pixels that show water.

use groundup_common::gl::{Format, Region, Sampling, Texture};
use groundup_common::graph::Graph;

use super::reflection::Reflection;
use super::surface::Surface;
use super::water_column::WaterColumn;
use super::{Land, ripples};

/// Returns the light that leaves the ground and the sea together.
pub(super) fn draw(
    graph: &mut Graph,
    land: &Land,
    surface: &Surface,
    water_column: &WaterColumn,
    reflection: &Reflection,
) -> Texture {
    let ripple_tile = ripples::tile(graph);
    // Refraction and reflection read other pixels of the lit ground, so the result needs an image of its own.
    let land_and_sea = graph.image("land-and-sea", Format::Rgba16F, surface.z_buffer.size());
    graph
        .fullscreen("post/copy.frag")
        .only(Region::Foreground, land.z_buffer)
        .read("from", land.lit)
        .write(&land_and_sea);
    graph
        .fullscreen("planet/ocean/shade.frag")
        .only(Region::Foreground, &surface.z_buffer)
        .with(water_column)
        .with(reflection)
        .with(land.atmosphere)
        .with(land.shadows)
        .read("lit_ground", land.lit)
        .read("water_z_buffer", &surface.z_buffer)
        .read("rest_positions", &surface.rest_positions)
        .sample("ripple_tile", &ripple_tile, Sampling::Repeat)
        .write(&land_and_sea);
    land_and_sea
}
