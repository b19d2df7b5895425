//! Names programs before any pass needs them, so that they can be compiled ahead.

use std::collections::{BTreeMap, HashSet};

use super::sources::Sources;
use super::{FULLSCREEN_VERTEX_SHADER, Recipe};
use crate::gl::{Gpu, Stage};

/// The values that each define may have, by its name.
type Choices = BTreeMap<&'static str, Vec<i32>>;

/// The programs that later frames may need, the most urgent first. Each is compiled once for every combination of the
/// values of those defines that its shaders read. Naming a program twice is harmless.
pub struct ProgramList {
    gpu: Gpu,
    choices: Choices,
    /// Each program's stages, with the choices that held when it was named.
    programs: Vec<(Recipe, Choices)>,
}

impl ProgramList {
    pub(super) fn new(gpu: &Gpu) -> Self {
        Self { gpu: gpu.clone(), choices: Choices::new(), programs: Vec::new() }
    }

    /// The context that will compile them.
    pub fn gpu(&self) -> &Gpu {
        &self.gpu
    }

    /// Says which values a define may have in the programs that are named from here on.
    pub fn define<T: Into<i32>>(&mut self, name: &'static str, values: impl IntoIterator<Item = T>) -> &mut Self {
        self.choices.insert(name, values.into_iter().map(Into::into).collect());
        self
    }

    /// Runs `name_programs`, and then forgets its defines, whose names may mean something else in other shaders.
    pub fn scope(&mut self, name_programs: impl FnOnce(&mut Self)) {
        let outer = self.choices.clone();
        name_programs(self);
        self.choices = outer;
    }

    /// Names the program of a [full-screen pass](crate::graph::Graph::fullscreen).
    pub fn fullscreen(&mut self, fragment: &str) {
        self.raster(FULLSCREEN_VERTEX_SHADER, fragment);
    }

    /// Names the program of a [compute pass](crate::graph::Graph::compute).
    pub fn compute(&mut self, shader: &str) {
        self.add(&[(Stage::Compute, shader)]);
    }

    /// Names the program of a [pass that draws geometry](crate::graph::Graph::raster).
    pub fn raster(&mut self, vertex: &str, fragment: &str) {
        self.add(&[(Stage::Vertex, vertex), (Stage::Fragment, fragment)]);
    }

    /// The same with a geometry shader.
    pub fn raster_with_geometry(&mut self, vertex: &str, geometry: &str, fragment: &str) {
        self.add(&[(Stage::Vertex, vertex), (Stage::Geometry, geometry), (Stage::Fragment, fragment)]);
    }

    fn add(&mut self, stages: &[(Stage, &str)]) {
        let stages = stages.iter().map(|&(stage, path)| (stage, path.to_owned())).collect();
        self.programs.push((Recipe { stages, defines: Vec::new() }, self.choices.clone()));
    }

    /// The [key](Sources::key) of every variant, once.
    pub(super) fn keys(&self, sources: &mut Sources) -> Vec<Recipe> {
        let mut keys = Vec::new();
        for (program, choices) in &self.programs {
            let mut variants = vec![program.clone()];
            for (&name, values) in choices.iter().filter(|(name, _)| sources.is_read(program, name)) {
                variants = variants.iter().flat_map(|variant| with_each(variant, name, values)).collect();
            }
            keys.extend(variants);
        }
        without_repeats(keys)
    }
}

/// A copy of `recipe` for each value of one more define.
fn with_each(recipe: &Recipe, name: &'static str, values: &[i32]) -> impl Iterator<Item = Recipe> {
    values.iter().map(move |&value| {
        let mut variant = recipe.clone();
        variant.defines.push((name, value));
        variant
    })
}

pub(super) fn without_repeats(mut keys: Vec<Recipe>) -> Vec<Recipe> {
    let mut seen = HashSet::new();
    keys.retain(|key| seen.insert(key.clone()));
    keys
}
