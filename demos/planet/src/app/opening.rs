//! A window's first frame. The ground takes a while to build, so this frame has the sky alone. It is seen only dimly,
//! behind the progress bar.

use groundup_common::gbuffer::GBuffer;
use groundup_common::gl::Texture;
use groundup_common::graph::Graph;
use groundup_common::post::Post;

use crate::context::Context;
use crate::frame::FrameSettings;
use crate::lighting::aerial_perspective::{self, AerialPerspective};
use crate::lighting::sources::Lights;

/// Records the sky and its post-processing, and returns the picture.
pub(super) fn frame(
    graph: &mut Graph,
    context: &Context,
    lights: &Lights,
    post: &mut Post,
    settings: &FrameSettings,
) -> Texture {
    let tables = aerial_perspective::atmosphere(graph, context, lights, settings.lighting.atmosphere);
    let empty = GBuffer::new(graph, context.frame.size);
    empty.clear(graph);
    let air = AerialPerspective::new(context, lights, &tables);
    let sky = aerial_perspective::apply(graph, context, None, empty.depth(), &air);
    post.finish(graph, &sky, empty.depth(), &context.view, &lights.adapted(&settings.post), context.frame)
}
