//! Turns a frame's wireframe draws into a wireframe with hidden lines removed.
//!
//! Drawn straight into a frame, an edge is lit like the surface that it belongs to, and shows what lies behind it. So
//! each such draw is filled after all, and is repeated twice into an image of its own: once filled, to hide the edges
//! behind it, and once as lines.

use super::Graph;
use super::node::{Node, Targets, Work};
use crate::gl::{Blend, Draw, Format, RasterState, Stage, Texture};
use crate::math::Size;

impl Graph {
    /// Moves the edges of the wireframe draws recorded so far into an image of `size`, which is brighter where more of
    /// them cross a pixel. There is none if there are no such draws.
    pub(crate) fn separate_edges(&mut self, size: Size) -> Option<Texture> {
        let edges = self.image("wireframe-edges", Format::R8, size);
        let z_buffer = self.image("wireframe-z-buffer", Format::Depth32F, size);
        let targets = |clear| Targets { textures: vec![edges.clone(), z_buffer.clone()], layer: None, clear };

        let mut has_edges = false;
        for mut node in std::mem::take(&mut self.nodes) {
            let mut repeats = Vec::new();
            if let Work::Draw { draw, .. } = &mut node.work
                && draw.state.wireframe
            {
                let lines = Draw { state: RasterState { blend: Blend::Over, ..draw.state }, ..draw.clone() };
                draw.state.wireframe = false;
                let faces = Draw { state: RasterState { blend: Blend::Replace, ..draw.state }, ..draw.clone() };
                repeats.push(repeat(&node, "post/wireframe_faces", faces, targets(!has_edges)));
                repeats.push(repeat(&node, "post/wireframe_edges", lines, targets(false)));
                has_edges = true;
            }
            // The repeats follow at once, since a later pass may refill the buffers that the draw reads.
            self.nodes.push(node);
            self.nodes.extend(repeats);
        }
        has_edges.then_some(edges)
    }
}

/// A pass with the inputs and the vertex stages of `node`, and the fragment shader called `name`.
fn repeat(node: &Node, name: &str, draw: Draw, targets: Targets) -> Node {
    let mut pass = Node::transfer(name.to_owned(), node.group, Work::Draw { draw, targets });
    pass.bindings.clone_from(&node.bindings);
    pass.recipe.clone_from(&node.recipe);
    pass.recipe.stages.retain(|(stage, _)| *stage != Stage::Fragment);
    pass.recipe.stages.push((Stage::Fragment, format!("{name}.frag")));
    pass
}
