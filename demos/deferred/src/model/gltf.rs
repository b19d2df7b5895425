//! glTF 2.0 and GLB: the default scene's triangles, with their base colours.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use base64::Engine;
use gltf::accessor::{DataType, Dimensions};
use gltf::mesh::{Mode, Semantic};
use gltf::{Accessor, Document, Node, Primitive};
use groundup_common::files;
use groundup_common::math::{Mat4, Vec2, Vec3};
use groundup_common::picture::Picture;

use super::{Finish, MAX_BYTES, Model, Piece, beside, check_triangles};
use crate::{Material, Vertex};

/// These only concern light, and the demo brings its own.
const HARMLESS_EXTENSIONS: [&str; 3] =
    ["KHR_lights_punctual", "KHR_materials_unlit", "KHR_materials_emissive_strength"];

struct Reader<'a> {
    path: &'a Path,
    buffers: Vec<Vec<u8>>,
    /// By the image's index in the file.
    pictures: HashMap<usize, Option<usize>>,
    model: Model,
    triangles: usize,
}

pub(super) fn read(path: &Path) -> Result<Model> {
    let bytes = files::read(path, MAX_BYTES)?;
    let (json, mut blob) = match bytes.strip_prefix(b"glTF") {
        Some(header) => {
            let length = header
                .get(4..8)
                .map(|length| u32::from_le_bytes([length[0], length[1], length[2], length[3]]) as usize);
            ensure!(length.is_some_and(|length| (20..=bytes.len()).contains(&length)), "the file is cut short");
            let glb = gltf::Glb::from_slice(&bytes)?;
            (glb.json.into_owned(), glb.bin.map(Vec::from))
        }
        None => (files::read_text(path, MAX_BYTES)?.into_bytes(), None),
    };
    let mut root = gltf::json::Root::from_slice(&json).context("it is not valid glTF")?;
    root.extensions_required.retain(|name| !HARMLESS_EXTENSIONS.contains(&name.as_str()));
    if !root.extensions_required.is_empty() {
        bail!(
            "it requires the extension {}, which is not supported; export it without",
            root.extensions_required.join(", ")
        );
    }
    // The crate's own check of a primitive follows its accessors before it has checked that they exist.
    let mut attributes =
        root.meshes.iter().flat_map(|mesh| &mesh.primitives).flat_map(|primitive| primitive.attributes.values());
    ensure!(
        attributes.all(|index| index.value() < root.accessors.len()),
        "a mesh uses an accessor that does not exist"
    );
    let has_one_source = |image: &gltf::json::Image| {
        if image.buffer_view.is_some() { image.mime_type.is_some() } else { image.uri.is_some() }
    };
    ensure!(root.images.iter().all(has_one_source), "an image has neither a uri, nor a buffer view and a type");
    let document = Document::from_json(root)?;

    let buffers = document.buffers().map(|buffer| match buffer.source() {
        gltf::buffer::Source::Bin => blob.take().context("its binary chunk is missing"),
        gltf::buffer::Source::Uri(uri) => fetch(path, uri),
    });
    let mut reader = Reader {
        path,
        buffers: buffers.collect::<Result<_>>()?,
        pictures: HashMap::new(),
        model: Model::default(),
        triangles: 0,
    };
    let scene = document.default_scene().or(document.scenes().next()).context("it has no scene")?;
    let mut waiting: Vec<(Node, Mat4)> = scene.nodes().map(|node| (node, Mat4::identity())).collect();
    let mut visited = vec![false; document.nodes().len()];
    while let Some((node, parent)) = waiting.pop() {
        ensure!(
            !std::mem::replace(&mut visited[node.index()], true),
            "node {} has two parents, or is its own ancestor",
            node.index()
        );
        let placement = parent * Mat4::from(node.transform().matrix());
        for primitive in node.mesh().iter().flat_map(gltf::Mesh::primitives) {
            reader.add(&primitive, placement).with_context(|| format!("node {}", node.index()))?;
        }
        waiting.extend(node.children().map(|child| (child, placement)));
    }
    Ok(reader.model)
}

fn fetch(model: &Path, uri: &str) -> Result<Vec<u8>> {
    if let Some(data) = uri.strip_prefix("data:") {
        let (_, text) = data.split_once(";base64,").context("a data uri is not in base64")?;
        return base64::engine::general_purpose::STANDARD.decode(text).context("a data uri is damaged");
    }
    let name = percent_encoding::percent_decode_str(uri).decode_utf8_lossy();
    files::read(&beside(model, &name), MAX_BYTES).with_context(|| name.into_owned())
}

impl Reader<'_> {
    fn bytes(&self, view: &gltf::buffer::View) -> Result<&[u8]> {
        let rest = self.buffers[view.buffer().index()].get(view.offset()..);
        rest.and_then(|rest| rest.get(..view.length()))
            .with_context(|| format!("buffer {} is cut short", view.buffer().index()))
    }

    /// The crate trusts an accessor to have the type that its use calls for, and to fit its buffer.
    fn check(&self, accessor: &Accessor, types: &[DataType], shapes: &[Dimensions]) -> Result<()> {
        let (index, size) = (accessor.index(), accessor.size());
        ensure!(
            types.contains(&accessor.data_type()) && shapes.contains(&accessor.dimensions()),
            "accessor {index} has the wrong type for its use"
        );
        check_triangles(accessor.count() / 3)?;
        let fits = |view: gltf::buffer::View, offset: usize, count: usize, size: usize| -> Result<()> {
            let stride = view.stride().unwrap_or(size);
            let end = stride.saturating_mul(count.saturating_sub(1)).saturating_add(offset).saturating_add(size);
            ensure!(
                count > 0 && stride >= size && end <= self.bytes(&view)?.len(),
                "accessor {index} does not fit its buffer view"
            );
            Ok(())
        };
        if let Some(sparse) = accessor.sparse() {
            fits(
                sparse.indices().view(),
                sparse.indices().offset(),
                sparse.count(),
                sparse.indices().index_type().size(),
            )?;
            fits(sparse.values().view(), sparse.values().offset(), sparse.count(), size)?;
        }
        accessor.view().map_or(Ok(()), |view| fits(view, accessor.offset(), accessor.count(), size))
    }

    fn add(&mut self, primitive: &Primitive, placement: Mat4) -> Result<()> {
        use {DataType::*, Dimensions as D};

        let uv_set =
            primitive.material().pbr_metallic_roughness().base_color_texture().map_or(0, |info| info.tex_coord());
        for (accessor, types, shapes) in [
            (primitive.get(&Semantic::Positions), &[F32][..], &[D::Vec3][..]),
            (primitive.get(&Semantic::Normals), &[F32], &[D::Vec3]),
            (primitive.get(&Semantic::Colors(0)), &[F32, U8, U16], &[D::Vec3, D::Vec4]),
            (primitive.get(&Semantic::TexCoords(uv_set)), &[F32, U8, U16], &[D::Vec2]),
            (primitive.indices(), &[U8, U16, U32], &[D::Scalar]),
        ] {
            accessor.iter().try_for_each(|accessor| self.check(accessor, types, shapes))?;
        }
        let data = primitive.reader(|buffer| self.buffers.get(buffer.index()).map(Vec::as_slice));
        let place = |point: [f32; 3]| Vertex {
            vertex: placement.transform_point(&point.into()).coords,
            tint: Vec3::repeat(1.0),
            ..Vertex::default()
        };
        let mut vertices: Vec<Vertex> = data.read_positions().into_iter().flatten().map(place).collect();
        let normal_placement = placement.try_inverse().unwrap_or_default().fixed_view::<3, 3>(0, 0).transpose();
        for (vertex, normal) in vertices.iter_mut().zip(data.read_normals().into_iter().flatten()) {
            vertex.normal = (normal_placement * Vec3::from(normal)).try_normalize(0.0).unwrap_or_default();
        }
        for (vertex, color) in
            vertices.iter_mut().zip(data.read_colors(0).into_iter().flat_map(|colors| colors.into_rgb_f32()))
        {
            vertex.tint = color.into();
        }
        for (vertex, uv) in
            vertices.iter_mut().zip(data.read_tex_coords(uv_set).into_iter().flat_map(|uvs| uvs.into_f32()))
        {
            vertex.uv = Vec2::from(uv);
        }

        let order: Vec<u32> = data
            .read_indices()
            .map_or_else(|| (0..vertices.len() as u32).collect(), |indices| indices.into_u32().collect());
        ensure!(
            order.iter().all(|&index| (index as usize) < vertices.len()),
            "an index is past its {} vertices",
            vertices.len()
        );
        let indices: Vec<u32> = match primitive.mode() {
            Mode::Triangles => order.chunks_exact(3).flatten().copied().collect(),
            Mode::TriangleStrip => {
                (2..order.len()).flat_map(|at| [order[at - 2 + at % 2], order[at - 1 - at % 2], order[at]]).collect()
            }
            Mode::TriangleFan => (2..order.len()).flat_map(|at| [order[0], order[at - 1], order[at]]).collect(),
            _ => Vec::new(),
        };
        self.triangles += (indices.len() / 3).max(vertices.len() / 3);
        check_triangles(self.triangles)?;
        let finish = self.finish(&primitive.material());
        self.model.pieces.push(Piece { vertices, indices, finish });
        Ok(())
    }

    fn finish(&mut self, material: &gltf::Material) -> Finish {
        let Some(id) = material.index() else { return Finish::plain(254) };
        let pbr = material.pbr_metallic_roughness();
        let picture = pbr.base_color_texture().and_then(|info| self.picture(&info.texture().source()));
        // With a texture of metalness and roughness, which is not read, the factors are only upper limits.
        let (metallic, roughness) = match pbr.metallic_roughness_texture() {
            Some(_) => (0.0, 0.5),
            None => (pbr.metallic_factor().clamp(0.0, 1.0), pbr.roughness_factor()),
        };
        // The Blinn-Phong exponent that is as wide as GGX of this roughness.
        let shininess = (2.0 / roughness.powi(4) - 2.0).clamp(4.0, 2048.0);
        let [red, green, blue, _] = pbr.base_color_factor();
        let cutout = picture.is_some() && material.alpha_mode() != gltf::material::AlphaMode::Opaque;
        Finish { material: Material::new(id, [red, green, blue], metallic, shininess), picture, cutout }
    }

    fn picture(&mut self, image: &gltf::Image) -> Option<usize> {
        if !self.pictures.contains_key(&image.index()) {
            let picture = match image.source() {
                gltf::image::Source::View { view, .. } => self.bytes(&view).and_then(Picture::decode),
                gltf::image::Source::Uri { uri, .. } => fetch(self.path, uri).and_then(|bytes| Picture::decode(&bytes)),
            };
            self.pictures.insert(image.index(), self.model.adopt(picture));
        }
        self.pictures[&image.index()]
    }
}
