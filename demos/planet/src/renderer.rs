//! One frame of the planet, from top to bottom, and what it keeps for the next.

use groundup_common::gbuffer::GBuffer;
use groundup_common::gl::{Gpu, Texture};
use groundup_common::graph::Graph;
use groundup_common::post::Post;
use groundup_deferred::{Shading, debug_view};
use groundup_grass::Blades;

use crate::clipmap::{Clipmap, Patches};
use crate::ground::{self, Ground, Overlay};
use crate::ocean::{self, Land, Ocean, Waves};
use crate::scene::Scene;
use crate::shadows::Shadows;
use crate::{lighting, meadows};

pub(crate) struct Renderer {
    pub clipmap: Option<Clipmap>,
    ground: Ground,
    shadows: Shadows,
    pub shading: Shading,
    ocean: Ocean,
    pub post: Post,
    /// What the last frame drew.
    pub patches: Option<Patches>,
    pub blades: Option<Blades>,
}

impl Renderer {
    pub fn new(gpu: &Gpu) -> Self {
        let (ground, shading, ocean) = (Ground::new(gpu), Shading::new(gpu), Ocean::new(gpu));
        Self {
            clipmap: None,
            ground,
            shadows: Shadows::default(),
            shading,
            ocean,
            post: Post::default(),
            patches: None,
            blades: None,
        }
    }

    pub fn frame(&mut self, graph: &mut Graph, scene: &Scene) -> Texture {
        let Scene { settings, frame, view, .. } = scene;
        let clipmap = Clipmap::of(&mut self.clipmap, graph.gpu(), scene);
        let patches = self.patches.insert(clipmap.update(graph, scene));
        let waves = Waves::new(&settings.wind, scene.local, frame.time);

        let gbuffer = GBuffer::new(graph, frame.size);
        let heights = self.ground.draw(graph, scene, &gbuffer, patches, waves.wash());
        self.blades = meadows::draw(graph, scene, &gbuffer, patches);

        let atmosphere = lighting::atmosphere(graph, scene);
        let shadows = self.shadows.update(graph, scene, clipmap);
        let lit = lighting::light(graph, scene, &mut self.shading, &gbuffer, &atmosphere, &shadows);
        let shaded = debug_view(graph, &lit, gbuffer.depth());

        let land = Land {
            lit: &lit,
            z_buffer: gbuffer.depth(),
            heights: &heights,
            atmosphere: &atmosphere,
            shadows: &shadows,
        };
        let hdr = match Ocean::submersion(scene, &waves) {
            Some(depth) => ocean::from_below(graph, scene, &waves, &land, depth),
            None => {
                let lit = if scene.world.water {
                    self.ocean.cover(graph, scene, clipmap, &waves, &land)
                } else {
                    lit.clone()
                };
                lighting::through_air(graph, scene, &lit, gbuffer.depth(), &atmosphere)
            }
        };

        let picture = self.post.finish(graph, &hdr, gbuffer.depth(), view, &settings.post, frame);
        if settings.overlay == Overlay::Normals {
            ground::draw_normals(graph, scene, patches, &picture, gbuffer.depth());
        }
        if settings.shading.debug { shaded } else { picture }
    }
}
