//! The frame as boxes and wires. A pass stands one column to the right of the last pass that it depends on.

use std::collections::HashMap;

use imgui::{ButtonFlags, MouseButton, Ui};

use super::previews::Previews;
use super::style::{ACCENT, DIM, PLAIN};
use crate::gl::Texture;
use crate::graph::{Graph, Resource, Step};
use crate::math::Vec2;

const WIDTH: f32 = 200.0;
const GAP: Vec2 = Vec2::new(70.0, 14.0);
const LINE: f32 = 15.0;
const PADDING: f32 = 5.0;
const THUMBNAIL: f32 = 64.0;
const ZOOMS: [f32; 2] = [0.12, 2.5];
/// Below this zoom, text would be a smear, so boxes keep only a title of this size.
const LEGIBLE: f32 = 0.62;
const BOX: [f32; 4] = [0.14, 0.16, 0.18, 1.0];
const WIRE: [f32; 4] = [0.5, 0.6, 0.62, 0.45];

/// A step's box, in the graph's own units.
struct Placed {
    corner: Vec2,
    height: f32,
    /// For each input, and then each output that an earlier step has started: that step, and its output's index.
    sources: Vec<Option<(usize, usize)>>,
}

fn output_height(output: &Resource) -> f32 {
    if matches!(output, Resource::Texture(_)) { THUMBNAIL + PADDING } else { LINE }
}

/// How far down its box a step's output starts.
fn output_top(step: &Step, index: usize) -> f32 {
    (1 + step.inputs.len()) as f32 * LINE + 2.0 * PADDING + step.outputs[..index].iter().map(output_height).sum::<f32>()
}

fn arrange(steps: &[Step]) -> Vec<Placed> {
    let (mut writers, mut columns, mut bottoms) = (HashMap::new(), Vec::new(), vec![0.0; steps.len()]);
    let place = |(index, step): (usize, &Step)| {
        let resources = step.inputs.iter().map(|(_, input)| input).chain(&step.outputs);
        let sources: Vec<Option<(usize, usize)>> = resources.map(|used| writers.get(&used.id()).copied()).collect();
        let column: usize = sources.iter().flatten().map(|&(writer, _)| columns[writer] + 1).max().unwrap_or(0);
        columns.push(column);
        writers.extend(step.outputs.iter().enumerate().map(|(slot, output)| (output.id(), (index, slot))));
        let (corner, height) =
            (Vec2::new(column as f32 * (WIDTH + GAP.x), bottoms[column]), output_top(step, step.outputs.len()));
        bottoms[column] += height + GAP.y;
        Placed { corner, height, sources }
    };
    steps.iter().enumerate().map(place).collect()
}

pub(super) struct FrameGraph {
    pan: Vec2,
    zoom: f32,
}

impl Default for FrameGraph {
    fn default() -> Self {
        Self { pan: Vec2::zeros(), zoom: 1.0 }
    }
}

impl FrameGraph {
    /// Returns the texture that was clicked, if any.
    pub fn draw(&mut self, ui: &Ui, steps: &[Step], graph: &mut Graph, previews: &mut Previews) -> Option<Texture> {
        let placed = arrange(steps);
        let fits = ui.small_button("Fit");
        ui.same_line();
        ui.text_disabled("Drag to pan, wheel to zoom, click a picture to open it");
        let _canvas = ui.child_window("canvas").scroll_bar(false).scrollable(false).begin()?;
        let (origin, room) = (
            Vec2::from(ui.cursor_screen_pos()),
            Vec2::from(ui.content_region_avail()).add_scalar(1.0).sup(&Vec2::repeat(1.0)),
        );
        let extent = placed.iter().fold(GAP, |most, one| most.sup(&(one.corner + Vec2::new(WIDTH, one.height))));
        if fits {
            (self.pan, self.zoom) = (Vec2::zeros(), room.component_div(&extent).min().clamp(ZOOMS[0], ZOOMS[1]));
        }
        let is_click = self.navigate(ui, origin, room);
        // The graph cannot be dragged out of sight.
        self.pan = self.pan.inf(&(room / 2.0)).sup(&(room / 2.0 - extent * self.zoom).inf(&Vec2::zeros()));
        ui.set_window_font_scale(self.zoom.max(LEGIBLE));
        let to_screen = |at: Vec2| -> [f32; 2] { (origin + self.pan + at * self.zoom).into() };
        let is_under_mouse = |from: Vec2, size: Vec2| {
            ui.is_window_hovered() && ui.is_mouse_hovering_rect(to_screen(from), to_screen(from + size))
        };
        let list = ui.get_window_draw_list();
        let write = |at: Vec2, color, text: &str| {
            if self.zoom > LEGIBLE {
                list.add_text(to_screen(at), color, text);
            }
        };

        let is_hovered = |one: &Placed| is_under_mouse(one.corner, Vec2::new(WIDTH, one.height));
        for (step, one) in steps.iter().zip(&placed) {
            for (index, source) in one.sources.iter().enumerate() {
                let Some((writer, slot)) = *source else { continue };
                let from = placed[writer].corner + Vec2::new(WIDTH, output_top(&steps[writer], slot) + LINE / 2.0);
                let down = match index.checked_sub(step.inputs.len()) {
                    None => PADDING + (1 + index) as f32 * LINE,
                    Some(output) => output_top(step, output),
                };
                let (to, bend) = (one.corner + Vec2::y() * (down + LINE / 2.0), Vec2::x() * 0.7 * GAP.x);
                let [a, b, c, d] = [from, from + bend, to - bend, to].map(to_screen);
                let color = if is_hovered(one) || is_hovered(&placed[writer]) { ACCENT } else { WIRE };
                list.add_bezier_curve(a, b, c, d, color).thickness(1.5).build();
            }
        }

        let mut clicked = None;
        for (step, one) in steps.iter().zip(&placed) {
            let (inside, has_run) = (one.corner.add_scalar(PADDING), graph.passes_run().contains(&step.name));
            let far = to_screen(one.corner + Vec2::new(WIDTH, one.height));
            list.add_rect(to_screen(one.corner), far, BOX).filled(true).rounding(4.0 * self.zoom).build();
            let cost = graph.costs().iter().find(|cost| has_run && cost.name == step.name);
            let time = cost.map_or("idle".to_owned(), |cost| format!("{:.1} ms", cost.milliseconds));
            if self.zoom <= LEGIBLE {
                let title = step.name.rsplit('/').next().unwrap_or_default();
                list.with_clip_rect_intersect(to_screen(one.corner), far, || {
                    list.add_text(to_screen(inside), ACCENT, title)
                });
                if is_hovered(one) {
                    ui.tooltip_text(format!("{}, {time}", step.name));
                }
            }
            write(inside, if has_run { ACCENT } else { DIM }, &format!("{:<19.19}{time:>8}", step.name));
            for (row, ((binding, _), source)) in (1..).zip(step.inputs.iter().zip(&one.sources)) {
                write(inside + Vec2::y() * row as f32 * LINE, if source.is_some() { PLAIN } else { DIM }, binding);
            }
            for (slot, output) in step.outputs.iter().enumerate() {
                let at = one.corner + Vec2::new(PADDING, output_top(step, slot));
                let Resource::Texture(texture) = output else {
                    write(at, PLAIN, &format!("{:>27.27}", output.label()));
                    continue;
                };
                let size = Vec2::new(1.6 * THUMBNAIL, THUMBNAIL);
                ui.set_cursor_screen_pos(to_screen(at));
                previews.show_output(ui, &step.name, texture, (size * self.zoom).into());
                write(at + Vec2::x() * (size.x + PADDING), PLAIN, &texture.label().replace('-', "-\n"));
                clicked = clicked.or((is_click && is_under_mouse(at, size)).then(|| texture.clone()));
            }
        }
        clicked
    }

    /// Pans and zooms. Returns whether there was a click that was no drag.
    fn navigate(&mut self, ui: &Ui, origin: Vec2, room: Vec2) -> bool {
        let buttons = ButtonFlags::MOUSE_BUTTON_LEFT | ButtonFlags::MOUSE_BUTTON_MIDDLE;
        let (is_released, io) = (ui.invisible_button_flags("surface", [room.x, room.y], buttons), ui.io());
        if ui.is_item_active() && !ui.is_item_activated() {
            self.pan += Vec2::from(io.mouse_delta);
        }
        if ui.is_item_hovered() && io.mouse_wheel != 0.0 {
            let (zoom, mouse) = (
                (self.zoom * 1.2_f32.powf(io.mouse_wheel)).clamp(ZOOMS[0], ZOOMS[1]),
                Vec2::from(io.mouse_pos) - origin,
            );
            self.pan = mouse - (mouse - self.pan) * zoom / self.zoom;
            self.zoom = zoom;
        }
        is_released && ui.mouse_drag_delta_with_button(MouseButton::Left) == [0.0; 2]
    }
}
