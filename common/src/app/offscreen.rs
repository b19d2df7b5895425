//! The runner that needs no window and no display.

use std::ffi::OsString;
use std::path::Path;

use anyhow::Result;
use indicatif::{ProgressBar, ProgressStyle};

use super::cli::{Command, view_named};
use super::{Demo, Frame, Input, Progress, Session};
use crate::gl::{Gpu, Texture};
use crate::graph::Graph;
use crate::math::Size;
use crate::pixels::Pixels;
use crate::post::{ANTIALIAS_CYCLE, ANTIALIAS_PASS};
use crate::settings::Form;

/// The clock's step in benchmarks, and in recordings of a view that has no path.
pub(super) const FRAME_TIME: f64 = 1.0 / 60.0;
/// Far more frames than any demo needs to settle, so that a bug is an error and not a hang.
const MAX_SETTLING_FRAMES: u32 = 100_000;

/// A demo rendering into memory.
pub struct Offscreen<D: Demo> {
    pub(super) session: Session<D>,
}

impl<D: Demo> Offscreen<D> {
    /// Starts the demo as this command line would, without carrying out its jobs.
    pub fn start(arguments: &[&str]) -> Result<Self> {
        Self::from_command(Command::parse([D::NAME].iter().chain(arguments).map(OsString::from))?)
    }

    pub(super) fn from_command(command: Command<D>) -> Result<Self> {
        let quality = command.options.quality.unwrap_or_default();
        Ok(Self { session: Session::new(&Gpu::windowless()?, command, quality)? })
    }

    /// The demo, its settings and its graph.
    pub fn parts(&mut self) -> (&mut D, &mut D::Settings, &mut Graph) {
        (&mut self.session.demo, &mut self.session.setup.settings, &mut self.session.graph)
    }

    /// The settings by name.
    pub fn form(&mut self) -> Form<'_> {
        self.session.setup.form()
    }

    /// Changes the size of the frames to come.
    pub fn resize(&mut self, size: Size) {
        self.session.options.size = size;
    }

    /// Takes up another view, as the panel does.
    pub fn go_to(&mut self, view: &str) -> Result<()> {
        self.session.go_to(view_named::<D>(view)?)
    }

    /// Takes the camera off the view's path, if it has one.
    pub fn leave_path(&mut self) {
        self.session.path_start = None;
    }

    /// Settles, and returns the values of one of the frame's images, such as `hdr` or `depth`.
    pub fn pixels(&mut self, name: &str) -> Result<Pixels> {
        let shown = self.session.options.pass.replace(name.to_owned());
        let images = self.still();
        self.session.options.pass = shown;
        Ok(self.session.graph.download(&images?[0]))
    }

    /// Settles, and returns the picture that a screenshot would hold.
    pub fn shown(&mut self) -> Result<Pixels> {
        let [_, picture] = self.still()?;
        Ok(self.session.graph.download(&picture))
    }

    /// Runs one frame as a window would, `step` seconds after the last, and returns the values of one of its images.
    pub fn step(&mut self, step: f64, name: &str) -> Result<Pixels> {
        self.session.record(Frame { step, inspecting: name != "final", ..self.blank_frame() });
        let image = self.session.image(name)?;
        self.session.graph.execute(&[&image])?;
        Ok(self.session.graph.download(&image))
    }

    /// The arguments that would give the present picture, as "Copy command line" writes them.
    pub fn arguments(&mut self) -> Vec<String> {
        self.session.arguments(self.session.options.size)
    }

    /// Runs one frame of `step` seconds in which the user does `input`.
    pub fn steer(&mut self, step: f64, input: Input) -> Result<()> {
        self.leave_path();
        self.session.record(Frame { step, input, ..self.blank_frame() });
        self.session.graph.execute(&[])
    }

    /// The names that `--pass` takes.
    pub fn image_names(&mut self) -> Vec<String> {
        self.session.record(self.blank_frame());
        self.session.image_names.clone()
    }

    pub(super) fn blank_frame(&self) -> Frame {
        Frame { size: self.session.options.size, ..Frame::default() }
    }

    /// Runs only the passes that build lasting data, until the demo has come as far as `goal`.
    pub(super) fn settle(&mut self, goal: Progress) -> Result<()> {
        for _ in 0..MAX_SETTLING_FRAMES {
            self.session.record(Frame { cut: true, ..self.blank_frame() });
            self.session.graph.is_paced = true;
            let outcome = self.session.graph.execute(&[]);
            self.session.graph.is_paced = false;
            outcome?;
            if self.session.demo.progress() >= goal {
                return Ok(());
            }
        }
        anyhow::bail!("the picture did not settle in {MAX_SETTLING_FRAMES} frames")
    }

    /// The finished picture at the clock's present time.
    fn still(&mut self) -> Result<[Texture; 2]> {
        self.settle(Progress::Prefetching)?;
        let mut sample = 0;
        loop {
            let last = self.session.record(Frame { cut: sample == 0, ..self.blank_frame() });
            let images = self.session.show(last)?;
            sample += 1;
            if sample == ANTIALIAS_CYCLE || !self.session.graph.passes_run().iter().any(|pass| pass == ANTIALIAS_PASS) {
                return Ok(images);
            }
        }
    }

    pub(super) fn screenshot(&mut self, path: &Path) -> Result<()> {
        crate::files::ensure_folder_of(path)?;
        let images = self.still()?;
        self.session.save(&images, path)
    }

    /// Every frame is a still of its own, so a run that goes on after an interruption gives the same pictures.
    pub(super) fn record(&mut self, folder: &Path, frames: u32) -> Result<()> {
        crate::files::create_folder(folder)?;
        let start = self.session.options.time;
        let step =
            self.session.setup.view.path_seconds.map_or(FRAME_TIME, |seconds| seconds / f64::from(frames.max(2) - 1));
        self.session.path_start = self.session.path_start.map(|_| start);
        let path_of = |index: u32| folder.join(format!("{index:05}.png"));
        let missing: Vec<u32> = (0..frames).filter(|&index| !path_of(index).exists()).collect();
        if missing.len() < frames as usize {
            log::info!(
                "keeping the {} frames that are in {} already",
                frames as usize - missing.len(),
                folder.display()
            );
        }
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} frames, {eta} left")?;
        let bar = ProgressBar::new(missing.len() as u64).with_style(style);
        for index in bar.wrap_iter(missing.into_iter()) {
            self.session.time = start + step * f64::from(index);
            self.screenshot(&path_of(index))?;
        }
        bar.finish();
        Ok(())
    }
}
