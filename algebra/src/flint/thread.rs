//! Frees a thread's FLINT caches when it ends: its spare integers, primes and FFT tables.
//!
//! No object points into a cache. An integer lives in a block that counts its freed members and is
//! freed with the last of them, on whatever thread, so objects stay valid after `flint_cleanup`.
//!
//! The cleanup is the destructor of a POSIX key and not of a Rust thread-local, because a key can
//! be set again: if another destructor uses FLINT afterwards, the cleanup runs once more.

use std::cell::Cell;
use std::ffi::c_void;
use std::sync::LazyLock;

thread_local! {
    /// It has no destructor, so it can be read until the thread is gone.
    static IS_SCHEDULED: Cell<bool> = const { Cell::new(false) };
}

/// Makes sure that this thread will clean up after FLINT.
#[inline]
pub(crate) fn enter() {
    if !IS_SCHEDULED.get() {
        schedule();
    }
}

#[cold]
fn schedule() {
    // A process that has run out of keys loses only the caches' memory.
    static KEY: LazyLock<Option<libc::pthread_key_t>> = LazyLock::new(|| {
        let mut key = 0;
        // SAFETY: the key is writable, and the destructor ignores its argument.
        (unsafe { libc::pthread_key_create(&mut key, Some(clean_up)) } == 0).then_some(key)
    });
    IS_SCHEDULED.set(true);
    if let Some(key) = *KEY {
        // SAFETY: the key is never deleted. Its value is never read, and need only not be null.
        unsafe { libc::pthread_setspecific(key, std::ptr::dangling()) };
    }
}

extern "C" fn clean_up(_: *mut c_void) {
    IS_SCHEDULED.set(false);
    // SAFETY: the thread is ending, so no call into FLINT is under way on it.
    unsafe { flint3_sys::flint_cleanup() }
}
