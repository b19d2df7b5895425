//! Grass on the planet. Its cells are the lattice's own, seven levels below the finest blocks, so blades are fixed to
//! the planet; its tiles are cut from the patches that the clipmap draws, so they stand on exactly that ground.

use groundup_common::app::Frame;
use groundup_common::camera::{Camera, View};
use groundup_common::gbuffer::GBuffer;
use groundup_common::graph::Graph;
use groundup_common::math::{DVec2, DVec3, Vec4};
use groundup_grass::{Blades, FINISHED, Meadow, Square, TILE_CELLS, Tiles, Wind};

use crate::clipmap::Patches;
use crate::lattice::{BlockId, RADIUS, side_metres};
use crate::place::compass;
use crate::settings::PlanetSettings;
use crate::world::World;

/// The level of the lattice whose blocks are the finest tiles.
const TILE_LEVEL: u8 = 23;

#[derive(Default)]
pub(crate) struct Meadows {
    /// Where the camera was, and how many metres east and north it has come in all: its place in the wind.
    travelled: Option<(DVec3, DVec2)>,
    pub blades: Option<Blades>,
}

impl Meadows {
    pub fn draw(
        &mut self,
        graph: &mut Graph,
        gbuffer: &GBuffer,
        patches: &Patches,
        world: &World,
        (camera, view): (&Camera, &View),
        settings: &PlanetSettings,
        frame: &Frame,
    ) {
        let axes = compass(camera.position.normalize());
        let (last, mut place) = self.travelled.unwrap_or((camera.position, DVec2::zeros()));
        place += (axes.inverse() * (camera.position - last)).xy();
        self.travelled = Some((camera.position, place));
        let meadow = Meadow {
            settings: &settings.grass,
            wind: Wind::new(&settings.wind, place, frame.time),
            frustum: *view,
            viewer: Default::default(),
            axes: [DVec3::x(), DVec3::z()].map(|axis| (axes * axis).cast()),
            cell: side_metres(TILE_LEVEL) as f32 / TILE_CELLS as f32,
            seed: world.seed,
            step: FINISHED,
            far_translucency: 0.0,
        };

        let mut tiles = Tiles::default();
        let near = patches.pieces.iter().enumerate().filter(|(_, piece)| {
            settings.has_grass && piece.distance.hypot(patches.lift) < 1.5 * f64::from(settings.grass.radius)
        });
        for (owner, piece) in near {
            let locate = |Square { level, index: [x, y] }| {
                let tile = BlockId { level: TILE_LEVEL - level as u8, x: x as u32, y: y as u32, ..piece.block };
                let (up, reach) = (tile.up_at(0.5, 0.5), tile.reach());
                let centre = up * (RADIUS + world.smoothed_ground(up, reach / 4.0)) - camera.position;
                let parts = (1 << (tile.level - piece.block.level)) as f32;
                let corner = [tile.x, tile.y].map(|index| (index % parts as u32) as f32 / parts);
                // Grass holds no slope steeper than about 45°.
                (centre.cast(), 1.45 * reach as f32, Vec4::new(corner[0], corner[1], 1.0 / parts, 0.0))
            };
            let quarter = piece.block.child(piece.quarter);
            let square =
                Square { level: (TILE_LEVEL - quarter.level).into(), index: [quarter.x.into(), quarter.y.into()] };
            tiles.cover(&meadow, square, owner, &locate);
        }
        self.blades = (tiles.count() > 0)
            .then(|| Blades::grow(graph, &meadow, tiles, |graph| graph.compute("planet/grass.comp").with(patches)));
        self.blades.iter().for_each(|blades| blades.draw(graph, gbuffer, view, &meadow, frame.wireframe));
    }
}
