//! The tags in which a GeoTIFF says where it lies (OGC GeoTIFF standard 1.1).

use nalgebra::Matrix2;

use super::geo_keys::GeoKeys;
use super::{Place, Transform};
use crate::math::DVec2;

/// A tie point is a column, a row and a sample, and then the x, y and z on the map that they stand for.
const NUMBERS_PER_TIE_POINT: usize = 6;

/// The values of the tags as they are stored. A tag that the file lacks is empty.
#[derive(Default)]
pub(in crate::elevation) struct GeoTags {
    pub pixel_scale: Vec<f64>,
    pub tie_points: Vec<f64>,
    pub transformation: Vec<f64>,
    pub key_directory: Vec<u16>,
    pub doubles: Vec<f64>,
    pub ascii: String,
}

impl GeoTags {
    /// What the tags say.
    pub fn place(&self) -> Place {
        let keys = GeoKeys(self);
        let anchored = |given: Transform| if keys.is_pixel_point() { given.anchored_at_first_sample() } else { given };
        Place { transform: self.transform().filter(Transform::is_usable).map(anchored), ..keys.place() }
    }

    /// A file has a scale with one tie point, or a 4x4 matrix, or several tie points.
    fn transform(&self) -> Option<Transform> {
        match (&self.pixel_scale[..], &self.tie_points[..], &self.transformation[..]) {
            (&[east, south, ..], &[column, row, _, x, y, ..], _) => {
                Some(Transform::north_up(DVec2::new(x - column * east, y + row * south), [east, south]))
            }
            (_, _, &[x_per_column, x_per_row, _, x, y_per_column, y_per_row, _, y, ..]) => Some(Transform {
                corner: DVec2::new(x, y),
                steps: Matrix2::new(x_per_column, x_per_row, y_per_column, y_per_row),
            }),
            _ => self.best_fit(),
        }
    }

    /// The transform that fits three or more tie points best, by least squares.
    fn best_fit(&self) -> Option<Transform> {
        let ties = self.tie_points.chunks_exact(NUMBERS_PER_TIE_POINT);
        let (positions, points): (Vec<_>, Vec<_>) =
            ties.map(|tie| (DVec2::new(tie[0], tie[1]), DVec2::new(tie[3], tie[4]))).unzip();
        if positions.len() < 3 {
            return None;
        }
        let mean = |all: &[DVec2]| all.iter().sum::<DVec2>() / all.len() as f64;
        let covariance_with_positions = |all: &[DVec2]| {
            let (centre, mean_position) = (mean(all), mean(&positions));
            let product = |(one, position): (&DVec2, &DVec2)| (one - centre) * (position - mean_position).transpose();
            all.iter().zip(&positions).map(product).sum::<Matrix2<f64>>()
        };
        let steps = covariance_with_positions(&points) * covariance_with_positions(&positions).try_inverse()?;
        Some(Transform { corner: mean(&points) - steps * mean(&positions), steps })
    }
}
