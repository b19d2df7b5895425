//! Lights the G-buffer with the sun, the moon and the sky, and looks at it through the air.

use groundup_atmosphere::{Air, Sky, Sun, multiscatter::Tables};
use groundup_common::gbuffer::GBuffer;
use groundup_common::gl::{Format, Region, Texture};
use groundup_common::graph::Graph;
use groundup_common::math::{DVec3, Rotation, Vec3, smoothstep};
use groundup_deferred::{Area, Shading};
use strum::{IntoStaticStr, VariantArray};

use crate::lattice::RADIUS;
use crate::scene::Scene;
use crate::shadows::ShadowMaps;

/// How surfaces reflect the sun.
#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray, IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub(crate) enum Model {
    Pbr,
    Phong,
    Flat,
}

/// Moonlight as a share of sunlight. It is far brighter and bluer than in nature, as it is in films, because a
/// screen cannot show what a night-adapted eye sees.
const MOONLIGHT: Vec3 = Vec3::new(0.0009, 0.0013, 0.002);
/// The moon stands this many radians east of the point opposite the sun.
const MOON_LAG: f64 = 0.5;

pub(crate) fn atmosphere(graph: &mut Graph, scene: &Scene) -> Tables {
    let (up, to_sun, settings) = (scene.up(), scene.to_sun, scene.settings);
    let mut air = Air::earth().with_screen_red();
    air.mie_scattering *= settings.haze;
    air.mie_extinction *= settings.haze;

    let mut lights = vec![Sun::towards(to_sun.cast())];
    // By day the moon's light would cost as much as the sun's and show nowhere.
    let night = 1.0 - smoothstep(-0.05, 0.05, up.dot(&to_sun) as f32);
    if night > 0.0 {
        let to_moon = Rotation::from_axis_angle(&DVec3::z_axis(), MOON_LAG) * -to_sun;
        lights.push(Sun { illuminance: MOONLIGHT * Sun::ILLUMINANCE * night, ..Sun::towards(to_moon.cast()) });
    }
    let altitude = scene.altitude() / 1000.0;
    Tables::new(graph, &air, &Sky::new(up.cast(), altitude as f32, &lights), settings.atmosphere)
}

/// The part of the picture that the planet may cover.
fn area(Scene { camera, view, world, .. }: &Scene) -> Area {
    // A square around the horizon, as it would be if all ground were as high as the highest.
    let (distance, radius) = (camera.position.norm(), RADIUS + world.surface_range()[1]);
    if distance <= radius {
        return Area::whole(view.pixels());
    }
    let (down, spread) = (-camera.position / distance, (radius / distance).asin().tan());
    let right =
        down.cross(&(camera.orientation * DVec3::y())).try_normalize(1e-6).unwrap_or(camera.orientation * DVec3::x());
    let corners = [(-1.0, -1.0), (-1.0, 1.0), (1.0, -1.0), (1.0, 1.0)];
    Area::covering(view, corners.map(|(x, y)| (down + (right * x + right.cross(&down) * y) * spread).cast()))
}

/// The light that leaves each surface. Its alpha says which pixels were shaded.
pub(crate) fn light(
    graph: &mut Graph,
    scene: &Scene,
    shading: &mut Shading,
    gbuffer: &GBuffer,
    atmosphere: &Tables,
    shadows: &ShadowMaps,
) -> Texture {
    let (lit, settings) = (graph.image("lit", Format::Rgba16F, scene.frame.size), scene.settings);
    // The true exposure stays on the GPU. This follows it roughly, for judging what differences would show.
    let night = 1.0 - smoothstep(-10.0, 15.0, settings.sun[1]);
    let exposure = (settings.post.exposure + 7.0 * night * f32::from(settings.post.auto_exposure)).exp2();
    shading.apply(graph, &settings.shading, &lit, area(scene), |graph| {
        let pass = graph.compute("planet/lighting.comp").define("MODEL", settings.model as i32).uniforms(&scene.view);
        pass.with(gbuffer).with(atmosphere).with(shadows).set("exposure", exposure)
    });
    lit
}

/// Puts the air in front of what is `lit`, and the sky behind it.
pub(crate) fn through_air(
    graph: &mut Graph,
    scene: &Scene,
    lit: &Texture,
    z_buffer: &Texture,
    atmosphere: &Tables,
) -> Texture {
    let hdr = graph.image("hdr", Format::Rgba16F, scene.frame.size);
    for (shader, region) in [("planet/haze.frag", Region::Foreground), ("planet/sky.frag", Region::Background)] {
        let pass = graph.fullscreen(shader).only(region, z_buffer).uniforms(&scene.view).with(atmosphere);
        pass.read("z_buffer", z_buffer).read("lit", lit).write(&hdr);
    }
    hdr
}
