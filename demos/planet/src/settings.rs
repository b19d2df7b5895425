//! The planet's settings.

use groundup_common::post::PostSettings;
use groundup_common::settings::{Form, Quality, Settings};
use groundup_deferred::{Mode, ShadingSettings};
use groundup_grass::{GrassSettings, WindSettings};

use crate::body_settings::BodySettings;
use crate::clipmap::ClipmapSettings;
use crate::forest::ForestSettings;
use crate::ground::Overlay;
use crate::lighting::Model;
use crate::ocean::Reflections;

/// What the panel and `--set` change.
pub struct PlanetSettings {
    /// Azimuth and elevation in degrees, as seen from the camera.
    pub(crate) sun: [f32; 2],
    /// Degrees a second.
    pub(crate) spin: f32,
    pub(crate) body: BodySettings,
    pub(crate) sky: SkySettings,
    pub(crate) atmosphere: Quality,
    pub(crate) cloud_quality: Quality,
    pub(crate) forest: ForestSettings,
    pub(crate) model: Model,
    pub(crate) shadows: bool,
    pub(crate) shadow_resolution: u32,
    pub(crate) reflections: Reflections,
    pub(crate) overlay: Overlay,
    pub(crate) wind: WindSettings,
    pub(crate) grass: GrassSettings,
    pub(crate) shading: ShadingSettings,
    pub(crate) clipmap: ClipmapSettings,
    pub(crate) field_of_view: f32,
    pub(crate) post: PostSettings,
}

impl Settings for PlanetSettings {
    fn new(quality: Quality) -> Self {
        let mut grass = GrassSettings::new(quality);
        (grass.radius, grass.full_range, grass.height) = (0.6 * grass.radius, 0.8 * grass.full_range, 0.55);
        let mut post = PostSettings::new(quality);
        (post.auto_exposure, post.bloom, post.saturation) = (true, 0.02, 1.1);
        Self {
            sun: [262.0, 24.0],
            spin: 0.0,
            body: BodySettings::new(quality),
            sky: SkySettings::new(quality),
            atmosphere: quality,
            cloud_quality: quality,
            forest: ForestSettings::new(quality),
            model: Model::Pbr,
            shadows: true,
            shadow_resolution: quality.pick(640, 1024, 2560),
            reflections: quality.pick(Reflections::Low, Reflections::Medium, Reflections::High),
            overlay: Overlay::Off,
            wind: WindSettings::new(quality),
            grass,
            shading: ShadingSettings::new(Mode::Full),
            clipmap: ClipmapSettings::new(quality),
            field_of_view: 50.0,
            post,
        }
    }

    fn describe<'a>(&'a mut self, form: &mut Form<'a>) {
        let [azimuth, elevation] = &mut self.sun;
        form.group("World");
        form.number("sun-azimuth", azimuth, 0.0..=360.0, "The sun's direction, clockwise from north").unit("°");
        form.number("sun-elevation", elevation, -90.0..=90.0, "The sun's height above the horizon").unit("°");
        form.number("spin", &mut self.spin, 0.0..=30.0, "Turns the body faster than the clock does")
            .unit("°/s")
            .logarithmic();
        self.body.describe(form);
        self.wind.describe(form);
        form.choice("overlay", &mut self.overlay, "Shows the ground's normals, or the clipmap's levels");
        self.sky.describe(form);
        form.group("Light");
        form.choice("atmosphere", &mut self.atmosphere, "The size of the atmosphere's tables");
        form.choice(
            "cloud-quality",
            &mut self.cloud_quality,
            "A flat layer, or volumes marched in fewer or more steps",
        );
        form.choice("shading", &mut self.model, "How surfaces reflect the sun");
        form.switch("shadows", &mut self.shadows, "Lets the ground, the trees and the clouds cast shadows");
        form.count(
            "shadow-resolution",
            &mut self.shadow_resolution,
            128..=4096,
            "Texels along the side of each cascade",
        )
        .logarithmic();
        form.choice("reflections", &mut self.reflections, "How far the sea traces its reflections on the screen");
        self.grass.describe(form);
        self.forest.describe(form);
        self.shading.describe(form);
        self.clipmap.describe(form);
        self.post.describe(form);
        form.number("fov", &mut self.field_of_view, 10.0..=120.0, "The vertical field of view").unit("°");
    }
}

/// The clock, and what is shown of the other bodies.
pub(crate) struct SkySettings {
    warp: f32,
    is_paused: bool,
    is_reversed: bool,
    pub labels: bool,
    pub orbit_lines: bool,
    pub star_lift: bool,
}

impl SkySettings {
    const MAX_WARP: f32 = 1e8;

    /// Seconds of the date for each second of the animation clock.
    pub fn rate(&self) -> f64 {
        match (self.is_paused, self.is_reversed) {
            (true, _) => 0.0,
            (_, true) => -f64::from(self.warp),
            _ => self.warp.into(),
        }
    }

    pub fn key(&mut self, key: char) {
        match key {
            'k' => self.is_paused ^= true,
            'r' => self.is_reversed ^= true,
            'j' => self.warp = (self.warp / 10.0).max(1.0),
            'l' => self.warp = (self.warp * 10.0).clamp(1.0, Self::MAX_WARP),
            'n' => self.labels ^= true,
            'o' => self.orbit_lines ^= true,
            _ => {}
        }
    }
}

impl Settings for SkySettings {
    fn new(_: Quality) -> Self {
        Self { warp: 1.0, is_paused: false, is_reversed: false, labels: false, orbit_lines: false, star_lift: true }
    }

    fn describe<'a>(&'a mut self, form: &mut Form<'a>) {
        form.group("Time and sky");
        form.number("time-warp", &mut self.warp, 0.0..=Self::MAX_WARP, "How fast the date runs (J, L)")
            .unit("x")
            .logarithmic();
        form.switch("pause", &mut self.is_paused, "Stops the date (K)");
        form.switch("reverse", &mut self.is_reversed, "Runs the date backwards (R)");
        form.switch("labels", &mut self.labels, "Names the bodies in the sky (N)");
        form.switch("orbit-lines", &mut self.orbit_lines, "Draws their orbits (O)");
        form.switch(
            "star-lift",
            &mut self.star_lift,
            "Brightens stars, far planets and moonlight until a screen can show them",
        );
    }
}
