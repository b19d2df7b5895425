//! What is on the GPU: the textures, the meshes and buffers, and the machine itself.

use imgui::{TableColumnSetup, TableFlags, TableToken, Ui};

use super::previews::{PREFIX, Previews};
use crate::gl::{Draw, Gpu, RawBuffer, Texture};
use crate::graph::{Graph, Resource, Step};
use crate::post::inspect::Lens;

const THUMBNAIL: [f32; 2] = [64.0, 40.0];

fn memory(bytes: usize) -> String {
    match bytes {
        ..1024 => format!("{bytes} B"),
        1024..0x10_0000 => format!("{:.1} KiB", bytes as f64 / 1024.0),
        _ => format!("{:.1} MiB", bytes as f64 / 1024.0 / 1024.0),
    }
}

fn dimensions(texture: &Texture) -> String {
    let [width, height] = texture.size();
    let layers = if texture.layers() > 1 { format!("x{}", texture.layers()) } else { String::new() };
    let levels = if texture.levels() > 1 { format!(", {} mips", texture.levels()) } else { String::new() };
    format!("{width}x{height}{layers}{levels}")
}

pub(super) fn describe(texture: &Texture) -> String {
    format!("{}, {:?}, {}", dimensions(texture), texture.format(), memory(texture.bytes()))
}

fn table<'a, const N: usize>(ui: &'a Ui, headings: [&str; N]) -> Option<TableToken<'a>> {
    let flags = TableFlags::ROW_BG | TableFlags::SIZING_FIXED_FIT | TableFlags::BORDERS_INNER_V;
    ui.begin_table_header_with_flags(headings.concat(), headings.map(TableColumnSetup::new), flags)
}

fn cells<const N: usize>(ui: &Ui, texts: [&str; N]) {
    for text in texts {
        ui.table_next_column();
        ui.text(text);
    }
}

/// Returns the texture that was clicked, if any.
pub(super) fn textures(ui: &Ui, gpu: &Gpu, previews: &mut Previews) -> Option<Texture> {
    let mut all: Vec<_> =
        Texture::all(gpu).into_iter().filter(|texture| !texture.label().starts_with(PREFIX)).collect();
    all.sort_by_key(|texture| std::cmp::Reverse(texture.bytes()));
    ui.text(format!(
        "{} textures, {}. Click a picture to open it.",
        all.len(),
        memory(all.iter().map(Texture::bytes).sum())
    ));
    let (_table, mut clicked) = (table(ui, ["Picture", "Name", "Size", "Format", "Memory"])?, None);
    for texture in all {
        ui.table_next_column();
        previews.show(ui, &format!("row-{}", Resource::Texture(texture.clone()).id()), &Lens::of(&texture), THUMBNAIL);
        clicked = clicked.or(ui.is_item_clicked().then(|| texture.clone()));
        cells(
            ui,
            [texture.label(), &dimensions(&texture), &format!("{:?}", texture.format()), &memory(texture.bytes())],
        );
    }
    clicked
}

fn summary(draw: &Draw) -> String {
    let (count, primitive) = (draw.range.len(), draw.state.primitive);
    match (&draw.commands, &draw.indices) {
        (Some(_), _) => format!("{primitive:?}, {count} indirect draws"),
        (None, Some(_)) => format!("{primitive:?}, {count} indices x {}", draw.instance_range.len()),
        (None, None) => format!("{primitive:?}, {count} vertices x {}", draw.instance_range.len()),
    }
}

/// `chosen` is the name of the pass whose mesh is in the preview.
pub(super) fn meshes(
    ui: &Ui,
    steps: &[Step],
    graph: &mut Graph,
    previews: &mut Previews,
    chosen: &mut String,
    aspect: f32,
) {
    let drawing: Vec<&Step> = steps.iter().filter(|step| !step.draws.is_empty()).collect();
    let shown = drawing.iter().find(|step| step.name == *chosen).or(drawing.first());
    let [width, height] = ui.content_region_avail();
    let side = (0.45 * width).min(height * aspect);
    if let Some(step) = shown {
        previews.show_mesh(ui, &step.name, [side, side / aspect]);
        ui.same_line();
    }
    let Some(_lists) = ui.child_window("lists").horizontal_scrollbar(true).begin() else { return };
    if let Some(_table) = table(ui, ["Mesh", "Triangles", "Draws"]) {
        for (index, step) in drawing.iter().enumerate() {
            ui.table_next_column();
            let row = ui.selectable_config(format!("{}##{index}", step.name)).span_all_columns(true);
            if row.selected(shown.is_some_and(|shown| shown.name == step.name)).build() {
                chosen.clone_from(&step.name);
            }
            let triangles = graph.costs().iter().find(|cost| cost.name == step.name).map_or(0, |cost| cost.triangles);
            cells(ui, [&triangles.to_string(), &step.draws.iter().map(summary).collect::<Vec<_>>().join("\n")]);
        }
    }
    let Some(_table) = table(ui, ["Buffer", "Elements", "Memory", "Format"]) else { return };
    for buffer in RawBuffer::all(graph.gpu()).iter().filter(|buffer| !buffer.label.starts_with(PREFIX)) {
        cells(ui, [&buffer.label, &buffer.length.to_string(), &memory(buffer.bytes()), &buffer.layout.declaration()]);
    }
}

pub(super) fn system(ui: &Ui, gpu: &Gpu, layout: Option<&std::path::Path>) {
    let Some(_table) = table(ui, ["Item", "Value"]) else { return };
    let (driver, io) = (gpu.driver(), ui.io());
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let ([width, height], scale) = (io.display_size, io.display_framebuffer_scale[0]);
    for (item, value) in [
        ("Groundup", format!("{}, with Dear ImGui {}", env!("CARGO_PKG_VERSION"), imgui::dear_imgui_version())),
        ("System", format!("{} on {}, {cores} threads", std::env::consts::OS, std::env::consts::ARCH)),
        ("Renderer", driver.renderer.clone()),
        ("OpenGL", driver.version.clone()),
        ("Largest texture", format!("{0}x{0}", driver.max_size)),
        ("Textures", memory(Texture::all(gpu).iter().map(Texture::bytes).sum())),
        ("Buffers", memory(RawBuffer::all(gpu).iter().map(|buffer| buffer.bytes()).sum())),
        ("Window", format!("{:.0}x{:.0} at scale {scale}", width * scale, height * scale)),
        ("Layout", layout.map_or("not kept".to_owned(), |path| path.display().to_string())),
    ] {
        cells(ui, [item, &value]);
    }
}
