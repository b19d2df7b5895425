//! One pass in full: what it writes, what it reads, and its OpenGL calls.

use std::collections::HashSet;

use imgui::{ListClipper, Ui};

use super::parts::Part;
use crate::editor::fonts::Font;
use crate::editor::previews::Previews;
use crate::editor::style::{ACCENT, DIM, PLAIN};
use crate::gl::Texture;
use crate::graph::Graph;

/// Of the column of outputs and inputs, in pixels.
const RESOURCES_WIDTH: f32 = 210.0;
/// But it takes no more than this share of the window.
const RESOURCES_SHARE: f32 = 0.35;
/// A picture's height over its width.
const PICTURE_SHAPE: f32 = 0.5;

/// Fills the rest of the window. Returns the texture that was clicked, if any.
pub(super) fn draw(ui: &Ui, pass: &Part, graph: &Graph, previews: &mut Previews) -> Option<Texture> {
    // Each pass has windows of its own, which remember how far they were scrolled.
    let _id = ui.push_id(pass.name);
    let width = RESOURCES_WIDTH.min(RESOURCES_SHARE * ui.content_region_avail()[0]);
    let clicked = ui.child_window("resources").size([width, 0.0]).always_vertical_scrollbar(true).build(|| {
        let _wrap = ui.push_text_wrap_pos();
        let clicked = outputs(ui, pass, previews);
        inputs(ui, pass);
        clicked
    });
    ui.same_line();
    ui.child_window("calls").horizontal_scrollbar(true).build(|| calls(ui, pass.name, graph));
    clicked.flatten()
}

fn outputs(ui: &Ui, pass: &Part, previews: &mut Previews) -> Option<Texture> {
    let mut clicked = None;
    let width = ui.content_region_avail()[0];
    ui.text_colored(ACCENT, "Writes");
    for output in pass.outputs() {
        ui.text(output.label());
        let Some(texture) = output.texture() else { continue };
        previews.show_output(ui, pass.name, texture, [width, (PICTURE_SHAPE * width).round()]);
        if ui.is_item_hovered() {
            ui.tooltip_text("Click to open it large.");
        }
        if ui.is_item_clicked() {
            clicked = Some(texture.clone());
        }
    }
    clicked
}

/// Each input by its name in the shader, and by its own if that is another.
fn inputs(ui: &Ui, pass: &Part) {
    let mut seen = HashSet::new();
    for (binding, input) in pass.steps.iter().flat_map(|step| &step.inputs) {
        if seen.is_empty() {
            ui.text_colored(ACCENT, "Reads");
        }
        if seen.insert(input.id()) {
            ui.text(binding);
            if binding.replace('_', "-") != input.label() {
                ui.text_disabled(format!("  ← {}", input.label()));
            }
        }
    }
}

fn calls(ui: &Ui, pass: &str, graph: &Graph) {
    let lines = graph.listing().lines_of_pass(pass);
    if lines.is_empty() {
        ui.text_disabled(format!("The last frame has no record of {pass}."));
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
}
