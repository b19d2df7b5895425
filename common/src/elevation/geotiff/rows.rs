//! Reads some of the bands of a TIFF's image, a row of a chunk at a time, however they are stored.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};

use anyhow::{Result, ensure};

use super::compression::Codec;
use super::image::{Extent, Image};
use super::{damaged, lerc};

/// Calls `visit` for each row of each chunk, with the index of its first pixel in the image and, for each of `bands`,
/// its samples. A sparse file leaves some chunks out; their samples are `fill`. Tells whether there were any.
pub(super) fn for_each(
    file: &File,
    image: &Image,
    bands: &[usize],
    fill: f64,
    mut visit: impl FnMut(usize, &[Vec<f64>]) -> Result<()>,
) -> Result<bool> {
    let [columns, rows] = image.size.map(|side| side as usize);
    let [chunk_columns, chunk_rows] = image.chunk_size.map(|side| side as usize);
    let [across, down] = image.chunk_counts();
    let is_planar = image.bands_per_chunk == 1;
    let planes = if is_planar { bands } else { &[0][..] };
    let mut row_samples = vec![Vec::new(); bands.len()];
    let mut is_sparse = false;

    for index in 0..across * down {
        let left = index % across * chunk_columns;
        let top = index / across * chunk_rows;
        // A chunk at the right or bottom edge may reach beyond the image.
        let width = chunk_columns.min(columns - left);
        let open = |plane: &usize| Chunk::open(file, image, image.chunks[plane * across * down + index], fill);
        let mut chunks = planes.iter().map(open).collect::<Result<Vec<_>>>()?;
        is_sparse |= chunks.iter().any(|chunk| matches!(chunk, Chunk::Sparse(_)));

        for row in top..rows.min(top + chunk_rows) {
            for chunk in &mut chunks {
                chunk.advance(image)?;
            }
            for (slot, (samples, &band)) in row_samples.iter_mut().zip(bands).enumerate() {
                samples.resize(width, 0.0);
                let (chunk, band_in_chunk) = if is_planar { (&chunks[slot], 0) } else { (&chunks[0], band) };
                chunk.copy_band(image, band_in_chunk, samples);
            }
            visit(row * columns + left, &row_samples)?;
        }
        for chunk in chunks {
            chunk.finish(image)?;
        }
    }
    Ok(is_sparse)
}

/// A strip or a tile that is being read.
enum Chunk<'a> {
    /// It is not stored, and all its samples have this value.
    Sparse(f64),
    /// `bytes` and `words` hold the current row, before and after it is cut into samples.
    Stream { source: Box<dyn Read + 'a>, bytes: Vec<u8>, words: Vec<u64> },
    /// The current row ends at `row_end`.
    Decoded { samples: Vec<f64>, row_end: usize },
}

impl<'a> Chunk<'a> {
    fn open(file: &'a File, image: &Image, extent: Extent, fill: f64) -> Result<Self> {
        if extent.length == 0 || extent.offset == 0 {
            return Ok(Self::Sparse(fill));
        }
        let section = Section { file, rest: extent, has_reversed_bits: image.has_reversed_bits };
        let count = image.row_samples();
        let max_bytes = image.sample_type.bytes_for(count) as u64 * u64::from(image.chunk_size[1].min(image.size[1]));
        let source = image.compression.codec.decoder(BufReader::new(section), max_bytes).map_err(damaged)?;
        if image.compression.is_lerc {
            return Ok(Self::Decoded { samples: lerc::decode(source, image)?, row_end: 0 });
        }
        Ok(Self::Stream { source, bytes: vec![0; image.sample_type.bytes_for(count)], words: vec![0; count] })
    }

    /// Moves to the next row, or at first to the top one.
    fn advance(&mut self, image: &Image) -> Result<()> {
        const TOO_SHORT: &str = "a strip or tile ends too soon";
        match self {
            Self::Sparse(_) => {}
            Self::Stream { source, bytes, words } => {
                source.read_exact(bytes).map_err(|error| match error.kind() {
                    io::ErrorKind::UnexpectedEof => damaged(TOO_SHORT),
                    _ => damaged(error),
                })?;
                image.sample_type.unpack(bytes, image.predictor, image.bands_per_chunk, words);
            }
            Self::Decoded { samples, row_end } => {
                *row_end += image.row_samples();
                ensure!(*row_end <= samples.len(), damaged(TOO_SHORT));
            }
        }
        Ok(())
    }

    /// Fills `out` from one band of the current row.
    fn copy_band(&self, image: &Image, band: usize, out: &mut [f64]) {
        match self {
            Self::Sparse(fill) => out.fill(*fill),
            Self::Stream { words, .. } => {
                for (sample, pixel) in out.iter_mut().zip(words.chunks_exact(image.bands_per_chunk)) {
                    *sample = image.sample_type.value(pixel[band]);
                }
            }
            Self::Decoded { samples, row_end } => {
                let row = &samples[row_end - image.row_samples()..];
                for (sample, pixel) in out.iter_mut().zip(row.chunks_exact(image.bands_per_chunk)) {
                    *sample = pixel[band];
                }
            }
        }
    }

    /// Deflate ends in a checksum, which is only compared when something tries to read past the last sample.
    fn finish(self, image: &Image) -> Result<()> {
        if let Self::Stream { mut source, .. } = self
            && image.compression.codec == Codec::Deflate
            && let Err(error) = source.read(&mut [0])
        {
            ensure!(error.kind() == io::ErrorKind::UnexpectedEof, damaged(error));
        }
        Ok(())
    }
}

/// A part of a file. It keeps its own position, so that the chunks of several bands can be read in turns.
struct Section<'a> {
    file: &'a File,
    rest: Extent,
    has_reversed_bits: bool,
}

impl Read for Section<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.file.seek(SeekFrom::Start(self.rest.offset))?;
        let count = self.file.take(self.rest.length).read(buffer)?;
        self.rest.offset += count as u64;
        self.rest.length -= count as u64;
        if self.has_reversed_bits {
            for byte in &mut buffer[..count] {
                *byte = byte.reverse_bits();
            }
        }
        Ok(count)
    }
}
