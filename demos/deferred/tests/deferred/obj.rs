//! OBJ and MTL as exporters write them.

use std::io::Cursor;

use groundup_common::math::{DVec3, Vec2, Vec3, Vec4};
use groundup_common::orbit::Orbit;
use groundup_common::picture::Picture;
use groundup_deferred::GBuffer;
use groundup_deferred::model::Model;
use groundup_testing::{Lab, mutations};
use image::{ImageFormat, RgbaImage};

use crate::models::{TRIANGLE, area, assert_survives_damage, load, obj};

/// It faces +z, and its texture coordinates run from 0 at the bottom left to 1 at the top right.
const SQUARE: &str = "mtllib a.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n\
                      vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n";
const RED: [u8; 4] = [255, 0, 0, 255];
const GREEN: [u8; 4] = [0, 255, 0, 255];
const BLUE: [u8; 4] = [0, 0, 255, 255];
const WHITE: [u8; 4] = [255; 4];
const BLACK: [u8; 4] = [0, 0, 0, 255];

/// A picture whose quarters are, in reading order, these colours.
fn quarters(colors: [[u8; 4]; 4], format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    let image = RgbaImage::from_fn(16, 16, |x, y| colors[(x / 8 + y / 8 * 2) as usize].into());
    image.write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

fn ignored(model: &Model) -> String {
    model.ignored().collect::<Vec<_>>().join("; ")
}

/// The square, with a material of these statements.
fn square(statements: &str) -> Model {
    let png = |colors| quarters(colors, ImageFormat::Png);
    let library = format!("newmtl a\n{statements}\n");
    let files: [(&str, &[u8]); 7] = [
        ("a.obj", SQUARE.as_bytes()),
        ("a.mtl", library.as_bytes()),
        ("2 maps #1.png", &png([RED, GREEN, BLUE, WHITE])),
        ("art/maps/four.tga", &quarters([RED, GREEN, BLUE, WHITE], ImageFormat::Tga)),
        ("grey.png", &png([WHITE, BLACK, BLACK, WHITE])),
        ("alpha.png", &png([[255, 255, 255, 0], BLACK, BLACK, BLACK])),
        ("leaning.png", &png([[218, 128, 218, 255]; 4])),
    ];
    load(&files).unwrap()
}

/// Draws a model that faces +z, and evaluates `value` of the fragment `at` in each of these pixels of 32x32.
fn drawn(lab: &mut Lab, model: &Model, value: &str, pixels: &[Vec4]) -> Vec<Vec4> {
    let camera = Orbit::new(DVec3::zeros(), 2.4, [0.0, 0.0]).camera();
    let mut gbuffer = GBuffer::new(&mut lab.graph, &camera.view([32, 32], Vec2::zeros()), camera.position.cast());
    for mapped in model.upload_mapped(lab.graph.gpu()) {
        gbuffer.draw_mapped(&mut lab.graph, &mapped, false);
    }
    let body = format!("Fragment at = fragment_at(ivec2(x.xy)); return vec4({value}, 0);");
    lab.evaluate("deferred/gbuffer.glsl", &body, pixels, |pass| pass.with(&gbuffer))
}

#[test]
fn a_model_in_map_coordinates_keeps_its_shape() {
    let far = "v 431248.01 5412301.01 310\nv 431248.03 5412301.01 310\nv 431248.01 5412301.02 310\nf 1 2 3";
    let corners = obj(far).unwrap()[0].0.map(|corner| corner.vertex);
    let expected = [Vec3::new(-1.0, -0.5, 0.0), Vec3::new(1.0, -0.5, 0.0), Vec3::new(-1.0, 0.5, 0.0)];
    assert!(corners.iter().zip(expected).all(|(found, expected)| (found - expected).norm() < 1e-6), "{corners:?}");
}

#[test]
fn a_hash_may_be_part_of_a_name_or_start_a_comment() {
    let uses = ["Material #25", "Material #26 # why", "Tint #f00", "Tint #0f0", "plain #why", "Material #27"];
    let faces: String = uses.iter().map(|name| format!("usemtl {name}\nf 1 2 3#why\n")).collect();
    let text = format!("mtllib set #1.mtl # why\n{TRIANGLE}{faces}");
    let names = ["Material #25", "Material #26", "Tint #f00", "Tint #0f0", "plain # a remark"];
    let library: String = names.iter().zip(1..).map(|(name, at)| format!("newmtl {name}\nKd 0.{at} # why\n")).collect();
    let model = load(&[("a.obj", text.as_bytes()), ("set #1.mtl", library.as_bytes())]).unwrap();
    let greys: Vec<f32> = model.triangles().map(|(_, material)| material.albedo.x).collect();
    assert_eq!(greys, [0.1, 0.2, 0.3, 0.4, 0.5, 0.6]);
    assert_eq!(ignored(&model), "materials that no library defines, which are drawn grey (`Material #27`)");
}

#[test]
fn a_flaw_that_leaves_the_shape_known_costs_a_warning() {
    for (flawed, warning) in [
        ("vn -1.#IND00 -1.#IND00 -1.#IND00\nf 1//1 2//1 3//1", "normals that are missing"),
        ("vn 1 0 1.#QNAN\nvn 0 0 1\nf 1//1 2//2 3//2", "(from line 6)"),
        ("f 1//1 2//2 3//3", "normals that are missing"),
        ("vt nan 0\nf 1/1 2/0 3/9", "texture coordinates that are missing"),
        ("f 1 2 3\nf 1 2", "faces with fewer than three corners (from line 5)"),
        ("f 1 2 3\nl 1 2\nl 2 3", "lines (from line 5)"),
    ] {
        let model = load(&[("a.obj", format!("{TRIANGLE}{flawed}").as_bytes())]).unwrap();
        let normals: Vec<Vec3> = model.triangles().flat_map(|(corners, _)| corners.map(|at| at.normal)).collect();
        assert_eq!(normals, [Vec3::z(); 3], "{flawed}");
        assert!(model.ignored().count() == 1 && ignored(&model).contains(warning), "{}", ignored(&model));
    }
}

#[test]
fn a_polygon_that_is_not_planar_keeps_all_of_its_triangles() {
    // Seen along z, the first has a corner in line with its neighbours, and the second crosses itself.
    for (points, count) in
        [("2 1 0,1 1 0,1 2 0,0 2 0,0 1 0.3,0 0 0,1 0 0.3,2 0 0", 8), ("0 0 0,4 0 0,4 3 0,1 3 1,3 4 1,3 2 0,0 2 0", 7)]
    {
        let corners: String = (1..=count).map(|corner| format!(" {corner}")).collect();
        let triangles = obj(&format!("v {}\nf{corners}", points.replace(',', "\nv "))).unwrap();
        assert_eq!(triangles.len(), count - 2, "{points}");
        assert!(triangles.iter().map(|(corners, _)| area(*corners).z).sum::<f32>() > 0.0);
    }
}

#[test]
fn smoothing_groups_decide_the_normals_that_are_made() {
    let normal_on_edge = |first: &str, second: &str| {
        obj(&format!("{TRIANGLE}v 0 0 2\ns {first}\nf 1 2 3\ns {second}\nf 1 4 2")).unwrap()[0].0[0].normal
    };
    assert_eq!(normal_on_edge("1", "1"), Vec3::new(0.0, 1.0, 1.0).normalize());
    assert_eq!([normal_on_edge("1", "2"), normal_on_edge("off", "off")], [Vec3::z(); 2]);
}

#[test]
fn texture_options_and_opacity_maps_reach_the_g_buffer() {
    let mut lab = Lab::default();
    let pixels = [[9.0, 22.0], [22.0, 22.0], [9.0, 9.0], [22.0, 9.0]].map(|[x, y]| Vec4::new(x, y, 0.0, 0.0));
    for (statements, expected) in [
        ("map_Kd -blendu off -texres 512 -boost 1 -bm 2 2 maps #1.png # why", [RED, GREEN, BLUE, WHITE]),
        ("map_Kd C:\\Users\\me\\ART\\Maps\\Four.TGA", [RED, GREEN, BLUE, WHITE]),
        ("map_Kd -o 0.5 0 0 2 maps #1.png", [GREEN, RED, WHITE, BLUE]),
        ("map_Kd -s 0.4 0.4 1 -o 0.55 0.05 0 2 maps #1.png", [WHITE; 4]),
        ("map_Kd -o -1 1 0 -clamp on 2 maps #1.png", [RED; 4]),
        ("map_Kd -mm 0 0 2 maps #1.png", [BLACK; 4]),
        ("map_Kd 2 maps #1.png\nmap_d grey.png", [RED, BLACK, BLACK, WHITE]),
        ("map_Kd 2 maps #1.png\nd 0\nmap_d alpha.png", [BLACK, GREEN, BLUE, WHITE]),
    ] {
        let model = square(statements);
        let found = drawn(&mut lab, &model, "at.albedo", &pixels);
        let is_close = |(found, expected): (&Vec4, [u8; 4])| {
            (0..3).all(|channel| (found[channel] - f32::from(expected[channel]) / 255.0).abs() < 0.05)
        };
        assert!(found.iter().zip(expected).all(is_close), "{statements}: {found:?}");
        assert_eq!(ignored(&model), "");
    }
}

#[test]
fn d_and_tr_set_the_share_of_pixels_covered_and_a_normal_map_tilts_the_normal() {
    let mut lab = Lab::default();
    let pixels: Vec<Vec4> =
        (0..256).map(|at| Vec4::new((8 + at % 16) as f32, (8 + at / 16) as f32, 0.0, 0.0)).collect();
    for (statements, share) in [("d 0.25", 0.25), ("Tr 0.25", 0.75), ("d 1\nTr 1", 1.0), ("Tr 1", 1.0)] {
        let found = drawn(&mut lab, &square(&format!("Kd 1 1 1\n{statements}")), "at.albedo", &pixels);
        assert!((found.iter().sum::<Vec4>().x / 256.0 - share).abs() < 0.05, "{statements}");
    }
    for (statements, slope) in
        [("norm leaning.png", 1.0), ("map_Bump -bm 0.5 leaning.png", 0.5), ("bump grey.png", 0.0)]
    {
        let normal = drawn(&mut lab, &square(statements), "at.normal", &pixels[..1])[0];
        assert!((normal.x / normal.z - slope).abs() < 0.05, "{statements}: {normal:?}");
    }
}

#[test]
fn what_a_material_has_that_is_not_drawn_is_named() {
    for (statements, feature) in [
        ("bump grey.png", "bump maps that hold heights"),
        ("map_Ks grey.png", "`map_ks`"),
        ("map_Kd -t 1 1 1 grey.png", "the texture option `-t`"),
        ("map_Kd alpha.png", "the alpha of a `map_Kd` that has no `map_d`"),
        ("Ks 1 0.5 0", "the colour of highlights (`Ks`)"),
        ("Kd spectral ident.rfl", "a material's `kd` (`spectral` is not a number)"),
        ("Ka 1 1 1\nKs 0.5 0.5 0.5\nKe 1 0 0\nNi 1.45\nillum 2\nmap_Ka grey.png\nmap_Kd grey.png", ""),
    ] {
        assert_eq!(ignored(&square(statements)), feature);
    }
}

#[test]
fn pictures_read_the_same_in_every_format_and_survive_damage() {
    for format in [ImageFormat::Png, ImageFormat::Bmp, ImageFormat::Tga, ImageFormat::WebP] {
        let bytes = quarters([RED, GREEN, BLUE, WHITE], format);
        let picture = Picture::decode(&bytes).unwrap();
        assert_eq!([0, 15, 240, 255].map(|at| picture.texels()[at]), [RED, GREEN, BLUE, WHITE], "{format:?}");
        assert!(mutations(&bytes).take(200).filter(|damaged| Picture::decode(damaged).is_err()).count() > 0);
    }
}

#[test]
fn a_damaged_obj_or_mtl_loads_or_is_refused() {
    let text =
        format!("{TRIANGLE}v 1 1 0.1 1 0 0\nv 2 2 0\nvt 0 1\nvn 0 0 1\ns 1\nf 2/1/1 5//1 -2/1 3 1\ns off\nf 1 2 3");
    assert_survives_damage("a.obj", text.as_bytes());
    let picture = quarters([RED; 4], ImageFormat::Png);
    for library in mutations(b"newmtl a\nKd 1 0 0\nd 0.5\nPr 0.3\nmap_d -s 2 2 -mm 0 1 -clamp on a.png # b").take(500) {
        let model = load(&[("a.obj", SQUARE.as_bytes()), ("a.mtl", &library), ("a.png", &picture)]).unwrap();
        assert!(model.triangles().all(|(_, material)| (material.albedo.sum() + material.shininess).is_finite()));
    }
}
