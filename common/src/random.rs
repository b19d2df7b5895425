//! Randomness as an integer hash: the CPU version of `shaders/lib/random.glsl`, bit for bit.

use crate::math::IVec3;

/// Odd multipliers, one for each axis, that spread neighbouring lattice cells far apart before hashing.
pub const AXIS_KEYS: [u32; 3] = [0x8d2b_5a67, 0xd47c_19e3, 0x5f35_c6b1];

/// Scrambles the bits of `x`. Two multiplications by odd numbers, each after folding the high bits down.
#[inline]
pub fn hash(x: u32) -> u32 {
    const FIRST_MULTIPLIER: u32 = 0xa3b1_95c7;
    const SECOND_MULTIPLIER: u32 = 0x6c8e_9cf5;
    let x = (x ^ (x >> 16)).wrapping_mul(FIRST_MULTIPLIER);
    let x = (x ^ (x >> 15)).wrapping_mul(SECOND_MULTIPLIER);
    x ^ (x >> 16)
}

/// The hash of a lattice cell.
#[inline]
pub fn hash_cell(cell: IVec3, seed: u32) -> u32 {
    let x = (cell.x as u32).wrapping_mul(AXIS_KEYS[0]);
    let y = (cell.y as u32).wrapping_mul(AXIS_KEYS[1]);
    let z = (cell.z as u32).wrapping_mul(AXIS_KEYS[2]);
    hash(seed.wrapping_add(x).wrapping_add(y).wrapping_add(z))
}

/// A hash as a number from 0 up to, but not including, 1. It uses the top 24 bits, as many as a float holds.
#[inline]
pub fn unit(hash: u32) -> f32 {
    (hash >> 8) as f32 / (1 << 24) as f32
}

/// A repeatable stream of random numbers: the hashes of a counter.
pub struct Random(u32);

impl Random {
    /// The stream of this seed.
    pub fn new(seed: u32) -> Self {
        Self(hash(seed))
    }

    /// The next number, evenly spread from `low` to `high`.
    pub fn between(&mut self, low: f32, high: f32) -> f32 {
        self.0 = self.0.wrapping_add(AXIS_KEYS[0]);
        low + (high - low) * unit(hash(self.0))
    }
}
