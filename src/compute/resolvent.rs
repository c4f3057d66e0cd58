//! From a polynomial to its answer, by the resolvent backend.

use super::Job;
use crate::{Answer, Result};

impl Job<'_> {
    pub(super) fn solve_by_resolvents(&self) -> Result<Answer> {
        let message = "the resolvent backend is not available in this version";
        Err(self.stopped(permgroup::Error::Unsupported(message.into()), None))
    }
}
