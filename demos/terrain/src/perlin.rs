//! Perlin's improved noise (2002) on the CPU: the twin of `shaders/terrain/perlin.glsl`.

use groundup_common::math::{IVec3, Vec3};
use groundup_common::random::hash_cell;

/// The middles of a cube's twelve edges, four of them twice, so that four bits of a hash choose one.
#[rustfmt::skip]
const GRADIENTS: [[i8; 3]; 16] = [
    [1, 1, 0], [-1, 1, 0], [1, -1, 0], [-1, -1, 0], [1, 0, 1], [-1, 0, 1], [1, 0, -1], [-1, 0, -1],
    [0, 1, 1], [0, -1, 1], [0, 1, -1], [0, -1, -1], [1, 1, 0], [-1, 1, 0], [0, -1, 1], [0, -1, -1],
];
/// 2 / √3, which brings the noise to about ±1.
const SCALE: f32 = 1.154_700_5;

/// The noise at a point.
#[derive(Clone, Copy, Debug)]
pub struct Noise {
    /// From about −1 to 1.
    pub value: f32,
    /// How much the value changes over one cell.
    pub gradient: Vec3,
}

/// The noise at `cell + fraction`. Keeping the two apart makes it as precise far from the origin as near it.
pub fn perlin(cell: IVec3, fraction: Vec3, seed: u32) -> Noise {
    let t: [f32; 3] = fraction.into();
    let ease = t.map(|t| t * t * t * (10.0 + t * (6.0 * t - 15.0)));
    let ease_rate = t.map(|t| 30.0 * (t * (1.0 - t)).powi(2));
    let (mut value, mut gradient) = (0.0, [0.0; 3]);
    for index in 0..8 {
        let corner = [index & 1, index >> 1 & 1, index >> 2];
        let slope = GRADIENTS[hash_cell(cell + IVec3::from(corner), seed) as usize & 15].map(f32::from);
        let ramp: f32 = (0..3).map(|axis| slope[axis] * (t[axis] - corner[axis] as f32)).sum();
        let [x, y, z] = [0, 1, 2].map(|axis| if corner[axis] == 1 { ease[axis] } else { 1.0 - ease[axis] });
        value += x * y * z * ramp;
        for (axis, others) in [y * z, x * z, x * y].into_iter().enumerate() {
            gradient[axis] += x * y * z * slope[axis] + (2 * corner[axis] - 1) as f32 * ease_rate[axis] * others * ramp;
        }
    }
    Noise { value: SCALE * value, gradient: SCALE * Vec3::from(gradient) }
}
