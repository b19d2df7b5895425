//! Method 4, after Hillaire, *A Scalable and Production Ready Sky and Atmosphere Rendering Technique* (2020).
//! Every pass here is cached: three tables change only with the air, and the fourth with the suns and the
//! observer's place, but not with where they look.

use std::f64::consts::PI;

use groundup_common::gl::{Format, Shape, Texture, TextureSpec};
use groundup_common::graph::{Graph, Inputs, Pass};
use groundup_common::math::{Size, Vec2};
use groundup_common::settings::Quality;

use crate::{Air, Rays, Scene, Sky};

/// As in `shaders/atmosphere/multiscatter.glsl`.
const SLICES: u32 = 16;

/// Everything that `shaders/atmosphere/multiscatter.glsl` reads, as [`Inputs`].
pub struct Tables {
    air: Air,
    sky: Sky,
    transmittance: Texture,
    multiple: Texture,
    irradiance: Texture,
    aerial: Texture,
    extinction: Texture,
}

impl Tables {
    /// Records the passes that keep the tables up to date.
    pub fn new(graph: &mut Graph, air: &Air, sky: &Sky, quality: Quality) -> Self {
        let transmittance = transmittance(graph, air, "transmittance-table", [256, 64]);

        let multiple = graph.image("multiple-table", Format::Rgba16F, [64, 32]);
        let pass = graph.compute("atmosphere/multiple.comp").uniforms(air).read("transmittance_table", &transmittance);
        pass.store("table", &multiple).cached().dispatch(multiple.size());

        let irradiance = graph.image("irradiance-table", Format::Rgba16F, [64, 16]);
        let pass =
            graph.compute("atmosphere/irradiance.comp").uniforms(air).read("transmittance_table", &transmittance);
        pass.read("multiple_table", &multiple).store("table", &irradiance).cached().dispatch(irradiance.size());

        let (size, suns) = (quality.pick([96, 96], [160, 160], [256, 256]), sky.suns().len().max(1) as u32);
        let aerial =
            graph.texture("aerial-table", TextureSpec::new(Format::Rgba16F, size).shape(Shape::Volume(SLICES * suns)));
        let extinction = graph.image("extinction-table", Format::Rgba16F, [SLICES, size[1]]);
        graph
            .compute("atmosphere/aerial.comp")
            .uniforms(air)
            .with(sky)
            .set("angles", angles(air, sky))
            .read("transmittance_table", &transmittance)
            .read("multiple_table", &multiple)
            .set("steps_per_slice", quality.pick(2, 3, 5))
            .store("aerial", &aerial)
            .store("extinctions", &extinction)
            .cached()
            .dispatch_3d([size[0], size[1], suns]);
        Self { air: *air, sky: *sky, transmittance, multiple, irradiance, aerial, extinction }
    }

    /// The tables of a world of `radius` kilometres that has no air. They cost nothing to keep up to date.
    pub fn vacuum(graph: &mut Graph, radius: f32, sky: &Sky) -> Self {
        let (rayleigh_scattering, mie_scattering, mie_extinction, ozone_absorption) = Default::default();
        let air = Air { rayleigh_scattering, mie_scattering, mie_extinction, ozone_absorption, radius, ..Air::earth() };
        let transmittance = transmittance(graph, &air, "clear-table", [2, 2]);
        let [multiple, irradiance, extinction] = [(); 3].map(|()| graph.image("empty-table", Format::Rgba16F, [2, 2]));
        let aerial = graph.texture("empty-volume", TextureSpec::new(Format::Rgba16F, [4, 4]).shape(Shape::Volume(2)));
        Self { air, sky: *sky, transmittance, multiple, irradiance, aerial, extinction }
    }
}

fn transmittance(graph: &mut Graph, air: &Air, name: &str, size: Size) -> Texture {
    let table = graph.image(name, Format::Rgba16F, size);
    graph.compute("atmosphere/transmittance.comp").uniforms(air).store("table", &table).cached().dispatch(size);
    table
}

/// From straight down to the horizon, and to the last direction that has any air.
fn angles(air: &Air, sky: &Sky) -> Vec2 {
    let [radius, thickness, altitude] = [air.radius, air.thickness, sky.altitude()].map(f64::from);
    let grazing = |height: f64| if altitude > height { ((radius + height) / (radius + altitude)).asin() } else { PI };
    Vec2::new(grazing(0.0) as f32, grazing(thickness) as f32)
}

impl Inputs for Tables {
    fn bind<'g, K>(&self, pass: Pass<'g, K>) -> Pass<'g, K> {
        pass.uniforms(&self.air)
            .with(&self.sky)
            .set("angles", angles(&self.air, &self.sky))
            .read("transmittance_table", &self.transmittance)
            .read("multiple_table", &self.multiple)
            .read("irradiance_table", &self.irradiance)
            .read("aerial_table", &self.aerial)
            .read("extinction_table", &self.extinction)
    }
}

/// Reads the tables for each pixel.
pub fn render(graph: &mut Graph, scene: &Scene, quality: Quality) -> Rays {
    let tables = Tables::new(graph, &scene.air, &scene.sky, quality);
    let rays = Rays::new(graph, "multiscatter", Format::Rgba16F, scene.view.pixels());
    rays.fill(graph.fullscreen("atmosphere/multiscatter.frag").with(&tables).uniforms(&scene.view));
    rays
}
