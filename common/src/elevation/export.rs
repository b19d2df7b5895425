//! Writes heights as a 16-bit grey PNG or a one-channel EXR. Two text entries, which other programs ignore, keep the
//! scale. Files like these are in users' hands, so what the two mean must never change.

use std::path::Path;

use anyhow::Result;
use exr::prelude::{AttributeValue, Image, SpecificChannels, Text, Vec2, WritableImage};

use super::Elevation;
use crate::files;
use crate::settings::numbers;

/// `LOWEST,HIGHEST` in metres. In a PNG, they are what black and white stand for; an EXR holds metres itself.
pub(super) const HEIGHT_RANGE: &str = "height_range_m";
/// `EAST,SOUTH`: metres from one sample to the next.
pub(super) const CELL_SIZE: &str = "cell_size_m";

pub(super) fn parse_entry(text: &str) -> Option<[f64; 2]> {
    numbers(text).ok()
}

impl Elevation {
    /// Writes an EXR if the name ends in `.exr`, and otherwise a PNG.
    pub fn save(&self, path: &Path) -> Result<()> {
        let [low, high] = self.range();
        let mut entries = vec![(HEIGHT_RANGE, format!("{low},{high}"))];
        entries.extend(self.cell_size.map(|[east, south]| (CELL_SIZE, format!("{east},{south}"))));

        if files::extension(path) == "exr" {
            let channels =
                SpecificChannels::build().with_channel("Y").with_pixel_fn(|Vec2(x, y)| (self.at(x as u32, y as u32),));
            let mut image = Image::from_channels((self.size[0] as usize, self.size[1] as usize), channels);
            let attributes =
                entries.iter().map(|(key, text)| (Text::from(*key), AttributeValue::Text(text.as_str().into())));
            image.layer_data.attributes.other.extend(attributes);
            return files::write_whole(path, |file| Ok(image.write().to_unbuffered(file)?));
        }
        let level = |height: &f32| ((height - low) / (high - low).max(f32::MIN_POSITIVE) * 65535.0).round() as u16;
        let bytes: Vec<u8> = self.heights.iter().map(level).flat_map(u16::to_be_bytes).collect();
        files::write_whole(path, |file| {
            let mut encoder = png::Encoder::new(file, self.size[0], self.size[1]);
            encoder.set_color(png::ColorType::Grayscale);
            encoder.set_depth(png::BitDepth::Sixteen);
            entries.into_iter().try_for_each(|(key, text)| encoder.add_text_chunk(key.to_owned(), text))?;
            let mut writer = encoder.write_header()?;
            writer.write_image_data(&bytes)?;
            Ok(writer.finish()?)
        })
    }
}
