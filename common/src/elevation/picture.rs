//! Heights in PNG and JPEG pictures: grey levels, or colours with an encoding.

use std::fs::File;
use std::io::{BufReader, Read, Seek, SeekFrom};

use anyhow::{Context, Result, ensure};
use image::ImageDecoder;

use super::{Elevation, HeightEncoding, Samples, Scale, export, pixel_height, room_for};

/// How far from the end of a file its closing marker is looked for, since some programs append to it.
const TAIL_BYTES: u64 = 1 << 16;

pub(super) fn read_png(mut file: File, encoding: Option<HeightEncoding>) -> Result<Samples> {
    let is_whole = ends_with(&mut file, b"IEND")?;
    let mut decoder = png::Decoder::new(BufReader::new(file));
    decoder.set_transformations(png::Transformations::EXPAND);
    let size: [u32; 2] = decoder.read_header_info().context("its PNG header is damaged")?.size().into();
    let mut heights = room_for(size.map(u64::from))?;
    ensure!(is_whole, "the file is cut short");
    let mut reader = decoder.read_info().context("its PNG header is damaged")?;

    let (color, depth) = reader.output_color_type();
    let white = if depth == png::BitDepth::Sixteen { 65535.0 } else { 255.0 };
    let mut append = |bytes: &[u8]| append_pixels(&mut heights, bytes, color.samples(), white, encoding);
    if reader.info().interlaced {
        let mut bytes = vec![0; reader.output_buffer_size().context("it is too large")?];
        reader.next_frame(&mut bytes).context("its pixels are damaged")?;
        append(&bytes)?;
    } else {
        while let Some(row) = reader.next_row().context("its pixels are damaged")? {
            append(row.data())?;
        }
    }
    let texts = &reader.info().uncompressed_latin1_text;
    let entry = |key| export::parse_entry(&texts.iter().find(|text| text.keyword == key)?.text);
    let range = entry(export::HEIGHT_RANGE).filter(|_| encoding.is_none());
    let scale = range.map_or(scale_of(encoding), |range| Scale::Spanning(range.map(|metres| metres as f32)));
    Ok(Samples { grid: Elevation::new(size, heights, entry(export::CELL_SIZE))?, scale })
}

pub(super) fn read_jpeg(mut file: File, encoding: Option<HeightEncoding>) -> Result<Samples> {
    ensure!(encoding.is_none(), "JPEG compression destroys encoded heights; use the tile's PNG");
    ensure!(ends_with(&mut file, b"\xff\xd9")?, "the file is cut short");
    let decoder = image::codecs::jpeg::JpegDecoder::new(BufReader::new(file)).context("its JPEG header is damaged")?;
    let (size, channels): ([u32; 2], _) = (decoder.dimensions().into(), decoder.color_type().channel_count());
    let mut heights = room_for(size.map(u64::from))?;
    let mut bytes = vec![0; decoder.total_bytes() as usize];
    decoder.read_image(&mut bytes).context("its pixels are damaged")?;
    append_pixels(&mut heights, &bytes, channels.into(), 255.0, None)?;
    Ok(Samples { grid: Elevation::new(size, heights, None)?, scale: Scale::Unitless })
}

pub(super) fn scale_of(encoding: Option<HeightEncoding>) -> Scale {
    if encoding.is_some() { Scale::Metres } else { Scale::Unitless }
}

/// Samples of 16 bits are big-endian.
fn append_pixels(
    heights: &mut Vec<f32>,
    bytes: &[u8],
    channels: usize,
    white: f32,
    encoding: Option<HeightEncoding>,
) -> Result<()> {
    let width = if white > 255.0 { 2 } else { 1 };
    let mut pixel = [0.0; 4];
    for bytes in bytes.chunks_exact(channels * width) {
        for (channel, bytes) in pixel.iter_mut().zip(bytes.chunks_exact(width)) {
            *channel = bytes.iter().fold(0.0, |value, &byte| value * 256.0 + f32::from(byte));
        }
        heights.push(pixel_height(&pixel[..channels], white, encoding)?);
    }
    Ok(())
}

/// Finds a truncated file at once, where decoding would first go through all that is there.
fn ends_with(file: &mut File, marker: &[u8]) -> Result<bool> {
    let mut tail = Vec::new();
    file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(TAIL_BYTES)))?;
    file.read_to_end(&mut tail)?;
    file.rewind()?;
    Ok(tail.windows(marker.len()).any(|bytes| bytes == marker))
}
