//! The keys in which a GeoTIFF gives its coordinate system: by EPSG codes, or one parameter at a time.
//! Version 1.0 of the standard repeats what a code implies, such as its unit, and version 1.1 does not.

use super::system::{self, System, Unit};
use super::{GeoTags, Place, prj, units};

const MODEL_TYPE: u16 = 1024;
const PROJECTED_MODEL: u16 = 1;
const GEOGRAPHIC_MODEL: u16 = 2;
const RASTER_TYPE: u16 = 1025;
const PIXEL_IS_POINT: u16 = 2;

// The keys of the globe.
const GEOGRAPHIC_SYSTEM: u16 = 2048;
const DATUM: u16 = 2050;
const ANGULAR_UNIT: u16 = 2054;
const ANGULAR_UNIT_RADIANS: u16 = 2055;
const ELLIPSOID: u16 = 2056;
const SEMI_MAJOR_AXIS: u16 = 2057;
const SEMI_MINOR_AXIS: u16 = 2058;
const INVERSE_FLATTENING: u16 = 2059;
const PRIME_MERIDIAN_LONGITUDE: u16 = 2061;
const SHIFT_TO_WGS_84: u16 = 2062;

// The keys of the map. Writers disagree on which key holds a parameter, so some have a list.
const PROJECTED_SYSTEM: u16 = 3072;
const PROJECTION: u16 = 3074;
const METHOD: u16 = 3075;
const LINEAR_UNIT: u16 = 3076;
const LINEAR_UNIT_METRES: u16 = 3077;
const FIRST_PARALLEL: &[u16] = &[3078];
const SECOND_PARALLEL: &[u16] = &[3079];
const ORIGIN_LONGITUDE: &[u16] = &[3095, 3080, 3084, 3088];
const ORIGIN_LATITUDE: &[u16] = &[3081, 3085, 3089];
const FALSE_EASTING: &[u16] = &[3082, 3086, 3090];
const FALSE_NORTHING: &[u16] = &[3083, 3087, 3091];
const SCALE_FACTOR: &[u16] = &[3092, 3093];
const AZIMUTH: &[u16] = &[3094];
const GRID_ANGLE: &[u16] = &[3096, 3094];

// The keys of the heights.
const VERTICAL_SYSTEM: u16 = 4096;
const VERTICAL_UNIT: u16 = 4099;

/// In place of a code, this says that other keys give the details.
const USER_DEFINED: u16 = 32767;
/// The tag that holds the values of keys that are real numbers.
const DOUBLES_TAG: u16 = 34736;
/// A system that the keys cannot express follows these words, as well-known text.
const WKT_PREFIX: &str = "ESRI PE String = ";
/// The EPSG code of a geographic system is less than that of its datum by this much.
const DATUM_CODE_OFFSET: u16 = 2000;
/// Likewise for the system that has an ellipsoid and no datum.
const ELLIPSOID_CODE_OFFSET: u16 = 3000;

pub(super) struct GeoKeys<'a>(pub &'a GeoTags);

impl GeoKeys<'_> {
    /// Whether tie points name samples, and not the corners of their cells.
    pub fn is_pixel_point(&self) -> bool {
        self.code(RASTER_TYPE) == Some(PIXEL_IS_POINT)
    }

    /// All that the keys say, which is everything but the transform.
    pub fn place(&self) -> Place {
        let definition = self.code(PROJECTED_SYSTEM).and_then(system::registered);
        let text = self.0.ascii.split_once(WKT_PREFIX).filter(|_| definition.is_none());
        let described = text.and_then(|(_, text)| prj::parse(text).ok()).unwrap_or_default();
        let vertical_system = self.code(VERTICAL_SYSTEM);
        let sign = if vertical_system.is_some_and(units::measures_depth) { -1.0 } else { 1.0 };
        let given_unit = self.code(VERTICAL_UNIT).and_then(units::metres_per);
        let metres_per_height_unit = given_unit
            .or(vertical_system.map(units::metres_per_vertical_unit))
            .map(|metres| sign * metres)
            .or(definition.and_then(system::metres_per_height_unit))
            .or(described.metres_per_height_unit);
        let system = described.system.filter(|system| system.projection.is_some()).or_else(|| self.system());
        Place { transform: None, system, metres_per_height_unit }
    }

    fn system(&self) -> Option<System> {
        let has = |key| self.entry(key).is_some();
        match self.code(MODEL_TYPE) {
            Some(GEOGRAPHIC_MODEL) => Some(self.geographic()),
            Some(PROJECTED_MODEL) => Some(self.projected()),
            _ if has(PROJECTED_SYSTEM) || has(METHOD) || self.0.ascii.contains(WKT_PREFIX) => Some(self.projected()),
            _ if has(GEOGRAPHIC_SYSTEM) => Some(self.geographic()),
            _ => self.metres_per_unit().map(System::local),
        }
    }

    fn geographic(&self) -> System {
        let mut system = System::from_proj_string(&format!("+proj=longlat {}", self.datum()));
        let given_size = self.number(&[ANGULAR_UNIT_RADIANS]).map(f64::to_degrees);
        system.unit = Unit::Angle(self.code(ANGULAR_UNIT).and_then(units::degrees_per).or(given_size).unwrap_or(1.0));
        system
    }

    fn projected(&self) -> System {
        let code = self.code(PROJECTED_SYSTEM);
        let metres_per_unit = self.metres_per_unit();
        let user_defined = || Some(format!("{} {}", self.projection()?, self.datum()));
        let Some(definition) = code.and_then(system::registered).map(str::to_owned).or_else(user_defined) else {
            let name = match (code.or(self.code(PROJECTION)), self.code(METHOD)) {
                (Some(code), _) => format!("EPSG:{code}"),
                (_, Some(method)) => format!("GeoTIFF method {method}"),
                _ => "user-defined".to_owned(),
            };
            return System::unknown(&name, metres_per_unit.unwrap_or(1.0));
        };
        // The unit in the keys overrides the registry's.
        let definition = match metres_per_unit {
            Some(metres) => format!("+to_meter={metres} {definition}"),
            None => definition,
        };
        System::from_proj_string(&definition)
    }

    fn metres_per_unit(&self) -> Option<f64> {
        self.code(LINEAR_UNIT).and_then(units::metres_per).or(self.number(&[LINEAR_UNIT_METRES]))
    }

    /// The PROJ parameters of the body's shape, its shift from WGS 84, and its prime meridian.
    fn datum(&self) -> String {
        let by_code = |key, offset| system::registered_datum(self.code(key)?.checked_sub(offset)?);
        if let Some(datum) = by_code(GEOGRAPHIC_SYSTEM, 0).or(by_code(DATUM, DATUM_CODE_OFFSET)) {
            return datum.to_owned();
        }
        let axes = [SEMI_MAJOR_AXIS, SEMI_MINOR_AXIS, INVERSE_FLATTENING].map(|key| self.number(&[key]));
        let mut datum = match axes {
            [Some(major), Some(minor), _] if minor != major => format!("+a={major} +b={minor}"),
            [Some(major), None, Some(inverse)] if inverse != 0.0 => format!("+a={major} +rf={inverse}"),
            [Some(radius), ..] => format!("+R={radius}"),
            _ => by_code(ELLIPSOID, ELLIPSOID_CODE_OFFSET).unwrap_or("+ellps=WGS84").to_owned(),
        };
        if let Some(shift) = self.numbers(SHIFT_TO_WGS_84) {
            datum += &format!(" +towgs84={}", shift.iter().map(f64::to_string).collect::<Vec<_>>().join(","));
        }
        format!("{datum} +pm={}", self.number(&[PRIME_MERIDIAN_LONGITUDE]).unwrap_or(0.0))
    }

    /// The PROJ parameters of a user-defined projection.
    fn projection(&self) -> Option<String> {
        match self.code(PROJECTION) {
            Some(code @ 16001..=16060) => return Some(format!("+proj=utm +zone={}", code - 16000)),
            Some(code @ 16101..=16160) => return Some(format!("+proj=utm +zone={} +south", code - 16100)),
            _ => {}
        }
        let longitude = self.number(ORIGIN_LONGITUDE).unwrap_or(0.0);
        let scale = self.number(SCALE_FACTOR).unwrap_or(1.0);
        let metres_per_unit = self.metres_per_unit().unwrap_or(1.0);
        let [x, y] = [FALSE_EASTING, FALSE_NORTHING].map(|keys| self.number(keys).unwrap_or(0.0) * metres_per_unit);
        Some(format!("+proj={} +lon_0={longitude} +k_0={scale} +x_0={x} +y_0={y}", self.method()?))
    }

    /// PROJ's name for the method, with the parameters that differ from one method to another.
    fn method(&self) -> Option<String> {
        let angle = |keys| self.number(keys).unwrap_or(0.0);
        let latitude = angle(ORIGIN_LATITUDE);
        let plain = |name: &str| format!("{name} +lat_0={latitude}");
        let first_parallel = self.number(FIRST_PARALLEL);
        let cylindrical = |name| plain(name) + &first_parallel.map_or(String::new(), |at| format!(" +lat_ts={at}"));
        let first_parallel = first_parallel.unwrap_or(latitude);
        let second_parallel = self.number(SECOND_PARALLEL).unwrap_or(first_parallel);
        let conic = |name| format!("{} +lat_1={first_parallel} +lat_2={second_parallel}", plain(name));
        let oblique = |name| {
            let [longitude, azimuth, grid_angle] = [ORIGIN_LONGITUDE, AZIMUTH, GRID_ANGLE].map(angle);
            format!("{} +lonc={longitude} +alpha={azimuth} +gamma={grid_angle}", plain(name))
        };
        Some(match self.code(METHOD)? {
            1 => plain("tmerc"),
            3 => oblique("omerc +no_uoff"),
            7 => cylindrical("merc"),
            8 | 9 => conic("lcc"),
            10 => plain("laea"),
            11 => conic("aea"),
            12 => plain("aeqd"),
            13 => conic("eqdc"),
            14 => plain("stere"),
            // The polar stereographic projection's latitude is that of true scale, and its sign tells the pole.
            15 => format!("stere +lat_0={} +lat_ts={latitude}", 90.0_f64.copysign(latitude)),
            16 => plain("sterea"),
            17 => cylindrical("eqc"),
            18 => plain("cass"),
            19 => plain("gnom"),
            20 => plain("mill"),
            21 => plain("ortho"),
            22 => plain("poly"),
            23 => plain("robin"),
            24 => plain("sinu"),
            27 => plain("tmerc +axis=wsu"),
            28 => cylindrical("cea"),
            9815 => oblique("omerc"),
            _ => return None,
        })
    }

    /// After a header of four numbers, the directory has four for each key: the key, the tag that holds its values,
    /// their count, and the index of the first. If that tag is 0, the index is the value itself.
    fn entry(&self, key: u16) -> Option<&[u16]> {
        self.0.key_directory.chunks_exact(4).skip(1).find(|entry| entry[0] == key)
    }

    /// The value of a key that is a code, unless that is undefined or user-defined.
    fn code(&self, key: u16) -> Option<u16> {
        let &[_, 0, _, code] = self.entry(key)? else { return None };
        (code != 0 && code != USER_DEFINED).then_some(code)
    }

    fn numbers(&self, key: u16) -> Option<&[f64]> {
        let &[_, DOUBLES_TAG, count, first] = self.entry(key)? else { return None };
        self.0.doubles.get(usize::from(first)..)?.get(..usize::from(count))
    }

    /// The value of the first of these keys that the file has.
    fn number(&self, keys: &[u16]) -> Option<f64> {
        keys.iter().find_map(|&key| self.numbers(key)?.first().copied()).filter(|number| number.is_finite())
    }
}
