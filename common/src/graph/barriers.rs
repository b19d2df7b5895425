//! Derives every `glMemoryBarrier`, after section 7.12.2 of the OpenGL 4.5 specification.
//!
//! OpenGL orders everything by itself except a shader's stores to images and storage buffers. After such a store,
//! each *kind* of later access needs its own barrier bit. A store must also wait for earlier accesses to finish.
//! A barrier covers all resources at once, so it is enough to remember when each bit was last issued.

use std::cell::Cell;

/// One way in which a pass touches a resource.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Access {
    Sample,
    /// Loads, stores or atomics on an image.
    ImageStore,
    StorageRead,
    StorageWrite,
    Vertices,
    Indices,
    Indirect,
    /// Drawing to, or blitting from, a framebuffer attachment.
    Attachment,
    /// Reading a texture back, or making its mipmaps.
    TextureTransfer,
    /// Uploading, copying or reading back a buffer.
    BufferTransfer,
}

impl Access {
    fn bit(self) -> u32 {
        match self {
            Self::Sample => glow::TEXTURE_FETCH_BARRIER_BIT,
            Self::ImageStore => glow::SHADER_IMAGE_ACCESS_BARRIER_BIT,
            Self::StorageRead | Self::StorageWrite => glow::SHADER_STORAGE_BARRIER_BIT,
            Self::Vertices => glow::VERTEX_ATTRIB_ARRAY_BARRIER_BIT,
            Self::Indices => glow::ELEMENT_ARRAY_BARRIER_BIT,
            Self::Indirect => glow::COMMAND_BARRIER_BIT,
            Self::Attachment => glow::FRAMEBUFFER_BARRIER_BIT,
            Self::TextureTransfer => glow::TEXTURE_UPDATE_BARRIER_BIT,
            Self::BufferTransfer => glow::BUFFER_UPDATE_BARRIER_BIT,
        }
    }

    fn is_shader_store(self) -> bool {
        matches!(self, Self::ImageStore | Self::StorageWrite)
    }
}

/// The steps at which a resource was last used, or 0. It lives with the resource, so it outlasts the frame.
#[derive(Default)]
pub(crate) struct History {
    stored: Cell<u64>,
    touched: Cell<u64>,
}

#[derive(Default)]
pub(super) struct Barriers {
    step: u64,
    /// For each bit, the last step before which it was issued.
    issued: [u64; 32],
}

impl Barriers {
    /// The bits to issue before a step that makes these accesses.
    pub fn before<'a>(&mut self, accesses: impl Iterator<Item = (&'a History, Access)> + Clone) -> u32 {
        self.step += 1;
        let mut bits = 0;
        for (history, access) in accesses.clone() {
            let hazard = if access.is_shader_store() { history.touched.get() } else { history.stored.get() };
            let issued = &mut self.issued[access.bit().trailing_zeros() as usize];
            if hazard != 0 && *issued <= hazard {
                *issued = self.step;
                bits |= access.bit();
            }
        }
        for (history, access) in accesses {
            history.touched.set(self.step);
            if access.is_shader_store() {
                history.stored.set(self.step);
            }
        }
        bits
    }
}

#[cfg(test)]
mod tests {
    use super::Access::*;
    use super::*;
    use glow::{
        BUFFER_UPDATE_BARRIER_BIT as BUFFER_UPDATE, COMMAND_BARRIER_BIT as COMMAND,
        SHADER_IMAGE_ACCESS_BARRIER_BIT as IMAGE, SHADER_STORAGE_BARRIER_BIT as STORAGE,
        TEXTURE_FETCH_BARRIER_BIT as FETCH, VERTEX_ATTRIB_ARRAY_BARRIER_BIT as VERTEX,
    };

    /// The bits issued before each of `passes`, whose accesses name resources by number.
    fn derive(passes: &[&[(usize, Access)]]) -> Vec<u32> {
        let (resources, mut barriers) = (<[History; 3]>::default(), Barriers::default());
        passes
            .iter()
            .map(|pass| barriers.before(pass.iter().map(|&(index, access)| (&resources[index], access))))
            .collect()
    }

    #[test]
    fn each_use_after_a_store_gets_its_own_bit_once() {
        for (store, then, bit) in [
            (ImageStore, Sample, FETCH),
            (ImageStore, Attachment, glow::FRAMEBUFFER_BARRIER_BIT),
            (ImageStore, TextureTransfer, glow::TEXTURE_UPDATE_BARRIER_BIT),
            (StorageWrite, StorageRead, STORAGE),
            (StorageWrite, Vertices, VERTEX),
            (StorageWrite, Indices, glow::ELEMENT_ARRAY_BARRIER_BIT),
            (StorageWrite, Indirect, COMMAND),
            (StorageWrite, BufferTransfer, BUFFER_UPDATE),
        ] {
            assert_eq!(derive(&[&[(0, store)], &[(0, then)], &[(0, then)]]), [0, bit, 0], "{store:?}, {then:?}");
        }
    }

    #[test]
    fn stores_wait_for_stores_and_for_reads() {
        assert_eq!(derive(&[&[(0, ImageStore)], &[(0, ImageStore)], &[(0, ImageStore)]]), [0, IMAGE, IMAGE]);
        assert_eq!(derive(&[&[(0, Sample)], &[(0, ImageStore)]]), [0, IMAGE]);
        assert_eq!(derive(&[&[(0, Vertices)], &[(0, StorageWrite)]]), [0, STORAGE]);
    }

    #[test]
    fn what_opengl_orders_itself_gets_no_barrier() {
        assert_eq!(derive(&[&[(0, Attachment)], &[(0, Sample)], &[(0, TextureTransfer)]]), [0, 0, 0]);
        assert_eq!(derive(&[&[(0, BufferTransfer)], &[(0, Vertices)], &[(0, StorageRead)]]), [0, 0, 0]);
        assert_eq!(derive(&[&[(0, ImageStore)], &[(1, Sample), (2, ImageStore)]]), [0, 0]);
    }

    #[test]
    fn a_barrier_covers_earlier_stores_but_not_its_own_pass() {
        let passes: [&[_]; 4] =
            [&[(0, ImageStore), (1, ImageStore)], &[(0, Sample), (2, ImageStore)], &[(1, Sample)], &[(2, Sample)]];
        assert_eq!(derive(&passes), [0, FETCH, 0, FETCH]);
    }

    #[test]
    fn hazards_carry_into_the_next_frame() {
        // Reset a counter, cull into it and a list, draw from both.
        let frame: [&[_]; 3] =
            [&[(0, BufferTransfer)], &[(0, StorageWrite), (1, StorageWrite)], &[(0, Indirect), (1, Vertices)]];
        let expected = [0, STORAGE, COMMAND | VERTEX, BUFFER_UPDATE, STORAGE, COMMAND | VERTEX];
        assert_eq!(derive(&[frame, frame].concat()), expected);

        // Sample the image that the previous frame's last pass stored.
        let frame: [&[_]; 2] = [&[(0, Sample)], &[(0, ImageStore)]];
        assert_eq!(derive(&[frame, frame].concat()), [0, IMAGE, FETCH, IMAGE]);
    }
}
