//! Wavefront OBJ: its faces, gathered by material and cut into triangles.

use std::path::Path;

use anyhow::Result;
use groundup_common::files;
use groundup_common::math::{Vec2, Vec3};

use super::mtl::Library;
use super::{Finish, MAX_BYTES, Model, Piece, obj_text};
use crate::Vertex;

/// Reads a file and its material libraries.
pub(super) fn read(path: &Path) -> Result<Model> {
    let tidy = obj_text::tidy(&files::read_text(path, MAX_BYTES)?)?;
    let options = tobj::LoadOptions { single_index: true, ..tobj::LoadOptions::default() };
    let (objects, _) = tobj::load_obj_buf(&mut tidy.text.as_bytes(), &options, |_| Ok(Default::default()))?;
    let mut library = Library::read(path, &tidy.libraries);

    // There is one piece for each material, and a last for the faces without.
    let mut model = Model::default();
    for (id, name) in tidy.materials.iter().enumerate() {
        let finish = library.finish(id, name, &mut model).unwrap_or_else(|error| {
            log::warn!("{}: material `{name}` is drawn grey: {error:#}", path.display());
            Finish::plain(id)
        });
        model.pieces.push(Piece::empty(finish));
    }
    let no_material = tidy.materials.len();
    model.pieces.push(Piece::empty(Finish::plain(no_material)));

    for object in objects {
        let material = object.name.parse().unwrap_or(no_material);
        append(&mut model.pieces[material], &object.mesh);
    }
    Ok(model)
}

/// Adds a mesh's vertices and faces to a piece.
fn append(piece: &mut Piece, mesh: &tobj::Mesh) {
    let first = piece.vertices.len() as u32;
    piece.vertices.extend((0..mesh.positions.len() / 3).map(|index| vertex(mesh, index)));
    piece.positions.extend(piece.vertices[first as usize..].iter().map(|vertex| vertex.vertex.cast::<f64>()));

    let mut corner_counts = mesh.face_arities.iter();
    let mut remaining = mesh.indices.as_slice();
    while !remaining.is_empty() {
        // tobj lists no counts if all faces are triangles.
        let corner_count = corner_counts.next().map_or(3, |&count| count as usize);
        let (face, rest) = remaining.split_at(corner_count);
        let points: Vec<Vec3> = face.iter().map(|index| piece.vertices[(first + index) as usize].vertex).collect();
        piece.indices.extend(triangulate(&points).into_iter().map(|corner| first + face[corner]));
        remaining = rest;
    }
}

/// One vertex, from tobj's flat arrays. OBJ's v runs up the texture, and ours down.
fn vertex(mesh: &tobj::Mesh, index: usize) -> Vertex {
    let triple = |values: &[f32]| Vec3::from_column_slice(&values[3 * index..][..3]);
    Vertex {
        vertex: triple(&mesh.positions),
        normal: triple(&mesh.normals),
        tint: linear_tint(triple(&mesh.vertex_color)),
        uv: Vec2::new(mesh.texcoords[2 * index], 1.0 - mesh.texcoords[2 * index + 1]),
    }
}

/// A file's colours are in sRGB, from 0 to 1 or to 255. A vertex without one has been given a negative one.
fn linear_tint(color: Vec3) -> Vec3 {
    const GAMMA: f32 = 2.2;
    let white = if color.max() > 1.0 { 255.0 } else { 1.0 };
    (color / white).map(|channel| if channel < 0.0 { 1.0 } else { channel.powf(GAMMA) })
}

/// Three indices into `points` for each triangle of a polygon.
/// A fan would spill out of a concave polygon, so ears are clipped in the plane that it faces most.
fn triangulate(points: &[Vec3]) -> Vec<usize> {
    let fan: Vec<usize> = (2..points.len()).flat_map(|corner| [0, corner - 1, corner]).collect();
    let area =
        |corners: &[usize]| (points[corners[1]] - points[corners[0]]).cross(&(points[corners[2]] - points[corners[0]]));
    let normal: Vec3 = fan.chunks(3).map(area).sum();
    if fan.chunks(3).all(|corners| area(corners).dot(&normal) >= 0.0) {
        return fan;
    }
    let axis = normal.iamax();
    let flat: Vec<f32> = points.iter().flat_map(|point| [point[(axis + 1) % 3], point[(axis + 2) % 3]]).collect();
    let mut ears = earcutr::earcut(&flat, &[], 2).unwrap_or(fan);
    for corners in ears.chunks_mut(3) {
        if area(corners).dot(&normal) < 0.0 {
            corners.reverse();
        }
    }
    ears
}
