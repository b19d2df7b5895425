//! What lets the eye see through a material. `shaders/deferred/opacity.glsl` discards the fragments.

use groundup_common::graph::{Inputs, Pass};

use crate::Map;
use crate::lookup::uniforms_of;

/// What a fragment's alpha does.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum AlphaMode {
    /// Nothing.
    Opaque,
    /// There is a hole where it is under `cutoff`.
    Mask { cutoff: f32 },
    /// It is the share of the pixels that the surface covers.
    Blend,
}

/// A fragment's alpha is the product of `factor`, the vertices' alpha, and `map` or else the albedo map's alpha.
#[derive(Clone)]
pub(crate) struct Opacity {
    pub mode: AlphaMode,
    pub factor: f32,
    pub map: Option<Map>,
    /// Whether the side that the normals point away from is left out.
    pub is_one_sided: bool,
}

impl Inputs for Opacity {
    fn bind<'g, K>(&self, mut pass: Pass<'g, K>) -> Pass<'g, K> {
        if let Some(map) = &self.map {
            pass = map.bind(pass, uniforms_of!("opacity"), "OPACITY_CHANNEL", "opacity_range");
        }
        pass = match self.mode {
            AlphaMode::Opaque => pass,
            AlphaMode::Mask { cutoff } => pass.define("ALPHA_MASK", true).set("alpha_cutoff", cutoff),
            AlphaMode::Blend => pass.define("ALPHA_BLEND", true),
        };
        if self.is_one_sided {
            pass = pass.define("ONE_SIDED", true);
        }
        pass.set("opacity_factor", self.factor)
    }
}
