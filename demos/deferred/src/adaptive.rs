//! Shades every pixel, or one in sixteen and then only those whose neighbours disagree. After Mallett and Yuksel,
//! *Deferred Adaptive Compute Shading* (2018). The twin of `shaders/deferred/adaptive.glsl`.

use groundup_common::gl::{Buffer, Format, Gpu, Texture};
use groundup_common::graph::{Compute, Graph, Pass, Readback};
use groundup_common::math::IVec2;
use groundup_common::settings::Form;
use strum::{IntoStaticStr, VariantArray};

use crate::Area;

/// One step in filling a tile of 4×4 pixels.
struct SubPass {
    /// Bit `x + 4 y` is set for each pixel that it fills.
    mask: u16,
    /// Where each of those pixels finds its four parents, which earlier steps have filled.
    parents: Option<[[i32; 2]; 4]>,
}

const fn diagonal(reach: i32) -> Option<[[i32; 2]; 4]> {
    Some([[reach, reach], [-reach, -reach], [reach, -reach], [-reach, reach]])
}

const fn axial(reach: i32) -> Option<[[i32; 2]; 4]> {
    Some([[reach, 0], [-reach, 0], [0, reach], [0, -reach]])
}

const SUB_PASSES: [SubPass; 5] = [
    SubPass { mask: 0b0000_0000_0000_0001, parents: None },
    SubPass { mask: 0b0000_0100_0000_0000, parents: diagonal(2) },
    SubPass { mask: 0b0000_0001_0000_0100, parents: axial(2) },
    SubPass { mask: 0b1010_0000_1010_0000, parents: diagonal(1) },
    SubPass { mask: 0b0101_1010_0101_1010, parents: axial(1) },
];

/// What `M` and `P` divide and multiply the threshold by, and the least that `P` raises it to from 0.
const THRESHOLD_STEP: f32 = 2.0;
const LEAST_THRESHOLD: f32 = 1e-6;

/// Which pixels are shaded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray, IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Mode {
    /// All of them.
    Full,
    /// Those that cannot be interpolated.
    Interpolated,
}

/// What must hold for a pixel to be interpolated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray, IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Criterion {
    /// Its parents' colours agree.
    Color,
    /// That, and its depth, normal and material agree with theirs.
    Surface,
}

/// The settings of [`Shading`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ShadingSettings {
    /// Which pixels are shaded.
    pub mode: Mode,
    /// The variance of the parents' displayed colours at which a pixel is shaded.
    pub threshold: f32,
    /// What must hold for a pixel to be interpolated.
    pub criterion: Criterion,
    /// Whether the pixels to shade are packed into consecutive threads.
    pub packing: bool,
    /// Whether [`debug_view`] should be shown.
    pub debug: bool,
}

impl ShadingSettings {
    /// The keys that [`ShadingSettings::key`] takes, for a demo's help.
    pub const KEYS: [(&str, &str); 3] = [
        ("T", "Interpolated or full shading"),
        ("D", "Shaded pixels red, interpolated blue"),
        ("M / P", "Lower / raise the threshold"),
    ];

    /// The defaults, in this mode.
    pub fn new(mode: Mode) -> Self {
        Self { mode, threshold: 0.001, criterion: Criterion::Surface, packing: true, debug: false }
    }

    /// Lists them in `form`.
    pub fn describe<'a>(&'a mut self, form: &mut Form<'a>) {
        form.group("Shading");
        form.choice("mode", &mut self.mode, "Shades every pixel, or interpolates where it can (T)");
        form.number("threshold", &mut self.threshold, 0.0..=1.0, "The variance at which a pixel is shaded (M, P)")
            .logarithmic();
        form.choice("criterion", &mut self.criterion, "Judges by colour alone, or by depth, normal and material too");
        form.switch("packing", &mut self.packing, "Packs the pixels to shade into consecutive threads");
        form.switch("debug", &mut self.debug, "Shows shaded pixels red and interpolated ones blue (D)");
    }

    /// Reacts to a key.
    pub fn key(&mut self, key: char) {
        match key {
            't' => self.mode = if self.mode == Mode::Full { Mode::Interpolated } else { Mode::Full },
            'd' => self.debug ^= true,
            'm' if self.threshold <= LEAST_THRESHOLD => self.threshold = 0.0,
            'm' => self.threshold /= THRESHOLD_STEP,
            'p' => self.threshold = (self.threshold * THRESHOLD_STEP).clamp(LEAST_THRESHOLD, 1.0),
            _ => {}
        }
    }
}

/// Runs a shading function, and counts how often.
pub struct Shading {
    /// The pixels shaded, and the pixels covered.
    tally: Buffer<u32>,
    readback: Readback<u32>,
    mode: Mode,
}

impl Shading {
    /// With nothing counted yet.
    pub fn new(gpu: &Gpu) -> Self {
        Self { tally: Buffer::new(gpu, "shading tally", &[0; 2]), readback: Readback::default(), mode: Mode::Full }
    }

    /// Fills the covered pixels of `light`, an `Rgba16F` texture. `start` begins a pass whose shader includes
    /// `deferred/adaptive.glsl`, and binds what that shader needs and `exposure`. The passes are named after the mode.
    pub fn apply(
        &mut self,
        graph: &mut Graph,
        settings: &ShadingSettings,
        light: &Texture,
        area: Area,
        start: impl Fn(&mut Graph) -> Pass<Compute>,
    ) {
        let name = pass_name(settings.mode);
        self.mode = settings.mode;
        if settings.mode == Mode::Full {
            return start(graph)
                .named(name)
                .define("STRIDE", 1)
                .store("light", light)
                .set("area", area.uniform())
                .dispatch(area.size);
        }
        self.readback.poll(graph, &self.tally);
        graph.upload(&self.tally, &[0; 2]);
        for SubPass { mask, parents } in SUB_PASSES {
            start(graph)
                .named(name)
                .define("STRIDE", 4)
                .define("HAS_PARENTS", parents.is_some())
                .define("PACKED", settings.packing)
                .define("SURFACE_TESTS", settings.criterion == Criterion::Surface)
                .store("light", light)
                .write_buffer("Tally", &self.tally)
                .set("area", area.uniform())
                .set("mask", u32::from(mask))
                .set("parents", parents.unwrap_or_default().map(IVec2::from))
                .set("threshold", settings.threshold)
                .dispatch(area.size.map(|side| side.div_ceil(4)));
        }
    }

    /// The share of the covered pixels that the last `apply` shaded, as of a few frames ago.
    pub fn recent_share(&self) -> f64 {
        share(self.mode, self.readback.latest())
    }

    /// The same for the last frame, for which this waits.
    pub fn latest_share(&self, graph: &mut Graph) -> f64 {
        share(self.mode, &graph.download_buffer(&self.tally))
    }

    /// What `mode` took in the latest frame that was timed, in milliseconds, if it ran then.
    pub fn cost(graph: &mut Graph, mode: Mode) -> Option<f64> {
        graph.costs().iter().find(|cost| cost.name == pass_name(mode)).map(|cost| cost.milliseconds)
    }
}

fn pass_name(mode: Mode) -> &'static str {
    if mode == Mode::Full { "deferred/full" } else { "deferred/interpolated" }
}

fn share(mode: Mode, tally: &[u32]) -> f64 {
    match (mode, tally) {
        (Mode::Interpolated, &[shaded, covered]) => f64::from(shaded) / f64::from(covered.max(1)),
        _ => 1.0,
    }
}

/// The image `shaded`: red where `light` was shaded, and blue where it was interpolated.
pub fn debug_view(graph: &mut Graph, light: &Texture, z_buffer: &Texture) -> Texture {
    let picture = graph.image("shaded", Format::Rgba8, light.size());
    graph.fullscreen("deferred/shaded.frag").read("light", light).read("z_buffer", z_buffer).write(&picture);
    picture
}

#[test]
fn the_masks_cover_each_pixel_once_and_parents_come_first() {
    let mut known = 0u16;
    for (SubPass { mask, parents }, count) in SUB_PASSES.into_iter().zip([1, 1, 2, 4, 8]) {
        assert_eq!((mask & known, mask.count_ones()), (0, count));
        for bit in (0..16).filter(|bit| mask >> bit & 1 == 1) {
            for [x, y] in parents.into_iter().flatten() {
                assert!(known >> ((bit + x).rem_euclid(4) + 4 * (bit / 4 + y).rem_euclid(4)) & 1 == 1);
            }
        }
        known |= mask;
    }
    assert_eq!(known, u16::MAX);
}
