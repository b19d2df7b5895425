//! One frame of the demo, from top to bottom.

use groundup_atmosphere::Scene;
use groundup_common::app::Frame;
use groundup_common::gl::Texture;
use groundup_common::graph::{Average, Graph};
use groundup_common::post::Post;

use super::compare;
use super::compose::Backdrop;
use super::methods::Methods;
use super::settings::{AtmosphereSettings, Compare};

/// What drawing keeps from one frame to the next.
#[derive(Default)]
pub struct Renderer {
    pub methods: Methods,
    /// The mean relative error between the two methods that are compared.
    pub mean_error: Average,
    post: Post,
    /// For the planet's map.
    seed: u32,
}

impl Renderer {
    pub fn new(seed: u32) -> Self {
        Self { seed, ..Self::default() }
    }

    /// Computes the air, puts it in front of the planet and the stars, and returns the final picture.
    pub fn frame(&mut self, graph: &mut Graph, settings: &AtmosphereSettings, frame: &Frame) -> Texture {
        let post = settings.effective_post();
        let view = self.post.view(&settings.camera(), &post, frame);
        let scene = Scene { air: settings.air(), sky: settings.sky(), view };
        graph.group("The planet and the stars");
        let optical_lengths = self.methods.optical_lengths(graph, &scene.air);
        let backdrop = Backdrop::new(graph, &scene, optical_lengths, settings.preset, self.seed, frame.time);

        graph.group("Scattering");
        let rays = self.methods.render(graph, &scene, settings, frame);
        graph.group("Composition");
        let name = if settings.compare == Compare::Split { "left" } else { "hdr" };
        let mut hdr = backdrop.compose(graph, &scene, &rays, name);

        if settings.compare != Compare::Off {
            graph.group("Comparison");
            let other_rays = self.methods.render_other(graph, &scene, settings, frame, rays);
            let other = backdrop.compose(graph, &scene, &other_rays, "other");
            let error = compare::error(graph, &hdr, &other, &mut self.mean_error);
            if settings.compare == Compare::Error {
                // The usual picture is finished too, so that `--pass` finds its images.
                self.post.finish(graph, &hdr, &backdrop.z_buffer, &view, &post, frame);
                return error;
            }
            hdr = compare::split(graph, &hdr, &other, settings.split);
        }
        graph.group("From light to picture");
        self.post.finish(graph, &hdr, &backdrop.z_buffer, &view, &post, frame)
    }
}
