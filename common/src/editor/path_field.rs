//! The field that opens a file by its path. On Wayland it is the only way, since winit reports no dropped files there.

use std::path::{Path, PathBuf};

use imgui::{ClipboardBackend, Ui};
use percent_encoding::percent_decode_str;
use winit::event::{ElementState, WindowEvent};
use winit::keyboard::Key;

const HELP: &str =
    "Type or paste a path, and press Enter.\nDropping a file on the window works too, but not on Wayland.";

/// Draws the field with the `text` typed so far, for files of this `kind`. Returns a path when one is entered.
pub(super) fn draw(ui: &Ui, text: &mut String, kind: &str) -> Option<PathBuf> {
    let field = ui.input_text("##path", text).hint(format!("path of a {kind}"));
    let is_entered = field.enter_returns_true(true).auto_select_all(true).build();
    let mut is_hovered = ui.is_item_hovered() && !ui.is_item_active();
    ui.same_line_with_spacing(0.0, ui.clone_style().item_inner_spacing[0]);
    let is_clicked = ui.button("Open");
    is_hovered |= ui.is_item_hovered();
    if is_hovered {
        ui.tooltip_text(HELP);
    }
    let is_asked_for = (is_entered || is_clicked) && !text.trim().is_empty();
    is_asked_for.then(|| path_meant_by(text, dirs::home_dir().as_deref()))
}

/// The path in `text`, which may be as a terminal or a file manager copies it: quoted, from `~`, or a `file://` URL.
fn path_meant_by(text: &str, home: Option<&Path>) -> PathBuf {
    let text = unquoted(text.trim());
    if let Some(url_path) = text.strip_prefix("file://") {
        return path_of_url(url_path);
    }
    let below_home = if text == "~" { Some("") } else { text.strip_prefix("~/").or(text.strip_prefix("~\\")) };
    match (home, below_home) {
        (Some(home), Some(rest)) => home.join(rest),
        _ => PathBuf::from(text),
    }
}

fn unquoted(text: &str) -> &str {
    ['"', '\''].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(text)
}

/// The path for what follows `file://`.
fn path_of_url(url_path: &str) -> PathBuf {
    let path = percent_decode_str(url_path.strip_prefix("localhost").unwrap_or(url_path)).decode_utf8_lossy();
    // A URL has a slash before a Windows drive, as in `/C:/maps`.
    let has_drive = matches!(path.as_bytes(), [b'/', letter, b':', ..] if letter.is_ascii_alphabetic());
    PathBuf::from(if has_drive { &path[1..] } else { &path[..] })
}

/// Gives imgui the text of `event` alone, if that is plain typing into a field, and returns whether it was. imgui takes
/// any amount of text in a frame, but only one key, so a slow renderer would lag far behind the typist.
pub(super) fn take_typing(io: &mut imgui::Io, event: &WindowEvent, has_command_key: bool) -> bool {
    let WindowEvent::KeyboardInput { event, .. } = event else { return false };
    let Key::Character(_) = event.logical_key else { return false };
    let is_typing = io.want_text_input && event.state == ElementState::Pressed && !has_command_key;
    if is_typing {
        for character in event.text.as_deref().unwrap_or_default().chars() {
            io.add_input_character(character);
        }
    }
    is_typing
}

/// Lets imgui's text fields copy to the system's clipboard, and paste from it.
#[derive(Default)]
pub(super) struct FieldClipboard(Option<arboard::Clipboard>);

impl FieldClipboard {
    fn connection(&mut self) -> Option<&mut arboard::Clipboard> {
        if self.0.is_none() {
            self.0 = arboard::Clipboard::new().inspect_err(|error| log::warn!("there is no clipboard: {error}")).ok();
        }
        self.0.as_mut()
    }
}

impl ClipboardBackend for FieldClipboard {
    fn get(&mut self) -> Option<String> {
        // imgui takes a C string, which cannot hold a zero.
        Some(self.connection()?.get_text().ok()?.replace('\0', ""))
    }

    fn set(&mut self, text: &str) {
        if let Some(Err(error)) = self.connection().map(|connection| connection.set_text(text)) {
            log::warn!("cannot copy: {error}");
        }
    }
}

#[test]
fn a_path_may_be_quoted_or_start_at_home_or_be_a_url() {
    for (text, meant) in [
        (" maps/alps.png\n", "maps/alps.png"),
        ("'/my maps/alps.png' ", "/my maps/alps.png"),
        (r#""C:\maps\alps.png""#, r"C:\maps\alps.png"),
        ("\"~/alps.png\"", "/home/ada/alps.png"),
        ("~alps 100%25.png", "~alps 100%25.png"),
        ("file:///my%20maps/%C3%A9.png", "/my maps/é.png"),
        ("file://localhost/alps.png", "/alps.png"),
        ("file:///C:/maps/alps.png", "C:/maps/alps.png"),
        ("'", "'"),
    ] {
        assert_eq!(path_meant_by(text, Some(Path::new("/home/ada"))), Path::new(meant), "{text}");
    }
}
