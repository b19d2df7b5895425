//! Geometry that several demos draw.

/// The indices of a grid of `columns` × `rows` squares whose vertices are numbered row by row. Triangles face the
/// side from which columns run to the right and rows run up; each diagonal joins `(x, y)` and `(x + 1, y + 1)`.
pub fn grid_indices(columns: u32, rows: u32) -> Vec<u32> {
    let stride = columns + 1;
    let corners = (0..rows).flat_map(|y| (0..columns).map(move |x| y * stride + x));
    corners.flat_map(|corner| [0, 1, stride + 1, 0, stride + 1, stride].map(|step| corner + step)).collect()
}
