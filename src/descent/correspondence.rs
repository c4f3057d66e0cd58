//! The Galois correspondence: from block systems and subgroups to exact polynomials.

use invariants::{Characteristic, Factory, Program, Ring};
use permgroup::{Error, Perm, PermGroup};
use rand::Rng;
use rustc_hash::FxHashSet;

use super::global::{GlobalDescent, galois_group};
use super::linear_factors::{times_linear, with_roots};
use super::roots::{Approximations, Roots};
use super::view::{MOST_ROUNDS, Tschirnhaus, View, spare_bits};
use super::{Descent, Found, Run, Stopped};
use crate::local::{GlobalField, Plain, Truncated};

/// The roots on which a Galois group over Q or GF(q)(t) was found.
pub(crate) struct Correspondence<'a> {
    descent: GlobalDescent<'a>,
    view: View,
}

/// A generator b of a subfield of the stem field of f.
pub(crate) struct Generator {
    /// The minimal polynomial of b.
    pub polynomial: Vec<Plain>,
    /// The polynomial whose value at the root a of f is f'(a) b.
    pub numerator: Vec<Plain>,
}

/// An invariant with a weight and a transformation of its own.
type Term = (u64, Tschirnhaus, Program);
type Terms = Vec<Term>;

fn exhausted() -> Error {
    Error::Unsupported("no generator of the field was found".into())
}

impl<'a> Correspondence<'a> {
    /// Finds the group just as [`super::galois_group`] does, so with the same numbering.
    pub fn new(field: &'a dyn GlobalField, run: &'a Run) -> Result<(Found, Self), Stopped> {
        let (found, completion) = galois_group(field, run)?;
        let descent = Descent::new(completion, run);
        Ok((
            found,
            Self {
                view: descent.view(0..field.degrees().len()),
                descent,
            },
        ))
    }

    /// The lowest elementary symmetric function of a block that generates its subfield.
    pub fn subfield(&mut self, blocks: &[Vec<usize>]) -> Result<Generator, Error> {
        let (Self { descent, view }, identity) = (self, Tschirnhaus::default());
        for round in 0..MOST_ROUNDS {
            let tschirnhaus = descent.tschirnhaus(view, round);
            let precision = descent
                .roots
                .screening_precision(0.0, spare_bits(round, blocks.len().pow(2) as f64));
            let (ring, values) = descent.values(view, &tschirnhaus, precision)?;
            let functions = block_functions(&ring, &values, blocks);
            let is_generator = |&k: &usize| {
                functions
                    .iter()
                    .map(|e| &e[k])
                    .collect::<FxHashSet<_>>()
                    .len()
                    == blocks.len()
            };
            let Some(k) = (0..blocks[0].len()).find(is_generator) else {
                continue;
            };

            let (sizes, roots) = (descent.roots.sizes(), descent.value_sizes(view, &identity));
            let bounds = generator(
                &sizes,
                &roots,
                &descent.value_sizes(view, &tschirnhaus),
                blocks,
                k,
            );
            let precision = descent
                .roots
                .screening_precision(bounds.concat().into_iter().fold(0.0, f64::max), 0.0);
            let ((ring, roots), (_, values)) = (
                descent.values(view, &identity, precision)?,
                descent.values(view, &tschirnhaus, precision)?,
            );
            let [mut polynomial, numerator] = generator(&ring, &roots, &values, blocks, k);
            polynomial.push(ring.one());
            let exact = |f: Vec<_>| {
                f.iter()
                    .map(|c| descent.roots.reconstruct(&ring, c))
                    .collect::<Option<_>>()
                    .ok_or_else(exhausted)
            };
            return Ok(Generator {
                polynomial: exact(polynomial)?,
                numerator: exact(numerator)?,
            });
        }
        Err(exhausted())
    }

    /// The minimal polynomial of a generator of the field that a subgroup fixes.
    pub fn fixed_field(
        &mut self,
        group: &PermGroup,
        subgroup: &PermGroup,
    ) -> Result<Vec<Plain>, Error> {
        let cosets: Vec<Perm> = group.right_transversal(subgroup).collect();
        let terms = self.primitive_element(group, subgroup, &cosets)?;
        let (sizes, mut size) = (self.descent.roots.sizes(), f64::NEG_INFINITY);
        for (weight, tschirnhaus, program) in &terms {
            sizes.add_assign(
                &mut size,
                &(self.descent.roots.constant_size(*weight)
                    + self.descent.size(&self.view, tschirnhaus, program)),
            );
        }
        let largest = sizes.sum(size.max(0.0), cosets.len()) * cosets.len() as f64;
        let (ring, values) = self.conjugates(
            &terms,
            &cosets,
            self.descent.roots.screening_precision(largest, 0.0),
        )?;
        let mut coefficients = vec![vec![vec![1.into()]]];
        let mut keep = |_, c: &_| {
            self.descent
                .roots
                .reconstruct(&ring, c)
                .map(|c| coefficients.push(c))
                .is_some()
        };
        let complete = ring.all_coefficients(
            &mut values.iter().map(|v| vec![ring.neg(v)]),
            &mut keep,
            &self.descent.run.budget,
        )?;
        complete
            .then(|| coefficients.into_iter().rev().collect())
            .ok_or_else(exhausted)
    }

    /// Adds invariants of the subgroup until the sum has a different value at every coset.
    fn primitive_element(
        &mut self,
        group: &PermGroup,
        subgroup: &PermGroup,
        cosets: &[Perm],
    ) -> Result<Terms, Error> {
        let characteristic =
            Characteristic::new(self.descent.roots.characteristic(), group.degree());
        let (mut terms, mut stabiliser, mut distinct) = (Terms::new(), group.clone(), 1);
        while distinct < cosets.len() {
            let program = Factory::new(&stabiliser, characteristic, &self.descent.run.budget)
                .invariant(subgroup)?
                .program;
            let (term, same) = self.next_term(&terms, program, &stabiliser, cosets)?;
            terms.push(term);
            stabiliser = PermGroup::new(group.degree(), [subgroup.generators(), &same].concat())
                .with_few_generators();
            distinct = cosets.len() / same.len();
        }
        Ok(terms)
    }

    /// A small further term that shrinks the sum's stabiliser, and the cosets in the new one.
    fn next_term(
        &mut self,
        terms: &Terms,
        program: Program,
        stabiliser: &PermGroup,
        cosets: &[Perm],
    ) -> Result<(Term, Vec<Perm>), Error> {
        let before = cosets.iter().filter(|t| stabiliser.contains(t)).count();
        let own = [Perm::identity(stabiliser.degree())];
        for round in 0..MOST_ROUNDS {
            let tschirnhaus = self.descent.tschirnhaus(&self.view, round);
            let precision = self
                .descent
                .roots
                .screening_precision(0.0, spare_bits(round + 4, cosets.len() as f64));
            for attempt in 1..=2 * terms.len() as u64 + 2 {
                let weight = if round < 2 {
                    attempt
                } else {
                    self.descent
                        .rng
                        .random_range(1..self.descent.roots.constants(round).max(9))
                };
                let term = (weight, tschirnhaus.clone(), program.clone());
                let sum = [&terms[..], std::slice::from_ref(&term)].concat();
                let (value, values) = (
                    self.conjugates(&sum, &own, precision)?.1,
                    self.conjugates(&sum, cosets, precision)?.1,
                );
                let same: Vec<Perm> = cosets
                    .iter()
                    .zip(&values)
                    .filter(|(_, v)| **v == value[0])
                    .map(|(t, _)| t.clone())
                    .collect();
                let distinct = values.iter().collect::<FxHashSet<_>>().len();
                if same.len() < before
                    && distinct * same.len() == cosets.len()
                    && same.iter().all(|t| stabiliser.contains(t))
                {
                    return Ok((term, same));
                }
            }
        }
        Err(exhausted())
    }

    fn conjugates(
        &mut self,
        terms: &Terms,
        cosets: &[Perm],
        precision: usize,
    ) -> Result<(Truncated, Vec<Vec<u64>>), Error> {
        let (ring, _) = self
            .descent
            .values(&self.view, &Tschirnhaus::default(), precision)?;
        let mut sums = vec![ring.zero(); cosets.len()];
        for (weight, tschirnhaus, program) in terms {
            let (_, values) = self.descent.values(&self.view, tschirnhaus, precision)?;
            let (weight, mut evaluator) = (
                self.descent.roots.constant(&ring, *weight),
                program.evaluator(&ring),
            );
            for (sum, t) in sums.iter_mut().zip(cosets) {
                self.descent.run.budget.check()?;
                ring.add_assign(
                    sum,
                    &ring.mul(evaluator.run(|i| &values[t.apply(i)]), &weight),
                );
            }
        }
        Ok((ring, sums))
    }
}

/// For each block, up to sign, its elementary symmetric functions from the sum on.
fn block_functions<R: Ring>(
    ring: &R,
    values: &[R::Element],
    blocks: &[Vec<usize>],
) -> Vec<Vec<R::Element>> {
    blocks
        .iter()
        .map(|block| {
            with_roots(ring, block.iter().map(|&i| &values[i]))
                .into_iter()
                .rev()
                .collect()
        })
        .collect()
}

/// The two polynomials of a [`Generator`], the first without its leading 1. The second is the sum
/// of b_i f(x) / (x - a_i), by Lagrange's formula.
fn generator<R: Ring>(
    ring: &R,
    roots: &[R::Element],
    values: &[R::Element],
    blocks: &[Vec<usize>],
    k: usize,
) -> [Vec<R::Element>; 2] {
    let conjugates: Vec<R::Element> = block_functions(ring, values, blocks)
        .into_iter()
        .map(|mut e| e.swap_remove(k))
        .collect();
    let (mut partial, mut numerator, mut product) = (Vec::new(), Vec::new(), ring.zero());
    for (b, root) in blocks
        .iter()
        .zip(&conjugates)
        .flat_map(|(block, b)| block.iter().map(move |&i| (b, &roots[i])))
    {
        times_linear(ring, &mut numerator, root, false);
        for (c, term) in numerator.iter_mut().zip(&partial) {
            ring.mul_into(&mut product, term, b);
            ring.add_assign(c, &product);
        }
        ring.add_assign(&mut numerator[partial.len()], b);
        times_linear(ring, &mut partial, root, true);
    }
    [with_roots(ring, conjugates.iter()), numerator]
}
