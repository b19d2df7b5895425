//! CDLOD's ranges: how far from the camera each level of the quadtree is used, and where it morphs into its parent.
//!
//! Distance is measured at sea level from the point under the camera, and combined with the camera's height above the
//! ground. It ignores the relief, so the ranges nest whatever the ground does.

use std::ops::Range;

use groundup_common::math::{mix, smoothstep};

use crate::surface::cube_sphere::CubeSphere;

/// Earth's finest level, whose vertices are at most 16 cm apart.
const FINEST_LEVEL: u8 = 21;
/// A range shorter than this many of its level's blocks would leave no room to morph in.
const SHORTEST_RANGE_IN_BLOCKS: f64 = 2.6;
/// Distances in metres that no camera reaches, for a level that never morphs.
const NEVER: Range<f64> = 1e30..2e30;

/// The range of every level on one body.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Ranges {
    /// By level. The finest level's morph needs the range of one level more.
    metres: [f64; FINEST_LEVEL as usize + 2],
    cube_sphere: CubeSphere,
    /// The finest level on this body.
    pub finest: u8,
}

impl Ranges {
    /// `density` is a factor on every range.
    pub fn new(cube_sphere: CubeSphere, density: f64) -> Self {
        let metres = std::array::from_fn(|level| {
            let blocks = density * range_in_blocks(cube_sphere, level as f64);
            blocks.max(SHORTEST_RANGE_IN_BLOCKS) * cube_sphere.side_metres(level as u8)
        });
        Self { metres, cube_sphere, finest: cube_sphere.level_like_earths(FINEST_LEVEL) }
    }

    /// A block of `level` is used if any of it may be nearer than this many metres.
    pub fn range(&self, level: u8) -> f64 {
        if level == 0 { f64::MAX } else { self.metres[usize::from(level)] }
    }

    /// The distances over which `level` turns into its parent: from where the last finer block can end, to where the
    /// first coarser one can start. Neighbours therefore always agree on their shared edge.
    pub fn morph(&self, level: u8) -> Range<f64> {
        if level == 0 {
            return NEVER;
        }
        let finer_diagonal = 2.0 * self.cube_sphere.max_reach(level + 1);
        self.range(level + 1) + finer_diagonal..self.range(level)
    }
}

/// A level's range, counted in its own blocks. Plain CDLOD uses one number for all levels, but the planet's limb and
/// the mountains on the skyline need more vertices than the smooth ground at the camera's feet.
fn range_in_blocks(cube_sphere: CubeSphere, level: f64) -> f64 {
    const AT_LIMB: f64 = 7.0;
    const AT_SKYLINE: f64 = 4.2;
    const FEWER_AT_FEET: f64 = 1.4;
    const LIMB_TO_SKYLINE_LEVELS: Range<f64> = 3.0..7.0;
    const SKYLINE_TO_FEET_LEVELS: Range<f64> = 11.0..17.0;

    // The limb's shape depends on the level itself. The relief's depends on metres, which Earth's levels stand for.
    let earths_level = level + f64::from(cube_sphere.skipped_levels);
    let to_skyline = smoothstep(LIMB_TO_SKYLINE_LEVELS.start, LIMB_TO_SKYLINE_LEVELS.end, level);
    let to_feet = smoothstep(SKYLINE_TO_FEET_LEVELS.start, SKYLINE_TO_FEET_LEVELS.end, earths_level);
    mix(AT_LIMB, AT_SKYLINE, to_skyline) - FEWER_AT_FEET * to_feet
}

#[test]
fn every_level_has_room_to_morph() {
    for (radius, density) in [(6.4e6, 0.1), (6.4e6, 0.5), (6.4e6, 1.0), (6.4e6, 1.5), (1e4, 1.0)] {
        let cube_sphere = CubeSphere::new(radius);
        let ranges = Ranges::new(cube_sphere, density);
        assert!(ranges.finest > 1);
        for level in 1..=ranges.finest {
            let morph = ranges.morph(level);
            assert!(
                morph.end - morph.start > 0.5 * cube_sphere.side_metres(level),
                "level {level} at density {density}"
            );
        }
    }
}
