//! Where a grid lies, and in which units. A file gives a *transform*, from its columns and rows to the coordinates of a
//! map, and a *coordinate system*, which says what those coordinates mean on the globe. Either may be missing.

mod geo_keys;
mod geo_tags;
mod georeference;
mod north_up;
mod prj;
mod projection;
mod side_files;
mod system;
mod transform;
mod units;
mod whole_world;

use std::path::Path;

use anyhow::Result;

use super::Elevation;
pub(super) use geo_tags::GeoTags;
pub(super) use georeference::Georeference;
use system::System;
pub(super) use transform::Transform;

/// The units that are feet of one kind or another, in metres.
const FEET: std::ops::Range<f64> = 0.304..0.305;

/// What a file says about where it lies. The default says nothing.
#[derive(Default)]
pub(super) struct Place {
    transform: Option<Transform>,
    system: Option<System>,
    /// The unit of the heights, if it is known. It is negative if they are depths.
    pub metres_per_height_unit: Option<f64>,
}

impl Place {
    /// The place of a grid whose coordinate system is not named.
    pub fn on_unknown_map(transform: Transform) -> Self {
        Self { transform: Some(transform), ..Self::default() }
    }

    /// The place of a grid whose coordinates are the Earth's longitudes and latitudes, and whose heights are metres.
    pub fn in_degrees(transform: Transform) -> Self {
        Self { system: Some(System::wgs_84()), metres_per_height_unit: Some(1.0), ..Self::on_unknown_map(transform) }
    }

    /// Fills in what is missing from the files beside `path`. One that cannot be read costs a warning.
    pub fn with_side_files(mut self, path: &Path) -> Self {
        if self.transform.is_none() {
            self.transform = side_files::transform(path);
        }
        if self.transform.is_some()
            && self.system.is_none()
            && let Some(described) = side_files::system(path)
        {
            self.system = described.system;
            self.metres_per_height_unit = self.metres_per_height_unit.or(described.metres_per_height_unit);
        }
        self
    }

    /// For a file whose heights have no unit and are taken as metres: on a map in feet, they may well be feet.
    pub fn warn_if_mapped_in_feet(&self, path: &Path) {
        if self.system.as_ref().and_then(System::metres_per_unit).is_some_and(|metres| FEET.contains(&metres)) {
            log::warn!(
                "{} is mapped in feet, but its heights have no unit: taking metres; --height-unit ft sets feet",
                path.display()
            );
        }
    }

    /// Turns `grid`, which was read from `path`, north up, and gives it its cell size and its georeference.
    pub fn locate(self, grid: Elevation, path: &Path) -> Result<Elevation> {
        let Some(transform) = self.transform.filter(Transform::is_usable) else { return Ok(grid) };
        let system = self.system.unwrap_or_else(|| System::guess(&transform, grid.size));
        let (grid, transform) = north_up::turn(grid, transform.then(system.to_east_and_north()), path)?;

        let nominal_cell = system.metres_per_unit().map(|_| transform.cell_size());
        let georeference = system.projection.map(|projection| Georeference::new(projection, transform, grid.size));
        let ground_cell = georeference.as_ref().and_then(|georeference| georeference.ground_cell(grid.size));
        let cell_size = georeference::truest_cell(nominal_cell, ground_cell);
        let grid = Elevation::new(grid.size, grid.heights, cell_size)?;
        Ok(Elevation { georeference, guess: system.guess, ..grid })
    }
}
