//! From keyboard and mouse events to what the user means. Movement goes by the position of a key, so that WASD is
//! ZQSD on a French keyboard; shortcuts go by its letter.

use std::collections::HashSet;

use winit::event::{ElementState, KeyEvent, MouseButton, MouseScrollDelta, WindowEvent};
use winit::keyboard::{Key, KeyCode, ModifiersState, NamedKey, PhysicalKey};

use crate::editor::Claims;
use crate::frame::Input;
use crate::math::{DVec2, DVec3};

/// How far the camera turns for each step of the mouse's sensor, while navigating.
const RADIANS_PER_COUNT: f64 = 0.0022;
const RADIANS_PER_DRAGGED_PIXEL: f64 = 0.005;
/// A touchpad scrolls by pixels. This many count as one notch of a wheel.
const PIXELS_PER_NOTCH: f64 = 40.0;

/// A key press that is not movement.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shortcut {
    Named(NamedKey),
    Character(char),
}

/// What a key press asks of the window.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Press {
    pub shortcut: Option<Shortcut>,
    /// Whether the user may have meant to move, but is not navigating.
    pub tries_to_move: bool,
}

/// Gathers events from one frame to the next.
#[derive(Default)]
pub(super) struct Controls {
    /// Whether `Esc` has captured the mouse.
    pub captured: bool,
    right_button: bool,
    left_button: bool,
    modifiers: ModifiersState,
    /// In pixels, with y up.
    cursor: Option<DVec2>,
    /// The movement keys that are down.
    held: HashSet<KeyCode>,
    /// Pressed since the last frame, so that a tap counts even if a slow frame hides it.
    tapped: HashSet<KeyCode>,
    /// Whether Shift is down, and no other key or button has been pressed with it.
    is_shift_alone: bool,
    input: Input,
}

impl Controls {
    /// Whether the mouse turns the camera and the keys move it.
    pub fn navigating(&self) -> bool {
        self.captured || self.right_button
    }

    /// Whether the user has steered the camera since the last frame.
    pub fn is_steering(&self) -> bool {
        self.navigating() || self.input != Input::default()
    }

    /// Takes in an event, and returns what it asks for if it is a key press.
    pub fn handle(&mut self, event: &WindowEvent, claims: Claims) -> Press {
        match event {
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. } => return self.key(event, claims),
            WindowEvent::ModifiersChanged(modifiers) => self.modifiers = modifiers.state(),
            WindowEvent::Focused(false) => *self = Self::default(),
            WindowEvent::MouseInput { state, button, .. } => {
                self.is_shift_alone = false;
                let down = *state == ElementState::Pressed && !claims.mouse;
                match button {
                    MouseButton::Left => self.left_button = down,
                    MouseButton::Right => self.right_button = down,
                    _ => {}
                }
            }
            WindowEvent::CursorMoved { position, .. } => self.cursor_moved(DVec2::new(position.x, -position.y)),
            WindowEvent::MouseWheel { delta, .. } if !claims.mouse => {
                self.input.wheel += match delta {
                    MouseScrollDelta::LineDelta(_, notches) => f64::from(*notches),
                    MouseScrollDelta::PixelDelta(pixels) => pixels.y / PIXELS_PER_NOTCH,
                }
            }
            _ => {}
        }
        Press::default()
    }

    /// Raw motion, which goes on when the cursor is locked.
    pub fn mouse_moved(&mut self, (right, down): (f64, f64)) {
        if self.navigating() {
            self.input.look += DVec2::new(right, -down) * RADIANS_PER_COUNT;
        }
    }

    /// What the user has done since the last call.
    pub fn take_input(&mut self) -> Input {
        let mut input = std::mem::take(&mut self.input);
        if self.navigating() {
            let sum: DVec3 = self.held.union(&self.tapped).filter_map(|&key| direction_of(key)).sum();
            // Both Shift keys together sink no faster than one.
            input.movement = sum.map(|axis| axis.clamp(-1.0, 1.0));
        }
        self.tapped.clear();
        input
    }

    fn cursor_moved(&mut self, cursor: DVec2) {
        let Some(last) = self.cursor.replace(cursor) else { return };
        if self.left_button && !self.navigating() {
            let drag = if self.modifiers.is_empty() { &mut self.input.drag } else { &mut self.input.modified_drag };
            *drag += (cursor - last) * RADIANS_PER_DRAGGED_PIXEL;
        }
    }

    fn key(&mut self, event: &KeyEvent, claims: Claims) -> Press {
        let position = match event.physical_key {
            PhysicalKey::Code(code) => Some(code),
            PhysicalKey::Unidentified(_) => None,
        };
        if event.state == ElementState::Released {
            return self.release(position);
        }
        if claims.keyboard || (event.repeat && !position.is_some_and(moves_camera)) {
            return Press::default();
        }
        let tries_to_move = self.press(position);
        let is_movement = self.navigating() && position.is_some_and(moves_camera);
        if is_movement || event.repeat {
            return Press::default();
        }
        Press { shortcut: shortcut(&event.logical_key, position), tries_to_move }
    }

    /// Notes that the key at `position` is down. Returns whether that is a vain attempt to move.
    fn press(&mut self, position: Option<KeyCode>) -> bool {
        let Some(code) = position else { return false };
        let is_shift = matches!(code, KeyCode::ShiftLeft | KeyCode::ShiftRight);
        let is_new = moves_camera(code) && self.held.insert(code);
        if self.navigating() {
            self.tapped.insert(code);
            return false;
        }
        // Shift also goes with drags and other keys, so only its release tells what it was for.
        self.is_shift_alone = is_shift && (is_new || self.is_shift_alone);
        let is_arrow = matches!(code, KeyCode::ArrowUp | KeyCode::ArrowDown | KeyCode::ArrowLeft | KeyCode::ArrowRight);
        is_arrow || (moves_camera(code) && !is_shift)
    }

    fn release(&mut self, position: Option<KeyCode>) -> Press {
        if let Some(code) = position {
            self.held.remove(&code);
        }
        Press { shortcut: None, tries_to_move: std::mem::take(&mut self.is_shift_alone) }
    }
}

fn moves_camera(key: KeyCode) -> bool {
    direction_of(key).is_some()
}

/// The way that a key moves the camera, if it does: x to the right, y up and z forwards.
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

/// The shortcut that a key stands for, given what it types and where it is.
fn shortcut(key: &Key, position: Option<KeyCode>) -> Option<Shortcut> {
    let typed = match key {
        Key::Named(named) => return Some(Shortcut::Named(*named)),
        Key::Character(text) => text.chars().next()?,
        _ => return None,
    };
    let meant = match position.and_then(character_on_us_keyboard) {
        // Some layouts have the brackets in the top row.
        _ if matches!(typed, '[' | ']') => typed,
        // The top row gives digits without Shift on every layout.
        Some(digit) if digit.is_ascii_digit() => digit,
        // A Cyrillic or Greek key stands for its Latin one.
        Some(letter) if !typed.is_ascii() => letter,
        _ => typed,
    };
    Some(Shortcut::Character(meant.to_ascii_lowercase()))
}

/// The letter or digit at this position on a US keyboard. winit's names for those are `KeyA` and `Digit1`.
fn character_on_us_keyboard(position: KeyCode) -> Option<char> {
    let name = format!("{position:?}");
    name.strip_prefix("Digit").or(name.strip_prefix("Key"))?.chars().next()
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

#[test]
fn a_movement_key_is_in_vain_unless_navigating_and_shift_only_by_itself() {
    let mut controls = Controls::default();
    assert!(controls.press(Some(KeyCode::KeyW)) && controls.press(Some(KeyCode::ArrowUp)));
    assert!(!controls.press(Some(KeyCode::ShiftLeft)) && controls.release(Some(KeyCode::ShiftLeft)).tries_to_move);
    assert!(!controls.press(Some(KeyCode::ShiftLeft)) && !controls.press(Some(KeyCode::KeyT)));
    assert!(!controls.release(Some(KeyCode::ShiftLeft)).tries_to_move);
    assert_eq!(controls.take_input(), Input::default());

    controls.captured = true;
    assert!(!controls.press(Some(KeyCode::KeyW)));
    assert_eq!(controls.take_input().movement, DVec3::z());
}
