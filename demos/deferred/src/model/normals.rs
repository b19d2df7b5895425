//! Normals for a file that has none: smooth where faces meet gently, and sharp at a crease.

use std::collections::HashMap;

use groundup_common::math::Vec3;

use super::Piece;
use crate::Vertex;

/// The cosine of 35°.
const CREASE: f32 = 0.82;
/// A corner that more faces share is the tip of a fan. It is left flat, since smoothing costs their number squared.
const MAX_VALENCE: usize = 64;

pub(super) fn complete(piece: &mut Piece) {
    let has_normal = |vertex: &Vertex| (1e-12..f32::MAX).contains(&vertex.normal.norm_squared());
    if piece.vertices.iter().all(has_normal) {
        return;
    }
    // A vertex on a crease needs a normal for each side, so every corner becomes a vertex of its own.
    let mut corners: Vec<Vertex> = piece.indices.iter().map(|&index| piece.vertices[index as usize]).collect();
    let area_normal = |face: &[Vertex]| (face[1].vertex - face[0].vertex).cross(&(face[2].vertex - face[0].vertex));
    let faces: Vec<Vec3> = corners.chunks_exact(3).map(area_normal).collect();
    let place = |corner: &Vertex| corner.vertex.map(f32::to_bits);
    let mut meeting: HashMap<_, Vec<Vec3>> = HashMap::new();
    for (index, corner) in corners.iter().enumerate() {
        meeting.entry(place(corner)).or_default().push(faces[index / 3]);
    }
    for (index, corner) in corners.iter_mut().enumerate().filter(|(_, corner)| !has_normal(corner)) {
        let (own, others) = (faces[index / 3], &meeting[&place(corner)]);
        let gentle = others.iter().filter(|other| other.dot(&own) >= CREASE * other.norm() * own.norm());
        let sum = if others.len() > MAX_VALENCE { own } else { gentle.sum() };
        corner.normal = sum.try_normalize(0.0).unwrap_or(Vec3::y());
    }
    (piece.indices, piece.vertices) = ((0..corners.len() as u32).collect(), corners);
}
