//! Once the listed programs are compiled, no frame waits for another. If these tests fail, mend the `programs.rs` of
//! the layer that they name.

use groundup_common::app::{Demo, Offscreen};
use groundup_planet::{Planet, up_at};

/// All the effects are on, at the least cost.
const SMALL: [&str; 4] = ["--size=32x18", "--set=block-texels=16", "--set=shadow-resolution=128", "--view=saturn"];

fn press(demo: &mut Offscreen<Planet>, key: char) {
    let (planet, settings, _) = demo.parts();
    planet.key(key, settings);
}

/// Looks at the coast from under the sea and from ever higher, at noon, at dusk and at midnight.
fn climb_through_a_day(demo: &mut Offscreen<Planet>) {
    const HEIGHTS_METRES: [f64; 8] = [-5.0, 2.0, 1e3, 5e3, 20e3, 100e3, 500e3, 5e6];
    for height in HEIGHTS_METRES {
        demo.parts().0.teleport(up_at(0.0, -120.0), height, [0.0, -20.0]);
        demo.rehearse(0.0).unwrap();
        for elevation in [60, -5, -60] {
            demo.form().assign(&format!("sun-elevation={elevation}")).unwrap();
            demo.rehearse(0.0).unwrap();
        }
    }
}

#[test]
fn no_program_is_compiled_in_flight() {
    let mut demo = Offscreen::<Planet>::start(&SMALL).unwrap();
    let compilation = demo.compile_ahead();
    // Post-processing is not listed, since the first frame has all of its programs.
    demo.rehearse(0.0).unwrap();
    let late_at_start = demo.parts().2.shaders().late_programs().to_vec();
    assert!(late_at_start.iter().all(|program| program.starts_with("post/")), "{late_at_start:?}");

    demo.go_to("tour").unwrap();
    for _ in 0..30 {
        demo.rehearse(2.0).unwrap();
    }
    for view in Planet::VIEWS {
        demo.go_to(view.name()).unwrap();
        demo.rehearse(0.0).unwrap();
    }
    // A change of view would undo the keys, so this is the last.
    demo.go_to("shore").unwrap();
    climb_through_a_day(&mut demo);
    for key in "tddno".chars() {
        press(&mut demo, key);
        demo.rehearse(0.0).unwrap();
    }
    climb_through_a_day(&mut demo);
    for key in "0123456789".chars().flat_map(|body| [body, 'f']) {
        press(&mut demo, key);
        for _ in 0..3 {
            demo.rehearse(2.1).unwrap();
        }
    }

    let shaders = demo.parts().2.shaders();
    assert_eq!(shaders.late_programs()[late_at_start.len()..], [""; 0], "these programs are not listed");
    assert_eq!(compilation.failed, 0, "a listed program does not compile");
    assert_eq!(shaders.beyond_minimums(), [""; 0]);
}
