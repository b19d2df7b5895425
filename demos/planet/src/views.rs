//! The named views. Their places are chosen for seed 0; another world gets the nearest place of the same kind.

use groundup_common::app::Viewpoint;
use groundup_common::math::{DVec3, mix, smoothstep};

use crate::flight::{EYE_HEIGHT, Flight};
use crate::lattice::RADIUS;
use crate::place::{bearing, travel, up_at};
use crate::world::World;

/// Ground this many metres above the sea is safely dry.
const DRY: f64 = 3.0;
const ORBIT_HEIGHT: f64 = 9.5e6;

/// Where a view starts.
#[derive(Clone, Copy)]
pub struct Start {
    /// Latitude and longitude.
    at: [f64; 2],
    ground: Ground,
    height: f64,
    /// Heading and pitch.
    look: [f64; 2],
}

/// What a view needs to stand over.
#[derive(Clone, Copy)]
enum Ground {
    Any,
    Dry,
    Mountains,
    Beach,
}

const GROUND: Start = Start { at: [53.88633, 57.86704], ground: Ground::Dry, height: EYE_HEIGHT, look: [52.0, 4.0] };

const MOUNTAINS: Start = Start { at: [53.26, 59.51888], ground: Ground::Mountains, height: 1000.0, look: [180.0, 0.0] };
const GROUND_LIGHT: &[&str] = &["sun-azimuth=205", "sun-elevation=36"];

pub(crate) const VIEWS: &[Viewpoint<Start>] = &[
    Viewpoint::new(
        "meadow",
        "Grass under the peaks",
        Start { at: [52.5544, 59.47944], look: [345.0, 1.0], height: 1.7, ..GROUND },
    )
    .set(&["sun-azimuth=110", "sun-elevation=30"]),
    Viewpoint::new("mountains", "A chain of peaks, from the air", MOUNTAINS)
        .set(&["sun-azimuth=88", "sun-elevation=26"]),
    Viewpoint::new(
        "orbit",
        "The whole planet",
        Start { at: [32.0, 42.0], ground: Ground::Any, height: ORBIT_HEIGHT, look: [0.0, -90.0] },
    )
    .set(&["sun-azimuth=215", "sun-elevation=55", "exposure=-0.6"]),
    Viewpoint::new(
        "shore",
        "A beach, at eye level",
        Start { at: [56.17658, 63.92689], ground: Ground::Beach, height: EYE_HEIGHT, look: [235.0, -3.0] },
    )
    .set(&["sun-azimuth=20", "sun-elevation=32"]),
    Viewpoint::new("ground", "A valley floor, at eye level", GROUND).set(GROUND_LIGHT),
    Viewpoint::new(
        "sunset",
        "The sun going down over a fjord",
        Start { at: [55.75055, 64.7933], ground: Ground::Any, height: 1800.0, look: [255.0, -2.0] },
    )
    .set(&["sun-azimuth=265", "sun-elevation=0.7"]),
    Viewpoint::new("night", "Peaks by moonlight", MOUNTAINS).set(&["sun-azimuth=70", "sun-elevation=-30"]),
    Viewpoint::new("descent", "A path from orbit to the ground", GROUND).set(GROUND_LIGHT).lasting(40.0),
];

impl Start {
    /// The camera at the start, unless `--at` and `--look` say otherwise.
    pub(crate) fn flight(&self, world: &World, at: Option<[f64; 3]>, given_look: Option<[f64; 2]>) -> Flight {
        if let Some([latitude, longitude, height]) = at {
            // From high up, a level view would show nothing but sky.
            let dip = (RADIUS / (RADIUS + height.max(0.0))).acos().to_degrees();
            let look = given_look.unwrap_or([self.look[0], (-3.0 - 1.4 * dip).max(-90.0)]);
            return Flight::new(world, up_at(latitude, longitude), height, look);
        }
        let wished = up_at(self.at[0], self.at[1]);
        let up = find(world, wished, self.ground);
        let mut look = self.look;
        if matches!(self.ground, Ground::Beach) && (up - wished).norm() > 1e-5 {
            // Along the coast, with the sea on the right.
            let ground_towards = |azimuth: i32| world.ground(travel(up, azimuth.into(), 200.0));
            let seawards = (0..360).step_by(15).min_by(|&a, &b| ground_towards(a).total_cmp(&ground_towards(b)));
            look[0] = f64::from(seawards.unwrap_or(0)) - 55.0;
        }
        Flight::new(world, up, self.height, given_look.unwrap_or(look))
    }
}

/// The place nearest to `up` with that kind of ground, or `up` if the world has none.
fn find(world: &World, up: DVec3, ground: Ground) -> DVec3 {
    let is_dry = |up| world.ground(up) > DRY;
    let found = match ground {
        Ground::Any => None,
        Ground::Dry => World::search(up, is_dry),
        Ground::Mountains => World::search(up, |up| {
            let geography = world.geography(up, 1.0);
            geography.relief > 1000.0 && geography.height > 1200.0
        }),
        Ground::Beach => beach(world, up),
    };
    found.unwrap_or(up)
}

/// Where `F` lands from above `up`, and its heading there: level, dry ground, facing away from any wall.
pub(crate) fn landing(world: &World, up: DVec3, heading: f64) -> (DVec3, f64) {
    let rise = |up, azimuth, metres| (world.surface(travel(up, azimuth, metres)) - world.surface(up)) / metres;
    let is_level = |up| [0.0, 90.0, 180.0, 270.0].iter().all(|&azimuth| rise(up, azimuth, 10.0).abs() < 0.15);
    let dry = find(world, up, Ground::Dry);
    let up = World::search(dry, |up| world.ground(up) > DRY && is_level(up)).unwrap_or(dry);
    // Anything under about 7° counts as open, so that the heading is kept if it can be.
    let blocked = |azimuth: &f64| {
        [30.0, 100.0, 300.0, 1000.0].iter().fold(0.12, |most, &metres| rise(up, *azimuth, metres).max(most))
    };
    let headings = (0..12).map(|turn| heading + 30.0 * f64::from(turn));
    (up, headings.min_by(|a, b| blocked(a).total_cmp(&blocked(b))).unwrap_or(heading))
}

/// Halves the way between land and sea until it stands on the sand.
fn beach(world: &World, up: DVec3) -> Option<DVec3> {
    const SAND: f64 = 0.8;
    let mut land = World::search(up, |up| world.ground(up) > SAND)?;
    let mut sea = World::search(land, |up| world.ground(up) < -DRY)?;
    for _ in 0..40 {
        if world.ground(land) < 2.0 * SAND {
            break;
        }
        let middle = (land + sea).normalize();
        *(if world.ground(middle) > SAND { &mut land } else { &mut sea }) = middle;
    }
    Some(land)
}

/// The camera `progress` of the way down from orbit to `end`. Each second takes the same share off its height.
pub(crate) fn descent(world: &World, end: &Flight, progress: f64) -> Flight {
    let (last_height, [heading, last_pitch]) = (end.height(world), end.look());
    let height =
        last_height * (ORBIT_HEIGHT / last_height).powf(1.0 - mix(progress, smoothstep(0.0, 1.0, progress), 0.5));
    let behind = 1.5 * (height - last_height) / (1.0 + height / 1e6);
    let up = travel(end.up(), heading + 180.0, behind);
    // It follows the lie of the land, but not bumps that are small beside its height.
    let bump = world.surface(up) - world.smoothed_ground(up, 0.05 + behind / 4.0).max(world.sea_level());
    let pitch = mix(
        mix(last_pitch, -24.0, smoothstep(1.0, 8.0, height.ln())),
        -90.0,
        smoothstep(12.0, ORBIT_HEIGHT.ln(), height.ln()),
    );
    let heading = if behind > 1.0 { bearing(up, end.up() - up)[0] } else { heading };
    Flight::new(world, up, (height - bump).max(height / 2.0), [heading, pitch])
}
