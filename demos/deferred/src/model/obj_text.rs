//! Tidies the text of an OBJ file for tobj, and checks it first, because tobj's errors name no line.

use std::fmt::Write;

use anyhow::{Context, Result, bail, ensure};

/// An OBJ file in which every corner of every face is `position/uv/normal`, counted from 1.
pub(super) struct Tidy {
    pub text: String,
    /// What follows each `mtllib`.
    pub libraries: Vec<String>,
    /// The names after `usemtl`, in order of first use. The text calls them by their indices.
    pub materials: Vec<String>,
}

/// Each statement's first line number, keyword in lower case, and the rest, without comments or continuations.
pub(super) fn statements(text: &str) -> impl Iterator<Item = (usize, String, String)> {
    let mut lines = (1..).zip(text.lines());
    std::iter::from_fn(move || {
        let (number, first) = lines.next()?;
        let mut line = first.trim().to_owned();
        while !line.starts_with('#') && line.ends_with('\\') {
            line.pop();
            line = format!("{line} {}", lines.next().map_or("", |(_, next)| next.trim()));
        }
        let code = line.split(" #").next().unwrap_or_default();
        let (keyword, rest) = code.split_once(char::is_whitespace).unwrap_or((code, ""));
        Some((number, keyword.to_lowercase(), rest.trim().to_owned()))
    })
}

pub(super) fn numbers(text: &str) -> Result<Vec<f32>> {
    let number = |word: &str| {
        let value = word.parse::<f32>().ok().filter(|value| value.is_finite());
        value.with_context(|| {
            format!("`{word:.40}` is not a number{}", if word.contains(',') { "; use a decimal point" } else { "" })
        })
    };
    text.split_whitespace().map(number).collect()
}

pub(super) fn tidy(source: &str) -> Result<Tidy> {
    // The first uv and normal stand in for missing ones, so that faces with and without can be mixed.
    let mut tidy = Tidy { text: "vt 0 0\nvn 0 0 0\n".to_owned(), libraries: Vec::new(), materials: Vec::new() };
    let (mut counts, mut triangles) = ([0; 3], 0);
    for (number, keyword, rest) in statements(source) {
        tidy.statement(&keyword, &rest, &mut counts).with_context(|| format!("line {number}"))?;
        triangles += if keyword == "f" { rest.split_whitespace().count() - 2 } else { 0 };
        super::check_triangles(triangles)?;
    }
    Ok(tidy)
}

impl Tidy {
    fn statement(&mut self, keyword: &str, rest: &str, counts: &mut [i64; 3]) -> Result<()> {
        match keyword {
            "v" | "vt" | "vn" => {
                // Exporters write NaN for the normals of degenerate faces.
                let values = numbers(rest).or_else(|error| {
                    if keyword == "vn" && rest.to_lowercase().contains("nan") { Ok(vec![0.0; 3]) } else { Err(error) }
                })?;
                let (kind, written) = match (keyword, values.as_slice()) {
                    ("v", &[x, y, z, red, green, blue, ..]) => {
                        (0, writeln!(self.text, "v {x} {y} {z} {red} {green} {blue}"))
                    }
                    ("v", &[x, y, z, ..]) => (0, writeln!(self.text, "v {x} {y} {z} -1 -1 -1")),
                    ("vt", &[u, ref others @ ..]) => {
                        (1, writeln!(self.text, "vt {u} {}", others.first().unwrap_or(&0.0)))
                    }
                    ("vn", &[x, y, z, ..]) => (2, writeln!(self.text, "vn {x} {y} {z}")),
                    _ => bail!("`{keyword}` has too few numbers"),
                };
                counts[kind] += 1;
                written?;
            }
            "f" => {
                let corners = rest.split_whitespace().map(|word| corner(word, counts)).collect::<Result<Vec<_>>>()?;
                ensure!(corners.len() >= 3, "a face needs three corners, and this has {}", corners.len());
                writeln!(self.text, "f {}", corners.join(" "))?;
            }
            "mtllib" => self.libraries.push(rest.to_owned()),
            "usemtl" => {
                let index = self.materials.iter().position(|name| name == rest).unwrap_or_else(|| {
                    self.materials.push(rest.to_owned());
                    self.materials.len() - 1
                });
                writeln!(self.text, "o {index}")?;
            }
            _ => {}
        }
        Ok(())
    }
}

/// A negative index counts back from the last element so far.
fn corner(word: &str, counts: &[i64; 3]) -> Result<String> {
    let mut indices = [0; 3];
    ensure!(word.split('/').count() <= 3, "`{word:.40}` is not a corner of a face");
    for (kind, part) in word.split('/').enumerate().filter(|&(kind, part)| kind == 0 || !part.is_empty()) {
        let index: i64 = part.parse().ok().with_context(|| format!("`{word:.40}` is not a corner of a face"))?;
        indices[kind] = if index < 0 { counts[kind] + 1 + index } else { index };
        let name = ["vertex", "texture coordinate", "normal"][kind];
        ensure!(
            (1..=counts[kind]).contains(&indices[kind]),
            "a face uses {name} {index}, but {} have been defined",
            counts[kind]
        );
    }
    Ok(format!("{}/{}/{}", indices[0], indices[1] + 1, indices[2] + 1))
}
