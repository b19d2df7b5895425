//! The table of Nishita et al. (1993), as O'Neil (2004) builds it on the CPU: how much air lies between any point and
//! space. It depends only on the two radii and the two scale heights, so it serves any colour and density.

use groundup_common::gl::{Format, Gpu, Texture, TextureSpec};
use groundup_common::math::{Vec2, Vec3, mix};

use crate::Air;
use crate::ray::Ray;

/// Directions and altitudes, laid out as `path_unit` in `shaders/atmosphere/layouts.glsl`.
const SIZE: [usize; 2] = [128, 64];
const STEPS: u32 = 40;

/// Kilometres of ground-level molecules and aerosols on the way to space, on the CPU and as a texture.
pub struct OpticalLengths {
    shape: [f32; 4],
    lengths: Vec<Vec2>,
    pub(crate) texture: Texture,
}

fn shape_of(air: &Air) -> [f32; 4] {
    [air.radius, air.thickness, air.rayleigh_height, air.mie_height]
}

impl OpticalLengths {
    /// The table in `slot`, built anew if there is none or it was made for air of another shape.
    pub fn of<'a>(slot: &'a mut Option<Self>, gpu: &Gpu, air: &Air) -> &'a Self {
        slot.take_if(|table| table.shape != shape_of(air));
        slot.get_or_insert_with(|| {
            let entry = |index: usize| {
                let [x, y] = [(index % SIZE[0], SIZE[0]), (index / SIZE[0], SIZE[1])]
                    .map(|(at, size)| at as f32 / (size - 1) as f32);
                let altitude = air.thickness * y * y;
                let ray = Ray::new(air, altitude, mix(air.horizon_mu(altitude), 1.0, x * x), false);
                ray.steps(STEPS).map(|(t, length)| length * air.densities(ray.altitude_at(t))).sum()
            };
            let lengths: Vec<Vec2> = (0..SIZE[0] * SIZE[1]).map(entry).collect();
            let spec = TextureSpec::new(Format::Rg32F, SIZE.map(|side| side as u32));
            let texture = Texture::from_floats(gpu, "optical-lengths", spec, bytemuck::cast_slice(&lengths));
            Self { shape: shape_of(air), lengths, texture }
        })
    }

    /// The share of a sun's light that reaches `altitude`, with the sun at the cosine `mu` from the vertical.
    pub fn sunlight(&self, air: &Air, altitude: f32, mu: f32) -> Vec3 {
        let horizon = air.horizon_mu(altitude);
        let units = [((mu - horizon) / (1.0 - horizon), SIZE[0]), (altitude / air.thickness, SIZE[1])];
        let [(x, across), (y, up)] = units.map(|(unit, size)| {
            let at = unit.clamp(0.0, 1.0).sqrt() * (size - 1) as f32;
            let cell = (at as usize).min(size - 2);
            (cell, at - cell as f32)
        });
        let row = |y: usize| self.lengths[y * SIZE[0] + x].lerp(&self.lengths[y * SIZE[0] + x + 1], across);
        air.extinction(row(y).lerp(&row(y + 1), up)).map(|depth| (-depth).exp()) * air.risen(altitude, mu)
    }
}
