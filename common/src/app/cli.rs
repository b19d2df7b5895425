//! The command line that every demo shares.

use std::ffi::OsString;
use std::fmt;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::parser::ValueSource;
use clap::{ArgAction, ArgMatches, Args, FromArgMatches, value_parser};

use super::gl_calls::ListedFrame;
use super::session::Setup;
use super::{Demo, Viewpoint};
use crate::files;
use crate::math::Size;
use crate::settings::{Quality, numbers};

/// About 30 000 years, which keeps a 64-bit clock precise to better than a millisecond.
const MAX_TIME: f64 = 1e12;
/// The largest number that `--camera` takes.
const MAX_COORDINATE: f64 = 1e8;

/// The call was wrong, as opposed to a file or the machine. It makes the exit code 2.
#[derive(Debug)]
pub struct UsageError(pub String);

impl fmt::Display for UsageError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for UsageError {}

// The flags that every demo has. Their doc comments are the text of `--help`.
#[derive(Args, Clone)]
pub(crate) struct Options {
    /// Named camera, light and settings
    #[arg(long, value_name = "NAME")]
    pub view: Option<String>,
    /// List the views
    #[arg(long)]
    pub list_views: bool,
    /// Size of the window or picture, in pixels
    #[arg(long, value_name = "WxH", default_value = "1280x720", value_parser = size)]
    pub size: Size,
    /// Start of the animation clock
    #[arg(long, value_name = "SECONDS", default_value = "0", value_parser = seconds, allow_hyphen_values = true)]
    pub time: f64,
    /// Random seed
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u32,
    /// Work per frame [default: medium; low in a window on a software renderer]
    #[arg(long, ignore_case = true)]
    pub quality: Option<Quality>,
    /// Change a setting; may be repeated
    #[arg(long, value_name = "KEY=VALUE")]
    pub set: Vec<String>,
    /// List the settings, with their values and ranges
    #[arg(long)]
    pub list_settings: bool,
    /// Show one of the frame's images in place of the final one
    #[arg(long, value_name = "NAME")]
    pub pass: Option<String>,
    /// List the frame's images
    #[arg(long)]
    pub list_passes: bool,
    /// Write a .png, .jpg or .exr (raw floats) without a window, and exit
    #[arg(long, value_name = "FILE", value_parser = picture_path)]
    pub screenshot: Option<PathBuf>,
    /// Write numbered PNGs along the view's path, keeping those already there
    #[arg(long, value_name = "DIR", requires = "frames")]
    pub record: Option<PathBuf>,
    /// The number of frames to record
    #[arg(long, value_name = "N", requires = "record", value_parser = value_parser!(u32).range(1..=1_000_000))]
    pub frames: Option<u32>,
    /// Time N frames without a window, and print the result as JSON
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=1_000_000))]
    pub bench: Option<u32>,
    /// Spread the frames of --bench over the view's whole path, in place of 1/60 s apart
    #[arg(long, requires = "bench", conflicts_with = "still")]
    pub whole_path: bool,
    /// Print the OpenGL calls of one frame, pass by pass, without a window
    #[arg(long, value_name = "FRAME", num_args = 0..=1, default_missing_value = "settled", ignore_case = true)]
    #[arg(conflicts_with_all = ["list_passes", "screenshot", "record", "bench"])]
    pub gl_calls: Option<ListedFrame>,
    /// Load GLSL from this folder and reload it on change [default: the checkout's, when run inside it]
    #[arg(long, value_name = "DIR")]
    pub shaders: Option<PathBuf>,
    /// Write a Chrome trace of the run on exit
    #[arg(long, value_name = "FILE")]
    pub trace: Option<PathBuf>,
    /// Place the camera, with the numbers that "Copy command line" gives
    #[arg(long, value_name = "NUMBERS", value_delimiter = ',', value_parser = coordinate)]
    #[arg(allow_hyphen_values = true, action = ArgAction::Set)]
    pub camera: Vec<f64>,
    /// Keep the camera off the view's path
    #[arg(long)]
    pub still: bool,
    /// The demo's own flags as they were given.
    #[arg(skip)]
    pub demo_flags: Vec<Flag>,
}

impl Options {
    /// Whether they ask for something that is done without a window.
    pub fn has_offscreen_job(&self) -> bool {
        self.list_passes || self.screenshot.is_some() || self.record.is_some() || self.bench.is_some()
    }
}

/// A flag, without its dashes, and its value.
#[derive(Clone)]
pub(crate) struct Flag {
    pub name: String,
    pub value: String,
}

impl Flag {
    pub fn new(name: &str, value: impl ToString) -> Self {
        Self { name: name.to_owned(), value: value.to_string() }
    }
}

/// A parsed command line.
pub(crate) struct Command<D: Demo> {
    pub options: Options,
    pub flags: D::Flags,
}

impl<D: Demo> Command<D> {
    /// Reads a command line, which starts with the program's name.
    pub fn parse(arguments: impl IntoIterator<Item = OsString>) -> Result<Self, clap::Error> {
        let command = D::Flags::augment_args(Options::augment_args(clap::Command::new(D::NAME)));
        let command =
            command.about(D::ABOUT).long_about(None).version(env!("CARGO_PKG_VERSION")).args_override_self(true);
        let command = match D::CHAPTER {
            Some(chapter) => command.after_help(format!("Its chapter of the course is {chapter}.")),
            None => command,
        };
        let matches = command.try_get_matches_from(arguments)?;
        let mut options = Options::from_arg_matches(&matches)?;
        options.demo_flags = given_demo_flags::<D>(&matches);
        Ok(Self { options, flags: D::Flags::from_arg_matches(&matches)? })
    }

    /// The view and the settings that the command asks for.
    pub fn setup(&self, quality: Quality) -> Result<Setup<D>> {
        let name = self.options.view.as_deref().unwrap_or(D::default_view(&self.flags));
        Setup::new(view_named::<D>(name)?, quality, &self.options.set)
    }
}

/// Each value that the command line gives to one of the demo's own flags.
fn given_demo_flags<D: Demo>(matches: &ArgMatches) -> Vec<Flag> {
    let mut given = Vec::new();
    for flag in D::Flags::augment_args(clap::Command::new(D::NAME)).get_arguments() {
        let id = flag.get_id().as_str();
        if !flag.get_action().takes_values() || matches.value_source(id) != Some(ValueSource::CommandLine) {
            continue;
        }
        for value in matches.get_raw(id).unwrap_or_default() {
            given.push(Flag::new(flag.get_long().unwrap_or(id), value.to_string_lossy()));
        }
    }
    given
}

/// The view of this name, in upper or lower case.
pub(super) fn view_named<D: Demo>(name: &str) -> Result<&'static Viewpoint<D::Start>, UsageError> {
    D::VIEWS.iter().find(|view| view.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
        let names: Vec<_> = D::VIEWS.iter().map(|view| view.name).collect();
        UsageError(format!("--view {name}: there is no such view; the views are {}", names.join(", ")))
    })
}

// These read the values of single flags.

pub(super) fn size(text: &str) -> Result<Size> {
    let side = |text: &str| text.trim().parse().ok().filter(|&side| side > 0);
    let sides = text.split_once(['x', 'X', '×']).and_then(|(width, height)| Some([side(width)?, side(height)?]));
    sides.context("write it as WIDTHxHEIGHT, such as 1280x720, with each at least 1")
}

pub(super) fn seconds(text: &str) -> Result<f64> {
    let [time] = numbers(text)?;
    ensure!(time.abs() <= MAX_TIME, "the clock runs from -{MAX_TIME:e} to {MAX_TIME:e} seconds");
    Ok(time)
}

fn coordinate(text: &str) -> Result<f64> {
    let [number] = numbers(text)?;
    ensure!(number.abs() <= MAX_COORDINATE, "each number must be within {MAX_COORDINATE:e} of 0");
    Ok(number)
}

fn picture_path(text: &str) -> Result<PathBuf> {
    let path = PathBuf::from(text);
    ensure!(
        ["png", "jpg", "jpeg", "exr"].contains(&&*files::extension(&path)),
        "the name must end in .png, .jpg or .exr"
    );
    Ok(path)
}
