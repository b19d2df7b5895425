//! Light culling, maps, the model loaders, and the demo in a real window.

mod compat;
mod culling;
mod drivers;
mod gltf_geometry;
mod maps;
mod materials;
mod models;
mod obj;
mod stl_ply;

use groundup_testing::Desktop;

#[test]
#[ignore = "needs Xvfb, openbox and xdotool; ./run tests"]
fn a_real_window_takes_t_d_m_p_and_c() {
    let mut desktop = Desktop::launch(
        env!("CARGO_BIN_EXE_deferred"),
        &["--size", "320x180", "--quality", "low", "--set", "lights=16"],
    );
    for keys in ["d", "--repeat 12 m", "--repeat 14 p", "t", "d", "t c c", "c"] {
        desktop.expect_change(&format!("key {keys}"));
    }
    desktop.close();
}

#[test]
#[ignore = "needs Xvfb, openbox and xdotool; ./run tests"]
fn the_curtain_rises_although_the_first_full_frame_fails() {
    // Only the opening frame asks for the pattern -1.
    let source = "#if PATTERN != -1\n#error no pattern\n#endif\nout vec4 color;\nvoid main() { color = vec4(0.5); }";
    let shaders = tempfile::tempdir().unwrap();
    std::fs::create_dir(shaders.path().join("deferred")).unwrap();
    std::fs::write(shaders.path().join("deferred/pattern.frag"), source).unwrap();
    let arguments = ["--size", "320x180", "--quality", "low", "--shaders", shaders.path().to_str().unwrap()];
    // This returns once the curtain has risen.
    let mut desktop = Desktop::launch(env!("CARGO_BIN_EXE_deferred"), &arguments);
    desktop.wait_for_log("deferred/pattern.frag:2: ");
    desktop.close();
}
