//! The tags in which a GeoTIFF says where it lies (OGC GeoTIFF standard 1.1).

use super::Place;

// The GeoTIFF keys that matter here, and their values.
const MODEL_TYPE_KEY: u16 = 1024;
const LINEAR_UNITS_KEY: u16 = 3076;
const VERTICAL_UNITS_KEY: u16 = 4099;
/// The model in which places are longitudes and latitudes.
const GEOGRAPHIC_MODEL: u16 = 2;
const FOOT: u16 = 9002;
const US_SURVEY_FOOT: u16 = 9003;

/// The values of the tags as they are stored. A tag that the file lacks is empty.
#[derive(Default)]
pub(in crate::elevation) struct GeoTags {
    pub pixel_scale: Vec<f64>,
    pub tie_points: Vec<f64>,
    pub transformation: Vec<f64>,
    pub key_directory: Vec<u16>,
    #[allow(dead_code)]
    pub doubles: Vec<f64>,
    #[allow(dead_code)]
    pub ascii: String,
}

impl GeoTags {
    /// What the tags say.
    pub fn place(&self) -> Place {
        let key = |key| geo_key(&self.key_directory, key);
        let is_in_degrees = key(MODEL_TYPE_KEY) == Some(GEOGRAPHIC_MODEL);
        let unit = metres_per(key(LINEAR_UNITS_KEY));
        let cell_and_north_edge = match (&self.pixel_scale[..], &self.tie_points[..], &self.transformation[..]) {
            (&[east, south, ..], &[_, row, _, _, y, ..], _) => Some(([east * unit, south * unit], y + row * south)),
            (_, _, &[east, _, _, _, _, north, _, edge, ..]) => Some(([east * unit, -north * unit], edge)),
            _ => None,
        };
        let metres_per_height_unit = key(VERTICAL_UNITS_KEY).map(|unit| metres_per(Some(unit)));
        Place { cell_and_north_edge, is_in_degrees, metres_per_height_unit }
    }
}

/// The value of a GeoTIFF key. After a header of four numbers, the directory has four for each key: the key, the tag
/// that holds its value, a count, and the value itself if that tag is 0.
fn geo_key(directory: &[u16], key: u16) -> Option<u16> {
    directory.chunks_exact(4).skip(1).find(|entry| entry[..2] == [key, 0]).map(|entry| entry[3])
}

/// The length of a unit, by EPSG's code for it. Any other unit, or none, is taken for the metre.
fn metres_per(unit: Option<u16>) -> f64 {
    match unit {
        Some(FOOT) => 0.3048,
        Some(US_SURVEY_FOOT) => 1200.0 / 3937.0,
        _ => 1.0,
    }
}
