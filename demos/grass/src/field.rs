//! What all blades share. The twin of `shaders/grass/field.glsl`.

use groundup_common::block;
use groundup_common::camera::View;
use groundup_common::graph::{Inputs, Pass};
use groundup_common::math::{Vec3, Vec4};
use groundup_common::settings::{Form, Quality, Settings};
use strum::{IntoStaticStr, VariantArray};

use crate::Wind;

/// The step that follows the twelve of the lesson.
pub const FINISHED: u32 = 13;

/// How a blade becomes triangles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray, IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Expansion {
    /// A geometry shader expands a point.
    Geometry,
    /// Each vertex fetches its blade.
    Vertex,
}

/// The settings of the grass.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GrassSettings {
    /// Where the grass ends, in metres.
    pub radius: f32,
    /// Where it starts to thin out.
    pub full_range: f32,
    /// Where blades go from 15 vertices to 7.
    pub fine_range: f32,
    /// A typical blade's length.
    pub height: f32,
    /// A typical blade's width.
    pub width: f32,
    /// How a blade becomes triangles.
    pub expansion: Expansion,
    /// Whether tiles outside the frustum are dropped.
    pub tile_culling: bool,
    /// Whether single blades are.
    pub blade_culling: bool,
}

impl Settings for GrassSettings {
    fn new(quality: Quality) -> Self {
        Self {
            radius: quality.pick(50.0, 140.0, 300.0),
            full_range: quality.pick(2.5, 5.0, 9.0),
            fine_range: quality.pick(2.5, 5.0, 10.0),
            height: 0.7,
            width: 0.013,
            expansion: Expansion::Geometry,
            tile_culling: true,
            blade_culling: true,
        }
    }

    fn describe<'a>(&'a mut self, form: &mut Form<'a>) {
        form.group("Grass");
        form.number("radius", &mut self.radius, 5.0..=1000.0, "Where the grass ends").unit("m").logarithmic();
        form.number("full-range", &mut self.full_range, 1.0..=30.0, "Where it starts to thin out").unit("m");
        form.number("fine-range", &mut self.fine_range, 0.1..=30.0, "Where blades go from 15 vertices to 7").unit("m");
        form.number("blade-height", &mut self.height, 0.05..=1.5, "A typical blade's length").unit("m");
        form.number("blade-width", &mut self.width, 0.002..=0.05, "A typical blade's width").unit("m").logarithmic();
        form.choice("expansion", &mut self.expansion, "Makes triangles in a geometry shader, or by vertex pulling");
        form.switch("tile-culling", &mut self.tile_culling, "Drops tiles outside the frustum, on the CPU");
        form.switch("blade-culling", &mut self.blade_culling, "Drops single blades outside it, on the GPU");
    }
}

block! {
    /// The grass's shape, and the frustum that culls it.
    struct Field {
        planes: [Vec4; 4],
        viewer: Vec3,
        radius: f32,
        up: Vec3,
        full_range: f32,
        east: Vec3,
        fine_range: f32,
        cell: f32,
        height: f32,
        width: f32,
        seed: u32,
    }
}

/// One frame's grass. As [`Inputs`], it feeds `grass/field.glsl` and `grass/wind.glsl`.
pub struct Meadow<'a> {
    /// The settings.
    pub settings: &'a GrassSettings,
    /// The wind.
    pub wind: Wind,
    /// The view that culls and thins the grass.
    pub frustum: View,
    /// Where that view is from, relative to the camera. It is zero unless the view is frozen.
    pub viewer: Vec3,
    /// The level direction to the east, and the vertical.
    pub axes: [Vec3; 2],
    /// The side of the square that holds one blade, in metres.
    pub cell: f32,
    /// Which field.
    pub seed: u32,
    /// A step of the lesson, or [`FINISHED`].
    pub step: u32,
    /// How much light comes through the grass where it has faded into the ground, which must agree with this.
    pub far_translucency: f32,
}

impl Meadow<'_> {
    /// The frustum's sides relative to the camera; or, if not `culling`, planes that have everything inside.
    pub(crate) fn planes(&self, culling: bool) -> [Vec4; 4] {
        self.frustum
            .side_planes()
            .map(|normal| if culling { normal.push(-normal.dot(&self.viewer)) } else { Vec4::w() })
    }
}

impl Inputs for Meadow<'_> {
    fn bind<'g, K>(&self, pass: Pass<'g, K>) -> Pass<'g, K> {
        let GrassSettings { radius, full_range, fine_range, height, width, blade_culling, .. } = *self.settings;
        let Self { viewer, axes: [east, up], cell, seed, .. } = *self;
        let field = Field {
            planes: self.planes(blade_culling),
            viewer,
            radius,
            up,
            full_range,
            east,
            fine_range,
            cell,
            height,
            width,
            seed,
        };
        pass.uniforms(&field)
            .uniforms(&self.wind)
            .set("far_translucency", self.far_translucency)
            .define("STEP", self.step as i32)
    }
}
