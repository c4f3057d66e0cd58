//! Polynomials in the roots that generate a subfield. They are found from approximations: values
//! that differ at some precision differ in truth.

use std::hash::Hash;

use invariants::{Characteristic, Factory, Program, Ring};
use permgroup::{Budget, Perm, PermGroup};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Error;
use crate::completion::Completion;
use crate::core::Run;
use crate::global::{Evaluation, Symmetric};
use crate::roots::{Roots, Tschirnhaus, spare_bits, times, times_linear, with_roots};
use crate::tuning::MOST_ROUNDS;

/// An enumeration of the base ring, in a ring of values.
type Constants<'a, R> = &'a dyn Fn(u64) -> <R as Ring>::Element;

fn count_distinct(values: &[impl Hash + Eq]) -> usize {
    values.iter().collect::<FxHashSet<_>>().len()
}

/// A generator b of the subfield of a block system: up to sign, an elementary symmetric function
/// of the transformed roots in a block.
pub(super) struct BlockFunction<'a> {
    blocks: &'a [Vec<usize>],
    tschirnhaus: Tschirnhaus,
    /// The degree of the symmetric function.
    degree: usize,
}

impl<'a> BlockFunction<'a> {
    /// The lowest function that has a different value on each block.
    pub fn new(
        blocks: &'a [Vec<usize>],
        completion: &mut Completion,
        run: &Run,
    ) -> Result<Self, Error> {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(run.seed);
        for round in 0..MOST_ROUNDS {
            let precision =
                completion.screening_precision(0.0, spare_bits(round, blocks.len().pow(2) as f64));
            let (ring, roots) = completion.all_roots(precision, &run.budget)?;
            let tschirnhaus = Tschirnhaus::of_round(
                round,
                &[roots.len()],
                Roots::constants(completion, round),
                &mut rng,
            );
            for degree in 1..=blocks[0].len() {
                run.budget.check()?;
                let function = Self {
                    blocks,
                    tschirnhaus: tschirnhaus.clone(),
                    degree,
                };
                let values = function
                    .conjugates(&ring, &roots, &|number| completion.constant(&ring, number));
                if count_distinct(&values) == blocks.len() {
                    return Ok(function);
                }
            }
        }
        Err(Error::NoGenerator)
    }

    fn conjugates<R: Ring>(
        &self,
        ring: &R,
        roots: &[R::Element],
        constant: Constants<R>,
    ) -> Vec<R::Element> {
        let mut values = roots.to_vec();
        self.tschirnhaus
            .apply(ring, &mut values, &vec![0; roots.len()], constant);
        let function = |block: &Vec<usize>| {
            with_roots(ring, block.iter().map(|&i| &values[i]))
                .swap_remove(block.len() - self.degree)
        };
        self.blocks.iter().map(function).collect()
    }
}

/// First the minimal polynomial of b, without its leading 1. Then the polynomial whose value at a
/// root a of f is f'(a) b: by Lagrange's formula, the sum of the b_i f(x) / (x - a_i).
impl Symmetric for BlockFunction<'_> {
    type Labels = ();

    fn evaluate<R: Evaluation>(
        &self,
        ring: &R,
        roots: &[R::Element],
        constant: Constants<R>,
        budget: &Budget,
    ) -> Result<(Vec<R::Element>, ()), permgroup::Error> {
        let conjugates = self.conjugates(ring, roots, constant);
        // The product of the x - a_i so far, and the sum for those roots alone.
        let mut partial = Vec::new();
        let mut sum = Vec::new();
        for (block, b) in self.blocks.iter().zip(&conjugates) {
            for &i in block {
                budget.check()?;
                times_linear(ring, &mut sum, &roots[i], false);
                for (c, term) in sum.iter_mut().zip(&partial) {
                    ring.add_assign(c, &times(ring, term, b));
                }
                ring.add_assign(&mut sum[partial.len()], b);
                times_linear(ring, &mut partial, &roots[i], true);
            }
        }
        Ok(([with_roots(ring, conjugates.iter()), sum].concat(), ()))
    }
}

/// Approximate roots, at which the search for a [`PrimitiveElement`] compares values.
pub(super) trait Screen {
    fn characteristic(&self) -> u64;
    /// How many constants a round draws from.
    fn constants(&self, round: usize) -> u64;
    fn rounds(&self) -> usize;
    /// For each coset, the first at which the element seems to have the same value.
    fn classes(
        &mut self,
        element: &PrimitiveElement,
        round: usize,
        budget: &Budget,
    ) -> Result<Vec<usize>, Error>;
}

impl Screen for Completion {
    fn characteristic(&self) -> u64 {
        Roots::characteristic(self)
    }

    fn constants(&self, round: usize) -> u64 {
        Roots::constants(self, round)
    }

    fn rounds(&self) -> usize {
        MOST_ROUNDS
    }

    fn classes(
        &mut self,
        element: &PrimitiveElement,
        round: usize,
        budget: &Budget,
    ) -> Result<Vec<usize>, Error> {
        let spare = spare_bits(round + 4, element.cosets.len() as f64);
        let (ring, roots) = self.all_roots(self.screening_precision(0.0, spare), budget)?;
        let values = element.conjugates(&ring, &roots, &|c| self.constant(&ring, c), budget)?;
        let mut first = FxHashMap::default();
        let class = |(k, value)| *first.entry(value).or_insert(k);
        Ok(values.into_iter().enumerate().map(class).collect())
    }
}

/// An invariant of a subgroup, at transformed roots and times a constant.
struct Term {
    weight: u64,
    tschirnhaus: Tschirnhaus,
    program: Program,
}

/// A generator of the field that a subgroup fixes: a sum with a different value at each coset.
pub(super) struct PrimitiveElement {
    terms: Vec<Term>,
    /// The identity comes first.
    cosets: Vec<Perm>,
    /// For each root, the number of its factor. Each factor has its own transformation, because
    /// over Q(t) the roots of two factors may have the same approximations.
    orbits: Vec<usize>,
}

impl PrimitiveElement {
    /// Adds invariants of the subgroup, each of which shrinks the stabiliser of the sum.
    pub fn new(
        group: &PermGroup,
        subgroup: &PermGroup,
        screen: &mut impl Screen,
        run: &Run,
    ) -> Result<Self, Error> {
        let characteristic = Characteristic::new(screen.characteristic(), group.degree());
        let mut orbits = vec![0; group.degree()];
        for (number, orbit) in group.orbits().iter().enumerate() {
            orbit.iter().for_each(|&root| orbits[root] = number);
        }
        let mut sum = Self {
            terms: Vec::new(),
            cosets: group.right_transversal(subgroup).collect(),
            orbits,
        };
        let mut stabiliser = group.clone();
        while stabiliser.order() != subgroup.order() {
            let invariant =
                Factory::new(&stabiliser, characteristic, &run.budget).invariant(subgroup)?;
            let same = sum.add_term(&invariant.program, &stabiliser, screen, run)?;
            stabiliser = PermGroup::new(group.degree(), [subgroup.generators(), &same].concat())
                .with_few_generators();
        }
        Ok(sum)
    }

    /// Adds a small multiple of the invariant that shrinks the stabiliser, and returns the cosets
    /// that make up the new one.
    fn add_term(
        &mut self,
        program: &Program,
        stabiliser: &PermGroup,
        screen: &mut impl Screen,
        run: &Run,
    ) -> Result<Vec<Perm>, Error> {
        let before = self
            .cosets
            .iter()
            .filter(|t| stabiliser.contains(t))
            .count();
        let mut lengths = vec![0; self.orbits.iter().max().map_or(0, |last| last + 1)];
        self.orbits.iter().for_each(|&orbit| lengths[orbit] += 1);
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(run.seed ^ self.terms.len() as u64);
        for round in 0..screen.rounds() {
            let constants = screen.constants(round);
            let tschirnhaus = Tschirnhaus::of_round(round, &lengths, constants, &mut rng);
            for attempt in 1..=2 * self.terms.len() as u64 + 2 {
                let weight = if round < 2 {
                    attempt
                } else {
                    rng.random_range(1..constants.max(9))
                };
                self.terms.push(Term {
                    weight,
                    tschirnhaus: tschirnhaus.clone(),
                    program: program.clone(),
                });
                let values = screen.classes(self, round, &run.budget)?;
                let same = self
                    .cosets
                    .iter()
                    .zip(&values)
                    .filter(|(_, v)| **v == values[0]);
                let same: Vec<Perm> = same.map(|(t, _)| t.clone()).collect();
                if same.len() < before
                    && count_distinct(&values) * same.len() == self.cosets.len()
                    && same.iter().all(|t| stabiliser.contains(t))
                {
                    return Ok(same);
                }
                self.terms.pop();
            }
        }
        Err(Error::NoGenerator)
    }

    /// The values at the cosets.
    pub fn conjugates<R: Ring>(
        &self,
        ring: &R,
        roots: &[R::Element],
        constant: Constants<R>,
        budget: &Budget,
    ) -> Result<Vec<R::Element>, permgroup::Error> {
        let mut sums = vec![ring.zero(); self.cosets.len()];
        for term in &self.terms {
            let mut values = roots.to_vec();
            term.tschirnhaus
                .apply(ring, &mut values, &self.orbits, constant);
            let weight = constant(term.weight);
            let mut evaluator = term.program.evaluator(ring);
            for (sum, t) in sums.iter_mut().zip(&self.cosets) {
                budget.check()?;
                ring.add_assign(
                    sum,
                    &times(ring, evaluator.run(|i| &values[t.apply(i)]), &weight),
                );
            }
        }
        Ok(sums)
    }
}

/// The minimal polynomial, without its leading 1.
impl Symmetric for PrimitiveElement {
    type Labels = ();

    fn evaluate<R: Evaluation>(
        &self,
        ring: &R,
        roots: &[R::Element],
        constant: Constants<R>,
        budget: &Budget,
    ) -> Result<(Vec<R::Element>, ()), permgroup::Error> {
        let conjugates = self.conjugates(ring, roots, constant, budget)?;
        let cycles = conjugates.into_iter().map(|value| vec![value]);
        Ok((ring.product(cycles.collect(), budget)?, ()))
    }
}
