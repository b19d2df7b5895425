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
