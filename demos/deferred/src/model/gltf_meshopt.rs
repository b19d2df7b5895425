//! Buffer views that meshoptimizer has compressed: `EXT_meshopt_compression` and `KHR_meshopt_compression`.

use anyhow::{Context, Result, bail, ensure};
use bytemuck::Pod;
use optimesh::{indexcodec, vertexcodec, vertexfilter};

use super::gltf_schema::{Codec, Filter, Meshopt};

const DAMAGED: &str = "its meshopt data are damaged";

/// What the compressed `bytes` of a view unpack to. The caller has checked that this is not too much.
pub(super) fn unpack(packed: &Meshopt, bytes: &[u8]) -> Result<Vec<u8>> {
    match packed.mode {
        Codec::Attributes => attributes(packed, bytes),
        Codec::Triangles => {
            ensure!(packed.count.is_multiple_of(3), "{} indices are not whole triangles", packed.count);
            indices(packed, bytes, indexcodec::decode_index_buffer)
        }
        Codec::Indices => indices(packed, bytes, indexcodec::decode_index_sequence),
    }
}

/// Unpacks vertex attributes, or any other elements of one size.
fn attributes(packed: &Meshopt, bytes: &[u8]) -> Result<Vec<u8>> {
    const MAX_STRIDE: usize = 256;
    let stride = packed.byte_stride;
    ensure!(stride.is_multiple_of(4) && (4..=MAX_STRIDE).contains(&stride), "meshopt has no stride of {stride} bytes");
    let mut data = vec![0; packed.count * stride];
    vertexcodec::decode_vertex_buffer(&mut data, packed.count, stride, bytes).ok().context(DAMAGED)?;
    match (packed.filter, stride) {
        (Filter::None, _) => {}
        (Filter::Octahedral, 4) => undo_filter(&mut data, vertexfilter::decode_filter_oct8),
        (Filter::Octahedral, 8) => undo_filter(&mut data, vertexfilter::decode_filter_oct16),
        (Filter::Quaternion, 8) => undo_filter(&mut data, vertexfilter::decode_filter_quat),
        (Filter::Exponential, _) => undo_filter(&mut data, vertexfilter::decode_filter_exp),
        (Filter::Color, 4) => undo_filter(&mut data, vertexfilter::decode_filter_color8),
        (Filter::Color, 8) => undo_filter(&mut data, vertexfilter::decode_filter_color16),
        _ => bail!("its meshopt filter has no stride of {stride} bytes"),
    }
    Ok(data)
}

/// Runs `decode` on the numbers in `data`. Bytes need not be aligned for wider numbers, so a block at a time is copied.
fn undo_filter<T: Pod>(data: &mut [u8], decode: fn(&mut [T])) {
    const BLOCK_BYTES: usize = 4096;
    for block in data.chunks_mut(BLOCK_BYTES) {
        let mut numbers: Vec<T> = bytemuck::pod_collect_to_vec(block);
        decode(&mut numbers);
        block.copy_from_slice(bytemuck::cast_slice(&numbers));
    }
}

/// Unpacks indices with `decode`, and stores each in two or four bytes.
fn indices<E>(packed: &Meshopt, bytes: &[u8], decode: fn(&mut [u32], &[u8]) -> Result<(), E>) -> Result<Vec<u8>> {
    let stride = packed.byte_stride;
    ensure!(stride == 2 || stride == 4, "meshopt has no indices of {stride} bytes");
    // Both formats spend at least a byte on a triangle.
    ensure!(packed.count / 3 <= bytes.len(), DAMAGED);
    let mut indices = vec![0; packed.count];
    decode(&mut indices, bytes).ok().context(DAMAGED)?;
    Ok(indices.into_iter().flat_map(|index| index.to_le_bytes().into_iter().take(stride)).collect())
}
