//! Pass 4: a grid lifted to the heights, coloured and lit.

use groundup_common::camera::View;
use groundup_common::gl::{Buffer, Format, Gpu, Region, Sampling, Texture};
use groundup_common::graph::{Graph, Inputs, Pass, Raster};
use groundup_common::math::{Vec2, Vec3};
use groundup_common::mesh::grid_indices;

#[allow(deprecated)]
pub use crate::compat::draw;
use crate::{Daylight, Map, compat};

/// The triangles of the grid. The vertex shader works out each vertex from its number.
pub struct Grid {
    squares: u32,
    indices: Buffer<u32>,
}

impl Grid {
    /// A grid of this many squares along a side.
    pub fn new(gpu: &Gpu, squares: u32) -> Self {
        // One more ring of squares makes the skirt, which forms the sides of the block.
        let with_skirt = squares + 2;
        Self { squares, indices: Buffer::new(gpu, "grid", &indices_in_bands(with_skirt)) }
    }

    /// The number of squares along a side, without the skirt.
    pub fn squares(&self) -> u32 {
        self.squares
    }

    /// Clears the targets of `pass`, and draws the triangles with it.
    fn draw(&self, pass: Pass<Raster>, wireframe: bool) {
        pass.set("squares", self.squares as i32)
            .clear()
            .wireframe(wireframe)
            .indices(&self.indices)
            .draw(0..self.indices.length() as u32);
    }
}

/// The indices of a grid, one narrow band of rows after another, and column by column in each. A GPU remembers only the
/// last few dozen vertices that it has shaded. Along a whole row it would forget each one before the next row needs it,
/// and shade it twice.
fn indices_in_bands(squares: u32) -> Vec<u32> {
    const BAND_ROWS: usize = 8;
    const INDICES_PER_SQUARE: usize = 6;

    let by_rows = grid_indices(squares, squares);
    let row_indices = squares as usize * INDICES_PER_SQUARE;
    let mut by_bands = Vec::with_capacity(by_rows.len());
    for band in by_rows.chunks(BAND_ROWS * row_indices) {
        for column_start in (0..row_indices).step_by(INDICES_PER_SQUARE) {
            for row in band.chunks(row_indices) {
                by_bands.extend_from_slice(&row[column_start..column_start + INDICES_PER_SQUARE]);
            }
        }
    }
    by_bands
}

/// The place, the light and the camera.
pub struct Scene {
    /// Where the map lies.
    pub map: Map,
    /// The sun and the sky.
    pub daylight: Daylight,
    /// The camera's view.
    pub view: View,
    /// The camera's position.
    pub eye: Vec3,
}

impl Inputs for Scene {
    fn bind<'g, K>(&self, pass: Pass<'g, K>) -> Pass<'g, K> {
        pass.uniforms(&self.map).uniforms(&self.daylight).uniforms(&self.view).set("eye", self.eye)
    }
}

/// What the ground looks like: the inputs of `shaders/terrain/ground.glsl`.
pub struct Ground<'a> {
    /// From pass 1.
    pub heights: &'a Texture,
    /// From pass 2.
    pub normals: &'a Texture,
    /// From pass 3.
    pub shadows: &'a Texture,
    /// A picture to lay over the map, top row first, in place of the colours by height and slope.
    pub drape: Option<&'a Texture>,
    /// The height at which snow starts, in metres.
    pub snow_line: f32,
    /// How far the map has moved, in its own widths.
    pub scroll: Vec2,
}

impl Inputs for Ground<'_> {
    fn bind<'g, K>(&self, pass: Pass<'g, K>) -> Pass<'g, K> {
        pass.read("heights", self.heights)
            .read("normals", self.normals)
            .read("shadows", self.shadows)
            .define("DRAPE", self.drape.is_some())
            .read("drape", self.drape.unwrap_or(self.heights)) // Without a drape, any texture will do.
            .set("snow_line", self.snow_line)
            .set("scroll", self.scroll)
    }
}

/// The images that pass 4 draws into.
#[non_exhaustive]
pub struct Targets {
    /// The lit surface, as linear light.
    pub color: Texture,
    /// Its depth buffer.
    pub z_buffer: Texture,
}

/// Draws the ground into new targets. `detail` comes from [`crate::detail::paint`].
pub fn render(
    graph: &mut Graph,
    grid: &Grid,
    ground: &Ground,
    detail: &Texture,
    scene: &Scene,
    wireframe: bool,
) -> Targets {
    let color = graph.image("surface", Format::Rgba16F, scene.view.pixels());
    let z_buffer = graph.image("z-buffer", Format::Depth32F, scene.view.pixels());
    if let Some(pass) = compat::users_surface_pass(graph) {
        let pass = pass.with(scene).with(ground).sample("detail", detail, Sampling::Repeat);
        grid.draw(pass.target(&color).target(&z_buffer), wireframe);
        return Targets { color, z_buffer };
    }

    // The depth prepass. Shading the grid here would cost several times as much: fragments are shaded in squares of
    // four, of which a small triangle covers only one or two.
    let prepass = graph.raster("terrain/grid.vert", "lib/nothing.frag").named("terrain/grid");
    grid.draw(prepass.with(scene).read("heights", ground.heights).target(&z_buffer), wireframe);

    // A draw of no vertices leaves only its clear, which makes the sky black.
    graph.raster("lib/fullscreen.vert", "lib/nothing.frag").named("clear").target(&color).clear().draw(0..0);
    graph
        .fullscreen("terrain/shading.frag")
        .named("terrain/surface")
        .with(scene)
        .with(ground)
        .read("z_buffer", &z_buffer)
        .sample("detail", detail, Sampling::Repeat)
        .only(Region::Foreground, &z_buffer)
        .write(&color);
    Targets { color, z_buffer }
}
