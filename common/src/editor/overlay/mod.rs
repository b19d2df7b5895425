//! What floats along the bottom of the picture: the card at the start, the legend, and the answer to the last key.
//! It is part of the interface, so no screenshot has it.

mod placement;
mod plate;

use imgui::{DrawListMut, Ui};

pub(super) use placement::Rect;

use super::{Notice, Subject};
use placement::{Align, Shelf};
use plate::Plate;

/// How long the answer to a key stays up.
const ANSWER_SECONDS: f32 = 5.0;
const FADE_SECONDS: f32 = 0.3;
/// No redraw counts for more than this many seconds, so that a slow frame does not use up an answer's time.
const LONGEST_STEP_SECONDS: f32 = 0.5;

/// The state of the plates over one window's picture.
#[derive(Default)]
pub(super) struct Overlay {
    /// Whether the user has tried anything yet, which sends the card away.
    pub has_been_used: bool,
    pub is_mouse_captured: bool,
    /// The panels that floated in the last redraw.
    pub panels: Vec<Rect>,
    /// Where the messages were in the last redraw.
    pub messages: Option<Rect>,
    card: Notice,
    card_opacity: f32,
    legend: Option<Notice>,
    answer: Notice,
    answer_seconds_left: f32,
}

impl Overlay {
    /// Shows the answer to a key, in place of the last one.
    pub fn answer(&mut self, notice: Notice) {
        log::debug!("notice: {notice}");
        self.answer = notice;
        self.answer_seconds_left = ANSWER_SECONDS;
    }

    /// Takes the last answer away.
    pub fn clear_answer(&mut self) {
        self.answer_seconds_left = 0.0;
    }

    /// Lets `seconds` pass, and takes the words that `subject` has now.
    pub fn advance(&mut self, subject: &dyn Subject, seconds: f64) {
        let seconds = (seconds as f32).min(LONGEST_STEP_SECONDS);
        self.answer_seconds_left = (self.answer_seconds_left - seconds).max(0.0);
        let fading = if self.has_been_used { -seconds } else { seconds };
        self.card_opacity = (self.card_opacity + fading / FADE_SECONDS).clamp(0.0, 1.0);
        if self.card_opacity > 0.0 {
            self.card = subject.guide().card();
        }
        self.legend =
            subject.legend().map(|legend| if self.is_mouse_captured { legend.while_captured() } else { legend });
    }

    /// Draws over the `picture`. What lasts goes into `list`, under the panels; the answer goes over them.
    pub fn draw(&self, ui: &Ui, list: &DrawListMut, picture: Rect) {
        let mut shelf = Shelf::new(picture, &self.panels, self.messages);
        let mut show = |list: &DrawListMut, notice: &Notice, align: Align, opacity: f32| {
            if opacity > 0.0 {
                let plate = Plate::lay_out(ui, notice, shelf.width());
                if let Some(corner) = shelf.place(plate.size, align) {
                    plate.draw(list, corner, opacity);
                }
            }
        };
        if self.is_mouse_captured {
            show(list, &Notice::default().key("Esc", "Release the mouse"), Align::Centre, 1.0);
        }
        if let Some(legend) = &self.legend {
            show(list, legend, Align::Right, 1.0);
        }
        let answer_opacity = (self.answer_seconds_left / FADE_SECONDS).min(1.0);
        show(&ui.get_foreground_draw_list(), &self.answer, Align::Centre, answer_opacity);
        // The card would jump out of an answer's way as it fades, so it goes at once.
        if answer_opacity == 0.0 {
            show(list, &self.card, Align::Right, self.card_opacity);
        }
    }
}
