//! What a newcomer is told of the keys: the card at the start, and the list that `H` shows.

use imgui::Ui;

use super::Notice;
use super::style::ACCENT;

/// Keys, each with what it does.
type Keys = &'static [(&'static str, &'static str)];

const NAVIGATION_KEYS: Keys = &[
    ("Esc", "Capture the mouse to fly, or release it"),
    ("Right button", "Fly while it is held"),
    ("WASD / ZQSD", "Move, while flying"),
    ("Space / Shift", "Rise / sink, while flying"),
];
const WINDOW_KEYS: Keys = &[
    ("F1", "Wireframe"),
    ("F2 to F10", "Open or close a panel"),
    ("F11", "Full screen without panels"),
    ("F12", "Save a screenshot"),
    ("H", "Show or hide these keys"),
];
/// These fill the card of a demo that has few keys of its own. They work whatever the demo does.
const COMMON_TIPS: Keys = &[
    ("F3", "See the passes of a frame"),
    ("F6", "Edit a shader as it runs"),
    ("F4", "See where the time goes"),
    ("F11", "Fill the screen"),
    ("F12", "Save a screenshot"),
];
const TIPS_ON_CARD: usize = 5;
/// The pixels between the longest key and the column of actions.
const COLUMN_GAP: f32 = 24.0;

/// What a demo says of itself. The fields are the constants of the same names in [`Demo`](crate::app::Demo).
#[derive(Clone, Copy, Default)]
pub(crate) struct Guide {
    pub chapter: Option<&'static str>,
    pub tips: Keys,
    pub camera_keys: Keys,
    pub keys: Keys,
    pub opens: Option<&'static str>,
}

impl Guide {
    /// The things to try first. A demo that names none gets its first keys, and then some that every demo has.
    pub(super) fn card(&self) -> Notice {
        let own_tips = if self.tips.is_empty() { [self.camera_keys, self.keys].concat() } else { self.tips.to_vec() };
        let mut card = Notice::new("Things to try");
        for (key, action) in own_tips.iter().chain(COMMON_TIPS).take(TIPS_ON_CARD) {
            card = card.key(key, *action);
        }
        card = card.remark("H shows all the keys");
        match self.chapter_line() {
            Some(line) => card.remark(line),
            None => card,
        }
    }

    fn chapter_line(&self) -> Option<String> {
        self.chapter.map(|chapter| format!("Chapter: {chapter}"))
    }

    /// All keys under their headings, movement first.
    fn groups(&self) -> Vec<(&'static str, Vec<(&'static str, &'static str)>)> {
        let mut groups = vec![
            ("Moving", [self.camera_keys, NAVIGATION_KEYS].concat()),
            ("This demo", self.keys.to_vec()),
            ("The window", WINDOW_KEYS.to_vec()),
        ];
        groups.retain(|(_, keys)| !keys.is_empty());
        groups
    }
}

/// Lists the keys in groups, and names the chapter.
pub(super) fn draw(ui: &Ui, guide: &Guide) {
    let groups = guide.groups();
    let key_widths = groups.iter().flat_map(|(_, keys)| keys).map(|(key, _)| ui.calc_text_size(key)[0]);
    let action_column = key_widths.fold(0.0, f32::max) + COLUMN_GAP;
    for (heading, keys) in groups {
        ui.text_disabled(heading);
        ui.separator();
        for (key, action) in keys {
            ui.text_colored(ACCENT, key);
            ui.same_line_with_pos(action_column);
            ui.text(action);
        }
        ui.spacing();
    }
    if let Some(line) = guide.chapter_line() {
        ui.text_disabled(line);
    }
}

#[test]
fn a_demo_without_tips_gets_a_card_of_its_own_keys_and_common_ones() {
    let guide = Guide { keys: &[("B", "Bounce")], ..Guide::default() };
    let card = guide.card().to_string();
    assert!(card.starts_with("Things to try | B: Bounce | F3: "), "{card}");
    assert_eq!(card.matches(": ").count(), TIPS_ON_CARD);

    let guide = Guide { tips: &[("X", "Explode")], chapter: Some("balls.md"), ..guide };
    let card = guide.card().to_string();
    assert!(card.contains("X: Explode") && !card.contains("Bounce") && card.ends_with("Chapter: balls.md"), "{card}");
}

#[test]
fn movement_comes_first_and_no_group_is_empty() {
    let groups = Guide { camera_keys: &[("Wheel", "Zoom")], ..Guide::default() }.groups();
    assert_eq!(groups.iter().map(|(heading, _)| *heading).collect::<Vec<_>>(), ["Moving", "The window"]);
    assert_eq!(groups[0].1[0], ("Wheel", "Zoom"));
}
