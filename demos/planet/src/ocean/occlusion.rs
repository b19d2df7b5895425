//! Occlusion culling of the whole sea. Inland it lies under all the ground in sight, and its mesh need not be drawn.

use groundup_common::gl::{Buffer, DrawElements, Format};
use groundup_common::graph::Graph;

use super::Waves;
use super::water_column::WaterColumn;
use crate::context::Context;
use crate::lod::occlusion::downsample_depth;

/// Pixels along the side of a tile, for which only the farthest depth is kept.
pub(super) const TILE_SIDE: u32 = 8;
/// No wave is this many times as high as the highest crest that is likely.
const CREST_SAFETY_FACTOR: f64 = 2.0;

/// An indirect draw of `index_count` indices. It has one instance if any water may show, and otherwise none.
pub(super) fn draw_unless_hidden(
    graph: &mut Graph,
    context: &Context,
    waves: &Waves,
    water_column: &WaterColumn,
    index_count: u32,
) -> Buffer<DrawElements> {
    // The test could hide nothing from a camera among the waves, and seldom does from one so high that none shows.
    let clearance = context.altitude() - CREST_SAFETY_FACTOR * waves.highest_crest();
    let is_always_drawn = clearance <= 0.0 || !waves.any_shows(context);
    let draws = graph.buffer("sea draw", 1);
    let draw = DrawElements { count: index_count, instance_count: is_always_drawn.into(), ..Default::default() };
    graph.upload(&draws, &[draw]);
    if is_always_drawn {
        return draws;
    }

    let tiles = context.frame.size.map(|side| side.div_ceil(TILE_SIDE));
    let farthest_depth = graph.image("land-farthest-depth", Format::R32F, tiles);
    downsample_depth(graph, water_column.z_buffer, TILE_SIDE, &farthest_depth);

    graph
        .compute("planet/ocean/occlusion.comp")
        .define("TILE_SIDE", TILE_SIDE as i32)
        .with(water_column)
        .read("farthest_depth", &farthest_depth)
        .set("clearance", clearance as f32)
        .write_buffer("Draws", &draws)
        .dispatch(tiles);
    draws
}
