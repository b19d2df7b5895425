//! Bloom as a pyramid: halve the picture several times, then add the levels together on the way back up.
//! After Jimenez, *Next Generation Post Processing in Call of Duty: Advanced Warfare* (2014).

use crate::gl::{Format, Texture};
use crate::graph::Graph;

const LEVELS: u32 = 6;

/// Returns `hdr` at a quarter of its size, and its glow at that size.
pub(super) fn spread(graph: &mut Graph, hdr: &Texture) -> (Texture, Texture) {
    let mut pyramid: Vec<Texture> = Vec::new();
    for level in 0..LEVELS {
        let size = hdr.size().map(|side| side.div_ceil(4 << level));
        let smaller = graph.image(&format!("bloom-down-{level}"), Format::Rgba16F, size);
        let larger = pyramid.last().unwrap_or(hdr);
        // The first step weighs its sixteen texels evenly. The others weigh them 1, 3, 3, 1 each way, which is rounder.
        let tap_distance = if level == 0 { 1.0 } else { 0.75 };
        graph
            .compute("post/bloom_down.comp")
            .read("larger", larger)
            .set("tap_distance", tap_distance)
            .store("smaller", &smaller)
            .dispatch(size);
        pyramid.push(smaller);
    }
    let mut glow = pyramid[pyramid.len() - 1].clone();
    for (level, sharp) in pyramid.iter().enumerate().rev().skip(1) {
        let sum = graph.image(&format!("bloom-up-{level}"), Format::Rgba16F, sharp.size());
        graph
            .compute("post/bloom_up.comp")
            .read("sharp", sharp)
            .read("blurred", &glow)
            // The top level is a grid of squares, and would give the sun corners.
            .set("spread", if level == 0 { 1.0 } else { 0.72 })
            .store("sum", &sum)
            .dispatch(sum.size());
        glow = sum;
    }
    (pyramid.swap_remove(0), glow)
}
