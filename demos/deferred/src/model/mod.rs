//! Users' models: OBJ with MTL, glTF and GLB. `report/reference/files.md` lists what each may hold.

mod gltf;
mod normals;
mod obj;
mod obj_text;

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use groundup_common::files;
use groundup_common::gl::Gpu;
use groundup_common::math::Vec3;
use groundup_common::picture::Picture;

use crate::{Material, Mesh, Part, Vertex, corners};

const MAX_BYTES: u64 = 1 << 30;
const MAX_TRIANGLES: usize = 20_000_000;

/// How one material of a file looks.
struct Finish {
    material: Material,
    /// An index into the model's pictures.
    picture: Option<usize>,
    cutout: bool,
}

impl Finish {
    fn plain(id: usize) -> Self {
        Self { material: Material::new(id, [0.6; 3], 0.0, 40.0), picture: None, cutout: false }
    }
}

/// Triangles of one material. A vertex whose normal is zero has none in the file.
struct Piece {
    vertices: Vec<Vertex>,
    indices: Vec<u32>,
    finish: Finish,
}

/// A model on the CPU, with y up, centred on the origin and scaled so that its longest side is 2.
#[derive(Default)]
pub struct Model {
    pieces: Vec<Piece>,
    pictures: Vec<Picture>,
}

impl Model {
    /// Reads a file. A missing material or texture is a warning.
    pub fn load(path: &Path) -> Result<Self> {
        let model = match files::extension(path).as_str() {
            "obj" => obj::read(path),
            "gltf" | "glb" => gltf::read(path),
            _ => bail!("{}: it is not a model; the formats are .obj, .gltf and .glb", path.display()),
        };
        model.and_then(Self::finished).with_context(|| path.display().to_string())
    }

    fn finished(mut self) -> Result<Self> {
        self.pieces.retain(|piece| !piece.indices.is_empty());
        ensure!(!self.pieces.is_empty(), "it has no faces");
        let used = || {
            self.pieces
                .iter()
                .flat_map(|piece| piece.indices.iter().map(|&index| piece.vertices[index as usize].vertex))
        };
        ensure!(used().all(|point| point.amax() < 1e18 && !point.sum().is_nan()), "a vertex is not a finite number");
        let (low, high) = used().fold((Vec3::repeat(f32::MAX), Vec3::repeat(f32::MIN)), |(low, high), point| {
            (low.inf(&point), high.sup(&point))
        });
        let scale = 2.0 / (high - low).max();
        ensure!(scale.is_finite(), "all of its vertices are at one point");
        for piece in &mut self.pieces {
            piece.vertices.iter_mut().for_each(|vertex| vertex.vertex = (vertex.vertex - (low + high) / 2.0) * scale);
            normals::complete(piece);
        }
        Ok(self)
    }

    /// Points whose convex hull holds the model: the corners of boxes around its parts in a grid of 6×6×6.
    pub fn hull(&self) -> Vec<Vec3> {
        let mut boxes = BTreeMap::new();
        for Vertex { vertex, .. } in self.triangles().flat_map(|(corners, _)| corners) {
            let cell: [i32; 3] = vertex.map(|axis| (3.0 * axis).floor() as i32).into();
            let (low, high) = boxes.entry(cell).or_insert((vertex, vertex));
            (*low, *high) = (low.inf(&vertex), high.sup(&vertex));
        }
        boxes.into_values().flat_map(|(low, high)| corners(low, high)).collect()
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

    /// Puts it on the GPU.
    pub fn upload(&self, gpu: &Gpu) -> Vec<Part> {
        let textures: Vec<_> = self.pictures.iter().map(|picture| picture.texture(gpu, "model-texture")).collect();
        let part = |Piece { vertices, indices, finish }: &Piece| Part {
            texture: finish.picture.map(|index| textures[index].clone()),
            cutout: finish.cutout,
            ..Part::new(Mesh::new(gpu, vertices, indices), finish.material)
        };
        self.pieces.iter().map(part).collect()
    }

    /// Keeps a picture and returns its index, or warns of why there is none.
    fn adopt(&mut self, picture: Result<Picture>) -> Option<usize> {
        let picture = picture.inspect_err(|error| log::warn!("a texture is left out: {error:#}")).ok()?;
        self.pictures.push(picture);
        Some(self.pictures.len() - 1)
    }
}

fn check_triangles(count: usize) -> Result<()> {
    ensure!(count <= MAX_TRIANGLES, "it has more than the limit of {} million triangles", MAX_TRIANGLES / 1_000_000);
    Ok(())
}

/// The file that `model` refers to as `name`. Names written on Windows have backslashes, any case, and often a folder
/// that exists only on their author's machine, so a file of that name beside the model will do.
fn beside(model: &Path, name: &str) -> std::path::PathBuf {
    let (folder, name) =
        (files::folder_of(model), name.trim().trim_matches('"').replace("\\ ", " ").replace('\\', "/"));
    let (exact, last) = (folder.join(&name), name.rsplit('/').next().unwrap_or_default().to_lowercase());
    if exact.exists() {
        return exact;
    }
    let neighbours = [files::folder_of(&exact), folder].into_iter().flat_map(std::fs::read_dir).flatten().flatten();
    let found = neighbours.into_iter().find(|entry| entry.file_name().to_string_lossy().to_lowercase() == last);
    found.map_or(exact, |entry| entry.path())
}
