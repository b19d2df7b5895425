//! All that the editor knows of a demo, and all that it can ask of the runner.

use std::path::PathBuf;

use super::{Guide, Notice};
use crate::graph::Graph;
use crate::math::Size;
use crate::scene::SceneGraph;
use crate::settings::Form;

/// The running demo that the panels show.
pub(crate) trait Subject {
    /// The name of its binary.
    fn name(&self) -> &'static str;
    /// What it tells a newcomer.
    fn guide(&self) -> Guide;
    /// What the colours of its picture mean, if they need explaining.
    fn legend(&self) -> Option<Notice>;
    /// Its frame graph.
    fn graph(&mut self) -> &mut Graph;
    /// Its settings.
    fn form(&mut self) -> Form<'_>;
    /// Its scene graph, if it has one, with the settings, some of which belong to nodes.
    fn scene_and_form(&mut self) -> Option<(&mut SceneGraph, Form<'_>)>;
    /// The names of its views.
    fn view_names(&self) -> Vec<&'static str>;
    /// The name of the view that it took up last, or a few words to say that the camera has left that.
    fn current_view(&self) -> &'static str;
    /// The names of the last frame's images.
    fn image_names(&self) -> &[String];
    /// The name of the one that fills the viewport.
    fn shown_image(&self) -> &str;
    /// Its own buttons and lists.
    fn controls(&self) -> Vec<Control>;
    /// Lines for the settings panel.
    fn status(&self) -> Vec<String>;
    /// Whether those need the passes to be timed.
    fn status_needs_costs(&self) -> bool;
    /// A line to show under the picture.
    fn caption(&self) -> Option<String>;
    /// Names and values to show over the picture.
    fn readout(&self) -> Vec<(&'static str, String)>;
    /// The size at which its last frame was drawn.
    fn frame_size(&self) -> Size;
}

/// A widget that a demo adds to the settings panel.
pub(crate) enum Control {
    Button { label: &'static str },
    List { label: &'static str, items: Vec<String> },
}

impl Control {
    pub fn label(&self) -> &'static str {
        match self {
            Self::Button { label } | Self::List { label, .. } => label,
        }
    }
}

/// What the user has asked for that reaches beyond a panel.
pub(crate) enum Request {
    /// Take up the view of this index.
    GoToView(usize),
    /// Show the image of this name in the viewport.
    ShowImage(String),
    /// Act on a click on one of the [`Subject::controls`], by index. A button's `item` is 0.
    UseControl {
        control: usize,
        item: usize,
    },
    /// Load this file.
    Open(PathBuf),
    ToggleFullScreen,
    CopyCommand,
    ResetLayout,
}
