//! glTF's accessors: typed arrays in buffers, which may be interleaved, quantized to integers, or sparse.

use std::borrow::Cow;

use anyhow::{Context, Result, ensure};

use super::gltf_buffers::Buffers;
use super::gltf_schema::{Accessor, Component, Root, Shape, Sparse, item};

impl Component {
    /// Its size in bytes.
    fn size(self) -> usize {
        match self {
            Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 => 2,
            Self::U32 | Self::F32 => 4,
        }
    }

    /// The integer that stands for 1 in a normalized accessor.
    fn largest(self) -> Option<f64> {
        match self {
            Self::I8 => Some(i8::MAX.into()),
            Self::U8 => Some(u8::MAX.into()),
            Self::I16 => Some(i16::MAX.into()),
            Self::U16 => Some(u16::MAX.into()),
            Self::U32 => Some(u32::MAX.into()),
            Self::F32 => None,
        }
    }

    /// The number that `bytes` start with.
    fn read(self, bytes: &[u8]) -> f64 {
        match self {
            Self::I8 => bytes[0].cast_signed().into(),
            Self::U8 => bytes[0].into(),
            Self::I16 => i16::from_le_bytes([bytes[0], bytes[1]]).into(),
            Self::U16 => u16::from_le_bytes([bytes[0], bytes[1]]).into(),
            Self::U32 => u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]).into(),
            Self::F32 => f32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]).into(),
        }
    }
}

impl Shape {
    /// How many numbers an element has.
    pub fn width(self) -> usize {
        match self {
            Self::Scalar => 1,
            Self::Vec2 => 2,
            Self::Vec3 => 3,
            Self::Vec4 | Self::Mat2 => 4,
            Self::Mat3 => 9,
            Self::Mat4 => 16,
        }
    }
}

/// An accessor that is known to fit its buffer. Elements are converted as they are asked for, so that a primitive
/// that uses a few vertices of a large array pays only for those.
pub(super) struct Array<'a> {
    accessor: &'a Accessor,
    /// The elements, `stride` bytes apart. If there are no bytes, every element is zero.
    bytes: Cow<'a, [u8]>,
    stride: usize,
    /// The type of the numbers in `bytes`.
    stored_as: Component,
    /// The stored number that stands for 1, if the accessor is normalized.
    unit: Option<f64>,
    /// The index and bytes of each element that a sparse accessor replaces, in rising order.
    replaced: Vec<(usize, &'a [u8])>,
}

impl<'a> Array<'a> {
    /// The accessor with no bytes yet.
    fn zeros(accessor: &'a Accessor) -> Self {
        let stored_as = accessor.component_type;
        let stride = stored_as.size() * accessor.shape.width();
        let unit = stored_as.largest().filter(|_| accessor.normalized);
        Self { accessor, bytes: Cow::default(), stride, stored_as, unit, replaced: Vec::new() }
    }

    /// An accessor whose numbers were compressed, and have been unpacked to `numbers`.
    pub fn unpacked(accessor: &'a Accessor, numbers: &[f32]) -> Self {
        let bytes = numbers.iter().flat_map(|number| number.to_le_bytes()).collect();
        let stride = Component::F32.size() * accessor.shape.width();
        Self { bytes, stride, stored_as: Component::F32, ..Self::zeros(accessor) }
    }

    /// Takes its integers for fractions, whether or not the file says so.
    pub fn normalized(self) -> Self {
        Self { unit: self.accessor.component_type.largest(), ..self }
    }

    /// The element at `index`. If it has fewer than `N` numbers, the rest are those of `padding`.
    pub fn padded<const N: usize>(&self, index: usize, mut padding: [f64; N]) -> [f64; N] {
        let bytes = match self.replaced.binary_search_by_key(&index, |&(index, _)| index) {
            Ok(found) => Some(self.replaced[found].1),
            Err(_) if self.bytes.is_empty() => None,
            Err(_) => Some(&self.bytes[index * self.stride..]),
        };
        for (place, number) in padding.iter_mut().enumerate().take(self.accessor.shape.width()) {
            let stored = bytes.map_or(0.0, |bytes| self.stored_as.read(&bytes[place * self.stored_as.size()..]));
            // A signed integer reaches one step further below zero than above it.
            *number = self.unit.map_or(stored, |unit| (stored / unit).max(-1.0));
        }
        padding
    }

    /// The element at `index`.
    pub fn get<const N: usize>(&self, index: usize) -> [f64; N] {
        self.padded(index, [0.0; N])
    }
}

/// A file's JSON, together with the bytes that it describes.
#[derive(Clone, Copy)]
pub(super) struct Data<'a> {
    pub root: &'a Root,
    pub buffers: &'a Buffers<'a>,
}

impl<'a> Data<'a> {
    /// The accessor with this index, if it has one of the `shapes` that its use calls for.
    pub fn accessor(self, index: usize, shapes: &[Shape]) -> Result<&'a Accessor> {
        let accessor = item(&self.root.accessors, index, "accessor")?;
        ensure!(shapes.contains(&accessor.shape), "accessor {index} has the wrong type for its use");
        Ok(accessor)
    }

    /// The elements of the accessor with this index, of which the first `count` are going to be read.
    pub fn array(self, index: usize, shapes: &[Shape], count: usize) -> Result<Array<'a>> {
        let accessor = self.accessor(index, shapes)?;
        ensure!(accessor.count >= count, "accessor {index} has {} elements, where {count} are needed", accessor.count);
        let misfit = || format!("accessor {index} does not fit its buffer view");
        let mut array = Array::zeros(accessor);
        let size = array.stride;
        if let Some(view) = accessor.buffer_view {
            let bytes = self.buffers.view(view)?;
            array.stride = self.root.buffer_views[view].byte_stride.unwrap_or(size);
            let fitted = span(bytes, accessor.byte_offset, accessor.count, size, array.stride);
            array.bytes = fitted.with_context(misfit)?.into();
        }
        if let Some(Sparse { count, indices, values }) = &accessor.sparse {
            let index_type = indices.component_type;
            let packed = |view, offset, size| {
                let bytes = span(self.buffers.view(view)?, offset, *count, size, size).with_context(misfit)?;
                anyhow::Ok(bytes.chunks_exact(size))
            };
            let places = packed(indices.buffer_view, indices.byte_offset, index_type.size())?;
            let elements = packed(values.buffer_view, values.byte_offset, size)?;
            array.replaced = places.map(|bytes| index_type.read(bytes) as usize).zip(elements).collect();
            array.replaced.sort_by_key(|&(index, _)| index);
        }
        Ok(array)
    }
}

/// The part of `bytes` that holds `count` elements of `size` bytes, `stride` apart from `offset` on, if they fit.
fn span(bytes: &[u8], offset: usize, count: usize, size: usize, stride: usize) -> Option<&[u8]> {
    let Some(last) = count.checked_sub(1) else { return Some(&[]) };
    let length = last.checked_mul(stride)?.checked_add(size)?;
    bytes.get(offset..)?.get(..length).filter(|_| stride >= size)
}
