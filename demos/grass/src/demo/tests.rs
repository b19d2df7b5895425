use groundup_common::app::Offscreen;
use groundup_common::math::{DVec2, DVec3, Vec4};
use groundup_common::random::Random;
use groundup_common::settings::{Quality, Settings};
use groundup_grass::{Blade, Wind, WindSettings};
use groundup_testing::{Lab, psnr, sweep, validate_shaders};

use super::Grass;

fn start(words: &str) -> Offscreen<Grass> {
    Offscreen::start(
        &["--size", "192x108", "--quality", "low"].into_iter().chain(words.split_whitespace()).collect::<Vec<_>>(),
    )
    .unwrap()
}

/// The blades with their roots in the world, in an order that does not depend on the GPU's.
fn blades(demo: &mut Offscreen<Grass>, step: f64) -> Vec<(DVec3, Blade)> {
    demo.step(step, "z-buffer").unwrap();
    let (grass, settings, graph) = demo.parts();
    let eye = grass.pose.camera(&grass.landscape(settings), 45.0).position;
    let mut blades: Vec<_> = grass
        .last
        .as_ref()
        .unwrap()
        .0
        .download(graph)
        .into_iter()
        .map(|blade| (eye + blade.root.cast(), blade))
        .collect();
    blades.sort_by(|(a, _), (b, _)| a.x.total_cmp(&b.x).then(a.z.total_cmp(&b.z)));
    blades
}

fn has_root(blades: &[(DVec3, Blade)], root: DVec3) -> bool {
    blades[blades.partition_point(|(other, _)| other.x < root.x - 1e-3)..]
        .iter()
        .take(200)
        .any(|(other, _)| (other - root).norm() < 1e-3)
}

#[test]
fn a_tile_has_one_blade_in_each_of_its_cells() {
    let blades = blades(&mut start("--set step=4 --set blade-culling=off"), 0.0);
    let mut cells: Vec<_> =
        blades.iter().map(|(root, _)| [root.x, root.z].map(|metres| (metres * 8.0).floor() as i32)).collect();
    cells.sort_unstable();
    assert_eq!(cells, (0..32).flat_map(|x| (0..32).map(move |z| [x, z])).collect::<Vec<_>>());
}

#[test]
fn blades_lie_in_their_cell_at_every_level_and_belong_to_their_nearest_clump() {
    let mut random = Random::new(1);
    let spots: Vec<_> = (0..2000).map(|_| Vec4::from_fn(|_, _| random.between(-3000.0, 3000.0))).collect();
    let body = "ivec2 cell = ivec2(floor(x.xy));
        int level = int(abs(x.z)) % 9;
        ivec2 home = home_of(cell, level);
        vec2 within = fract(x.zw), nearest = vec2(1e3, 0);
        for (int index = 0; index < 49; index++) {
            ivec2 square = (home >> CLUMP_SHIFT) + ivec2(index % 7, index / 7) - 3;
            float far = length(home - CLUMP * square + within - clump_centre(clump_bits(square)));
            if (far < nearest.x) nearest = vec2(far, unit(clump_bits(square)));
        }
        return vec4(home >> level == cell, nearest.y == unit(clump_of(home, within).bits), 0, 0);";
    let mut demo = start("");
    let (grass, settings, _) = demo.parts();
    let (camera, mut frame) =
        (grass.pose.camera(&grass.landscape(settings), 45.0), groundup_common::app::Frame::default());
    frame.size = [8, 8];
    let meadow = grass.meadow(&settings.grass, &camera, settings, &frame);
    let answers = Lab::default().evaluate("grass/lattice.glsl", body, &spots, |pass| pass.with(&meadow));
    assert!(answers.iter().all(|answer| answer.x == 1.0 && answer.y == 1.0));
}

#[test]
fn blades_stand_on_the_ground_and_are_the_same_after_a_journey() {
    let mut demo = start("");
    demo.parts().0.pose.place = [-700_000.5, 123_456.0];
    let before = blades(&mut demo, 0.0);
    let (grass, settings, _) = demo.parts();
    assert!(
        before.len() > 5000
            && before.iter().all(|(root, _)| (grass.landscape(settings).height(root.xz()) - root.y).abs() < 0.005)
    );

    // Walking towards the blades moves them into finer tiles, and loses none.
    demo.parts().0.pose.place[1] -= 7.0;
    let nearer = blades(&mut demo, 0.0);
    let ahead: Vec<_> =
        before.iter().filter(|(root, _)| (root.xz() - DVec2::new(-700_000.5, 123_436.0)).norm() < 4.0).collect();
    assert!(ahead.len() > 100 && ahead.iter().all(|(root, _)| has_root(&nearer, *root)));
    demo.parts().0.pose.place[1] += 7.0;
    assert!(blades(&mut demo, 0.0) == before);
}

#[test]
fn wind_moves_the_tips_but_keeps_roots_and_lengths() {
    let mut demo = start("--view storm --set blade-culling=off --set radius=15");
    let length = |blade: &Blade| {
        let point = |t: f32| t * (2.0 * (1.0 - t) * blade.middle + t * blade.tip);
        (0..32).map(|step| (point((step + 1) as f32 / 32.0) - point(step as f32 / 32.0)).norm()).sum::<f32>()
    };
    let (before, after) = (blades(&mut demo, 0.0), blades(&mut demo, 1.7));
    let pairs = || before.iter().zip(&after).map(|((_, a), (_, b))| (a, b));
    assert!(
        before.len() == after.len()
            && pairs().all(|(a, b)| a.root == b.root && (length(a) / length(b) - 1.0).abs() < 0.02)
    );
    assert!(pairs().map(|(a, b)| (a.tip - b.tip).norm()).sum::<f32>() > 0.03 * before.len() as f32);
}

#[test]
fn gusts_travel_downwind_unchanged_even_after_a_month() {
    let settings = WindSettings::new(Quality::Low);
    let mut lab = Lab::default();
    let mut gusts = |time: f64, downwind: f64| {
        let places: Vec<_> = (0..64)
            .map(|index| {
                (DVec2::new(f64::from(index), 3.0) + settings.direction() * downwind).cast().push(0.0).push(0.0)
            })
            .collect();
        let wind = Wind::new(&settings, DVec2::zeros(), time);
        lab.evaluate("grass/wind.glsl", "return vec4(gust(x.xy));", &places, |pass| pass.uniforms(&wind))
    };
    let (now, later) = (gusts(2.6e6, 0.0), gusts(2.6e6 + 2.0, 10.0));
    assert!(now.iter().zip(&later).all(|(a, b)| (a.x - b.x).abs() < 1e-3));
    assert!(now.iter().any(|gust| gust.x < 0.2) && now.iter().any(|gust| gust.x > 0.7));
}

#[test]
fn culling_and_the_way_of_expanding_do_not_change_the_picture() {
    for view in ["field", "storm"] {
        let picture = |settings: &str| start(&format!("--view {view} {settings}")).pixels("final").unwrap();
        let usual = picture("");
        for settings in ["--set tile-culling=off --set blade-culling=off", "--set expansion=vertex"] {
            let decibels = psnr(usual.values(), picture(settings).values());
            assert!(decibels > 55.0, "{view} {settings}: {decibels} dB");
        }
    }
}

#[test]
fn ten_times_the_radius_is_under_three_times_the_blades_and_they_hide_the_ground() {
    let [near, far] = [30, 300].map(|radius| {
        blades(&mut start(&format!("--view baseline --quality medium --set radius={radius}")), 0.0).len()
    });
    assert!(near < far && far < 3 * near, "{near} and {far}");
    let mut demo = start("--view baseline --quality medium");
    let roughness = demo.pixels("normals").unwrap();
    let bare = roughness.each().skip(192 * 60).filter(|pixel| pixel[3] == 1.0).count();
    assert!(bare < 192 * 48 / 50, "{bare} pixels of ground");
}

#[test]
fn every_step_differs_from_the_one_before() {
    let mut demo = start("");
    let mut last = demo.pixels("final").unwrap();
    for step in 1..=12 {
        demo.form().assign(&format!("step={step}")).unwrap();
        let picture = demo.pixels("final").unwrap();
        assert!(psnr(picture.values(), last.values()) < 40.0, "step {step}");
        last = picture;
    }
}

#[test]
#[ignore = "needs glslang; ./run tests"]
fn every_view_setting_and_step_renders_with_valid_shaders() {
    let mut shaders = sweep::<Grass>(&["--quality", "low", "--set", "density=64"]);
    let mut demo = start("--size 8x8 --set expansion=vertex");
    for step in 1..=12 {
        demo.form().assign(&format!("step={step}")).unwrap();
        demo.pixels("hdr").unwrap();
    }
    shaders.extend(groundup_testing::compiled(&mut demo));
    validate_shaders(&shaders, &["grass"]);
}

#[test]
fn the_copied_command_line_gives_the_same_picture() {
    groundup_testing::assert_reproducible::<Grass>(&["--quality", "low", "--seed", "3"], "exposure=0.5");
}

#[test]
fn random_settings_and_sizes_give_finite_light() {
    groundup_testing::random_trials::<Grass>(&["--quality=low", "--set=density=40"], 2);
}

#[test]
fn a_soak_leaks_nothing() {
    groundup_testing::soak::<Grass>(
        &["--quality=low", "--set=density=40"],
        ["expansion=vertex", "expansion=geometry"],
        ["storm", "field"],
    );
}

#[test]
fn the_manuals_commands_are_accepted() {
    groundup_testing::assert_commands_are_accepted::<Grass>();
}
