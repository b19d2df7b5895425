//! Where GLSL comes from: a watched folder, the embedded copy, or both.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::files::{self, Watch};

const MAX_BYTES: u64 = 1 << 20;

/// The shader files that a [`Graph`](crate::graph::Graph) builds its programs from.
#[derive(Default)]
pub struct ShaderFiles {
    folder: Option<PathBuf>,
    watch: Watch,
}

impl ShaderFiles {
    /// The copy in the binary.
    pub fn embedded() -> Self {
        Self::default()
    }

    /// The files in `folder`, reloaded when they change. Any that it lacks come from the embedded copy.
    pub fn watching(folder: &Path) -> Result<Self> {
        ensure!(folder.is_dir(), "{} is not a folder of shaders", folder.display());
        Ok(Self { folder: Some(folder.to_owned()), watch: Watch::folder(folder) })
    }

    /// The checkout's folder if the program was started inside the checkout, else the embedded copy.
    pub(crate) fn nearby() -> Result<Self> {
        let folder = Path::new(groundup_shaders::SOURCE_FOLDER);
        let inside = |checkout: &Path| std::env::current_dir().is_ok_and(|here| here.starts_with(checkout));
        if folder.is_dir() && folder.parent().is_some_and(inside) {
            Self::watching(folder)
        } else {
            Ok(Self::embedded())
        }
    }

    /// Writes the embedded shaders into `folder`, keeping any that are there already, and watches it.
    pub(crate) fn unpacked(folder: &Path) -> Result<Self> {
        for (path, text) in groundup_shaders::all().map(|(path, text)| (folder.join(path), text)) {
            files::create_folder(files::folder_of(&path))?;
            if path.symlink_metadata().is_err() {
                files::write_whole(&path, |out| Ok(out.write_all(text.as_bytes())?))?;
            }
        }
        let files = Self::watching(folder)?;
        files.watch.trip();
        Ok(files)
    }

    pub(crate) fn folder(&self) -> Option<&Path> {
        self.folder.as_deref()
    }

    /// The file that the folder has for a shader, if any.
    pub(super) fn in_folder(&self, path: &str) -> Option<PathBuf> {
        self.folder.as_ref().map(|folder| folder.join(path)).filter(|file| file.exists())
    }

    /// The text of a shader, from the folder if it is there.
    pub(super) fn read(&self, path: &str) -> Result<String> {
        match self.in_folder(path) {
            Some(file) => files::read_text(&file, MAX_BYTES).with_context(|| path.to_owned()),
            None => {
                groundup_shaders::source(path).map(str::to_owned).with_context(|| format!("there is no shader {path}"))
            }
        }
    }

    /// Whether anything has changed since the last call.
    pub(super) fn take_change(&self) -> bool {
        self.watch.take_change()
    }
}

#[test]
fn unpacking_writes_every_shader_but_keeps_the_users() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("lib")).unwrap();
    std::fs::write(folder.path().join("lib/math.glsl"), "mine").unwrap();
    assert_eq!(ShaderFiles::unpacked(folder.path()).unwrap().read("lib/math.glsl").unwrap(), "mine");
    let written = std::fs::read_to_string(folder.path().join("post/tonemap.frag")).unwrap();
    assert_eq!(Some(&*written), groundup_shaders::source("post/tonemap.frag"));
}
