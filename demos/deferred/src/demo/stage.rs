//! What is on show: the hall, the robot, or a user's model in the robot's place.

use std::path::Path;

use anyhow::Result;
use groundup_common::app::Frame;
use groundup_common::camera::{Camera, View};
use groundup_common::gl::{Buffer, Gpu};
use groundup_common::graph::Graph;
use groundup_common::math::{DVec3, Mat4, Vec3};
use groundup_common::orbit::Orbit;
use groundup_deferred::lights::Light;
use groundup_deferred::model::Model;
use groundup_deferred::{Area, GBuffer, Part, corners};

use super::hall::{self, Hall};
use super::robot::{self, Robot};

#[derive(Clone, Copy, PartialEq)]
pub enum Scene {
    Hall,
    Studio,
}

pub struct Stage {
    pub scene: Scene,
    hall: Option<Hall>,
    robot: Option<Robot>,
    model: Option<Vec<Part>>,
    /// Points whose convex hull holds the robot or the model.
    hull: Vec<Vec3>,
    seed: u32,
    /// Of the last frame, without the lamps.
    pub triangles: usize,
}

impl Stage {
    pub fn new(scene: Scene, seed: u32) -> Self {
        Self {
            scene,
            hall: None,
            robot: None,
            model: None,
            hull: corners(-robot::HALF_SIZE, robot::HALF_SIZE).collect(),
            seed,
            triangles: 0,
        }
    }

    pub fn load(&mut self, gpu: &Gpu, path: &Path) -> Result<()> {
        let model = Model::load(path)?;
        let parts = model.upload(gpu);
        gpu.check()?;
        (self.model, self.hull, self.scene) = (Some(parts), model.hull(), Scene::Studio);
        Ok(())
    }

    /// The camera that frames the scene.
    pub fn orbit(&self) -> Orbit {
        match self.scene {
            Scene::Hall => Orbit::new(DVec3::new(0.3, 3.5, -12.5), 11.5, [-0.13, 0.14]),
            Scene::Studio => Orbit::new(
                DVec3::zeros(),
                2.55 * f64::from(self.hull.iter().map(Vec3::norm).fold(0.0, f32::max)),
                [-0.45, -0.16],
            ),
        }
    }

    pub fn camera(&self, orbit: &Orbit) -> Camera {
        let camera = orbit.camera();
        if self.scene == Scene::Hall { Camera { position: Hall::confine(camera.position), ..camera } } else { camera }
    }

    pub fn ambient(&self) -> Vec3 {
        if self.scene == Scene::Hall { Vec3::new(0.012, 0.014, 0.024) } else { Vec3::new(0.1, 0.11, 0.13) }
    }

    /// Draws the scene into a G-buffer, and returns that with this frame's lights.
    pub fn draw(
        &mut self,
        graph: &mut Graph,
        camera: &Camera,
        view: &View,
        light_count: u32,
        frame: &Frame,
    ) -> (GBuffer, Buffer<Light>) {
        let eye = camera.position.cast();
        let (mut gbuffer, lights) = (GBuffer::new(graph, view, eye), graph.buffer("lights", light_count as usize));
        let posed;
        let parts = if self.scene == Scene::Hall {
            let hall = self.hall.get_or_insert_with(|| Hall::new(graph.gpu()));
            hall.paint(graph, frame.is_opening);
            graph.upload(&lights, &hall::lights(light_count, self.seed, frame.time, eye));
            hall.lamp.placement = Mat4::new_scaling(0.3 / (light_count as f32 + 16.0).powf(0.42));
            gbuffer.draw_lamps(graph, &hall.lamp, &lights);
            &hall.parts
        } else {
            graph.upload(&lights, &robot::lights(light_count, frame.time, camera));
            match &self.model {
                Some(parts) => parts,
                None => {
                    posed = self.robot.get_or_insert_with(|| Robot::new(graph.gpu())).parts(frame.time);
                    &posed
                }
            }
        };
        parts.iter().for_each(|part| gbuffer.draw(graph, part, frame.wireframe));
        self.triangles = parts.iter().map(|part| part.mesh.triangles()).sum();
        (gbuffer, lights)
    }

    /// The part of the picture that the scene may cover.
    pub fn area(&self, camera: &Camera, view: &View) -> Area {
        match self.scene {
            Scene::Hall => Area::whole(view.pixels()),
            Scene::Studio => Area::covering(view, self.hull.iter().map(|point| point - camera.position.cast())),
        }
    }
}
