use groundup_common::app::Offscreen;
use groundup_common::math::{DVec2, DVec3};
use groundup_common::pixels::Pixels;
use groundup_planet::{Planet, RADIUS, up_at};
use tempfile::NamedTempFile;

use crate::start;

/// A deep sea, with a wall of land 3 km high that starts a sample east of longitude 0 and has samples 11 km apart.
fn walled_sea() -> NamedTempFile {
    let file = NamedTempFile::with_suffix(".asc").unwrap();
    let row: String = (0..3600).map(|column| if (1801..1803).contains(&column) { "3000 " } else { "-300 " }).collect();
    std::fs::write(&file, format!("ncols 3600\nnrows 8\ncellsize 0.1\n{}", row.repeat(8))).unwrap();
    file
}

fn at_wall(words: &str) -> Offscreen<Planet> {
    let map = walled_sea();
    let fixed = ["--heightmap", map.path().to_str().unwrap(), "--set", "detail=0"];
    start(&fixed.into_iter().chain(words.split_whitespace()).collect::<Vec<_>>())
}

fn brightness(pixels: &Pixels, x: u32, y: u32) -> f32 {
    pixels.at(x, y)[..3].iter().sum()
}

#[test]
fn rendered_waves_are_the_gerstner_sum_on_both_sides_of_the_planet_and_after_a_month() {
    for time in [0.0, 30.0 * 86_400.0] {
        let mut demo = at_wall(&format!("--time {time} --size 33x33 --set fov=40 --set wind=0.8"));
        for up in [up_at(20.0, 60.0), up_at(-20.0, -120.0), DVec3::z()] {
            demo.parts().0.teleport(up, 8.0, [0.0, -90.0]);
            let depth = demo.pixels("depth").unwrap();
            let (planet, settings, _) = demo.parts();
            let (waves, mut range) = (planet.waves(settings, time), [0.0_f64; 2]);
            for (x, y) in (0..33).flat_map(|x| (0..33).map(move |y| (x, y))) {
                let pixel = 20_f64.to_radians().tan() / 16.5;
                let ray = DVec3::new((f64::from(x) - 16.0) * pixel, (16.0 - f64::from(y)) * pixel, -1.0).normalize();
                let point = DVec3::z() * 8.0 + ray * f64::from(depth.at(x, y)[0]);
                let error = point.z - waves.height(DVec2::new(point.x, point.y), 300.0);
                assert!(error.abs() < 0.02, "{error} m at {up:?}, time {time}");
                range = [range[0].min(point.z), range[1].max(point.z)];
            }
            assert!(range[1] - range[0] > 0.1, "the sea is flat: {range:?}");
        }
    }
}

#[test]
fn the_sea_has_no_hole_from_any_height_or_direction() {
    let mut demo = at_wall("--size 64x36 --set wind=1");
    for (index, height) in [3.0, 10.0, 100.0, 3e3, 1e5, 2e6, 2e7].into_iter().enumerate() {
        for pitch in [-90.0, -60.0, -24.0, -3.0_f64] {
            demo.parts().0.teleport(up_at(30.0 * index as f64 - 90.0, 180.0), height, [70.0 * index as f64, pitch]);
            let water = demo.pixels("water-z-buffer").unwrap();
            let horizon = -(RADIUS / (RADIUS + height)).acos();
            for (x, y) in (0..64).flat_map(|x| (0..36).map(move |y| (x, y))) {
                let [right, above] =
                    [f64::from(x) - 31.5, 17.5 - f64::from(y)].map(|pixels| pixels * 25_f64.to_radians().tan() / 18.0);
                let rise = (pitch.to_radians().sin() + above * pitch.to_radians().cos())
                    / DVec3::new(right, above, 1.0).norm();
                assert!(
                    water.at(x, y)[0] > 0.0 || rise.asin() > horizon - 0.004,
                    "{x},{y} from {height} m, pitch {pitch}"
                );
            }
        }
    }
}

#[test]
fn a_reflection_lands_where_a_mirror_would_put_it() {
    // The camera looks level from 2 m, so the mirror is the picture's middle row. The wall faces away from the sun.
    for reflections in ["high", "off"] {
        let words = format!(
            "--at 0,0.03,2 --look 90,0 --sun 120,16 --size 16x400 --set wind=0 --set haze=0 --set reflections={reflections}"
        );
        let mut demo = at_wall(&words);
        let (depth, light) = (demo.pixels("depth").unwrap(), demo.pixels("hdr").unwrap());
        let skyline = (0..400).find(|&y| depth.at(8, y)[0] > 0.0).unwrap();
        let step = |y: u32| brightness(&light, 8, y + 2) / brightness(&light, 8, y - 2);
        let mirrored = (210..397).max_by(|&a, &b| step(a).total_cmp(&step(b))).unwrap();
        // The capture is coarser than the screen.
        assert!(
            skyline < 150 && mirrored.abs_diff(400 - skyline) < if reflections == "off" { 8 } else { 4 },
            "{reflections}: {skyline} is mirrored at {mirrored}"
        );
    }
}

#[test]
fn water_darkens_with_depth_and_is_all_that_a_diver_sees() {
    let mut demo = at_wall("--size 9x9 --sun 0,40 --set wind=0 --set fov=10");
    let world = demo.parts().0.world();
    let with_depth = |metres: f64| {
        (0..100_000)
            .map(|step| up_at(0.0, 0.1 - 1e-6 * f64::from(step)))
            .find(|&up| world.ground(up) < -metres)
            .unwrap()
    };
    let colors = [2.0, 8.0, 200.0].map(with_depth).map(|up| {
        demo.parts().0.teleport(up, 5.0, [0.0, -90.0]);
        demo.pixels("hdr").unwrap().at(4, 4).to_vec()
    });
    assert!(
        colors[0][1] > colors[1][1] && colors[1][1] > colors[2][1] && colors[0][1] > 2.0 * colors[0][0],
        "{colors:?}"
    );

    demo.parts().0.teleport(up_at(0.0, -5.0), -10.0, [0.0, 0.0]);
    assert!(demo.pixels("hdr").unwrap().each().all(|pixel| pixel[2] > 4.0 * pixel[0] && pixel[2] > 1e-3));
}

#[test]
fn a_mountain_shades_the_land_as_far_as_the_sun_says_and_the_edge_holds_still() {
    // With the seas drained, the wall stands 3.5 km over a plain. Looking down, east is to the right.
    let words = "--size 200x4 --set water=off --set shadows=on --set shadow-resolution=1024 --set fov=10 --at 0,-0.1,8000 --look 0,-90 --sun 90,6";
    let mut demo = at_wall(words);
    let world = demo.parts().0.world();
    let sun = 5.9_f64.to_radians();
    let to_sun = DVec3::new(sun.sin(), sun.cos(), 0.0);
    let ground = |longitude: f64| up_at(0.0, longitude) * (RADIUS + world.ground(up_at(0.0, longitude)));
    let is_lit = |longitude: f64| {
        (1..600)
            .map(|step| ground(longitude) + to_sun * 100.0 * f64::from(step))
            .all(|point| point.norm() - RADIUS > world.ground(point.normalize()))
    };
    let expected = (0..1000).map(|step| -0.001 * f64::from(step)).find(|&longitude| is_lit(longitude)).unwrap();
    assert!(expected < -0.1, "the shadow should be tens of kilometres long");

    let edges = [0.0, 1e-5, 0.02].map(|shift| {
        demo.parts().0.teleport(up_at(0.0, -0.1 + shift), 8000.0, [0.0, -90.0]);
        let [with, without] = ["on", "off"].map(|shadows| {
            demo.form().assign(&format!("shadows={shadows}")).unwrap();
            demo.pixels("lit").unwrap()
        });
        let share = |x: u32| brightness(&with, x, 2) / brightness(&without, x, 2);
        assert!(share(10) > 0.99 && share(100) < 0.8, "{} far out, {} at the foot", share(10), share(100));
        let edge = (10..100).find(|&x| share(x) < (1.0 + share(100)) / 2.0).unwrap();
        -0.1 + shift + ((f64::from(edge) - 100.0) * 8000.0 * 5_f64.to_radians().tan() / 2.0 / RADIUS).to_degrees()
    });
    assert!(edges.iter().all(|edge| (edge - expected).abs() < 0.04), "{edges:?} for {expected}");
    assert!((edges[0] - edges[1]).abs() < 1e-4, "{edges:?}");
}
