//! The demo's readout: a small table in the top left corner of the picture.

use imgui::{DrawListMut, Ui};

use super::style::{ACCENT, Color, MARGIN, PLAIN};

/// Dark enough for white letters over snow.
const PLATE_COLOR: Color = [0.05, 0.06, 0.07, 0.85];
// In pixels.
const PLATE_ROUNDING: f32 = 6.0;
const PADDING: [f32; 2] = [9.0, 6.0];
const COLUMN_GAP: f32 = 10.0;
/// The plate's width is a multiple of this, so that it does not tremble as digits change.
const WIDTH_STEP: f32 = 24.0;

/// Draws the `rows`, each a name and a value, on a picture whose top left corner is `corner`.
pub(super) fn draw(ui: &Ui, list: &DrawListMut, corner: [f32; 2], rows: &[(&str, String)]) {
    if rows.is_empty() {
        return;
    }
    let width_of = |text: &str| ui.calc_text_size(text)[0];
    let names_width = rows.iter().map(|(name, _)| width_of(name)).fold(0.0, f32::max) + COLUMN_GAP;
    let values_width = rows.iter().map(|(_, value)| width_of(value)).fold(0.0, f32::max);
    let row_height = ui.text_line_height_with_spacing();
    let width = WIDTH_STEP * ((names_width + values_width + 2.0 * PADDING[0]) / WIDTH_STEP).ceil();
    let height = (rows.len() - 1) as f32 * row_height + ui.text_line_height() + 2.0 * PADDING[1];

    let [left, top] = corner.map(|at| at + MARGIN);
    list.add_rect([left, top], [left + width, top + height], PLATE_COLOR).filled(true).rounding(PLATE_ROUNDING).build();
    for (index, (name, value)) in rows.iter().enumerate() {
        let y = top + PADDING[1] + index as f32 * row_height;
        list.add_text([left + PADDING[0], y], ACCENT, name);
        list.add_text([left + PADDING[0] + names_width, y], PLAIN, value);
    }
}
