use groundup_planet::{Probe, up_at};
use groundup_testing::data;

#[test]
#[ignore = "needs the real inputs; .ci/run"]
fn earths_heights_are_those_of_the_file() {
    for (file, tolerance) in [("elevation/earth.tif", 15.0), ("elevation/earth-small.png", 200.0)] {
        let mut demo = crate::start(&["--heightmap", &data(file), "--set", "detail=0"]);
        for (latitude, longitude, metres) in [(33.0, 88.0, 5181.0), (23.0, 10.0, 795.0), (0.0, -150.0, -3922.0)] {
            demo.parts().0.teleport(up_at(latitude, longitude), 2.0, [0.0, 0.0]);
            let probe = Probe::take(&mut demo).unwrap();
            assert!(
                (probe.ground - metres).abs() < tolerance && (probe.rendered_ground - probe.ground).abs() < 0.05,
                "{file}: {probe:?}"
            );
        }
    }
}

#[test]
#[ignore = "needs the real inputs; .ci/run"]
fn with_detail_the_camera_stands_on_the_drawn_himalaya_alps_and_andes() {
    let mut demo = crate::start(&["--heightmap", &data("elevation/earth.tif")]);
    for (latitude, longitude) in
        [(27.99, 86.93), (28.6, 83.9), (45.98, 7.66), (46.5, 8.0), (-32.65, -70.01), (61.1, 6.9), (-90.0, 0.0)]
    {
        demo.parts().0.teleport(up_at(latitude, longitude), 2.0, [0.0, 0.0]);
        let probe = Probe::take(&mut demo).unwrap();
        assert!((probe.rendered_ground - probe.ground).abs() < 0.05, "{latitude},{longitude}: {probe:?}");
    }
}

#[test]
#[ignore = "needs the real inputs; .ci/run"]
fn the_sun_the_moon_and_the_planets_are_where_the_almanac_has_them() {
    let table = std::fs::read_to_string(data("orbits/positions.csv")).unwrap();
    let rows: Vec<Vec<&str>> = table.lines().skip(1).map(|line| line.split(',').collect()).collect();
    assert!(rows.len() >= 36);
    for rows in rows.chunk_by(|a, b| a[0] == b[0]) {
        let words = format!("--body Earth --date {} --probe", rows[0][0]);
        let probe: serde_json::Value =
            serde_json::from_str(&crate::command_line::planet(".".as_ref(), &words).out).unwrap();
        for row in rows {
            let found = ["ra_deg", "dec_deg", "distance_km"].map(|key| probe["bodies"][row[1]][key].as_f64().unwrap());
            let wanted = [2, 3, 4].map(|column| row[column].parse::<f64>().unwrap());
            let degrees = up_at(found[1], found[0]).angle(&up_at(wanted[1], wanted[0])).to_degrees();
            println!("{} {}: {degrees:.4}°", row[0], row[1]);
            assert!(
                degrees < if row[1] == "moon" { 0.05 } else { 0.2 } && (found[2] / wanted[2] - 1.0).abs() < 0.005,
                "{row:?}: {found:?}"
            );
        }
    }
}
