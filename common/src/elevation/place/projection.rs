//! Between a map and the globe, by the `proj4rs` crate. A projection is defined by a PROJ string, which is a list of
//! parameters such as `+proj=utm +zone=10 +datum=WGS84`.

use proj4rs::Proj;
use proj4rs::transform::transform;

use crate::math::DVec2;

/// What latitudes and longitudes are given in. A map that names no shift to it, as of another body, is not shifted.
pub(super) const WGS_84: &str = "+proj=longlat +datum=WGS84";
/// The projections whose meridians are upright and evenly spaced, so that the map repeats from west to east.
const CYLINDRICAL: [&str; 5] = ["merc", "webmerc", "eqc", "cea", "mill"];
const EARTH_MEAN_RADIUS_METRES: f64 = 6_371_008.8;
/// The spheres and ellipsoids that have stood for the Earth are within this share of that radius.
const EARTH_RADIUS_TOLERANCE: f64 = 0.003;

/// A projection whose map is in metres, or else the plain longitudes and latitudes of some datum, in degrees.
#[derive(Clone)]
pub(super) struct Projection {
    definition: String,
    map: Proj,
    globe: Proj,
}

impl Projection {
    /// The projection that a PROJ string defines, if it is known and works both ways.
    pub fn new(definition: &str) -> Option<Self> {
        let map = Proj::from_proj_string(definition).ok()?;
        let globe = Proj::from_proj_string(WGS_84).ok()?;
        (map.has_inverse() && !map.is_geocent()).then(|| Self { definition: definition.to_owned(), map, globe })
    }

    /// The latitude and longitude of a point of the map, in degrees.
    pub fn to_globe(&self, point: DVec2) -> Option<[f64; 2]> {
        let point = if self.map.is_latlong() { point.map(f64::to_radians) } else { point };
        let [longitude, latitude] = convert(&self.map, &self.globe, point)?.map(f64::to_degrees).into();
        (latitude.abs() <= 90.0).then_some([latitude, (longitude + 180.0).rem_euclid(360.0) - 180.0])
    }

    /// The inverse of [`Projection::to_globe`].
    pub fn to_map(&self, [latitude, longitude]: [f64; 2]) -> Option<DVec2> {
        let point = convert(&self.globe, &self.map, DVec2::new(longitude, latitude).map(f64::to_radians))?;
        Some(if self.map.is_latlong() { point.map(f64::to_degrees) } else { point })
    }

    /// How far x runs before the map repeats, if it does.
    pub fn period(&self) -> Option<f64> {
        if self.map.is_latlong() {
            return Some(360.0);
        }
        if !CYLINDRICAL.contains(&self.map.projname()) {
            return None;
        }
        let central_meridian = self.map.longitude_of_origin().to_degrees();
        let quarter_turn = self.to_map([0.0, central_meridian + 90.0])? - self.to_map([0.0, central_meridian])?;
        Some(4.0 * quarter_turn.x)
    }

    /// The mean radius of the body that is mapped, in metres.
    pub fn radius(&self) -> f64 {
        let (equatorial, polar) = self.map.ellipse_parameters();
        let mean = (2.0 * equatorial + polar) / 3.0;
        let is_earth = (mean / EARTH_MEAN_RADIUS_METRES - 1.0).abs() < EARTH_RADIUS_TOLERANCE;
        if is_earth { EARTH_MEAN_RADIUS_METRES } else { mean }
    }
}

/// A point of one system in another. Angles are in radians.
fn convert(from: &Proj, to: &Proj, point: DVec2) -> Option<DVec2> {
    let is_finite = |point: &DVec2| point.iter().all(|coordinate| coordinate.is_finite());
    let mut point = Some(point).filter(is_finite).map(|point| (point.x, point.y, 0.0))?;
    transform(from, to, &mut point).ok()?;
    Some(DVec2::new(point.0, point.1)).filter(is_finite)
}

impl PartialEq for Projection {
    fn eq(&self, other: &Self) -> bool {
        self.definition == other.definition
    }
}

impl std::fmt::Debug for Projection {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.definition)
    }
}
