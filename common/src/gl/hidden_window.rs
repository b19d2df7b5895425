//! A window that is never shown. Windows has no EGL, so a context there must belong to a window.

use std::sync::OnceLock;
use std::sync::mpsc::{Sender, channel};

use anyhow::{Context, Result};
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::platform::windows::{EventLoopBuilderExtWindows, WindowExtWindows};
use winit::raw_window_handle::RawWindowHandle;
use winit::window::{Window, WindowId};

/// The handle of the window, which is made on first use and lasts as long as the process.
pub(super) fn handle() -> Result<RawWindowHandle> {
    // A process gets one event loop, and tests need many contexts, so all of them share one window.
    static WINDOW: OnceLock<Option<Window>> = OnceLock::new();
    let window = WINDOW.get_or_init(open).as_ref().context("cannot create a hidden window for OpenGL")?;
    // SAFETY: the handle is only given to WGL, which may use it from any thread, and the window is never dropped.
    Ok(unsafe { window.window_handle_any_thread() }?.as_raw())
}

/// Opens the window on a thread that goes on to handle its messages. Whoever sends a message to a window waits for the
/// answer, be it the driver or a program that writes to every window.
fn open() -> Option<Window> {
    let (sender, receiver) = channel();
    std::thread::spawn(move || {
        let events = EventLoop::builder().with_any_thread(true).build();
        if let Err(error) = events.and_then(|events| events.run_app(&mut Opener(Some(sender)))) {
            log::error!("the hidden window has failed: {error}");
        }
    });
    receiver.recv().ok().flatten()
}

/// Sends one new window down its channel, and ignores every event.
struct Opener(Option<Sender<Option<Window>>>);

impl ApplicationHandler for Opener {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        if let Some(sender) = self.0.take() {
            // This cannot fail, since `open` is waiting at the other end.
            let _ = sender.send(events.create_window(Window::default_attributes().with_visible(false)).ok());
        }
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, _: WindowEvent) {}
}
