//! glTF 2.0 and GLB: the default scene's triangles. `gltf_materials.rs` reads how they look.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use base64::Engine;
use gltf::mesh::Mode;
use gltf::{Document, Node, Primitive};
use groundup_common::files;
use groundup_common::math::{Mat4, Vec2, Vec3};

use super::gltf_checks::{check_accessors, check_header, check_root};
use super::gltf_materials::{Appearance, Materials};
use super::{MAX_BYTES, Model, Piece, beside, check_triangles};
use crate::Vertex;
use crate::mesh::Detail;
use crate::opacity::AlphaMode;

/// Gathers a model from a document.
struct Reader<'a> {
    /// The contents of the file's buffers.
    buffers: &'a [Vec<u8>],
    materials: Materials<'a>,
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

    let materials = Materials::new(path, &document, &buffers);
    let mut reader = Reader { buffers: &buffers, materials, model: Model::default(), triangles: 0 };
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
pub(super) fn fetch(model: &Path, uri: &str) -> Result<Vec<u8>> {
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
        let appearance = self.materials.appearance(&primitive.material(), &mut self.model);
        let uv_sets = appearance.uv_sets.map(Option::unwrap_or_default);
        check_accessors(self.buffers, primitive, uv_sets)?;
        let vertices = self.vertices(primitive, uv_sets[0], placement);
        let details = self.details(primitive, &appearance, placement, vertices.len());
        let order = self.vertex_order(primitive, vertices.len())?;
        let indices = triangle_list(primitive.mode(), &order);

        self.triangles += (indices.len() / 3).max(vertices.len() / 3);
        check_triangles(self.triangles)?;
        let positions = vertices.iter().map(|vertex| vertex.vertex.cast()).collect();
        self.model.pieces.push(Piece { positions, vertices, details, indices, finish: appearance.finish });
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

    /// The tangents, second texture coordinates and alphas of `count` vertices, if the material uses any of them.
    fn details(&self, primitive: &Primitive, appearance: &Appearance, placement: Mat4, count: usize) -> Vec<Detail> {
        let data = primitive.reader(|buffer| self.buffers.get(buffer.index()).map(Vec::as_slice));
        // Tangents mean nothing without the normals that they were made for.
        let uses_tangents = appearance.finish.normal.is_some() && data.read_normals().is_some();
        let tangents = data.read_tangents().filter(|_| uses_tangents);
        let second_uvs = appearance.uv_sets[1].and_then(|set| data.read_tex_coords(set));
        let colors = data.read_colors(0).filter(|_| appearance.finish.alpha_mode != AlphaMode::Opaque);
        if tangents.is_none() && second_uvs.is_none() && colors.is_none() {
            return Vec::new();
        }
        let mut details = vec![Detail::default(); count];
        // A placement that mirrors the mesh reverses the cross product of the normal and the tangent.
        let handedness = placement.determinant().signum();
        for (detail, [x, y, z, sign]) in details.iter_mut().zip(tangents.into_iter().flatten()) {
            let tangent = placement.transform_vector(&Vec3::new(x, y, z)).try_normalize(0.0);
            detail.tangent = tangent.map(|tangent| tangent.push(handedness * sign)).unwrap_or_default();
        }
        for (detail, uv) in details.iter_mut().zip(second_uvs.into_iter().flat_map(|uvs| uvs.into_f32())) {
            detail.second_uv = uv.into();
        }
        for (detail, [.., alpha]) in details.iter_mut().zip(colors.into_iter().flat_map(|all| all.into_rgba_f32())) {
            detail.alpha = alpha;
        }
        details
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
