//! The scene graph as a tree, and the inspector of the chosen node.

use anyhow::Result;
use imgui::{Drag, DragDropFlags, SliderFlags, TreeNodeFlags, Ui};

use super::settings::{WIDGET_WIDTH, widget};
use crate::math::Rotation;
use crate::scene::{NodeId, SceneGraph, Transform};
use crate::settings::Form;

const PAYLOAD: &str = "node";
const SCALES: [f64; 2] = [1e-3, 1e3];
/// Far beyond the solar system, and far from overflow.
const FARTHEST: f64 = 1e15;

#[derive(Default)]
pub(super) struct Outliner {
    chosen: NodeId,
}

impl Outliner {
    /// Returns the outcome of a drop.
    pub fn draw(&mut self, ui: &Ui, scene: &mut SceneGraph, form: &mut Form) -> Option<Result<String>> {
        let dropped = self.branch(ui, scene, SceneGraph::ROOT).map(|(node, parent)| {
            scene.reparent(node, parent).map(|()| format!("{} is now under {}", scene.name(node), scene.name(parent)))
        });
        ui.separator();
        // The demo may have replaced its scene by a smaller one.
        if self.chosen == SceneGraph::ROOT || !scene.has(self.chosen) {
            ui.text_wrapped("Click a node to inspect it. Drag it onto another to attach it there.");
            return dropped;
        }
        transform(ui, scene.local(self.chosen));
        let (kind, _width) = (scene.kind(self.chosen), ui.push_item_width(WIDGET_WIDTH));
        kind.facts(scene, self.chosen).iter().for_each(|fact| ui.text_wrapped(fact));
        let own = form.settings().iter_mut().filter(|setting| kind.settings().contains(&setting.key));
        own.for_each(|setting| widget(ui, setting));
        dropped
    }

    /// Returns a node that was dropped somewhere in this branch, and where.
    fn branch(&mut self, ui: &Ui, scene: &SceneGraph, node: NodeId) -> Option<(NodeId, NodeId)> {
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
        let target = ui.drag_drop_target();
        let payload =
            target.and_then(|target| target.accept_payload::<NodeId, _>(PAYLOAD, DragDropFlags::empty())?.ok());
        let shown = children.into_iter().filter(|_| unfolded.is_some());
        shown.fold(payload.map(|payload| (payload.data, node)), |found, child| self.branch(ui, scene, child).or(found))
    }
}

fn transform(ui: &Ui, local: &mut Transform) {
    let _width = ui.push_item_width(-85.0);
    let exact = SliderFlags::ALWAYS_CLAMP | SliderFlags::NO_ROUND_TO_FORMAT;
    let position = &mut local.isometry.translation.vector;
    let speed = (1e-6 * position.norm()).max(1.0) as f32;
    let drag = Drag::new("position, m").range(-FARTHEST, FARTHEST).speed(speed).display_format("%.7g").flags(exact);
    drag.build_array(ui, position.as_mut_slice());
    // Adding zero turns −0 into 0.
    let mut angles = <[f64; 3]>::from(local.isometry.rotation.euler_angles()).map(|angle| angle.to_degrees() + 0.0);
    if Drag::new("rotation, °")
        .range(-360.0, 360.0)
        .speed(0.2)
        .display_format("%.2f")
        .flags(exact)
        .build_array(ui, &mut angles)
    {
        let [roll, pitch, yaw] = angles.map(f64::to_radians);
        local.isometry.rotation = Rotation::from_euler_angles(roll, pitch, yaw);
    }
    let mut scale = local.scaling();
    if Drag::new("scale").range(SCALES[0], SCALES[1]).speed(0.002).flags(exact).build(ui, &mut scale) {
        local.set_scaling(scale.clamp(SCALES[0], SCALES[1]));
    }
}
