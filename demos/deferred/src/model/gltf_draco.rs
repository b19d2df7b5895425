//! Primitives that Draco has compressed: `KHR_draco_mesh_compression`.

use anyhow::{Context, Result, bail};
use draco_core::{DecodeLimits, DecoderBuffer, ErrorKind, Mesh, MeshDecoder};

use super::MAX_BYTES;
use super::gltf_accessors::Array;
use super::gltf_schema::Accessor;

/// A primitive's triangles and attributes, unpacked.
pub(super) struct DracoMesh(Mesh);

impl DracoMesh {
    /// Unpacks `bytes`. They may hold no more triangles than the JSON says, which were held against the limit.
    pub fn unpack(bytes: &[u8], triangles: usize) -> Result<Self> {
        /// Enough for three vertices, each with sixteen attributes of four floats.
        const MAX_BYTES_PER_TRIANGLE: u64 = 3 * 16 * 16;
        /// Room for vertices that no triangle uses.
        const SPARE_BYTES: u64 = 16 << 20;
        let max_bytes = (triangles as u64 * MAX_BYTES_PER_TRIANGLE + SPARE_BYTES).min(MAX_BYTES);
        let limits = DecodeLimits::default().with_max_faces(triangles as u64).with_max_decoded_bytes(max_bytes);
        let mut mesh = Mesh::new();
        match MeshDecoder::new().decode(&mut DecoderBuffer::new(bytes).with_limits(limits), &mut mesh) {
            Ok(()) => Ok(Self(mesh)),
            Err(error) if error.kind() == ErrorKind::LimitExceeded => {
                bail!("its Draco data hold more than the {triangles} triangles that it declares")
            }
            Err(error) => bail!("its Draco data cannot be unpacked: {error}"),
        }
    }

    pub fn vertex_count(&self) -> usize {
        self.0.num_points()
    }

    /// Three indices for each triangle.
    pub fn indices(&self) -> Vec<u32> {
        self.0.faces().iter().flatten().map(|point| point.0).collect()
    }

    /// The attribute with this id, which `accessor` describes.
    pub fn array<'a>(&self, id: u32, accessor: &'a Accessor) -> Result<Array<'a>> {
        let attribute =
            self.0.attribute_by_unique_id(id).with_context(|| format!("its Draco data lack attribute {id}"))?;
        Ok(Array::unpacked(accessor, &attribute.read_f32s(self.vertex_count(), accessor.shape.width())))
    }
}
