//! From a polynomial over Q_p to its answer.

use rug::Integer;

use super::Job;
use crate::{Answer, Result};

impl Job<'_> {
    pub(super) fn solve_p_adic(&self, _p: &Integer) -> Result<Answer> {
        let message = "groups over Q_p are not available in this version";
        Err(self.stopped(permgroup::Error::Unsupported(message.into()), None))
    }
}
