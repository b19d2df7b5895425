//! Getting results back to the CPU: at once, for files and tests, or a few frames late, for a running window.

use super::Graph;
use super::barriers::Access;
use crate::gl::{Block, Buffer, Query, QueryKind, Texture};
use crate::pixels::Pixels;

impl Graph {
    /// Waits for the GPU and returns the texture's values. Layers and slices follow each other downwards.
    pub fn download(&mut self, texture: &Texture) -> Pixels {
        self.executor.prepare(texture.tracking(), Access::TextureTransfer);
        Pixels::from_bottom_up(texture.size(), texture.format().channels(), texture.read())
    }

    /// Like [`Graph::download`], with a byte for each channel and the bottom row first.
    pub(crate) fn download_bytes(&mut self, texture: &Texture) -> Vec<u8> {
        self.executor.prepare(texture.tracking(), Access::TextureTransfer);
        texture.read_bytes()
    }

    /// Waits for the GPU and returns the buffer's elements.
    pub fn download_buffer<T: Block>(&mut self, buffer: &Buffer<T>) -> Vec<T> {
        self.executor.prepare(&buffer.raw.tracking, Access::BufferTransfer);
        buffer.raw.read()
    }
}

/// Follows a small buffer, such as a counter, without ever waiting for the GPU.
#[derive(Default)]
pub struct Readback<T> {
    /// A copy that no pass writes, so that reading it need not wait for any.
    staging: Option<Buffer<T>>,
    /// Ready once the GPU has made that copy.
    copy_done: Option<Query>,
    latest: Vec<T>,
}

impl<T: Block> Readback<T> {
    /// Takes in the copy that is under way if it has arrived, and then starts another of `source` as the last
    /// frame left it.
    pub fn poll(&mut self, graph: &mut Graph, source: &Buffer<T>) {
        if let (Some(copy_done), Some(staging)) = (&self.copy_done, &self.staging) {
            if !copy_done.is_ready() {
                return;
            }
            self.latest = staging.raw.read();
        }
        self.start_copy(graph, source);
    }

    fn start_copy(&mut self, graph: &mut Graph, source: &Buffer<T>) {
        let staging = match self.staging.take() {
            Some(staging) if staging.length() == source.length() => staging,
            _ => Buffer::for_reading(graph.gpu(), "read-back", source.length()),
        };
        graph.executor.prepare(&source.raw.tracking, Access::BufferTransfer);
        source.raw.copy_to(&staging.raw);
        self.staging = Some(staging);
        let copy_done = self.copy_done.get_or_insert_with(|| Query::new(graph.gpu(), QueryKind::Timestamp));
        copy_done.mark();
    }

    /// The newest copy to have arrived; empty at first.
    pub fn latest(&self) -> &[T] {
        &self.latest
    }
}

#[test]
fn a_read_back_arrives_through_a_buffer_in_the_cpus_memory() {
    use crate::gl::{Gpu, calls};

    let gpu = Gpu::windowless().unwrap();
    let mut graph = Graph::new(&gpu, crate::shader::ShaderFiles::embedded());
    let source = Buffer::new(&gpu, "source", &[7_u32, 8]);
    let mut readback = Readback::default();
    calls::set_recording(true);
    readback.poll(&mut graph, &source);
    let storage = calls::take().into_iter().find(|call| call.code.contains("BufferStorage")).unwrap();
    calls::set_recording(false);
    assert!(storage.code.ends_with("GL_CLIENT_STORAGE_BIT | GL_MAP_READ_BIT);"), "{}", storage.code);
    gpu.finish();
    readback.poll(&mut graph, &source);
    assert_eq!(readback.latest(), [7, 8]);
}
