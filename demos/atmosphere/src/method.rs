//! What goes into a method and what comes out, so that any can stand in for any other.
//! `shaders/atmosphere/method.glsl` writes the images of [`Rays`].

use groundup_common::camera::View;
use groundup_common::gl::{Format, Texture};
use groundup_common::graph::{Fullscreen, Graph, Inputs, Pass};
use groundup_common::math::Size;

use crate::{Air, Sky, compat};

/// A smooth planet seen from above its north pole: the sky's `up` must be +y.
#[derive(Clone, Copy, PartialEq)]
pub struct Scene {
    /// The atmosphere.
    pub air: Air,
    /// The observer and the suns.
    pub sky: Sky,
    /// The camera.
    pub view: View,
}

impl Scene {
    /// The scene as the single-scattering methods see it.
    pub(crate) fn without_ozone(&self) -> Self {
        Self { air: self.air.without_ozone(), ..*self }
    }
}

impl Inputs for Scene {
    fn bind<'g, K>(&self, pass: Pass<'g, K>) -> Pass<'g, K> {
        pass.uniforms(&self.air).with(&self.sky).uniforms(&self.view)
    }
}

/// The air along each pixel's ray, in three images. As [`Inputs`], they are the samplers `in_scattering`,
/// `transmittance` and `ground_irradiance`.
#[derive(Clone)]
pub struct Rays {
    /// The radiance that the air adds.
    pub(crate) in_scattering: Texture,
    /// The share of the light from behind the air that gets through.
    pub(crate) transmittance: Texture,
    /// The light that falls on the ground where the ray ends, if it does.
    pub(crate) ground_irradiance: Texture,
}

impl Rays {
    /// Three images whose names start with `method`.
    pub(crate) fn new(graph: &mut Graph, method: &str, format: Format, size: Size) -> Self {
        Self {
            in_scattering: graph.image(&format!("{method}-in-scattering"), format, size),
            transmittance: graph.image(&format!("{method}-transmittance"), format, size),
            ground_irradiance: graph.image(&format!("{method}-ground-irradiance"), format, size),
        }
    }

    /// Records `pass` with the three images as its targets.
    pub(crate) fn fill(&self, pass: Pass<Fullscreen>) {
        self.fill_in_bands(pass, u32::MAX);
    }

    /// The same for a slow pass, of which the GPU should get only so many pixels at a time.
    pub(crate) fn fill_in_bands(&self, pass: Pass<Fullscreen>, pixels_per_band: u32) {
        let pass = pass.target(&self.in_scattering).target(&self.transmittance);
        pass.write_in_bands(&self.ground_irradiance, pixels_per_band);
    }
}

impl Inputs for Rays {
    fn bind<'g, K>(&self, pass: Pass<'g, K>) -> Pass<'g, K> {
        pass.read("in_scattering", &self.in_scattering)
            .read("transmittance", &self.transmittance)
            .read("ground_irradiance", &self.ground_irradiance)
            .with(&compat::DeprecatedSamplers(self))
    }
}
