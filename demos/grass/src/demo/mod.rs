//! The demo: its frame, its camera and its keys.

mod compat;
mod daylight;
mod ground;
mod hills;
mod lighting;
mod noise_comparison;
mod notices;
mod settings;
mod steps;
#[cfg(test)]
mod tests;
mod views;
mod walk;

use anyhow::Result;
use groundup_common::app::{Alias, Demo, Frame, Launch, NoFlags, Notice, Viewpoint};
use groundup_common::camera::Camera;
use groundup_common::gbuffer::GBuffer;
use groundup_common::gl::{Gpu, Texture};
use groundup_common::graph::Graph;
use groundup_common::math::{DVec2, Vec2, Vec3};
use groundup_common::post::Post;
use groundup_grass::{Blades, GrassSettings, Meadow, Wind};

use daylight::Daylight;
use ground::{Disc, Ground};
use hills::Landscape;
use settings::FieldSettings;
use steps::Step;
use walk::{Pace, Pose};

/// The landscape that `--seed 0` gives.
const BEST_SEED: u32 = 4;
/// The far ground stands in for blades, so it lets light through as they do.
const FAR_TRANSLUCENCY: f32 = 1.0;
/// A window's first frame has grass to only this share of the usual distances, so that it comes soon.
const OPENING_RANGE_SHARE: f32 = 0.25;

/// The demo's state between frames.
pub struct Grass {
    pose: Pose,
    /// Where the view's camera starts.
    home: Pose,
    pace: Pace,
    /// The camera that culls, while it is frozen.
    frozen: Option<Pose>,
    /// The step that the camera was last placed for.
    step: Step,
    seed: u32,
    disc: Disc,
    post: Post,
    /// The last frame's blades, and the number of its tiles.
    last: Option<(Blades, usize)>,
}

impl Demo for Grass {
    const NAME: &str = "grass";
    const ABOUT: &str = "An endless field of grass in the wind";
    const VIEWS: &[Viewpoint<Pose>] = views::VIEWS;
    const CHAPTER: Option<&str> = Some("report/grass.md");
    const TIPS: &[(&str, &str)] = &[
        ("Left drag", "Look around"),
        ("Esc", "Fly, with WASD"),
        ("]", "Build it step by step"),
        ("V", "See the wind's noise"),
        ("F1", "See the triangles"),
    ];
    const CAMERA_KEYS: &[(&str, &str)] =
        &[("Left drag", "Look around"), ("Wheel", "Move faster or slower"), ("F", "Back to the view's camera")];
    const KEYS: &[(&str, &str)] =
        &[("[ / ]", "The previous / next step of the lesson"), ("V", "Gradient noise beside simplex noise")];
    const ALIASES: &[Alias] = compat::ALIASES;

    type Flags = NoFlags;
    type Settings = FieldSettings;
    type Start = Pose;

    fn frame(&mut self, graph: &mut Graph, settings: &FieldSettings, frame: &Frame) -> Texture {
        let step = settings.step();
        let landscape = self.landscape(settings);
        let camera = self.pose.camera(&landscape, settings.field_of_view);
        let view = self.post.view(&camera, &settings.post, frame);
        let grass = grass_settings(settings, frame);
        let meadow = self.meadow(&grass, &camera, settings, frame);
        graph.group("The ground’s maps");
        let ground = Ground::new(graph, &landscape, camera.position);

        graph.group("Growing the blades");
        let tiles = step.tiles(&landscape, &meadow, camera.position);
        let tile_count = tiles.count();
        let blades = Blades::grow(graph, &meadow, tiles, |graph| graph.compute(step.grow_shader()).with(&ground));

        // The blades come first, because they hide most of the ground.
        graph.group("The G-buffer");
        let gbuffer = GBuffer::new(graph, frame.size);
        blades.draw_with(step.blade_shaders(), graph, &gbuffer, &view, &meadow, frame.wireframe);
        self.disc.draw(graph, &gbuffer, &view, &ground, &meadow, frame.wireframe);
        self.last = Some((blades, tile_count));

        graph.group("Lighting");
        let daylight = Daylight::new(settings, frame.time);
        let hdr = lighting::light(graph, &gbuffer, &view, &ground, &meadow, &daylight);
        let noises = noise_comparison::draw(graph, &meadow.wind, &view);
        graph.group("From light to picture");
        let picture = self.post.finish(graph, &hdr, gbuffer.depth(), &view, &settings.post, frame);
        if settings.show_wind { noises } else { picture }
    }

    fn new(gpu: &Gpu, _: NoFlags, _: &mut FieldSettings, launch: &Launch<Pose>) -> Result<Self> {
        if !gpu.driver().has_vertex_storage {
            log::warn!("this driver's vertex shaders cannot read storage blocks, so expansion=vertex has no effect");
        }
        Ok(Self {
            pose: *launch.start,
            home: *launch.start,
            pace: Pace::default(),
            frozen: None,
            step: Step::Finished,
            seed: launch.seed ^ BEST_SEED,
            disc: Disc::new(gpu),
            post: Post::default(),
            last: None,
        })
    }

    fn go_to(&mut self, start: &Pose, _: &mut FieldSettings) {
        self.pose = *start;
        self.home = *start;
        self.step = Step::Finished;
    }

    fn update(&mut self, settings: &mut FieldSettings, frame: &Frame) {
        if self.step != settings.step() {
            self.enter(settings.step());
        }
        self.frozen = if self.step == Step::Culling {
            Some(steps::FROZEN)
        } else if settings.freeze {
            Some(self.frozen.unwrap_or(self.pose))
        } else {
            None
        };
        self.pace.follow_wheel(frame.input.wheel);
        self.pose.walk(frame, self.pace);
    }

    fn key(&mut self, key: char, settings: &mut FieldSettings) {
        // The setting counts the finished field as 0, so the steps go round in a circle.
        let choices = steps::LESSON_STEPS + 1;
        match key {
            ']' => settings.step = (settings.step + 1) % choices,
            '[' => settings.step = (settings.step + choices - 1) % choices,
            'v' => settings.show_wind = !settings.show_wind,
            'f' => self.pose = self.starting_pose(),
            _ => {}
        }
    }

    fn answer_key(&mut self, key: char, settings: &mut FieldSettings) -> Option<Notice> {
        self.key(key, settings);
        notices::answer(key, settings)
    }

    fn legend(&self, settings: &FieldSettings) -> Option<Notice> {
        notices::legend(settings)
    }

    fn camera(&mut self) -> Vec<&mut f64> {
        let Pose { place: [x, z], height, heading, pitch } = &mut self.pose;
        vec![x, z, height, heading, pitch]
    }

    fn caption(&self, settings: &FieldSettings) -> Option<String> {
        settings.step().caption()
    }

    fn counters(&self, graph: &mut Graph) -> Vec<(&'static str, f64)> {
        let Some((blades, tile_count)) = &self.last else {
            return Vec::new();
        };
        vec![("blades_drawn", blades.count(graph) as f64), ("tiles", *tile_count as f64)]
    }
}

impl Grass {
    /// Moves the camera to where `step` is best seen, and announces it.
    fn enter(&mut self, step: Step) {
        self.step = step;
        self.pose = self.starting_pose();
        if let Some(caption) = step.caption() {
            log::info!("{caption}");
        }
    }

    /// The step's camera, or else the view's.
    fn starting_pose(&self) -> Pose {
        self.step.pose().unwrap_or(self.home)
    }

    fn landscape(&self, settings: &FieldSettings) -> Landscape {
        let relief = if settings.step().is_simplified() { 0.0 } else { settings.relief.into() };
        Landscape { relief, seed: self.seed }
    }

    /// What the library needs to know of this frame.
    fn meadow<'a>(
        &self,
        grass: &'a GrassSettings,
        camera: &Camera,
        settings: &FieldSettings,
        frame: &Frame,
    ) -> Meadow<'a> {
        let culling_camera = match self.frozen {
            Some(pose) => pose.camera(&self.landscape(settings), settings.field_of_view),
            None => *camera,
        };
        let east_north = DVec2::new(camera.position.x, -camera.position.z);
        let blades_per_square_metre = settings.step().density(settings.density);
        Meadow {
            settings: grass,
            wind: Wind::new(&settings.wind, east_north, frame.time),
            frustum: culling_camera.view(frame.size, Vec2::zeros()),
            viewer: (culling_camera.position - camera.position).cast(),
            axes: [Vec3::x(), Vec3::y()],
            cell: 1.0 / blades_per_square_metre.sqrt(),
            seed: self.seed,
            step: settings.step() as u32,
            far_translucency: FAR_TRANSLUCENCY,
        }
    }
}

/// The settings of the grass in this frame: the user's, but for what the step or a window's first frame changes.
fn grass_settings(settings: &FieldSettings, frame: &Frame) -> GrassSettings {
    let mut grass = settings.step().grass(&settings.grass);
    if frame.is_opening {
        grass.radius *= OPENING_RANGE_SHARE;
        grass.full_range *= OPENING_RANGE_SHARE;
    }
    grass
}
