//! The demo's settings, and the air, suns and camera that follow from them.

use groundup_atmosphere::{Air, MAX_SUNS, Sky, Sun};
use groundup_common::camera::Camera;
use groundup_common::math::{DVec3, Vec3};
use groundup_common::post::PostSettings;
use groundup_common::settings::{Form, Quality, Settings};
use strum::{IntoStaticStr, VariantArray};

pub const ALTITUDES: std::ops::RangeInclusive<f32> = 1.0..=5e7;

#[derive(Clone, Copy, PartialEq, VariantArray, IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Method {
    Vertex,
    Lookup,
    March,
    Multiscatter,
    Reference,
}

#[derive(Clone, Copy, PartialEq, VariantArray, IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Compare {
    Off,
    Split,
    Error,
}

#[derive(Clone, Copy, PartialEq, VariantArray, IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Preset {
    Earth,
    Mars,
    Hazy,
}

/// A sun's place among the stars, in degrees, and its light.
struct Star {
    lag: f32,
    declination: f32,
    color: Vec3,
    brightness: f32,
}

pub struct AtmosphereSettings {
    pub method: Method,
    pub compare: Compare,
    pub other: Method,
    pub split: f32,
    pub preset: Preset,
    time_of_day: f32,
    pub altitude: f32,
    pub heading: f32,
    pub pitch: f32,
    pub segments: u32,
    pub budget: u32,
    pub steps: u32,
    pub tables: Quality,
    pub paths: u32,
    /// Factors on the preset: the amounts of molecules, aerosols and ozone, and the two scale heights.
    factors: [f32; 5],
    screen_red: bool,
    latitude: f32,
    sun_count: u32,
    suns: [Star; MAX_SUNS],
    stars: bool,
    field_of_view: f32,
    pub post: PostSettings,
}

impl Settings for AtmosphereSettings {
    fn new(quality: Quality) -> Self {
        let mut post = PostSettings::new(quality);
        // The sky has no edges to smooth.
        (post.auto_exposure, post.antialias, post.bloom, post.saturation) = (true, false, 0.015, 1.25);
        let star =
            |lag, declination, color: [f32; 3], brightness| Star { lag, declination, color: color.into(), brightness };
        Self {
            method: Method::Multiscatter,
            compare: Compare::Off,
            other: Method::Reference,
            split: 0.5,
            preset: Preset::Earth,
            time_of_day: 12.0,
            altitude: 25.0,
            heading: 270.0,
            pitch: 11.0,
            segments: 96,
            budget: 4000,
            steps: quality.pick(8, 16, 48),
            tables: quality,
            paths: quality.pick(256, 1024, 4096),
            factors: [1.0; 5],
            screen_red: false,
            latitude: 40.0,
            sun_count: 1,
            suns: [
                star(0.0, 0.0, [1.0; 3], 1.0),
                star(-6.0, 21.0, [0.2, 0.42, 1.0], 0.15),
                star(24.0, -17.0, [1.0, 0.2, 0.06], 0.25),
            ],
            stars: true,
            field_of_view: 50.0,
            post,
        }
    }

    fn describe<'a>(&'a mut self, form: &mut Form<'a>) {
        form.group("Sky");
        form.choice("method", &mut self.method, "How the air is computed (keys 1 to 5)");
        form.choice(
            "compare",
            &mut self.compare,
            "Shows the other method beside this one, or the error against it (C)",
        );
        form.choice("other", &mut self.other, "The method to compare with");
        form.number("split", &mut self.split, 0.0..=1.0, "Where the split screen divides");
        form.choice("preset", &mut self.preset, "The planet");
        form.number("time-of-day", &mut self.time_of_day, 0.0..=24.0, "Turns the planet under the suns").unit("h");
        form.number("altitude", &mut self.altitude, ALTITUDES, "The camera's height").unit("m").logarithmic();
        form.count("suns", &mut self.sun_count, 1..=MAX_SUNS as u32, "The number of suns");

        form.group("Methods");
        form.count("tessellation", &mut self.segments, 8..=256, "vertex: rings in each sphere");
        form.count("budget", &mut self.budget, 100..=150_000, "vertex: vertices coloured in a frame").logarithmic();
        form.count("steps", &mut self.steps, 2..=128, "lookup and march: samples along a ray");
        form.choice("tables", &mut self.tables, "multiscatter: the size of the aerial table");
        form.count(
            "paths",
            &mut self.paths,
            1..=16_384,
            "reference: paths behind each pixel, pooled with its neighbours",
        )
        .logarithmic();

        form.group("Air");
        let [rayleigh, mie, ozone, rayleigh_height, mie_height] = &mut self.factors;
        form.number("rayleigh", rayleigh, 0.0..=10.0, "The amount of gas, times the preset's").unit("x");
        form.number("mie", mie, 0.0..=30.0, "The amount of dust and haze, times the preset's").unit("x");
        form.number("ozone", ozone, 0.0..=10.0, "The amount of ozone, which methods 1 to 3 leave out").unit("x");
        form.number("rayleigh-height", rayleigh_height, 0.25..=2.0, "The gas's scale height, times the preset's")
            .unit("x");
        form.number("mie-height", mie_height, 0.25..=2.0, "The haze's scale height, times the preset's").unit("x");
        form.switch("screen-red", &mut self.screen_red, "Takes ozone's red at 610 nm, not 680, for a bluer twilight");

        form.group("Suns");
        form.number("latitude", &mut self.latitude, -90.0..=90.0, "The observer's latitude").unit("°");
        let keys = [
            ["sun1-lag", "sun1-declination", "sun1-color", "sun1-brightness"],
            ["sun2-lag", "sun2-declination", "sun2-color", "sun2-brightness"],
            ["sun3-lag", "sun3-declination", "sun3-color", "sun3-brightness"],
        ];
        for (sun, [lag, declination, color, brightness]) in self.suns.iter_mut().zip(keys) {
            form.number(lag, &mut sun.lag, -180.0..=180.0, "How far it trails the time of day; 15° is an hour")
                .unit("°");
            form.number(declination, &mut sun.declination, -90.0..=90.0, "How far north of the equator it stands")
                .unit("°");
            form.color(color, &mut sun.color, "Its colour");
            form.number(brightness, &mut sun.brightness, 0.0..=4.0, "Its light, times our sun's").unit("x");
        }
        form.switch("stars", &mut self.stars, "Draws the stars");

        self.post.describe(form);
        form.number("heading", &mut self.heading, 0.0..=360.0, "Where the camera looks, clockwise from north")
            .unit("°");
        form.number("pitch", &mut self.pitch, -90.0..=90.0, "How far up the camera looks").unit("°");
        form.number("fov", &mut self.field_of_view, 1.0..=120.0, "The vertical field of view").unit("°");
    }
}

impl AtmosphereSettings {
    pub fn air(&self) -> Air {
        let mut air = match self.preset {
            Preset::Earth => Air::earth(),
            Preset::Mars => Air::mars(),
            Preset::Hazy => Air::hazy(),
        };
        let [rayleigh, mie, ozone, rayleigh_height, mie_height] = self.factors;
        air.rayleigh_scattering *= rayleigh;
        air.mie_scattering *= mie;
        air.mie_extinction *= mie;
        air.ozone_absorption *= ozone;
        air.rayleigh_height *= rayleigh_height;
        air.mie_height *= mie_height;
        if self.screen_red { air.with_screen_red() } else { air }
    }

    /// East is +x, up is +y and north is −z.
    pub fn sky(&self) -> Sky {
        let (sine, cosine) = self.latitude.to_radians().sin_cos();
        let (pole, noon) = (Vec3::new(0.0, sine, -cosine), Vec3::new(0.0, cosine, sine));
        let sun = |star: &Star| {
            let (hour, declination) =
                ((15.0 * (self.time_of_day - 12.0) - star.lag).to_radians(), star.declination.to_radians());
            let direction = (noon * hour.cos() - Vec3::x() * hour.sin()) * declination.cos() + pole * declination.sin();
            Sun { illuminance: star.color * star.brightness * Sun::ILLUMINANCE, ..Sun::towards(direction) }
        };
        let suns: Vec<_> = self.suns.iter().take(self.sun_count as usize).map(sun).collect();
        let sky = Sky::new(Vec3::y(), self.altitude / 1000.0, &suns);
        if self.stars { sky } else { sky.starless() }
    }

    pub fn camera(&self) -> Camera {
        let [heading, pitch, field_of_view] =
            [self.heading, self.pitch, self.field_of_view].map(|angle| f64::from(angle).to_radians());
        let ahead = DVec3::new(heading.sin(), 0.0, -heading.cos());
        let (forward, up) =
            (ahead * pitch.cos() + DVec3::y() * pitch.sin(), DVec3::y() * pitch.cos() - ahead * pitch.sin());
        Camera::looking(DVec3::y() * f64::from(self.altitude), forward, up, field_of_view)
    }
}
