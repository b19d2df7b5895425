//! STL and PLY, in each of their encodings.

use groundup_common::gl::Gpu;
use groundup_common::math::{Vec2, Vec3};
use groundup_deferred::Vertex;
use groundup_deferred::model::{Model, UpAxis};

use crate::models::{area, assert_survives_damage, load, png};

const ASCII_STL: &str = "solid a b\nfacet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex 2 0 0\nvertex 0 2 0\n\
                         endloop\nendfacet\nendsolid a b\n";
const PLY_POSITIONS: &str = "element vertex 4\nproperty float x\nproperty float y\nproperty float z\n";
const PLY_SQUARE: &str = "0 0 0\n2 0 0\n2 2 0\n0 2 0\n";

fn triangles(name: &str, bytes: &[u8]) -> Vec<[Vertex; 3]> {
    load(&[(name, bytes)]).unwrap().triangles().map(|(corners, _)| corners).collect()
}

/// The triangle of [`ASCII_STL`], under a header that claims `count` facets.
fn binary_stl(comment: &[u8], count: u32, color: u16) -> Vec<u8> {
    let mut bytes = comment.to_vec();
    bytes.resize(80, b' ');
    bytes.extend(count.to_le_bytes());
    bytes.extend([0_f32, 0.0, 0.0, 0.0, 0.0, 0.0, 2.0, 0.0, 0.0, 0.0, 2.0, 0.0].into_iter().flat_map(f32::to_le_bytes));
    bytes.extend(color.to_le_bytes());
    bytes
}

/// A red square in map coordinates, whose normals point along x.
fn ply(encoding: &str) -> Vec<u8> {
    let declare = |scalar: &str, names: &str| -> String {
        names.split(' ').map(|name| format!("property {scalar} {name}\n")).collect()
    };
    let properties = declare("double", "x y z") + &declare("short", "nx ny nz") + &declare("uchar", "red green blue");
    let faces = "element face 1\nproperty list uchar int vertex_indices\n";
    let mut bytes =
        format!("ply\nformat {encoding} 1.0\nelement vertex 4\n{properties}{faces}end_header\n").into_bytes();
    let mut put = |text: String, little_endian: &[u8]| match encoding {
        "ascii" => bytes.extend(text.bytes()),
        "binary_big_endian" => bytes.extend(little_endian.iter().rev()),
        _ => bytes.extend(little_endian),
    };
    for [x, y] in [[0.0, 0.0], [0.125, 0.0], [0.125, 0.125], [0.0, 0.125_f64]] {
        for value in [431_248.0 + x, 5_412_301.0 + y, 310.0] {
            put(format!("{value} "), &value.to_le_bytes());
        }
        for value in [-300_i16, 0, 0] {
            put(format!("{value} "), &value.to_le_bytes());
        }
        for (text, value) in [("255 ", 255), ("0 ", 0), ("0\n", 0)] {
            put(text.into(), &[value]);
        }
    }
    put("4".into(), &[4]);
    for index in 0..4_i32 {
        put(format!(" {index}"), &index.to_le_bytes());
    }
    bytes
}

fn ascii_ply(declarations: &str, rows: &str) -> Vec<u8> {
    format!("ply\nformat ascii 1.0\n{declarations}end_header\n{rows}").into_bytes()
}

#[test]
fn an_stl_is_the_same_as_text_or_binary_and_has_z_up() {
    let expected = triangles("a.stl", ASCII_STL.as_bytes());
    assert_eq!((area(expected[0]), expected[0][0].normal), (2.0 * Vec3::y(), Vec3::y()));
    for bytes in [
        binary_stl(b"", 1, 0),
        binary_stl(b"solid part\nfacet", 1, 0x2020),
        binary_stl(b"solid", 0, 0),
        [binary_stl(b"solid", 1, 0), b"\r\n".to_vec()].concat(),
        format!("\u{feff} {}", ASCII_STL.to_uppercase().replace('\n', "\r\n")).into_bytes(),
    ] {
        assert_eq!(triangles("a.STL", &bytes), expected);
    }
    assert_eq!(triangles("a.stl", ASCII_STL.repeat(2).as_bytes()).len(), 2);

    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.stl"), ASCII_STL).unwrap();
    let model = Model::load_with_up(&folder.path().join("a.stl"), Some(UpAxis::Y)).unwrap();
    assert_eq!(area(model.triangles().next().unwrap().0), 2.0 * Vec3::z());
}

#[test]
fn an_stls_facets_have_colours_by_either_custom() {
    for (comment, word, color) in [
        (&b""[..], 0x801f, Vec3::z()),
        (b"COLOR=\0\xff\0\xff", 0x001f, Vec3::x()),
        (b"COLOR=\0\xff\0\xff", 0x8000, Vec3::y()),
    ] {
        assert_eq!(triangles("a.stl", &binary_stl(comment, 1, word))[0][0].tint, color);
    }
}

#[test]
fn a_ply_is_the_same_in_all_three_encodings() {
    let expected = triangles("a.ply", &ply("ascii"));
    assert_eq!(expected.iter().map(|&corners| area(corners)).collect::<Vec<_>>(), [2.0 * Vec3::z(); 2]);
    assert_eq!((expected[0][0].normal, expected[0][0].tint), (-Vec3::x(), Vec3::x()));
    assert_eq!(triangles("a.ply", &ply("binary_little_endian")), expected);
    assert_eq!(triangles("a.ply", &ply("binary_big_endian")), expected);
}

#[test]
fn a_plys_strips_wind_one_way_and_may_come_before_its_vertices() {
    let declarations = format!("element tristrips 1\nproperty list int int vertex_indices\n{PLY_POSITIONS}");
    let found = triangles("a.ply", &ascii_ply(&declarations, &format!("8 0 1 3 2 -1 0 1 2\n\n{PLY_SQUARE}")));
    assert_eq!(found.into_iter().map(area).collect::<Vec<_>>(), [2.0 * Vec3::z(); 3]);
}

#[test]
fn a_plys_texture_lies_by_its_vertices_or_by_its_faces() {
    let start = format!("comment TextureFile My Scan.png\n{PLY_POSITIONS}");
    let faces = "element face 1\nproperty list uchar uint vertex_index\n";
    let by_vertex = format!("{start}property float s\nproperty float t\n{faces}");
    let by_face = format!("{start}{faces}property list uchar float texcoord\n");
    let gpu = Gpu::windowless().unwrap();
    for file in [
        ascii_ply(&by_vertex, "0 0 0 0 0\n2 0 0 1 .25\n2 2 0 1 1\n0 2 0 0 1\n3 0 1 2"),
        ascii_ply(&by_face, &format!("{PLY_SQUARE}3 0 1 2 6 0 0 1 0.25 1 1")),
    ] {
        let model = load(&[("a.ply", &file), ("My Scan.png", &png())]).unwrap();
        assert_eq!(model.triangles().next().unwrap().0[1].uv, Vec2::new(1.0, 0.75));
        assert!(model.upload(&gpu)[0].texture.is_some());
    }
}

#[test]
fn a_broken_stl_or_ply_names_its_cause() {
    let with_faces = |count: u64, rows: &str| {
        let declarations = format!("{PLY_POSITIONS}element face {count}\nproperty list uint int vertex_indices\n");
        ascii_ply(&declarations, &format!("{PLY_SQUARE}{rows}"))
    };
    for (name, bytes, message) in [
        ("a.stl", binary_stl(b"solid", 2, 0), "cut short: it has 1 of its 2 facets"),
        ("a.stl", binary_stl(b"solid", u32::MAX, 0), "limit of 20 million triangles"),
        ("a.stl", ASCII_STL.replace("2 0 0", "2,5 0 0").into_bytes(), "line 5: `2,5` is not a number"),
        ("a.ply", ascii_ply(PLY_POSITIONS, PLY_SQUARE), "it is a point cloud: it has 4 points"),
        ("a.ply", with_faces(1 << 40, ""), "limit of 20 million triangles"),
        ("a.ply", with_faces(2, "3 0 1 2"), "face 2 of 2: the file is cut short"),
        ("a.ply", with_faces(1, "3 0 1 4"), "line 14, face 1 of 1: it uses vertex 4, but there are 4"),
        ("a.ply", with_faces(1, "4000000000 0"), "a list claims to have 4000000000 items"),
    ] {
        let error = load(&[(name, &bytes)]).err().unwrap();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn a_damaged_stl_or_ply_loads_or_is_refused() {
    assert_survives_damage("a.stl", ASCII_STL.as_bytes());
    assert_survives_damage("a.stl", &binary_stl(b"COLOR=abcd", 1, 0));
    assert_survives_damage("a.ply", &ply("ascii"));
    assert_survives_damage("a.ply", &ply("binary_big_endian"));
}
