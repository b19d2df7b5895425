//! What can be told of a glTF before its buffers are read: whether it is whole, its extensions, and its size.

use anyhow::{Result, ensure};

use super::check_triangles;
use super::gltf_geometry::triangle_count;
use super::gltf_nodes::{Scene, instance_count};
use super::gltf_schema::{Mesh, Root, item};

/// The extensions that are read.
const SUPPORTED_EXTENSIONS: &[&str] = &[
    "EXT_mesh_gpu_instancing",
    "EXT_meshopt_compression",
    "EXT_texture_webp",
    "KHR_draco_mesh_compression",
    "KHR_materials_emissive_strength",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_unlit",
    "KHR_mesh_quantization",
    "KHR_meshopt_compression",
    "KHR_node_visibility",
    "KHR_texture_transform",
];

/// These do not change a still picture of a centred model. They hold metadata, behaviour, an offset of the whole, or
/// alternatives to what is shown at first.
const INVISIBLE_EXTENSIONS: &[&str] = &[
    "CESIUM_RTC",
    "EXT_instance_features",
    "EXT_mesh_features",
    "EXT_mesh_manifold",
    "EXT_structural_metadata",
    "KHR_animation_pointer",
    "KHR_materials_variants",
    "KHR_node_hoverability",
    "KHR_node_selectability",
    "KHR_xmp",
    "KHR_xmp_json_ld",
    "MSFT_lod",
];

/// The demo brings its own lights, so a file that requires these can still be shown.
const LIGHT_EXTENSIONS: &[&str] = &["EXT_lights_ies", "EXT_lights_image_based", "KHR_lights_punctual"];

/// Checks that a GLB is as long as its header says. The length follows four bytes of magic and four of version.
pub(super) fn check_header(bytes: &[u8]) -> Result<()> {
    const SHORTEST_FILE: usize = 20; // The file's header, and that of one chunk.
    let field = bytes.get(8..).and_then(|rest| rest.first_chunk());
    let length = field.map(|&field| u32::from_le_bytes(field) as usize);
    ensure!(length.is_some_and(|length| (SHORTEST_FILE..=bytes.len()).contains(&length)), "the file is cut short");
    Ok(())
}

/// Those of `names` that would change the picture, but are not read.
fn unsupported_extensions(names: &[String]) -> impl Iterator<Item = &str> {
    let names = names.iter().map(String::as_str);
    names.filter(|name| !SUPPORTED_EXTENSIONS.contains(name) && !INVISIBLE_EXTENSIONS.contains(name))
}

/// The extensions that a file uses in vain. Those of materials and textures are left to the reader of materials, which
/// knows whether each has an effect.
pub(super) fn ignored_extensions(root: &Root) -> impl Iterator<Item = &str> {
    const IMAGE_FORMATS: [&str; 3] = ["EXT_texture_avif", "KHR_texture_basisu", "MSFT_texture_dds"];
    unsupported_extensions(&root.extensions_used)
        .filter(|name| !name.starts_with("KHR_materials_") && !IMAGE_FORMATS.contains(name))
        .map(|name| if LIGHT_EXTENSIONS.contains(&name) { "lights" } else { name })
}

/// Refuses a file that cannot be shown without an extension that is not read.
pub(super) fn check_extensions(root: &Root) -> Result<()> {
    let unsupported = unsupported_extensions(&root.extensions_required);
    let missing: Vec<_> = unsupported.filter(|name| !LIGHT_EXTENSIONS.contains(name)).collect();
    ensure!(
        missing.is_empty(),
        "it requires the extension {}, which is not supported; export it without",
        missing.join(", ")
    );
    Ok(())
}

/// Checks that each image has a source. The `gltf` crate trusts a file in this, and would panic on a broken one.
pub(super) fn check_images(images: &[gltf::json::Image]) -> Result<()> {
    for image in images {
        let has_source = if image.buffer_view.is_some() { image.mime_type.is_some() } else { image.uri.is_some() };
        ensure!(has_source, "an image has neither a uri, nor a buffer view and a type");
    }
    Ok(())
}

/// Holds the scene's triangles against the limit, with every use of a mesh and every instance counted.
pub(super) fn check_size(root: &Root, scene: &Scene) -> Result<()> {
    let mesh_sizes: Vec<usize> = root.meshes.iter().map(|mesh| mesh_size(root, mesh)).collect::<Result<_>>()?;
    let mut triangles: usize = 0;
    for node in scene.visible.iter().map(|&index| &root.nodes[index]) {
        if let Some(mesh) = node.mesh {
            let instances = instance_count(root, node)?.max(1);
            triangles = triangles.saturating_add(item(&mesh_sizes, mesh, "mesh")?.saturating_mul(instances));
        }
    }
    check_triangles(triangles)
}

/// A mesh's triangles. A primitive with none counts as one, since it still takes time.
fn mesh_size(root: &Root, mesh: &Mesh) -> Result<usize> {
    let mut triangles: usize = 0;
    for primitive in &mesh.primitives {
        triangles = triangles.saturating_add(triangle_count(root, primitive)?.max(1));
    }
    Ok(triangles)
}
