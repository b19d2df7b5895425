//! Making a grid smaller, and filling its gaps from smaller copies of itself (the pull-push of Gortler et al., 1996).

use super::Elevation;
use crate::math::mix;

impl Elevation {
    /// The same ground with at most `max_side` samples each way, each the mean of those that it covers.
    pub fn reduced_to(self, max_side: u32) -> Self {
        match self.size[0].max(self.size[1]).div_ceil(max_side.max(1)) {
            1 => self,
            factor => self.reduced_by(factor),
        }
    }

    /// Gaps do not count towards a mean, so only a cell of nothing but gaps stays one.
    fn reduced_by(&self, factor: u32) -> Self {
        let size = self.size.map(|side| side.div_ceil(factor));
        let span = |index: u32, axis: usize| {
            let edge = |index: u32| (u64::from(index) * u64::from(self.size[axis]) / u64::from(size[axis])) as u32;
            edge(index)..edge(index + 1)
        };
        let mean = |x, y| {
            let covered = span(y, 1).flat_map(|row| span(x, 0).map(move |column| self.at(column, row)));
            let (sum, count) = covered
                .filter(|height| !height.is_nan())
                .fold((0.0, 0.0), |(sum, count), height| (sum + height, count + 1.0));
            sum / count
        };
        let heights = (0..size[1]).flat_map(|y| (0..size[0]).map(move |x| mean(x, y))).collect();
        let cell_size = self
            .cell_size
            .map(|cell| [0, 1].map(|axis| cell[axis] * f64::from(self.size[axis]) / f64::from(size[axis])));
        Self { size, heights, cell_size }
    }

    /// Replaces each NaN by a blend of the nearest real heights. There must be at least one of those.
    pub(super) fn fill_gaps(&mut self) {
        if !self.heights.iter().any(|height| height.is_nan()) {
            return;
        }
        let mut coarse = self.reduced_by(2);
        coarse.fill_gaps();
        let [columns, rows] = self.size.map(|side| side as usize);
        for (index, height) in self.heights.iter_mut().enumerate().filter(|(_, height)| height.is_nan()) {
            let [x, y] = [index % columns, index / columns].map(|cell| cell as f64 + 0.5);
            *height = coarse.bilinear(x / columns as f64, y / rows as f64);
        }
    }

    /// The height `east` of the way across and `south` of the way down, each from 0 to 1.
    pub fn bilinear(&self, east: f64, south: f64) -> f32 {
        let [(left, right, across), (top, bottom, down)] =
            [(east, self.size[0]), (south, self.size[1])].map(|(share, side)| {
                let position = (share * f64::from(side) - 0.5).clamp(0.0, f64::from(side - 1));
                (position as u32, position.ceil() as u32, position.fract() as f32)
            });
        let row = |y| mix(self.at(left, y), self.at(right, y), across);
        mix(row(top), row(bottom), down)
    }
}
