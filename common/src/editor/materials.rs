//! Every shader program, with its state, its files and its errors.

use std::path::Path;
use std::sync::LazyLock;

use anyhow::{Context, Result, ensure};
use imgui::{StyleColor, Ui};
use regex_lite::Regex;

use super::style::{ALARM, PLAIN};
use super::text_editor;
use crate::shader::{Listing, ShaderFiles, Shaders};

/// Where the embedded shaders are written, from the current folder.
const UNPACKED: &str = "groundup-shaders";

/// The last `file:line` of those that start a message; an error in an include names each file on the way to it.
static PLACE: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"^(?:([^:\s]+):(\d+): )+").expect("the pattern is valid"));

fn place_of(message: &str) -> Option<(&str, usize)> {
    let found = PLACE.captures(message)?;
    Some((found.get(1)?.as_str(), found[2].parse().ok()?))
}

/// Returns the outcome of a click.
pub(super) fn draw(ui: &Ui, shaders: &mut Shaders) -> Option<Result<String>> {
    let mut outcome = None;
    if let Some(folder) = shaders.files().folder().map(|folder| folder.display().to_string()) {
        ui.checkbox("Auto-reload", &mut shaders.auto_reload);
        ui.same_line();
        if ui.button("Reload now") {
            shaders.reload();
        }
        ui.same_line();
        ui.text_disabled(folder);
    } else if ui.button(format!("Write the shaders to {UNPACKED}/ and work from there")) {
        let unpacked = ShaderFiles::unpacked(Path::new(UNPACKED)).map(|files| *shaders.files() = files);
        outcome = Some(unpacked.map(|()| format!("now watching {UNPACKED}; next time, add --shaders {UNPACKED}")));
    }
    ui.separator();
    for listing in shaders.list() {
        if let Some((file, line)) = program(ui, &listing) {
            outcome = Some(open(shaders.files(), file, line));
        }
    }
    outcome
}

/// Returns the file and line that were clicked.
fn program<'a>(ui: &Ui, listing: &'a Listing) -> Option<(&'a str, usize)> {
    let Listing { recipe, error, tree } = listing;
    let _id = ui.push_id(format!("{recipe:?}"));
    let _color = ui.push_style_color(StyleColor::Text, if error.is_some() { ALARM } else { PLAIN });
    let unfolded =
        ui.tree_node(format!("{:<7}{}###program", if error.is_some() { "broken" } else { "ok" }, recipe.name()));
    ui.same_line();
    ui.text_disabled(recipe.defines.iter().map(|(name, value)| format!("{name}={value} ")).collect::<String>());

    let errors = error.iter().flat_map(|error| error.lines());
    let errors = errors.map(|message| (format!("  {message}"), place_of(message).unwrap_or((recipe.name(), 1))));
    let files = tree.iter().filter(|_| unfolded.is_some());
    let files = files.map(|(depth, file)| (format!("{}{file}", "  ".repeat(depth + 1)), (file.as_str(), 1)));
    let is_clicked = |(index, (text, _)): &(usize, (String, _))| {
        // The text is not the label, in which `##` would mean something.
        let is_clicked = ui.selectable(format!("##{index}"));
        ui.same_line();
        ui.text(text);
        is_clicked
    };
    errors.chain(files).enumerate().filter(is_clicked).map(|(_, (_, place))| place).fold(None, |_, place| Some(place))
}

fn open(files: &ShaderFiles, file: &str, line: usize) -> Result<String> {
    let folder = files.folder().context("this shader is inside the program; write the shaders to a folder first")?;
    let path = folder.join(file);
    ensure!(path.is_file(), "{} does not exist, so the built-in copy is in use", path.display());
    text_editor::open(&path, line).map(|()| format!("opened {file}:{line}"))
}

#[test]
fn an_error_leads_to_the_innermost_file() {
    assert_eq!(place_of("lib/a.glsl:12: error: b.glsl:3: x"), Some(("lib/a.glsl", 12)));
    assert_eq!(place_of("a.frag:2: lib/b.glsl:7: there is no shader c"), Some(("lib/b.glsl", 7)));
    assert_eq!(place_of("a.frag does not link: 0:3: x"), None);
}
