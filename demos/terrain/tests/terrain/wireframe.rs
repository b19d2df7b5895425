//! Wireframe mode, which every demo shares.

use std::process::Command;

/// The green of each pixel, from 0 to 1, in a picture of a coarse grid.
fn greens(assignment: &str) -> Vec<f32> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("picture.png");
    let mut terrain = Command::new(env!("CARGO_BIN_EXE_terrain"));
    terrain.args(["--size=240x160", "--quality=low", "--view=overview", "--set=grid=16", "--set=resolution=64"]);
    assert!(terrain.args(["--set", assignment, "--screenshot"]).arg(&path).status().unwrap().success());
    image::open(path).unwrap().into_rgb32f().pixels().map(|pixel| pixel[1]).collect()
}

#[test]
fn a_wireframe_is_thin_bright_edges_over_whole_dim_faces() {
    const PICTURE_BRIGHTNESS: f32 = 0.3;
    let pairs = greens("wireframe=on").into_iter().zip(greens("wireframe=off"));
    let gains: Vec<f32> = pairs.map(|(wireframe, filled)| wireframe - PICTURE_BRIGHTNESS * filled).collect();
    let edges = gains.iter().filter(|gain| **gain > 0.1).count();
    let faces = gains.iter().filter(|gain| gain.abs() < 0.02).count();
    assert!((gains.len() / 50..gains.len() / 3).contains(&edges), "{edges}");
    assert_eq!(edges + faces, gains.len());
}
