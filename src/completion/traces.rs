//! Sums over cycles of the Frobenius element, as traces down to the completion.
//!
//! Let m be the minimal polynomial of y, of degree d. By Euler the trace of a is the coefficient of
//! y^(d-1) in m'(y) a. So the trace of a product is a dot product of d coordinates.

use std::ops::Range;

use algebra::local::{Element, LocalRing};
use permgroup::{Budget, Error, Perm};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::truncated::Truncated;
use crate::roots::Terms;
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
    /// For each i, the top coordinates of the y^(i + j). Empty if no traces are taken.
    hankel: Vec<Vec<u64>>,
}

impl<'a> Form<'a> {
    fn new(ring: &'a Truncated, cycles: impl IntoIterator<Item = usize>) -> Self {
        let d = ring.degree();
        let mut lengths = cycles.into_iter();
        if d == 1 || !lengths.all(|length| is_trace(&ring.base, d, length)) {
            return Self {
                ring,
                hankel: Vec::new(),
            };
        }
        let y = ring.generator();
        let size = ring.base.zero().len();
        let powers = std::iter::successors(Some(ring.one()), |power| Some(ring.mul(power, &y)));
        let top = |power: Element| ring.coordinates(&power).split_off((d - 1) * size);
        let tops: Vec<u64> = powers.take(2 * d - 1).flat_map(top).collect();
        Self {
            ring,
            hankel: (0..d)
                .map(|i| tops[i * size..][..d * size].to_vec())
                .collect(),
        }
    }

    fn takes_traces(&self) -> bool {
        !self.hankel.is_empty()
    }

    /// The members of a cycle that stand for it.
    fn representatives<'c, T>(&self, cycle: &'c [T]) -> &'c [T] {
        if self.takes_traces() {
            &cycle[..1]
        } else {
            cycle
        }
    }

    /// What the second factor is multiplied by, on a cycle of this length.
    fn multiplier(&self, length: usize) -> Element {
        let ring = self.ring;
        let d = self.ring.degree();
        if !self.takes_traces() {
            return ring.one();
        }
        let mut different = ring.zero();
        for (i, c) in ring.defining_polynomial().into_iter().enumerate().skip(1) {
            ring.set_coordinate(&mut different, 0, i - 1, &(c * i));
        }
        match d / length {
            1 => different,
            copies => ring.mul(
                &different,
                &ring
                    .invert(&ring.small(copies as i64))
                    .expect("it is a unit"),
            ),
        }
    }

    fn left(&self, values: &[Element]) -> Vec<u64> {
        match self.takes_traces() {
            true => values
                .iter()
                .flat_map(|u| self.ring.coordinates(u))
                .collect(),
            false => values.concat(),
        }
    }

    fn right(&self, values: &[Element]) -> Vec<u64> {
        if !self.takes_traces() {
            return values.concat();
        }
        let dual = |w: Vec<u64>| {
            self.hankel
                .iter()
                .flat_map(move |row| self.ring.base.dot(row, &w))
        };
        values
            .iter()
            .map(|w| self.ring.coordinates(w))
            .flat_map(dual)
            .collect()
    }

    fn value(&self, left: &[u64], right: &[u64]) -> Element {
        match self.takes_traces() {
            true => self.ring.up(&self.ring.base.dot(left, right)),
            false => self.ring.dot(left, right),
        }
    }
}

/// For each position, the vectors of all the rows at that position, end to end.
fn columns(rows: Vec<Vec<Vec<u64>>>) -> Vec<Vec<u64>> {
    let mut columns = vec![Vec::new(); rows[0].len()];
    for row in rows {
        columns
            .iter_mut()
            .zip(row)
            .for_each(|(column, entry)| column.extend(entry));
    }
    columns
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
        let mut multipliers = FxHashMap::default();
        let mut duals = FxHashMap::default();
        let sum = |cycle: &Vec<[usize; 2]>| {
            if !form.takes_traces() {
                let [left, right] = [0, 1].map(|side| {
                    cycle
                        .iter()
                        .flat_map(|pair| &values[pair[side]])
                        .copied()
                        .collect::<Vec<u64>>()
                });
                return form.value(&left, &right);
            }
            let [a, b] = cycle[0];
            let length = cycle.len();
            let dual = duals.entry((a, length)).or_insert_with(|| {
                let multiplier = multipliers
                    .entry(length)
                    .or_insert_with(|| form.multiplier(length));
                form.right(&[self.mul(&values[a], multiplier)])
            });
            form.value(&form.left(&values[b..=b]), dual)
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
            let multiplier = form.multiplier(length);
            let dual = |w: &Element| form.right(&[self.mul(w, &multiplier)]);
            Ok((
                left(point)?.chunks(1).map(|u| form.left(u)).collect(),
                right(point)?.iter().map(dual).collect(),
            ))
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
        let mut multipliers = Vec::new();
        for cycle in cycles {
            points.extend(form.representatives(cycle).iter().map(coordinates));
            multipliers.resize(points.len(), form.multiplier(cycle.len()));
        }
        let k = points[0].len();
        let ring = &self.ring;
        let points = &points[..];
        let list = |range, first, vector: &dyn Fn(&[Element]) -> Vec<u64>| {
            let mut all = Vec::new();
            Monomials {
                ring,
                points,
                budget,
                most,
                vector,
            }
            .multiples(range, (0, 0, first), &mut all)?;
            Ok(all)
        };
        let half = k.div_ceil(2);
        let left = list(0..half, vec![self.one(); points.len()], &|values| {
            form.left(values)
        })?;
        let right = list(half..k, multipliers, &|values| form.right(values))?;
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
