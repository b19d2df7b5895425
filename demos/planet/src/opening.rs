//! Where and when the demo starts. A flag overrides the scene file's `start`, which overrides the default view.

use anyhow::Result;
use groundup_common::app::{Launch, UsageError};

use crate::flags::Flags;
use crate::pilot::Stop;
use crate::place::direction;
use crate::settings::PlanetSettings;
use crate::system::description::Description;
use crate::system::{Date, System};
use crate::views::{Route, Start, USUAL_DATE};

pub(crate) struct Opening {
    start: Start,
    pub body: usize,
    pub date: Date,
    at: Option<[f64; 3]>,
    look: Option<[f64; 2]>,
    roll: f64,
    /// Azimuth and elevation, unless the date decides them.
    sun: Option<[f64; 2]>,
}

impl Opening {
    /// A view as it is, with the `sun` of its settings. A scene that lacks its body shows its own.
    pub fn of_view(scene: &Description, start: &Start, sun: [f32; 2]) -> Self {
        Self {
            start: *start,
            body: start.body.and_then(|name| scene.find(name)).unwrap_or(scene.home()),
            date: Date::parse(start.date.unwrap_or(USUAL_DATE)).unwrap_or_default(),
            at: None,
            look: None,
            roll: 0.0,
            sun: start.date.is_none().then_some(sun.map(f64::from)),
        }
    }

    pub fn from_flags(
        scene: &Description,
        flags: &Flags,
        settings: &PlanetSettings,
        launch: &Launch<Start>,
    ) -> Result<Self> {
        let mut opening = Self::of_view(scene, launch.start, settings.sun);
        if let Some(name) = flags.body.as_deref().or(launch.start.body) {
            let unknown =
                || UsageError(format!("there is no body `{name}` in this scene; the bodies are {}", scene.names()));
            opening.body = scene.find(name).ok_or_else(unknown)?;
        }
        let own = Some(&scene.start).filter(|_| !launch.is_view_given);
        let date = flags.date.or(own.and_then(|own| Date::parse(own.date.as_ref()?).ok()));
        let own = own.filter(|_| flags.body.is_none() && flags.at.is_none());
        opening.date = date.unwrap_or(opening.date).after(launch.time);
        opening.at = flags.at.or(own.and_then(|own| own.at));
        opening.look = flags.look.or(own.and_then(|own| own.look));
        opening.roll = flags.roll.unwrap_or(0.0).to_radians();

        let is_set = launch.is_set("sun-azimuth") || launch.is_set("sun-elevation");
        opening.sun =
            flags.sun.or(is_set.then_some(settings.sun.map(f64::from))).or(opening.sun.filter(|_| date.is_none()));
        Ok(opening)
    }

    /// Sets the clock and the sun, and returns the camera and its path.
    pub fn carry_out(&self, system: &mut System) -> (Stop, Route) {
        system.date = self.date;
        (0..system.worlds.len()).for_each(|body| system.place_sun(body, None));
        system.refresh();
        let mut at = self.start.stop(system, self.body, self.at, self.look);
        at.flight.roll = self.roll;
        let to_sun = self.sun.map(|[azimuth, elevation]| direction(at.flight.up(), azimuth, elevation));
        system.place_sun(self.body, to_sun);
        (at, Route::new(system, self.start.course, at))
    }
}
