//! Users' models: OBJ with MTL, glTF, GLB, STL and PLY. `report/reference/files.md` lists what each may hold.

mod finish;
mod gltf;
mod gltf_accessors;
mod gltf_buffers;
mod gltf_checks;
mod gltf_draco;
mod gltf_geometry;
mod gltf_materials;
mod gltf_meshopt;
mod gltf_nodes;
mod gltf_schema;
mod gltf_textures;
mod mtl;
mod mtl_library;
mod mtl_map;
mod normals;
mod obj;
mod obj_elements;
mod obj_text;
mod paths;
mod ply;
mod ply_header;
mod ply_rows;
mod polygon;
mod stl;
mod tint;
mod up_axis;

use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use groundup_common::files;
use groundup_common::gl::Gpu;
use groundup_common::math::{DVec3, Vec3};
use groundup_common::picture::Picture;

use crate::mesh::Detail;
use crate::{MappedPart, Material, Mesh, Part, Vertex, corners};
use finish::{Finish, Textures};
use paths::beside;
pub use up_axis::UpAxis;

/// The largest file, and the largest model, that are accepted.
const MAX_BYTES: u64 = 1 << 30;
const MAX_TRIANGLES: usize = 20_000_000;
const MAX_VERTICES: usize = 3 * MAX_TRIANGLES;
/// A model is scaled so that its longest side is this many metres.
const FITTED_SIZE: f64 = 2.0;
/// The grey that stands in for a missing material.
const DEFAULT_ALBEDO: f32 = 0.6;
const DEFAULT_SHININESS: f32 = 40.0;
/// A file's shininess is kept within these. The upper one is the most that the G-buffer holds.
const MIN_SHININESS: f32 = 4.0;
const MAX_SHININESS: f32 = 2048.0;

/// What several readers leave out.
const SHORT_FACES: &str = "faces with fewer than three corners";

/// Triangles of one material. A vertex whose normal is zero has none in the file.
struct Piece {
    /// Where the file puts each of `vertices`. At 5,000 km from the origin, as on a map, an `f32` has steps of half a
    /// metre. So readers leave `Vertex::vertex` alone, and these move there once the model has been centred.
    positions: Vec<DVec3>,
    vertices: Vec<Vertex>,
    /// One for each of `vertices`, or none if the material has no use for them.
    details: Vec<Detail>,
    indices: Vec<u32>,
    finish: Finish,
}

impl Piece {
    /// A piece with no triangles yet.
    fn empty(finish: Finish) -> Self {
        Self { positions: Vec::new(), vertices: Vec::new(), details: Vec::new(), indices: Vec::new(), finish }
    }

    /// Adds a vertex at `position`, and returns its index.
    fn add_vertex(&mut self, position: DVec3, vertex: Vertex) -> u32 {
        self.positions.push(position);
        self.vertices.push(vertex);
        (self.vertices.len() - 1) as u32
    }

    /// Makes room for this many more vertices and triangles. A small file can ask for more memory than there is.
    fn reserve(&mut self, vertices: usize, triangles: usize) -> Result<()> {
        let has_room = self.positions.try_reserve_exact(vertices).is_ok()
            && self.vertices.try_reserve_exact(vertices).is_ok()
            && self.indices.try_reserve_exact(3 * triangles).is_ok();
        ensure!(has_room, "there is not enough memory for its {triangles} triangles");
        Ok(())
    }
}

/// An axis-aligned bounding box.
#[derive(Clone, Copy)]
struct Bounds {
    low: Vec3,
    high: Vec3,
}

impl Bounds {
    /// A box that holds nothing, and so takes the place of the first point that it is grown to.
    const EMPTY: Self =
        Self { low: Vec3::new(f32::MAX, f32::MAX, f32::MAX), high: Vec3::new(f32::MIN, f32::MIN, f32::MIN) };

    /// Makes it large enough to hold `point`.
    fn grow(&mut self, point: Vec3) {
        self.low = self.low.inf(&point);
        self.high = self.high.sup(&point);
    }
}

/// A model on the CPU, with y up, centred on the origin and scaled so that its longest side is 2.
#[derive(Default)]
pub struct Model {
    pieces: Vec<Piece>,
    pictures: Vec<Picture>,
    /// What the file has that would change the picture, but is not drawn.
    ignored: BTreeSet<String>,
}

impl Model {
    /// Reads a file. A missing material or texture is a warning.
    pub fn load(path: &Path) -> Result<Self> {
        Self::load_with_up(path, None)
    }

    /// The same, for a file in which `up` points up. Without it, that is z for STL and y for the other formats.
    pub fn load_with_up(path: &Path, up: Option<UpAxis>) -> Result<Self> {
        let extension = files::extension(path);
        let (model, usual_up) = match extension.as_str() {
            "obj" => (obj::read(path), UpAxis::Y),
            "gltf" | "glb" => (gltf::read(path), UpAxis::Y),
            "stl" => (stl::read(path), UpAxis::Z),
            "ply" => (ply::read(path), UpAxis::Y),
            _ => bail!("{}: it is not a model; the formats are .obj, .gltf, .glb, .stl and .ply", path.display()),
        };
        let model = model.and_then(|model| model.finished(up.unwrap_or(usual_up)));
        let model = model.with_context(|| path.display().to_string())?;
        if up.is_none() && matches!(extension.as_str(), "stl" | "ply") {
            let axis = if usual_up == UpAxis::Z { 'z' } else { 'y' };
            log::info!("{} does not say which way is up: taking it as {axis}; --model-up sets that", path.display());
        }
        if !model.ignored.is_empty() {
            log::warn!("{}: left out: {}", path.display(), model.list_of_ignored());
        }
        Ok(model)
    }

    /// What the file has that would change the picture, but is not drawn. [`Model::load`] names these in one warning.
    pub fn ignored(&self) -> impl Iterator<Item = &str> {
        self.ignored.iter().map(String::as_str)
    }

    fn list_of_ignored(&self) -> String {
        self.ignored().collect::<Vec<_>>().join("; ")
    }

    /// Notes a feature that is not drawn, such as "lines". Each is named once, however often it is noted.
    fn ignore(&mut self, feature: impl Into<String>) {
        self.ignored.insert(feature.into());
    }

    /// Turns, centres and scales what a reader has returned, and supplies missing normals.
    fn finished(mut self, up: UpAxis) -> Result<Self> {
        self.pieces.retain(|piece| !piece.indices.is_empty());
        if self.pieces.is_empty() && !self.ignored.is_empty() {
            bail!("it has no faces that can be drawn; left out: {}", self.list_of_ignored());
        }
        ensure!(!self.pieces.is_empty(), "it has no faces");
        if up == UpAxis::Z {
            self.pieces.iter_mut().for_each(Piece::turn_z_up);
        }
        let [low, high] = self.extremes()?;
        let size = high - low;
        ensure!(size.max().is_finite(), "its vertices are too far apart to be measured");
        let centre = low + size / 2.0;
        let scale = FITTED_SIZE / size.max();
        ensure!(scale.is_finite(), "all of its vertices are at one point");
        for piece in &mut self.pieces {
            for (vertex, position) in piece.vertices.iter_mut().zip(std::mem::take(&mut piece.positions)) {
                vertex.vertex = ((position - centre) * scale).cast();
            }
            normals::complete(piece);
        }
        Ok(self)
    }

    /// The lowest and the highest coordinates of the vertices that triangles use. It is an error if one is not finite.
    fn extremes(&self) -> Result<[DVec3; 2]> {
        let mut low = DVec3::repeat(f64::MAX);
        let mut high = DVec3::repeat(f64::MIN);
        for piece in &self.pieces {
            for &index in &piece.indices {
                let position = piece.positions[index as usize];
                ensure!(position.iter().all(|axis| axis.is_finite()), "a vertex is not a finite number");
                low = low.inf(&position);
                high = high.sup(&position);
            }
        }
        Ok([low, high])
    }

    /// Points whose convex hull holds the model: the corners of boxes around its parts in a grid of 6×6×6.
    pub fn hull(&self) -> Vec<Vec3> {
        const CELLS_PER_METRE: f32 = 3.0;
        let mut boxes = BTreeMap::new();
        for Vertex { vertex, .. } in self.triangles().flat_map(|(corners, _)| corners) {
            let cell: [i32; 3] = vertex.map(|axis| (CELLS_PER_METRE * axis).floor() as i32).into();
            boxes.entry(cell).or_insert(Bounds::EMPTY).grow(vertex);
        }
        boxes.into_values().flat_map(|bounds| corners(bounds.low, bounds.high)).collect()
    }

    /// Each triangle's corners, with its material.
    pub fn triangles(&self) -> impl Iterator<Item = ([Vertex; 3], Material)> {
        self.pieces.iter().flat_map(|piece| {
            piece
                .indices
                .chunks_exact(3)
                .map(|corners| ([0, 1, 2].map(|at| piece.vertices[corners[at] as usize]), piece.finish.material))
        })
    }

    /// Puts it on the GPU, with no maps but the albedo's.
    pub fn upload(&self, gpu: &Gpu) -> Vec<Part> {
        self.upload_mapped(gpu).into_iter().map(|mapped| mapped.part).collect()
    }

    /// Puts it on the GPU, with all of its maps.
    pub fn upload_mapped(&self, gpu: &Gpu) -> Vec<MappedPart> {
        let mut textures = Textures::new(gpu, &self.pictures);
        let upload = |piece: &Piece| {
            let mesh = Mesh::with_details(gpu, &piece.vertices, &piece.details, &piece.indices);
            piece.finish.applied_to(mesh, &mut textures)
        };
        self.pieces.iter().map(upload).collect()
    }

    /// Keeps a picture and returns its index, or warns of why there is none.
    fn adopt(&mut self, picture: Result<Picture>) -> Option<usize> {
        let picture = picture.inspect_err(|error| log::warn!("a texture is left out: {error:#}")).ok()?;
        self.pictures.push(picture);
        Some(self.pictures.len() - 1)
    }
}

/// Refuses a model of this many triangles, if that is too many.
fn check_triangles(count: usize) -> Result<()> {
    ensure!(count <= MAX_TRIANGLES, "it has more than the limit of {} million triangles", MAX_TRIANGLES / 1_000_000);
    Ok(())
}

/// The same for vertices.
fn check_vertices(count: usize) -> Result<()> {
    ensure!(count <= MAX_VERTICES, "it has more than the limit of {} million vertices", MAX_VERTICES / 1_000_000);
    Ok(())
}

/// At most the first `max_bytes` of a file, and the length of the whole.
fn read_head(path: &Path, max_bytes: u64) -> Result<(Vec<u8>, u64)> {
    let (file, length) = files::open(path, MAX_BYTES)?;
    let mut head = Vec::new();
    file.take(max_bytes).read_to_end(&mut head).context("cannot read it")?;
    Ok((head, length))
}

/// Whether a file starts as text in UTF-16 does: with a byte-order mark, or with letters that each have a zero byte.
fn is_utf16(head: &[u8]) -> bool {
    matches!(head, [0xff, 0xfe, _, 0, ..] | [0xfe, 0xff, 0, ..] | [1..=255, 0, _, 0, ..] | [0, 1..=255, 0, ..])
}
