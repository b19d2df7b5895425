//! A coordinate system as text, as in a `.prj` file. That is well-known text (WKT) in the OGC's or ESRI's dialect,
//! which the `proj4wkt` crate turns into a PROJ string, or else the list of keywords that ArcInfo wrote before it.

use anyhow::{Context, Result, bail, ensure};
use regex_lite::{Captures, Regex};

use super::Place;
use super::system::{self, System, Unit};
use crate::elevation::unit::{METRES_PER_FOOT, METRES_PER_US_SURVEY_FOOT};

/// No real system has as many elements. The parser recurses for each level of them.
const MAX_ELEMENTS: usize = 200;
/// ESRI names a datum, but not its shift from WGS 84. These are parts of the names of widely used datums, each with the
/// EPSG code of its geographic system.
const DATUMS: [(&str, u16); 16] = [
    ("north_american_1927", 4267),
    ("north_american_datum_1927", 4267),
    ("nad27", 4267),
    ("osgb", 4277),
    ("ordnance_survey_of_great_britain", 4277),
    ("european_1950", 4230),
    ("european_datum_1950", 4230),
    ("ch1903", 4149),
    ("amersfoort", 4289),
    ("hauptdreiecksnetz", 4314),
    ("d_mgi", 4312),
    ("belge_1972", 4313),
    ("pulkovo_1942", 4284),
    ("tokyo", 4301),
    ("australian_1966", 4202),
    ("australian_1984", 4203),
];

/// What `text` says, which is everything but the transform.
pub(super) fn parse(text: &str) -> Result<Place> {
    let text = text.trim();
    if text.contains('[') {
        return parse_wkt(text);
    }
    let code = text.to_uppercase().strip_prefix("EPSG:").and_then(|code| code.parse().ok());
    let definition = if text.starts_with('+') { Some(text) } else { code.and_then(system::registered) };
    let Some(definition) = definition else { return parse_keywords(&text.to_lowercase()) };
    let metres_per_height_unit = system::metres_per_height_unit(definition);
    Ok(Place { system: Some(System::from_proj_string(definition)), metres_per_height_unit, ..Place::default() })
}

fn parse_wkt(text: &str) -> Result<Place> {
    ensure!(text.matches('[').count() <= MAX_ELEMENTS, "it has over {MAX_ELEMENTS} elements");
    let upper_case = |found: &Captures| format!("{}[", found[1].to_uppercase());
    let text = pattern(r"(\w+)\s*\[").replace_all(text, upper_case);

    let system = if let Some(projected) = element(&text, "PROJCS|PROJCRS|PROJECTEDCRS")? {
        let name = capture(projected, r#"\b(?:PROJECTION|METHOD)\[\s*"([^"]*)""#).unwrap_or("unnamed");
        let unknown = || System::unknown(name, last_unit(projected, "UNIT|LENGTHUNIT").unwrap_or(1.0));
        definition(projected).map_or_else(|_| unknown(), |definition| System::from_proj_string(&definition))
    } else if let Some(geographic) = element(&text, "GEOGCS|GEOGCRS|GEOGRAPHICCRS|GEODCRS|GEODETICCRS")? {
        let mut system = System::from_proj_string(&definition(geographic)?);
        system.unit = Unit::Angle(last_unit(geographic, "UNIT|ANGLEUNIT").map_or(1.0, f64::to_degrees));
        system
    } else if let Some(local) = element(&text, "LOCAL_CS|ENGCRS|ENGINEERINGCRS")? {
        System::local(last_unit(local, "UNIT|LENGTHUNIT").unwrap_or(1.0))
    } else {
        bail!("it describes no map");
    };
    let vertical = element(&text, "VERTCS|VERT_CS|VERTCRS|VERTICALCRS")?;
    Ok(Place { transform: None, system: Some(system), metres_per_height_unit: vertical.and_then(height_unit) })
}

/// The metres in the unit of a vertical system, negated if its axis points down.
fn height_unit(vertical: &str) -> Option<f64> {
    let metres = last_unit(vertical, "UNIT|LENGTHUNIT")?;
    let points_down = pattern(r#"(?i),\s*down\b|"direction"\s*,\s*-1"#).is_match(vertical);
    Some(if points_down { -metres } else { metres })
}

/// The PROJ string for a projected or a geographic system. An EPSG code at its end settles it.
fn definition(wkt: &str) -> Result<String> {
    let code = capture(wkt, r#"\b(?:AUTHORITY|ID)\[\s*"EPSG"\s*,\s*"?(\d+)"?\s*\]\s*\]$"#);
    if let Some(definition) = code.and_then(|code| system::registered(code.parse().ok()?)) {
        return Ok(definition.to_owned());
    }
    let definition = proj4wkt::wkt_to_projstring(wkt)?;
    let datum_name = capture(wkt, r#"\bDATUM\[\s*"([^"]*)""#).filter(|_| !definition.contains("+towgs84"));
    Ok(format!("{definition} {}", datum_name.and_then(named_datum).unwrap_or_default()))
}

/// The PROJ parameters of a datum in [`DATUMS`].
fn named_datum(name: &str) -> Option<&'static str> {
    let name = name.to_lowercase().replace(' ', "_");
    system::registered_datum(DATUMS.iter().find(|(part, _)| name.contains(part))?.1)
}

/// The first element with one of these `keywords`, up to its closing bracket.
fn element<'a>(text: &'a str, keywords: &str) -> Result<Option<&'a str>> {
    let Some(opening) = pattern(&format!(r"\b(?:{keywords})\[")).find(text) else { return Ok(None) };
    let mut depth = 1;
    let mut is_quoted = false;
    for (index, byte) in text.bytes().enumerate().skip(opening.end()) {
        match byte {
            b'"' => is_quoted = !is_quoted,
            b'[' if !is_quoted => depth += 1,
            b']' if !is_quoted => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return Ok(Some(&text[opening.start()..=index]));
        }
    }
    bail!("its `{}` is never closed", opening.as_str())
}

/// The size, in metres or radians, of the last unit in an element. That is the unit of the element's own axes.
fn last_unit(element: &str, keywords: &str) -> Option<f64> {
    let unit = pattern(&format!(r#"\b(?:{keywords})\[\s*"[^"]*"\s*,\s*([-+.0-9eE]+)"#));
    unit.captures_iter(element).last()?[1].parse().ok().filter(|size: &f64| size.is_normal() && *size > 0.0)
}

/// What the first group of a regular expression matches.
fn capture<'a>(text: &'a str, expression: &str) -> Option<&'a str> {
    Some(pattern(expression).captures(text)?.get(1)?.as_str())
}

fn pattern(expression: &str) -> Regex {
    Regex::new(expression).expect("the expressions of this module are valid")
}

/// Reads lines such as `projection utm`, `zone 10` and `units meters`, in lower case.
fn parse_keywords(text: &str) -> Result<Place> {
    let value = |keyword: &str| capture(text, &format!(r"(?m)^\s*{keyword}[ \t]+(\S+)"));
    let length = |keyword, foot| match value(keyword)? {
        "meters" => Some(1.0),
        "feet" => Some(foot),
        // A number is how many of the unit make a metre.
        other => other.parse().ok().filter(|count: &f64| count.is_normal() && *count > 0.0).map(f64::recip),
    };
    let metres_per_unit = length("units", METRES_PER_US_SURVEY_FOOT).unwrap_or(1.0);
    let datum = value("datum").and_then(named_datum).unwrap_or("+datum=WGS84");
    let zone = value("zone").and_then(|zone| zone.parse::<i8>().ok());
    let system = match (value("projection").context("it is neither well-known text nor a list of keywords")?, zone) {
        ("geographic", _) => {
            let mut system = System::from_proj_string(&format!("+proj=longlat {datum}"));
            system.unit = Unit::Angle(if value("units") == Some("ds") { 1.0 / 3600.0 } else { 1.0 });
            system
        }
        ("utm", Some(zone)) => {
            let is_south = zone < 0 || value("yshift").is_some_and(|shift| shift.starts_with("10000000"));
            let zone = format!("+zone={} {}", zone.unsigned_abs(), if is_south { "+south" } else { "" });
            System::from_proj_string(&format!("+proj=utm {zone} +to_meter={metres_per_unit} {datum}"))
        }
        (name, _) => System::unknown(name, metres_per_unit),
    };
    Ok(Place { system: Some(system), metres_per_height_unit: length("zunits", METRES_PER_FOOT), ..Place::default() })
}
