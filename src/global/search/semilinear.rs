//! What a descent from a semilinear group needs: cycle types, or else a smaller start.

use permgroup::{PermGroup, Space};

use super::Search;
use crate::descent::{Error, Known};
use crate::tuning::{SMALL_DEGREE, TABULATED_LINE, hering_primes};

impl Search<'_> {
    /// If a factor's upper bound may be semilinear, collects cycle types until they force the
    /// special group, and tells whether they do.
    pub(super) fn force_special(
        &mut self,
        factor: usize,
        bound: &PermGroup,
    ) -> Result<bool, Error> {
        if bound.degree() <= SMALL_DEGREE {
            return Ok(false);
        }
        for space in Space::fitting(bound) {
            let mut is_new = true;
            loop {
                if is_new && space.is_special_forced(&self.survey.cycle_types(factor..factor + 1)) {
                    return Ok(true);
                }
                if self.survey.count() >= hering_primes(bound.degree()) {
                    break;
                }
                is_new = self.survey.sample(&self.descent.run.budget)?;
            }
        }
        Ok(false)
    }

    /// The start of a descent from a structural bound. If that is semilinear and too large, its
    /// maximal subgroups may be in no table, so it is cut down by the orbits on pairs. For d = 2 that
    /// leaves the normaliser of a torus, by Dickson's list.
    pub(super) fn start_within(
        &mut self,
        factor: usize,
        bound: PermGroup,
        known: &mut Known,
    ) -> Result<PermGroup, Error> {
        let view = self.view(factor..factor + 1);
        let spaces = Space::fitting(&bound);
        if spaces.is_empty() {
            return self.refined(&view, bound, known);
        }
        let is_short =
            |space: &Space| space.d == 2 && !space.is_affine && space.q() <= TABULATED_LINE;
        if self.force_special(factor, &bound)? || spaces.iter().all(is_short) {
            return Ok(bound);
        }
        self.within_pairs(&view, bound, known)
    }
}
