//! What is on show: the hall, the gallery, the robot, or a user's model in the robot's place.

use std::path::Path;

use anyhow::Result;
use groundup_common::app::Frame;
use groundup_common::camera::{Camera, View};
use groundup_common::gl::{Buffer, Gpu};
use groundup_common::graph::Graph;
use groundup_common::math::{DVec3, Vec3};
use groundup_common::orbit::Orbit;
use groundup_deferred::lights::Light;
use groundup_deferred::model::{Model, UpAxis};
use groundup_deferred::{Area, GBuffer, MappedPart, Maps, Part, corners};

use super::gallery::Gallery;
use super::hall::Hall;
use super::robot::{self, Robot};
use super::shading_models::ShadingModel;
use super::{gallery_lights, hall_lights, studio_lights};

/// The point that the camera orbits in the hall, and its distance from there, in metres.
const HALL_TARGET: DVec3 = DVec3::new(0.3, 3.5, -12.5);
const HALL_DISTANCE: f64 = 11.5;
/// The same in the gallery.
const GALLERY_TARGET: DVec3 = DVec3::new(0.0, 0.98, 0.0);
const GALLERY_DISTANCE: f64 = 4.2;
/// The camera's distance in the studio, in radii of what is on show.
const STUDIO_DISTANCE: f64 = 2.55;
/// The camera's heading and pitch, in radians.
const HALL_LOOK: [f64; 2] = [-0.13, 0.14];
const GALLERY_LOOK: [f64; 2] = [0.0, -0.05];
const STUDIO_LOOK: [f64; 2] = [-0.45, -0.16];
/// Linear light.
const HALL_AMBIENT: Vec3 = Vec3::new(0.012, 0.014, 0.024);
const GALLERY_AMBIENT: Vec3 = Vec3::new(0.05, 0.055, 0.07);
const STUDIO_AMBIENT: Vec3 = Vec3::new(0.1, 0.11, 0.13);

/// Where the camera is.
#[derive(Clone, Copy, PartialEq)]
pub enum Scene {
    Hall,
    /// The vases that show the shading models.
    Gallery,
    /// The robot or a user's model, before a plain backdrop.
    Studio,
}

/// The scenes. Each is built when it is first drawn.
pub struct Stage {
    pub scene: Scene,
    hall: Option<Hall>,
    gallery: Option<Gallery>,
    robot: Option<Robot>,
    /// Which way is up in users' models, if not as their format has it.
    pub model_up: Option<UpAxis>,
    /// A user's model.
    model: Option<Vec<MappedPart>>,
    /// The ids of its materials that are not Blinn-Phong.
    model_shading: Vec<(u32, ShadingModel)>,
    /// Points whose convex hull holds the robot or the model.
    hull: Vec<Vec3>,
    seed: u32,
    /// The triangles of the last frame, without the lamps.
    pub triangles: usize,
}

impl Stage {
    /// `seed` scatters the hall's lights.
    pub fn new(scene: Scene, seed: u32) -> Self {
        Self {
            scene,
            hall: None,
            gallery: None,
            robot: None,
            model_up: None,
            model: None,
            model_shading: Vec::new(),
            hull: corners(-robot::HALF_SIZE, robot::HALF_SIZE).collect(),
            seed,
            triangles: 0,
        }
    }

    /// Puts a user's model in the studio, and goes there. On an error nothing changes.
    pub fn load(&mut self, gpu: &Gpu, path: &Path) -> Result<()> {
        let model = Model::load_with_up(path, self.model_up)?;
        let parts = model.upload_mapped(gpu);
        gpu.check()?;
        let unlit = parts.iter().filter(|mapped| mapped.is_unlit);
        self.model_shading = unlit.map(|mapped| (mapped.part.material.id, ShadingModel::Lambert)).collect();
        self.model = Some(parts);
        self.hull = model.hull();
        self.scene = Scene::Studio;
        Ok(())
    }

    /// The camera that frames the scene.
    pub fn orbit(&self) -> Orbit {
        match self.scene {
            Scene::Hall => Orbit::new(HALL_TARGET, HALL_DISTANCE, HALL_LOOK),
            Scene::Gallery => Orbit::new(GALLERY_TARGET, GALLERY_DISTANCE, GALLERY_LOOK),
            Scene::Studio => {
                let radius = self.hull.iter().map(Vec3::norm).fold(0.0, f32::max);
                Orbit::new(DVec3::zeros(), STUDIO_DISTANCE * f64::from(radius), STUDIO_LOOK)
            }
        }
    }

    /// The orbit's camera, kept inside the hall.
    pub fn camera(&self, orbit: &Orbit) -> Camera {
        let mut camera = orbit.camera();
        if self.scene == Scene::Hall {
            camera.position = Hall::confine(camera.position);
        }
        camera
    }

    /// The light that comes from all around.
    pub fn ambient(&self) -> Vec3 {
        match self.scene {
            Scene::Hall => HALL_AMBIENT,
            Scene::Gallery => GALLERY_AMBIENT,
            Scene::Studio => STUDIO_AMBIENT,
        }
    }

    /// The shading models of the scene that was last drawn, by material id. Those not listed are Blinn-Phong.
    pub fn shading_models(&self) -> &[(u32, ShadingModel)] {
        match (self.scene, &self.gallery) {
            (Scene::Gallery, Some(gallery)) => &gallery.models,
            (Scene::Studio, _) => &self.model_shading,
            _ => &[],
        }
    }

    /// Whether a user's model is on show, and has a part whose maps pass this test.
    pub fn shows_maps(&self, test: impl Fn(&Maps) -> bool) -> bool {
        self.scene == Scene::Studio && self.model.iter().flatten().any(|mapped| test(&mapped.maps))
    }

    /// Uploads `count` lights, where they are at `time` seconds.
    pub fn lights(&self, graph: &mut Graph, camera: &Camera, count: u32, time: f64) -> Buffer<Light> {
        let lights = match self.scene {
            Scene::Hall => hall_lights::at_time(count, self.seed, time, camera.position.cast()),
            Scene::Gallery => gallery_lights::at_time(count, time, camera.position.cast()),
            Scene::Studio => studio_lights::at_time(count, time, camera),
        };
        let buffer = graph.buffer("lights", lights.len());
        graph.upload(&buffer, &lights);
        buffer
    }

    /// The geometry pass: draws the scene into a new G-buffer.
    pub fn draw(
        &mut self,
        graph: &mut Graph,
        camera: &Camera,
        view: &View,
        lights: &Buffer<Light>,
        frame: &Frame,
    ) -> GBuffer {
        let mut gbuffer = GBuffer::new(graph, view, camera.position.cast());
        let without_maps = |parts: &[Part]| parts.iter().cloned().map(MappedPart::from).collect::<Vec<_>>();
        let parts: &[MappedPart] = match (self.scene, &self.model) {
            (Scene::Hall, _) => {
                let hall = self.hall.get_or_insert_with(|| Hall::new(graph.gpu()));
                hall.textures.paint(graph, frame);
                gbuffer.draw_lamps(graph, &hall.lamp(lights.length()), lights);
                &without_maps(&hall.parts)
            }
            (Scene::Gallery, _) => {
                let gallery = self.gallery.get_or_insert_with(|| Gallery::new(graph.gpu()));
                gallery.paint(graph, frame);
                &gallery.parts
            }
            (Scene::Studio, Some(model)) => model,
            (Scene::Studio, None) => {
                let robot = self.robot.get_or_insert_with(|| Robot::new(graph.gpu()));
                &without_maps(&robot.parts(frame.time))
            }
        };
        for mapped in parts {
            gbuffer.draw_mapped(graph, mapped, frame.wireframe);
        }
        self.triangles = parts.iter().map(|mapped| mapped.part.mesh.triangles()).sum();
        gbuffer
    }

    /// The part of the picture that the scene may cover.
    pub fn area(&self, camera: &Camera, view: &View) -> Area {
        match self.scene {
            Scene::Hall | Scene::Gallery => Area::whole(view.pixels()),
            Scene::Studio => Area::covering(view, self.hull.iter().map(|point| point - camera.position.cast())),
        }
    }
}
