//! The runner with a window: events in, a frame and the panels out.

mod events;
mod notices;
mod screenshot;

use std::time::{Duration, Instant};

use anyhow::{Context, Result};

use super::controls::Controls;
use super::empty_window::EmptyWindow;
use super::pending::{FrameRate, PendingFrame, Work};
use super::resolution::Resolution;
use super::session::Shown;
use super::{Demo, Frame, Input, Session, UsageError, compat};
use crate::editor::{Editor, Request, Wait};
use crate::gl::WindowSurface;
use crate::math::Size;
use crate::post::ANTIALIAS_PASS;
use crate::settings::Quality;
use crate::{files, profile};
use screenshot::{Screenshot, Verdict};

/// After a pause, the clock moves on by no more than this many seconds.
pub(super) const MAX_STEP_SECONDS: f64 = 0.25;
/// No window system takes more pixels a side. The driver's own limit is checked once there is a driver.
pub(super) const MAX_WINDOW_SIDE: u32 = 16_384;
/// How long to work, after each frame, on the programs that later frames may need.
const COMPILING_AHEAD: Duration = Duration::from_millis(2);
/// What the curtain says of a pass that is not among the demo's [`Demo::TASKS`].
const USUAL_TASK: &str = "Drawing the picture";
/// The share of the progress bar that the opening frame fills. The first full frame has the rest.
const OPENING_SHARE_OF_BAR: f32 = 0.15;

/// A demo in its window. The fields are dropped in this order, so the editor goes before the context does.
pub(super) struct DemoWindow<D: Demo> {
    editor: Editor,
    session: Session<D>,
    /// The last frame that rendered, which stays up while the next is slow, or a shader is broken.
    shown: Option<Shown>,
    /// The frame that is under way.
    pending: Option<PendingFrame>,
    /// The screenshot that is under way, whose frames take the place of the usual ones.
    screenshot: Option<Screenshot>,
    surface: WindowSurface,
    pub controls: Controls,
    /// Only on a software renderer.
    resolution: Option<Resolution>,
    frame_rate: FrameRate,
    last_redraw: Instant,
    /// When the latest frame began, and whether that was a cut.
    frame_start: Instant,
    was_cut: bool,
    /// Whether the next frame will not follow from the last; see [`Frame::cut`].
    cut: bool,
    /// Whether a full frame has followed the opening one, even if it failed. Until then the curtain stays down.
    has_opened: bool,
}

impl<D: Demo> DemoWindow<D> {
    /// Starts the demo in a window that is waiting for it.
    pub fn start(mut empty: EmptyWindow<D>) -> Result<Self> {
        let EmptyWindow { gpu, command, .. } = &empty;
        let driver = gpu.driver();
        let adapts = driver.is_software && command.options.quality.is_none();
        if adapts {
            log::info!(
                "{} draws on the CPU: using low quality, and fewer pixels when slow; --quality turns this off",
                driver.renderer
            );
        }
        let quality = if adapts { Quality::Low } else { command.options.quality.unwrap_or_default() };
        let frame_rate = FrameRate::new(driver.is_software);
        let mut session = Session::new(&empty.gpu, empty.command, quality)?;
        empty.editor.lay_out(&mut session);
        empty.surface.window().request_redraw();
        Ok(Self {
            editor: empty.editor,
            session,
            shown: None,
            pending: None,
            screenshot: None,
            surface: empty.surface,
            controls: Controls::default(),
            resolution: adapts.then(Resolution::default),
            frame_rate,
            last_redraw: Instant::now(),
            frame_start: Instant::now(),
            was_cut: true,
            cut: true,
            has_opened: false,
        })
    }

    /// Saves the layout of the panels, and closes the window.
    pub fn close(mut self) {
        if let Err(error) = self.editor.save_layout() {
            log::warn!("the layout is not kept: {error:#}");
        }
    }

    /// Renders a frame, or an instalment of a slow one. Then shows the latest picture, with the panels over it.
    pub fn redraw(&mut self) -> Result<()> {
        // A minimised window has no size. The next `Resized` starts the frames again.
        if self.window_size().contains(&0) {
            return Ok(());
        }
        let seconds = self.last_redraw.elapsed().as_secs_f64();
        self.last_redraw = Instant::now();

        if let Err(error) = self.render(self.last_redraw + self.frame_rate.instalment()) {
            self.recover_from(error)?;
        }
        let wait = self.wait();
        let picture = self.shown.as_ref().map(|shown| &shown.picture);
        for request in self.editor.draw(self.surface.window(), &mut self.session, picture, wait, seconds)? {
            self.grant(request)?;
        }
        self.surface.window().request_redraw();
        swap(&self.surface);
        Ok(())
    }

    fn window_size(&self) -> Size {
        self.surface.window().inner_size().into()
    }

    /// Works on the pending frame, or else on a new one, until it ends or the `deadline` has passed.
    fn render(&mut self, deadline: Instant) -> Result<()> {
        let mut frame = match self.pending.take() {
            Some(frame) => frame,
            None => self.record()?,
        };
        if !frame.advance(&mut self.session.graph, deadline)? {
            self.pending = Some(frame);
            return Ok(());
        }
        if frame.is_opening {
            // The opening frame has left things out, so the first full one does not follow from it.
            self.cut = true;
        } else if !self.has_opened {
            self.raise_curtain();
        } else {
            self.session.compile_ahead(COMPILING_AHEAD);
        }
        self.show(frame.shown);
        Ok(())
    }

    /// Puts up the picture of a frame that has ended, and saves it if it completes a screenshot.
    fn show(&mut self, shown: Shown) {
        let Some(screenshot) = &mut self.screenshot else {
            self.shown = Some(shown);
            return;
        };
        let is_antialiased = self.session.graph.passes_run().iter().any(|pass| pass == ANTIALIAS_PASS);
        let verdict = screenshot.end_frame(self.session.demo.progress(), is_antialiased);
        if verdict != Verdict::Discard {
            self.shown = Some(shown);
        }
        if verdict == Verdict::ShowAndSave {
            self.screenshot = None;
            let outcome = self.save_screenshot();
            self.editor.report(outcome);
        }
    }

    /// Ends the start, which lets the panels be seen.
    fn raise_curtain(&mut self) {
        log::debug!("first frame");
        self.has_opened = true;
    }

    /// Has the demo and the editor record the next frame.
    fn record(&mut self) -> Result<PendingFrame> {
        let frame = self.next_frame();
        let Frame { is_opening, cut, .. } = frame;
        let final_picture = self.session.record(frame);
        if self.has_opened {
            profile::record(self.editor.wants_scopes());
        }
        self.editor.record(&mut self.session);
        let shown = self.session.choose_shown(final_picture)?;
        Ok(PendingFrame::new(shown, is_opening, cut))
    }

    /// Describes the frame that begins now.
    fn next_frame(&mut self) -> Frame {
        let seconds = self.frame_start.elapsed().as_secs_f64();
        self.frame_start = Instant::now();
        // The time of a cut says nothing about the frames that follow.
        if !self.was_cut {
            self.frame_rate.observe(seconds);
            if let Some(resolution) = &mut self.resolution {
                resolution.observe(seconds);
            }
        }
        let shown_size = self.editor.picture_size(self.window_size());
        let size = self.resolution.as_ref().map_or(shown_size, |resolution| resolution.of(shown_size));

        let input = self.controls.take_input();
        if let Some(screenshot) = &mut self.screenshot {
            self.was_cut = true;
            return screenshot.next_frame();
        }
        if input != Input::default() {
            self.session.path_start = None;
        }
        let cut = std::mem::take(&mut self.cut);
        self.was_cut = cut;
        let step = if cut { 0.0 } else { seconds.min(MAX_STEP_SECONDS) };
        let is_opening = self.shown.is_none() && self.session.options.pass.is_none();
        Frame { size, shown_size, step, input, cut, is_opening, live: true, ..Frame::default() }
    }

    /// Once there is a picture to leave up, a frame that fails is reported and is no longer an error.
    fn recover_from(&mut self, error: anyhow::Error) -> Result<()> {
        if self.shown.is_none() {
            return Err(error);
        }
        if !self.has_opened {
            // The user needs the panels to read the error, and to change what causes it.
            self.raise_curtain();
        }
        self.screenshot = None;
        if error.is::<UsageError>() {
            // A change of settings has taken away the image that was being inspected.
            self.session.options.pass = None;
        } else {
            self.editor.report(Err(error));
        }
        Ok(())
    }

    /// What to say on the curtain, if it should be down: at the start, and during a frame that is very slow.
    fn wait(&self) -> Option<Wait> {
        if let Some(screenshot) = &self.screenshot {
            return Some(screenshot.wait(self.pending.as_ref().map_or(0.0, |frame| frame.progress().1)));
        }
        if self.has_opened && self.frame_start.elapsed() < self.frame_rate.patience(self.was_cut) {
            return None;
        }
        let Some(frame) = &self.pending else {
            let between_first_frames = Wait { task: USUAL_TASK, share_done: OPENING_SHARE_OF_BAR, ..Wait::default() };
            return (!self.has_opened).then_some(between_first_frames);
        };
        let (work, share) = frame.progress();
        let share_done = if frame.is_opening {
            share * OPENING_SHARE_OF_BAR
        } else if self.has_opened {
            share
        } else {
            OPENING_SHARE_OF_BAR + share * (1.0 - OPENING_SHARE_OF_BAR)
        };
        let (task, detail) = match work {
            Work::Programs(programs) => ("Compiling shaders", format!("{} of {}", programs.ready, programs.total)),
            Work::Pass(name) => (task_of::<D>(name), name.to_owned()),
        };
        Some(Wait { task, detail, share_done })
    }

    /// Does what the user has asked for in a panel.
    fn grant(&mut self, request: Request) -> Result<()> {
        match request {
            Request::GoToView(index) => {
                self.session.go_to(&D::VIEWS[index])?;
                self.cut = true;
            }
            Request::ShowImage(name) => self.show_image(&name),
            Request::Open(path) => self.open(&path),
            Request::UseControl { control, item } => {
                if let Some(action) = compat::actions(&self.session.demo).into_iter().nth(control) {
                    self.editor.report(action.run(&mut self.session.demo, item));
                }
            }
            Request::ToggleFullScreen => self.toggle_full_screen(),
            Request::CopyCommand => {
                let arguments = self.session.arguments(self.editor.picture_size(self.window_size()));
                self.editor.copy_command(D::NAME, arguments);
            }
            Request::ResetLayout => self.editor.reset_layout(),
        }
        Ok(())
    }

    /// Saves the picture at the size at which it is shown. If it has been drawn smaller, it must be drawn again first.
    fn take_screenshot(&mut self) {
        let size = self.editor.picture_size(self.window_size());
        let is_stretched =
            self.session.frame_size != size || self.shown.as_ref().is_some_and(|shown| shown.picture.size() != size);
        if let Some(screenshot) = &mut self.screenshot {
            screenshot.is_hurried = true;
        } else if is_stretched && self.resolution.is_some() && self.has_opened {
            log::debug!("drawing the picture again, at its full size");
            self.screenshot = Some(Screenshot::new(size));
        } else {
            let outcome = self.save_screenshot();
            self.editor.report(outcome);
        }
    }

    /// Saves the picture under a name that is free, and says which.
    fn save_screenshot(&mut self) -> Result<String> {
        let shown = self.shown.as_ref().context("there is no picture yet")?;
        let path = files::unused(D::NAME, "png");
        self.session.save(shown, &path)?;
        Ok(format!("saved {}", path.display()))
    }
}

/// In plain words, what the pass of this name does.
fn task_of<D: Demo>(pass: &str) -> &'static str {
    D::TASKS.iter().find(|(prefix, _)| pass.starts_with(prefix)).map_or(USUAL_TASK, |(_, task)| task)
}

/// Shows what has been drawn.
pub(super) fn swap(surface: &WindowSurface) {
    profile::scope!("swap");
    if let Err(error) = surface.swap() {
        // A window that has just been destroyed cannot be swapped; its `Destroyed` event is on the way.
        log::debug!("cannot show the frame: {error}");
    }
}
