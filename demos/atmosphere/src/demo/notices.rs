//! What a window says of the demo's keys, and the legends of its comparisons.

use groundup_common::app::Notice;

use super::settings::{AtmosphereSettings, Compare, Method};

// The same as in `shaders/atmosphere/error.frag`.
const NO_ERROR: [f32; 3] = [0.96; 3];
const TOO_BRIGHT: [f32; 3] = [0.75, 0.1, 0.08];
const TOO_DARK: [f32; 3] = [0.08, 0.25, 0.7];
const NOT_JUDGED: [f32; 3] = [0.0; 3];

/// The answer to a digit, which has replaced the method `before` by the one `chosen`.
pub fn method(before: Method, chosen: Method) -> Notice {
    let number = |method: Method| method as u32 + 1;
    let notice = Notice::new(format!("Method {}: {}", number(chosen), chosen.name()));
    if before == chosen { notice } else { notice.key(number(before), format!("Back to {}", before.name())) }
}

/// The answer to `C`.
pub fn comparison(compare: Compare) -> Notice {
    match compare {
        Compare::Split => Notice::new("Split screen").key("C C", "Stop comparing").key("C", "Show the error"),
        Compare::Error => Notice::new("Showing the error").key("C", "Stop comparing"),
        Compare::Off => Notice::new("Comparison: off").key("C", "Compare again"),
    }
}

/// Explains the comparison, if one is on.
pub fn legend(settings: &AtmosphereSettings) -> Option<Notice> {
    let (method, other) = (settings.method.name(), settings.other.name());
    match settings.compare {
        Compare::Off => None,
        Compare::Split => Some(Notice::new(format!("Left: {method}. Right: {other}"))),
        Compare::Error => Some(
            Notice::new(format!("Error of {method} against {other}"))
                .swatch(TOO_BRIGHT, "25% too bright, or more")
                .swatch(NO_ERROR, "The same")
                .swatch(TOO_DARK, "25% too dark, or more")
                .swatch(NOT_JUDGED, "Not judged")
                .key("C", "Back to the picture"),
        ),
    }
}

#[test]
fn the_keys_that_a_notice_names_undo_the_change() {
    let digit = method(Method::March, Method::Vertex).undo_key().unwrap().parse().unwrap();
    assert!(Method::numbered(digit) == Some(Method::March));
    for compare in [Compare::Split, Compare::Error] {
        let presses = comparison(compare).undo_key().unwrap().matches('C').count();
        assert!((0..presses).fold(compare, |compare, _| compare.next()) == Compare::Off);
    }
}
