//! ESRI ASCII grids: a header of `keyword value` lines, then the heights, row by row from the north.

use std::collections::HashMap;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

use super::{Elevation, Samples, Scale, cell_from_degrees, room_for};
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

pub(super) fn read(path: &Path) -> Result<Samples> {
    check_size_early(path)?;
    let text = files::read_text(path, MAX_BYTES)?;
    let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()).peekable();

    let mut header = HashMap::new();
    let is_header = |line: &str| {
        line.split_whitespace()
            .next()
            .is_some_and(|word| word.starts_with(char::is_alphabetic) && number(word).is_err())
    };
    while let Some((line_number, line)) = lines.next_if(|(_, line)| is_header(line)) {
        let (keyword, value) = header_entry(line).with_context(|| format!("line {line_number}"))?;
        ensure!(header.insert(keyword, value).is_none(), "line {line_number}: `{keyword}` is given twice");
    }
    let side = |keyword| {
        let value = *header.get(keyword).with_context(|| format!("its header has no `{keyword}`"))?;
        ensure!(value >= 1.0 && value.fract() == 0.0, "`{keyword}` is {value}, and must be a whole number above 0");
        Ok(value as u64)
    };
    let size = [side("ncols")?, side("nrows")?];
    let mut heights = room_for(size)?;
    let count = (size[0] * size[1]) as usize;
    ensure!(count <= text.len() / 2, "the file is cut short: it is too small for {}x{} heights", size[0], size[1]);

    let no_data = header.get("nodata_value").copied().unwrap_or(DEFAULT_NO_DATA) as f32;
    let mut last_line = 0;
    for (line_number, line) in lines {
        for word in line.split_whitespace() {
            ensure!(heights.len() < count, "line {line_number}: there are more than {}x{} heights", size[0], size[1]);
            let height = number(word).with_context(|| format!("line {line_number}"))? as f32;
            heights.push(if height == no_data { f32::NAN } else { height });
        }
        last_line = line_number;
    }
    ensure!(
        heights.len() == count,
        "line {last_line}: the file is cut short, after {} of {count} heights",
        heights.len()
    );
    let cell_size = cell_size(&header, size[1])?;
    Ok(Samples { grid: Elevation::new(size.map(|side| side as u32), heights, Some(cell_size))?, scale: Scale::Metres })
}

/// Refuses too large a grid from its first lines, before gigabytes of text are read.
fn check_size_early(path: &Path) -> Result<()> {
    let mut head = Vec::new();
    files::open(path, MAX_BYTES)?.0.take(HEAD_BYTES).read_to_end(&mut head).context("cannot read it")?;
    // The header is ASCII, which in UTF-16 has a zero beside each letter.
    head.retain(|byte| (1..128).contains(byte));
    let head = String::from_utf8_lossy(&head);
    let entries: HashMap<_, _> = head
        .split(['\n', '\r'])
        .filter(|line| !line.trim().is_empty())
        .map_while(|line| header_entry(line).ok())
        .collect();
    match ["ncols", "nrows"].map(|keyword| entries.get(keyword).filter(|&&side| side >= 1.0)) {
        [Some(&columns), Some(&rows)] => room_for([columns as u64, rows as u64]).map(drop),
        _ => Ok(()),
    }
}

fn header_entry(line: &str) -> Result<(&'static str, f64)> {
    let words: Vec<_> = line.split_whitespace().collect();
    let Some(keyword) = KEYWORDS.into_iter().find(|keyword| keyword.eq_ignore_ascii_case(words[0])) else {
        bail!("`{:.40}` is not a keyword; they are {}", words[0], KEYWORDS.join(", "));
    };
    ensure!(words.len() == 2, "`{keyword}` takes one number");
    Ok((keyword, number(words[1])?))
}

/// Also with a decimal comma, as ArcGIS writes under many locales; but `1,234` might mean either, and is refused.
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

fn cell_size(header: &HashMap<&str, f64>, rows: u64) -> Result<[f64; 2]> {
    let either = |first, second| header.get(first).or(header.get(second)).copied();
    let (east, south) =
        either("cellsize", "dx").zip(either("cellsize", "dy")).context("its header has no `cellsize`")?;
    ensure!(east > 0.0 && south > 0.0, "`cellsize` must be above 0");
    let corner = either("xllcorner", "xllcenter").zip(either("yllcorner", "yllcenter"));
    Ok(match corner {
        Some((x, y)) if x.abs() <= 360.0 && y.abs() <= 90.1 && south < LARGEST_CELL_IN_DEGREES => {
            cell_from_degrees([east, south], y + south * rows as f64 / 2.0)
        }
        _ => [east, south],
    })
}
