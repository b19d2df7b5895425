//! SRTM `.hgt` tiles: one square degree of big-endian 16-bit metres, with no header. The name gives the corner.

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;

use anyhow::{Result, ensure};
use regex_lite::Regex;

use super::place::Transform;
use super::{Elevation, Place, Samples, Scale, room_for};
use crate::math::DVec2;

/// Along a meridian of the Earth.
const METRES_PER_DEGREE: f64 = 111_195.0;
/// Marks a missing sample.
const VOID: i16 = i16::MIN;

pub(super) fn read(file: File, length: u64, path: &Path) -> Result<Samples> {
    let side = (length / 2).isqrt();
    ensure!(
        side > 1 && 2 * side * side == length,
        "its {length} bytes are not a square of 16-bit samples; it may be cut short"
    );
    let mut heights = room_for([side, side])?;
    let mut reader = BufReader::new(file);
    let mut row = vec![0; 2 * side as usize];
    for _ in 0..side {
        reader.read_exact(&mut row)?;
        let samples = row.chunks_exact(2).map(|bytes| i16::from_be_bytes([bytes[0], bytes[1]]));
        heights.extend(samples.map(|sample| if sample == VOID { f32::NAN } else { f32::from(sample) }));
    }
    // The first and the last sample lie on the edges of the square.
    let degrees_per_cell = 1.0 / (side - 1) as f64;
    let mut grid = Elevation::new([side as u32; 2], heights, None)?;
    let place = if let Some([south, west]) = south_west_corner(path) {
        let transform = Transform::north_up(DVec2::new(west, south + 1.0), [degrees_per_cell; 2]);
        Place::in_degrees(transform.anchored_at_first_sample())
    } else {
        grid.cell_size = Some([degrees_per_cell * METRES_PER_DEGREE; 2]);
        grid.guess = Some("is not named like N46E007.hgt: taking it to lie on the equator".to_owned());
        Place::default()
    };
    Ok(Samples { grid, scale: Scale::Metres, place })
}

/// The latitude and longitude in a name such as `N46E007.hgt`, in degrees. Other words may stand around them.
fn south_west_corner(path: &Path) -> Option<[f64; 2]> {
    let name = path.file_name()?.to_str()?.to_uppercase();
    let corner = Regex::new(r"([NS])([0-8]\d|90)_?([EW])([01]\d\d)").ok()?.captures(&name)?;
    let degrees = |side: &str, digits: &str| {
        digits.parse().ok().map(|degrees: f64| if matches!(side, "S" | "W") { -degrees } else { degrees })
    };
    Some([degrees(&corner[1], &corner[2])?, degrees(&corner[3], &corner[4])?])
}
