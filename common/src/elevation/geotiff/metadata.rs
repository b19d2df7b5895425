//! What GDAL notes about a band: its scale, offset, unit and no-data value. They are in two tags of its own, or in a
//! side file, `NAME.tif.aux.xml`, which takes precedence.

use std::path::{Path, PathBuf};

use regex_lite::Regex;
use tiff::decoder::IfdDecoder;
use tiff::tags::Tag;

use crate::files;

/// XML, with an element such as `<Item name="SCALE" sample="0" role="scale">0.1</Item>` for each note.
const GDAL_METADATA: Tag = Tag::Unknown(42112);
const MAX_SIDE_FILE_BYTES: u64 = 4 << 20;

pub(super) struct BandMetadata {
    pub scale: Option<f64>,
    pub offset: Option<f64>,
    pub unit: Option<String>,
    pub no_data: Option<f64>,
}

impl BandMetadata {
    /// For `band`, counted from 0, of the file at `path`.
    pub fn read(tags: &mut IfdDecoder, band: usize, path: &Path) -> Self {
        let items = tags.get_tag_ascii_string(GDAL_METADATA).unwrap_or_default();
        let side_file = files::read_text(&with_suffix(path, ".aux.xml"), MAX_SIDE_FILE_BYTES).unwrap_or_default();
        let side_band = element(&side_file, "PAMRasterBand", &[("band", &(band + 1).to_string())]).unwrap_or_default();

        let note = |side_name, role| {
            let item = || element(&items, "Item", &[("sample", &band.to_string()), ("role", role)]);
            element(side_band, side_name, &[]).or_else(item)
        };
        let no_data_tag = tags.get_tag_ascii_string(Tag::GdalNodata).ok();
        Self {
            scale: note("Scale", "scale").and_then(number).filter(|scale| scale.is_normal()),
            offset: note("Offset", "offset").and_then(number).filter(|offset| offset.is_finite()),
            unit: note("UnitType", "unittype").filter(|unit| !unit.is_empty()).map(str::to_owned),
            no_data: element(side_band, "NoDataValue", &[]).or(no_data_tag.as_deref()).and_then(number),
        }
    }
}

/// The name of a side file that GDAL forms by adding to the whole of `path`.
pub(super) fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}

/// The text in the first element called `name` that has all these attributes. GDAL never nests one in its like.
fn element<'a>(xml: &'a str, name: &str, attributes: &[(&str, &str)]) -> Option<&'a str> {
    let pattern = Regex::new(&format!(r"(?s)<{name}(\s[^>]*[^/>]|)>(.*?)</{name}>")).ok()?;
    let found = pattern.captures_iter(xml).find(|element| {
        let given = element[1].to_lowercase().replace('\'', "\"");
        attributes.iter().all(|(key, value)| given.contains(&format!("{key}=\"{value}\"")))
    })?;
    Some(found.get(2)?.as_str().trim())
}

/// Under some locales, GDAL has written a decimal comma.
fn number(text: &str) -> Option<f64> {
    text.trim().replace(',', ".").parse().ok()
}
