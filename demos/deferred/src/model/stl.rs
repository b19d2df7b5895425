//! STL, binary and ASCII: flat facets, each with its own corners. The normals in the file are often zero or stale, so
//! they are taken from the order of the corners, which the format fixes as anticlockwise from outside.

use std::io::{BufReader, Read, Seek, SeekFrom};
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use groundup_common::files;
use groundup_common::math::{DVec3, Vec3};

use super::obj_text::{Statement, numbers, statements};
use super::{Finish, MAX_BYTES, Model, Piece, SHORT_FACES, check_triangles, is_utf16, polygon, read_head, tint};
use crate::Vertex;

/// A binary file has a comment, the number of its facets, and then the facets.
const COMMENT_BYTES: usize = 80;
const HEADER_BYTES: usize = COMMENT_BYTES + 4;
/// A facet has a normal and three corners, each of three floats, and then a word that may be a colour.
const VECTOR_BYTES: usize = 12;
const FACET_BYTES: usize = 4 * VECTOR_BYTES + 2;
/// How much of a file is looked at to tell whether it is text.
const PROBE_BYTES: u64 = 512;

/// Reads either kind. Many binary files start with `solid` as text does, so it is the length that tells them apart.
pub(super) fn read(path: &Path) -> Result<Model> {
    let (head, length) = read_head(path, PROBE_BYTES)?;
    let body_bytes = (length as usize).saturating_sub(HEADER_BYTES);
    let count =
        head.get(COMMENT_BYTES..).and_then(<[u8]>::first_chunk).map(|&bytes| u32::from_le_bytes(bytes) as usize);
    let has_binary_length = count.is_some_and(|count| count.checked_mul(FACET_BYTES) == Some(body_bytes));
    let is_text = is_utf16(&head) || head.iter().all(|&byte| byte >= b'\t');
    if is_text && !has_binary_length {
        return read_ascii(&files::read_text(path, MAX_BYTES)?);
    }
    match count.context("it is cut short, within its header")? {
        // A program that writes to a pipe cannot go back to fill in the count.
        0 => read_binary(path, &head[..COMMENT_BYTES], body_bytes / FACET_BYTES, body_bytes),
        count => read_binary(path, &head[..COMMENT_BYTES], count, body_bytes),
    }
}

fn read_binary(path: &Path, comment: &[u8], count: usize, body_bytes: usize) -> Result<Model> {
    check_triangles(count)?;
    let stored = body_bytes / FACET_BYTES;
    ensure!(count <= stored, "it is cut short: it has {stored} of its {count} facets");
    let mut file = BufReader::new(files::open(path, MAX_BYTES)?.0);
    file.seek(SeekFrom::Start(HEADER_BYTES as u64))?;

    let colors = Colors::of(comment);
    let mut piece = Piece::empty(Finish::plain(0));
    let uncolored = std::mem::replace(&mut piece.finish.material.albedo, tint::WHITE);
    piece.reserve(3 * count, count)?;
    let mut has_colors = false;
    for _ in 0..count {
        let mut facet = [0; FACET_BYTES];
        file.read_exact(&mut facet).context("cannot read it")?;
        let corners = [1, 2, 3].map(|corner| vector(&facet[corner * VECTOR_BYTES..]));
        let color = colors.of_facet(u16::from_le_bytes([facet[FACET_BYTES - 2], facet[FACET_BYTES - 1]]));
        has_colors |= color.is_some();
        add_facet(&mut piece, &corners, color.unwrap_or(uncolored));
    }
    if !has_colors {
        piece.finish.material.albedo = uncolored;
        piece.vertices.iter_mut().for_each(|vertex| vertex.tint = tint::WHITE);
    }

    let mut model = Model { pieces: vec![piece], ..Model::default() };
    if stored > count {
        model.ignore(format!("what follows the {count} facets that its header counts"));
    }
    Ok(model)
}

/// The three floats at the start of `bytes`.
fn vector(bytes: &[u8]) -> DVec3 {
    DVec3::from_iterator(bytes.as_chunks().0.iter().map(|&float| f32::from_le_bytes(float).into()))
}

/// The two customs for a facet's last word. Each has five bits a channel, and a flag in the top bit.
enum Colors {
    /// Blue is lowest, and the flag is set if there is a colour.
    VisCam,
    /// Red is lowest, and the flag is set if the facet has the colour of the whole, which the comment gives.
    Magics { whole: Vec3 },
}

impl Colors {
    fn of(comment: &[u8]) -> Self {
        const KEY: &[u8] = b"COLOR=";
        let entry = comment.windows(KEY.len() + 3).find_map(|window| window.strip_prefix(KEY));
        let Some(&[red, green, blue]) = entry else { return Self::VisCam };
        Self::Magics { whole: tint::from_srgb(Vec3::new(red.into(), green.into(), blue.into()) / 255.0) }
    }

    fn of_facet(&self, word: u16) -> Option<Vec3> {
        const FULL_CHANNEL: u16 = 0b11111;
        let [low, middle, high] = [0, 5, 10].map(|shift| f32::from((word >> shift) & FULL_CHANNEL));
        let decode = |channels: Vec3| tint::from_srgb(channels / f32::from(FULL_CHANNEL));
        let has_flag = word >> 15 == 1;
        match self {
            Self::VisCam => has_flag.then(|| decode(Vec3::new(high, middle, low))),
            Self::Magics { whole } if has_flag => Some(*whole),
            Self::Magics { .. } => Some(decode(Vec3::new(low, middle, high))),
        }
    }
}

/// Gathers the facets of an ASCII file.
struct AsciiReader {
    model: Model,
    piece: Piece,
    /// Those of the facet that is being read.
    corners: Vec<DVec3>,
    /// Whether a `solid` still waits for its `endsolid`.
    is_in_solid: bool,
}

/// A file may hold several solids.
fn read_ascii(text: &str) -> Result<Model> {
    let piece = Piece::empty(Finish::plain(0));
    let mut reader = AsciiReader { model: Model::default(), piece, corners: Vec::new(), is_in_solid: false };
    for statement in statements(text) {
        reader.add(&statement).with_context(|| format!("line {}", statement.line))?;
        check_triangles(reader.piece.indices.len() / 3 + reader.corners.len().saturating_sub(2))?;
    }
    ensure!(reader.corners.is_empty(), "it is cut short, within a facet");
    if reader.is_in_solid {
        reader.model.ignore("any facets that are lost, for it ends without `endsolid`");
    }
    reader.model.pieces.push(reader.piece);
    Ok(reader.model)
}

impl AsciiReader {
    fn add(&mut self, statement: &Statement) -> Result<()> {
        match statement.keyword().as_ref() {
            "solid" => self.is_in_solid = true,
            "endsolid" | "end" => self.is_in_solid = false,
            "vertex" => {
                let [x, y, z, ..] = *numbers(statement.arguments())? else { bail!("`vertex` has too few numbers") };
                self.corners.push(DVec3::new(x, y, z));
            }
            "facet" | "endloop" | "endfacet" => self.end_facet(),
            "color" => self.model.ignore("colours"),
            _ => {}
        }
        Ok(())
    }

    fn end_facet(&mut self) {
        match self.corners.len() {
            0 => {}
            1 | 2 => self.model.ignore(SHORT_FACES),
            _ => add_facet(&mut self.piece, &self.corners, tint::WHITE),
        }
        self.corners.clear();
    }
}

fn add_facet(piece: &mut Piece, corners: &[DVec3], tint: Vec3) {
    // A facet with no area covers no pixel, so any normal will do for it.
    let normal = polygon::area_normal(corners).try_normalize(0.0).unwrap_or(DVec3::z()).cast();
    let vertex = Vertex { normal, tint, ..Vertex::default() };
    let indices: Vec<u32> = corners.iter().map(|&corner| piece.add_vertex(corner, vertex)).collect();
    piece.add_polygon(&indices);
}
