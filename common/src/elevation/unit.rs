//! Units of length, by the names that files and people give them.

pub(super) const METRES_PER_FOOT: f64 = 0.3048;
pub(super) const METRES_PER_US_SURVEY_FOOT: f64 = 1200.0 / 3937.0;

/// The metres in the unit called `name`, in any case, singular or plural, and with any punctuation.
pub(super) fn metres_in(name: &str) -> Option<f64> {
    let letters: String = name.to_lowercase().chars().filter(|letter| letter.is_alphanumeric()).collect();
    let letters = letters.replace("meter", "metre").replace("metres", "metre").replace("feet", "foot");
    Some(match letters.as_str() {
        "m" | "metre" => 1.0,
        "km" | "kilometre" => 1000.0,
        "dm" | "decimetre" => 0.1,
        "cm" | "centimetre" => 0.01,
        "mm" | "millimetre" => 0.001,
        "ft" | "foot" | "internationalfoot" | "footinternational" | "intlfoot" => METRES_PER_FOOT,
        "usft" | "ftus" | "usfoot" | "footus" | "ussurveyfoot" | "surveyfoot" => METRES_PER_US_SURVEY_FOOT,
        "in" | "inch" | "inches" => 0.0254,
        "yd" | "yard" | "yards" => 0.9144,
        "fath" | "fathom" | "fathoms" => 1.8288,
        _ => return None,
    })
}
