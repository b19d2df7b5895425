//! Drops the passes whose results nothing uses, so that a frame can record a pass without asking whether it is needed.

use rustc_hash::FxHashSet;

use super::node::Node;
use crate::gl::{Texture, Tracking};

/// For each pass, whether it leads to `outputs` or writes to something that outlasts the frame.
///
/// It walks the frame backwards, with the set of resources that are wanted later on. A pass that writes one of those
/// is kept, and all that it touches is then wanted too. That includes its outputs, since it may only add to them.
// ANCHOR: walk
pub(super) fn needed_passes(nodes: &[Node], outputs: &[&Texture]) -> Vec<bool> {
    let mut wanted: FxHashSet<u64> = outputs.iter().map(|texture| texture.tracking().id).collect();
    let mut needed = vec![false; nodes.len()];
    for (index, node) in nodes.iter().enumerate().rev() {
        let uses = node.uses();
        let is_wanted = |resource: &Tracking| !resource.transient.get() || wanted.contains(&resource.id);
        if uses.iter().any(|used| used.writes && is_wanted(used.resource)) {
            wanted.extend(uses.iter().map(|used| used.resource.id));
            needed[index] = true;
        }
    }
    needed
}
// ANCHOR_END: walk
