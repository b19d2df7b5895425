//! The hall: a vaulted nave between two aisles, with lights adrift in it. It runs north, along −z, from the origin.

use std::f32::consts::{PI, TAU};

use groundup_common::gl::{Format, Gpu, Texture, TextureSpec};
use groundup_common::graph::Graph;
use groundup_common::math::{DVec3, Vec2, Vec3};
use groundup_common::random::Random;
use groundup_deferred::lights::Light;
use groundup_deferred::{Material, Part};

use super::shapes::{Shapes, around};

const BAYS: u32 = 6;
const BAY: f32 = 5.0;
const LENGTH: f32 = BAYS as f32 * BAY;
/// From the centre line to the columns, and to the outer walls.
const NAVE: f32 = 4.5;
const WALL: f32 = 8.0;
/// The heights at which the arcade's arches and the vault spring.
const CAPITAL: f32 = 5.0;
const CORNICE: f32 = 8.2;
const ARCH_RADIUS: f32 = 2.05;
/// Metres across one tile of masonry, and of floor.
const MASONRY_TILE: f32 = 4.0;
const FLOOR_TILE: f32 = 5.0;

pub struct Hall {
    pub parts: Vec<Part>,
    pub lamp: Part,
    patterns: [Texture; 3],
}

#[derive(Default)]
struct Materials {
    marble: Shapes,
    trim: Shapes,
    gold: Shapes,
    floor: Shapes,
    masonry: Shapes,
    vault: Shapes,
    glass: Shapes,
}

impl Hall {
    pub fn new(gpu: &Gpu) -> Self {
        let mut shapes = Materials::default();
        for bay in 0..=BAYS {
            shapes.bay(-BAY * bay as f32, bay < BAYS);
        }
        shapes.shell();
        shapes.orrery(Vec3::new(0.0, 0.0, -3.5 * BAY));

        let spec = TextureSpec::new(Format::Srgba8, [512; 2]).mipmapped();
        let patterns = ["floor", "masonry", "glass"].map(|name| Texture::new(gpu, name, spec));
        let [floor, masonry, glass] = patterns.each_ref().map(Some);
        // Things in front come first, so that the depth test spares the shader what they hide.
        let parts = [
            (shapes.marble, Material::new(0, [0.3, 0.33, 0.31], 0.0, 90.0), None),
            (shapes.trim, Material::new(1, [0.6, 0.55, 0.46], 0.0, 12.0), None),
            (shapes.gold, Material::new(2, [0.9, 0.62, 0.22], 1.0, 60.0), None),
            (shapes.glass, Material { glow: 0.55, ..Material::new(3, [1.0; 3], 0.0, 4.0) }, glass),
            (shapes.floor, Material { diffuse: 0.7, ..Material::new(4, [1.0; 3], 0.15, 220.0) }, floor),
            (shapes.vault, Material::new(5, [0.16, 0.24, 0.45], 0.0, 8.0), None),
            (shapes.masonry, Material::new(6, [1.0; 3], 0.0, 6.0), masonry),
        ]
        .map(|(shapes, material, texture)| Part { texture: texture.cloned(), ..Part::new(shapes.mesh(gpu), material) });
        let ball = Shapes::default().blob(Vec3::zeros(), Vec3::repeat(1.0), 2.0, 10).mesh(gpu);
        let glowing = Material { glow: 2.6, diffuse: 0.0, ..Material::new(7, [1.0; 3], 0.0, 1.0) };
        Self { parts: parts.into(), lamp: Part::new(ball, glowing), patterns }
    }

    /// Keeps a camera between the walls.
    pub fn confine(position: DVec3) -> DVec3 {
        let (low, high) = (Vec3::new(0.4 - WALL, 0.3, 0.4 - LENGTH), Vec3::new(WALL - 0.4, CORNICE - 0.8, -0.4));
        position.sup(&low.cast()).inf(&high.cast())
    }

    /// Records the passes that paint the textures, which run once. For an opening frame they are plain.
    pub fn paint(&self, graph: &mut Graph, is_opening: bool) {
        for (pattern, texture) in (0..).zip(&self.patterns) {
            graph
                .fullscreen("deferred/pattern.frag")
                .define("PATTERN", if is_opening { -1 } else { pattern })
                .cached()
                .write(texture);
        }
    }
}

impl Materials {
    /// The columns at `z`, and if `has_span` what lies between them and the next.
    fn bay(&mut self, z: f32, has_span: bool) {
        let middle = z - BAY / 2.0;
        self.trim.arc(Vec3::new(0.0, CORNICE, z), [Vec3::x() * (NAVE - 0.45), Vec3::y() * (NAVE - 0.45)], 0.5, 0.26);
        for side in [-1.0, 1.0] {
            let foot = Vec3::new(side * NAVE, 0.0, z);
            self.trim.lathe(foot, 20, &[[0.72, 0.0], [0.72, 0.35], [0.62, 0.42], [0.62, 0.55], [0.46, 0.7]]);
            self.marble.surface([24, 4], |u, v| {
                foot + around(u) * (0.46 - 0.07 * v * v) + Vec3::y() * (0.7 + v * (CAPITAL - 1.4))
            });
            self.gold.lathe(
                foot + Vec3::y() * (CAPITAL - 0.75),
                20,
                &[[0.39, 0.0], [0.47, 0.06], [0.41, 0.14], [0.48, 0.36], [0.68, 0.55]],
            );
            self.trim.lathe(
                foot + Vec3::y() * (CAPITAL - 0.2),
                20,
                &[[0.3, 0.0], [0.74, 0.0], [0.74, 0.2], [0.0, 0.2]],
            );
            self.trim.lathe(foot + Vec3::new(-side * 0.45, CAPITAL, 0.0), 10, &[[0.2, 0.0], [0.2, CORNICE - CAPITAL]]);
            if !has_span {
                continue;
            }
            let arch =
                |u: f32| Vec2::new(middle + ARCH_RADIUS * (PI * u).cos(), CAPITAL + ARCH_RADIUS * (PI * u).sin());
            let inner = side * (NAVE - 0.4);
            self.masonry.textured([20, 1], |u, v| {
                let at = arch(u).lerp(&Vec2::new(z - BAY * u, CORNICE), v);
                (Vec3::new(inner, at.y, at.x), at / MASONRY_TILE)
            });
            for end in [0.0, 1.0] {
                self.masonry.textured([1, 1], |u, v| {
                    let edge = Vec2::new(z - BAY * end, CAPITAL + v * (CORNICE - CAPITAL));
                    let at = edge.lerp(&arch(end).lerp(&Vec2::new(edge.x, CORNICE), v), u * 0.999 + 0.001);
                    (Vec3::new(inner, at.y, at.x), at / MASONRY_TILE)
                });
            }
            self.trim.surface([20, 1], |u, v| Vec3::new(inner + side * 0.8 * v, arch(u).y, arch(u).x));
            self.trim.arc(
                Vec3::new(inner, CAPITAL, middle),
                [Vec3::z() * (ARCH_RADIUS + 0.1), Vec3::y() * (ARCH_RADIUS + 0.1)],
                0.5,
                0.13,
            );
            let diagonal = Vec3::new(NAVE - 0.45, 0.0, side * BAY / 2.0);
            self.gold.arc(Vec3::new(0.0, CORNICE, middle), [diagonal, Vec3::y() * (NAVE - 0.45)], 0.5, 0.06);
            self.window(Vec3::new(side * (WALL - 0.05), 4.2, middle), Vec3::z() * 1.1);
        }
    }

    /// A round window whose level radius is `across`.
    fn window(&mut self, centre: Vec3, across: Vec3) {
        let up = Vec3::y() * across.norm();
        self.glass.textured([48, 4], |u, v| {
            (centre + (across * (TAU * u).cos() + up * (TAU * u).sin()) * v, Vec2::new(u, v))
        });
        self.trim.arc(centre, [across, up], 1.0, 0.07 * across.norm() + 0.04);
    }

    /// The floor, the walls and the roofs.
    fn shell(&mut self) {
        self.floor.textured([1, 1], |u, v| {
            let at = Vec2::new(WALL * (2.0 * u - 1.0), -LENGTH * v);
            (Vec3::new(at.x, 0.0, at.y), at / FLOOR_TILE)
        });
        self.vault.surface([32, 1], |u, v| {
            Vec3::new((NAVE - 0.4) * (PI * u).cos(), CORNICE + (NAVE - 0.4) * (PI * u).sin(), -LENGTH * v)
        });
        for side in [-1.0, 1.0] {
            self.trim.surface([8, 1], |u, v| {
                Vec3::new(side * (NAVE - 0.4) + 0.2 * (TAU * u).cos(), CORNICE + 0.14 * (TAU * u).sin(), -LENGTH * v)
            });
            self.vault.surface([1, 1], |u, v| {
                Vec3::new(side * (NAVE - 0.4 + u * (WALL - NAVE + 0.4)), CORNICE - 0.5, -LENGTH * v)
            });
            let mut wall = |corner: Vec3, along: Vec3, height: f32| {
                self.masonry.textured([1, 1], |u, v| {
                    (
                        corner + along * u + Vec3::y() * height * v,
                        Vec2::new(along.norm() * u, height * v) / MASONRY_TILE,
                    )
                });
            };
            wall(Vec3::x() * side * WALL, -Vec3::z() * LENGTH, CORNICE);
            wall(Vec3::new(-WALL, 0.0, -LENGTH * (0.5 + 0.5 * side)), Vec3::x() * 2.0 * WALL, CORNICE + NAVE);
        }
        self.window(Vec3::new(0.0, 8.7, 0.05 - LENGTH), Vec3::x() * 2.6);
    }

    /// Thin rings around a globe, on steps: a test for interpolation, which loses what is thinner than a tile.
    fn orrery(&mut self, foot: Vec3) {
        let steps = [
            [2.2, 0.0],
            [2.2, 0.18],
            [1.8, 0.18],
            [1.8, 0.36],
            [0.7, 0.36],
            [0.45, 0.6],
            [0.3, 1.2],
            [0.5, 1.35],
            [0.0, 1.35],
        ];
        self.trim.lathe(foot, 40, &steps);
        let centre = foot + Vec3::y() * 2.9;
        self.gold.blob(centre, Vec3::repeat(0.5), 2.0, 32).lathe(foot, 8, &[[0.03, 1.35], [0.03, 4.7], [0.0, 4.9]]);
        for (ring, tilt) in [1.57_f32, 0.4, -0.6, 1.1].into_iter().enumerate() {
            let (level, radius) = (around(0.19 * ring as f32), 1.55 - 0.17 * ring as f32);
            let slanted = Vec3::y() * tilt.sin() + level.cross(&Vec3::y()) * tilt.cos();
            self.gold.arc(centre, [level * radius, slanted * radius], 1.0, 0.035);
        }
    }
}

/// The lights at `time`, from `eye`. More of them are each dimmer, so that the hall stays about as bright.
pub fn lights(count: u32, seed: u32, time: f64, eye: Vec3) -> Vec<Light> {
    const WARM: [f32; 3] = [1.0, 0.5, 0.17];
    const PALETTE: [[f32; 3]; 6] = [WARM, [0.1, 0.55, 1.0], WARM, [1.0, 0.16, 0.3], [0.12, 1.0, 0.7], [1.0, 0.72, 0.4]];
    let crowding = count as f32 / 256.0;
    let (range, brightness) = (8.0 / crowding.powf(0.2), 0.3 / crowding.powf(0.85));
    let mut random = Random::new(seed);
    let light = |_| {
        let (side, depth) = (random.between(-1.0, 1.0), random.between(0.12, 0.96));
        let height = 0.7 + random.between(0.0, 1.0).powi(2) * if side.abs() < 0.4 { 10.0 } else { 6.0 };
        let mut sway = |reach: f32| {
            reach * (time * f64::from(random.between(0.2, 0.6)) + f64::from(random.between(0.0, TAU))).sin() as f32
        };
        let position = Vec3::new(side * (WALL - 1.1) + sway(0.7), height + sway(0.35), -LENGTH * depth + sway(0.9));
        // Neighbours share a colour, or all would blend to white.
        let zone = 5.0 * depth + 1.4 * side.abs() + 0.25 * side + 0.08 * height + random.between(0.0, 0.7);
        Light::new(position - eye, range, Vec3::from(PALETTE[(zone + 5.0) as usize % PALETTE.len()]) * brightness)
    };
    (0..count).map(light).collect()
}
