//! Objects that are made on first use, kept from frame to frame, and freed once nobody asks for them.

use rustc_hash::FxHashMap;

/// Frames for which an unused object is kept: enough for one that serves every other frame.
const MAX_IDLE_FRAMES: u32 = 3;

/// Shared objects, by name.
pub(super) struct Pool<T> {
    entries: FxHashMap<String, Entry<T>>,
}

struct Entry<T> {
    object: T,
    /// How many frames have ended since it was last asked for.
    idle_frames: u32,
}

impl<T: Clone> Pool<T> {
    pub fn new() -> Self {
        Self { entries: FxHashMap::default() }
    }

    // ANCHOR: get
    /// The object of this name if it still `fits`, or else a new one from `make`, which takes its place.
    pub fn get_or_make(&mut self, name: &str, fits: impl FnOnce(&T) -> bool, make: impl FnOnce() -> T) -> T {
        if let Some(entry) = self.entries.get_mut(name)
            && fits(&entry.object)
        {
            entry.idle_frames = 0;
            return entry.object.clone();
        }
        let object = make();
        self.entries.insert(name.to_owned(), Entry { object: object.clone(), idle_frames: 0 });
        object
    }
    // ANCHOR_END: get

    /// Lets go of the objects that have been idle for too long.
    pub fn end_frame(&mut self) {
        for entry in self.entries.values_mut() {
            entry.idle_frames += 1;
        }
        self.entries.retain(|_, entry| entry.idle_frames <= MAX_IDLE_FRAMES);
    }
}
