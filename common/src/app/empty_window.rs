//! A window in the moment before its demo starts. It shows the curtain first, because loading a scene takes time.

use anyhow::Result;
use winit::dpi::PhysicalSize;
use winit::event::WindowEvent;
use winit::event_loop::ActiveEventLoop;
use winit::window::Window;

use super::Demo;
use super::cli::Command;
use super::window::MAX_WINDOW_SIDE;
use crate::editor::{Editor, Wait};
use crate::gl::{Gpu, WindowSurface};

/// The fields are dropped in this order, so the editor goes before the context does.
pub(super) struct EmptyWindow<D: Demo> {
    pub editor: Editor,
    pub gpu: Gpu,
    pub surface: WindowSurface,
    pub command: Command<D>,
}

impl<D: Demo> EmptyWindow<D> {
    /// Opens the window. It stays out of sight until there is a context to paint it with.
    pub fn open(events: &ActiveEventLoop, command: Command<D>) -> Result<Self> {
        let [width, height] = command.options.size.map(|side| side.min(MAX_WINDOW_SIDE));
        let attributes = Window::default_attributes()
            .with_title(format!("Groundup {}", D::NAME))
            .with_inner_size(PhysicalSize::new(width, height))
            .with_visible(false);
        let (surface, gpu) = WindowSurface::open(events, attributes)?;
        let editor = Editor::new(&surface, &gpu, D::NAME)?;
        surface.window().set_visible(true);
        surface.window().request_redraw();
        Ok(Self { editor, gpu, surface, command })
    }

    /// Takes in any event but a request to redraw or to close.
    pub fn handle(&mut self, event: WindowEvent) {
        if let WindowEvent::Resized(size) = event {
            self.surface.resize(size.into());
        }
        self.editor.handle(self.surface.window(), event);
    }

    /// Shows the curtain.
    pub fn redraw(&mut self) -> Result<()> {
        self.editor.draw_curtain(self.surface.window(), Wait { task: "Loading the scene", ..Wait::default() })?;
        super::window::swap(&self.surface);
        Ok(())
    }
}
