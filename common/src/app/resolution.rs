//! Keeps a window on a software renderer usable, by drawing fewer pixels when frames are slow.

use crate::math::Size;

const SCALES: [f64; 4] = [1.0, 0.75, 0.5, 0.35];
/// Seconds per frame above which the scale drops, and below which it rises. A step up costs at most 2.25 times as
/// much, so the two never chase each other.
const SLOW: f64 = 0.15;
const FAST: f64 = 0.05;
/// Frames in a row that must agree, since a single slow one is usually a shader being compiled.
const PATIENCE: i32 = 5;

#[derive(Default)]
pub(super) struct Resolution {
    index: usize,
    /// Slow frames in a row, or fast ones if negative.
    streak: i32,
}

impl Resolution {
    pub fn observe(&mut self, frame_seconds: f64) {
        self.streak = match frame_seconds {
            // A very slow frame counts for more.
            SLOW.. => (self.streak.max(0) + ((frame_seconds / SLOW) as i32).min(PATIENCE - 2)).min(PATIENCE),
            ..FAST => self.streak.min(0) - 1,
            _ => 0,
        };
        if self.streak.abs() == PATIENCE {
            self.index = self.index.saturating_add_signed(self.streak.signum() as isize).min(SCALES.len() - 1);
            self.streak = 0;
        }
    }

    pub fn of(&self, window: Size) -> Size {
        window.map(|side| (f64::from(side) * SCALES[self.index]).ceil() as u32)
    }
}

#[test]
fn drops_under_load_and_recovers_but_ignores_one_slow_frame() {
    let mut resolution = Resolution::default();
    let mut after = |frames, seconds| {
        (0..frames).for_each(|_| resolution.observe(seconds));
        resolution.of([1000, 1])
    };
    assert_eq!(
        [after(1, 3.0), after(9, 0.1), after(10, 0.2), after(99, 0.01)],
        [[1000, 1], [1000, 1], [500, 1], [1000, 1]]
    );
}
