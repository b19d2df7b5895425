//! The demo in a real window.

use groundup_testing::Desktop;

#[test]
#[ignore = "needs Xvfb, openbox and xdotool; ./run tests"]
fn the_keys_switch_methods_and_comparisons() {
    let arguments = ["--size", "320x180", "--quality", "low", "--set", "tessellation=8", "--set", "other=march"];
    let mut desktop = Desktop::launch(env!("CARGO_BIN_EXE_atmosphere"), &arguments);
    for keys in [
        "key 1",
        "key 2",
        "key c key c",
        "key 5",
        "key 3",
        "key 4 key c",
        "key Escape keydown w sleep 2 keyup w key Escape",
        "key f",
    ] {
        desktop.expect_change(keys);
    }
    desktop.close();
}

#[test]
#[ignore = "needs Xvfb, openbox and xdotool; ./run tests"]
fn a_window_that_draws_fewer_pixels_still_saves_them_all() {
    // Without `--quality`, and with more work than a software renderer can keep up with.
    let arguments = ["--size", "480x320", "--set", "method=march", "--set", "steps=40"];
    let variables = [("LIBGL_ALWAYS_SOFTWARE", "1"), ("LP_NUM_THREADS", "1")];
    let mut desktop = Desktop::launch_with(env!("CARGO_BIN_EXE_atmosphere"), &arguments, &variables);
    desktop.wait_until("a screenshot at a reduced resolution", |desktop| {
        assert_eq!(desktop.screenshot().dimensions(), (480, 320));
        desktop.log().contains("drawing the picture again")
    });
    desktop.close();
}
