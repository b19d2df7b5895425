//! The model loaders, on small files that the tests write.

use base64::Engine;
use groundup_common::gl::Gpu;
use groundup_common::math::Vec3;
use groundup_deferred::model::Model;
use groundup_deferred::{Material, Vertex};
use serde_json::{Value, json};

/// Loads the first of `files`.
pub fn load(files: &[(&str, &[u8])]) -> Result<Model, String> {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
    }
    Model::load(&folder.path().join(files[0].0)).map_err(|error| format!("{error:#}"))
}

/// Damaged copies of a file must be refused, or load with vertices that can be drawn.
pub fn assert_survives_damage(name: &str, good: &[u8]) {
    let mut loaded = 0;
    for bytes in groundup_testing::mutations(good) {
        let Ok(model) = load(&[(name, &bytes)]) else { continue };
        for Vertex { vertex, normal, tint, uv } in model.triangles().flat_map(|(corners, _)| corners) {
            let is_sane = vertex.amax() <= 1.001 && (vertex.sum() + normal.sum() + tint.sum() + uv.sum()).is_finite();
            assert!(is_sane, "{}", String::from_utf8_lossy(&bytes));
        }
        loaded += 1;
    }
    assert!(loaded > 0, "{name}");
}

pub fn obj(text: &str) -> Result<Vec<([Vertex; 3], Material)>, String> {
    load(&[("a.obj", text.as_bytes())]).map(|model| model.triangles().collect())
}

pub fn area([a, b, c]: [Vertex; 3]) -> Vec3 {
    (b.vertex - a.vertex).cross(&(c.vertex - a.vertex)) / 2.0
}

pub fn png() -> Vec<u8> {
    let mut bytes = std::io::Cursor::new(Vec::new());
    image::RgbImage::new(2, 2).write_to(&mut bytes, image::ImageFormat::Png).unwrap();
    bytes.into_inner()
}

pub const TRIANGLE: &str = "v 0 0 0\nv 2 0 0\nv 0 2 0\n";

#[test]
fn a_concave_polygon_with_negative_indices_keeps_its_outline_and_gets_normals() {
    let triangles = obj("v 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nf -5 -4 -3 -2 -1 -6\n").unwrap();
    assert_eq!(triangles.iter().map(|(corners, _)| area(*corners).z.abs()).sum::<f32>(), 3.0);
    assert!(triangles.iter().flat_map(|(corners, _)| corners).all(|corner| corner.normal == Vec3::z()));
}

#[test]
fn an_obj_reads_the_same_however_it_was_saved() {
    let clean = obj(&format!("{TRIANGLE}f 1 2 3\n")).unwrap();
    assert_eq!(obj("\u{feff}# é\r\n\r\nV\t0 0 0\r\n v 2 0 0 1.0\r\nv 0 2e0 0 # top\r\nF 1 2 \\\r\n 3").unwrap(), clean);
    let mixed = obj(&format!("{TRIANGLE}v 0 0 2 1 0 0\nvn 0 1 0\nf 1 2 3\nf 1//1 2//1 4//1\n")).unwrap();
    assert_eq!((mixed[0].0[0].normal, mixed[0].0[0].tint), (Vec3::z(), Vec3::repeat(1.0)));
    assert_eq!((mixed[1].0[2].normal, mixed[1].0[2].tint), (Vec3::y(), Vec3::x()));
}

#[test]
fn a_broken_obj_gets_its_line_and_cause() {
    for (last, message) in [
        ("f 1 2 4", "line 4: a face uses vertex 4, but 3 have"),
        ("f -4 -3 -2", "line 4: a face uses vertex -4, but 3 have"),
        ("f 1 2", "faces with fewer than three corners (from line 4)"),
        ("v 1,5 0 0", "line 4: `1,5` is not a number; use a decimal point"),
        ("v 1 2", "line 4: `v` has too few numbers"),
        ("", "it has no faces"),
    ] {
        let error = obj(&format!("{TRIANGLE}{last}")).unwrap_err();
        assert!(error.contains("a.obj") && error.contains(message), "{error}");
    }
}

#[test]
fn materials_and_textures_are_found_or_replaced() {
    let text = format!(
        "mtllib my\\ café.mtl\n{TRIANGLE}usemtl red\nf 1 2 3\nusemtl wood\nf 1 2 3\nusemtl gone\nf 1 2 3\nusemtl lost\nf 1 2 3"
    );
    let library = "newmtl red\nKD 1 0 0\nNs 99\nnewmtl wood\nmap_Kd -s 2 2 1 C:\\art\\Oak Wood.PNG\nnewmtl lost\nKd 0 0 1\nmap_Kd none.png";
    let model =
        load(&[("a.OBJ", text.as_bytes()), ("my café.mtl", library.as_bytes()), ("oak wood.png", &png())]).unwrap();
    let parts = model.upload(&Gpu::windowless().unwrap());
    let found: Vec<_> = parts.iter().map(|part| (part.material.albedo, part.texture.is_some())).collect();
    assert_eq!(found, [(Vec3::x(), false), (Vec3::repeat(1.0), true), (Vec3::repeat(0.6), false), (Vec3::z(), false)]);
    assert_eq!(parts[0].material.shininess, 99.0);
}

/// A triangle, drawn twice: as it is, and by a child node that doubles it, under a parent that moves it up.
fn scene() -> (Value, Vec<u8>) {
    let points = [0.0_f32, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0];
    let document = json!({
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": [0, 1]}],
        "nodes": [{"mesh": 0}, {"translation": [0, 2, 0], "children": [2]}, {"mesh": 0, "scale": [2, 2, 2]}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "COLOR_0": 0}, "material": 0}]}],
        "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [0, 1, 0, 1], "baseColorTexture": {"index": 0}}}],
        "textures": [{"source": 0}],
        "images": [{"uri": "my%20picture.png"}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3", "min": [0, 0, 0], "max": [1, 1, 0]}],
        "bufferViews": [{"buffer": 0, "byteLength": 36}],
        "buffers": [{"byteLength": 36}],
    });
    (document, points.into_iter().flat_map(f32::to_le_bytes).collect())
}

fn gltf(change: impl Fn(&mut Value)) -> Result<Model, String> {
    let (mut document, buffer) = scene();
    document["buffers"][0]["uri"] =
        format!("data:application/octet-stream;base64,{}", base64::prelude::BASE64_STANDARD.encode(buffer)).into();
    change(&mut document);
    load(&[("a.gltf", document.to_string().as_bytes()), ("my picture.png", &png())])
}

#[test]
fn gltf_and_glb_apply_their_nodes_colours_and_textures() {
    let model = gltf(|_| {}).unwrap();
    let triangles: Vec<_> = model.triangles().collect();
    assert_eq!(
        triangles.iter().map(|(corners, _)| (area(*corners).z, corners[0].vertex.y)).collect::<Vec<_>>(),
        [(0.5, 0.0), (0.125, -1.0)]
    );
    assert_eq!((triangles[0].0[1].tint, triangles[0].1.albedo), (Vec3::x(), Vec3::y()));
    assert!(model.upload(&Gpu::windowless().unwrap())[0].texture.is_some());

    let (document, buffer) = scene();
    let text = format!("{:1000}", document.to_string());
    let words = |words: &[u32]| words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>();
    let glb =
        [&b"glTF"[..], &words(&[2, 1064, 1000]), b"JSON", text.as_bytes(), &words(&[36]), b"BIN\0", &buffer].concat();
    assert_eq!(load(&[("a.glb", &glb)]).unwrap().triangles().collect::<Vec<_>>(), triangles);
    assert!(load(&[("a.glb", &glb[..900])]).err().unwrap().contains("cut short"));
}

#[test]
fn a_broken_gltf_names_its_cause() {
    for (pointer, value, message) in [
        ("/accessors/0/count", json!(4), "accessor 0 does not fit"),
        ("/accessors/0/type", json!("VEC2"), "accessor 0 has the wrong type"),
        ("/meshes/0/primitives/0/attributes/POSITION", json!(7), "does not exist"),
        ("/nodes/1/children", json!([1]), "its own ancestor"),
        ("/buffers/0/uri", json!("gone.bin"), "gone.bin: cannot open it"),
    ] {
        let error = gltf(|document| *document.pointer_mut(pointer).unwrap() = value.clone()).err().unwrap();
        assert!(error.contains(message), "{error}");
    }
    let error = gltf(|document| document["extensionsRequired"] = json!(["VENDOR_fur"])).err().unwrap();
    assert!(error.contains("requires the extension VENDOR_fur"));
}
