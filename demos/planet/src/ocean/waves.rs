//! Gerstner waves, as in Tessendorf, "Simulating Ocean Water" (2001). This file finds each wave's phase under the
//! camera for `shaders/planet/ocean/waves.glsl`, and holds the CPU version of that shader's displacement.

use std::f64::consts::TAU;

use groundup_common::block;
use groundup_common::graph::{Inputs, Pass};
use groundup_common::math::{DVec2, DVec3, Vec3, Vec4, mix, smoothstep};
use groundup_common::random::Random;
use groundup_grass::WindSettings;
use nalgebra::Rotation2;

use super::ripples;
use super::spectrum::{self, Component, WAVES};
use crate::context::{Context, LocalPlane};

/// Two very long waves that stand still, and bend the crests of all the others: one eastwards and one northwards.
const CREST_BENDS: [Component; 2] = [
    Component { wavelength: 173.0, amplitude: 5.0, angle_to_wind: 1.9, angular_frequency: 0.0 },
    Component { wavelength: 271.0, amplitude: 8.0, angle_to_wind: 0.6, angular_frequency: 0.0 },
];
/// The time from one line of surf to the next.
const SURF_PERIOD_SECONDS: f64 = 6.0;

/// One Gerstner wave at one moment.
#[derive(Clone, Copy)]
struct Wave {
    /// The way that it travels, east and north. Its length is the wavenumber, in radians per metre.
    wave_vector: DVec2,
    /// In metres.
    amplitude: f64,
    /// Under the camera, in radians.
    phase: f64,
}

impl Wave {
    fn phase_at(&self, rest_position: DVec2) -> f64 {
        self.wave_vector.dot(&rest_position) + self.phase
    }

    /// The wave carries the water round a circle, in the upright plane along which it travels.
    fn displacement(&self, rest_position: DVec2) -> DVec3 {
        let phase = self.phase_at(rest_position);
        let level = -self.wave_vector.normalize() * phase.sin();
        self.amplitude * level.push(phase.cos())
    }

    /// As `unpack_wave` in the shader reads it.
    fn packed(self) -> Vec4 {
        self.wave_vector.push(self.amplitude).push(self.phase).cast()
    }
}

/// The open sea at one moment. Places are metres east and north of the point under the camera.
pub struct Waves {
    /// From the longest to the shortest.
    waves: [Wave; WAVES],
    crest_bends: [Wave; 2],
    local: LocalPlane,
    downwind: DVec2,
    wind_strength: f64,
    /// In seconds.
    time: f64,
}

impl Waves {
    /// The sea that `wind` has raised, `time` seconds after the clock started.
    pub(crate) fn new(wind: &WindSettings, local: LocalPlane, time: f64) -> Self {
        const PHASE_SEED: u32 = 7;
        /// Any range of many turns will do.
        const MOST_FIRST_PHASE_RADIANS: f32 = 100.0;
        let wind_strength = f64::from(wind.strength);
        let downwind = wind.direction();
        let mut random = Random::new(PHASE_SEED);

        let mut under_camera = |component: Component| {
            let wave_vector = Rotation2::new(component.angle_to_wind) * downwind * TAU / component.wavelength;
            let first_phase = f64::from(random.between(0.0, MOST_FIRST_PHASE_RADIANS));
            let phase = wave_vector.dot(&local.place) - component.angular_frequency * time + first_phase;
            // Whole turns are dropped while the phase is still an `f64`, so it is as exact after a month as at first.
            Wave { wave_vector, amplitude: component.amplitude, phase: phase.rem_euclid(TAU) }
        };
        let waves = std::array::from_fn(|index| under_camera(spectrum::component(index, wind_strength)));
        let crest_bends = CREST_BENDS.map(under_camera);
        Self { waves, crest_bends, local, downwind, wind_strength, time }
    }

    /// The height of the surface over `place`, in water `depth` metres deep.
    pub fn height(&self, place: DVec2, depth: f64) -> f64 {
        const ITERATIONS: usize = 12;
        let damping = shore_damping(depth);
        // The water that is here has come from a little way off. Fixed-point iteration finds its rest position.
        let mut rest_position = place;
        for _ in 0..ITERATIONS {
            rest_position = place - damping * self.displacement(rest_position).xy();
        }
        damping * self.displacement(rest_position).z
    }

    /// How far the water that would lie at `rest_position` in a calm has moved: east, north and up.
    fn displacement(&self, rest_position: DVec2) -> DVec3 {
        let bend = self.crest_bends.map(|bend| bend.amplitude * bend.phase_at(rest_position).sin());
        let bent = rest_position + DVec2::from(bend);
        self.waves.iter().map(|wave| wave.displacement(bent)).sum()
    }

    /// A height in metres that no crest of the open sea is likely to pass.
    pub(super) fn highest_crest(&self) -> f64 {
        const STANDARD_DEVIATIONS: f64 = 3.0;
        let height_variance: f64 = self.waves.iter().map(|wave| sine_variance(wave.amplitude)).sum();
        STANDARD_DEVIATIONS * height_variance.sqrt()
    }

    /// The height up to which the shore is wet, in metres. It rises with the wind, and breathes with the surf.
    pub(crate) fn wash(&self) -> f32 {
        const CALM_METRES: f64 = 0.1;
        const METRES_PER_WIND: f64 = 0.15;
        const SURGE_METRES: f64 = 0.03;
        let surge = SURGE_METRES * (TAU * self.time / SURF_PERIOD_SECONDS).sin();
        (CALM_METRES + METRES_PER_WIND * self.wind_strength + surge) as f32
    }

    /// The waves as the shaders of this frame read them.
    pub(super) fn inputs(&self, context: &Context) -> WaveInputs {
        let smallest_pixel = context.altitude() * f64::from(context.view.pixel_angle);
        WaveInputs { sea: self.uniforms(context.altitude()), shown_waves: self.shown(smallest_pixel) }
    }

    /// Whether the camera is low enough for any wave to be larger than a pixel.
    pub(super) fn any_shows(&self, context: &Context) -> bool {
        self.inputs(context).shown_waves > 0
    }

    /// How many of the waves could show in a pixel that is `footprint` metres wide. The shaders are compiled again for
    /// each count, so it is rounded up to none, half or all.
    fn shown(&self, footprint: f64) -> i32 {
        /// The shader has faded out a wave whose phase advances by this much across a pixel.
        const MOST_RADIANS_PER_PIXEL: f64 = 3.0;
        let shown = self.waves.iter().filter(|wave| wave.wave_vector.norm() * footprint < MOST_RADIANS_PER_PIXEL);
        shown.count().next_multiple_of(WAVES / 2) as i32
    }

    fn uniforms(&self, altitude: f64) -> Sea {
        const RIPPLE_SLOPE_IN_FULL_WIND: f64 = 0.17;
        let fine = ripples::FINE.drift(self.local.place, self.downwind, self.time);
        let broad = ripples::BROAD.drift(self.local.place, self.downwind, self.time);
        let slope_variance: f64 =
            self.waves.iter().map(|wave| sine_variance(wave.amplitude * wave.wave_vector.norm())).sum();
        Sea {
            waves: self.waves.map(Wave::packed),
            crest_bends: self.crest_bends.map(Wave::packed),
            ripple_drift: Vec4::new(fine.x, fine.y, broad.x, broad.y),
            east: (self.local.axes * DVec3::x()).cast(),
            altitude: altitude as f32,
            up: (self.local.axes * DVec3::z()).cast(),
            radius: self.local.radius as f32,
            ripple_slope: (RIPPLE_SLOPE_IN_FULL_WIND * self.wind_strength.sqrt()) as f32,
            surf_phase: (self.time / SURF_PERIOD_SECONDS).rem_euclid(1.0) as f32,
            slope_variance: slope_variance as f32,
        }
    }
}

/// The share of their height that waves keep in water `depth` metres deep. CPU version of the shader's function.
fn shore_damping(depth: f64) -> f64 {
    const SHARE_AT_SHORE: f64 = 0.04;
    const FULL_WAVE_DEPTH_METRES: f64 = 7.0;
    mix(SHARE_AT_SHORE, 1.0, smoothstep(0.0, FULL_WAVE_DEPTH_METRES, depth))
}

/// The variance of a sine of this `amplitude`. The variances of independent waves add up.
fn sine_variance(amplitude: f64) -> f64 {
    amplitude.powi(2) / 2.0
}

block! {
    /// Same layout as `Sea` in `shaders/planet/ocean/waves.glsl`, which explains the fields.
    struct Sea {
        waves: [Vec4; WAVES],
        crest_bends: [Vec4; 2],
        ripple_drift: Vec4,
        east: Vec3,
        altitude: f32,
        up: Vec3,
        radius: f32,
        ripple_slope: f32,
        surf_phase: f32,
        slope_variance: f32,
    }
}

/// What `shaders/planet/ocean/waves.glsl` reads.
pub(super) struct WaveInputs {
    sea: Sea,
    shown_waves: i32,
}

impl Inputs for WaveInputs {
    fn bind<'g, K>(&self, pass: Pass<'g, K>) -> Pass<'g, K> {
        pass.define("SHOWN_WAVES", self.shown_waves).uniforms(&self.sea)
    }
}
