//! The Galois group over a global field, from roots in an unramified completion.

use std::ops::Range;
use std::sync::Arc;

use permgroup::{BigUint, Error, PermGroup};

use super::cycle_types::{contains_alternating, has_odd, is_symmetric};
use super::plan::{Plan, SHARED_DEGREE};
use super::roots::Roots;
use super::view::View;
use super::walk::Known;
use super::{Descent, Found, Run, Step, Stopped};
use crate::local::{Completion, GlobalField, Purpose, Survey};

/// Linear relations are not used if their proof needs a higher precision.
const MOST_RELATION_TERMS: usize = 1000;

pub(super) type GlobalDescent<'a> = Descent<'a, Completion<'a>>;

/// The group, and the roots that it permutes.
pub(crate) fn galois_group<'a>(
    field: &'a dyn GlobalField,
    run: &'a Run,
) -> Result<(Found, Completion<'a>), Stopped> {
    let (survey, descent) =
        prepare(field, run).map_err(|error| unbounded(error, &field.degrees()))?;
    descent.finish(survey, true)
}

/// A stop with only the degrees of the factors known.
pub(super) fn unbounded(error: Error, degrees: &[usize]) -> Stopped {
    let factors: Vec<PermGroup> = degrees.iter().map(|&n| PermGroup::symmetric(n)).collect();
    Stopped {
        error,
        upper_bound: PermGroup::direct_product(&factors),
    }
}

/// Collects cycle types, until they settle the group or a good prime has been seen.
pub(super) fn survey<'a>(field: &'a dyn GlobalField, run: &Run) -> Result<Survey<'a>, Error> {
    let (mut survey, degrees) = (Survey::new(field, run.seed), field.degrees());
    while !survey.is_enough(Purpose::General) {
        let is_new = survey.sample(&run.budget)?;
        if is_new
            && degrees.len() == 1
            && is_symmetric(
                degrees[0],
                &survey.cycle_types(0..1),
                field.characteristic(),
            )?
        {
            break;
        }
    }
    run.report(|| Step::CycleTypes {
        types: survey.cycle_types(0..degrees.len()),
    });
    Ok(survey)
}

fn prepare<'a>(
    field: &'a dyn GlobalField,
    run: &'a Run,
) -> Result<(Survey<'a>, GlobalDescent<'a>), Error> {
    let survey = survey(field, run)?;
    let completion = Completion::new(field, survey.best(Purpose::General), &run.budget);
    Ok((survey, Descent::new(completion, run)))
}

impl<'a> GlobalDescent<'a> {
    /// Sutherland's Algorithm 2: each factor's group, then the subdirect product with those before.
    pub(super) fn finish(
        mut self,
        mut survey: Survey,
        may_move: bool,
    ) -> Result<(Found, Completion<'a>), Stopped> {
        let degrees = self.roots.field().degrees();
        let mut group = PermGroup::trivial(0);
        for factor in 0..degrees.len() {
            let own = self.factor_group(&mut survey, factor, may_move && degrees.len() == 1);
            let own = own.map_err(|error| {
                self.stop(error, &[&group, &self.bound], &degrees[factor + 1..])
            })?;
            group = match factor {
                0 => own,
                _ => self
                    .join(&mut survey, factor, group, own)
                    .map_err(|error| self.stop(error, &[&self.bound], &degrees[factor + 1..]))?,
            };
        }
        let geometric = self
            .run
            .geometric
            .then(|| self.geometric_group(&self.view(0..degrees.len()), &group));
        let geometric = geometric
            .transpose()
            .map_err(|error| self.stop(error, &[&group], &[]))?;
        Ok((
            Found {
                group,
                geometric,
                open_steps: self.open_steps,
            },
            self.roots,
        ))
    }

    fn stop(&self, error: Error, bounds: &[&PermGroup], rest: &[usize]) -> Stopped {
        if !self.open_steps.is_empty() {
            return unbounded(error, &self.roots.field().degrees());
        }
        let parts = bounds
            .iter()
            .map(|&group| group.clone())
            .chain(rest.iter().map(|&n| PermGroup::symmetric(n)));
        Stopped {
            error,
            upper_bound: PermGroup::direct_product(&parts.collect::<Vec<_>>()),
        }
    }

    pub(super) fn view(&self, factors: Range<usize>) -> View {
        let orbits: Vec<Vec<usize>> = factors
            .map(|factor| self.roots.roots_of(factor).collect())
            .collect();
        View::new(
            &orbits.iter().map(Vec::as_slice).collect::<Vec<_>>(),
            self.roots.frobenius(),
        )
    }

    /// Sutherland's Algorithm 1. The prime may change only while no root has a role.
    fn factor_group(
        &mut self,
        survey: &mut Survey,
        factor: usize,
        may_move: bool,
    ) -> Result<PermGroup, Error> {
        let (mut view, mut types) = (
            self.view(factor..factor + 1),
            survey.cycle_types(factor..factor + 1),
        );
        let n = view.degree();
        self.bound = PermGroup::symmetric(n);
        if n == 1 || contains_alternating(n, &types) {
            return self.symmetric_or_alternating(&view, factor, &types);
        }
        self.report_prime(factor);
        let (start, pair_orbits) = self.starting_group(&view)?;
        if may_move && n > SHARED_DEGREE && start.order() == PermGroup::symmetric(n).order() {
            while !survey.is_enough(Purpose::Primitive) {
                survey.sample(&self.run.budget)?;
            }
            self.roots = Completion::new(
                self.roots.field(),
                survey.best(Purpose::Primitive),
                &self.run.budget,
            );
            (view, types) = (self.view(0..1), survey.cycle_types(0..1));
            if contains_alternating(n, &types) {
                return self.symmetric_or_alternating(&view, factor, &types);
            }
            self.report_prime(factor);
        }
        if !has_odd(&types) && !start.is_even() {
            view.is_even = self.roots.field().has_square_discriminant(factor);
        }
        self.transitive(
            &view,
            start,
            Known {
                cycle_types: &types,
                pair_orbits,
                quotients: Vec::new(),
            },
        )
    }

    fn report_prime(&self, factor: usize) {
        if factor == 0 {
            self.run.report(|| {
                let (prime, ring) = self.roots.names();
                Step::Prime {
                    prime,
                    ring,
                    frobenius: self.roots.frobenius().to_string(),
                }
            });
        }
    }

    /// An upper bound, and whether it has the Galois group's orbits on pairs.
    fn starting_group(&mut self, view: &View) -> Result<(PermGroup, bool), Error> {
        let (n, symmetric) = (view.degree(), PermGroup::symmetric(view.degree()));
        if n <= SHARED_DEGREE {
            return Ok((symmetric, false));
        }
        let mut relations = self.relation_group(view, 2 * n)?;
        let mut pairs = None;
        if relations.is_none() {
            pairs = self.pair_group(view)?;
            if pairs
                .as_ref()
                .is_none_or(|group| group.order() == symmetric.order())
            {
                relations = self.relation_group(view, MOST_RELATION_TERMS)?;
            }
        }
        let (group, reason, pair_orbits) = match (relations, pairs) {
            (Some(group), _) => (group, "the linear relations among the roots", false),
            (_, Some(group)) => (
                group,
                "the orbits on pairs of roots, which show every subfield",
                true,
            ),
            _ => return Ok((symmetric, false)),
        };
        self.run.report_bound(&group, reason);
        Ok((group, pair_orbits))
    }

    /// For a group that is known to contain A_n.
    fn symmetric_or_alternating(
        &mut self,
        view: &View,
        factor: usize,
        types: &[Vec<usize>],
    ) -> Result<PermGroup, Error> {
        let n = view.degree();
        let is_even = if n == 1 || has_odd(types) {
            Some(false)
        } else {
            self.roots.field().has_square_discriminant(factor)
        };
        let Some(is_even) = is_even else {
            let characteristic = self.characteristic(view);
            let plan = |group, subgroups| Arc::new(Plan::new(group, subgroups, characteristic));
            let first = plan(PermGroup::symmetric(n), vec![PermGroup::alternating(n)]);
            self.report_prime(factor);
            return self.walk(view, first, types, |_, class, _| {
                Ok(plan(class.subgroup.clone(), Vec::new()))
            });
        };
        let group = if is_even {
            PermGroup::alternating(n)
        } else {
            PermGroup::symmetric(n)
        };
        self.run.report_bound(
            &group,
            "parity, and it is exact by Jordan's theorem on cycles of prime length",
        );
        Ok(group)
    }

    /// The group of the factors up to `factor`, from that of the earlier ones and its own.
    fn join(
        &mut self,
        survey: &mut Survey,
        factor: usize,
        earlier: PermGroup,
        own: PermGroup,
    ) -> Result<PermGroup, Error> {
        let product = PermGroup::direct_product(&[earlier.clone(), own.clone()]);
        self.bound = product.clone();
        let is_symmetric = own.order() == PermGroup::symmetric(own.degree()).order();
        if is_symmetric
            && !own.is_trivial()
            && let Some(group) = self.join_by_signs(survey, factor, &product)?
        {
            return Ok(group);
        }
        let disjoint = self.disjointness(factor, &earlier, &own);
        self.bound = product.clone();
        if let Some(reason) = disjoint? {
            self.run.report_bound(&product, reason);
            return Ok(product);
        }
        self.subdirect(
            &self.view(0..factor + 1),
            product,
            earlier.degree(),
            &survey.cycle_types(0..factor + 1),
        )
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
    ) -> Result<Option<&'static str>, Error> {
        let (common, one) = (gcd(earlier.order(), own.order()), BigUint::from(1_u32));
        if common == one {
            return Ok(Some(
                "the coprime orders of the factors' groups, and it is exact",
            ));
        }
        let p = self.roots.characteristic();
        if (p != 0 && gcd(&common, &p.into()) != one)
            || !self.roots.field().is_coprime_to_earlier(factor)
        {
            return Ok(None);
        }
        if p != 0 {
            let right = self.constant_degree(factor..factor + 1, own)?;
            if right != one && gcd(&self.constant_degree(0..factor, earlier)?, &right) != one {
                return Ok(None);
            }
        }
        Ok(Some(
            "the coprime discriminants of the factors, and it is exact",
        ))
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

fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (mut a, mut b) = (a.clone(), b.clone());
    while b != BigUint::ZERO {
        (a, b) = (b.clone(), a % b);
    }
    a
}
