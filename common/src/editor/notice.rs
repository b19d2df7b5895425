//! The words that a window shows over the picture.

use std::fmt;

/// A heading with a few rows under it: what a key has done and how to undo that, or the legend of a picture.
///
/// ```
/// # use groundup_common::app::Notice;
/// let notice = Notice::new("Shadows are off").key("B", "Turn them on");
/// assert_eq!(notice.to_string(), "Shadows are off | B: Turn them on");
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Notice {
    pub(super) heading: String,
    pub(super) rows: Vec<(Mark, String)>,
}

/// What stands at the start of a row.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Mark {
    Key(String),
    Swatch([f32; 3]),
    /// The row is a remark, and takes the whole width.
    Nothing,
}

impl Notice {
    /// One with no rows yet.
    pub fn new(heading: impl Into<String>) -> Self {
        Self { heading: heading.into(), rows: Vec::new() }
    }

    /// Says that `key` has switched `what` on or off, and will switch it back.
    pub fn switched(what: &str, is_on: bool, key: &str) -> Self {
        let (state, undo) = if is_on { ("on", "Switch off") } else { ("off", "Switch on") };
        Self::new(format!("{what}: {state}")).key(key, undo)
    }

    /// Adds a key, with what it does. The key that undoes a change comes first.
    #[must_use]
    pub fn key(self, key: impl ToString, action: impl Into<String>) -> Self {
        self.row(Mark::Key(key.to_string()), action.into())
    }

    /// Adds a colour, with what it means. Red, green and blue run from 0 to 1, as the picture shows them.
    #[must_use]
    pub fn swatch(self, color: [f32; 3], meaning: impl Into<String>) -> Self {
        self.row(Mark::Swatch(color), meaning.into())
    }

    /// Adds a line in small print.
    #[must_use]
    pub fn remark(self, text: impl Into<String>) -> Self {
        self.row(Mark::Nothing, text.into())
    }

    /// The first key that it names.
    pub fn undo_key(&self) -> Option<&str> {
        self.rows.iter().find_map(|(mark, _)| match mark {
            Mark::Key(key) => Some(key.as_str()),
            _ => None,
        })
    }

    fn row(mut self, mark: Mark, text: String) -> Self {
        self.rows.push((mark, text));
        self
    }

    /// The same for a captured mouse. Four letters then move the camera, and are shortcuts only after `Esc`.
    pub(super) fn while_captured(mut self) -> Self {
        for (mark, _) in &mut self.rows {
            if let Mark::Key(key) = mark
                && matches!(key.as_str(), "W" | "A" | "S" | "D")
            {
                *key = format!("Esc, {key}");
            }
        }
        self
    }
}

/// All of it on one line.
impl fmt::Display for Notice {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}", self.heading)?;
        for (mark, text) in &self.rows {
            match mark {
                Mark::Key(key) => write!(out, " | {key}: {text}")?,
                Mark::Swatch(_) | Mark::Nothing => write!(out, " | {text}")?,
            }
        }
        Ok(())
    }
}

#[test]
fn a_letter_that_moves_the_camera_needs_the_mouse_released_first() {
    let legend = Notice::new("Debug view").key("D", "Back").key("T", "Interpolate");
    assert_eq!(legend.while_captured().to_string(), "Debug view | Esc, D: Back | T: Interpolate");
}
