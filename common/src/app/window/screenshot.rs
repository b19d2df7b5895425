//! A screenshot from a window that is drawing fewer pixels than it shows. The clock stops, and the picture is drawn
//! again at its full size, by the same steps as without a window but one frame at a time.

use crate::app::{Frame, Progress};
use crate::editor::Wait;
use crate::math::Size;
use crate::post::ANTIALIAS_CYCLE;

/// The share of the progress bar that stands for settling.
const SETTLING_SHARE: f32 = 0.5;
/// Nobody knows how many frames settling will take. Each closes this share of what is left of its part of the bar.
const SETTLING_STEP: f32 = 0.1;

/// A screenshot that is under way.
pub(super) struct Screenshot {
    size: Size,
    /// How many frames have ended that only built what a picture of this size needs.
    settling_frames: i32,
    /// How many frames of the picture itself have ended, once it has settled.
    drawn_frames: Option<u32>,
    /// Whether the user will take the picture as it is.
    pub is_hurried: bool,
    /// The kind of the frame that it last asked for, until that ends.
    awaited: Option<Stage>,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Settling,
    Drawing,
}

/// What the window is to do with a frame that has ended.
#[derive(Debug, PartialEq)]
pub(super) enum Verdict {
    /// It has no picture.
    Discard,
    Show,
    ShowAndSave,
}

impl Screenshot {
    pub fn new(size: Size) -> Self {
        Self { size, settling_frames: 0, drawn_frames: None, is_hurried: false, awaited: None }
    }

    /// The frame that it needs next.
    pub fn next_frame(&mut self) -> Frame {
        let is_unseen = self.drawn_frames.is_none();
        self.awaited = Some(if is_unseen { Stage::Settling } else { Stage::Drawing });
        let cut = self.drawn_frames.is_none_or(|frames| frames == 0);
        Frame { size: self.size, cut, is_unseen, live: true, ..Frame::default() }
    }

    /// Takes note that a frame has ended, and has left the demo with this `progress`.
    pub fn end_frame(&mut self, progress: Progress, is_antialiased: bool) -> Verdict {
        let is_complete = self.is_hurried || progress >= Progress::Prefetching;
        match self.awaited.take() {
            // This one began before the screenshot did.
            None => Verdict::Show,
            Some(Stage::Settling) => {
                self.settling_frames += 1;
                self.drawn_frames = is_complete.then_some(0);
                Verdict::Discard
            }
            Some(Stage::Drawing) => {
                let drawn = self.drawn_frames.unwrap_or_default() + 1;
                self.drawn_frames = Some(drawn);
                let is_blending = is_antialiased && drawn < ANTIALIAS_CYCLE && !self.is_hurried;
                if is_blending { Verdict::Show } else { Verdict::ShowAndSave }
            }
        }
    }

    /// What the curtain says meanwhile, when `share_of_frame` of the present frame is done.
    pub fn wait(&self, share_of_frame: f32) -> Wait {
        let share_done = match self.drawn_frames {
            None => SETTLING_SHARE * (1.0 - (1.0 - SETTLING_STEP).powi(self.settling_frames)),
            Some(0) => SETTLING_SHARE + (1.0 - SETTLING_SHARE) * share_of_frame,
            Some(_) => 1.0,
        };
        let [width, height] = self.size;
        let detail = format!("{width}×{height}. F12 again saves it without waiting for detail");
        Wait { task: "Drawing the screenshot", detail, share_done }
    }
}

#[test]
fn it_settles_then_blends_a_cycle_unless_it_is_hurried() {
    let mut screenshot = Screenshot::new([8, 4]);
    assert_eq!(screenshot.end_frame(Progress::Idle, true), Verdict::Show);
    for progress in [Progress::Refining, Progress::Prefetching] {
        assert!(screenshot.next_frame().is_unseen);
        assert_eq!(screenshot.end_frame(progress, true), Verdict::Discard);
    }
    for index in 1..=ANTIALIAS_CYCLE {
        let frame = screenshot.next_frame();
        assert_eq!((frame.size, frame.step, frame.cut, frame.is_unseen), ([8, 4], 0.0, index == 1, false));
        assert_eq!(screenshot.end_frame(Progress::Idle, true) == Verdict::ShowAndSave, index == ANTIALIAS_CYCLE);
    }

    let mut hurried = Screenshot { is_hurried: true, ..Screenshot::new([8, 4]) };
    for verdict in [Verdict::Discard, Verdict::ShowAndSave] {
        hurried.next_frame();
        assert_eq!(hurried.end_frame(Progress::Refining, true), verdict);
    }
}
