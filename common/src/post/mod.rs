//! From light to a picture: anti-aliasing, bloom, exposure, ACES tone mapping, gamma and dithering.

mod antialias;
mod bloom;
mod exposure;
pub(crate) mod inspect;
pub(crate) mod wireframe;

pub(crate) use antialias::{CYCLE as ANTIALIAS_CYCLE, PASS as ANTIALIAS_PASS};

use crate::camera::{Camera, View};
use crate::frame::Frame;
use crate::gl::{Format, Look, Texture, TextureSpec};
use crate::graph::Graph;
use crate::math::Vec2;
use crate::settings::{Form, Quality, Settings};
use antialias::History;

/// The name of the image that [`Post::finish`] returns.
pub(crate) const FINAL_IMAGE: &str = "final";

/// The settings of [`Post`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PostSettings {
    /// Stops added to the exposure.
    pub exposure: f32,
    /// Whether the exposure follows the scene's brightness.
    pub auto_exposure: bool,
    /// The most stops that it may add for that.
    pub adaptation_limit: f32,
    /// The share of any light beyond daylight's that it makes up for. It is low, so that sand and snow stay bright.
    pub glare_adaptation: f32,
    /// The share of light that the lens scatters.
    pub bloom: f32,
    /// A factor on the strength of colours.
    pub saturation: f32,
    /// The display's gamma.
    pub gamma: f32,
    /// Whether frames are jittered and blended.
    pub antialias: bool,
}

impl Settings for PostSettings {
    fn new(quality: Quality) -> Self {
        Self {
            exposure: 0.0,
            auto_exposure: false,
            adaptation_limit: 20.0,
            glare_adaptation: 0.2,
            bloom: 0.04,
            saturation: 1.0,
            gamma: 2.2,
            antialias: quality != Quality::Low,
        }
    }

    fn describe<'a>(&'a mut self, form: &mut Form<'a>) {
        form.group("Picture");
        form.number("exposure", &mut self.exposure, -10.0..=10.0, "Brightens or darkens the picture").unit("stops");
        form.switch("auto-exposure", &mut self.auto_exposure, "Follows the brightness of the scene, as an eye does");
        form.number("bloom", &mut self.bloom, 0.0..=0.5, "The share of light that spreads into a glow");
        form.number("saturation", &mut self.saturation, 0.0..=2.0, "The strength of colours");
        form.number("gamma", &mut self.gamma, 1.0..=3.0, "The gamma of the display");
        form.switch("antialias", &mut self.antialias, "Smooths edges by blending jittered frames");
    }
}

/// The end of every demo's frame. Call [`Post::view`] before drawing and [`Post::finish`] after.
#[derive(Default)]
pub struct Post {
    history: History,
}

impl Post {
    /// The view to draw this frame with, jittered if it will be anti-aliased.
    pub fn view(&mut self, camera: &Camera, settings: &PostSettings, frame: &Frame) -> View {
        self.history.advance(camera, frame.size, frame.cut || !settings.antialias);
        let jitter = if frame.inspecting || frame.wireframe { Vec2::zeros() } else { self.history.jitter() };
        camera.view(frame.size, jitter)
    }

    /// Says whether surfaces are dithered to look transparent. Anti-aliasing then keeps more of the past frames, so
    /// that they settle to the right opacity, at the price of longer ghosts.
    pub fn expect_dithering(&mut self, is_dithered: bool) {
        self.history.is_dithered = is_dithered;
    }

    /// Says that positions are from now on given in another frame, into which `change` leads.
    pub fn rebase(&mut self, change: &nalgebra::Isometry3<f64>) {
        self.history.rebase(change);
    }

    /// Makes the final picture from linear light, and offers the `depth` image to `--pass`.
    pub fn finish(
        &self,
        graph: &mut Graph,
        hdr: &Texture,
        z_buffer: &Texture,
        view: &View,
        settings: &PostSettings,
        frame: &Frame,
    ) -> Texture {
        depth(graph, z_buffer, view);
        let bloom = bloom::blur(graph, hdr);
        // Automatic exposure meters the small copy, in which each tap is the mean of many pixels. Fixed exposure takes
        // no notice of what it reads, and is given `hdr`, so that without bloom the graph can drop the pyramid.
        let metered = if settings.auto_exposure { &bloom.quarter_size } else { hdr };
        let exposure = exposure::meter(graph, metered, settings, frame);

        let picture = graph.image(FINAL_IMAGE, Format::Rgba8, hdr.size());
        if settings.antialias {
            // Ten bits, since this is rounded once more, with dithering, after the blend.
            let aliased = graph.image("aliased", Format::Rgb10A2, hdr.size());
            tone_map(graph, hdr, &bloom.glow, &exposure, settings, &aliased);
            self.history.resolve(graph, &aliased, z_buffer, view, &picture);
        } else {
            tone_map(graph, hdr, &bloom.glow, &exposure, settings, &picture);
        }
        picture
    }
}

/// Turns the linear light of `hdr`, with its `glow`, into the values of a display.
fn tone_map(
    graph: &mut Graph,
    hdr: &Texture,
    glow: &Texture,
    exposure: &Texture,
    settings: &PostSettings,
    target: &Texture,
) {
    let has_bloom = settings.bloom > 0.0;
    graph
        .fullscreen("post/tonemap.frag")
        .define("BLOOM", has_bloom)
        // Only the last pass of a frame dithers.
        .define("DITHER", !settings.antialias)
        .read("hdr", hdr)
        // While nothing reads the glow, the graph drops the passes that make it.
        .read("glow", if has_bloom { glow } else { hdr })
        .read("exposure", exposure)
        .set("bloom", settings.bloom)
        .set("saturation", settings.saturation)
        .set("gamma", settings.gamma)
        .write(target);
}

/// The frame's `depth` image: the distance from the camera in metres, or 0 where there is nothing.
pub fn depth(graph: &mut Graph, z_buffer: &Texture, view: &View) -> Texture {
    let depth = graph.texture("depth", TextureSpec::new(Format::R32F, z_buffer.size()).look(Look::Distance));
    // Cached, so that asking twice in a frame costs once.
    graph.fullscreen("post/depth.frag").uniforms(view).read("z_buffer", z_buffer).cached().write(&depth);
    depth
}
