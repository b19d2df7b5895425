//! Dates, as ISO 8601 text and as the days that astronomers count.

use std::fmt;

use anyhow::{Context, Result};
use jiff::tz::TimeZone;
use jiff::{Timestamp, civil};

const DAY: f64 = 86_400.0;
/// Noon UTC on 1 January 2000, in Unix time.
const EPOCH: f64 = 946_728_000.0;
/// By how many seconds the astronomers' even clock, TT, has been ahead of UTC since 2017.
const CLOCK_LEAD: f64 = 69.184;
/// The start of the year 0 and the end of 9998.
const RANGE: [f64; 2] = [-62_167_219_200.0 - EPOCH, 253_370_764_799.0 - EPOCH];

/// Seconds since the epoch.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Date(f64);

impl Date {
    /// A time without an offset is UTC, and a date alone is its midnight.
    pub fn parse(text: &str) -> Result<Self> {
        let text = text.trim();
        let in_utc = || text.parse::<civil::DateTime>().and_then(|time| TimeZone::UTC.to_timestamp(time));
        let time =
            if text.eq_ignore_ascii_case("now") { Ok(Timestamp::now()) } else { text.parse().or_else(|_| in_utc()) };
        let seconds = time.ok().map(|time| time.as_duration().as_secs_f64() - EPOCH);
        seconds.filter(|seconds| (RANGE[0]..=RANGE[1]).contains(seconds)).map(Self).with_context(|| {
            format!("`{text}` is not a date from the year 0 to 9998, such as 2024-04-08, 2024-04-08T18:17Z or 2024-04-08T12:17-06:00")
        })
    }

    /// The clock stops at the ends of the calendar.
    pub fn after(self, seconds: f64) -> Self {
        Self((self.0 + seconds).clamp(RANGE[0], RANGE[1]))
    }

    pub fn seconds(self) -> f64 {
        self.0
    }

    /// Since the epoch J2000.
    pub fn days(self) -> f64 {
        (self.0 + CLOCK_LEAD) / DAY
    }

    pub fn centuries(self) -> f64 {
        self.days() / 36_525.0
    }
}

impl fmt::Display for Date {
    /// To the millisecond, unless a precision is given.
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        Timestamp::from_millisecond((1e3 * (self.0 + EPOCH)).round() as i64).map_err(|_| fmt::Error)?.fmt(out)
    }
}

#[test]
fn every_way_to_write_a_moment_gives_that_moment() {
    for text in ["2024-04-08", "2024-04-08T00:00Z", "2024-04-07T18:00-06:00", "2024-04-08 05:30:00+05:30", "20240408"] {
        assert_eq!(Date::parse(text).unwrap().to_string(), "2024-04-08T00:00:00Z", "{text}");
    }
    assert!(
        ["2023-02-29", "8/4/2024", "", "2024-04-08T25:00", "-005000-01-01"]
            .iter()
            .all(|text| Date::parse(text).is_err())
    );
    for seconds in [-1e13, 1e13] {
        let end = Date(0.0).after(seconds);
        assert_eq!(Date::parse(&end.to_string()).unwrap(), end);
    }
}
