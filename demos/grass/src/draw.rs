//! Drawing the blades with indirect draws, so that the CPU never needs to know how many there are. Each blade becomes
//! a triangle strip, either in a geometry shader (`blade.geom`) or by vertex pulling (`blade.vert`).

use std::ops::Range;

use groundup_common::camera::View;
use groundup_common::gbuffer::GBuffer;
use groundup_common::gl::{Buffer, Cull, DrawElements, Gpu, Primitive};
use groundup_common::graph::{Graph, Pass, Raster};
use groundup_common::math::IVec2;
use groundup_common::shader::ProgramList;

use crate::{Blade, Blades, Expansion, GrassSettings, Meadow, compat};

/// Vertices in the strip of a near blade.
const FINE_VERTICES: i32 = 15;
/// Vertices in the strip of a far blade.
const COARSE_VERTICES: i32 = 7;
/// Blades in one instance. An instance for each would be too small for a GPU to fill its threads.
const BATCH: i32 = 128;

/// The shaders that turn blades into triangles. The default is the library's own.
#[derive(Clone, Copy, Debug)]
pub struct BladeShaders {
    geometry: &'static str,
    /// The vertex shader that does the same by vertex pulling, if there is one.
    pulling: Option<&'static str>,
    fine_vertices: i32,
    coarse_vertices: i32,
}

impl Default for BladeShaders {
    fn default() -> Self {
        Self::new("grass/blade.geom").or_pulled_by("grass/blade.vert")
    }
}

impl BladeShaders {
    /// A geometry shader with the inputs and outputs of `grass/blade.geom`.
    pub fn new(geometry: &'static str) -> Self {
        Self { geometry, pulling: None, fine_vertices: FINE_VERTICES, coarse_vertices: COARSE_VERTICES }
    }

    /// The same, with a vertex shader like `grass/blade.vert` for [`Expansion::Vertex`].
    pub fn or_pulled_by(self, vertex: &'static str) -> Self {
        Self { pulling: Some(vertex), ..self }
    }

    /// The same, with this many vertices in every blade, near or far.
    ///
    /// # Panics
    /// Unless `vertices` is odd and at least 3: a strip is pairs of vertices and a tip.
    pub fn with_vertices(self, vertices: i32) -> Self {
        assert!(vertices >= 3 && vertices % 2 == 1, "a blade needs an odd number of vertices from 3, not {vertices}");
        Self { fine_vertices: vertices, coarse_vertices: vertices, ..self }
    }

    /// The shader for vertex pulling, if there is one, the settings ask for it and the driver can run it.
    fn pulling_shader(self, gpu: &Gpu, settings: &GrassSettings) -> Option<&'static str> {
        self.pulling.filter(|_| settings.expansion == Expansion::Vertex && gpu.driver().has_vertex_storage)
    }
}

/// One list of blades, and what drawing it takes.
struct DetailLevel<'a> {
    blades: &'a Buffer<Blade>,
    /// Vertices in each blade's strip.
    vertices: i32,
    /// The name of its index buffer.
    indices_label: &'static str,
    /// Its elements in the buffer of draw commands.
    commands: Range<u32>,
}

impl Blades {
    /// Draws them into the G-buffer, with one call for the fine blades and one for the coarse.
    pub fn draw(&self, graph: &mut Graph, gbuffer: &GBuffer, view: &View, meadow: &Meadow, wireframe: bool) {
        self.draw_with(compat::shaders_for(meadow.step), graph, gbuffer, view, meadow, wireframe);
    }

    /// Like [`Blades::draw`], with shaders of your choice.
    pub fn draw_with(
        &self,
        shaders: BladeShaders,
        graph: &mut Graph,
        gbuffer: &GBuffer,
        view: &View,
        meadow: &Meadow,
        wireframe: bool,
    ) {
        let pulling = shaders.pulling_shader(graph.gpu(), meadow.settings);
        let commands = self.write_commands(graph, shaders, pulling.is_some());

        for level in self.detail_levels(shaders) {
            let pass = match pulling {
                Some(vertex_shader) => expand_by_pulling(graph, gbuffer, vertex_shader, &level),
                None => expand_in_geometry_shader(graph, gbuffer, shaders.geometry, &level),
            };
            pass.define("VERTICES", level.vertices)
                .with(meadow)
                .uniforms(view)
                .cull(Cull::Nothing)
                .wireframe(wireframe)
                .draw_indirect(&commands, level.commands);
        }
    }

    /// Names the programs that [`Blades::grow`] and [`Blades::draw`] use for the finished grass, for compiling ahead.
    /// `growing` is the compute shader that says where the roots are.
    pub fn programs(list: &mut ProgramList, settings: &GrassSettings, growing: &str) {
        let shaders = BladeShaders::default();
        let pulling = shaders.pulling_shader(list.gpu(), settings);
        list.define("STEP", [compat::FINISHED as i32]).compute(growing);
        list.define("BATCH", [BATCH]).define("VERTEX_PULLING", [pulling.is_some()]).compute("grass/commands.comp");
        list.define("VERTICES", [shaders.fine_vertices, shaders.coarse_vertices]);
        match pulling {
            Some(vertex_shader) => list.raster(vertex_shader, "grass/blade.frag"),
            None => list.raster_with_geometry("grass/point.vert", shaders.geometry, "grass/blade.frag"),
        }
    }

    /// Has the GPU turn its counts of blades into draw commands, two for each list.
    fn write_commands(&self, graph: &mut Graph, shaders: BladeShaders, is_pulling: bool) -> Buffer<DrawElements> {
        let commands = graph.buffer("blade draws", 4);
        graph
            .compute("grass/commands.comp")
            .define("BATCH", BATCH)
            .define("VERTEX_PULLING", is_pulling)
            .set("capacities", IVec2::new(self.fine.length() as i32, self.coarse.length() as i32))
            .set("vertices", IVec2::new(shaders.fine_vertices, shaders.coarse_vertices))
            .read_buffer("Counts", &self.counts)
            .write_buffer("Commands", &commands)
            .dispatch([2, 1]);
        commands
    }

    /// The two lists. The near blades come first, because they hide many of the far ones.
    fn detail_levels(&self, shaders: BladeShaders) -> [DetailLevel<'_>; 2] {
        let fine = DetailLevel {
            blades: &self.fine,
            vertices: shaders.fine_vertices,
            indices_label: "fine indices",
            commands: 0..2,
        };
        let coarse = DetailLevel {
            blades: &self.coarse,
            vertices: shaders.coarse_vertices,
            indices_label: "coarse indices",
            commands: 2..4,
        };
        [fine, coarse]
    }
}

/// Starts a pass that takes the list as a buffer of points, each of which the geometry shader makes a strip.
fn expand_in_geometry_shader<'g>(
    graph: &'g mut Graph,
    gbuffer: &GBuffer,
    geometry_shader: &str,
    level: &DetailLevel,
) -> Pass<'g, Raster> {
    gbuffer
        .draw(graph, "grass/point.vert", "grass/blade.frag")
        .geometry(geometry_shader)
        .vertices(level.blades)
        .primitive(Primitive::Points)
}

/// Starts a pass that has no vertex buffer: each vertex reads its blade from the list.
fn expand_by_pulling<'g>(
    graph: &'g mut Graph,
    gbuffer: &GBuffer,
    vertex_shader: &str,
    level: &DetailLevel,
) -> Pass<'g, Raster> {
    let length = batch_length(level.vertices);
    let index_buffer = graph.constant_buffer(level.indices_label, length, || batch_indices(level.vertices));
    gbuffer
        .draw(graph, vertex_shader, "grass/blade.frag")
        .define("BATCH", BATCH)
        .read_buffer("Blades", level.blades)
        .indices(&index_buffer)
}

/// The number of indices in one batch of strips of so many `vertices`.
fn batch_length(vertices: i32) -> usize {
    (3 * (vertices - 2) * BATCH) as usize
}

/// The triangles of one batch of strips of so many `vertices`. In a strip, any three vertices in a row are a triangle.
fn batch_indices(vertices: i32) -> Vec<u32> {
    let triangles = vertices - 2;
    let mut indices = Vec::with_capacity(batch_length(vertices));
    for blade in 0..BATCH {
        for triangle in 0..triangles {
            let first = (blade * vertices + triangle) as u32;
            indices.extend([first, first + 1, first + 2]);
        }
    }
    indices
}
