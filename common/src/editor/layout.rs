//! Which panels are open and where, and the file that keeps that between runs.

use std::collections::BTreeSet;
use std::fmt::Write as _;
use std::io::Write as _;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};
use strum::VariantArray;

use crate::files;

const VERSION: u64 = 1;
const MAX_BYTES: u64 = 1 << 20;
/// imgui's number for the dock space that fills the window.
pub(super) const DOCK_SPACE: u32 = 0x10;
pub(super) const VIEWPORT: &str = "Viewport";

/// A panel that can be closed. The first nine are on the keys `F2` to `F10`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, VariantArray, strum::IntoStaticStr)]
pub(crate) enum Panel {
    Settings,
    #[strum(serialize = "Frame graph")]
    FrameGraph,
    Profiler,
    Outliner,
    Materials,
    Meshes,
    Textures,
    System,
    #[strum(serialize = "Dear ImGui Demo")]
    ImguiDemo,
    Keys,
    Image,
}

impl Panel {
    pub fn title(self) -> &'static str {
        self.into()
    }
}

#[derive(Debug, PartialEq)]
pub(super) struct Layout {
    pub open: BTreeSet<Panel>,
    /// Places and sizes, in imgui's own words.
    pub imgui: String,
}

impl Layout {
    /// The layout of a first start. With a `sidebar`, the settings are docked under the outliner; without, they float
    /// over the picture. The tools wait under the picture, closed.
    pub fn first(sidebar: bool) -> Self {
        let mut imgui = format!("[Window][{VIEWPORT}]\nDockId=0x00000003,0\n\n");
        for (order, &panel) in Panel::VARIANTS.iter().enumerate() {
            let place = match panel {
                Panel::Settings if sidebar => "DockId=0x00000006".to_owned(),
                Panel::Outliner => "DockId=0x00000005".to_owned(),
                Panel::Settings => "Pos=10,10".to_owned(),
                Panel::Image => "Pos=350,30\nSize=640,480".to_owned(),
                Panel::Keys | Panel::ImguiDemo => continue,
                _ => format!("DockId=0x00000004,{order}"),
            };
            let _ = write!(imgui, "[Window][{}]\n{place}\n\n", panel.title());
        }
        let _ = write!(
            imgui,
            "[Docking][Data]\n\
             DockSpace ID={DOCK_SPACE:#010x} Pos=0,0 Size=1280,720 Split=X\n\
             DockNode ID=0x00000002 Parent={DOCK_SPACE:#010x} SizeRef=330,720 Split=Y\n\
             DockNode ID=0x00000005 Parent=0x00000002 SizeRef=330,280\n\
             DockNode ID=0x00000006 Parent=0x00000002 SizeRef=330,440\n\
             DockNode ID=0x00000001 Parent={DOCK_SPACE:#010x} SizeRef=950,720 Split=Y\n\
             DockNode ID=0x00000003 Parent=0x00000001 SizeRef=950,400 CentralNode=1 HiddenTabBar=1\n\
             DockNode ID=0x00000004 Parent=0x00000001 SizeRef=950,320\n\n"
        );
        Self { open: [Panel::Settings].into_iter().chain(sidebar.then_some(Panel::Outliner)).collect(), imgui }
    }
}

/// Where a demo's layout is kept, if anywhere.
pub(super) struct LayoutFile(pub Option<PathBuf>);

impl LayoutFile {
    pub fn of(demo: &str) -> Self {
        Self(dirs::config_dir().map(|folder| folder.join("groundup").join(format!("{demo}-layout.json"))))
    }

    /// The stored layout, if there is one. A file that cannot be used is never written over.
    pub fn load(&mut self) -> Result<Option<Layout>> {
        let Some(path) = self.0.clone().filter(|path| path.symlink_metadata().is_ok()) else { return Ok(None) };
        let stored = files::read_text(&path, MAX_BYTES).and_then(|text| Ok(serde_json::from_str::<Value>(&text)?));
        if let Some(version) = stored.as_ref().ok().and_then(|stored| stored["version"].as_u64()) {
            self.0.take_if(|_| version > VERSION);
            ensure!(version <= VERSION, "{} is from a later release, so the layout is not kept", path.display());
        }
        stored.and_then(|stored| parse(&stored)).map(Some).map_err(|error| {
            let aside = files::unused(&path.with_extension("").to_string_lossy(), "damaged");
            match std::fs::rename(&path, &aside) {
                Ok(()) => error.context(format!("the layout was damaged, and is set aside as {}", aside.display())),
                Err(_) => {
                    self.0 = None;
                    error.context(format!("cannot use or move {}", path.display()))
                }
            }
        })
    }

    pub fn save(&self, layout: &Layout) -> Result<()> {
        self.0.as_deref().map_or(Ok(()), |path| write(path, layout))
    }
}

fn parse(stored: &Value) -> Result<Layout> {
    ensure!(stored["version"] == VERSION, "it has no version");
    let imgui = stored["imgui"].as_str().context("it has no windows")?;
    // imgui trusts its settings, and can crash on a broken tree of docks.
    ensure!(stored["crc32"] == crc32fast::hash(imgui.as_bytes()), "its checksum is wrong");
    let titles = stored["open"].as_array().context("it has no list of panels")?;
    let open = Panel::VARIANTS.iter().copied().filter(|panel| titles.iter().any(|title| title == panel.title()));
    Ok(Layout { open: open.collect(), imgui: imgui.to_owned() })
}

fn write(path: &Path, layout: &Layout) -> Result<()> {
    files::create_folder(files::folder_of(path))?;
    let open: Vec<_> = layout.open.iter().map(|panel| panel.title()).collect();
    let checksum = crc32fast::hash(layout.imgui.as_bytes());
    let stored = json!({"version": VERSION, "open": open, "crc32": checksum, "imgui": layout.imgui});
    files::write_whole(path, |out| Ok(writeln!(out, "{stored:#}")?))
}

#[cfg(test)]
mod tests {
    use super::*;

    const VERSION_1: &str = include_str!("../../tests/layout-1.json");

    fn stored(text: &str) -> (tempfile::TempDir, LayoutFile) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("layout.json");
        std::fs::write(&path, text).unwrap();
        (folder, LayoutFile(Some(path)))
    }

    #[test]
    fn a_version_1_file_opens_and_a_saved_layout_comes_back() {
        let (_folder, mut file) = stored(VERSION_1);
        let layout = file.load().unwrap().unwrap();
        assert!(layout.open.contains(&Panel::FrameGraph) && layout.imgui.contains("[Docking]"));
        file.save(&Layout::first(false)).unwrap();
        assert_eq!(file.load().unwrap(), Some(Layout::first(false)));
    }

    #[test]
    fn a_damaged_file_is_set_aside_and_a_later_one_left_alone() {
        for text in ["", "[]", &VERSION_1[..200], &VERSION_1.replace("Parent=0x00000001", "Parent=0x00000003")] {
            let (folder, mut file) = stored(text);
            assert!(file.load().unwrap_err().to_string().contains("set aside"));
            assert_eq!(std::fs::read_to_string(folder.path().join("layout.damaged")).unwrap(), text);
            assert_eq!(file.load().unwrap(), None);
        }
        let (folder, mut file) = stored(r#"{"version": 2}"#);
        assert!(file.load().unwrap_err().to_string().contains("later release"));
        file.save(&Layout::first(true)).unwrap();
        assert_eq!(std::fs::read_to_string(folder.path().join("layout.json")).unwrap(), r#"{"version": 2}"#);
    }
}
