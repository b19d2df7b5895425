//! A window's frame from its recording to its end. Most end at once. A slow one, such as the first or one after a
//! jump, is spread over several redraws, between which the window answers its user and shows how far it has come.

use std::time::{Duration, Instant};

use anyhow::Result;

use super::session::Shown;
use crate::graph::{Graph, Instalments};
use crate::shader::Compilation;

/// An instalment may last this many usual frames.
const INSTALMENT_FRAMES: f64 = 1.5;
/// But it may always last this many seconds, which is two frames at 60 Hz.
const SHORTEST_INSTALMENT_SECONDS: f64 = 0.033;
/// After a cut, the last picture is of another place, so the user is soon told that the next is on its way.
const PATIENCE_AFTER_CUT: Duration = Duration::from_millis(200);
/// In flight, being told is worse than a short wait. It takes this many usual frames, and at least this many seconds.
const PATIENCE_FRAMES: f64 = 10.0;
const PATIENCE_SECONDS: f64 = 3.0;
/// The share of a frame's progress that stands for compiling, if it has to wait for any.
const COMPILING_SHARE: f32 = 0.3;

/// How long frames usually take.
pub(super) struct FrameRate {
    usual_seconds: f64,
}

impl FrameRate {
    /// A first guess.
    pub fn new(is_software: bool) -> Self {
        Self { usual_seconds: if is_software { 0.1 } else { 1.0 / 60.0 } }
    }

    /// Takes note of how long a frame took. A single slow one counts for little.
    pub fn observe(&mut self, seconds: f64) {
        const BLEND: f64 = 0.25;
        const MOST_USUAL_FRAMES: f64 = 2.0;
        let capped = seconds.min(MOST_USUAL_FRAMES * self.usual_seconds);
        self.usual_seconds += BLEND * (capped - self.usual_seconds);
    }

    /// How long the window may work on a frame before it must answer its user again.
    pub fn instalment(&self) -> Duration {
        Duration::from_secs_f64(SHORTEST_INSTALMENT_SECONDS.max(INSTALMENT_FRAMES * self.usual_seconds))
    }

    /// How long a frame may take before the user is told about it.
    pub fn patience(&self, is_cut: bool) -> Duration {
        let in_flight = Duration::from_secs_f64(PATIENCE_SECONDS.max(PATIENCE_FRAMES * self.usual_seconds));
        if is_cut { PATIENCE_AFTER_CUT } else { in_flight }
    }
}

/// What a frame is waiting for.
pub(super) enum Work<'a> {
    Programs(Compilation),
    /// The pass of this name.
    Pass(&'a str),
}

/// A frame that has been recorded and has not ended. First its new programs are compiled, then its passes run.
pub(super) struct PendingFrame {
    /// What it will show.
    pub shown: Shown,
    pub is_opening: bool,
    is_cut: bool,
    /// How far the compiler had come, the last time that the frame had to wait for it.
    awaited_programs: Option<Compilation>,
    /// Nothing until the programs are there.
    passes: Option<Instalments>,
}

impl PendingFrame {
    /// The frame that has just been recorded.
    pub fn new(shown: Shown, is_opening: bool, is_cut: bool) -> Self {
        Self { shown, is_opening, is_cut, awaited_programs: None, passes: None }
    }

    /// Works on the frame until about the `deadline`, and returns whether it has ended. An error ends it too.
    pub fn advance(&mut self, graph: &mut Graph, deadline: Instant) -> Result<bool> {
        let outputs = [&self.shown.picture];
        if self.passes.is_none() {
            let programs = graph.compile_recorded(&outputs, deadline.saturating_duration_since(Instant::now()));
            if !programs.is_done() {
                self.awaited_programs = Some(programs);
                return Ok(false);
            }
        }
        // A cut may have much to build.
        let passes = self.passes.get_or_insert_with(|| graph.begin_instalments(&outputs, self.is_cut));
        graph.run_instalment(passes, deadline)?;
        Ok(passes.is_done())
    }

    /// What comes next, and the share of the whole that is done.
    pub fn progress(&self) -> (Work<'_>, f32) {
        let Some(passes) = &self.passes else {
            let programs = self.awaited_programs.unwrap_or_default();
            return (Work::Programs(programs), COMPILING_SHARE * programs.ready as f32 / programs.total.max(1) as f32);
        };
        let before = if self.awaited_programs.is_some() { COMPILING_SHARE } else { 0.0 };
        (Work::Pass(passes.next_pass().unwrap_or_default()), before + (1.0 - before) * passes.share_done())
    }
}

#[test]
fn instalments_follow_the_usual_frame_but_not_one_slow_frame() {
    let mut rate = FrameRate::new(false);
    rate.observe(5.0);
    assert_eq!(rate.instalment().as_secs_f64(), SHORTEST_INSTALMENT_SECONDS);
    for _ in 0..50 {
        rate.observe(0.5);
    }
    assert!((0.7..=0.75).contains(&rate.instalment().as_secs_f64()));
}
