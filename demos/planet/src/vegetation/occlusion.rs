//! Occlusion culling of the far impostors. Seen from the ground, the nearest trees hide most of a forest. So those are
//! drawn first, and every other is tested against the depth that they leave.

use groundup_common::gl::{Buffer, DrawElements, Format, Texture};
use groundup_common::graph::Graph;

use super::forest_view::ForestView;
use super::impostors::QUAD_INDICES;
use super::lists::{FAR_IMPOSTOR_LISTS, TreeLists};
use crate::context::Context;
use crate::lod::occlusion::downsample_depth;

/// Pixels along the side of a tile, for which only the farthest depth is kept.
pub(super) const TILE_SIDE: u32 = 8;

/// The quads of the far impostors that may show.
pub(super) struct Unoccluded {
    pub indices: Buffer<u32>,
    /// One indirect draw of those indices.
    pub draw: Buffer<DrawElements>,
}

/// Finds the far impostors of `lists` that are not wholly behind what is in `z_buffer`.
pub(super) fn cull(
    graph: &mut Graph,
    context: &Context,
    view: &ForestView,
    lists: &TreeLists,
    z_buffer: &Texture,
) -> Unoccluded {
    let tiles = z_buffer.size().map(|side| side.div_ceil(TILE_SIDE));
    let farthest_depth = graph.image("forest-farthest-depth", Format::R32F, tiles);
    downsample_depth(graph, z_buffer, TILE_SIDE, &farthest_depth);

    let most_trees: usize = FAR_IMPOSTOR_LISTS.map(|list| lists.layout.slots(list as usize).len()).sum();
    let indices = graph.buffer("unoccluded impostor quads", QUAD_INDICES.len() * most_trees);
    let draw = graph.buffer("unoccluded impostor draw", 1);
    graph.upload(&draw, &[DrawElements { instance_count: 1, ..Default::default() }]);
    graph
        .compute("planet/vegetation/occlusion.comp")
        .define("TILE_SIDE", TILE_SIDE as i32)
        .uniforms(view)
        .uniforms(&context.view)
        .read("trees", &lists.trees)
        .read("farthest_depth", &farthest_depth)
        .read_buffer("Counts", &lists.counts)
        .write_buffer("Indices", &indices)
        .write_buffer("Draws", &draw)
        .dispatch_indirect(&lists.culling_groups, 0);
    Unoccluded { indices, draw }
}
