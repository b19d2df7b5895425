//! Wavefront OBJ, with its MTL materials.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result, bail};
use groundup_common::files;
use groundup_common::math::{Vec2, Vec3};
use groundup_common::picture::Picture;

use super::obj_text::{self, numbers, statements};
use super::{Finish, MAX_BYTES, Model, Piece, beside};
use crate::{Material, Vertex};

/// One `newmtl`: its keywords in lower case, with their line numbers and arguments.
type Entries = HashMap<String, (usize, String)>;

pub(super) fn read(path: &Path) -> Result<Model> {
    let tidy = obj_text::tidy(&files::read_text(path, MAX_BYTES)?)?;
    let options = tobj::LoadOptions { single_index: true, ..tobj::LoadOptions::default() };
    let (objects, _) = tobj::load_obj_buf(&mut tidy.text.as_bytes(), &options, |_| Ok(Default::default()))?;
    let library: HashMap<_, _> = tidy.libraries.iter().flat_map(|names| read_libraries(path, names)).collect();

    // One piece for each material, and a last for faces without.
    let (mut model, mut pictures) = (Model::default(), HashMap::new());
    for (id, name) in tidy.materials.iter().enumerate() {
        let found = library.get(name).context("no material library defines it");
        let finish =
            found.and_then(|entries| finish(id, entries, path, &mut model, &mut pictures)).unwrap_or_else(|error| {
                log::warn!("{}: material `{name}` is drawn grey: {error:#}", path.display());
                Finish::plain(id)
            });
        model.pieces.push(Piece { vertices: Vec::new(), indices: Vec::new(), finish });
    }
    model.pieces.push(Piece { vertices: Vec::new(), indices: Vec::new(), finish: Finish::plain(tidy.materials.len()) });
    for object in objects {
        append(&mut model.pieces[object.name.parse().unwrap_or(tidy.materials.len())], &object.mesh);
    }
    Ok(model)
}

fn append(piece: &mut Piece, mesh: &tobj::Mesh) {
    let first = piece.vertices.len() as u32;
    piece.vertices.extend((0..mesh.positions.len() / 3).map(|index| {
        let triple = |values: &[f32]| Vec3::from_column_slice(&values[3 * index..][..3]);
        // Colours are in sRGB, from 0 to 1 or to 255; a vertex without has been given negative ones.
        let color = triple(&mesh.vertex_color);
        let tint = (color / if color.max() > 1.0 { 255.0 } else { 1.0 })
            .map(|channel| if channel < 0.0 { 1.0 } else { channel.powf(2.2) });
        let uv = Vec2::new(mesh.texcoords[2 * index], 1.0 - mesh.texcoords[2 * index + 1]);
        Vertex { vertex: triple(&mesh.positions), normal: triple(&mesh.normals), tint, uv }
    }));
    // tobj lists no arities if all faces are triangles.
    let (mut arities, mut rest) = (mesh.face_arities.iter(), mesh.indices.as_slice());
    while !rest.is_empty() {
        let face;
        (face, rest) = rest.split_at(arities.next().map_or(3, |&arity| arity as usize));
        let points: Vec<Vec3> = face.iter().map(|index| piece.vertices[(first + index) as usize].vertex).collect();
        piece.indices.extend(triangulate(&points).into_iter().map(|corner| first + face[corner]));
    }
}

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
    ears.chunks_mut(3).filter(|corners| area(corners).dot(&normal) < 0.0).for_each(<[usize]>::reverse);
    ears
}

/// `names` is one name that may have spaces in it, or else several. tobj's own reader would drop a whole library for
/// one odd line, and takes a texture's options for part of its name.
fn read_libraries(model: &Path, names: &str) -> Vec<(String, Entries)> {
    let is_list = !beside(model, names).exists() && names.to_lowercase().matches(".mtl").count() > 1;
    let mut materials: Vec<(String, Entries)> = Vec::new();
    for name in if is_list { names.split_whitespace().collect() } else { vec![names] } {
        let text =
            files::read_text(&beside(model, name), MAX_BYTES).inspect_err(|error| log::warn!("{name}: {error:#}"));
        for (line, keyword, rest) in statements(&text.unwrap_or_default()) {
            if keyword == "newmtl" {
                materials.push((rest, Entries::new()));
            } else if let Some((_, entries)) = materials.last_mut() {
                entries.insert(keyword, (line, rest));
            }
        }
    }
    materials
}

fn finish(
    id: usize,
    entries: &Entries,
    path: &Path,
    model: &mut Model,
    pictures: &mut HashMap<String, Option<usize>>,
) -> Result<Finish> {
    let triple = |keyword: &str, default: f32| {
        let Some((line, text)) = entries.get(keyword) else { return Ok([default; 3]) };
        match *numbers(text).with_context(|| format!("line {line} of its library"))? {
            [red, green, blue, ..] => Ok([red, green, blue]),
            [grey, ..] => Ok([grey; 3]),
            [] => bail!("line {line} of its library: `{keyword}` has no value"),
        }
    };
    let picture = entries.get("map_kd").and_then(|(_, arguments)| {
        let load = || model.adopt(Picture::load(&beside(path, without_options(arguments))));
        *pictures.entry(arguments.clone()).or_insert_with(load)
    });
    // Exporters leave the colour black or grey when a texture gives it.
    let albedo = if picture.is_some() { [1.0; 3] } else { triple("kd", 0.6)?.map(|channel| channel.clamp(0.0, 1.0)) };
    let material =
        Material::new(id, albedo, triple("pm", 0.0)?[0].clamp(0.0, 1.0), triple("ns", 40.0)?[0].clamp(4.0, 2048.0));
    Ok(Finish { material, picture, cutout: picture.is_some() && entries.contains_key("map_d") })
}

/// The file name after options such as `-s 2 2 1 -clamp on`.
fn without_options(mut arguments: &str) -> &str {
    let has_options = arguments.starts_with('-');
    while let Some((word, rest)) = arguments.split_once(char::is_whitespace).filter(|_| has_options) {
        if !(word.starts_with('-') || word.parse::<f32>().is_ok() || matches!(word, "on" | "off")) {
            break;
        }
        arguments = rest.trim_start();
    }
    arguments
}
