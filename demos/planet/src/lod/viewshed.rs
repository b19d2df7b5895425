//! The viewshed: which ground the camera can see, and which lies behind hills. Rays walk outwards over the ground, and
//! each keeps its skyline, the steepest line of sight so far. What stays under the skyline is hidden.
//!
//! After a jump, the textures of hidden blocks can wait. The rays only sample the ground, so they may now and then be
//! wrong. That makes no hole: such a block has its mesh, and wears an ancestor's textures for a few frames.

use std::f64::consts::{PI, TAU};
use std::sync::Mutex;
use std::thread;

use groundup_common::math::DVec3;
use rustc_hash::FxHashSet;

use super::bounds::Eye;
use crate::surface::coordinates::{bearing, direction};
use crate::surface::cube_sphere::BlockId;
use crate::surface::world::World;

/// Rays all around the camera. Only those that cross a block in question are walked, and only as far as that block.
const RAYS: usize = 128;
/// Metres from the camera to a ray's first sample.
const FIRST_DISTANCE: f64 = 30.0;
/// Each sample is this many times as far away as the one before.
const STEP_GROWTH: f64 = 1.07;
/// A sample leaves out what is finer than the step to the next divided by this.
const SAMPLES_PER_STEP: f64 = 4.0;
/// How many times a block is split into quarters, to look at its parts one by one.
const SPLITS: u32 = 2;
/// Metres that the camera may move before other ground comes into sight.
const FARTHEST_MOVE: f64 = 3.0;

/// What can be seen from one place.
pub(super) struct Viewshed {
    eye: Eye,
    /// Several threads walk them, each ray once.
    rays: Vec<Mutex<Ray>>,
    /// The blocks that [`Viewshed::survey`] has found hidden.
    hidden: FxHashSet<BlockId>,
}

impl Viewshed {
    /// Nothing for a camera under the sea, or on a world whose ground may stray far between samples.
    pub fn around(eye: Eye, world: &World) -> Option<Self> {
        let is_above_sea = eye.position.norm() - eye.radius > world.sea_level();
        let ray = |index: usize| Ray::new(direction(eye.up, 360.0 * index as f64 / RAYS as f64, 0.0));
        let viewshed =
            || Self { eye, rays: (0..RAYS).map(ray).map(Mutex::new).collect(), hidden: FxHashSet::default() };
        (is_above_sea && world.has_smooth_geography()).then(viewshed)
    }

    /// Whether `eye` is still near enough to see the same ground.
    pub fn holds_for(&self, eye: &Eye) -> bool {
        (eye.position - self.eye.position).norm() <= FARTHEST_MOVE
    }

    /// Finds out which of `blocks` are hidden, for [`Viewshed::hides`]. A window cannot redraw meanwhile, so every core
    /// takes a share.
    pub fn survey(&mut self, blocks: &[BlockId], world: &World) {
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let share = blocks.len().div_ceil(cores).max(1);
        let hidden: Vec<BlockId> = thread::scope(|scope| {
            let viewshed = &*self;
            let start = |blocks| scope.spawn(move || viewshed.hidden_among(blocks, world));
            let workers: Vec<_> = blocks.chunks(share).map(start).collect();
            workers.into_iter().flat_map(|worker| worker.join().expect("a survey does not panic")).collect()
        });
        self.hidden.extend(hidden);
    }

    fn hidden_among(&self, blocks: &[BlockId], world: &World) -> Vec<BlockId> {
        blocks.iter().copied().filter(|&block| !self.sees_block(block, SPLITS, world)).collect()
    }

    /// Whether any of the block is in sight. A circle around it also holds much of its neighbours, so one that is seen
    /// is split into quarters, up to `splits` times.
    fn sees_block(&self, block: BlockId, splits: u32, world: &World) -> bool {
        self.sees(block.up_at(0.5, 0.5), block.reach(), world)
            && (splits == 0 || (0..4).any(|quarter| self.sees_block(block.child(quarter), splits - 1, world)))
    }

    /// Whether the block has been surveyed, and found hidden.
    pub fn hides(&self, block: BlockId) -> bool {
        self.hidden.contains(&block)
    }

    /// Whether any ground within `reach` radii of the vertical `middle` is in sight.
    fn sees(&self, middle: DVec3, reach: f64, world: &World) -> bool {
        let eye = self.eye;
        let angle = middle.angle(&eye.up);
        // This is the circle's radius as an angle. One that holds the camera or its antipode lies in all directions.
        let spread = 2.0 * (reach / 2.0).asin();
        if angle <= spread || angle + spread >= PI {
            return true;
        }
        let nearest = step_at(eye.radius * (angle - spread)).floor() as usize;
        let farthest = step_at(eye.radius * (angle + spread)).ceil() as usize;

        let rays_per_radian = RAYS as f64 / TAU;
        let [azimuth, _] = bearing(eye.up, middle - eye.up);
        let half_width = (spread.sin() / angle.sin()).min(1.0).asin();
        let first_ray = ((azimuth.to_radians() - half_width) * rays_per_radian).floor() as isize;
        let last_ray = ((azimuth.to_radians() + half_width) * rays_per_radian).ceil() as isize;
        (first_ray..=last_ray).any(|index| {
            let mut ray = self.rays[index.rem_euclid(RAYS as isize) as usize].lock().expect("a survey does not panic");
            (nearest..=farthest).any(|step| ray.sees(step, &eye, world))
        })
    }
}

/// How many steps along a ray lead to this distance in metres.
fn step_at(distance: f64) -> f64 {
    (distance / FIRST_DISTANCE).max(1.0).log(STEP_GROWTH)
}

/// The ground in one direction.
struct Ray {
    /// Level at the camera.
    heading: DVec3,
    /// The rise over the run of the steepest line of sight so far.
    skyline: f64,
    /// For each step that has been walked.
    is_seen: Vec<bool>,
}

impl Ray {
    fn new(heading: DVec3) -> Self {
        Self { heading, skyline: f64::NEG_INFINITY, is_seen: Vec::new() }
    }

    /// Whether the ground at `step` may show over all that is nearer.
    fn sees(&mut self, step: usize, eye: &Eye, world: &World) -> bool {
        while self.is_seen.len() <= step {
            self.advance(eye, world);
        }
        self.is_seen[step]
    }

    /// Takes one more step. Doubt counts for being seen: the ground hides as if it were lower, and shows as if higher.
    fn advance(&mut self, eye: &Eye, world: &World) {
        let distance = FIRST_DISTANCE * STEP_GROWTH.powi(self.is_seen.len() as i32);
        let step_length = (STEP_GROWTH - 1.0) * distance;
        let (sine, cosine) = (distance / eye.radius).min(PI).sin_cos();
        let up = eye.up * cosine + self.heading * sine;
        let spacing = step_length / SAMPLES_PER_STEP;
        let geography = world.geography(up, spacing);
        let ground = world.ground_on(geography, up, spacing);
        let doubt = f64::from(world.detail) * straying(geography.relief.into(), step_length);

        let slope_to = |height: f64| {
            let from_centre = eye.radius + height.max(world.sea_level());
            (from_centre * cosine - eye.position.norm()) / (from_centre * sine)
        };
        self.is_seen.push(slope_to(ground + doubt) >= self.skyline);
        self.skyline = self.skyline.max(slope_to(ground - doubt));
    }
}

/// About how many metres the ground strays from the nearest of samples `step_length` apart, under this local `relief`.
fn straying(relief: f64, step_length: f64) -> f64 {
    const ON_PLAINS: f64 = 0.02;
    const PER_METRE_OF_RELIEF: f64 = 1.5e-4;
    (step_length * (ON_PLAINS + PER_METRE_OF_RELIEF * relief)).min(relief)
}
