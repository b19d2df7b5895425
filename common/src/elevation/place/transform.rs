//! The affine transform from a grid to a map.

use nalgebra::Matrix2;

use crate::math::{DVec2, Size};

/// Takes a column and a row to a map's x and y. Both count from the outer corner of the first cell, so the first sample
/// is at (0.5, 0.5).
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::elevation) struct Transform {
    /// Where that corner lies on the map.
    pub corner: DVec2,
    /// Its columns are the steps on the map to the grid's next column and to its next row.
    pub steps: Matrix2<f64>,
}

impl Transform {
    /// For a grid whose columns run eastwards and whose rows run southwards from `corner`.
    pub fn north_up(corner: DVec2, [east, south]: [f64; 2]) -> Self {
        Self { corner, steps: Matrix2::new(east, 0.0, 0.0, -south) }
    }

    /// Corrects a transform whose `corner` was given as the place of the first sample.
    pub fn anchored_at_first_sample(self) -> Self {
        Self { corner: self.to_map(DVec2::repeat(-0.5)), ..self }
    }

    /// The point of the map at this column and row.
    pub fn to_map(self, position: DVec2) -> DVec2 {
        self.corner + self.steps * position
    }

    /// The inverse of [`Transform::to_map`].
    pub fn to_grid(self, point: DVec2) -> DVec2 {
        self.steps.try_inverse().unwrap_or_default() * (point - self.corner)
    }

    /// The same, followed by a change of the map's axes.
    pub fn then(self, change: Matrix2<f64>) -> Self {
        Self { corner: change * self.corner, steps: change * self.steps }
    }

    /// The lengths on the map of a cell's two sides.
    pub fn cell_size(self) -> [f64; 2] {
        [0, 1].map(|axis| self.steps.column(axis).norm())
    }

    /// The least and the greatest coordinates of a grid of this size.
    pub fn bounds(self, size: Size) -> [DVec2; 2] {
        let [columns, rows] = size.map(f64::from);
        let corners = [[columns, 0.0], [0.0, rows], [columns, rows]].map(|corner| self.to_map(corner.into()));
        corners.iter().fold([self.corner; 2], |[least, greatest], corner| [least.inf(corner), greatest.sup(corner)])
    }

    /// Whether it says anything. Programs write the identity for a picture that lies nowhere.
    pub fn is_usable(&self) -> bool {
        let is_finite = self.corner.iter().all(|coordinate| coordinate.is_finite());
        let is_identity = self.corner == DVec2::zeros() && self.steps == Matrix2::identity();
        is_finite && self.steps.determinant().is_normal() && !is_identity
    }
}
