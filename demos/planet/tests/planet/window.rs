use groundup_testing::Desktop;

#[test]
#[ignore = "needs Xvfb, openbox and xdotool; ./run tests"]
fn a_real_window_takes_the_keys_a_resize_and_a_close() {
    let arguments = [&crate::QUICK[..], &["--view", "orbit", "--size", "480x360"]].concat();
    let mut desktop = Desktop::launch(env!("CARGO_BIN_EXE_planet"), &arguments);
    let wait_for_size = |desktop: &mut Desktop, [width, height]: [u32; 2]| {
        desktop.wait_until("the new size", |desktop| desktop.screenshot().dimensions() == (width, height));
    };

    desktop.drag_until(&[[80, 70], [90, 60], [60, 36]], "Mercury is now under World");
    desktop.drag_until(&[[60, 36], [80, 45], [70, 53]], "World cannot go under Sun");
    // With the sidebar's panels closed, the picture has the whole window.
    desktop.xdotool("key F2 key F5");
    wait_for_size(&mut desktop, [480, 360]);

    desktop.xdotool("key w");
    desktop.wait_for_log("notice: To fly with WASD");
    desktop.expect_change("getactivewindow mousemove --window %1 200 150 sleep 0.5 mousedown 1 sleep 0.5 mousemove_relative 60 0 sleep 0.5 mouseup 1");

    desktop.xdotool("key Escape");
    desktop.wait_for_log("mouse captured");
    desktop.expect_change("keydown w sleep 1 keyup w");
    desktop.expect_change("mousemove_relative -- 0 -200");
    desktop.xdotool("key Escape");
    desktop.wait_for_log("mouse released");
    desktop.expect_change("key f");
    desktop.wait_for_log("landed at");
    desktop.expect_change("key d");
    desktop.wait_for_log("Debug view: on | D: Switch off | To fly with this key");
    desktop.expect_change("key t");
    desktop.expect_change("key --repeat 12 m");
    desktop.expect_change("key d");
    desktop.expect_change("key F1");
    desktop.xdotool("key F1 key n key o key l key r key k key 4");
    desktop.wait_for_log("on the way to Moon");
    desktop.xdotool("key h key F11");
    wait_for_size(&mut desktop, Desktop::SCREEN);
    desktop.xdotool("key h key F11");
    wait_for_size(&mut desktop, [480, 360]);
    desktop.xdotool("getactivewindow windowsize 333 217");
    wait_for_size(&mut desktop, [333, 217]);
    desktop.close();
}
