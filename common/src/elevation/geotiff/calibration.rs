//! The scale, offset and unit of a TIFF's samples, from GDAL's notes or from the geographic tags.

use std::path::Path;

use super::metadata::BandMetadata;
use crate::elevation::place::GeoTags;
use crate::elevation::scale::Calibration;
use crate::elevation::unit;

/// The GeoTIFF keys for the ellipsoid's radius at the equator, and those that describe a vertical axis.
const SEMI_MAJOR_AXIS_KEY: u16 = 2057;
const VERTICAL_KEYS: std::ops::RangeInclusive<u16> = 4096..=4099;

/// How to read the samples as measurements, if any tag says that they are such.
pub(super) fn read(metadata: &BandMetadata, geo_tags: &GeoTags, name: &Path) -> Option<Calibration> {
    let metres_per_unit = metadata.unit.as_deref().and_then(|unit| {
        let metres = unit::metres_in(unit);
        if metres.is_none() {
            log::warn!("{}: its unit `{unit:.40}` is unknown and ignored; --height-unit sets one", name.display());
        }
        metres
    });
    let noted = [metadata.scale.unwrap_or(1.0), metadata.offset.unwrap_or(0.0)];
    let is_scaled = noted != [1.0, 0.0];
    let [scale, offset] = if is_scaled { noted } else { vertical_mapping(geo_tags, name).unwrap_or(noted) };
    let is_survey = is_scaled || metres_per_unit.is_some() || !geo_tags.key_directory.is_empty();
    is_survey.then(|| Calibration { scale, offset, metres_per_unit, radius: radius(geo_tags) })
}

/// The scale and offset that the z of the pixel scale and of the tie point give. They map a sample to the vertical
/// axis of the coordinate system, so they mean nothing if that has none.
fn vertical_mapping(geo_tags: &GeoTags, name: &Path) -> Option<[f64; 2]> {
    let (&[_, _, scale, ..], &[_, _, sample, _, _, z, ..]) = (&geo_tags.pixel_scale[..], &geo_tags.tie_points[..])
    else {
        return None;
    };
    let mapping = [scale, z - sample * scale];
    if !scale.is_normal() || !mapping[1].is_finite() || mapping == [1.0, 0.0] {
        return None;
    }
    if !keys(geo_tags).any(|[key, ..]| VERTICAL_KEYS.contains(key)) {
        let name = name.display();
        log::info!("{name} has no vertical axis, so its z scale of {scale} is ignored; --height-unit scales heights");
        return None;
    }
    Some(mapping)
}

/// In metres. The key holds an index into the tag of doubles.
fn radius(geo_tags: &GeoTags) -> Option<f64> {
    let [.., index] = keys(geo_tags).find(|[key, ..]| *key == SEMI_MAJOR_AXIS_KEY)?;
    geo_tags.doubles.get(usize::from(*index)).copied()
}

fn keys(geo_tags: &GeoTags) -> impl Iterator<Item = &[u16; 4]> {
    geo_tags.key_directory.as_chunks().0.iter().skip(1)
}
