//! Dates, as text and as the days that astronomers count. The calendar is the Gregorian, also before it began in 1582.

use std::fmt;
use std::ops::RangeInclusive;

use anyhow::{Result, bail};
use jiff::Timestamp;
use jiff::tz::TimeZone;

use super::date_text;

const SECONDS_PER_DAY: f64 = 86_400.0;
/// In a Julian century, which astronomers count by.
pub(super) const DAYS_PER_CENTURY: f64 = 36_525.0;
/// The epoch J2000, noon on 1 January 2000, in Unix time.
const EPOCH: f64 = 946_728_000.0;
/// By how many seconds the astronomers' even clock, Terrestrial Time, has been ahead of UTC since 2017.
const TERRESTRIAL_TIME_LEAD: f64 = 69.184;
/// The start of the year 0, in seconds since the epoch.
const EARLIEST: f64 = -62_167_219_200.0 - EPOCH;
/// The end of the year 9998.
const LATEST: f64 = 253_370_764_799.0 - EPOCH;
/// The years over which the orbits of the built-in scene were fitted to observations.
const FITTED_YEARS: RangeInclusive<i16> = 1800..=2050;

/// A moment, as seconds of UTC since the epoch.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Date(f64);

impl Date {
    /// Reads ISO 8601, an ordinary spelling, or the word `now`.
    pub fn parse(text: &str) -> Result<Self> {
        const EXAMPLES: &str = "2024-04-08, 2024-04-08T18:17Z or 8 April 2024 13:17 America/Chicago";
        let text = text.trim();
        let seconds = date_text::parse(text).map(|time| time.as_duration().as_secs_f64() - EPOCH);
        match seconds {
            Ok(seconds) if (EARLIEST..=LATEST).contains(&seconds) => Ok(Self(seconds)),
            Ok(_) => bail!("`{text}` is not a date from the year 0 to 9998, such as {EXAMPLES}"),
            Err(cause) => bail!("`{text}`: {cause}; write a date such as {EXAMPLES}"),
        }
    }

    /// What someone who asks for the solar system at this date should know, if anything.
    pub fn caveat(self) -> Option<String> {
        let year = TimeZone::UTC.to_datetime(self.whole_second()).year();
        if FITTED_YEARS.contains(&year) {
            return None;
        }
        let (first, last) = FITTED_YEARS.into_inner();
        let mut caveat = format!("the orbits are fitted for {first} to {last}, and are less exact in {year}");
        if year < first {
            caveat += "; dates are read as Gregorian, so convert one from the Julian calendar first";
        }
        Some(caveat)
    }

    fn whole_second(self) -> Timestamp {
        Timestamp::from_second((self.0 + EPOCH).floor() as i64).unwrap_or_default()
    }

    /// The date so many `seconds` later. The clock stops at the ends of the calendar.
    pub fn after(self, seconds: f64) -> Self {
        Self((self.0 + seconds).clamp(EARLIEST, LATEST))
    }

    /// As a person would write it, such as `8 April 2024, 18:17:00 UTC`.
    pub fn in_words(self) -> String {
        self.whole_second().strftime("%-d %B %Y, %H:%M:%S UTC").to_string()
    }

    /// Seconds since the epoch.
    pub fn seconds(self) -> f64 {
        self.0
    }

    /// Days of Terrestrial Time since the epoch.
    pub fn days(self) -> f64 {
        (self.0 + TERRESTRIAL_TIME_LEAD) / SECONDS_PER_DAY
    }

    /// The same in Julian centuries.
    pub fn centuries(self) -> f64 {
        self.days() / DAYS_PER_CENTURY
    }
}

impl fmt::Display for Date {
    /// To the millisecond, unless a precision is given.
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let unix_milliseconds = (1e3 * (self.0 + EPOCH)).round() as i64;
        let time = Timestamp::from_millisecond(unix_milliseconds).map_err(|_| fmt::Error)?;
        time.fmt(out)
    }
}

#[test]
fn every_way_to_write_a_moment_gives_that_moment() {
    for text in ["2024-04-08", "2024-04-08T00:00Z", "2024-04-07T18:00-06:00", "2024-04-08 05:30:00+05:30", "20240408"] {
        assert_eq!(Date::parse(text).unwrap().to_string(), "2024-04-08T00:00:00Z", "{text}");
    }
    for text in ["2023-02-29", "8/4/2024", "", "2024-04-08T25:00", "-005000-01-01"] {
        assert!(Date::parse(text).is_err(), "{text}");
    }
    for seconds in [-1e13, 1e13] {
        let end = Date(0.0).after(seconds);
        assert_eq!(Date::parse(&end.to_string()).unwrap(), end);
    }
}

#[test]
fn a_date_outside_the_fitted_years_has_a_caveat() {
    let caveat = |text| Date::parse(text).unwrap().caveat();
    assert_eq!([caveat("1800-01-01"), caveat("2050-12-31")], [None, None]);
    assert!(caveat("2051-01-01").unwrap().ends_with("less exact in 2051"));
    assert!(caveat("1560-08-21T13:00Z").unwrap().contains("Gregorian"));
}
