//! Objects that are made on first use, kept from frame to frame, and freed once nobody asks for them.

use std::collections::HashMap;
use std::hash::Hash;

/// Frames for which an unused object is kept: enough for one that serves every other frame.
const PATIENCE: u32 = 3;

pub(super) struct Pool<K, V>(HashMap<K, (V, u32)>);

impl<K, V> Default for Pool<K, V> {
    fn default() -> Self {
        Self(HashMap::new())
    }
}

impl<K: Eq + Hash, V: Clone> Pool<K, V> {
    pub fn get(&mut self, key: &K) -> Option<V> {
        let (value, idle_frames) = self.0.get_mut(key)?;
        *idle_frames = 0;
        Some(value.clone())
    }

    pub fn insert(&mut self, key: K, value: V) -> V {
        self.0.insert(key, (value.clone(), 0));
        value
    }

    pub fn end_frame(&mut self) {
        self.0.retain(|_, (_, idle_frames)| {
            *idle_frames += 1;
            *idle_frames <= PATIENCE
        });
    }
}
