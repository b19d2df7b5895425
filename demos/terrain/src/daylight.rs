//! A sun and a painted sky. The twin of `shaders/terrain/daylight.glsl`. The atmosphere demo computes a real one.

use groundup_common::block;
use groundup_common::math::{Vec3, smoothstep};

/// The optical depth of the air straight up, for red, green and blue.
const AIR: Vec3 = Vec3::new(0.04, 0.095, 0.21);
/// Seconds after which the water's shimmer starts again, so that its clock stays small enough for a float.
const SHIMMER_PERIOD: f64 = 4096.0;

block! {
    /// The light of one time of day.
    pub struct Daylight {
        /// The unit vector towards the sun.
        pub to_sun: Vec3,
        time: f32,
        sun: Vec3,
        /// Half the angle that the sun covers, which decides how soft shadows are.
        pub sun_radius: f32,
        zenith: Vec3,
        padding: f32,
        horizon: Vec3,
    }
}

impl Daylight {
    /// For a sun `azimuth` clockwise from north and `elevation` above the horizon, at `time` seconds. In radians.
    pub fn new(azimuth: f32, elevation: f32, sun_radius: f32, time: f64) -> Self {
        let to_sun = Vec3::new(azimuth.sin() * elevation.cos(), elevation.sin(), -azimuth.cos() * elevation.cos());
        // A low sun shines through more air, which takes out its blue.
        let sun = AIR.map(|depth| 2.6 * (-depth / (0.8 * to_sun.y.max(0.0) + 0.02)).exp());
        let day = smoothstep(0.05, 0.4, to_sun.y);
        Self {
            to_sun,
            time: time.rem_euclid(SHIMMER_PERIOD) as f32,
            sun,
            sun_radius,
            zenith: Vec3::new(0.06, 0.1, 0.22).lerp(&Vec3::new(0.07, 0.17, 0.44), day),
            padding: 0.0,
            horizon: Vec3::new(0.4, 0.38, 0.47).lerp(&Vec3::new(0.42, 0.54, 0.72), day),
        }
    }
}
