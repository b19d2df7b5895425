//! The demo's flags, and the files that they name.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use groundup_common::app::Offscreen;
use groundup_common::elevation::{Elevation, HeightmapFlags};
use groundup_common::files;
use groundup_common::gl::{Format, Gpu, Texture, TextureSpec};
use groundup_common::math::{Size, Vec2};

use super::{NOISE_WIDTH, Terrain};

/// What black and white stand for in a picture without units.
const DEFAULT_HEIGHT_RANGE: [f32; 2] = [0.0, 1500.0];

#[derive(clap::Args)]
pub struct Flags {
    #[command(flatten)]
    pub heightmap: HeightmapFlags,
    /// Metres between the heightmap's samples [default: the file's, or a guess]
    #[arg(long, value_name = "METRES", value_parser = cell_size)]
    pub cell_size: Option<f64>,
    /// A .png or .jpg to lay over the ground, north up
    #[arg(long, value_name = "FILE")]
    pub texture: Option<PathBuf>,
    /// Write the heights to a 16-bit .png or an .exr, and exit
    #[arg(long, value_name = "FILE", value_parser = export_path)]
    pub export: Option<PathBuf>,
}

fn cell_size(text: &str) -> Result<f64> {
    let metres = text.parse()?;
    ensure!((1e-3..=1e6).contains(&metres), "it must be from 0.001 to 1000000 metres");
    Ok(metres)
}

fn export_path(text: &str) -> Result<PathBuf> {
    ensure!(["png", "exr"].contains(&&*files::extension(Path::new(text))), "the name must end in .png or .exr");
    Ok(text.into())
}

/// Real elevation, in place of the noise.
pub struct Heightmap {
    pub heights: Texture,
    pub extent: Vec2,
    /// A small copy, for keeping the camera above the ground.
    pub coarse: Elevation,
    /// These two are of the file as it was read, before any reduction.
    pub size: Size,
    pub range: [f32; 2],
}

impl Heightmap {
    pub fn load(gpu: &Gpu, path: &Path, flags: &Flags) -> Result<Self> {
        let elevation = Elevation::load(path, &flags.heightmap, DEFAULT_HEIGHT_RANGE)?;
        let (size, range) = (elevation.size(), elevation.range());
        let cell = flags.cell_size.map(|metres| [metres; 2]).or(elevation.cell_size()).unwrap_or_else(|| {
            // Mountains are seldom taller than a sixth of the width of a map that shows them.
            let metres = f64::from(NOISE_WIDTH.max(6.0 * (range[1] - range[0]))) / f64::from(size[0].max(size[1]));
            log::info!("{} has no cell size: taking {metres:.1} m; --cell-size sets it", path.display());
            [metres; 2]
        });
        // The normals take twice the room of the heights, and drivers refuse textures of several GiB.
        let limit = gpu.driver().max_size.min(8192);
        if size.iter().any(|&side| side > limit) {
            log::warn!(
                "{} is {}x{}, and is reduced to at most {limit} samples a side",
                path.display(),
                size[0],
                size[1]
            );
        }
        let elevation = elevation.reduced_to(limit);
        let south_first: Vec<f32> =
            elevation.heights().rchunks(elevation.size()[0] as usize).flatten().copied().collect();
        let heights =
            Texture::from_floats(gpu, "heights", TextureSpec::new(Format::R32F, elevation.size()), &south_first);
        gpu.check()?;
        Ok(Self {
            heights,
            extent: Vec2::from_fn(|axis, _| (cell[axis] * f64::from(size[axis])) as f32),
            coarse: elevation.reduced_to(512),
            size,
            range,
        })
    }
}

pub fn export(offscreen: &mut Offscreen<Terrain>) -> Result<()> {
    let heights = offscreen.pixels("heights")?;
    let (terrain, settings, _) = offscreen.parts();
    let extent = terrain.map(settings).extent;
    let cell = [0, 1].map(|axis| f64::from(extent[axis]) / f64::from(heights.size()[axis]));
    let elevation = Elevation::new(heights.size(), heights.values().to_vec(), Some(cell))?;
    terrain.flags.export.iter().try_for_each(|path| elevation.save(path))
}
