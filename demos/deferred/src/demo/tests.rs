use groundup_common::app::{Demo, Offscreen};
use groundup_common::math::Vec3;
use groundup_common::pixels::Pixels;
use groundup_testing::{compiled, data, psnr, sweep, validate_shaders};
use serde_json::json;

use super::Deferred;

/// The demo with these arguments, and without anti-aliasing.
fn start(words: &str) -> Offscreen<Deferred> {
    Offscreen::start(&["--set", "antialias=off"].into_iter().chain(words.split_whitespace()).collect::<Vec<_>>())
        .unwrap()
}

/// Changes settings, and returns one of the next frame's images.
fn with(demo: &mut Offscreen<Deferred>, settings: &str, image: &str) -> Pixels {
    for setting in settings.split_whitespace() {
        demo.form().assign(setting).unwrap();
    }
    demo.pixels(image).unwrap()
}

/// The share of the covered pixels that the last frame shaded.
fn shaded_fraction(demo: &mut Offscreen<Deferred>) -> f64 {
    let (deferred, _, graph) = demo.parts();
    deferred.counters(graph).into_iter().find(|(name, _)| *name == "shaded_fraction").unwrap().1
}

#[test]
fn at_threshold_zero_every_size_equals_full_shading() {
    for view in ["hall", "robot"] {
        for size in ["1x1", "33x17", "130x67"] {
            let words = format!("--view {view} --size {size} --set threshold=0");
            let full = with(&mut start(&words), "mode=full", "hdr");
            for variant in ["packing=on", "packing=off", "criterion=color"] {
                // A new demo each time, so that no pixel can be left over from another picture.
                assert!(with(&mut start(&words), variant, "hdr") == full, "{view} {size} {variant}");
            }
        }
    }
}

#[test]
fn odd_sizes_leave_no_pixel_unwritten() {
    for size in ["1x1", "33x17", "1279x719"] {
        let light = start(&format!("--size {size} --set lights=4 --set threshold=0.1")).pixels("hdr").unwrap();
        assert!(light.each().all(|pixel| pixel[..3].iter().sum::<f32>() > 0.0), "{size}");
    }
}

#[test]
fn the_shaded_share_never_rises_with_the_threshold_and_matches_the_debug_view() {
    for criterion in ["color", "surface"] {
        let mut demo = start(&format!("--size 160x90 --set lights=64 --set criterion={criterion}"));
        let mut last = 1.0;
        for threshold in [0.0, 1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.1, 1.0] {
            let red = with(&mut demo, &format!("threshold={threshold}"), "shaded")
                .each()
                .filter(|pixel| pixel[0] == 1.0)
                .count();
            let share = shaded_fraction(&mut demo);
            assert!(
                share <= last && share >= 1.0 / 16.0 && (share * 14400.0 - red as f64).abs() < 0.5,
                "{threshold}: {share}"
            );
            last = share;
        }
        assert!(last < 0.8, "{criterion} interpolates next to nothing: {last}");
    }
}

#[test]
fn the_hall_reaches_41_db_with_under_35_percent_shaded_and_does_not_shimmer() {
    let mut demo = start("--size 960x540");
    let errors = [0.0, 1.0 / 60.0].map(|step| {
        demo.form().assign("mode=full").unwrap();
        let full = demo.step(step, "final").unwrap();
        let interpolated = with(&mut demo, "mode=interpolated", "final");
        assert!(psnr(full.values(), interpolated.values()) > 41.0 && shaded_fraction(&mut demo) < 0.35);
        interpolated.values().iter().zip(full.values()).map(|(a, b)| a - b).collect::<Vec<_>>()
    });
    // Shimmer is error that changes from one frame to the next.
    assert!(psnr(&errors[0], &errors[1]) > 48.0, "{}", psnr(&errors[0], &errors[1]));
}

#[test]
fn surface_tests_save_what_colour_alone_loses() {
    let mut demo = start("--size 320x180 --set lights=32 --set threshold=0.1");
    let full = with(&mut demo, "mode=full", "final");
    let [color, surface] = ["color", "surface"]
        .map(|by| psnr(full.values(), with(&mut demo, &format!("mode=interpolated criterion={by}"), "final").values()));
    assert!(surface > color + 10.0, "{surface} dB against {color} dB");
}

#[test]
fn the_g_buffer_holds_the_floor_where_it_is() {
    let mut demo = start("--size 64x36 --set lights=1");
    let [position, normal, shininess] =
        ["position", "normal", "shininess"].map(|name| demo.pixels(name).unwrap().at(32, 35).to_vec());
    assert!(position[1].abs() < 1e-3 && (normal[1] - 1.0).abs() < 1e-2 && (shininess[0] - 220.0).abs() < 5.0);

    let depth = demo.pixels("depth").unwrap().at(32, 35)[0];
    let deferred = demo.parts().0;
    let eye = deferred.stage.camera(&deferred.orbit).position.cast::<f32>();
    assert!(((Vec3::from_column_slice(&position[..3]) - eye).norm() - depth).abs() < 1e-3);
}

#[test]
fn culling_changes_no_pixel() {
    // The sizes end within a tile, and the numbers of lights within a word of the masks.
    for words in ["--view hall --size 165x99 --set lights=250", "--view robot --size 133x101 --set lights=70"] {
        let mut demo = start(&format!("{words} --set mode=full"));
        let culled = with(&mut demo, "light-culling=on", "hdr");
        let reference = with(&mut demo, "light-culling=off", "hdr");
        assert!(reference.each().any(|pixel| pixel[1] > 0.5), "{words}: nothing is lit");
        for (index, (found, expected)) in culled.values().iter().zip(reference.values()).enumerate() {
            // The tolerance is two steps of a half float.
            assert!((found - expected).abs() <= 0.002 * expected, "{words}: value {index} is {found}, not {expected}");
        }
    }
}

#[test]
fn the_material_id_chooses_among_models_that_differ() {
    let mut demo = start("--view materials --size 64x36 --set mode=full");
    let by_id = demo.pixels("hdr").unwrap();
    let chosen = demo.pixels("shading-model").unwrap();
    let mut pictures: Vec<Pixels> = Vec::new();
    let mut pixels_checked = 0;
    for model in ["blinn-phong", "lambert", "toon", "velvet"] {
        let everywhere = with(&mut demo, &format!("shading-model={model}"), "hdr");
        let color = demo.pixels("shading-model").unwrap().at(32, 18).to_vec();
        let pairs = by_id.each().zip(everywhere.each()).zip(chosen.each());
        let own: Vec<_> = pairs.filter(|(_, chosen)| *chosen == color).map(|(pair, _)| pair).collect();
        assert!(own.len() > 20, "{model} has {} pixels", own.len());
        assert!(own.iter().all(|(found, expected)| (found[0] - expected[0]).abs() <= 0.002 * expected[0]), "{model}");
        assert!(pictures.iter().all(|other| psnr(other.values(), everywhere.values()) < 45.0), "{model}");
        pixels_checked += own.len();
        pictures.push(everywhere);
    }
    assert_eq!(pixels_checked, 64 * 36);

    // The maps make each number vary within the one material of the vase in the middle.
    let ids = demo.pixels("material-id").unwrap();
    for (image, least_spread) in [("metallic", 0.3), ("diffuse", 0.2), ("shininess", 100.0)] {
        let values = demo.pixels(image).unwrap();
        let on_vase = values.values().iter().zip(ids.values()).filter(|(_, id)| **id == ids.at(32, 18)[0]);
        let (low, high) = on_vase.fold((f32::MAX, 0.0), |(low, high), (value, _)| (value.min(low), value.max(high)));
        assert!(high - low > least_spread, "{image} runs from {low} to {high}");
    }
}

#[test]
fn a_tile_lists_every_light_in_range_and_few_others() {
    let mut demo = start("--size 160x90 --set lights=40");
    let [listed, in_range] = ["lights-listed", "lights-in-range"].map(|name| demo.pixels(name).unwrap());
    assert!(listed.values().iter().zip(in_range.values()).all(|(listed, in_range)| listed >= in_range));
    let [listed, in_range] = [listed, in_range].map(|counts| counts.values().iter().sum::<f32>() / 14400.0);
    assert!(5.0 < in_range && in_range < listed && listed < 36.0, "{in_range} of {listed}");
}

#[test]
fn comparing_runs_the_other_mode_and_leaves_the_shown_one_alone() {
    let mut demo = start("--size 64x36 --set lights=16 --set threshold=0.1");
    let [full, interpolated] = ["mode=full", "mode=interpolated"].map(|mode| with(&mut demo, mode, "hdr"));
    assert!(full != interpolated);
    assert!(with(&mut demo, "compare=psnr", "other-mode") == full);
    assert!(with(&mut demo, "mode=full", "other-mode") == interpolated);
    assert!(demo.pixels("hdr").unwrap() == full && shaded_fraction(&mut demo) == 1.0);
}

#[test]
#[ignore = "needs the real inputs; .ci/run"]
fn real_data_models_load_or_say_why_not() {
    let open =
        |name: &str| Offscreen::<Deferred>::start(&["--size", "64x64", "--model", &data(&format!("models/{name}"))]);
    for name in [
        "robot.obj",
        "robot.gltf",
        "cornell_box.obj",
        "cube-vertexcol.obj",
        "missing_material_file.obj",
        "mtl filename with whitespace issue46.obj",
    ] {
        let mut demo = open(name).unwrap();
        let depth = demo.pixels("depth").unwrap();
        assert!(depth.values().iter().filter(|&&metres| metres > 0.0).count() > 400, "{name}");
        assert!(
            (0..64).all(|at| [(at, 0), (at, 63), (0, at), (63, at)].iter().all(|&(x, y)| depth.at(x, y)[0] == 0.0)),
            "{name} is not framed"
        );
    }
    assert!(
        format!("{:#}", open("invalid-relative-vertex-index.obj").err().unwrap())
            .contains("line 1: a face uses vertex")
    );
}

#[test]
#[ignore = "needs glslang; ./run tests"]
fn every_view_and_setting_renders_with_valid_shaders() {
    let mut shaders = sweep::<Deferred>(&["--set", "lights=8"]);
    shaders.extend(shaders_of_a_model_with_every_map());
    validate_shaders(&shaders, &["deferred"]);
}

/// The variants that only a user's model needs.
fn shaders_of_a_model_with_every_map() -> Vec<(String, String)> {
    let folder = tempfile::tempdir().unwrap();
    let corners = [0.0_f32, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0];
    std::fs::write(folder.path().join("a.bin"), corners.map(f32::to_le_bytes).concat()).unwrap();
    image::RgbImage::new(2, 2).save(folder.path().join("a.png")).unwrap();
    let map = json!({"index": 0, "extensions": {"KHR_texture_transform": {"rotation": 1}}});
    let glossy = json!({"KHR_materials_pbrSpecularGlossiness": {"specularGlossinessTexture": map}});
    let primitives = [0, 1].map(|index| json!({"attributes": {"POSITION": 0, "COLOR_0": 0}, "material": index}));
    let document = json!({
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": [0]}],
        "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": primitives}],
        "materials": [
            {"alphaMode": "BLEND", "normalTexture": map, "emissiveTexture": map, "emissiveFactor": [1, 1, 1]},
            {"alphaMode": "MASK", "extensions": glossy},
        ],
        "textures": [{"source": 0}],
        "images": [{"uri": "a.png"}],
        "accessors": [
            {"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3", "min": [0, 0, 0], "max": [1, 1, 0]},
        ],
        "bufferViews": [{"buffer": 0, "byteLength": 36}],
        "buffers": [{"byteLength": 36, "uri": "a.bin"}],
    });
    let path = folder.path().join("a.gltf");
    std::fs::write(&path, document.to_string()).unwrap();
    let arguments = ["--size", "33x17", "--set", "antialias=on", "--model", path.to_str().unwrap()];
    let mut demo = Offscreen::<Deferred>::start(&arguments).unwrap();
    demo.shown().unwrap();
    compiled(&mut demo)
}

#[test]
fn the_copied_command_line_gives_the_same_picture() {
    groundup_testing::assert_reproducible::<Deferred>(&["--view", "robot"], "exposure=0.5");
}

#[test]
fn random_settings_and_sizes_give_finite_light() {
    groundup_testing::random_trials::<Deferred>(&["--quality=low"], 3);
}

#[test]
fn a_soak_leaks_nothing() {
    groundup_testing::soak::<Deferred>(&["--quality=low"], ["mode=interpolated", "mode=full"], ["robot", "hall"]);
}

#[test]
fn the_manuals_commands_are_accepted() {
    groundup_testing::assert_commands_are_accepted::<Deferred>();
}
