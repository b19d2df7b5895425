//! A camera that flies low over the hills.

use groundup_common::app::Frame;
use groundup_common::camera::Camera;
use groundup_common::math::{DVec2, DVec3, Rotation};

use super::hills::Landscape;

/// Metres above the ground.
const HEIGHTS: [f64; 2] = [0.15, 300.0];

/// Metres along x and z and above the ground, and degrees.
#[derive(Clone, Copy)]
pub struct Pose {
    pub place: [f64; 2],
    pub height: f64,
    pub heading: f64,
    pub pitch: f64,
}

impl Pose {
    pub fn camera(&self, landscape: &Landscape, field_of_view: f32) -> Camera {
        let [x, z] = self.place;
        Camera {
            position: DVec3::new(x, landscape.height(self.place.into()) + self.height, z),
            orientation: Rotation::from_euler_angles(self.pitch.to_radians(), -self.heading.to_radians(), 0.0),
            field_of_view: f64::from(field_of_view).to_radians(),
            near: 0.03,
        }
    }

    /// Follows the user's input. `pace` is a factor on the speed.
    pub fn walk(&mut self, frame: &Frame, pace: f64) {
        let turn = (frame.input.look - 0.3 * frame.input.drag).map(f64::to_degrees);
        (self.heading, self.pitch) = (self.heading + turn.x, (self.pitch + turn.y).clamp(-90.0, 90.0));
        let step = frame.input.movement * frame.step * pace * (2.0 + self.height);
        let (sine, cosine) = self.heading.to_radians().sin_cos();
        self.place =
            (DVec2::from(self.place) + DVec2::new(cosine, sine) * step.x + DVec2::new(sine, -cosine) * step.z).into();
        self.height = (self.height + 0.5 * step.y).clamp(HEIGHTS[0], HEIGHTS[1]);
    }
}
