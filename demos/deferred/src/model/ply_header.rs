//! The header of a PLY file. It declares *elements*, which are tables, and their *properties*, which are columns.

use anyhow::{Context, Result, bail, ensure};

/// How the rows are stored.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Encoding {
    Ascii,
    LittleEndian,
    BigEndian,
}

/// The type of a number.
#[derive(Clone, Copy)]
pub(super) enum Scalar {
    I8,
    U8,
    I16,
    U16,
    I32,
    U32,
    I64,
    U64,
    F32,
    F64,
}

pub(super) struct Property {
    pub name: String,
    /// For a list, the type of the length that comes before its items.
    pub length: Option<Scalar>,
    pub scalar: Scalar,
}

pub(super) struct Element {
    pub name: String,
    /// The number of its rows.
    pub count: usize,
    pub properties: Vec<Property>,
}

pub(super) struct Header {
    pub encoding: Encoding,
    pub elements: Vec<Element>,
    /// The names after `comment TextureFile`, which is MeshLab's custom.
    pub textures: Vec<String>,
    /// Its size.
    pub bytes: usize,
    pub lines: usize,
}

impl Scalar {
    fn named(name: &str) -> Result<Self> {
        Ok(match name {
            "char" | "int8" => Self::I8,
            "uchar" | "uint8" => Self::U8,
            "short" | "int16" => Self::I16,
            "ushort" | "uint16" => Self::U16,
            "int" | "int32" => Self::I32,
            "uint" | "uint32" => Self::U32,
            "int64" => Self::I64,
            "uint64" => Self::U64,
            "float" | "float32" => Self::F32,
            "double" | "float64" => Self::F64,
            _ => bail!("`{name:.40}` is not a type"),
        })
    }

    /// Its size in a binary file.
    pub fn bytes(self) -> usize {
        match self {
            Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 => 2,
            Self::I32 | Self::U32 | Self::F32 => 4,
            Self::I64 | Self::U64 | Self::F64 => 8,
        }
    }
}

impl Element {
    /// The index of the property that has one of these names.
    pub fn column(&self, names: &[&str]) -> Option<usize> {
        self.properties.iter().position(|property| names.contains(&property.name.as_str()))
    }

    /// The indices of a vector's properties, under the first of its spellings that the element has.
    pub fn columns<const N: usize>(&self, spellings: &[[&str; N]]) -> Option<[usize; N]> {
        spellings.iter().find_map(|names| {
            let columns: Option<Vec<usize>> = names.iter().map(|name| self.column(&[name])).collect();
            columns?.try_into().ok()
        })
    }
}

impl Header {
    /// Reads the header at the start of `bytes`.
    pub fn parse(bytes: &[u8]) -> Result<Self> {
        let mut header =
            Self { encoding: Encoding::Ascii, elements: Vec::new(), textures: Vec::new(), bytes: 0, lines: 0 };
        // Old files from the Macintosh end their lines with a carriage return alone.
        let line_end = if bytes.starts_with(b"ply\r") && !bytes.starts_with(b"ply\r\n") { b'\r' } else { b'\n' };
        let mut has_started = false;
        for line in bytes.split_inclusive(|&byte| byte == line_end) {
            header.bytes += line.len();
            header.lines += 1;
            let line = String::from_utf8_lossy(line);
            let line = line.trim_start_matches('\u{feff}').trim();
            if line.eq_ignore_ascii_case("end_header") {
                return Ok(header);
            } else if has_started {
                header.add(line).with_context(|| format!("line {}", header.lines))?;
            } else if !line.is_empty() {
                ensure!(line.eq_ignore_ascii_case("ply"), "it is not a PLY file: it does not start with `ply`");
                has_started = true;
            }
        }
        bail!("its header has no `end_header`")
    }

    /// Takes in one line. Exporters leave remarks of their own among them, so an unknown one is passed over.
    fn add(&mut self, line: &str) -> Result<()> {
        let lower_case = line.to_ascii_lowercase();
        match *lower_case.split_whitespace().collect::<Vec<_>>() {
            ["format", "ascii", ..] => self.encoding = Encoding::Ascii,
            ["format", "binary_little_endian", ..] => self.encoding = Encoding::LittleEndian,
            ["format", "binary_big_endian", ..] => self.encoding = Encoding::BigEndian,
            ["element", name, count] => {
                let count = count.parse().ok().with_context(|| format!("`{count:.40}` is not a count"))?;
                self.elements.push(Element { name: name.to_owned(), count, properties: Vec::new() });
            }
            ["property", "list", length, scalar, name] => self.add_property(name, Some(length), scalar)?,
            ["property", scalar, name] => self.add_property(name, None, scalar)?,
            ["format" | "element" | "property", ..] => bail!("`{line:.60}` is not a declaration that PLY has"),
            ["comment", key @ "texturefile", _, ..] => {
                let name_start = lower_case.find(key).unwrap_or_default() + key.len();
                self.textures.push(line[name_start..].trim().to_owned());
            }
            _ => {}
        }
        Ok(())
    }

    fn add_property(&mut self, name: &str, length: Option<&str>, scalar: &str) -> Result<()> {
        let element = self.elements.last_mut().context("a property comes before any element")?;
        let length = length.map(Scalar::named).transpose()?;
        element.properties.push(Property { name: name.to_owned(), length, scalar: Scalar::named(scalar)? });
        Ok(())
    }

    /// The number of rows in the elements of this name.
    pub fn count(&self, name: &str) -> usize {
        let counts = self.elements.iter().filter(|element| element.name == name).map(|element| element.count);
        counts.fold(0, usize::saturating_add)
    }
}
