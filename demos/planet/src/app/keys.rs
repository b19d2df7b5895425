//! The planet's own keys.

use groundup_common::app::Notice;
use groundup_deferred::ShadingSettings;

use super::Planet;
use super::settings::PlanetSettings;
use crate::camera::landing::{self, Landing};

/// What the card at the start shows.
pub(super) const TIPS: &[(&str, &str)] = &[
    ("Left drag", "Look around"),
    ("Esc", "Fly, with WASD"),
    ("0 to 9", "Travel: 4 is the Moon"),
    ("F", "Land"),
    ("L / J", "Time faster / slower"),
];

/// What `H` shows of moving.
pub(super) const CAMERA_HELP: &[(&str, &str)] = &[
    ("Left drag", "Look around"),
    ("Wheel", "Fly faster or slower"),
    ("F", "Fly down to the nearest dry, level ground"),
    ("0 to 9", "Go to a body: 3 is Earth, 4 the Moon"),
];

/// What `H` shows of the rest.
pub(super) const HELP: &[(&str, &str)] = &[
    ("J, L", "Slow time down, or speed it up"),
    ("K, R", "Pause it, or reverse it"),
    ("N, O", "Show the names, or the orbits"),
    ("I", "Show or hide place, height, speed and date"),
    ShadingSettings::KEYS[0],
    ShadingSettings::KEYS[1],
    ShadingSettings::KEYS[2],
];

impl Planet {
    /// Does what `key` stands for, and says so.
    pub(super) fn press(&mut self, key: char, settings: &mut PlanetSettings) -> Option<Notice> {
        let PlanetSettings { clock, frame, shows_readout, .. } = settings;
        match key {
            'f' => {
                self.land();
                Some(self.with_way_back(Notice::new("Landing"), "Up to space over"))
            }
            'n' => {
                frame.space.labels = !frame.space.labels;
                Some(Notice::switched("Names of the bodies", frame.space.labels, "N"))
            }
            'o' => {
                frame.space.orbit_lines = !frame.space.orbit_lines;
                Some(Notice::switched("Orbits", frame.space.orbit_lines, "O"))
            }
            'i' => {
                *shows_readout = !*shows_readout;
                Some(Notice::switched("Readout", *shows_readout, "I"))
            }
            '0'..='9' => self.travel(key as usize - '0' as usize),
            _ => clock.answer_key(key).or_else(|| frame.shading.answer_key(key)),
        }
    }

    /// Sets out for `body`, if the scene has that many.
    fn travel(&mut self, body: usize) -> Option<Notice> {
        let mut notice = Notice::new(format!("On the way to {}", self.system.bodies().get(body)?.name));
        if body != self.pilot.at.body {
            notice = self.with_way_back(notice, "Back to");
        }
        let message = self.set_out(body);
        log::info!("{message}");
        Some(notice.key("F", "Land, once there"))
    }

    /// Adds the digit that flies to the body that the camera is at now, if it has one.
    fn with_way_back(&self, notice: Notice, action: &str) -> Notice {
        const LAST_DIGIT: usize = 9;
        let body = self.pilot.at.body;
        if body > LAST_DIGIT {
            notice
        } else {
            notice.key(body, format!("{action} {}", self.system.bodies()[body].name))
        }
    }

    /// Flies down to the ground. Without a window nobody watches the flight, so the camera is there at once.
    fn land(&mut self) {
        if self.is_live {
            self.route = None;
            self.pilot.land(&self.system);
        } else {
            let Landing { up, height, heading, pitch } = Landing::below(self.world(), &self.pilot.at.flight);
            self.teleport(up, height, [heading, pitch]);
            landing::announce(self.world(), up);
        }
    }

    /// Starts the flight to another body, and says so.
    pub(super) fn set_out(&mut self, body: usize) -> String {
        self.route = None;
        self.pilot.set_out(body);
        format!("on the way to {}", self.system.bodies()[body].name)
    }
}
