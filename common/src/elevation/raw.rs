//! Samples without a header, as terrain editors and game engines write them: `.r16`, `.r32` and `.raw`.
//! The file's length leaves a few layouts. Ground is smooth, and a wrong layout scrambles it, so the smoothest wins.

use std::fs::File;
use std::io::{BufReader, Read, Seek, SeekFrom};
use std::path::Path;

use anyhow::{Result, bail};

use super::pixel::{WHITE_8_BIT, WHITE_16_BIT};
use super::{Elevation, HeightmapFlags, Place, RawSamples, Samples, Scale, room_for, sample_count};
use crate::files;

/// How many pairs of neighbouring rows a layout is judged by.
const PROBED_ROWS: u64 = 32;
/// A less usual layout must be no rougher than this share of a more usual one, to be preferred to it.
const CLEARLY_SMOOTHER: f64 = 0.8;
/// Bytes that are not floats, when read as floats, soon give one that is smaller than this without being 0.
const SMALLEST_PLAUSIBLE_FLOAT: f32 = 1e-25;

#[derive(Clone, Copy)]
struct Layout {
    size: [u64; 2],
    samples: RawSamples,
}

pub(super) fn read(mut file: File, length: u64, path: &Path, flags: &HeightmapFlags, name: &Path) -> Result<Samples> {
    let layouts = possible_layouts(length, &files::extension(path), flags)?;
    let layout = smoothest(&mut file, &layouts)?;
    let [columns, rows] = layout.size;
    let mut heights = room_for(layout.size)?;
    if flags.raw_size.is_none() || flags.raw_samples.is_none() {
        log::info!(
            "{} has no header: taking it as {columns}x{rows} samples of type {} ({}); \
             --raw-size and --raw-samples set that",
            name.display(),
            layout.samples,
            layout.samples.in_words()
        );
    }
    file.rewind()?;
    let mut reader = BufReader::new(file);
    for _ in 0..rows {
        heights.extend(layout.read_row(&mut reader)?);
    }
    let grid = Elevation::new([columns as u32, rows as u32], heights, None)?;
    Ok(Samples { grid, scale: layout.samples.scale(), place: Place::default() })
}

/// The layouts that fill `length` bytes and agree with the flags, the most usual first. There is at least one.
fn possible_layouts(length: u64, extension: &str, flags: &HeightmapFlags) -> Result<Vec<Layout>> {
    use RawSamples::{F32be, F32le, I16be, I16le, U8, U16be, U16le};
    let types = match (flags.raw_samples, extension) {
        (Some(given), _) => vec![given],
        (None, "r16") => vec![U16le, U16be, I16le, I16be],
        (None, "r32") => vec![F32le, F32be],
        (None, _) => vec![U8, U16le, U16be, I16le, I16be, F32le, F32be],
    };
    let mut layouts = Vec::new();
    // A terrain is square, and a map of a whole world twice as wide as it is high.
    for aspect in [1, 2] {
        for &samples in &types {
            let rows = (length / samples.bytes() / aspect).isqrt();
            let size = flags.raw_size.map_or([aspect * rows, rows], |size| size.map(u64::from));
            if (size[0] * size[1]).checked_mul(samples.bytes()) == Some(length) {
                layouts.push(Layout { size, samples });
            }
        }
    }
    let Some(&first) = layouts.first() else {
        match flags.raw_size {
            Some([columns, rows]) => bail!("its {length} bytes are not {columns}x{rows} samples; check --raw-size"),
            None => bail!("its {length} bytes are not a square of samples; unless it is cut short, give --raw-size"),
        }
    };
    layouts.retain(|layout| sample_count(layout.size).is_ok());
    if layouts.is_empty() {
        sample_count(first.size)?;
    }
    Ok(layouts)
}

fn smoothest(file: &mut File, layouts: &[Layout]) -> Result<Layout> {
    let mut best = layouts[0];
    let mut least_roughness = f64::INFINITY;
    for &layout in layouts {
        let roughness = layout.roughness(file)?;
        if roughness < CLEARLY_SMOOTHER * least_roughness {
            best = layout;
            least_roughness = roughness;
        }
    }
    Ok(best)
}

impl Layout {
    fn read_row(self, reader: &mut impl Read) -> Result<Vec<f32>> {
        let mut bytes = vec![0; (self.size[0] * self.samples.bytes()) as usize];
        reader.read_exact(&mut bytes)?;
        Ok(bytes.chunks_exact(self.samples.bytes() as usize).map(|sample| self.samples.decode(sample)).collect())
    }

    /// The mean step between neighbours, over the mean distance of a sample from the mean: near 0 for ground, and
    /// over 1 for noise. It is NaN or infinite, and so never the least, if there is nothing to judge by.
    fn roughness(self, file: &mut File) -> Result<f64> {
        let [columns, rows] = self.size;
        let mut values = Vec::new();
        let mut steps = 0.0;
        for row in (0..rows - 1).step_by(rows.div_ceil(PROBED_ROWS) as usize) {
            file.seek(SeekFrom::Start(row * columns * self.samples.bytes()))?;
            let upper = self.read_row(file)?;
            let lower = self.read_row(file)?;
            if upper.iter().any(|&value| value != 0.0 && value.abs() < SMALLEST_PLAUSIBLE_FLOAT) {
                return Ok(f64::INFINITY);
            }
            for (pair, &below) in upper.windows(2).zip(&lower) {
                let [here, right, below] = [pair[0], pair[1], below].map(f64::from);
                let step = ((right - here).abs() + (below - here).abs()) / 2.0;
                if step.is_finite() {
                    steps += step;
                    values.push(here);
                }
            }
        }
        let mean = values.iter().sum::<f64>() / values.len() as f64;
        Ok(steps / values.iter().map(|value| (value - mean).abs()).sum::<f64>())
    }
}

impl RawSamples {
    fn bytes(self) -> u64 {
        match self {
            Self::U8 => 1,
            Self::U16le | Self::U16be | Self::I16le | Self::I16be => 2,
            Self::F32le | Self::F32be => 4,
        }
    }

    fn decode(self, bytes: &[u8]) -> f32 {
        match self {
            Self::U8 => bytes[0].into(),
            Self::U16le => u16::from_le_bytes([bytes[0], bytes[1]]).into(),
            Self::U16be => u16::from_be_bytes([bytes[0], bytes[1]]).into(),
            Self::I16le => i16::from_le_bytes([bytes[0], bytes[1]]).into(),
            Self::I16be => i16::from_be_bytes([bytes[0], bytes[1]]).into(),
            Self::F32le => f32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]),
            Self::F32be => f32::from_be_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]),
        }
    }

    fn scale(self) -> Scale {
        match self {
            Self::U8 => Scale::of_picture(WHITE_8_BIT, None),
            Self::U16le | Self::U16be => Scale::of_picture(WHITE_16_BIT, None),
            Self::I16le | Self::I16be => Scale::UnknownInteger,
            Self::F32le | Self::F32be => Scale::UnknownFloat,
        }
    }

    fn in_words(self) -> &'static str {
        match self {
            Self::U8 => "8 bits",
            Self::U16le => "16 bits, little-endian",
            Self::U16be => "16 bits, big-endian",
            Self::I16le => "16 bits, signed, little-endian",
            Self::I16be => "16 bits, signed, big-endian",
            Self::F32le => "floats, little-endian",
            Self::F32be => "floats, big-endian",
        }
    }
}
