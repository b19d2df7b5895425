//! The deprecated names still do what the present ones do.

use std::collections::BTreeSet;

use groundup_common::gl::{Format, Texture};
use groundup_common::graph::Graph;
use groundup_common::math::{DVec3, Vec2, Vec4};
use groundup_common::orbit::Orbit;
use groundup_common::pixels::Pixels;
use groundup_terrain::heights::Fractal;
use groundup_terrain::surface::{Grid, Ground, Scene};
use groundup_terrain::{Daylight, Map, detail, heights, normals, shadows, surface, water};
use groundup_testing::{Lab, psnr, validate_shaders};

/// Runs passes 1 to 3 for a small landscape with lakes, and hands the result to `use_ground`.
fn with_landscape<T>(use_ground: impl FnOnce(&mut Lab, &Ground, &Scene) -> T) -> T {
    let camera = Orbit::new(DVec3::zeros(), 1000.0, [0.0, -0.8]).camera();
    let scene = Scene {
        map: Map { extent: Vec2::repeat(1000.0), lowest: -20.0, highest: 90.0, sea_level: 20.0, exaggeration: 1.0 },
        daylight: Daylight::new(1.0, 0.5, 0.01, 0.0),
        view: camera.view([32, 32], Vec2::zeros()),
        eye: camera.position.cast(),
    };
    let fractal = Fractal {
        resolution: 32,
        octaves: 3,
        frequency: 3.0,
        gain: 0.5,
        ridges: 0.0,
        warp: 0.0,
        erosion: 0.0,
        height: 100.0,
        seed: 1,
    };
    let mut lab = Lab::default();
    let heights = heights::from_noise(&mut lab.graph, &fractal, Vec2::zeros());
    let normals = normals::from_heights(&mut lab.graph, &scene.map, &heights);
    let shadows = shadows::from_heights(&mut lab.graph, &scene.map, &heights, &scene.daylight, 32);
    let ground = Ground {
        heights: &heights,
        normals: &normals,
        shadows: &shadows,
        drape: None,
        snow_line: 80.0,
        scroll: Vec2::zeros(),
    };
    use_ground(&mut lab, &ground, &scene)
}

/// The picture of that landscape that `draw` makes.
fn picture(draw: impl FnOnce(&mut Graph, &Grid, &Ground, &Scene) -> Texture) -> Pixels {
    picture_with(&[], draw)
}

/// The same for a user who has these shaders, each a path and a text.
fn picture_with(shaders: &[(&str, &str)], draw: impl FnOnce(&mut Graph, &Grid, &Ground, &Scene) -> Texture) -> Pixels {
    with_landscape(|lab, ground, scene| {
        for (path, text) in shaders {
            lab.save(path, text);
        }
        let grid = Grid::new(lab.graph.gpu(), 16);
        let color = draw(&mut lab.graph, &grid, ground, scene);
        lab.graph.execute(&[&color]).unwrap();
        lab.graph.download(&color)
    })
}

#[test]
#[allow(deprecated)]
fn surface_draw_is_the_detail_the_ground_and_the_water() {
    let old = picture(|graph, grid, ground, scene| surface::draw(graph, grid, ground, scene, false).0);
    let new = picture(|graph, grid, ground, scene| {
        let detail = detail::paint(graph, detail::RESOLUTION);
        let targets = surface::render(graph, grid, ground, &detail, scene, false);
        water::draw(graph, &targets, ground, scene, false);
        targets.color
    });
    assert!(old == new && new.at(16, 16)[1] > 0.0);
}

#[test]
fn a_users_shader_may_call_corner_slope() {
    let body = "return vec4(corner_slope(3u), 0);";
    let found = Lab::default().evaluate("terrain/perlin.glsl", body, &[Vec4::zeros()], |pass| pass);
    assert_eq!(found, [Vec4::new(-1.0, -1.0, 0.0, 0.0)]);
}

#[test]
fn a_users_shader_may_call_ground_color() {
    let body = "vec3 up = vec3(0, 1, 0);
        vec3 old = ground_color(vec2(0.5), vec4(up, 0.3), x, up);
        vec3 new = shade_ground_on_map(vec2(0.5), GroundShape(up, 0.3), GroundDetail(x.xy, x.zw), up);
        return vec4(old - new, new.g);";
    let found = with_landscape(|lab, ground, scene| {
        let detail = Vec4::new(0.1, 0.2, 0.3, 0.4);
        lab.evaluate("terrain/ground.glsl", body, &[detail], |pass| pass.with(ground).with(scene))[0]
    });
    assert!(found.xyz().amax() < 1e-6 && found.w > 0.0, "{found}");
}

#[test]
#[ignore = "needs glslang; ./run tests"]
fn the_ground_may_be_included_in_any_stage() {
    let call = "ground_color(vec2(0), vec4(0, 1, 0, 0), vec4(0), vec3(0, 1, 0))";
    let shaders = with_landscape(|lab, ground, scene| {
        let include = "#include \"terrain/ground.glsl\"\n";
        lab.save("mine.vert", &format!("{include}void main() {{ gl_Position = vec4({call}, 1); }}"));
        for drape in [None, Some(ground.normals)] {
            let ground = Ground { drape, ..*ground };
            let target = lab.graph.image("target", Format::R32F, [1, 1]);
            let pass = lab.graph.raster("mine.vert", "lib/nothing.frag");
            pass.with(&ground).with(scene).target(&target).draw(0..3);
            lab.graph.execute(&[&target]).unwrap();
            let body = format!("return vec4({call}, 1);");
            lab.evaluate("terrain/ground.glsl", &body, &[Vec4::zeros()], |pass| pass.with(&ground).with(scene));
        }
        let mine = lab.graph.shaders().sources().filter(|(_, text)| text.contains(call));
        mine.map(|(path, text)| (path.to_owned(), text.to_owned())).collect::<BTreeSet<_>>()
    });
    assert_eq!(shaders.len(), 4);
    validate_shaders(&shaders, &[]);
}

/// The ground without its water.
fn dry_surface(graph: &mut Graph, grid: &Grid, ground: &Ground, scene: &Scene) -> Texture {
    let detail = detail::paint(graph, 32);
    surface::render(graph, grid, ground, &detail, scene, false).color
}

#[test]
fn a_users_surface_frag_is_drawn_with_the_outputs_of_surface_vert() {
    let text = "in vec2 uv; in float height; in float is_side; out vec4 color;
        void main() { color = vec4(uv, height, is_side); }";
    let found = picture_with(&[("terrain/surface.frag", text)], dry_surface);
    let middle = found.at(16, 16);
    assert!((middle[0] - 0.5).abs() < 0.1 && (middle[1] - 0.5).abs() < 0.1, "{middle:?}");
    assert!((19.0..90.0).contains(&middle[2]) && middle[3] == 0.0, "{middle:?}");
}

#[test]
fn the_former_surface_shaders_draw_the_same_ground() {
    let text = "#include \"compat/terrain/surface.vert\"";
    let former = picture_with(&[("terrain/surface.vert", text)], dry_surface);
    let decibels = psnr(former.values(), picture(dry_surface).values());
    assert!(decibels > 35.0, "{decibels} dB");
}
