//! The observer and the suns. The twin of `shaders/atmosphere/sky.glsl`.

use groundup_common::block;
use groundup_common::graph::{Inputs, Pass};
use groundup_common::math::{Vec3, Vec4, mix, smoothstep};

use crate::Air;

/// The most suns that a sky can have.
pub const MAX_SUNS: usize = 3;
/// One metre. An observer at exactly 0 would see no ground at all.
const LOWEST_ALTITUDE: f32 = 1e-3;

/// The illuminance of the faintest star, from the ground and from space. Both are far more than in nature, where no
/// exposure shows stars beside a twilight or a sunlit planet.
const STARLIGHT: [f32; 2] = [6e-10, 8e-8];

/// A distant light.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sun {
    /// The unit vector towards it.
    pub direction: Vec3,
    /// Its light on a surface that faces it, above the air.
    pub illuminance: Vec3,
    /// In radians.
    pub angular_radius: f32,
}

impl Sun {
    /// Our sun's illuminance in this project's units, in which a sunlit landscape needs an exposure of about 1.
    pub const ILLUMINANCE: f32 = 7.0;

    /// Our sun as seen from Earth, in this direction.
    pub fn towards(direction: Vec3) -> Self {
        Self { direction, illuminance: Vec3::repeat(Self::ILLUMINANCE), angular_radius: 0.00465 }
    }
}

block! {
    /// Where the observer is, and what lights the air.
    pub struct Sky {
        suns: [Vec4; MAX_SUNS],
        illuminance: [Vec4; MAX_SUNS],
        up: Vec3,
        altitude: f32,
        starlight: f32,
        sun_count: i32,
    }
}

impl Sky {
    /// For an observer `altitude` kilometres up along the unit vector `up`, under the first [`MAX_SUNS`] of `suns`.
    pub fn new(up: Vec3, altitude: f32, suns: &[Sun]) -> Self {
        let mut sky = Self { up, altitude: altitude.max(LOWEST_ALTITUDE), ..Self::default() };
        for (index, sun) in suns.iter().take(MAX_SUNS).enumerate() {
            sky.suns[index] = sun.direction.push(sun.angular_radius);
            sky.illuminance[index] = sun.illuminance.push(0.0);
            sky.sun_count += 1;
        }
        // Stars come out once the brightest sun has set. They are dimmed by night, when the exposure is longer.
        let brightest = suns.iter().max_by(|a, b| a.illuminance.sum().total_cmp(&b.illuminance.sum()));
        let depression = brightest.map_or(1.0, |sun| -sun.direction.dot(&up));
        let horizon = -Air::earth().horizon_mu(altitude);
        let in_space = STARLIGHT[1] * smoothstep(30.0, 400.0, altitude).powi(2);
        sky.starlight = mix(in_space, STARLIGHT[0], smoothstep(0.4 * horizon, horizon + 0.12, depression).sqrt());
        sky
    }

    /// The same with no stars.
    pub fn starless(self) -> Self {
        self.with_starlight(0.0)
    }

    /// The same with this illuminance from the faintest star.
    pub fn with_starlight(self, starlight: f32) -> Self {
        Self { starlight, ..self }
    }

    /// The illuminance from the faintest star.
    pub fn starlight(&self) -> f32 {
        self.starlight
    }

    /// The observer's altitude in kilometres.
    pub fn altitude(&self) -> f32 {
        self.altitude
    }

    /// The suns.
    pub fn suns(&self) -> impl ExactSizeIterator<Item = Sun> {
        let sun = |(sun, light): (&Vec4, &Vec4)| Sun {
            direction: sun.xyz(),
            illuminance: light.xyz(),
            angular_radius: sun.w,
        };
        self.suns.iter().zip(&self.illuminance).take(self.sun_count as usize).map(sun)
    }
}

impl Inputs for Sky {
    fn bind<'g, K>(&self, pass: Pass<'g, K>) -> Pass<'g, K> {
        pass.uniforms(self).define("SUNS", self.sun_count).define("STARS", self.starlight > 0.0)
    }
}
