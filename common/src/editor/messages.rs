//! The lines at the bottom of the window: errors in shaders, the demo's caption, and the outcome of the last click.

use std::time::{Duration, Instant};

use anyhow::Result;
use imgui::{Condition, Ui, WindowFlags, sys};

use super::overlay::Rect;
use super::style::{ALARM, Color, MARGIN, PLAIN};

/// How long an outcome stays up.
const OUTCOME_TIME: Duration = Duration::from_secs(6);
/// Lines wrap at this share of the window's width.
const WRAP_SHARE: f32 = 0.7;

struct Outcome {
    text: String,
    color: Color,
    since: Instant,
}

/// Remembers the latest outcome for as long as it is shown.
#[derive(Default)]
pub(super) struct Messages {
    outcome: Option<Outcome>,
}

impl Messages {
    /// Shows the outcome of something for a few seconds, and logs it unless it is showing already.
    pub fn report(&mut self, outcome: Result<String>) {
        let level = if outcome.is_ok() { log::Level::Info } else { log::Level::Error };
        let color = if outcome.is_ok() { PLAIN } else { ALARM };
        let text = outcome.unwrap_or_else(|error| format!("{error:#}"));
        if self.outcome.as_ref().is_none_or(|showing| showing.text != text) {
            log::log!(level, "{text}");
        }
        self.outcome = Some(Outcome { text, color, since: Instant::now() });
    }

    /// Draws the lines over all panels, if there are any, and returns where they are.
    pub fn draw(&mut self, ui: &Ui, shader_errors: &[&str], caption: Option<&str>) -> Option<Rect> {
        if self.outcome.as_ref().is_some_and(|outcome| outcome.since.elapsed() > OUTCOME_TIME) {
            self.outcome = None;
        }
        if shader_errors.is_empty() && caption.is_none() && self.outcome.is_none() {
            return None;
        }
        let [width, height] = ui.io().display_size;
        let window = ui
            .window("Messages")
            .position([width / 2.0, height - MARGIN], Condition::Always)
            .position_pivot([0.5, 1.0])
            .flags(WindowFlags::NO_SAVED_SETTINGS | WindowFlags::NO_DOCKING)
            .no_decoration()
            .no_inputs()
            .always_auto_resize(true)
            .focus_on_appearing(false);
        let _window = window.begin()?;
        #[allow(unsafe_code)]
        // SAFETY: a window is current.
        unsafe {
            sys::igBringWindowToDisplayFront(sys::igGetCurrentWindow())
        };

        let _wrap = ui.push_text_wrap_pos_with_pos(WRAP_SHARE * width);
        for error in shader_errors {
            ui.text_colored(ALARM, error);
        }
        if let Some(caption) = caption {
            ui.text_colored(PLAIN, caption);
        }
        if let Some(outcome) = &self.outcome {
            ui.text_colored(outcome.color, &outcome.text);
        }
        Some(Rect::of_window(ui))
    }
}
