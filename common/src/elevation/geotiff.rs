//! TIFF and GeoTIFF, in strips or tiles. The tags are those of the OGC GeoTIFF standard 1.1, and GDAL's no-data tag.

use std::fs::File;
use std::io::BufReader;

use anyhow::{Context, Result, bail, ensure};
use tiff::decoder::{ChunkType, DecodingResult, Limits};
use tiff::tags::Tag;

use super::pixel::{WHITE_8_BIT, WHITE_16_BIT, pixel_height};
use super::place::GeoTags;
use super::scale::is_within_unit_range;
use super::{Elevation, HeightEncoding, Samples, Scale, room_for};
use crate::math::Size;

type Decoder = tiff::decoder::Decoder<BufReader<File>>;

/// The value of TIFF's `PlanarConfiguration` for bands that are stored one after the other.
const SEPARATE_PLANES: u16 = 2;
/// The lowest 16-bit number marks voids in SRTM and its kin, with or without a tag.
const VOID: f32 = i16::MIN as f32;
/// A "chunk" is a strip or a tile.
const MAX_CHUNK_BYTES: usize = 1 << 31;

pub(super) fn read(file: File, length: u64, encoding: Option<HeightEncoding>) -> Result<Samples> {
    let mut limits = Limits::default();
    limits.decoding_buffer_size = MAX_CHUNK_BYTES;
    limits.intermediate_buffer_size = MAX_CHUNK_BYTES;
    let tiff = Decoder::new(BufReader::new(file)).context("its TIFF header is damaged or cut short")?;
    let mut tiff = tiff.with_limits(limits);
    let size: Size = tiff.dimensions()?.into();
    let mut heights = room_for(size.map(u64::from))?;
    check_complete(&mut tiff, length)?;

    let meaning = Meaning::of(&mut tiff, encoding)?;
    let sample_type = read_chunks(&mut tiff, size, &meaning, &mut heights)?;
    let scale = meaning.scale(sample_type, &heights);
    Ok(Samples { grid: Elevation::new(size, heights, None)?, scale, place: geo_tags(&mut tiff).place() })
}

/// How a file stores its samples, as far as that hints at their unit.
#[derive(Clone, Copy, PartialEq)]
enum SampleType {
    Unsigned8,
    Unsigned16,
    Float,
    OtherInteger,
}

impl SampleType {
    /// The value of white, if the file is a picture.
    fn white(self) -> f32 {
        match self {
            Self::Unsigned8 => WHITE_8_BIT,
            Self::Unsigned16 => WHITE_16_BIT,
            Self::Float | Self::OtherInteger => 1.0,
        }
    }
}

/// What the tags and the user say about the samples.
struct Meaning {
    channels: usize,
    encoding: Option<HeightEncoding>,
    /// The value that marks a missing sample.
    no_data: Option<f32>,
    /// The GeoTIFF key directory, which a plain TIFF lacks.
    geo_keys: Vec<u16>,
}

impl Meaning {
    fn of(tiff: &mut Decoder, encoding: Option<HeightEncoding>) -> Result<Self> {
        let channels = usize::from(tiff.colortype().context("its kind of samples is not supported")?.num_samples());
        let is_planar = tiff.find_tag_unsigned::<u16>(Tag::PlanarConfiguration)? == Some(SEPARATE_PLANES);
        ensure!(channels == 1 || !is_planar, "its {channels} bands are stored apart; keep only the band of heights");
        let no_data = tiff.get_tag_ascii_string(Tag::GdalNodata).ok().and_then(|text| text.trim().parse().ok());
        let geo_keys = tiff.get_tag_u16_vec(Tag::GeoKeyDirectoryTag).unwrap_or_default();
        Ok(Self { channels, encoding, no_data, geo_keys })
    }

    /// Whether the samples are colours or grey levels, and not measurements. In a GeoTIFF, even bytes are metres.
    fn is_picture(&self, sample_type: SampleType) -> bool {
        let is_plain_bytes = sample_type == SampleType::Unsigned8 && self.geo_keys.is_empty();
        self.channels > 2 || self.encoding.is_some() || is_plain_bytes
    }

    /// The value of one pixel, or NaN if it is missing.
    fn height(&self, pixel: &[f32], sample_type: SampleType) -> Result<f32> {
        let value = pixel[0];
        if self.channels == 1 && Some(value) == self.no_data {
            return Ok(f32::NAN);
        }
        if self.is_picture(sample_type) {
            return pixel_height(pixel, sample_type.white(), self.encoding);
        }
        Ok(if value == VOID { f32::NAN } else { value })
    }

    /// What those values stand for.
    fn scale(&self, sample_type: SampleType, heights: &[f32]) -> Scale {
        match sample_type {
            _ if self.is_picture(sample_type) => Scale::of_picture(self.encoding),
            _ if !self.geo_keys.is_empty() => Scale::Metres,
            SampleType::Unsigned16 => Scale::MetresOrUpTo(WHITE_16_BIT),
            SampleType::Float if is_within_unit_range(heights) => Scale::Unitless,
            _ => Scale::Metres,
        }
    }
}

/// Decodes every strip or tile into its place in `heights`, and tells the type of their samples.
fn read_chunks(tiff: &mut Decoder, size: Size, meaning: &Meaning, heights: &mut Vec<f32>) -> Result<SampleType> {
    let (chunk_width, chunk_height) = tiff.chunk_dimensions();
    ensure!(chunk_width > 0 && chunk_height > 0, "its strips or tiles have no size");
    let chunks_across = size[0].div_ceil(chunk_width);
    let chunks_down = size[1].div_ceil(chunk_height);
    let columns = size[0] as usize;

    let mut sample_type = SampleType::OtherInteger;
    for index in 0..chunks_across * chunks_down {
        let chunk = tiff.read_chunk(index);
        let chunk = chunk.context("its samples are damaged, or compressed other than by LZW, Deflate or PackBits")?;
        sample_type = type_of(&chunk);
        let values = floats(chunk);
        // A chunk at the right or bottom edge may be smaller than the others.
        let (width, rows) = tiff.chunk_data_dimensions(index);
        let left = (index % chunks_across * chunk_width) as usize;
        let top = (index / chunks_across * chunk_height) as usize;
        let bottom = top + rows as usize;
        heights.resize(bottom * columns, f32::NAN);
        for (row, row_values) in (top..bottom).zip(values.chunks(width as usize * meaning.channels)) {
            let pixels = row_values.chunks(meaning.channels);
            for (height, pixel) in heights[row * columns + left..].iter_mut().zip(pixels) {
                *height = meaning.height(pixel, sample_type)?;
            }
        }
    }
    Ok(sample_type)
}

/// Fails if a chunk would end beyond the file's `length`, before any is decoded.
fn check_complete(tiff: &mut Decoder, length: u64) -> Result<()> {
    let (offsets, counts) = match tiff.get_chunk_type() {
        ChunkType::Strip => (Tag::StripOffsets, Tag::StripByteCounts),
        ChunkType::Tile => (Tag::TileOffsets, Tag::TileByteCounts),
    };
    let ends = tiff.get_tag_u64_vec(offsets)?.into_iter().zip(tiff.get_tag_u64_vec(counts)?);
    match ends.map(|(offset, count)| offset.saturating_add(count)).max() {
        Some(end) if end > length => {
            bail!("the file is cut short: it has {length} bytes, and its samples end at {end}")
        }
        _ => Ok(()),
    }
}

fn type_of(chunk: &DecodingResult) -> SampleType {
    match chunk {
        DecodingResult::U8(_) => SampleType::Unsigned8,
        DecodingResult::U16(_) => SampleType::Unsigned16,
        DecodingResult::F16(_) | DecodingResult::F32(_) | DecodingResult::F64(_) => SampleType::Float,
        _ => SampleType::OtherInteger,
    }
}

/// The samples as floats, whatever their type.
fn floats(chunk: DecodingResult) -> Vec<f32> {
    macro_rules! cast {
        ($values:expr) => {
            $values.into_iter().map(|value| value as f32).collect()
        };
    }
    match chunk {
        DecodingResult::F16(values) => values.into_iter().map(f32::from).collect(),
        DecodingResult::F32(values) => values,
        DecodingResult::F64(values) => cast!(values),
        DecodingResult::U8(values) => cast!(values),
        DecodingResult::U16(values) => cast!(values),
        DecodingResult::U32(values) => cast!(values),
        DecodingResult::U64(values) => cast!(values),
        DecodingResult::I8(values) => cast!(values),
        DecodingResult::I16(values) => cast!(values),
        DecodingResult::I32(values) => cast!(values),
        DecodingResult::I64(values) => cast!(values),
    }
}

/// The tags that say where the grid lies. One that is missing or cannot be read is empty.
fn geo_tags(tiff: &mut Decoder) -> GeoTags {
    GeoTags {
        pixel_scale: tiff.get_tag_f64_vec(Tag::ModelPixelScaleTag).unwrap_or_default(),
        tie_points: tiff.get_tag_f64_vec(Tag::ModelTiepointTag).unwrap_or_default(),
        transformation: tiff.get_tag_f64_vec(Tag::ModelTransformationTag).unwrap_or_default(),
        key_directory: tiff.get_tag_u16_vec(Tag::GeoKeyDirectoryTag).unwrap_or_default(),
        doubles: tiff.get_tag_f64_vec(Tag::GeoDoubleParamsTag).unwrap_or_default(),
        ascii: tiff.get_tag_ascii_string(Tag::GeoAsciiParamsTag).unwrap_or_default(),
    }
}
