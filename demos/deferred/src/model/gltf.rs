//! glTF 2.0 and GLB: the default scene's triangles, with their base colours, metalness and roughness.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use base64::Engine;
use gltf::mesh::Mode;
use gltf::{Document, Node, Primitive};
use groundup_common::files;
use groundup_common::math::{Mat4, Vec2, Vec3};
use groundup_common::picture::Picture;

use super::gltf_checks::{bytes_of, check_accessors, check_header, check_root};
use super::{Finish, MAX_BYTES, MAX_SHININESS, MIN_SHININESS, MapSource, Model, Piece, beside, check_triangles};
use crate::{Channel, Material, Vertex};

/// The id for faces without a material: the last one, which a file's own are least likely to reach.
const NO_MATERIAL_ID: usize = 254;

/// Gathers a model from a document.
struct Reader<'a> {
    path: &'a Path,
    /// The contents of the file's buffers.
    buffers: Vec<Vec<u8>>,
    /// For each image that has been tried, by its index in the file: its index in the model, if it loaded.
    pictures: HashMap<usize, Option<usize>>,
    model: Model,
    /// The size of the model so far, to hold against the limit.
    triangles: usize,
}

/// The two parts of a file. Only a GLB has the second.
struct Container {
    json: Vec<u8>,
    binary_chunk: Option<Vec<u8>>,
}

/// Reads a `.gltf` or a `.glb`, whichever its first bytes say that it is.
pub(super) fn read(path: &Path) -> Result<Model> {
    let container = read_container(path)?;
    let mut root = gltf::json::Root::from_slice(&container.json).context("it is not valid glTF")?;
    check_root(&mut root)?;
    let document = Document::from_json(root)?;
    let buffers = read_buffers(path, &document, container.binary_chunk)?;

    let mut reader = Reader { path, buffers, pictures: HashMap::new(), model: Model::default(), triangles: 0 };
    reader.add_scene(&document)?;
    Ok(reader.model)
}

/// Splits a GLB into its chunks. Anything else is taken for plain JSON.
fn read_container(path: &Path) -> Result<Container> {
    let bytes = files::read(path, MAX_BYTES)?;
    if !bytes.starts_with(b"glTF") {
        return Ok(Container { json: files::read_text(path, MAX_BYTES)?.into_bytes(), binary_chunk: None });
    }
    check_header(&bytes)?;
    let glb = gltf::Glb::from_slice(&bytes)?;
    Ok(Container { json: glb.json.into_owned(), binary_chunk: glb.bin.map(Vec::from) })
}

/// The contents of each of the document's buffers.
fn read_buffers(path: &Path, document: &Document, mut binary_chunk: Option<Vec<u8>>) -> Result<Vec<Vec<u8>>> {
    let mut buffers = Vec::new();
    for buffer in document.buffers() {
        buffers.push(match buffer.source() {
            gltf::buffer::Source::Bin => binary_chunk.take().context("its binary chunk is missing")?,
            gltf::buffer::Source::Uri(uri) => fetch(path, uri)?,
        });
    }
    Ok(buffers)
}

/// The bytes in a data uri, or in the file beside the model that any other uri names.
fn fetch(model: &Path, uri: &str) -> Result<Vec<u8>> {
    if let Some(data) = uri.strip_prefix("data:") {
        let (_, text) = data.split_once(";base64,").context("a data uri is not in base64")?;
        return base64::engine::general_purpose::STANDARD.decode(text).context("a data uri is damaged");
    }
    let name = percent_encoding::percent_decode_str(uri).decode_utf8_lossy();
    files::read(&beside(model, &name), MAX_BYTES).with_context(|| name.into_owned())
}

impl Reader<'_> {
    /// Walks the tree of nodes. It keeps its own stack, since recursion would overflow on a very deep tree.
    fn add_scene(&mut self, document: &Document) -> Result<()> {
        let scene = document.default_scene().or(document.scenes().next()).context("it has no scene")?;
        let mut waiting: Vec<(Node, Mat4)> = scene.nodes().map(|node| (node, Mat4::identity())).collect();
        let mut visited = vec![false; document.nodes().len()];
        while let Some((node, parent_placement)) = waiting.pop() {
            ensure!(!visited[node.index()], "node {} has two parents, or is its own ancestor", node.index());
            visited[node.index()] = true;
            let placement = parent_placement * Mat4::from(node.transform().matrix());
            if let Some(mesh) = node.mesh() {
                for primitive in mesh.primitives() {
                    self.add_primitive(&primitive, placement).with_context(|| format!("node {}", node.index()))?;
                }
            }
            waiting.extend(node.children().map(|child| (child, placement)));
        }
        Ok(())
    }

    /// Adds a primitive, which is glTF's word for triangles of one material.
    fn add_primitive(&mut self, primitive: &Primitive, placement: Mat4) -> Result<()> {
        let uv_set = uv_set(&primitive.material());
        check_accessors(&self.buffers, primitive, uv_set)?;
        let vertices = self.vertices(primitive, uv_set, placement);
        let order = self.vertex_order(primitive, vertices.len())?;
        let indices = triangle_list(primitive.mode(), &order);

        self.triangles += (indices.len() / 3).max(vertices.len() / 3);
        check_triangles(self.triangles)?;
        let finish = self.finish(&primitive.material());
        let positions = vertices.iter().map(|vertex| vertex.vertex.cast()).collect();
        self.model.pieces.push(Piece { positions, vertices, indices, finish });
        Ok(())
    }

    /// A primitive's vertices, in the model's frame.
    fn vertices(&self, primitive: &Primitive, uv_set: u32, placement: Mat4) -> Vec<Vertex> {
        let data = primitive.reader(|buffer| self.buffers.get(buffer.index()).map(Vec::as_slice));
        let Some(positions) = data.read_positions() else { return Vec::new() };
        let place = |point: [f32; 3]| Vertex {
            vertex: placement.transform_point(&point.into()).coords,
            tint: Vec3::repeat(1.0),
            ..Vertex::default()
        };
        let mut vertices: Vec<Vertex> = positions.map(place).collect();
        if let Some(normals) = data.read_normals() {
            let inverse_transpose = placement.try_inverse().unwrap_or_default().fixed_view::<3, 3>(0, 0).transpose();
            for (vertex, normal) in vertices.iter_mut().zip(normals) {
                vertex.normal = (inverse_transpose * Vec3::from(normal)).try_normalize(0.0).unwrap_or_default();
            }
        }
        if let Some(colors) = data.read_colors(0) {
            for (vertex, color) in vertices.iter_mut().zip(colors.into_rgb_f32()) {
                vertex.tint = color.into();
            }
        }
        if let Some(uvs) = data.read_tex_coords(uv_set) {
            for (vertex, uv) in vertices.iter_mut().zip(uvs.into_f32()) {
                vertex.uv = Vec2::from(uv);
            }
        }
        vertices
    }

    /// A primitive's indices. Without any, its vertices are taken in turn.
    fn vertex_order(&self, primitive: &Primitive, vertex_count: usize) -> Result<Vec<u32>> {
        let data = primitive.reader(|buffer| self.buffers.get(buffer.index()).map(Vec::as_slice));
        let order: Vec<u32> = match data.read_indices() {
            Some(indices) => indices.into_u32().collect(),
            None => (0..vertex_count as u32).collect(),
        };
        let is_in_range = order.iter().all(|&index| (index as usize) < vertex_count);
        ensure!(is_in_range, "an index is past its {vertex_count} vertices");
        Ok(order)
    }

    /// The Blinn-Phong material that is nearest to one of glTF's physically based ones.
    fn finish(&mut self, material: &gltf::Material) -> Finish {
        let Some(id) = material.index() else { return Finish::plain(NO_MATERIAL_ID) };
        let pbr = material.pbr_metallic_roughness();
        let picture = pbr.base_color_texture().and_then(|info| self.picture(&info.texture().source()));
        // The factors multiply the texture of metalness and roughness. If that is missing, they are only upper limits.
        const GUESSED_ROUGHNESS: f32 = 0.5;
        let has_factors = pbr.metallic_roughness_texture().is_none();
        let metallic = if has_factors { pbr.metallic_factor().clamp(0.0, 1.0) } else { 0.0 };
        let roughness = if has_factors { pbr.roughness_factor() } else { GUESSED_ROUGHNESS };
        // The Blinn-Phong exponent that is as wide as GGX of this roughness.
        let shininess = (2.0 / roughness.powi(4) - 2.0).clamp(MIN_SHININESS, MAX_SHININESS);
        let [red, green, blue, _] = pbr.base_color_factor();
        let cutout = picture.is_some() && material.alpha_mode() != gltf::material::AlphaMode::Opaque;
        let parameters = self.metallic_roughness_picture(material);
        let map =
            |channel, factor: f32| Some(MapSource { picture: parameters?, channel, factor: factor.clamp(0.0, 1.0) });
        Finish {
            material: Material::new(id, [red, green, blue], metallic, shininess),
            picture,
            cutout,
            metallic: map(Channel::Blue, pbr.metallic_factor()),
            shininess: None,
            roughness: map(Channel::Green, pbr.roughness_factor()),
        }
    }

    /// The index of a material's picture of metalness and roughness, if it has one that can be used.
    fn metallic_roughness_picture(&mut self, material: &gltf::Material) -> Option<usize> {
        let info = material.pbr_metallic_roughness().metallic_roughness_texture()?;
        if info.tex_coord() != uv_set(material) {
            log::warn!("a metallic-roughness texture is left out: its coordinates are not those of the base colour");
            return None;
        }
        self.picture(&info.texture().source())
    }

    /// The index of an image among the model's pictures. Each is loaded once, and warned of once.
    fn picture(&mut self, image: &gltf::Image) -> Option<usize> {
        if !self.pictures.contains_key(&image.index()) {
            let picture = match image.source() {
                gltf::image::Source::View { view, .. } => bytes_of(&self.buffers, &view).and_then(Picture::decode),
                gltf::image::Source::Uri { uri, .. } => fetch(self.path, uri).and_then(|bytes| Picture::decode(&bytes)),
            };
            self.pictures.insert(image.index(), self.model.adopt(picture));
        }
        self.pictures[&image.index()]
    }
}

/// Which of a primitive's sets of texture coordinates is read. A vertex has room for one.
fn uv_set(material: &gltf::Material) -> u32 {
    let pbr = material.pbr_metallic_roughness();
    pbr.base_color_texture().or(pbr.metallic_roughness_texture()).map_or(0, |texture| texture.tex_coord())
}

/// Three indices for each triangle. Points and lines give none.
fn triangle_list(mode: Mode, order: &[u32]) -> Vec<u32> {
    match mode {
        Mode::Triangles => order.chunks_exact(3).flatten().copied().collect(),
        // Every other triangle of a strip has two corners swapped, so that all wind the same way.
        Mode::TriangleStrip => {
            (2..order.len()).flat_map(|at| [order[at - 2 + at % 2], order[at - 1 - at % 2], order[at]]).collect()
        }
        Mode::TriangleFan => (2..order.len()).flat_map(|at| [order[0], order[at - 1], order[at]]).collect(),
        _ => Vec::new(),
    }
}
