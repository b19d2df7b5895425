//! The textures and buffers that exist, for the editor to list.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

/// Knows of objects without keeping them alive.
pub(super) struct Inventory<T>(RefCell<Vec<Weak<T>>>);

impl<T> Inventory<T> {
    pub fn new() -> Self {
        Self(RefCell::default())
    }

    pub fn add(&self, object: T) -> Rc<T> {
        let (object, mut known) = (Rc::new(object), self.0.borrow_mut());
        known.retain(|other| other.strong_count() > 0);
        known.push(Rc::downgrade(&object));
        object
    }

    pub fn all(&self) -> Vec<Rc<T>> {
        self.0.borrow().iter().filter_map(Weak::upgrade).collect()
    }
}
