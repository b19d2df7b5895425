//! What the program does for drivers that differ from the one at hand.

use std::path::Path;
use std::process::Command;

use groundup_testing::run;

/// The demo, small and quick, in `folder`.
fn demo(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_deferred"));
    command.current_dir(folder).args(["--size", "64x36", "--quality", "low", "--set", "lights=16"]);
    command
}

#[test]
fn binding_to_edit_replaces_direct_state_access_and_gives_the_same_picture() {
    let folder = tempfile::tempdir().unwrap();
    let output = |switch: &str, flags: &[&str]| {
        let outcome = run(demo(folder.path()).env("GROUNDUP_BIND_TO_EDIT", switch).args(flags));
        assert_eq!(outcome.code, 0, "{}", outcome.err);
        outcome.out
    };
    for (switch, is_direct) in [("0", true), ("1", false)] {
        let calls = output(switch, &["--gl-calls"]);
        for direct_call in ["NamedBuffer", "glVertexArray", "VertexArrayAttrib"] {
            assert_eq!(calls.contains(direct_call), is_direct, "{direct_call}");
        }
        output(switch, &["--screenshot", &format!("{switch}.png")]);
    }
    let [direct, bound] = ["0.png", "1.png"].map(|name| std::fs::read(folder.path().join(name)).unwrap());
    assert!(direct == bound, "the pictures differ");
}

/// To the engine, inputs that the shader does read and the pass lacks look just like unused ones that a driver lists.
#[test]
fn an_input_that_no_pass_offers_stops_a_test_and_only_warns_a_user() {
    let folder = tempfile::tempdir().unwrap();
    let source = "uniform float stray;
        uniform sampler2D stray_map;
        layout(std140) uniform Stray { float number; };
        out vec4 color;
        void main() { color = stray * number * texelFetch(stray_map, ivec2(0), 0); }";
    std::fs::create_dir(folder.path().join("deferred")).unwrap();
    std::fs::write(folder.path().join("deferred/pattern.frag"), source).unwrap();
    let flags = ["--shaders", ".", "--screenshot", "a.png"];

    let in_a_test = run(demo(folder.path()).args(flags));
    assert_eq!(in_a_test.code, 1);
    assert!(in_a_test.err.contains("error: pass deferred/pattern: nothing is bound"), "{}", in_a_test.err);

    let for_a_user = demo(folder.path()).args(flags).env_remove("GROUNDUP_STRICT").output().unwrap();
    let messages = String::from_utf8_lossy(&for_a_user.stderr);
    assert!(for_a_user.status.success(), "{messages}");
    assert_eq!(messages.matches("warning: nothing is bound").count(), 3, "{messages}");
}
