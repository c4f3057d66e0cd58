//! Stopping a long computation, and the ways one can fail.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

/// Why a computation gave no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// The [`Budget`] ran out.
    Interrupted,
    /// The group is beyond the tables; the message says which part of it.
    Unsupported(String),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Interrupted => f.write_str("interrupted"),
            Self::Unsupported(reason) => f.write_str(reason),
        }
    }
}

impl std::error::Error for Error {}

/// A deadline and a cancellation flag, which long computations poll.
#[derive(Clone, Debug, Default)]
pub struct Budget {
    deadline: Option<Instant>,
    cancellation: Option<Arc<Cancellation>>,
}

/// Remembers that the flag was set. The caller may clear it again, but work that was cut short must
/// not pass for finished.
#[derive(Debug)]
struct Cancellation {
    flag: Arc<AtomicBool>,
    seen: AtomicBool,
}

impl Cancellation {
    fn has_happened(&self) -> bool {
        if self.flag.load(Ordering::Relaxed) {
            self.seen.store(true, Ordering::Relaxed);
        }
        self.seen.load(Ordering::Relaxed)
    }
}

impl Budget {
    /// A budget that never runs out.
    pub fn unlimited() -> Self {
        Self::default()
    }

    /// A budget that runs out at `deadline`, or once `cancelled` is set.
    pub fn new(deadline: Option<Instant>, cancelled: Option<Arc<AtomicBool>>) -> Self {
        let seen = AtomicBool::new(false);
        Self {
            deadline,
            cancellation: cancelled.map(|flag| Arc::new(Cancellation { flag, seen })),
        }
    }

    /// Fails with [`Error::Interrupted`] if the budget has run out, and from then on always.
    pub fn check(&self) -> Result<(), Error> {
        if self.cancellation.as_ref().is_some_and(|c| c.has_happened())
            || self
                .deadline
                .is_some_and(|deadline| Instant::now() >= deadline)
        {
            return Err(Error::Interrupted);
        }
        Ok(())
    }
}
