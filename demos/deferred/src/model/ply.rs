//! PLY, the Stanford polygon format: vertices with normals, colours and texture coordinates, in polygons or strips.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use groundup_common::files;
use groundup_common::math::{DVec3, Vec2, Vec3};
use groundup_common::picture::Picture;

use super::finish::TextureSource;
use super::ply_header::{Element, Encoding, Header, Scalar};
use super::ply_rows::{Row, Rows};
use super::{
    Finish, MAX_BYTES, Model, Piece, SHORT_FACES, beside, check_triangles, check_vertices, is_utf16, read_head, tint,
};
use crate::Vertex;
use crate::lookup::Lookup;

const MAX_HEADER_BYTES: u64 = 1 << 20;

/// The names that exporters give to the properties.
const POSITION: &[[&str; 3]] = &[["x", "y", "z"]];
const NORMAL: &[[&str; 3]] = &[["nx", "ny", "nz"], ["normal_x", "normal_y", "normal_z"]];
const COLOR: &[[&str; 3]] =
    &[["red", "green", "blue"], ["diffuse_red", "diffuse_green", "diffuse_blue"], ["r", "g", "b"]];
const ALPHA: &[&str] = &["alpha", "diffuse_alpha", "opacity"];
const UV: &[[&str; 2]] = &[["s", "t"], ["u", "v"], ["texture_u", "texture_v"], ["texture_s", "texture_t"]];
const CORNERS: &[&str] = &["vertex_indices", "vertex_index"];

/// Gathers a model from the elements of a file.
struct Reader {
    model: Model,
    /// The file's vertices, and the faces that add nothing to them.
    shared: Piece,
    /// Faces with colours or texture coordinates of their own need their own vertices. These are by texture.
    unshared: Vec<Piece>,
    has_colors: bool,
    has_uvs: bool,
    /// The size of the model so far, to hold against the limit.
    triangles: usize,
}

/// Reads a file, whose size is checked from its header first.
pub(super) fn read(path: &Path) -> Result<Model> {
    let (head, _) = read_head(path, MAX_HEADER_BYTES)?;
    if !is_utf16(&head) {
        let header = checked_header(&head)?;
        if header.encoding != Encoding::Ascii {
            return read_elements(path, &header, Rows::of_bytes(&files::read(path, MAX_BYTES)?, &header));
        }
    }
    let text = files::read_text(path, MAX_BYTES)?;
    let header = checked_header(text.as_bytes())?;
    read_elements(path, &header, Rows::of_text(&text, &header))
}

fn checked_header(bytes: &[u8]) -> Result<Header> {
    let header = Header::parse(bytes)?;
    let points = header.count("vertex");
    let has_faces = header.count("face") > 0 || header.count("tristrips") > 0;
    ensure!(has_faces || points == 0, "it is a point cloud: it has {points} points, but no faces to draw");
    check_triangles(header.count("face"))?;
    check_vertices(points)?;
    Ok(header)
}

fn read_elements(path: &Path, header: &Header, mut rows: Rows) -> Result<Model> {
    let mut reader = Reader {
        model: Model::default(),
        shared: Piece::empty(Finish::plain(0)),
        unshared: (0..header.textures.len().max(1)).map(|id| Piece::empty(Finish::plain(id))).collect(),
        has_colors: false,
        has_uvs: false,
        triangles: 0,
    };
    // Elements may come in any order, so faces that come before the vertices are read again after them.
    let mut postponed = Vec::new();
    for element in header.elements.iter().filter(|element| element.count > 0) {
        match element.name.as_str() {
            "vertex" => reader.add_vertices(element, &mut rows)?,
            "face" | "tristrips" if !reader.shared.vertices.is_empty() => reader.add_faces(element, &mut rows)?,
            name => {
                match name {
                    "face" | "tristrips" => postponed.push((element, rows.clone())),
                    "edge" => reader.model.ignore("edges"),
                    "material" => reader.model.ignore("materials"),
                    _ => {}
                }
                rows.read(element, |_| Ok(()))?;
            }
        }
    }
    for (element, mut rows) in postponed {
        reader.add_faces(element, &mut rows)?;
    }
    Ok(reader.into_model(path, &header.textures))
}

impl Reader {
    fn add_vertices(&mut self, element: &Element, rows: &mut Rows) -> Result<()> {
        let position = element.columns(POSITION).context("its vertices have no x, y and z")?;
        let normal = element.columns(NORMAL);
        let uv = element.columns(UV);
        let color = ColorColumns::of(element);
        self.has_uvs |= uv.is_some();
        self.has_colors |= color.is_some();
        rows.read(element, |row| {
            let mut vertex = Vertex { tint: tint::WHITE, ..Vertex::default() };
            if let Some(columns) = normal {
                // One that is zero or NaN counts as missing, and is made from the faces.
                vertex.normal = DVec3::from(row.numbers(columns)).try_normalize(0.0).unwrap_or_default().cast();
            }
            if let Some(columns) = uv {
                vertex.uv = texture_coordinates(row.numbers(columns), &mut self.model);
            }
            if let Some(color) = &color {
                vertex.tint = color.tint(row, &mut self.model);
            }
            self.shared.add_vertex(row.numbers(position).into(), vertex);
            Ok(())
        })
    }

    /// Reads an element of polygons or of strips.
    fn add_faces(&mut self, element: &Element, rows: &mut Rows) -> Result<()> {
        let corners = element.column(CORNERS).context("its faces have no `vertex_indices`")?;
        if element.name == "tristrips" {
            return rows.read(element, |row| self.add_strips(row.list(corners)));
        }
        let color = ColorColumns::of(element);
        let uvs = element.column(&["texcoord"]);
        let texture = element.column(&["texnumber"]);
        self.has_uvs |= uvs.is_some();
        self.has_colors |= color.is_some();
        rows.read(element, |row| {
            let corners = self.checked_corners(row.list(corners))?;
            if color.is_none() && uvs.is_none() && texture.is_none() {
                self.shared.add_polygon(&corners);
            } else {
                let tint = color.as_ref().map(|color| color.tint(row, &mut self.model));
                let uvs = uvs.map(|column| row.list(column)).unwrap_or_default();
                let texture = texture.map_or(0, |column| row.number(column) as usize);
                self.add_unshared(&corners, tint, uvs.as_chunks().0, texture);
            }
            Ok(())
        })
    }

    /// Adds a polygon with copies of its vertices, which take what the face has in place of their own.
    fn add_unshared(&mut self, corners: &[u32], tint: Option<Vec3>, uvs: &[[f64; 2]], texture: usize) {
        if texture >= self.unshared.len() {
            self.model.ignore("textures that its header does not name");
        }
        let last = self.unshared.len() - 1;
        let piece = &mut self.unshared[texture.min(last)];
        let mut copies = Vec::new();
        for (at, &corner) in corners.iter().enumerate() {
            let mut vertex = self.shared.vertices[corner as usize];
            vertex.tint = tint.unwrap_or(vertex.tint);
            vertex.uv = uvs.get(at).map_or(vertex.uv, |&uv| texture_coordinates(uv, &mut self.model));
            copies.push(piece.add_vertex(self.shared.positions[corner as usize], vertex));
        }
        piece.add_polygon(&copies);
    }

    /// An index of -1 starts a new strip. Every other triangle has two corners swapped, so that all wind the same way.
    fn add_strips(&mut self, list: &[f64]) -> Result<()> {
        for strip in list.split(|&index| index == -1.0).filter(|strip| !strip.is_empty()) {
            for (at, corners) in self.checked_corners(strip)?.windows(3).enumerate() {
                self.shared.add_polygon(&[corners[at % 2], corners[1 - at % 2], corners[2]]);
            }
        }
        Ok(())
    }

    /// The indices of a polygon or a strip, whose triangles are held against the limit.
    fn checked_corners(&mut self, list: &[f64]) -> Result<Vec<u32>> {
        if list.len() < 3 {
            self.model.ignore(SHORT_FACES);
        }
        self.triangles += list.len().saturating_sub(2);
        check_triangles(self.triangles)?;
        let count = self.shared.vertices.len();
        let check = |&index: &f64| {
            let exists = (0.0..count as f64).contains(&index) && index.fract() == 0.0;
            ensure!(exists, "it uses vertex {index}, but there are {count}, counted from 0");
            Ok(index as u32)
        };
        list.iter().map(check).collect()
    }

    /// Gives the pieces their textures, or else lets their colours show.
    fn into_model(mut self, path: &Path, textures: &[String]) -> Model {
        if !textures.is_empty() && !self.has_uvs {
            self.model.ignore("its texture, for want of texture coordinates");
        }
        let pieces = std::iter::once((0, self.shared)).chain(self.unshared.into_iter().enumerate());
        for (texture, mut piece) in pieces.filter(|(_, piece)| !piece.indices.is_empty()) {
            let name = textures.get(texture).filter(|_| self.has_uvs);
            let picture = name.and_then(|name| self.model.adopt(Picture::load(&beside(path, name))));
            if picture.is_some() {
                // A scan's colours are a coarse copy of its texture. Their product would be too dark.
                piece.vertices.iter_mut().for_each(|vertex| vertex.tint = tint::WHITE);
            }
            if picture.is_some() || self.has_colors {
                piece.finish.material.albedo = tint::WHITE;
            }
            piece.finish.albedo = picture.map(|picture| TextureSource { picture, lookup: Lookup::default() });
            self.model.pieces.push(piece);
        }
        self.model
    }
}

/// PLY's v runs up the texture, and ours down.
fn texture_coordinates([u, v]: [f64; 2], model: &mut Model) -> Vec2 {
    let uv = Vec2::new(u as f32, 1.0 - v as f32);
    if uv.sum().is_finite() {
        return uv;
    }
    model.ignore("texture coordinates that are not numbers");
    Vec2::zeros()
}

/// Where the rows of an element have their colour.
struct ColorColumns {
    channels: [usize; 3],
    alpha: Option<usize>,
    scalar: Scalar,
}

impl ColorColumns {
    fn of(element: &Element) -> Option<Self> {
        let channels = element.columns(COLOR)?;
        Some(Self { channels, alpha: element.column(ALPHA), scalar: element.properties[channels[0]].scalar })
    }

    /// A row's linear colour.
    fn tint(&self, row: &Row, model: &mut Model) -> Vec3 {
        let color: Vec3 = DVec3::from(row.numbers(self.channels)).cast();
        let white = match self.scalar {
            Scalar::F32 | Scalar::F64 => tint::white_level(color.max()),
            Scalar::U16 => u16::MAX.into(),
            _ => u8::MAX.into(),
        };
        if self.alpha.is_some_and(|column| row.number(column) < f64::from(white)) {
            model.ignore("the alpha of its colours");
        }
        tint::from_srgb(color / white)
    }
}
