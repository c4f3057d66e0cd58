//! The geometric monodromy group over a finite field of constants.

use std::sync::Arc;

use permgroup::PermGroup;

use super::GlobalDescent;
use crate::descent::{Characters, Error, Plan, View};

impl GlobalDescent<'_> {
    /// The group over the algebraic closure of the constants. It is normal with a cyclic quotient,
    /// so the descent needs only normal subgroups of prime index.
    pub(super) fn geometric_group(
        &mut self,
        view: &View,
        group: &PermGroup,
    ) -> Result<PermGroup, Error> {
        let characteristic = self.characteristic(view);
        let budget = &self.run.budget;
        // The constants of the splitting field lie in the residue field of the roots, so the index
        // of the geometric group divides the degree of that field.
        let degree = self.roots.degree_over_constants();
        let plan = |group: &PermGroup| {
            let primes = (2..=degree)
                .filter(|&l| degree.is_multiple_of(l) && (2..l).all(|d| !l.is_multiple_of(d)));
            let mut subgroups = Vec::new();
            for l in primes {
                subgroups.extend(Characters::new(group, l).kernels(budget)?);
            }
            Ok(Arc::new(Plan::new(
                group.clone(),
                subgroups,
                characteristic,
            )))
        };
        let first = plan(group)?;
        self.roots.extend_constants(true);
        let geometric = self.run.evidence.about_another_group(|| {
            self.walk(view, first, &[], |_, class, _| plan(&class.subgroup))
        });
        self.roots.extend_constants(false);
        geometric
    }
}
