//! Heights in PNG, JPEG, BMP and TGA pictures: grey levels, or colours with an encoding.

use std::fs::File;
use std::io::{BufReader, Read, Seek, SeekFrom};

use anyhow::{Context, Result, anyhow, ensure};
use image::{ImageDecoder, ImageError, ImageFormat, ImageReader};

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
        let mut bytes = zeroed(reader.output_buffer_size().context("it is too large")?)?;
        reader.next_frame(&mut bytes).context("its pixels are damaged")?;
        format.append_heights(&mut heights, &bytes)?;
    } else {
        while let Some(row) = reader.next_row().context("its pixels are damaged")? {
            format.append_heights(&mut heights, row.data())?;
        }
    }
    let texts = &reader.info().uncompressed_latin1_text;
    let entry = |key| export::parse_entry(&texts.iter().find(|text| text.keyword == key)?.text);
    let white = format.white();
    let scale = match entry(export::HEIGHT_RANGE) {
        Some(range) if encoding.is_none() => Scale::Grey { white, metres: Some(range.map(|metres| metres as f32)) },
        _ => Scale::of_picture(white, encoding),
    };
    Ok(Samples { grid: Elevation::new(size, heights, entry(export::CELL_SIZE))?, scale, place: Place::default() })
}

pub(super) fn read_jpeg(mut file: File, encoding: Option<HeightEncoding>) -> Result<Samples> {
    ensure!(encoding.is_none(), "JPEG compression destroys encoded heights; use the tile's PNG");
    ensure!(has_end_marker(&mut file, JPEG_END_MARKER)?, "the file is cut short");
    read_8_bit(file, ImageFormat::Jpeg, encoding)
}

/// Reads a picture in a `format` that has at most 8 bits a channel.
pub(super) fn read_8_bit(file: File, format: ImageFormat, encoding: Option<HeightEncoding>) -> Result<Samples> {
    let mut reader = ImageReader::with_format(BufReader::new(file), format);
    reader.no_limits();
    let decoder = reader.into_decoder().map_err(|error| decoding_error("its header is", error))?;
    let size: [u32; 2] = decoder.dimensions().into();
    let channels = decoder.color_type().channel_count().into();
    let mut heights = room_for(size.map(u64::from))?;
    let mut bytes = zeroed(decoder.total_bytes() as usize)?;
    decoder.read_image(&mut bytes).map_err(|error| decoding_error("its pixels are", error))?;
    // Many programs fill the fourth byte of a BMP or TGA with zeros, and do not mean it as alpha.
    if channels == 4 && bytes.chunks_exact(4).all(|pixel| pixel[3] == 0) {
        for pixel in bytes.chunks_exact_mut(4) {
            pixel[3] = u8::MAX;
        }
    }
    PixelFormat { channels, is_16_bit: false, encoding }.append_heights(&mut heights, &bytes)?;
    let scale = Scale::of_picture(WHITE_8_BIT, encoding);
    Ok(Samples { grid: Elevation::new(size, heights, None)?, scale, place: Place::default() })
}

/// The message of an `ImageError` includes its cause, which a chain of errors would print again.
fn decoding_error(subject: &str, error: ImageError) -> anyhow::Error {
    match error {
        ImageError::Unsupported(cause) => anyhow!("this kind of picture is not supported: {cause}"),
        _ => anyhow!("{subject} damaged or cut short: {error}"),
    }
}

fn zeroed(length: usize) -> Result<Vec<u8>> {
    bytemuck::allocation::try_zeroed_vec(length).ok().with_context(|| format!("there is no memory for {length} bytes"))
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
    fn white(&self) -> f32 {
        if self.is_16_bit { WHITE_16_BIT } else { WHITE_8_BIT }
    }

    /// Adds the value of each pixel in `bytes` to `heights`.
    fn append_heights(&self, heights: &mut Vec<f32>, bytes: &[u8]) -> Result<()> {
        let bytes_per_channel = if self.is_16_bit { 2 } else { 1 };
        let white = self.white();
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
