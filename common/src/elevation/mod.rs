//! Reads elevation from PNG, JPEG, EXR, TIFF and GeoTIFF, ESRI ASCII grids and SRTM `.hgt` tiles.
//! `report/reference/files.md` lists what each format may hold.

mod esri;
mod export;
mod float_picture;
mod geotiff;
mod picture;
mod pixel;
mod place;
mod resample;
mod scale;
mod srtm;

use std::io::{Read, Seek};
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use crate::files;
use crate::math::Size;
use crate::settings::numbers;
use place::Place;
use scale::Scale;

/// The most samples that a file may have along one side.
const MAX_SIDE: u64 = 65_536;
/// The most samples in all: a little over 16 384², which take 1 GiB.
const MAX_SAMPLES: u64 = 300_000_000;
const MAX_FILE_BYTES: u64 = 4 << 30;
/// No world has heights beyond this many metres, so a larger value marks missing data.
const MAX_HEIGHT: f32 = 1e6;
/// A size of cell outside this range, in metres, is a mistake in the file and is ignored.
const PLAUSIBLE_CELL_METRES: Range<f64> = 1e-6..1e8;
/// Along a meridian of the Earth.
const METRES_PER_DEGREE: f64 = 111_195.0;

/// How a colour picture packs a height into its three bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum HeightEncoding {
    /// Mapbox: (R·65536 + G·256 + B) / 10 − 10000 metres
    TerrainRgb,
    /// Mapzen: R·256 + G + B / 256 − 32768 metres
    Terrarium,
}

/// The flags of a demo that takes a heightmap.
#[derive(Clone, Debug, Default, clap::Args)]
#[non_exhaustive]
pub struct HeightmapFlags {
    /// Elevation file: .png, .jpg, .exr, .tif, .asc or .hgt
    #[arg(long, value_name = "FILE")]
    pub heightmap: Option<PathBuf>,
    /// Metres that black and white stand for, in a picture without units
    #[arg(long, value_name = "MIN,MAX", value_parser = height_range, allow_hyphen_values = true)]
    pub height_range: Option<[f32; 2]>,
    /// How a colour picture encodes heights
    #[arg(long, value_name = "NAME", ignore_case = true, conflicts_with = "height_range")]
    pub height_encoding: Option<HeightEncoding>,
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

/// A grid of heights in metres, without gaps. Row 0 is the northernmost, and column 0 the westernmost.
#[derive(Clone, Debug, PartialEq)]
pub struct Elevation {
    size: Size,
    heights: Vec<f32>,
    cell_size: Option<[f64; 2]>,
}

/// What a format's reader returns. Missing samples are NaN.
struct Samples {
    grid: Elevation,
    scale: Scale,
    place: Place,
}

impl Elevation {
    /// A grid of `heights`, row by row from the north, with the size of a cell in metres if that is known.
    pub fn new(size: Size, heights: Vec<f32>, cell_size: Option<[f64; 2]>) -> Result<Self> {
        ensure!(heights.len() == sample_count(size.map(u64::from))?, "the heights do not fill the grid");
        let cell_size = cell_size.filter(|sides| sides.iter().all(|side| PLAUSIBLE_CELL_METRES.contains(side)));
        Ok(Self { size, heights, cell_size })
    }

    /// Reads a file. A picture without units spans `--height-range`, or else `default_range`.
    pub fn load(path: &Path, flags: &HeightmapFlags, default_range: [f32; 2]) -> Result<Self> {
        Self::read_in_metres(path, flags, default_range).with_context(|| path.display().to_string())
    }

    fn read_in_metres(path: &Path, flags: &HeightmapFlags, default_range: [f32; 2]) -> Result<Self> {
        let Samples { mut grid, scale, place } = read(path, flags.height_encoding)?;
        let place = place.with_side_files(path);
        let stretch = scale.stretch(flags.height_range, default_range, path);
        if stretch.is_none() && flags.height_encoding.is_none() {
            place.convert_heights(&mut grid.heights, flags, path);
        }
        for height in &mut grid.heights {
            if let Some(stretch) = &stretch {
                *height = stretch.metres(*height);
            }
            if height.abs() > MAX_HEIGHT {
                *height = f32::NAN;
            }
        }
        ensure!(
            grid.heights.iter().any(|height| !height.is_nan()),
            "every sample is marked as missing, or lies over 1000 km from sea level"
        );
        grid.fill_gaps();
        place.locate(grid, path)
    }

    /// Columns and rows.
    pub fn size(&self) -> Size {
        self.size
    }

    /// The heights, row by row from the north.
    pub fn heights(&self) -> &[f32] {
        &self.heights
    }

    /// The height in column `x` of row `y`.
    pub fn at(&self, x: u32, y: u32) -> f32 {
        self.heights[y as usize * self.size[0] as usize + x as usize]
    }

    /// Metres from one sample to the next, eastwards and southwards, if the file says.
    pub fn cell_size(&self) -> Option<[f64; 2]> {
        self.cell_size
    }

    /// The lowest and the highest height.
    pub fn range(&self) -> [f32; 2] {
        self.heights.iter().fold([f32::MAX, f32::MIN], |[low, high], &height| [low.min(height), high.max(height)])
    }
}

/// Hands the file to the reader of its format.
fn read(path: &Path, encoding: Option<HeightEncoding>) -> Result<Samples> {
    let extension = files::extension(path);
    let (mut file, length) = files::open(path, MAX_FILE_BYTES)?;
    ensure!(length > 0, "the file is empty");
    // A picture's first bytes are more reliable than its name.
    let mut magic = [0; 2];
    // A file that is too short to have these matches none of the patterns.
    let _ = file.read_exact(&mut magic);
    file.rewind()?;
    match (extension.as_str(), &magic) {
        ("hgt", _) => srtm::read(file, length, path),
        (_, b"\x89P") => picture::read_png(file, encoding),
        (_, b"\xff\xd8") => picture::read_jpeg(file, encoding),
        (_, b"II" | b"MM") => geotiff::read(file, length, encoding),
        (_, b"v/") => float_picture::read(file),
        ("asc" | "txt" | "grd", _) => esri::read(path),
        ("png" | "jpg" | "jpeg" | "tif" | "tiff" | "exr", _) => bail!("it does not start as a .{extension} file does"),
        _ => bail!("it is not an elevation file; the formats are .png, .jpg, .exr, .tif, .asc and .hgt"),
    }
}

/// Checks the size that a header claims, before anything is allocated.
fn sample_count([columns, rows]: [u64; 2]) -> Result<usize> {
    ensure!(columns > 0 && rows > 0, "its size is {columns}x{rows}, so it has no samples");
    ensure!(
        columns <= MAX_SIDE && rows <= MAX_SIDE && columns * rows <= MAX_SAMPLES,
        "its size is {columns}x{rows}; the limit is {MAX_SIDE} a side and {} million samples",
        MAX_SAMPLES / 1_000_000
    );
    Ok((columns * rows) as usize)
}

/// Empty, with room for a grid of this size.
fn room_for(size: [u64; 2]) -> Result<Vec<f32>> {
    let count = sample_count(size)?;
    let mut heights = Vec::new();
    heights.try_reserve_exact(count).with_context(|| format!("there is no memory for {count} samples"))?;
    Ok(heights)
}

/// The size in metres of a cell that is given in degrees, at `latitude` degrees.
fn cell_from_degrees([east, south]: [f64; 2], latitude: f64) -> [f64; 2] {
    [east * METRES_PER_DEGREE * latitude.to_radians().cos(), south * METRES_PER_DEGREE]
}
