//! Sums over cycles of the Frobenius element, as traces down to the completion.
//!
//! The trace of a product is a dot product of d coordinates, once one factor is multiplied by the
//! matrix of the traces of the y^(i + j). Those are the power sums of the minimal polynomial of y.

use std::ops::Range;

use algebra::local::{Element, LocalRing};
use permgroup::{Budget, Error, Perm};
use rayon::prelude::*;
use rug::Integer;
use rustc_hash::FxHashMap;

use super::truncated::Truncated;
use crate::roots::{Products, Terms};
use crate::tuning::{PARALLEL_POINT_WORDS, PARALLEL_WORDS};

/// Whether a sum over a cycle of this length is a unit multiple of a trace to the prime ring.
pub(super) fn is_trace(base: &LocalRing, degree: usize, length: usize) -> bool {
    base.degree() == 1 && !((degree / length) as u64).is_multiple_of(base.p())
}

/// A monomial, with its values at all the points as a vector for [`LocalRing::dot`].
struct Monomial {
    degree: usize,
    weight: usize,
    vector: Vec<u64>,
}

/// The bilinear form whose value is the sum of u w over all the points.
struct Form<'a> {
    ring: &'a Truncated,
    /// For each length of a cycle, the sums of the y^(i + j) over it, as a table for
    /// [`LocalRing::substitute`]. Empty if no traces are taken.
    tables: Vec<(usize, Vec<u64>)>,
}

impl<'a> Form<'a> {
    fn new(ring: &'a Truncated, cycles: impl IntoIterator<Item = usize>) -> Self {
        let d = ring.degree();
        let mut lengths = Vec::from_iter(cycles);
        lengths.sort_unstable();
        lengths.dedup();
        if d == 1 || !(lengths.iter()).all(|&length| is_trace(&ring.base, d, length)) {
            return Self {
                ring,
                tables: Vec::new(),
            };
        }
        let [base, constants] = [&ring.base, ring].map(|r| r.with_precision(r.digits(), 1));
        let traces = power_sums(&base, &ring.defining_polynomial());
        let table = |length: usize| {
            let mut sums = traces.clone();
            if length < d {
                let share = base.invert(&base.small((d / length) as i64));
                let share = share.expect("it is a unit");
                sums.iter_mut().for_each(|c| *c = base.mul(c, &share));
            }
            let row = |row: &[Element]| match row[0].len() {
                1 => constants.element(&row.concat()),
                _ => row.concat(),
            };
            (length, Vec::from_iter(sums.windows(d).map(row)).concat())
        };
        Self {
            ring,
            tables: lengths.into_iter().map(table).collect(),
        }
    }

    fn takes_traces(&self) -> bool {
        !self.tables.is_empty()
    }

    /// The members of a cycle that stand for it.
    fn representatives<'c, T>(&self, cycle: &'c [T]) -> &'c [T] {
        if self.takes_traces() {
            &cycle[..1]
        } else {
            cycle
        }
    }

    /// What the first factor at a point adds to its vector.
    fn left(&self, u: Element) -> Vec<u64> {
        match self.takes_traces() {
            true => self.ring.into_coordinates(u),
            false => u,
        }
    }

    /// The same for the second, on a cycle of this length.
    fn right(&self, w: &Element, length: usize) -> Vec<u64> {
        match self.tables.iter().find(|(own, _)| *own == length) {
            Some((_, table)) => self.left(self.ring.substitute(w, table)),
            None => w.clone(),
        }
    }

    fn value(&self, left: &[u64], right: &[u64]) -> Element {
        match self.takes_traces() {
            true => self.ring.up(&self.ring.base.dot(left, right)),
            false => self.ring.dot(left, right),
        }
    }
}

/// The first 2d - 1 power sums of the roots of a monic polynomial of degree d, by Newton's identities.
fn power_sums(ring: &LocalRing, m: &[Integer]) -> Vec<Element> {
    let d = m.len() - 1;
    let tail = Vec::from_iter(m[..d].iter().map(|c| ring.integer(&c.as_neg())));
    let mut sums = vec![ring.small(d as i64)];
    for k in 1..2 * d - 1 {
        let count = ring.small(k as i64);
        let earlier = sums[1..].iter().rev().chain([&count]);
        let mut sum = ring.zero();
        let terms = earlier.zip(tail.iter().rev());
        ring.sum_of_products(&mut sum, terms.map(|(a, b)| [&a[..], b]));
        sums.push(sum);
    }
    sums
}

/// For each position, the vectors of all the rows at that position, end to end.
fn columns(rows: Vec<Vec<Vec<u64>>>) -> Vec<Vec<u64>> {
    let column = |k: usize| {
        let mut column = Vec::with_capacity(rows.len() * rows[0][k].len());
        rows.iter().for_each(|row| column.extend(&row[k]));
        column
    };
    (0..rows[0].len()).map(column).collect()
}

/// The monomials in some of the coordinates.
struct Monomials<'a> {
    ring: &'a LocalRing,
    points: &'a [Vec<Element>],
    budget: &'a Budget,
    most: usize,
    vector: &'a dyn Fn(&[Element]) -> Vec<u64>,
}

impl Monomials<'_> {
    /// The multiples of a monomial, given by its degree, its weight and its values.
    fn multiples(
        &self,
        coordinates: Range<usize>,
        (degree, weight, values): (usize, usize, Vec<Element>),
        all: &mut Vec<Monomial>,
    ) -> Result<(), Error> {
        self.budget.check()?;
        all.push(Monomial {
            degree,
            weight,
            vector: (self.vector)(&values),
        });
        for i in coordinates.clone().filter(|_| degree < self.most) {
            let next = values
                .iter()
                .zip(self.points)
                .map(|(v, point)| self.ring.mul(v, &point[i]));
            self.multiples(
                i..coordinates.end,
                (degree + 1, weight + i + 1, next.collect()),
                all,
            )?;
        }
        Ok(())
    }
}

impl Truncated {
    /// For each cycle of pairs, the sum of the products of their two values.
    pub(crate) fn cycle_sums(
        &self,
        values: &[Element],
        cycles: &[Vec<[usize; 2]>],
    ) -> Vec<Element> {
        let form = Form::new(self, cycles.iter().map(Vec::len));
        let lefts = Vec::from_iter(values.iter().map(|u| form.left(u.clone())));
        let mut duals = FxHashMap::default();
        let sum = |cycle: &Vec<[usize; 2]>| {
            if !form.takes_traces() {
                let factors = |&[a, b]: &[usize; 2]| (&values[a], &values[b]);
                return Products::sum_of_products(self, cycle.iter().map(factors));
            }
            let ([a, b], length) = (cycle[0], cycle.len());
            let dual = duals.entry((a, length));
            form.value(
                &lefts[b],
                dual.or_insert_with(|| form.right(&values[a], length)),
            )
        };
        cycles.iter().map(sum).collect()
    }

    /// See [`Approximations::all_pairings`](crate::roots::Approximations::all_pairings).
    pub(super) fn pairings_pass<P: Sync>(
        &self,
        cycles: &[Vec<P>],
        [left, right]: [&Terms<'_, P, Element>; 2],
        is_needed: &(dyn Fn(usize, usize) -> bool + Sync),
        accept: &(dyn Fn(usize, usize, &Element) -> bool + Sync),
        budget: &Budget,
    ) -> Result<bool, Error> {
        let form = Form::new(self, cycles.iter().map(Vec::len));
        let mut points = Vec::new();
        for cycle in cycles {
            let members = form.representatives(cycle).iter();
            points.extend(members.map(|point| (point, cycle.len())));
        }
        let vectors = |&(point, length): &(&P, usize)| {
            budget.check()?;
            let (left, right) = (left(point)?, right(point)?);
            let plain = |terms: Vec<_>| terms.into_iter().map(|u| form.left(u)).collect();
            let dual = |terms: &[_]| terms.iter().map(|w| form.right(w, length)).collect();
            // The form is symmetric, so the shorter list takes the products by its matrix.
            Ok(match left.len() < right.len() {
                true => (dual(&left), plain(right)),
                false => (plain(left), dual(&right)),
            })
        };
        let is_large = points.len() * self.one().len() > PARALLEL_POINT_WORDS;
        let vectors: Result<_, Error> = match is_large {
            true => points.par_iter().map(vectors).collect(),
            false => points.iter().map(vectors).collect(),
        };
        let (left, right) = vectors?;
        let left = columns(left);
        let right = columns(right);
        let passes = |(k, u): (usize, &Vec<u64>)| {
            let mut needed = (0..right.len()).filter(|&l| is_needed(k, l));
            budget.check().is_ok() && needed.all(|l| accept(k, l, &form.value(u, &right[l])))
        };
        let holds = match is_large {
            true => left.par_iter().enumerate().all(passes),
            false => left.iter().enumerate().all(passes),
        };
        budget.check().map(|()| holds)
    }

    /// See [`Approximations::all_moments`](crate::roots::Approximations::all_moments).
    /// Each monomial is a product of one in the first coordinates and one in the others.
    pub(super) fn moments_pass(
        &self,
        cycles: &[Vec<Perm>],
        coordinates: &dyn Fn(&Perm) -> Vec<Element>,
        most: usize,
        accept: &(dyn Fn(usize, &Element) -> bool + Sync),
        budget: &Budget,
    ) -> Result<bool, Error> {
        let form = Form::new(self, cycles.iter().map(Vec::len));
        let mut points = Vec::new();
        let mut lengths = Vec::new();
        for cycle in cycles {
            points.extend(form.representatives(cycle).iter().map(coordinates));
            lengths.resize(points.len(), cycle.len());
        }
        let k = points[0].len();
        let ring = &self.ring;
        let points = &points[..];
        let list = |range, entry: &dyn Fn(&Element, usize) -> Vec<u64>| {
            let vector = &|values: &[Element]| {
                Vec::from_iter(
                    values
                        .iter()
                        .zip(&lengths)
                        .map(|(v, &length)| entry(v, length)),
                )
                .concat()
            };
            let mut all = Vec::new();
            Monomials {
                ring,
                points,
                budget,
                most,
                vector,
            }
            .multiples(range, (0, 0, vec![self.one(); points.len()]), &mut all)?;
            Ok(all)
        };
        let half = k.div_ceil(2);
        let left = list(0..half, &|u, _| form.left(u.clone()))?;
        let right = list(half..k, &|w, length| form.right(w, length))?;
        let passes = |u: &Monomial| {
            let mut factors = right.iter().filter(|w| u.degree + w.degree <= most);
            budget.check().is_ok()
                && factors.all(|w| accept(u.weight + w.weight, &form.value(&u.vector, &w.vector)))
        };
        let holds = match left.len() * left[0].vector.len() > PARALLEL_WORDS {
            true => left.par_iter().all(passes),
            false => left.iter().all(passes),
        };
        budget.check().map(|()| holds)
    }
}
