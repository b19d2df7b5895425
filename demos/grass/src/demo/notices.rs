//! What a window says of the demo's keys, and the legend of the two noises.

use groundup_common::app::Notice;

use super::settings::FieldSettings;
use super::steps::LESSON_STEPS;

/// The answer to `key`, which has left the `settings` as they are.
pub fn answer(key: char, settings: &FieldSettings) -> Option<Notice> {
    let step = Notice::new(match settings.step {
        0 => "The finished field".to_owned(),
        number => format!("Lesson: step {number} of {LESSON_STEPS}"),
    });
    match key {
        ']' => Some(step.key("[", "Back a step").key("]", "On a step")),
        '[' => Some(step.key("]", "On a step").key("[", "Back a step")),
        'v' => Some(Notice::switched("The wind's noise", settings.show_wind, "V")),
        'f' => Some(Notice::new("Back at the view's camera")),
        _ => None,
    }
}

/// Explains the two noises, while they are shown.
pub fn legend(settings: &FieldSettings) -> Option<Notice> {
    let legend = Notice::new("Left: gradient noise. Right: simplex noise").key("V", "Back to the field");
    settings.show_wind.then_some(legend)
}
