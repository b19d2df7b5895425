//! Where the time goes: frame times, the CPU's scopes as a flame, the GPU's passes, and one-off events.

use anyhow::Result;
use imgui::{ProgressBar, Ui};

use super::style::PLAIN;
use crate::graph::{Graph, PassCost};
use crate::profile::{self, Span};

const PLOTTED_FRAMES: usize = 120;
const ROW: f32 = 18.0;

#[derive(Default)]
pub(super) struct Profiler {
    pub is_paused: bool,
    /// The frames of the plot, oldest first, and the index of the one in the flame.
    frames: Vec<Vec<Span>>,
    chosen: usize,
    costs: Vec<PassCost>,
}

/// When a frame's first scope starts, and how long it is until its last one ends.
fn extent(frame: &[Span]) -> (f64, f64) {
    let start = frame.iter().fold(f64::INFINITY, |first, span| span.start.min(first));
    (start, frame.iter().fold(1e-3, |last, span| (span.start + span.milliseconds - start).max(last)))
}

impl Profiler {
    /// Returns the outcome of an export.
    pub fn draw(&mut self, ui: &Ui, graph: &mut Graph, demo: &str) -> Option<Result<String>> {
        let history = profile::history();
        if !self.is_paused {
            self.frames =
                history.frames.range(history.frames.len().saturating_sub(PLOTTED_FRAMES)..).cloned().collect();
            (self.chosen, self.costs) = (self.frames.len().saturating_sub(1), graph.costs().to_vec());
        }
        ui.checkbox("Pause", &mut self.is_paused);
        ui.same_line();
        let exported = ui.button("Export trace").then(|| {
            let path = crate::files::unused(&format!("{demo}-trace"), "json");
            history.write_trace(&path).map(|()| format!("wrote {}", path.display()))
        });
        ui.same_line();
        ui.text_disabled("Click the plot for an earlier frame.");
        self.plot(ui);
        self.frames.get(self.chosen).inspect(|frame| flame(ui, frame));

        ui.columns(2, "lists", false);
        let total: f64 = self.costs.iter().map(|cost| cost.milliseconds).sum();
        ui.text_disabled(format!("GPU, {total:.2} ms"));
        for cost in &self.costs {
            let bar = ProgressBar::new((cost.milliseconds / total.max(1e-9)) as f32);
            bar.size([90.0, ui.text_line_height()]).overlay_text("").build(ui);
            ui.same_line();
            ui.text(format!("{:>7.2} ms  {}", cost.milliseconds, cost.name));
        }
        ui.next_column();
        ui.text_disabled("Events, latest first");
        for event in history.events.iter().rev() {
            ui.text(format!("{:>7.1} s {:>7.1} ms  {}", event.start / 1e3, event.milliseconds, event.name));
        }
        ui.columns(1, "lists", false);
        exported
    }

    fn plot(&mut self, ui: &Ui) {
        let times: Vec<f32> = self.frames.iter().map(|frame| extent(frame).1 as f32).collect();
        let mut sorted = times.clone();
        sorted.sort_by(f32::total_cmp);
        let Some(median) = sorted.get(sorted.len() / 2) else { return };
        ui.same_line();
        ui.text(format!("Median {median:.1} ms"));
        let (left, width) = (ui.cursor_screen_pos()[0], ui.content_region_avail()[0].max(1.0));
        let plot = ui.plot_histogram("##frames", &times).scale_min(0.0).scale_max(2.5 * median);
        plot.graph_size([width, 50.0]).build();
        if ui.is_item_clicked() {
            let index = (ui.io().mouse_pos[0] - left) / width * times.len() as f32;
            (self.is_paused, self.chosen) = (true, (index as usize).min(times.len() - 1));
        }
    }
}

fn flame(ui: &Ui, frame: &[Span]) {
    let ((start, length), [left, top], list) = (extent(frame), ui.cursor_screen_pos(), ui.get_window_draw_list());
    let width = ui.content_region_avail()[0];
    for span in frame {
        let [from, to] =
            [0.0, span.milliseconds].map(|after| left + width * ((span.start + after - start) / length) as f32);
        let (near, far) = (
            [from, top + ROW * span.depth as f32],
            [(to - 1.0).max(from + 1.0), top + ROW * (span.depth + 1) as f32 - 1.0],
        );
        let [red, green, blue, _] =
            crc32fast::hash(span.name.as_bytes()).to_le_bytes().map(|byte| f32::from(byte) / 1200.0);
        list.add_rect(near, far, [0.15 + red, 0.28 + green, 0.25 + blue]).filled(true).build();
        let names = [span.name.as_str(), span.name.rsplit('/').next().unwrap_or_default()];
        if let Some(name) = names.iter().find(|name| ui.calc_text_size(name)[0] + 4.0 < to - from) {
            list.add_text([from + 3.0, near[1] + 2.0], PLAIN, name);
        }
        if ui.is_window_hovered() && ui.is_mouse_hovering_rect(near, far) {
            ui.tooltip_text(format!("{}: {:.3} ms", span.name, span.milliseconds));
        }
    }
    ui.dummy([width, ROW * frame.iter().fold(3, |rows, span| rows.max(span.depth + 1)) as f32]);
}
