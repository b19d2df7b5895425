//! Arriving at a place: what the first complete frame shows, and how a landing streams.

use groundup_common::app::{Demo, Input, Progress};

use crate::{EVERYTHING, start};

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

    demo.form().assign("block-budget=64").unwrap();
    while demo.parts().0.progress() != Progress::Idle {
        demo.steer(0.0, Input::default()).unwrap();
    }
    let settled = demo.shown().unwrap();
    let psnr = groundup_testing::psnr(ready.values(), settled.values());
    assert!(psnr > 40.0, "{psnr} dB");
}

#[test]
fn f_comes_down_from_orbit_within_the_budget_of_any_flight() {
    let mut demo = start(&["--view=orbit", "--size=16x9", "--set=water=off", "--set=block-budget=8"]);
    demo.shown().unwrap();
    let (planet, settings, _) = demo.parts();
    planet.key('f', settings);

    let mut heights = vec![f64::INFINITY];
    while heights[heights.len() - 1] > 2.001 {
        assert!(heights.len() < 60, "{heights:?}");
        let depth = demo.step(0.25, "depth").unwrap();
        assert!(depth.at(8, 0)[0] + depth.at(8, 8)[0] > 0.0, "no ground in sight: {heights:?}");
        let (planet, _, graph) = demo.parts();
        let (_, built) = planet.counters(graph).into_iter().find(|(name, _)| *name == "blocks_built").unwrap();
        assert!(built <= 3.0 * 8.0, "{built} blocks in one frame");
        let (_, at) = planet.changed_flags().into_iter().find(|(flag, _)| *flag == "at").unwrap();
        heights.push(at.unwrap().rsplit(',').next().unwrap().parse().unwrap());
    }
    assert!(heights.len() > 12 && heights.is_sorted_by(|higher, lower| higher > lower), "{heights:?}");
}
