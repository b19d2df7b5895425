//! Gradient noise and its derivative, after Perlin, *Improving Noise* (2002).
//! This is the CPU version of `shaders/terrain/perlin.glsl`.

use groundup_common::math::{IVec3, Vec3};
use groundup_common::random::hash_cell;

/// The middles of a cube's twelve edges, four of them twice, so that four bits of a hash choose one.
#[rustfmt::skip]
const GRADIENTS: [[i8; 3]; 16] = [
    [1, 1, 0], [-1, 1, 0], [1, -1, 0], [-1, -1, 0], [1, 0, 1], [-1, 0, 1], [1, 0, -1], [-1, 0, -1],
    [0, 1, 1], [0, -1, 1], [0, 1, -1], [0, -1, -1], [1, 1, 0], [-1, 1, 0], [0, -1, 1], [0, -1, -1],
];
/// 2 / √3, which brings the noise to about ±1.
const TO_UNIT_RANGE: f32 = 1.154_700_5;

/// The noise at a point.
#[derive(Clone, Copy, Debug)]
pub struct Noise {
    /// From about −1 to 1.
    pub value: f32,
    /// How much the value changes over one cell.
    pub gradient: Vec3,
}

/// The fade curve 6t⁵ − 15t⁴ + 10t³, which rises from 0 to 1 with no slope and no curvature at either end.
fn fade(t: f32) -> f32 {
    t * t * t * (10.0 + t * (6.0 * t - 15.0))
}

/// The derivative of [`fade`].
fn fade_derivative(t: f32) -> f32 {
    30.0 * (t * (1.0 - t)).powi(2)
}

/// The gradient that the hash chooses for a corner of the lattice.
#[inline]
fn corner_gradient(corner: IVec3, seed: u32) -> [f32; 3] {
    let [x, y, z] = GRADIENTS[hash_cell(corner, seed) as usize % GRADIENTS.len()];
    [x.into(), y.into(), z.into()]
}

/// One of a cell's two sides along an axis, as a point in the cell sees it. Three sides meet at each corner.
struct Side {
    /// Its coordinate in the lattice.
    index: i32,
    /// From the side to the point.
    offset: f32,
    /// From 1 on this side to 0 on the other.
    weight: f32,
    weight_derivative: f32,
}

/// Both sides along an axis on which the point lies at `cell + fraction`.
fn sides(cell: i32, fraction: f32) -> [Side; 2] {
    let weight = fade(fraction);
    let weight_derivative = fade_derivative(fraction);
    [
        Side { index: cell, offset: fraction, weight: 1.0 - weight, weight_derivative: -weight_derivative },
        Side { index: cell.wrapping_add(1), offset: fraction - 1.0, weight, weight_derivative },
    ]
}

/// The noise at `cell + fraction`. Keeping the two apart makes it as precise far from the origin as near it.
///
/// Each corner of the cell has a linear ramp in a random direction. The noise is the weighted mean of the eight ramps.
pub fn perlin(cell: IVec3, fraction: Vec3, seed: u32) -> Noise {
    // Plain numbers are much faster than nalgebra's vectors in a build with little optimisation.
    let x_sides = sides(cell.x, fraction.x);
    let y_sides = sides(cell.y, fraction.y);
    let z_sides = sides(cell.z, fraction.z);

    let mut value = 0.0;
    let [mut along_x, mut along_y, mut along_z] = [0.0; 3];
    for z in &z_sides {
        for y in &y_sides {
            for x in &x_sides {
                let gradient = corner_gradient(IVec3::new(x.index, y.index, z.index), seed);
                let ramp = gradient[0] * x.offset + gradient[1] * y.offset + gradient[2] * z.offset;
                let weight = x.weight * y.weight * z.weight;
                value += weight * ramp;
                // The derivatives follow from the product rule.
                along_x += weight * gradient[0] + x.weight_derivative * (y.weight * z.weight) * ramp;
                along_y += weight * gradient[1] + y.weight_derivative * (x.weight * z.weight) * ramp;
                along_z += weight * gradient[2] + z.weight_derivative * (x.weight * y.weight) * ramp;
            }
        }
    }
    let gradient = Vec3::new(TO_UNIT_RANGE * along_x, TO_UNIT_RANGE * along_y, TO_UNIT_RANGE * along_z);
    Noise { value: TO_UNIT_RANGE * value, gradient }
}
