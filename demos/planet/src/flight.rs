//! The flying camera. Its heading is carried along the sphere, not measured from north, so the poles are ordinary
//! places. Its speed grows with its height, and it never goes below the ground.

use std::f64::consts::FRAC_PI_2;

use groundup_common::app::Input;
use groundup_common::camera::Camera;
use groundup_common::math::{DVec3, Rotation};

use crate::lattice::RADIUS;
use crate::place::{bearing, compass};
use crate::world::World;

/// The least and the most that the camera may be above the ground, in metres.
pub(crate) const HEIGHTS: std::ops::RangeInclusive<f64> = 0.25..=1e9;
/// Flying down stops here, at eye level.
pub(crate) const EYE_HEIGHT: f64 = 2.0;
/// The longest step of the simulation, in seconds, so that slow frames fly the same way as fast ones.
const MAX_STEP: f64 = 0.02;
const NEAR_PLANE: f64 = 0.05;

#[derive(Clone, Copy)]
pub(crate) struct Flight {
    position: DVec3,
    /// From a level frame, with y ahead and z up, to the planet's.
    level: Rotation,
    pitch: f64,
    /// Heights flown in a second.
    pace: f64,
}

impl Flight {
    /// `height` metres above the surface, with `heading` and `pitch` in degrees.
    pub fn new(world: &World, up: DVec3, height: f64, [heading, pitch]: [f64; 2]) -> Self {
        let level = compass(up) * Rotation::from_axis_angle(&DVec3::z_axis(), -heading.to_radians());
        Self {
            position: up * (RADIUS + (world.surface(up) + height).max(world.ground(up) + HEIGHTS.start())),
            level,
            pitch: pitch.to_radians(),
            pace: 1.0,
        }
    }

    pub fn up(&self) -> DVec3 {
        self.position.normalize()
    }

    /// Metres above the ground or the sea; negative under water.
    pub fn height(&self, world: &World) -> f64 {
        self.position.norm() - RADIUS - world.surface(self.up())
    }

    /// Metres above the ground or the sea floor.
    fn clearance(&self, world: &World) -> f64 {
        self.position.norm() - RADIUS - world.ground(self.up())
    }

    /// Heading and pitch in degrees.
    pub fn look(&self) -> [f64; 2] {
        [bearing(self.up(), self.level * DVec3::y())[0], self.pitch.to_degrees()]
    }

    pub fn speed(&self, world: &World) -> f64 {
        self.pace * (self.height(world).abs().min(self.clearance(world)) + EYE_HEIGHT)
    }

    pub fn camera(&self, field_of_view: f64) -> Camera {
        let orientation = self.level * Rotation::from_axis_angle(&DVec3::x_axis(), FRAC_PI_2 + self.pitch);
        Camera { position: self.position, orientation, field_of_view, near: NEAR_PLANE }
    }

    /// Takes up a camera's position and orientation, as far as it can while upright and above the ground.
    pub fn carry(&mut self, world: &World, position: DVec3, orientation: Rotation) {
        let Some(up) = position.try_normalize(0.0) else { return };
        let ground = RADIUS + world.ground(up);
        self.position = up * position.norm().clamp(ground + HEIGHTS.start(), ground + HEIGHTS.end());
        let ahead = up.cross(&(orientation * DVec3::x())).try_normalize(1e-9);
        self.level = ahead.map_or(compass(up), |ahead| Rotation::face_towards(&up, &ahead));
        self.pitch = (orientation * -DVec3::z()).dot(&up).clamp(-1.0, 1.0).asin();
    }

    pub fn fly(&mut self, world: &World, input: &Input, seconds: f64) {
        self.pace = (self.pace * 1.25_f64.powf(input.wheel)).clamp(0.02, 20.0);
        self.level *= Rotation::from_axis_angle(&DVec3::z_axis(), -input.look.x);
        self.pitch = (self.pitch + input.look.y).clamp(-FRAC_PI_2, FRAC_PI_2);

        let steps = (seconds / MAX_STEP).ceil().max(1.0);
        let (right, rise, ahead) = (input.movement.x, input.movement.y, input.movement.z);
        let course = DVec3::new(right, ahead * self.pitch.cos(), ahead * self.pitch.sin() + rise).cap_magnitude(1.0);
        let floor = self.clearance(world).clamp(*HEIGHTS.start(), EYE_HEIGHT);
        for _ in 0..steps as u32 {
            let step = course * self.speed(world) * seconds / steps;
            // Level flight turns the camera and its frame about the planet's centre.
            let turn = Rotation::new(self.level * DVec3::new(-step.y, step.x, 0.0) / self.position.norm());
            let up = turn * self.up();
            let ground = RADIUS + world.ground(up);
            self.position = up * (self.position.norm() + step.z).clamp(ground + floor, ground + HEIGHTS.end());
            self.level = turn * self.level;
            self.level.renormalize();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::place::{coordinates, up_at};

    fn moving(movement: DVec3) -> Input {
        let mut input = Input::default();
        input.movement = movement;
        input
    }

    #[test]
    fn crosses_the_pole_without_turning() {
        let world = World::new(None, 0);
        let mut flight = Flight::new(&world, up_at(89.0, 30.0), 50e3, [0.0, 0.0]);
        for _ in 0..50 {
            let before = flight.camera(1.0).orientation;
            flight.fly(&world, &moving(DVec3::z()), 0.1);
            assert!(flight.camera(1.0).orientation.angle_to(&before) < 0.002);
        }
        assert!((coordinates(flight.up())[1] + 150.0).abs() < 1e-6 && (flight.look()[0] - 180.0).abs() < 1e-6);
    }

    #[test]
    fn a_dive_from_orbit_slows_down_and_ends_at_eye_level() {
        let world = World::new(None, 0);
        let mut flight = Flight::new(&world, up_at(20.0, 40.0), 1e7, [70.0, -60.0]);
        for _ in 0..400 {
            flight.fly(&world, &moving(DVec3::z()), 0.25);
            assert!(flight.clearance(&world) > EYE_HEIGHT - 1e-3);
        }
        assert!(flight.clearance(&world) < EYE_HEIGHT + 0.01 && flight.speed(&world) < 5.0);
    }
}
