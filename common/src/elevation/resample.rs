//! Making a grid smaller, laying it out anew, and filling its gaps from smaller copies of itself (the pull-push of
//! Gortler et al., 1996).

use std::ops::Range;

use anyhow::{Result, ensure};

use super::{Elevation, room_for};
use crate::math::{DVec2, Size, mix};

impl Elevation {
    /// The same ground with at most `max_side` samples each way, each the mean of those that it covers.
    pub fn reduced_to(self, max_side: u32) -> Self {
        match self.size[0].max(self.size[1]).div_ceil(max_side.max(1)) {
            1 => self,
            factor => self.reduced_by(factor),
        }
    }

    /// The same ground with `factor` times fewer samples each way.
    fn reduced_by(&self, factor: u32) -> Self {
        let size = self.size.map(|side| side.div_ceil(factor));
        // The samples of this grid, along `axis`, that the new sample `index` covers.
        let covered = |index: u32, axis: usize| {
            let edge = |index: u32| (u64::from(index) * u64::from(self.size[axis]) / u64::from(size[axis])) as u32;
            edge(index)..edge(index + 1)
        };
        let mut heights = Vec::with_capacity(size[0] as usize * size[1] as usize);
        for y in 0..size[1] {
            let rows = covered(y, 1);
            for x in 0..size[0] {
                heights.push(self.mean(covered(x, 0), rows.clone()));
            }
        }
        let cell_size = self
            .cell_size
            .map(|cell| [0, 1].map(|axis| cell[axis] * f64::from(self.size[axis]) / f64::from(size[axis])));
        Self { size, heights, cell_size, georeference: self.georeference.clone(), guess: self.guess.clone() }
    }

    /// A new grid of this size. `old_position` tells where each of its samples lies in this one. Both positions are a
    /// column and a row counted from the grid's corner. Samples that lie outside are gaps.
    pub(super) fn resampled(&self, size: Size, old_position: impl Fn(DVec2) -> Option<DVec2>) -> Result<Self> {
        /// Rounding must not cost a sample that lies on the very edge.
        const INSIDE: Range<f64> = -1e-9..1.0 + 1e-9;
        let height_at = |column: u32, row: u32| {
            let old = old_position(DVec2::new(column.into(), row.into()).add_scalar(0.5))?;
            let [east, south] = [0, 1].map(|axis| old[axis] / f64::from(self.size[axis]));
            (INSIDE.contains(&east) && INSIDE.contains(&south)).then(|| self.bilinear(east, south))
        };
        let mut heights = room_for(size.map(u64::from))?;
        for row in 0..size[1] {
            heights.extend((0..size[0]).map(|column| height_at(column, row).unwrap_or(f32::NAN)));
        }
        ensure!(heights.iter().any(|height| !height.is_nan()), "it is too narrow to be laid out north up");
        Self::new(size, heights, None)
    }

    /// The mean height in a rectangle. Gaps do not count, so only a rectangle of nothing but gaps gives NaN.
    fn mean(&self, columns: Range<u32>, rows: Range<u32>) -> f32 {
        let mut sum = 0.0;
        let mut count = 0.0;
        for row in rows {
            for column in columns.clone() {
                let height = self.at(column, row);
                if !height.is_nan() {
                    sum += height;
                    count += 1.0;
                }
            }
        }
        sum / count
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
        let columns = Neighbours::around(east, self.size[0]);
        let rows = Neighbours::around(south, self.size[1]);
        let along_row = |y| mix(self.at(columns.before, y), self.at(columns.after, y), columns.blend);
        mix(along_row(rows.before), along_row(rows.after), rows.blend)
    }
}

/// The two samples on either side of a place, along one axis.
struct Neighbours {
    before: u32,
    after: u32,
    /// How far the place is from the one to the other, from 0 to 1.
    blend: f32,
}

impl Neighbours {
    /// For the place `share` of the way along `count` cells, whose samples are at their centres.
    fn around(share: f64, count: u32) -> Self {
        let position = (share * f64::from(count) - 0.5).clamp(0.0, f64::from(count - 1));
        Self { before: position as u32, after: position.ceil() as u32, blend: position.fract() as f32 }
    }
}
