//! Heights in PNG and JPEG pictures: grey levels, or colours with an encoding.

use std::fs::File;
use std::io::{BufReader, Read, Seek, SeekFrom};

use anyhow::{Context, Result, ensure};
use image::ImageDecoder;

use super::pixel::{WHITE_8_BIT, WHITE_16_BIT, pixel_height};
use super::{Elevation, HeightEncoding, Place, Samples, Scale, export, room_for};

/// How far from the end of a file its closing marker is looked for, since some programs append to it.
const TAIL_BYTES: u64 = 1 << 16;
const PNG_END_MARKER: &[u8] = b"IEND";
const JPEG_END_MARKER: &[u8] = b"\xff\xd9";

pub(super) fn read_png(mut file: File, encoding: Option<HeightEncoding>) -> Result<Samples> {
    let is_whole = has_end_marker(&mut file, PNG_END_MARKER)?;
    let mut decoder = png::Decoder::new(BufReader::new(file));
    decoder.set_transformations(png::Transformations::EXPAND);
    let size: [u32; 2] = decoder.read_header_info().context("its PNG header is damaged")?.size().into();
    let mut heights = room_for(size.map(u64::from))?;
    ensure!(is_whole, "the file is cut short");
    let mut reader = decoder.read_info().context("its PNG header is damaged")?;

    let (color, depth) = reader.output_color_type();
    let format = PixelFormat { channels: color.samples(), is_16_bit: depth == png::BitDepth::Sixteen, encoding };
    // An interlaced picture can only be decoded as a whole. Any other goes row by row, which needs less memory.
    if reader.info().interlaced {
        let mut bytes = vec![0; reader.output_buffer_size().context("it is too large")?];
        reader.next_frame(&mut bytes).context("its pixels are damaged")?;
        format.append_heights(&mut heights, &bytes)?;
    } else {
        while let Some(row) = reader.next_row().context("its pixels are damaged")? {
            format.append_heights(&mut heights, row.data())?;
        }
    }
    let texts = &reader.info().uncompressed_latin1_text;
    let entry = |key| export::parse_entry(&texts.iter().find(|text| text.keyword == key)?.text);
    let scale = match entry(export::HEIGHT_RANGE) {
        Some(range) if encoding.is_none() => Scale::Spanning(range.map(|metres| metres as f32)),
        _ => Scale::of_picture(encoding),
    };
    Ok(Samples { grid: Elevation::new(size, heights, entry(export::CELL_SIZE))?, scale, place: Place::default() })
}

pub(super) fn read_jpeg(mut file: File, encoding: Option<HeightEncoding>) -> Result<Samples> {
    ensure!(encoding.is_none(), "JPEG compression destroys encoded heights; use the tile's PNG");
    ensure!(has_end_marker(&mut file, JPEG_END_MARKER)?, "the file is cut short");
    let decoder = image::codecs::jpeg::JpegDecoder::new(BufReader::new(file)).context("its JPEG header is damaged")?;
    let size: [u32; 2] = decoder.dimensions().into();
    let format = PixelFormat { channels: decoder.color_type().channel_count().into(), is_16_bit: false, encoding };
    let mut heights = room_for(size.map(u64::from))?;
    let mut bytes = vec![0; decoder.total_bytes() as usize];
    decoder.read_image(&mut bytes).context("its pixels are damaged")?;
    format.append_heights(&mut heights, &bytes)?;
    Ok(Samples { grid: Elevation::new(size, heights, None)?, scale: Scale::Unitless, place: Place::default() })
}

/// How a decoder's bytes hold heights.
struct PixelFormat {
    /// From one to four.
    channels: usize,
    /// Whether each channel has two bytes, the high one first.
    is_16_bit: bool,
    encoding: Option<HeightEncoding>,
}

impl PixelFormat {
    /// Adds the value of each pixel in `bytes` to `heights`.
    fn append_heights(&self, heights: &mut Vec<f32>, bytes: &[u8]) -> Result<()> {
        let bytes_per_channel = if self.is_16_bit { 2 } else { 1 };
        let white = if self.is_16_bit { WHITE_16_BIT } else { WHITE_8_BIT };
        let mut pixel = [0.0; 4];
        for pixel_bytes in bytes.chunks_exact(self.channels * bytes_per_channel) {
            for (channel, channel_bytes) in pixel.iter_mut().zip(pixel_bytes.chunks_exact(bytes_per_channel)) {
                *channel = channel_bytes.iter().fold(0.0, |value, &byte| value * 256.0 + f32::from(byte));
            }
            heights.push(pixel_height(&pixel[..self.channels], white, self.encoding)?);
        }
        Ok(())
    }
}

/// Finds a truncated file at once, where decoding would first go through all that is there.
fn has_end_marker(file: &mut File, marker: &[u8]) -> Result<bool> {
    let mut tail = Vec::new();
    file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(TAIL_BYTES)))?;
    file.read_to_end(&mut tail)?;
    file.rewind()?;
    Ok(tail.windows(marker.len()).any(|bytes| bytes == marker))
}
