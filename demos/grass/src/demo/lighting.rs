//! The sun, the painted sky, the shadows of hills and clouds, and the haze.

use groundup_common::block;
use groundup_common::camera::View;
use groundup_common::gbuffer::GBuffer;
use groundup_common::gl::{Format, Region, Texture};
use groundup_common::graph::Graph;
use groundup_common::math::{Vec2, Vec3, smoothstep};
use groundup_grass::Meadow;

use super::hills::{Ground, PERIOD};
use super::settings::FieldSettings;

/// The optical depth of the air straight up, for red, green and blue.
const AIR: Vec3 = Vec3::new(0.035, 0.085, 0.19);
/// Metres in a second.
const CLOUD_SPEED: f64 = 9.0;

block! {
    /// The twin of `Daylight` in `shaders/grass/daylight.glsl`.
    struct Daylight {
        to_sun: Vec3,
        cloudiness: f32,
        sun: Vec3,
        haze: f32,
        zenith: Vec3,
        padding: f32,
        horizon: Vec3,
        more_padding: f32,
        cloud_drift: Vec2,
    }
}

fn daylight(settings: &FieldSettings, time: f64) -> Daylight {
    let [azimuth, elevation] = settings.sun.map(f32::to_radians);
    let to_sun = Vec3::new(azimuth.sin() * elevation.cos(), elevation.sin(), -azimuth.cos() * elevation.cos());
    let (day, gloom) = (smoothstep(0.1, 0.35, to_sun.y), smoothstep(0.45, 0.75, settings.cloudiness));
    let sky = |dusk: [f32; 3], noon: [f32; 3], storm: [f32; 3]| {
        Vec3::from(dusk).lerp(&noon.into(), day).lerp(&storm.into(), gloom)
    };
    let drift = settings.wind.direction() * CLOUD_SPEED * time / PERIOD;
    Daylight {
        to_sun,
        cloudiness: settings.cloudiness,
        sun: AIR.map(|depth| (8.5 - 4.0 * gloom) * (-depth / (to_sun.y + 0.03)).exp()),
        haze: 2e-4 * (1.0 + gloom),
        zenith: sky([0.08, 0.16, 0.34], [0.07, 0.19, 0.5], [0.035, 0.045, 0.07]),
        horizon: sky([0.52, 0.42, 0.33], [0.46, 0.58, 0.74], [0.13, 0.15, 0.19]),
        cloud_drift: Vec2::new(drift.x.fract() as f32, -drift.y.fract() as f32),
        ..Daylight::default()
    }
}

pub fn light(
    graph: &mut Graph,
    gbuffer: &GBuffer,
    view: &View,
    (ground, meadow): (&Ground, &Meadow),
    settings: &FieldSettings,
    time: f64,
) -> Texture {
    let daylight = daylight(settings, time);
    let sunlight = graph.image("sunlight", Format::R8, [256; 2]);
    graph.fullscreen("grass/sunlight.frag").uniforms(&daylight).with(ground).write(&sunlight);

    let hdr = graph.image("hdr", Format::Rgba16F, view.pixels());
    for (shader, region) in [("grass/lighting.frag", Region::Foreground), ("grass/sky.frag", Region::Background)] {
        let pass = graph.fullscreen(shader).only(region, gbuffer.depth()).uniforms(view).uniforms(&daylight);
        pass.with(gbuffer).with(ground).with(meadow).read("sunlight", &sunlight).write(&hdr);
    }
    hdr
}
