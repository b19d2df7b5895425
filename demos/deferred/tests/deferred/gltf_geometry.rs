//! glTF's geometry: instances, morph targets, skins, quantization and compression.

use base64::prelude::{BASE64_STANDARD, Engine};
use bytemuck::{Pod, cast_slice};
use groundup_common::math::Vec3;
use groundup_deferred::Vertex;
use groundup_deferred::model::Model;
use groundup_testing::mutations;
use optimesh::{indexcodec, vertexcodec, vertexfilter};
use serde_json::{Value, json};

const I8: u32 = 5120;
const U8: u32 = 5121;
const I16: u32 = 5122;
const U16: u32 = 5123;
const U32: u32 = 5125;
const F32: u32 = 5126;

type Points = [[f32; 3]; 3];
const TRIANGLE: Points = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]];
/// A quarter turn about z, which takes x to y.
const QUARTER_TURN: [f32; 4] = [0.0, 0.0, std::f32::consts::FRAC_1_SQRT_2, std::f32::consts::FRAC_1_SQRT_2];

/// A glTF that is being put together, with one node, one primitive and one buffer.
struct File {
    json: Value,
    buffer: Vec<u8>,
}

impl File {
    /// One whose primitive is `TRIANGLE`.
    fn new() -> Self {
        let json = json!({
            "asset": {"version": "2.0"},
            "scenes": [{"nodes": [0]}],
            "nodes": [{"mesh": 0}],
            "meshes": [{"primitives": [{"attributes": {}}]}],
            "accessors": [],
            "bufferViews": [],
            "buffers": [{"uri": "a.bin", "byteLength": 1}],
        });
        let mut file = Self { json, buffer: Vec::new() };
        file.attribute("POSITION", F32, &TRIANGLE);
        file
    }

    fn primitive(&mut self) -> &mut Value {
        &mut self.json["meshes"][0]["primitives"][0]
    }

    /// Adds to one of the lists, and returns the new index.
    fn push(&mut self, list: &str, item: Value) -> usize {
        let list = self.json[list].as_array_mut().unwrap();
        list.push(item);
        list.len() - 1
    }

    /// Adds to the buffer, and describes that part of it.
    fn store(&mut self, bytes: &[u8]) -> Value {
        let part = json!({"buffer": 0, "byteOffset": self.buffer.len(), "byteLength": bytes.len()});
        self.buffer.extend(bytes);
        self.json["buffers"][0]["byteLength"] = self.buffer.len().into();
        part
    }

    fn view(&mut self, bytes: &[u8]) -> usize {
        let view = self.store(bytes);
        self.push("bufferViews", view)
    }

    fn accessor<T: Pod, const N: usize>(&mut self, component: u32, elements: &[[T; N]]) -> usize {
        let view = self.view(cast_slice(elements.as_flattened()));
        let shape = match N {
            1 => "SCALAR".into(),
            16 => "MAT4".into(),
            _ => format!("VEC{N}"),
        };
        self.push(
            "accessors",
            json!({"bufferView": view, "componentType": component, "count": elements.len(), "type": shape}),
        )
    }

    /// Gives the primitive an attribute, and returns its accessor.
    fn attribute<T: Pod, const N: usize>(&mut self, name: &str, component: u32, elements: &[[T; N]]) -> &mut Value {
        let index = self.accessor(component, elements);
        self.primitive()["attributes"][name] = index.into();
        &mut self.json["accessors"][index]
    }

    fn require(&mut self, extension: &str) {
        self.json["extensionsUsed"] = json!([extension]);
        self.json["extensionsRequired"] = json!([extension]);
    }

    fn load(&self) -> Result<Model, String> {
        load(self.json.to_string().as_bytes(), &self.buffer)
    }

    fn error(&self) -> String {
        self.load().err().unwrap()
    }

    fn corners(&self) -> Vec<Vertex> {
        self.load().unwrap().triangles().flat_map(|(corners, _)| corners).collect()
    }

    /// Checks that it loads as these triangles, once they are centred and scaled as every model is.
    #[track_caller]
    fn assert_is(&self, triangles: &[Points]) {
        let points: Vec<Vec3> = triangles.as_flattened().iter().map(|&point| point.into()).collect();
        let low = points.iter().fold(points[0], |low, point| low.inf(point));
        let high = points.iter().fold(points[0], |high, point| high.sup(point));
        let found: Vec<Vec3> = self.corners().iter().map(|corner| corner.vertex).collect();
        assert_eq!(found.len(), points.len());
        for (corner, point) in found.iter().zip(points) {
            assert_near(*corner, (2.0 * point - low - high) / (high - low).max());
        }
    }
}

fn load(json: &[u8], buffer: &[u8]) -> Result<Model, String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.gltf"), json).unwrap();
    std::fs::write(folder.path().join("a.bin"), buffer).unwrap();
    Model::load(&folder.path().join("a.gltf")).map_err(|error| format!("{error:#}"))
}

#[track_caller]
fn assert_near(found: Vec3, expected: Vec3) {
    assert!((found - expected).norm() < 0.01, "{found:?} is not {expected:?}");
}

fn instanced() -> File {
    let mut file = File::new();
    file.require("EXT_mesh_gpu_instancing");
    let attributes = json!({
        "TRANSLATION": file.accessor(F32, &[[0.0_f32; 3], [5.0, 0.0, 0.0]]),
        "ROTATION": file.accessor(I16, &[[0_i16, 0, 0, 32767], [0, 0, 23170, 23170]]),
        "SCALE": file.accessor(F32, &[[1.0_f32; 3], [3.0, 1.0, 1.0]]),
    });
    file.json["accessors"][2]["normalized"] = true.into();
    file.json["nodes"][0]["extensions"] = json!({"EXT_mesh_gpu_instancing": {"attributes": attributes}});
    file
}

#[test]
fn instances_are_scaled_turned_and_moved_within_their_node() {
    let mut file = instanced();
    file.json["nodes"][0]["scale"] = json!([1, 2, 1]);
    file.assert_is(&[
        [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 2.0, 0.0]],
        [[5.0, 0.0, 0.0], [5.0, 6.0, 0.0], [4.0, 0.0, 0.0]],
    ]);
}

#[test]
fn the_limit_counts_instances_and_uses_of_a_mesh_before_any_buffer_is_read() {
    let mut file = instanced();
    file.json["buffers"][0]["uri"] = "absent.bin".into();
    file.json["accessors"][0]["count"] = 30_000.into();
    file.json["accessors"][2]["count"] = 2000.into();
    assert!(file.error().contains("absent.bin"));
    file.json["scenes"][0]["nodes"] = json!([0, file.push("nodes", json!({"mesh": 0}))]);
    assert!(file.error().contains("limit of 20 million triangles"));
}

/// Its first target moves a corner along x. Its second is sparse, and moves another along z.
fn morphed() -> File {
    let mut file = File::new();
    let dense = file.accessor(F32, &[[0.0_f32; 3], [2.0, 0.0, 0.0], [0.0; 3]]);
    let indices = json!({"bufferView": file.view(&[2]), "componentType": U8});
    let values = json!({"bufferView": file.view(cast_slice(&[0.0_f32, 0.0, 4.0]))});
    let sparse = json!({"count": 1, "indices": indices, "values": values});
    let sparse = file.push("accessors", json!({"componentType": F32, "count": 3, "type": "VEC3", "sparse": sparse}));
    file.primitive()["targets"] = json!([{"POSITION": dense}, {"POSITION": sparse}]);
    file.json["meshes"][0]["weights"] = json!([0.5, 0.25]);
    file
}

#[test]
fn morph_targets_take_the_weights_of_the_node_or_else_of_the_mesh() {
    let mut file = morphed();
    file.assert_is(&[[[0.0; 3], [2.0, 0.0, 0.0], [0.0, 1.0, 1.0]]]);
    file.json["nodes"][0]["weights"] = json!([0, -1]);
    file.assert_is(&[[[0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, -4.0]]]);
}

/// Joint 0 stays still. Joint 1 was bound at x = 1, and has since turned a quarter and moved to x = 3.
fn skinned() -> File {
    let mut file = File::new();
    file.attribute("JOINTS_0", U8, &[[0_u8, 9, 9, 9], [1, 0, 0, 0], [0; 4]]);
    file.attribute("WEIGHTS_0", F32, &[[1.0_f32, 0.0, 0.0, 0.0], [1.0, 0.0, 0.0, 0.0], [0.8, 0.0, 0.0, 0.0]]);
    file.attribute("JOINTS_1", U16, &[[1_u16; 4]; 3]);
    file.attribute("WEIGHTS_1", U8, &[[0_u8; 4], [0; 4], [0, 51, 0, 0]])["normalized"] = true.into();
    file.attribute("NORMAL", F32, &[[1.0_f32, 0.0, 0.0]; 3]);
    let moved = |x: f32| [1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, x, 0.0, 0.0, 1.0];
    let inverse_binds = file.accessor(F32, &[moved(0.0), moved(-1.0)]);
    file.json["skins"] = json!([{"joints": [1, 2], "inverseBindMatrices": inverse_binds}]);
    file.json["nodes"] = json!([
        {"mesh": 0, "skin": 0, "scale": [1, 7, 1]},
        {"children": [2]},
        {"translation": [3, 0, 0], "rotation": QUARTER_TURN},
    ]);
    file.json["scenes"][0]["nodes"] = json!([0, 1]);
    file
}

#[test]
fn a_skin_follows_its_joints_and_not_its_node() {
    let mut file = skinned();
    let posed = [[0.0; 3], [3.0, 0.0, 0.0], [0.4, 0.6, 0.0]];
    file.assert_is(&[posed]);
    assert_near(file.corners()[1].normal, Vec3::y());
    file.json["scenes"][0]["nodes"] = json!([0]);
    file.assert_is(&[posed]);
    file.json["skins"][0]["joints"] = json!([1]);
    assert!(file.error().contains("joint 1 does not exist"));
}

#[test]
fn quantized_positions_may_be_of_every_integer_type() {
    fn check<T: Pod + Default>(component: u32, [x, y]: [T; 2], whole: [f32; 2], fractions: [f32; 2]) {
        let zero = T::default();
        for (normalized, [expected_x, expected_y]) in [(false, whole), (true, fractions)] {
            let mut file = File::new();
            file.require("KHR_mesh_quantization");
            // A triangle of floats gives the scale.
            let floats = file.primitive().clone();
            file.attribute("POSITION", component, &[[zero; 3], [x, zero, zero], [zero, y, zero]])["normalized"] =
                normalized.into();
            file.json["meshes"][0]["primitives"].as_array_mut().unwrap().push(floats);
            file.assert_is(&[[[0.0; 3], [expected_x, 0.0, 0.0], [0.0, expected_y, 0.0]], TRIANGLE]);
        }
    }
    check(I8, [-128_i8, 127], [-128.0, 127.0], [-1.0, 1.0]);
    check(U8, [255_u8, 51], [255.0, 51.0], [1.0, 0.2]);
    check(I16, [-32768_i16, 16384], [-32768.0, 16384.0], [-1.0, 0.5]);
    check(U16, [65535_u16, 13107], [65535.0, 13107.0], [1.0, 0.2]);
}

#[test]
fn a_mirrored_node_keeps_its_front_and_a_stretched_one_its_normals() {
    let mut file = File::new();
    file.attribute("NORMAL", F32, &[[0.6_f32, 0.0, 0.8]; 3]);
    file.json["nodes"][0]["scale"] = json!([-3, 1, 4]);
    file.assert_is(&[[[0.0; 3], [0.0, 1.0, 0.0], [-3.0, 0.0, 0.0]]]);
    assert_near(file.corners()[0].normal, Vec3::new(-1.0, 0.0, 1.0).normalize());
}

#[test]
fn nodes_in_map_coordinates_keep_their_millimetres() {
    let mut file = File::new();
    let matrix = [1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 5_400_000.1, 0.0, 0.0, 1.0];
    file.json["nodes"] = json!([{"mesh": 0, "matrix": matrix}, {"mesh": 0, "translation": [5_400_000.2, 0, 0]}]);
    file.json["scenes"][0]["nodes"] = json!([1, 0]);
    file.assert_is(&[TRIANGLE, TRIANGLE.map(|[x, y, z]| [x + 0.1, y, z])]);
}

#[test]
fn a_primitive_takes_only_its_own_vertices_from_a_shared_array() {
    let mut file = File::new();
    file.attribute("POSITION", F32, &[[9.0; 3], TRIANGLE[2], [9.0; 3], TRIANGLE[0], TRIANGLE[1]]);
    file.primitive()["indices"] = file.accessor(U8, &[[3_u8], [4], [1]]).into();
    file.assert_is(&[TRIANGLE]);
}

#[test]
fn an_integer_may_be_written_with_a_point() {
    let mut file = File::new();
    file.json["accessors"][0]["count"] = json!(3.0);
    file.json["bufferViews"][0]["byteLength"] = json!(36.0);
    file.assert_is(&[TRIANGLE]);
    file.json["accessors"][0]["count"] = json!(2.5);
    assert!(file.error().contains("2.5"));
}

#[test]
fn what_is_not_drawn_is_named_and_what_is_harmless_is_not() {
    let mut file = File::new();
    file.attribute("_BATCHID", F32, &[[0.0_f32]; 3]);
    file.push("scenes", json!({}));
    file.json["nodes"][0]["children"] = json!([1]);
    file.push("nodes", json!({"mesh": 0, "extensions": {"KHR_node_visibility": {"visible": false}}}));
    file.json["extensionsUsed"] = json!(["KHR_node_visibility", "KHR_xmp_json_ld"]);
    assert_eq!(file.load().unwrap().ignored().count(), 0);

    file.json["extensionsUsed"] = json!(["VENDOR_fur"]);
    for mode in 0..4 {
        let primitive = json!({"attributes": {"POSITION": 0}, "mode": mode});
        file.json["meshes"][0]["primitives"].as_array_mut().unwrap().push(primitive);
    }
    file.assert_is(&[TRIANGLE]);
    assert_eq!(file.load().unwrap().ignored().collect::<Vec<_>>(), ["VENDOR_fur", "lines", "points"]);
}

/// Compresses the view of a file's last accessor. The view itself is left to point at a fallback buffer.
fn compress(file: &mut File, mode: &str, filter: &str, stride: usize, encode: impl Fn(&mut [u8]) -> usize) {
    let extension = file.json["extensionsUsed"][0].as_str().unwrap().to_owned();
    let mut bytes = [0; 1000];
    let length = encode(&mut bytes);
    let mut packed = file.store(&bytes[..length]);
    let view = file.json["bufferViews"].as_array_mut().unwrap().last_mut().unwrap();
    packed["count"] = (view["byteLength"].as_u64().unwrap() / stride as u64).into();
    packed["byteStride"] = stride.into();
    packed["mode"] = mode.into();
    packed["filter"] = filter.into();
    view["buffer"] = 1.into();
    view["extensions"] = json!({extension: packed});
}

/// Adds an accessor of filtered and compressed `elements`.
fn filtered<T: Pod, const N: usize>(file: &mut File, component: u32, filter: &str, elements: &[[T; N]]) -> usize {
    let index = file.accessor(component, elements);
    let version = i32::from(file.json["extensionsUsed"][0] == "KHR_meshopt_compression");
    let stride = size_of::<[T; N]>();
    let bytes = cast_slice(elements.as_flattened());
    compress(file, "ATTRIBUTES", filter, stride, |packed| {
        vertexcodec::encode_vertex_buffer_level(packed, bytes, elements.len(), stride, 2, version)
    });
    file.json["bufferViews"][index]["byteStride"] = stride.into();
    file.json["accessors"][index]["normalized"] = (component != F32).into();
    index
}

/// `TRIANGLE`, orange, with normals along x, in an instance that is turned a quarter. `wide` takes 16 bits for 8.
fn meshopt(extension: &str, wide: bool) -> File {
    let mut file = File::new();
    file.require(extension);
    file.push("buffers", json!({"byteLength": 1000, "extensions": {extension: {"fallback": true}}}));

    let mut positions = [[0_u32; 3]; 3];
    let mode = vertexfilter::ExpMode::Separate;
    vertexfilter::encode_filter_exp(positions.as_flattened_mut(), 12, 15, TRIANGLE.as_flattened(), mode);
    let positions = filtered(&mut file, F32, "EXPONENTIAL", &positions);
    let mut rotation = [0; 4];
    vertexfilter::encode_filter_quat(&mut rotation, 16, &QUARTER_TURN);
    let rotation = filtered(&mut file, I16, "QUATERNION", &[rotation]);
    file.json["nodes"][0]["extensions"] = json!({"EXT_mesh_gpu_instancing": {"attributes": {"ROTATION": rotation}}});

    let (normal, orange) = ([1.0, 0.0, 0.0, 0.0], [1.0, 0.5, 0.0, 1.0]);
    let (normals, colors, indices);
    if wide {
        let (mut octahedral, mut color) = ([0; 4], [0; 4]);
        vertexfilter::encode_filter_oct16(&mut octahedral, 12, &normal);
        vertexfilter::encode_filter_color16(&mut color, 12, &orange);
        normals = filtered(&mut file, I16, "OCTAHEDRAL", &[octahedral; 3]);
        colors = filtered(&mut file, U16, "COLOR", &[color; 3]);
        indices = file.accessor(U32, &[[0_u32]; 3]);
        compress(&mut file, "INDICES", "NONE", 4, |packed| indexcodec::encode_index_sequence(packed, &[0, 1, 2]));
    } else {
        let (mut octahedral, mut color) = ([0; 4], [0; 4]);
        vertexfilter::encode_filter_oct8(&mut octahedral, 8, &normal);
        vertexfilter::encode_filter_color8(&mut color, 8, &orange);
        normals = filtered(&mut file, I8, "OCTAHEDRAL", &[octahedral; 3]);
        colors = filtered(&mut file, U8, "COLOR", &[color; 3]);
        indices = file.accessor(U16, &[[0_u16]; 3]);
        compress(&mut file, "TRIANGLES", "NONE", 2, |packed| indexcodec::encode_index_buffer(packed, &[0, 1, 2]));
    }
    file.json["accessors"][normals]["type"] = "VEC3".into();
    *file.primitive() =
        json!({"attributes": {"POSITION": positions, "NORMAL": normals, "COLOR_0": colors}, "indices": indices});
    file
}

#[test]
fn meshopt_is_unpacked_in_every_mode_and_filter() {
    for extension in ["EXT_meshopt_compression", "KHR_meshopt_compression"] {
        for wide in [false, true] {
            let mut file = meshopt(extension, wide);
            file.assert_is(&[[[0.0; 3], [0.0, 1.0, 0.0], [-1.0, 0.0, 0.0]]]);
            file.json["buffers"][1]["uri"] = "absent fallback.bin".into();
            assert_near(file.corners()[2].normal, Vec3::y());
            assert_near(file.corners()[2].tint, Vec3::new(1.0, 0.5, 0.0));
            file.json["bufferViews"][1]["extensions"][extension]["count"] = 100_000_000.into();
            assert!(file.error().contains("unpacks to more than the limit"));
        }
    }
}

/// A tetrahedron with corners at 0 and at 2 on each axis, coloured by position, as Google's encoder compresses it.
fn draco() -> File {
    const STREAM: &str = "RFJBQ08CAgEBAAAABAQBAwAAAS8BARD/AmZAAv8AAAAAAAEACQMAAAIBAgIDAAEBAQEBAAMDARABMAMAUIIkkQQAAAAA\
                          /z8AAAAAAAAAAAAAAAAAAAAAAEAOAQEBAAMDARABMAMAUIIkkQQAAAAA/wAAAA==";
    let mut file = File::new();
    file.require("KHR_draco_mesh_compression");
    file.json["accessors"] = json!([
        {"type": "SCALAR", "componentType": U16, "count": 12},
        {"type": "VEC3", "componentType": F32, "count": 4},
        {"type": "VEC3", "componentType": U8, "count": 4, "normalized": true},
    ]);
    let view = file.view(&BASE64_STANDARD.decode(STREAM).unwrap());
    *file.primitive() = json!({
        "attributes": {"POSITION": 1, "COLOR_0": 2},
        "indices": 0,
        "extensions": {"KHR_draco_mesh_compression": {"bufferView": view, "attributes": {"POSITION": 0, "COLOR_0": 1}}},
    });
    file
}

#[test]
fn draco_is_unpacked_to_no_more_than_the_file_declares() {
    let mut file = draco();
    let corners = file.corners();
    for corner in &corners {
        assert_near(corner.tint, corner.vertex.add_scalar(1.0) / 2.0);
    }
    let six_volumes: f32 =
        corners.chunks(3).map(|face| face[0].vertex.cross(&face[1].vertex).dot(&face[2].vertex)).sum();
    assert!(corners.len() == 12 && (six_volumes - 8.0).abs() < 0.01, "{six_volumes}");
    file.json["accessors"][0]["count"] = 9.into();
    assert!(file.error().contains("more than the 3 triangles"));
}

#[test]
fn damaged_geometry_loads_with_finite_vertices_or_is_refused() {
    let compressed = [meshopt("EXT_meshopt_compression", false), meshopt("KHR_meshopt_compression", true), draco()];
    for file in [instanced(), morphed(), skinned()].into_iter().chain(compressed) {
        let json = file.json.to_string().into_bytes();
        let damaged_json = mutations(&json).step_by(4).map(|json| load(&json, &file.buffer));
        // The buffer keeps its length, so that the damage reaches the decoders.
        let damaged_buffer = mutations(&file.buffer).step_by(2).map(|mut buffer| {
            buffer.resize(file.buffer.len(), 0);
            load(&json, &buffer)
        });
        let mut loaded = 0;
        for model in damaged_json.chain(damaged_buffer).flatten() {
            assert!(model.triangles().flat_map(|(corners, _)| corners).all(|corner| corner.vertex.norm() < 2.0));
            loaded += 1;
        }
        assert!(loaded > 0);
    }
}
