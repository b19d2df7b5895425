//! ESRI ASCII grids: a header of `keyword value` lines, then the heights, row by row from the north.

use std::collections::HashMap;
use std::io::Read;
use std::iter::Peekable;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

use super::{Elevation, Place, Samples, Scale, cell_from_degrees, room_for, sample_count};
use crate::files;

const MAX_BYTES: u64 = 1 << 31;
/// Enough for any header.
const HEAD_BYTES: u64 = 4096;
const KEYWORDS: [&str; 10] =
    ["ncols", "nrows", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "cellsize", "dx", "dy", "nodata_value"];
/// What marks missing data when the header does not say.
const DEFAULT_NO_DATA: f64 = -9999.0;
/// The format has no unit. A cell smaller than this, at a corner that could be a longitude and latitude, is in degrees.
const LARGEST_CELL_IN_DEGREES: f64 = 0.1;
/// The largest latitude that a corner in degrees may have. Half a cell may hang over the pole.
const LARGEST_LATITUDE: f64 = 90.1;

/// The value of each keyword in the header.
type Header = HashMap<&'static str, f64>;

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

    let header = read_header(&mut lines)?;
    let size = [side(&header, "ncols")?, side(&header, "nrows")?];
    // Each height takes at least a digit and a space.
    let is_long_enough = sample_count(size)? <= text.len() / 2;
    ensure!(is_long_enough, "the file is cut short: it is too small for {}x{} heights", size[0], size[1]);
    let no_data = header.get("nodata_value").copied().unwrap_or(DEFAULT_NO_DATA) as f32;
    let heights = read_heights(lines, size, no_data)?;

    let cell_size = cell_size(&header, size[1])?;
    Ok(Samples {
        grid: Elevation::new(size.map(|side| side as u32), heights, Some(cell_size))?,
        scale: Scale::Metres,
        place: Place::default(),
    })
}

/// Takes the lines that start with a word off the front of `lines`.
fn read_header<'a>(lines: &mut Peekable<impl Iterator<Item = Line<'a>>>) -> Result<Header> {
    // `nan` and `inf` start with letters too, but are numbers.
    let is_keyword = |word: &str| word.starts_with(char::is_alphabetic) && number(word).is_err();
    let mut header = Header::new();
    while let Some(line) = lines.next_if(|line| line.text.split_whitespace().next().is_some_and(is_keyword)) {
        let (keyword, value) = header_entry(line.text).with_context(|| format!("line {}", line.number))?;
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
) -> Result<Vec<f32>> {
    let mut heights = room_for([columns, rows])?;
    let count = (columns * rows) as usize;
    let mut last_line = 0;
    for line in lines {
        for word in line.text.split_whitespace() {
            ensure!(heights.len() < count, "line {}: there are more than {columns}x{rows} heights", line.number);
            let height = number(word).with_context(|| format!("line {}", line.number))? as f32;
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
        .map_while(|line| header_entry(line).ok())
        .collect();
    match ["ncols", "nrows"].map(|keyword| entries.get(keyword).filter(|&&side| side >= 1.0)) {
        [Some(&columns), Some(&rows)] => room_for([columns as u64, rows as u64]).map(drop),
        _ => Ok(()),
    }
}

/// The keyword and the value in a line of the header, which must not be blank.
fn header_entry(line: &str) -> Result<(&'static str, f64)> {
    let words: Vec<_> = line.split_whitespace().collect();
    let Some(keyword) = KEYWORDS.into_iter().find(|keyword| keyword.eq_ignore_ascii_case(words[0])) else {
        bail!("`{:.40}` is not a keyword; they are {}", words[0], KEYWORDS.join(", "));
    };
    ensure!(words.len() == 2, "`{keyword}` takes one number");
    Ok((keyword, number(words[1])?))
}

/// Reads a number, also with a decimal comma, as ArcGIS writes under many locales. The comma in `1,234` might mark
/// thousands instead, so that is refused.
fn number(word: &str) -> Result<f64> {
    if let Ok(value) = word.parse() {
        return Ok(value);
    }
    let value = word.replacen(',', ".", 1).parse().ok().with_context(|| format!("`{word:.40}` is not a number"))?;
    let (whole, fraction) = word.trim_start_matches(['-', '+']).split_once(',').unwrap_or_default();
    let is_ambiguous = fraction.len() == 3 && whole.len() <= 3 && !whole.starts_with('0');
    ensure!(
        !is_ambiguous,
        "the comma in `{word}` could mark decimals or thousands; write the numbers with a decimal point"
    );
    Ok(value)
}

/// The metres from one sample to the next, eastwards and southwards.
fn cell_size(header: &Header, rows: u64) -> Result<[f64; 2]> {
    let either = |first, second| header.get(first).or(header.get(second)).copied();
    let east = either("cellsize", "dx").context("its header has no `cellsize`")?;
    let south = either("cellsize", "dy").context("its header has no `cellsize`")?;
    ensure!(east > 0.0 && south > 0.0, "`cellsize` must be above 0");
    let corner = either("xllcorner", "xllcenter").zip(either("yllcorner", "yllcenter"));
    Ok(match corner {
        Some((x, y)) if x.abs() <= 360.0 && y.abs() <= LARGEST_LATITUDE && south < LARGEST_CELL_IN_DEGREES => {
            let middle_latitude = y + south * rows as f64 / 2.0;
            cell_from_degrees([east, south], middle_latitude)
        }
        _ => [east, south],
    })
}
