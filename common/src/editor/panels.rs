//! The state of all panels, and the menu that opens them.

use std::collections::BTreeSet;
use std::path::PathBuf;

use anyhow::Result;
use imgui::{Condition, Ui, WindowToken};

use super::frame_graph::FrameGraph;
use super::layout::Panel;
use super::meshes::Meshes;
use super::outliner::Outliner;
use super::overlay::Rect;
use super::previews::Previews;
use super::profiler::Profiler;
use super::style::MARGIN;
use super::{Request, Subject, image, keys, materials, settings, system, textures};
use crate::gl::Texture;
use crate::graph::{Graph, Step};
use crate::math::Size;
use crate::post::inspect::Lens;

/// The frame time that is shown closes this share of its gap to the true one in a second.
const FRAME_TIME_RESPONSE: f64 = 3.0;
/// But it closes at least this share in each frame.
const MIN_FRAME_TIME_BLEND: f64 = 0.05;
/// The size of a panel that floats for the first time, in pixels.
const FLOATING_SIZE: [f32; 2] = [600.0, 320.0];
/// The floating settings panel may be this many pixels high, however small the picture is.
const MIN_SETTINGS_HEIGHT: f32 = 100.0;

/// Which panels are open, and what each remembers from frame to frame.
#[derive(Default)]
pub(super) struct Panels {
    pub open: BTreeSet<Panel>,
    /// Those of them that are not folded up or behind another tab.
    visible: BTreeSet<Panel>,
    /// The others.
    covered: BTreeSet<Panel>,
    /// The one to bring to the front.
    raised: Option<Panel>,
    /// Smoothed, so that it can be read.
    pub frame_seconds: f64,
    /// Where the layout is kept, if anywhere.
    pub layout_path: Option<PathBuf>,
    /// What came of this frame's clicks, for the user.
    pub outcomes: Vec<Result<String>>,
    /// What this frame's clicks ask of the runner.
    pub requests: Vec<Request>,
    /// Where the visible panels are.
    pub places: Vec<Rect>,
    /// What has been typed into the field that opens a file.
    path: String,
    picture_height: f32,
    /// The passes of the frame, while a panel shows them.
    steps: Vec<Step>,
    frame_graph: FrameGraph,
    profiler: Profiler,
    outliner: Outliner,
    meshes: Meshes,
    /// What the image panel shows.
    lens: Option<Lens>,
}

impl Panels {
    /// Closes a panel that is showing, and shows one that is not.
    pub fn toggle(&mut self, panel: Panel) {
        let was_covered = self.covered.remove(&panel);
        if self.open.contains(&panel) && !was_covered {
            self.open.remove(&panel);
        } else {
            self.raise(panel);
        }
    }

    fn raise(&mut self, panel: Panel) {
        self.open.insert(panel);
        self.raised = Some(panel);
    }

    /// Moves the smoothed frame time towards `seconds`.
    pub fn note_frame_time(&mut self, seconds: f64) {
        let blend = (seconds * FRAME_TIME_RESPONSE).clamp(MIN_FRAME_TIME_BLEND, 1.0);
        self.frame_seconds += (seconds - self.frame_seconds) * blend;
    }

    /// Takes what the visible panels need from the frame that has been recorded, and has it measured for them.
    pub fn observe(&mut self, subject: &mut dyn Subject) {
        let shows = |panel| self.visible.contains(&panel);
        let needs_steps = shows(Panel::FrameGraph) || shows(Panel::Meshes);
        let status_needs_costs = shows(Panel::Settings) && subject.status_needs_costs();
        let graph = subject.graph();
        graph.set_profiling(needs_steps || status_needs_costs || shows(Panel::Profiler));
        self.frame_graph.observe(graph, shows(Panel::FrameGraph));
        self.steps = if needs_steps { graph.outline() } else { Vec::new() };
        if shows(Panel::Image)
            && let Some(lens) = &mut self.lens
        {
            follow_replacement(lens, graph);
        }
    }

    /// Whether `panel` is open, and neither folded up nor behind another tab.
    pub fn shows(&self, panel: Panel) -> bool {
        self.visible.contains(&panel)
    }

    /// Whether a panel is showing the CPU's scopes.
    pub fn wants_scopes(&self) -> bool {
        self.visible.contains(&Panel::Profiler) && !self.profiler.is_paused
    }

    /// A button in the top right corner of the current window, which opens the list of panels.
    pub fn menu(&mut self, ui: &Ui) {
        self.picture_height = ui.window_size()[1];
        let top = ui.window_content_region_min()[1];
        // It must stay in reach when a floating picture hangs over the edge.
        let edge_of_display = ui.io().display_size[0] - ui.window_pos()[0];
        let right = ui.window_content_region_max()[0].min(edge_of_display);
        ui.set_cursor_pos([right - ui.calc_text_size("Panels")[0] - 2.0 * MARGIN, top + MARGIN]);
        if ui.button("Panels") {
            ui.open_popup("panels");
        }

        let Some(_menu) = ui.begin_popup("panels") else { return };
        for (key, panel) in Panel::FUNCTION_KEYS {
            self.menu_item(ui, panel, &format!("{key:?}"));
        }
        self.menu_item(ui, Panel::Keys, "H");
        ui.separator();
        if ui.menu_item("Reset the layout") {
            self.requests.push(Request::ResetLayout);
        }
    }

    fn menu_item(&mut self, ui: &Ui, panel: Panel, key: &str) {
        if ui.menu_item_config(panel.title()).shortcut(key).selected(self.open.contains(&panel)).build() {
            self.toggle(panel);
        }
    }

    /// Draws the open panels, or only the keys if the rest are `hidden`. The picture has `size`.
    pub fn draw(&mut self, ui: &Ui, subject: &mut dyn Subject, previews: &mut Previews, size: Size, hidden: bool) {
        self.visible.clear();
        self.covered.clear();
        self.places.clear();
        for panel in self.open.clone().into_iter().filter(|panel| !hidden || *panel == Panel::Keys) {
            let mut stays_open = true;
            if panel == Panel::ImguiDemo {
                ui.show_demo_window(&mut stays_open);
            } else if let Some(_window) = self.begin_window(ui, panel, &mut stays_open) {
                self.visible.insert(panel);
                self.places.push(Rect::of_window(ui));
                self.contents(ui, panel, subject, previews, size);
            } else {
                self.covered.insert(panel);
            }
            if !stays_open {
                self.open.remove(&panel);
            }
        }
        // The lens keeps its texture alive.
        if !self.open.contains(&Panel::Image) {
            self.lens = None;
        }
    }

    /// Starts the panel's window, unless it is covered. Its close button clears `stays_open`.
    fn begin_window<'ui>(&mut self, ui: &'ui Ui, panel: Panel, stays_open: &mut bool) -> Option<WindowToken<'ui>> {
        let is_raised = self.raised.take_if(|raised| *raised == panel).is_some();
        let window = ui.window(panel.title()).opened(stays_open).focus_on_appearing(false).focused(is_raised);
        let window = match panel {
            Panel::Keys => {
                let under_menu = [ui.io().display_size[0] - MARGIN, 4.0 * MARGIN];
                // In a low window, it scrolls.
                let largest =
                    [ui.io().display_size[0], ui.io().display_size[1] - under_menu[1]].map(|side| side - MARGIN);
                let window = window.size_constraints([0.0; 2], largest.map(|side| side.max(MIN_SETTINGS_HEIGHT)));
                window.position(under_menu, Condition::Appearing).position_pivot([1.0, 0.0]).always_auto_resize(true)
            }
            Panel::Settings => {
                // While it floats, it stays clear of the panels under the picture.
                let tallest = (self.picture_height - 2.0 * MARGIN).max(MIN_SETTINGS_HEIGHT);
                window.size_constraints([settings::WIDTH, 0.0], [settings::WIDTH, tallest]).always_auto_resize(true)
            }
            _ => window.size(FLOATING_SIZE, Condition::FirstUseEver),
        };
        window.begin()
    }

    fn contents(&mut self, ui: &Ui, panel: Panel, subject: &mut dyn Subject, previews: &mut Previews, size: Size) {
        match panel {
            Panel::Settings => {
                self.requests.extend(settings::draw(ui, subject, &mut self.path, self.frame_seconds, size))
            }
            Panel::FrameGraph => {
                if let Some(clicked) = self.frame_graph.draw(ui, &self.steps, subject.graph(), previews) {
                    self.enlarge(&clicked);
                }
            }
            Panel::Profiler => {
                let demo = subject.name();
                self.outcomes.extend(self.profiler.draw(ui, subject.graph(), demo));
            }
            Panel::Outliner => match subject.scene_and_form() {
                Some((scene, mut form)) => self.outcomes.extend(self.outliner.draw(ui, scene, &mut form)),
                None => ui.text_wrapped("This demo has no scene graph; planet has one."),
            },
            Panel::Materials => self.outcomes.extend(materials::draw(ui, subject.graph().shaders_mut())),
            Panel::Meshes => {
                let aspect = size[0] as f32 / size[1] as f32;
                self.meshes.draw(ui, &self.steps, subject.graph(), previews, aspect);
            }
            Panel::Textures => {
                if let Some(clicked) = textures::draw(ui, subject.graph().gpu(), previews) {
                    self.enlarge(&clicked);
                }
            }
            Panel::System => system::draw(ui, subject.graph().gpu(), self.layout_path.as_deref()),
            Panel::Keys => keys::draw(ui, &subject.guide()),
            Panel::Image => match &mut self.lens {
                Some(lens) => image::draw(ui, lens, previews),
                None => ui.text_wrapped("Click a picture in Frame graph or Textures."),
            },
            Panel::ImguiDemo => {}
        }
    }

    /// Opens `texture` in the image panel.
    fn enlarge(&mut self, texture: &Texture) {
        self.lens = Some(Lens::of(texture));
        self.raise(Panel::Image);
    }
}

/// A resize replaces a target by another of the same name. The lens moves on to that, if it has the level in view.
fn follow_replacement(lens: &mut Lens, graph: &Graph) {
    if let Some(latest) = graph.images().into_iter().find(|image| image.label() == lens.texture.label())
        && lens.level < latest.levels()
    {
        lens.texture = latest;
    }
}
