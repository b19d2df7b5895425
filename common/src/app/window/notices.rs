//! What a window says of the keys that every demo has.

use crate::editor::{Notice, Panel};
use crate::post::FINAL_IMAGE;

/// The answer to a movement key that was pressed while not navigating. If the key is a shortcut too, this follows
/// what it `did`.
pub(super) fn how_to_fly(did: Option<Notice>) -> Notice {
    match did {
        Some(notice) => notice.remark("To fly with this key, first press Esc or hold the right button"),
        None => Notice::new("To fly with WASD, first:")
            .key("Esc", "Capture the mouse")
            .key("Right button", "Or hold this down"),
    }
}

/// The way to release a captured mouse has a plate of its own, which stays.
pub(super) fn mouse(is_captured: bool) -> Notice {
    if is_captured {
        Notice::new("Flying: the mouse looks around").key("WASD", "Move").key("Space / Shift", "Rise / sink")
    } else {
        Notice::new("The mouse is free").key("Esc", "Capture it to fly")
    }
}

pub(super) fn full_screen(is_on: bool) -> Notice {
    if is_on {
        Notice::new("Full screen").key("F11", "Back to the window")
    } else {
        Notice::new("Back in the window").key("F11", "Full screen")
    }
}

/// The answer to the `key` of a panel.
pub(super) fn panel(panel: Panel, key: &str, is_open: bool, is_full_screen: bool) -> Notice {
    let (state, undo) = if is_open { ("open", "Close it") } else { ("closed", "Open it") };
    let notice = Notice::new(format!("{} panel: {state}", panel.title())).key(key, undo);
    if is_open && is_full_screen && panel != Panel::Keys {
        notice.key("F11", "Leave full screen to see it")
    } else {
        notice
    }
}

/// The answer to one of a demo's `pass_keys`, which has replaced the image `before` by the image `shown`.
pub(super) fn pass(pass_keys: &[&str], before: &str, shown: &str) -> Notice {
    let key_of = |image: &str| pass_keys.iter().position(|name| *name == image).map(|index| index + 1);
    if shown == FINAL_IMAGE {
        let notice = Notice::new("The finished picture");
        return match key_of(before) {
            Some(key) if before != shown => notice.key(key, format!("Back to {before}")),
            _ => notice,
        };
    }
    let notice = Notice::new(format!("Showing the pass: {shown}"));
    match key_of(FINAL_IMAGE) {
        Some(key) => notice.key(key, "The finished picture"),
        None => notice.remark(format!("To go back, choose the pass \"{FINAL_IMAGE}\" in Settings")),
    }
}

/// For a demo that does not answer its keys: the settings that one has changed. Each is given as `key=value`.
pub(super) fn changed_settings(before: &[String], after: &[String]) -> Option<Notice> {
    let changes = before.iter().zip(after).filter(|(old, new)| old != new);
    let (old, new): (Vec<&str>, Vec<&str>) = changes.map(|(old, new)| (old.as_str(), new.as_str())).unzip();
    let undo = format!("To go back, set {} in Settings", old.join(", "));
    (!new.is_empty()).then(|| Notice::new(new.join(", ")).remark(undo))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pass_names_the_way_back_with_or_without_a_key_for_it() {
        let keys = ["heights", "normals", "final"];
        assert_eq!(pass(&keys, "final", "normals").undo_key(), Some("3"));
        assert_eq!(pass(&keys, "normals", "final").undo_key(), Some("2"));
        assert_eq!(pass(&keys, "final", "final").undo_key(), None);
        assert!(pass(&keys[..2], "final", "normals").to_string().contains("in Settings"));
    }

    #[test]
    fn a_shortcut_that_is_a_movement_key_says_both() {
        let words = how_to_fly(Some(Notice::switched("Debug view", true, "D"))).to_string();
        assert!(words.starts_with("Debug view: on | D: Switch off") && words.contains("Esc"), "{words}");
    }

    #[test]
    fn a_silent_demo_has_its_changes_read_from_its_settings() {
        let [before, after] = [["a=1", "b=off"], ["a=1", "b=on"]].map(|settings| settings.map(String::from));
        assert_eq!(changed_settings(&before, &after).unwrap().to_string(), "b=on | To go back, set b=off in Settings");
        assert_eq!(changed_settings(&before, &before), None);
    }
}
