//! The picture of wireframe mode: bright edges over the dimmed frame.

use crate::gl::{Format, Texture};
use crate::graph::Graph;
use crate::math::Size;

/// The finished `picture` with the edges of the frame's meshes over it, at `size`. Nothing if the frame has no meshes.
pub(crate) fn draw_over(graph: &mut Graph, picture: &Texture, size: Size) -> Option<Texture> {
    let edges = graph.separate_edges(size)?;
    let wireframe = graph.image("final-wireframe", Format::Rgba8, size);
    graph.fullscreen("post/wireframe.frag").read("picture", picture).read("edges", &edges).write(&wireframe);
    Some(wireframe)
}
