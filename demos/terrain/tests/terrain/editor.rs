//! The editor, which is the same in every demo.

use groundup_testing::Desktop;

const PROGRAM: &str = env!("CARGO_BIN_EXE_terrain");
const SMALL: [&str; 4] = ["--quality", "low", "--size", "640x560"];

#[test]
#[ignore = "needs Xvfb, openbox and xdotool; ./run tests"]
fn every_panel_opens_in_any_window_and_the_layout_comes_back() {
    let mut desktop = Desktop::launch(PROGRAM, &SMALL);
    desktop.xdotool("key F2");
    assert_eq!(desktop.screenshot().dimensions(), (640, 560));
    desktop.expect_change("getactivewindow mousemove --window %1 300 300 sleep 1 mousedown 3 sleep 1 mousemove_relative 200 0 sleep 1 mouseup 3");
    for key in 2..=10 {
        desktop.xdotool(&format!("key F{key}"));
        desktop.screenshot();
    }
    desktop.xdotool("key F10");
    let docked = desktop.screenshot().dimensions();
    assert!(docked.0 < 640 && docked.1 < 560, "{docked:?}");
    let window = desktop.xdotool("getactivewindow").trim().to_owned();
    desktop.xdotool(&format!(
        "windowsize {window} 1 1 sleep 1 windowminimize {window} sleep 1 windowactivate --sync {window}"
    ));
    desktop.xdotool(&format!("windowsize {window} 640 560"));
    desktop.wait_until("the old size", |desktop| desktop.screenshot().height() > 100);
    let folder = desktop.close();

    let mut desktop = Desktop::launch_with(PROGRAM, &SMALL, &[("XDG_CONFIG_HOME", folder.path().to_str().unwrap())]);
    desktop.wait_until("the stored layout", |desktop| desktop.screenshot().height() < 560);
    desktop.close();
}

#[test]
#[ignore = "needs Xvfb, openbox and xdotool; ./run tests"]
fn a_click_lands_on_its_button_at_any_scale() {
    for scale in [1.25, 2.0] {
        let mut desktop = Desktop::launch_with(PROGRAM, &SMALL, &[("WINIT_X11_SCALE_FACTOR", &scale.to_string())]);
        desktop.drag_until(
            &[[130.0, 52.0].map(|at: f64| (at * scale) as u32)],
            "--view valley --quality low --size 640x560",
        );
        desktop.close();
    }
}

#[test]
#[ignore = "needs Xvfb, openbox and xdotool; ./run tests"]
fn a_broken_include_keeps_the_picture_and_opens_at_its_line() {
    let mut desktop = Desktop::launch_with(PROGRAM, &SMALL, &[("VISUAL", "sh -c 'echo \"$@\" > opened' editor")]);
    desktop.xdotool("key F2 key F6");
    desktop.drag_until(&[[100, 277]], "now watching");
    let folder = desktop.folder().to_owned();
    let path = folder.join("groundup-shaders/terrain/cover.glsl");
    let good = std::fs::read_to_string(&path).unwrap();
    let before = desktop.screenshot();
    let save = |text: &str| {
        std::fs::write(folder.join("new"), text).unwrap();
        std::fs::rename(folder.join("new"), &path).unwrap();
    };
    save(&format!("\n\nfloat broken = ;\n{good}"));
    desktop.wait_for_log("terrain/cover.glsl:3: ");
    desktop.drag_until(&[[100, 301]], "opened terrain/cover.glsl:3");
    // Only the lines for debugging name each program that fails.
    let log = desktop.log();
    let reports = log.lines().filter(|line| line.contains("terrain/cover.glsl:3: ") && !line.contains(" fails: "));
    assert_eq!(reports.count(), 1, "{log}");
    let expected = format!("+3 {}\n", path.canonicalize().unwrap().display());
    desktop.wait_until("the editor", |_| {
        std::fs::read_to_string(folder.join("opened")).is_ok_and(|text| text == expected)
    });
    // The lake below them ripples, but the mountains must be as they were.
    let changed = desktop
        .screenshot()
        .iter()
        .zip(before.iter())
        .take(before.len() / 2)
        .filter(|(now, was)| now.abs_diff(**was) > 16)
        .count();
    assert!(changed < before.len() / 100);
    save(&good);
    desktop.wait_for_log("reloaded terrain/");
    desktop.close();
}

#[test]
#[ignore = "needs Xvfb, openbox and xdotool; ./run tests"]
fn the_frame_graph_unfolds_to_a_pass_and_folds_again() {
    let mut desktop = Desktop::launch(PROGRAM, &SMALL);
    desktop.xdotool("key F2 key F3");
    desktop.drag_until(&[[300, 420]], "the frame graph shows Surface");
    desktop.drag_until(&[[230, 420]], "the frame graph shows terrain/grid");
    desktop.drag_until(&[[50, 277]], "the frame graph shows the groups");
    desktop.close();
}

#[test]
fn a_trace_holds_the_frames_and_the_events() {
    let folder = tempfile::tempdir().unwrap();
    let arguments = ["--size", "16x9", "--quality", "low", "--screenshot", "a.png", "--trace", "a.json"];
    assert_eq!(groundup_testing::run(std::process::Command::new(PROGRAM).args(arguments).current_dir(&folder)).code, 0);
    let trace: serde_json::Value =
        serde_json::from_slice(&std::fs::read(folder.path().join("a.json")).unwrap()).unwrap();
    let count = |name: &str| {
        let events = trace["traceEvents"].as_array().unwrap().iter();
        events.filter(|event| event["name"] == name && event["dur"].as_f64() > Some(0.0)).count()
    };
    assert!(
        count("start terrain") == 1
            && count("compile post/tonemap.frag") == 1
            && count("post/tonemap") == 1
            && count("record") > 1
    );
}
