//! The lines at the top of the panel.

use super::frame::Renderer;
use super::settings::{AtmosphereSettings, Compare, Method};

/// The suns' elevations, what each method has cost, the result of the comparison, and the path tracer's progress.
pub fn lines(renderer: &Renderer, settings: &AtmosphereSettings) -> Vec<String> {
    let methods = &renderer.methods;
    let mut lines = vec![sun_elevations(settings)];
    lines.extend(methods.timings.lines());
    if let Some(line) = comparison(settings, 100.0 * renderer.mean_error.recent()) {
        lines.push(line);
    }
    if methods.is_refining() && settings.shows(Method::Reference) {
        lines.push(format!("{} of {} paths", methods.paths(), settings.paths));
    }
    lines
}

fn sun_elevations(settings: &AtmosphereSettings) -> String {
    let elevations: Vec<String> =
        settings.sky().suns().map(|sun| format!("{:.1}°", sun.direction.y.asin().to_degrees())).collect();
    format!("Sun at {}", elevations.join(", "))
}

/// How far apart the two methods are, if two are shown.
fn comparison(settings: &AtmosphereSettings, percent: f64) -> Option<String> {
    let method = settings.method.name();
    let other = settings.other.name();
    match settings.compare {
        Compare::Off => None,
        Compare::Split => Some(format!("Left {method}, right {other}: {percent:.1}% apart")),
        Compare::Error => Some(format!(
            "{method} is {percent:.1}% from {other}. Full red would be 25% too bright, full blue 25% too dark"
        )),
    }
}
