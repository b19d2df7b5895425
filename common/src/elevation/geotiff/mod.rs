//! TIFF and GeoTIFF. This file decides what the samples mean: which band holds heights, in which unit, and which
//! samples are missing. The tags are those of TIFF 6.0, of the OGC GeoTIFF standard 1.1, and GDAL's own.

mod calibration;
mod compression;
mod image;
mod lerc;
mod metadata;
mod rows;
mod sample;

use std::fs::File;
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use tiff::decoder::IfdDecoder;
use tiff::tags::Tag;

pub(super) use self::image::size_in_head;
use self::image::{Contents, Image, Photometric};
use super::pixel::{ENCODING_NEEDS_COLOUR, WHITE_16_BIT, pixel_height};
use super::place::GeoTags;
use super::scale::Calibration;
use super::{Elevation, HeightEncoding, HeightmapFlags, MAX_FILE_BYTES, Samples, Scale, room_for};
use crate::files;
use metadata::BandMetadata;
use sample::SampleFormat;

/// Reads the file at `path`, which the user knows as `name`.
pub(super) fn read(path: &Path, flags: &HeightmapFlags, name: &Path) -> Result<Samples> {
    let (file, length) = files::open(path, MAX_FILE_BYTES)?;
    let mut tiff = image::open(&file)?;
    let contents = Contents::of(&mut tiff)?;
    let image = Image::new(&mut tiff, &contents.main, length)?;
    let band = usize::from(flags.height_band.unwrap_or(1).saturating_sub(1));
    ensure!(band < image.bands, "it has no band {}; its last is band {}", band + 1, image.bands);
    if contents.other_pages > 0 {
        log::warn!("{} has {} pages, and only the first is read", name.display(), contents.other_pages + 1);
    }

    let tags = &mut tiff.read_directory_tags(&contents.main);
    let metadata = BandMetadata::read(tags, band, path);
    let geo_tags = geo_tags(tags);
    let calibration = calibration::read(&metadata, &geo_tags, name);
    let meaning = Meaning::of(&image, tags, band, calibration.is_some(), flags)?;
    let no_data = metadata.no_data.map(|value| image.sample_type.rounded(value));
    let mut heights = read_heights(&file, &image, &meaning, no_data, flags, name)?;

    if let Some(mask) = &contents.mask {
        let mask = Image::new(&mut tiff, mask, length).context("its mask")?;
        apply_mask(&file, &mask, &mut heights).context("its mask")?;
    } else {
        apply_side_mask(path, &image, &mut heights).context("its .msk file")?;
    }
    let scale = meaning.scale(&image, calibration);
    Ok(Samples { grid: Elevation::new(image.size, heights, None)?, scale, place: geo_tags.place() })
}

/// How the samples of a pixel give its number.
enum Meaning {
    /// One band holds measurements.
    Measurement { band: usize },
    /// One band holds grey levels.
    Grey { band: usize },
    /// The first three bands are a colour, which is a grey or has an encoding.
    Colour { encoding: Option<HeightEncoding> },
    /// The first band picks a colour from this table, whose white is that of 16 bits.
    Palette { colours: Vec<[f32; 3]> },
}

impl Meaning {
    /// `is_survey` tells whether any tag says that the samples are measurements. Then even bytes are.
    fn of(image: &Image, tags: &mut IfdDecoder, band: usize, is_survey: bool, flags: &HeightmapFlags) -> Result<Self> {
        let is_unsigned = image.sample_type.format == SampleFormat::Unsigned;
        let is_shallow = is_unsigned && image.sample_type.bits <= 8;
        let is_picture = is_unsigned && !is_survey && image.sample_type.bits <= 16;
        let is_rgb = image.photometric == Photometric::Rgb && image.bands >= 3;
        let encoding = flags.height_encoding;
        ensure!(encoding.is_none() || (is_shallow && image.bands >= 3), ENCODING_NEEDS_COLOUR);

        Ok(if encoding.is_some() || (is_rgb && (is_shallow || is_picture) && flags.height_band.is_none()) {
            Self::Colour { encoding }
        } else if is_picture && image.photometric == Photometric::Palette {
            Self::Palette { colours: palette(tags)? }
        } else if is_picture && (is_shallow || is_rgb || image.photometric == Photometric::MinIsWhite) {
            Self::Grey { band }
        } else {
            Self::Measurement { band }
        })
    }

    /// The bands that it takes.
    fn bands(&self) -> Vec<usize> {
        match *self {
            Self::Measurement { band } | Self::Grey { band } => vec![band],
            Self::Colour { .. } => vec![0, 1, 2],
            Self::Palette { .. } => vec![0],
        }
    }

    /// The number for the pixel in `column`, given a row of each of those bands.
    fn number(&self, image: &Image, rows: &[Vec<f64>], column: usize) -> Result<f32> {
        let white = image.sample_type.all_ones() as f32;
        let sample = |band: usize| rows[band][column] as f32;
        match self {
            Self::Grey { .. } if image.photometric == Photometric::MinIsWhite => Ok(white - sample(0)),
            // Min-is-white tells only how to show a measurement, and does not change it.
            Self::Measurement { .. } | Self::Grey { .. } => Ok(sample(0)),
            Self::Colour { encoding } => pixel_height(&[0, 1, 2].map(sample), white, *encoding),
            Self::Palette { colours } => {
                let colour = colours.get(sample(0) as usize).context("its palette has too few colours")?;
                pixel_height(colour, WHITE_16_BIT, None)
            }
        }
    }

    /// What those numbers stand for.
    fn scale(&self, image: &Image, calibration: Option<Calibration>) -> Scale {
        let white = image.sample_type.all_ones() as f32;
        match (self, calibration) {
            (Self::Grey { .. }, _) => Scale::of_picture(white, None),
            (Self::Colour { encoding }, _) => Scale::of_picture(white, *encoding),
            (Self::Palette { .. }, _) => Scale::of_picture(WHITE_16_BIT, None),
            (Self::Measurement { .. }, Some(calibration)) => Scale::Calibrated(calibration),
            (Self::Measurement { .. }, None) => match image.sample_type.format {
                SampleFormat::Unsigned if white <= WHITE_16_BIT => Scale::UnknownUnsigned { white },
                SampleFormat::Unsigned | SampleFormat::Signed => Scale::UnknownInteger,
                SampleFormat::Float => Scale::UnknownFloat,
            },
        }
    }
}

/// The number of each pixel, or NaN where it is transparent or all its samples are `no_data`.
fn read_heights(
    file: &File,
    image: &Image,
    meaning: &Meaning,
    no_data: Option<f64>,
    flags: &HeightmapFlags,
    name: &Path,
) -> Result<Vec<f32>> {
    let is_blank = no_data.is_some() && image.chunks.iter().all(|chunk| chunk.length == 0);
    ensure!(!is_blank, "every sample is marked as missing");
    let mut bands = meaning.bands();
    let used = bands.len();
    let alpha = image.alpha_band.filter(|alpha| !bands.contains(alpha));
    bands.extend(alpha);
    if image.bands > bands.len() && flags.height_band.is_none() && used == 1 {
        log::info!(
            "{} has {} bands: taking the heights from band 1; --height-band sets that",
            name.display(),
            image.bands
        );
    }

    let mut heights = room_for(image.size.map(u64::from))?;
    let is_sparse = rows::for_each(file, image, &bands, no_data.unwrap_or(0.0), |start, rows| {
        let end = start + rows[0].len();
        // The grid grows as it is read, so a damaged file that claims to be large fails before it takes the memory.
        heights.resize(heights.len().max(end), f32::NAN);
        for (column, height) in heights[start..end].iter_mut().enumerate() {
            let is_transparent = alpha.is_some() && rows[used][column] <= 0.0;
            let is_marked = rows[..used].iter().all(|row| Some(row[column]) == no_data);
            if !is_transparent && !is_marked {
                *height = meaning.number(image, rows, column)?;
            }
        }
        Ok(())
    })?;
    if is_sparse && no_data.is_none() && alpha.is_none() && flags.no_data.is_none() {
        log::info!("{} leaves out strips or tiles: taking them as 0; --no-data 0 makes them missing", name.display());
    }
    Ok(heights)
}

/// Marks the `heights` as missing wherever `mask`, which has their size, is 0.
fn apply_mask(file: &File, mask: &Image, heights: &mut [f32]) -> Result<()> {
    rows::for_each(file, mask, &[0], 0.0, |start, rows| {
        for (height, &sample) in heights[start..].iter_mut().zip(&rows[0]) {
            if sample == 0.0 {
                *height = f32::NAN;
            }
        }
        Ok(())
    })?;
    Ok(())
}

/// GDAL may keep the mask in a TIFF of its own, `NAME.tif.msk`.
fn apply_side_mask(path: &Path, image: &Image, heights: &mut [f32]) -> Result<()> {
    let path = metadata::with_suffix(path, ".msk");
    if !path.is_file() {
        return Ok(());
    }
    let (file, length) = files::open(&path, MAX_FILE_BYTES)?;
    let mut tiff = image::open(&file)?;
    let directory = Contents::of(&mut tiff)?.main;
    let mask = Image::new(&mut tiff, &directory, length)?;
    ensure!(mask.size == image.size, "it has another size than the grid");
    apply_mask(&file, &mask, heights)
}

/// The table has all the reds, then all the greens, then all the blues.
fn palette(tags: &mut IfdDecoder) -> Result<Vec<[f32; 3]>> {
    let table = tags.get_tag_u16_vec(Tag::ColorMap).ok().context("its palette is missing")?;
    let count = table.len() / 3;
    Ok((0..count).map(|index| [0, 1, 2].map(|channel| table[channel * count + index].into())).collect())
}

/// The tags that say where the grid lies. One that is missing or cannot be read is empty.
fn geo_tags(tags: &mut IfdDecoder) -> GeoTags {
    GeoTags {
        pixel_scale: tags.get_tag_f64_vec(Tag::ModelPixelScaleTag).unwrap_or_default(),
        tie_points: tags.get_tag_f64_vec(Tag::ModelTiepointTag).unwrap_or_default(),
        transformation: tags.get_tag_f64_vec(Tag::ModelTransformationTag).unwrap_or_default(),
        key_directory: tags.get_tag_u16_vec(Tag::GeoKeyDirectoryTag).unwrap_or_default(),
        doubles: tags.get_tag_f64_vec(Tag::GeoDoubleParamsTag).unwrap_or_default(),
        ascii: tags.get_tag_ascii_string(Tag::GeoAsciiParamsTag).unwrap_or_default(),
    }
}

/// The error for samples that cannot be decoded.
fn damaged(cause: impl std::fmt::Display) -> anyhow::Error {
    anyhow!("its samples are damaged: {cause}")
}
