//! Joining a factor with group S_n to many earlier ones, by the signs of Frobenius elements.
//!
//! The only simple quotient of S_n is its sign. So the maximal subdirect subgroups of G x S_n
//! match the quadratic characters of G, of which there are 2^r. If all are products of the signs
//! on the earlier factors, then cycle types give their values, and about r primes leave at most one.
//! Unlike the sieve, this needs no roots at those primes, which for a large n lie in a huge field.

use std::sync::Arc;

use algebra::local::nullspace;
use permgroup::{Perm, PermGroup};

use super::Search;
use crate::core::Theorem;
use crate::descent::{Characters, Error, Plan};
use crate::tuning::{LEAST_SIGN_RANK, SPARE_PRIMES};

impl Search<'_> {
    /// The group of the factors up to `factor`, whose own group is symmetric, from the direct
    /// `product` of that and the group of the earlier ones. `None` if the signs do not help.
    pub(super) fn join_by_signs(
        &mut self,
        factor: usize,
        product: &PermGroup,
    ) -> Result<Option<PermGroup>, Error> {
        let count = factor + 1;
        let on_generators =
            Vec::from_iter(product.generators().iter().map(|g| self.signs(g, count)));
        if rank(&on_generators, count) < LEAST_SIGN_RANK {
            return Ok(None);
        }
        let characters = Characters::new(product, 2);
        let on_basis: Vec<_> = (characters.basis.iter().map(|g| self.signs(g, count))).collect();
        let full = on_basis.len();
        if rank(&on_basis, count) < full {
            return Ok(None);
        }
        for _ in 0..full + SPARE_PRIMES {
            let signs = self.survey.signs(count);
            if rank(&signs, count) == full {
                return Ok(Some(self.bound(0..count, product.clone(), Theorem::Signs)));
            }
            if signs.len() >= full + SPARE_PRIMES {
                break;
            }
            self.survey.sample(&self.descent.run.budget)?;
        }
        let relations = nullspace(2, &self.survey.signs(count), count);
        let Some(relation) = relations
            .iter()
            .find(|relation| relation[factor] == 1)
            .filter(|_| rank(&self.survey.signs(factor), factor) + 1 == full)
        else {
            return Ok(None);
        };
        let value = |i: usize| {
            let terms = relation.iter().zip(&on_basis[i]).map(|(a, b)| a * b);
            terms.sum::<u64>() as usize % 2
        };
        let pivot = (0..full).find(|&i| value(i) == 1);
        let kernel = characters.kernel(pivot.expect("S_n has an odd element"), value);
        self.join_inside(factor, product, kernel).map(Some)
    }

    /// The same, where only one maximal subdirect subgroup may contain the Galois group.
    fn join_inside(
        &mut self,
        factor: usize,
        product: &PermGroup,
        subgroup: PermGroup,
    ) -> Result<PermGroup, Error> {
        let view = self.view(0..factor + 1);
        let characteristic = self.descent.characteristic(&view);
        let plan = |group: &PermGroup, subgroups| {
            Arc::new(Plan::new(group.clone(), subgroups, characteristic))
        };
        let only = plan(product, vec![subgroup]);
        let group = self.descent.walk(&view, only, &[], |_, class, _| {
            Ok(plan(&class.subgroup, Vec::new()))
        })?;
        if group.order() == product.order() {
            return Ok(group);
        }
        self.subdirect(factor, group)
    }

    /// For each of the first `count` factors, 1 if g is odd on its roots.
    fn signs(&self, g: &Perm, count: usize) -> Vec<u64> {
        let cycles = g.cycles();
        let sign = |factor| {
            let roots = self.descent.roots.roots_of(factor);
            let own = cycles.iter().filter(|cycle| roots.contains(&cycle[0]));
            own.map(|cycle| cycle.len() as u64 - 1).sum::<u64>() % 2
        };
        (0..count).map(sign).collect()
    }
}

fn rank(rows: &[Vec<u64>], columns: usize) -> usize {
    columns - nullspace(2, rows, columns).len()
}
