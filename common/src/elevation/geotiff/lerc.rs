//! A TIFF's chunk in LERC, which compresses whole blocks of numbers, and has a mask of its own for missing ones.

use std::io::Read;

use anyhow::{Result, ensure};

use super::damaged;
use super::image::Image;

/// A chunk is decoded whole, so this bounds the memory that it takes.
const MAX_CHUNK_SAMPLES: u64 = 1 << 26;
/// The samples take at most 8 bytes each, and the mask a little more.
const MAX_BYTES_PER_SAMPLE: u64 = 9;
const MAX_HEADER_BYTES: u64 = 1 << 16;
/// What a blob of LERC 2 starts with.
const NAME: &[u8] = b"Lerc2 ";
const OPAQUE: f64 = 255.0;

/// The samples of a chunk of `image`, pixel by pixel, with NaN for those that are missing.
pub(super) fn decode(source: impl Read, image: &Image) -> Result<Vec<f64>> {
    let max_samples = image.row_samples() as u64 * u64::from(image.chunk_size[1]);
    ensure!(max_samples <= MAX_CHUNK_SAMPLES, "its LERC strips or tiles are over the limit of 8192x8192 samples");
    let mut bytes = Vec::new();
    source.take(MAX_HEADER_BYTES + max_samples * MAX_BYTES_PER_SAMPLE).read_to_end(&mut bytes).map_err(damaged)?;

    // One blob holds all bands, or each band has a blob, which may use the mask of the one before.
    let bands = image.bands_per_chunk;
    let mut samples = Vec::new();
    let mut mask: Option<Vec<u8>> = None;
    let mut rest = &bytes[..];
    let mut band = 0;
    while band < bands && (band == 0 || rest.starts_with(NAME)) {
        let [rows, columns, depth] = shape(rest).ok_or_else(|| damaged("a LERC header is missing"))?;
        let fits = columns == image.chunk_size[0] as usize && rows <= image.chunk_size[1] as usize;
        ensure!(fits && (1..=bands - band).contains(&depth), damaged("a LERC block has the wrong size"));
        let blob = match &mask {
            Some(mask) => lerc_reader::decode_first_to_f64_with_mask(rest, mask),
            None => lerc_reader::decode_first_to_f64(rest),
        };
        let blob = blob.map_err(damaged)?;
        // The alpha of bytes is left out if the mask says the same.
        samples.resize(samples.len().max(rows * columns * bands), OPAQUE);
        let pixels = samples.chunks_exact_mut(bands).zip(blob.pixels.chunks_exact(depth));
        for (index, (pixel, values)) in pixels.enumerate() {
            let is_valid = blob.mask.as_ref().is_none_or(|mask| mask.get(index) != Some(&0));
            for (sample, &value) in pixel[band..].iter_mut().zip(values) {
                let is_known = is_valid && blob.info.no_data_value != Some(value);
                *sample = if is_known { image.sample_type.value_in_lerc(value) } else { f64::NAN };
            }
        }
        rest = rest.get(blob.info.blob_size..).unwrap_or_default();
        mask = blob.mask;
        band += depth;
    }
    Ok(samples)
}

/// The rows, columns and samples in a pixel that a blob claims. They are checked before the decoder allocates.
/// They follow the version and, from version 3, a checksum. Before version 4, a pixel has one sample.
fn shape(blob: &[u8]) -> Option<[usize; 3]> {
    let fields = blob.strip_prefix(NAME)?.as_chunks::<4>().0;
    let field = |index: usize| Some(u32::from_le_bytes(*fields.get(index)?) as usize);
    Some(match field(0)? {
        ..=2 => [field(1)?, field(2)?, 1],
        3 => [field(2)?, field(3)?, 1],
        _ => [field(2)?, field(3)?, field(4)?],
    })
}
