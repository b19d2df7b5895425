//! A scene graph in `f64`. Each node has a position, a rotation and a scale within its parent.

use anyhow::{Result, ensure};

use crate::math::DVec3;

/// From a node's frame to another. The scale is the same on every axis, so products never shear.
pub type Transform = nalgebra::Similarity3<f64>;

/// What a node is, which decides what its inspector shows under the transform.
pub trait Kind {
    /// The keys of the demo's settings that belong to it.
    fn settings(&self) -> &[&str] {
        &[]
    }

    /// Lines about a node of this kind.
    fn facts(&self, _scene: &SceneGraph, _node: NodeId) -> Vec<String> {
        Vec::new()
    }
}

/// A node that only holds others.
pub struct Group;

impl Kind for Group {}

/// A node of the [`SceneGraph`] that gave it out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct NodeId(pub(crate) usize);

struct Node {
    name: String,
    kind: Box<dyn Kind>,
    parent: Option<NodeId>,
    local: Transform,
}

/// A tree of nodes under [`SceneGraph::ROOT`].
pub struct SceneGraph(Vec<Node>);

impl Default for SceneGraph {
    fn default() -> Self {
        Self(vec![Node { name: "World".into(), kind: Box::new(Group), parent: None, local: Transform::identity() }])
    }
}

impl SceneGraph {
    /// The world itself.
    pub const ROOT: NodeId = NodeId(0);

    /// Adds a node at its parent's origin.
    pub fn add(&mut self, name: &str, kind: impl Kind + 'static, parent: NodeId) -> NodeId {
        let (name, kind) = (name.to_owned(), Box::new(kind));
        self.0.push(Node { name, kind, parent: Some(parent), local: Transform::identity() });
        NodeId(self.0.len() - 1)
    }

    pub(crate) fn has(&self, node: NodeId) -> bool {
        node.0 < self.0.len()
    }

    /// The node's name.
    pub fn name(&self, node: NodeId) -> &str {
        &self.0[node.0].name
    }

    /// What the node is.
    pub fn kind(&self, node: NodeId) -> &dyn Kind {
        &*self.0[node.0].kind
    }

    /// The nodes directly under `node`.
    pub fn children(&self, node: NodeId) -> Vec<NodeId> {
        (0..self.0.len()).filter(|&index| self.0[index].parent == Some(node)).map(NodeId).collect()
    }

    /// The node, its parent, and so on up to the root.
    pub fn lineage(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), |node| self.0[node.0].parent)
    }

    /// The node's place in its parent. Changing it carries the children along.
    pub fn local(&mut self, node: NodeId) -> &mut Transform {
        &mut self.0[node.0].local
    }

    /// The node's place in the frame of `other`. It is found through their nearest common ancestor, so it is as
    /// precise far from the world's origin as near it.
    pub fn relative(&self, node: NodeId, other: NodeId) -> Transform {
        let shared = self.lineage(node).find(|above| self.lineage(other).any(|also| also == *above));
        let within_shared = |start| {
            let below = self.lineage(start).take_while(|above| Some(*above) != shared);
            below.fold(Transform::identity(), |sum, above| self.0[above.0].local * sum)
        };
        within_shared(other).inverse() * within_shared(node)
    }

    /// Where the node's origin is in the frame of `other`.
    pub fn position(&self, node: NodeId, other: NodeId) -> DVec3 {
        self.relative(node, other).isometry.translation.vector
    }

    /// Moves the node to `place` in the frame of `other`, which stays where it is even if it hangs under the node.
    pub fn place(&mut self, node: NodeId, other: NodeId, place: Transform) {
        let Some(parent) = self.0[node.0].parent else { return };
        let (old, new) = (self.0[node.0].local, self.relative(other, parent) * place);
        self.0[node.0].local = new;
        let branch = self.lineage(other).find(|above| self.0[above.0].parent == Some(node));
        if let Some(branch) = branch {
            self.0[branch.0].local = new.inverse() * old * self.0[branch.0].local;
        }
    }

    /// Hangs the node under `parent` without moving, turning or scaling it in the world.
    pub fn reparent(&mut self, node: NodeId, parent: NodeId) -> Result<()> {
        let [name, parent_name] = [node, parent].map(|node| self.name(node));
        ensure!(
            self.lineage(parent).all(|above| above != node),
            "{name} cannot go under {parent_name}: it would be its own ancestor"
        );
        self.0[node.0].local = self.relative(node, parent);
        self.0[node.0].parent = Some(parent);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    const NODES: usize = 8;

    fn transforms() -> impl Strategy<Value = Transform> {
        ([-1e7..1e7, -1e7..1e7, -1e7..1e7], [-3.0..3.0, -3.0..3.0, -3.0..3.0], 0.5..2.0)
            .prop_map(|(shift, turn, scale)| Transform::new(shift.into(), turn.into(), scale))
    }

    fn scenes() -> impl Strategy<Value = Vec<(usize, Transform)>> {
        prop::collection::vec((0..NODES, transforms()), NODES - 1)
    }

    fn build(nodes: &[(usize, Transform)]) -> SceneGraph {
        let mut scene = SceneGraph::default();
        for (index, (parent, local)) in nodes.iter().enumerate() {
            let node = scene.add("node", Group, NodeId(parent % (index + 1)));
            *scene.local(node) = *local;
        }
        scene
    }

    fn in_world(scene: &SceneGraph) -> Vec<Transform> {
        (0..NODES).map(|index| scene.relative(NodeId(index), SceneGraph::ROOT)).collect()
    }

    fn are_close(a: &Transform, b: &Transform) -> bool {
        let difference = a.to_homogeneous() - b.to_homogeneous();
        difference.column(3).norm() < 1e-3 && difference.columns(0, 3).norm() < 1e-9
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn reparenting_moves_nothing_and_refuses_exactly_the_cycles(
            nodes in scenes(),
            moves in prop::collection::vec((0..NODES, 0..NODES), 1..20),
        ) {
            let mut scene = build(&nodes);
            let before = in_world(&scene);
            for (node, parent) in moves.into_iter().map(|(node, parent)| (NodeId(node), NodeId(parent))) {
                let mut below = vec![node];
                (0..NODES).for_each(|index| below.extend(below.get(index).map_or(vec![], |&one| scene.children(one))));
                prop_assert_eq!(scene.reparent(node, parent).is_err(), below.contains(&parent));
                prop_assert_eq!(scene.children(parent).contains(&node), !below.contains(&parent));
            }
            prop_assert!(before.iter().zip(&in_world(&scene)).all(|(a, b)| are_close(a, b)));
        }

        #[test]
        fn a_child_rides_along_and_can_be_placed_in_any_frame(
            nodes in scenes(), node in 1..NODES, other in 0..NODES, place in transforms(),
        ) {
            prop_assume!(node != other);
            let (mut scene, node, other) = (build(&nodes), NodeId(node), NodeId(other));
            let before = scene.relative(other, SceneGraph::ROOT);
            scene.place(node, other, place);
            prop_assert!(are_close(&scene.relative(node, other), &place));
            prop_assert!(are_close(&scene.relative(other, SceneGraph::ROOT), &before));
            if scene.reparent(node, other).is_ok() {
                *scene.local(other) = place.inverse();
                prop_assert!(are_close(&scene.relative(node, other), &place));
            }
        }
    }
}
