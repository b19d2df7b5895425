//! The state of all panels, and the menu that opens them.

use std::collections::BTreeSet;
use std::path::PathBuf;

use anyhow::Result;
use imgui::{Condition, Ui};
use strum::VariantArray;

use super::frame_graph::FrameGraph;
use super::layout::Panel;
use super::outliner::Outliner;
use super::previews::Previews;
use super::profiler::Profiler;
use super::style::MARGIN;
use super::{Request, image, keys, materials, resources, settings};
use crate::app::{Demo, Session};
use crate::gl::Texture;
use crate::graph::Step;
use crate::math::Size;
use crate::post::inspect::Lens;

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
    pub layout_path: Option<PathBuf>,
    pub outcomes: Vec<Result<String>>,
    pub request: Option<Request>,
    picture_height: f32,
    steps: Vec<Step>,
    frame_graph: FrameGraph,
    profiler: Profiler,
    outliner: Outliner,
    mesh: String,
    lens: Option<Lens>,
}

impl Panels {
    /// Closes a panel that is showing, and shows one that is not.
    pub fn toggle(&mut self, panel: Panel) {
        if self.covered.remove(&panel) || !self.open.remove(&panel) {
            self.raise(panel);
        }
    }

    fn raise(&mut self, panel: Panel) {
        self.open.insert(panel);
        self.raised = Some(panel);
    }

    /// Takes what the visible panels need from the frame that has been recorded, and has it measured for them.
    pub fn observe<D: Demo>(&mut self, session: &mut Session<D>) {
        let shows = |panel| self.visible.contains(&panel);
        let has_steps = shows(Panel::FrameGraph) || shows(Panel::Meshes);
        self.steps = if has_steps { session.graph.outline() } else { Vec::new() };
        session.graph.set_profiling(has_steps || shows(Panel::Profiler) || (D::SHOWS_COSTS && shows(Panel::Settings)));
        // A resize replaces a target by another of the same name.
        if let Some(lens) = self.lens.as_mut().filter(|_| shows(Panel::Image)) {
            let same = session.image(lens.texture.label()).ok().filter(|new| new.levels() > lens.level);
            lens.texture = same.unwrap_or(lens.texture.clone());
        }
    }

    pub fn wants_scopes(&self) -> bool {
        self.visible.contains(&Panel::Profiler) && !self.profiler.is_paused
    }

    /// A button in the top right corner of the current window.
    pub fn menu(&mut self, ui: &Ui) {
        self.picture_height = ui.window_size()[1];
        let [right, top] = [ui.window_content_region_max()[0], ui.window_content_region_min()[1]];
        // It must stay in reach when a floating picture hangs over the edge.
        let right = right.min(ui.io().display_size[0] - ui.window_pos()[0]);
        ui.set_cursor_pos([right - ui.calc_text_size("Panels")[0] - 2.0 * MARGIN, top + MARGIN]);
        if ui.button("Panels") {
            ui.open_popup("panels");
        }
        let Some(_menu) = ui.begin_popup("panels") else { return };
        for (index, &panel) in Panel::VARIANTS.iter().enumerate().filter(|(_, panel)| **panel != Panel::Image) {
            let key = if panel == Panel::Keys { "H".to_owned() } else { format!("F{}", index + 2) };
            if ui.menu_item_config(panel.title()).shortcut(key).selected(self.open.contains(&panel)).build() {
                self.toggle(panel);
            }
        }
        ui.separator();
        if ui.menu_item("Reset the layout") {
            self.request = Some(Request::ResetLayout);
        }
    }

    /// Draws the open panels, or only the keys if the rest are `hidden`. The picture has `size`.
    pub fn draw<D: Demo>(
        &mut self,
        ui: &Ui,
        session: &mut Session<D>,
        previews: &mut Previews,
        size: Size,
        hidden: bool,
    ) {
        self.visible.clear();
        self.covered.clear();
        let tallest = (self.picture_height - 2.0 * MARGIN).max(100.0);
        for panel in self.open.clone().into_iter().filter(|panel| !hidden || *panel == Panel::Keys) {
            let mut stays_open = true;
            if panel == Panel::ImguiDemo {
                ui.show_demo_window(&mut stays_open);
            } else {
                let corner = [ui.io().display_size[0] - MARGIN, 4.0 * MARGIN];
                let window = ui.window(panel.title()).opened(&mut stays_open);
                let window =
                    window.focus_on_appearing(false).focused(self.raised.take_if(|raised| *raised == panel).is_some());
                let window = match panel {
                    Panel::Keys => window
                        .position(corner, Condition::Appearing)
                        .position_pivot([1.0, 0.0])
                        .always_auto_resize(true),
                    // While it floats, it stays clear of the panels under the picture.
                    Panel::Settings => window
                        .size_constraints([settings::WIDTH, 0.0], [settings::WIDTH, tallest])
                        .always_auto_resize(true),
                    _ => window.size([600.0, 320.0], Condition::FirstUseEver),
                };
                if let Some(_window) = window.begin() {
                    self.visible.insert(panel);
                    self.contents(ui, panel, session, previews, size);
                } else {
                    self.covered.insert(panel);
                }
            }
            if !stays_open {
                self.open.remove(&panel);
            }
        }
        self.lens.take_if(|_| !self.open.contains(&Panel::Image));
    }

    fn contents<D: Demo>(
        &mut self,
        ui: &Ui,
        panel: Panel,
        session: &mut Session<D>,
        previews: &mut Previews,
        size: Size,
    ) {
        let graph = &mut session.graph;
        match panel {
            Panel::Settings => self.request = settings::draw(ui, session, self.frame_seconds, size).or(self.request),
            Panel::FrameGraph => {
                let clicked = self.frame_graph.draw(ui, &self.steps, graph, previews);
                self.enlarge(clicked);
            }
            Panel::Profiler => self.outcomes.extend(self.profiler.draw(ui, graph, D::NAME)),
            Panel::Outliner => match session.demo.scene() {
                Some(scene) => self.outcomes.extend(self.outliner.draw(ui, scene, &mut session.setup.form())),
                None => ui.text_wrapped("This demo has no scene graph; planet has one."),
            },
            Panel::Materials => self.outcomes.extend(materials::draw(ui, graph.shaders_mut())),
            Panel::Meshes => {
                resources::meshes(ui, &self.steps, graph, previews, &mut self.mesh, size[0] as f32 / size[1] as f32);
            }
            Panel::Textures => self.enlarge(resources::textures(ui, graph.gpu(), previews)),
            Panel::System => resources::system(ui, graph.gpu(), self.layout_path.as_deref()),
            Panel::Keys => keys::draw(ui, D::KEYS),
            Panel::Image => match &mut self.lens {
                Some(lens) => image::draw(ui, lens, previews),
                None => ui.text_wrapped("Click a picture in Frame graph or Textures."),
            },
            Panel::ImguiDemo => {}
        }
    }

    fn enlarge(&mut self, clicked: Option<Texture>) {
        if let Some(texture) = clicked {
            self.lens = Some(Lens::of(&texture));
            self.raise(Panel::Image);
        }
    }
}
