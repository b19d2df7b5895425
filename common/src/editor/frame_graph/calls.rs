//! The OpenGL calls of the selected pass, beside the boxes.

use imgui::{ListClipper, Ui};

use crate::editor::fonts::Font;
use crate::editor::style::{ACCENT, DIM, PLAIN};
use crate::graph::Graph;

/// The pass whose calls are shown.
pub(super) struct Selection {
    pub pass: String,
    /// Whether the graph is to run cached passes all the same, so that they make calls.
    pub runs_cached: bool,
}

impl Selection {
    /// Fills the rest of the window. Returns whether it is to stay open.
    pub fn draw(&mut self, ui: &Ui, graph: &Graph) -> bool {
        let _group = ui.begin_group();
        let stays_open = !ui.small_button("Close");
        ui.same_line();
        let switch = if self.runs_cached { "Skip cached passes###cache" } else { "Run cached passes###cache" };
        if ui.small_button(switch) {
            self.runs_cached = !self.runs_cached;
        }

        // Each pass has a window of its own, which remembers how far it was scrolled.
        let Some(_window) = ui.child_window(&self.pass).horizontal_scrollbar(true).begin() else { return stays_open };
        let lines = graph.listing().lines_of_pass(&self.pass);
        if lines.is_empty() {
            ui.text_disabled(format!("The last frame has no record of {}.", self.pass));
        }
        let _font = Font::Code.push(ui);
        for index in ListClipper::new(lines.len() as i32).begin(ui).iter() {
            let line = &lines[index as usize];
            let color = match line.chars().next() {
                Some('/') => ACCENT,
                Some(' ') => DIM,
                _ => PLAIN,
            };
            ui.text_colored(color, line);
        }
        stays_open
    }
}
