//! Every shader of the project, embedded so that a binary runs from any folder.

use include_dir::{Dir, DirEntry, include_dir};

static FILES: Dir = include_dir!("$CARGO_MANIFEST_DIR");

/// Where these shaders were on disk at build time.
pub const SOURCE_FOLDER: &str = env!("CARGO_MANIFEST_DIR");

/// The text of a shader, by its path in this folder, such as `lib/view.glsl`.
pub fn source(path: &str) -> Option<&'static str> {
    FILES.get_file(path)?.contents_utf8()
}

/// The paths of the shaders in one folder, such as `planet`.
pub fn paths_in(folder: &str) -> impl Iterator<Item = &'static str> {
    let entries = FILES.get_dir(folder).map(Dir::entries).unwrap_or_default();
    entries.iter().map(DirEntry::path).filter_map(|path| path.to_str())
}

/// Every shader's path and text.
pub fn all() -> impl Iterator<Item = (&'static str, &'static str)> {
    let files = FILES.dirs().flat_map(Dir::files);
    let texts = files.filter_map(|file| file.path().to_str().zip(file.contents_utf8()));
    texts.filter(|(path, _)| !path.ends_with(".rs"))
}
