//! Method 4, after Hillaire, *A Scalable and Production Ready Sky and Atmosphere Rendering Technique* (2020).
//! Every pass here is cached: three tables change only with the air, and the fourth with the suns and the
//! observer's place, but not with where they look.

use std::f64::consts::PI;

use groundup_common::gl::{Format, Shape, Texture, TextureSpec};
use groundup_common::graph::{Graph, Inputs, Pass};
use groundup_common::math::{Size, Vec2, Vec3};
use groundup_common::settings::Quality;
use groundup_common::shader::ProgramList;

use crate::{Air, Rays, Scene, Sky};

/// Directions by altitudes.
const TRANSMITTANCE_SIZE: Size = [256, 64];
/// Heights of the sun by altitudes.
const MULTIPLE_SCATTERING_SIZE: Size = [64, 32];
/// Heights of the sun by altitudes.
const IRRADIANCE_SIZE: Size = [64, 16];
/// The same as `AERIAL_SLICES` in `shaders/atmosphere/aerial_layout.glsl`.
const AERIAL_SLICES: u32 = 16;

/// Everything that `shaders/atmosphere/multiscatter.glsl` reads, as [`Inputs`].
pub struct Tables {
    air: Air,
    sky: Sky,
    transmittance: Texture,
    multiple_scattering: Texture,
    irradiance: Texture,
    aerial: AerialPerspective,
}

/// The air between the observer and everything around them, in amounts per kilometre.
struct AerialPerspective {
    /// By azimuth from a sun, angle from the horizon, and slice. Each sun has its own stack of slices.
    in_scattering: Texture,
    /// By slice and angle from the horizon.
    extinction: Texture,
}

impl Tables {
    /// Records the passes that keep the tables up to date.
    pub fn new(graph: &mut Graph, air: &Air, sky: &Sky, quality: Quality) -> Self {
        let transmittance = transmittance_table(graph, air, "transmittance-table", TRANSMITTANCE_SIZE);
        let multiple_scattering = multiple_scattering_table(graph, air, &transmittance);
        let irradiance = irradiance_table(graph, air, &transmittance, &multiple_scattering);
        let aerial = aerial_perspective_tables(graph, air, sky, &transmittance, &multiple_scattering, quality);
        Self { air: *air, sky: *sky, transmittance, multiple_scattering, irradiance, aerial }
    }

    /// Names the programs that fill the tables, for compiling ahead. `list` must have the values of `SUNS`.
    pub fn programs(list: &mut ProgramList) {
        list.compute("atmosphere/transmittance.comp");
        list.compute("atmosphere/multiple.comp");
        list.compute("atmosphere/irradiance.comp");
        list.compute("atmosphere/aerial.comp");
    }

    /// The tables of a world of `radius` kilometres that has no air. They cost nothing to keep up to date.
    pub fn vacuum(graph: &mut Graph, radius: f32, sky: &Sky) -> Self {
        // The least sizes that the tables' layouts work with.
        const LEAST_TABLE_SIZE: Size = [2, 2];
        const LEAST_VOLUME_SIZE: Size = [4, 4];
        let air = Air {
            rayleigh_scattering: Vec3::zeros(),
            mie_scattering: Vec3::zeros(),
            mie_extinction: Vec3::zeros(),
            ozone_absorption: Vec3::zeros(),
            radius,
            ..Air::earth()
        };
        let transmittance = transmittance_table(graph, &air, "vacuum-transmittance-table", LEAST_TABLE_SIZE);
        // A new image holds zeros, which is what every other table of a vacuum holds.
        let zeros = graph.image("empty-table", Format::Rgba16F, LEAST_TABLE_SIZE);
        let volume = TextureSpec::new(Format::Rgba16F, LEAST_VOLUME_SIZE).shape(Shape::Volume(2));
        let aerial =
            AerialPerspective { in_scattering: graph.texture("empty-volume", volume), extinction: zeros.clone() };
        Self { air, sky: *sky, transmittance, multiple_scattering: zeros.clone(), irradiance: zeros, aerial }
    }
}

impl Inputs for Tables {
    fn bind<'g, K>(&self, pass: Pass<'g, K>) -> Pass<'g, K> {
        pass.uniforms(&self.air)
            .with(&self.sky)
            .set("angles", horizon_and_top_angles(&self.air, &self.sky))
            .read("transmittance_table", &self.transmittance)
            .read("multiple_table", &self.multiple_scattering)
            .read("irradiance_table", &self.irradiance)
            .read("aerial_table", &self.aerial.in_scattering)
            .read("extinction_table", &self.aerial.extinction)
    }
}

/// Reads the tables for each pixel.
pub fn render(graph: &mut Graph, scene: &Scene, quality: Quality) -> Rays {
    let tables = Tables::new(graph, &scene.air, &scene.sky, quality);
    let rays = Rays::new(graph, "multiscatter", Format::Rgba16F, scene.view.pixels());
    rays.fill(graph.fullscreen("atmosphere/multiscatter.frag").with(&tables).uniforms(&scene.view));
    rays
}

// ANCHOR: transmittance
/// The share of light that gets from any point to space.
fn transmittance_table(graph: &mut Graph, air: &Air, name: &str, size: Size) -> Texture {
    let table = graph.image(name, Format::Rgba16F, size);
    graph.compute("atmosphere/transmittance.comp").uniforms(air).store("table", &table).cached().dispatch(size);
    table
}
// ANCHOR_END: transmittance

/// The light at any point that has been scattered before, however often.
fn multiple_scattering_table(graph: &mut Graph, air: &Air, transmittance: &Texture) -> Texture {
    let table = graph.image("multiple-scattering-table", Format::Rgba16F, MULTIPLE_SCATTERING_SIZE);
    graph
        .compute("atmosphere/multiple.comp")
        .uniforms(air)
        .read("transmittance_table", transmittance)
        .store("table", &table)
        .cached()
        .dispatch(table.size());
    table
}

/// The light that the sky sheds on a level surface at any point.
fn irradiance_table(graph: &mut Graph, air: &Air, transmittance: &Texture, multiple_scattering: &Texture) -> Texture {
    let table = graph.image("irradiance-table", Format::Rgba16F, IRRADIANCE_SIZE);
    graph
        .compute("atmosphere/irradiance.comp")
        .uniforms(air)
        .read("transmittance_table", transmittance)
        .read("multiple_table", multiple_scattering)
        .store("table", &table)
        .cached()
        .dispatch(table.size());
    table
}

/// Marches a ray from the observer for each direction and each sun.
fn aerial_perspective_tables(
    graph: &mut Graph,
    air: &Air,
    sky: &Sky,
    transmittance: &Texture,
    multiple_scattering: &Texture,
    quality: Quality,
) -> AerialPerspective {
    let side = quality.pick(96, 160, 256);
    let steps_per_slice = quality.pick(2, 3, 5);
    let suns = sky.suns().len().max(1) as u32;
    let volume = TextureSpec::new(Format::Rgba16F, [side, side]).shape(Shape::Volume(AERIAL_SLICES * suns));
    let in_scattering = graph.texture("aerial-perspective-table", volume);
    let extinction = graph.image("extinction-table", Format::Rgba16F, [AERIAL_SLICES, side]);
    graph
        .compute("atmosphere/aerial.comp")
        .uniforms(air)
        .with(sky)
        .set("angles", horizon_and_top_angles(air, sky))
        .set("steps_per_slice", steps_per_slice)
        .read("transmittance_table", transmittance)
        .read("multiple_table", multiple_scattering)
        .store("aerial", &in_scattering)
        .store("extinctions", &extinction)
        .cached()
        .dispatch_3d([side, side, suns]);
    AerialPerspective { in_scattering, extinction }
}

/// Radians from straight down to the horizon, and to the last direction that has any air.
fn horizon_and_top_angles(air: &Air, sky: &Sky) -> Vec2 {
    Vec2::new(angle_to_edge(air, sky, 0.0), angle_to_edge(air, sky, air.thickness))
}

/// Radians from straight down to the edge of the sphere that lies at `sphere_altitude`. From inside, it fills the view.
fn angle_to_edge(air: &Air, sky: &Sky, sphere_altitude: f32) -> f32 {
    // Near the ground the two radii differ by millionths, which needs double precision.
    let sphere_radius = f64::from(air.radius) + f64::from(sphere_altitude);
    let observer_radius = f64::from(air.radius) + f64::from(sky.altitude());
    let angle = if observer_radius > sphere_radius { (sphere_radius / observer_radius).asin() } else { PI };
    angle as f32
}
