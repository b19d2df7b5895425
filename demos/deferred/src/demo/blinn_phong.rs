//! The lighting pass: shades the G-buffer with Blinn-Phong and the other shading models, over a backdrop.

use groundup_common::gl::{Format, Region, Texture};
use groundup_common::graph::{Compute, Graph, Pass};
use groundup_common::math::Vec3;
use groundup_deferred::lights::LightTiles;
use groundup_deferred::{Area, GBuffer, Maps, Shading, ShadingSettings};

use super::settings::DeferredSettings;
use super::shading_models::ModelTable;
use super::stage::Stage;

/// What lighting a frame takes, whichever pixels are then shaded.
pub struct LightingPass<'a> {
    gbuffer: &'a GBuffer,
    tiles: &'a LightTiles,
    models: &'a ModelTable,
    area: Area,
    ambient: Vec3,
    light_culling: bool,
    /// Whether pixels must also agree in metalness and shininess to be interpolated.
    compares_reflection: bool,
    /// The factor on the light before tone mapping.
    pub exposure: f32,
}

impl<'a> LightingPass<'a> {
    /// Gathers the inputs. Nothing is recorded yet.
    pub fn new(
        gbuffer: &'a GBuffer,
        tiles: &'a LightTiles,
        models: &'a ModelTable,
        area: Area,
        stage: &Stage,
        settings: &DeferredSettings,
    ) -> Self {
        Self {
            gbuffer,
            tiles,
            models,
            area,
            ambient: stage.ambient(),
            light_culling: settings.light_culling,
            compares_reflection: stage.shows_maps(Maps::vary_reflection),
            exposure: settings.post.exposure.exp2(),
        }
    }

    /// Returns the linear light, in a new image of this name. `shading` decides at which pixels the shader runs.
    pub fn run(&self, graph: &mut Graph, name: &str, shading: &mut Shading, settings: &ShadingSettings) -> Texture {
        let z_buffer = self.gbuffer.depth();
        let light = graph.image(name, Format::Rgba16F, z_buffer.size());
        graph.fullscreen("deferred/backdrop.frag").only(Region::Background, z_buffer).write(&light);
        shading.apply(graph, settings, &light, self.area, |graph| self.start_shader(graph));
        self.gbuffer.add_emission(graph, &light);
        light
    }

    /// Starts a pass of the shading function, with its inputs.
    fn start_shader<'g>(&self, graph: &'g mut Graph) -> Pass<'g, Compute> {
        let mut pass = graph
            .compute("deferred/blinn_phong.comp")
            .with(self.gbuffer)
            .with(self.tiles)
            .with(self.models)
            .set("ambient", self.ambient)
            .set("exposure", self.exposure);
        if self.compares_reflection {
            pass = pass.define("COMPARE_REFLECTION", true);
        }
        if self.light_culling { pass } else { pass.define("ALL_LIGHTS", true) }
    }
}
