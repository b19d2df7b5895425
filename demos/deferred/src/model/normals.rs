//! Normals for a file that has none: smooth where faces meet gently, and sharp at a crease.

use std::collections::HashMap;

use groundup_common::math::Vec3;

use super::Piece;
use crate::Vertex;

/// Faces that meet at more than 35° form a crease.
const CREASE_COSINE: f32 = 0.82;
/// A corner that more faces share is the tip of a fan. It is left flat, since smoothing costs their number squared.
const MAX_VALENCE: usize = 64;

/// Gives a normal to every vertex that lacks one.
pub(super) fn complete(piece: &mut Piece) {
    if piece.vertices.iter().all(has_normal) {
        return;
    }
    // A vertex on a crease needs a normal for each side, so every corner becomes a vertex of its own.
    let mut corners: Vec<Vertex> = piece.indices.iter().map(|&index| piece.vertices[index as usize]).collect();
    let face_normals: Vec<Vec3> = corners.chunks_exact(3).map(area_weighted_normal).collect();

    let positions = position_numbers(&piece.vertices);
    let position_of_corner = |corner: usize| positions[piece.indices[corner] as usize];
    let mut normals_at_position = vec![Vec::new(); piece.vertices.len()];
    for index in 0..corners.len() {
        normals_at_position[position_of_corner(index)].push(face_normals[index / 3]);
    }
    for (index, corner) in corners.iter_mut().enumerate() {
        if !has_normal(corner) {
            corner.normal = smoothed(face_normals[index / 3], &normals_at_position[position_of_corner(index)]);
        }
    }
    if !piece.details.is_empty() {
        piece.details = piece.indices.iter().map(|&index| piece.details[index as usize]).collect();
    }
    piece.indices = (0..corners.len() as u32).collect();
    piece.vertices = corners;
}

/// Whether its normal is finite, and long enough to be normalised.
fn has_normal(vertex: &Vertex) -> bool {
    const LEAST_SQUARED_LENGTH: f32 = 1e-12;
    (LEAST_SQUARED_LENGTH..f32::MAX).contains(&vertex.normal.norm_squared())
}

/// A triangle's normal, with a length of twice its area, so that large faces count for more in a sum.
fn area_weighted_normal(face: &[Vertex]) -> Vec3 {
    (face[1].vertex - face[0].vertex).cross(&(face[2].vertex - face[0].vertex))
}

/// For each vertex, the index of the first one that has the same position.
fn position_numbers(vertices: &[Vertex]) -> Vec<usize> {
    let mut first_at = HashMap::with_capacity(vertices.len());
    vertices.iter().enumerate().map(|(index, vertex)| *first_at.entry(position_key(vertex)).or_insert(index)).collect()
}

/// Floats cannot be the keys of a map, but their bits can. Adding 0 turns -0 into 0.
fn position_key(corner: &Vertex) -> [u32; 3] {
    corner.vertex.map(|axis| (axis + 0.0).to_bits()).into()
}

/// The unit normal at a corner of the face `own`: the mean over those of the faces there that meet it gently.
fn smoothed(own: Vec3, meeting: &[Vec3]) -> Vec3 {
    let meets_gently = |other: &&Vec3| other.dot(&own) >= CREASE_COSINE * other.norm() * own.norm();
    let sum = if meeting.len() > MAX_VALENCE { own } else { meeting.iter().filter(meets_gently).sum() };
    sum.try_normalize(0.0).unwrap_or(Vec3::y())
}
