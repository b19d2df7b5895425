//! Ties a loaded grid to the globe.

use nalgebra::Matrix2;

use super::Transform;
use super::projection::Projection;
use crate::elevation::Elevation;
use crate::math::{DVec2, DVec3, Size};

/// The ground is measured on a sphere, which is up to 0.6% off the Earth's shape. A map whose scale is found to be
/// within this share of true is therefore believed, so that a survey's cells of 30 m stay 30 m.
const SCALE_TOLERANCE: f64 = 0.0075;

/// Where a grid lies. It speaks of shares of the grid's width and height, so it holds at any resolution.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::elevation) struct Georeference {
    projection: Projection,
    /// The transform of the grid as one cell.
    frame: Transform,
    /// How far x runs before the map repeats, if it does.
    period: Option<f64>,
}

impl Georeference {
    pub(super) fn new(projection: Projection, transform: Transform, size: Size) -> Self {
        let steps = transform.steps * Matrix2::from_diagonal(&as_vector(size));
        Self { period: projection.period(), projection, frame: Transform { steps, ..transform } }
    }

    /// The latitude and longitude of the point that is these shares of the way east and south.
    fn coordinates(&self, share: DVec2) -> Option<[f64; 2]> {
        self.projection.to_globe(self.frame.to_map(share))
    }

    /// The inverse of [`Georeference::coordinates`].
    pub(super) fn share(&self, coordinates: [f64; 2]) -> Option<DVec2> {
        let mut point = self.projection.to_map(coordinates)?;
        // Of the copies of the point on a map that repeats, take the one nearest to the grid's middle.
        if let Some(period) = self.period {
            let middle = self.frame.to_map(DVec2::repeat(0.5));
            point.x -= period * ((point.x - middle.x) / period).round();
        }
        Some(self.frame.to_grid(point))
    }

    /// The angles at the body's centre, in radians, that the sides of the middle cell of a grid of this size span.
    pub(super) fn cell_angles(&self, size: Size) -> Option<[f64; 2]> {
        let angle = |axis: usize| {
            let mut half_cell = DVec2::zeros();
            half_cell[axis] = 0.5 / f64::from(size[axis]);
            let from = direction(self.coordinates(DVec2::repeat(0.5) - half_cell)?);
            let to = direction(self.coordinates(DVec2::repeat(0.5) + half_cell)?);
            Some(from.cross(&to).norm().atan2(from.dot(&to)))
        };
        Some([angle(0)?, angle(1)?])
    }

    /// The same sides on the ground, in metres.
    pub(super) fn ground_cell(&self, size: Size) -> Option<[f64; 2]> {
        Some(self.cell_angles(size)?.map(|angle| angle * self.projection.radius()))
    }
}

/// The size of a cell in metres, from its size on the map and on the ground, as far as those are known.
pub(super) fn truest_cell(on_map: Option<[f64; 2]>, on_ground: Option<[f64; 2]>) -> Option<[f64; 2]> {
    let (Some(map), Some(ground)) = (on_map, on_ground) else { return on_ground.or(on_map) };
    let is_true_to_scale = (0..2).all(|axis| (map[axis] / ground[axis] - 1.0).abs() < SCALE_TOLERANCE);
    if is_true_to_scale { on_map } else { on_ground }
}

pub(super) fn as_vector(size: Size) -> DVec2 {
    size.map(f64::from).into()
}

/// The unit vector towards a latitude and longitude in degrees.
fn direction(coordinates: [f64; 2]) -> DVec3 {
    let [(up, outwards), (sine, cosine)] = coordinates.map(|degrees| degrees.to_radians().sin_cos());
    DVec3::new(outwards * cosine, outwards * sine, up)
}

impl Elevation {
    /// Whether the file says where on the globe it lies.
    pub fn is_georeferenced(&self) -> bool {
        self.georeference.is_some()
    }

    /// The latitude and longitude, in degrees, at a column and a row. Whole numbers are the samples themselves.
    /// On the Earth the datum is WGS 84. There are none if the grid is not georeferenced, or off the edge of its map.
    pub fn coordinates_at(&self, position: [f64; 2]) -> Option<[f64; 2]> {
        let from_corner = DVec2::from(position).add_scalar(0.5);
        self.georeference.as_ref()?.coordinates(from_corner.component_div(&as_vector(self.size)))
    }

    /// The column and the row at a latitude and longitude in degrees. They may lie outside the grid.
    pub fn position_of(&self, coordinates: [f64; 2]) -> Option<[f64; 2]> {
        let share = self.georeference.as_ref()?.share(coordinates)?;
        Some(share.component_mul(&as_vector(self.size)).add_scalar(-0.5).into())
    }
}
