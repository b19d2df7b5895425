//! Lays a georeferenced grid out as a map of the whole world: equirectangular, from 180° W and the north pole.

use std::f64::consts::PI;

use anyhow::{Context, Result};

use super::georeference::{Georeference, as_vector};
use crate::elevation::{Elevation, MAX_SAMPLES};
use crate::math::{DVec2, Size};

/// Coverage is counted at this many latitudes, and at twice as many longitudes.
const SURVEY_ROWS: u32 = 90;
/// The map of a grid that covers little of the world may have this many times its samples…
const MAX_GROWTH: u64 = 4;
/// …or this many in all, if that is more.
const AFFORDABLE_SAMPLES: u64 = 8_000_000;
/// A sample that is nearer than this many cells to its place need not move.
const NEGLIGIBLE_SHIFT_CELLS: f64 = 0.01;
/// Ground that is filled in is bent to meet at the date line, over this share of the map's width on each side.
const SEAM_SHARE: f64 = 1.0 / 16.0;

impl Elevation {
    /// The share of the globe's area that the grid covers, to about a percent, if it is georeferenced.
    pub fn share_of_globe(&self) -> Option<f64> {
        let georeference = self.georeference.as_ref()?;
        let size = [2 * SURVEY_ROWS, SURVEY_ROWS];
        let mut covered_area = 0.0;
        let mut whole_area = 0.0;
        for index in 0..size[0] * size[1] {
            let sample = DVec2::new(f64::from(index % size[0]), f64::from(index / size[0])).add_scalar(0.5);
            let coordinates = world_coordinates(sample, size);
            let area = coordinates[0].to_radians().cos();
            whole_area += area;
            if georeference.share(coordinates).is_some_and(|share| share.iter().all(|x| (0.0..=1.0).contains(x))) {
                covered_area += area;
            }
        }
        Some(covered_area / whole_area)
    }

    /// The whole world at about the grid's own resolution, with at most `max_side` columns if it must be resampled.
    /// What the grid does not cover is filled in from its edges. The result is no longer georeferenced.
    pub fn into_world_map(self, max_side: u32) -> Result<Self> {
        let georeference = self.georeference.as_ref().context("it does not say where it lies")?;
        let old_size = as_vector(self.size);
        let position =
            |sample, size| Some(georeference.share(world_coordinates(sample, size))?.component_mul(&old_size));
        let stays = |share: [f64; 2]| {
            let sample = DVec2::from(share).component_mul(&old_size);
            position(sample, self.size).is_some_and(|old| (old - sample).norm() < NEGLIGIBLE_SHIFT_CELLS)
        };
        if [[0.01, 0.01], [0.3, 0.6], [0.99, 0.99]].into_iter().all(stays) {
            return Ok(Self { georeference: None, ..self });
        }

        let size = self.world_size(georeference, max_side);
        let mut world = self.resampled(size, |sample| position(sample, size))?;
        let is_gap: Vec<bool> = world.heights.iter().map(|height| height.is_nan()).collect();
        world.fill_gaps();
        let columns = size[0] as usize;
        for (heights, is_gap) in world.heights.chunks_exact_mut(columns).zip(is_gap.chunks_exact(columns)) {
            close_seam(heights, is_gap);
        }
        Ok(world)
    }

    /// The size of a world map whose cells are as high as the grid's middle one.
    fn world_size(&self, georeference: &Georeference, max_side: u32) -> Size {
        let own_rows =
            georeference.cell_angles(self.size).map_or(self.size[1], |[_, south]| (PI / south).round() as u32);
        let most_samples = (MAX_GROWTH * self.heights.len() as u64).clamp(AFFORDABLE_SAMPLES, MAX_SAMPLES);
        let rows = own_rows.min((most_samples / 2).isqrt() as u32).min(max_side / 2).max(1);
        [2 * rows, rows]
    }
}

/// The latitude and longitude at a position in a world map of this size, counted from its corner.
fn world_coordinates(position: DVec2, size: Size) -> [f64; 2] {
    let share = position.component_div(&as_vector(size));
    [90.0 - 180.0 * share.y, 360.0 * share.x - 180.0]
}

/// Gaps are filled as on a flat sheet, so the two ends of a row may differ, though they are neighbours on the globe.
/// This bends each end that was a gap until they meet.
fn close_seam(heights: &mut [f32], is_gap: &[bool]) {
    let last = heights.len() - 1;
    let free_ends = u8::from(is_gap[0]) + u8::from(is_gap[last]);
    if free_ends == 0 {
        return;
    }
    let step = (heights[0] - heights[last]) / f32::from(free_ends);
    let width = (heights.len() as f64 * SEAM_SHARE).ceil() as usize;
    for (end, change) in [(0, -step), (last, step)] {
        let gap = (0..width).map(|inwards| usize::abs_diff(end, inwards)).take_while(|&column| is_gap[column]);
        let gap_width = gap.clone().count() as f32;
        for (inwards, column) in gap.enumerate() {
            heights[column] += change * (1.0 - inwards as f32 / gap_width);
        }
    }
}
