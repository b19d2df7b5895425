//! Pass 1: heights from fractal Perlin noise.

use groundup_common::gl::{Format, Texture};
use groundup_common::graph::Graph;
use groundup_common::math::{Vec2, mix, smoothstep};
use nalgebra::Matrix2;

use crate::perlin::perlin;

/// The shape of a noise landscape.
#[derive(Clone, Copy, Debug)]
pub struct Fractal {
    /// Texels along a side.
    pub resolution: u32,
    /// The number of layers of noise.
    pub octaves: u32,
    /// Cells of the first octave across the map.
    pub frequency: f32,
    /// Each octave's height, as a share of the one before.
    pub gain: f32,
    /// From 0 for round hills to 1 for sharp crests.
    pub ridges: f32,
    /// How much the crests wind.
    pub warp: f32,
    /// How much smoother valleys and steep slopes are than the rest.
    pub erosion: f32,
    /// About the height of the summits, in metres.
    pub height: f32,
    /// Which landscape.
    pub seed: u32,
}

impl Fractal {
    /// The height at `uv`, which runs from 0 to 1 east and north across the map before any scroll.
    /// The twin of `shaders/terrain/heights.frag`, for keeping a camera above the ground.
    pub fn height_at(&self, uv: Vec2) -> f32 {
        let flat_perlin = |point: Vec2, seed| {
            perlin(point.map(|x| x.floor() as i32).push(0), point.map(|x| x - x.floor()).push(0.0), seed)
        };
        let mut point = uv * self.frequency;
        point += 0.12 * self.warp * flat_perlin(1.3 * point, !self.seed).gradient.yx();

        let (mut sum, mut amplitude, mut slope, mut turn) = (0.0, 1.0, Vec2::zeros(), Matrix2::identity());
        for octave in 0..self.octaves {
            let noise = flat_perlin(turn * point, self.seed.wrapping_add(octave));
            let value = mix(noise.value, 0.55 - 2.0 * noise.value.hypot(0.01), self.ridges);
            let eroded = smoothstep(-0.7, 0.5, sum) / (1.0 + 0.25 * slope.norm_squared()) + 0.15;
            let rough = mix(1.0, eroded, if octave > 0 { self.erosion } else { 0.0 });
            sum += amplitude * rough * value;
            slope += amplitude * rough * (1.0 - self.ridges) * turn.transpose() * noise.gradient.xy();
            amplitude *= self.gain;
            turn = Matrix2::new(1.6, -1.2, 1.2, 1.6) * turn;
        }
        let share = 0.2 + 0.7 * sum;
        self.height * share * mix(1.0, 0.1 + 1.9 * share.abs(), self.erosion)
    }
}

/// Heights in metres, with the noise moved along by `scroll` widths of the map.
pub fn from_noise(graph: &mut Graph, fractal: &Fractal, scroll: Vec2) -> Texture {
    let heights = graph.image("heights", Format::R32F, [fractal.resolution; 2]);
    graph
        .fullscreen("terrain/heights.frag")
        .define("OCTAVES", fractal.octaves as i32)
        .set("frequency", fractal.frequency)
        .set("gain", fractal.gain)
        .set("ridges", fractal.ridges)
        .set("warp", fractal.warp)
        .set("erosion", fractal.erosion)
        .set("height", fractal.height)
        .set("seed", fractal.seed)
        .set("scroll", scroll * fractal.frequency)
        .cached()
        .write(&heights);
    heights
}
