//! What the demo says of its state: as a command line, in the panel, and under the picture.

use super::Planet;
use crate::body_settings::BodySettings;
use crate::pilot::Stop;
use crate::place;
use crate::settings::PlanetSettings;

pub(super) fn flags(planet: &Planet) -> Vec<(&'static str, String)> {
    let (system, Stop { body, flight }) = (&planet.system, planet.pilot.at);
    let ([latitude, longitude], [heading, pitch]) = (place::coordinates(flight.up()), flight.look());
    let [azimuth, elevation] = planet.shown.0;
    let only_if = |holds: bool, value: String| if holds { value } else { String::new() };
    let text_of =
        |path: &Option<std::path::PathBuf>| path.as_ref().map(|path| path.display().to_string()).unwrap_or_default();
    let mut flags = vec![
        ("scene", text_of(&system.file.path)),
        ("heightmap", only_if(system.bodies()[body].name == planet.mapped, text_of(&planet.heightmap_flags.heightmap))),
        ("body", system.bodies()[body].name.clone()),
        // `--time` will be added to it.
        ("date", system.date.after(-planet.time).to_string()),
        ("at", format!("{latitude:.9},{longitude:.9},{:.4}", flight.height(planet.world()))),
        ("look", format!("{heading:.4},{pitch:.4}")),
        ("roll", only_if(flight.roll.abs() > 1e-9, format!("{:.4}", flight.roll.to_degrees()))),
        ("sun", only_if(system.is_nudged(body), format!("{azimuth},{elevation}"))),
    ];
    let stored = BodySettings::of(&system.file.description.bodies[body]).assignments();
    let changed = planet.shown.1.assignments().into_iter().filter(|one| !stored.contains(one));
    flags.extend(changed.map(|(_, assignment)| ("set", assignment)));
    flags
}

pub(super) fn status(planet: &Planet, settings: &PlanetSettings) -> Vec<String> {
    let Stop { body, flight } = planet.pilot.at;
    let ([latitude, longitude], [heading, pitch]) = (place::coordinates(flight.up()), flight.look());
    let speed = flight.speed(planet.world(), planet.pilot.at.room(&planet.system));
    vec![
        format!("{}, {:.0} x{}", planet.system.bodies()[body].name, planet.system.date, settings.sky.rate()),
        format!("--at {latitude:.5},{longitude:.5},{:.1}", flight.height(planet.world())),
        format!("--look {heading:.0},{pitch:.0}   speed {speed:.0} m/s"),
        format!("{:.0}% of pixels shaded", 100.0 * planet.renderer.shading.recent_share()),
    ]
}

pub(super) fn caption(planet: &Planet, settings: &PlanetSettings) -> Option<String> {
    let rate = settings.sky.rate();
    let pace = if rate == 0.0 { "paused".to_owned() } else { format!("x{rate}") };
    let loaded = planet.renderer.clipmap.as_ref().map_or(0.0, |clipmap| clipmap.loaded);
    let loading = (loaded < 1.0 && planet.lights.ground_share > 0.0)
        .then(|| format!("Building the ground: {:.0}%", 100.0 * loaded));
    planet.trouble.clone().or(loading).or((rate != 1.0).then(|| format!("{:.0}, {pace}", planet.system.date)))
}
