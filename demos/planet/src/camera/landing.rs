//! Landing, which the key `F` does: finds level, dry ground near the camera, and a heading with an open view.

use std::thread::{self, JoinHandle};

use groundup_common::math::DVec3;

use super::flight::{EYE_HEIGHT, Flight};
use crate::surface::coordinates::coordinates;
use crate::surface::sites::{self, Ground};
use crate::surface::world::World;

/// A giant has only cloud tops, which are best seen from this far above, in radii.
const GIANT_HEIGHT_RADII: f64 = 0.03;
const GIANT_PITCH_DEGREES: f64 = -25.0;

/// Where a landing puts the camera.
#[derive(Clone, Copy)]
pub(crate) struct Landing {
    /// The vertical of the place.
    pub up: DVec3,
    /// Metres above the ground.
    pub height: f64,
    /// Degrees clockwise from north.
    pub heading: f64,
    /// Degrees above the horizon.
    pub pitch: f64,
}

impl Landing {
    /// The landing nearest to the point under `flight`.
    pub fn below(world: &World, flight: &Flight) -> Self {
        let up = level_dry_ground(world, flight.up());
        let heading = open_heading(world, up, flight.heading());
        if world.flattening.is_some() {
            Self { up, height: GIANT_HEIGHT_RADII * world.radius(), heading, pitch: GIANT_PITCH_DEGREES }
        } else {
            Self { up, height: EYE_HEIGHT, heading, pitch: 0.0 }
        }
    }

    /// The camera that has landed.
    pub fn flight(&self, world: &World) -> Flight {
        Flight::new(world, self.up, self.height, [self.heading, self.pitch])
    }
}

/// Tells the user that the camera has landed at `up`.
pub(crate) fn announce(world: &World, up: DVec3) {
    let [latitude, longitude] = coordinates(up);
    log::info!("landed at {latitude:.5},{longitude:.5}, {:.0} m above the sea", world.ground(up));
}

/// [`Landing::below`] on a thread of its own. From the middle of an ocean it tries thousands of places, which would
/// hold up a frame.
pub(crate) struct Search(JoinHandle<Landing>);

impl Search {
    pub fn start(world: &World, flight: Flight) -> Self {
        let world = world.clone();
        Self(thread::spawn(move || Landing::below(&world, &flight)))
    }

    pub fn has_ended(&self) -> bool {
        self.0.is_finished()
    }

    /// Waits for the answer.
    pub fn result(self) -> Landing {
        self.0.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    }
}

/// The nearest place that is both dry and level, or failing that the nearest dry one.
fn level_dry_ground(world: &World, up: DVec3) -> DVec3 {
    let dry = sites::find(world, up, Ground::Dry);
    sites::spiral_search(dry, |up| sites::is_dry(world, up) && is_level(world, up)).unwrap_or(dry)
}

/// Rise over run from `up` to the surface `metres` away towards `azimuth`.
fn slope_towards(world: &World, up: DVec3, azimuth: f64, metres: f64) -> f64 {
    let there = world.travel(up, azimuth, metres);
    (world.surface(there) - world.surface(up)) / metres
}

fn is_level(world: &World, up: DVec3) -> bool {
    const STEEPEST_SLOPE: f64 = 0.15;
    const RUN_METRES: f64 = 10.0;
    let compass_points = [0.0, 90.0, 180.0, 270.0];
    compass_points.into_iter().all(|azimuth| slope_towards(world, up, azimuth, RUN_METRES).abs() < STEEPEST_SLOPE)
}

/// How high the ground ahead rises into the view, as a slope.
fn obstruction(world: &World, up: DVec3, azimuth: f64) -> f64 {
    const DISTANCES_METRES: [f64; 4] = [30.0, 100.0, 300.0, 1000.0];
    /// Anything lower, about 7°, counts as equally open.
    const OPEN_SLOPE: f64 = 0.12;
    let slopes = DISTANCES_METRES.map(|metres| slope_towards(world, up, azimuth, metres));
    slopes.into_iter().fold(OPEN_SLOPE, f64::max)
}

/// The heading with the least in the way. Of equally open ones the first wins, so `heading` is kept if it can be.
fn open_heading(world: &World, up: DVec3, heading: f64) -> f64 {
    const TURN_DEGREES: usize = 30;
    let headings = (0..360).step_by(TURN_DEGREES).map(|turn| heading + f64::from(turn));
    headings.min_by(|&a, &b| obstruction(world, up, a).total_cmp(&obstruction(world, up, b))).unwrap_or(heading)
}

#[test]
fn landing_from_above_the_sea_finds_level_land() {
    let world = World::earth();
    let sea = sites::spiral_search(DVec3::x(), |up| world.ground(up) < -1000.0).unwrap();
    let landing = Landing::below(&world, &Flight::new(&world, sea, 1e5, [0.0, -90.0]));
    assert!(world.ground(landing.up) > 0.0);
    for azimuth in [0.0, 90.0, 180.0, 270.0] {
        let nearby = world.travel(landing.up, azimuth, 10.0);
        assert!((world.surface(nearby) - world.surface(landing.up)).abs() < 1.5);
    }
}
