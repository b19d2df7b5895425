//! Method 5: a path tracer to judge the others by. It converges over many frames, and starts again at any change.
//! Only multiple scattering is traced. Single scattering is marched, which leaves no noise, and is added at the end.

use groundup_common::gl::{Blend, Format, Texture, TextureSpec};
use groundup_common::graph::Graph;
use groundup_common::math::{IVec2, Size};

use crate::{Rays, Scene, march};

/// Paths in a frame, over all pixels. Long draws make Windows reset the GPU, so a picture with more pixels than
/// this is traced in bands.
const PATHS_PER_FRAME: u32 = 200_000;
/// The most paths in a frame for one pixel: llvmpipe stops a shader after 65 535 turns of its loops.
const MAX_PATHS_PER_PIXEL: u32 = 16;
/// Steps along each ray of the march that finds the single scattering.
const SINGLE_SCATTERING_STEPS: u32 = 40;
/// Pixels pool their paths in squares, of which about this many fit the picture's height.
const POOLS_PER_HEIGHT: u32 = 36;
/// Neighbours that the pooling reads in one band of the picture.
const NEIGHBOURS_PER_BAND: u32 = 50_000_000;

/// The running mean of the paths traced so far.
#[derive(Default)]
pub struct PathTracer {
    means: Option<MultipleScattering>,
    /// What the means are a picture of.
    subject: Option<Subject>,
    /// Paths that each pixel has traced itself.
    own_paths: u32,
    /// Those, and the paths that its neighbours lend it.
    pooled_paths: u32,
}

/// Everything that makes the tracer start again when it changes.
#[derive(PartialEq)]
struct Subject {
    scene: Scene,
    /// Changes when a shader is reloaded.
    shader_generation: u64,
}

/// The light that has bounced more than once, for each pixel.
#[derive(Clone)]
struct MultipleScattering {
    in_scattering: Texture,
    ground_irradiance: Texture,
}

impl PathTracer {
    /// The number of paths behind each pixel so far, counting those that its neighbours lend it.
    pub fn paths(&self) -> u32 {
        self.pooled_paths
    }

    /// Traces some more paths, unless each pixel has `goal` already.
    pub fn render(&mut self, graph: &mut Graph, scene: &Scene, goal: u32) -> Rays {
        self.restart_if_changed(graph, scene);
        let means = self.means_of_size(graph, scene.view.pixels());
        self.trace_more_paths(graph, scene, &means, goal);

        let single = march_single_scattering(graph, scene);
        let rows = pool(graph, scene, &means, &single, ALONG_ROWS);
        let rows = MultipleScattering { in_scattering: rows.in_scattering, ground_irradiance: rows.ground_irradiance };
        pool(graph, scene, &rows, &single, ALONG_COLUMNS)
    }

    /// The means need no clearing: the first paths are blended in with full weight, and so replace them.
    fn restart_if_changed(&mut self, graph: &Graph, scene: &Scene) {
        let subject = Some(Subject { scene: *scene, shader_generation: graph.shaders().generation() });
        if self.subject != subject {
            self.subject = subject;
            self.own_paths = 0;
        }
    }

    /// The images of the running means, made anew if the picture's size has changed.
    fn means_of_size(&mut self, graph: &Graph, size: Size) -> MultipleScattering {
        if let Some(means) = &self.means
            && means.in_scattering.size() == size
        {
            return means.clone();
        }
        let spec = TextureSpec::new(Format::Rgba32F, size);
        let means = MultipleScattering {
            in_scattering: Texture::new(graph.gpu(), "paths-in-scattering", spec),
            ground_irradiance: Texture::new(graph.gpu(), "paths-ground-irradiance", spec),
        };
        self.means = Some(means.clone());
        means
    }

    /// Blends as many paths into the means as a frame has time for, up to `goal` for each pool.
    fn trace_more_paths(&mut self, graph: &mut Graph, scene: &Scene, means: &MultipleScattering, goal: u32) {
        let [width, height] = scene.view.pixels();
        let pixels_per_pool = (2 * pool_radius(scene) + 1).pow(2);
        let missing = goal.div_ceil(pixels_per_pool).saturating_sub(self.own_paths);
        let allowed = (PATHS_PER_FRAME / (width * height)).clamp(1, MAX_PATHS_PER_PIXEL);
        let count = missing.min(allowed);
        if count > 0 {
            graph
                .fullscreen("atmosphere/reference.frag")
                .with(scene)
                .set("first_path", self.own_paths as i32)
                .set("path_count", count as i32)
                .blend(Blend::Over)
                .target(&means.in_scattering)
                .write_in_bands(&means.ground_irradiance, PATHS_PER_FRAME / count);
        }
        self.own_paths += count;
        self.pooled_paths = self.own_paths * pixels_per_pool;
    }
}

/// Method 3's shader, with ozone and with many steps.
fn march_single_scattering(graph: &mut Graph, scene: &Scene) -> Rays {
    let rays = Rays::new(graph, "single", Format::Rgba32F, scene.view.pixels());
    let pass = graph
        .fullscreen("atmosphere/march.frag")
        .named("atmosphere/reference")
        .with(scene)
        .set("steps", SINGLE_SCATTERING_STEPS as i32)
        .cached();
    rays.fill_in_bands(pass, march::pixels_per_band(scene, SINGLE_SCATTERING_STEPS));
    rays
}

/// Pixels from the middle of a pool to its edge.
fn pool_radius(scene: &Scene) -> u32 {
    let [_, height] = scene.view.pixels();
    height / POOLS_PER_HEIGHT / 2
}

/// One of the two runs of the separable filter that pools the paths.
struct PoolingRun {
    /// The start of the names of its images.
    name: &'static str,
    /// One pixel in the direction that it filters along.
    axis: IVec2,
    /// How much of the single scattering it adds.
    single_share: f32,
}

const ALONG_ROWS: PoolingRun = PoolingRun { name: "pooled", axis: IVec2::new(1, 0), single_share: 0.0 };
const ALONG_COLUMNS: PoolingRun = PoolingRun { name: "reference", axis: IVec2::new(0, 1), single_share: 1.0 };

/// Averages the `noisy` light over neighbouring pixels.
fn pool(graph: &mut Graph, scene: &Scene, noisy: &MultipleScattering, single: &Rays, run: PoolingRun) -> Rays {
    let pooled = Rays::new(graph, run.name, Format::Rgba16F, scene.view.pixels());
    let pass = graph
        .fullscreen("atmosphere/reference_smooth.frag")
        .with(scene)
        .read("single_in_scattering", &single.in_scattering)
        .read("single_transmittance", &single.transmittance)
        .read("single_ground_irradiance", &single.ground_irradiance)
        .read("noisy_in_scattering", &noisy.in_scattering)
        .read("noisy_ground_irradiance", &noisy.ground_irradiance)
        .set("axis", run.axis)
        .set("radius", pool_radius(scene) as i32)
        .set("single_share", run.single_share)
        .cached();
    let neighbours_per_pixel = 2 * pool_radius(scene) + 1;
    pooled.fill_in_bands(pass, NEIGHBOURS_PER_BAND / neighbours_per_pixel);
    pooled
}
