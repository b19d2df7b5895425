//! The planet's own command-line flags.

use anyhow::{Result, ensure};
use groundup_common::elevation::HeightmapFlags;
use groundup_common::settings::numbers;

use crate::flight::HEIGHTS;

/// What the planet adds to the common command line.
#[derive(clap::Args)]
pub struct Flags {
    #[command(flatten)]
    pub(crate) heightmap: HeightmapFlags,
    /// Where to start: degrees north and east, and metres above the ground or the sea (negative to dive)
    #[arg(long, value_name = "LAT,LON,HEIGHT", value_parser = place, allow_hyphen_values = true)]
    pub(crate) at: Option<[f64; 3]>,
    /// Where to look: degrees clockwise from north, and above the horizon
    #[arg(long, value_name = "HEADING,PITCH", value_parser = direction, allow_hyphen_values = true)]
    pub(crate) look: Option<[f64; 2]>,
    /// Where the sun stands at the start: degrees clockwise from north, and above the horizon
    #[arg(long, value_name = "AZIMUTH,ELEVATION", value_parser = direction, allow_hyphen_values = true)]
    pub(crate) sun: Option<[f64; 2]>,
    /// Print the ground's height at the start as JSON, by the CPU and as rendered, and exit
    #[arg(long)]
    pub(crate) probe: bool,
}

fn place(text: &str) -> Result<[f64; 3]> {
    let [latitude, longitude, height] = numbers(text)?;
    ensure!(latitude.abs() <= 90.0, "the latitude must be from -90 to 90");
    ensure!(longitude.abs() <= 360.0, "the longitude must be from -360 to 360");
    ensure!(height.abs() <= *HEIGHTS.end(), "the height must be within {:e} metres of 0", HEIGHTS.end());
    Ok([latitude, longitude, height])
}

fn direction(text: &str) -> Result<[f64; 2]> {
    let [around, above] = numbers(text)?;
    ensure!(above.abs() <= 90.0, "the angle above the horizon must be from -90 to 90");
    Ok([around.rem_euclid(360.0), above])
}
