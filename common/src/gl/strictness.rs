//! What to do about a mismatch between a program and a pass that may be nobody's mistake.
//!
//! OpenGL lets a driver list a uniform, a block or an input that the shader never uses, and report an array only up to
//! the last element that is used (sections 7.3.1 and 7.6 of the specification). From outside, that looks just like a
//! misspelt name or a wrong length. A test must fail on it; a demo on an unknown driver must carry on.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;

use anyhow::{Result, bail};

thread_local! {
    static IS_STRICT: Cell<bool> = const { Cell::new(true) };
    static WARNINGS_GIVEN: RefCell<BTreeSet<String>> = const { RefCell::new(BTreeSet::new()) };
}

/// Makes this thread lenient, unless `GROUNDUP_STRICT` is set. Only a demo's `main` calls this, so a test is strict
/// without asking, and needs the variable only for the programs that it starts.
pub(crate) fn relax() {
    IS_STRICT.set(std::env::var_os("GROUNDUP_STRICT").is_some_and(|value| value != "0"));
}

pub(super) fn is_strict() -> bool {
    IS_STRICT.get()
}

/// Makes `mismatch` an error if this thread is strict, and otherwise a warning, which is given once.
pub(super) fn tolerate(mismatch: String) -> Result<()> {
    if is_strict() {
        bail!(mismatch);
    }
    if !WARNINGS_GIVEN.with_borrow(|given| given.contains(&mismatch)) {
        log::warn!("{mismatch}; that is harmless only if the shader does not use it");
        WARNINGS_GIVEN.with_borrow_mut(|given| given.insert(mismatch));
    }
    Ok(())
}

/// Runs `test` as a demo would run.
#[cfg(test)]
pub(super) fn leniently<T>(test: impl FnOnce() -> T) -> T {
    IS_STRICT.set(false);
    let result = test();
    IS_STRICT.set(true);
    result
}
