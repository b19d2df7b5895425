//! Point lights, culled against tiles of the picture. The twin of `shaders/deferred/lights.glsl`.

use groundup_common::block;
use groundup_common::gl::Buffer;
use groundup_common::graph::{Graph, Inputs, Pass};
use groundup_common::math::Vec3;

use crate::{Area, GBuffer};

/// Pixels along the side of a tile.
const TILE: u32 = 16;

block! {
    /// A point light.
    pub struct Light {
        position: Vec3,
        range: f32,
        color: Vec3,
        padding: f32,
    }
}

impl Light {
    /// A light at `position` from the camera, which fades to nothing at `range`. `color` is what it sheds at a metre.
    pub fn new(position: Vec3, range: f32, color: Vec3) -> Self {
        Self { position, range, color, padding: 0.0 }
    }
}

/// For each tile, the lights that may reach what it shows.
pub struct LightTiles {
    lights: Buffer<Light>,
    masks: Buffer<u32>,
    across: u32,
}

impl LightTiles {
    /// Culls `lights` for the tiles of `area`.
    pub fn new(graph: &mut Graph, gbuffer: &GBuffer, lights: &Buffer<Light>, area: Area) -> Self {
        let [across, down] = gbuffer.depth().size().map(|side| side.div_ceil(TILE));
        let masks = graph.buffer("light masks", (across * down) as usize * lights.length().div_ceil(32));
        let tiles = Self { lights: lights.clone(), masks, across };
        let pass = graph.compute("deferred/lights.comp").with(gbuffer).with(&tiles).write_buffer("Masks", &tiles.masks);
        pass.set("area", area.uniform()).dispatch(area.size.map(|side| side / TILE + 2));
        tiles
    }
}

impl Inputs for LightTiles {
    fn bind<'g, K>(&self, pass: Pass<'g, K>) -> Pass<'g, K> {
        pass.read_buffer("Lights", &self.lights)
            .read_buffer("Masks", &self.masks)
            .set("light_count", self.lights.length() as i32)
            .set("tiles_across", self.across as i32)
    }
}
