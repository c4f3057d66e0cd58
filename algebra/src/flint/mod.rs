//! FLINT's objects as owned values. Whatever calls FLINT without making one of them must call
//! [`thread::enter`] itself.

pub(crate) mod field;
pub(crate) mod integer;
pub(crate) mod matrix;
pub(crate) mod multivariate;
pub(crate) mod nmod;
pub(crate) mod polynomial;
pub(crate) mod roots;
pub(crate) mod thread;

use std::ops::{Deref, DerefMut};

/// A FLINT object, with the call that frees it. FLINT's objects hold no pointers into themselves,
/// so they may move.
pub(crate) struct Owned<T, F: Fn(*mut T) = fn(*mut T)> {
    raw: T,
    clear: F,
}

impl<T: Default, F: Fn(*mut T)> Owned<T, F> {
    /// Runs `init` on a new object now, and `clear` on it exactly once when it is dropped.
    pub fn new(init: impl FnOnce(*mut T), clear: F) -> Self {
        thread::enter();
        let mut raw = T::default();
        init(&mut raw);
        Owned { raw, clear }
    }
}

impl<T, F: Fn(*mut T)> Deref for Owned<T, F> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.raw
    }
}

impl<T, F: Fn(*mut T)> DerefMut for Owned<T, F> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.raw
    }
}

impl<T, F: Fn(*mut T)> Drop for Owned<T, F> {
    fn drop(&mut self) {
        (self.clear)(&mut self.raw);
    }
}

/// An array of FLINT's, whose pointer may be null when it is empty.
///
/// # Safety
/// `start` must point to `length` initialised items that stay unchanged while the slice lives.
unsafe fn items<'a, T>(start: *const T, length: i64) -> &'a [T] {
    if length == 0 {
        return &[];
    }
    // SAFETY: the caller's promise.
    unsafe { std::slice::from_raw_parts(start, length as usize) }
}
