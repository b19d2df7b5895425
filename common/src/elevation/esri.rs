//! ESRI ASCII grids: a header of `keyword value` lines, then the heights, row by row from the north.

use std::collections::HashMap;
use std::io::Read;
use std::iter::Peekable;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

use super::place::Transform;
use super::{Elevation, Place, Samples, Scale, room_for, sample_count};
use crate::files;
use crate::math::DVec2;

const MAX_BYTES: u64 = 1 << 31;
/// Enough for any header.
const HEAD_BYTES: u64 = 4096;
const KEYWORDS: [&str; 10] =
    ["ncols", "nrows", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "cellsize", "dx", "dy", "nodata_value"];
/// What marks missing data when the header does not say.
const DEFAULT_NO_DATA: f64 = -9999.0;
/// No ground is this many thousand metres from sea level, so a comma in a larger height does not mark thousands.
const MAX_HEIGHT_THOUSANDS: f64 = 30.0;

/// The value of each keyword in the header.
type Header = HashMap<&'static str, f64>;

/// What a file shows of its commas. ArcGIS writes decimal commas under many locales, but in `1,234` one might mark
/// thousands.
#[derive(Clone, Copy, PartialEq)]
enum Commas {
    Decimal,
    Unsettled,
}

impl Commas {
    /// One number whose comma can only be decimal settles it for the whole file.
    fn of(text: &str) -> Self {
        let settles_it = |line: &str| {
            let is_header = line.trim_start().starts_with(char::is_alphabetic);
            let mut words = line.split_whitespace().filter(|word| word.contains(','));
            words.any(|word| {
                let is_too_high = || number(word, Self::Decimal).is_ok_and(|value| value.abs() > MAX_HEIGHT_THOUSANDS);
                number(word, Self::Unsettled).is_ok() || (!is_header && is_too_high())
            })
        };
        if text.contains(',') && text.lines().any(settles_it) { Self::Decimal } else { Self::Unsettled }
    }
}

/// A line that is not blank.
struct Line<'a> {
    /// Counted from 1.
    number: usize,
    text: &'a str,
}

pub(super) fn read(path: &Path) -> Result<Samples> {
    check_size_early(path)?;
    let text = files::read_text(path, MAX_BYTES)?;
    let lines = (1..).zip(text.lines()).map(|(number, text)| Line { number, text });
    let mut lines = lines.filter(|line| !line.text.trim().is_empty()).peekable();

    let commas = Commas::of(&text);
    let header = read_header(&mut lines, commas)?;
    let size = [side(&header, "ncols")?, side(&header, "nrows")?];
    // Each height takes at least a digit and a space.
    let is_long_enough = sample_count(size)? <= text.len() / 2;
    ensure!(is_long_enough, "the file is cut short: it is too small for {}x{} heights", size[0], size[1]);
    let no_data = header.get("nodata_value").copied().unwrap_or(DEFAULT_NO_DATA) as f32;
    let heights = read_heights(lines, size, no_data, commas)?;

    let place = Place::on_unknown_map(transform(&header, size[1])?);
    Ok(Samples { grid: Elevation::new(size.map(|side| side as u32), heights, None)?, scale: Scale::Metres, place })
}

/// Takes the lines that start with a word off the front of `lines`.
fn read_header<'a>(lines: &mut Peekable<impl Iterator<Item = Line<'a>>>, commas: Commas) -> Result<Header> {
    // `nan` and `inf` start with letters too, but are numbers.
    let is_keyword = |word: &str| word.starts_with(char::is_alphabetic) && number(word, commas).is_err();
    let mut header = Header::new();
    while let Some(line) = lines.next_if(|line| line.text.split_whitespace().next().is_some_and(is_keyword)) {
        let (keyword, value) = header_entry(line.text, commas).with_context(|| format!("line {}", line.number))?;
        ensure!(!header.contains_key(keyword), "line {}: `{keyword}` is given twice", line.number);
        header.insert(keyword, value);
    }
    Ok(header)
}

/// The number of columns or of rows.
fn side(header: &Header, keyword: &str) -> Result<u64> {
    let value = *header.get(keyword).with_context(|| format!("its header has no `{keyword}`"))?;
    ensure!(value >= 1.0 && value.fract() == 0.0, "`{keyword}` is {value}, and must be a whole number above 0");
    Ok(value as u64)
}

/// Reads exactly one height for each cell, however they are spread over the lines.
fn read_heights<'a>(
    lines: impl Iterator<Item = Line<'a>>,
    [columns, rows]: [u64; 2],
    no_data: f32,
    commas: Commas,
) -> Result<Vec<f32>> {
    let mut heights = room_for([columns, rows])?;
    let count = (columns * rows) as usize;
    let mut last_line = 0;
    for line in lines {
        for word in line.text.split_whitespace() {
            ensure!(heights.len() < count, "line {}: there are more than {columns}x{rows} heights", line.number);
            let height = number(word, commas).with_context(|| format!("line {}", line.number))? as f32;
            heights.push(if height == no_data { f32::NAN } else { height });
        }
        last_line = line.number;
    }
    let found = heights.len();
    ensure!(found == count, "line {last_line}: the file is cut short, after {found} of {count} heights");
    Ok(heights)
}

/// Refuses too large a grid from its first lines, before gigabytes of text are read.
fn check_size_early(path: &Path) -> Result<()> {
    let mut head = Vec::new();
    let (file, _length) = files::open(path, MAX_BYTES)?;
    file.take(HEAD_BYTES).read_to_end(&mut head).context("cannot read it")?;
    // The header is ASCII, which in UTF-16 has a zero beside each letter.
    head.retain(|byte| (1..128).contains(byte));
    let head = String::from_utf8_lossy(&head);
    let entries: Header = head
        .split(['\n', '\r'])
        .filter(|line| !line.trim().is_empty())
        .map_while(|line| header_entry(line, Commas::Decimal).ok())
        .collect();
    match ["ncols", "nrows"].map(|keyword| entries.get(keyword).filter(|&&side| side >= 1.0)) {
        [Some(&columns), Some(&rows)] => room_for([columns as u64, rows as u64]).map(drop),
        _ => Ok(()),
    }
}

/// The keyword and the value in a line of the header, which must not be blank.
fn header_entry(line: &str, commas: Commas) -> Result<(&'static str, f64)> {
    let words: Vec<_> = line.split_whitespace().collect();
    let Some(keyword) = KEYWORDS.into_iter().find(|keyword| keyword.eq_ignore_ascii_case(words[0])) else {
        bail!("`{:.40}` is not a keyword; they are {}", words[0], KEYWORDS.join(", "));
    };
    ensure!(words.len() == 2, "`{keyword}` takes one number");
    Ok((keyword, number(words[1], commas)?))
}

/// Reads a number, also with a decimal comma. One whose comma could mark thousands is refused.
fn number(word: &str, commas: Commas) -> Result<f64> {
    if let Ok(value) = word.parse() {
        return Ok(value);
    }
    let value = word.replacen(',', ".", 1).parse().ok().with_context(|| format!("`{word:.40}` is not a number"))?;
    let (whole, fraction) = word.trim_start_matches(['-', '+']).split_once(',').unwrap_or_default();
    let is_ambiguous = fraction.len() == 3 && whole.len() <= 3 && !whole.starts_with('0');
    ensure!(
        commas == Commas::Decimal || !is_ambiguous,
        "the comma in `{word}` could mark decimals or thousands; write the numbers with a decimal point"
    );
    Ok(value)
}

/// Where the header puts the grid. It gives the south-western cell's corner or centre, and no unit.
fn transform(header: &Header, rows: u64) -> Result<Transform> {
    let side = |keyword| header.get("cellsize").or(header.get(keyword)).context("its header has no `cellsize`");
    let (&east, &south) = (side("dx")?, side("dy")?);
    ensure!(east > 0.0 && south > 0.0, "`cellsize` must be above 0");
    let edge = |corner, centre, cell: f64| {
        header.get(corner).copied().or(header.get(centre).map(|centre| centre - cell / 2.0)).unwrap_or(0.0)
    };
    let west_edge = edge("xllcorner", "xllcenter", east);
    let north_edge = edge("yllcorner", "yllcenter", south) + south * rows as f64;
    Ok(Transform::north_up(DVec2::new(west_edge, north_edge), [east, south]))
}
