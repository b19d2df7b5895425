//! Lights the G-buffer.

use groundup_common::camera::{Camera, View};
use groundup_common::gbuffer::GBuffer;
use groundup_common::gl::{Format, Texture};
use groundup_common::graph::Graph;
use groundup_common::math::DVec3;

use crate::lattice::RADIUS;

pub(crate) fn light(graph: &mut Graph, gbuffer: &GBuffer, camera: &Camera, view: &View, to_sun: DVec3) -> Texture {
    let hdr = graph.image("hdr", Format::Rgba16F, view.pixels());
    graph
        .fullscreen("planet/lighting.frag")
        .uniforms(view)
        .with(gbuffer)
        .set("to_sun", to_sun.cast::<f32>())
        .set("from_centre", (camera.position / RADIUS).cast::<f32>())
        .write(&hdr);
    hdr
}
