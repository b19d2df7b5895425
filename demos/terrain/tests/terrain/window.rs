//! The demo in a real window.

use groundup_testing::Desktop;

#[test]
#[ignore = "needs Xvfb, openbox and xdotool; ./run tests"]
fn keys_show_the_passes_and_the_mouse_moves_the_camera_and_the_sun() {
    let mut desktop = Desktop::launch(env!("CARGO_BIN_EXE_terrain"), &["--size", "640x300", "--quality", "low"]);
    let drag = "getactivewindow mousemove --window %1 420 150 mousedown 1 sleep 0.5 mousemove_relative 150 0 sleep 0.5 mouseup 1";
    for key in ["1", "2", "3", "4", "5", "6", "f"] {
        desktop.expect_change(&format!("key {key}"));
    }
    desktop.expect_change(drag);
    desktop.expect_change("click --repeat 4 4");
    desktop.expect_change("key 3");
    desktop.expect_change(&format!("keydown ctrl {drag} keyup ctrl"));
    desktop.close();
}

#[test]
#[ignore = "needs Xvfb, openbox and xdotool; ./run tests"]
fn the_panel_opens_a_typed_path_and_survives_a_wrong_one() {
    let mut desktop = Desktop::launch(env!("CARGO_BIN_EXE_terrain"), &["--size", "400x200", "--quality", "low"]);
    let enter = |desktop: &Desktop, text: &str| {
        desktop.drag(&[[60, 157]]);
        desktop.xdotool(&format!("sleep 1 type {text}"));
        desktop.xdotool("key Return");
    };
    desktop.xdotool("key 1");
    desktop.wait_for_log("Showing the pass: heights | 6: ");
    enter(&desktop, "a.png");
    desktop.wait_for_log("a.png");
    assert!(!desktop.log().contains("opened"));

    image::GrayImage::from_fn(16, 16, |x, y| [(x * y) as u8].into()).save(desktop.folder().join("b.png")).unwrap();
    enter(&desktop, "'b.png'");
    desktop.wait_for_log("opened b.png");
    desktop.close();
}
