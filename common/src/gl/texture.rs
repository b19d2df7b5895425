//! 2D, array and 3D textures with immutable storage. Row 0 is the bottom row, as everywhere in OpenGL.

use std::rc::Rc;

use glow::{HasContext, PixelUnpackData};

use super::{Format, Gpu, created};
use crate::graph::Tracking;
use crate::math::Size;

/// What a texture has beyond width and height.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Nothing: a `sampler2D`.
    Flat,
    /// This many layers: a `sampler2DArray`.
    Array(u32),
    /// This many slices: a `sampler3D`.
    Volume(u32),
}

/// How `--pass` turns a texture's values into something to look at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Look {
    /// As they are.
    Plain,
    /// Linear light of any brightness, compressed and gamma-encoded.
    Light,
    /// From −1 to 1, as in a normal map.
    Signed,
    /// The first channel, from its lowest value in black to its highest in white.
    Range,
    /// The first channel on a logarithmic scale, white when near; 0 means nothing, and is black.
    Distance,
    /// Each channel's fraction, which turns positions into a grid of metre cubes.
    Grid,
}

impl Look {
    pub(crate) fn needs_range(self) -> bool {
        matches!(self, Self::Range | Self::Distance)
    }
}

/// Everything about a texture but its contents.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextureSpec {
    format: Format,
    size: Size,
    shape: Shape,
    levels: u32,
    look: Look,
}

impl TextureSpec {
    /// A 2D texture without mipmaps, at least one texel each way.
    pub fn new(format: Format, size: Size) -> Self {
        let look = match format {
            Format::R8 | Format::Rg8 | Format::Rgba8 | Format::Rgb10A2 => Look::Plain,
            _ if format.channels() == 1 => Look::Range,
            _ => Look::Light,
        };
        Self { format, size: size.map(|side| side.max(1)), shape: Shape::Flat, levels: 1, look }
    }

    /// The same with layers or slices.
    pub fn shape(self, shape: Shape) -> Self {
        Self { shape, ..self }
    }

    /// The same with a full chain of mipmaps, which the graph remakes after each pass that writes the texture.
    pub fn mipmapped(self) -> Self {
        Self { levels: self.size[0].max(self.size[1]).ilog2() + 1, ..self }
    }

    /// The same, shown another way by `--pass`.
    pub fn look(self, look: Look) -> Self {
        Self { look, ..self }
    }
}

/// A texture on the GPU. Clones share it, and the last one frees it.
#[derive(Clone)]
pub struct Texture(Rc<Storage>);

pub(super) struct Storage {
    gpu: Gpu,
    name: glow::Texture,
    label: String,
    spec: TextureSpec,
    tracking: Tracking,
}

impl Texture {
    /// A texture of zeros. `label` is its name in `--pass` and in RenderDoc.
    pub fn new(gpu: &Gpu, label: &str, spec: TextureSpec) -> Self {
        let texture = Self::undefined(gpu, label, spec);
        for level in 0..spec.levels as i32 {
            let (name, channels) = (texture.name().0.get(), spec.format.external());
            // SAFETY: a null pointer asks for zeros.
            unsafe { (gpu.extra().clear_tex_image)(name, level, channels, glow::FLOAT, std::ptr::null()) };
        }
        texture
    }

    /// A texture whose texels are undefined until written, so that a large pool costs nothing to create.
    pub fn undefined(gpu: &Gpu, label: &str, spec: TextureSpec) -> Self {
        let gl = gpu.gl();
        let [width, height] = spec.size.map(|side| side as i32);
        let (levels, format) = (spec.levels as i32, spec.format.internal());
        let (target, depth) = match spec.shape {
            Shape::Flat => (glow::TEXTURE_2D, None),
            Shape::Array(layers) => (glow::TEXTURE_2D_ARRAY, Some(layers)),
            Shape::Volume(slices) => (glow::TEXTURE_3D, Some(slices)),
        };
        let name = created(unsafe { gl.create_named_texture(target) });
        match depth {
            None => unsafe { gl.texture_storage_2d(name, levels, format, width, height) },
            Some(depth) => unsafe { gl.texture_storage_3d(name, levels, format, width, height, depth as i32) },
        }
        gpu.label(glow::TEXTURE, name.0, label);
        Self(gpu.textures().add(Storage {
            gpu: gpu.clone(),
            name,
            label: label.to_owned(),
            spec,
            tracking: Tracking::new(),
        }))
    }

    /// A texture holding `texels`, one float for each channel, with any mipmaps made from them.
    ///
    /// # Panics
    /// If `texels` does not fill the texture exactly.
    pub fn from_floats(gpu: &Gpu, label: &str, spec: TextureSpec, texels: &[f32]) -> Self {
        Self::undefined(gpu, label, spec).filled(texels, glow::FLOAT)
    }

    /// Like [`Texture::from_floats`], with one byte for each channel.
    pub fn from_bytes(gpu: &Gpu, label: &str, spec: TextureSpec, texels: &[u8]) -> Self {
        Self::undefined(gpu, label, spec).filled(texels, glow::UNSIGNED_BYTE)
    }

    fn filled<T: bytemuck::Pod>(self, texels: &[T], kind: u32) -> Self {
        assert_eq!(texels.len(), self.value_count(), "the data must fill `{}`", self.label());
        let (gl, name, channels) = (self.0.gpu.gl(), self.name(), self.format().external());
        let [width, height] = self.size().map(|side| side as i32);
        let data = PixelUnpackData::Slice(Some(bytemuck::cast_slice(texels)));
        // SAFETY: the assertion shows that `data` covers the region.
        match self.shape() {
            Shape::Flat => unsafe { gl.texture_sub_image_2d(name, 0, 0, 0, width, height, channels, kind, data) },
            Shape::Array(depth) | Shape::Volume(depth) => unsafe {
                gl.texture_sub_image_3d(name, 0, 0, 0, 0, width, height, depth as i32, channels, kind, data);
            },
        }
        self.generate_mipmaps();
        self
    }

    /// Its name in `--pass`.
    pub fn label(&self) -> &str {
        &self.0.label
    }

    /// Width and height of the largest level.
    pub fn size(&self) -> Size {
        self.0.spec.size
    }

    /// How it stores a texel.
    pub fn format(&self) -> Format {
        self.0.spec.format
    }

    /// Whether it has layers or slices.
    pub fn shape(&self) -> Shape {
        self.0.spec.shape
    }

    pub(crate) fn spec(&self) -> TextureSpec {
        self.0.spec
    }

    pub(crate) fn look(&self) -> Look {
        self.0.spec.look
    }

    pub(crate) fn has_mipmaps(&self) -> bool {
        self.0.spec.levels > 1
    }

    pub(crate) fn tracking(&self) -> &Tracking {
        &self.0.tracking
    }

    /// A function that tells whether the texture still exists, without keeping it alive.
    pub(super) fn watch(&self) -> impl Fn() -> bool + use<> {
        let storage = Rc::downgrade(&self.0);
        move || storage.strong_count() > 0
    }

    pub(super) fn name(&self) -> glow::Texture {
        self.0.name
    }

    /// Every texture that exists.
    pub(crate) fn all(gpu: &Gpu) -> Vec<Self> {
        gpu.textures().all().into_iter().map(Self).collect()
    }

    /// Its OpenGL name, for imgui.
    pub(crate) fn id(&self) -> usize {
        self.name().0.get() as usize
    }

    pub(crate) fn layers(&self) -> u32 {
        match self.shape() {
            Shape::Flat => 1,
            Shape::Array(depth) | Shape::Volume(depth) => depth,
        }
    }

    pub(crate) fn levels(&self) -> u32 {
        self.0.spec.levels
    }

    /// Its size in memory, counting a third more for mipmaps.
    pub(crate) fn bytes(&self) -> usize {
        let largest = self.value_count() / self.format().channels() * self.format().bytes();
        largest + if self.has_mipmaps() { largest / 3 } else { 0 }
    }

    fn value_count(&self) -> usize {
        self.size().iter().fold(self.layers() as usize * self.format().channels(), |count, &side| count * side as usize)
    }

    /// Every channel of every texel of the largest level.
    pub(crate) fn read(&self) -> Vec<f32> {
        self.read_as(glow::FLOAT)
    }

    pub(crate) fn read_bytes(&self) -> Vec<u8> {
        self.read_as(glow::UNSIGNED_BYTE)
    }

    fn read_as<T: bytemuck::Pod>(&self, kind: u32) -> Vec<T> {
        let mut values = vec![T::zeroed(); self.value_count()];
        let bytes = i32::try_from(size_of_val(values.as_slice())).unwrap_or(i32::MAX);
        let (name, channels) = (self.name().0.get(), self.format().external());
        // SAFETY: GL writes at most `bytes`, for which `values` has room.
        unsafe { (self.0.gpu.extra().get_texture_image)(name, 0, channels, kind, bytes, values.as_mut_ptr().cast()) };
        values
    }

    pub(crate) fn generate_mipmaps(&self) {
        if self.has_mipmaps() {
            unsafe { self.0.gpu.gl().generate_texture_mipmap(self.name()) }
        }
    }

    pub(crate) fn bind_sampled(&self, unit: u32) {
        unsafe { self.0.gpu.gl().bind_texture_unit(unit, Some(self.name())) }
    }

    pub(crate) fn bind_image(&self, unit: u32) {
        let (layered, format) = (self.shape() != Shape::Flat, self.format().internal());
        unsafe { self.0.gpu.gl().bind_image_texture(unit, Some(self.name()), 0, layered, 0, glow::READ_WRITE, format) }
    }
}

impl Drop for Storage {
    fn drop(&mut self) {
        super::deleted();
        unsafe { self.gpu.gl().delete_texture(self.name) }
    }
}
