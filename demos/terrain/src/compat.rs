//! Keeps what earlier releases offered working. Nothing here is needed to understand the terrain.

use groundup_common::gl::Texture;
use groundup_common::graph::{Graph, Pass, Raster};

use crate::surface::{self, Grid, Ground, Scene};
use crate::{detail, water};

/// Draws the ground and the water. Returns the lit surface and its depth buffer.
#[deprecated(note = "call `detail::paint`, `surface::render` and `water::draw`")]
pub fn draw(graph: &mut Graph, grid: &Grid, ground: &Ground, scene: &Scene, wireframe: bool) -> (Texture, Texture) {
    let detail = detail::paint(graph, graph.affordable(detail::RESOLUTION));
    let targets = surface::render(graph, grid, ground, &detail, scene, wireframe);
    water::draw(graph, &targets, ground, scene, wireframe);
    (targets.color, targets.z_buffer)
}

/// Release 0.1 drew and shaded the grid in one pass. If the user has a version of either of its shaders, this starts
/// that pass, so that their edits still show.
pub(crate) fn users_surface_pass(graph: &mut Graph) -> Option<Pass<'_, Raster>> {
    const VERTEX: &str = "terrain/surface.vert";
    const FRAGMENT: &str = "terrain/surface.frag";
    let is_wanted = [VERTEX, FRAGMENT].into_iter().any(|path| graph.shaders().has_users_file(path));
    is_wanted.then(|| graph.raster(VERTEX, FRAGMENT))
}
