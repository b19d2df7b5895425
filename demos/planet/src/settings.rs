//! The planet's settings.

use groundup_common::post::PostSettings;
use groundup_common::settings::{Form, Quality, Settings};
use groundup_deferred::{Mode, ShadingSettings};
use groundup_grass::{GrassSettings, WindSettings};

use crate::clipmap::ClipmapSettings;
use crate::ground::Overlay;
use crate::lighting::Model;
use crate::ocean::Reflections;

/// What the panel and `--set` change.
pub struct PlanetSettings {
    /// Azimuth and elevation in degrees, as seen from the camera.
    pub(crate) sun: [f32; 2],
    /// Degrees a second.
    pub(crate) spin: f32,
    pub(crate) detail: f32,
    pub(crate) water: bool,
    pub(crate) haze: f32,
    pub(crate) atmosphere: Quality,
    pub(crate) model: Model,
    pub(crate) shadows: bool,
    pub(crate) shadow_resolution: u32,
    pub(crate) reflections: Reflections,
    pub(crate) overlay: Overlay,
    pub(crate) has_grass: bool,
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
            detail: 1.0,
            water: true,
            haze: 3.0,
            atmosphere: quality,
            model: Model::Pbr,
            shadows: true,
            shadow_resolution: quality.pick(640, 1024, 2560),
            reflections: quality.pick(Reflections::Low, Reflections::Medium, Reflections::High),
            overlay: Overlay::Off,
            has_grass: true,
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
        form.number("spin", &mut self.spin, 0.0..=30.0, "How fast the planet turns; Earth's is 0.004")
            .unit("°/s")
            .logarithmic();
        form.number("detail", &mut self.detail, 0.0..=2.0, "The strength of the relief added to the continents");
        form.switch("water", &mut self.water, "Fills the seas");
        form.number("haze", &mut self.haze, 0.0..=30.0, "Dust and droplets in the air, times a very clear day's")
            .unit("x");
        form.choice("atmosphere", &mut self.atmosphere, "The size of the atmosphere's tables");
        form.switch("grass", &mut self.has_grass, "Grows grass where the climate and the ground allow");
        self.wind.describe(form);
        form.choice("overlay", &mut self.overlay, "Shows the ground's normals, or the clipmap's levels");
        form.group("Light");
        form.choice("shading", &mut self.model, "How surfaces reflect the sun");
        form.switch("shadows", &mut self.shadows, "Lets the ground cast shadows");
        form.count(
            "shadow-resolution",
            &mut self.shadow_resolution,
            128..=4096,
            "Texels along the side of each cascade",
        )
        .logarithmic();
        form.choice("reflections", &mut self.reflections, "How far the sea traces its reflections on the screen");
        self.grass.describe(form);
        self.shading.describe(form);
        self.clipmap.describe(form);
        self.post.describe(form);
        form.number("fov", &mut self.field_of_view, 10.0..=120.0, "The vertical field of view").unit("°");
    }
}
