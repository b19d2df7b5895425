//! What is drawn into the G-buffer: meshes, their materials, and their places.

use groundup_common::block;
use groundup_common::gl::{Buffer, Gpu, Texture};
use groundup_common::graph::{Pass, Raster};
use groundup_common::math::{Mat4, Vec2, Vec3, Vec4};

/// The G-buffer has eight bits for a material's id, and keeps 0 for the background.
const MATERIAL_IDS: usize = 255;
/// The share of the diffuse reflection that a pure metal loses.
const METAL_DIFFUSE_LOSS: f32 = 0.65;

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

/// What some files say of a vertex, beyond a [`Vertex`].
#[derive(Clone, Copy)]
pub(crate) struct Detail {
    /// The way to the right in the normal map, and in w the sign that makes normal × tangent the way up.
    /// If it is zero, the shader works it out.
    pub tangent: Vec4,
    pub second_uv: Vec2,
    /// The alpha of the tint.
    pub alpha: f32,
}

impl Default for Detail {
    fn default() -> Self {
        Self { tangent: Vec4::zeros(), second_uv: Vec2::zeros(), alpha: 1.0 }
    }
}

block! {
    /// A [`Vertex`] and its [`Detail`], as one element of a buffer.
    struct DetailedVertex {
        vertex: Vec3,
        normal: Vec3,
        tint: Vec3,
        uv: Vec2,
        tangent: Vec4,
        second_uv: Vec2,
        alpha: f32,
    }
}

block! {
    /// The parameters of Blinn-Phong shading. Same layout as `Material` in `shaders/deferred/gbuffer.frag`.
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
            diffuse: diffuse_of_metal(metallic),
            shininess,
            glow: 0.0,
            id: (id % MATERIAL_IDS) as u32 + 1,
        }
    }
}

/// The strength of the matte reflection that goes with a value of `metallic`.
pub(crate) fn diffuse_of_metal(metallic: f32) -> f32 {
    1.0 - METAL_DIFFUSE_LOSS * metallic
}

/// A mesh has room for details only if it has any.
#[derive(Clone)]
enum Vertices {
    Plain(Buffer<Vertex>),
    Detailed(Buffer<DetailedVertex>),
}

/// Triangles on the GPU.
#[derive(Clone)]
pub struct Mesh {
    vertices: Vertices,
    pub(crate) indices: Buffer<u32>,
}

impl Mesh {
    /// Uploads triangles, each of which is three of `indices`.
    pub fn new(gpu: &Gpu, vertices: &[Vertex], indices: &[u32]) -> Self {
        Self::with_details(gpu, vertices, &[], indices)
    }

    /// The same, with either no details or one for each vertex.
    pub(crate) fn with_details(gpu: &Gpu, vertices: &[Vertex], details: &[Detail], indices: &[u32]) -> Self {
        let join = |(&Vertex { vertex, normal, tint, uv }, &Detail { tangent, second_uv, alpha })| DetailedVertex {
            vertex,
            normal,
            tint,
            uv,
            tangent,
            second_uv,
            alpha,
        };
        let vertices = if details.is_empty() {
            Vertices::Plain(Buffer::new(gpu, "vertices", vertices))
        } else {
            let joined: Vec<DetailedVertex> = vertices.iter().zip(details).map(join).collect();
            Vertices::Detailed(Buffer::new(gpu, "vertices", &joined))
        };
        Self { vertices, indices: Buffer::new(gpu, "indices", indices) }
    }

    /// Gives a pass the triangles to draw.
    pub(crate) fn bind<'g>(&self, pass: Pass<'g, Raster>) -> Pass<'g, Raster> {
        let pass = pass.indices(&self.indices);
        match &self.vertices {
            Vertices::Plain(vertices) => pass.vertices(vertices),
            Vertices::Detailed(vertices) => pass.define("DETAILED", true).vertices(vertices),
        }
    }

    /// The number of triangles.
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
    /// A part with no texture, whose vertices are in the world's frame already.
    pub fn new(mesh: Mesh, material: Material) -> Self {
        Self { mesh, material, texture: None, cutout: false, placement: Mat4::identity() }
    }
}
