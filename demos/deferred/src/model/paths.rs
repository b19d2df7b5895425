//! Finds the files that a model refers to. Names written on Windows have backslashes, any case, and often folders that
//! exist only on their author's machine.

use std::path::{Path, PathBuf};

use groundup_common::files;

/// The most folders of a name that are looked for beside the model.
const MAX_DEPTH: usize = 16;

/// The file that `model` refers to as `name`. For `C:\art\maps\oak.png`, that may be `art/maps/oak.png`, `maps/oak.png`
/// or `oak.png` beside the model, in any case. If none exists, it is the name as written.
pub(super) fn beside(model: &Path, name: &str) -> PathBuf {
    let model_folder = files::folder_of(model);
    let name = name.trim().trim_matches('"').replace("\\ ", " ").replace('\\', "/");
    let exact = model_folder.join(&name);
    if exact.exists() {
        return exact;
    }
    let parts: Vec<&str> = name.split('/').filter(|part| !part.is_empty()).collect();
    let mut tails = (parts.len().saturating_sub(MAX_DEPTH)..parts.len()).map(|first| &parts[first..]);
    let in_named_folder = || find_in_any_case(files::folder_of(&exact), parts.last()?);
    in_named_folder().or_else(|| tails.find_map(|tail| follow(model_folder, tail))).unwrap_or(exact)
}

/// The file that `parts` lead to from `folder`, with each part in any case.
fn follow(folder: &Path, parts: &[&str]) -> Option<PathBuf> {
    parts.iter().try_fold(folder.to_owned(), |folder, part| find_in_any_case(&folder, part))
}

/// The entry of `folder` that has this name, in upper or lower case.
fn find_in_any_case(folder: &Path, name: &str) -> Option<PathBuf> {
    let exact = folder.join(name);
    if exact.exists() {
        return Some(exact);
    }
    let wanted = name.to_lowercase();
    let mut entries = std::fs::read_dir(folder).ok()?.flatten();
    let found = entries.find(|entry| entry.file_name().to_string_lossy().to_lowercase() == wanted)?;
    Some(found.path())
}
