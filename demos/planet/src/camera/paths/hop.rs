//! The path between two places on one body: up, across along a great circle, and down again.

use std::f64::consts::PI;

use groundup_common::math::{mix, smoothstep};

use super::{end_height, hover, pitch_for_height, shortest_turn, slerp};
use crate::camera::flight::Flight;
use crate::surface::world::World;

/// The top of a hop is at least this share of its length above the ground.
const APEX_SHARE: f64 = 0.08;
/// The speed over the ground goes with this power of the height. At 1, the ground would cross the screen evenly.
const SPEED_POWER: f64 = 1.3;
/// A camera that starts under water has come up by this progress.
const SURFACING_END: f64 = 0.25;

/// How far a hop climbs and sinks in all, counted in factors of e in its height.
pub(crate) fn log_height_travelled(world: &World, from: &Flight, to: &Flight) -> f64 {
    let length = from.up().angle(&to.up()) * world.radius();
    let [first, last] = [from, to].map(|end| end_height(world, end));
    let top = first.max(last).max(APEX_SHARE * length);
    (top / first).ln() + (top / last).ln()
}

/// The camera `progress` of the way from `from` to `to`.
pub(super) fn hop(world: &World, from: &Flight, to: &Flight, progress: f64) -> Flight {
    let arc = shortest_turn(from.up(), to.up());
    let length = arc.angle() * world.radius();
    let profile = HeightProfile::new(end_height(world, from), end_height(world, to), length);
    let height = profile.height_at(progress);
    let covered = profile.distance_until(progress) / profile.distance_until(1.0);

    let up = arc.powf(covered) * from.up();
    let to_nearer_end = length * covered.min(1.0 - covered);
    let mut flight = hover(world, up, height, to_nearer_end, [0.0; 2]);
    if progress < SURFACING_END {
        let depth = -from.height(world) * (1.0 - smoothstep(0.0, SURFACING_END, progress));
        if depth > 0.0 {
            flight = Flight::new(world, up, flight.height(world) - depth, [0.0; 2]);
        }
    }

    // Both ends' headings are carried here along the arc before they are blended, so that neither flips at a pole.
    let eased = smoothstep(0.0, 1.0, progress);
    flight.level = slerp(arc.powf(covered) * from.level, arc.powf(covered - 1.0) * to.level, eased);
    let pitch_of_ends = mix(from.pitch, to.pitch, eased);
    let pitch_to_ground = pitch_for_height(world, height, 0.0).to_radians();
    flight.pitch = mix(pitch_of_ends, pitch_to_ground, bell(progress));
    flight.roll = mix(from.roll, to.roll, eased);
    flight
}

/// Rises from 0 to 1 in the middle of the path and falls back, flat at both ends.
fn bell(progress: f64) -> f64 {
    (PI * progress).sin().powi(2)
}

/// The height along a hop. The fields are natural logarithms of metres.
struct HeightProfile {
    first: f64,
    last: f64,
    /// What is added in the middle.
    arch: f64,
}

impl HeightProfile {
    /// For a hop of `length` metres between these heights in metres.
    fn new(first_height: f64, last_height: f64, length: f64) -> Self {
        let first = first_height.ln();
        let last = last_height.ln();
        let apex = (APEX_SHARE * length).ln();
        let above_higher_end = apex - first.max(last);
        // The arch stands on the mean of the two ends, which is half their difference below the higher.
        let arch = if above_higher_end > 0.0 { above_higher_end + 0.5 * (first - last).abs() } else { 0.0 };
        Self { first, last, arch }
    }

    /// In metres.
    fn height_at(&self, progress: f64) -> f64 {
        let between_ends = mix(self.first, self.last, smoothstep(0.0, 1.0, progress));
        (between_ends + self.arch * bell(progress)).exp()
    }

    /// The speed over the ground, in no particular unit. It is zero at both ends.
    fn speed_at(&self, progress: f64) -> f64 {
        self.height_at(progress).powf(SPEED_POWER) * progress * (1.0 - progress)
    }

    /// The integral of that speed up to `progress`, by the midpoint rule. Only ratios of it mean anything.
    fn distance_until(&self, progress: f64) -> f64 {
        const STEPS: u32 = 64;
        let midpoints = (0..STEPS).map(|step| progress * (f64::from(step) + 0.5) / f64::from(STEPS));
        midpoints.map(|midpoint| self.speed_at(midpoint)).sum::<f64>() * progress
    }
}
