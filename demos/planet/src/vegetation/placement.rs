//! The compute pass that decides what stands in each cell of the plots, culls it, and fills the lists of trees.

use groundup_common::graph::Graph;
use groundup_grass::{Wind, WindSettings};

use super::forest_view::{ForestView, Viewer};
use super::lists::TreeLists;
use super::plots::{self, PLOT_SIDE, Plot, SMALL_PLOT_SIDE};
use crate::context::Context;
use crate::lod::Patches;
use crate::surface::world::{Landscape, World};

/// The buffer of plots is never smaller than this, so that it seldom has to grow.
const LEAST_PLOT_CAPACITY: usize = 8192;

/// What the pass reads.
pub(super) struct Placement<'a> {
    pub ground: &'a Patches,
    pub plots: &'a [Plot],
    pub viewer: &'a Viewer<'a>,
    pub view: &'a ForestView,
    pub wind: &'a WindSettings,
}

impl Placement<'_> {
    /// Replaces what is in `lists`.
    pub fn fill(&self, graph: &mut Graph, context: &Context, lists: &TreeLists) {
        lists.clear(graph);
        self.append(graph, context, lists, "small plots", SMALL_PLOT_SIDE);
        self.append(graph, context, lists, "plots", PLOT_SIDE);
    }

    /// Adds what stands in the plots that need so many threads along each side. Their buffer gets this `name`.
    fn append(&self, graph: &mut Graph, context: &Context, lists: &TreeLists, name: &str, thread_side: u32) {
        let chosen: Vec<Plot> = self.plots.iter().filter(|plot| plot.thread_side() == thread_side).copied().collect();
        let plots = graph.buffer(name, self.plots.len().max(LEAST_PLOT_CAPACITY).next_power_of_two());
        graph.upload(&plots, &chosen);

        let mut pass = graph
            .compute("planet/vegetation/placement.comp")
            .define("CASTING", self.viewer.is_sun())
            .define("THREAD_SIDE", thread_side as i32);
        if let Viewer::Camera { gbuffer, .. } = self.viewer {
            pass = pass.read("z_buffer", gbuffer.depth());
        }
        pass.with(self.ground)
            .uniforms(self.view)
            .uniforms(&context.view)
            .uniforms(&Wind::new(self.wind, context.local.place, context.frame.time))
            .set("seed", context.world.seed)
            .set("density_scale", density_scale(context.world))
            .set("boulder_chance", boulder_chance(context.world))
            .set("sea_level", shoreline(context.world))
            .set("plot_count", chosen.len() as u32)
            .read_buffer("Plots", &plots)
            .write_buffer("Counts", &lists.counts)
            .store("trees", &lists.trees)
            .dispatch_3d([thread_side, thread_side, chosen.len() as u32]);
    }
}

/// Thins out the cells of a body on which they are smaller than on Earth, so that a hectare holds no more.
fn density_scale(world: &World) -> f32 {
    const EARTH_CELL_METRES: f64 = 9.5;

    (plots::tree_cell_metres(world.cube_sphere) / EARTH_CELL_METRES).powi(2).min(1.0) as f32
}

/// The share of cells on open ground that hold a boulder.
fn boulder_chance(world: &World) -> f32 {
    const AMONG_PLANTS: f32 = 0.002;
    const ON_BARREN_GROUND: f32 = 0.22;

    if world.landscape == Landscape::Continents { AMONG_PLANTS } else { ON_BARREN_GROUND }
}

/// The height in metres at which the land ends. The floor of an ocean stays bare even when its water is switched off.
fn shoreline(world: &World) -> f32 {
    let sea_level = world.sea_level() as f32;
    if world.landscape == Landscape::Continents { sea_level.max(0.0) } else { sea_level }
}
