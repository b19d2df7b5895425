//! The key help that `H` shows.

use imgui::Ui;

use super::style::ACCENT;

const COMMON_KEYS: &[(&str, &str)] = &[
    ("Esc", "Capture or release the mouse, to navigate"),
    ("Right button", "Navigate while it is held"),
    ("WASD / ZQSD", "Move, while navigating"),
    ("Space / Shift", "Rise / sink, while navigating"),
    ("F1", "Wireframe"),
    ("F2 to F10", "Open or close a panel"),
    ("F11", "Full screen without panels"),
    ("F12", "Save a screenshot"),
    ("H", "Show or hide these keys"),
];
const KEY_COLUMN: f32 = 130.0;

pub(super) fn draw(ui: &Ui, own_keys: &[(&str, &str)]) {
    for (key, action) in own_keys.iter().chain(COMMON_KEYS) {
        ui.text_colored(ACCENT, key);
        ui.same_line_with_pos(KEY_COLUMN);
        ui.text(action);
    }
}
