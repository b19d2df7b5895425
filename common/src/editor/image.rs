//! One texture, large, with controls for what to show of it and the value under the cursor.

use imgui::{Drag, SliderFlags, Ui};

use super::previews::Previews;
use super::settings::pick;
use super::slider::Slider;
use super::textures::describe;
use crate::gl::Shape;
use crate::math::Vec2;
use crate::post::inspect::Lens;

/// The choices of channel. The first shows them all.
const CHANNELS: [&str; 5] = ["colour", "r", "g", "b", "a"];
const CONTROL_WIDTH: f32 = 80.0;
const RANGE_WIDTH: f32 = 150.0;
/// Dragging an end of the range by a pixel moves it by this share of the range.
const RANGE_DRAG_SHARE: f32 = 0.005;
/// A range whose ends have met counts as this wide, so that they can be dragged apart.
const MIN_RANGE_SPAN: f32 = 1e-9;

pub(super) fn draw(ui: &Ui, lens: &mut Lens, previews: &mut Previews) {
    ui.text(format!("{}: {}", lens.texture.label(), describe(&lens.texture)));
    controls(ui, lens);

    let texels = Vec2::from(lens.texture.size().map(|side| (side >> lens.level).max(1) as f32));
    // A line under the picture is kept for the value.
    let room = Vec2::from(ui.content_region_avail()) - Vec2::y() * ui.text_line_height_with_spacing();
    let zoom = room.component_div(&texels).min().max(0.0);
    let size = texels * zoom;
    let corner = Vec2::from(ui.cursor_screen_pos());
    previews.show(ui, "image", lens, size.into());
    if !ui.is_item_hovered() {
        ui.text_disabled("Point at a texel for its value");
        return;
    }

    let from_top_left = (Vec2::from(ui.io().mouse_pos) - corner).component_div(&size);
    let uv = Vec2::new(from_top_left.x, 1.0 - from_top_left.y);
    if let Some(value) = previews.pick(lens, uv) {
        let channels: Vec<_> = value.iter().take(lens.texture.format().channels()).map(f32::to_string).collect();
        let texel = uv.component_mul(&texels);
        ui.text(format!("({}, {})  {}", texel.x as u32, texel.y as u32, channels.join("  ")));
    }
}

/// The row of controls above the picture.
fn controls(ui: &Ui, lens: &mut Lens) {
    let _width = ui.push_item_width(CONTROL_WIDTH);
    let current = lens.channel.map_or(CHANNELS[0], |channel| CHANNELS[channel as usize + 1]);
    if let Some(index) = pick(ui, "channel", Some(current), &CHANNELS[..=lens.texture.format().channels()]) {
        lens.channel = (index as u32).checked_sub(1);
    }
    // A volume's mipmaps have ever fewer slices, while an array's keep all their layers.
    let layer_count = match lens.texture.shape() {
        Shape::Volume(slices) => (slices >> lens.level).max(1),
        _ => lens.texture.layers(),
    };
    index_slider(ui, "layer", layer_count, lens.layer.get_or_insert(0));
    index_slider(ui, "mip", lens.texture.levels(), &mut lens.level);
    range_controls(ui, &mut lens.range);
}

/// A slider that chooses one of `count` things, if there is a choice.
fn index_slider(ui: &Ui, label: &str, count: u32, index: &mut u32) {
    if count > 1 {
        ui.same_line();
        Slider { ends: [0, count - 1], is_logarithmic: false, decimals: 0, unit: "" }.draw(ui, label, index);
    }
}

/// Lets the user choose the values that become black and white.
fn range_controls(ui: &Ui, range: &mut Option<[f32; 2]>) {
    ui.same_line();
    let mut has_range = range.is_some();
    if ui.checkbox("range", &mut has_range) {
        *range = has_range.then_some([0.0, 1.0]);
    }
    if let Some(ends) = range {
        let span = (ends[1] - ends[0]).abs().max(MIN_RANGE_SPAN);
        ui.same_line();
        ui.set_next_item_width(RANGE_WIDTH);
        let drag = Drag::new("##ends").speed(RANGE_DRAG_SHARE * span).display_format("%g");
        drag.flags(SliderFlags::NO_ROUND_TO_FORMAT).build_array(ui, ends);
    }
}
