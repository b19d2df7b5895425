//! Meshes from formulas.

use std::f32::consts::{PI, TAU};

use groundup_common::gl::Gpu;
use groundup_common::math::{Vec2, Vec3};
use groundup_common::mesh::grid_indices;
use groundup_deferred::{Mesh, Vertex};

/// Triangles that are being gathered into one mesh.
#[derive(Default)]
pub struct Shapes {
    vertices: Vec<Vertex>,
    indices: Vec<u32>,
}

impl Shapes {
    /// Adds the smooth surface that `point` sweeps as its two arguments run from 0 to 1, in this many steps each.
    /// `point` also gives the texture's coordinates.
    pub fn textured(&mut self, [columns, rows]: [u32; 2], point: impl Fn(f32, f32) -> (Vec3, Vec2)) -> &mut Self {
        const STEP: f32 = 2e-3;
        let first = self.vertices.len() as u32;
        self.indices.extend(grid_indices(columns, rows).into_iter().map(|index| first + index));
        for (column, row) in (0..=rows).flat_map(|row| (0..=columns).map(move |column| (column, row))) {
            let (u, v) = (column as f32 / columns as f32, row as f32 / rows as f32);
            // A little inside the edge, since a surface may end in a point that has no normal.
            let [s, t] = [u, v].map(|share| share.clamp(2.0 * STEP, 1.0 - 2.0 * STEP));
            let normal =
                (point(s + STEP, t).0 - point(s - STEP, t).0).cross(&(point(s, t + STEP).0 - point(s, t - STEP).0));
            let (vertex, uv) = point(u, v);
            self.vertices.push(Vertex {
                vertex,
                normal: normal.try_normalize(0.0).unwrap_or(Vec3::y()),
                tint: Vec3::repeat(1.0),
                uv,
            });
        }
        self
    }

    pub fn surface(&mut self, steps: [u32; 2], point: impl Fn(f32, f32) -> Vec3) -> &mut Self {
        self.textured(steps, |u, v| (point(u, v), Vec2::zeros()))
    }

    /// Turns a line of `[radius, height]` points about the upright through `foot`, with a crease at each point.
    pub fn lathe(&mut self, foot: Vec3, segments: u32, profile: &[[f32; 2]]) -> &mut Self {
        for pair in profile.windows(2) {
            self.surface([segments, 1], |u, v| {
                let at = Vec2::from(pair[0]).lerp(&pair[1].into(), v);
                foot + around(u) * at.x + Vec3::y() * at.y
            });
        }
        self
    }

    /// An ellipsoid if `squareness` is 2, and ever closer to a box above that.
    pub fn blob(&mut self, centre: Vec3, radii: Vec3, squareness: f32, segments: u32) -> &mut Self {
        self.surface([segments, segments / 2], |u, v| {
            let direction = around(u) * (PI * v).sin() - Vec3::y() * (PI * v).cos();
            centre
                + direction.component_mul(&radii)
                    / direction.map(|axis| axis.abs().powf(squareness)).sum().powf(1.0 / squareness)
        })
    }

    /// A tube of radius `thickness` along an arc of `turns`, which starts at `centre + first` and heads for `second`.
    pub fn arc(&mut self, centre: Vec3, [first, second]: [Vec3; 2], turns: f32, thickness: f32) -> &mut Self {
        let side = first.cross(&second).normalize();
        self.surface([(40.0 * turns) as u32, 8], |u, v| {
            let out = first * (TAU * turns * u).cos() + second * (TAU * turns * u).sin();
            centre + out + (out.normalize() * (TAU * v).cos() + side * (TAU * v).sin()) * thickness
        })
    }

    pub fn mesh(&self, gpu: &Gpu) -> Mesh {
        Mesh::new(gpu, &self.vertices, &self.indices)
    }
}

/// The level direction this many turns around.
pub fn around(turns: f32) -> Vec3 {
    Vec3::new((TAU * turns).cos(), 0.0, -(TAU * turns).sin())
}
