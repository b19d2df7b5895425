//! The files beside a grid that say where it lies: a world file has its transform, a `.prj` file its coordinate system,
//! and the `.aux.xml` file that GDAL writes beside a picture may have both.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use nalgebra::Matrix2;

use super::{Place, Transform, prj};
use crate::files;
use crate::math::DVec2;

const MAX_BYTES: u64 = 1 << 20;
const GDAL_EXTENSION: &str = "aux.xml";

/// The transform of the grid at `path`. The world file of a `.png` is a `.pgw`, a `.pngw` or a `.wld`.
pub(super) fn transform(path: &Path) -> Option<Transform> {
    let extension = files::extension(path);
    let first_and_last: String = extension.chars().take(1).chain(extension.chars().last()).collect();
    let extensions = [&format!("{first_and_last}w"), &format!("{extension}w"), "wld"];
    let from_world_file = read(path, &extensions, |text| parse_world_file(text).map(Some));
    from_world_file.or_else(|| {
        read(path, &[GDAL_EXTENSION], |text| xml_element(text, "GeoTransform").map(parse_gdal_transform).transpose())
    })
}

/// The coordinate system of the grid at `path`.
pub(super) fn system(path: &Path) -> Option<Place> {
    let parse_escaped = |text: &str| prj::parse(&text.replace("&quot;", "\""));
    read(path, &["prj"], |text| prj::parse(text).map(Some))
        .or_else(|| read(path, &[GDAL_EXTENSION], |text| xml_element(text, "SRS").map(parse_escaped).transpose()))
}

/// What `parse` makes of the file beside `path` that has one of these extensions.
fn read<T>(path: &Path, extensions: &[&str], parse: impl Fn(&str) -> Result<Option<T>>) -> Option<T> {
    let side_file = find(path, extensions)?;
    let parsed = files::read_text(&side_file, MAX_BYTES).and_then(|text| parse(&text));
    // Its folder may be the temporary one that an archive was unpacked to.
    let name = side_file.file_name()?.display();
    parsed.inspect_err(|error| log::warn!("{name} is ignored: {error:#}")).ok()?
}

/// A file whose name, in any case, has one of the `extensions` after the name of `path` or in place of its extension.
fn find(path: &Path, extensions: &[&str]) -> Option<PathBuf> {
    let stem = path.file_stem()?.to_string_lossy();
    let bases = [&stem, &path.file_name()?.to_string_lossy()].map(|base| base.to_lowercase());
    let is_wanted = |name: &str| {
        let mut endings = bases.iter().filter_map(|base| name.strip_prefix(base.as_str())?.strip_prefix('.'));
        endings.any(|ending| extensions.contains(&ending))
    };
    let folder = files::folder_of(path);
    let names = folder.read_dir().ok()?.flatten().map(|entry| entry.file_name());
    let wanted = names.filter(|name| is_wanted(&name.to_string_lossy().to_lowercase()));
    // A name in the same case goes first, and the folder's order never decides.
    let name = wanted.min_by_key(|name| (!name.to_string_lossy().starts_with(&*stem), name.clone()))?;
    Some(path.with_file_name(name))
}

/// A world file has the step to the next column, the step to the next row, and the place of the first sample.
fn parse_world_file(text: &str) -> Result<Transform> {
    let numbers = six_numbers(text.replace(',', ".").split_whitespace())?;
    let steps = Matrix2::from_column_slice(&numbers[..4]);
    ensure!(steps.determinant().is_normal(), "its cells have no size");
    Ok(Transform { corner: DVec2::new(numbers[4], numbers[5]), steps }.anchored_at_first_sample())
}

fn parse_gdal_transform(text: &str) -> Result<Transform> {
    let [x, x_per_column, x_per_row, y, y_per_column, y_per_row] = six_numbers(text.split(',').map(str::trim))?;
    Ok(Transform { corner: DVec2::new(x, y), steps: Matrix2::new(x_per_column, x_per_row, y_per_column, y_per_row) })
}

/// The first six of `words`. Some programs add lines of their own after them.
fn six_numbers<'a>(words: impl Iterator<Item = &'a str>) -> Result<[f64; 6]> {
    let number = |word: &str| {
        word.parse()
            .ok()
            .filter(|number: &f64| number.is_finite())
            .with_context(|| format!("`{word:.40}` is not a number"))
    };
    match words.take(6).map(number).collect::<Result<Vec<_>>>()?.try_into() {
        Ok(numbers) => Ok(numbers),
        Err(_) => bail!("it has fewer than six numbers"),
    }
}

/// The text inside the first element of this name.
fn xml_element<'a>(xml: &'a str, name: &str) -> Option<&'a str> {
    let (_attributes, rest) = xml.split_once(&format!("<{name}"))?.1.split_once('>')?;
    Some(rest.split_once('<')?.0).filter(|text| !text.trim().is_empty())
}
