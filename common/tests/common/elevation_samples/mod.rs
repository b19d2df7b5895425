//! What the samples of an elevation file mean, and the containers that they come in.

mod containers;
mod geotiff;
mod tiff_writer;

use std::path::Path;

use clap::Parser;
use groundup_common::elevation::{Elevation, HeightmapFlags};
use groundup_testing::mutations;

#[derive(Parser)]
struct CommandLine {
    #[command(flatten)]
    flags: HeightmapFlags,
}

/// Loads a file with these flags. A picture spans 0 to 1500 m.
fn load_path(path: &Path, flags: &str) -> Result<Elevation, String> {
    let flags = CommandLine::parse_from(["demo"].into_iter().chain(flags.split_whitespace())).flags;
    Elevation::load(path, &flags, [0.0, 1500.0]).map_err(|error| format!("{error:#}"))
}

/// Writes `files`, each a name and its bytes, and loads the first.
fn load(files: &[(&str, &[u8])], flags: &str) -> Result<Elevation, String> {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        std::fs::write(folder.path().join(name), bytes).unwrap();
    }
    load_path(&folder.path().join(files[0].0), flags)
}

#[track_caller]
fn assert_near(heights: &[f32], expected: &[f32]) {
    let is_near = heights.iter().zip(expected).all(|(height, expected)| (height - expected).abs() < 0.01);
    assert!(is_near && heights.len() == expected.len(), "{heights:?} is not {expected:?}");
}

#[test]
fn a_damaged_container_loads_with_finite_heights_or_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let tiffs = geotiff::examples().into_iter().map(|bytes| ("a.tif", bytes));
    for (name, good) in tiffs.chain(containers::examples()) {
        let path = folder.path().join(name);
        // There are many examples, so each gets a fifth of the cases.
        for bytes in mutations(&good).step_by(5) {
            std::fs::write(&path, &bytes).unwrap();
            if let Ok(grid) = Elevation::load(&path, &HeightmapFlags::default(), [0.0, 1.0]) {
                assert!(grid.heights().iter().all(|height| height.is_finite()), "{name}: {bytes:?}");
            }
        }
    }
}
