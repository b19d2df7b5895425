//! What the numbers in a file stand for, and how they become metres. Whatever is guessed on the way is logged.

use std::ops::RangeInclusive;
use std::path::Path;

use super::{HeightEncoding, HeightmapFlags, MAX_HEIGHT, Place, no_data};

/// Floats within this range are grey levels. Filters and lossy compression overshoot black and white a little.
const FLOAT_GREY_LEVELS: RangeInclusive<f32> = -0.1..=1.1;
/// No ground on the Earth is higher, so unsigned numbers that go beyond this are grey levels.
const HIGHEST_GROUND_METRES: f32 = 9000.0;
/// No world's ground lies this many metres above its datum, so such an offset is the world's radius.
const SMALLEST_EVIDENT_RADIUS: f64 = 1e5;
/// A length that is within this share of the radius that a file gives is a distance from the centre.
const RADIUS_TOLERANCE: f64 = 0.25;
const METRES_PER_KILOMETRE: f64 = 1000.0;

/// What the numbers that a format's reader returns mean.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scale {
    /// Metres, every one of them a height: this project wrote them, or an encoding defines them.
    Exact,
    /// Metres, as is the custom of the format.
    Metres,
    /// Measurements, which the file says how to read.
    Calibrated(Calibration),
    /// Grey levels from 0 to `white`. They span `--height-range`, or else `metres` if the file gives that.
    Grey { white: f32, metres: Option<[f32; 2]> },
    /// Unsigned integers of up to 16 bits, which may be metres, or grey levels from 0 to `white`.
    UnknownUnsigned { white: f32 },
    /// Floats, which may be metres or grey levels from 0 to 1.
    UnknownFloat,
    /// Other integers without a unit.
    UnknownInteger,
}

/// A stored number stands for `number * scale + offset` units.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Calibration {
    pub scale: f64,
    pub offset: f64,
    /// If the file names a unit.
    pub metres_per_unit: Option<f64>,
    /// Of the body that is mapped, in metres, if the file says.
    pub radius: Option<f64>,
}

impl Default for Calibration {
    fn default() -> Self {
        Self { scale: 1.0, offset: 0.0, metres_per_unit: None, radius: None }
    }
}

impl Scale {
    /// The scale of a picture: an encoding gives metres, and grey levels have no unit.
    pub fn of_picture(white: f32, encoding: Option<HeightEncoding>) -> Self {
        if encoding.is_some() { Self::Exact } else { Self::Grey { white, metres: None } }
    }

    /// Turns the `numbers` of the file called `name` into metres, with NaN for those that are missing.
    /// The unit is that of `--height-unit`, or else that of the band, or else that of the `place`.
    pub fn convert(
        self,
        numbers: &mut [f32],
        place: &Place,
        flags: &HeightmapFlags,
        default_range: [f32; 2],
        name: &Path,
    ) {
        no_data::remove(numbers, flags.no_data.as_slice());
        let scale = self.settle_unsigned(numbers, flags);
        if flags.no_data.is_none() && !matches!(scale, Self::Exact | Self::Grey { .. }) {
            remove_likely_markers(numbers, name);
        }
        let scale = scale.settle_float(numbers);
        if let (Self::Grey { white, metres }, None) = (scale, flags.height_unit) {
            return stretch(numbers, white, flags.height_range.or(metres), default_range, name);
        }

        let calibration = if let Self::Calibrated(given) = scale { given } else { Calibration::default() };
        let unit = flags.height_unit.or(calibration.metres_per_unit).or((scale == Self::Exact).then_some(1.0));
        // The place's unit is negative if the numbers are depths, which they stay in any unit.
        let unit = unit.map(|metres| metres.copysign(place.metres_per_height_unit.unwrap_or(1.0)));
        let unit = unit.or(place.metres_per_height_unit).or_else(|| calibration.unit_from_offset(name));
        let is_unknown = matches!(scale, Self::UnknownUnsigned { .. } | Self::UnknownInteger | Self::UnknownFloat);
        if flags.height_range.is_some() {
            log::warn!("{} holds heights, so --height-range is ignored; --height-unit scales them", name.display());
        } else if is_unknown && unit.is_none() {
            log::info!("{} has no units: taking its values as metres; --height-unit sets that", name.display());
        }
        calibration.apply(numbers, unit.unwrap_or(1.0), name);
        if unit.is_none() && !is_unknown {
            place.warn_if_mapped_in_feet(name);
        }
    }

    /// Takes unsigned numbers for grey levels if the user gives their range, or if they are too large for metres.
    fn settle_unsigned(self, numbers: &[f32], flags: &HeightmapFlags) -> Self {
        let Self::UnknownUnsigned { white } = self else { return self };
        let is_grey = flags.height_range.is_some() || numbers.iter().any(|&number| number > HIGHEST_GROUND_METRES);
        if is_grey && flags.height_unit.is_none() { Self::of_picture(white, None) } else { self }
    }

    /// Takes floats for grey levels if all are from about 0 to about 1.
    fn settle_float(self, numbers: &[f32]) -> Self {
        let is_grey = || numbers.iter().all(|number| number.is_nan() || FLOAT_GREY_LEVELS.contains(number));
        if self == Self::UnknownFloat && is_grey() { Self::of_picture(1.0, None) } else { self }
    }
}

impl Calibration {
    /// Turns `numbers` into metres above the datum.
    fn apply(self, numbers: &mut [f32], metres_per_unit: f64, name: &Path) {
        let scale = self.scale * metres_per_unit;
        let offset = self.offset * metres_per_unit;
        let metres = |number: f32| f64::from(number) * scale + offset;

        let known = numbers.iter().filter(|number| !number.is_nan());
        let datum = self.datum(offset, known.map(|&number| metres(number)));
        if let Some(radius) = datum {
            log::info!("{} holds distances from the centre: taking {radius:.0} m as height 0", name.display());
        }
        for number in numbers {
            *number = (metres(*number) - datum.unwrap_or(0.0)) as f32;
        }
    }

    /// The kilometre, if the offset is the body's radius in that unit.
    fn unit_from_offset(self, name: &Path) -> Option<f64> {
        // An offset of some thousands may also be an ordinary height in metres, so the match must be close.
        const OFFSET_TOLERANCE: f64 = 0.003;
        let offset = self.offset * METRES_PER_KILOMETRE;
        if self.radius.is_some_and(|radius| (offset / radius - 1.0).abs() < OFFSET_TOLERANCE) {
            log::info!("{} has no units: its offset suggests kilometres; --height-unit sets that", name.display());
            return Some(METRES_PER_KILOMETRE);
        }
        None
    }

    /// If the `lengths` are measured from the body's centre, the one that is height 0. All are in metres.
    fn datum(self, offset: f64, mut lengths: impl Iterator<Item = f64> + Clone) -> Option<f64> {
        let is_near = |length: f64, radius: f64| (length / radius - 1.0).abs() < RADIUS_TOLERANCE;
        if offset >= SMALLEST_EVIDENT_RADIUS || self.radius.is_some_and(|radius| is_near(offset, radius)) {
            return Some(offset);
        }
        let first = lengths.clone().next()?;
        let radius = self.radius.filter(|&radius| is_near(first, radius));
        // Without a radius to go by, only lengths that could not be heights count as distances from the centre.
        let radius = radius.or((first > f64::from(MAX_HEIGHT)).then_some(first))?;
        let (sum, count) = lengths.try_fold((0.0, 0.0), |(sum, count), length| {
            is_near(length, radius).then_some((sum + length, count + 1.0))
        })?;
        Some(if self.radius == Some(radius) { radius } else { sum / count })
    }
}

/// Takes grey levels from 0 to `white` to the `given` range of metres, or else to the default one.
fn stretch(levels: &mut [f32], white: f32, given: Option<[f32; 2]>, default_range: [f32; 2], name: &Path) {
    let [low, high] = given.unwrap_or(default_range);
    if given.is_none() {
        log::info!(
            "{} has no units: taking it as {low} to {high} m, for values from 0 to {white}; \
             --height-range or --height-unit sets that",
            name.display()
        );
    }
    for level in levels {
        *level = low + (high - low) * (*level / white);
    }
}

fn remove_likely_markers(numbers: &mut [f32], name: &Path) {
    let markers = no_data::likely_markers(numbers);
    if !markers.is_empty() {
        let list = markers.iter().map(f32::to_string).collect::<Vec<_>>().join(" and ");
        log::info!("{}: taking {list} for missing data; --no-data none keeps it as a height", name.display());
        no_data::remove(numbers, &markers);
    }
}
