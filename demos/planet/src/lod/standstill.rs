//! Streaming builds the blocks all around the camera, and a little beyond their ranges. Once they are all there, nothing
//! can be missing until the camera has used up that look-ahead, so the walk that lists them can rest.

use super::bounds::Eye;
use super::ranges::Ranges;
use super::selection::Walk;
use super::streaming::{HORIZON_LOOK_AHEAD, RANGE_LOOK_AHEAD};

/// Streaming resumes when the camera has used up this share of the look-ahead. The rest is the time to build in.
const SPARE_SHARE: f64 = 0.25;

/// How the camera stood when every block that it might need was found to be built.
#[derive(Clone, Copy)]
pub(super) struct Standstill {
    eye: Eye,
    lod_height: f64,
    ranges: Ranges,
}

impl Standstill {
    /// Call this when all the requests of `walk` are built.
    pub fn after(walk: &Walk) -> Self {
        Self { eye: walk.eye, lod_height: walk.lod_height, ranges: walk.ranges }
    }

    /// Whether all that `walk` could need is still built. Which way the camera looks does not matter.
    pub fn holds_for(&self, walk: &Walk) -> bool {
        let along_ground = self.eye.radius * (walk.eye.up - self.eye.up).norm();
        // No block's distance, as the choice of levels sees it, has changed by more than this.
        let movement = along_ground.hypot(walk.lod_height - self.lod_height);
        // A level whose range is less than the camera's height is not in use.
        let shortest_range = self.ranges.range(self.ranges.finest).max(self.lod_height);
        let keeps_levels = movement <= SPARE_SHARE * (RANGE_LOOK_AHEAD - 1.0) * shortest_range;

        let horizon_shift = along_ground / self.eye.radius + (walk.eye.horizon_angle - self.eye.horizon_angle).abs();
        let keeps_horizon = horizon_shift <= SPARE_SHARE * (HORIZON_LOOK_AHEAD - 1.0) * self.eye.horizon_angle;

        keeps_levels && keeps_horizon && walk.ranges == self.ranges
    }
}
