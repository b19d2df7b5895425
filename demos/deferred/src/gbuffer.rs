//! The demo's G-buffer, and the meshes and materials that are drawn into it. The twin of
//! `shaders/deferred/gbuffer.glsl`.

use groundup_common::block;
use groundup_common::camera::View;
use groundup_common::gl::{Buffer, Cull, Format, Gpu, Look, Sampling, Texture, TextureSpec};
use groundup_common::graph::{Graph, Inputs, Pass, Raster};
use groundup_common::math::{Mat4, Vec2, Vec3};

use crate::lights::Light;

block! {
    /// A corner of a triangle.
    pub struct Vertex {
        /// Where it is.
        pub vertex: Vec3,
        /// The surface's normal there.
        pub normal: Vec3,
        /// A linear colour that multiplies the material's.
        pub tint: Vec3,
        /// Its place in the texture, whose top row is at v = 0.
        pub uv: Vec2,
    }
}

block! {
    /// The parameters of Blinn-Phong shading.
    pub struct Material {
        /// The linear base colour.
        pub albedo: Vec3,
        /// From 0 for a white highlight to 1 for one of the base colour.
        pub metallic: f32,
        /// The strength of the matte reflection, from 0 to 1.
        pub diffuse: f32,
        /// The highlight's exponent, from 1 to 2048.
        pub shininess: f32,
        /// Light of its own, as a factor of up to 64 on the base colour.
        pub glow: f32,
        /// From 1 to 255. Pixels of different materials are never interpolated into each other.
        pub id: u32,
    }
}

impl Material {
    /// A material that does not glow. Metals reflect little diffusely.
    pub fn new(id: usize, albedo: [f32; 3], metallic: f32, shininess: f32) -> Self {
        Self {
            albedo: albedo.into(),
            metallic,
            diffuse: 1.0 - 0.65 * metallic,
            shininess,
            glow: 0.0,
            id: (id % 255) as u32 + 1,
        }
    }
}

/// Triangles on the GPU.
#[derive(Clone)]
pub struct Mesh {
    vertices: Buffer<Vertex>,
    indices: Buffer<u32>,
}

impl Mesh {
    /// Uploads them.
    pub fn new(gpu: &Gpu, vertices: &[Vertex], indices: &[u32]) -> Self {
        Self { vertices: Buffer::new(gpu, "vertices", vertices), indices: Buffer::new(gpu, "indices", indices) }
    }

    /// How many there are.
    pub fn triangles(&self) -> usize {
        self.indices.length() / 3
    }
}

/// A mesh of one material, in its place.
#[derive(Clone)]
pub struct Part {
    /// Its triangles.
    pub mesh: Mesh,
    /// How it reflects.
    pub material: Material,
    /// What multiplies the material's colour.
    pub texture: Option<Texture>,
    /// Whether it has holes where the texture's alpha is under a half.
    pub cutout: bool,
    /// From the mesh's frame to the world.
    pub placement: Mat4,
}

impl Part {
    /// Untextured, and where its vertices say.
    pub fn new(mesh: Mesh, material: Material) -> Self {
        Self { mesh, material, texture: None, cutout: false, placement: Mat4::identity() }
    }
}

/// The surfaces of a frame. As [`Inputs`], it feeds `fragment_at`.
pub struct GBuffer {
    /// Albedo, normal, material and depth.
    targets: [Texture; 4],
    view: View,
    eye: Vec3,
    is_empty: bool,
}

impl GBuffer {
    /// An empty one, for a camera at `eye`.
    pub fn new(graph: &mut Graph, view: &View, eye: Vec3) -> Self {
        let targets = [
            ("gbuffer-albedo", Format::Rgba8),
            ("gbuffer-normal", Format::Rgb10A2),
            ("gbuffer-material", Format::Rgba8),
            ("z-buffer", Format::Depth32F),
        ];
        Self {
            targets: targets.map(|(name, format)| graph.image(name, format, view.pixels())),
            view: *view,
            eye,
            is_empty: true,
        }
    }

    /// The depth buffer.
    pub fn depth(&self) -> &Texture {
        &self.targets[3]
    }

    /// Draws a part.
    pub fn draw(&mut self, graph: &mut Graph, part: &Part, wireframe: bool) {
        let placement = Mat4::new_translation(&-self.eye) * part.placement;
        self.start(graph, part, placement, false).wireframe(wireframe).draw(0..part.mesh.indices.length() as u32);
    }

    /// Draws a part at each light, in the light's colour.
    pub fn draw_lamps(&mut self, graph: &mut Graph, part: &Part, lights: &Buffer<Light>) {
        let pass = self.start(graph, part, part.placement, true).instances(lights);
        pass.draw_instanced(0..part.mesh.indices.length() as u32, 0..lights.length() as u32);
    }

    fn start<'g>(&mut self, graph: &'g mut Graph, part: &Part, placement: Mat4, lamps: bool) -> Pass<'g, Raster> {
        let mut pass =
            self.targets.iter().fold(graph.raster("deferred/gbuffer.vert", "deferred/gbuffer.frag"), Pass::target);
        if std::mem::take(&mut self.is_empty) {
            pass = pass.clear();
        }
        if let Some(texture) = &part.texture {
            pass = pass.sample("albedo_map", texture, Sampling::Repeat);
        }
        pass.define("LAMPS", lamps)
            .define("TEXTURED", part.texture.is_some())
            .define("CUTOUT", part.cutout)
            .uniforms(&self.view)
            .uniforms(&part.material)
            .set("placement", placement)
            .set("normal_placement", placement.try_inverse().unwrap_or(placement).transpose())
            .cull(Cull::Nothing)
            .vertices(&part.mesh.vertices)
            .indices(&part.mesh.indices)
    }

    /// Offers each quantity to `--pass` as an image of its own. Nothing runs unless one is asked for.
    pub fn unpack(&self, graph: &mut Graph) {
        let [images @ .., last] = [
            ("material-id", Format::R16F, Look::Range),
            ("position", Format::Rgba32F, Look::Grid),
            ("normal", Format::Rgba16F, Look::Signed),
            ("albedo", Format::Rgba16F, Look::Light),
            ("metallic", Format::R8, Look::Plain),
            ("diffuse", Format::R8, Look::Plain),
            ("shininess", Format::R16F, Look::Range),
        ]
        .map(|(name, format, look)| graph.texture(name, TextureSpec::new(format, self.view.pixels()).look(look)));
        images
            .iter()
            .fold(graph.fullscreen("deferred/unpack.frag"), Pass::target)
            .with(self)
            .set("eye", self.eye)
            .write(&last);
    }
}

impl Inputs for GBuffer {
    fn bind<'g, K>(&self, pass: Pass<'g, K>) -> Pass<'g, K> {
        let names = ["gbuffer_albedo", "gbuffer_normal", "gbuffer_material", "z_buffer"];
        names
            .into_iter()
            .zip(&self.targets)
            .fold(pass.uniforms(&self.view), |pass, (name, target)| pass.read(name, target))
    }
}
