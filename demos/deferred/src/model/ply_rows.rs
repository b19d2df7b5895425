//! The rows of a PLY file, one at a time. Every number becomes an `f64`, so text keeps all of its digits even where the
//! header calls it a `float`.

use std::ops::Range;
use std::str::Lines;

use anyhow::{Context, Result, anyhow, ensure};

use super::MAX_VERTICES;
use super::obj_text::not_a_number;
use super::ply_header::{Element, Encoding, Header, Scalar};

/// The part of a file that is still to be read.
#[derive(Clone)]
pub(super) enum Rows<'a> {
    /// `line` is the number of the last one that was read.
    Text {
        lines: Lines<'a>,
        line: usize,
    },
    Binary {
        bytes: &'a [u8],
        encoding: Encoding,
    },
}

/// The numbers of one row.
#[derive(Default)]
pub(super) struct Row {
    values: Vec<f64>,
    /// Which of the values each property has.
    spans: Vec<Range<usize>>,
}

impl<'a> Rows<'a> {
    /// What follows the header in the whole text of an ASCII file.
    pub fn of_text(text: &'a str, header: &Header) -> Self {
        Self::Text { lines: text.get(header.bytes..).unwrap_or_default().lines(), line: header.lines }
    }

    /// What follows the header in the whole of a binary file.
    pub fn of_bytes(bytes: &'a [u8], header: &Header) -> Self {
        Self::Binary { bytes: bytes.get(header.bytes..).unwrap_or_default(), encoding: header.encoding }
    }

    /// Hands each row of the next element to `take`. An error names the row.
    pub fn read(&mut self, element: &Element, mut take: impl FnMut(&Row) -> Result<()>) -> Result<()> {
        if element.properties.is_empty() {
            return Ok(());
        }
        let mut row = Row::default();
        for index in 0..element.count {
            self.fill(&mut row, element).and_then(|()| take(&row)).with_context(|| {
                let place = format!("{:.40} {} of {}", element.name, index + 1, element.count);
                if let Self::Text { line, .. } = self { format!("line {line}, {place}") } else { place }
            })?;
        }
        Ok(())
    }

    fn fill(&mut self, row: &mut Row, element: &Element) -> Result<()> {
        match self {
            Self::Text { lines, line } => {
                let text = lines.inspect(|_| *line += 1).find(|text| !text.trim().is_empty());
                let mut words = text.context("the file is cut short")?.split_whitespace();
                row.fill(element, |_| parse(words.next().context("it has too few numbers")?))
            }
            Self::Binary { bytes, encoding } => row.fill(element, |scalar| {
                let stored = bytes.split_off(..scalar.bytes()).context("the file is cut short")?;
                Ok(decode(stored, scalar, *encoding))
            }),
        }
    }
}

impl Row {
    /// The items of a property.
    pub fn list(&self, column: usize) -> &[f64] {
        &self.values[self.spans[column].clone()]
    }

    /// The value of a property that is not a list.
    pub fn number(&self, column: usize) -> f64 {
        self.list(column).first().copied().unwrap_or(f64::NAN)
    }

    /// The values of several such properties.
    pub fn numbers<const N: usize>(&self, columns: [usize; N]) -> [f64; N] {
        columns.map(|column| self.number(column))
    }

    /// Takes its numbers from `next`, which is told the type of each.
    fn fill(&mut self, element: &Element, mut next: impl FnMut(Scalar) -> Result<f64>) -> Result<()> {
        self.values.clear();
        self.spans.clear();
        for property in &element.properties {
            let start = self.values.len();
            let length = property.length.map_or(Ok(1.0), &mut next)?;
            let room = MAX_VERTICES.saturating_sub(start) as f64;
            ensure!((0.0..=room).contains(&length), "a list claims to have {length:.0} items");
            for _ in 0..length as usize {
                self.values.push(next(property.scalar)?);
            }
            self.spans.push(start..self.values.len());
        }
        Ok(())
    }
}

/// Visual C++ spells NaN as `-1.#IND` or `-nan(ind)`.
fn parse(word: &str) -> Result<f64> {
    match word.parse() {
        Ok(value) => Ok(value),
        Err(_) if word.contains(".#") || word.contains("nan(") => Ok(f64::NAN),
        Err(_) => Err(anyhow!(not_a_number(word))),
    }
}

/// The number that `stored` holds.
fn decode(stored: &[u8], scalar: Scalar, encoding: Encoding) -> f64 {
    let append = |bits: u64, byte: &u8| (bits << 8) | u64::from(*byte);
    let bits = match encoding {
        Encoding::BigEndian => stored.iter().fold(0, append),
        _ => stored.iter().rfold(0, append),
    };
    match scalar {
        Scalar::U8 | Scalar::U16 | Scalar::U32 | Scalar::U64 => bits as f64,
        Scalar::I8 => (bits as i8).into(),
        Scalar::I16 => (bits as i16).into(),
        Scalar::I32 => (bits as i32).into(),
        Scalar::I64 => bits as i64 as f64,
        Scalar::F32 => f32::from_bits(bits as u32).into(),
        Scalar::F64 => f64::from_bits(bits),
    }
}
