//! SRTM `.hgt` tiles: one square degree of big-endian 16-bit metres, with no header. The name gives the corner.

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;

use anyhow::{Result, ensure};

use super::{Elevation, Place, Samples, Scale, cell_from_degrees, room_for};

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
    let middle_latitude = match southern_edge(path) {
        Some(south) => south + 0.5,
        None => {
            log::warn!("{} is not named like N46E007.hgt, so it is taken to lie on the equator", path.display());
            0.0
        }
    };
    // The first and the last sample lie on the edges of the square.
    let degrees_per_cell = 1.0 / (side - 1) as f64;
    let cell = cell_from_degrees([degrees_per_cell; 2], middle_latitude);
    Ok(Samples {
        grid: Elevation::new([side as u32; 2], heights, Some(cell))?,
        scale: Scale::Metres,
        place: Place::default(),
    })
}

/// The latitude in a name such as `N46E007.hgt`, in degrees.
fn southern_edge(path: &Path) -> Option<f64> {
    let name = path.file_name()?.to_str()?.to_uppercase();
    let degrees = f64::from(name.get(1..3)?.parse::<u8>().ok()?);
    match name.get(..1)? {
        "N" => Some(degrees),
        "S" => Some(-degrees),
        _ => None,
    }
}
