use groundup_common::app::Offscreen;
use groundup_common::math::DVec3;
use groundup_planet::{Planet, RADIUS, up_at};

const MEADOW: [f64; 2] = [52.5544, 59.47944];

fn start(more: &[&str]) -> Offscreen<Planet> {
    crate::start(&[&["--size", "96x96", "--set", "forests=on", "--set", "block-texels=48"], more].concat())
}

fn roots(demo: &mut Offscreen<Planet>, [latitude, longitude]: [f64; 2], height: f64) -> Vec<DVec3> {
    demo.parts().0.teleport(up_at(latitude, longitude), height, [0.0, -90.0]);
    demo.pixels("depth").unwrap();
    let (planet, _, graph) = demo.parts();
    planet.tree_roots(graph)
}

#[test]
fn trees_stay_put_on_the_ground_and_out_of_the_water_and_off_cliffs() {
    let mut demo = start(&["--set", "fov=120", "--set", "block-texels=96"]);
    // The wooded shore of a steep fjord.
    let place = [55.76, 64.78];
    let (near, far) = (roots(&mut demo, place, 45.0), roots(&mut demo, place, 250.0));
    assert!(far.len() > 100);
    let world = demo.parts().0.world();
    for root in near.iter().filter(|root| (root.normalize() - up_at(place[0], place[1])).norm() < 40.0 / RADIUS) {
        // Trunks reach 0.9 m down, less in a small tree.
        assert!((root.norm() - RADIUS - world.ground(root.normalize())).abs() < 0.3);
        assert!(far.iter().any(|same| (same.normalize() - root.normalize()).norm() < 0.01 / RADIUS));
    }
    for up in far.iter().map(|root| root.normalize()) {
        let rise = |step: DVec3| {
            world.ground((up + step * 10.0 / RADIUS).normalize())
                - world.ground((up - step * 10.0 / RADIUS).normalize())
        };
        let east = DVec3::z().cross(&up).normalize();
        let slope = rise(east).hypot(rise(up.cross(&east))) / 20.0;
        assert!(world.ground(up) > 0.5 && slope < 1.2, "{} m, slope {slope}", world.ground(up));
    }
}

#[test]
fn an_impostor_has_the_outline_and_the_colour_of_its_mesh() {
    const DISTANCE: f64 = 60.0;
    let mut demo = start(&["--set", "fov=30", "--set", "wind=0"]);
    // The loneliest tree of the meadow, and of a broadleaf wood's edge.
    for place in [MEADOW, [46.0, 44.0]] {
        let all = roots(&mut demo, place, 400.0);
        let room =
            |root: &DVec3| all.iter().map(|other| (other - root).norm()).filter(|&gap| gap > 0.0).fold(1e3, f64::min);
        let root = *all.iter().max_by(|a, b| room(a).total_cmp(&room(b))).unwrap();
        let (up, east) = (root.normalize(), DVec3::z().cross(&root).normalize());
        for (heading, dip) in [(0.0, 12.0), (100.0, 25.0), (215.0, 45.0), (300.0, 75.0_f64)] {
            let ahead = up.cross(&east) * f64::to_radians(heading).cos() + east * f64::to_radians(heading).sin();
            let eye = root + up * (9.0 + DISTANCE * dip.to_radians().sin()) - ahead * DISTANCE * dip.to_radians().cos();
            let planet = demo.parts().0;
            let height = eye.norm() - RADIUS - planet.world().ground(eye.normalize());
            planet.teleport(eye.normalize(), height.max(2.0), [heading, -dip]);
            let [(mesh, mesh_color), (impostor, impostor_color)] =
                ["tree-mesh-range=200", "tree-mesh-range=0"].map(|setting| {
                    demo.form().assign(setting).unwrap();
                    // Of all surfaces, only trees have this roughness or carry a depth in its place.
                    let [normals, depth, light] = ["normals", "depth", "lit"].map(|name| demo.pixels(name).unwrap());
                    let is_tree =
                        |(normal, depth): (&[f32], &[f32])| normal[3] < 0.93 && normal[3] != 0.0 && depth[0] < 100.0;
                    let mask: Vec<bool> = normals.each().zip(depth.each()).map(is_tree).collect();
                    let covered = light.each().zip(&mask).filter(|(_, is_tree)| **is_tree);
                    let sum: DVec3 = covered.map(|(pixel, _)| DVec3::from_fn(|channel, _| pixel[channel].into())).sum();
                    let count = mask.iter().filter(|&&is_tree| is_tree).count() as f64;
                    (mask, sum / count)
                });
            let count = |both: fn(bool, bool) -> bool| {
                mesh.iter().zip(&impostor).filter(|(a, b)| both(**a, **b)).count() as f64
            };
            let (overlap, tint) =
                (count(|a, b| a && b) / count(|a, b| a || b), impostor_color.component_div(&mesh_color));
            // Against the sun, a few degrees between the view and the nearest picture change much.
            let tolerance = if heading == 100.0 { 0.25 } else { 0.1 };
            let matches = overlap > 0.75 && tint.iter().all(|ratio| (ratio - 1.0).abs() < tolerance);
            assert!(count(|a, _| a) > 100.0 && matches, "{place:?} {heading}: overlap {overlap}, colour {tint:?}");
        }
    }
}

#[test]
fn trees_cast_shadows_on_the_ground() {
    let mut demo =
        start(&["--view", "forest", "--look", "180,-60", "--set", "fov=100", "--set", "shadow-resolution=512"]);
    let [lit, shaded] = ["shadows=off", "shadows=on"].map(|setting| {
        demo.form().assign(setting).unwrap();
        demo.pixels("lit").unwrap()
    });
    let darkened = lit.each().zip(shaded.each()).filter(|(lit, shaded)| shaded[1] < 0.5 * lit[1]).count();
    assert!((300..9000).contains(&darkened), "{darkened}");
}
