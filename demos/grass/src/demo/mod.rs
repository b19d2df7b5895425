//! The demo: its views, its frame and its keys.

mod hills;
mod lighting;
mod settings;
mod steps;
#[cfg(test)]
mod tests;
mod walk;

use anyhow::Result;
use groundup_common::app::{Demo, Frame, Launch, NoFlags, Viewpoint};
use groundup_common::camera::Camera;
use groundup_common::gbuffer::GBuffer;
use groundup_common::gl::{Format, Gpu, Texture};
use groundup_common::graph::Graph;
use groundup_common::math::{DVec2, Vec2, Vec3};
use groundup_common::post::Post;
use groundup_grass::{Blades, FINISHED, GrassSettings, Meadow, Wind};

use hills::{Disc, Landscape};
use settings::FieldSettings;
use walk::Pose;

const FIELD: Pose = Pose { place: [0.0, 0.0], height: 1.7, heading: 0.0, pitch: -6.0 };
/// The landscape that `--seed 0` gives.
const BEST_SEED: u32 = 4;
const FAR_TRANSLUCENCY: f32 = 1.0;

const VIEWS: &[Viewpoint<Pose>] = &[
    Viewpoint::new("field", "Sunlit hills to the horizon", FIELD),
    Viewpoint::new("backlit", "A low sun through the blades", Pose { height: 1.2, ..FIELD }).set(&[
        "sun-azimuth=12",
        "sun-elevation=10",
        "clouds=0.25",
    ]),
    Viewpoint::new("close-up", "Among the blades", Pose { height: 1.0, pitch: -14.0, ..FIELD })
        .set(&["fov=35", "wind=0.25"]),
    Viewpoint::new("storm", "Gusts under a dark sky", Pose { height: 2.6, ..FIELD }).set(&[
        "wind=1.6",
        "clouds=0.72",
        "exposure=1.6",
    ]),
    Viewpoint::new(
        "baseline",
        "The original's work: flat ground, 512 blades/m², to 30 m",
        Pose { height: 1.0, pitch: 0.0, ..FIELD },
    )
    .set(&["relief=0", "radius=30", "density=512"]),
];

pub struct Grass {
    pose: Pose,
    home: Pose,
    pace: f64,
    /// The camera that culls, while it is frozen.
    frozen: Option<Pose>,
    /// The setting as of the last frame.
    step: u32,
    seed: u32,
    disc: Disc,
    post: Post,
    /// The last frame's blades, and the number of its tiles.
    last: Option<(Blades, usize)>,
}

impl Demo for Grass {
    const NAME: &str = "grass";
    const ABOUT: &str = "An endless field of grass in the wind";
    const VIEWS: &[Viewpoint<Pose>] = VIEWS;
    const KEYS: &[(&str, &str)] = &[
        ("[ / ]", "The previous / next step of the lesson"),
        ("V", "Gradient noise beside simplex noise"),
        ("Left drag", "Look around"),
        ("Wheel", "Move faster or slower"),
        ("F", "Back to the view's camera"),
    ];

    type Flags = NoFlags;
    type Settings = FieldSettings;
    type Start = Pose;

    fn frame(&mut self, graph: &mut Graph, settings: &FieldSettings, frame: &Frame) -> Texture {
        let step = if settings.step == 0 { FINISHED } else { settings.step };
        let landscape = self.landscape(settings);
        let camera = self.pose.camera(&landscape, settings.field_of_view);
        let view = self.post.view(&camera, &settings.post, frame);
        let (mut grass, density) = steps::grass(step, settings);
        if frame.is_opening {
            (grass.radius, grass.full_range) = (grass.radius / 4.0, grass.full_range / 4.0);
        }
        let meadow = Meadow { step, cell: density.sqrt().recip(), ..self.meadow(&grass, &camera, settings, frame) };

        let ground = landscape.ground(graph, camera.position);
        let tiles = landscape.tiles(&meadow, camera.position, steps::only_tile(step));
        let tile_count = tiles.count();
        let blades = Blades::grow(graph, &meadow, tiles, |graph| graph.compute("grass/hills.comp").with(&ground));

        // The blades come first, because they hide most of the ground.
        let gbuffer = GBuffer::new(graph, frame.size);
        blades.draw(graph, &gbuffer, &view, &meadow, frame.wireframe);
        self.disc.draw(graph, &gbuffer, &view, &ground, &meadow, frame.wireframe);
        let hdr = lighting::light(graph, &gbuffer, &view, (&ground, &meadow), settings, frame.time);
        self.last = Some((blades, tile_count));

        let noises = graph.image("wind", Format::Rgba8, frame.size);
        graph.fullscreen("grass/wind.frag").uniforms(&meadow.wind).set("aspect", view.aspect).write(&noises);
        let picture = self.post.finish(graph, &hdr, gbuffer.depth(), &view, &settings.post, frame);
        if settings.show_wind { noises } else { picture }
    }

    fn new(gpu: &Gpu, _: NoFlags, _: &mut FieldSettings, launch: &Launch<Pose>) -> Result<Self> {
        if !gpu.driver().has_vertex_storage {
            log::warn!("this driver's vertex shaders cannot read storage blocks, so expansion=vertex has no effect");
        }
        let (pose, disc) = (*launch.start, Disc::new(gpu));
        Ok(Self {
            pose,
            home: pose,
            pace: 1.0,
            frozen: None,
            step: 0,
            seed: launch.seed ^ BEST_SEED,
            disc,
            post: Post::default(),
            last: None,
        })
    }

    fn camera(&mut self) -> Vec<&mut f64> {
        let Pose { place: [x, z], height, heading, pitch } = &mut self.pose;
        vec![x, z, height, heading, pitch]
    }

    fn go_to(&mut self, start: &Pose, _: &mut FieldSettings) {
        (self.pose, self.home, self.step) = (*start, *start, 0);
    }

    fn update(&mut self, settings: &mut FieldSettings, frame: &Frame) {
        if std::mem::replace(&mut self.step, settings.step) != settings.step {
            self.pose = self.start();
            self.caption(settings).iter().for_each(|caption| log::info!("{caption}"));
        }
        self.frozen = match settings.step {
            12 => Some(steps::FROZEN),
            _ => settings.freeze.then(|| self.frozen.unwrap_or(self.pose)),
        };
        self.pace = (self.pace * 1.25_f64.powf(frame.input.wheel)).clamp(0.1, 50.0);
        self.pose.walk(frame, self.pace);
    }

    fn key(&mut self, key: char, settings: &mut FieldSettings) {
        match key {
            ']' => settings.step = (settings.step + 1) % FINISHED,
            '[' => settings.step = (settings.step + FINISHED - 1) % FINISHED,
            'v' => settings.show_wind ^= true,
            'f' => self.pose = self.start(),
            _ => {}
        }
    }

    fn caption(&self, settings: &FieldSettings) -> Option<String> {
        let text = steps::CAPTIONS.get((settings.step as usize).checked_sub(1)?)?;
        Some(format!("Step {} of 12. {text}", settings.step))
    }

    fn counters(&self, graph: &mut Graph) -> Vec<(&'static str, f64)> {
        let counters = |(blades, tiles): &(Blades, usize)| {
            [("blades_drawn", blades.count(graph) as f64), ("tiles", *tiles as f64)]
        };
        self.last.iter().flat_map(counters).collect()
    }
}

impl Grass {
    fn start(&self) -> Pose {
        if self.step == 0 { self.home } else { steps::pose(self.step) }
    }

    /// The lesson starts on flat ground.
    fn landscape(&self, settings: &FieldSettings) -> Landscape {
        Landscape {
            relief: if (1..10).contains(&settings.step) { 0.0 } else { settings.relief.into() },
            seed: self.seed,
        }
    }

    fn meadow<'a>(
        &self,
        grass: &'a GrassSettings,
        camera: &Camera,
        settings: &FieldSettings,
        frame: &Frame,
    ) -> Meadow<'a> {
        let culler = self.frozen.map_or(*camera, |pose| pose.camera(&self.landscape(settings), settings.field_of_view));
        Meadow {
            settings: grass,
            wind: Wind::new(&settings.wind, DVec2::new(camera.position.x, -camera.position.z), frame.time),
            frustum: culler.view(frame.size, Vec2::zeros()),
            viewer: (culler.position - camera.position).cast(),
            axes: [Vec3::x(), Vec3::y()],
            cell: settings.density.sqrt().recip(),
            seed: self.seed,
            step: FINISHED,
            far_translucency: FAR_TRANSLUCENCY,
        }
    }
}
