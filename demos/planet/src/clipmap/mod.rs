//! The ground as a geometry clipmap (Losasso and Hoppe, 2004) whose rings are made of blocks fixed to the planet,
//! morphed by distance as in Strugar's CDLOD (2009).
//!
//! Each frame lists the blocks that the rings want, builds a few of the missing ones, and draws. If a visible block
//! is still missing, the rings are drawn as if the camera were just high enough not to need it. That one number, the
//! lift, changes smoothly and keeps the rings nested, so streaming can blur the ground but never crack it.

mod bounds;
mod build;
mod cache;
mod draw;
mod rings;

use groundup_common::app::{Frame, Progress};
use groundup_common::camera::{Camera, View};
use groundup_common::graph::Graph;
use groundup_common::settings::{Form, Quality, Settings};

use crate::lattice::{BlockId, RADIUS, side_metres};
use crate::world::World;
use bounds::{Bounds, Eye};
use build::Pools;
use cache::Cache;
pub(crate) use draw::Patches;
use draw::{PatchMesh, Piece};
use rings::{FINEST, Rings};

/// Squares along the side of a block's mesh.
const QUADS: u32 = 32;
/// Blocks are built when they are within this many times their ring's range, so that they are there in time.
const LOOK_AHEAD: f64 = 1.08;
/// Seconds in which the rings close half of the way in after streaming has caught up.
const CATCH_UP_TIME: f64 = 0.07;

#[derive(Clone, Debug)]
pub(crate) struct ClipmapSettings {
    density: f32,
    texels: u32,
    budget: u32,
    culling: bool,
}

impl Settings for ClipmapSettings {
    fn new(quality: Quality) -> Self {
        Self {
            density: quality.pick(0.65, 1.0, 1.3),
            texels: quality.pick(64, 112, 160),
            budget: quality.pick(8, 8, 16),
            culling: true,
        }
    }

    fn describe<'a>(&'a mut self, form: &mut Form<'a>) {
        form.group("Clipmap");
        form.number("mesh-density", &mut self.density, 0.5..=1.3, "Widens the rings, for more triangles");
        form.count("block-texels", &mut self.texels, 16..=192, "Normals and colours along the side of a block");
        form.count("block-budget", &mut self.budget, 1..=64, "The most blocks that are built in a frame");
        form.switch("block-culling", &mut self.culling, "Skips blocks outside the frustum");
    }
}

/// A block that the rings want.
struct Want {
    block: BlockId,
    distance: f64,
    /// Whether this frame would draw it, or its descendants.
    visible: bool,
}

pub(crate) struct Clipmap {
    /// What the cached blocks were built with.
    recipe: (u32, u32, f32, bool, u64),
    pools: Pools,
    cache: Cache,
    mesh: PatchMesh,
    /// The lift that streaming has forced.
    lag: f64,
    pub progress: Progress,
    pub patches: usize,
    pub built: usize,
    /// The distance between vertices in the nearest block drawn.
    pub vertex_spacing: f64,
}

impl Clipmap {
    /// Builds what is missing and chooses what to draw. `slot` keeps the clipmap from frame to frame.
    pub fn update(slot: &mut Option<Self>, graph: &mut Graph, scene: &Scene) -> Patches {
        let Scene { world, settings, .. } = scene;
        // Enough for the rings around a corner of the cube, where blocks are smallest. OpenGL guarantees 2048 layers.
        let slots = ((450.0 + 650.0 * settings.density.powi(2)) as u32).next_multiple_of(100);
        let recipe = (slots, settings.texels, world.detail, world.water, graph.shaders().generation());
        if slot.as_ref().is_some_and(|clipmap| (clipmap.recipe.0, clipmap.recipe.1) != (slots, settings.texels)) {
            *slot = None;
        }
        let is_new = slot.is_none();
        let clipmap = slot.get_or_insert_with(|| Self {
            recipe,
            pools: Pools::new(graph.gpu(), world, slots, settings.texels),
            cache: Cache::new(slots),
            mesh: PatchMesh::new(graph.gpu()),
            lag: 0.0,
            progress: Progress::Refining,
            patches: 0,
            built: 0,
            vertex_spacing: 0.0,
        });
        let is_stale = std::mem::replace(&mut clipmap.recipe, recipe) != recipe;
        if is_stale {
            clipmap.cache = Cache::new(slots);
        }
        clipmap.frame(graph, scene, is_new || is_stale || scene.frame.cut)
    }

    /// After a `jump` there is no earlier picture to stay close to, so everything in sight is built at once.
    fn frame(&mut self, graph: &mut Graph, scene: &Scene, jump: bool) -> Patches {
        let Scene { world, camera, view, settings, frame } = scene;
        let up = camera.position.normalize();
        let planes = view.side_planes().map(|normal| if settings.culling { normal.cast() } else { Default::default() });
        let eye = Eye { position: camera.position, up, planes, solid_radius: RADIUS + world.surface_range()[0] - 1.0 };
        let height = (camera.position.norm() - RADIUS - world.surface(up)).max(0.0);
        let rings = Rings::new(settings.density.into());

        self.cache.begin_frame();
        let mut wants = Vec::new();
        BlockId::faces().for_each(|face| {
            self.list(face, true, &Walk { world, eye: &eye, rings: &rings, lift: height }, &mut wants)
        });
        wants.sort_by(|a, b| {
            (!a.visible, a.block.level).cmp(&(!b.visible, b.block.level)).then(a.distance.total_cmp(&b.distance))
        });
        let admitted = &wants[..wants.len().min(self.recipe.0 as usize)];

        let missing = |cache: &Cache, want: &Want| cache.slot(want.block).is_none();
        let missing_in_sight = admitted.iter().filter(|want| want.visible && missing(&self.cache, want)).count();
        let budget = if jump && missing_in_sight > 0 { missing_in_sight } else { settings.budget as usize };
        let jobs = self.cache.admit(admitted.iter().map(|want| want.block), budget);
        self.pools.build(graph, world, &jobs);

        let forced =
            |want: &Want| (rings.range(want.block.level).min(1e9).powi(2) - want.distance.powi(2)).sqrt() * 1.001;
        let needed =
            wants.iter().filter(|want| want.visible && missing(&self.cache, want)).map(forced).fold(0.0, f64::max);
        self.lag = if jump { needed } else { needed.max(self.lag * 0.5_f64.powf(frame.step / CATCH_UP_TIME)) };

        let walk = Walk { world, eye: &eye, rings: &rings, lift: height.max(self.lag) };
        let mut pieces = Vec::new();
        BlockId::faces().for_each(|face| self.select(face, &walk, &mut pieces));
        // Near to far, so that hidden ground fails the depth test before it is shaded.
        pieces.sort_by(|a, b| (b.block.level.cmp(&a.block.level)).then(a.distance.total_cmp(&b.distance)));

        self.progress = match admitted.iter().find(|want| missing(&self.cache, want)) {
            Some(want) if want.visible => Progress::Refining,
            Some(_) => Progress::Prefetching,
            None => Progress::Idle,
        };
        (self.patches, self.built) = (pieces.len(), jobs.len());
        self.vertex_spacing =
            pieces.first().map_or(side_metres(0) / f64::from(QUADS), |piece| vertex_spacing(piece.block));
        Patches::new(graph, pieces, &walk, self)
    }

    /// Lists `block` and those of its descendants that are wanted now or may be soon.
    fn list(&mut self, block: BlockId, parent_visible: bool, walk: &Walk, wants: &mut Vec<Want>) {
        let bounds = self.cache.bounds(block, walk.world);
        let (distance, range) = (bounds.distance(walk.eye), walk.rings.range(block.level));
        if distance.hypot(walk.lift) / LOOK_AHEAD >= range || !bounds.over_horizon(walk.eye, 1.25) {
            return;
        }
        let visible = parent_visible && walk.reaches(block, &bounds) && walk.sees(&bounds);
        wants.push(Want { block, distance, visible });
        if block.level < FINEST && distance.hypot(walk.lift) / LOOK_AHEAD < walk.rings.range(block.level + 1) {
            (0..4).for_each(|quarter| self.list(block.child(quarter), visible, walk, wants));
        }
    }

    /// Each quarter of `block` is drawn by the child that covers it if the finer ring reaches that, else by `block`.
    fn select(&mut self, block: BlockId, walk: &Walk, pieces: &mut Vec<Piece>) {
        let own = self.cache.bounds(block, walk.world);
        if self.cache.slot(block).is_none() || !walk.sees(&own) {
            return;
        }
        for quarter in 0..4 {
            let child = block.child(quarter);
            let bounds = self.cache.bounds(child, walk.world);
            if child.level <= FINEST && walk.reaches(child, &bounds) && self.cache.slot(child).is_some() {
                self.select(child, walk, pieces);
            } else if walk.sees(&bounds) {
                pieces.push(Piece { block, quarter, bounds: own, distance: bounds.distance(walk.eye) });
            }
        }
    }
}

/// What a frame of ground depends on.
pub(crate) struct Scene<'a> {
    pub world: &'a World,
    pub camera: &'a Camera,
    pub view: &'a View,
    pub settings: &'a ClipmapSettings,
    pub frame: &'a Frame,
}

/// What one walk down the lattice goes by.
struct Walk<'a> {
    world: &'a World,
    eye: &'a Eye,
    rings: &'a Rings,
    lift: f64,
}

impl Walk<'_> {
    fn reaches(&self, block: BlockId, bounds: &Bounds) -> bool {
        bounds.distance(self.eye).hypot(self.lift) < self.rings.range(block.level)
    }

    fn sees(&self, bounds: &Bounds) -> bool {
        bounds.in_frustum(self.eye) && bounds.over_horizon(self.eye, 1.0)
    }
}

fn vertex_spacing(block: BlockId) -> f64 {
    let side = |u, v| (block.up_at(u, v) - block.up_at(0.0, 0.0)).norm();
    RADIUS * side(1.0, 0.0).max(side(0.0, 1.0)) / f64::from(QUADS)
}
