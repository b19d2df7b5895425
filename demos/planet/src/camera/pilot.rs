//! Steers the camera from frame to frame: by the user's input, or on a voyage to the body chosen under "Go to" or
//! down to a landing.

use groundup_common::app;
use groundup_common::math::{DVec3, mix, smoothstep};

use super::landing::{self, Landing, Search};
use super::paths;
use super::pose::CameraPose;
use crate::system::{Frame, System};

/// How long "Go to" takes.
const VOYAGE_SECONDS: f64 = 6.0;
/// A landing takes this long, and this much longer each time that its height changes by a factor of e. From orbit,
/// that makes four seconds.
const SHORTEST_LANDING_SECONDS: f64 = 0.9;
const LANDING_SECONDS_PER_LOG_HEIGHT: f64 = 0.2;

/// A landing slows down as the ground is drawn for between these many times the camera's height, so that it does not
/// outrun streaming and sink into ground that is still coarse.
const SLOWING_LAG: [f64; 2] = [1.5, 5.0];
/// Ground that is drawn for this many metres up is fine enough to stand on.
const HARMLESS_LOD_HEIGHT: f64 = 10.0;
/// The landing keeps this share of its speed, so that it ends whatever streaming does.
const SLOWEST_LANDING: f64 = 0.1;

/// Where a voyage ends.
#[derive(Clone, Copy)]
enum Destination {
    Portrait { body: usize },
    Ground { body: usize, landing: Landing },
}

impl Destination {
    fn pose(self, system: &System) -> CameraPose {
        match self {
            Self::Portrait { body } => CameraPose::portrait(system, body),
            Self::Ground { body, landing } => CameraPose { body, flight: landing.flight(&system.worlds[body]) },
        }
    }
}

/// A flight under way.
struct Voyage {
    from: CameraPose,
    to: Destination,
    /// How long it lasts at its full speed.
    seconds: f64,
    /// From 0 to 1.
    progress: f64,
}

/// The camera, and the voyage that it is on, if any.
pub(crate) struct Pilot {
    pub at: CameraPose,
    /// The height in metres for which the ground was last drawn. It exceeds the camera's while blocks are missing.
    pub lod_height: f64,
    voyage: Option<Voyage>,
    /// The search for a place to land, with the body that it is on.
    search: Option<(usize, Search)>,
    /// The way that the user flew in the last frame.
    last_movement: DVec3,
}

impl Pilot {
    pub fn new(at: CameraPose) -> Self {
        Self { at, lod_height: 0.0, voyage: None, search: None, last_movement: DVec3::zeros() }
    }

    /// Begins a voyage to the body `to`.
    pub fn set_out(&mut self, to: usize) {
        let to = Destination::Portrait { body: to };
        self.voyage = Some(Voyage { from: self.at, to, seconds: VOYAGE_SECONDS, progress: 0.0 });
        self.search = None;
    }

    /// Looks for a place to land, and flies there once it is found. A landing that is under way goes on.
    pub fn land(&mut self, system: &System) {
        if !self.is_landing() {
            self.search = Some((self.at.body, Search::start(&system.worlds[self.at.body], self.at.flight)));
            self.voyage = None;
        }
    }

    fn is_landing(&self) -> bool {
        self.search.is_some() || matches!(self.voyage, Some(Voyage { to: Destination::Ground { .. }, .. }))
    }

    /// Skips what is left of a landing.
    fn finish_landing(&mut self, system: &System) {
        self.begin_descent(system);
        if self.is_landing() {
            self.follow_voyage(system, f64::INFINITY);
        }
    }

    /// Lets `change` move the bodies, and keeps a camera in space from spinning with its reference body.
    /// Returns how the camera has turned in that body's frame as a result.
    pub fn move_bodies(&mut self, system: &mut System, change: impl FnOnce(&mut System)) -> Frame {
        let own_orientation = system.orientation(self.at.body);
        let origin_orientation = self.voyage.as_ref().map(|voyage| system.orientation(voyage.from.body));
        change(system);
        if let (Some(voyage), Some(before)) = (&mut self.voyage, origin_orientation) {
            voyage.from.undo_spin(system, before);
        }
        self.at.undo_spin(system, own_orientation)
    }

    /// Follows the voyage for one frame, or else the user, who ends any voyage by starting to move.
    pub fn fly(&mut self, system: &System, frame: &app::Frame) {
        // A key that was held before the voyage began does not end it.
        let movement = frame.input.movement;
        if movement != DVec3::zeros() && movement != self.last_movement {
            self.voyage = None;
            self.search = None;
        }
        self.last_movement = movement;

        // A screenshot shows the place of the landing. Only a window cannot afford to wait for the search.
        if frame.cut && !frame.live {
            self.finish_landing(system);
        } else if !frame.live || self.search.as_ref().is_some_and(|(_, search)| search.has_ended()) {
            self.begin_descent(system);
        }
        if self.voyage.is_some() {
            let speed = if self.is_landing() { self.landing_speed(system) } else { 1.0 };
            return self.follow_voyage(system, speed * frame.step);
        }

        let room = self.at.distance_to_other_bodies(system);
        self.at.flight.fly(&system.worlds[self.at.body], &frame.input, frame.step, room);
        if frame.step > 0.0 {
            self.at = self.at.with_nearest(system);
        }
    }

    /// Waits for the search, if there is one, and sets out for the place that it has found.
    fn begin_descent(&mut self, system: &System) {
        let Some((body, search)) = self.search.take() else { return };
        let landing = search.result();
        let world = &system.worlds[body];
        let log_height = paths::log_height_travelled(world, &self.at.flight, &landing.flight(world));
        let seconds = SHORTEST_LANDING_SECONDS + LANDING_SECONDS_PER_LOG_HEIGHT * log_height;
        self.voyage = Some(Voyage { from: self.at, to: Destination::Ground { body, landing }, seconds, progress: 0.0 });
    }

    /// The share of its full speed at which a landing can go on.
    fn landing_speed(&self, system: &System) -> f64 {
        let height = self.at.flight.height(&system.worlds[self.at.body]).abs();
        let lag = self.lod_height / (height + HARMLESS_LOD_HEIGHT);
        mix(1.0, SLOWEST_LANDING, smoothstep(SLOWING_LAG[0], SLOWING_LAG[1], lag))
    }

    /// Moves the camera along the voyage by `seconds`, and ends that on arrival.
    fn follow_voyage(&mut self, system: &System, seconds: f64) {
        let Some(voyage) = &mut self.voyage else { return };
        voyage.progress = (voyage.progress + seconds / voyage.seconds).min(1.0);
        let destination = voyage.to.pose(system);
        self.at = paths::between(system, &voyage.from, &destination, voyage.progress);
        if voyage.progress < 1.0 {
            return;
        }
        if let Destination::Ground { body, landing } = voyage.to {
            self.at = destination;
            landing::announce(&system.worlds[body], landing.up);
        }
        self.voyage = None;
    }
}

#[cfg(test)]
mod tests {
    use groundup_common::math::Rotation;

    use super::*;
    use crate::camera::flight::Flight;
    use crate::surface::coordinates::up_at;

    const EARTH: usize = 3;
    const MOON: usize = 4;

    /// The camera's place from Earth's centre, and its orientation among the stars.
    fn in_space(system: &System, pose: &CameraPose) -> (DVec3, Rotation) {
        (pose.offset_from(system, EARTH), system.orientation(pose.body) * pose.flight.pose().rotation)
    }

    fn standing_on_earth(system: &System, up: DVec3, look: [f64; 2]) -> Pilot {
        Pilot::new(CameraPose { body: EARTH, flight: Flight::new(&system.worlds[EARTH], up, 2.0, look) })
    }

    fn height_over(system: &System, pose: &CameraPose, body: usize) -> f64 {
        let place = system.orientation(body).inverse() * pose.offset_from(system, body);
        place.norm() - system.worlds[body].radius() - system.worlds[body].surface(place.normalize())
    }

    #[test]
    fn flying_straight_at_the_moon_arrives_without_a_jump() {
        let system = System::solar("2025-03-19");
        let under_moon = system.frame(MOON, EARTH).translation.vector.normalize();
        let mut pilot = standing_on_earth(&system, under_moon, [0.0, 90.0]);
        let mut frame = app::Frame::default();
        frame.step = 0.05;
        frame.input.movement = DVec3::z();
        for _ in 0..900 {
            let (old_place, old_orientation) = in_space(&system, &pilot.at);
            let speed = pilot.at.flight.speed(&system.worlds[pilot.at.body], f64::MAX);
            pilot.fly(&system, &frame);
            let (place, orientation) = in_space(&system, &pilot.at);
            assert!((place - old_place).norm() < 1.1 * speed * frame.step);
            assert!(orientation.angle_to(&old_orientation) < 0.01);
        }
        assert_eq!(pilot.at.body, MOON);
        assert!(pilot.at.flight.height(&system.worlds[MOON]) < 2.1);
    }

    /// A pilot `height` metres over a place on `body`, who has just been told to land, and a frame at 60 Hz.
    fn told_to_land(system: &System, body: usize, [latitude, longitude, height]: [f64; 3]) -> (Pilot, app::Frame) {
        let flight = Flight::new(&system.worlds[body], up_at(latitude, longitude), height, [30.0, -40.0]);
        let mut pilot = Pilot::new(CameraPose { body, flight });
        pilot.land(system);
        let mut frame = app::Frame::default();
        frame.step = 1.0 / 60.0;
        (pilot, frame)
    }

    #[test]
    fn a_landing_is_quick_and_smooth_and_ends_at_the_place_that_was_found() {
        const SATURN: usize = 7;
        let system = System::solar("2025-03-19");
        for (body, place) in [
            (EARTH, [32.0, 42.0, 9.5e6]),
            (EARTH, [53.26, 59.52, 1000.0]),
            (EARTH, [52.5544, 59.47944, 1.7]),
            (EARTH, [-20.0, 60.0, 5.0]),
            (EARTH, [-20.0, 60.0, -30.0]),
            (EARTH, [90.0, 0.0, 1e5]),
            (MOON, [10.0, 10.0, 5e6]),
            (SATURN, [30.0, 0.0, 2e8]),
        ] {
            let world = &system.worlds[body];
            let (mut pilot, frame) = told_to_land(&system, body, place);
            let expected = Landing::below(world, &pilot.at.flight).flight(world);
            let mut seconds = 0.0;
            while pilot.is_landing() {
                let before = pilot.at.flight;
                pilot.fly(&system, &frame);
                seconds += frame.step;
                let [old, new] = [before, pilot.at.flight].map(|flight| flight.pose());
                let height = before.height(world).abs() + 2.0;
                let travel = (new.translation.vector - old.translation.vector).norm();
                let climb = new.translation.vector.norm() - old.translation.vector.norm();
                assert!(climb.abs() < 0.5 * height && travel < 2.0 * height, "{place:?}: {travel} m at {height} m");
                assert!(new.rotation.angle_to(&old.rotation) < 0.1, "{place:?} at {height} m");
            }
            assert!(seconds < 6.0, "{place:?}: {seconds} s");
            assert_eq!(pilot.at.flight.pose(), expected.pose());
        }
    }

    #[test]
    fn a_landing_ends_at_a_new_key_but_not_at_one_that_was_held() {
        let system = System::solar("2025-03-19");
        let (mut pilot, mut frame) = told_to_land(&system, EARTH, [32.0, 42.0, 1e5]);
        pilot.last_movement = DVec3::z();
        for (movement, goes_on) in [(DVec3::z(), true), (DVec3::zeros(), true), (DVec3::z(), false)] {
            frame.input.movement = movement;
            pilot.fly(&system, &frame);
            assert_eq!(pilot.is_landing(), goes_on);
        }
        assert!(pilot.at.flight.height(&system.worlds[EARTH]) > 9e4);
    }

    #[test]
    fn a_landing_waits_for_ground_that_is_still_coarse() {
        let system = System::solar("2025-03-19");
        let height_after_a_second = |lod_height| {
            let (mut pilot, frame) = told_to_land(&system, EARTH, [52.5544, 59.47944, 1000.0]);
            pilot.lod_height = lod_height;
            for _ in 0..60 {
                pilot.fly(&system, &frame);
            }
            pilot.at.flight.height(&system.worlds[EARTH])
        };
        let [unhindered, waiting] = [0.0, 1e5].map(height_after_a_second);
        assert!(unhindered < 300.0 && waiting > 800.0, "{unhindered} m and {waiting} m");
    }

    #[test]
    fn a_voyage_to_any_body_is_smooth_and_ends_looking_at_it() {
        let system = System::solar("2025-08-19");
        let mut pilot = standing_on_earth(&system, DVec3::y(), [40.0, 0.0]);
        let mut frame = app::Frame::default();
        frame.step = 0.01;
        for body in [EARTH, MOON, 5, 9, 0, 7, 7, EARTH] {
            let origin = pilot.at.body;
            pilot.set_out(body);
            for _ in 0..610 {
                let (old_place, old_orientation) = in_space(&system, &pilot.at);
                let room = height_over(&system, &pilot.at, origin).min(height_over(&system, &pilot.at, body));
                pilot.fly(&system, &frame);
                let (place, orientation) = in_space(&system, &pilot.at);
                assert!((place - old_place).norm() < 0.3 * room, "to {body} at {room} m");
                assert!(orientation.angle_to(&old_orientation) < 0.05, "to {body} at {room} m");
            }
            assert_eq!(pilot.at.body, body);
            assert!(pilot.at.flight.pitch.to_degrees() < -89.9);
        }
    }
}
