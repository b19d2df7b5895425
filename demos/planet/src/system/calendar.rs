//! Dates, as ISO 8601 text and as the days that astronomers count.

use std::fmt;

use anyhow::{Result, bail};
use jiff::tz::TimeZone;
use jiff::{Timestamp, civil};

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

/// A moment, as seconds of UTC since the epoch.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Date(f64);

impl Date {
    /// Reads ISO 8601, or the word `now`. A time without an offset is UTC, and a date alone is its midnight.
    pub fn parse(text: &str) -> Result<Self> {
        const EXAMPLES: &str = "2024-04-08, 2024-04-08T18:17Z or 2024-04-08T12:17-06:00";
        let text = text.trim();
        let seconds = timestamp(text).map(|time| time.as_duration().as_secs_f64() - EPOCH);
        match seconds {
            Some(seconds) if (EARLIEST..=LATEST).contains(&seconds) => Ok(Self(seconds)),
            _ => bail!("`{text}` is not a date from the year 0 to 9998, such as {EXAMPLES}"),
        }
    }

    /// The date so many `seconds` later. The clock stops at the ends of the calendar.
    pub fn after(self, seconds: f64) -> Self {
        Self((self.0 + seconds).clamp(EARLIEST, LATEST))
    }

    /// As a person would write it, such as `8 April 2024, 18:17:00 UTC`.
    pub fn in_words(self) -> String {
        let time = Timestamp::from_second((self.0 + EPOCH).floor() as i64).unwrap_or_default();
        time.strftime("%-d %B %Y, %H:%M:%S UTC").to_string()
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

/// The moment that `text` names, if it names one.
fn timestamp(text: &str) -> Option<Timestamp> {
    if text.eq_ignore_ascii_case("now") {
        return Some(Timestamp::now());
    }
    if let Ok(with_offset) = text.parse() {
        return Some(with_offset);
    }
    let without_offset: civil::DateTime = text.parse().ok()?;
    TimeZone::UTC.to_timestamp(without_offset).ok()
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
