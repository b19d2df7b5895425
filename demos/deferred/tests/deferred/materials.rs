//! glTF's materials, from the file to the G-buffer and to the picture.

use std::f32::consts::FRAC_PI_2;
use std::path::{Path, PathBuf};
use std::process::Command;

use groundup_common::gl::Format;
use groundup_common::math::{DVec3, Vec2, Vec3, Vec4};
use groundup_common::orbit::Orbit;
use groundup_deferred::GBuffer;
use groundup_deferred::model::Model;
use groundup_testing::{Lab, run};
use image::{Rgba, RgbaImage};
use serde_json::{Value, json};
use tempfile::TempDir;

const RED: Vec3 = Vec3::new(1.0, 0.0, 0.0);
const GREEN: Vec3 = Vec3::new(0.0, 1.0, 0.0);
const BLUE: Vec3 = Vec3::new(0.0, 0.0, 1.0);
const WHITE: Vec3 = Vec3::new(1.0, 1.0, 1.0);
/// The quarters of `colors.png`, in reading order.
const COLORS: [Vec3; 4] = [RED, GREEN, BLUE, WHITE];
/// The middles of the square's quarters, in the same order, in a picture of 64×64.
const QUARTERS: [[u32; 2]; 4] = [[18, 45], [45, 45], [18, 18], [45, 18]];
/// The slope of the faces of the pyramid in `pyramid.png`, along x and along y.
const SLOPE: f32 = 0.25;

/// A folder with the pictures and the buffer that [`square`] refers to.
fn folder() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let save = |name: &str, side: u32, quarters: [Vec4; 4]| {
        let texel = |x, y| quarters[(2 * x / side + 2 * (2 * y / side)) as usize];
        let picture =
            RgbaImage::from_fn(side, side, |x, y| Rgba(texel(x, y).map(|c| (255.0 * c).round() as u8).into()));
        picture.save(folder.path().join(name)).unwrap();
    };
    save("colors.png", 16, COLORS.map(|color| color.push(1.0)));
    save("colors.webp", 16, COLORS.map(|color| color.push(1.0)));
    save("tiny.png", 2, COLORS.map(|color| color.push(1.0)));
    save("alphas.png", 16, [0.2, 0.4, 0.6, 0.8].map(|alpha| WHITE.push(alpha)));
    let outwards = [[-1.0, 1.0], [1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]];
    let normals = outwards.map(|[right, up]| Vec3::new(SLOPE * right, SLOPE * up, 1.0).normalize());
    save("pyramid.png", 16, normals.map(|normal| (normal.add_scalar(1.0) / 2.0).push(1.0)));

    let attributes: [&[f32]; 6] = [
        &[-1.0, -1.0, 0.0, 1.0, -1.0, 0.0, -1.0, 1.0, 0.0, 1.0, 1.0, 0.0],
        &[0.0, 1.0, 1.0, 1.0, 0.0, 0.0, 1.0, 0.0],
        &[1.0, 1.0, 0.0, 1.0, 1.0, 0.0, 0.0, 0.0], // u runs to the left
        &[0.0, 0.0, 1.0].repeat(4),
        &[1.0, 0.0, 0.0, 1.0].repeat(4),
        &[1.0, 1.0, 1.0, 0.5].repeat(4),
    ];
    let buffer: Vec<u8> = attributes.concat().into_iter().flat_map(f32::to_le_bytes).collect();
    std::fs::write(folder.path().join("a.bin"), buffer).unwrap();
    folder
}

/// A square that faces +z, with this material and one texture. Accessors 3 to 5 are not used yet.
fn square(image: &str, material: Value) -> Value {
    let shapes = [(0, "VEC3"), (48, "VEC2"), (80, "VEC2"), (112, "VEC3"), (160, "VEC4"), (224, "VEC4")];
    let mut accessors = shapes.map(|(offset, shape)| {
        json!({
            "bufferView": 0, "byteOffset": offset, "componentType": 5126, "count": 4, "type": shape,
        })
    });
    accessors[0]["min"] = json!([-1, -1, 0]);
    accessors[0]["max"] = json!([1, 1, 0]);
    let attributes = json!({"POSITION": 0, "TEXCOORD_0": 1, "TEXCOORD_1": 2});
    json!({
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": [0]}],
        "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": attributes, "material": 0, "mode": 5}]}],
        "materials": [material],
        "textures": [{"source": 0, "sampler": 0}],
        "samplers": [{}],
        "images": [{"uri": image}],
        "accessors": accessors,
        "bufferViews": [{"buffer": 0, "byteLength": 288}],
        "buffers": [{"byteLength": 288, "uri": "a.bin"}],
    })
}

fn attributes(document: &mut Value) -> &mut Value {
    &mut document["meshes"][0]["primitives"][0]["attributes"]
}

fn base_color(texture: Value) -> Value {
    json!({"pbrMetallicRoughness": {"baseColorTexture": texture}})
}

fn transformed(transform: Value) -> Value {
    json!({"index": 0, "extensions": {"KHR_texture_transform": transform}})
}

fn blended(alpha: f32) -> Value {
    json!({"alphaMode": "BLEND", "pbrMetallicRoughness": {"baseColorFactor": [1, 1, 1, alpha], "metallicFactor": 0}})
}

/// Draws documents, and reads the G-buffer.
struct Bench {
    lab: Lab,
    folder: TempDir,
}

impl Bench {
    fn new() -> Self {
        Self { lab: Lab::default(), folder: folder() }
    }

    fn draw(&mut self, path: &Path) -> GBuffer {
        let graph = &mut self.lab.graph;
        let camera = Orbit::new(DVec3::zeros(), 2.4, [0.0, 0.0]).camera();
        let mut gbuffer = GBuffer::new(graph, &camera.view([64, 64], Vec2::zeros()), camera.position.cast());
        for mapped in Model::load(path).unwrap().upload_mapped(graph.gpu()) {
            gbuffer.draw_mapped(graph, &mapped, false);
        }
        gbuffer
    }

    /// A `vec3` that is worked out from the `Fragment at` each of `pixels`.
    fn read(&mut self, path: &Path, expression: &str, pixels: &[[u32; 2]]) -> Vec<Vec3> {
        let gbuffer = self.draw(path);
        let body = format!("Fragment at = fragment_at(ivec2(x.xy)); return vec4({expression}, 0);");
        let pixels: Vec<Vec4> = pixels.iter().map(|&[x, y]| Vec4::new(x as f32, y as f32, 0.0, 0.0)).collect();
        let found = self.lab.evaluate("deferred/gbuffer.glsl", &body, &pixels, |pass| pass.with(&gbuffer));
        found.iter().map(|value| value.xyz()).collect()
    }

    #[track_caller]
    fn assert_quarters(&mut self, document: &Value, expression: &str, expected: &[Vec3]) {
        let found = self.read(&save(&self.folder, document), expression, &QUARTERS);
        assert_close(&found, expected);
    }

    /// The share of the middle of the square that is drawn.
    fn coverage(&mut self, document: &Value) -> f32 {
        let pixels: Vec<[u32; 2]> = middle().collect();
        let covered = self.read(&save(&self.folder, document), "vec3(at.z > 0.0)", &pixels);
        covered.iter().sum::<Vec3>().x / pixels.len() as f32
    }
}

/// Pixels that are well inside the square.
fn middle() -> impl Iterator<Item = [u32; 2]> {
    (12..52).flat_map(|x| (12..52).map(move |y| [x, y]))
}

fn save(folder: &TempDir, document: &Value) -> PathBuf {
    let path = folder.path().join("a.gltf");
    std::fs::write(&path, document.to_string()).unwrap();
    path
}

#[track_caller]
fn assert_close(found: &[Vec3], expected: &[Vec3]) {
    let is_close = found.iter().zip(expected).all(|(found, expected)| (found - expected).amax() < 0.02);
    assert!(is_close, "{found:?} is not {expected:?}");
}

/// The demo's picture of a document, seen head on: the mean and the standard deviation of green, in its middle.
fn photograph(folder: &TempDir, document: &Value, flags: &str) -> [f32; 2] {
    let picture = screenshot(folder, document, flags);
    let greens: Vec<f32> = middle().map(|[x, y]| f32::from(picture[(x, y)][1])).collect();
    let mean = greens.iter().sum::<f32>() / greens.len() as f32;
    let variance = greens.iter().map(|green| (green - mean).powi(2)).sum::<f32>() / greens.len() as f32;
    [mean, variance.sqrt()]
}

fn screenshot(folder: &TempDir, document: &Value, flags: &str) -> RgbaImage {
    let mut demo = Command::new(env!("CARGO_BIN_EXE_deferred"));
    demo.current_dir(folder).arg("--model").arg(save(folder, document)).args(flags.split_whitespace());
    let outcome = run(demo.args(["--size", "64x64", "--camera", "0,0,0,2.4,0,0", "--screenshot", "out.png"]));
    assert_eq!(outcome.code, 0, "{}", outcome.err);
    image::open(folder.path().join("out.png")).unwrap().into_rgba8()
}

#[test]
fn a_texture_is_scaled_then_rotated_then_offset_in_either_set_of_coordinates() {
    let mut bench = Bench::new();
    for (texture, expected) in [
        (json!({"index": 0}), COLORS),
        (transformed(json!({"offset": [0.55, 0.05], "scale": [0.4, 0.4]})), [GREEN; 4]),
        // The extension's own example, which shows the lower left quarter of the picture.
        (transformed(json!({"offset": [0, 1], "rotation": FRAC_PI_2, "scale": [0.5, 0.5]})), [BLUE; 4]),
        (transformed(json!({"offset": [0, 1], "rotation": FRAC_PI_2, "scale": [1, 0.5]})), [BLUE, RED, BLUE, RED]),
        (json!({"index": 0, "texCoord": 1}), [GREEN, RED, WHITE, BLUE]),
        (transformed(json!({"texCoord": 1})), [GREEN, RED, WHITE, BLUE]),
    ] {
        bench.assert_quarters(&square("colors.png", base_color(texture)), "at.albedo", &expected);
    }

    let mut material = base_color(json!({"index": 0}));
    // Each map has its own coordinates.
    material["pbrMetallicRoughness"]["metallicRoughnessTexture"] =
        transformed(json!({"texCoord": 1, "offset": [0, 1], "rotation": FRAC_PI_2}));
    let expected = [RED, GREEN + BLUE, Vec3::zeros(), WHITE];
    bench.assert_quarters(&square("colors.png", material), "at.albedo.rg, at.metallic", &expected);
}

#[test]
fn a_sampler_chooses_the_wrap_along_each_axis_and_the_filter() {
    const CLAMP: u32 = 33071;
    const MIRROR: u32 = 33648;
    const NEAREST: u32 = 9728;
    let mut bench = Bench::new();
    let mut document = square("colors.png", base_color(transformed(json!({"offset": [1, 1]}))));
    for (sampler, expected) in [
        (json!({}), COLORS),
        (json!({"wrapS": CLAMP, "wrapT": CLAMP}), [WHITE; 4]),
        (json!({"wrapS": MIRROR}), [GREEN, RED, WHITE, BLUE]),
        (json!({"wrapS": CLAMP, "wrapT": MIRROR}), [WHITE, WHITE, GREEN, GREEN]),
    ] {
        document["samplers"][0] = sampler;
        bench.assert_quarters(&document, "at.albedo", &expected);
    }
    // These points are near the edges of texels, where a linear filter would blend.
    let mut document = square("tiny.png", base_color(transformed(json!({"offset": [0.4, 0.4], "scale": [0.2, 0.2]}))));
    document["samplers"][0] = json!({"magFilter": NEAREST});
    bench.assert_quarters(&document, "at.albedo", &COLORS);
}

#[test]
fn webp_specular_glossiness_and_unlit_materials_show_their_pictures() {
    let mut bench = Bench::new();
    let mut webp = square("colors.webp", base_color(json!({"index": 0})));
    webp["textures"][0] = json!({"extensions": {"EXT_texture_webp": {"source": 0}}});
    bench.assert_quarters(&webp, "at.albedo", &COLORS);

    let glossy = |pbr| square("colors.png", json!({"extensions": {"KHR_materials_pbrSpecularGlossiness": pbr}}));
    bench.assert_quarters(&glossy(json!({"diffuseTexture": {"index": 0}})), "at.albedo", &COLORS);
    let metal = glossy(json!({"diffuseFactor": [0, 0, 0, 1], "specularGlossinessTexture": {"index": 0}}));
    bench.assert_quarters(&metal, "at.albedo * at.metallic", &COLORS);
    let plastic = glossy(json!({"specularFactor": [0.04, 0.04, 0.04], "glossinessFactor": 0.5}));
    bench.assert_quarters(&plastic, "at.albedo.r, at.metallic, at.shininess / 30.0", &[Vec3::new(1.0, 0.0, 1.0); 4]);

    let mut unlit = base_color(json!({"index": 0}));
    unlit["extensions"] = json!({"KHR_materials_unlit": {}});
    bench.assert_quarters(&square("colors.png", unlit), "at.albedo * at.glow + at.diffuse", &COLORS);
}

#[test]
fn alpha_comes_from_the_factor_the_texture_and_the_vertices_as_the_mode_says() {
    let mut bench = Bench::new();
    let textured = |mode: &str, cutoff: f32, factor: f32| {
        let pbr = json!({"baseColorTexture": {"index": 0}, "baseColorFactor": [1, 1, 1, factor]});
        square("alphas.png", json!({"alphaMode": mode, "alphaCutoff": cutoff, "pbrMetallicRoughness": pbr}))
    };
    let mut tinted = square("alphas.png", blended(0.5));
    attributes(&mut tinted)["COLOR_0"] = json!(5);
    let mut two_layers = square("alphas.png", blended(0.5));
    two_layers["nodes"] = json!([{"mesh": 0, "children": [1]}, {"mesh": 0, "translation": [0, 0, 0.1]}]);
    let mut from_behind = square("alphas.png", blended(0.5));
    from_behind["nodes"][0]["rotation"] = json!([0, 1, 0, 0]);
    let mut double_sided = from_behind.clone();
    double_sided["materials"][0]["doubleSided"] = json!(true);
    for (document, expected) in [
        (textured("OPAQUE", 0.5, 0.0), 1.0),
        (textured("MASK", 0.3, 1.0), 0.75),
        (textured("MASK", 0.35, 0.5), 0.25),
        (textured("BLEND", 0.9, 1.0), 0.5),
        (square("alphas.png", blended(0.39)), 0.39),
        (tinted, 0.25),
        (two_layers, 0.75),
        (from_behind, 0.0),
        (double_sided, 0.5),
    ] {
        let coverage = bench.coverage(&document);
        assert!((coverage - expected).abs() < 0.04, "{coverage} is not {expected}: {}", document["materials"]);
    }
    assert_eq!([0.0, 1.0].map(|alpha| bench.coverage(&square("alphas.png", blended(alpha)))), [0.0, 1.0]);
}

#[test]
fn dithering_settles_to_the_opacity_under_anti_aliasing() {
    let folder = folder();
    let shot = |alpha: f32| {
        let mut material = blended(alpha);
        material["extensions"] = json!({"KHR_materials_unlit": {}});
        photograph(&folder, &square("alphas.png", material), "--set antialias=on")
    };
    let [backdrop, _] = shot(0.0);
    let [solid, solid_deviation] = shot(1.0);
    assert!(solid_deviation < 1.0, "an unlit surface has neither shading nor highlights");
    for alpha in [0.1, 0.39] {
        let [mean, deviation] = shot(alpha);
        let opacity = (mean - backdrop) / (solid - backdrop);
        let grain = deviation / (solid - backdrop);
        assert!((opacity - alpha).abs() < 0.025 && grain < 0.1, "{alpha}: {opacity} with a grain of {grain}");
    }
}

#[test]
fn a_normal_map_of_a_pyramid_gives_the_normals_of_a_real_one() {
    let mut bench = Bench::new();
    let real = bench.folder.path().join("pyramid.obj");
    // It has no normals but those that its faces give it, and no two faces share a vertex.
    let face = |[x, y]: [f32; 2]| {
        let corner = |out_x: f32, out_y: f32| format!("v {} {} {}\n", x * out_x, y * out_y, -SLOPE * (out_x + out_y));
        [corner(0.01, 0.01), corner(1.0, 0.01), corner(1.0, 1.0), corner(0.01, 1.0)].concat() + "f -4 -3 -2 -1\n"
    };
    std::fs::write(&real, [[-1.0, 1.0], [1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]].map(face).concat()).unwrap();
    let expected = bench.read(&real, "at.normal", &QUARTERS);

    // A pyramid that is mirrored, or given a quarter turn, is the same pyramid.
    let mapped = |texture: Value| square("pyramid.png", json!({"normalTexture": texture}));
    let mut with_tangents = mapped(json!({"index": 0}));
    attributes(&mut with_tangents)["NORMAL"] = json!(3);
    attributes(&mut with_tangents)["TANGENT"] = json!(4);
    let mut mirrored = with_tangents.clone();
    mirrored["nodes"][0]["scale"] = json!([-1, 1, 1]);
    let turned = mapped(transformed(json!({"offset": [0, 1], "rotation": FRAC_PI_2})));
    let second_set = mapped(json!({"index": 0, "texCoord": 1}));
    for document in [&mapped(json!({"index": 0})), &second_set, &turned, &with_tangents, &mirrored] {
        bench.assert_quarters(document, "at.normal", &expected);
    }

    let scaled = |x: f32, y: f32| -> Vec<Vec3> {
        expected.iter().map(|normal| normal.component_mul(&Vec3::new(x, y, 1.0)).normalize()).collect()
    };
    bench.assert_quarters(&mapped(json!({"index": 0, "scale": 2})), "at.normal", &scaled(2.0, 2.0));
    // The file's tangents count, even where they run against u.
    with_tangents["materials"][0]["normalTexture"]["texCoord"] = json!(1);
    bench.assert_quarters(&with_tangents, "at.normal", &scaled(-1.0, 1.0));
    let mut from_behind = mapped(json!({"index": 0}));
    from_behind["nodes"][0]["rotation"] = json!([0, 1, 0, 0]);
    bench.assert_quarters(&from_behind, "at.normal", &scaled(-1.0, -1.0));
}

#[test]
fn emission_has_its_own_colour_and_strength_and_is_hidden_by_what_is_in_front() {
    let mut bench = Bench::new();
    let mut emission = |document: &Value| {
        let gbuffer = bench.draw(&save(&bench.folder, document));
        let graph = &mut bench.lab.graph;
        let light = graph.image("light", Format::Rgba16F, [64, 64]);
        graph.raster("lib/fullscreen.vert", "lib/nothing.frag").target(&light).clear().draw(0..0);
        gbuffer.add_emission(graph, &light);
        graph.execute(&[&light]).unwrap();
        let pixels = graph.download(&light);
        QUARTERS.map(|[x, y]| Vec3::from_column_slice(&pixels.at(x, 63 - y)[..3]))
    };
    let mut document = square(
        "colors.png",
        json!({
            "pbrMetallicRoughness": {"baseColorFactor": [0, 0, 0, 1]},
            "emissiveTexture": {"index": 0},
            "emissiveFactor": [1, 0.5, 1],
            "extensions": {"KHR_materials_emissive_strength": {"emissiveStrength": 4}},
        }),
    );
    assert_close(&emission(&document), &COLORS.map(|color| color.component_mul(&Vec3::new(4.0, 2.0, 4.0))));

    let plain = json!({"primitives": [{"attributes": {"POSITION": 0}, "mode": 5}]});
    document["meshes"].as_array_mut().unwrap().push(plain);
    document["nodes"] = json!([{"mesh": 0}, {"mesh": 1, "translation": [0, 0, 0.1]}]);
    for order in [[0, 1], [1, 0]] {
        document["scenes"][0]["nodes"] = json!(order);
        assert_close(&emission(&document), &[Vec3::zeros(); 4]);
    }
}

#[test]
fn interpolation_keeps_the_specks_in_maps_that_leave_the_albedo_alone() {
    let folder = folder();
    let is_speck = |x, y| x % 7 == 3 && y % 7 == 3;
    let specks = RgbaImage::from_fn(56, 56, |x, y| Rgba(if is_speck(x, y) { [255; 4] } else { [128, 128, 0, 255] }));
    specks.save(folder.path().join("specks.png")).unwrap();
    for material in [
        json!({"pbrMetallicRoughness": {"metallicRoughnessTexture": {"index": 0}}}),
        json!({"emissiveTexture": {"index": 0}, "emissiveFactor": [0, 0, 1]}),
    ] {
        let document = square("specks.png", material);
        let [full, interpolated] =
            ["--set mode=full", "--set mode=interpolated"].map(|flags| screenshot(&folder, &document, flags));
        let worst = full.iter().zip(interpolated.iter()).map(|(one, other)| one.abs_diff(*other)).max().unwrap();
        assert!(worst <= 2, "{worst} levels: {}", document["materials"]);
    }
}

#[test]
fn what_is_not_drawn_is_named_unless_it_has_no_effect() {
    let folder = folder();
    let ignored =
        |document: &Value| Model::load(&save(&folder, document)).unwrap().ignored().collect::<Vec<_>>().join("; ");
    let extended = |extensions: Value| square("colors.png", json!({"extensions": extensions}));
    let idle = json!({
        "KHR_materials_clearcoat": {"clearcoatFactor": 0},
        "KHR_materials_sheen": {"sheenColorFactor": [0, 0, 0]},
        "KHR_materials_specular": {"specularColorFactor": [1, 1, 1]},
        "KHR_materials_ior": {"ior": 1.5},
    });
    assert_eq!(ignored(&extended(idle)), "");
    let glass = json!({
        "KHR_materials_clearcoat": {"clearcoatFactor": 1},
        "KHR_materials_transmission": {"transmissionFactor": 1},
        "VENDOR_materials_fur": {},
    });
    assert_eq!(ignored(&extended(glass)), "VENDOR_materials_fur; clearcoat; transmission");

    let mut document = square("colors.png", base_color(json!({"index": 0})));
    document["materials"][0]["occlusionTexture"] = json!({"index": 0});
    document["textures"][0] = json!({"extensions": {"KHR_texture_basisu": {"source": 0}}});
    assert_eq!(ignored(&document), "KTX2 textures; occlusion maps");
}

#[test]
fn no_value_in_a_material_causes_a_panic() {
    let folder = folder();
    let texture = transformed(json!({"offset": [0, 0], "rotation": 0, "texCoord": 0}));
    let pbr = json!({"diffuseTexture": texture, "specularGlossinessTexture": {"index": 0, "texCoord": 1}});
    let extensions =
        json!({"KHR_materials_pbrSpecularGlossiness": pbr, "KHR_materials_specular": {"specularFactor": 1}});
    let material = json!({"alphaMode": "MASK", "normalTexture": texture, "extensions": extensions});
    let mut document = square("tiny.png", material);
    document["textures"][0]["extensions"] = json!({"EXT_texture_webp": {"source": 0}});
    document["samplers"][0] = json!({"wrapS": 10497, "magFilter": 9728, "minFilter": 9728});

    let mut waiting = ["/materials", "/textures", "/samplers", "/images"].map(String::from).to_vec();
    let mut loaded = 0;
    while let Some(pointer) = waiting.pop() {
        match document.pointer(&pointer).unwrap() {
            Value::Object(fields) => waiting.extend(fields.keys().map(|key| format!("{pointer}/{key}"))),
            Value::Array(items) => waiting.extend((0..items.len()).map(|index| format!("{pointer}/{index}"))),
            _ => {}
        }
        for value in [json!(null), json!(7), json!(u32::MAX), json!(-1e300), json!("x"), json!([]), json!({})] {
            let mut damaged = document.clone();
            *damaged.pointer_mut(&pointer).unwrap() = value;
            loaded += usize::from(Model::load(&save(&folder, &damaged)).is_ok());
        }
    }
    assert!(loaded > 0, "every file was refused before its materials were read");
}
