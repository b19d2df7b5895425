//! What goes into a method and what comes out, so that any can stand in for any other.

use groundup_common::camera::View;
use groundup_common::gl::{Format, Texture};
use groundup_common::graph::{Fullscreen, Graph, Inputs, Pass};
use groundup_common::math::Size;

use crate::{Air, Sky};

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

impl Inputs for Scene {
    fn bind<'g, K>(&self, pass: Pass<'g, K>) -> Pass<'g, K> {
        pass.uniforms(&self.air).with(&self.sky).uniforms(&self.view)
    }
}

/// The air along each pixel's ray: the light that it scatters, its transmittance, and the light on the ground behind
/// it. As [`Inputs`], these are `scattered`, `transmittance` and `ground_light`.
#[derive(Clone)]
pub struct Rays(pub(crate) [Texture; 3]);

impl Rays {
    pub(crate) fn new(graph: &mut Graph, method: &str, format: Format, size: Size) -> Self {
        Self(
            ["scattered", "transmittance", "ground-light"]
                .map(|name| graph.image(&format!("{method}-{name}"), format, size)),
        )
    }

    pub(crate) fn fill(&self, pass: Pass<Fullscreen>) {
        pass.target(&self.0[0]).target(&self.0[1]).write(&self.0[2]);
    }
}

impl Inputs for Rays {
    fn bind<'g, K>(&self, pass: Pass<'g, K>) -> Pass<'g, K> {
        pass.read("scattered", &self.0[0]).read("transmittance", &self.0[1]).read("ground_light", &self.0[2])
    }
}
