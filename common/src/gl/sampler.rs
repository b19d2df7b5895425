//! Sampler objects: how a shader filters a texture, and what lies past its edge.

use glow::HasContext;

use super::{Gpu, created, deleted};

/// How a texture is sampled. Those that filter also blend between mipmaps, if there are any.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sampling {
    /// Filtered; the edge extends outwards.
    Clamp,
    /// Filtered; the texture tiles.
    Repeat,
    /// Filtered; it tiles along x and is clamped along y, like a map of the world.
    Cylinder,
    /// For a `sampler2DShadow`: the share of the four nearest texels that are not in front of the given depth.
    Shadow,
}

/// Any way to sample a texture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SamplerSpec {
    /// One of the usual ways.
    Usual(Sampling),
    /// Any other way, such as a model's file may ask for.
    Custom {
        /// Along x and along y.
        wrap: [Wrap; 2],
        /// Within one mipmap.
        filter: Filter,
    },
}

/// What lies beyond a texture's edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wrap {
    /// The edge extends outwards.
    Clamp,
    /// The texture tiles.
    Repeat,
    /// It tiles, and every other tile is a mirror image.
    Mirror,
}

/// What lies between the centres of texels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Filter {
    /// A blend of the four nearest.
    Linear,
    /// The nearest one, so that each is a flat square.
    Nearest,
}

impl SamplerSpec {
    /// The wrap modes along x, y and z, as OpenGL's constants.
    fn wrap_modes(self) -> [u32; 3] {
        let wraps = match self {
            Self::Usual(Sampling::Clamp | Sampling::Shadow) => [Wrap::Clamp; 3],
            Self::Usual(Sampling::Repeat) => [Wrap::Repeat; 3],
            Self::Usual(Sampling::Cylinder) => [Wrap::Repeat, Wrap::Clamp, Wrap::Clamp],
            Self::Custom { wrap: [x, y], .. } => [x, y, Wrap::Clamp],
        };
        wraps.map(|wrap| match wrap {
            Wrap::Clamp => glow::CLAMP_TO_EDGE,
            Wrap::Repeat => glow::REPEAT,
            Wrap::Mirror => glow::MIRRORED_REPEAT,
        })
    }
}

/// An OpenGL sampler. It is separate from any texture, so two passes can read one texture in different ways.
pub(crate) struct Sampler {
    gpu: Gpu,
    name: glow::Sampler,
}

impl Sampler {
    /// A sampler for textures that are `mipmapped`, or for those that are not.
    pub fn new(gpu: &Gpu, sampling: SamplerSpec, mipmapped: bool) -> Self {
        let name = created(unsafe { gpu.gl().create_sampler() });
        let set = |parameter, value: u32| unsafe { gpu.gl().sampler_parameter_i32(name, parameter, value as i32) };
        let (filter, mipmap_filter) = match sampling {
            SamplerSpec::Custom { filter: Filter::Nearest, .. } => (glow::NEAREST, glow::NEAREST_MIPMAP_LINEAR),
            _ => (glow::LINEAR, glow::LINEAR_MIPMAP_LINEAR),
        };
        set(glow::TEXTURE_MAG_FILTER, filter);
        set(glow::TEXTURE_MIN_FILTER, if mipmapped { mipmap_filter } else { filter });
        let [wrap_x, wrap_y, wrap_z] = sampling.wrap_modes();
        set(glow::TEXTURE_WRAP_S, wrap_x);
        set(glow::TEXTURE_WRAP_T, wrap_y);
        set(glow::TEXTURE_WRAP_R, wrap_z);
        if sampling == SamplerSpec::Usual(Sampling::Shadow) {
            set(glow::TEXTURE_COMPARE_MODE, glow::COMPARE_REF_TO_TEXTURE);
            // Depth is reversed, so a point is lit if its depth is at least that in the shadow map.
            set(glow::TEXTURE_COMPARE_FUNC, glow::GEQUAL);
        }
        let way = match sampling {
            SamplerSpec::Usual(usual) => format!("{usual:?}"),
            custom => format!("{custom:?}"),
        };
        let label = format!("{way}{}", if mipmapped { " with mipmaps" } else { "" });
        gpu.label(glow::SAMPLER, name.0, &label.to_lowercase());
        Self { gpu: gpu.clone(), name }
    }

    /// Applies it to the texture on `unit`.
    pub fn bind(&self, unit: u32) {
        unsafe { self.gpu.gl().bind_sampler(unit, Some(self.name)) }
    }
}

impl Drop for Sampler {
    fn drop(&mut self) {
        deleted();
        unsafe { self.gpu.gl().delete_sampler(self.name) }
    }
}
