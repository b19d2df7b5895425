//! glTF's textures: the image of each, its sampler, and the coordinates at which a material reads it.

use std::collections::HashMap;
use std::path::Path;

use gltf::json::Value;
use gltf::texture::{Info, MagFilter, MinFilter, Sampler, WrappingMode};
use gltf::{Document, Image, Texture};
use groundup_common::gl::{Filter, SamplerSpec, Wrap};
use groundup_common::math::Vec2;
use groundup_common::picture::Picture;

use super::Model;
use super::finish::TextureSource;
use super::gltf_buffers::{Buffers, fetch};
use crate::lookup::{Lookup, UvSet};

/// A document's images. Each is loaded once, and warned of once.
pub(super) struct Images<'a> {
    path: &'a Path,
    document: &'a Document,
    buffers: &'a Buffers<'a>,
    /// For each image that has been tried, by its index in the file: its index in the model, if it loaded.
    pictures: HashMap<usize, Option<usize>>,
}

impl<'a> Images<'a> {
    /// With none loaded yet.
    pub fn new(path: &'a Path, document: &'a Document, buffers: &'a Buffers<'a>) -> Self {
        Self { path, document, buffers, pictures: HashMap::new() }
    }

    /// The index of a texture's image among the model's pictures. A WebP comes before the image that stands in for it.
    fn picture_of(&mut self, texture: &Texture, model: &mut Model) -> Option<usize> {
        let webp_index = texture.extension_value("EXT_texture_webp").and_then(|webp| webp["source"].as_u64());
        let webp = webp_index.and_then(|index| self.document.images().nth(index as usize));
        if webp.is_none() && texture.source().is_none() {
            model.ignore(unread_kind(texture));
        }
        webp.into_iter().chain(texture.source()).find_map(|image| self.picture(&image, model))
    }

    fn picture(&mut self, image: &Image, model: &mut Model) -> Option<usize> {
        *self.pictures.entry(image.index()).or_insert_with(|| {
            model.adopt(match image.source() {
                gltf::image::Source::View { view, .. } => self.buffers.view(view.index()).and_then(Picture::decode),
                gltf::image::Source::Uri { uri, .. } => fetch(self.path, uri).and_then(|bytes| Picture::decode(&bytes)),
            })
        })
    }
}

/// What to call a texture that has no image in a format that is read.
fn unread_kind(texture: &Texture) -> &'static str {
    let kinds = [
        ("KHR_texture_basisu", "KTX2 textures"),
        ("MSFT_texture_dds", "DDS textures"),
        ("EXT_texture_avif", "AVIF textures"),
    ];
    let known = kinds.into_iter().find(|(extension, _)| texture.extension_value(extension).is_some());
    known.map_or("textures without an image", |(_, kind)| kind)
}

/// A material's use of a texture.
pub(super) struct Reference<'a> {
    pub texture: Texture<'a>,
    /// The n of `TEXCOORD_n`.
    pub uv_set: u32,
    /// Its `KHR_texture_transform`, if it has one.
    pub transform: Option<&'a Value>,
}

/// The name of the extension that moves a map over its surface.
pub(super) const TEXTURE_TRANSFORM: &str = "KHR_texture_transform";

/// Reads the textures of one material, which share a vertex's two sets of texture coordinates.
pub(super) struct MaterialTextures<'m, 'a> {
    images: &'m mut Images<'a>,
    model: &'m mut Model,
    /// Which of the file's sets those are, in the order in which they were first asked for.
    pub uv_sets: [Option<u32>; 2],
}

impl<'m, 'a> MaterialTextures<'m, 'a> {
    /// With both sets still free.
    pub fn new(images: &'m mut Images<'a>, model: &'m mut Model) -> Self {
        Self { images, model, uv_sets: [None; 2] }
    }

    /// [`Self::read`], for the kind of reference that all maps but the normal map have.
    pub fn read_info(&mut self, info: Option<Info>) -> Option<TextureSource> {
        let info = info?;
        let transform = info.extension_value(TEXTURE_TRANSFORM);
        self.read(Reference { texture: info.texture(), uv_set: info.tex_coord(), transform })
    }

    /// The picture that is referred to and how it lies on the surface, if it can be used.
    pub fn read(&mut self, reference: Reference) -> Option<TextureSource> {
        let picture = self.images.picture_of(&reference.texture, self.model)?;
        let transform = reference.transform.unwrap_or(&Value::Null);
        let set_in_file = transform["texCoord"].as_u64().map_or(reference.uv_set, |set| set as u32);
        let Some(uv_set) = self.reserve(set_in_file) else {
            self.model.ignore("maps that use a material's third set of texture coordinates");
            return None;
        };
        let number = |value: &Value, default| value.as_f64().map_or(default, |number| number as f32);
        let pair = |value: &Value, default| Vec2::new(number(&value[0], default), number(&value[1], default));
        let lookup = Lookup {
            uv_set,
            scale: pair(&transform["scale"], 1.0),
            rotation: number(&transform["rotation"], 0.0),
            offset: pair(&transform["offset"], 0.0),
            sampling: sampling(&reference.texture.sampler()),
        };
        Some(TextureSource { picture, lookup })
    }

    /// Where a vertex holds one of the file's sets. There is no room for a third.
    fn reserve(&mut self, set_in_file: u32) -> Option<UvSet> {
        [UvSet::First, UvSet::Second]
            .into_iter()
            .find(|&place| *self.uv_sets[place as usize].get_or_insert(set_in_file) == set_in_file)
    }
}

/// Mipmaps are used whatever the sampler says, since a texture sparkles without them.
fn sampling(sampler: &Sampler) -> SamplerSpec {
    let wrap = [sampler.wrap_s(), sampler.wrap_t()].map(|mode| match mode {
        WrappingMode::ClampToEdge => Wrap::Clamp,
        WrappingMode::MirroredRepeat => Wrap::Mirror,
        WrappingMode::Repeat => Wrap::Repeat,
    });
    let filter = match (sampler.mag_filter(), sampler.min_filter()) {
        (Some(MagFilter::Nearest), _) | (None, Some(MinFilter::Nearest)) => Filter::Nearest,
        _ => Filter::Linear,
    };
    SamplerSpec::Custom { wrap, filter }
}
