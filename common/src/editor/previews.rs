//! Small pictures of textures and meshes. A panel asks for one as it draws, and it is made with the next frame, so
//! only what is on the screen costs anything.

use std::collections::HashMap;

use imgui::{Image, TextureId, Ui};

use crate::gl::{Buffer, Format, Gpu, Texture, TextureSpec};
use crate::graph::{Graph, Readback};
use crate::math::{Vec2, Vec4};
use crate::post::inspect::Lens;

/// What starts the label of each of the editor's own textures and buffers.
pub(super) const PREFIX: &str = "editor";
const LARGEST: f32 = 4096.0;

enum Subject {
    Texture(Lens),
    /// A texture as the pass of this name leaves it.
    Output(String, Texture),
    /// The name of the pass that draws it.
    Mesh(String),
}

pub(super) struct Previews {
    gpu: Gpu,
    canvases: HashMap<String, Texture>,
    wanted: HashMap<String, Subject>,
    /// Canvases that a draw list may still name.
    retired: Vec<Texture>,
    pick: Option<(Lens, Vec2)>,
    /// Whether `texel` is from the last frame.
    is_picking: bool,
    texel: Buffer<Vec4>,
    readback: Readback<Vec4>,
}

impl Previews {
    pub fn new(gpu: &Gpu) -> Self {
        let texel = Buffer::new(gpu, &format!("{PREFIX}-texel"), &[Vec4::zeros()]);
        let (canvases, wanted, retired, readback) = Default::default();
        Self { gpu: gpu.clone(), canvases, wanted, retired, pick: None, is_picking: false, texel, readback }
    }

    /// Puts a picture of `size` at the cursor. `key` tells it from the other previews.
    pub fn show(&mut self, ui: &Ui, key: &str, lens: &Lens, size: [f32; 2]) {
        self.item(ui, key, size, || Subject::Texture(lens.clone()));
    }

    /// The same for what `pass` writes to `texture`, before later passes write over it.
    pub fn show_output(&mut self, ui: &Ui, pass: &str, texture: &Texture, size: [f32; 2]) {
        let key = format!("{pass}-{}", texture.label());
        self.item(ui, &key, size, || Subject::Output(pass.to_owned(), texture.clone()));
    }

    /// The same for the mesh of a pass, as the camera sees it.
    pub fn show_mesh(&mut self, ui: &Ui, pass: &str, size: [f32; 2]) {
        self.item(ui, "mesh", size, || Subject::Mesh(pass.to_owned()));
    }

    fn item(&mut self, ui: &Ui, key: &str, size: [f32; 2], subject: impl FnOnce() -> Subject) {
        if !ui.is_cursor_rect_visible(size) {
            return ui.dummy(size);
        }
        let pixels = size.map(|side| (side * ui.io().display_framebuffer_scale[0]).clamp(1.0, LARGEST).round() as u32);
        // imgui's renderer takes linear colours, which an sRGB texture gives it.
        let new = || Texture::new(&self.gpu, &format!("{PREFIX}-{key}"), TextureSpec::new(Format::Srgba8, pixels));
        let canvas = self.canvases.entry(key.to_owned()).or_insert_with(new);
        Image::new(TextureId::new(canvas.id()), size).uv0([0.0, 1.0]).uv1([1.0, 0.0]).build(ui);
        if canvas.size() != pixels {
            self.retired.push(std::mem::replace(canvas, new()));
        }
        self.wanted.insert(key.to_owned(), subject());
    }

    /// The texel at `uv`, a frame or two late.
    pub fn pick(&mut self, lens: &Lens, uv: Vec2) -> Option<Vec4> {
        self.pick = Some((lens.clone(), uv));
        self.readback.latest().first().copied()
    }

    /// Adds passes for all that was asked since the last call, and frees the rest.
    pub fn record(&mut self, graph: &mut Graph) {
        self.retired.clear();
        self.canvases.retain(|key, _| self.wanted.contains_key(key));
        for (key, subject) in self.wanted.drain() {
            let canvas = &self.canvases[&key];
            match subject {
                Subject::Texture(lens) => graph.interject(PREFIX, None, |graph| lens.draw(graph, canvas)),
                Subject::Output(pass, texture) => {
                    graph.interject(PREFIX, Some((&pass, &texture)), |graph| Lens::of(&texture).draw(graph, canvas));
                }
                Subject::Mesh(pass) => graph.interject(PREFIX, None, |graph| graph.sketch(&pass, canvas)),
            }
        }
        match std::mem::replace(&mut self.is_picking, self.pick.is_some()) {
            true => self.readback.poll(graph, &self.texel),
            false => self.readback = Readback::default(),
        }
        if let Some((lens, uv)) = self.pick.take() {
            graph.interject(PREFIX, None, |graph| lens.pick(graph, uv, &self.texel));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gl::Shape;
    use crate::shader::ShaderFiles;

    #[test]
    #[ignore = "needs glslang; ./run tests"]
    fn a_lens_shows_and_picks_the_channel_layer_and_level_that_it_names() {
        let gpu = Gpu::windowless().unwrap();
        let (mut graph, previews) = (Graph::new(&gpu, ShaderFiles::embedded()), Previews::new(&gpu));
        let spec = TextureSpec::new(Format::Rg32F, [2, 2]).shape(Shape::Array(2)).mipmapped();
        let values: Vec<f32> = (0..16_u8).map(f32::from).collect();
        let texture = Texture::from_floats(&gpu, "counted", spec, &values);
        let canvas = Texture::new(&gpu, "canvas", TextureSpec::new(Format::Rgba8, [2, 2]));
        for (layer, level, expected) in [(0, 0, 3.0), (1, 0, 11.0), (1, 1, 12.0)] {
            let lens =
                Lens { channel: Some(1), range: Some([2.0, 22.0]), layer: Some(layer), level, ..Lens::of(&texture) };
            lens.draw(&mut graph, &canvas);
            lens.pick(&mut graph, Vec2::new(0.75, 0.25), &previews.texel);
            graph.execute(&[]).unwrap();
            assert_eq!(graph.download_buffer(&previews.texel)[0].y, expected);
            assert!((graph.download(&canvas).at(1, 1)[0] - (expected - 2.0) / 20.0).abs() < 0.01);
        }

        let (blank, unused) =
            (Texture::new(&gpu, "blank", canvas.spec()), graph.image("unused", Format::Rgba8, [2, 2]));
        graph
            .raster("lib/fullscreen.vert", "post/copy.frag")
            .named("mesh")
            .read("from", &canvas)
            .target(&unused)
            .draw(0..3);
        graph.sketch("mesh", &blank);
        graph.execute(&[]).unwrap();
        assert_eq!(graph.passes_run(), ["mesh"], "the copy runs, though nothing needs the original");
        let shaders = graph.shaders().sources().map(|(path, text)| (path.to_owned(), text.to_owned()));
        groundup_testing::validate_shaders(&shaders.collect(), &["editor"]);
    }
}
