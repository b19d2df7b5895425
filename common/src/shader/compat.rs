//! Keeps users' shaders working when the shipped files that they include are renamed inside or moved.
//!
//! A program that holds a file of the user's also gets `compat/PATH` after each shipped `PATH`, with the former names.
//! Programs made of shipped files alone never see those names. GLSL has no alias for a member of a struct, so a line
//! `#pragma renamed_member OLD NEW` there has `.OLD` replaced with `.NEW` in the user's files.

use anyhow::Result;
use regex_lite::Regex;

use super::preprocess::{self, Expanded};

/// Like [`preprocess::expand`], with the former names if any file is the user's own.
/// It asks for a file more than once, so `read` should remember them.
pub(super) fn expand(path: &str, read: &dyn Fn(&str) -> Result<String>) -> Result<Expanded> {
    let is_shipped = |path: &str, text: &str| groundup_shaders::source(path) == Some(text);
    let read_moved = |path: &str| {
        let text = read(path)?;
        Ok(match groundup_shaders::moved_to(path) {
            // Going through the present path lets a program name a file by both, and still get it once.
            Some(present) if is_shipped(path, &text) => format!("#include \"{present}\""),
            _ => text,
        })
    };
    let plain = preprocess::expand(path, &read_moved)?;
    let mut users_texts = Vec::new();
    for file in plain.files() {
        users_texts.extend(Some(read(file)?).filter(|text| !is_shipped(file, text)));
    }
    if users_texts.is_empty() {
        return Ok(plain);
    }

    // A user whose own struct has a member of that name means their own.
    let mut renamed: Vec<_> =
        plain.files().iter().filter_map(|file| aliases_of(file)).flat_map(renamed_members).collect();
    renamed.retain(|(former, _)| !users_texts.iter().any(|text| declares_member(text, former)));
    preprocess::expand(path, &|path| {
        let text = read_moved(path)?;
        if !is_shipped(path, &read(path)?) {
            // A user's copy of a shipped file may be the release's own, which has the former names already.
            let is_based_on_present = aliases_of(path).is_none_or(|aliases| !has_former_names(&text, aliases));
            let text = renamed.iter().fold(text, |text, (former, present)| rename_member(&text, former, present));
            return Ok(if is_based_on_present { with_aliases(path, text) } else { text });
        }
        Ok(with_aliases(path, text))
    })
}

/// The file of former names that goes with the shipped file at `path`.
fn aliases_of(path: &str) -> Option<&'static str> {
    groundup_shaders::source(&format!("compat/{path}"))
}

/// `text`, followed by its former names unless it is nothing but those.
fn with_aliases(path: &str, text: String) -> String {
    match aliases_of(path) {
        Some(aliases) if aliases != text => format!("{text}\n#include \"compat/{path}\""),
        _ => text,
    }
}

/// Whether `text` itself defines one of the functions or constants that `aliases` does.
fn has_former_names(text: &str, aliases: &str) -> bool {
    let definition = Regex::new(r"(?m)^(const \w+ \w+ =|\w+ \w+\([^)]*\))").expect("the pattern is valid");
    definition.find_iter(aliases).any(|found| text.contains(found.as_str()))
}

/// The former and the present name of each member that `aliases` lists.
fn renamed_members(aliases: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> {
    aliases.lines().filter_map(|line| line.strip_prefix("#pragma renamed_member ")?.trim().split_once(' '))
}

fn declares_member(text: &str, name: &str) -> bool {
    let pattern = format!(r"\b(struct|uniform|buffer|in|out)\s+\w+\s*\{{[^}}]*\b{name}\s*[;,\[]");
    Regex::new(&pattern).is_ok_and(|pattern| pattern.is_match(text))
}

fn rename_member(text: &str, former: &str, present: &str) -> String {
    match Regex::new(&format!(r"\.[ \t]*{former}\b")) {
        Ok(pattern) => pattern.replace_all(text, format!(".{present}")).into_owned(),
        Err(_) => text.to_owned(),
    }
}
