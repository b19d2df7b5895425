//! One texture, large, with controls for what to show of it and the value under the cursor.

use imgui::{Drag, SliderFlags, Ui};

use super::previews::Previews;
use super::resources::describe;
use super::settings::pick;
use crate::gl::Shape;
use crate::math::Vec2;
use crate::post::inspect::Lens;

const CHANNELS: [&str; 5] = ["colour", "r", "g", "b", "a"];

pub(super) fn draw(ui: &Ui, lens: &mut Lens, previews: &mut Previews) {
    ui.text(format!("{}: {}", lens.texture.label(), describe(&lens.texture)));
    controls(ui, lens);
    let size = lens.texture.size().map(|side| (side >> lens.level).max(1) as f32);
    let [width, height] = ui.content_region_avail();
    let zoom = (width / size[0]).min((height - ui.text_line_height_with_spacing()) / size[1]).max(0.0);
    let (corner, shown) = (Vec2::from(ui.cursor_screen_pos()), size.map(|side| side * zoom));
    previews.show(ui, "image", lens, shown);
    if !ui.is_item_hovered() {
        return ui.text_disabled("Point at a texel for its value");
    }
    let at = (Vec2::from(ui.io().mouse_pos) - corner).component_div(&Vec2::from(shown));
    let uv = Vec2::new(at.x, 1.0 - at.y);
    if let Some(texel) = previews.pick(lens, uv) {
        let values: Vec<_> = texel.iter().take(lens.texture.format().channels()).map(f32::to_string).collect();
        let [x, y] = [0, 1].map(|axis| (uv[axis] * size[axis]) as u32);
        ui.text(format!("({x}, {y})  {}", values.join("  ")));
    }
}

fn controls(ui: &Ui, lens: &mut Lens) {
    let _width = ui.push_item_width(80.0);
    let names = CHANNELS.into_iter().take(1 + lens.texture.format().channels());
    if let Some(index) = pick(ui, "channel", CHANNELS[lens.channel.map_or(0, |channel| channel as usize + 1)], names) {
        lens.channel = (index as u32).checked_sub(1);
    }
    let slider = |label, last: u32, value: &mut u32| {
        if last > 0 {
            ui.same_line();
            ui.slider_config(label, 0, last).flags(SliderFlags::ALWAYS_CLAMP).build(value);
        }
    };
    let thinning = if matches!(lens.texture.shape(), Shape::Volume(_)) { lens.level } else { 0 };
    slider("layer", (lens.texture.layers() >> thinning).max(1) - 1, lens.layer.get_or_insert(0));
    slider("mip", lens.texture.levels() - 1, &mut lens.level);
    ui.same_line();
    if ui.checkbox("range", &mut lens.range.is_some()) {
        lens.range = lens.range.xor(Some([0.0, 1.0]));
    }
    if let Some(range) = &mut lens.range {
        ui.same_line();
        ui.set_next_item_width(150.0);
        Drag::new("##ends")
            .speed(0.005 * (range[1] - range[0]).abs().max(1e-9))
            .display_format("%g")
            .flags(SliderFlags::NO_ROUND_TO_FORMAT)
            .build_array(ui, range);
    }
}
