//! Shades every pixel, or one in sixteen and then only those whose neighbours disagree. After Mallett and Yuksel,
//! *Deferred Adaptive Compute Shading* (2018). This runs `shaders/deferred/adaptive.glsl`.

mod notices;

use groundup_common::gl::{Buffer, Format, Gpu, Region, Texture};
use groundup_common::graph::{Compute, Fullscreen, Graph, Pass, Readback};
use groundup_common::math::IVec2;
use groundup_common::settings::Form;
use groundup_common::shader::ProgramList;
use strum::{IntoStaticStr, VariantArray};

use crate::Area;

/// Pixels along the side of a tile.
pub(crate) const TILE_SIDE: u32 = 4;

/// One step in filling a tile.
struct Step {
    /// Bit `x + 4 y` is set for each pixel that it fills.
    mask: u16,
    /// Where each of those pixels finds its four parents, which earlier steps have filled.
    parents: Option<[[i32; 2]; 4]>,
}

/// Offsets to the four corners of a square, in opposite pairs.
const fn diagonal(reach: i32) -> [[i32; 2]; 4] {
    [[reach, reach], [-reach, -reach], [reach, -reach], [-reach, reach]]
}

/// Offsets to the right, to the left, up and down.
const fn axial(reach: i32) -> [[i32; 2]; 4] {
    [[reach, 0], [-reach, 0], [0, reach], [0, -reach]]
}

/// The first step shades one pixel of each tile. Each later step doubles the pixels that are known, by filling the
/// middles of the squares that they form, as the diamond-square algorithm does. This is the step that fills each pixel:
///
/// ```text
/// y = 3    5 4 5 4
/// y = 2    3 5 2 5
/// y = 1    5 4 5 4
/// y = 0    1 5 3 5
/// ```
const STEPS: [Step; 5] = [
    Step { mask: 0b0000_0000_0000_0001, parents: None },
    Step { mask: 0b0000_0100_0000_0000, parents: Some(diagonal(2)) },
    Step { mask: 0b0000_0001_0000_0100, parents: Some(axial(2)) },
    Step { mask: 0b1010_0000_1010_0000, parents: Some(diagonal(1)) },
    Step { mask: 0b0101_1010_0101_1010, parents: Some(axial(1)) },
];

/// The threshold at which a typical scene shows no difference from full shading.
const DEFAULT_THRESHOLD: f32 = 0.001;
/// What lowering and raising the threshold divide and multiply it by.
const THRESHOLD_STEP: f32 = 2.0;
/// The least threshold above 0 that those steps reach.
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

impl Mode {
    /// The mode that this is not.
    #[must_use]
    pub fn other(self) -> Self {
        match self {
            Self::Full => Self::Interpolated,
            Self::Interpolated => Self::Full,
        }
    }

    /// What its passes are called in timings.
    fn pass_name(self) -> &'static str {
        match self {
            Self::Full => "deferred/full",
            Self::Interpolated => "deferred/interpolated",
        }
    }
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
        ("M / P", "Shade more / fewer pixels, by the threshold"),
    ];

    /// The defaults, in this mode.
    pub fn new(mode: Mode) -> Self {
        Self { mode, threshold: DEFAULT_THRESHOLD, criterion: Criterion::Surface, packing: true, debug: false }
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

    /// The same settings in the other mode.
    #[must_use]
    pub fn in_other_mode(mut self) -> Self {
        self.mode = self.mode.other();
        self
    }

    /// Reacts to one of [`ShadingSettings::KEYS`].
    pub fn key(&mut self, key: char) {
        match key {
            't' => self.mode = self.mode.other(),
            'd' => self.debug = !self.debug,
            'm' => self.lower_threshold(),
            'p' => self.raise_threshold(),
            _ => {}
        }
    }

    /// Shades more pixels. The last step is to 0, which shades them all.
    fn lower_threshold(&mut self) {
        self.threshold = if self.threshold <= LEAST_THRESHOLD { 0.0 } else { self.threshold / THRESHOLD_STEP };
    }

    /// Shades fewer pixels.
    fn raise_threshold(&mut self) {
        self.threshold = (self.threshold * THRESHOLD_STEP).clamp(LEAST_THRESHOLD, 1.0);
    }
}

/// Runs a shading function, and counts how often.
pub struct Shading {
    /// Two counters: the pixels shaded, and the pixels that show a surface.
    tally: Buffer<u32>,
    /// Brings the tally to the CPU without waiting for the GPU.
    readback: Readback<u32>,
    /// That of the last `apply`.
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
        self.mode = settings.mode;
        match settings.mode {
            Mode::Full => shade_every_pixel(start(graph), light, area),
            Mode::Interpolated => {
                self.readback.poll(graph, &self.tally);
                graph.upload(&self.tally, &[0; 2]);
                for step in &STEPS {
                    self.run_step(start(graph), step, settings, light, area);
                }
            }
        }
    }

    /// Full shading by a fragment shader, in place of [`Self::apply`]. The depth test spares it the background, so it
    /// suits a picture that is largely sky. `pass` must write an alpha of 1.
    pub fn apply_full(&mut self, pass: Pass<Fullscreen>, light: &Texture, z_buffer: &Texture) {
        self.mode = Mode::Full;
        pass.named(Mode::Full.pass_name()).only(Region::Foreground, z_buffer).write(light);
    }

    /// Records one of the five steps, with a thread for each tile. The graph puts a barrier between the steps, since
    /// each reads what the last has stored.
    fn run_step(&self, pass: Pass<Compute>, step: &Step, settings: &ShadingSettings, light: &Texture, area: Area) {
        let tiles = area.size.map(|side| side.div_ceil(TILE_SIDE));
        pass.named(Mode::Interpolated.pass_name())
            .define("STRIDE", TILE_SIDE as i32)
            .define("HAS_PARENTS", step.parents.is_some())
            .define("PACKED", settings.packing)
            .define("SURFACE_TESTS", settings.criterion == Criterion::Surface)
            .store("light", light)
            .write_buffer("Tally", &self.tally)
            .set("area", area.uniform())
            .set("mask", u32::from(step.mask))
            .set("parents", step.parents.unwrap_or_default().map(IVec2::from))
            .set("threshold", settings.threshold)
            .dispatch(tiles);
    }

    /// Names the programs that interpolated shading makes of the compute `shader`, for compiling ahead.
    pub fn interpolating_programs(list: &mut ProgramList, settings: &ShadingSettings, shader: &str) {
        list.define("STRIDE", [TILE_SIDE as i32])
            .define("HAS_PARENTS", [false, true])
            .define("PACKED", [settings.packing])
            .define("SURFACE_TESTS", [settings.criterion == Criterion::Surface])
            .compute(shader);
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
        graph.costs().iter().find(|cost| cost.name == mode.pass_name()).map(|cost| cost.milliseconds)
    }
}

/// Records full shading, with a thread for each pixel.
fn shade_every_pixel(pass: Pass<Compute>, light: &Texture, area: Area) {
    pass.named(Mode::Full.pass_name())
        .define("STRIDE", 1)
        .store("light", light)
        .set("area", area.uniform())
        .dispatch(area.size);
}

/// The share of the covered pixels that were shaded. `tally` is empty until the GPU has first reported it.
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
    for (Step { mask, parents }, count) in STEPS.into_iter().zip([1, 1, 2, 4, 8]) {
        assert_eq!((mask & known, mask.count_ones()), (0, count));
        assert_eq!(parents.is_some(), known != 0);
        for bit in (0..16).filter(|bit| mask >> bit & 1 == 1) {
            for [x, y] in parents.into_iter().flatten() {
                let column = (bit % 4 + x).rem_euclid(4);
                let row = (bit / 4 + y).rem_euclid(4);
                assert!(known >> (column + 4 * row) & 1 == 1);
            }
        }
        known |= mask;
    }
    assert_eq!(known, u16::MAX);
}
