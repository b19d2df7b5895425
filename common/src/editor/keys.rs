//! The key help that `H` shows.

use imgui::{Condition, Ui};

use super::MARGIN;

const COMMON_KEYS: &[(&str, &str)] = &[
    ("Esc", "Capture or release the mouse, to navigate"),
    ("Right button", "Navigate while it is held"),
    ("WASD / ZQSD", "Move, while navigating"),
    ("Space / Shift", "Rise / sink, while navigating"),
    ("F1", "Wireframe"),
    ("F11", "Full screen without panels"),
    ("F12", "Save a screenshot"),
    ("H", "Show or hide these keys"),
];
const KEY_COLUMN: f32 = 130.0;

pub(super) fn draw(ui: &Ui, own_keys: &[(&str, &str)]) {
    let corner = [ui.io().display_size[0] - MARGIN, MARGIN];
    let window = ui.window("Keys").position(corner, Condition::Always).position_pivot([1.0, 0.0]);
    window.always_auto_resize(true).collapsible(false).build(|| {
        for (key, action) in own_keys.iter().chain(COMMON_KEYS) {
            ui.text_colored(ui.style_color(imgui::StyleColor::CheckMark), key);
            ui.same_line_with_pos(KEY_COLUMN);
            ui.text(action);
        }
    });
}
