//! The colours that OBJ, PLY and STL files give to vertices and faces.

use groundup_common::math::Vec3;

/// The tint that leaves a material's colour as it is.
pub(super) const WHITE: Vec3 = Vec3::new(1.0, 1.0, 1.0);

/// What stands for white among numbers that run to 1 or to 255, judged by the largest of them.
pub(super) fn white_level(largest: f32) -> f32 {
    /// Colours that were computed may overshoot 1 a little.
    const OVERSHOOT: f32 = 1.5;
    if largest > OVERSHOOT { 255.0 } else { 1.0 }
}

/// Decodes sRGB channels that run from 0 to 1.
pub(super) fn from_srgb(color: Vec3) -> Vec3 {
    const GAMMA: f32 = 2.2;
    color.map(|channel| if channel > 0.0 { channel.min(1.0).powf(GAMMA) } else { 0.0 })
}
