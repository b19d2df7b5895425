//! The checks that the `gltf` crate leaves out. It trusts a file in these places, and would panic on a broken one.

use anyhow::{Context, Result, ensure};
use gltf::accessor::DataType::{self, F32, U8, U16, U32};
use gltf::accessor::Dimensions::{self, Scalar, Vec2, Vec3, Vec4};
use gltf::buffer::View;
use gltf::mesh::Semantic;
use gltf::{Accessor, Primitive};

use super::check_triangles;

/// These only concern light, and the demo brings its own.
const HARMLESS_EXTENSIONS: [&str; 3] =
    ["KHR_lights_punctual", "KHR_materials_unlit", "KHR_materials_emissive_strength"];

/// Checks that a GLB is as long as its header says. The length follows four bytes of magic and four of version.
pub(super) fn check_header(bytes: &[u8]) -> Result<()> {
    const SHORTEST_FILE: usize = 20; // The file's header, and that of one chunk.
    let field = bytes.get(8..).and_then(|rest| rest.first_chunk());
    let length = field.map(|&field| u32::from_le_bytes(field) as usize);
    ensure!(length.is_some_and(|length| (SHORTEST_FILE..=bytes.len()).contains(&length)), "the file is cut short");
    Ok(())
}

/// Checks the JSON before the crate validates it, and drops the required extensions that can be ignored.
pub(super) fn check_root(root: &mut gltf::json::Root) -> Result<()> {
    root.extensions_required.retain(|name| !HARMLESS_EXTENSIONS.contains(&name.as_str()));
    ensure!(
        root.extensions_required.is_empty(),
        "it requires the extension {}, which is not supported; export it without",
        root.extensions_required.join(", ")
    );
    // The crate's own check of a primitive follows its accessors before it has checked that they exist.
    for primitive in root.meshes.iter().flat_map(|mesh| &mesh.primitives) {
        let all_exist = primitive.attributes.values().all(|index| index.value() < root.accessors.len());
        ensure!(all_exist, "a mesh uses an accessor that does not exist");
    }
    for image in &root.images {
        let has_source = if image.buffer_view.is_some() { image.mime_type.is_some() } else { image.uri.is_some() };
        ensure!(has_source, "an image has neither a uri, nor a buffer view and a type");
    }
    Ok(())
}

/// Checks each accessor that will be read from a primitive. An accessor is a typed array in a buffer.
pub(super) fn check_accessors(buffers: &[Vec<u8>], primitive: &Primitive, uv_sets: [u32; 2]) -> Result<()> {
    let check = |accessor: Option<Accessor>, types: &[DataType], shapes: &[Dimensions]| match accessor {
        Some(accessor) => check_accessor(buffers, &accessor, types, shapes),
        None => Ok(()),
    };
    check(primitive.get(&Semantic::Positions), &[F32], &[Vec3])?;
    check(primitive.get(&Semantic::Normals), &[F32], &[Vec3])?;
    check(primitive.get(&Semantic::Colors(0)), &[F32, U8, U16], &[Vec3, Vec4])?;
    check(primitive.get(&Semantic::Tangents), &[F32], &[Vec4])?;
    for uv_set in uv_sets {
        check(primitive.get(&Semantic::TexCoords(uv_set)), &[F32, U8, U16], &[Vec2])?;
    }
    check(primitive.indices(), &[U8, U16, U32], &[Scalar])
}

/// Checks that an accessor has one of the types that its use calls for, and that it fits its buffer.
fn check_accessor(buffers: &[Vec<u8>], accessor: &Accessor, types: &[DataType], shapes: &[Dimensions]) -> Result<()> {
    let index = accessor.index();
    let has_right_type = types.contains(&accessor.data_type()) && shapes.contains(&accessor.dimensions());
    ensure!(has_right_type, "accessor {index} has the wrong type for its use");
    check_triangles(accessor.count() / 3)?;

    let check_fit = |view: View, offset: usize, count: usize, element_size: usize| -> Result<()> {
        let stride = view.stride().unwrap_or(element_size);
        let last_start = stride.saturating_mul(count.saturating_sub(1)).saturating_add(offset);
        let end = last_start.saturating_add(element_size);
        let fits = count > 0 && stride >= element_size && end <= bytes_of(buffers, &view)?.len();
        ensure!(fits, "accessor {index} does not fit its buffer view");
        Ok(())
    };
    if let Some(sparse) = accessor.sparse() {
        let indices = sparse.indices();
        let values = sparse.values();
        check_fit(indices.view(), indices.offset(), sparse.count(), indices.index_type().size())?;
        check_fit(values.view(), values.offset(), sparse.count(), accessor.size())?;
    }
    if let Some(view) = accessor.view() {
        check_fit(view, accessor.offset(), accessor.count(), accessor.size())?;
    }
    Ok(())
}

/// The part of a buffer that a view covers, if the buffer is long enough.
pub(super) fn bytes_of<'a>(buffers: &'a [Vec<u8>], view: &View) -> Result<&'a [u8]> {
    let index = view.buffer().index();
    let from_offset = buffers[index].get(view.offset()..);
    from_offset.and_then(|rest| rest.get(..view.length())).with_context(|| format!("buffer {index} is cut short"))
}
