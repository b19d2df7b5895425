//! The planet as a demo: its state, its clock and its keys.

mod readout;

use std::path::Path;

use anyhow::Result;
use groundup_common::app::{Demo, Frame, Launch, Menu, Progress, Task, Viewpoint};
use groundup_common::elevation::HeightmapFlags;
use groundup_common::files;
use groundup_common::gl::{Gpu, Texture};
use groundup_common::graph::Graph;
use groundup_common::math::DVec3;
use groundup_common::scene::SceneGraph;
use groundup_deferred::ShadingSettings;

use crate::body_settings::BodySettings;
use crate::flags::Flags;
use crate::flight::{EYE_HEIGHT, Flight};
use crate::lights::Lights;
use crate::nodes::Nodes;
use crate::ocean::Waves;
use crate::opening::Opening;
use crate::pilot::{Pilot, Stop};
use crate::renderer::Renderer;
use crate::scene::{LocalPlane, Scene};
use crate::settings::PlanetSettings;
use crate::system::{SceneFile, System};
use crate::views::{self, Route, Start};
use crate::world::World;
use crate::{place, places, probe};

const GO_TO: &str = "go to";

/// The planet demo.
pub struct Planet {
    pub(crate) system: System,
    pub(crate) pilot: Pilot,
    pub(crate) renderer: Renderer,
    nodes: Nodes,
    lights: Lights,
    local: LocalPlane,
    /// The view's path, until the camera is sent elsewhere.
    route: Option<Route>,
    /// The animation clock in the last frame.
    time: f64,
    /// The sun's and the body's settings as this demo last left them. If they differ, the user has changed them.
    shown: ([f32; 2], BodySettings),
    /// The heightmap that the user has given outside the scene file, and the name of the body that has it.
    heightmap_flags: HeightmapFlags,
    mapped: String,
    /// Why the scene file did not reload.
    trouble: Option<String>,
    gpu: Gpu,
}

impl Planet {
    /// The shape of the ground of the body that the camera rides with.
    pub fn world(&self) -> &World {
        &self.system.worlds[self.pilot.at.body]
    }

    /// Waits for the GPU and returns the roots of the last frame's blades of grass, from the planet's centre.
    pub fn grass_roots(&self, graph: &mut Graph) -> Vec<DVec3> {
        let (eye, blades) = (self.pilot.at.flight.camera(1.0).position, self.renderer.blades.iter());
        blades.flat_map(|blades| blades.download(graph)).map(|blade| eye + blade.root.cast()).collect()
    }

    /// The same for its trees.
    pub fn tree_roots(&self, graph: &mut Graph) -> Vec<DVec3> {
        let (eye, woods) = (self.pilot.at.flight.camera(1.0).position, self.renderer.woods.iter());
        woods.flat_map(|woods| woods.roots(graph)).map(|root| eye + root.cast()).collect()
    }

    /// The waves around the camera's last place, at `time`.
    pub fn waves(&self, settings: &PlanetSettings, time: f64) -> Waves {
        Waves::new(&settings.wind, self.local, time)
    }

    /// Puts the camera `height` metres above the ground or the sea, with a heading and a pitch in degrees.
    pub fn teleport(&mut self, up: DVec3, height: f64, look: [f64; 2]) {
        let at = Stop { flight: Flight::new(self.world(), up, height, look), ..self.pilot.at };
        self.route = self.route.take().map(|route| route.starting_at(at));
        self.jump(at);
    }

    fn jump(&mut self, at: Stop) {
        self.pilot = Pilot::new(at);
        self.local = LocalPlane::at(at.flight.up(), self.world().radius());
        self.nodes.store_bodies(&self.system);
        self.nodes.attach_camera(&at);
    }

    /// Carries over to the system what the user has changed in the settings.
    pub(crate) fn take_up(&mut self, settings: &PlanetSettings) {
        let Stop { body, flight } = self.pilot.at;
        if settings.sun != self.shown.0 {
            let [azimuth, elevation] = settings.sun.map(f64::from);
            self.system.place_sun(body, Some(place::direction(flight.up(), azimuth, elevation)));
        }
        if settings.body != self.shown.1 {
            settings.body.apply(&mut self.system.description.bodies[body]);
            self.system.refresh();
        }
        self.shown = (settings.sun, settings.body);
    }

    /// The other way: the settings say where the sun is in the camera's sky, and what its body is like.
    fn show(&mut self, settings: &mut PlanetSettings) {
        let Stop { body, flight } = self.pilot.at;
        settings.sun = place::bearing(flight.up(), self.system.to_sun(body)).map(|angle| angle as f32);
        settings.body = BodySettings::of(&self.system.bodies()[body]);
        self.shown = (settings.sun, settings.body);
    }

    /// Opens a scene file in place of the present one. The camera stays where it is if its body is still there.
    fn open_scene(&mut self, path: &Path) -> Result<()> {
        let (mut system, Stop { body, flight }) = (self.system.reopened(&self.gpu, path)?, self.pilot.at);
        let is_bare =
            |&body: &usize| system.bodies()[body].relief.as_ref().is_some_and(|relief| relief.heightmap.is_none());
        if let Some((map, body)) =
            self.heightmap_flags.heightmap.as_ref().zip(system.description.find(&self.mapped).filter(is_bare))
        {
            system.map(&self.gpu, body, map, &self.heightmap_flags)?;
        }
        let at = match system.description.find(&self.system.bodies()[body].name) {
            Some(same) => {
                let mut moved =
                    Flight::new(&system.worlds[same], flight.up(), flight.height(self.world()), flight.look());
                (moved.roll, moved.pace) = (flight.roll, flight.pace);
                Stop { body: same, flight: moved }
            }
            None => Stop::portrait(&system, system.description.home()),
        };
        (self.nodes, self.system, self.route) = (Nodes::new(&system, &at), system, None);
        self.jump(at);
        Ok(())
    }

    fn reload(&mut self) {
        let Some(path) = self.system.file.path.clone() else { return };
        let Some(differs) = self.system.file.take_change() else { return };
        self.trouble = differs.then(|| self.open_scene(&path).err()).flatten().map(|error| format!("{error:#}"));
        match &self.trouble {
            Some(trouble) => log::error!("{trouble}"),
            None if differs => log::info!("reloaded {}", path.display()),
            None => {}
        }
    }

    fn set_out(&mut self, body: usize) -> String {
        self.route = None;
        self.pilot.set_out(body);
        format!("on the way to {}", self.system.bodies()[body].name)
    }
}

impl Demo for Planet {
    const NAME: &str = "planet";
    const FILE_FLAG: &str = "heightmap";
    const ABOUT: &str = "A full-size solar system, from orbit to the ground";
    const VIEWS: &[Viewpoint<Start>] = views::VIEWS;
    const KEYS: &[(&str, &str)] = &[
        ("F", "Land on the nearest dry, level ground"),
        ("Wheel", "Fly faster or slower"),
        ("0 to 9", "Go to a body: 3 is Earth, 4 the Moon"),
        ("J, L", "Slow the date down, or speed it up"),
        ("K, R", "Pause it, or reverse it"),
        ("N, O", "Show the names, or the orbits"),
        ShadingSettings::KEYS[0],
        ShadingSettings::KEYS[1],
        ShadingSettings::KEYS[2],
    ];

    type Flags = Flags;
    type Settings = PlanetSettings;
    type Start = Start;

    fn frame(&mut self, graph: &mut Graph, settings: &PlanetSettings, frame: &Frame) -> Texture {
        let (system, Stop { body: ridden, flight }) = (&self.system, self.pilot.at);
        let camera = flight.camera(settings.field_of_view.to_radians().into());
        let view = self.renderer.post.view(&camera, &settings.post, frame);
        self.lights.update(system, &self.pilot.at, settings, frame.cut);
        let (world, lights) = (&system.worlds[ridden], &self.lights);
        self.local.follow(flight.up(), world.radius());
        let (to_sun, local) = (lights.to_sun(), self.local);
        self.renderer
            .frame(graph, &Scene { system, ridden, world, camera, view, lights, to_sun, local, settings, frame })
    }

    fn new(gpu: &Gpu, flags: Flags, settings: &mut PlanetSettings, launch: &Launch<Start>) -> Result<Self> {
        let file = SceneFile::load(flags.scene.as_deref())?;
        let opening = Opening::from_flags(&file.description, &flags, settings, launch)?;
        let mut system = System::new(gpu, file, opening.date, launch.seed)?;
        // A view of another body does not take the heightmap from the scene's own.
        let mapped = if flags.body.is_some() { opening.body } else { system.description.home() };
        if let Some(path) = &flags.heightmap.heightmap {
            system.map(gpu, mapped, path, &flags.heightmap)?;
        }
        let body = &mut system.description.bodies[opening.body];
        BodySettings::of(body).overridden(settings.body, |key| launch.is_set(key))?.apply(body);
        let (at, route) = opening.carry_out(&mut system);
        let mut planet = Self {
            nodes: Nodes::new(&system, &at),
            local: LocalPlane::at(at.flight.up(), system.worlds[at.body].radius()),
            mapped: system.bodies()[mapped].name.clone(),
            system,
            pilot: Pilot::new(at),
            renderer: Renderer::new(gpu),
            lights: Lights::default(),
            route: Some(route),
            time: launch.time,
            shown: (settings.sun, settings.body),
            heightmap_flags: flags.heightmap,
            trouble: None,
            gpu: gpu.clone(),
        };
        planet.show(settings);
        Ok(planet)
    }

    fn go_to(&mut self, start: &Start, settings: &mut PlanetSettings) {
        let (at, route) = Opening::of_view(&self.system.description, start, settings.sun).carry_out(&mut self.system);
        self.route = Some(route);
        self.jump(at);
        self.show(settings);
    }

    fn update(&mut self, settings: &mut PlanetSettings, frame: &Frame) {
        self.take_up(settings);
        self.reload();
        self.nodes.load_bodies(&mut self.system);
        let (seconds, body) = (frame.time - std::mem::replace(&mut self.time, frame.time), self.pilot.at.body);
        let turned = self.pilot.ride(&mut self.system, |system| {
            system.date = system.date.after(seconds * settings.sky.rate());
            system.spin(body, f64::from(settings.spin).to_radians() * frame.step);
            system.refresh();
        });
        self.nodes.store_bodies(&self.system);
        if let Some(pose) = self.nodes.moved_camera() {
            self.pilot.at.flight.carry(&self.system.worlds[body], &pose);
        }
        match self.route.as_ref().zip(frame.path) {
            Some((route, progress)) => self.pilot.at = route.at(&self.system, progress),
            None => self.pilot.fly(&self.system, frame),
        }
        self.renderer.post.rebase(&(self.system.frame(body, self.pilot.at.body) * turned));
        self.nodes.store_camera(&self.pilot.at);
        self.show(settings);
    }

    fn key(&mut self, key: char, settings: &mut PlanetSettings) {
        settings.shading.key(key);
        settings.sky.key(key);
        if let Some(body) = key.to_digit(10).map(|digit| digit as usize).filter(|&body| body < self.system.worlds.len())
        {
            let message = self.set_out(body);
            log::info!("{message}");
        }
        if key == 'f' {
            let (world, flight) = (self.world(), self.pilot.at.flight);
            let (up, heading) = places::landing(world, flight.up(), flight.look()[0]);
            // A giant has only cloud tops, which are best seen from above.
            let (height, pitch) =
                if world.flattening.is_some() { (0.03 * world.radius(), -25.0) } else { (EYE_HEIGHT, 0.0) };
            self.teleport(up, height, [heading, pitch]);
            let [latitude, longitude] = place::coordinates(up);
            log::info!("landed at {latitude:.5},{longitude:.5}, {:.0} m above the sea", self.world().ground(up));
        }
    }

    fn menus(&self) -> Vec<Menu> {
        let names = self.system.bodies().iter().map(|body| body.name.clone()).collect();
        vec![Menu { title: GO_TO, items: names }, Menu { title: "Save scene", items: Vec::new() }]
    }

    fn choose(&mut self, title: &str, item: usize) -> Result<String> {
        if title == GO_TO {
            return Ok(self.set_out(item.min(self.system.worlds.len() - 1)));
        }
        let path = self.system.file.save(&self.system.description)?;
        self.trouble = None;
        Ok(format!("saved {}", path.display()))
    }

    fn open(&mut self, gpu: &Gpu, path: &Path, _: &mut PlanetSettings) -> Result<()> {
        if files::extension(path) == "toml" {
            return self.open_scene(path);
        }
        self.system.map(gpu, self.pilot.at.body, path, &self.heightmap_flags)?;
        self.heightmap_flags.heightmap = Some(path.to_owned());
        self.mapped.clone_from(&self.system.bodies()[self.pilot.at.body].name);
        Ok(())
    }

    fn flags(&self) -> Vec<(&'static str, String)> {
        readout::flags(self)
    }

    fn scene(&mut self) -> Option<&mut SceneGraph> {
        Some(&mut self.nodes.scene)
    }

    fn progress(&self) -> Progress {
        let clipmap = self.renderer.patches.as_ref().and(self.renderer.clipmap.as_ref());
        clipmap.map_or(Progress::Idle, |clipmap| clipmap.progress)
    }

    fn status(&self, settings: &PlanetSettings) -> Vec<String> {
        readout::status(self, settings)
    }

    fn caption(&self, settings: &PlanetSettings) -> Option<String> {
        readout::caption(self, settings)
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

    fn default_view(flags: &Flags) -> &'static str {
        if flags.body.is_some() && flags.at.is_none() { "portrait" } else { Self::VIEWS[0].name() }
    }

    fn text(flags: &Flags) -> Option<Result<String>> {
        flags.print_scene.then(|| SceneFile::load(flags.scene.as_deref()).map(|file| file.text))
    }

    fn task(flags: &Flags) -> Option<Task<Self>> {
        flags.probe.then_some(probe::print)
    }
}
