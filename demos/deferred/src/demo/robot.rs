//! A jointed robot, walking on the spot, and the studio lights for it and for users' models.

use std::f64::consts::TAU;

use groundup_common::camera::Camera;
use groundup_common::gl::Gpu;
use groundup_common::math::{Mat4, Vec3};
use groundup_deferred::lights::Light;
use groundup_deferred::{Material, Mesh, Part};

use super::shapes::{Shapes, around};

/// Half of the width, height and depth of the space that it moves in, which is centred on the origin.
pub const HALF_SIZE: Vec3 = Vec3::new(0.62, 1.05, 0.62);
const STRIDE_SECONDS: f64 = 2.4;

pub struct Robot {
    ball: Mesh,
    block: Mesh,
    disc: Mesh,
}

impl Robot {
    pub fn new(gpu: &Gpu) -> Self {
        let blob = |squareness| Shapes::default().blob(Vec3::zeros(), Vec3::repeat(1.0), squareness, 32).mesh(gpu);
        let disc = Shapes::default()
            .lathe(Vec3::zeros(), 48, &[[0.0, -1.0], [1.0, -1.0], [1.0, 0.6], [0.95, 1.0], [0.0, 1.0]])
            .mesh(gpu);
        Self { ball: blob(2.0), block: blob(4.5), disc }
    }

    /// Each joint's frame is its parent's, moved and then turned. The robot faces +z.
    pub fn parts(&self, time: f64) -> Vec<Part> {
        let (paint, shell) =
            (Material::new(0, [0.8, 0.22, 0.03], 0.0, 120.0), Material::new(1, [0.72, 0.72, 0.7], 0.0, 70.0));
        let (steel, dark) =
            (Material::new(2, [0.4, 0.42, 0.46], 1.0, 40.0), Material::new(3, [0.02, 0.024, 0.03], 0.0, 300.0));
        let lit = Material { glow: 3.0, ..Material::new(4, [0.15, 0.7, 1.0], 0.0, 20.0) };
        let mut parts = Vec::new();
        let mut add = |mesh: &Mesh, material, frame: Mat4, centre: [f32; 3], radii: [f32; 3]| {
            let placement = frame * Mat4::new_translation(&centre.into()) * Mat4::new_nonuniform_scaling(&radii.into());
            parts.push(Part { placement, ..Part::new(mesh.clone(), material) });
        };
        let joint = |parent: Mat4, at: [f32; 3], turn: Vec3| {
            parent * Mat4::new_translation(&at.into()) * Mat4::new_rotation(turn)
        };
        let (swing, lift) = ((time / STRIDE_SECONDS + 0.15).fract() * TAU).sin_cos();
        let (swing, lift) = (swing as f32, lift as f32);

        add(
            &self.disc,
            Material::new(5, [0.1, 0.11, 0.13], 0.0, 60.0),
            Mat4::identity(),
            [0.0, -1.01, 0.0],
            [0.6, 0.035, 0.6],
        );
        let hips = joint(Mat4::identity(), [0.0, -0.13 - 0.03 * swing * swing, 0.0], Vec3::y() * 0.08 * swing);
        let chest = joint(hips, [0.0, 0.12, 0.0], Vec3::y() * -0.2 * swing);
        let head = joint(chest, [0.0, 0.55, 0.0], Vec3::new(0.0, 0.25 * swing, 0.06));
        add(&self.block, paint, hips, [0.0; 3], [0.19, 0.08, 0.13]);
        add(&self.disc, steel, hips, [0.0, 0.12, 0.0], [0.11, 0.08, 0.1]);
        add(&self.block, shell, chest, [0.0, 0.27, 0.0], [0.26, 0.23, 0.17]);
        add(&self.block, dark, chest, [0.0, 0.3, 0.15], [0.14, 0.1, 0.035]);
        add(&self.ball, lit, chest, [0.0, 0.3, 0.18], [0.045, 0.045, 0.015]);
        add(&self.disc, steel, head, [0.0; 3], [0.06, 0.07, 0.06]);
        add(&self.block, shell, head, [0.0, 0.18, 0.0], [0.2, 0.15, 0.16]);
        add(&self.block, dark, head, [0.0, 0.18, 0.11], [0.16, 0.09, 0.07]);
        add(&self.disc, steel, head, [0.09, 0.39, 0.0], [0.005, 0.08, 0.005]);
        add(&self.ball, paint, head, [0.09, 0.47, 0.0], [0.022; 3]);
        for side in [-1.0, 1.0] {
            add(&self.ball, lit, head, [0.07 * side, 0.185, 0.175], [0.027, 0.036, 0.012]);
            add(&self.ball, paint, head, [0.2 * side, 0.18, 0.0], [0.035, 0.075, 0.075]);

            let shoulder = joint(chest, [0.32 * side, 0.4, 0.0], Vec3::new(0.55 * swing * side, 0.0, 0.14 * side));
            let elbow = joint(shoulder, [0.0, -0.3, 0.0], Vec3::x() * (0.25 * swing * side - 0.7));
            let hip = joint(hips, [0.125 * side, -0.07, 0.0], Vec3::x() * (-0.38 * swing * side - 0.08));
            let knee = joint(hip, [0.0, -0.36, 0.0], Vec3::x() * (0.15 + 0.6 * (lift * side).max(0.0)));
            let ankle = joint(knee, [0.0, -0.33, 0.0], Vec3::x() * (0.3 * swing * side - 0.07));
            for (frame, length, girth) in
                [(shoulder, 0.3, 0.055), (elbow, 0.28, 0.065), (hip, 0.36, 0.075), (knee, 0.33, 0.085)]
            {
                add(&self.ball, steel, frame, [0.0; 3], [0.9 * girth; 3]);
                add(&self.block, shell, frame, [0.0, -0.52 * length, 0.0], [girth, 0.38 * length, girth]);
            }
            add(&self.ball, paint, shoulder, [0.0; 3], [0.095; 3]);
            add(&self.block, paint, ankle, [0.0, -0.025, 0.05], [0.085, 0.045, 0.15]);
            for finger in [-0.035, 0.0, 0.035] {
                add(&self.ball, steel, elbow, [0.0, -0.3, finger], [0.025, 0.07, 0.018]);
            }
        }
        parts
    }
}

/// A warm key light and a cool fill on the camera's side of the origin. Any further lights circle it.
pub fn lights(count: u32, time: f64, camera: &Camera) -> Vec<Light> {
    let eye = camera.position.cast::<f32>();
    let beside_camera = |offset: Vec3| camera.orientation.cast() * offset - eye;
    let studio = [
        Light::new(beside_camera(Vec3::new(-2.6, 2.8, 3.6)), 40.0, Vec3::new(26.0, 22.5, 18.0)),
        Light::new(beside_camera(Vec3::new(3.8, -0.2, 1.8)), 40.0, Vec3::new(3.0, 5.0, 9.0)),
    ];
    let circling = (2..count).map(|index| {
        let turns = (f64::from(index) * 0.618_034 + time / 20.0).fract() as f32;
        let position = around(turns) * 1.6 + Vec3::y() * (2.0 * index as f32 / count as f32 - 1.0);
        let color = Vec3::new(0.0, 1.0, 2.0).map(|third| around(turns + third / 3.0).x.max(0.02));
        Light::new(position - eye, 4.0, color * 2.0 / count as f32)
    });
    studio.into_iter().chain(circling).take(count as usize).collect()
}
