//! The runner with a window: winit's events in, a frame and the panel out.

use std::time::Instant;

use anyhow::{Context, Result};
use strum::VariantArray;
use winit::application::ApplicationHandler;
use winit::dpi::PhysicalSize;
use winit::event::{DeviceEvent, DeviceId, WindowEvent};
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::keyboard::NamedKey;
use winit::window::{CursorGrabMode, Fullscreen, Window, WindowId};

use super::cli::Command;
use super::controls::{Claims, Controls, Shortcut};
use super::resolution::Resolution;
use super::{Demo, Frame, Input, Session, UsageError};
use crate::editor::{Editor, Panel, Request};
use crate::gl::{Texture, WindowSurface};
use crate::math::Size;
use crate::settings::Quality;
use crate::{files, profile};

/// After a pause, the clock moves on by no more than this many seconds.
const MAX_STEP: f64 = 0.25;
const PANEL_KEYS: [NamedKey; 9] = {
    use NamedKey::*;
    [F2, F3, F4, F5, F6, F7, F8, F9, F10]
};

pub(super) fn run<D: Demo>(events: EventLoop<()>, command: Command<D>) -> Result<()> {
    // The start is always measured, for the profiler's list of events.
    profile::record(true);
    let mut app = App { command: Some(command), running: None, outcome: Ok(()) };
    events.run_app(&mut app)?;
    app.outcome
}

struct App<D: Demo> {
    command: Option<Command<D>>,
    running: Option<Running<D>>,
    outcome: Result<()>,
}

impl<D: Demo> App<D> {
    fn close(&mut self) {
        if let Some(Err(error)) = self.running.take().map(|mut running| running.editor.save_layout()) {
            log::warn!("the layout is not kept: {error:#}");
        }
    }

    fn stop(&mut self, events: &ActiveEventLoop, outcome: Result<()>) {
        self.outcome = outcome;
        // Some drivers crash if the context outlives the event loop.
        self.close();
        events.exit();
    }
}

impl<D: Demo> ApplicationHandler for App<D> {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        match self.command.take().map(|command| Running::open(events, command)) {
            Some(Ok(running)) => self.running = Some(running),
            Some(Err(error)) => self.stop(events, Err(error)),
            None => {}
        }
    }

    fn window_event(&mut self, events: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(running) = &mut self.running else { return };
        match event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => self.stop(events, Ok(())),
            WindowEvent::RedrawRequested => {
                if let Err(error) = running.redraw() {
                    self.stop(events, Err(error));
                }
            }
            event => running.handle(event),
        }
    }

    fn device_event(&mut self, _: &ActiveEventLoop, _: DeviceId, event: DeviceEvent) {
        if let (Some(running), DeviceEvent::MouseMotion { delta }) = (&mut self.running, event) {
            running.controls.mouse_moved(delta);
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.close();
    }
}

struct Running<D: Demo> {
    editor: Editor,
    session: Session<D>,
    /// The last frame that rendered, which stays up while a shader is broken.
    shown: Option<[Texture; 2]>,
    surface: WindowSurface,
    controls: Controls,
    /// Only on a software renderer.
    resolution: Option<Resolution>,
    last_frame: Instant,
    cut: bool,
    /// Whether a full frame has followed the opening one.
    has_opened: bool,
}

impl<D: Demo> Running<D> {
    fn open(events: &ActiveEventLoop, command: Command<D>) -> Result<Self> {
        // No window system takes more; the driver's own limit is checked once there is a driver.
        let [width, height] = command.options.size.map(|side| side.min(16_384));
        let attributes = Window::default_attributes()
            .with_title(format!("Groundup {}", D::NAME))
            .with_inner_size(PhysicalSize::new(width, height));
        let (surface, gpu) = WindowSurface::open(events, attributes)?;
        let driver = gpu.driver();
        let adapts = driver.is_software && command.options.quality.is_none();
        if adapts {
            log::info!(
                "{} draws on the CPU: using low quality, and fewer pixels when slow; --quality turns this off",
                driver.renderer
            );
        }
        let quality = if adapts { Quality::Low } else { command.options.quality.unwrap_or_default() };
        let mut session = Session::new(&gpu, command, quality)?;
        surface.window().request_redraw();
        Ok(Self {
            editor: Editor::new(&surface, &mut session)?,
            session,
            shown: None,
            surface,
            controls: Controls::default(),
            resolution: adapts.then(Resolution::default),
            last_frame: Instant::now(),
            cut: true,
            has_opened: false,
        })
    }

    fn handle(&mut self, event: WindowEvent) {
        let was_navigating = self.controls.navigating();
        let (mouse, keyboard) = if was_navigating { (false, false) } else { self.editor.claims() };
        if let Some(shortcut) = self.controls.handle(&event, Claims { mouse, keyboard }) {
            self.shortcut(shortcut);
        }
        match &event {
            WindowEvent::Resized(size) => {
                self.surface.resize((*size).into());
                self.surface.window().request_redraw();
            }
            WindowEvent::DroppedFile(path) => {
                let opened = self.session.open(path);
                self.editor.report(opened.map(|()| format!("opened {}", path.display())));
                self.cut = true;
            }
            _ => {}
        }
        if self.controls.navigating() != was_navigating {
            self.grab_cursor(!was_navigating);
        }
        self.editor.handle(self.surface.window(), event);
    }

    fn shortcut(&mut self, shortcut: Shortcut) {
        let window = self.surface.window();
        match shortcut {
            Shortcut::Named(NamedKey::Escape) => self.controls.captured ^= true,
            Shortcut::Named(NamedKey::F1) => self.session.setup.wireframe ^= true,
            Shortcut::Named(NamedKey::F11) => {
                self.editor.hidden ^= true;
                window.set_fullscreen(self.editor.hidden.then_some(Fullscreen::Borderless(None)));
            }
            Shortcut::Named(NamedKey::F12) => {
                let path = files::unused(D::NAME, "png");
                let saved = self
                    .shown
                    .as_ref()
                    .context("there is no picture yet")
                    .and_then(|shown| self.session.save(shown, &path));
                self.editor.report(saved.map(|()| format!("saved {}", path.display())));
            }
            Shortcut::Named(key) => {
                let panels = PANEL_KEYS.iter().zip(Panel::VARIANTS).filter(|(own, _)| **own == key);
                panels.for_each(|(_, panel)| self.editor.toggle(*panel));
            }
            Shortcut::Character('h') => self.editor.toggle(Panel::Keys),
            Shortcut::Character(key) => {
                if let Some(pass) =
                    key.to_digit(10).and_then(|digit| D::PASS_KEYS.get((digit as usize).checked_sub(1)?))
                {
                    self.session.options.pass = Some((*pass).to_owned());
                }
                if key == 'f' {
                    self.session.path_start = None;
                    self.cut = true;
                }
                self.session.demo.key(key, &mut self.session.setup.settings);
            }
        }
    }

    fn grab_cursor(&mut self, grab: bool) {
        let window = self.surface.window();
        // X11 and Windows can only confine the cursor, and Wayland prefers to lock it.
        let outcome = match grab {
            true => window
                .set_cursor_grab(CursorGrabMode::Locked)
                .or_else(|_| window.set_cursor_grab(CursorGrabMode::Confined)),
            false => window.set_cursor_grab(CursorGrabMode::None),
        };
        log::debug!("mouse {}: {outcome:?}", if grab { "captured" } else { "released" });
        window.set_cursor_visible(!grab);
        self.editor.ignore_mouse(grab);
    }

    fn redraw(&mut self) -> Result<()> {
        let window: Size = self.surface.window().inner_size().into();
        // A minimised window has no size. The next `Resized` starts the frames again.
        if window.contains(&0) {
            return Ok(());
        }
        let seconds = std::mem::replace(&mut self.last_frame, Instant::now()).elapsed().as_secs_f64();
        let room = self.editor.picture_size(window);
        let size = self.resolution.as_mut().map_or(room, |resolution| {
            resolution.observe(seconds);
            resolution.of(room)
        });
        let input = self.controls.take_input();
        if input != Input::default() {
            self.session.path_start = None;
        }
        let cut = std::mem::take(&mut self.cut);
        let step = if cut { 0.0 } else { seconds.min(MAX_STEP) };
        let is_opening = self.shown.is_none() && self.session.options.pass.is_none();
        let last = self.session.record(Frame { size, step, input, cut, is_opening, live: true, ..Frame::default() });
        if self.shown.is_some() {
            profile::record(self.editor.wants_scopes());
        }
        self.editor.record(&mut self.session);
        match self.session.show(last) {
            Ok(shown) => {
                if !is_opening && !std::mem::replace(&mut self.has_opened, true) {
                    log::debug!("first frame");
                }
                self.shown = Some(shown);
                self.editor.is_opening = is_opening;
            }
            Err(error) if self.shown.is_none() => return Err(error),
            // A change of settings has taken away the image that was being inspected.
            Err(error) if error.is::<UsageError>() => self.session.options.pass = None,
            Err(error) => self.editor.report(Err(error)),
        }
        let Some([_, picture]) = &self.shown else { return Ok(()) };
        match self.editor.draw(self.surface.window(), &mut self.session, picture, seconds)? {
            Some(Request::View(index)) => {
                self.session.go_to(&D::VIEWS[index])?;
                self.cut = true;
            }
            Some(Request::FullScreen) => self.shortcut(Shortcut::Named(NamedKey::F11)),
            _ => {}
        }
        self.surface.window().request_redraw();
        profile::scope!("swap");
        // A window that has just been destroyed cannot be swapped; its `Destroyed` event is on the way.
        self.surface.swap().unwrap_or_else(|error| log::debug!("cannot show the frame: {error}"));
        Ok(())
    }
}
