//! The objects that exist: counted, and the textures and buffers listed for the editor.

use std::cell::{Cell, RefCell};
use std::num::NonZeroU32;
use std::rc::{Rc, Weak};

/// How many OpenGL objects of any kind this thread has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ObjectCounts {
    /// Since it started.
    pub created: u64,
    /// Those of them that have not been deleted.
    pub alive: u64,
}

thread_local! {
    static COUNTS: Cell<ObjectCounts> = const { Cell::new(ObjectCounts { created: 0, alive: 0 }) };
}

impl ObjectCounts {
    /// As they stand.
    pub fn now() -> Self {
        COUNTS.get()
    }
}

/// One of glow's types for the name of an object.
pub(super) trait Name {
    /// Stands in for a name that the driver has not given.
    const PLACEHOLDER: Self;
}

macro_rules! names {
    ($($type:ident)*) => {
        $(impl Name for glow::$type {
            const PLACEHOLDER: Self = Self(NonZeroU32::MAX);
        })*
    };
}

names! {
    NativeBuffer NativeFramebuffer NativeProgram NativeQuery NativeSampler NativeShader NativeTexture NativeVertexArray
}

/// Counts an object as created, and unwraps its name. Creating one allocates nothing, and fails only once the context
/// is lost. Then no call does anything, so any name will serve until `Gpu::check` reports the loss.
pub(super) fn created<T: Name>(name: Result<T, String>) -> T {
    let ObjectCounts { created, alive } = COUNTS.get();
    COUNTS.set(ObjectCounts { created: created + 1, alive: alive + 1 });
    name.unwrap_or(T::PLACEHOLDER)
}

/// Counts an object as deleted.
pub(super) fn deleted() {
    let counts = COUNTS.get();
    COUNTS.set(ObjectCounts { alive: counts.alive - 1, ..counts });
}

/// Knows of objects without keeping them alive.
pub(super) struct Inventory<T>(RefCell<Vec<Weak<T>>>);

impl<T> Inventory<T> {
    pub fn new() -> Self {
        Self(RefCell::default())
    }

    /// Shares `object` and notes it, and forgets those that have been dropped.
    pub fn add(&self, object: T) -> Rc<T> {
        let object = Rc::new(object);
        let mut known = self.0.borrow_mut();
        known.retain(|other| other.strong_count() > 0);
        known.push(Rc::downgrade(&object));
        object
    }

    /// The objects that are still alive.
    pub fn all(&self) -> Vec<Rc<T>> {
        self.0.borrow().iter().filter_map(Weak::upgrade).collect()
    }
}
