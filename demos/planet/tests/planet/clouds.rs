use groundup_common::app::Offscreen;
use groundup_planet::{Planet, up_at};

fn start(more: &[&str]) -> Offscreen<Planet> {
    crate::start(&[&["--set", "clouds=on", "--set", "cloud-quality=medium"], more].concat())
}

/// The green of an image's middle pixel, or its opacity, from a place on a line across a plain.
fn probe(demo: &mut Offscreen<Planet>, step: u32, height: f64, look: [f64; 2], image: &str) -> f32 {
    demo.parts().0.teleport(up_at(46.0, 44.0 + 0.016 * f64::from(step)), height, look);
    let pixels = demo.pixels(image).unwrap();
    pixels.at(pixels.size()[0] / 2, pixels.size()[1] / 2)[if image == "cloud-rays" { 3 } else { 1 }]
}

#[test]
fn shadows_lie_under_their_clouds_along_the_sun_and_orbit_sees_the_same_clouds() {
    let mut demo = start(&[
        "--size",
        "63x63",
        "--at",
        "46,44,2",
        "--sun",
        "60,50",
        "--set",
        "fov=10",
        "--set",
        "shadows=on",
        "--set=cloud-cover=0.6",
        "--set",
        "shadow-resolution=128",
    ]);
    let mut along =
        |height, look, image| (0..16).map(|step| probe(&mut demo, step, height, look, image)).collect::<Vec<_>>();
    let [before_sun, overhead] = [[60.0, 50.0], [0.0, 90.0]].map(|look| along(150.0, look, "cloud-rays"));
    let [ground, from_orbit] =
        [(150.0, "lit"), (170e3, "hdr")].map(|(height, image)| along(height, [240.0, -90.0], image));
    let correlation = |a: &[f32], b: &[f32]| {
        let [a, b] = [a, b].map(nalgebra::DVector::from_column_slice).map(|values| values.add_scalar(-values.mean()));
        a.normalize().dot(&b.normalize())
    };
    let found =
        [correlation(&before_sun, &ground), correlation(&overhead, &ground), correlation(&overhead, &from_orbit)];
    assert!(found[0] < -0.7 && found[0] < found[1] - 0.3 && found[2] > 0.6, "{found:?} {before_sun:?} {ground:?}");
}

#[test]
fn the_ground_hides_the_clouds_behind_it() {
    for quality in ["cloud-quality=low", "cloud-quality=medium"] {
        let mut demo = start(&["--size", "64x36", "--view", "ground", "--set", "cloud-cover=1", "--set", quality]);
        let [depth, cloudy] = ["depth", "hdr"].map(|name| demo.pixels(name).unwrap());
        demo.form().assign("clouds=off").unwrap();
        let clear = demo.pixels("hdr").unwrap();
        let changed = |range: std::ops::Range<f32>| {
            let pixels =
                depth.each().zip(cloudy.each().zip(clear.each())).filter(|(depth, _)| range.contains(&depth[0]));
            let changes: Vec<_> =
                pixels.map(|(_, (cloudy, clear))| (cloudy[0] / clear[0] - 1.0).abs() > 0.01).collect();
            changes.iter().filter(|&&has| has).count() as f32 / changes.len() as f32
        };
        assert!(changed(0.1..1000.0) == 0.0 && changed(0.0..0.1) > 0.9, "{quality}");
    }
}

#[test]
fn the_weather_drifts_with_the_date_and_leaves_the_desert_clear() {
    // What clouds add to the picture from orbit, over a desert and over the storm track.
    let added = |place: &str, date: &str| {
        let mut demo = start(&["--size", "16x16", "--at", place, "--look", "0,-90", "--sun", "0,80", "--date", date]);
        let cloudy = demo.pixels("hdr").unwrap();
        demo.form().assign("clouds=off").unwrap();
        cloudy
            .each()
            .zip(demo.pixels("hdr").unwrap().each())
            .map(|(cloudy, clear)| cloudy[2] - clear[2])
            .collect::<Vec<_>>()
    };
    let [desert, storms, later] =
        [("27,20,8e5", "2025-01-01"), ("-50,20,2e6", "2025-01-01"), ("-50,20,2e6", "2025-01-03")]
            .map(|(place, date)| added(place, date));
    let mean = |values: &mut dyn Iterator<Item = f32>| values.sum::<f32>() / 256.0;
    let [desert, change] =
        [mean(&mut desert.into_iter()), mean(&mut storms.iter().zip(later).map(|(a, b)| (a - b).abs()))];
    let storms = mean(&mut storms.into_iter());
    assert!(desert < 0.1 * storms && change > 0.3 * storms, "{desert} {storms} {change}");
}
