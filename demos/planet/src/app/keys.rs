//! The planet's own keys.

use groundup_deferred::ShadingSettings;

use super::Planet;
use super::settings::PlanetSettings;
use crate::camera::landing::{self, Landing};

/// What `H` shows.
pub(super) const HELP: &[(&str, &str)] = &[
    ("F", "Fly down to the nearest dry, level ground"),
    ("Wheel", "Fly faster or slower"),
    ("0 to 9", "Go to a body: 3 is Earth, 4 the Moon"),
    ("J, L", "Slow the date down, or speed it up"),
    ("K, R", "Pause it, or reverse it"),
    ("N, O", "Show the names, or the orbits"),
    ShadingSettings::KEYS[0],
    ShadingSettings::KEYS[1],
    ShadingSettings::KEYS[2],
];

impl Planet {
    /// Does what `key` stands for.
    pub(super) fn press(&mut self, key: char, settings: &mut PlanetSettings) {
        let PlanetSettings { clock, frame, .. } = settings;
        match key {
            'f' => self.land(),
            'j' => clock.slow_down(),
            'l' => clock.speed_up(),
            'k' => clock.is_paused = !clock.is_paused,
            'r' => clock.is_reversed = !clock.is_reversed,
            'n' => frame.space.labels = !frame.space.labels,
            'o' => frame.space.orbit_lines = !frame.space.orbit_lines,
            '0'..='9' => {
                let body = key as usize - '0' as usize;
                if body < self.system.bodies().len() {
                    let message = self.set_out(body);
                    log::info!("{message}");
                }
            }
            _ => frame.shading.key(key),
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
