//! How fast the date runs.

use groundup_common::app::Notice;
use groundup_common::settings::{Form, Quality, Settings};

const MAX_WARP: f32 = 1e8;
/// The factor by which one key press changes the time warp.
const WARP_STEP: f32 = 10.0;

/// The settings of the date's clock.
pub(crate) struct ClockSettings {
    warp: f32,
    pub is_paused: bool,
    pub is_reversed: bool,
}

impl ClockSettings {
    /// Seconds of the date for each second of the animation clock.
    pub fn rate(&self) -> f64 {
        if self.is_paused {
            0.0
        } else if self.is_reversed {
            -f64::from(self.warp)
        } else {
            f64::from(self.warp)
        }
    }

    /// Reacts to one of the clock's keys, and says how the date runs now.
    pub fn answer_key(&mut self, key: char) -> Option<Notice> {
        let (undo_key, undo) = match key {
            'j' => {
                self.slow_down();
                ("L", "Ten times faster")
            }
            'l' => {
                self.speed_up();
                ("J", "Ten times slower")
            }
            'k' => {
                self.is_paused = !self.is_paused;
                ("K", if self.is_paused { "Let it run" } else { "Pause it" })
            }
            'r' => {
                self.is_reversed = !self.is_reversed;
                ("R", if self.is_reversed { "Run it forwards" } else { "Run it backwards" })
            }
            _ => return None,
        };
        let notice = Notice::new(self.in_words()).key(undo_key, undo);
        Some(if self.is_paused && key != 'k' { notice.key("K", "Let it run") } else { notice })
    }

    fn in_words(&self) -> String {
        let direction = if self.is_reversed { "backwards " } else { "" };
        let speed = if self.warp == 1.0 { "at its real speed".to_owned() } else { format!("{}× as fast", self.warp) };
        let verb = if self.is_paused { "is paused, and will run" } else { "runs" };
        format!("Time {verb} {direction}{speed}")
    }

    pub fn slow_down(&mut self) {
        self.warp = (self.warp / WARP_STEP).max(1.0);
    }

    pub fn speed_up(&mut self) {
        self.warp = (self.warp * WARP_STEP).clamp(1.0, MAX_WARP);
    }
}

impl Settings for ClockSettings {
    fn new(_: Quality) -> Self {
        Self { warp: 1.0, is_paused: false, is_reversed: false }
    }

    fn describe<'a>(&'a mut self, form: &mut Form<'a>) {
        form.number("time-warp", &mut self.warp, 0.0..=MAX_WARP, "How fast the date runs (J, L)")
            .unit("x")
            .logarithmic();
        form.switch("pause", &mut self.is_paused, "Stops the date (K)");
        form.switch("reverse", &mut self.is_reversed, "Runs the date backwards (R)");
    }
}

#[test]
fn the_key_that_a_notice_names_undoes_the_change() {
    for key in "jlkr".chars() {
        let mut clock = ClockSettings { warp: 100.0, is_paused: false, is_reversed: false };
        let notice = clock.answer_key(key).unwrap();
        assert_ne!(clock.rate(), 100.0);
        let undone = clock.answer_key(notice.undo_key().unwrap().to_lowercase().parse().unwrap()).unwrap();
        assert_eq!(clock.rate(), 100.0, "{notice}");
        assert!(undone.to_string().starts_with("Time runs 100× as fast"), "{undone}");
    }
}
