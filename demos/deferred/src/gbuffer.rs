//! The G-buffer, and the geometry pass that fills it. `shaders/deferred/gbuffer.glsl` says what its channels hold.

use groundup_common::camera::View;
use groundup_common::gl::{Blend, Buffer, Cull, Format, Look, Texture, TextureSpec};
use groundup_common::graph::{Graph, Inputs, Pass, Raster};
use groundup_common::math::{Mat4, Vec3};

use crate::lights::Light;
use crate::lookup::uniforms_of;
use crate::{MappedPart, Maps, Part};

/// The surfaces of a frame. As [`Inputs`], it feeds `fragment_at`.
pub struct GBuffer {
    albedo: Texture,
    normal: Texture,
    material: Texture,
    z_buffer: Texture,
    /// Emitted light that is not of the albedo's colour. It is made for the first part that has any.
    emission: Option<Texture>,
    view: View,
    /// The camera's position in the world.
    eye: Vec3,
    /// How many draws have been recorded. The first clears the textures.
    draws: u32,
}

impl GBuffer {
    /// An empty one, for a camera at `eye`.
    pub fn new(graph: &mut Graph, view: &View, eye: Vec3) -> Self {
        let size = view.pixels();
        Self {
            albedo: graph.image("gbuffer-albedo", Format::Rgba8, size),
            normal: graph.image("gbuffer-normal", Format::Rgb10A2, size),
            material: graph.image("gbuffer-material", Format::Rgba8, size),
            z_buffer: graph.image("z-buffer", Format::Depth32F, size),
            emission: None,
            view: *view,
            eye,
            draws: 0,
        }
    }

    /// The depth buffer.
    pub fn depth(&self) -> &Texture {
        &self.z_buffer
    }

    /// Draws a part.
    pub fn draw(&mut self, graph: &mut Graph, part: &Part, wireframe: bool) {
        self.draw_part(graph, part, &Maps::default(), wireframe);
    }

    /// Draws a part whose material has maps.
    pub fn draw_mapped(&mut self, graph: &mut Graph, mapped: &MappedPart, wireframe: bool) {
        self.draw_part(graph, &mapped.part, &mapped.maps, wireframe);
    }

    fn draw_part(&mut self, graph: &mut Graph, part: &Part, maps: &Maps, wireframe: bool) {
        let from_camera = Mat4::new_translation(&-self.eye) * part.placement;
        if maps.emission.is_some() && self.emission.is_none() {
            self.emission = Some(self.black_emission(graph));
        }
        let pass = self.geometry_pass(graph).define("LAMPS", false).wireframe(wireframe);
        with_part(pass, part, maps, from_camera).draw(0..part.mesh.indices.length() as u32);
    }

    /// The texture of emitted light, cleared for the parts that have been drawn without it.
    fn black_emission(&self, graph: &mut Graph) -> Texture {
        let emission = graph.image("gbuffer-emission", Format::Rgba16F, self.view.pixels());
        let pass = graph.raster("lib/fullscreen.vert", "lib/nothing.frag").named("deferred/clear_emission");
        pass.target(&emission).clear().draw(0..0);
        emission
    }

    /// Adds the emission of models' materials to the `light` that they reflect. Since that comes after the shading,
    /// the finest detail of an emissive map is never interpolated away.
    pub fn add_emission(&self, graph: &mut Graph, light: &Texture) {
        if let Some(emission) = &self.emission {
            let pass = graph.fullscreen("deferred/emission.frag").read("gbuffer_emission", emission);
            pass.blend(Blend::Add).write(light);
        }
    }

    /// Draws a part at each light, in the light's colour.
    pub fn draw_lamps(&mut self, graph: &mut Graph, part: &Part, lights: &Buffer<Light>) {
        let pass = self.geometry_pass(graph).define("LAMPS", true).instances(lights);
        let indices = 0..part.mesh.indices.length() as u32;
        with_part(pass, part, &Maps::default(), part.placement).draw_instanced(indices, 0..lights.length() as u32);
    }

    /// Starts a pass that draws to all of the textures at once (multiple render targets).
    fn geometry_pass<'g>(&mut self, graph: &'g mut Graph) -> Pass<'g, Raster> {
        let mut pass = graph
            .raster("deferred/gbuffer.vert", "deferred/gbuffer.frag")
            .uniforms(&self.view)
            .target(&self.albedo)
            .target(&self.normal)
            .target(&self.material)
            .target(&self.z_buffer);
        if let Some(emission) = &self.emission {
            pass = pass.define("EMISSION_TARGET", true).target(emission);
        }
        if self.draws == 0 {
            pass = pass.clear();
        }
        self.draws += 1;
        pass.set("layer", self.draws)
    }

    /// Offers each quantity to `--pass` as an image of its own. Nothing runs unless one is asked for.
    pub fn unpack(&self, graph: &mut Graph) {
        let size = self.view.pixels();
        let mut image = |name, format, look| graph.texture(name, TextureSpec::new(format, size).look(look));
        let material_id = image("material-id", Format::R16F, Look::Range);
        let position = image("position", Format::Rgba32F, Look::Grid);
        let normal = image("normal", Format::Rgba16F, Look::Signed);
        let albedo = image("albedo", Format::Rgba16F, Look::Light);
        let metallic = image("metallic", Format::R8, Look::Plain);
        let diffuse = image("diffuse", Format::R8, Look::Plain);
        let shininess = image("shininess", Format::R16F, Look::Range);
        graph
            .fullscreen("deferred/unpack.frag")
            .with(self)
            .set("eye", self.eye)
            .target(&material_id)
            .target(&position)
            .target(&normal)
            .target(&albedo)
            .target(&metallic)
            .target(&diffuse)
            .write(&shininess);
    }
}

/// Gives a geometry pass the part's triangles and material. `placement` takes its vertices to metres from the camera.
fn with_part<'g>(mut pass: Pass<'g, Raster>, part: &Part, maps: &Maps, placement: Mat4) -> Pass<'g, Raster> {
    if let Some(texture) = &part.texture {
        pass = maps.albedo_lookup.bind(pass, uniforms_of!("albedo"), texture);
    }
    let inverse_transpose = placement.try_inverse().unwrap_or(placement).transpose();
    part.mesh
        .bind(pass)
        .define("TEXTURED", part.texture.is_some())
        .define("CUTOUT", part.cutout || maps.opacity.is_some())
        .with(maps)
        .uniforms(&part.material)
        .set("placement", placement)
        .set("normal_placement", inverse_transpose)
        .cull(Cull::Nothing)
}

impl Inputs for GBuffer {
    fn bind<'g, K>(&self, pass: Pass<'g, K>) -> Pass<'g, K> {
        pass.uniforms(&self.view)
            .read("gbuffer_albedo", &self.albedo)
            .read("gbuffer_normal", &self.normal)
            .read("gbuffer_material", &self.material)
            .read("z_buffer", &self.z_buffer)
    }
}
