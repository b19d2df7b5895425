//! What the first complete frame shows, and what the frames before it cost.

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
