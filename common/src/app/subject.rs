//! Shows a running demo to the editor, which knows nothing of [`Demo`].

use super::{Demo, Session, compat};
use crate::editor::{Control, Guide, Notice, Subject};
use crate::graph::Graph;
use crate::math::Size;
use crate::post::FINAL_IMAGE;
use crate::scene::SceneGraph;
use crate::settings::Form;

impl<D: Demo> Subject for Session<D> {
    fn name(&self) -> &'static str {
        D::NAME
    }

    fn guide(&self) -> Guide {
        Guide { chapter: D::CHAPTER, tips: D::TIPS, camera_keys: D::CAMERA_KEYS, keys: D::KEYS, opens: D::OPENS }
    }

    fn legend(&self) -> Option<Notice> {
        // It explains the demo's own picture, and not an image that is shown in its place.
        self.demo.legend(&self.setup.settings).filter(|_| self.options.pass.is_none())
    }

    fn graph(&mut self) -> &mut Graph {
        &mut self.graph
    }

    fn form(&mut self) -> Form<'_> {
        self.setup.form()
    }

    fn scene_and_form(&mut self) -> Option<(&mut SceneGraph, Form<'_>)> {
        Some((self.demo.scene()?, self.setup.form()))
    }

    fn view_names(&self) -> Vec<&'static str> {
        D::VIEWS.iter().map(|view| view.name).collect()
    }

    fn current_view(&self) -> &'static str {
        if self.has_steered || self.demo.has_left_view() { "(free camera)" } else { self.setup.view.name }
    }

    fn image_names(&self) -> &[String] {
        &self.image_names
    }

    fn shown_image(&self) -> &str {
        self.options.pass.as_deref().unwrap_or(FINAL_IMAGE)
    }

    fn controls(&self) -> Vec<Control> {
        compat::actions(&self.demo).into_iter().map(|action| action.control).collect()
    }

    fn status(&self) -> Vec<String> {
        self.demo.status(&self.setup.settings)
    }

    fn status_needs_costs(&self) -> bool {
        D::SHOWS_COSTS
    }

    fn caption(&self) -> Option<String> {
        let no_mesh = || self.lacks_mesh.then(|| "No wireframe: nothing in this picture is a mesh".to_owned());
        self.demo.caption(&self.setup.settings).or_else(no_mesh)
    }

    fn readout(&self) -> Vec<(&'static str, String)> {
        self.demo.readout(&self.setup.settings)
    }

    fn frame_size(&self) -> Size {
        self.frame_size
    }
}
