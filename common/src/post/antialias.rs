//! Temporal anti-aliasing: each frame samples another spot in the pixel and is blended with those before it.
//! After Karis, *High Quality Temporal Supersampling* (2014).

use crate::camera::{Camera, View};
use crate::gl::{Format, Texture};
use crate::graph::Graph;
use crate::math::{Mat4, Size, Vec2};

/// The number of different sample positions.
pub(crate) const CYCLE: u32 = 8;
pub(crate) const PASS: &str = "post/antialias";

#[derive(Default)]
pub(super) struct History {
    previous: Option<(Camera, Size)>,
    /// From a position relative to this frame's camera to the previous frame's clip space.
    to_previous_clip: Mat4,
    /// How many frames have been blended before this one.
    age: u32,
}

impl History {
    pub fn advance(&mut self, camera: &Camera, size: Size, forget: bool) {
        match self.previous.replace((*camera, size)) {
            Some((previous, previous_size)) if previous_size == size && !forget => {
                let travel = Mat4::new_translation(&(camera.position - previous.position).cast());
                self.to_previous_clip = previous.view(size, Vec2::zeros()).to_clip * travel;
                self.age = self.age.wrapping_add(1);
            }
            _ => self.age = 0,
        }
    }

    pub fn rebase(&mut self, change: &nalgebra::Isometry3<f64>) {
        if let Some((camera, _)) = &mut self.previous {
            camera.position = change.transform_point(&camera.position.into()).coords;
            camera.orientation = change.rotation * camera.orientation;
        }
    }

    /// Points of a lattice that share no row and no column of the pixel, starting at its centre.
    pub fn jitter(&self) -> Vec2 {
        Vec2::new(3.0, 1.0).map(|step| (step * (self.age % CYCLE) as f32 / CYCLE as f32 + 0.5).fract() - 0.5)
    }

    pub fn resolve(&self, graph: &mut Graph, current: &Texture, z_buffer: &Texture, view: &View, picture: &Texture) {
        let [even, odd] =
            ["history-even", "history-odd"].map(|name| graph.image(name, Format::Rgb10A2, current.size()));
        let (past, present) = if self.age.is_multiple_of(2) { (odd, even) } else { (even, odd) };
        graph
            .fullscreen("post/antialias.frag")
            .uniforms(view)
            .read("current", current)
            .read("history", &past)
            .read("z_buffer", z_buffer)
            .set("to_previous_clip", self.to_previous_clip)
            .set("weight", 1.0 / (self.age.min(CYCLE - 1) + 1) as f32)
            .target(&present)
            .write(picture);
    }
}
