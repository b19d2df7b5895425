//! Where a glTF's nodes are: their tree, the instances of their meshes, and the joints of their skins.
//! It is all in `f64`, since a model in map coordinates is millions of metres from its origin.

use std::collections::HashSet;

use anyhow::{Context, Result, ensure};
use groundup_common::math::{DVec3, Rotation};
use nalgebra::{Matrix4, Quaternion};

use super::gltf_accessors::{Array, Data};
use super::gltf_schema::{Node, Root, Shape, item};

pub(super) type DMat4 = Matrix4<f64>;

/// The default scene.
pub(super) struct Scene {
    /// The indices of its visible nodes.
    pub visible: Vec<usize>,
    /// For each node of the file that has been reached: the transform from its frame to the model's.
    placements: Vec<Option<DMat4>>,
}

impl Scene {
    pub fn new(root: &Root) -> Result<Self> {
        ensure!(!root.scenes.is_empty(), "it has no scene");
        let mut scene = Self { visible: Vec::new(), placements: vec![None; root.nodes.len()] };
        scene.visible = scene.place_trees(root, &item(&root.scenes, root.scene, "scene")?.nodes)?;
        // Some exporters leave a skeleton out of the scene that holds its mesh.
        if !root.skins.is_empty() {
            scene.place_trees(root, &scene.other_roots(root))?;
        }
        Ok(scene)
    }

    /// Places the nodes of some trees, and returns the visible ones.
    /// It keeps its own stack, since recursion would overflow on a very deep tree.
    fn place_trees(&mut self, root: &Root, roots: &[usize]) -> Result<Vec<usize>> {
        let mut visible = Vec::new();
        let mut waiting: Vec<_> = roots.iter().map(|&index| (index, DMat4::identity(), true)).collect();
        while let Some((index, parent_placement, is_parent_visible)) = waiting.pop() {
            let node = item(&root.nodes, index, "node")?;
            ensure!(self.placements[index].is_none(), "node {index} has two parents, or is its own ancestor");
            let placement = parent_placement * local_transform(node);
            self.placements[index] = Some(placement);
            let is_hidden = node.extensions.visibility.as_ref().is_some_and(|own| own.visible == Some(false));
            let is_visible = is_parent_visible && !is_hidden;
            if is_visible {
                visible.push(index);
            }
            waiting.extend(node.children.iter().map(|&child| (child, placement, is_visible)));
        }
        Ok(visible)
    }

    /// The nodes that have no parent, and have not been placed.
    fn other_roots(&self, root: &Root) -> Vec<usize> {
        let children: HashSet<_> = root.nodes.iter().flat_map(|node| &node.children).collect();
        (0..root.nodes.len()).filter(|index| self.placements[*index].is_none() && !children.contains(index)).collect()
    }

    /// The transform from a node's frame to the model's.
    pub fn placement(&self, node: usize) -> Result<DMat4> {
        item(&self.placements, node, "node")?.with_context(|| format!("node {node} is its own ancestor"))
    }

    /// For each joint of a skin, the transform of the vertices that follow it: first into the frame that the joint had
    /// when the mesh was bound to it, and from there to where the joint is now.
    pub fn joint_matrices(&self, data: Data, skin: usize) -> Result<Vec<DMat4>> {
        let skin = item(&data.root.skins, skin, "skin")?;
        let inverse_binds =
            skin.inverse_bind_matrices.map(|index| data.array(index, &[Shape::Mat4], skin.joints.len()));
        let inverse_binds = inverse_binds.transpose()?;
        let inverse_bind = |joint| match &inverse_binds {
            Some(matrices) => DMat4::from_column_slice(&matrices.get::<16>(joint)),
            None => DMat4::identity(),
        };
        skin.joints.iter().enumerate().map(|(joint, &node)| Ok(self.placement(node)? * inverse_bind(joint))).collect()
    }
}

/// The transform from a node's frame to its parent's.
fn local_transform(node: &Node) -> DMat4 {
    match &node.matrix {
        Some(columns) => DMat4::from_column_slice(columns),
        None => composed(node.translation, node.rotation, node.scale),
    }
}

/// Scales, then rotates by the quaternion (x, y, z, w), then translates.
fn composed(translation: Option<[f64; 3]>, rotation: Option<[f64; 4]>, scale: Option<[f64; 3]>) -> DMat4 {
    let rotation = rotation.and_then(|[x, y, z, w]| Rotation::try_new(Quaternion::new(w, x, y, z), 0.0));
    let translation = DMat4::new_translation(&DVec3::from(translation.unwrap_or_default()));
    let scale = DMat4::new_nonuniform_scaling(&DVec3::from(scale.unwrap_or([1.0; 3])));
    translation * rotation.unwrap_or_default().to_homogeneous() * scale
}

/// How many times a node's mesh is drawn.
pub(super) fn instance_count(root: &Root, node: &Node) -> Result<usize> {
    match node.extensions.instancing.as_ref().and_then(|instancing| instancing.attributes.values().next()) {
        Some(&accessor) => Ok(item(&root.accessors, accessor, "accessor")?.count),
        None => Ok(1),
    }
}

/// The copies of a node's mesh. A node without `EXT_mesh_gpu_instancing` has one, which is not moved.
pub(super) struct Instances<'a> {
    pub count: usize,
    translations: Option<Array<'a>>,
    rotations: Option<Array<'a>>,
    scales: Option<Array<'a>>,
}

impl<'a> Instances<'a> {
    pub fn of(data: Data<'a>, node: &Node) -> Result<Self> {
        let count = instance_count(data.root, node)?;
        let array = |name: &str, shape| {
            let accessor = node.extensions.instancing.as_ref().and_then(|instancing| instancing.attributes.get(name));
            accessor.map(|&index| data.array(index, &[shape], count)).transpose()
        };
        Ok(Self {
            count,
            translations: array("TRANSLATION", Shape::Vec3)?,
            rotations: array("ROTATION", Shape::Vec4)?,
            scales: array("SCALE", Shape::Vec3)?,
        })
    }

    /// The transform from each instance's frame to the node's.
    pub fn transforms(&self) -> impl Iterator<Item = DMat4> {
        (0..self.count).map(|index| {
            let translation = self.translations.as_ref().map(|array| array.get(index));
            let rotation = self.rotations.as_ref().map(|array| array.get(index));
            let scale = self.scales.as_ref().map(|array| array.get(index));
            composed(translation, rotation, scale)
        })
    }
}
