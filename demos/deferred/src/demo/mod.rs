//! The demo: its frame, its keys and its panel.

mod blinn_phong;
mod difference;
mod gallery;
mod gallery_lights;
mod gallery_maps;
mod hall;
mod hall_lights;
mod notices;
mod pattern;
mod robot;
mod settings;
mod shading_models;
mod shapes;
mod stage;
mod studio_lights;
#[cfg(test)]
mod tests;
mod timing;
mod vases;

use std::path::{Path, PathBuf};

use anyhow::Result;
use groundup_common::app::{Demo, Frame, Launch, Notice, Viewpoint};
use groundup_common::gl::{Gpu, Texture};
use groundup_common::graph::Graph;
use groundup_common::orbit::Orbit;
use groundup_common::post::Post;
use groundup_deferred::lights::LightTiles;
use groundup_deferred::model::UpAxis;
use groundup_deferred::{Maps, Shading, ShadingSettings, debug_view};

use blinn_phong::LightingPass;
use difference::Comparison;
use settings::{Compare, DeferredSettings};
use shading_models::ModelTable;
use stage::{Scene, Stage};
use timing::ModeTimes;

// The flags beyond those that every demo has. A doc comment here would become the text of `--help`.
#[derive(clap::Args)]
pub struct Flags {
    /// An .obj, .gltf, .glb, .stl or .ply to show in place of the robot
    #[arg(long, value_name = "FILE")]
    model: Option<PathBuf>,
    /// The axis of a model that points up [default: z for .stl, otherwise y]
    #[arg(long, value_name = "AXIS", ignore_case = true)]
    model_up: Option<UpAxis>,
}

/// What the demo keeps from one frame to the next.
pub struct Deferred {
    stage: Stage,
    orbit: Orbit,
    shading: Shading,
    comparison: Comparison,
    times: ModeTimes,
    post: Post,
}

impl Demo for Deferred {
    const NAME: &str = "deferred";
    const OPEN_FLAG: Option<&str> = Some("model");
    const SHOWS_COSTS: bool = true;
    const ABOUT: &str = "Deferred shading that interpolates most of its pixels";
    const VIEWS: &[Viewpoint<Scene>] = &[
        Viewpoint::new("hall", "A vaulted hall under 256 drifting lights", Scene::Hall).set(&["bloom=0.1"]),
        Viewpoint::new("robot", "A jointed robot under two lights", Scene::Studio).set(&["lights=2"]),
        Viewpoint::new("model", "The same for a --model, with the original's plain picture", Scene::Studio).set(&[
            "lights=2",
            "bloom=0",
            "antialias=off",
        ]),
        Viewpoint::new("materials", "Five vases: four shading models, and maps", Scene::Gallery)
            .set(&["lights=8", "mode=full"]),
    ];
    const CHAPTER: Option<&str> = Some("report/deferred.md");
    const TIPS: &[(&str, &str)] = &[
        ("Left drag", "Orbit; the wheel zooms"),
        ("D", "See what is shaded"),
        ("M / P", "Shade more / fewer pixels"),
        ("T", "Interpolation on / off"),
        ("Esc", "Fly, with WASD"),
    ];
    const CAMERA_KEYS: &[(&str, &str)] = &[("Left drag, wheel", "Orbit, zoom"), ("F", "Frame the scene")];
    const KEYS: &[(&str, &str)] = &[
        ShadingSettings::KEYS[0],
        ShadingSettings::KEYS[1],
        ShadingSettings::KEYS[2],
        ("C", "Compare the modes: PSNR, difference, off"),
    ];

    type Flags = Flags;
    type Settings = DeferredSettings;
    type Start = Scene;

    fn frame(&mut self, graph: &mut Graph, settings: &DeferredSettings, frame: &Frame) -> Texture {
        let camera = self.stage.camera(&self.orbit);
        let view = self.post.view(&camera, &settings.post, frame);
        let area = self.stage.area(&camera, &view);
        graph.group("The G-buffer");
        let lights = self.stage.lights(graph, &camera, settings.lights, frame.time);

        let gbuffer = self.stage.draw(graph, &camera, &view, &lights, frame);
        gbuffer.unpack(graph);
        graph.group("Light culling");
        let tiles = LightTiles::new(graph, &gbuffer, &lights, area);
        tiles.show_counts(graph, &gbuffer);
        graph.group("Shading");
        let models = ModelTable::new(graph, self.stage.shading_models(), settings.shading_model);
        models.show(graph, &gbuffer);
        let lighting = LightingPass::new(&gbuffer, &tiles, &models, area, &self.stage, settings);
        let hdr = lighting.run(graph, "hdr", &mut self.shading, &settings.shading);
        graph.group("From light to picture");
        self.post.expect_dithering(self.stage.shows_maps(Maps::is_dithered));
        let picture = self.post.finish(graph, &hdr, gbuffer.depth(), &view, &settings.post, frame);

        // Two other pictures can take its place, to show how the shading went.
        graph.group("Comparison");
        let difference = self.compare_modes(graph, &lighting, &hdr, settings, frame);
        let shaded = debug_view(graph, &hdr, gbuffer.depth());
        if settings.shading.debug { shaded } else { difference.unwrap_or(picture) }
    }

    fn new(gpu: &Gpu, flags: Flags, _: &mut DeferredSettings, launch: &Launch<Scene>) -> Result<Self> {
        let mut stage = Stage::new(*launch.start, launch.seed);
        stage.model_up = flags.model_up;
        if let Some(path) = &flags.model {
            stage.load(gpu, path)?;
        }
        Ok(Self {
            orbit: stage.orbit(),
            stage,
            shading: Shading::new(gpu),
            comparison: Comparison::new(gpu),
            times: ModeTimes::default(),
            post: Post::default(),
        })
    }

    fn go_to(&mut self, scene: &Scene, _: &mut DeferredSettings) {
        self.stage.scene = *scene;
        self.orbit = self.stage.orbit();
    }

    fn update(&mut self, _: &mut DeferredSettings, frame: &Frame) {
        self.orbit.update(frame);
    }

    fn key(&mut self, key: char, settings: &mut DeferredSettings) {
        match key {
            'c' => settings.compare = settings.compare.next(),
            'f' => self.orbit = self.stage.orbit(),
            _ => settings.shading.key(key),
        }
    }

    fn answer_key(&mut self, key: char, settings: &mut DeferredSettings) -> Option<Notice> {
        if let Some(notice) = settings.shading.answer_key(key) {
            return Some(notice);
        }
        self.key(key, settings);
        match key {
            'c' => Some(notices::comparison(settings.compare)),
            'f' => Some(Notice::new("The whole scene")),
            _ => None,
        }
    }

    fn legend(&self, settings: &DeferredSettings) -> Option<Notice> {
        notices::legend(settings, self.comparison.recent_psnr())
    }

    fn camera(&mut self) -> Vec<&mut f64> {
        self.orbit.numbers()
    }

    fn open(&mut self, gpu: &Gpu, path: &Path, settings: &mut DeferredSettings) -> Result<()> {
        self.stage.load(gpu, path)?;
        self.orbit = self.stage.orbit();
        settings.lights = studio_lights::FIXED_LIGHTS;
        Ok(())
    }

    fn status(&self, settings: &DeferredSettings) -> Vec<String> {
        let percent_shaded = 100.0 * self.shading.recent_share();
        let mut lines = vec![
            format!("{percent_shaded:.1}% shaded at threshold {}", settings.shading.threshold),
            self.times.summary(),
        ];
        if settings.compare != Compare::Off {
            lines.push(format!("PSNR {:.1} dB", self.comparison.recent_psnr()));
        }
        lines
    }

    fn counters(&self, graph: &mut Graph) -> Vec<(&'static str, f64)> {
        let mut counters = vec![
            ("shaded_fraction", self.shading.latest_share(graph)),
            ("model_triangles", self.stage.triangles as f64),
        ];
        if let Some(psnr) = self.comparison.latest_psnr(graph) {
            counters.push(("psnr_db", psnr));
        }
        counters
    }

    fn default_view(flags: &Flags) -> &'static str {
        if flags.model.is_some() { "model" } else { "hall" }
    }
}

impl Deferred {
    /// Runs the other mode of shading as well, if the user compares the two or the panel needs to time it.
    /// Returns the picture of their difference, if that is to be shown.
    fn compare_modes(
        &mut self,
        graph: &mut Graph,
        lighting: &LightingPass,
        hdr: &Texture,
        settings: &DeferredSettings,
        frame: &Frame,
    ) -> Option<Texture> {
        self.times.update(graph, self.stage.scene, settings, frame);
        if settings.compare == Compare::Off && !self.times.needs_both_modes() {
            return None;
        }
        let difference = self.comparison.run(graph, lighting, &settings.shading, hdr);
        (settings.compare == Compare::Difference).then_some(difference)
    }
}
