//! Where a glTF keeps its bytes: in a GLB's binary chunk, in data uris and in other files, perhaps compressed.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use base64::Engine;
use groundup_common::files;

use super::gltf_schema::{Root, View, item};
use super::{MAX_BYTES, beside, gltf_meshopt};

/// The contents of a file's buffer views.
pub(super) struct Buffers<'a> {
    views: &'a [View],
    buffers: Vec<Vec<u8>>,
    /// For each view: what it unpacks to, if it is compressed.
    unpacked: Vec<Option<Vec<u8>>>,
}

impl<'a> Buffers<'a> {
    /// Reads the buffers of the model at `path`, and unpacks its compressed views.
    pub fn read(path: &Path, root: &'a Root, binary_chunk: Option<Vec<u8>>) -> Result<Self> {
        let views = &root.buffer_views;
        let sizes =
            views.iter().filter_map(View::meshopt).map(|packed| packed.count.saturating_mul(packed.byte_stride));
        let unpacked_size = sizes.fold(0, usize::saturating_add) as u64;
        ensure!(unpacked_size <= MAX_BYTES, "it unpacks to more than the limit of {} GiB", MAX_BYTES >> 30);

        let buffers = read_needed(path, root, binary_chunk)?;
        let mut unpacked = Vec::new();
        for (index, view) in views.iter().enumerate() {
            let bytes = view.meshopt().map(|packed| {
                gltf_meshopt::unpack(packed, part_of(&buffers, packed.buffer, packed.byte_offset, packed.byte_length)?)
            });
            unpacked.push(bytes.transpose().with_context(|| format!("buffer view {index}"))?);
        }
        Ok(Self { views, buffers, unpacked })
    }

    /// The bytes of the view with this index.
    pub fn view(&self, index: usize) -> Result<&[u8]> {
        let view = item(self.views, index, "buffer view")?;
        match &self.unpacked[index] {
            Some(bytes) => Ok(bytes),
            None => part_of(&self.buffers, view.buffer, view.byte_offset, view.byte_length),
        }
    }
}

/// The contents of each buffer that a view needs. The others are left empty: among them are the fallback buffers, which
/// repeat compressed views for programs that cannot unpack them, and often do not exist.
fn read_needed(path: &Path, root: &Root, mut binary_chunk: Option<Vec<u8>>) -> Result<Vec<Vec<u8>>> {
    let mut buffers = vec![None; root.buffers.len()];
    for view in &root.buffer_views {
        let index = view.meshopt().map_or(view.buffer, |packed| packed.buffer);
        let buffer = item(&root.buffers, index, "buffer")?;
        if buffers[index].is_none() {
            buffers[index] = Some(match &buffer.uri {
                Some(uri) => fetch(path, uri)?,
                None => binary_chunk.take().context("its binary chunk is missing")?,
            });
        }
    }
    Ok(buffers.into_iter().map(Option::unwrap_or_default).collect())
}

/// `length` bytes from `offset` in the buffer with this index, if it is long enough.
fn part_of(buffers: &[Vec<u8>], index: usize, offset: usize, length: usize) -> Result<&[u8]> {
    let from_offset = buffers[index].get(offset..);
    from_offset.and_then(|rest| rest.get(..length)).with_context(|| format!("buffer {index} is cut short"))
}

/// The bytes in a data uri, or in the file beside the model that any other uri names.
pub(super) fn fetch(model: &Path, uri: &str) -> Result<Vec<u8>> {
    if let Some(data) = uri.strip_prefix("data:") {
        let (_, text) = data.split_once(";base64,").context("a data uri is not in base64")?;
        return base64::engine::general_purpose::STANDARD.decode(text).context("a data uri is damaged");
    }
    let name = percent_encoding::percent_decode_str(uri).decode_utf8_lossy();
    files::read(&beside(model, &name), MAX_BYTES).with_context(|| name.into_owned())
}
