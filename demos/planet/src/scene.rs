//! What every part of a frame may need to know.

use groundup_common::app::Frame;
use groundup_common::camera::{Camera, View};
use groundup_common::math::{DVec2, DVec3, Rotation};

use crate::lights::Lights;
use crate::place::compass;
use crate::settings::PlanetSettings;
use crate::system::System;
use crate::system::description::Body;
use crate::world::World;

pub(crate) struct Scene<'a> {
    pub system: &'a System,
    /// The body that the camera rides with, in whose frame everything is drawn, and its ground.
    pub ridden: usize,
    pub world: &'a World,
    pub camera: Camera,
    pub view: View,
    pub lights: &'a Lights,
    pub to_sun: DVec3,
    pub local: LocalPlane,
    pub settings: &'a PlanetSettings,
    pub frame: &'a Frame,
}

impl Scene<'_> {
    pub fn body(&self) -> &Body {
        &self.system.bodies()[self.ridden]
    }

    /// The vertical at the camera.
    pub fn up(&self) -> DVec3 {
        self.camera.position.normalize()
    }

    /// The camera's height above sea level.
    pub fn altitude(&self) -> f64 {
        self.camera.position.norm() - self.world.radius()
    }
}

/// A flat map that the camera carries along, on which wind and waves move. No one map can cover a sphere, but this
/// one is true wherever the camera is, and does not spin at the poles.
#[derive(Clone, Copy)]
pub(crate) struct LocalPlane {
    /// From the map's east, north and up to the planet's axes. They are the compass's where the camera last jumped.
    pub axes: Rotation,
    /// The camera's place on it, in metres.
    pub place: DVec2,
    pub radius: f64,
}

impl LocalPlane {
    pub fn at(up: DVec3, radius: f64) -> Self {
        Self { axes: compass(up), place: DVec2::new(up.x + up.z, up.y - up.z) * radius, radius }
    }

    pub fn follow(&mut self, up: DVec3, radius: f64) {
        let last = self.axes * DVec3::z();
        self.place += (self.axes.inverse() * (up - last)).xy() * radius;
        self.axes = Rotation::new(last.cross(&up)) * self.axes;
        self.axes.renormalize();
        // That turn is exact only for small steps. After a leap nobody can tell that the map is new.
        if (self.axes * DVec3::z() - up).norm() > 1e-6 || radius != self.radius {
            *self = Self::at(up, radius);
        }
    }
}
