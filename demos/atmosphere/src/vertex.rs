//! Method 1, after Nishita et al. (1993) and O'Neil (2004): the CPU colours the vertices of a sphere that is seen
//! from inside, a few of them each frame, and the GPU interpolates. A second sphere does the same for the ground.

use std::f32::consts::{PI, TAU};

use groundup_common::block;
use groundup_common::gl::{Buffer, Cull, Format, Gpu};
use groundup_common::graph::Graph;
use groundup_common::math::Vec3;
use groundup_common::mesh::grid_indices;

use crate::ray::Ray;
use crate::{OpticalLengths, Rays, Scene};

const STEPS: u32 = 10;

block! {
    struct Vertex {
        position: Vec3,
        scattered: Vec3,
        transmittance: Vec3,
        ground_light: Vec3,
    }
}

/// The two spheres, with the colours that they have been given so far.
pub struct Spheres {
    segments: u32,
    /// The sky's, then the ground's.
    vertices: Vec<Vertex>,
    buffer: Buffer<Vertex>,
    indices: Buffer<u32>,
    /// The next vertex to colour.
    cursor: usize,
    scene: Option<Scene>,
    /// How many vertices have colours from before the scene last changed.
    stale: usize,
}

impl Spheres {
    /// Spheres of `segments` rings of `segments` squares each.
    pub fn new(gpu: &Gpu, segments: u32) -> Self {
        let (count, sphere) = ((segments + 1).pow(2), grid_indices(segments, segments));
        let indices: Vec<u32> =
            [0, count].iter().flat_map(|first| sphere.iter().map(move |index| first + index)).collect();
        let vertices = vec![Vertex::default(); 2 * count as usize];
        let (buffer, indices) =
            (Buffer::new(gpu, "sphere vertices", &vertices), Buffer::new(gpu, "sphere indices", &indices));
        Self { segments, stale: vertices.len(), vertices, buffer, indices, cursor: 0, scene: None }
    }

    /// The number that they were made with.
    pub fn segments(&self) -> u32 {
        self.segments
    }

    /// Whether every vertex has the colour of the present scene.
    pub fn is_current(&self) -> bool {
        self.stale == 0
    }

    /// Colours the next `budget` vertices, and draws.
    pub fn render(
        &mut self,
        graph: &mut Graph,
        scene: &Scene,
        table: &OpticalLengths,
        budget: u32,
        wireframe: bool,
    ) -> Rays {
        if self.scene.replace(*scene).is_none_or(|last| (last.air, last.sky) != (scene.air, scene.sky)) {
            self.stale = self.vertices.len();
        }
        // As in the original, the work goes on whether or not anything has changed.
        for _ in 0..self.vertices.len().min(budget as usize) {
            self.vertices[self.cursor] = self.vertex(self.cursor as u32, scene, table);
            self.cursor = (self.cursor + 1) % self.vertices.len();
        }
        self.stale = self.stale.saturating_sub(budget as usize);
        graph.upload(&self.buffer, &self.vertices);

        let (rays, half) =
            (Rays::new(graph, "vertex", Format::Rgba16F, scene.view.pixels()), self.indices.length() as u32 / 2);
        for (range, cull) in [(0..half, Cull::Front), (half..2 * half, Cull::Back)] {
            let pass =
                rays.0.iter().fold(graph.raster("atmosphere/vertex.vert", "atmosphere/vertex.frag"), |pass, target| {
                    pass.target(target)
                });
            (if cull == Cull::Front { pass.clear() } else { pass })
                .uniforms(&scene.view)
                .set("altitude", scene.sky.altitude())
                .cull(cull)
                .wireframe(wireframe)
                .vertices(&self.buffer)
                .indices(&self.indices)
                .draw(range);
        }
        rays
    }

    fn vertex(&self, index: u32, scene: &Scene, table: &OpticalLengths) -> Vertex {
        let (air, side) = (&scene.air, self.segments + 1);
        let (grounded, ring, spoke) = (index >= side * side, index / side % side, index % side);
        // Rings crowd around the observer, on the ground most of all.
        let from_top = PI * (ring as f32 / self.segments as f32).powi(if grounded { 5 } else { 2 });
        let around = TAU * (spoke % self.segments) as f32 / self.segments as f32;
        let height = if grounded { 0.0 } else { air.thickness };
        let (out, drop) = (from_top.sin(), 2.0 * (from_top / 2.0).sin().powi(2));
        let position =
            (air.radius + height) * Vec3::new(out * around.cos(), -drop, out * around.sin()) + Vec3::y() * height;

        // A sky vertex behind the planet takes the horizon's colour, so that no darkness bleeds over the edge.
        let altitude = scene.sky.altitude();
        let mu = (position - Vec3::y() * altitude).try_normalize(0.0).map_or(1.0, |direction| direction.y);
        let mu = if grounded { mu.min(air.horizon_mu(altitude)) } else { mu.max(air.horizon_mu(altitude)) };
        let sine = (1.0 - mu * mu).max(0.0).sqrt();
        let direction = Vec3::new(sine * around.cos(), mu, sine * around.sin());
        Vertex { position, ..scatter(scene, table, direction, Ray::new(air, altitude, mu, grounded)) }
    }
}

/// Single scattering along one ray, summed over the suns. The twin of `shaders/atmosphere/single.glsl`.
fn scatter(&Scene { air, sky, .. }: &Scene, table: &OpticalLengths, direction: Vec3, ray: Ray) -> Vertex {
    let up_at = |t: f32| (Vec3::y() * (air.radius + sky.altitude()) + direction * (ray.entry + t)).normalize();
    let mut vertex = Vertex { transmittance: Vec3::repeat(1.0), ..Vertex::default() };
    for (t, length) in ray.steps(STEPS) {
        let (altitude, up) = (ray.altitude_at(t), up_at(t));
        let density = air.densities(altitude);
        let depth = air.extinction(density) * length;
        let seen = vertex
            .transmittance
            .zip_map(&depth, |clear, depth| clear * length * -(-depth).exp_m1().min(-1e-9) / depth.max(1e-9));
        for sun in sky.suns() {
            let [rayleigh, mie] = air.phased_scattering(direction.dot(&sun.direction));
            let light = table.sunlight(&air, altitude, up.dot(&sun.direction)).component_mul(&sun.illuminance);
            vertex.scattered += (rayleigh * density.x + mie * density.y).component_mul(&light).component_mul(&seen);
        }
        vertex.transmittance.component_mul_assign(&depth.map(|depth| (-depth).exp()));
    }
    for sun in sky.suns() {
        let mu = up_at(ray.span).dot(&sun.direction);
        vertex.ground_light += table.sunlight(&air, 0.0, mu).component_mul(&sun.illuminance) * mu.max(0.0);
    }
    vertex
}
