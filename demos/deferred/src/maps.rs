//! Maps: textures that make a material's numbers vary over its surface. `shaders/deferred/gbuffer.frag` samples them.

use groundup_common::gl::Texture;
use groundup_common::graph::{Inputs, Pass};
use groundup_common::math::{Vec2, Vec3};

use crate::Part;
use crate::lookup::{Lookup, Uniforms, uniforms_of};
use crate::opacity::{AlphaMode, Opacity};

/// One of a texel's four numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Channel {
    /// The first.
    Red,
    /// The second.
    Green,
    /// The third.
    Blue,
    /// The fourth.
    Alpha,
}

/// One channel of a texture, and what its values stand for. The texture holds numbers, so it should not be sRGB.
#[derive(Clone)]
pub struct Map {
    texture: Texture,
    channel: Channel,
    range: Vec2,
    lookup: Lookup,
}

impl Map {
    /// A texel of 0 stands for the first number of `range`, and a texel of 1 for the second.
    pub fn new(texture: &Texture, channel: Channel, range: [f32; 2]) -> Self {
        Self { texture: texture.clone(), channel, range: range.into(), lookup: Lookup::default() }
    }

    /// The same map, with other texture coordinates or another sampler.
    pub(crate) fn with_lookup(self, lookup: Lookup) -> Self {
        Self { lookup, ..self }
    }

    /// Offers it to a pass. `channel` names a `#define`, and `range` a uniform.
    pub(crate) fn bind<'g, K>(
        &self,
        pass: Pass<'g, K>,
        names: Uniforms,
        channel: &'static str,
        range: &'static str,
    ) -> Pass<'g, K> {
        self.lookup.bind(pass, names, &self.texture).define(channel, self.channel as i32).set(range, self.range)
    }
}

/// A texture of normals in tangent space, for `shaders/deferred/normal_map.glsl`.
#[derive(Clone)]
pub(crate) struct NormalMap {
    pub texture: Texture,
    pub lookup: Lookup,
    /// A factor on the slopes.
    pub scale: f32,
}

/// A linear colour that a texture may multiply, for `shaders/deferred/color_maps.glsl`.
#[derive(Clone)]
pub(crate) struct ColorMap {
    pub factor: Vec3,
    pub texture: Option<Texture>,
    pub lookup: Lookup,
}

impl ColorMap {
    /// Offers it to a pass. `switch` names a `#define`, and `factor` a uniform.
    fn bind<'g, K>(
        &self,
        mut pass: Pass<'g, K>,
        names: Uniforms,
        switch: &'static str,
        factor: &'static str,
    ) -> Pass<'g, K> {
        if let Some(texture) = &self.texture {
            pass = self.lookup.bind(pass, names, texture);
        }
        pass.define(switch, self.texture.is_some()).set(factor, self.factor)
    }
}

/// Each map that is there takes the place of one number of a [`Material`](crate::Material).
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Maps {
    /// From 0 for a white highlight to 1 for one of the base colour.
    pub metallic: Option<Map>,
    /// The strength of the matte reflection.
    pub diffuse: Option<Map>,
    /// The highlight's exponent.
    pub shininess: Option<Map>,
    /// Another way to give the shininess, from 0 for a mirror to 1 for chalk. If there are both, this one counts.
    pub roughness: Option<Map>,
    /// How the part's own texture is read.
    pub(crate) albedo_lookup: Lookup,
    pub(crate) normal: Option<NormalMap>,
    pub(crate) emission: Option<ColorMap>,
    /// The colour of the mirror reflection, from which the shader works out the metalness.
    pub(crate) specular: Option<ColorMap>,
    pub(crate) opacity: Option<Opacity>,
}

impl Maps {
    /// Whether the material is dithered to look transparent.
    pub fn is_dithered(&self) -> bool {
        self.opacity.as_ref().is_some_and(|opacity| opacity.mode == AlphaMode::Blend)
    }

    /// Whether the way in which it reflects may change where its albedo and its normal do not.
    pub fn vary_reflection(&self) -> bool {
        let maps = [&self.metallic, &self.diffuse, &self.shininess, &self.roughness];
        maps.into_iter().any(Option::is_some)
    }

    /// Whether every map takes the first set of texture coordinates as it is.
    fn are_direct(&self) -> bool {
        let numbers = [&self.metallic, &self.diffuse, &self.shininess, &self.roughness].into_iter().flatten();
        let opacity = self.opacity.iter().flat_map(|opacity| &opacity.map);
        let colors = [&self.emission, &self.specular].into_iter().flatten();
        let mut lookups = (numbers.chain(opacity).map(|map| &map.lookup))
            .chain(colors.map(|map| &map.lookup))
            .chain(self.normal.iter().map(|map| &map.lookup));
        self.albedo_lookup.is_direct() && lookups.all(Lookup::is_direct)
    }
}

impl Inputs for Maps {
    fn bind<'g, K>(&self, mut pass: Pass<'g, K>) -> Pass<'g, K> {
        let uses = [
            (&self.metallic, uniforms_of!("metallic"), "METALLIC_CHANNEL", "metallic_range"),
            (&self.diffuse, uniforms_of!("diffuse"), "DIFFUSE_CHANNEL", "diffuse_range"),
            (&self.shininess, uniforms_of!("shininess"), "SHININESS_CHANNEL", "shininess_range"),
            (&self.roughness, uniforms_of!("roughness"), "ROUGHNESS_CHANNEL", "roughness_range"),
        ];
        for (map, names, channel_name, range_name) in uses {
            if let Some(map) = map {
                pass = map.bind(pass, names, channel_name, range_name);
            }
        }
        if let Some(normal) = &self.normal {
            pass = normal.lookup.bind(pass, uniforms_of!("normal"), &normal.texture);
            pass = pass.define("HAS_NORMAL_MAP", true).set("normal_scale", normal.scale);
        }
        if let Some(emission) = &self.emission {
            pass = emission.bind(pass, uniforms_of!("emission"), "HAS_EMISSION", "emission_factor");
        }
        if let Some(specular) = &self.specular {
            pass = specular.bind(pass, uniforms_of!("specular"), "HAS_SPECULAR", "specular_factor");
        }
        if let Some(opacity) = &self.opacity {
            pass = pass.define("HAS_OPACITY", true).with(opacity);
        }
        if self.are_direct() { pass } else { pass.define("INDIRECT_LOOKUPS", true) }
    }
}

/// A part, and the maps of its material.
#[derive(Clone)]
#[non_exhaustive]
pub struct MappedPart {
    /// The triangles, the material and the albedo's texture.
    pub part: Part,
    /// The other textures.
    pub maps: Maps,
    /// Whether its material only glows, and should be shaded without highlights.
    pub is_unlit: bool,
}

impl From<Part> for MappedPart {
    /// With no maps yet.
    fn from(part: Part) -> Self {
        Self { part, maps: Maps::default(), is_unlit: false }
    }
}
