//! The flags that name an elevation file, and say what the file leaves unsaid.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use super::{MAX_HEIGHT, unit};
use crate::math::Size;
use crate::settings::numbers;

/// How a colour picture packs a height into its three bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum HeightEncoding {
    /// Mapbox: (R·65536 + G·256 + B) / 10 − 10000 metres
    TerrainRgb,
    /// Mapzen: R·256 + G + B / 256 − 32768 metres
    Terrarium,
}

/// How a file without a header stores a sample: unsigned, signed or float; its bits; little- or big-endian.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, strum::Display, strum::EnumString)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it all, and `--help` would repeat each comment")]
pub enum RawSamples {
    U8,
    U16le,
    U16be,
    I16le,
    I16be,
    F32le,
    F32be,
}

/// The flags of a demo that takes a heightmap.
#[derive(Clone, Debug, Default, clap::Args)]
#[non_exhaustive]
pub struct HeightmapFlags {
    /// Elevation file: .tif, .asc, .hgt, .exr, .png, .jpg, .bmp, .tga, .r16, .r32 or .raw, also in a .zip or .gz
    #[arg(long, value_name = "FILE")]
    pub heightmap: Option<PathBuf>,
    /// Metres that black and white stand for, in a picture without units
    #[arg(long, value_name = "MIN,MAX", value_parser = height_range, allow_hyphen_values = true)]
    pub height_range: Option<[f32; 2]>,
    /// How a colour picture encodes heights
    #[arg(long, value_name = "NAME", ignore_case = true, conflicts_with = "height_range")]
    pub height_encoding: Option<HeightEncoding>,
    /// Unit of the file's heights: m, ft, us-ft, km, dm, cm, mm, or a number of metres
    #[arg(long, value_name = "UNIT", value_parser = height_unit, conflicts_with = "height_range")]
    pub height_unit: Option<f64>,
    /// The band of a TIFF that holds the heights, counted from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    #[arg(conflicts_with = "height_encoding")]
    pub height_band: Option<u16>,
    /// The number that marks a missing height, or `none`, where the file does not say
    #[arg(long, value_name = "NUMBER", value_parser = no_data, allow_hyphen_values = true)]
    pub no_data: Option<f32>,
    /// Columns and rows of a .r16, .r32 or .raw file
    #[arg(long, value_name = "WxH", value_parser = raw_size)]
    pub raw_size: Option<Size>,
    /// Type and byte order of the samples in such a file
    #[arg(long, value_name = "TYPE", ignore_case = true)]
    pub raw_samples: Option<RawSamples>,
}

/// Reads the value of `--height-range`.
fn height_range(text: &str) -> Result<[f32; 2]> {
    let [low, high] = numbers(text)?.map(|metres| metres as f32);
    ensure!(
        -MAX_HEIGHT < low && low < high && high < MAX_HEIGHT,
        "MIN must be below MAX, and both within 1000 km of 0"
    );
    Ok([low, high])
}

/// Reads the value of `--height-unit`, as its length in metres.
fn height_unit(text: &str) -> Result<f64> {
    let length = || text.trim().parse().ok().filter(|metres: &f64| metres.is_finite() && *metres > 0.0);
    unit::metres_in(text).or_else(length).context("give m, ft, us-ft, km, dm, cm, mm, or a number of metres above 0")
}

/// Reads the value of `--no-data`. Infinity is never a height, so naming it marks nothing more as missing.
fn no_data(text: &str) -> Result<f32> {
    if ["none", "nan"].iter().any(|word| text.eq_ignore_ascii_case(word)) {
        return Ok(f32::INFINITY);
    }
    text.trim().parse().ok().context("give a number, or `none`")
}

/// Reads the value of `--raw-size`.
fn raw_size(text: &str) -> Result<Size> {
    let sides = || {
        let (columns, rows) = text.split_once(['x', 'X', '×', ','])?;
        Some([columns.trim().parse().ok()?, rows.trim().parse().ok()?])
    };
    sides().context("give the columns and the rows, as in 1025x513")
}
