//! The named views.

use groundup_common::app::Viewpoint;
use groundup_common::math::DVec3;
use groundup_common::orbit::Orbit;
use groundup_terrain::Map;

/// Where the camera starts, in terms that suit any map.
pub struct Start {
    /// East and north of the centre in widths of the map, and up as a share of the way from its foot to its top.
    target: [f64; 3],
    /// In widths of the map.
    distance: f64,
    /// Heading and pitch, in degrees.
    look: [f64; 2],
}

pub const OVERVIEW: Start = Start { target: [0.0, -0.04, -0.1], distance: 1.25, look: [-14.0, -32.0] };

pub const VIEWS: &[Viewpoint<Start>] = &[
    Viewpoint::new(
        "valley",
        "A lake under the peaks",
        Start { target: [0.0, 0.0, 0.22], distance: 0.46, look: [0.0, 2.5] },
    ),
    Viewpoint::new(
        "dawn-fog",
        "Peaks over the morning mist",
        Start { target: [0.0, 0.0, 0.45], distance: 0.5, look: [15.0, -3.0] },
    )
    .set(&["sun-azimuth=75", "sun-elevation=6", "exposure=0.4", "mist=22", "mist-height=0.008", "haze=0.2"]),
    Viewpoint::new("overview", "The whole map", OVERVIEW),
    Viewpoint::new(
        "baseline",
        "The original's work: 1024² heights from 45° above, scrolling",
        Start { target: [0.0, -0.05, 0.0], distance: 1.45, look: [0.0, -45.0] },
    )
    .set(&["resolution=1024", "scroll=200", "grid=256", "shadow-resolution=512", "antialias=off"]),
];

impl Start {
    /// The camera, `turn` degrees further around its target.
    pub fn orbit(&self, map: &Map, turn: f64) -> Orbit {
        let (width, [east, north, up]) = (f64::from(map.extent.max()), self.target);
        let [foot, top] = [map.lowest.max(map.sea_level).min(map.highest), map.highest]
            .map(|height| f64::from(height * map.exaggeration));
        let target = DVec3::new(east * width, foot + up * (top - foot), -north * width);
        // A map that is taller than it is wide must fit the picture too.
        Orbit::new(
            target,
            self.distance * width.max(2.0 * (top - foot)),
            [self.look[0] + turn, self.look[1]].map(f64::to_radians),
        )
    }
}
