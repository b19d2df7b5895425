//! The lists that an OBJ file's faces refer to: positions with their colours, texture coordinates, and normals.

use anyhow::{Context, Result, bail, ensure};
use groundup_common::math::{DVec3, Vec2, Vec3};

use super::obj_text::{Statement, numbers, statements};
use super::{check_triangles, check_vertices, tint};

/// All of a file's `v`, `vt` and `vn`. One of the last two that cannot be read is `None`, and keeps its place.
#[derive(Default)]
pub(super) struct Elements {
    pub positions: Vec<DVec3>,
    /// For each position, as the file has it.
    colors: Vec<Option<Vec3>>,
    largest_channel: f32,
    pub uvs: Vec<Option<Vec2>>,
    pub normals: Vec<Option<Vec3>>,
}

impl Elements {
    /// Reads the lists, and holds the faces against the limit before any of them is stored.
    pub fn read(text: &str) -> Result<Self> {
        let mut elements = Self::default();
        let mut triangles = 0;
        for statement in statements(text) {
            match statement.keyword().as_ref() {
                "v" => elements.add_position(&statement).with_context(|| format!("line {}", statement.line))?,
                "vt" => elements.uvs.push(uv(statement.arguments())),
                "vn" => elements.normals.push(normal(statement.arguments())),
                "f" | "fo" => triangles += statement.arguments().split_whitespace().count().saturating_sub(2),
                _ => {}
            }
            check_triangles(triangles)?;
            check_vertices(elements.positions.len().max(elements.uvs.len()).max(elements.normals.len()))?;
        }
        Ok(elements)
    }

    /// A fourth number is a weight, which only curves use. Three more are a colour.
    fn add_position(&mut self, statement: &Statement) -> Result<()> {
        let values = numbers(statement.arguments())?;
        ensure!(values.len() >= 3, "`v` has too few numbers");
        self.positions.push(DVec3::from_column_slice(&values[..3]));
        let color = values.get(3..6).map(|channels| DVec3::from_column_slice(channels).cast::<f32>());
        // Some exporters give a negative colour to a vertex that has none.
        let color = color.filter(|color| color.max() >= 0.0);
        self.largest_channel = self.largest_channel.max(color.unwrap_or_default().max());
        self.colors.push(color);
        Ok(())
    }

    pub fn has_colors(&self) -> bool {
        self.colors.iter().any(Option::is_some)
    }

    /// The linear colour of the position with this index.
    pub fn tint(&self, position: usize) -> Vec3 {
        let white = tint::white_level(self.largest_channel);
        self.colors[position].map_or(tint::WHITE, |color| tint::from_srgb(color / white))
    }
}

/// The second coordinate is optional, and a third is not used. OBJ's v runs up the texture, and ours down.
fn uv(arguments: &str) -> Option<Vec2> {
    let mut values =
        arguments.split_whitespace().map(|word| word.parse::<f32>().ok().filter(|value| value.is_finite()));
    let u = values.next()??;
    let v = values.next().unwrap_or(Some(0.0))?;
    Some(Vec2::new(u, 1.0 - v))
}

/// A unit vector. Exporters write NaN or zero for the normal of a face that has no area.
fn normal(arguments: &str) -> Option<Vec3> {
    let values = numbers(arguments).ok()?;
    let normal = DVec3::from_column_slice(values.get(..3)?);
    Some(normal.try_normalize(0.0)?.cast())
}

/// A corner of a face, as it is written: `3`, `3/1`, `3//2` or `-1/-1/-1`.
pub(super) struct WrittenCorner<'a> {
    pub position: i64,
    /// These two are empty if the corner has none.
    pub uv: &'a str,
    pub normal: &'a str,
}

impl<'a> WrittenCorner<'a> {
    pub fn parse(word: &'a str) -> Result<Self> {
        let mut parts = word.split('/');
        let [position, uv, normal, excess] = std::array::from_fn(|_| parts.next().unwrap_or_default());
        match position.parse() {
            Ok(position) if excess.is_empty() => Ok(Self { position, uv, normal }),
            _ => bail!("`{word:.40}` is not a corner of a face"),
        }
    }
}

/// An index from 0. The file's count from 1, or if negative, back from the last of the elements that come before.
pub(super) fn resolve_index(written: i64, count_before: usize) -> Option<usize> {
    let index = if written < 0 { count_before as i64 + written } else { written - 1 };
    usize::try_from(index).ok()
}
