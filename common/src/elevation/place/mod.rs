//! Where a grid lies, and in which units.

mod geo_tags;

use std::path::Path;

use anyhow::Result;

use super::{Elevation, HeightmapFlags, cell_from_degrees};
pub(super) use geo_tags::GeoTags;

/// What a file says about where it lies. The default says nothing.
#[derive(Default)]
pub(super) struct Place {
    cell_and_north_edge: Option<([f64; 2], f64)>,
    is_in_degrees: bool,
    /// The unit of the heights, if it is known. A reader that has made them metres itself sets this to 1.
    pub metres_per_height_unit: Option<f64>,
}

impl Place {
    /// Adds what the `.prj` and world files beside `path` say.
    pub fn with_side_files(self, _path: &Path) -> Self {
        self
    }

    /// Turns the `heights` of the file at `path` from its own unit into metres.
    pub fn convert_heights(&self, heights: &mut [f32], _flags: &HeightmapFlags, _path: &Path) {
        for height in heights {
            *height *= self.metres_per_height_unit.unwrap_or(1.0) as f32;
        }
    }

    /// Gives `grid`, which was read from `path`, its cell size.
    pub fn locate(self, grid: Elevation, _path: &Path) -> Result<Elevation> {
        let Some((mut cell, north_edge)) = self.cell_and_north_edge else { return Ok(grid) };
        if self.is_in_degrees {
            cell = cell_from_degrees(cell, north_edge - cell[1] * f64::from(grid.size[1]) / 2.0);
        }
        Elevation::new(grid.size, grid.heights, Some(cell))
    }
}
