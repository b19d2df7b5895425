//! glTF 2.0 and GLB: the default scene's triangles. `gltf_materials.rs` reads how they look.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::path::Path;

use anyhow::{Context, Result};
use gltf::{Document, json};
use groundup_common::files;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::gltf_accessors::Data;
use super::gltf_buffers::Buffers;
use super::gltf_checks::{check_extensions, check_header, check_images, check_size, ignored_extensions};
use super::gltf_geometry::{Corner, Geometry, Pose, Transform, triangle_count};
use super::gltf_materials::{Appearance, Materials};
use super::gltf_nodes::{DMat4, Instances, Scene};
use super::gltf_schema::{Mode, Primitive, Root, item};
use super::{MAX_BYTES, Model, Piece};
use crate::Vertex;
use crate::mesh::Detail;
use crate::opacity::AlphaMode;

/// Reads a `.gltf` or a `.glb`, whichever its first bytes say that it is.
pub(super) fn read(path: &Path) -> Result<Model> {
    let Container { json, binary_chunk } = read_container(path)?;
    let root: Root = parse(&json)?;
    check_extensions(&root)?;
    let scene = Scene::new(&root)?;
    check_size(&root, &scene)?;
    let document = material_document(json)?;
    let buffers = Buffers::read(path, &root, binary_chunk)?;

    let mut reader = Reader {
        data: Data { root: &root, buffers: &buffers },
        scene: &scene,
        document: &document,
        materials: Materials::new(path, &document, &buffers),
        model: Model::default(),
    };
    reader.add_scene()?;
    Ok(reader.model)
}

/// The two parts of a file. Only a GLB has the second.
struct Container {
    json: Vec<u8>,
    binary_chunk: Option<Vec<u8>>,
}

/// Splits a GLB into its chunks. Anything else is taken for plain JSON.
fn read_container(path: &Path) -> Result<Container> {
    /// The file's header, and those of its two chunks.
    const HEADER_BYTES: usize = 12 + 8 + 8;
    let mut bytes = files::read(path, MAX_BYTES)?;
    if !bytes.starts_with(b"glTF") {
        drop(bytes);
        return Ok(Container { json: files::read_text(path, MAX_BYTES)?.into_bytes(), binary_chunk: None });
    }
    check_header(&bytes)?;
    let glb = gltf::Glb::from_slice(&bytes)?;
    let json = glb.json.into_owned();
    // The binary chunk is most of the file, so it is cut out in place.
    let binary_chunk = glb.bin.map(|chunk| chunk.len()).map(|length| {
        bytes.drain(..HEADER_BYTES + json.len());
        bytes.truncate(length);
        bytes
    });
    Ok(Container { json, binary_chunk })
}

/// Reads JSON. glTF lets an integer be written as `3.0`, which serde refuses, so such a file takes a slower way.
fn parse<T: DeserializeOwned>(text: &[u8]) -> Result<T> {
    let mut parsed = serde_json::from_slice(text);
    if parsed.as_ref().is_err_and(|error| error.to_string().contains("floating point")) {
        parsed = serde_json::from_slice(text).and_then(|mut value: Value| {
            make_integers(&mut value);
            serde_json::from_slice(value.to_string().as_bytes())
        });
    }
    parsed.context("it is not valid glTF 2.0")
}

/// Turns each whole number that could be an index or a size into an integer.
fn make_integers(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(make_integers),
        Value::Object(fields) => fields.values_mut().for_each(make_integers),
        _ => {
            if let Some(whole) = value.as_f64().filter(|&number| f64::from(number as u32) == number) {
                *value = Value::from(whole as u32);
            }
        }
    }
}

/// The file without its geometry, for the `gltf` crate to read materials from.
fn material_document(text: Vec<u8>) -> Result<Document> {
    #[derive(Default, Deserialize)]
    #[serde(default, rename_all = "camelCase")]
    struct Lists {
        buffers: Vec<json::Buffer>,
        buffer_views: Vec<json::buffer::View>,
        images: Vec<json::Image>,
        materials: Vec<json::Material>,
        samplers: Vec<json::texture::Sampler>,
        textures: Vec<json::Texture>,
    }
    let Lists { buffers, buffer_views, images, materials, samplers, textures } = parse(&text)?;
    check_images(&images)?;
    let root = json::Root { buffers, buffer_views, images, materials, samplers, textures, ..json::Root::default() };
    Ok(Document::from_json(root)?)
}

/// Gathers a model from a file.
struct Reader<'a> {
    data: Data<'a>,
    scene: &'a Scene,
    document: &'a Document,
    materials: Materials<'a>,
    model: Model,
}

impl Reader<'_> {
    /// Adds each visible node, and notes what the file has besides.
    fn add_scene(&mut self) -> Result<()> {
        let mut skins = HashMap::new();
        for &index in &self.scene.visible {
            self.add_node(index, &mut skins).with_context(|| format!("node {index}"))?;
        }
        for name in ignored_extensions(self.data.root) {
            self.model.ignore(name);
        }
        if !self.data.root.animations.is_empty() {
            self.model.ignore("animations");
        }
        Ok(())
    }

    /// Adds a node's mesh, if it has one. `skins` keeps the joint matrices of each skin, since many nodes may share it.
    fn add_node(&mut self, index: usize, skins: &mut HashMap<usize, Vec<DMat4>>) -> Result<()> {
        let root = self.data.root;
        let node = &root.nodes[index];
        let Some(mesh) = node.mesh else { return Ok(()) };
        let mesh = item(&root.meshes, mesh, "mesh")?;
        if let Some(skin) = node.skin
            && let Entry::Vacant(entry) = skins.entry(skin)
        {
            entry.insert(self.scene.joint_matrices(self.data, skin)?);
        }
        let pose = Pose {
            morph_weights: node.weights.as_ref().unwrap_or(&mesh.weights),
            joints: node.skin.map(|skin| skins[&skin].as_slice()),
        };
        let placement = self.scene.placement(index)?;
        let instances = Instances::of(self.data, node)?;
        for primitive in &mesh.primitives {
            match primitive.mode {
                Mode::Points => self.model.ignore("points"),
                Mode::Lines => self.model.ignore("lines"),
                _ if triangle_count(root, primitive)? == 0 => {}
                _ => self.add_primitive(primitive, pose, placement, &instances)?,
            }
        }
        Ok(())
    }

    /// Adds every instance of a primitive, as one piece.
    fn add_primitive(&mut self, primitive: &Primitive, pose: Pose, node: DMat4, instances: &Instances) -> Result<()> {
        let find =
            |index| self.document.materials().nth(index).with_context(|| format!("material {index} does not exist"));
        let material = primitive.material.map(find).transpose()?;
        let appearance = self.materials.appearance(material.as_ref(), &mut self.model);
        let geometry = Geometry::read(self.data, primitive, pose, appearance.uv_sets)?;
        // A skinned mesh follows its joints alone, and not the node that holds it.
        let placement = if geometry.is_skinned { DMat4::identity() } else { node };
        let has_details = needs_details(primitive, &appearance);

        let mut piece = Piece::empty(appearance.finish);
        piece.reserve(geometry.corners.len() * instances.count, geometry.triangles.len() * instances.count)?;
        for instance in instances.transforms() {
            let transform = Transform::new(placement * instance);
            let first = piece.vertices.len() as u32;
            let indices = geometry.triangles.iter().flat_map(|&triangle| transform.wound(triangle));
            piece.indices.extend(indices.map(|index| first + index));
            for corner in &geometry.corners {
                let corner = transform.apply(corner);
                piece.positions.push(corner.position);
                piece.vertices.push(vertex(&corner));
                if has_details {
                    piece.details.push(detail(&corner));
                }
            }
        }
        self.model.pieces.push(piece);
        Ok(())
    }
}

/// Whether a primitive has tangents, second texture coordinates or alphas that its material uses.
fn needs_details(primitive: &Primitive, appearance: &Appearance) -> bool {
    let has = |name: &str| primitive.attributes.contains_key(name);
    let uses_tangents = appearance.finish.normal.is_some() && has("TANGENT");
    let uses_alphas = appearance.finish.alpha_mode != AlphaMode::Opaque && has("COLOR_0");
    uses_tangents || uses_alphas || appearance.uv_sets[1].is_some()
}

/// All but the position, which is filled in once the model has been centred.
fn vertex(corner: &Corner) -> Vertex {
    Vertex {
        normal: corner.normal.cast(),
        tint: corner.color.xyz().cast(),
        uv: corner.uvs[0].cast(),
        ..Vertex::default()
    }
}

fn detail(corner: &Corner) -> Detail {
    Detail { tangent: corner.tangent.cast(), second_uv: corner.uvs[1].cast(), alpha: corner.color.w as f32 }
}
