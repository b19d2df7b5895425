//! Method 5: a path tracer to judge the others by. It converges over many frames, and starts again at any change.

use groundup_common::gl::{Blend, Format, Texture, TextureSpec};
use groundup_common::graph::Graph;
use groundup_common::math::IVec2;

use crate::{Rays, Scene};

/// Paths in a frame, over all pixels. Long draws make Windows reset the GPU.
const PATHS_PER_FRAME: u32 = 200_000;
/// And for one pixel: llvmpipe stops a shader after 65 535 turns of its loops.
const MAX_PATHS_PER_PIXEL: u32 = 16;
/// Steps of the march that finds the light which has bounced once.
const STEPS: i32 = 40;
/// Pixels pool their paths in squares of which about this many fit the picture's height.
const POOLS: u32 = 36;

/// The running mean of the paths traced so far.
#[derive(Default)]
pub struct PathTracer {
    /// Of the scattered light and of the light on the ground.
    means: Option<[Texture; 2]>,
    /// The scene and the generation of the shaders that the means are for.
    subject: Option<(Scene, u64)>,
    own_paths: u32,
    pooled_paths: u32,
}

impl PathTracer {
    /// The number of paths behind each pixel so far, counting those that its neighbours lend it.
    pub fn paths(&self) -> u32 {
        self.pooled_paths
    }

    /// Traces some more paths, unless each pixel has `goal` already.
    pub fn render(&mut self, graph: &mut Graph, scene: &Scene, goal: u32) -> Rays {
        let (size, subject) = (scene.view.pixels(), (*scene, graph.shaders().generation()));
        if self.subject.replace(subject) != Some(subject) {
            self.own_paths = 0;
        }
        self.means.take_if(|means| means[0].size() != size);
        let spec = TextureSpec::new(Format::Rgba32F, size);
        let means = self.means.get_or_insert_with(|| {
            ["paths-scattered", "paths-ground-light"].map(|name| Texture::new(graph.gpu(), name, spec))
        });

        let reach = size[1] / POOLS / 2;
        let pool = (2 * reach + 1).pow(2);
        let wanted = goal.div_ceil(pool).saturating_sub(self.own_paths);
        let count = (PATHS_PER_FRAME / (size[0] * size[1])).clamp(1, MAX_PATHS_PER_PIXEL).min(wanted);
        if count > 0 {
            let pass = graph.fullscreen("atmosphere/reference.frag").with(scene).blend(Blend::Over);
            pass.set("first_path", self.own_paths as i32)
                .set("path_count", count as i32)
                .target(&means[0])
                .write(&means[1]);
            self.own_paths += count;
        }
        self.pooled_paths = self.own_paths * pool;

        let once = Rays::new(graph, "once", Format::Rgba32F, size);
        once.fill(
            graph
                .fullscreen("atmosphere/march.frag")
                .named("atmosphere/reference")
                .with(scene)
                .set("steps", STEPS)
                .cached(),
        );
        let mut smooth = |name, [scattered, ground_light]: [&Texture; 2], axis, once_share: f32| {
            let smoothed = Rays::new(graph, name, Format::Rgba16F, size);
            let pass = graph
                .fullscreen("atmosphere/reference_smooth.frag")
                .with(scene)
                .read("once_scattered", &once.0[0])
                .read("once_transmittance", &once.0[1])
                .read("once_ground_light", &once.0[2])
                .read("noisy_scattered", scattered)
                .read("noisy_ground_light", ground_light)
                .set("axis", axis)
                .set("reach", reach as i32)
                .set("once_share", once_share);
            smoothed.fill(pass.cached());
            smoothed
        };
        let rows = smooth("pooled", means.each_ref(), IVec2::x(), 0.0);
        smooth("reference", [&rows.0[0], &rows.0[2]], IVec2::y(), 1.0)
    }
}
