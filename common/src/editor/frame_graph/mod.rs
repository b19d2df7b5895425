//! The panel that shows the frame as a diagram, at three levels: its groups, the passes of one group, and one pass.

mod details;
mod diagram;
mod labels;
mod lanes;
mod parts;

use imgui::{StyleColor, Ui};

use super::previews::Previews;
use super::style::Color;
use crate::gl::Texture;
use crate::graph::{Graph, Step};
use crate::math::Size;
use crate::post::FINAL_IMAGE;
use diagram::Card;
use parts::Part;

/// The colours of the cards of a row, in turn. The first three are those of the wires in the planet's chapter.
const COLORS: [Color; 7] = [
    [0.42, 0.66, 1.0, 1.0],
    [0.42, 0.8, 0.52, 1.0],
    [0.98, 0.64, 0.3, 1.0],
    [0.72, 0.6, 0.98, 1.0],
    [0.94, 0.84, 0.4, 1.0],
    [0.36, 0.82, 0.84, 1.0],
    [0.96, 0.54, 0.66, 1.0],
];
/// How much of its colour a group's button has while the group is folded, and while it is not.
const FOLDED_TINT: f32 = 0.22;
const UNFOLDED_TINT: f32 = 0.6;

/// What is unfolded. Both are kept by name, since the passes differ from frame to frame.
#[derive(Default)]
pub(super) struct FrameGraph {
    group: Option<String>,
    pass: Option<String>,
    /// Whether the graph is to run cached passes all the same, so that they make calls.
    runs_cached: bool,
    /// The groups that the frame has named.
    group_names: Vec<&'static str>,
    /// The size of the finished picture.
    screen: Size,
}

impl FrameGraph {
    /// Notes the groups of the frame that has been recorded, and has its calls listed if the panel `is_visible` and has
    /// a pass to show them for.
    pub fn observe(&mut self, graph: &mut Graph, is_visible: bool) {
        graph.group_names().clone_into(&mut self.group_names);
        let shows_calls = is_visible && self.pass.is_some();
        graph.set_listing(shows_calls);
        graph.ignores_cache = shows_calls && self.runs_cached;
    }

    /// Returns the texture that was clicked, if any.
    pub fn draw(&mut self, ui: &Ui, steps: &[Step], graph: &mut Graph, previews: &mut Previews) -> Option<Texture> {
        // This takes in the latest times.
        graph.costs();
        let mut textures = steps.iter().flat_map(|step| &step.outputs).filter_map(|output| output.texture());
        self.screen = textures.find(|texture| texture.label() == FINAL_IMAGE).map(Texture::size).unwrap_or_default();
        let groups = parts::groups(steps, &self.group_names);
        self.group_buttons(ui, &groups);
        let Some(index) = groups.iter().position(|group| Some(group.name) == self.group.as_deref()) else {
            self.draw_groups(ui, &groups, graph, previews);
            return None;
        };

        let group = &groups[index];
        let passes = group.passes();
        ui.text_colored(color(index), group.name);
        ui.same_line();
        if self.pass.is_some() {
            return self.draw_pass(ui, &passes, graph, previews);
        }
        ui.text_disabled(summary(group.milliseconds(graph), passes.len()));
        if let Some(clicked) = self.draw_row(ui, Some(group.name), &passes, graph, previews) {
            self.show(Some(group.name), Some(passes[clicked].name));
        }
        None
    }

    fn show(&mut self, group: Option<&str>, pass: Option<&str>) {
        log::debug!("the frame graph shows {}", pass.or(group).unwrap_or("the groups"));
        self.group = group.map(str::to_owned);
        self.pass = pass.map(str::to_owned);
        self.runs_cached &= pass.is_some();
    }

    /// A button that folds all, and one for each group that unfolds it, or folds it again.
    fn group_buttons(&mut self, ui: &Ui, groups: &[Part]) {
        if ui.button("Whole frame") {
            self.show(None, None);
        }
        for (index, group) in groups.iter().enumerate() {
            let is_unfolded = Some(group.name) == self.group.as_deref();
            let share = if is_unfolded { UNFOLDED_TINT } else { FOLDED_TINT };
            let tinted = diagram::tint(ui.style_color(StyleColor::WindowBg), color(index), share);
            let _color = ui.push_style_color(StyleColor::Button, tinted);
            ui.same_line_with_spacing(0.0, 3.0);
            if ui.button(format!(" {} ", index + 1)) {
                let folds = is_unfolded && self.pass.is_none();
                self.show((!folds).then_some(group.name), None);
            }
            if ui.is_item_hovered() {
                ui.tooltip_text(group.name);
            }
        }
        ui.same_line();
    }

    fn draw_groups(&mut self, ui: &Ui, groups: &[Part], graph: &Graph, previews: &mut Previews) {
        let total = groups.iter().filter_map(|group| group.milliseconds(graph)).reduce(|sum, time| sum + time);
        let passes = groups.iter().map(|group| group.passes().len()).sum();
        ui.text_disabled(format!("{}. Click a group to unfold it.", summary(total, passes)));
        if let Some(clicked) = self.draw_row(ui, None, groups, graph, previews) {
            self.show(Some(groups[clicked].name), None);
        }
    }

    /// The diagram of `parts`, which are the passes of a `group`, or else the groups. Returns the one that was clicked.
    fn draw_row(
        &self,
        ui: &Ui,
        group: Option<&str>,
        parts: &[Part],
        graph: &Graph,
        previews: &mut Previews,
    ) -> Option<usize> {
        // Each row has a window of its own, which remembers how far it was scrolled.
        let _window = ui.child_window(group.unwrap_or("groups")).horizontal_scrollbar(true).begin()?;
        let wires = parts::handovers(parts);
        let mut cards = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            let handed_on: Vec<_> = wires.iter().filter(|wire| wire.from == index).map(|wire| wire.resource).collect();
            cards.push(Card {
                title: if group.is_some() { part.name.to_owned() } else { format!("{}. {}", index + 1, part.name) },
                color: color(index),
                milliseconds: part.milliseconds(graph),
                picture: part.picture(&handed_on, self.screen),
                note: note(part),
            });
        }
        let hint =
            if group.is_some() { "Click for its pictures and its OpenGL calls." } else { "Click for its passes." };
        diagram::draw(ui, &cards, &wires, previews, hint)
    }

    /// The chosen one of a group's `passes`, under a list to choose another from.
    fn draw_pass(&mut self, ui: &Ui, passes: &[Part], graph: &Graph, previews: &mut Previews) -> Option<Texture> {
        let name = self.pass.clone()?;
        let widest = passes.iter().map(|pass| ui.calc_text_size(pass.name)[0]).fold(0.0, f32::max);
        ui.set_next_item_width(widest.max(ui.calc_text_size(&name)[0]) + 2.0 * ui.frame_height());
        let names: Vec<_> = passes.iter().map(|pass| pass.name).collect();
        if let Some(index) = super::settings::pick(ui, "##pass", Some(&name), &names) {
            self.pass = Some(names[index].to_owned());
        }
        // A pass that is not recorded in every frame keeps its place.
        let absent = Part { name: &name, steps: Vec::new() };
        let pass = passes.iter().find(|pass| pass.name == name).unwrap_or(&absent);
        ui.same_line();
        ui.checkbox("Run cached passes", &mut self.runs_cached);
        ui.same_line();
        ui.text_disabled(labels::time(pass.milliseconds(graph)));
        details::draw(ui, pass, graph, previews)
    }
}

fn color(index: usize) -> Color {
    COLORS[index % COLORS.len()]
}

fn summary(milliseconds: Option<f64>, passes: usize) -> String {
    format!("{passes} {}, {}", if passes == 1 { "pass" } else { "passes" }, labels::time(milliseconds))
}

/// What the card of a part says if it has no texture to show.
fn note(part: &Part) -> String {
    match part.outputs().len() {
        0 => "No pass in this frame".to_owned(),
        1 => "Writes a buffer".to_owned(),
        count => format!("Writes {count} buffers"),
    }
}
