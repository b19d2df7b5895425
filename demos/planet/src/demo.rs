//! The planet as a demo: its state, its camera and its keys.

use std::path::Path;

use anyhow::Result;
use groundup_common::app::{Demo, Frame, Launch, Progress, Task, Viewpoint};
use groundup_common::elevation::{Elevation, HeightmapFlags};
use groundup_common::gl::{Gpu, Texture};
use groundup_common::graph::Graph;
use groundup_common::math::DVec3;
use groundup_common::scene::SceneGraph;
use groundup_deferred::ShadingSettings;

use crate::flags::Flags;
use crate::flight::{EYE_HEIGHT, Flight};
use crate::lattice::RADIUS;
use crate::nodes::Nodes;
use crate::ocean::Waves;
use crate::renderer::Renderer;
use crate::scene::{LocalPlane, Scene};
use crate::settings::PlanetSettings;
use crate::views::{self, Start};
use crate::world::World;
use crate::world_map::WorldMap;
use crate::{place, probe};

/// What black and white stand for in a picture without units: about Earth's range.
const DEFAULT_HEIGHT_RANGE: [f32; 2] = [-11_000.0, 9_000.0];

/// The planet demo.
pub struct Planet {
    pub(crate) world: World,
    pub(crate) flight: Flight,
    pub(crate) renderer: Renderer,
    nodes: Nodes,
    local: LocalPlane,
    /// Where the view's path ends.
    destination: Flight,
    to_sun: DVec3,
    /// The sun's settings as this demo last left them. If they differ, the user has moved the sun.
    sun_shown: [f32; 2],
    heightmap_flags: HeightmapFlags,
    seed: u32,
}

impl Planet {
    /// The shape of the ground.
    pub fn world(&self) -> &World {
        &self.world
    }

    /// Waits for the GPU and returns the roots of the last frame's blades of grass, from the planet's centre.
    pub fn grass_roots(&self, graph: &mut Graph) -> Vec<DVec3> {
        let (eye, blades) = (self.flight.camera(1.0).position, self.renderer.blades.iter());
        blades.flat_map(|blades| blades.download(graph)).map(|blade| eye + blade.root.cast()).collect()
    }

    /// The waves around the camera's last place, at `time`.
    pub fn waves(&self, settings: &PlanetSettings, time: f64) -> Waves {
        Waves::new(&settings.wind, self.local, time)
    }

    /// Puts the camera `height` metres above the ground or the sea, with a heading and a pitch in degrees.
    pub fn teleport(&mut self, up: DVec3, height: f64, look: [f64; 2]) {
        self.flight = Flight::new(&self.world, up, height, look);
        (self.destination, self.local) = (self.flight, LocalPlane::at(up));
    }

    fn set_sun(&mut self, [azimuth, elevation]: [f32; 2]) {
        self.to_sun = place::direction(self.flight.up(), azimuth.into(), elevation.into());
        self.sun_shown = [azimuth, elevation];
    }
}

impl Demo for Planet {
    const NAME: &str = "planet";
    const FILE_FLAG: &str = "heightmap";
    const ABOUT: &str = "An Earth-sized planet, from orbit to the ground";
    const VIEWS: &[Viewpoint<Start>] = views::VIEWS;
    const KEYS: &[(&str, &str)] = &[
        ("F", "Land on the nearest dry, level ground"),
        ("Wheel", "Fly faster or slower"),
        ShadingSettings::KEYS[0],
        ShadingSettings::KEYS[1],
        ShadingSettings::KEYS[2],
    ];

    type Flags = Flags;
    type Settings = PlanetSettings;
    type Start = Start;

    fn frame(&mut self, graph: &mut Graph, settings: &PlanetSettings, frame: &Frame) -> Texture {
        let camera = self.flight.camera(settings.field_of_view.to_radians().into());
        let view = self.renderer.post.view(&camera, &settings.post, frame);
        self.local.follow(self.flight.up());
        self.renderer.frame(
            graph,
            &Scene { world: &self.world, camera, view, to_sun: self.to_sun, local: self.local, settings, frame },
        )
    }

    fn new(gpu: &Gpu, flags: Flags, settings: &mut PlanetSettings, launch: &Launch<Start>) -> Result<Self> {
        let map = flags.heightmap.heightmap.as_ref().map(|path| load_map(gpu, path, &flags.heightmap)).transpose()?;
        let mut world = World::new(map, launch.seed);
        (world.detail, world.water) = (settings.detail, settings.water);
        let flight = launch.start.flight(&world, flags.at, flags.look);
        settings.sun = flags.sun.map_or(settings.sun, |angles| angles.map(|angle| angle as f32));
        let mut planet = Self {
            world,
            flight,
            renderer: Renderer::new(gpu),
            nodes: Nodes::new(),
            local: LocalPlane::at(flight.up()),
            destination: flight,
            to_sun: DVec3::z(),
            sun_shown: settings.sun,
            heightmap_flags: flags.heightmap,
            seed: launch.seed,
        };
        planet.set_sun(settings.sun);
        planet.nodes.store(&planet.flight, planet.to_sun);
        Ok(planet)
    }

    fn go_to(&mut self, start: &Start, settings: &mut PlanetSettings) {
        (self.world.detail, self.world.water) = (settings.detail, settings.water);
        self.flight = start.flight(&self.world, None, None);
        self.destination = self.flight;
        self.set_sun(settings.sun);
    }

    fn update(&mut self, settings: &mut PlanetSettings, frame: &Frame) {
        (self.world.detail, self.world.water) = (settings.detail, settings.water);
        let turn = f64::from(settings.spin).to_radians() * frame.step;
        self.nodes.load(turn, &self.world, &mut self.flight, &mut self.to_sun);
        if settings.sun != self.sun_shown {
            self.set_sun(settings.sun);
        }
        match frame.path {
            Some(progress) => self.flight = views::descent(&self.world, &self.destination, progress),
            None => self.flight.fly(&self.world, &frame.input, frame.step),
        }
        self.nodes.store(&self.flight, self.to_sun);
        // The sun stays where it is in space; its settings say where that is in the camera's sky.
        settings.sun = place::bearing(self.flight.up(), self.to_sun).map(|angle| angle as f32);
        self.sun_shown = settings.sun;
    }

    fn key(&mut self, key: char, settings: &mut PlanetSettings) {
        settings.shading.key(key);
        if key == 'f' {
            let (up, heading) = views::landing(&self.world, self.flight.up(), self.flight.look()[0]);
            self.teleport(up, EYE_HEIGHT, [heading, 0.0]);
            let [latitude, longitude] = place::coordinates(up);
            log::info!("landed at {latitude:.5},{longitude:.5}, {:.0} m above the sea", self.world.ground(up));
        }
    }

    fn open(&mut self, gpu: &Gpu, path: &Path, _: &mut PlanetSettings) -> Result<()> {
        self.world = World::new(Some(load_map(gpu, path, &self.heightmap_flags)?), self.seed);
        self.renderer = Renderer::new(gpu);
        Ok(())
    }

    fn flags(&self) -> Vec<(&'static str, String)> {
        let ([latitude, longitude], [heading, pitch]) = (place::coordinates(self.flight.up()), self.flight.look());
        vec![
            ("at", format!("{latitude:.9},{longitude:.9},{:.4}", self.flight.height(&self.world))),
            ("look", format!("{heading:.4},{pitch:.4}")),
            // The settings have it.
            ("sun", String::new()),
        ]
    }

    fn scene(&mut self) -> Option<&mut SceneGraph> {
        Some(&mut self.nodes.scene)
    }

    fn progress(&self) -> Progress {
        self.renderer.clipmap.as_ref().map_or(Progress::Refining, |clipmap| clipmap.progress)
    }

    fn status(&self, _: &PlanetSettings) -> Vec<String> {
        let ([latitude, longitude], [heading, pitch]) = (place::coordinates(self.flight.up()), self.flight.look());
        vec![
            format!("--at {latitude:.5},{longitude:.5},{:.1}", self.flight.height(&self.world)),
            format!("--look {heading:.0},{pitch:.0}   speed {:.0} m/s", self.flight.speed(&self.world)),
            format!("{:.0}% of pixels shaded", 100.0 * self.renderer.shading.recent_share()),
        ]
    }

    fn counters(&self, graph: &mut Graph) -> Vec<(&'static str, f64)> {
        let Renderer { clipmap, shading, patches, blades, .. } = &self.renderer;
        vec![
            ("patches", patches.as_ref().map_or(0, |patches| patches.pieces.len()) as f64),
            ("blocks_built", clipmap.as_ref().map_or(0, |clipmap| clipmap.built) as f64),
            ("shaded_fraction", shading.latest_share(graph)),
            ("blades_drawn", blades.as_ref().map_or(0, |blades| blades.count(graph)) as f64),
        ]
    }

    fn task(flags: &Flags) -> Option<Task<Self>> {
        flags.probe.then_some(probe::print)
    }
}

fn load_map(gpu: &Gpu, path: &Path, flags: &HeightmapFlags) -> Result<WorldMap> {
    let elevation = Elevation::load(path, flags, DEFAULT_HEIGHT_RANGE)?;
    let ([columns, rows], limit) = (elevation.size(), gpu.driver().max_size);
    let is_local = elevation.cell_size().is_some_and(|[_, south]| south * f64::from(rows) < 2.0 * RADIUS);
    if is_local || columns.abs_diff(2 * rows) > 2 {
        log::warn!("{} is not a 2:1 map of a whole world, but is stretched over the planet as one", path.display());
    }
    if columns.max(rows) > limit {
        log::warn!("{} is reduced to this driver's limit of {limit} samples a side", path.display());
    }
    WorldMap::new(&elevation.reduced_to(limit))
}
