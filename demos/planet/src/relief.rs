//! The height of the ground, on the CPU. The twin of `shaders/planet/relief.glsl`, which explains each step.

use groundup_common::math::{IVec3, Vec3, mix, smoothstep};

use crate::geography::Geography;
use crate::gullies::{Hillside, carve};
use crate::octave::{locate, moved, octave, resolved, scales, size_of, soft_abs};

fn massifs(point: IVec3, up: Vec3, spacing: f32, seed: u32) -> Hillside {
    let mut hill = Hillside::default();
    let mut strength = 1.5;
    for scale in [15, 14] {
        let noise = octave(point, scale, seed);
        let (rise, shown) = (soft_abs(noise.value, 0.05), strength * resolved(scale - 1, spacing));
        hill.height += shown * (rise - 0.26);
        hill.gradient += shown * noise.value / rise * noise.gradient / size_of(scale);
        strength *= 0.55;
    }
    hill.gradient -= up * up.dot(&hill.gradient);
    hill.crest = (2.5 * hill.height).clamp(-1.0, 1.0);
    hill.flank = smoothstep(0.0, 5e-5, hill.gradient.norm());
    hill
}

/// Metres above the sea, without what is too fine for samples `spacing` metres apart.
pub(crate) fn height(geography: Geography, point: IVec3, up: Vec3, spacing: f32, detail: f32, seed: u32) -> f32 {
    let winding = moved(point, 520.0 * octave(point, 13, seed + 7).gradient.yzx());
    let mut hill = massifs(winding, up, spacing, seed + 8);
    let mut depth = 0.19 * mix(0.25, 1.0, smoothstep(-0.5, 0.1, hill.height));
    for (scale, shown) in scales(13, 6, spacing) {
        hill = carve(hill, &locate(point, scale, seed + 9), up, size_of(scale), depth * shown);
        depth *= 0.5;
    }

    let ruggedness = geography.relief * smoothstep(-0.4, 0.5, hill.height);
    let steepness = 0.03 + ruggedness.min(1500.0) * 6e-5;
    let mut bumps = 0.0;
    for (scale, shown) in scales(11, 0, spacing) {
        let size = size_of(scale);
        bumps += shown * octave(point, scale, seed + 10).value * steepness * size / (1.0 + size / 600.0);
    }
    geography.height + detail * (geography.relief * hill.height + bumps)
}
