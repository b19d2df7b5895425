//! Where the time goes: frame times, the CPU's scopes as a flame graph, the GPU's passes, and one-off events.

use anyhow::Result;
use imgui::{ProgressBar, Ui};

use super::fonts::Font;
use super::style::PLAIN;
use crate::files;
use crate::graph::{Graph, PassCost};
use crate::profile::{self, History, Span};

const PLOTTED_FRAMES: usize = 120;
const PLOT_HEIGHT: f32 = 50.0;
/// The top of the plot is at this many times the median frame.
const PLOT_RANGE_IN_MEDIANS: f32 = 2.5;
const PASS_BAR_WIDTH: f32 = 90.0;
/// Times that are divided by count as at least this many milliseconds.
const SHORTEST_MILLISECONDS: f64 = 1e-3;

/// The pixels that each level of the flame graph takes.
const FLAME_ROW_HEIGHT: f32 = 18.0;
/// Room is kept for this many levels, so that what is under the flame graph seldom jumps.
const MIN_FLAME_ROWS: usize = 3;
/// Where a scope's name starts in its bar, and the pixels that the bar must have beyond the name's own.
const FLAME_TEXT_INSET: [f32; 2] = [3.0, 1.0];
const FLAME_TEXT_SLACK: f32 = 4.0;
/// The colours of the bars start from this, and each channel is raised by up to the variation.
const FLAME_BASE_COLOR: [f32; 3] = [0.15, 0.28, 0.25];
const FLAME_COLOR_VARIATION: f32 = 0.2125;

#[derive(Default)]
pub(super) struct Profiler {
    pub is_paused: bool,
    /// The frames of the plot, oldest first.
    frames: Vec<Vec<Span>>,
    /// The index of the one in the flame graph.
    chosen: usize,
    costs: Vec<PassCost>,
}

impl Profiler {
    /// Returns the outcome of an export.
    pub fn draw(&mut self, ui: &Ui, graph: &mut Graph, demo: &str) -> Option<Result<String>> {
        let history = profile::history();
        if !self.is_paused {
            self.take_latest(&history, graph);
        }
        ui.checkbox("Pause", &mut self.is_paused);
        ui.same_line();
        let exported = if ui.button("Export trace") { Some(export_trace(&history, demo)) } else { None };
        ui.same_line();
        ui.text_disabled("Click the plot for an earlier frame.");
        self.plot(ui);
        if let Some(frame) = self.frames.get(self.chosen) {
            flame_graph(ui, frame);
        }

        let _font = Font::Code.push(ui);
        ui.columns(2, "lists", false);
        pass_list(ui, &self.costs);
        ui.next_column();
        event_list(ui, &history);
        ui.columns(1, "lists", false);
        exported
    }

    fn take_latest(&mut self, history: &History, graph: &mut Graph) {
        let first = history.frames.len().saturating_sub(PLOTTED_FRAMES);
        self.frames = history.frames.range(first..).cloned().collect();
        self.chosen = self.frames.len().saturating_sub(1);
        self.costs = graph.costs().to_vec();
    }

    /// A bar for each frame. A click on one pauses on it.
    fn plot(&mut self, ui: &Ui) {
        let times: Vec<f32> = self.frames.iter().map(|frame| duration(frame) as f32).collect();
        let mut sorted = times.clone();
        sorted.sort_by(f32::total_cmp);
        let Some(median) = sorted.get(sorted.len() / 2) else { return };
        ui.same_line();
        ui.text(format!("Median {median:.1} ms"));

        let left = ui.cursor_screen_pos()[0];
        let width = ui.content_region_avail()[0].max(1.0);
        let plot = ui.plot_histogram("##frames", &times).scale_min(0.0).scale_max(PLOT_RANGE_IN_MEDIANS * median);
        plot.graph_size([width, PLOT_HEIGHT]).build();
        if ui.is_item_clicked() {
            let index = (ui.io().mouse_pos[0] - left) / width * times.len() as f32;
            self.chosen = (index as usize).min(times.len() - 1);
            self.is_paused = true;
        }
    }
}

fn export_trace(history: &History, demo: &str) -> Result<String> {
    let path = files::unused(&format!("{demo}-trace"), "json");
    history.write_trace(&path)?;
    Ok(format!("wrote {}", path.display()))
}

/// Each pass, with its share of the GPU's time as a bar.
fn pass_list(ui: &Ui, costs: &[PassCost]) {
    let total: f64 = costs.iter().map(|cost| cost.milliseconds).sum();
    ui.text_disabled(format!("GPU, {total:.2} ms"));
    for cost in costs {
        let share = cost.milliseconds / total.max(SHORTEST_MILLISECONDS);
        ProgressBar::new(share as f32).size([PASS_BAR_WIDTH, ui.text_line_height()]).overlay_text("").build(ui);
        ui.same_line();
        ui.text(format!("{:>7.2} ms  {}", cost.milliseconds, cost.name));
    }
}

fn event_list(ui: &Ui, history: &History) {
    ui.text_disabled("Events, latest first");
    for event in history.events.iter().rev() {
        ui.text(format!("{:>7.1} s {:>7.1} ms  {}", event.start / 1e3, event.milliseconds, event.name));
    }
}

/// When a frame's first scope starts.
fn start(frame: &[Span]) -> f64 {
    frame.iter().map(|span| span.start).fold(f64::INFINITY, f64::min)
}

/// The milliseconds from then until its last scope ends.
fn duration(frame: &[Span]) -> f64 {
    let start = start(frame);
    frame.iter().map(|span| span.start + span.milliseconds - start).fold(SHORTEST_MILLISECONDS, f64::max)
}

/// Each scope as a bar along the frame's time, under the scope that surrounds it.
fn flame_graph(ui: &Ui, frame: &[Span]) {
    let [left, top] = ui.cursor_screen_pos();
    let width = ui.content_region_avail()[0];
    let frame_start = start(frame);
    let frame_duration = duration(frame);
    let x_at = |time: f64| left + width * ((time - frame_start) / frame_duration) as f32;
    for span in frame {
        let corner = [x_at(span.start), top + FLAME_ROW_HEIGHT * span.depth as f32];
        flame_bar(ui, span, corner, x_at(span.start + span.milliseconds) - corner[0]);
    }
    let rows = frame.iter().map(|span| span.depth + 1).fold(MIN_FLAME_ROWS, usize::max);
    ui.dummy([width, FLAME_ROW_HEIGHT * rows as f32]);
}

fn flame_bar(ui: &Ui, span: &Span, [left, top]: [f32; 2], width: f32) {
    // A pixel is left free between neighbours, but no bar is narrower than a pixel.
    let bottom_right = [left + (width - 1.0).max(1.0), top + FLAME_ROW_HEIGHT - 1.0];
    let list = ui.get_window_draw_list();
    list.add_rect([left, top], bottom_right, color_of(&span.name)).filled(true).build();

    let short_name = span.name.rsplit('/').next().unwrap_or_default();
    let fits = |name: &&str| ui.calc_text_size(name)[0] + FLAME_TEXT_SLACK < width;
    if let Some(name) = [span.name.as_str(), short_name].into_iter().find(fits) {
        list.add_text([left + FLAME_TEXT_INSET[0], top + FLAME_TEXT_INSET[1]], PLAIN, name);
    }
    if ui.is_window_hovered() && ui.is_mouse_hovering_rect([left, top], bottom_right) {
        ui.tooltip_text(format!("{}: {:.3} ms", span.name, span.milliseconds));
    }
}

/// A colour from the hash of `name`, so that a scope keeps it from frame to frame.
fn color_of(name: &str) -> [f32; 3] {
    let bytes = crc32fast::hash(name.as_bytes()).to_le_bytes();
    std::array::from_fn(|channel| FLAME_BASE_COLOR[channel] + FLAME_COLOR_VARIATION * f32::from(bytes[channel]) / 255.0)
}
