//! Draws a [`Notice`] on a dark plate, which can be read over snow and has an edge that shows against space.

use imgui::{DrawListMut, Ui};

use crate::editor::notice::{Mark, Notice};
use crate::editor::style::{ACCENT, Color, PLAIN};

const PLATE_COLOR: Color = [0.06, 0.07, 0.08, 0.95];
const EDGE_COLOR: Color = [1.0, 1.0, 1.0, 0.14];
const KEY_CAP_COLOR: Color = [0.16, 0.25, 0.25, 1.0];
const SWATCH_EDGE_COLOR: Color = [1.0, 1.0, 1.0, 0.45];
const ROW_COLOR: Color = [0.86, 0.89, 0.9, 1.0];
const REMARK_COLOR: Color = [0.72, 0.76, 0.78, 1.0];

// The layout, in pixels.
const WIDEST_PLATE: f32 = 420.0;
const PADDING: [f32; 2] = [12.0, 9.0];
const PLATE_ROUNDING: f32 = 7.0;
const MARK_ROUNDING: f32 = 3.0;
const KEY_CAP_PADDING: [f32; 2] = [6.0, 1.0];
const SWATCH_WIDTH: f32 = 22.0;
const COLUMN_GAP: f32 = 9.0;
const ROW_GAP: f32 = 6.0;

/// A piece of a plate. Its `corner` is measured from the plate's.
enum Piece {
    Text { corner: [f32; 2], text: String, color: Color },
    Patch { corner: [f32; 2], size: [f32; 2], color: Color, edge: Color },
}

/// A notice that has been laid out.
pub(super) struct Plate {
    pub size: [f32; 2],
    widest: f32,
    pieces: Vec<Piece>,
}

impl Plate {
    /// Breaks the lines of `notice` so that it is at most `room` pixels wide.
    pub fn lay_out(ui: &Ui, notice: &Notice, room: f32) -> Self {
        let mark_width = notice.rows.iter().map(|(mark, _)| width_of(ui, mark)).fold(0.0, f32::max);
        let mut plate = Self { size: [0.0, PADDING[1]], widest: room.min(WIDEST_PLATE), pieces: Vec::new() };
        if !notice.heading.is_empty() {
            plate.add_text(ui, &notice.heading, PADDING[0], PLAIN);
        }
        for (mark, text) in &notice.rows {
            plate.add_mark(ui, mark, mark_width);
            match mark {
                Mark::Nothing => plate.add_text(ui, text, PADDING[0], REMARK_COLOR),
                _ => plate.add_text(ui, text, PADDING[0] + mark_width + COLUMN_GAP, ROW_COLOR),
            }
        }
        plate.size[1] += PADDING[1] - ROW_GAP;
        plate
    }

    /// Starts a row with a key cap or a swatch of this `width`.
    fn add_mark(&mut self, ui: &Ui, mark: &Mark, width: f32) {
        let top = self.size[1];
        let corner = [PADDING[0], top - KEY_CAP_PADDING[1]];
        let size = [width, ui.text_line_height() + 2.0 * KEY_CAP_PADDING[1]];
        match mark {
            Mark::Key(key) => {
                self.pieces.push(Piece::Patch { corner, size, color: KEY_CAP_COLOR, edge: KEY_CAP_COLOR });
                let left = PADDING[0] + 0.5 * (width - ui.calc_text_size(key)[0]);
                self.pieces.push(Piece::Text { corner: [left, top], text: key.clone(), color: ACCENT });
            }
            &Mark::Swatch([red, green, blue]) => {
                self.pieces.push(Piece::Patch {
                    corner,
                    size,
                    color: [red, green, blue, 1.0],
                    edge: SWATCH_EDGE_COLOR,
                });
            }
            Mark::Nothing => {}
        }
    }

    /// Ends a row with `text`, and grows to hold it.
    fn add_text(&mut self, ui: &Ui, text: &str, left: f32, color: Color) {
        let measure = |text: &str| ui.calc_text_size(text)[0];
        for line in wrapped(text, self.widest - left - PADDING[0], measure) {
            self.size[0] = self.size[0].max(left + measure(&line) + PADDING[0]);
            self.pieces.push(Piece::Text { corner: [left, self.size[1]], text: line, color });
            self.size[1] += ui.text_line_height();
        }
        self.size[1] += ROW_GAP;
    }

    /// Draws it with its top left corner at `origin`.
    pub fn draw(&self, list: &DrawListMut, origin: [f32; 2], opacity: f32) {
        let faded = |[red, green, blue, alpha]: Color| [red, green, blue, alpha * opacity];
        let placed = |[x, y]: [f32; 2]| [origin[0] + x, origin[1] + y];
        let patch = |corner: [f32; 2], size: [f32; 2], color: Color, edge: Color, rounding: f32| {
            let far_corner = placed([corner[0] + size[0], corner[1] + size[1]]);
            list.add_rect(placed(corner), far_corner, faded(color)).rounding(rounding).filled(true).build();
            list.add_rect(placed(corner), far_corner, faded(edge)).rounding(rounding).build();
        };
        patch([0.0; 2], self.size, PLATE_COLOR, EDGE_COLOR, PLATE_ROUNDING);
        for piece in &self.pieces {
            match piece {
                Piece::Text { corner, text, color } => list.add_text(placed(*corner), faded(*color), text),
                &Piece::Patch { corner, size, color, edge } => patch(corner, size, color, edge, MARK_ROUNDING),
            }
        }
    }
}

/// The least width of `mark`, in pixels.
fn width_of(ui: &Ui, mark: &Mark) -> f32 {
    match mark {
        Mark::Key(key) => (ui.calc_text_size(key)[0] + 2.0 * KEY_CAP_PADDING[0]).max(SWATCH_WIDTH),
        Mark::Swatch(_) => SWATCH_WIDTH,
        Mark::Nothing => 0.0,
    }
}

/// `text` in lines that `measure` at most `width`. A word that is wider than that gets a line to itself.
fn wrapped(text: &str, width: f32, measure: impl Fn(&str) -> f32) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if measure(&format!("{line} {word}")) <= width => *line = format!("{line} {word}"),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

#[test]
fn lines_break_between_words() {
    let lines = wrapped("to be or notwithstanding to", 8.0, |text| text.len() as f32);
    assert_eq!(lines, ["to be or", "notwithstanding", "to"]);
}
