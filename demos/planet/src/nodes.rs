//! The scene graph of the sun, the planet and the camera. Everything is drawn in the planet's frame, so what counts is
//! where the other two are in it.

use groundup_common::math::{DVec3, Rotation};
use groundup_common::scene::{Kind, NodeId, SceneGraph, Transform};

use crate::flight::Flight;
use crate::lattice::RADIUS;
use crate::place::coordinates;
use crate::world::World;

const SUN_DISTANCE: f64 = 1.496e11;

struct Body;

impl Kind for Body {
    fn settings(&self) -> &[&str] {
        &["spin", "detail", "water", "haze", "grass"]
    }

    fn facts(&self, scene: &SceneGraph, node: NodeId) -> Vec<String> {
        vec![format!("Radius {:.0} km", RADIUS * scene.relative(node, SceneGraph::ROOT).scaling() / 1e3)]
    }
}

/// The sun or the camera, with its settings.
struct Over(NodeId, &'static [&'static str]);

impl Kind for Over {
    fn settings(&self) -> &[&str] {
        self.1
    }

    fn facts(&self, scene: &SceneGraph, node: NodeId) -> Vec<String> {
        let position = scene.position(node, self.0);
        let [latitude, longitude] = coordinates(position.normalize());
        vec![format!("{:.3} km over {latitude:.3}, {longitude:.3}", (position.norm() - RADIUS) / 1e3)]
    }
}

pub(crate) struct Nodes {
    pub scene: SceneGraph,
    planet: NodeId,
    sun: NodeId,
    camera: NodeId,
    /// Where [`Nodes::store`] left the camera and the sun.
    stored: [Transform; 2],
}

impl Nodes {
    pub fn new() -> Self {
        let mut scene = SceneGraph::default();
        let planet = scene.add("Planet", Body, SceneGraph::ROOT);
        let sun = scene.add("Sun", Over(planet, &["sun-azimuth", "sun-elevation"]), SceneGraph::ROOT);
        let camera = scene.add("Camera", Over(planet, &["fov", "exposure"]), planet);
        Self { scene, planet, sun, camera, stored: [Transform::identity(); 2] }
    }

    fn places(&self) -> [Transform; 2] {
        [self.camera, self.sun].map(|node| self.scene.relative(node, self.planet))
    }

    /// Turns the planet eastwards by `angle`, and brings over what that and the outliner have moved.
    pub fn load(&mut self, angle: f64, world: &World, flight: &mut Flight, to_sun: &mut DVec3) {
        if angle != 0.0 {
            self.scene.local(self.planet).isometry.rotation *= Rotation::new(DVec3::z() * angle);
        }
        let [camera, sun] = self.places();
        if camera != self.stored[0] {
            flight.carry(world, camera.isometry.translation.vector, camera.isometry.rotation);
        }
        if sun != self.stored[1] {
            *to_sun = sun.isometry.translation.vector.try_normalize(0.0).unwrap_or(*to_sun);
        }
    }

    /// Moves the nodes to where flying and the settings have put the camera and the sun.
    pub fn store(&mut self, flight: &Flight, to_sun: DVec3) {
        let ([mut eye, mut sun], camera) = (self.places(), flight.camera(1.0));
        (eye.isometry.translation.vector, eye.isometry.rotation) = (camera.position, camera.orientation);
        // Each placing rounds, which would add up in whatever hangs under a node that has not moved.
        if (sun.isometry.translation.vector - to_sun * SUN_DISTANCE).norm() > 1.0 {
            sun.isometry.translation.vector = to_sun * SUN_DISTANCE;
            self.scene.place(self.sun, self.planet, sun);
        }
        // A sun that hangs under the camera moves now, which the next `load` must notice.
        let [_, sun] = self.places();
        self.scene.place(self.camera, self.planet, eye);
        self.stored = [self.places()[0], sun];
    }
}

#[test]
fn the_camera_rides_with_the_planet_until_it_is_taken_off() {
    let world = World::new(None, 0);
    let (mut flight, mut to_sun) = (Flight::new(&world, DVec3::x(), 1e5, [30.0, -20.0]), DVec3::x());
    let mut nodes = Nodes::new();
    for (parent, longitudes) in [(nodes.planet, [0.0, -10.0]), (SceneGraph::ROOT, [-10.0, -20.0])] {
        nodes.store(&flight, to_sun);
        nodes.scene.reparent(nodes.camera, parent).unwrap();
        nodes.load(10_f64.to_radians(), &world, &mut flight, &mut to_sun);
        let found = [coordinates(flight.up())[1], coordinates(to_sun)[1], flight.look()[0], flight.look()[1]];
        let expected = [longitudes[0], longitudes[1], 30.0, -20.0];
        assert!(found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 1e-6), "{found:?}");
    }
}
