//! The system as a scene graph for the outliner. The orbits move the nodes; and a node that the user moves, turns,
//! scales or hangs elsewhere changes its body's description, which can then be saved.

use std::cell::Cell;
use std::rc::Rc;

use groundup_common::scene::{Kind, NodeId, SceneGraph, Transform};

use crate::lattice::RADII_KM;
use crate::pilot::Stop;
use crate::system::{Frame, System};

/// A body, and whether the camera rides with it.
struct Body(Rc<Cell<bool>>);

impl Kind for Body {
    fn settings(&self) -> &[&str] {
        if self.0.get() {
            &["spin", "detail", "water", "sea-level", "haze", "grass", "forests", "clouds", "cloud-cover"]
        } else {
            &[]
        }
    }

    fn facts(&self, scene: &SceneGraph, node: NodeId) -> Vec<String> {
        let parent = parent_of(scene, node);
        vec![format!("{:.0} km from {}", scene.position(node, parent).norm() / 1e3, scene.name(parent))]
    }
}

struct Camera;

impl Kind for Camera {
    fn settings(&self) -> &[&str] {
        &["sun-azimuth", "sun-elevation", "fov", "exposure"]
    }
}

struct Entry {
    node: NodeId,
    is_ridden: Rc<Cell<bool>>,
    /// Its parent and its place there, as last stored.
    stored: (NodeId, Transform),
}

pub(crate) struct Nodes {
    pub scene: SceneGraph,
    bodies: Vec<Entry>,
    camera: NodeId,
    /// The body that the camera was last stored at, and its place in that one's frame.
    stored: (usize, Transform),
}

fn parent_of(scene: &SceneGraph, node: NodeId) -> NodeId {
    scene.lineage(node).nth(1).unwrap_or(SceneGraph::ROOT)
}

impl Nodes {
    pub fn new(system: &System, at: &Stop) -> Self {
        let mut scene = SceneGraph::default();
        let camera = scene.add("Camera", Camera, SceneGraph::ROOT);
        let entries = system.bodies().iter().map(|body| {
            let is_ridden = Rc::<Cell<bool>>::default();
            let node = scene.add(&body.name, Body(is_ridden.clone()), SceneGraph::ROOT);
            Entry { node, is_ridden, stored: (SceneGraph::ROOT, Transform::identity()) }
        });
        let mut nodes = Self { bodies: entries.collect(), scene, camera, stored: (at.body, Transform::identity()) };
        nodes.store_bodies(system);
        nodes.attach_camera(at);
        nodes
    }

    /// Brings over what the outliner has done to the bodies.
    pub fn load_bodies(&mut self, system: &mut System) {
        for (index, entry) in self.bodies.iter().enumerate() {
            let (holder, local) = (parent_of(&self.scene, entry.node), *self.scene.local(entry.node));
            if (holder, local) == entry.stored {
                continue;
            }
            let body_at = |node| self.bodies.iter().position(|other| other.node == node);
            let parent = self.scene.lineage(holder).find_map(body_at);
            let place =
                self.scene.relative(entry.node, parent.map_or(SceneGraph::ROOT, |parent| self.bodies[parent].node));
            let (to_stars, date) = (parent.map(|parent| system.orientation(parent)).unwrap_or_default(), system.date);
            let is_moved =
                parent != system.parent(index) || local.isometry.translation != entry.stored.1.isometry.translation;
            let (orientation, name) =
                (to_stars * place.isometry.rotation, parent.map(|parent| system.bodies()[parent].name.clone()));
            if orientation.angle_to(&system.orientation(index)) > 1e-7 {
                system.place_sun(index, None);
                system.description.bodies[index].spin.turn_to(orientation, date);
            }
            let body = &mut system.description.bodies[index];
            if is_moved {
                body.parent = name;
                body.move_to(to_stars * place.isometry.translation.vector, date);
            }
            let largest = body.rings.map_or(1e9, |rings| rings.inner_km).min(if body.relief.is_some() {
                *RADII_KM.end()
            } else {
                1e9
            });
            body.radius_km = (body.radius_km * place.scaling()).min(largest).max(*RADII_KM.start());
            system.refresh();
        }
    }

    pub fn store_bodies(&mut self, system: &System) {
        for index in 0..self.bodies.len() {
            let (node, parent) = (self.bodies[index].node, system.parent(index));
            let holder = parent.map_or(SceneGraph::ROOT, |parent| self.bodies[parent].node);
            if parent_of(&self.scene, node) != holder {
                // The description has no cycles, so this cannot fail.
                let _ = self.scene.reparent(node, holder);
            }
            let own = || {
                Frame::from_parts(system.bodies()[index].position(system.date, 0.0).into(), system.orientation(index))
            };
            let local = Transform::from_isometry(parent.map_or_else(own, |parent| system.frame(index, parent)), 1.0);
            *self.scene.local(node) = local;
            self.bodies[index].stored = (holder, local);
        }
    }

    /// The camera's pose at its body, if the outliner has moved it, or the body has moved without it.
    pub fn moved_camera(&self) -> Option<Frame> {
        let place = self.scene.relative(self.camera, self.bodies[self.stored.0].node);
        (place != self.stored.1).then_some(place.isometry)
    }

    /// Hangs the camera under its body again.
    pub fn attach_camera(&mut self, at: &Stop) {
        let _ = self.scene.reparent(self.camera, self.bodies[at.body].node);
        self.store_camera(at);
    }

    pub fn store_camera(&mut self, at: &Stop) {
        let node = self.bodies[at.body].node;
        if at.body != self.stored.0 && parent_of(&self.scene, self.camera) == self.bodies[self.stored.0].node {
            let _ = self.scene.reparent(self.camera, node);
        }
        self.scene.place(self.camera, node, Transform::from_isometry(at.flight.pose(), 1.0));
        self.stored = (at.body, self.scene.relative(self.camera, node));
        self.bodies.iter().for_each(|entry| entry.is_ridden.set(entry.node == node));
    }
}

#[cfg(test)]
mod tests {
    use groundup_common::math::{DVec3, Rotation};

    use super::*;
    use crate::place::coordinates;

    #[test]
    fn the_camera_rides_with_the_planet_until_it_is_taken_off() {
        let mut system = System::solar("2025-01-01");
        let at = Stop::portrait(&system, 3);
        let mut nodes = Nodes::new(&system, &at);
        let mut turn = |nodes: &mut Nodes| {
            system.spin(3, 10_f64.to_radians());
            nodes.store_bodies(&system);
            nodes.moved_camera()
        };
        assert_eq!(turn(&mut nodes), None);
        nodes.scene.reparent(nodes.camera, SceneGraph::ROOT).unwrap();
        let longitude = coordinates(turn(&mut nodes).unwrap().translation.vector)[1];
        assert!((coordinates(at.flight.up())[1] - 10.0 - longitude).abs() < 1e-6);
    }

    #[test]
    fn a_body_stays_where_the_outliner_puts_it() {
        let mut system = System::solar("2025-01-01");
        let mut nodes = Nodes::new(&system, &Stop::portrait(&system, 3));
        let (moon, mars) = (nodes.bodies[4].node, nodes.bodies[5].node);
        nodes.scene.reparent(moon, mars).unwrap();
        let wanted = Frame::from_parts(DVec3::new(2e7, -1e7, 5e6).into(), Rotation::new(DVec3::new(0.3, 1.0, -2.0)));
        *nodes.scene.local(moon) = Transform::from_isometry(wanted, 0.5);
        nodes.load_bodies(&mut system);
        assert!((system.frame(4, 5).to_homogeneous() - wanted.to_homogeneous()).norm() < 1e-3);
        assert_eq!((system.parent(4), system.bodies()[4].radius_km), (Some(5), 868.7));
    }
}
