use std::time::{Duration, Instant};

use groundup_common::block;
use groundup_common::gl::{Block, Buffer, Format};
use groundup_common::math::Vec3;
use groundup_common::shader::ProgramList;
use groundup_testing::Lab;

/// Renders until the pixel and the errors are as expected.
fn wait_for(lab: &mut Lab, value: f32, error: &str) {
    let start = Instant::now();
    loop {
        let target = lab.graph.image("target", Format::R32F, [1, 1]);
        lab.graph.fullscreen("main.frag").cached().write(&target);
        lab.graph.execute(&[&target]).unwrap();
        let (shown, errors) = (lab.graph.download(&target).values()[0], lab.graph.shaders().errors().join("\n"));
        if shown == value && errors.starts_with(error) && errors.is_empty() == error.is_empty() {
            return;
        }
        assert!(start.elapsed() < Duration::from_secs(30), "the pixel is {shown}, and the errors are: {errors}");
        std::thread::sleep(Duration::from_millis(10));
    }
}

#[test]
fn reload_follows_includes_and_renames_and_keeps_the_last_good_program() {
    let mut lab = Lab::default();
    lab.save("main.frag", "#include \"outer.glsl\"\nout float value;\nvoid main() { value = LEVEL; }");
    lab.save("outer.glsl", "// A comment.\n#include \"inner.glsl\"");
    lab.save("inner.glsl", "const float LEVEL = 1.0;");
    wait_for(&mut lab, 1.0, "");
    lab.save("inner.glsl", "\u{feff}const float LEVEL = 2.0;\r\n");
    wait_for(&mut lab, 2.0, "");
    lab.save("inner.glsl", "\n\nconst float LEVEL = nonsense;");
    wait_for(&mut lab, 2.0, "inner.glsl:3: ");
    lab.save("inner.glsl", "#include \"later.glsl\"");
    wait_for(&mut lab, 2.0, "main.frag:1: outer.glsl:2: inner.glsl:1: there is no shader later.glsl");
    lab.save("later.glsl", "const float LEVEL = 3.0;");
    wait_for(&mut lab, 3.0, "");
}

fn bind_to<T: Block>(declaration: &str, statement: &str) -> Result<(), String> {
    let mut lab = Lab::default();
    lab.save("test.comp", &format!("layout(local_size_x = 1) in; {declaration} void main() {{ {statement}; }}"));
    let buffer = Buffer::<T>::with_length(lab.graph.gpu(), "blades", 2);
    lab.graph.compute("test.comp").write_buffer("Blades", &buffer).dispatch([1, 1]);
    lab.graph.execute(&[]).map_err(|error| format!("{error:#}"))
}

#[test]
fn the_vec3_trap_is_an_error_that_names_the_field() {
    block! {
        struct Packed {
            position: Vec3,
            color: Vec3,
        }
    }
    block! {
        struct Short {
            position: Vec3,
            height: f32,
            color: Vec3,
        }
    }
    block! {
        struct Right {
            position: Vec3,
            height: f32,
            color: Vec3,
            width: f32,
        }
    }
    let blades = "struct Blade { vec3 position; vec3 color; }; layout(std430) buffer Blades { Blade blades[]; };";
    let copy = "blades[0].color = blades[1].position";
    assert!(
        bind_to::<Packed>(blades, copy)
            .unwrap_err()
            .contains("`Packed.color` starts at byte 16 in GLSL but at byte 12")
    );
    assert!(bind_to::<Short>(blades, copy).unwrap_err().contains("every 32 bytes in GLSL, but a `Short` is 28"));
    assert_eq!(bind_to::<Right>(blades, copy), Ok(()));
    let bare = bind_to::<Vec3>("layout(std430) buffer Blades { vec3 positions[]; };", "positions[0] = positions[1]");
    assert!(bare.unwrap_err().contains("`positions[0]` recurs every 16 bytes"));
    let retyped = bind_to::<Right>("layout(std430) buffer Blades { ivec3 position; };", "position.x = 1");
    assert!(retyped.unwrap_err().contains("`Right.position` is 1 × ivec3 in GLSL but 1 × vec3 in Rust"));
}

/// The value that `main.frag` writes with these defines.
fn value_with(lab: &mut Lab, level: i32, bonus: i32) -> f32 {
    let target = lab.graph.image("target", Format::R32F, [1, 1]);
    lab.graph.fullscreen("main.frag").define("LEVEL", level).define("BONUS", bonus).write(&target);
    lab.graph.execute(&[&target]).unwrap();
    lab.graph.download(&target).values()[0]
}

#[test]
fn a_define_makes_another_program_only_once_the_shader_reads_it() {
    let mut lab = Lab::default();
    lab.save("main.frag", "out float value; // No BONUS yet.\nvoid main() { value = LEVEL; }");
    assert_eq!([(1, 10), (1, 20), (2, 10)].map(|(level, bonus)| value_with(&mut lab, level, bonus)), [1.0, 1.0, 2.0]);
    assert_eq!(lab.graph.shaders().late_programs(), ["main.frag LEVEL=1", "main.frag LEVEL=2"]);

    lab.save("main.frag", "out float value;\nvoid main() { value = LEVEL + BONUS; }");
    let start = Instant::now();
    while value_with(&mut lab, 1, 10) != 11.0 {
        assert!(start.elapsed() < Duration::from_secs(30), "the edit was not taken up");
    }
    assert_eq!(value_with(&mut lab, 1, 20), 21.0);
}

#[test]
fn no_pass_waits_for_a_program_that_was_compiled_ahead_in_slices() {
    let mut lab = Lab::default();
    lab.save("main.frag", "out float value;\nvoid main() { value = LEVEL; }");
    lab.save("broken.comp", "nonsense");
    let name_programs = |list: &mut ProgramList| {
        list.define("LEVEL", 1..=3).define("BONUS", [10, 20]).fullscreen("main.frag");
        list.compute("broken.comp");
    };
    let mut compilation = lab.graph.compile_ahead(Duration::ZERO, name_programs);
    assert!(compilation.ready <= 1);
    while !compilation.is_done() {
        compilation = lab.graph.compile_ahead(Duration::ZERO, name_programs);
    }
    assert_eq!((compilation.total, compilation.failed), (4, 1));
    assert_eq!(value_with(&mut lab, 3, 30), 3.0);
    assert!(lab.graph.shaders().late_programs().is_empty() && lab.graph.shaders().errors().is_empty());
}

#[test]
fn an_edit_starts_compiling_ahead_again() {
    let mut lab = Lab::default();
    let compile_ahead = |lab: &mut Lab| {
        let name_programs = |list: &mut ProgramList| {
            list.define("LEVEL", 1..=2).fullscreen("main.frag");
        };
        while !lab.graph.compile_ahead(Duration::MAX, name_programs).is_done() {}
    };
    lab.save("main.frag", "out float value;\nvoid main() { value = LEVEL; }");
    compile_ahead(&mut lab);
    assert_eq!(value_with(&mut lab, 1, 0), 1.0);

    lab.save("main.frag", "out float value;\nvoid main() { value = -LEVEL; }");
    let start = Instant::now();
    while value_with(&mut lab, 1, 0) != -1.0 {
        assert!(start.elapsed() < Duration::from_secs(30), "the edit was not taken up");
    }
    compile_ahead(&mut lab);
    assert_eq!(value_with(&mut lab, 2, 0), -2.0);
    assert!(lab.graph.shaders().late_programs().is_empty());
}
