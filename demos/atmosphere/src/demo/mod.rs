//! The demo: its views, its frame and its keys.

mod compare;
mod compose;
mod settings;
#[cfg(test)]
mod tests;

use anyhow::Result;
use groundup_atmosphere::{
    OpticalLengths, Rays, Scene, lookup, march, multiscatter, reference::PathTracer, vertex::Spheres,
};
use groundup_common::app::{Demo, Frame, Launch, NoFlags, Progress, Viewpoint};
use groundup_common::gl::{Gpu, Texture};
use groundup_common::graph::{Average, Graph};
use groundup_common::math::smoothstep;
use groundup_common::post::Post;
use groundup_common::settings::Choice;

use compose::Backdrop;
use settings::{ALTITUDES, AtmosphereSettings, Compare, Method};

const VIEWS: &[Viewpoint<()>] = &[
    Viewpoint::new("sunset", "The sun just over the sea", ()).set(&[
        "time-of-day=17.93",
        "heading=262",
        "mie=2",
        "exposure=0.5",
    ]),
    Viewpoint::new("noon", "A high sun and a pale horizon", ()).set(&["heading=195", "pitch=24", "fov=75"]),
    Viewpoint::new("twilight", "The sun five degrees down, and the first stars", ()).set(&[
        "time-of-day=18.44",
        "heading=280",
        "pitch=16",
        "screen-red=on",
        "exposure=1.5",
    ]),
    Viewpoint::new("stratosphere", "Evening from 30 km up", ()).set(&[
        "time-of-day=17.2",
        "screen-red=on",
        "altitude=30000",
        "heading=200",
        "pitch=-3",
    ]),
    Viewpoint::new("orbit", "The limb and the terminator", ()).set(&[
        "time-of-day=16.7",
        "altitude=4000000",
        "exposure=-0.3",
        "antialias=on",
        "screen-red=on",
        "heading=195",
        "pitch=-67",
    ]),
    Viewpoint::new("three-suns", "A yellow, a blue and a red sun", ()).set(&[
        "time-of-day=17.8",
        "suns=3",
        "heading=264",
        "fov=60",
        "pitch=14",
        "mie=2",
        "screen-red=on",
        "exposure=0.5",
    ]),
    Viewpoint::new("ascent", "A path from the sea to orbit", ())
        .set(&["time-of-day=17.3", "heading=232"])
        .lasting(30.0),
];

#[derive(Default)]
pub struct Atmosphere {
    table: Option<OpticalLengths>,
    spheres: Option<Spheres>,
    tracer: PathTracer,
    meter: Average,
    post: Post,
    seed: u32,
    /// Altitude, heading and pitch at the start of the view.
    home: [f32; 3],
    is_refining: bool,
    /// What each method took when it last ran, in milliseconds.
    costs: [Option<f64>; 5],
}

impl Atmosphere {
    fn trace(
        &mut self,
        graph: &mut Graph,
        method: Method,
        scene: &Scene,
        settings: &AtmosphereSettings,
        frame: &Frame,
    ) -> Rays {
        let table = OpticalLengths::of(&mut self.table, graph.gpu(), &scene.air);
        match method {
            Method::Vertex => {
                self.spheres.take_if(|spheres| spheres.segments() != settings.segments);
                let spheres = self.spheres.get_or_insert_with(|| Spheres::new(graph.gpu(), settings.segments));
                let rays = spheres.render(graph, scene, table, settings.budget, frame.wireframe);
                self.is_refining |= !spheres.is_current();
                rays
            }
            Method::Lookup => lookup::render(graph, scene, table, settings.steps),
            Method::March => march::render(graph, scene, settings.steps),
            Method::Multiscatter => multiscatter::render(graph, scene, settings.tables),
            Method::Reference => {
                let rays = self.tracer.render(graph, scene, settings.paths);
                self.is_refining |= self.tracer.paths() < settings.paths;
                rays
            }
        }
    }

    /// Like `trace`, and notes the time that the method takes on the CPU and the GPU together.
    fn timed_trace(
        &mut self,
        graph: &mut Graph,
        method: Method,
        scene: &Scene,
        settings: &AtmosphereSettings,
        frame: &Frame,
    ) -> Rays {
        let start = std::time::Instant::now();
        let rays = self.trace(graph, method, scene, settings, frame);
        let pass = format!("atmosphere/{}", <&str>::from(method));
        if let Some(cost) = graph.costs().iter().find(|cost| cost.name == pass) {
            self.costs[method.index()] = Some(cost.milliseconds + start.elapsed().as_secs_f64() * 1e3);
        }
        rays
    }
}

impl Demo for Atmosphere {
    const NAME: &str = "atmosphere";
    const SHOWS_COSTS: bool = true;
    const ABOUT: &str = "A planet's air from the ground to space, by five methods";
    const VIEWS: &[Viewpoint<()>] = VIEWS;
    const KEYS: &[(&str, &str)] = &[
        ("1 to 5", "vertex, lookup, march, multiscatter, reference"),
        ("C", "Compare: split screen, error, off"),
        ("Left drag", "Look around"),
        ("Wheel", "Climb or descend"),
        ("F", "Back to the view's camera"),
    ];

    type Flags = NoFlags;
    type Settings = AtmosphereSettings;
    type Start = ();

    fn frame(&mut self, graph: &mut Graph, settings: &AtmosphereSettings, frame: &Frame) -> Texture {
        // The path tracer must hold still to converge.
        let mut post = settings.post.clone();
        post.antialias &= settings.method != Method::Reference
            && (settings.compare == Compare::Off || settings.other != Method::Reference);
        let view = self.post.view(&settings.camera(), &post, frame);
        let scene = Scene { air: settings.air(), sky: settings.sky(), view };
        let table = OpticalLengths::of(&mut self.table, graph.gpu(), &scene.air);
        let backdrop = Backdrop::new(graph, &scene, table, settings, self.seed, frame.time);
        self.is_refining = false;

        // Its table is the quickest to make.
        let method = if frame.is_opening { Method::Lookup } else { settings.method };
        let rays = self.timed_trace(graph, method, &scene, settings, frame);
        let is_split = settings.compare == Compare::Split;
        let mut hdr = backdrop.behind(graph, &scene, &rays, if is_split { "left" } else { "hdr" });
        let mut error = None;
        if settings.compare != Compare::Off {
            let rays = if settings.other == settings.method {
                rays
            } else {
                self.timed_trace(graph, settings.other, &scene, settings, frame)
            };
            let other = backdrop.behind(graph, &scene, &rays, "other");
            error = Some(compare::error(graph, &hdr, &other, &mut self.meter)).filter(|_| !is_split);
            if is_split {
                hdr = compare::split(graph, &hdr, &other, settings.split);
            }
        }
        let picture = self.post.finish(graph, &hdr, &backdrop.z_buffer, &view, &post, frame);
        error.unwrap_or(picture)
    }

    fn new(_: &Gpu, _: NoFlags, settings: &mut AtmosphereSettings, launch: &Launch<()>) -> Result<Self> {
        let mut demo = Self { seed: launch.seed, ..Self::default() };
        demo.go_to(launch.start, settings);
        Ok(demo)
    }

    fn go_to(&mut self, (): &(), settings: &mut AtmosphereSettings) {
        self.home = [settings.altitude, settings.heading, settings.pitch];
    }

    fn update(&mut self, settings: &mut AtmosphereSettings, frame: &Frame) {
        let input = &frame.input;
        let climb = 0.2 * input.wheel + 2.0 * frame.step * (input.movement.y + input.movement.z);
        let altitude = match frame.path {
            Some(progress) => self.home[0] * (3e6 / self.home[0]).powf(smoothstep(0.0, 1.0, progress as f32)),
            None => (settings.altitude * climb.exp() as f32).clamp(*ALTITUDES.start(), *ALTITUDES.end()),
        };
        // The camera tilts with the horizon as that sinks, so that the planet stays in the picture.
        let dip = |metres: f32| (1.0 + metres / 1000.0 / settings.air().radius).recip().acos().to_degrees();
        let sinking = 1.3 * (dip(altitude) - dip(settings.altitude));
        let turn = (input.look - input.drag * 0.3).map(|angle| angle.to_degrees() as f32);
        settings.heading =
            (settings.heading + turn.x + (40.0 * frame.step * input.movement.x) as f32).rem_euclid(360.0);
        settings.pitch = (settings.pitch + turn.y - sinking).clamp(-90.0, 90.0);
        settings.altitude = altitude;
    }

    fn key(&mut self, key: char, settings: &mut AtmosphereSettings) {
        match key {
            '1'..='5' => settings.method.choose(key as usize - '1' as usize),
            'c' => settings.compare.choose((settings.compare.index() + 1) % 3),
            'f' => [settings.altitude, settings.heading, settings.pitch] = self.home,
            _ => {}
        }
    }

    fn progress(&self) -> Progress {
        if self.is_refining { Progress::Refining } else { Progress::Idle }
    }

    fn status(&self, settings: &AtmosphereSettings) -> Vec<String> {
        let elevations: Vec<_> =
            settings.sky().suns().map(|sun| format!("{:.1}°", sun.direction.y.asin().to_degrees())).collect();
        let mut lines = vec![format!("Sun at {}", elevations.join(", "))];
        let costs = settings.method.names().into_iter().zip(self.costs);
        lines.extend(costs.filter_map(|(name, cost)| Some(format!("{name:<13}{:>8.2} ms", cost?))));
        let [method, other] = [settings.method, settings.other].map(<&str>::from);
        match settings.compare {
            Compare::Off => {}
            Compare::Split => {
                lines.push(format!("Left {method}, right {other}: {:.1}% apart", 100.0 * self.meter.recent()))
            }
            Compare::Error => lines.push(format!(
                "{method} is {:.1}% from {other}. Full red would be 25% too bright, full blue 25% too dark",
                100.0 * self.meter.recent()
            )),
        }
        if self.is_refining && self.tracer.paths() > 0 && [method, other].contains(&"reference") {
            lines.push(format!("{} of {} paths", self.tracer.paths(), settings.paths));
        }
        lines
    }

    fn counters(&self, graph: &mut Graph) -> Vec<(&'static str, f64)> {
        self.meter.latest(graph).map(|error| ("mean_error", error)).into_iter().collect()
    }
}
