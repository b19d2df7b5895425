//! Reads a date as people write it, such as `8 April 2024, 1:17 pm America/Chicago`. ISO 8601 is left to jiff. From
//! other text, the zone and the time of day are taken out in turn, and what remains must name a day.

use anyhow::{Context, Result, bail, ensure};
use jiff::tz::{Offset, TimeZone};
use jiff::{Timestamp, civil};
use regex_lite::Regex;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
/// Words that add nothing, as in "the 8th of April at 6 pm".
const FILLERS: [&str; 8] = ["the", "of", "at", "t", "st", "nd", "rd", "th"];
/// Abbreviations that have one common meaning, with their hours ahead of UTC.
const ZONE_ABBREVIATIONS: [(&str, i8); 21] = [
    ("UTC", 0),
    ("UT", 0),
    ("GMT", 0),
    ("Z", 0),
    ("CET", 1),
    ("CEST", 2),
    ("EET", 2),
    ("EEST", 3),
    ("JST", 9),
    ("KST", 9),
    ("AEST", 10),
    ("AEDT", 11),
    ("NZST", 12),
    ("NZDT", 13),
    ("EDT", -4),
    ("EST", -5),
    ("CDT", -5),
    ("MDT", -6),
    ("MST", -7),
    ("PDT", -7),
    ("PST", -8),
];
/// CST, for one, is used in both Chicago and China.
const AMBIGUOUS_ZONES: [&str; 4] = ["CST", "IST", "BST", "AST"];

/// The moment that `text` names. A time without a zone is UTC, and a day without a time is its midnight.
pub(super) fn parse(text: &str) -> Result<Timestamp> {
    if text.eq_ignore_ascii_case("now") {
        return Ok(Timestamp::now());
    }
    if let Ok(with_offset) = text.parse() {
        return Ok(with_offset);
    }
    let plain_text = text.replace(['−', '–', '‐', '‑'], "-").replace(char::is_whitespace, " ");
    let mut rest = Unread(plain_text);
    let zone = rest.take_zone()?;
    let local = match rest.0.trim().parse::<civil::DateTime>() {
        Ok(iso) => iso,
        Err(_) => {
            let time = rest.take_time()?;
            rest.day()?.to_datetime(time)
        }
    };
    let moment = zone.to_ambiguous_timestamp(local);
    ensure!(!moment.is_ambiguous(), "the clocks change then, so that time comes twice or never; give an offset");
    moment.unambiguous().ok().context("it is after the year 9998")
}

/// The part of the text that has not been read yet.
struct Unread(String);

impl Unread {
    /// Removes the first match of `pattern`, in any case, and returns its groups. One that took no part is empty.
    fn take<const N: usize>(&mut self, pattern: &str) -> Option<[String; N]> {
        let pattern = Regex::new(&format!("(?i){pattern}")).expect("the patterns of this file are valid");
        let found = pattern.captures(&self.0)?;
        let groups = std::array::from_fn(|index| found.get(index + 1).map_or("", |group| group.as_str()).to_owned());
        self.0 = pattern.replace(&self.0, " ").into_owned();
        Some(groups)
    }

    /// An offset says more than a name, so it wins where there are both.
    fn take_zone(&mut self) -> Result<TimeZone> {
        let name = self.take(r"\[!?([^\]=]*)\]").or_else(|| self.take(r"([a-z]{2,}/[a-z][\w/+-]*)"));
        if let Some(offset) = self.take_offset()? {
            // As in "GMT-0500 (Central Daylight Time)" and "-0500 CDT".
            self.take::<0>(r"\([a-z ]*\)| [a-z]{2,3}T\b *$");
            return Ok(TimeZone::fixed(offset));
        }
        if let Some([name]) = name {
            let known = TimeZone::get(&name).ok();
            return known.with_context(|| format!("there is no zone `{name}`; names are like America/Chicago"));
        }
        for word in self.0.clone().split(|one: char| !one.is_ascii_alphabetic()) {
            let is_word = |zone: &str| zone.eq_ignore_ascii_case(word);
            ensure!(!AMBIGUOUS_ZONES.into_iter().any(is_word), "several zones are called {word}; give an offset");
            if let Some(&(_, hours)) = ZONE_ABBREVIATIONS.iter().find(|(zone, _)| is_word(zone)) {
                self.take::<0>(&format!(r"{word}\b"));
                return Ok(TimeZone::fixed(Offset::constant(hours)));
            }
        }
        Ok(TimeZone::UTC)
    }

    /// `UTC+2` anywhere, or `-05:00` straight after the time of day, where it cannot be a part of the day.
    fn take_offset(&mut self) -> Result<Option<Offset>> {
        const OFFSET: &str = r" *([+-])(\d{1,2}):?(\d\d)?\b";
        let after_name = self.take(&format!("()(?:UTC|GMT){OFFSET}"));
        let found =
            after_name.or_else(|| self.take(&format!(r"(T?\d+(?::[\d.:]+|(?::[\d.:]+)? *[ap]\.?m\.?)){OFFSET}")));
        let Some([time, sign, hours, minutes]) = found else { return Ok(None) };
        self.0.insert_str(0, &format!("{time} "));

        let [hours, minutes] = [hours, minutes].map(|digits| digits.parse::<i32>().unwrap_or(0));
        ensure!(hours < 24 && minutes < 60, "no zone is that far from UTC");
        let seconds = 60 * (60 * hours + minutes);
        Ok(Some(Offset::from_seconds(if sign == "-" { -seconds } else { seconds })?))
    }

    /// `18:17`, `18h17`, `6:17:30.5 pm`, `6pm` or `noon`.
    fn take_time(&mut self) -> Result<civil::Time> {
        if self.take::<0>(r"\bnoon\b").is_some() {
            return Ok(civil::time(12, 0, 0, 0));
        }
        let with_minutes = self.take(r"(\d+)[:h](\d\d)(?::(\d\d(?:\.\d+)?))?(?: *([ap])\.?m\b)?");
        let Some([hour, minute, second, half]) = with_minutes.or_else(|| self.take(r"(\d+)()() *([ap])\.?m\b")) else {
            return Ok(civil::Time::midnight());
        };
        let mut hour: u8 = hour.parse().ok().context("there is no such time of day")?;
        if !half.is_empty() {
            ensure!((1..=12).contains(&hour), "with am or pm, the hour must be from 1 to 12");
            hour = hour % 12 + if half.eq_ignore_ascii_case("p") { 12 } else { 0 };
        }
        format!("{hour:02}:{minute:0>2}:{second:0>2}").parse().ok().context("there is no such time of day")
    }

    /// The day that all the remaining text names.
    fn day(&self) -> Result<civil::Date> {
        let mut numbers = Vec::new();
        let mut months = Vec::new();
        let text = self.0.trim().to_lowercase();
        ensure!(!text.starts_with('-'), "it is before the year 0");
        for word in Regex::new(r"\d+|[a-z]+|[^ ,./()-]")?.find_iter(&text).map(|word| word.as_str()) {
            let is_short_for = |name: &&str| word.len() >= 3 && name.starts_with(word);
            if let Ok(value) = word.parse() {
                numbers.push(Number { value, is_year: word.len() > 2 });
            } else if let Some(index) = MONTHS.iter().position(is_short_for) {
                months.push(index as i16 + 1);
            } else if !WEEKDAYS.iter().any(is_short_for) && !FILLERS.contains(&word) {
                bail!("`{word}` is not a month, a time or a zone");
            }
        }
        let [year, month, day] = year_month_day(&numbers, &months)?;
        let narrow = |number: i16| i8::try_from(number).unwrap_or(i8::MAX);
        civil::Date::new(year, narrow(month), narrow(day)).ok().context("the Gregorian calendar has no such day")
    }
}

#[derive(Clone, Copy)]
struct Number {
    value: i16,
    /// Whether it was written with more than two digits.
    is_year: bool,
}

/// Tells the parts of a day apart, given its numbers and the months that it has by name.
fn year_month_day(numbers: &[Number], months: &[i16]) -> Result<[i16; 3]> {
    const LAST_MONTH: i16 = 12;
    Ok(match (numbers, months) {
        (&[year, day], &[month]) | (&[day, year], &[month]) if year.is_year && !day.is_year => {
            [year.value, month, day.value]
        }
        (&[year, month, day], []) if year.is_year => [year.value, month.value, day.value],
        (&[first, second, year], []) if year.is_year => {
            let [first, second, year] = [first.value, second.value, year.value];
            let may_be_either = first != second && first.max(second) <= LAST_MONTH;
            ensure!(!may_be_either, "it is ambiguous: either {first} or {second} could be the month");
            [year, first.min(second), first.max(second)]
        }
        _ => bail!("it needs a day, a month and a year of four digits"),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_ordinary_spelling_gives_the_same_moment() {
        for text in [
            "2024-04-08 18:17 UTC",
            "2024-04-08T18:17UTC",
            "2024-4-8 18:17",
            "2024-4-8T18:17z",
            "2024/04/08 6:17 pm",
            "2024-04-08 13:17 -05:00",
            "2024-04-08 13:17:00 -0500 CDT",
            "2024-4-8T13:17−05",
            "2024-04-08 20:17 UTC+2",
            "2024-04-08 23:47 GMT+5:30",
            "2024-04-08T13:17[America/Chicago]",
            "2024-04-08T13:17-05:00[America/Chicago]",
            "2024-04-09 03:17 asia/tokyo",
            "2024-04-08 13:17 Etc/GMT+5",
            "8 April 2024, 18:17:00 UTC",
            "April 8th, 2024 at 2:17\u{202f}p.m. EDT",
            "08-Apr-2024 20h17 CEST",
            "Mon, 08 Apr 2024 18:17:00 GMT",
            "Mon Apr  8 18:17:00 UTC 2024",
            "Mon Apr 08 2024 13:17:00 GMT-0500 (Central Daylight Time)",
        ] {
            let moment = parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
            assert_eq!(moment.to_string(), "2024-04-08T18:17:00Z", "{text}");
        }
        for (text, moment) in [
            ("2024-4-8", "2024-04-08T00:00:00Z"),
            ("2024-04-08 6:17", "2024-04-08T06:17:00Z"),
            ("21/08/2017 12am", "2017-08-21T00:00:00Z"),
            ("8/21/2017 noon", "2017-08-21T12:00:00Z"),
            ("4.4.2024", "2024-04-04T00:00:00Z"),
            ("2024-01-08T13:17[America/Chicago]", "2024-01-08T19:17:00Z"),
        ] {
            assert_eq!(parse(text).unwrap().to_string(), moment, "{text}");
        }
    }

    #[test]
    fn a_date_that_is_wrong_or_ambiguous_is_refused_with_the_reason() {
        for (text, reason) in [
            ("04/08/2024", "either 4 or 8 could be the month"),
            ("8 April 24", "four digits"),
            ("9999-12-31", "after the year 9998"),
            ("2023-02-29", "no such day"),
            ("2024-04-08 25:00", "no such time"),
            ("2024-04-08 13:00 pm", "from 1 to 12"),
            ("2024-04-08 13:17 CST", "several zones"),
            ("2024-04-08T13:17[America/Springfield]", "no zone `America/Springfield`"),
            ("2024-11-03T01:30[America/Chicago]", "twice or never"),
            ("2024-04-08 13:17 local", "`local` is not"),
        ] {
            let message = parse(text).expect_err(text).to_string();
            assert!(message.contains(reason), "{text}: {message}");
        }
    }
}
