//! The ground: endless rolling hills, as a sum of waves. The twin of `shaders/grass/hills.glsl`.

use std::f64::consts::TAU;

use groundup_common::block;
use groundup_common::camera::View;
use groundup_common::gbuffer::GBuffer;
use groundup_common::gl::{Buffer, Format, Gpu, Sampling, Texture};
use groundup_common::graph::{Graph, Inputs, Pass};
use groundup_common::math::{DVec2, DVec3, Vec3, Vec4};
use groundup_common::mesh::grid_indices;
use groundup_common::random::{hash, unit};
use groundup_grass::{Meadow, Square, TILE_CELLS, Tiles};

pub const PERIOD: f64 = 4096.0;
/// Crests across the period along x and z, and height in metres.
const WAVES: [[f64; 3]; 7] = [
    [1.0, 2.0, 34.0],
    [4.0, -1.0, 15.0],
    [-5.0, 7.0, 6.5],
    [13.0, 8.0, 3.6],
    [-9.0, 24.0, 2.4],
    [47.0, -19.0, 0.9],
    [61.0, 97.0, 0.2],
];
const SPOKES: u32 = 256;
const RINGS: u32 = 110;

block! {
    struct Hills {
        waves: [Vec4; 7],
        foot: Vec3,
    }
}

#[derive(Clone, Copy)]
pub struct Landscape {
    /// A factor on the heights.
    pub relief: f64,
    pub seed: u32,
}

impl Landscape {
    /// Each wave's crests, height, and phase in turns at `level`, a place along x and z.
    fn waves(&self, level: DVec2) -> [(DVec2, f64, f64); 7] {
        std::array::from_fn(|index| {
            let ([x, z, height], start) = (WAVES[index], unit(hash(hash(self.seed).wrapping_add(index as u32))));
            (DVec2::new(x, z), height * self.relief, (DVec2::new(x, z).dot(&level) / PERIOD + f64::from(start)).fract())
        })
    }

    pub fn height(&self, level: DVec2) -> f64 {
        self.waves(level).iter().map(|(_, height, phase)| height * (TAU * phase).sin()).sum()
    }

    /// The tiles for a camera at `eye`, or with `only` just the one under that place.
    pub fn tiles(&self, meadow: &Meadow, eye: DVec3, only: Option<DVec2>) -> Tiles {
        let side = |level: u32| f64::from(meadow.cell) * f64::from(TILE_CELLS << level);
        let steepest: f64 =
            self.waves(DVec2::zeros()).iter().map(|(crests, height, _)| crests.norm() * TAU / PERIOD * height).sum();
        let locate = |Square { level, index }| {
            let corner = DVec2::from(index.map(|index| index as f64)) * side(level);
            let middle = corner.add_scalar(side(level) / 2.0);
            let centre = DVec3::new(middle.x, self.height(middle), middle.y) - eye;
            let radius = side(level) * 0.71 * steepest.hypot(1.0);
            (centre.cast(), radius as f32, (corner - eye.xz()).push(side(level)).push(0.0).cast())
        };
        let under = |place: DVec2, level| place.map(|metres| (metres / side(level)).floor() as i64);
        let mut tiles = Tiles::default();
        if let Some(place) = only {
            tiles.cover(meadow, Square { level: 0, index: under(place, 0).into() }, 0, &locate);
            return tiles;
        }
        let level = (f64::from(meadow.settings.radius) / side(0)).log2().ceil().max(0.0) as u32;
        let middle = under(eye.xz() + meadow.viewer.xz().cast(), level);
        for step in 0..9 {
            tiles.cover(
                meadow,
                Square { level, index: [middle.x + step % 3 - 1, middle.y + step / 3 - 1] },
                0,
                &locate,
            );
        }
        tiles
    }

    /// As seen from `eye`.
    pub fn ground(&self, graph: &mut Graph, eye: DVec3) -> Ground {
        let mottle = graph.image("mottle", Format::Rgba16F, [1024; 2]);
        graph.fullscreen("grass/mottle.frag").set("seed", hash(self.seed)).cached().write(&mottle);
        let waves = self.waves(eye.xz()).map(|(crests, height, phase)| crests.push(height).push(phase).cast());
        Ground {
            hills: Hills { waves, foot: DVec3::new(eye.x.rem_euclid(PERIOD), eye.y, eye.z.rem_euclid(PERIOD)).cast() },
            mottle,
        }
    }
}

/// What `shaders/grass/hills.glsl` reads.
pub struct Ground {
    hills: Hills,
    mottle: Texture,
}

impl Inputs for Ground {
    fn bind<'g, K>(&self, pass: Pass<'g, K>) -> Pass<'g, K> {
        pass.uniforms(&self.hills).sample("mottle", &self.mottle, Sampling::Repeat)
    }
}

/// The ground's triangles.
pub struct Disc(Buffer<u32>);

impl Disc {
    pub fn new(gpu: &Gpu) -> Self {
        Self(Buffer::new(gpu, "ground", &grid_indices(SPOKES, RINGS)))
    }

    pub fn draw(
        &self,
        graph: &mut Graph,
        gbuffer: &GBuffer,
        view: &View,
        ground: &Ground,
        meadow: &Meadow,
        wireframe: bool,
    ) {
        gbuffer
            .draw(graph, "grass/hills.vert", "grass/hills.frag")
            .define("SPOKES", SPOKES as i32)
            .define("RINGS", RINGS as i32)
            .uniforms(view)
            .with(ground)
            .with(meadow)
            .wireframe(wireframe)
            .indices(&self.0)
            .draw(0..self.0.length() as u32);
    }
}
