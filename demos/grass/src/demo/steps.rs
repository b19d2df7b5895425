//! The lesson: the field built up in twelve steps. The shaders ask `STEP` what to leave out.

use groundup_common::math::DVec2;

use super::settings::FieldSettings;
use super::walk::Pose;
use groundup_grass::GrassSettings;

pub const CAPTIONS: [&str; 12] = [
    "A compute shader makes a tile of 1024 blades, each shown as a point",
    "A geometry shader expands each point into a triangle",
    "Blades are scattered, and take the colour and height of their nearest clump",
    "Each blade is turned about its root",
    "More tiles: 15 vertices a blade near by, in green, and 7 far away, in orange",
    "A Bézier curve tilts and bends each blade",
    "Blades that are seen edge-on turn a little towards the camera",
    "Rounded normals, from the curve's derivative, shown as colours",
    "The std430 mistake, on purpose: vectors written 12 bytes apart and read 16 apart",
    "A dark root, a yellow tip, and light",
    "Gusts of simplex noise, and each blade's own sway",
    "Culling, seen from outside a frozen frustum",
];

/// Until step 10 the grass is sparse and wide, so that single blades can be told apart. A tile is then 4 m across.
const SPARSE_DENSITY: f32 = 64.0;

/// Where the view that step 12 freezes is.
pub const FROZEN: Pose = Pose { place: [2.0, 8.0], height: 1.7, heading: 0.0, pitch: -8.0 };

/// The step's camera.
pub fn pose(step: u32) -> Pose {
    match step {
        ..=4 => Pose { place: [2.0, 6.6], height: 2.6, heading: 0.0, pitch: -29.0 },
        9 => Pose { place: [7.5, 8.0], height: 3.5, heading: -42.0, pitch: -14.0 },
        12 => Pose { place: [-9.0, 19.0], height: 17.0, heading: 20.0, pitch: -29.0 },
        _ => Pose { place: [2.0, 6.6], height: 1.3, heading: 0.0, pitch: -16.0 },
    }
}

/// The place of the one tile that the step shows, if it shows only one.
pub fn only_tile(step: u32) -> Option<DVec2> {
    matches!(step, 1..=4 | 9).then_some(DVec2::new(2.0, 2.0))
}

/// The grass and its density, as the step has them.
pub fn grass(step: u32, settings: &FieldSettings) -> (GrassSettings, f32) {
    let mut grass = settings.grass.clone();
    if step >= 10 {
        return (grass, settings.density);
    }
    (grass.width, grass.full_range, grass.fine_range, grass.radius) = (0.04, 15.0, 4.0, 40.0);
    (grass, SPARSE_DENSITY)
}
