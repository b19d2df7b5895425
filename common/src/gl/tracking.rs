//! The notes that the frame graph keeps on a texture or a buffer. They live with the resource, so that they outlast
//! the frame and go away when it does.

use std::cell::Cell;
use std::sync::atomic::{AtomicU64, Ordering};

/// A number that no other call returns. It is never 0.
pub(crate) fn unique_number() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

/// What the graph knows about a texture or a buffer.
pub(crate) struct Tracking {
    /// Tells it from every other resource. OpenGL's own names will not do, because they are reused.
    pub id: u64,
    pub history: AccessHistory,
    /// Names the contents: while it is the same, so are they.
    pub version: Cell<u64>,
    /// Whether the graph made it for use within a frame. Passes that write only such resources can be culled.
    pub transient: Cell<bool>,
    /// The group of the pass that last wrote it, for the editor's diagram.
    pub group: Cell<&'static str>,
}

impl Tracking {
    pub fn new() -> Self {
        Self {
            id: unique_number(),
            history: AccessHistory::default(),
            version: Cell::new(0),
            transient: Cell::new(false),
            group: Cell::new(""),
        }
    }
}

/// When a resource was last used, counted in the steps from which barriers are derived.
#[derive(Default)]
pub(crate) struct AccessHistory {
    /// The last step in which a shader stored to it as an image or a storage buffer.
    pub last_store: Cell<Option<u64>>,
    /// The last step that read or wrote it in any way.
    pub last_access: Cell<Option<u64>>,
}
