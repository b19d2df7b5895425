//! Writes TIFFs tag by tag, so that a test can make the kinds that no encoder at hand does.

use std::collections::BTreeMap;

use tiff::tags::Tag;

// The types of a tag's values.
const ASCII: u16 = 2;
const SHORT: u16 = 3;
const LONG: u16 = 4;
const DOUBLE: u16 = 12;
// The values of `SampleFormat`.
pub const UNSIGNED: u16 = 1;
pub const SIGNED: u16 = 2;
pub const FLOAT: u16 = 3;

/// One image of a file, in strips.
#[derive(Clone, Default)]
pub struct Page {
    /// The type, the count and the bytes of each tag's values.
    tags: BTreeMap<u16, (u16, usize, Vec<u8>)>,
    strips: Vec<Vec<u8>>,
}

impl Page {
    pub fn new([columns, rows]: [u16; 2], format: u16, bits: u16, strips: &[&[u8]]) -> Self {
        Self { strips: strips.iter().map(|strip| strip.to_vec()).collect(), ..Self::default() }
            .shorts(Tag::ImageWidth, &[columns])
            .shorts(Tag::ImageLength, &[rows])
            .shorts(Tag::SampleFormat, &[format])
            .shorts(Tag::BitsPerSample, &[bits])
            .shorts(Tag::PhotometricInterpretation, &[1])
    }

    /// One row of pixels with `bands` floats each.
    pub fn floats(bands: u16, samples: &[f32]) -> Self {
        Self::new([samples.len() as u16 / bands, 1], FLOAT, 32, &[bytemuck::cast_slice(samples)])
            .shorts(Tag::SamplesPerPixel, &[bands])
    }

    pub fn shorts(self, tag: Tag, values: &[u16]) -> Self {
        self.with(tag, SHORT, values)
    }

    pub fn doubles(self, tag: Tag, values: &[f64]) -> Self {
        self.with(tag, DOUBLE, values)
    }

    pub fn text(self, tag: Tag, text: &str) -> Self {
        self.with(tag, ASCII, format!("{text}\0").as_bytes())
    }

    /// With the least that makes it a GeoTIFF.
    pub fn geographic(self) -> Self {
        self.shorts(Tag::GeoKeyDirectoryTag, &[1, 1, 0, 1, 1024, 0, 1, 1])
    }

    /// With GDAL's notes on the first band, each a role and a value.
    pub fn noted(self, notes: &[(&str, &str)]) -> Self {
        let item = |(role, value): &(&str, &str)| format!(r#"<Item name="X" sample="0" role="{role}">{value}</Item>"#);
        let items: Vec<_> = notes.iter().map(item).collect();
        self.text(Tag::Unknown(42112), &format!("<GDALMetadata>{}</GDALMetadata>", items.concat()))
    }

    fn with<T: bytemuck::Pod>(mut self, tag: Tag, kind: u16, values: &[T]) -> Self {
        self.tags.insert(tag.to_u16(), (kind, values.len(), bytemuck::cast_slice(values).to_vec()));
        self
    }
}

/// A little-endian file of these pages. An empty strip is left out, as in a sparse file.
pub fn file(pages: &[Page]) -> Vec<u8> {
    let mut bytes = b"II*\0\0\0\0\0".to_vec();
    for page in pages {
        let link = bytes.len() - 4;
        let offsets: Vec<_> = page.strips.iter().map(|strip| append(&mut bytes, strip)).collect();
        let lengths: Vec<_> = page.strips.iter().map(|strip| strip.len() as u32).collect();
        let page = page.clone().with(Tag::StripOffsets, LONG, &offsets).with(Tag::StripByteCounts, LONG, &lengths);

        let mut directory = (page.tags.len() as u16).to_le_bytes().to_vec();
        for (tag, (kind, count, mut value)) in page.tags {
            if value.len() > 4 {
                value = append(&mut bytes, &value).to_le_bytes().to_vec();
            }
            value.resize(4, 0);
            directory
                .extend([&tag.to_le_bytes()[..], &kind.to_le_bytes(), &(count as u32).to_le_bytes(), &value].concat());
        }
        directory.extend([0; 4]);
        let offset = append(&mut bytes, &directory);
        bytes[link..link + 4].copy_from_slice(&offset.to_le_bytes());
    }
    bytes
}

/// Tells where `more` starts.
fn append(bytes: &mut Vec<u8>, more: &[u8]) -> u32 {
    bytes.extend(more);
    (bytes.len() - more.len()) as u32
}
