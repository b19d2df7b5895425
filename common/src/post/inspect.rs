//! Makes any of a frame's textures fit to look at, for `--pass`.

use crate::gl::{Format, Shape, Texture};
use crate::graph::Graph;
use crate::math::Size;

/// The most layers or slices that are shown side by side.
const MAX_TILES: u32 = 64;

/// A picture of `size` with `texture` in the middle, as large as fits. Layers and slices are laid out in a square.
pub(crate) fn picture_of(graph: &mut Graph, texture: &Texture, size: Size) -> Texture {
    let (tiles, is_array, is_volume) = match texture.shape() {
        Shape::Flat => (1, false, false),
        Shape::Array(layers) => (layers, true, false),
        Shape::Volume(slices) => (slices, false, true),
    };
    let tiles_across = f64::from(tiles.min(MAX_TILES)).sqrt().ceil() as i32;
    let range = graph.image("inspected-range", Format::Rg32F, [1, 1]);
    let picture = graph.image("inspected", Format::Rgba8, size);
    let [width, height] = size.map(|side| side as f32);
    graph
        .compute("post/inspect_range.comp")
        .define("ARRAY", is_array)
        .define("VOLUME", is_volume)
        .read("inspected", texture)
        .set("tiles_across", tiles_across)
        .set("look", texture.look() as i32)
        .store("range", &range)
        .dispatch([1, 1]);
    graph
        .fullscreen("post/inspect.frag")
        .define("ARRAY", is_array)
        .define("VOLUME", is_volume)
        .read("inspected", texture)
        .read("range", &range)
        .set("tiles_across", tiles_across)
        .set("look", texture.look() as i32)
        .set("channels", texture.format().channels() as i32)
        .set("aspect", width / height)
        .write(&picture);
    picture
}
