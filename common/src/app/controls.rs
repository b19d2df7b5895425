//! From keyboard and mouse events to what the user means. Movement goes by the position of a key, so that WASD is
//! ZQSD on a French keyboard; shortcuts go by its letter.

use std::collections::HashSet;

use winit::event::{ElementState, KeyEvent, MouseButton, MouseScrollDelta, WindowEvent};
use winit::keyboard::{Key, KeyCode, ModifiersState, NamedKey, PhysicalKey};

use crate::math::{DVec2, DVec3};

const RADIANS_PER_COUNT: f64 = 0.0022;
const RADIANS_PER_DRAGGED_PIXEL: f64 = 0.005;
const PIXELS_PER_NOTCH: f64 = 40.0;

/// What the user did since the last frame.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Input {
    /// The way to fly: x to the right, y up and z forwards, each from −1 to 1.
    pub movement: DVec3,
    /// Radians to turn the camera by: x to the right and y up.
    pub look: DVec2,
    /// A drag with the left button, in radians: x to the right and y up.
    pub drag: DVec2,
    /// The same with Ctrl, Shift or Alt held.
    pub modified_drag: DVec2,
    /// Notches of the wheel, positive away from the user.
    pub wheel: f64,
}

/// A key press that is not movement.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shortcut {
    Named(NamedKey),
    Character(char),
}

/// Whether the panel is using the mouse or the keyboard.
#[derive(Clone, Copy, Default)]
pub(super) struct Claims {
    pub mouse: bool,
    pub keyboard: bool,
}

#[derive(Default)]
pub(super) struct Controls {
    /// Whether `Esc` has captured the mouse.
    pub captured: bool,
    right_button: bool,
    left_button: bool,
    modifiers: ModifiersState,
    cursor: Option<DVec2>,
    held: HashSet<KeyCode>,
    /// Pressed since the last frame, so that a tap counts even if a slow frame hides it.
    tapped: HashSet<KeyCode>,
    input: Input,
}

impl Controls {
    pub fn navigating(&self) -> bool {
        self.captured || self.right_button
    }

    pub fn handle(&mut self, event: &WindowEvent, claims: Claims) -> Option<Shortcut> {
        match event {
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. } => return self.key(event, claims),
            WindowEvent::ModifiersChanged(modifiers) => self.modifiers = modifiers.state(),
            WindowEvent::Focused(false) => *self = Self::default(),
            WindowEvent::MouseInput { state, button, .. } => {
                let down = *state == ElementState::Pressed && !claims.mouse;
                match button {
                    MouseButton::Left => self.left_button = down,
                    MouseButton::Right => self.right_button = down,
                    _ => {}
                }
            }
            WindowEvent::CursorMoved { position, .. } => {
                let cursor = DVec2::new(position.x, -position.y);
                if let Some(last) = self.cursor.replace(cursor).filter(|_| self.left_button && !self.navigating()) {
                    let drag =
                        if self.modifiers.is_empty() { &mut self.input.drag } else { &mut self.input.modified_drag };
                    *drag += (cursor - last) * RADIANS_PER_DRAGGED_PIXEL;
                }
            }
            WindowEvent::MouseWheel { delta, .. } if !claims.mouse => {
                self.input.wheel += match delta {
                    MouseScrollDelta::LineDelta(_, notches) => f64::from(*notches),
                    MouseScrollDelta::PixelDelta(pixels) => pixels.y / PIXELS_PER_NOTCH,
                }
            }
            _ => {}
        }
        None
    }

    /// Raw motion, which goes on when the cursor is locked.
    pub fn mouse_moved(&mut self, (right, down): (f64, f64)) {
        if self.navigating() {
            self.input.look += DVec2::new(right, -down) * RADIANS_PER_COUNT;
        }
    }

    pub fn take_input(&mut self) -> Input {
        let keys = self.held.union(&self.tapped).filter(|_| self.navigating());
        let movement = keys.filter_map(|&key| direction_of(key)).sum::<DVec3>().map(|axis| axis.clamp(-1.0, 1.0));
        self.tapped.clear();
        Input { movement, ..std::mem::take(&mut self.input) }
    }

    fn key(&mut self, event: &KeyEvent, claims: Claims) -> Option<Shortcut> {
        let position = match event.physical_key {
            PhysicalKey::Code(code) => Some(code),
            PhysicalKey::Unidentified(_) => None,
        };
        if event.state == ElementState::Released {
            self.held.remove(&position?);
            return None;
        }
        if claims.keyboard {
            return None;
        }
        if let Some(code) = position.filter(|&code| direction_of(code).is_some()) {
            self.held.insert(code);
            if self.navigating() {
                self.tapped.insert(code);
                return None;
            }
        }
        if event.repeat { None } else { shortcut(&event.logical_key, position) }
    }
}

fn direction_of(key: KeyCode) -> Option<DVec3> {
    match key {
        KeyCode::KeyW => Some(DVec3::z()),
        KeyCode::KeyS => Some(-DVec3::z()),
        KeyCode::KeyD => Some(DVec3::x()),
        KeyCode::KeyA => Some(-DVec3::x()),
        KeyCode::Space => Some(DVec3::y()),
        KeyCode::ShiftLeft | KeyCode::ShiftRight => Some(-DVec3::y()),
        _ => None,
    }
}

fn shortcut(key: &Key, position: Option<KeyCode>) -> Option<Shortcut> {
    let typed = match key {
        Key::Named(named) => return Some(Shortcut::Named(*named)),
        Key::Character(text) => text.chars().next()?,
        _ => return None,
    };
    // The top row gives digits without Shift on every layout, and a Cyrillic or Greek key stands for its Latin one.
    let name = position.map(|code| format!("{code:?}")).unwrap_or_default();
    let by_position = match typed {
        '[' | ']' => None,
        _ => name.strip_prefix("Digit").or(name.strip_prefix("Key").filter(|_| !typed.is_ascii())),
    };
    Some(Shortcut::Character(by_position.and_then(|name| name.chars().next()).unwrap_or(typed).to_ascii_lowercase()))
}

#[test]
fn shortcuts_follow_the_letter_and_digits_the_position() {
    for (typed, position, meant) in [
        ("M", KeyCode::Semicolon, 'm'),
        ("é", KeyCode::Digit2, '2'),
        ("[", KeyCode::Digit5, '['),
        ("а", KeyCode::KeyF, 'f'),
    ] {
        assert_eq!(shortcut(&Key::Character(typed.into()), Some(position)), Some(Shortcut::Character(meant)));
    }
}
