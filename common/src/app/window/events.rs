//! What a window does about the keys, the mouse and dropped files.

use winit::event::WindowEvent;
use winit::keyboard::NamedKey;
use winit::window::{CursorGrabMode, Fullscreen};

use super::DemoWindow;
use crate::app::Demo;
use crate::app::controls::Shortcut;
use crate::editor::{Claims, Panel};

impl<D: Demo> DemoWindow<D> {
    /// Takes in any event but a request to redraw or to close.
    pub fn handle(&mut self, event: WindowEvent) {
        let was_navigating = self.controls.navigating();
        let claims = if was_navigating { Claims::default() } else { self.editor.claims() };
        match self.controls.handle(&event, claims) {
            Some(Shortcut::Named(key)) => self.named_key(key),
            Some(Shortcut::Character(key)) => self.character_key(key),
            None => {}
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
            self.grab_cursor(self.controls.navigating());
        }
        self.editor.handle(self.surface.window(), event);
    }

    fn named_key(&mut self, key: NamedKey) {
        match key {
            NamedKey::Escape => self.controls.captured = !self.controls.captured,
            NamedKey::F1 => self.session.setup.wireframe = !self.session.setup.wireframe,
            NamedKey::F11 => self.toggle_full_screen(),
            NamedKey::F12 => {
                let outcome = self.save_screenshot();
                self.editor.report(outcome);
            }
            _ => {
                if let Some(panel) = Panel::on_key(key) {
                    self.editor.toggle(panel);
                }
            }
        }
    }

    /// Every character but `h` also goes to the demo.
    fn character_key(&mut self, key: char) {
        match key {
            'h' => return self.editor.toggle(Panel::Keys),
            // In every demo, this moves the camera.
            'f' => {
                self.session.path_start = None;
                self.cut |= D::F_IS_A_CUT;
            }
            '1'..='9' => {
                if let Some(&pass) = D::PASS_KEYS.get(key as usize - '1' as usize) {
                    self.session.options.pass = Some(pass.to_owned());
                }
            }
            _ => {}
        }
        self.session.demo.key(key, &mut self.session.setup.settings);
    }

    /// Changes between a window with panels and the full screen without.
    pub(super) fn toggle_full_screen(&mut self) {
        self.editor.hidden = !self.editor.hidden;
        self.surface.window().set_fullscreen(self.editor.hidden.then_some(Fullscreen::Borderless(None)));
    }

    /// Hides the cursor and keeps it in the window, or lets it go.
    fn grab_cursor(&mut self, grab: bool) {
        let window = self.surface.window();
        let outcome = if grab {
            // X11 and Windows can only confine the cursor, and Wayland prefers to lock it.
            window.set_cursor_grab(CursorGrabMode::Locked).or_else(|_| window.set_cursor_grab(CursorGrabMode::Confined))
        } else {
            window.set_cursor_grab(CursorGrabMode::None)
        };
        log::debug!("mouse {}: {outcome:?}", if grab { "captured" } else { "released" });
        window.set_cursor_visible(!grab);
        self.editor.ignore_mouse(grab);
    }
}
