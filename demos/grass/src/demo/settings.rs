//! The demo's settings.

use groundup_common::post::PostSettings;
use groundup_common::settings::{Form, Quality, Settings};
use groundup_grass::{GrassSettings, WindSettings};

pub struct FieldSettings {
    pub step: u32,
    pub density: f32,
    pub relief: f32,
    pub wind: WindSettings,
    pub show_wind: bool,
    pub freeze: bool,
    /// Azimuth and elevation, in degrees.
    pub sun: [f32; 2],
    pub cloudiness: f32,
    pub grass: GrassSettings,
    pub field_of_view: f32,
    pub post: PostSettings,
}

impl Settings for FieldSettings {
    fn new(quality: Quality) -> Self {
        Self {
            step: 0,
            density: 512.0,
            relief: 1.0,
            wind: WindSettings::new(quality),
            show_wind: false,
            freeze: false,
            sun: [310.0, 21.0],
            cloudiness: 0.33,
            grass: GrassSettings::new(quality),
            field_of_view: 45.0,
            post: PostSettings::new(quality),
        }
    }

    fn describe<'a>(&'a mut self, form: &mut Form<'a>) {
        let [azimuth, elevation] = &mut self.sun;
        form.group("Field");
        form.count("step", &mut self.step, 0..=12, "A step of the lesson, or 0 for the finished field ([ and ])");
        form.number("density", &mut self.density, 16.0..=1024.0, "Blades in a square metre near by").logarithmic();
        form.number("relief", &mut self.relief, 0.0..=2.0, "The height of the hills").unit("x");
        self.wind.describe(form);
        form.switch("show-wind", &mut self.show_wind, "Shows gradient noise beside the wind's simplex noise (V)");
        form.switch("freeze", &mut self.freeze, "Keeps the frustum that culls where it is, to look at it from outside");
        form.number("sun-azimuth", azimuth, 0.0..=360.0, "The sun's direction, clockwise from north").unit("°");
        form.number("sun-elevation", elevation, 1.0..=90.0, "The sun's height above the horizon").unit("°");
        form.number("clouds", &mut self.cloudiness, 0.0..=1.0, "How much of the sky they cover");
        self.grass.describe(form);
        self.post.describe(form);
        form.number("fov", &mut self.field_of_view, 10.0..=100.0, "The vertical field of view").unit("°");
    }
}
