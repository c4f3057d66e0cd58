//! The Galois group over a global field, from roots in an unramified completion.

mod automorphisms;
mod geometric;
mod interpolation;
mod orbitals;
mod pairs;
mod relations;
mod route;
mod semilinear;
mod sieve;
mod signs;
mod start;
mod structured;
#[cfg(test)]
mod tests;
mod visit;

use std::ops::Range;
use std::sync::Arc;

use num_integer::Integer as _;
use permgroup::{BigUint, PermGroup};

use super::Found;
use super::structure::Structure;
use crate::completion::{Aim, Completion, Survey};
use crate::core::{Inference, Step, Theorem};
use crate::descent::{Descent, Error, Known, Passage, Plan, View, contains_alternating, has_odd};
use crate::roots::Roots;
use crate::tuning::{MOST_RELATION_TERMS, SMALL_DEGREE};

use sieve::Sieve;
pub(super) use start::Start;
use start::is_small;

type GlobalDescent<'a> = Descent<'a, Completion>;

/// A descent at one prime, with what all the primes have shown.
pub(super) struct Search<'a> {
    descent: GlobalDescent<'a>,
    survey: Survey,
    sieve: Sieve,
    /// For each factor, what its stem field has shown.
    structures: Vec<Option<Structure>>,
    /// Whether the descent may go to another prime.
    may_move: bool,
}

impl<'a> Search<'a> {
    /// Sutherland's Algorithm 2: each factor's group, then the subdirect product with those before.
    pub fn finish(mut self) -> Result<(Found, Completion), Error> {
        let count = self.survey.model().degrees().len();
        let mut group = PermGroup::symmetric(0);
        for factor in 0..count {
            let own = self.factor_group(factor)?;
            self.descent.pass(|| Passage::End(factor, own.clone()));
            group = match factor {
                0 => own,
                _ => self.join(factor, group, own)?,
            };
        }
        let view = self.view(0..count);
        let geometric = self
            .descent
            .run
            .geometric
            .then(|| self.geometric_group(&view, &group));
        let geometric = geometric.transpose()?;
        Ok((Found { group, geometric }, self.descent.roots))
    }

    fn view(&self, factors: Range<usize>) -> View {
        View::new(factors.map(|factor| self.descent.roots.roots_of(factor)))
    }

    /// Records that the group of these factors lies in `group`, and returns that.
    fn bound(&self, factors: Range<usize>, group: PermGroup, theorem: Theorem) -> PermGroup {
        self.descent.record(
            &self.view(factors),
            Inference::Bound(group.clone(), theorem),
        );
        group
    }

    /// Sutherland's Algorithm 1.
    fn factor_group(&mut self, factor: usize) -> Result<PermGroup, Error> {
        let mut view = self.view(factor..factor + 1);
        let mut types = self.survey.cycle_types(factor..factor + 1);
        let n = view.degree();
        let bound = self.structural_bound(factor)?;
        let is_structured = bound.is_some();
        let mut known = Known::default();
        let start = match bound {
            Some(bound) if bound.settled == n => return Ok(bound.group),
            _ if n == 1 || contains_alternating(n, &types) => {
                return self.symmetric_or_alternating(factor, &types);
            }
            Some(bound) => {
                self.report_prime(factor);
                if bound.open < n {
                    return self.through_subfield(factor, bound);
                }
                known.settled = bound.settled;
                self.start_within(factor, bound.group, &mut known)?
            }
            None => {
                self.report_prime(factor);
                self.starting_group(factor, &mut known)?
            }
        };
        // S_n holds for any numbering of the roots, so those at a new prime need no matching.
        if self.may_move && n > SMALL_DEGREE && start.order() == PermGroup::symmetric(n).order() {
            while !self.survey.is_enough(Aim::Primitive) {
                self.survey.sample(&self.descent.run.budget)?;
            }
            self.descent.roots =
                Completion::new(self.survey.model(), self.survey.best(Aim::Primitive));
            types = self.survey.cycle_types(0..1);
            if contains_alternating(n, &types) {
                return self.symmetric_or_alternating(factor, &types);
            }
            self.report_prime(factor);
        }
        // In a small group an invariant is cheaper than the discriminant of a large polynomial.
        let is_cheap = is_structured && is_small(&start);
        if !is_cheap && !has_odd(&types) && !start.is_even() {
            view.is_even = self.survey.model().has_square_discriminant(factor);
        }
        self.force_special(factor, &start)?;
        let types = self.survey.cycle_types(factor..factor + 1);
        known.cycle_types = &types;
        self.descend_from(factor, &view, start, known)
    }

    /// The group of a factor, by a descent from an upper bound.
    fn descend_from(
        &mut self,
        factor: usize,
        view: &View,
        start: PermGroup,
        known: Known,
    ) -> Result<PermGroup, Error> {
        self.descent.pass(|| Passage::Start(factor, start.clone()));
        self.sifting(factor..factor + 1, |descent, sieve| {
            descent.transitive(view, start, known, sieve)
        })
    }

    /// Runs a descent for the group of these factors, and records it if further primes had a part.
    fn sifting(
        &mut self,
        factors: Range<usize>,
        descend: impl FnOnce(&mut GlobalDescent<'a>, &mut Sieve) -> Result<PermGroup, Error>,
    ) -> Result<PermGroup, Error> {
        let before = self.sieve.given;
        let group = descend(&mut self.descent, &mut self.sieve)?;
        Ok(match self.sieve.given > before {
            true => self.bound(factors, group, Theorem::FurtherPrimes),
            false => group,
        })
    }

    fn report_prime(&self, factor: usize) {
        if factor == 0 {
            self.descent.run.report(|| {
                let (prime, ring) = self.descent.roots.names();
                let frobenius = self.descent.roots.frobenius().to_string();
                Step::Prime {
                    prime,
                    ring,
                    frobenius,
                }
            });
        }
    }

    /// An upper bound from the roots alone.
    fn starting_group(&mut self, factor: usize, known: &mut Known) -> Result<PermGroup, Error> {
        let own = factor..factor + 1;
        let view = &self.view(own.clone());
        let n = view.degree();
        let symmetric = PermGroup::symmetric(n);
        if n <= SMALL_DEGREE {
            return Ok(symmetric);
        }
        let mut relations = self.descent.relation_group(view, 2 * n)?;
        let mut pairs = None;
        if relations.is_none() {
            pairs = self.descent.pair_group(view, None)?;
            if pairs
                .as_ref()
                .is_none_or(|group| group.order() == symmetric.order())
            {
                relations = self.descent.relation_group(view, MOST_RELATION_TERMS)?;
            }
        }
        known.pair_orbits = relations.is_none() && pairs.is_some();
        Ok(match (relations, pairs) {
            (Some(group), _) => self.bound(own, group, Theorem::LinearRelations),
            (_, Some(group)) => self.bound(own, group, Theorem::PairOrbits),
            _ => symmetric,
        })
    }

    /// For a group that is known to contain A_n.
    fn symmetric_or_alternating(
        &mut self,
        factor: usize,
        types: &[Vec<usize>],
    ) -> Result<PermGroup, Error> {
        let view = &self.view(factor..factor + 1);
        let n = view.degree();
        let is_even = match n == 1 || has_odd(types) {
            true => Some(false),
            false => self.survey.model().has_square_discriminant(factor),
        };
        let Some(is_even) = is_even else {
            let characteristic = self.descent.characteristic(view);
            let plan = |group, subgroups| Arc::new(Plan::new(group, subgroups, characteristic));
            let first = plan(PermGroup::symmetric(n), vec![PermGroup::alternating(n)]);
            self.report_prime(factor);
            return self.descent.walk(view, first, types, |_, class, _| {
                Ok(plan(class.subgroup.clone(), Vec::new()))
            });
        };
        let group = if is_even {
            PermGroup::alternating(n)
        } else {
            PermGroup::symmetric(n)
        };
        Ok(self.bound(factor..factor + 1, group, Theorem::Jordan))
    }

    /// The group of the factors up to `factor`, from that of the earlier ones and its own.
    fn join(
        &mut self,
        factor: usize,
        earlier: PermGroup,
        own: PermGroup,
    ) -> Result<PermGroup, Error> {
        let all = 0..factor + 1;
        let product = PermGroup::direct_product(&[earlier.clone(), own.clone()]);
        let is_symmetric = own.order() == PermGroup::symmetric(own.degree()).order();
        if is_symmetric
            && !own.is_trivial()
            && let Some(group) = self.join_by_signs(factor, &product)?
        {
            return Ok(group);
        }
        if let Some(theorem) = self.disjointness(factor, &earlier, &own)? {
            return Ok(self.bound(all, product, theorem));
        }
        self.subdirect(factor, product)
    }

    /// The same, from a bound that is exact on the earlier factors and on the last.
    fn subdirect(&mut self, factor: usize, bound: PermGroup) -> Result<PermGroup, Error> {
        let all = 0..factor + 1;
        let view = self.view(all.clone());
        let types = self.survey.cycle_types(all.clone());
        let split = self.descent.roots.roots_of(factor).start;
        self.sifting(all, |descent, sieve| {
            descent.subdirect(&view, bound, split, &types, sieve)
        })
    }

    /// Why the two splitting fields meet in the base field alone, if that is easy to see.
    ///
    /// With coprime discriminants they meet in a field that is unramified at the finite places.
    /// Over Q that is Q. Over GF(q)(t) it is a constant extension only if it is also tame at
    /// infinity: Artin-Schreier extensions have discriminant 1.
    fn disjointness(
        &mut self,
        factor: usize,
        earlier: &PermGroup,
        own: &PermGroup,
    ) -> Result<Option<Theorem>, Error> {
        let common = earlier.order().gcd(own.order());
        let one = BigUint::from(1_u32);
        if common == one {
            return Ok(Some(Theorem::CoprimeOrders));
        }
        let p = self.descent.roots.characteristic();
        if (p != 0 && common.gcd(&p.into()) != one)
            || !self.survey.model().is_coprime_to_earlier(factor)
        {
            return Ok(None);
        }
        if p != 0 {
            let right = self.constant_degree(factor..factor + 1, own)?;
            if right != one && self.constant_degree(0..factor, earlier)?.gcd(&right) != one {
                return Ok(None);
            }
        }
        Ok(Some(Theorem::CoprimeDiscriminants))
    }

    /// The degree of the constant field extension in the splitting field of these factors.
    fn constant_degree(
        &mut self,
        factors: Range<usize>,
        group: &PermGroup,
    ) -> Result<BigUint, Error> {
        Ok(group.order() / self.geometric_group(&self.view(factors), group)?.order())
    }
}
