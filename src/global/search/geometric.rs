//! The geometric monodromy group over a finite field of constants.

use std::sync::Arc;

use algebra::local::nullspace;
use num_integer::Integer as _;
use permgroup::{Error, PermGroup};

use super::{GlobalDescent, Search, Sieve};
use crate::descent::{self, Characters, Demand, Plan, View, prime_divisors};
use crate::roots::Roots;

impl Search<'_> {
    /// The group over the algebraic closure of the constants. It is normal with a cyclic quotient,
    /// so the descent needs only normal subgroups of prime index.
    pub(super) fn geometric_group(
        &mut self,
        view: &View,
        group: &PermGroup,
    ) -> Result<PermGroup, descent::Error> {
        let Self { descent, sieve, .. } = self;
        let first = descent.geometric_plan(view, [group, group], sieve)?;
        // These steps bound another group, so the trail is set aside except while plans are made.
        let mut trail = descent.trail.take();
        descent.roots.extend_constants(true);
        let geometric = descent.run.evidence.about_another_group(|| {
            descent.walk(view, first, &[], |descent, class, _| {
                descent.roots.extend_constants(false);
                descent.trail = trail.take();
                let plan = descent.geometric_plan(view, [group, &class.subgroup], sieve);
                trail = descent.trail.take();
                descent.roots.extend_constants(true);
                plan
            })
        });
        descent.roots.extend_constants(false);
        descent.trail = trail;
        geometric
    }
}

impl GlobalDescent<'_> {
    /// The subgroups of prime index to try, in a bound between the geometric and the whole group.
    fn geometric_plan(
        &mut self,
        view: &View,
        [whole, bound]: [&PermGroup; 2],
        sieve: &mut Sieve,
    ) -> Result<Arc<Plan>, Error> {
        // The constants of the splitting field lie in the residue field of the roots, so the index
        // of the geometric group divides the degree of that field.
        let index = usize::try_from(whole.order() / bound.order()).expect("it divides a degree");
        let mut subgroups = Vec::new();
        for l in prime_divisors(self.roots.degree_over_constants()) {
            let characters = Characters::new(bound, l);
            let left = self.constant_characters(view, (bound, index), (&characters, l), sieve)?;
            subgroups.extend(characters.kernels(&left, &self.run.budget)?);
        }
        let characteristic = self.characteristic(view);
        Ok(Arc::new(Plan::new(
            bound.clone(),
            subgroups,
            characteristic,
        )))
    }

    /// A basis of some characters modulo l that span those of constant extensions.
    ///
    /// The bound, of index m, is the group over the constants of degree m. An element of it that acts
    /// on the constants as the (m k)-th power of Frobenius has the value c k, with c the same for all
    /// elements, and for their conjugates in the whole group.
    fn constant_characters(
        &mut self,
        view: &View,
        (bound, m): (&PermGroup, usize),
        (characters, l): (&Characters, usize),
        sieve: &mut Sieve,
    ) -> Result<Vec<Vec<u64>>, Error> {
        let rank = characters.basis.len();
        let unit = |i: usize| (0..rank).map(|j| u64::from(i == j)).collect();
        let mut left: Vec<Vec<u64>> = (0..rank).map(unit).collect();
        let mut equations = Vec::new();
        let mut idle = 0;
        for used in 0.. {
            // An extension of GF(q)(t) may have more constants, and then degrees of places mislead.
            if left.is_empty() || !self.roots.is_rational() {
                break;
            }
            let candidates = ((l as f64).powi(left.len() as i32) - 1.0) / (l - 1) as f64;
            let demand = Demand {
                points: view.degree(),
                l,
                used,
                idle,
                candidates,
            };
            let Some((frobenius, degree)) = sieve.frobenius(self, demand)? else {
                break;
            };
            let common = degree.gcd(&m);
            let w = view.induced(&frobenius).pow((m / common) as i64);
            if !bound.contains(&w) {
                assert!(
                    !self.run.evidence.is_proven(),
                    "a Frobenius element lies outside a proven bound"
                );
                break;
            }
            // The last unknown is -c.
            equations.push(
                [
                    characters.coordinates(&w),
                    vec![(degree / common % l) as u64],
                ]
                .concat(),
            );
            let mut solutions = nullspace(l as u64, &equations, rank + 1);
            solutions
                .iter_mut()
                .for_each(|solution| solution.truncate(rank));
            solutions.retain(|solution| solution.iter().any(|&value| value != 0));
            idle = if solutions.len() < left.len() {
                0
            } else {
                idle + 1
            };
            left = solutions;
        }
        Ok(left)
    }
}
