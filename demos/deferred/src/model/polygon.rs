//! Cuts the polygons of OBJ, PLY and STL files into triangles.

use groundup_common::math::DVec3;

use super::Piece;

/// A polygon counts as planar if no corner is farther from its plane than this share of its size.
const PLANAR_TOLERANCE: f64 = 1e-4;

/// Three indices into a polygon's corners.
type Triangle = [usize; 3];

impl Piece {
    /// Adds the polygon whose corners are these of its vertices. With fewer than three, it adds nothing.
    pub(super) fn add_polygon(&mut self, corners: &[u32]) {
        match corners.len() {
            0..3 => {}
            3 => self.indices.extend(corners),
            _ => {
                let points = self.outline(corners);
                self.indices.extend(triangulate(&points).into_iter().flatten().map(|corner| corners[corner]));
            }
        }
    }

    /// The positions of these vertices.
    fn outline(&self, corners: &[u32]) -> Vec<DVec3> {
        corners.iter().map(|&corner| self.positions[corner as usize]).collect()
    }
}

/// A polygon's normal, with a length of twice its area.
pub(super) fn area_normal(points: &[DVec3]) -> DVec3 {
    fan(0, points.len() - 1).map(|triangle| triangle_normal(points, triangle)).sum()
}

fn triangle_normal(points: &[DVec3], [a, b, c]: Triangle) -> DVec3 {
    (points[b] - points[a]).cross(&(points[c] - points[a]))
}

/// The triangles that join the corner `first` to each edge after it, up to the corner `last`.
fn fan(first: usize, last: usize) -> impl Iterator<Item = Triangle> {
    (first + 2..=last).map(move |corner| [first, corner - 1, corner])
}

/// A fan would spill out of a concave polygon, so that is cut by clipping its ears.
fn triangulate(points: &[DVec3]) -> Vec<Triangle> {
    let whole_fan: Vec<Triangle> = fan(0, points.len() - 1).collect();
    let normal = area_normal(points);
    let folds_back = |&triangle: &Triangle| triangle_normal(points, triangle).dot(&normal) < 0.0;
    if !normal.norm_squared().is_finite() || !whole_fan.iter().any(folds_back) {
        return whole_fan;
    }
    let mut triangles = ears(points, normal);
    if triangles.is_empty() {
        return whole_fan;
    }
    if is_planar(points, normal) {
        return triangles;
    }
    triangles.extend(over_skipped_corners(&triangles, points.len()));
    // An outline that crosses itself in the plane has too few ears. A fan at least leaves no hole in the surface.
    if triangles.len() == whole_fan.len() { triangles } else { whole_fan }
}

/// The ears of the polygon as it is seen along the axis that it faces most.
fn ears(points: &[DVec3], normal: DVec3) -> Vec<Triangle> {
    let axis = normal.iamax();
    let offsets = points.iter().map(|point| point - points[0]);
    let flat: Vec<f64> = offsets.flat_map(|offset| [offset[(axis + 1) % 3], offset[(axis + 2) % 3]]).collect();
    let corners = earcutr::earcut(&flat, &[], 2).unwrap_or_default();
    let mut ears = corners.as_chunks().0.to_vec();
    // With its corners in the polygon's order, a triangle winds as the polygon does.
    for ear in &mut ears {
        ear.sort_unstable();
    }
    ears
}

fn is_planar(points: &[DVec3], normal: DVec3) -> bool {
    let size = points.iter().map(|point| (point - points[0]).norm()).fold(0.0, f64::max);
    let unit_normal = normal.normalize();
    points.iter().all(|point| (point - points[0]).dot(&unit_normal).abs() <= PLANAR_TOLERANCE * size)
}

/// Ear clipping skips a corner that is in line with its neighbours in the plane, though it need not be so in space.
/// These triangles join such corners to the rest.
fn over_skipped_corners(ears: &[Triangle], corner_count: usize) -> Vec<Triangle> {
    let mut used = ears.as_flattened().to_vec();
    used.sort_unstable();
    used.dedup();
    used.push(used[0] + corner_count);
    let gaps = used.windows(2).flat_map(|pair| fan(pair[0], pair[1]));
    gaps.map(|triangle| triangle.map(|corner| corner % corner_count)).collect()
}
