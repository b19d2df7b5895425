//! Prepares what the sea mirrors: the hierarchical depth buffer for screen-space reflections, and behind those the
//! environment capture and the panorama of the clouds.

use groundup_common::gl::{Sampling, Texture};
use groundup_common::graph::{Graph, Inputs, Pass};
use strum::{IntoStaticStr, VariantArray};

use super::environment_capture::EnvironmentCapture;
use super::occlusion::SeaWork;
use super::{Land, hierarchical_depth};
use crate::context::Context;
use crate::lighting::cloud_panorama::CloudPanorama;
use crate::lod::Quadtree;

/// From higher than this the sea mirrors only the mean of the sky. `reflection.glsl` has faded the capture out by then.
const CEILING_METRES: f64 = 9000.0;

/// How hard the sea looks for its reflections on the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray, IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub(super) enum ReflectionQuality {
    Off,
    Low,
    Medium,
    High,
}

impl ReflectionQuality {
    /// The most steps that a ray may take on the screen, if rays are traced at all.
    pub(super) fn max_steps(self) -> Option<i32> {
        match self {
            Self::Off => None,
            Self::Low => Some(20),
            Self::Medium => Some(36),
            Self::High => Some(96),
        }
    }
}

/// What `shaders/planet/ocean/reflection.glsl` reads.
pub(super) struct Reflection<'a> {
    screen_space: Option<ScreenSpace>,
    capture: &'a EnvironmentCapture,
    /// Whether the camera is low enough for the sea to mirror its surroundings.
    is_under_ceiling: bool,
    clouds: Option<&'a CloudPanorama>,
    /// Whether rays may be random, because temporal anti-aliasing will average them.
    is_jittered: bool,
}

/// What screen-space reflections need.
struct ScreenSpace {
    max_steps: i32,
    hierarchical_depth: Texture,
}

/// Brings the capture up to date and builds the hierarchical depth buffer, as far as this frame needs them.
pub(super) fn prepare<'a>(
    graph: &mut Graph,
    context: &Context,
    quadtree: &mut Quadtree,
    capture: &'a mut EnvironmentCapture,
    land: &'a Land,
    work: &SeaWork,
    quality: ReflectionQuality,
) -> Reflection<'a> {
    let mut screen_space = None;
    let is_under_ceiling = context.altitude() < CEILING_METRES;
    if is_under_ceiling {
        capture.refresh(graph, context, quadtree, land.atmosphere);
        if let Some(max_steps) = quality.max_steps() {
            let hierarchical_depth = hierarchical_depth::build(graph, land.z_buffer, &work.depth_levels);
            screen_space = Some(ScreenSpace { max_steps, hierarchical_depth });
        }
    }
    Reflection {
        screen_space,
        capture,
        is_under_ceiling,
        clouds: land.clouds.as_ref(),
        is_jittered: context.is_antialiased,
    }
}

impl Inputs for Reflection<'_> {
    fn bind<'g, K>(&self, pass: Pass<'g, K>) -> Pass<'g, K> {
        let mut pass = pass
            .define("REFLECTION_STEPS", self.screen_space.as_ref().map_or(0, |screen_space| screen_space.max_steps))
            .define("PANORAMA", self.clouds.is_some())
            .define("SURROUNDINGS", self.is_under_ceiling)
            .with(self.capture)
            .set("ray_jitter", f32::from(self.is_jittered));
        if let Some(screen_space) = &self.screen_space {
            pass = pass.read("hierarchical_depth", &screen_space.hierarchical_depth);
        }
        if let Some(clouds) = self.clouds {
            pass = pass
                .sample("cloud_panorama", &clouds.colors, Sampling::Cylinder)
                .set("panorama_strength", clouds.strength);
        }
        pass
    }
}
