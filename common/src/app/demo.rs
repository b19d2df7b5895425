//! What a demo tells the runners. `common/examples/first.rs` is the smallest one.

use std::path::Path;

use anyhow::{Result, bail};

use super::{Action, Alias, Frame, Launch, Notice, Offscreen, Viewpoint, compat};
use crate::gl::{Gpu, Texture};
use crate::graph::Graph;
use crate::scene::SceneGraph;
use crate::settings::Settings;
use crate::shader::ProgramList;

/// A demo. Give it to [`run`](super::run) and it gets a window, a panel, the keys and the command line.
///
/// Four functions make a demo, and are the only ones that it must have:
///
/// 1. [`new`](Demo::new) loads what it needs, once.
/// 2. [`go_to`](Demo::go_to) takes up another named view.
/// 3. [`update`](Demo::update) moves the camera and the clock's work on, in every frame.
/// 4. [`frame`](Demo::frame) records the passes, in every frame.
///
/// The rest is optional, and comes in groups:
///
/// | To | Define |
/// |---|---|
/// | React to keys and dropped files | `key`, `KEYS`, `PASS_KEYS`, `F_IS_A_CUT`, `open`, `OPEN_FLAG` |
/// | Explain itself in the window | `CHAPTER`, `TIPS`, `CAMERA_KEYS`, `answer_key`, `legend`, `OPENS` |
/// | Add to the panels | `status`, `SHOWS_COSTS`, `caption`, `readout`, `has_left_view`, `TASKS`, `actions`, `scene` |
/// | Never wait for the shader compiler in mid-flight | `programs` |
/// | Take part in screenshots and benchmarks | `progress`, `counters` |
/// | Make "Copy command line" give the same picture | `camera`, `changed_flags` |
/// | Let its own flags choose what a run does | `default_view`, `text`, `task` |
/// | Keep earlier names working | `ALIASES` |
pub trait Demo: Sized + 'static {
    // What it is.

    /// The name of its binary.
    const NAME: &str;
    /// One line for `--help`.
    const ABOUT: &str;
    /// Its named views, the best one first.
    const VIEWS: &[Viewpoint<Self::Start>];

    /// Its own command-line flags, or [`NoFlags`].
    type Flags: clap::Args;
    /// What the panel and `--set` change.
    type Settings: Settings;
    /// What a view says beyond its settings: usually where the camera starts.
    type Start: 'static;

    // The four functions that every demo has.

    /// Loads what the flags name, and takes up the view in `launch`.
    fn new(gpu: &Gpu, flags: Self::Flags, settings: &mut Self::Settings, launch: &Launch<Self::Start>) -> Result<Self>;

    /// Takes up another view. Its settings have been applied already.
    fn go_to(&mut self, start: &'static Self::Start, settings: &mut Self::Settings);

    /// Moves the camera and whatever else follows the clock or the user.
    fn update(&mut self, settings: &mut Self::Settings, frame: &Frame);

    /// Records the passes of a frame, and returns the final picture.
    fn frame(&mut self, graph: &mut Graph, settings: &Self::Settings, frame: &Frame) -> Texture;

    // Optional: keys and dropped files.

    /// Reacts to a key: a lower-case letter, a digit or a sign.
    fn key(&mut self, _key: char, _settings: &mut Self::Settings) {}

    /// Its own keys and what they do, for the help that `H` shows.
    const KEYS: &[(&str, &str)] = &[];
    /// The images that the keys 1, 2, … show, as `--pass` would.
    const PASS_KEYS: &[&str] = &[];
    /// Whether the key `F` moves its camera at a stroke, so that the next frame is a [`Frame::cut`].
    const F_IS_A_CUT: bool = true;

    /// Loads a file that was dropped on the window or named in the panel. On an error, the scene must stay as it was.
    fn open(&mut self, _gpu: &Gpu, _path: &Path, _settings: &mut Self::Settings) -> Result<()> {
        bail!("this demo opens no files")
    }

    /// The flag, without its dashes, that loads the same kind of file as [`Demo::open`].
    const OPEN_FLAG: Option<&str> = None;

    // Optional: explaining itself.

    /// Where to read about it, for the card, `H` and `--help`.
    const CHAPTER: Option<&str> = None;
    /// Five keys to try first and what they do, for the card at the start. Without them, the card has its first keys.
    const TIPS: &[(&str, &str)] = &[];
    /// Like [`Demo::KEYS`], for those that move its camera. `H` lists these first.
    const CAMERA_KEYS: &[(&str, &str)] = &[];
    /// The kind of file that [`Demo::open`] takes, such as "model". With one, the panel has a field for a path.
    const OPENS: Option<&str> = Self::OPEN_FLAG;

    /// Does what [`Demo::key`] does, and says what that was and how to undo it. A window calls this in place of `key`.
    /// If it says nothing, the window names the settings that have changed.
    fn answer_key(&mut self, key: char, settings: &mut Self::Settings) -> Option<Notice> {
        self.key(key, settings);
        None
    }

    /// What the picture's colours mean, while it is not the usual picture.
    fn legend(&self, _settings: &Self::Settings) -> Option<Notice> {
        None
    }

    // Optional: the panels.

    /// Lines for the settings panel.
    fn status(&self, _settings: &Self::Settings) -> Vec<String> {
        Vec::new()
    }

    /// Whether [`Demo::status`] needs the passes to be timed.
    const SHOWS_COSTS: bool = false;

    /// A line to show under the picture.
    fn caption(&self, _settings: &Self::Settings) -> Option<String> {
        None
    }

    /// The names and values of a small table in the top left corner of a window's picture. No screenshot has it.
    fn readout(&self, _settings: &Self::Settings) -> Vec<(&'static str, String)> {
        Vec::new()
    }

    /// Whether something other than [`Frame::input`] has taken the camera away from its view.
    fn has_left_view(&self) -> bool {
        false
    }

    /// What a window says that it is doing during a slow frame: the start of a pass's name, and a few words for it.
    const TASKS: &[(&str, &str)] = &[];

    /// Buttons and lists of its own, for the top of the settings panel.
    fn actions(&self) -> Vec<Action<Self>> {
        Vec::new()
    }

    /// What the outliner shows. A demo that has one starts with the docked layout.
    fn scene(&mut self) -> Option<&mut SceneGraph> {
        None
    }

    // Optional: compiling ahead.

    /// Names the programs that later frames may need with these settings. A window compiles them soon after its start,
    /// and any other program in the frame that first uses it.
    fn programs(&self, _settings: &Self::Settings, _list: &mut ProgramList) {}

    // Optional: screenshots and benchmarks.

    /// Whether work that is spread over frames has finished. A screenshot waits for it.
    fn progress(&self) -> Progress {
        Progress::Idle
    }

    /// Figures about the last frame, for `--bench`. This may wait for the GPU.
    fn counters(&self, _graph: &mut Graph) -> Vec<(&'static str, f64)> {
        Vec::new()
    }

    // Optional: what "Copy command line" needs beyond the view and the settings.

    /// The numbers that `--camera` stands for, if the demo's camera is not in its settings or its own flags.
    fn camera(&mut self) -> Vec<&mut f64> {
        Vec::new()
    }

    /// Those of its own flags that may have changed since the start, each with its present value. `None` drops the
    /// flag, even if the user gave it.
    fn changed_flags(&self) -> Vec<(&'static str, Option<String>)> {
        Vec::new()
    }

    // Optional: flags that choose what a run does.

    /// The view to start from when there is no `--view`.
    fn default_view(_flags: &Self::Flags) -> &'static str {
        Self::VIEWS[0].name
    }

    /// What the flags ask to have printed in place of anything else. This needs no OpenGL.
    fn text(_flags: &Self::Flags) -> Option<Result<String>> {
        None
    }

    /// The job that the flags ask for in place of a window, if any.
    fn task(_flags: &Self::Flags) -> Option<Task<Self>> {
        None
    }

    // For what was written against an earlier release; see compat.rs.

    /// Earlier names of its images and settings, which are still accepted.
    const ALIASES: &[Alias] = &[];

    #[doc(hidden)]
    #[deprecated = "use `OPEN_FLAG`"]
    const FILE_FLAG: &str = compat::text_or_empty(Self::OPEN_FLAG);

    #[doc(hidden)]
    #[deprecated = "use `changed_flags`"]
    fn flags(&self) -> Vec<(&'static str, String)> {
        compat::flags_from_changed_flags(self)
    }

    #[doc(hidden)]
    #[deprecated = "use `actions`"]
    #[allow(deprecated)]
    fn menus(&self) -> Vec<compat::Menu> {
        compat::menus_from_actions(self)
    }

    #[doc(hidden)]
    #[deprecated = "use `actions`"]
    fn choose(&mut self, title: &str, item: usize) -> Result<String> {
        compat::choose_action(self, title, item)
    }
}

/// A job that one of the demo's own flags asks for, such as `--probe`. It runs without a window.
pub type Task<D> = fn(&mut Offscreen<D>) -> Result<()>;

/// The flags of a demo that has none of its own.
#[derive(clap::Args)]
pub struct NoFlags {}

/// The state of work that is spread over frames.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Progress {
    /// The picture is still improving.
    Refining,
    /// The picture is complete; what goes on is for later frames.
    Prefetching,
    /// Nothing is left to do.
    Idle,
}
