//! The smooth planet behind the air: its map, its sea, and the suns and stars around it.

use groundup_atmosphere::{MAX_SUNS, OpticalLengths, Rays, Scene};
use groundup_common::gl::{Format, Look, Region, Sampling, Texture, TextureSpec};
use groundup_common::graph::Graph;
use groundup_common::math::{Vec2, Vec4};

use super::settings::{AtmosphereSettings, Preset};

/// Tiles of ripples that pass in a second.
const DRIFT: f64 = 0.008;

pub struct Backdrop {
    pub z_buffer: Texture,
    map: Texture,
    ripples: Texture,
    sea_level_suns: [Vec4; MAX_SUNS],
    drift: Vec2,
}

impl Backdrop {
    pub fn new(
        graph: &mut Graph,
        scene: &Scene,
        table: &OpticalLengths,
        settings: &AtmosphereSettings,
        seed: u32,
        time: f64,
    ) -> Self {
        let z_buffer = graph.image("z-buffer", Format::Depth32F, scene.view.pixels());
        graph.raster("lib/fullscreen.vert", "atmosphere/depth.frag").with(scene).target(&z_buffer).clear().draw(0..3);
        let map = graph.image("surface", Format::Rgba8, [graph.affordable(1024); 2]);
        let sea_level = if settings.preset == Preset::Mars { -9.0 } else { 0.08 };
        let pass = graph.fullscreen("atmosphere/surface.frag").set("albedo", scene.air.ground_albedo);
        pass.set("seed", seed).set("sea_level", sea_level).cached().write(&map);
        let ripples = graph.texture(
            "ripples",
            TextureSpec::new(Format::Rgba16F, [graph.affordable(512); 2]).mipmapped().look(Look::Signed),
        );
        graph.fullscreen("atmosphere/ripples.frag").cached().write(&ripples);

        let mut sea_level_suns = [Vec4::zeros(); MAX_SUNS];
        for (light, sun) in sea_level_suns.iter_mut().zip(scene.sky.suns()) {
            *light = table.sunlight(&scene.air, 0.0, sun.direction.y).component_mul(&sun.illuminance).push(0.0);
        }
        let drift = Vec2::new(-(time * DRIFT).fract() as f32, 0.0);
        Self { z_buffer, map, ripples, sea_level_suns, drift }
    }

    pub fn behind(&self, graph: &mut Graph, scene: &Scene, rays: &Rays, name: &str) -> Texture {
        let light = graph.image(name, Format::Rgba16F, scene.view.pixels());
        for region in [Region::Background, Region::Foreground] {
            graph
                .fullscreen("atmosphere/compose.frag")
                .define("GROUND", region == Region::Foreground)
                .only(region, &self.z_buffer)
                .with(scene)
                .with(rays)
                .read("surface_map", &self.map)
                .sample("ripples", &self.ripples, Sampling::Repeat)
                .set("sea_level_suns", self.sea_level_suns)
                .set("drift", self.drift)
                .write(&light);
        }
        light
    }
}
