//! The numbers of one node of the scene graph: its transform, the facts about it, and the settings that belong to it.

use imgui::{Drag, SliderFlags, Ui};

use crate::editor::settings::widget;
use crate::editor::style::ACCENT;
use crate::math::{DVec3, Rotation};
use crate::scene::{NodeId, SceneGraph, Transform};
use crate::settings::Form;

/// A typed or dragged number is kept within its range, and is not rounded to the digits that are shown.
const EXACT: SliderFlags = SliderFlags::ALWAYS_CLAMP.union(SliderFlags::NO_ROUND_TO_FORMAT);
/// To imgui, a negative width is measured from the right edge.
const UP_TO_THE_EDGE: f32 = -1.0;

/// Far beyond the solar system, and far from overflow.
const FARTHEST_METRES: f64 = 1e15;
/// A drag moves a node by this share of its distance from its parent for each pixel, and by at least a metre.
const POSITION_SHARE_PER_PIXEL: f64 = 1e-6;
const DEGREES_PER_PIXEL: f32 = 0.2;
const SCALE_PER_PIXEL: f32 = 0.002;
const MIN_SCALE: f64 = 1e-3;
const MAX_SCALE: f64 = 1e3;

/// How lengths of a certain size are written.
struct Unit {
    symbol: &'static str,
    metres: f64,
    decimals: usize,
}

impl Unit {
    fn for_length(metres: f64) -> Self {
        match metres {
            ..1e4 => Self { symbol: "m", metres: 1.0, decimals: 2 },
            ..1e8 => Self { symbol: "km", metres: 1e3, decimals: 3 },
            _ => Self { symbol: "km", metres: 1e3, decimals: 0 },
        }
    }

    /// A length with all its digits, in groups of three.
    fn write(&self, metres: f64) -> String {
        let mut digits = format!("{:.*}", self.decimals, metres.abs() / self.metres);
        let whole_digits = digits.find('.').unwrap_or(digits.len());
        for place in (1..whole_digits).rev().skip(2).step_by(3) {
            digits.insert(place, ',');
        }
        format!("{}{digits} {}", if metres < 0.0 { "-" } else { "" }, self.symbol)
    }
}

pub(super) fn draw(ui: &Ui, scene: &mut SceneGraph, node: NodeId, form: &mut Form) {
    let parent = scene.lineage(node).nth(1).unwrap_or(SceneGraph::ROOT);
    let distance = scene.local(node).isometry.translation.vector.norm();
    ui.text_colored(ACCENT, scene.name(node));
    ui.text_wrapped(format!("{} from {}", Unit::for_length(distance).write(distance), scene.name(parent)));
    let local = scene.local(node);
    position_fields(ui, &mut local.isometry.translation.vector);
    rotation_fields(ui, &mut local.isometry.rotation);
    scale_field(ui, local);

    let kind = scene.kind(node);
    for fact in kind.facts(scene, node) {
        ui.text_wrapped(fact);
    }
    let widest_key = kind.settings().iter().map(|key| ui.calc_text_size(key)[0]).fold(0.0, f32::max);
    let _width = ui.push_item_width(-widest_key - ui.clone_style().item_spacing[0]);
    for setting in form.settings().iter_mut().filter(|setting| kind.settings().contains(&setting.key)) {
        widget(ui, setting);
    }
}

/// Writes `label`, and has the next field fill the rest of its line.
fn start_line(ui: &Ui, label: &str) {
    ui.align_text_to_frame_padding();
    ui.text_disabled(label);
    ui.same_line_with_pos(ui.calc_text_size("scale ")[0]);
    ui.set_next_item_width(UP_TO_THE_EDGE);
}

/// Each coordinate has a line of its own, on which there is room for all its digits.
fn position_fields(ui: &Ui, position: &mut DVec3) {
    let unit = Unit::for_length(position.norm());
    let speed = (POSITION_SHARE_PER_PIXEL * position.norm()).max(1.0) / unit.metres;
    let farthest = FARTHEST_METRES / unit.metres;
    for (axis, metres) in ["x", "y", "z"].into_iter().zip(position.iter_mut()) {
        start_line(ui, axis);
        // imgui shows what stands before `##`, and uses the printf format after it when the number is typed.
        let format = format!("{}##%.3f", unit.write(*metres));
        let field = Drag::new(format!("##{axis}")).range(-farthest, farthest).speed(speed as f32).flags(EXACT);
        let mut value = *metres / unit.metres;
        if field.display_format(format).build(ui, &mut value) {
            *metres = value * unit.metres;
        }
    }
}

fn rotation_fields(ui: &Ui, rotation: &mut Rotation) {
    ui.text_disabled("rotation about x, y, z");
    ui.set_next_item_width(UP_TO_THE_EDGE);
    // Adding zero turns −0 into 0.
    let mut degrees = <[f64; 3]>::from(rotation.euler_angles()).map(|angle| angle.to_degrees() + 0.0);
    let field = Drag::new("##rotation").range(-360.0, 360.0).speed(DEGREES_PER_PIXEL);
    if field.display_format("%.2f°").flags(EXACT).build_array(ui, &mut degrees) {
        let [roll, pitch, yaw] = degrees.map(f64::to_radians);
        *rotation = Rotation::from_euler_angles(roll, pitch, yaw);
    }
}

fn scale_field(ui: &Ui, local: &mut Transform) {
    start_line(ui, "scale");
    let mut scale = local.scaling();
    let field = Drag::new("##scale").range(MIN_SCALE, MAX_SCALE).speed(SCALE_PER_PIXEL);
    if field.display_format("%.3f ×").flags(EXACT).build(ui, &mut scale) {
        local.set_scaling(scale.clamp(MIN_SCALE, MAX_SCALE));
    }
}

#[test]
fn a_length_is_written_whole_with_its_unit() {
    let written = |metres: f64| Unit::for_length(metres.abs()).write(metres);
    assert_eq!(written(-1.488984e11), "-148,898,400 km");
    assert_eq!(written(6_371_002.0), "6,371.002 km");
    assert_eq!(written(999.999), "1,000.00 m");
    assert_eq!(written(0.0), "0.00 m");
}
