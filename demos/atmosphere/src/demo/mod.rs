//! The demo: a smooth planet whose air is drawn by any of the five methods. `frame.rs` is the place to start.

mod compare;
mod compat;
mod compose;
mod controls;
mod frame;
mod methods;
mod notices;
mod settings;
mod status;
#[cfg(test)]
mod tests;
mod timings;
mod views;

use anyhow::Result;
use groundup_common::app::{Alias, Demo, Frame, Launch, NoFlags, Notice, Progress, Viewpoint};
use groundup_common::gl::{Gpu, Texture};
use groundup_common::graph::Graph;

use frame::Renderer;
use settings::{AtmosphereSettings, CameraPose, Method};

/// The demo's state between frames.
pub struct Atmosphere {
    renderer: Renderer,
    /// The camera at the start of the view.
    home: CameraPose,
    is_wireframe: bool,
}

impl Demo for Atmosphere {
    const NAME: &str = "atmosphere";
    const SHOWS_COSTS: bool = true;
    const ABOUT: &str = "A planet's air from the ground to space, by five methods";
    const VIEWS: &[Viewpoint<()>] = views::VIEWS;
    const ALIASES: &[Alias] = compat::ALIASES;
    const CHAPTER: Option<&str> = Some("report/atmosphere.md");
    const TIPS: &[(&str, &str)] = &[
        ("Left drag", "Look around"),
        ("Wheel", "Climb to space"),
        ("1 to 5", "Try each method"),
        ("C", "Compare two methods"),
        ("F", "Back to the start"),
    ];
    const CAMERA_KEYS: &[(&str, &str)] =
        &[("Left drag", "Look around"), ("Wheel", "Climb or descend"), ("F", "Back to the view's camera")];
    const KEYS: &[(&str, &str)] =
        &[("1 to 5", "vertex, lookup, march, multiscatter, reference"), ("C", "Compare: split screen, error, off")];

    type Flags = NoFlags;
    type Settings = AtmosphereSettings;
    type Start = ();

    fn new(_: &Gpu, _: NoFlags, settings: &mut AtmosphereSettings, launch: &Launch<()>) -> Result<Self> {
        Ok(Self { renderer: Renderer::new(launch.seed), home: settings.pose, is_wireframe: false })
    }

    fn go_to(&mut self, (): &(), settings: &mut AtmosphereSettings) {
        self.home = settings.pose;
    }

    fn update(&mut self, settings: &mut AtmosphereSettings, frame: &Frame) {
        self.is_wireframe = frame.wireframe;
        settings.pose = controls::next_pose(settings.pose, self.home, settings.air().radius, frame);
    }

    fn frame(&mut self, graph: &mut Graph, settings: &AtmosphereSettings, frame: &Frame) -> Texture {
        if frame.is_opening {
            return self.renderer.frame(graph, &settings.quickest_to_start(), frame);
        }
        self.renderer.frame(graph, settings, frame)
    }

    fn key(&mut self, key: char, settings: &mut AtmosphereSettings) {
        if let Some(method) = key.to_digit(10).and_then(Method::numbered) {
            settings.method = method;
        } else if key == 'c' {
            settings.compare = settings.compare.next();
        } else if key == 'f' {
            settings.pose = self.home;
        }
    }

    fn answer_key(&mut self, key: char, settings: &mut AtmosphereSettings) -> Option<Notice> {
        let method_before = settings.method;
        self.key(key, settings);
        match key {
            '1'..='5' => Some(notices::method(method_before, settings.method)),
            'c' => Some(notices::comparison(settings.compare)),
            'f' => Some(Notice::new("Back at the view's camera")),
            _ => None,
        }
    }

    fn legend(&self, settings: &AtmosphereSettings) -> Option<Notice> {
        notices::legend(settings)
    }

    fn progress(&self) -> Progress {
        if self.renderer.methods.is_refining() { Progress::Refining } else { Progress::Idle }
    }

    fn status(&self, settings: &AtmosphereSettings) -> Vec<String> {
        status::lines(&self.renderer, settings)
    }

    fn caption(&self, settings: &AtmosphereSettings) -> Option<String> {
        let lacks_mesh = self.is_wireframe && !settings.shows(Method::Vertex);
        lacks_mesh.then(|| "This method traces rays and has no mesh. Press 1 for the one that has".to_owned())
    }

    fn counters(&self, graph: &mut Graph) -> Vec<(&'static str, f64)> {
        match self.renderer.mean_error.latest(graph) {
            Some(error) => vec![("mean_error", error)],
            None => Vec::new(),
        }
    }
}
