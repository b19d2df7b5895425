//! Reads a place as people paste it from a map or an encyclopedia, such as `48°51′30″N 2°17′40″E`.
//! The text is first cut into tokens, and those are then read as two angles and a height.

use anyhow::{Context, Result, bail, ensure};
use groundup_common::settings::numbers;
use regex_lite::Regex;

use crate::camera::flight::EYE_HEIGHT;
use crate::system::check::check_place;

const METRES_PER_FOOT: f64 = 0.3048;
const EXAMPLES: &str = "write it as 48.8584,2.2945,100 or as \"48°51′30″N 2°17′40″E\"";

/// Degrees north, degrees east and metres up.
pub(super) fn parse(text: &str) -> Result<[f64; 3]> {
    if let Ok(plain) = numbers(text) {
        return check_place(plain);
    }
    // An encyclopedia gives the same place in several forms, between slashes.
    let first_form = text.split(" / ").next().unwrap_or(text);
    read(first_form).or_else(|error| {
        // Much of the world writes 48,8584 for 48.8584. Then something other than a comma stands between the numbers.
        let has_other_separators = first_form.trim().contains(|one: char| one.is_whitespace() || one == ';');
        if first_form.contains('.') || !has_other_separators {
            return Err(error);
        }
        read(&Regex::new(r"(\d),(\d)")?.replace_all(first_form, "$1.$2")).map_err(|_| error)
    })
}

fn read(text: &str) -> Result<[f64; 3]> {
    let tokens = tokens(text)?;
    let mut reader = Reader { rest: &tokens };
    let first = reader.angle()?;
    let second = reader.angle()?;
    let height = reader.height();
    ensure!(reader.rest.is_empty(), "it has more than a latitude, a longitude and a height; {EXAMPLES}");

    let is_swapped = first.axis == Some(Axis::Longitude) || second.axis == Some(Axis::Latitude);
    ensure!(first.axis.is_none() || first.axis != second.axis, "it needs one of N and S, and one of E and W");
    let (latitude, longitude) = if is_swapped { (second, first) } else { (first, second) };
    check_place([latitude.degrees, longitude.degrees, height])
}

#[derive(Clone, Copy, PartialEq)]
enum Axis {
    Latitude,
    Longitude,
}

#[derive(Clone, Copy, PartialEq)]
enum Token {
    Number(f64),
    /// N, S, E or W: what it measures, and its sign.
    Hemisphere(Axis, f64),
    Degrees,
    Minutes,
    Seconds,
    Colon,
    /// A unit of length, in metres.
    Length(f64),
    /// The `z` after a web map's zoom level.
    Zoom,
    Separator,
}

fn tokens(text: &str) -> Result<Vec<Token>> {
    let text = text.trim().trim_start_matches("geo:").replace(['−', '–', '—', '‐', '‑'], "-");
    // A number, a word, two primes that stand for a double one, or any other sign.
    let pieces = Regex::new(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[A-Za-z]+|['′’]{2}|.")?;
    // Pasted text often has a byte-order mark or a mark of direction in it, and neither can be seen.
    let is_filler = |one: char| one.is_whitespace() || "()[]@\u{feff}\u{200b}\u{200e}".contains(one);
    let pieces = pieces.find_iter(&text).map(|piece| piece.as_str());
    pieces.filter(|piece| !piece.chars().all(is_filler)).map(token).collect()
}

fn token(piece: &str) -> Result<Token> {
    Ok(match piece.to_lowercase().as_str() {
        "n" | "north" | "nord" => Token::Hemisphere(Axis::Latitude, 1.0),
        "s" | "south" | "sud" => Token::Hemisphere(Axis::Latitude, -1.0),
        "e" | "east" | "est" => Token::Hemisphere(Axis::Longitude, 1.0),
        "w" | "west" | "ouest" => Token::Hemisphere(Axis::Longitude, -1.0),
        "o" => bail!("`{piece}` is east in German but west in French and Spanish; write E or W"),
        "°" | "º" | "˚" | "d" | "deg" => Token::Degrees,
        "'" | "′" | "’" | "‘" | "´" | "ʹ" => Token::Minutes,
        "\"" | "″" | "”" | "“" | "ʺ" | "''" | "′′" | "’’" => Token::Seconds,
        ":" => Token::Colon,
        "m" => Token::Length(1.0),
        "km" => Token::Length(1000.0),
        "ft" => Token::Length(METRES_PER_FOOT),
        "z" => Token::Zoom,
        "," | ";" => Token::Separator,
        other => {
            let number = other.parse::<f64>().ok().filter(|number| number.is_finite());
            Token::Number(number.with_context(|| format!("`{piece}` is not a number; {EXAMPLES}"))?)
        }
    })
}

struct Angle {
    degrees: f64,
    /// Known only if a hemisphere was named.
    axis: Option<Axis>,
}

/// Takes tokens from the front of a list.
struct Reader<'a> {
    rest: &'a [Token],
}

impl Reader<'_> {
    /// Degrees with any minutes and seconds, and the hemisphere before or after them.
    fn angle(&mut self) -> Result<Angle> {
        let leading = self.hemisphere();
        let mut up_to_separator = self.rest.iter().take_while(|&&token| token != Token::Separator);
        let is_lettered = leading.is_some() || up_to_separator.any(|token| matches!(token, Token::Hemisphere(..)));

        let whole = self.number().with_context(|| format!("it needs a latitude and a longitude; {EXAMPLES}"))?;
        self.skip(Token::Degrees);
        let mut magnitude = whole.abs();
        let mut last_part = whole;
        for (mark, parts_per_degree) in [(Token::Minutes, 60.0), (Token::Seconds, 3600.0)] {
            // In `48 51 30 N`, only the letter tells that the three numbers belong together.
            let may_be_bare = self.skip(Token::Colon) || (is_lettered && last_part.fract() == 0.0);
            let Some(part) = self.part(mark, may_be_bare) else { break };
            ensure!((0.0..=60.0).contains(&part), "minutes and seconds must be from 0 to 60, not {part}");
            ensure!(last_part.fract() == 0.0, "{last_part} has decimals, so no minutes or seconds can follow it");
            magnitude += part / parts_per_degree;
            last_part = part;
        }

        let hemisphere = leading.or_else(|| self.hemisphere());
        self.skip(Token::Separator);
        let Some((axis, sign)) = hemisphere else {
            // This keeps the sign of -0°30′ too.
            return Ok(Angle { degrees: magnitude.copysign(whole), axis: None });
        };
        ensure!(whole.is_sign_positive(), "a minus sign together with N, S, E or W is ambiguous; leave one out");
        Ok(Angle { degrees: sign * magnitude, axis: Some(axis) })
    }

    /// The next number, if it is followed by `mark`, or has no unit and `may_be_bare`.
    fn part(&mut self, mark: Token, may_be_bare: bool) -> Option<f64> {
        let follower = self.rest.get(1).copied();
        let has_other_unit =
            matches!(follower, Some(Token::Degrees | Token::Minutes | Token::Seconds | Token::Length(_)));
        if follower != Some(mark) && (has_other_unit || !may_be_bare) {
            return None;
        }
        let part = self.number()?;
        self.skip(mark);
        Some(part)
    }

    /// In metres.
    fn height(&mut self) -> f64 {
        let (height, rest) = match self.rest {
            [Token::Number(_), Token::Zoom, rest @ ..] => (EYE_HEIGHT, rest),
            [Token::Number(count), Token::Length(metres), rest @ ..] => (count * metres, rest),
            [Token::Number(metres), rest @ ..] => (*metres, rest),
            rest => (EYE_HEIGHT, rest),
        };
        self.rest = rest;
        height
    }

    fn number(&mut self) -> Option<f64> {
        let [Token::Number(number), rest @ ..] = self.rest else { return None };
        self.rest = rest;
        Some(*number)
    }

    fn hemisphere(&mut self) -> Option<(Axis, f64)> {
        let [Token::Hemisphere(axis, sign), rest @ ..] = self.rest else { return None };
        self.rest = rest;
        Some((*axis, *sign))
    }

    /// Passes over `token` if it comes next, and returns whether it did.
    fn skip(&mut self, token: Token) -> bool {
        let comes_next = self.rest.first() == Some(&token);
        if comes_next {
            self.rest = &self.rest[1..];
        }
        comes_next
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_reads(texts: &[&str], expected: [f64; 3]) {
        for text in texts {
            let place = parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
            assert!(place.iter().zip(expected).all(|(read, right)| (read - right).abs() < 1e-9), "{text}: {place:?}");
        }
    }

    #[test]
    fn every_way_to_write_a_place_gives_that_place() {
        let on_foot = [
            "-33.855, 151.21",
            "−33.855 151.21",
            "(-33.855; 151.21)",
            "33.855S,151.21E",
            "33.855° S, 151.21° E",
            "S33.855 E151.21",
            "151.21°E 33.855°S",
            "33°51′18″S 151°12′36″E",
            "33°51'18.0\"S 151°12'36.0\"E",
            "33°51′18″S 151°12′36″E\u{feff} / \u{feff}33.855°S 151.21°E",
            "33°\u{a0}51′\u{a0}18″\u{a0}sud, 151°\u{a0}12′\u{a0}36″\u{a0}est",
            "-33°51'18'' 151°12'36''",
            "S 33° 51.300 E 151° 12.600",
            "33 51 18 s 151 12 36 e",
            "-33:51:18, 151:12:36",
            "151d12'36\"E, 33d51'18\"S",
            "-33,855, 151,21",
            "33,855° S 151,21° E",
            "geo:-33.855,151.21",
            "@-33.855,151.21,17z",
        ];
        assert_reads(&on_foot, [-33.855, 151.21, 2.0]);
        let aloft =
            ["48.5,-2.25,1500", "48.5N,2.25W,1.5e3", "48.5 −2.25 1500", "48°30′N 2°15′W 1.5 km", "N48 30 W2 15 1500m"];
        assert_reads(&aloft, [48.5, -2.25, 1500.0]);
        assert_reads(&["-0°30′, 10°, 1000 ft"], [-0.5, 10.0, 304.8]);
    }

    #[test]
    fn a_place_that_is_wrong_or_ambiguous_is_refused_with_the_reason() {
        for (text, reason) in [
            ("", "needs a latitude"),
            ("48.8", "needs a latitude"),
            ("Paris", "`Paris` is not a number"),
            ("1,2,3,4", "more than"),
            ("48N 2S", "one of E and W"),
            ("-48 S, 2 E", "ambiguous"),
            ("48°75′N 2°E", "0 to 60"),
            ("48.5°30′N 2°E", "decimals"),
            ("48°N 2°O", "German"),
            ("151.2, -33.8", "latitude must be"),
            ("1e999, 0", "not a number"),
        ] {
            let message = parse(text).expect_err(text).to_string();
            assert!(message.contains(reason), "{text}: {message}");
        }
    }
}
