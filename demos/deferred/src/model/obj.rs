//! Wavefront OBJ: its faces, gathered by material. A flaw that leaves the shape known costs a warning, not the file.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use anyhow::{Context, Result};
use groundup_common::files;
use groundup_common::math::{DVec3, Vec2};

use super::mtl::{MaterialReader, Pictures};
use super::mtl_library::Library;
use super::obj_elements::{Elements, WrittenCorner, resolve_index};
use super::obj_text::{Statement, statements};
use super::{Finish, MAX_BYTES, Model, Piece, SHORT_FACES, polygon, tint};
use crate::Vertex;

/// Where a corner without texture coordinates is: at OBJ's origin, the bottom left of the texture.
const DEFAULT_UV: Vec2 = Vec2::new(0.0, 1.0);

/// Where a corner's normal comes from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Normal {
    /// The `vn` with this index.
    Given(usize),
    /// The mean over the faces there that are in this smoothing group.
    Smooth(u64),
    /// That of its face, which is on this line.
    Flat(usize),
    /// The file does not say, so the angles between the faces will.
    Unknown,
}

/// Indices into the file's [`Elements`]. Corners that are equal share a vertex.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Corner {
    position: usize,
    uv: Option<usize>,
    normal: Normal,
}

/// The faces of one material.
struct Group {
    /// Faces before the first `usemtl` have none.
    material: Option<String>,
    piece: Piece,
    /// The index of each corner among the piece's vertices.
    vertices: HashMap<Corner, u32>,
    has_uvs: bool,
}

/// How many of each element come before the statement that is being read.
#[derive(Default)]
struct Counts {
    positions: usize,
    uvs: usize,
    normals: usize,
}

/// Gathers the faces of a file whose elements have been read.
#[derive(Default)]
struct Reader {
    elements: Elements,
    counts: Counts,
    /// What follows each `mtllib`.
    libraries: Vec<String>,
    /// In order of first use, with their indices by material.
    groups: Vec<Group>,
    group_indices: HashMap<Option<String>, usize>,
    current_group: Option<usize>,
    /// The number after the last `s`, where 0 turns smoothing off.
    smoothing_group: Option<u64>,
    /// For each normal that is to be made, by its position's index: the sum of the area normals of its faces.
    normal_sums: HashMap<(usize, Normal), DVec3>,
    /// What is left out, with the first line that has it.
    ignored: BTreeMap<&'static str, usize>,
}

/// Reads a file and its material libraries.
pub(super) fn read(path: &Path) -> Result<Model> {
    let text = files::read_text(path, MAX_BYTES)?;
    let mut reader = Reader { elements: Elements::read(&text)?, ..Reader::default() };
    for statement in statements(&text) {
        reader.add(&statement).with_context(|| format!("line {}", statement.line))?;
    }
    reader.make_normals();
    Ok(reader.into_model(path))
}

impl Reader {
    /// Takes in one statement. Those that do not change the picture, such as the names of objects, are passed over.
    fn add(&mut self, statement: &Statement) -> Result<()> {
        let line = statement.line;
        match statement.keyword().as_ref() {
            "v" => self.counts.positions += 1,
            "vt" => self.counts.uvs += 1,
            "vn" => self.counts.normals += 1,
            "f" | "fo" => self.add_face(statement)?,
            "s" => self.smoothing_group = Some(smoothing_group(statement.arguments())),
            "mtllib" => self.libraries.push(statement.rest().to_owned()),
            "usemtl" => self.current_group = Some(self.group_of(Some(statement.rest().to_owned()))),
            "p" => self.ignore("points", line),
            "l" => self.ignore("lines", line),
            "curv" | "surf" => self.ignore("free-form curves and surfaces", line),
            "usemap" if statement.arguments() != "off" => self.ignore("textures named by `usemap`", line),
            "call" => self.ignore("files named by `call`", line),
            "#mrgb" => self.ignore("ZBrush's vertex colours", line),
            _ => {}
        }
        Ok(())
    }

    fn ignore(&mut self, feature: &'static str, line: usize) {
        self.ignored.entry(feature).or_insert(line);
    }

    /// The index of a material's group, which is started if it is new.
    fn group_of(&mut self, material: Option<String>) -> usize {
        *self.group_indices.entry(material).or_insert_with_key(|material| {
            let piece = Piece::empty(Finish::plain(self.groups.len()));
            self.groups.push(Group { material: material.clone(), piece, vertices: HashMap::new(), has_uvs: false });
            self.groups.len() - 1
        })
    }

    fn add_face(&mut self, statement: &Statement) -> Result<()> {
        let words = statement.arguments().split_whitespace();
        let corners = words.map(|word| self.corner(word, statement.line)).collect::<Result<Vec<_>>>()?;
        if corners.len() < 3 {
            self.ignore(SHORT_FACES, statement.line);
            return Ok(());
        }
        self.add_to_normal_sums(&corners);
        let group = self.current_group.unwrap_or_else(|| self.group_of(None));
        self.current_group = Some(group);
        let group = &mut self.groups[group];
        let indices: Vec<u32> = corners.iter().map(|&corner| group.vertex(corner, &self.elements)).collect();
        group.piece.add_polygon(&indices);
        Ok(())
    }

    /// Only a corner without a position is an error.
    fn corner(&mut self, word: &str, line: usize) -> Result<Corner> {
        let written = WrittenCorner::parse(word)?;
        let Elements { positions, uvs, normals, .. } = &self.elements;
        let position = resolve_index(written.position, self.counts.positions).filter(|&index| index < positions.len());
        let position = position.with_context(|| {
            let count = if written.position < 0 { self.counts.positions } else { positions.len() };
            format!("a face uses vertex {}, but {count} have been defined", written.position)
        })?;
        let uv = find(written.uv, self.counts.uvs, uvs);
        let normal = find(written.normal, self.counts.normals, normals);
        if uv.is_none() && !written.uv.is_empty() {
            self.ignore("texture coordinates that are missing or not numbers", line);
        }
        if normal.is_none() && !written.normal.is_empty() {
            self.ignore("normals that are missing, zero or not numbers, which are made anew", line);
        }
        let normal = match (normal, self.smoothing_group) {
            (Some(index), _) => Normal::Given(index),
            (None, Some(0)) => Normal::Flat(line),
            (None, Some(group)) => Normal::Smooth(group),
            (None, None) => Normal::Unknown,
        };
        Ok(Corner { position, uv, normal })
    }

    /// Adds a face's share to the normals that smoothing groups define.
    fn add_to_normal_sums(&mut self, corners: &[Corner]) {
        let is_summed = |corner: &&Corner| matches!(corner.normal, Normal::Smooth(_) | Normal::Flat(_));
        if !corners.iter().any(|corner| is_summed(&corner)) {
            return;
        }
        let points: Vec<DVec3> = corners.iter().map(|corner| self.elements.positions[corner.position]).collect();
        let area_normal = polygon::area_normal(&points);
        for corner in corners.iter().filter(is_summed) {
            *self.normal_sums.entry((corner.position, corner.normal)).or_default() += area_normal;
        }
    }

    /// Gives the vertices the normals that have been summed.
    fn make_normals(&mut self) {
        for group in &mut self.groups {
            for (corner, &index) in &group.vertices {
                if let Some(sum) = self.normal_sums.get(&(corner.position, corner.normal)) {
                    group.piece.vertices[index as usize].normal = sum.try_normalize(0.0).unwrap_or_default().cast();
                }
            }
        }
    }

    /// One piece for each group that has faces, with its material.
    fn into_model(self, model_path: &Path) -> Model {
        let mut model = Model::default();
        for (feature, line) in self.ignored {
            model.ignore(format!("{feature} (from line {line})"));
        }
        let mut library = Library::read(model_path, &self.libraries, &mut model);
        let mut pictures = Pictures::new();
        for (id, Group { material, mut piece, has_uvs, .. }) in self.groups.into_iter().enumerate() {
            match material {
                _ if piece.indices.is_empty() => continue,
                Some(name) => {
                    if let Some(definition) = library.find(&name) {
                        let (pictures, model) = (&mut pictures, &mut model);
                        piece.finish = MaterialReader { model_path, definition, has_uvs, pictures, model }.finish(id);
                    }
                }
                None if self.elements.has_colors() => piece.finish.material.albedo = tint::WHITE,
                None => {}
            }
            model.pieces.push(piece);
        }
        library.note_missing(&mut model);
        model
    }
}

impl Group {
    /// The index of a corner's vertex, which is added if it is new.
    fn vertex(&mut self, corner: Corner, elements: &Elements) -> u32 {
        *self.vertices.entry(corner).or_insert_with(|| {
            let uv = corner.uv.and_then(|index| elements.uvs[index]);
            let normal = if let Normal::Given(index) = corner.normal { elements.normals[index] } else { None };
            self.has_uvs |= uv.is_some();
            let vertex = Vertex {
                normal: normal.unwrap_or_default(),
                tint: elements.tint(corner.position),
                uv: uv.unwrap_or(DEFAULT_UV),
                ..Vertex::default()
            };
            self.piece.add_vertex(elements.positions[corner.position], vertex)
        })
    }
}

/// The index of the element that `written` refers to, if it exists and could be read.
fn find<T>(written: &str, count_before: usize, elements: &[Option<T>]) -> Option<usize> {
    let index = resolve_index(written.parse().ok()?, count_before)?;
    elements.get(index)?.is_some().then_some(index)
}

/// The number after `s`, where `off` is 0 and `on` is 1.
fn smoothing_group(arguments: &str) -> u64 {
    arguments.parse().unwrap_or(u64::from(arguments.eq_ignore_ascii_case("on")))
}
