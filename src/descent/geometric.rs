//! The geometric monodromy group over a finite field of constants.

use std::sync::Arc;

use permgroup::{Error, Perm, PermGroup};

use super::characters::Characters;
use super::global::GlobalDescent;
use super::plan::Plan;
use super::view::View;

impl GlobalDescent<'_> {
    /// The group over the algebraic closure of the constants. It is normal with a cyclic quotient,
    /// so the descent needs only normal subgroups of prime index.
    pub(super) fn geometric_group(
        &mut self,
        view: &View,
        group: &PermGroup,
    ) -> Result<PermGroup, Error> {
        let (characteristic, budget) = (self.characteristic(view), &self.run.budget);
        // The constants lie in the residue field of the roots, so their degree divides its.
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
        let mut view = view.clone();
        view.frobenius = Perm::identity(view.degree());
        let first = plan(group)?;
        self.roots.extend_constants(true);
        let geometric = self.walk(&view, first, &[], |_, class, _| plan(&class.subgroup));
        self.roots.extend_constants(false);
        geometric
    }
}
