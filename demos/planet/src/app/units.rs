//! Places, distances, speeds and rates as a person would write them.

const METRES_PER_KILOMETRE: f64 = 1e3;
const METRES_PER_AU: f64 = 149_597_870_700.0;
const SECONDS_PER_HOUR: f64 = 3600.0;
/// In metres a second.
const SPEED_OF_LIGHT: f64 = 299_792_458.0;
/// From these on, distances are in astronomical units and speeds in that of light.
const LEAST_AU: f64 = 0.1;
const LEAST_SHARE_OF_LIGHT: f64 = 0.01;

/// A latitude and a longitude in degrees, such as `48.858° N 2.295° E`.
pub(super) fn place([latitude, longitude]: [f64; 2]) -> String {
    let north_or_south = if latitude < 0.0 { 'S' } else { 'N' };
    let east_or_west = if longitude < 0.0 { 'W' } else { 'E' };
    format!("{:.3}° {north_or_south} {:.3}° {east_or_west}", latitude.abs(), longitude.abs())
}

/// In m, km or au.
pub(super) fn distance(metres: f64) -> String {
    if metres < METRES_PER_KILOMETRE {
        format!("{} m", number(metres))
    } else if metres < LEAST_AU * METRES_PER_AU {
        format!("{} km", number(metres / METRES_PER_KILOMETRE))
    } else {
        format!("{} au", number(metres / METRES_PER_AU))
    }
}

/// In km/h, in km/s, or compared with light.
pub(super) fn speed(metres_per_second: f64) -> String {
    let kilometres_per_second = metres_per_second / METRES_PER_KILOMETRE;
    let share_of_light = metres_per_second / SPEED_OF_LIGHT;
    if kilometres_per_second < 1.0 {
        format!("{} km/h", number(kilometres_per_second * SECONDS_PER_HOUR))
    } else if share_of_light < LEAST_SHARE_OF_LIGHT {
        format!("{} km/s", number(kilometres_per_second))
    } else if share_of_light < 1.0 {
        format!("{}% of light speed", number(100.0 * share_of_light))
    } else {
        format!("{} × light speed", number(share_of_light))
    }
}

/// A clock that runs `rate` seconds in a second.
pub(super) fn clock_rate(rate: f64) -> String {
    let direction = if rate < 0.0 { ", backwards" } else { "" };
    match rate.abs() {
        0.0 => "paused".to_owned(),
        1.0 => format!("real time{direction}"),
        factor => format!("{} × real time{direction}", number(factor)),
    }
}

/// A number that is not negative: with two digits if it is small, and else whole, with commas between the thousands.
fn number(value: f64) -> String {
    if value < 0.995 {
        return format!("{value:.2}");
    }
    if value < 9.95 {
        return format!("{value:.1}");
    }
    let mut digits = format!("{value:.0}");
    for position in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(position, ',');
    }
    digits
}

#[test]
fn each_quantity_gets_the_unit_that_suits_it() {
    assert_eq!([[48.8583, 2.2946], [-33.9, -70.0]].map(place), ["48.858° N 2.295° E", "33.900° S 70.000° W"]);
    assert_eq!(
        [0.25, 1.8, 9.97, 412e3, 3.844e8, 1.5e9, 7.78e11].map(distance),
        ["0.25 m", "1.8 m", "10 m", "412 km", "384,400 km", "1,500,000 km", "5.2 au"]
    );
    assert_eq!(
        [1.5, 500.0, 7700.0, 1.5e8, 6e9].map(speed),
        ["5.4 km/h", "1,800 km/h", "7.7 km/s", "50% of light speed", "20 × light speed"]
    );
    assert_eq!([0.0, 1.0, -1e3].map(clock_rate), ["paused", "real time", "1,000 × real time, backwards"]);
}
