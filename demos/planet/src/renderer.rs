//! One frame of the planet, from top to bottom, and what it keeps for the next.

use groundup_common::gbuffer::GBuffer;
use groundup_common::gl::{Gpu, Texture};
use groundup_common::graph::Graph;
use groundup_common::post::Post;
use groundup_deferred::{Shading, debug_view};
use groundup_grass::Blades;

use crate::clipmap::{Clipmap, Patches};
use crate::clouds::Clouds;
use crate::forest::Woods;
use crate::ground::{self, Ground, Overlay};
use crate::ocean::{self, Land, Ocean, Waves};
use crate::scene::Scene;
use crate::shadows::Shadows;
use crate::space::{Space, Veil};
use crate::{lighting, meadows};

pub(crate) struct Renderer {
    pub clipmap: Option<Clipmap>,
    ground: Ground,
    shadows: Shadows,
    pub shading: Shading,
    ocean: Ocean,
    clouds: Clouds,
    pub woods: Option<Woods>,
    space: Space,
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
            clouds: Clouds::default(),
            woods: None,
            space: Space::default(),
            post: Post::default(),
            patches: None,
            blades: None,
        }
    }

    pub fn frame(&mut self, graph: &mut Graph, scene: &Scene) -> Texture {
        let Scene { settings, frame, view, lights, .. } = scene;
        self.space.fit(scene.system.worlds.len());
        let gbuffer = GBuffer::new(graph, frame.size);
        let atmosphere = lighting::atmosphere(graph, scene);
        let veil = Veil::new(scene, &atmosphere);

        let (hdr, shaded) = if lights.ground_share > 0.0 && !frame.is_opening {
            let (hdr, lit) = self.surroundings(graph, scene, &gbuffer, &veil);
            (hdr, Some(debug_view(graph, &lit, gbuffer.depth())))
        } else {
            (self.patches, self.blades) = (None, None);
            gbuffer.clear(graph);
            let hdr = lighting::through_air(graph, scene, None, gbuffer.depth(), &veil);
            if !frame.is_opening {
                self.space.draw(graph, scene, &hdr, gbuffer.depth(), &veil);
            }
            (hdr, None)
        };

        let post = lights.adapted(&settings.post);
        let picture = self.post.finish(graph, &hdr, gbuffer.depth(), view, &post, frame);
        if let Some(patches) = self.patches.as_ref().filter(|_| settings.overlay == Overlay::Normals) {
            ground::draw_normals(graph, scene, patches, &picture, gbuffer.depth());
        }
        self.space.annotate(graph, scene, &picture, gbuffer.depth());
        shaded.filter(|_| settings.shading.debug).unwrap_or(picture)
    }

    /// The frame's light near a body with ground, and that ground's before the sea and the air.
    fn surroundings(&mut self, graph: &mut Graph, scene: &Scene, gbuffer: &GBuffer, veil: &Veil) -> (Texture, Texture) {
        let (atmosphere, z_buffer) = (veil.atmosphere, gbuffer.depth());
        let clipmap = Clipmap::of(&mut self.clipmap, graph.gpu(), scene);
        let patches = self.patches.insert(clipmap.update(graph, scene, &mut self.space.sources[scene.ridden]));
        let waves = Waves::new(&scene.settings.wind, scene.local, scene.frame.time);

        let heights = self.ground.draw(graph, scene, gbuffer, patches, waves.wash());
        let mut woods = Woods::of(&mut self.woods, graph.gpu(), scene, clipmap);
        woods.iter_mut().for_each(|woods| woods.draw(graph, scene, clipmap, gbuffer, &heights));
        self.blades = meadows::draw(graph, scene, gbuffer, patches);

        let cover = self.space.weather.cover(graph, scene, scene.ridden, &mut self.space.sources[scene.ridden]);
        let overcast = cover.as_ref().map(|cover| self.clouds.shadows(graph, scene, cover)).unwrap_or_default();
        let shadows = self.shadows.update(graph, scene, clipmap, woods, overcast);
        let lit = lighting::light(graph, scene, &mut self.shading, gbuffer, atmosphere, &shadows);

        let clouds = cover.as_ref().and_then(|cover| self.clouds.panorama(graph, scene, cover, atmosphere));
        let land = Land { lit: &lit, z_buffer, heights: &heights, atmosphere, shadows: &shadows, clouds };
        if let Some(depth) = Ocean::submersion(scene, &waves) {
            return (ocean::from_below(graph, scene, &waves, &land, depth), lit);
        }
        let surface =
            if scene.world.water { self.ocean.cover(graph, scene, clipmap, &waves, &land) } else { lit.clone() };
        let hdr = lighting::through_air(graph, scene, Some(&surface), z_buffer, veil);
        self.space.draw(graph, scene, &hdr, z_buffer, veil);
        cover.iter().for_each(|cover| self.clouds.draw(graph, scene, cover, atmosphere, [&hdr, z_buffer]));
        (hdr, lit)
    }
}
