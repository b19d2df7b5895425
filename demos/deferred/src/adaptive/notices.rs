//! What a window says of the keys of adaptive shading, and the legend of its debug view.

use groundup_common::app::Notice;

use super::{Mode, ShadingSettings};

// The same as in `shaders/deferred/shaded.frag`.
const SHADED_COLOR: [f32; 3] = [1.0, 0.0, 0.0];
const INTERPOLATED_COLOR: [f32; 3] = [0.0, 0.0, 1.0];
const BACKGROUND_COLOR: [f32; 3] = [0.0; 3];

impl ShadingSettings {
    /// Does what [`ShadingSettings::key`] does, and says so.
    pub fn answer_key(&mut self, key: char) -> Option<Notice> {
        let old_threshold = self.threshold;
        self.key(key);
        match (key, self.mode) {
            ('t', Mode::Full) => Some(Notice::new("Full shading").key("T", "Interpolate where possible")),
            ('t', Mode::Interpolated) => Some(Notice::new("Interpolated shading").key("T", "Shade every pixel")),
            ('d', _) => Some(Notice::switched("Debug view", self.debug, "D")),
            ('m', _) => Some(self.threshold_notice(old_threshold, "lowest", ("P", "Raise it: shade fewer pixels"))),
            ('p', _) => Some(self.threshold_notice(old_threshold, "highest", ("M", "Lower it: shade more pixels"))),
            _ => None,
        }
    }

    /// What the colours of the debug view mean, while that is on.
    pub fn legend(&self) -> Option<Notice> {
        if !self.debug {
            return None;
        }
        let legend = Notice::new("Which pixels are shaded")
            .swatch(SHADED_COLOR, "Shaded")
            .swatch(INTERPOLATED_COLOR, if self.mode == Mode::Full { "Interpolated: none" } else { "Interpolated" })
            .swatch(BACKGROUND_COLOR, "Background");
        let legend = match self.mode {
            Mode::Full => legend.key("T", "Turn interpolation on"),
            Mode::Interpolated => legend.key("M / P", "Shade more / fewer pixels"),
        };
        Some(legend.key("D", "Back to the picture"))
    }

    /// If the threshold is still the `old` one, it has reached its `limit`.
    fn threshold_notice(&self, old: f32, limit: &str, (undo_key, undo): (&str, &str)) -> Notice {
        let mut heading = format!("Threshold: {}", self.threshold);
        if self.threshold == old {
            heading += &format!(", the {limit}");
        }
        let notice = Notice::new(heading).key(undo_key, undo);
        if self.mode == Mode::Full { notice.key("T", "Interpolate, for it to matter") } else { notice }
    }
}

#[test]
fn the_key_that_a_notice_names_undoes_the_change() {
    for start in [Mode::Full, Mode::Interpolated].map(ShadingSettings::new) {
        for key in "tdmp".chars() {
            let mut settings = start;
            let notice = settings.answer_key(key).unwrap();
            assert_ne!(settings, start);
            settings.key(notice.undo_key().unwrap().to_lowercase().parse().unwrap());
            assert_eq!(settings, start, "{notice}");
        }
    }
}

#[test]
fn the_legend_of_full_shading_says_how_to_interpolate() {
    let mut settings = ShadingSettings::new(Mode::Full);
    assert_eq!(settings.legend(), None);
    settings.key('d');
    assert!(settings.legend().unwrap().to_string().contains("T: Turn interpolation on"));
    settings.key('t');
    assert!(!settings.legend().unwrap().to_string().contains("T: "));
}
