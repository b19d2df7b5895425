//! What the air is made of. The twin of `shaders/atmosphere/air.glsl`.

use std::f32::consts::PI;

use groundup_common::block;
use groundup_common::math::{Vec2, Vec3, smoothstep};

const SUN_RADIUS: f32 = 0.0047;

block! {
    /// An atmosphere. Lengths are kilometres; coefficients are per kilometre at their peak, for red, green and blue.
    pub struct Air {
        /// Scattering by molecules.
        pub rayleigh_scattering: Vec3,
        /// The height over which molecules thin out by a factor of e.
        pub rayleigh_height: f32,
        /// Scattering by aerosols.
        pub mie_scattering: Vec3,
        /// The height over which aerosols thin out by a factor of e.
        pub mie_height: f32,
        /// Scattering plus absorption by aerosols.
        pub mie_extinction: Vec3,
        /// The radius of the ground.
        pub radius: f32,
        /// The mean cosine of the angle by which aerosols turn light, above 0 and below 1.
        pub mie_asymmetry: Vec3,
        /// The height at which the air ends.
        pub thickness: f32,
        /// Absorption by ozone.
        pub ozone_absorption: Vec3,
        /// The height of the ozone layer's peak.
        pub ozone_height: f32,
        /// The mean albedo of the ground, which lights the air from below.
        pub ground_albedo: Vec3,
        /// How far the ozone layer reaches above and below its peak.
        pub ozone_half_width: f32,
    }
}

impl Air {
    /// Earth on a very clear day, with the figures of Hillaire (2020).
    pub fn earth() -> Self {
        Self {
            rayleigh_scattering: Vec3::new(5.802e-3, 13.558e-3, 33.1e-3),
            rayleigh_height: 8.0,
            mie_scattering: Vec3::repeat(3.996e-3),
            mie_height: 1.2,
            mie_extinction: Vec3::repeat(4.440e-3),
            radius: 6371.0,
            mie_asymmetry: Vec3::repeat(0.8),
            thickness: 100.0,
            ozone_absorption: Vec3::new(0.650e-3, 1.881e-3, 0.085e-3),
            ozone_height: 25.0,
            ground_albedo: Vec3::repeat(0.15),
            ozone_half_width: 15.0,
        }
    }

    /// Mars: hardly any gas, and fine dust that absorbs blue but scatters it further forward than red. That makes
    /// the day sky tan and the sunset blue. The figures are chosen by eye.
    pub fn mars() -> Self {
        Self {
            rayleigh_scattering: Self::earth().rayleigh_scattering * 0.02,
            rayleigh_height: 11.0,
            mie_scattering: Vec3::new(0.033, 0.027, 0.020),
            mie_height: 10.0,
            mie_extinction: Vec3::new(0.035, 0.034, 0.033),
            radius: 3390.0,
            mie_asymmetry: Vec3::new(0.58, 0.69, 0.8),
            ozone_absorption: Vec3::zeros(),
            ground_albedo: Vec3::new(0.27, 0.14, 0.075),
            ..Self::earth()
        }
    }

    /// Venus: unbroken, yellowish cloud. It is far thinner than the real one, which the tables could not hold.
    pub fn venus() -> Self {
        Self {
            mie_scattering: Vec3::new(0.3, 0.297, 0.29),
            mie_height: 14.0,
            mie_extinction: Vec3::new(0.3003, 0.3035, 0.31),
            radius: 6052.0,
            mie_asymmetry: Vec3::repeat(0.3),
            rayleigh_scattering: Self::earth().rayleigh_scattering * 0.3,
            ozone_absorption: Vec3::zeros(),
            ..Self::earth()
        }
    }

    /// Earth under a thick, yellowish haze.
    pub fn hazy() -> Self {
        Self {
            mie_scattering: Vec3::new(0.1, 0.1, 0.093),
            mie_height: 3.0,
            mie_extinction: Vec3::new(0.103, 0.113, 0.128),
            mie_asymmetry: Vec3::repeat(0.7),
            ..Self::earth()
        }
    }

    /// The same with ozone absorbing red as it does at 610 nm, where a screen's red is and ozone's Chappuis band
    /// peaks. The usual figure is for 680 nm, and turns twilight purple where it should be blue.
    pub fn with_screen_red(mut self) -> Self {
        self.ozone_absorption.x *= 2.9;
        self
    }

    /// The same without ozone, which the methods before Hillaire's leave out.
    pub fn without_ozone(self) -> Self {
        Self { ozone_absorption: Vec3::zeros(), ..self }
    }

    /// Of molecules and aerosols.
    pub(crate) fn densities(&self, altitude: f32) -> Vec2 {
        Vec2::new(self.rayleigh_height, self.mie_height).map(|height| (-altitude.max(0.0) / height).exp())
    }

    pub(crate) fn extinction(&self, density: Vec2) -> Vec3 {
        self.rayleigh_scattering * density.x + self.mie_extinction * density.y
    }

    /// Scattering by molecules and by aerosols, per steradian, through the angle with this cosine.
    pub(crate) fn phased_scattering(&self, cosine: f32) -> [Vec3; 2] {
        let mie_phase =
            self.mie_asymmetry.map(|g| (1.0 - g * g) / (4.0 * PI * (1.0 + g * (g - 2.0 * cosine)).powf(1.5)));
        [
            self.rayleigh_scattering * 3.0 / (16.0 * PI) * (1.0 + cosine * cosine),
            self.mie_scattering.component_mul(&mie_phase),
        ]
    }

    pub(crate) fn horizon_mu(&self, altitude: f32) -> f32 {
        -(altitude * (2.0 * self.radius + altitude)).max(0.0).sqrt() / (self.radius + altitude)
    }

    pub(crate) fn risen(&self, altitude: f32, mu: f32) -> f32 {
        smoothstep(-SUN_RADIUS, SUN_RADIUS, mu - self.horizon_mu(altitude))
    }
}
