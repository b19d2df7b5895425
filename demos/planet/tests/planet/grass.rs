use groundup_common::app::Offscreen;
use groundup_common::math::DVec3;
use groundup_planet::{Planet, RADIUS, up_at};
use tempfile::NamedTempFile;

/// A world of low, wet land: sea, but for a tongue of land at each longitude that is a multiple of 45°.
fn green_world() -> NamedTempFile {
    let file = NamedTempFile::with_suffix(".asc").unwrap();
    let row: String = (0..360).map(|column| if (column + 2) % 45 < 4 { "150 " } else { "-900 " }).collect();
    std::fs::write(&file, format!("ncols 360\nnrows 180\ncellsize 1\n{}", row.repeat(180))).unwrap();
    file
}

fn roots(demo: &mut Offscreen<Planet>, up: DVec3, look: [f64; 2]) -> Vec<DVec3> {
    demo.parts().0.teleport(up, 2.0, look);
    demo.pixels("depth").unwrap();
    let (planet, _, graph) = demo.parts();
    planet.grass_roots(graph)
}

fn start(map: &NamedTempFile) -> Offscreen<Planet> {
    let grass = ["--set", "grass=on", "--set", "radius=12", "--set", "block-texels=64", "--size", "32x18"];
    crate::start(&[&grass[..], &["--heightmap", map.path().to_str().unwrap()]].concat())
}

#[test]
fn roots_are_on_the_ground_at_the_equator_a_cube_corner_and_far_north_and_stay_put() {
    let mut demo = start(&green_world());
    for up in [up_at(0.0, 0.0), DVec3::repeat(1.0).normalize(), up_at(64.0, 90.0)] {
        for heading in [0.0, 120.0, 240.0] {
            let roots = roots(&mut demo, up, [heading, -25.0]);
            let world = demo.parts().0.world();
            let worst = roots
                .iter()
                .map(|root| (root.norm() - RADIUS - world.ground(root.normalize())).abs())
                .fold(0.0, f64::max);
            assert!(roots.len() > 1000 && worst < 0.02, "{} roots, {worst} m off at {up:?}", roots.len());
        }
    }
    let [before, after] = [0.0, 1e-5].map(|latitude| roots(&mut demo, up_at(latitude, 0.0), [0.0, -25.0]));
    let ahead: Vec<_> = before.iter().filter(|root| (5.0..6.0).contains(&root.z) && root.y.abs() < 1.0).collect();
    assert!(ahead.len() > 20 && ahead.iter().all(|root| after.iter().any(|other| (*root - other).norm() < 0.005)));
}

#[test]
fn nothing_grows_on_water_snow_or_cliffs() {
    let mut demo = start(&green_world());
    for up in [up_at(0.0, 20.0), up_at(89.0, 0.0)] {
        assert_eq!(roots(&mut demo, up, [0.0, -25.0]).len(), 0);
    }
    let mut demo = crate::start(&["--set", "grass=on", "--set", "radius=5", "--size", "8x8"]);
    let world = demo.parts().0.world();
    let slope = |latitude: f64| {
        (world.ground(up_at(latitude + 2e-4, 57.87)) - world.ground(up_at(latitude - 2e-4, 57.87))).abs() / 44.5
    };
    let cliff = (0..3000).map(|step| 53.8 + 1e-4 * f64::from(step)).find(|&latitude| slope(latitude) > 2.0).unwrap();
    assert_eq!(roots(&mut demo, up_at(cliff, 57.87), [0.0, -90.0]).len(), 0);
}
