//! The planet as a function: the height of the ground under any point, and where to find a kind of ground.

use groundup_common::math::DVec3;
use groundup_common::random::hash;

use crate::geography::{self, Geography};
use crate::octave::point_under;
use crate::place::travel;
use crate::relief;
use crate::world_map::WorldMap;

/// A spacing at which every octave shows.
const FULL_DETAIL: f64 = 0.05;
/// What generated geography stays within, in metres.
const GENERATED_RANGE: [f32; 2] = [-4600.0, 4400.0];
/// The most that full detail adds to or takes from geography, in metres.
const MAX_DETAIL: f32 = 6000.0;

/// Everything that decides the shape of the ground.
pub struct World {
    pub(crate) map: Option<WorldMap>,
    pub(crate) seed: u32,
    pub(crate) detail: f32,
    pub(crate) water: bool,
    geography_range: [f32; 2],
}

impl World {
    pub(crate) fn new(map: Option<WorldMap>, seed: u32) -> Self {
        let geography_range = map.as_ref().map_or(GENERATED_RANGE, |map| {
            // Cubic interpolation overshoots its samples.
            let [low, high] = map.elevation.range();
            [low - 0.1 * (high - low), high + 0.1 * (high - low)]
        });
        // Halved, so that the small numbers which tell the noises apart can be added without overflow.
        Self { map, seed: hash(seed) / 2, detail: 1.0, water: true, geography_range }
    }

    /// The height of the ground or the sea floor under the vertical `up`, in metres above sea level.
    pub fn ground(&self, up: DVec3) -> f64 {
        self.smoothed_ground(up, FULL_DETAIL)
    }

    /// The height of what is drawn under `up`: the ground, or the sea.
    pub(crate) fn surface(&self, up: DVec3) -> f64 {
        self.ground(up).max(self.sea_level())
    }

    /// The ground without what is too fine for samples `spacing` metres apart.
    pub(crate) fn smoothed_ground(&self, up: DVec3, spacing: f64) -> f64 {
        let geography = self.geography(up, spacing);
        relief::height(geography, point_under(up), up.cast(), spacing as f32, self.detail, self.seed).into()
    }

    pub(crate) fn geography(&self, up: DVec3, spacing: f64) -> Geography {
        match &self.map {
            Some(map) => map.geography(up),
            None => geography::generated(point_under(up), spacing as f32, self.seed),
        }
    }

    /// Without water, this is below any ground.
    pub(crate) fn sea_level(&self) -> f64 {
        if self.water { 0.0 } else { -2e6 }
    }

    /// No ground lies below the first of these heights or above the second.
    pub(crate) fn ground_range(&self) -> [f64; 2] {
        let ([low, high], detail) = (self.geography_range, MAX_DETAIL * self.detail);
        [low - detail, high + detail].map(f64::from)
    }

    /// The same for the ground and the sea together.
    pub(crate) fn surface_range(&self) -> [f64; 2] {
        self.ground_range().map(|height| height.max(self.sea_level()))
    }

    /// A vertical near `up` that `suits`: the first on a spiral that widens until it has covered the planet.
    pub(crate) fn search(up: DVec3, suits: impl Fn(DVec3) -> bool) -> Option<DVec3> {
        const GOLDEN_ANGLE: f64 = 137.507_764;
        const STEPS: i32 = 6000;
        let distance = |step| 20e6 * (f64::from(step) / f64::from(STEPS)).powi(4);
        (0..STEPS).map(|step| travel(up, GOLDEN_ANGLE * f64::from(step), distance(step))).find(|&place| suits(place))
    }
}
