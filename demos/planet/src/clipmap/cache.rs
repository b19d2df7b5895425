//! Which blocks are built, and in which slot of the pools. The pools never grow: a new block takes the slot of the
//! one that has gone unwanted for longest.

use std::collections::HashMap;

use super::bounds::Bounds;
use crate::lattice::BlockId;
use crate::world::World;

struct Entry {
    bounds: Bounds,
    slot: Option<u32>,
    /// The last frames in which it was looked at, and in which it deserved a slot.
    visited: u64,
    wanted: u64,
}

pub(super) struct Cache {
    entries: HashMap<BlockId, Entry>,
    free: Vec<u32>,
    frame: u64,
}

impl Cache {
    pub fn new(slots: u32) -> Self {
        Self { entries: HashMap::new(), free: (0..slots).rev().collect(), frame: 0 }
    }

    pub fn begin_frame(&mut self) {
        self.entries.retain(|_, entry| entry.slot.is_some() || entry.visited == self.frame);
        self.frame += 1;
    }

    pub fn bounds(&mut self, block: BlockId, world: &World) -> Bounds {
        let new = || Entry { bounds: Bounds::of(block, world), slot: None, visited: 0, wanted: 0 };
        let entry = self.entries.entry(block).or_insert_with(new);
        entry.visited = self.frame;
        entry.bounds
    }

    pub fn slot(&self, block: BlockId) -> Option<u32> {
        self.entries.get(&block)?.slot
    }

    /// Gives slots to the first `budget` of `wanted` that lack one, and returns those. There must be no more of
    /// `wanted` than there are slots, and [`Cache::bounds`] must have been asked about each.
    pub fn admit(&mut self, wanted: impl Iterator<Item = BlockId>, budget: usize) -> Vec<(BlockId, u32)> {
        let mut missing = Vec::new();
        for block in wanted {
            let Some(entry) = self.entries.get_mut(&block) else { continue };
            entry.wanted = self.frame;
            if entry.slot.is_none() && missing.len() < budget {
                missing.push(block);
            }
        }
        if missing.len() > self.free.len() {
            let mut idle: Vec<_> =
                self.entries.values_mut().filter(|entry| entry.slot.is_some() && entry.wanted < self.frame).collect();
            idle.sort_by_key(|entry| (entry.wanted, entry.slot));
            let shortfall = missing.len() - self.free.len();
            self.free.extend(idle.into_iter().take(shortfall).filter_map(|entry| entry.slot.take()));
        }
        let place = |block| {
            let slot = self.free.pop()?;
            self.entries.get_mut(&block)?.slot = Some(slot);
            Some((block, slot))
        };
        missing.into_iter().filter_map(place).collect()
    }
}
