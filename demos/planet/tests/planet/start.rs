//! Arriving at a place: what the first complete frame shows, and how a landing streams.

use groundup_common::app::{Demo, Frame, Input, Offscreen, Progress};
use groundup_common::pixels::Pixels;
use groundup_planet::{Planet, up_at};

use crate::{EVERYTHING, start};

/// The side of a valley in high mountains, where ridge behind ridge hides much of the ground.
const VALLEY: [&str; 2] = ["--at=53.12,59.71,2", "--look=40,5"];

/// The present value of one of the planet's flags.
fn flag(demo: &mut Offscreen<Planet>, name: &str) -> String {
    demo.parts().0.changed_flags().into_iter().find(|(flag, _)| *flag == name).unwrap().1.unwrap()
}

fn numbers<const COUNT: usize>(text: &str) -> [f64; COUNT] {
    text.split(',').map(|number| number.parse().unwrap()).collect::<Vec<_>>().try_into().unwrap()
}

/// The camera's latitude, longitude and height.
fn place(demo: &mut Offscreen<Planet>) -> [f64; 3] {
    numbers(&flag(demo, "at"))
}

/// Builds all that is still missing, and returns the picture's PSNR against `earlier`, in decibels.
fn psnr_once_settled(demo: &mut Offscreen<Planet>, earlier: &Pixels) -> f64 {
    demo.form().assign("block-budget=64").unwrap();
    while demo.parts().0.progress() != Progress::Idle {
        demo.steer(0.0, Input::default()).unwrap();
    }
    groundup_testing::psnr(earlier.values(), demo.shown().unwrap().values())
}

#[test]
fn the_frame_that_counts_as_ready_looks_like_the_settled_one() {
    let mut demo = start(&[&EVERYTHING[..], &["--view=meadow", "--set=grass=on", "--size=96x54"]].concat());
    // Without anti-aliasing, this is the one frame that `ready_ms` waits for.
    let ready = demo.shown().unwrap();
    assert_eq!(demo.parts().0.progress(), Progress::Prefetching);
    let passes = demo.parts().2.passes_run().join(" ");
    for part in ["planet/ground", "cascades", "vegetation", "grass", "clouds"] {
        assert!(passes.contains(part), "{part} is not among {passes}");
    }

    let psnr = psnr_once_settled(&mut demo, &ready);
    assert!(psnr > 40.0, "{psnr} dB");
}

#[test]
fn in_a_valley_only_hidden_ground_waits_for_its_textures() {
    let mut demo = start(&[&VALLEY[..], &["--size=160x90"]].concat());
    let ready = demo.shown().unwrap();
    assert_eq!(demo.parts().0.progress(), Progress::Prefetching);
    let psnr = psnr_once_settled(&mut demo, &ready);
    assert!(psnr > 44.0, "{psnr} dB");
}

#[test]
fn hidden_ground_stops_waiting_when_the_camera_takes_off() {
    let mut demo = start(&[&VALLEY[..], &["--size=16x9", "--set=block-budget=1"]].concat());
    demo.shown().unwrap();
    let mut progress_at = |height: f64| {
        let [latitude, longitude, _] = place(&mut demo);
        let look = numbers(VALLEY[1].trim_start_matches("--look="));
        demo.parts().0.teleport(up_at(latitude, longitude), height, look);
        demo.step(0.0, "depth").unwrap();
        demo.parts().0.progress()
    };
    assert_eq!(progress_at(2.0), Progress::Prefetching);
    assert_eq!(progress_at(6.0), Progress::Refining);
}

#[test]
fn without_a_window_f_lands_at_once() {
    let mut demo = start(&["--view=orbit", "--size=16x9"]);
    let (planet, settings, _) = demo.parts();
    planet.key('f', settings);
    let landed = place(&mut demo);
    assert!(landed[2] < 2.001, "{landed:?}");

    // The sun is placed in the sky of the new place, and stays there.
    demo.form().assign("sun-elevation=20").unwrap();
    demo.steer(0.0, Input::default()).unwrap();
    assert_eq!(place(&mut demo), landed);
    let [_, elevation] = numbers(&flag(&mut demo, "sun"));
    assert!((elevation - 20.0).abs() < 0.01, "{elevation}°");
}

#[test]
fn f_comes_down_from_orbit_within_the_budget_of_any_flight() {
    let mut demo = start(&["--view=orbit", "--size=16x9", "--set=water=off", "--set=block-budget=8"]);
    demo.shown().unwrap();
    let (planet, settings, _) = demo.parts();
    let mut in_window = Frame::default();
    in_window.live = true;
    planet.update(settings, &in_window);
    planet.key('f', settings);

    let mut heights = vec![f64::INFINITY];
    while heights[heights.len() - 1] > 2.001 {
        assert!(heights.len() < 60, "{heights:?}");
        let depth = demo.step(0.25, "depth").unwrap();
        assert!(depth.at(8, 0)[0] + depth.at(8, 8)[0] > 0.0, "no ground in sight: {heights:?}");
        let (planet, _, graph) = demo.parts();
        let (_, built) = planet.counters(graph).into_iter().find(|(name, _)| *name == "blocks_built").unwrap();
        assert!(built <= 3.0 * 8.0, "{built} blocks in one frame");
        heights.push(place(&mut demo)[2]);
    }
    assert!(heights.len() > 12 && heights.is_sorted_by(|higher, lower| higher > lower), "{heights:?}");
}
