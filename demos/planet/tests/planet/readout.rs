//! What a window says over the picture.

use groundup_common::app::{Demo, Frame, Input, Offscreen};
use groundup_common::math::DVec3;
use groundup_planet::Planet;

use crate::start;

fn values(demo: &mut Offscreen<Planet>) -> Vec<String> {
    let (planet, settings, _) = demo.parts();
    planet.readout(settings).into_iter().map(|(_, value)| value).collect()
}

#[test]
fn the_readout_gives_place_height_true_speed_and_date_and_can_be_switched_off() {
    let mut demo = start(&["--size=32x32", "--body=moon", "--at=-10.5,20.25,412e3", "--date=2024-04-08T18:17Z"]);
    let at_rest = "at rest (flies at 412 km/s)";
    assert_eq!(
        values(&mut demo),
        ["Moon", "10.500° S 20.250° E", "412 km above the ground", at_rest, "8 April 2024, 18:17:00 UTC", "real time"]
    );

    let mut input = Input::default();
    input.movement = 0.5 * DVec3::y();
    let mut frame = Frame::default();
    (frame.step, frame.input) = (1e-3, input);
    let (planet, settings, _) = demo.parts();
    planet.update(settings, &frame);
    assert_eq!(values(&mut demo)[3], "206 km/s");

    demo.form().assign("readout=off").unwrap();
    assert!(values(&mut demo).is_empty());
}

#[test]
fn a_flight_to_another_body_leaves_the_view() {
    let mut demo = start(&["--size=32x32", "--view=orbit"]);
    let (planet, settings, _) = demo.parts();
    assert!(!planet.has_left_view());
    planet.key('4', settings);
    assert!(planet.has_left_view());
    demo.go_to("orbit").unwrap();
    assert!(!demo.parts().0.has_left_view());
}

#[test]
fn names_are_drawn_at_the_size_at_which_the_picture_is_shown() {
    let mut demo = start(&["--body=sun", "--at=80,0,3e12", "--look=0,-90", "--set=labels=on"]);
    let (planet, settings, graph) = demo.parts();
    let mut frame = Frame::default();
    (frame.size, frame.shown_size) = ([40, 30], [160, 120]);
    planet.update(settings, &frame);
    assert_eq!(planet.frame(graph, settings, &frame).size(), [160, 120]);
}
