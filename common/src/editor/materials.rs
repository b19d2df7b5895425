//! Every shader program, with its state, its files and its errors.

use std::path::Path;
use std::sync::LazyLock;

use anyhow::{Context, Result, ensure};
use imgui::{StyleColor, Ui};
use regex_lite::Regex;

use super::style::ALARM;
use super::text_editor;
use crate::shader::{Listing, ShaderFiles, Shaders};

/// Where the embedded shaders are written, from the current folder.
const UNPACKED: &str = "groundup-shaders";

/// The last `file:line` of those that start a message; an error in an include names each file on the way to it.
static PLACE: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"^(?:([^:\s]+):(\d+): )+").expect("the pattern is valid"));

/// A line of a shader's file.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Place<'a> {
    file: &'a str,
    line: usize,
}

/// The place that an error message is about, if it names one.
fn place_of(message: &str) -> Option<Place<'_>> {
    let found = PLACE.captures(message)?;
    Some(Place { file: found.get(1)?.as_str(), line: found[2].parse().ok()? })
}

/// Returns the outcome of a click.
pub(super) fn draw(ui: &Ui, shaders: &mut Shaders) -> Option<Result<String>> {
    let mut outcome = None;
    if let Some(folder) = shaders.files().folder().map(|folder| folder.display().to_string()) {
        reload_controls(ui, shaders, &folder);
    } else if ui.button(format!("Write the shaders to {UNPACKED}/ and work from there")) {
        outcome = Some(unpack(shaders));
    }
    ui.separator();
    let messages: Vec<_> = shaders.messages().into_iter().map(str::to_owned).collect();
    let listings = shaders.list();
    if let Some(place) = errors(ui, &messages, &listings) {
        outcome = Some(open(shaders.files(), place));
    }
    for listing in listings {
        if let Some(place) = program(ui, &listing) {
            outcome = Some(open(shaders.files(), place));
        }
    }
    outcome
}

/// What is said over the picture while shaders are broken: the first message, since the rest often follow from it.
pub(super) fn notice(shaders: &Shaders) -> Option<String> {
    shaders.messages().first().map(|first| format!("{first}\nThe last good build is running. F6 lists the errors."))
}

/// Each message once, however many programs it breaks. Returns the place of the one that was clicked.
fn errors<'a>(ui: &Ui, messages: &'a [String], listings: &'a [Listing]) -> Option<Place<'a>> {
    let link = |message: &'a String| {
        // An error in linking names no line, so it leads to the top of its program.
        let program = listings.iter().find(|one| one.error.as_ref().is_some_and(|error| error.contains(message)))?;
        Some((message.clone(), place_of(message).unwrap_or(Place { file: program.recipe.name(), line: 1 })))
    };
    let links: Vec<_> = messages.iter().filter_map(link).collect();
    let _color = ui.push_style_color(StyleColor::Text, ALARM);
    let clicked = clickable_lines(ui, &links);
    if !links.is_empty() {
        ui.separator();
    }
    clicked
}

fn reload_controls(ui: &Ui, shaders: &mut Shaders, folder: &str) {
    ui.checkbox("Auto-reload", &mut shaders.auto_reload);
    ui.same_line();
    if ui.button("Reload now") {
        shaders.reload();
    }
    ui.same_line();
    ui.text_disabled(folder);
}

/// Writes the embedded shaders to a folder, and takes them from there from now on.
fn unpack(shaders: &mut Shaders) -> Result<String> {
    *shaders.files() = ShaderFiles::unpacked(Path::new(UNPACKED))?;
    Ok(format!("now watching {UNPACKED}; next time, add --shaders {UNPACKED}"))
}

/// One program's row, and its files if it is unfolded. Returns the place that was clicked.
fn program<'a>(ui: &Ui, listing: &'a Listing) -> Option<Place<'a>> {
    let Listing { recipe, error, tree } = listing;
    let _id = ui.push_id(format!("{recipe:?}"));
    let unfolded = ui.tree_node(format!("{}###program", recipe.name()));
    if error.is_some() {
        ui.same_line();
        ui.text_colored(ALARM, "broken");
    }
    ui.same_line();
    ui.text_disabled(recipe.defines.iter().map(|(name, value)| format!("{name}={value} ")).collect::<String>());

    let mut links = Vec::new();
    if unfolded.is_some() {
        for (depth, file) in tree {
            links.push((format!("{}{file}", "  ".repeat(depth + 1)), Place { file, line: 1 }));
        }
    }
    clickable_lines(ui, &links)
}

/// Draws each text on a line of its own, and returns the place that goes with the one that was clicked.
fn clickable_lines<'a>(ui: &Ui, links: &[(String, Place<'a>)]) -> Option<Place<'a>> {
    let mut clicked = None;
    for (index, (text, place)) in links.iter().enumerate() {
        // The text is not the label, in which `##` would mean something.
        if ui.selectable(format!("##{index}")) {
            clicked = Some(*place);
        }
        ui.same_line();
        ui.text_wrapped(text);
    }
    clicked
}

/// Opens a place in the user's text editor.
fn open(files: &ShaderFiles, Place { file, line }: Place) -> Result<String> {
    let folder = files.folder().context("this shader is inside the program; write the shaders to a folder first")?;
    let path = folder.join(file);
    ensure!(path.is_file(), "{} does not exist, so the built-in copy is in use", path.display());
    text_editor::open(&path, line)?;
    Ok(format!("opened {file}:{line}"))
}

#[test]
fn an_error_leads_to_the_innermost_file() {
    let place = |file, line| Some(Place { file, line });
    assert_eq!(place_of("lib/a.glsl:12: error: b.glsl:3: x"), place("lib/a.glsl", 12));
    assert_eq!(place_of("a.frag:2: lib/b.glsl:7: there is no shader c"), place("lib/b.glsl", 7));
    assert_eq!(place_of("a.frag does not link: 0:3: x"), None);
}
