//! Builds blocks in compute shaders, into pools of array textures with one layer for each slot.

use groundup_common::block;
use groundup_common::gl::{Buffer, Format, Gpu, Sampling, Shape, Texture, TextureSpec};
use groundup_common::graph::{Compute, Graph, Pass};
use groundup_common::math::{DVec2, IVec2, IVec3, Vec2, Vec3};

use super::QUADS;
use super::cache::BARE_SLOTS;
use crate::climate;
use crate::lattice::{BlockId, RADIUS, side_metres};
use crate::octave::{UNITS_PER_METRE, point_under};
use crate::world;

/// Finer blocks show this level's normals and colours. Below its 30 cm texels, rounding would show in the normals.
pub(super) const FINEST_SURFACE: u8 = 18;
/// Blocks in one dispatch, which must stay short: Windows resets a GPU that is busy for two seconds.
const BATCH: usize = 16;

block! {
    /// The twin of `Job` in `shaders/planet/block.glsl`.
    struct Job {
        axis_s: Vec3,
        slot: i32,
        axis_t: Vec3,
        side: f32,
        origin: IVec3,
        side_metres: f32,
        origin_rest: Vec3,
        has_surface: i32,
        middle: Vec2,
        meridian: Vec2,
        map_origin: IVec2,
        map_rest: Vec2,
    }
}

block! {
    struct World {
        radius: f32,
        detail: f32,
        seed: u32,
        map_ruggedness: f32,
        sea_level: f32,
    }
}

pub(super) struct Pools {
    pub heights: Texture,
    pub colors: Texture,
    pub tilts: Texture,
    pub levels: Texture,
    reliefs: Texture,
    hollows: Texture,
    climate: Texture,
    world_map: Option<Texture>,
    jobs: Buffer<Job>,
}

impl Pools {
    pub fn new(gpu: &Gpu, world: &world::World, slots: u32, texels: u32) -> Self {
        let pool = |name, format, side, layers| {
            Texture::undefined(gpu, name, TextureSpec::new(format, [side; 2]).shape(Shape::Array(layers)))
        };
        let weather = climate::map(world);
        Self {
            heights: pool("block-heights", Format::Rg32F, QUADS + 1, slots + BARE_SLOTS),
            colors: pool("block-colors", Format::Rgba8, texels + 1, slots),
            tilts: pool("block-tilts", Format::Rgba8, texels + 1, slots),
            levels: pool("block-levels", Format::Rg8, texels + 1, slots),
            hollows: pool("block-hollows", Format::R16F, texels + 3, BATCH as u32),
            reliefs: pool("block-reliefs", Format::Rgba32F, texels + 3, BATCH as u32),
            climate: Texture::from_floats(
                gpu,
                "climate",
                TextureSpec::new(Format::Rg32F, climate::SIZE),
                bytemuck::cast_slice(&weather),
            ),
            world_map: world.map.as_ref().map(|map| {
                Texture::from_floats(
                    gpu,
                    "world-map",
                    TextureSpec::new(Format::R32F, map.elevation.size()),
                    map.elevation.heights(),
                )
            }),
            jobs: Buffer::with_length(gpu, "block jobs", BATCH),
        }
    }

    pub fn build(&self, graph: &mut Graph, world: &world::World, blocks: &[(BlockId, u32)]) {
        for batch in blocks.chunks(BATCH) {
            let jobs: Vec<_> = batch.iter().map(|&(block, slot)| job(world, block, slot)).collect();
            let threads = |texture: &Texture| [texture.size()[0], texture.size()[1], jobs.len() as u32];
            graph.upload(&self.jobs, &jobs);
            self.pass(graph, "planet/build_vertices.comp", world)
                .store("heights", &self.heights)
                .dispatch_3d(threads(&self.heights));
            self.pass(graph, "planet/build_relief.comp", world)
                .store("reliefs", &self.reliefs)
                .store("hollows", &self.hollows)
                .dispatch_3d(threads(&self.reliefs));
            self.pass(graph, "planet/build_surface.comp", world)
                .read("reliefs", &self.reliefs)
                .read("hollows", &self.hollows)
                .sample("climate", &self.climate, Sampling::Cylinder)
                .store("colors", &self.colors)
                .store("tilts", &self.tilts)
                .store("levels", &self.levels)
                .dispatch_3d(threads(&self.colors));
        }
    }

    fn pass<'g>(&self, graph: &'g mut Graph, shader: &str, world: &world::World) -> Pass<'g, Compute> {
        let uniforms = World {
            radius: RADIUS as f32,
            detail: world.detail,
            seed: world.seed,
            map_ruggedness: world.map.as_ref().map_or(0.0, |map| map.ruggedness),
            sea_level: world.sea_level() as f32,
        };
        let pass = graph.compute(shader).define("QUADS", QUADS as i32).define("WORLD_MAP", self.world_map.is_some());
        let pass = pass.uniforms(&uniforms).read_buffer("Jobs", &self.jobs);
        match &self.world_map {
            Some(map) => pass.read("world_map", map),
            None => pass,
        }
    }
}

fn job(world: &world::World, block: BlockId, slot: u32) -> Job {
    let (up, [axis_s, axis_t]) = (block.up_at(0.5, 0.5), block.axes());
    let (origin, longitude) = (point_under(up), up.y.atan2(up.x));
    let (map_origin, map_rest) = world.map.as_ref().map(|map| map.locate(up)).unwrap_or_default();
    Job {
        axis_s: axis_s.cast(),
        slot: slot as i32,
        axis_t: axis_t.cast(),
        side: block.side() as f32,
        origin,
        side_metres: side_metres(block.level) as f32,
        origin_rest: (up * RADIUS - origin.cast() / UNITS_PER_METRE).cast(),
        has_surface: (block.level <= FINEST_SURFACE).into(),
        middle: block.middle().cast(),
        meridian: DVec2::new(longitude.cos(), longitude.sin()).cast(),
        map_origin,
        map_rest: map_rest.cast(),
    }
}
