use groundup_common::app::Offscreen;
use groundup_common::math::DVec3;
use groundup_common::pixels::Pixels;
use groundup_common::random::Random;
use groundup_planet::{Planet, Probe, RADIUS, up_at};
use tempfile::NamedTempFile;

use crate::start;

/// Both poles, the middles of cube edges, cube corners, and the seam of a world map.
fn awkward_places() -> Vec<DVec3> {
    let places =
        [[0, 0, 1], [0, 0, -1], [1, 1, 0], [0, -1, 1], [-1, 0, -1], [1, 1, 1], [-1, 1, -1], [1, -1, -1], [-1, 0, 0]];
    places.into_iter().map(|place| DVec3::from(place.map(f64::from)).normalize()).collect()
}

fn seeded_places(count: usize) -> impl Iterator<Item = DVec3> {
    let mut random = Random::new(2026);
    (0..count)
        .map(move |_| up_at(random.between(-1.0, 1.0).asin().to_degrees().into(), random.between(-180.0, 180.0).into()))
}

/// A world map of random mountains and trenches.
pub fn rough_map() -> NamedTempFile {
    let (file, mut random) = (NamedTempFile::with_suffix(".asc").unwrap(), Random::new(5));
    let heights: String = (0..720 * 360).map(|_| format!("{:.0} ", random.between(-2000.0, 5000.0))).collect();
    std::fs::write(&file, format!("ncols 720\nnrows 360\ncellsize 0.5\n{heights}")).unwrap();
    file
}

/// No pixel may be background if its ray dips below all ground, or if the pixels around it are ground.
fn assert_no_holes(depth: &Pixels, height: f64, pitch: f64, context: &str) {
    let [width, rows] = depth.size();
    let below_everything = ((RADIUS - 11e3) / (RADIUS + height + 9e3)).acos();
    let pixel = 2.0 * 25_f64.to_radians().tan() / f64::from(rows);
    for (x, y) in
        (1..rows - 1).flat_map(|y| (1..width - 1).map(move |x| (x, y))).filter(|&(x, y)| depth.at(x, y)[0] == 0.0)
    {
        let (right, up) = (
            (f64::from(x) + 0.5 - f64::from(width) / 2.0) * pixel,
            (f64::from(rows) / 2.0 - f64::from(y) - 0.5) * pixel,
        );
        let rise = (pitch.to_radians().sin() + up * pitch.to_radians().cos()) / DVec3::new(right, up, 1.0).norm();
        let enclosed = [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)].iter().all(|&(x, y)| depth.at(x, y)[0] > 0.0);
        assert!(rise.asin() > -below_everything && !enclosed, "a hole at {x},{y}: {context}");
    }
}

fn check_places(demo: &mut Offscreen<Planet>, places: impl Iterator<Item = DVec3>) {
    for (index, up) in places.enumerate() {
        let (height, pitch) = [(2.0, -20.0), (2.0, -50.0), (300.0, -15.0), (80e3, -30.0)][index % 4];
        demo.resize([192, 108]);
        demo.form().assign("fov=50").unwrap();
        demo.parts().0.teleport(up, height, [47.0 * index as f64, pitch]);
        assert_no_holes(&demo.pixels("depth").unwrap(), height, pitch, &format!("{up:?}"));

        demo.parts().0.teleport(up, 2.0, [0.0, 0.0]);
        let probe = Probe::take(demo).unwrap();
        assert!(
            (probe.ground - probe.rendered_ground).abs() < 0.05 && probe.vertex_spacing <= 0.25,
            "{probe:?} at {up:?}"
        );
    }
}

#[test]
fn the_ground_is_whole_and_where_the_cpu_says_at_edges_corners_and_poles() {
    let places = awkward_places();
    check_places(&mut start(&["--set", "water=off"]), places.iter().chain(places.iter().rev()).copied());
}

#[test]
fn the_ground_is_whole_and_where_the_cpu_says_at_fifty_places() {
    check_places(&mut start(&["--set", "water=off"]), seeded_places(50));
}

#[test]
fn the_ground_is_whole_and_where_the_cpu_says_on_a_mountainous_heightmap() {
    let map = rough_map();
    let mut demo = start(&["--set", "water=off", "--heightmap", map.path().to_str().unwrap()]);
    check_places(&mut demo, awkward_places().into_iter().chain(seeded_places(15)));
}

#[test]
fn moving_a_millimetre_moves_the_depth_a_millimetre() {
    let mut demo = start(&["--size", "32x32", "--set", "water=off", "--set", "fov=20"]);
    for up in awkward_places().into_iter().step_by(2).chain([up_at(53.26, 59.52)]) {
        let [low, high] = [2.0, 2.001].map(|height| {
            demo.parts().0.teleport(up, height, [0.0, -90.0]);
            demo.pixels("depth").unwrap()
        });
        let changes: Vec<f32> = high.values().iter().zip(low.values()).map(|(high, low)| (high - low) * 1e3).collect();
        let mean = changes.iter().sum::<f32>() / changes.len() as f32;
        assert!(
            (0.9..1.15).contains(&mean) && changes.iter().all(|change| (0.6..1.6).contains(change)),
            "{mean} mm at {up:?}"
        );
    }
}

#[test]
fn the_ground_morphs_without_a_pop_on_the_way_up() {
    let mut demo = start(&["--size", "1x1", "--set", "fov=10"]);
    let mut last: Option<f64> = None;
    for step in 0..400 {
        let height = 200.0 * 1.01_f64.powi(step);
        demo.parts().0.teleport(up_at(53.26, 59.52), height, [0.0, -90.0]);
        let ground = height - f64::from(demo.pixels("depth").unwrap().values()[0]);
        let jump = (ground - last.replace(ground).unwrap_or(ground)).abs() / height;
        assert!(jump < 5e-4, "the ground jumps by {jump} of the height at {height} m");
    }
}

#[test]
fn a_starved_budget_blurs_the_ground_but_leaves_no_hole() {
    let mut demo = start(&["--size", "96x54", "--set", "block-budget=1"]);
    demo.pixels("depth").unwrap();
    for step in 0..60 {
        demo.parts().0.teleport(up_at(53.26 + 0.02 * f64::from(step), 59.52), 3000.0, [20.0 * f64::from(step), -30.0]);
        assert_no_holes(&demo.step(0.1, "depth").unwrap(), 3000.0, -30.0, &format!("step {step}"));
    }
}

#[test]
fn detail_averages_to_zero_and_is_strong_only_in_mountains() {
    let mut demos = [start(&[]), start(&["--set", "detail=0"])];
    let mut statistics = |latitude: f64, longitude: f64| {
        let mut random = Random::new(3);
        let mut near = |degrees| degrees + f64::from(random.between(-1.5, 1.5));
        let mut added = |up| demos[0].parts().0.world().ground(up) - demos[1].parts().0.world().ground(up);
        let samples: Vec<f64> = (0..3000).map(|_| added(up_at(near(latitude), near(longitude)))).collect();
        let mean = samples.iter().sum::<f64>() / 3000.0;
        (mean, (samples.iter().map(|sample| (sample - mean).powi(2)).sum::<f64>() / 3000.0).sqrt())
    };
    let ((mountain_mean, mountain_spread), (plain_mean, plain_spread)) =
        (statistics(53.3, 58.0), statistics(-20.0, 60.0));
    assert!(
        mountain_mean.abs() < 0.15 * mountain_spread && plain_mean.abs() < 0.15 * plain_spread,
        "{mountain_mean} {plain_mean}"
    );
    assert!(mountain_spread > 400.0 && plain_spread < 60.0, "{mountain_spread} {plain_spread}");
}

#[test]
fn f_lands_on_dry_ground_from_mid_ocean() {
    use groundup_common::app::Demo;
    let mut demo = start(&["--at", "-20,60,500000"]);
    let (planet, settings, _) = demo.parts();
    assert!(planet.world().ground(up_at(-20.0, 60.0)) < -1000.0);
    planet.key('f', settings);
    let probe = Probe::take(&mut demo).unwrap();
    assert!(probe.rendered_ground > 1.0 && probe.vertex_spacing <= 0.25, "{probe:?}");
}
