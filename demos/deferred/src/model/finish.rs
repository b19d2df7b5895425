//! How one material of a file looks, and how its pictures become textures.

use std::collections::HashMap;

use groundup_common::gl::{Gpu, Texture};
use groundup_common::math::Vec3;
use groundup_common::picture::Picture;

use super::{DEFAULT_ALBEDO, DEFAULT_SHININESS};
use crate::lookup::Lookup;
use crate::maps::{ColorMap, NormalMap};
use crate::mesh::diffuse_of_metal;
use crate::opacity::{AlphaMode, Opacity};
use crate::{Channel, Map, MappedPart, Maps, Material, Mesh, Part};

/// A picture that is not on the GPU yet, and how it lies on the surface.
#[derive(Clone, Copy)]
pub(super) struct TextureSource {
    /// An index into the model's pictures.
    pub picture: usize,
    pub lookup: Lookup,
}

/// The same for a [`Map`].
#[derive(Clone, Copy)]
pub(super) struct MapSource {
    pub texture: TextureSource,
    pub channel: Channel,
    /// What texels of 0 and of 1 stand for.
    pub range: [f32; 2],
}

/// A linear colour, which an sRGB picture may multiply.
#[derive(Clone, Copy)]
pub(super) struct ColorSource {
    pub factor: Vec3,
    pub texture: Option<TextureSource>,
}

/// A normal map in tangent space: red points to the right of the picture, and green to its top.
#[derive(Clone, Copy)]
pub(super) struct NormalSource {
    pub texture: TextureSource,
    /// A factor on the slopes.
    pub scale: f32,
}

/// How one material of a file looks.
#[derive(Clone, Copy)]
pub(super) struct Finish {
    /// Its numbers, for wherever there is no map.
    pub material: Material,
    /// What multiplies the material's colour.
    pub albedo: Option<TextureSource>,
    pub metallic: Option<MapSource>,
    pub shininess: Option<MapSource>,
    pub roughness: Option<MapSource>,
    pub normal: Option<NormalSource>,
    /// The light that it gives off.
    pub emission: Option<ColorSource>,
    /// The colour of its mirror reflection, which takes the place of metalness.
    pub specular: Option<ColorSource>,
    pub alpha_mode: AlphaMode,
    /// A factor on alpha.
    pub opacity: f32,
    /// It takes the place of the alpha in the albedo's picture.
    pub opacity_map: Option<MapSource>,
    /// Whether it is invisible from behind. This counts only if its alpha does.
    pub is_one_sided: bool,
    /// Whether it takes no light, and only glows.
    pub is_unlit: bool,
}

impl Finish {
    /// Opaque, with no maps.
    pub fn new(material: Material) -> Self {
        Self {
            material,
            albedo: None,
            metallic: None,
            shininess: None,
            roughness: None,
            normal: None,
            emission: None,
            specular: None,
            alpha_mode: AlphaMode::Opaque,
            opacity: 1.0,
            opacity_map: None,
            is_one_sided: false,
            is_unlit: false,
        }
    }

    /// Grey, for faces without a material.
    pub fn plain(id: usize) -> Self {
        Self::new(Material::new(id, [DEFAULT_ALBEDO; 3], 0.0, DEFAULT_SHININESS))
    }

    /// Gives `mesh` this look.
    pub fn applied_to(&self, mesh: Mesh, textures: &mut Textures) -> MappedPart {
        let texture = self.albedo.map(|source| textures.color(source.picture));
        // A part that is drawn without its maps can still have holes.
        let cutout = texture.is_some() && self.alpha_mode != AlphaMode::Opaque;
        let part = Part { texture, cutout, ..Part::new(mesh, self.material) };
        // No format has a map of the matte reflection's strength, so it follows the metal.
        let diffuse = self.metallic.map(|source| MapSource { range: source.range.map(diffuse_of_metal), ..source });
        let maps = Maps {
            metallic: self.metallic.map(|source| textures.map(source)),
            diffuse: diffuse.map(|source| textures.map(source)),
            shininess: self.shininess.map(|source| textures.map(source)),
            roughness: self.roughness.map(|source| textures.map(source)),
            albedo_lookup: self.albedo.map(|source| source.lookup).unwrap_or_default(),
            normal: self.normal.map(|source| textures.normal_map(source)),
            emission: self.emission.map(|source| textures.color_map(source)),
            specular: self.specular.map(|source| textures.color_map(source)),
            opacity: (self.alpha_mode != AlphaMode::Opaque).then(|| Opacity {
                mode: self.alpha_mode,
                factor: self.opacity,
                map: self.opacity_map.map(|source| textures.map(source)),
                is_one_sided: self.is_one_sided,
            }),
        };
        MappedPart { part, maps, is_unlit: self.is_unlit }
    }
}

/// Uploads a model's pictures as they are needed: once as sRGB colours, once as plain numbers, or both.
pub(super) struct Textures<'a> {
    gpu: &'a Gpu,
    pictures: &'a [Picture],
    colors: HashMap<usize, Texture>,
    data: HashMap<usize, Texture>,
}

impl<'a> Textures<'a> {
    pub fn new(gpu: &'a Gpu, pictures: &'a [Picture]) -> Self {
        Self { gpu, pictures, colors: HashMap::new(), data: HashMap::new() }
    }

    fn map(&mut self, MapSource { texture, channel, range }: MapSource) -> Map {
        Map::new(&self.data(texture.picture), channel, range).with_lookup(texture.lookup)
    }

    fn normal_map(&mut self, NormalSource { texture, scale }: NormalSource) -> NormalMap {
        NormalMap { texture: self.data(texture.picture), lookup: texture.lookup, scale }
    }

    fn color_map(&mut self, ColorSource { factor, texture }: ColorSource) -> ColorMap {
        let lookup = texture.map(|source| source.lookup).unwrap_or_default();
        ColorMap { factor, texture: texture.map(|source| self.color(source.picture)), lookup }
    }

    fn color(&mut self, index: usize) -> Texture {
        self.colors.entry(index).or_insert_with(|| self.pictures[index].texture(self.gpu, "model-texture")).clone()
    }

    fn data(&mut self, index: usize) -> Texture {
        self.data.entry(index).or_insert_with(|| self.pictures[index].data_texture(self.gpu, "model-map")).clone()
    }
}
