//! TIFF and GeoTIFF, in strips or tiles. The tags are those of the OGC GeoTIFF standard 1.1, and GDAL's no-data tag.

use std::fs::File;
use std::io::BufReader;

use anyhow::{Context, Result, bail, ensure};
use tiff::decoder::{ChunkType, DecodingResult, Limits};
use tiff::tags::Tag;

use super::{Elevation, HeightEncoding, Samples, Scale, cell_from_degrees, picture, pixel_height, room_for};

type Decoder = tiff::decoder::Decoder<BufReader<File>>;

const MODEL_TYPE_KEY: u16 = 1024;
const GEOGRAPHIC_MODEL: u16 = 2;
const LINEAR_UNITS_KEY: u16 = 3076;
const VERTICAL_UNITS_KEY: u16 = 4099;
const MAX_CHUNK_BYTES: usize = 1 << 31;

pub(super) fn read(file: File, length: u64, encoding: Option<HeightEncoding>) -> Result<Samples> {
    let mut limits = Limits::default();
    (limits.decoding_buffer_size, limits.intermediate_buffer_size) = (MAX_CHUNK_BYTES, MAX_CHUNK_BYTES);
    let mut tiff =
        Decoder::new(BufReader::new(file)).context("its TIFF header is damaged or cut short")?.with_limits(limits);
    let size: [u32; 2] = tiff.dimensions()?.into();
    let mut heights = room_for(size.map(u64::from))?;
    check_complete(&mut tiff, length)?;
    let channels = usize::from(tiff.colortype().context("its kind of samples is not supported")?.num_samples());
    let is_planar = tiff.find_tag_unsigned::<u16>(Tag::PlanarConfiguration)? == Some(2);
    ensure!(channels == 1 || !is_planar, "its {channels} bands are stored apart; keep only the band of heights");
    let no_data = tiff.get_tag_ascii_string(Tag::GdalNodata).ok().and_then(|text| text.trim().parse::<f32>().ok());
    let keys = tiff.get_tag_u16_vec(Tag::GeoKeyDirectoryTag).unwrap_or_default();

    let mut scale = Scale::Metres;
    let [chunk_width, chunk_height]: [u32; 2] = tiff.chunk_dimensions().into();
    ensure!(chunk_width > 0 && chunk_height > 0, "its strips or tiles have no size");
    let across = size[0].div_ceil(chunk_width);
    for index in 0..across * size[1].div_ceil(chunk_height) {
        let (values, kind) = floats(
            tiff.read_chunk(index)
                .context("its samples are damaged, or compressed other than by LZW, Deflate or PackBits")?,
        );
        let (width, rows) = tiff.chunk_data_dimensions(index);
        let (left, top) = ((index % across * chunk_width) as usize, (index / across * chunk_height) as usize);
        heights.resize((top + rows as usize) * size[0] as usize, f32::NAN);
        // With geographic tags, even bytes are metres.
        let is_picture = channels > 2 || encoding.is_some() || (kind == Scale::Unitless && keys.is_empty());
        let white = match kind {
            Scale::Unitless => 255.0,
            Scale::MetresOrUpTo(top) => top,
            _ => 1.0,
        };
        for (row, values) in values.chunks(width as usize * channels).take(rows as usize).enumerate() {
            for (height, pixel) in
                heights[(top + row) * size[0] as usize + left..].iter_mut().zip(values.chunks(channels))
            {
                *height = match pixel[0] {
                    value if Some(value) == no_data && channels == 1 => f32::NAN,
                    _ if is_picture => pixel_height(pixel, white, encoding)?,
                    // The lowest 16-bit number marks voids in SRTM and its kin, with or without a tag.
                    -32768.0 => f32::NAN,
                    value => value * metres_per(geo_key(&keys, VERTICAL_UNITS_KEY)) as f32,
                };
            }
        }
        scale = if is_picture {
            picture::scale_of(encoding)
        } else if keys.is_empty() {
            kind
        } else {
            Scale::Metres
        };
    }
    if scale == Scale::MetresOrUpTo(1.0) {
        scale =
            if heights.iter().any(|height| *height < 0.0 || *height > 1.0) { Scale::Metres } else { Scale::Unitless };
    }
    Ok(Samples { grid: Elevation::new(size, heights, cell_size(&mut tiff, &keys, size[1]))?, scale })
}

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

/// The samples as floats, and what their type says about their unit in a file without geographic tags.
fn floats(chunk: DecodingResult) -> (Vec<f32>, Scale) {
    macro_rules! cast {
        ($values:expr) => {
            $values.into_iter().map(|value| value as f32).collect()
        };
    }
    match chunk {
        DecodingResult::U8(values) => (cast!(values), Scale::Unitless),
        DecodingResult::U16(values) => (cast!(values), Scale::MetresOrUpTo(65535.0)),
        DecodingResult::F16(values) => (values.into_iter().map(f32::from).collect(), Scale::MetresOrUpTo(1.0)),
        DecodingResult::F32(values) => (values, Scale::MetresOrUpTo(1.0)),
        DecodingResult::F64(values) => (cast!(values), Scale::MetresOrUpTo(1.0)),
        DecodingResult::U32(values) => (cast!(values), Scale::Metres),
        DecodingResult::U64(values) => (cast!(values), Scale::Metres),
        DecodingResult::I8(values) => (cast!(values), Scale::Metres),
        DecodingResult::I16(values) => (cast!(values), Scale::Metres),
        DecodingResult::I32(values) => (cast!(values), Scale::Metres),
        DecodingResult::I64(values) => (cast!(values), Scale::Metres),
    }
}

/// After a header of four numbers, the directory has four for each key: its name, where it is, a count, its value.
fn geo_key(directory: &[u16], key: u16) -> Option<u16> {
    directory.chunks_exact(4).skip(1).find(|entry| entry[..2] == [key, 0]).map(|entry| entry[3])
}

/// By EPSG's code for the unit: the foot, the US survey foot, else the metre.
fn metres_per(unit: Option<u16>) -> f64 {
    match unit {
        Some(9002) => 0.3048,
        Some(9003) => 1200.0 / 3937.0,
        _ => 1.0,
    }
}

fn cell_size(tiff: &mut Decoder, keys: &[u16], rows: u32) -> Option<[f64; 2]> {
    let mut tag = |tag| tiff.get_tag_f64_vec(tag).unwrap_or_default();
    let (cell, north) =
        match (&*tag(Tag::ModelPixelScaleTag), &*tag(Tag::ModelTiepointTag), &*tag(Tag::ModelTransformationTag)) {
            (&[east, south, ..], &[_, row, _, _, latitude, ..], _) => ([east, south], latitude + row * south),
            (_, _, &[east, _, _, _, _, north, _, latitude, ..]) => ([east, -north], latitude),
            _ => return None,
        };
    Some(match geo_key(keys, MODEL_TYPE_KEY) {
        Some(GEOGRAPHIC_MODEL) => cell_from_degrees(cell, north - cell[1] * f64::from(rows) / 2.0),
        _ => cell.map(|side| side * metres_per(geo_key(keys, LINEAR_UNITS_KEY))),
    })
}
