//! glTF's physically based materials, each as the Blinn-Phong material that is nearest to it.

use std::path::Path;

use gltf::json::Value;
use gltf::material::{PbrMetallicRoughness, PbrSpecularGlossiness};
use gltf::{Document, Material as GltfMaterial};
use groundup_common::math::Vec3;

use super::finish::{ColorSource, Finish, MapSource, NormalSource};
use super::gltf_buffers::Buffers;
use super::gltf_textures::{Images, MaterialTextures, Reference, TEXTURE_TRANSFORM};
use super::{MAX_SHININESS, MIN_SHININESS, Model};
use crate::opacity::AlphaMode;
use crate::{Channel, Material};

/// The id for faces without a material.
const NO_MATERIAL_ID: usize = 254;
/// The id that all unlit materials share, since an id chooses the shading model. Lit ones have the ids below it.
const UNLIT_ID: usize = 253;
/// glTF's own default.
const DEFAULT_ALPHA_CUTOFF: f32 = 0.5;
/// The roughness of a material whose map of it cannot be read. Its factor is only an upper limit.
const GUESSED_ROUGHNESS: f32 = 0.5;

/// Extensions that are not drawn: what each is called, and the property without which it has no effect.
const UNDRAWN_EXTENSIONS: [(&str, &str, &str); 8] = [
    ("KHR_materials_anisotropy", "anisotropy", "anisotropyStrength"),
    ("KHR_materials_clearcoat", "clearcoat", "clearcoatFactor"),
    ("KHR_materials_diffuse_transmission", "diffuse transmission", "diffuseTransmissionFactor"),
    ("KHR_materials_dispersion", "dispersion", "dispersion"),
    ("KHR_materials_iridescence", "iridescence", "iridescenceFactor"),
    ("KHR_materials_sheen", "sheen", "sheenColorFactor"),
    ("KHR_materials_transmission", "transmission", "transmissionFactor"),
    ("KHR_materials_volume", "volume", "thicknessFactor"),
];

/// Reads a document's materials as its primitives ask for them.
pub(super) struct Materials<'a> {
    images: Images<'a>,
}

/// A material, and what it needs of a primitive's vertices.
#[derive(Clone, Copy)]
pub(super) struct Appearance {
    pub finish: Finish,
    /// The n of the `TEXCOORD_n` for a vertex's first and second texture coordinates, if a map uses them.
    pub uv_sets: [Option<u32>; 2],
}

impl<'a> Materials<'a> {
    /// For the document that was read from `path`, with the contents of its buffers.
    pub fn new(path: &'a Path, document: &'a Document, buffers: &'a Buffers<'a>) -> Self {
        Self { images: Images::new(path, document, buffers) }
    }

    /// Reads one material. Its pictures, and the names of what it has that is not drawn, are added to `model`.
    pub fn appearance(&mut self, material: Option<&GltfMaterial>, model: &mut Model) -> Appearance {
        let Some((material, index)) = material.zip(material.and_then(GltfMaterial::index)) else {
            return Appearance { finish: Finish::plain(NO_MATERIAL_ID), uv_sets: [None; 2] };
        };
        let mut textures = MaterialTextures::new(&mut self.images, model);
        let mut finish = if material.unlit() {
            unlit(&material.pbr_metallic_roughness(), &mut textures)
        } else {
            lit(index % UNLIT_ID, material, &mut textures)
        };
        finish.alpha_mode = alpha_mode(material);
        // The back of a surface that can be seen through would show, and make it more opaque than it should be.
        finish.is_one_sided = finish.alpha_mode == AlphaMode::Blend && !material.double_sided();
        let uv_sets = textures.uv_sets;
        for feature in undrawn_features(material) {
            model.ignore(feature);
        }
        Appearance { finish, uv_sets }
    }
}

fn alpha_mode(material: &GltfMaterial) -> AlphaMode {
    match material.alpha_mode() {
        gltf::material::AlphaMode::Opaque => AlphaMode::Opaque,
        gltf::material::AlphaMode::Mask => {
            AlphaMode::Mask { cutoff: material.alpha_cutoff().unwrap_or(DEFAULT_ALPHA_CUTOFF) }
        }
        gltf::material::AlphaMode::Blend => AlphaMode::Blend,
    }
}

/// `KHR_materials_unlit`: the base colour is shown as it is, whatever the lights do.
fn unlit(pbr: &PbrMetallicRoughness, textures: &mut MaterialTextures) -> Finish {
    let [red, green, blue, opacity] = pbr.base_color_factor();
    let matte = Material::new(UNLIT_ID, [red, green, blue], 0.0, MIN_SHININESS);
    let albedo = textures.read_info(pbr.base_color_texture());
    Finish { albedo, opacity, is_unlit: true, ..Finish::new(Material { diffuse: 0.0, glow: 1.0, ..matte }) }
}

/// A material that reflects light, in either of glTF's two ways of describing that.
fn lit(id: usize, material: &GltfMaterial, textures: &mut MaterialTextures) -> Finish {
    let reflection = match material.pbr_specular_glossiness() {
        Some(pbr) => specular_glossiness(id, &pbr, textures),
        None => metallic_roughness(id, &material.pbr_metallic_roughness(), textures),
    };
    Finish { normal: normal_map(material, textures), emission: emission(material, textures), ..reflection }
}

/// One texture holds the metalness in blue and the roughness in green, and the factors multiply them.
fn metallic_roughness(id: usize, pbr: &PbrMetallicRoughness, textures: &mut MaterialTextures) -> Finish {
    let [red, green, blue, opacity] = pbr.base_color_factor();
    let metallic = pbr.metallic_factor().clamp(0.0, 1.0);
    let roughness = pbr.roughness_factor().clamp(0.0, 1.0);
    let material = match pbr.metallic_roughness_texture() {
        Some(_) => Material::new(id, [red, green, blue], 0.0, shininess_of_roughness(GUESSED_ROUGHNESS)),
        None => Material::new(id, [red, green, blue], metallic, shininess_of_roughness(roughness)),
    };
    let albedo = textures.read_info(pbr.base_color_texture());
    let parameters = textures.read_info(pbr.metallic_roughness_texture());
    Finish {
        albedo,
        opacity,
        metallic: parameters.map(|texture| MapSource { texture, channel: Channel::Blue, range: [0.0, metallic] }),
        roughness: parameters.map(|texture| MapSource { texture, channel: Channel::Green, range: [0.0, roughness] }),
        ..Finish::new(material)
    }
}

/// `KHR_materials_pbrSpecularGlossiness`: one texture holds the specular colour, and in alpha the glossiness,
/// which is one minus the roughness.
fn specular_glossiness(id: usize, pbr: &PbrSpecularGlossiness, textures: &mut MaterialTextures) -> Finish {
    let [red, green, blue, opacity] = pbr.diffuse_factor();
    let least_roughness = 1.0 - pbr.glossiness_factor().clamp(0.0, 1.0);
    let has_map = pbr.specular_glossiness_texture().is_some();
    let roughness = if has_map { GUESSED_ROUGHNESS } else { least_roughness };
    let albedo = textures.read_info(pbr.diffuse_texture());
    let parameters = textures.read_info(pbr.specular_glossiness_texture());
    // One specular colour cannot say which parts of a picture are metal: all of its dark parts would seem to be.
    let tells_metal = parameters.is_some() || (!has_map && albedo.is_none());
    let range = [1.0, least_roughness];
    Finish {
        albedo,
        opacity,
        specular: tells_metal.then_some(ColorSource { factor: pbr.specular_factor().into(), texture: parameters }),
        roughness: parameters.map(|texture| MapSource { texture, channel: Channel::Alpha, range }),
        ..Finish::new(Material::new(id, [red, green, blue], 0.0, shininess_of_roughness(roughness)))
    }
}

/// The Blinn-Phong exponent that is as wide as GGX of this roughness.
pub(super) fn shininess_of_roughness(roughness: f32) -> f32 {
    (2.0 / roughness.powi(4) - 2.0).clamp(MIN_SHININESS, MAX_SHININESS)
}

fn normal_map(material: &GltfMaterial, textures: &mut MaterialTextures) -> Option<NormalSource> {
    let normal = material.normal_texture()?;
    let transform = normal.extension_value(TEXTURE_TRANSFORM);
    let reference = Reference { texture: normal.texture(), uv_set: normal.tex_coord(), transform };
    Some(NormalSource { texture: textures.read(reference)?, scale: normal.scale() })
}

/// If the picture cannot be read there is no emission, since the factor alone would light up the whole surface.
fn emission(material: &GltfMaterial, textures: &mut MaterialTextures) -> Option<ColorSource> {
    let factor = Vec3::from(material.emissive_factor()) * material.emissive_strength().unwrap_or(1.0);
    if factor.max() <= 0.0 {
        return None;
    }
    let texture = match material.emissive_texture() {
        Some(info) => Some(textures.read_info(Some(info))?),
        None => None,
    };
    Some(ColorSource { factor, texture })
}

/// The names of what a material has that would change the picture, and is not drawn.
fn undrawn_features<'m>(material: &'m GltfMaterial) -> Vec<&'m str> {
    if material.unlit() {
        return Vec::new();
    }
    let has_occlusion = material.occlusion_texture().is_some_and(|occlusion| occlusion.strength() > 0.0);
    // The crate lists only the extensions that it has not read itself.
    let extensions = material.extensions().into_iter().flatten();
    let features = extensions.filter_map(|(name, properties)| undrawn_extension(name, properties));
    features.chain(has_occlusion.then_some("occlusion maps")).collect()
}

/// What to call an extension of a material, unless its properties leave the material as it would be without it.
fn undrawn_extension<'n>(name: &'n str, properties: &Value) -> Option<&'n str> {
    const DEFAULT_REFRACTIVE_INDEX: f64 = 1.5;
    if let Some(&(_, feature, strength)) = UNDRAWN_EXTENSIONS.iter().find(|(known, ..)| *known == name) {
        return differs(&properties[strength], 0.0).then_some(feature);
    }
    match name {
        "KHR_materials_ior" => differs(&properties["ior"], DEFAULT_REFRACTIVE_INDEX).then_some("index of refraction"),
        "KHR_materials_specular" => {
            let has_effect = properties.as_object()?.values().any(|property| differs(property, 1.0));
            has_effect.then_some("specular strength and colour")
        }
        _ => Some(name),
    }
}

/// Whether a property is there, and is anything but `default` or a list of that.
fn differs(property: &Value, default: f64) -> bool {
    match property {
        Value::Null => false,
        Value::Array(channels) => channels.iter().any(|channel| differs(channel, default)),
        _ => property.as_f64() != Some(default),
    }
}
