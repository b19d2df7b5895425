//! What a window does about the keys, the mouse and dropped files.

use std::path::Path;

use winit::event::{ElementState, WindowEvent};
use winit::keyboard::NamedKey;
use winit::window::{CursorGrabMode, Fullscreen};

use super::{DemoWindow, notices};
use crate::app::Demo;
use crate::app::controls::{Press, Shortcut};
use crate::editor::{Claims, Notice, Panel, Subject};
use crate::post::FINAL_IMAGE;

impl<D: Demo> DemoWindow<D> {
    /// Takes in any event but a request to redraw or to close.
    pub fn handle(&mut self, event: WindowEvent) {
        let was_navigating = self.controls.navigating();
        let claims = if was_navigating { Claims::default() } else { self.editor.claims() };
        let press = self.controls.handle(&event, claims);
        self.carry_out(press);
        let is_click_on_panel =
            claims.mouse && matches!(event, WindowEvent::MouseInput { state: ElementState::Pressed, .. });
        // A movement key that moved nothing leaves the user in as much need of the card as before.
        let is_useful_key = press.shortcut.is_some() && !press.tries_to_move;
        // What is done behind the curtain does not count, since the card has not been seen yet.
        if self.has_opened && (is_useful_key || self.controls.is_steering() || is_click_on_panel) {
            self.editor.dismiss_card();
        }
        match &event {
            WindowEvent::Resized(size) => {
                self.surface.resize((*size).into());
                self.surface.window().request_redraw();
            }
            WindowEvent::DroppedFile(path) => self.open(path),
            _ => {}
        }
        if self.controls.navigating() != was_navigating {
            self.grab_cursor(self.controls.navigating());
        }
        self.editor.note_capture(self.controls.captured);
        self.editor.handle(self.surface.window(), event);
    }

    /// Loads a file, and says how that went.
    pub(super) fn open(&mut self, path: &Path) {
        let opened = self.session.open(path);
        self.cut |= opened.is_ok();
        self.editor.report(opened.map(|()| format!("opened {}", path.display())));
    }

    /// Does what a key asks for, and says over the picture what that was.
    fn carry_out(&mut self, press: Press) {
        let mut notice = match press.shortcut {
            Some(Shortcut::Named(key)) => self.named_key(key),
            Some(Shortcut::Character(key)) => self.character_key(key),
            None => None,
        };
        if press.tries_to_move {
            notice = Some(notices::how_to_fly(notice));
        }
        if let Some(notice) = notice {
            self.editor.answer(notice);
        }
    }

    fn named_key(&mut self, key: NamedKey) -> Option<Notice> {
        match key {
            NamedKey::Escape => {
                self.controls.captured = !self.controls.captured;
                Some(notices::mouse(self.controls.captured))
            }
            NamedKey::F1 => {
                self.session.setup.wireframe = !self.session.setup.wireframe;
                Some(Notice::switched("Wireframe", self.session.setup.wireframe, "F1"))
            }
            NamedKey::F11 => {
                self.toggle_full_screen();
                None
            }
            NamedKey::F12 => {
                self.take_screenshot();
                None
            }
            _ => Panel::on_key(key).map(|panel| self.toggle_panel(panel, &format!("{key:?}"))),
        }
    }

    /// Every character but `h` also goes to the demo.
    fn character_key(&mut self, key: char) -> Option<Notice> {
        let mut pass_notice = None;
        match key {
            'h' => {
                // The list says how to close it, and a notice would cover it in a small window.
                let notice = self.toggle_panel(Panel::Keys, "H");
                return (!self.editor.is_open(Panel::Keys)).then_some(notice);
            }
            // In every demo, this moves the camera.
            'f' => {
                self.session.path_start = None;
                self.cut |= D::F_IS_A_CUT;
            }
            '1'..='9' => {
                if let Some(&pass) = D::PASS_KEYS.get(key as usize - '1' as usize) {
                    pass_notice = Some(notices::pass(D::PASS_KEYS, self.session.shown_image(), pass));
                    self.show_image(pass);
                }
            }
            _ => {}
        }
        let before = self.session.setup.assignments();
        let answer = self.session.demo.answer_key(key, &mut self.session.setup.settings);
        answer.or(pass_notice).or_else(|| notices::changed_settings(&before, &self.session.setup.assignments()))
    }

    /// Shows the image of this name. The final one is whatever the demo returns, so that its debug views work.
    pub(super) fn show_image(&mut self, name: &str) {
        self.session.options.pass = (name != FINAL_IMAGE).then(|| name.to_owned());
    }

    fn toggle_panel(&mut self, panel: Panel, key: &str) -> Notice {
        self.editor.toggle(panel);
        notices::panel(panel, key, self.editor.is_open(panel), self.editor.hidden)
    }

    /// Changes between a window with panels and the full screen without. A button does this too, so it says so itself.
    pub(super) fn toggle_full_screen(&mut self) {
        self.editor.hidden = !self.editor.hidden;
        self.surface.window().set_fullscreen(self.editor.hidden.then_some(Fullscreen::Borderless(None)));
        self.editor.answer(notices::full_screen(self.editor.hidden));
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
