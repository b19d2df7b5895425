//! Buffers of a fixed length. The same type serves for vertices, indices, uniforms, storage and indirect commands:
//! the role is given where it is bound.

use std::marker::PhantomData;
use std::ops::Range;
use std::rc::Rc;

use glow::HasContext;

use super::{Block, Gpu, Layout, Tracking, created, deleted};

/// An array of `T` on the GPU. Clones share it, and the last one frees it.
#[derive(Clone)]
pub struct Buffer<T> {
    pub(crate) raw: Rc<RawBuffer>,
    element: PhantomData<T>,
}

impl<T: Block> Buffer<T> {
    /// A buffer that starts out holding `data`.
    pub fn new(gpu: &Gpu, label: &str, data: &[T]) -> Self {
        let buffer = Self::with_length(gpu, label, data.len());
        buffer.raw.write(bytemuck::cast_slice(data));
        buffer
    }

    /// Room for `length` elements, whose values are undefined until written.
    pub fn with_length(gpu: &Gpu, label: &str, length: usize) -> Self {
        Self::from_raw(gpu.buffers().add(RawBuffer::new(gpu, label, Layout::of::<T>(), length)))
    }

    /// Room for a copy that the CPU will read. A plain buffer may be put in the GPU's own memory, from where reading
    /// it takes one more copy, which waits behind all the work in the queue. These flags ask for the CPU's memory.
    pub(crate) fn for_reading(gpu: &Gpu, label: &str, length: usize) -> Self {
        let flags = glow::MAP_READ_BIT | glow::CLIENT_STORAGE_BIT;
        Self::from_raw(gpu.buffers().add(RawBuffer::with_flags(gpu, label, Layout::of::<T>(), length, flags)))
    }

    pub(crate) fn from_raw(raw: Rc<RawBuffer>) -> Self {
        Self { raw, element: PhantomData }
    }

    /// The number of elements.
    pub fn length(&self) -> usize {
        self.raw.length
    }
}

/// The OpenGL buffer behind a [`Buffer`]. It has a [`Layout`] in place of a type, so that one list can hold any buffer.
pub(crate) struct RawBuffer {
    gpu: Gpu,
    pub(super) name: glow::Buffer,
    pub label: String,
    /// Of one element.
    pub layout: Layout,
    /// The number of elements.
    pub length: usize,
    pub tracking: Tracking,
}

impl RawBuffer {
    // ANCHOR: new
    pub fn new(gpu: &Gpu, label: &str, layout: Layout, length: usize) -> Self {
        // The flag lets the CPU change the contents.
        Self::with_flags(gpu, label, layout, length, glow::DYNAMIC_STORAGE_BIT)
    }

    fn with_flags(gpu: &Gpu, label: &str, layout: Layout, length: usize, flags: u32) -> Self {
        let name = created(unsafe { gpu.gl().create_named_buffer() });
        gpu.label(glow::BUFFER, name.0, label);
        // OpenGL has no empty buffers. A size past `i32` becomes an error for `Gpu::check` to report.
        let bytes = i32::try_from(length.max(1) * layout.size).unwrap_or(-1);
        // The size can never change.
        unsafe { gpu.gl().named_buffer_storage(name, bytes, None, flags) };
        Self { gpu: gpu.clone(), name, label: label.to_owned(), layout, length, tracking: Tracking::new() }
    }
    // ANCHOR_END: new

    /// Every buffer that exists.
    pub fn all(gpu: &Gpu) -> Vec<Rc<Self>> {
        gpu.buffers().all()
    }

    /// Whether it has exactly `length` elements of type `T`.
    pub fn holds<T: Block>(&self, length: usize) -> bool {
        self.layout.name == T::NAME && self.length == length
    }

    /// Its size in memory.
    pub fn bytes(&self) -> usize {
        self.length * self.layout.size
    }

    /// Replaces its first bytes.
    pub fn write(&self, bytes: &[u8]) {
        if !bytes.is_empty() {
            unsafe { self.gpu.gl().named_buffer_sub_data_u8_slice(self.name, 0, bytes) }
        }
    }

    /// Waits for the GPU and returns the elements.
    pub fn read<T: Block>(&self) -> Vec<T> {
        let mut data = vec![T::zeroed(); self.length];
        let bytes = size_of_val(data.as_slice()) as isize;
        // SAFETY: `data` has room for `bytes`, and any bytes are a valid `T`.
        unsafe { (self.gpu.extra().get_named_buffer_sub_data)(self.name.0.get(), 0, bytes, data.as_mut_ptr().cast()) };
        data
    }

    /// Copies it to the start of `other`, on the GPU, without waiting.
    pub fn copy_to(&self, other: &Self) {
        let bytes = self.bytes() as isize;
        unsafe { (self.gpu.extra().copy_named_buffer_sub_data)(self.name.0.get(), other.name.0.get(), 0, 0, bytes) }
    }

    /// Offers it to the storage block that uses `unit`.
    pub fn bind_storage(&self, unit: u32) {
        unsafe { self.gpu.gl().bind_buffer_base(glow::SHADER_STORAGE_BUFFER, unit, Some(self.name)) }
    }

    /// Offers these of its bytes to the uniform block that uses `unit`.
    pub fn bind_uniforms(&self, unit: u32, bytes: Range<usize>) {
        let offset = bytes.start as i32;
        let size = bytes.len() as i32;
        unsafe { self.gpu.gl().bind_buffer_range(glow::UNIFORM_BUFFER, unit, Some(self.name), offset, size) }
    }
}

// ANCHOR: drop
impl Drop for RawBuffer {
    fn drop(&mut self) {
        deleted();
        unsafe { self.gpu.gl().delete_buffer(self.name) }
    }
}
// ANCHOR_END: drop
