//! A camera that circles a point, in a world whose y is up and whose north is −z.

use std::f64::consts::FRAC_PI_2;

use crate::app::Frame;
use crate::camera::Camera;
use crate::math::{DVec3, Rotation};

const FIELD_OF_VIEW: f64 = 45_f64.to_radians();
/// The most that the wheel may zoom in and out, as factors on the starting distance.
const ZOOM: [f64; 2] = [0.01, 20.0];

/// A left drag circles the target and the wheel zooms. While navigating, the mouse turns the camera on the spot and
/// the keys fly it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Orbit {
    target: DVec3,
    distance: f64,
    home_distance: f64,
    heading: f64,
    pitch: f64,
}

impl Orbit {
    /// The camera `distance` from `target`, looking along a heading clockwise from north and a pitch, in radians.
    pub fn new(target: DVec3, distance: f64, [heading, pitch]: [f64; 2]) -> Self {
        Self { target, distance, home_distance: distance, heading, pitch }
    }

    fn orientation(&self) -> Rotation {
        Rotation::from_euler_angles(self.pitch, -self.heading, 0.0)
    }

    /// The camera as it stands.
    pub fn camera(&self) -> Camera {
        let position = self.target + self.orientation() * DVec3::z() * self.distance;
        Camera { position, orientation: self.orientation(), field_of_view: FIELD_OF_VIEW, near: self.distance * 1e-3 }
    }

    /// The target, the distance, the heading and the pitch, for [`Demo::camera`](crate::app::Demo::camera).
    pub fn numbers(&mut self) -> Vec<&mut f64> {
        self.target.iter_mut().chain([&mut self.distance, &mut self.heading, &mut self.pitch]).collect()
    }

    /// Follows the user's input.
    pub fn update(&mut self, frame: &Frame) {
        let input = &frame.input;
        let position = self.camera().position;
        self.turn(input.look.x, input.look.y);
        self.target += position - self.camera().position;

        self.turn(input.drag.x, input.drag.y);
        self.distance = (self.distance * 0.88_f64.powf(input.wheel))
            .clamp(ZOOM[0] * self.home_distance, ZOOM[1] * self.home_distance);
        let course =
            self.orientation() * DVec3::new(input.movement.x, 0.0, -input.movement.z) + DVec3::y() * input.movement.y;
        self.target += course * 0.4 * self.distance * frame.step;
    }

    fn turn(&mut self, right: f64, up: f64) {
        self.heading += right;
        self.pitch = (self.pitch + up).clamp(-FRAC_PI_2, FRAC_PI_2);
    }
}
