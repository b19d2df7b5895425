//! The size of the lattice on which a block's geography is evaluated: see `shaders/planet/lod/lattice.glsl`.

use crate::surface::world::World;

/// The same as `LATTICE_BORDER` in the shader.
const BORDER: u32 = 2;
/// Even the smallest blocks get this many cells, because a finer lattice can hold more of the colours' octaves.
const FEWEST_CELLS: u32 = 12;
/// The greatest distance between nodes, on a body of Earth's size. It is a tenth of the continents' finest octave.
const WIDEST_CELL_METRES: f64 = 3400.0;

/// Steps from node to node across a block of `level`, whose textures take `texels` steps.
pub(super) fn cells(world: &World, level: u8, texels: u32) -> u32 {
    if !world.has_smooth_geography() {
        return texels;
    }
    let side_at_earth_size = world.cube_sphere.side_metres(level) * f64::from(1 << world.cube_sphere.skipped_levels);
    let needed = (side_at_earth_size / WIDEST_CELL_METRES).ceil() as u32;
    // The interpolation spans two cells, and a block's edge must not cut through a span.
    needed.max(FEWEST_CELLS).next_multiple_of(2).min(texels)
}

/// Nodes along the side of a lattice with this many `cells` across its block.
pub(super) fn side(cells: u32) -> u32 {
    cells + 1 + 2 * BORDER
}
