//! The parts of a glTF's JSON that describe geometry, under the names of the glTF 2.0 specification.
//! The `gltf` crate's own types round transforms to `f32`, and refuse valid files that have custom attributes.

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use serde::Deserialize;

/// The whole file. Its parts refer to each other by their indices in these lists.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Root {
    pub accessors: Vec<Accessor>,
    pub animations: Vec<serde::de::IgnoredAny>,
    pub buffers: Vec<Buffer>,
    pub buffer_views: Vec<View>,
    pub extensions_required: Vec<String>,
    pub extensions_used: Vec<String>,
    pub meshes: Vec<Mesh>,
    pub nodes: Vec<Node>,
    pub scene: usize,
    pub scenes: Vec<Scene>,
    pub skins: Vec<Skin>,
}

/// The item of one of the file's lists that another part refers to. `kind` is its name in the error.
pub(super) fn item<'a, T>(list: &'a [T], index: usize, kind: &str) -> Result<&'a T> {
    list.get(index).with_context(|| format!("{kind} {index} does not exist"))
}

/// The roots of a tree of nodes.
#[derive(Deserialize)]
pub(super) struct Scene {
    #[serde(default)]
    pub nodes: Vec<usize>,
}

/// A frame within its parent's, given either as a matrix or as a translation, a rotation and a scale.
#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Node {
    pub children: Vec<usize>,
    pub matrix: Option<[f64; 16]>,
    pub translation: Option<[f64; 3]>,
    pub rotation: Option<[f64; 4]>,
    pub scale: Option<[f64; 3]>,
    pub mesh: Option<usize>,
    pub skin: Option<usize>,
    /// The weights of the morph targets, in place of the mesh's own.
    pub weights: Option<Vec<f64>>,
    pub extensions: NodeExtensions,
}

#[derive(Default, Deserialize)]
pub(super) struct NodeExtensions {
    #[serde(rename = "EXT_mesh_gpu_instancing")]
    pub instancing: Option<Instancing>,
    #[serde(rename = "KHR_node_visibility")]
    pub visibility: Option<Visibility>,
}

/// The index of an accessor for each name, such as `POSITION`.
pub(super) type Attributes = BTreeMap<String, usize>;

/// Copies of a node's mesh, each with a transform of its own.
#[derive(Deserialize)]
pub(super) struct Instancing {
    #[serde(default)]
    pub attributes: Attributes,
}

/// Whether a node and its descendants are drawn.
#[derive(Deserialize)]
pub(super) struct Visibility {
    pub visible: Option<bool>,
}

/// The nodes that bend a mesh.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Skin {
    pub joints: Vec<usize>,
    pub inverse_bind_matrices: Option<usize>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Mesh {
    pub primitives: Vec<Primitive>,
    /// The weights of the morph targets.
    pub weights: Vec<f64>,
}

/// Geometry of one material.
#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Primitive {
    pub attributes: Attributes,
    pub indices: Option<usize>,
    pub material: Option<usize>,
    pub mode: Mode,
    /// The morph targets, each of which holds offsets to some of the attributes.
    pub targets: Vec<Attributes>,
    pub extensions: PrimitiveExtensions,
}

#[derive(Default, Deserialize)]
pub(super) struct PrimitiveExtensions {
    #[serde(rename = "KHR_draco_mesh_compression")]
    pub draco: Option<Draco>,
}

/// A primitive's indices and attributes, compressed together.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Draco {
    pub buffer_view: usize,
    /// The id that each attribute has within the compressed data.
    pub attributes: BTreeMap<String, u32>,
}

/// How a primitive's vertices are joined. The file gives OpenGL's number for it.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(try_from = "u32")]
pub(super) enum Mode {
    Points,
    Lines,
    #[default]
    Triangles,
    TriangleStrip,
    TriangleFan,
}

impl TryFrom<u32> for Mode {
    type Error = String;

    fn try_from(number: u32) -> Result<Self, String> {
        match number {
            0 => Ok(Self::Points),
            1..=3 => Ok(Self::Lines),
            4 => Ok(Self::Triangles),
            5 => Ok(Self::TriangleStrip),
            6 => Ok(Self::TriangleFan),
            _ => Err(format!("{number} is not a mode of a primitive")),
        }
    }
}

/// A typed array in a buffer view. Without a view, it is all zeros.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Accessor {
    pub buffer_view: Option<usize>,
    #[serde(default)]
    pub byte_offset: usize,
    pub component_type: Component,
    /// Whether its integers stand for fractions of their type's largest value.
    #[serde(default)]
    pub normalized: bool,
    pub count: usize,
    #[serde(rename = "type")]
    pub shape: Shape,
    pub sparse: Option<Sparse>,
}

/// The type of each number in an accessor. The file gives OpenGL's number for it.
#[derive(Clone, Copy, Deserialize, PartialEq)]
#[serde(try_from = "u32")]
pub(super) enum Component {
    I8,
    U8,
    I16,
    U16,
    U32,
    F32,
}

impl TryFrom<u32> for Component {
    type Error = String;

    fn try_from(number: u32) -> Result<Self, String> {
        match number {
            5120 => Ok(Self::I8),
            5121 => Ok(Self::U8),
            5122 => Ok(Self::I16),
            5123 => Ok(Self::U16),
            5125 => Ok(Self::U32),
            5126 => Ok(Self::F32),
            _ => Err(format!("{number} is not a component type")),
        }
    }
}

/// The shape of each element of an accessor.
#[derive(Clone, Copy, Deserialize, PartialEq)]
#[serde(rename_all = "UPPERCASE")]
pub(super) enum Shape {
    Scalar,
    Vec2,
    Vec3,
    Vec4,
    Mat2,
    Mat3,
    Mat4,
}

/// Values that replace a few elements of an accessor.
#[derive(Deserialize)]
pub(super) struct Sparse {
    pub count: usize,
    pub indices: SparseIndices,
    pub values: SparseValues,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct SparseIndices {
    pub buffer_view: usize,
    #[serde(default)]
    pub byte_offset: usize,
    pub component_type: Component,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct SparseValues {
    pub buffer_view: usize,
    #[serde(default)]
    pub byte_offset: usize,
}

/// Bytes in another file or in a data uri. Without a uri, they are a GLB's binary chunk.
#[derive(Deserialize)]
pub(super) struct Buffer {
    pub uri: Option<String>,
}

/// A part of a buffer.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct View {
    pub buffer: usize,
    #[serde(default)]
    pub byte_offset: usize,
    pub byte_length: usize,
    pub byte_stride: Option<usize>,
    #[serde(default)]
    extensions: ViewExtensions,
}

impl View {
    /// The compressed data that take the place of its bytes, if there are any.
    pub fn meshopt(&self) -> Option<&Meshopt> {
        self.extensions.khronos_meshopt.as_ref().or(self.extensions.meshopt.as_ref())
    }
}

#[derive(Default, Deserialize)]
struct ViewExtensions {
    #[serde(rename = "EXT_meshopt_compression")]
    meshopt: Option<Meshopt>,
    #[serde(rename = "KHR_meshopt_compression")]
    khronos_meshopt: Option<Meshopt>,
}

/// A part of a buffer that unpacks to `count` elements of `byte_stride` bytes each.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Meshopt {
    pub buffer: usize,
    #[serde(default)]
    pub byte_offset: usize,
    pub byte_length: usize,
    pub byte_stride: usize,
    pub count: usize,
    pub mode: Codec,
    #[serde(default)]
    pub filter: Filter,
}

/// Which of meshoptimizer's three formats compressed data are in.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
pub(super) enum Codec {
    Attributes,
    Triangles,
    Indices,
}

/// How attributes were rewritten so that they compress better.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
pub(super) enum Filter {
    #[default]
    None,
    Octahedral,
    Quaternion,
    Exponential,
    Color,
}
