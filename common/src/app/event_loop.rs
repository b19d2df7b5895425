//! winit's event loop: it opens the window, hands on its events, and closes it.

use anyhow::Result;
use winit::application::ApplicationHandler;
use winit::event::{DeviceEvent, DeviceId, WindowEvent};
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::window::WindowId;

use super::cli::Command;
use super::empty_window::EmptyWindow;
use super::window::DemoWindow;
use super::{Demo, check_context_not_lost};
use crate::profile;

/// Runs the demo in a window until that is closed.
pub(super) fn run<D: Demo>(events: EventLoop<()>, command: Command<D>) -> Result<()> {
    // The start is always measured, for the profiler's list of events.
    profile::record(true);
    let mut app = App { command: Some(command), empty: None, window: None, outcome: Ok(()) };
    events.run_app(&mut app)?;
    app.outcome
}

struct App<D: Demo> {
    /// It waits here until winit allows a window to be opened.
    command: Option<Command<D>>,
    /// The window until it has been drawn once.
    empty: Option<EmptyWindow<D>>,
    /// The same from then on.
    window: Option<DemoWindow<D>>,
    outcome: Result<()>,
}

impl<D: Demo> App<D> {
    fn redraw(&mut self) -> Result<()> {
        if let Some(mut empty) = self.empty.take() {
            empty.redraw()?;
            self.window = Some(DemoWindow::start(empty)?);
        } else if let Some(window) = &mut self.window {
            let outcome = window.redraw();
            // The window outlives most failures of a frame, but not this one, which also explains any other.
            check_context_not_lost().and(outcome)?;
        }
        Ok(())
    }

    fn close_window(&mut self) {
        self.empty = None;
        if let Some(window) = self.window.take() {
            window.close();
        }
    }

    fn stop(&mut self, events: &ActiveEventLoop, outcome: Result<()>) {
        self.outcome = outcome;
        // Some drivers crash if the context outlives the event loop.
        self.close_window();
        events.exit();
    }
}

impl<D: Demo> ApplicationHandler for App<D> {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        let Some(command) = self.command.take() else { return };
        match EmptyWindow::open(events, command) {
            Ok(empty) => self.empty = Some(empty),
            Err(error) => self.stop(events, Err(error)),
        }
    }

    fn window_event(&mut self, events: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        if events.exiting() {
            return;
        }
        match event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => self.stop(events, Ok(())),
            WindowEvent::RedrawRequested => {
                if let Err(error) = self.redraw() {
                    self.stop(events, Err(error));
                }
            }
            event => match (&mut self.empty, &mut self.window) {
                (Some(empty), _) => empty.handle(event),
                (_, Some(window)) => window.handle(event),
                (None, None) => {}
            },
        }
    }

    fn device_event(&mut self, _: &ActiveEventLoop, _: DeviceId, event: DeviceEvent) {
        if let (Some(window), DeviceEvent::MouseMotion { delta }) = (&mut self.window, event) {
            window.controls.mouse_moved(delta);
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.close_window();
    }
}
