//! The triangles of one glTF primitive, in the pose that the file gives them: morphed, then skinned, then placed.

use anyhow::{Context, Result, ensure};
use groundup_common::math::{DVec2, DVec3};
use nalgebra::{Matrix3, SVector, Vector4};

use super::gltf_accessors::{Array, Data};
use super::gltf_draco::DracoMesh;
use super::gltf_nodes::DMat4;
use super::gltf_schema::{Mode, Primitive, Root, Shape, item};

/// A vertex. A normal or a tangent that the file lacks is zero.
#[derive(Clone, Copy)]
pub(super) struct Corner {
    pub position: DVec3,
    pub normal: DVec3,
    /// The direction in which u grows, and in w the sign of the bitangent.
    pub tangent: Vector4<f64>,
    pub color: Vector4<f64>,
    pub uvs: [DVec2; 2],
}

/// An affine transform, with what it does to normals.
pub(super) struct Transform {
    matrix: DMat4,
    /// A positive multiple of the inverse transpose.
    normal_matrix: Matrix3<f64>,
    /// -1 if it mirrors, or else 1.
    handedness: f64,
}

impl Transform {
    pub fn new(matrix: DMat4) -> Self {
        let [x, y, z] = [0, 1, 2].map(|column| matrix.column(column).xyz());
        let handedness = if x.cross(&y).dot(&z) < 0.0 { -1.0 } else { 1.0 };
        // The cofactors are the inverse transpose times the determinant, and exist even if a scale is zero.
        let cofactors = Matrix3::from_columns(&[y.cross(&z), z.cross(&x), x.cross(&y)]);
        Self { matrix, normal_matrix: cofactors * handedness, handedness }
    }

    pub fn apply(&self, corner: &Corner) -> Corner {
        let unit = |direction: DVec3| direction.try_normalize(0.0).unwrap_or_default();
        let tangent = unit((self.matrix * corner.tangent.xyz().push(0.0)).xyz());
        Corner {
            position: (self.matrix * corner.position.push(1.0)).xyz(),
            normal: unit(self.normal_matrix * corner.normal),
            tangent: tangent.push(corner.tangent.w * self.handedness),
            ..*corner
        }
    }

    /// A triangle's indices, in the order that keeps its front counter-clockwise.
    pub fn wound(&self, [a, b, c]: [u32; 3]) -> [u32; 3] {
        if self.handedness < 0.0 { [a, c, b] } else { [a, b, c] }
    }
}

/// What bends a mesh.
#[derive(Clone, Copy)]
pub(super) struct Pose<'a> {
    pub morph_weights: &'a [f64],
    /// The matrices of its skin's joints, if it has one.
    pub joints: Option<&'a [DMat4]>,
}

/// A primitive's triangles.
pub(super) struct Geometry {
    pub corners: Vec<Corner>,
    pub triangles: Vec<[u32; 3]>,
    /// Whether a skin has already put it in the model's frame.
    pub is_skinned: bool,
}

impl Geometry {
    /// Reads a primitive that has positions, with the two sets of texture coordinates that `uv_sets` number.
    pub fn read(data: Data, primitive: &Primitive, pose: Pose, uv_sets: [Option<u32>; 2]) -> Result<Self> {
        let (source, triangles) = Source::open(data, primitive, pose.morph_weights)?;
        let corners = source.corners(uv_sets)?;
        let mut geometry = Self { corners, triangles, is_skinned: false };
        if let Some(joints) = pose.joints {
            geometry.skin(&source.influences()?, &source.used, joints)?;
        }
        Ok(geometry)
    }

    /// Linear blend skinning: each vertex is moved by the weighted mean of its joints' matrices.
    fn skin(&mut self, influences: &[Influences], used: &[u32], joints: &[DMat4]) -> Result<()> {
        self.is_skinned = !influences.is_empty();
        if !self.is_skinned {
            return Ok(());
        }
        let transform = |at: usize| blended(influences, used[at] as usize, joints).map(Transform::new);
        for (at, corner) in self.corners.iter_mut().enumerate() {
            *corner = transform(at)?.apply(corner);
        }
        for triangle in &mut self.triangles {
            *triangle = transform(triangle[0] as usize)?.wound(*triangle);
        }
        Ok(())
    }
}

/// Four joints for each vertex, and how strongly it follows each of them.
struct Influences<'a> {
    joints: Array<'a>,
    weights: Array<'a>,
}

/// The weighted mean of the matrices of a vertex's joints. A vertex without weights stays where it is.
fn blended(influences: &[Influences], vertex: usize, joints: &[DMat4]) -> Result<DMat4> {
    let mut sum = DMat4::zeros();
    let mut total_weight = 0.0;
    for set in influences {
        for (joint, weight) in set.joints.get::<4>(vertex).into_iter().zip(set.weights.get::<4>(vertex)) {
            if weight > 0.0 {
                sum += item(joints, joint as usize, "joint")? * weight;
                total_weight += weight;
            }
        }
    }
    Ok(if total_weight > 0.0 { sum / total_weight } else { DMat4::identity() })
}

/// Where a primitive's attributes come from.
struct Source<'a> {
    data: Data<'a>,
    primitive: &'a Primitive,
    morph_weights: &'a [f64],
    draco: Option<DracoMesh>,
    /// How many vertices the attributes have.
    count: usize,
    /// The vertices that are read.
    used: Vec<u32>,
}

impl<'a> Source<'a> {
    /// Also returns the triangles, as indices into `used`.
    fn open(data: Data<'a>, primitive: &'a Primitive, morph_weights: &'a [f64]) -> Result<(Self, Vec<[u32; 3]>)> {
        let (draco, count, mut indices) = match &primitive.extensions.draco {
            Some(packed) => {
                let bytes = data.buffers.view(packed.buffer_view)?;
                let draco = DracoMesh::unpack(bytes, triangle_count(data.root, primitive)?)?;
                let (count, indices) = (draco.vertex_count(), draco.indices());
                (Some(draco), count, indices)
            }
            None => {
                let count = data.accessor(primitive.attributes["POSITION"], &[Shape::Vec3])?.count;
                (None, count, triangle_list(primitive.mode, &vertex_order(data, primitive)?))
            }
        };
        ensure!(indices.iter().all(|&index| (index as usize) < count), "an index is past its {count} vertices");
        let used = renumber(&mut indices, count);
        Ok((Self { data, primitive, morph_weights, draco, count, used }, indices.as_chunks().0.to_vec()))
    }

    /// The attribute with this name, if the primitive has it.
    fn array(&self, name: &str, shapes: &[Shape]) -> Result<Option<Array<'a>>> {
        let Some(&index) = self.primitive.attributes.get(name) else { return Ok(None) };
        let draco_id = self.primitive.extensions.draco.as_ref().and_then(|packed| packed.attributes.get(name));
        let array = match self.draco.as_ref().zip(draco_id) {
            Some((draco, &id)) => draco.array(id, self.data.accessor(index, shapes)?)?,
            None => self.data.array(index, shapes, self.count)?,
        };
        // Integer colours and weights are always fractions. So are texture coordinates, unless the mesh is quantized.
        let is_quantized = || self.data.root.extensions_used.iter().any(|name| name == "KHR_mesh_quantization");
        let is_fraction =
            name.starts_with("COLOR") || name.starts_with("WEIGHTS") || name.starts_with("TEXCOORD") && !is_quantized();
        Ok(Some(if is_fraction { array.normalized() } else { array }))
    }

    /// Sets one `field` of the corners to an attribute, plus the weighted offsets that morph targets have for it.
    fn fill<const N: usize>(
        &self,
        corners: &mut [Corner],
        name: &str,
        shapes: &[Shape],
        field: impl Fn(&mut Corner) -> &mut SVector<f64, N>,
    ) -> Result<()> {
        let Some(base) = self.array(name, shapes)? else { return Ok(()) };
        for (corner, &vertex) in corners.iter_mut().zip(&self.used) {
            let value = field(corner);
            *value = base.padded::<N>(vertex as usize, (*value).into()).into();
        }
        for (target, &weight) in self.primitive.targets.iter().zip(self.morph_weights) {
            let Some(&index) = target.get(name).filter(|_| weight != 0.0) else { continue };
            let offsets = self.data.array(index, shapes, self.count).context("a morph target")?;
            for (corner, &vertex) in corners.iter_mut().zip(&self.used) {
                *field(corner) += SVector::<f64, N>::from(offsets.get::<N>(vertex as usize)) * weight;
            }
        }
        Ok(())
    }

    /// The vertices, morphed.
    fn corners(&self, uv_sets: [Option<u32>; 2]) -> Result<Vec<Corner>> {
        let blank = Corner {
            position: DVec3::zeros(),
            normal: DVec3::zeros(),
            tangent: Vector4::zeros(),
            color: Vector4::repeat(1.0),
            uvs: [DVec2::zeros(); 2],
        };
        let mut corners = vec![blank; self.used.len()];
        self.fill(&mut corners, "POSITION", &[Shape::Vec3], |corner| &mut corner.position)?;
        self.fill(&mut corners, "NORMAL", &[Shape::Vec3], |corner| &mut corner.normal)?;
        // Tangents mean nothing without the normals that they were made for.
        if self.primitive.attributes.contains_key("NORMAL") {
            self.fill(&mut corners, "TANGENT", &[Shape::Vec3, Shape::Vec4], |corner| &mut corner.tangent)?;
        }
        self.fill(&mut corners, "COLOR_0", &[Shape::Vec3, Shape::Vec4], |corner| &mut corner.color)?;
        for (slot, set) in uv_sets.into_iter().enumerate() {
            let Some(set) = set else { continue };
            self.fill(&mut corners, &format!("TEXCOORD_{set}"), &[Shape::Vec2], |corner| &mut corner.uvs[slot])?;
        }
        Ok(corners)
    }

    /// Every set of joints and weights.
    fn influences(&self) -> Result<Vec<Influences<'a>>> {
        let mut sets = Vec::new();
        loop {
            let joints = self.array(&format!("JOINTS_{}", sets.len()), &[Shape::Vec4])?;
            let weights = self.array(&format!("WEIGHTS_{}", sets.len()), &[Shape::Vec4])?;
            let Some((joints, weights)) = joints.zip(weights) else { return Ok(sets) };
            sets.push(Influences { joints, weights });
        }
    }
}

/// How many indices a primitive has, or else how many vertices. Without positions, it is not drawn and has none.
fn index_count(root: &Root, primitive: &Primitive) -> Result<usize> {
    let Some(&positions) = primitive.attributes.get("POSITION") else { return Ok(0) };
    Ok(item(&root.accessors, primitive.indices.unwrap_or(positions), "accessor")?.count)
}

/// How many triangles a primitive has, from the JSON alone.
pub(super) fn triangle_count(root: &Root, primitive: &Primitive) -> Result<usize> {
    let indices = index_count(root, primitive)?;
    Ok(match primitive.mode {
        Mode::Points | Mode::Lines => 0,
        Mode::Triangles => indices / 3,
        Mode::TriangleStrip | Mode::TriangleFan => indices.saturating_sub(2),
    })
}

/// A primitive's indices. Without any, its vertices are taken in turn.
fn vertex_order(data: Data, primitive: &Primitive) -> Result<Vec<u32>> {
    let count = index_count(data.root, primitive)?;
    let Some(accessor) = primitive.indices else { return Ok((0..count as u32).collect()) };
    let indices = data.array(accessor, &[Shape::Scalar], count)?;
    Ok((0..count).map(|at| indices.get::<1>(at)[0] as u32).collect())
}

/// Three indices for each triangle.
fn triangle_list(mode: Mode, order: &[u32]) -> Vec<u32> {
    match mode {
        Mode::Points | Mode::Lines => Vec::new(),
        Mode::Triangles => order[..order.len() / 3 * 3].to_vec(),
        // Every other triangle of a strip has two corners swapped, so that all wind the same way.
        Mode::TriangleStrip => {
            (2..order.len()).flat_map(|at| [order[at - 2 + at % 2], order[at - 1 - at % 2], order[at]]).collect()
        }
        Mode::TriangleFan => (2..order.len()).flat_map(|at| [order[0], order[at - 1], order[at]]).collect(),
    }
}

/// Chooses which of `count` vertices to read, and makes `indices` refer to that list. Many primitives may share one
/// large array of vertices, and then each takes only its own.
fn renumber(indices: &mut [u32], count: usize) -> Vec<u32> {
    if count <= indices.len() {
        return (0..count as u32).collect();
    }
    let mut used = indices.to_vec();
    used.sort_unstable();
    used.dedup();
    for index in indices {
        *index = used.partition_point(|&vertex| vertex < *index) as u32;
    }
    used
}
