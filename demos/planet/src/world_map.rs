//! Geography from an equirectangular heightmap. The twin of `shaders/planet/world_map.glsl`.

use groundup_common::elevation::Elevation;
use groundup_common::math::{DVec2, DVec3, IVec2, Mat4, Vec4, mix};

use crate::geography::Geography;
use crate::lattice::RADIUS;
use crate::octave::soft_abs;
use crate::place::coordinates;

/// Rows at each pole over which the map fades to one height, since all longitudes meet there.
const POLAR_ROWS: usize = 4;

pub(crate) struct WorldMap {
    pub elevation: Elevation,
    /// Relief for each metre by which neighbouring samples differ. A finer map leaves less for noise to add.
    pub ruggedness: f32,
}

impl WorldMap {
    pub fn new(elevation: &Elevation) -> anyhow::Result<Self> {
        let [columns, rows] = elevation.size().map(|side| side as usize);
        let mut heights = elevation.heights().to_vec();
        for from_pole in 0..POLAR_ROWS.min(rows / 8) {
            for row in [from_pole, rows - 1 - from_pole] {
                let pole = &elevation.heights()[if row == from_pole { 0 } else { (rows - 1) * columns }..][..columns];
                let mean = pole.iter().sum::<f32>() / columns as f32;
                let kept = from_pole.saturating_sub(1) as f32 / (POLAR_ROWS - 1) as f32;
                heights[row * columns..][..columns].iter_mut().for_each(|height| *height = mix(mean, *height, kept));
            }
        }
        let sample_metres = std::f64::consts::PI * RADIUS / rows as f64;
        let ruggedness = 4.5 * (sample_metres / 9000.0).min(9000.0 / sample_metres).sqrt() as f32;
        Ok(Self { elevation: Elevation::new(elevation.size(), heights, None)?, ruggedness })
    }

    /// The sample to the north-west of `up`, and how far `up` lies towards the next.
    pub fn locate(&self, up: DVec3) -> (IVec2, DVec2) {
        let ([latitude, longitude], [columns, rows]) = (coordinates(up), self.elevation.size().map(f64::from));
        let at = DVec2::new((longitude / 360.0 + 0.5) * columns - 0.5, (0.5 - latitude / 180.0) * rows - 0.5);
        (at.map(|x| x.floor() as i32), at.map(|x| x - x.floor()))
    }

    pub fn geography(&self, up: DVec3) -> Geography {
        let ((origin, t), [columns, rows]) = (self.locate(up), self.elevation.size().map(|side| side as i32));
        let samples = Mat4::from_fn(|x, y| {
            let (column, row) =
                ((origin.x + x as i32 - 1).rem_euclid(columns), (origin.y + y as i32 - 1).clamp(0, rows - 1));
            self.elevation.at(column as u32, row as u32)
        });
        let blend = |weights: fn(f32) -> Vec4, values: Mat4| weights(t.x as f32).dot(&(values * weights(t.y as f32)));
        let (height, mean) = (blend(catmull_rom, samples), blend(b_spline, samples));
        let variance = blend(b_spline, samples.map(|sample| (sample - mean).powi(2)));
        let relief = 12.0 + self.ruggedness * (variance + 1.0).sqrt();
        let room = (25.0 + 1.1 * soft_abs(height, 10.0)).min(2200.0);
        Geography { height, relief: relief * room / relief.hypot(room) }
    }
}

fn catmull_rom(t: f32) -> Vec4 {
    let s = 1.0 - t;
    0.5 * Vec4::new(-t * s * s, s * (2.0 + t * (2.0 - 3.0 * t)), t * (2.0 + s * (2.0 - 3.0 * s)), -s * t * t)
}

fn b_spline(t: f32) -> Vec4 {
    let s = 1.0 - t;
    Vec4::new(s * s * s, 4.0 + t * t * (3.0 * t - 6.0), 4.0 + s * s * (3.0 * s - 6.0), t * t * t) / 6.0
}
