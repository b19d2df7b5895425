//! The scene graph as a tree, beside the inspector of the chosen node.

mod inspector;

use anyhow::Result;
use imgui::{DragDropFlags, StyleVar, TreeNodeFlags, Ui};

use crate::scene::{NodeId, SceneGraph};
use crate::settings::Form;

/// imgui's name for what is being dragged.
const PAYLOAD: &str = "node";
/// Of each level of the tree, in pixels.
const INDENT: f32 = 9.0;
/// The tree has this share of the panel's width, and the inspector has the rest.
const TREE_SHARE: f32 = 0.35;
/// In a panel of fewer pixels across, the inspector goes under the tree.
const MIN_WIDTH_FOR_COLUMNS: f32 = 300.0;

/// A node that has been dragged onto another.
struct Dropped {
    node: NodeId,
    onto: NodeId,
}

#[derive(Default)]
pub(super) struct Outliner {
    /// The node whose row was clicked last.
    chosen: NodeId,
}

impl Outliner {
    /// Returns the outcome of a drop.
    pub fn draw(&mut self, ui: &Ui, scene: &mut SceneGraph, form: &mut Form) -> Option<Result<String>> {
        let _indent = ui.push_style_var(StyleVar::IndentSpacing(INDENT));
        let width = ui.content_region_avail()[0];
        let dropped = if width >= MIN_WIDTH_FOR_COLUMNS {
            let tree = ui.child_window("tree").size([(TREE_SHARE * width).round(), 0.0]).horizontal_scrollbar(true);
            let dropped = tree.build(|| self.branch(ui, scene, SceneGraph::ROOT));
            ui.same_line();
            ui.child_window("inspector").build(|| self.inspect(ui, scene, form));
            dropped.flatten()
        } else {
            let dropped = self.branch(ui, scene, SceneGraph::ROOT);
            ui.separator();
            self.inspect(ui, scene, form);
            dropped
        };
        dropped.map(|dropped| attach(scene, dropped))
    }

    fn inspect(&self, ui: &Ui, scene: &mut SceneGraph, form: &mut Form) {
        // The demo may have replaced its scene by a smaller one.
        if self.chosen != SceneGraph::ROOT && scene.has(self.chosen) {
            inspector::draw(ui, scene, self.chosen, form);
        } else {
            let _wrap = ui.push_text_wrap_pos();
            ui.text_disabled("Click a node to inspect it.\n\nDrag it onto another to attach it there.");
        }
    }

    /// Draws the rows of `node` and of all under it. Returns what was dropped on any of them.
    fn branch(&mut self, ui: &Ui, scene: &SceneGraph, node: NodeId) -> Option<Dropped> {
        let children = scene.children(node);
        let flags = TreeNodeFlags::OPEN_ON_DOUBLE_CLICK
            | TreeNodeFlags::OPEN_ON_ARROW
            | TreeNodeFlags::SPAN_AVAIL_WIDTH
            | TreeNodeFlags::DEFAULT_OPEN;
        let row = ui.tree_node_config(format!("{}##{}", scene.name(node), node.0)).flags(flags);
        let unfolded = row.leaf(children.is_empty()).selected(self.chosen == node).push();
        if ui.is_item_clicked() {
            self.chosen = node;
        }
        if let Some(_tooltip) = ui.drag_drop_source_config(PAYLOAD).begin_payload(node) {
            ui.text(scene.name(node));
        }

        let mut dropped = node_dropped_on_row(ui).map(|dragged| Dropped { node: dragged, onto: node });
        if unfolded.is_some() {
            for child in children {
                if let Some(below) = self.branch(ui, scene, child) {
                    dropped = Some(below);
                }
            }
        }
        dropped
    }
}

/// The node that has just been dropped on the row that was drawn last, if any.
fn node_dropped_on_row(ui: &Ui) -> Option<NodeId> {
    let target = ui.drag_drop_target()?;
    let payload = target.accept_payload::<NodeId, _>(PAYLOAD, DragDropFlags::empty())?.ok()?;
    Some(payload.data)
}

fn attach(scene: &mut SceneGraph, Dropped { node, onto }: Dropped) -> Result<String> {
    scene.reparent(node, onto)?;
    Ok(format!("{} is now under {}", scene.name(node), scene.name(onto)))
}
