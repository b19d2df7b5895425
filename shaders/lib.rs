//! Every shader of the project, embedded so that a binary runs from any folder.

use std::collections::HashMap;
use std::sync::LazyLock;

use include_dir::{Dir, include_dir};

static FILES: Dir = include_dir!("$CARGO_MANIFEST_DIR");

/// Where these shaders were on disk at build time.
pub const SOURCE_FOLDER: &str = env!("CARGO_MANIFEST_DIR");

/// The text of a shader, by its path in this folder, such as `lib/view.glsl`. A path from an earlier release leads to
/// whatever has taken that file's place.
pub fn source(path: &str) -> Option<&'static str> {
    text_of(path).or_else(|| text_of(moved_to(path)?)).or_else(|| text_of(&format!("compat/{path}")))
}

/// The present path of a file that an earlier release had at `path`.
pub fn moved_to(path: &str) -> Option<&'static str> {
    static MOVES: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| moves().collect());
    MOVES.get(path).copied()
}

/// The paths of the shaders in one folder, such as `planet`, and in the folders inside it.
pub fn paths_in(folder: &str) -> impl Iterator<Item = &'static str> {
    let is_inside = |path: &str| path.strip_prefix(folder).is_some_and(|rest| rest.starts_with('/'));
    let mut paths: Vec<_> = all().map(|(path, _)| path).filter(|path| is_inside(path)).collect();
    if paths.is_empty() {
        paths.extend(moves().filter(|(from, _)| is_inside(from)).map(|(_, to)| to));
    }
    paths.into_iter()
}

/// Every shader's path and text.
pub fn all() -> impl Iterator<Item = (&'static str, &'static str)> {
    let mut shaders = Vec::new();
    for folder in FILES.dirs() {
        collect(folder, &mut shaders);
    }
    shaders.into_iter()
}

fn collect(folder: &'static Dir, shaders: &mut Vec<(&'static str, &'static str)>) {
    let texts = folder.files().filter_map(|file| file.path().to_str().zip(file.contents_utf8()));
    shaders.extend(texts.filter(|(path, _)| !path.ends_with(".rs") && !path.ends_with(".txt")));
    for inner in folder.dirs() {
        collect(inner, shaders);
    }
}

fn text_of(path: &str) -> Option<&'static str> {
    static TEXTS: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| all().collect());
    // The search of the folders is slower, but also finds other files, and other ways to write a path.
    TEXTS.get(path).copied().or_else(|| FILES.get_file(path)?.contents_utf8())
}

/// The former and the present path of each file that has moved.
fn moves() -> impl Iterator<Item = (&'static str, &'static str)> {
    let lines = include_str!("compat/moved.txt").lines();
    lines.filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(' '))
}
