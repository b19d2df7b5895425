//! The images in a TIFF or BigTIFF file, and how each is cut into chunks, which are strips or tiles (TIFF 6.0).

use std::collections::HashSet;
use std::fs::File;
use std::io::BufReader;

use anyhow::{Context, Result, anyhow, bail, ensure};
use tiff::decoder::IfdDecoder;
use tiff::tags::{ByteOrder, IfdPointer, Tag};
use tiff::{Directory, TiffError};

use super::compression::Compression;
use super::sample::{Predictor, SampleFormat, SampleType};
use crate::elevation::{MAX_FILE_BYTES, sample_count};
use crate::math::Size;

pub(super) type Decoder<'a> = tiff::decoder::Decoder<BufReader<&'a File>>;

/// Directories after this many are not looked at.
const MAX_DIRECTORIES: usize = 256;
/// The limit on one row of a chunk.
const MAX_ROW_SAMPLES: u64 = 1 << 24;
// The bits of `NewSubfileType`, and the value of the older `SubfileType` for an overview.
const OVERVIEW_BIT: u32 = 1;
const MASK_BIT: u32 = 4;
const OLD_OVERVIEW: u32 = 2;
/// The value of `PlanarConfiguration` for bands that are stored one after the other.
const SEPARATE_PLANES: u32 = 2;
/// The values of `ExtraSamples` for alpha, premultiplied or not.
const ALPHA_KINDS: [u16; 2] = [1, 2];
/// The value of `FillOrder` for bytes whose bits are stored in reverse.
const LOWEST_BIT_FIRST: u32 = 2;

/// The directories of tags that matter. Overviews, which are smaller copies, are left out.
pub(super) struct Contents {
    pub main: Directory,
    /// An image of the same size that is 0 where the main one has no data.
    pub mask: Option<Directory>,
    /// How many more full images there are.
    pub other_pages: usize,
}

pub(super) fn open(file: &File) -> Result<Decoder<'_>> {
    Decoder::new(BufReader::new(file)).map_err(header_error)
}

/// The size of the first image, from a `head` of the file. The tags may lie beyond that, and then it is not known.
pub(in crate::elevation) fn size_in_head(head: &File) -> Result<Option<(u32, u32)>> {
    match Decoder::new(BufReader::new(head)).and_then(|mut tiff| tiff.dimensions()) {
        Err(TiffError::IoError(_)) => Ok(None),
        size => size.map(Some).map_err(header_error),
    }
}

fn header_error(error: TiffError) -> anyhow::Error {
    match error {
        TiffError::UnsupportedError(cause) => anyhow!("this kind of TIFF is not supported: {cause}"),
        TiffError::LimitsExceeded => anyhow!("its TIFF header is over the size limit"),
        _ => anyhow!("its TIFF header is damaged or cut short: {error}"),
    }
}

impl Contents {
    pub fn of(tiff: &mut Decoder) -> Result<Self> {
        let mut pages = Vec::new();
        let mut masks = Vec::new();
        let mut overviews = Vec::new();
        for directory in directories(tiff) {
            let mut tags = tiff.read_directory_tags(&directory);
            let Ok(size) = size(&mut tags) else { continue };
            let kind = number(&mut tags, Tag::NewSubfileType, 0).unwrap_or(0);
            let is_old_overview = number(&mut tags, Tag::SubfileType, 0).ok() == Some(OLD_OVERVIEW);
            if kind & MASK_BIT != 0 {
                masks.push((size, directory));
            } else if kind & OVERVIEW_BIT == 0 && !is_old_overview {
                pages.push((size, directory));
            } else {
                overviews.push((size, directory));
            }
        }
        let largest_overview = overviews.into_iter().max_by_key(|(size, _)| *size);
        let other_pages = pages.len().saturating_sub(1);
        let (size, main) = pages.into_iter().next().or(largest_overview).context("it holds no image")?;
        let mask = masks.into_iter().find(|(mask_size, _)| *mask_size == size).map(|(_, mask)| mask);
        Ok(Self { main, mask, other_pages })
    }
}

/// Each directory points to the next, and may point to children. Damage ends the search, and keeps what was found.
fn directories(tiff: &mut Decoder) -> Vec<Directory> {
    let mut found = Vec::new();
    let mut seen = HashSet::new();
    let mut waiting: Vec<IfdPointer> = tiff.ifd_pointer().into_iter().collect();
    while let Some(pointer) = waiting.pop().filter(|_| seen.len() < MAX_DIRECTORIES) {
        if seen.insert(pointer.0)
            && let Ok(directory) = tiff.read_directory(pointer)
        {
            waiting.extend(directory.next());
            let children = tiff.read_directory_tags(&directory).get_tag(Tag::SubIfd);
            let children = children.and_then(|value| value.into_ifd_vec()).unwrap_or_default();
            waiting.extend(children.into_iter().take(MAX_DIRECTORIES).rev());
            found.push(directory);
        }
    }
    found
}

/// What the bands of an image stand for: TIFF's `PhotometricInterpretation`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Photometric {
    MinIsWhite,
    MinIsBlack,
    Rgb,
    Palette,
}

/// Where a chunk's compressed bytes are in the file.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub offset: u64,
    pub length: u64,
}

/// All that is needed to decode an image.
pub(super) struct Image {
    pub size: Size,
    pub bands: usize,
    /// Counted from 0, as all bands are here.
    pub alpha_band: Option<usize>,
    pub photometric: Photometric,
    pub sample_type: SampleType,
    pub compression: Compression,
    pub predictor: Predictor,
    pub has_reversed_bits: bool,
    /// How many bands a chunk holds: all of them, pixel by pixel, or one.
    pub bands_per_chunk: usize,
    pub chunk_size: Size,
    /// Row by row, and then band by band if they are stored apart.
    pub chunks: Vec<Extent>,
}

impl Image {
    /// Reads and checks the tags in `directory`, of a file with `length` bytes.
    pub fn new(tiff: &mut Decoder, directory: &Directory, length: u64) -> Result<Self> {
        let is_big_endian = tiff.byte_order() == ByteOrder::BigEndian;
        let tags = &mut tiff.read_directory_tags(directory);
        let size = size(tags)?;
        sample_count(size.map(u64::from))?;
        let compression = Compression::new(number(tags, Tag::Compression, 1)?, tags)?;
        let bands = number(tags, Tag::SamplesPerPixel, 1)? as usize;
        let format = SampleFormat::new(number(tags, Tag::SampleFormat, 1)?)?;
        let sample_type = SampleType::new(format, number(tags, Tag::BitsPerSample, 1)?, is_big_endian)?;
        let photometric = photometric(number(tags, Tag::PhotometricInterpretation, 1)?)?;
        let is_planar = number(tags, Tag::PlanarConfiguration, 1)? == SEPARATE_PLANES;
        let (chunk_size, chunks) = chunks(tags, size)?;
        let image = Self {
            size,
            bands,
            alpha_band: alpha_band(tags, bands, photometric),
            photometric,
            sample_type,
            compression,
            predictor: Predictor::new(number(tags, Tag::Predictor, 1)?, sample_type)?,
            has_reversed_bits: number(tags, Tag::FillOrder, 1)? == LOWEST_BIT_FIRST,
            bands_per_chunk: if is_planar { 1 } else { bands },
            chunk_size,
            chunks,
        };
        image.check(length)?;
        Ok(image)
    }

    /// How many chunks there are across the image, and down it.
    pub fn chunk_counts(&self) -> [usize; 2] {
        [0, 1].map(|axis| self.size[axis].div_ceil(self.chunk_size[axis]) as usize)
    }

    /// The samples in one row of a chunk.
    pub fn row_samples(&self) -> usize {
        self.chunk_size[0] as usize * self.bands_per_chunk
    }

    /// Finds a file that is cut short or too large, before anything is decoded.
    fn check(&self, length: u64) -> Result<()> {
        ensure!(self.bands > 0 && !self.chunk_size.contains(&0), "its strips or tiles have no size");
        let [across, down] = self.chunk_counts();
        let needed = across * down * (self.bands / self.bands_per_chunk);
        ensure!(self.chunks.len() >= needed, "it lists {} strips or tiles, and needs {needed}", self.chunks.len());
        ensure!(self.row_samples() as u64 <= MAX_ROW_SAMPLES, "its strips or tiles are too wide");
        let unpacked_bytes = (self.sample_type.bytes_for(self.row_samples()) * across) as u64 * u64::from(self.size[1]);
        ensure!(
            unpacked_bytes <= MAX_FILE_BYTES,
            "its samples unpack to {} MiB, and the limit is {} MiB",
            unpacked_bytes >> 20,
            MAX_FILE_BYTES >> 20
        );
        let end = self.chunks.iter().map(|chunk| chunk.offset.saturating_add(chunk.length)).max().unwrap_or(0);
        ensure!(end <= length, "the file is cut short: it has {length} bytes, and its samples end at {end}");
        Ok(())
    }
}

/// The first number in a tag. Where there is one for each band, they are all the same.
fn number(tags: &mut IfdDecoder, tag: Tag, default: u32) -> Result<u32> {
    let numbers = tags.find_tag_unsigned_vec::<u32>(tag).map_err(header_error)?;
    Ok(numbers.and_then(|numbers| numbers.first().copied()).unwrap_or(default))
}

fn size(tags: &mut IfdDecoder) -> Result<Size> {
    Ok([number(tags, Tag::ImageWidth, 0)?, number(tags, Tag::ImageLength, 0)?])
}

fn photometric(code: u32) -> Result<Photometric> {
    Ok(match code {
        0 => Photometric::MinIsWhite,
        // 4 is for masks.
        1 | 4 => Photometric::MinIsBlack,
        2 => Photometric::Rgb,
        3 => Photometric::Palette,
        _ => bail!("its colours are CMYK, YCbCr or Lab, which are not supported; save it as grey or RGB"),
    })
}

/// `ExtraSamples` describes the last bands. Without it, a band that follows the colours of a picture is alpha.
fn alpha_band(tags: &mut IfdDecoder, bands: usize, photometric: Photometric) -> Option<usize> {
    let Ok(extras) = tags.get_tag_u16_vec(Tag::ExtraSamples) else {
        return (photometric == Photometric::Rgb && bands == 4).then_some(3);
    };
    Some(bands.checked_sub(extras.len())? + extras.iter().position(|kind| ALPHA_KINDS.contains(kind))?)
}

/// The size of a chunk, and where each one is. A strip is as wide as the image.
fn chunks(tags: &mut IfdDecoder, [columns, rows]: Size) -> Result<(Size, Vec<Extent>)> {
    let (size, offsets, lengths) = if tags.find_entry(Tag::TileOffsets).is_some() {
        let size = [number(tags, Tag::TileWidth, 0)?, number(tags, Tag::TileLength, 0)?];
        (size, Tag::TileOffsets, Tag::TileByteCounts)
    } else {
        ([columns, number(tags, Tag::RowsPerStrip, rows)?.min(rows)], Tag::StripOffsets, Tag::StripByteCounts)
    };
    let offsets = tags.get_tag_u64_vec(offsets).map_err(header_error)?;
    let lengths = tags.get_tag_u64_vec(lengths).map_err(header_error)?;
    Ok((size, offsets.into_iter().zip(lengths).map(|(offset, length)| Extent { offset, length }).collect()))
}
