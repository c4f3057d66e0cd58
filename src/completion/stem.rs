//! The stem algebra O\[x\]/(f), where O is a truncated completion and f is squarefree at its prime.
//!
//! It is the field of one root, completed at all the primes above that one at once. So its
//! arithmetic needs no roots, however large an extension those would take.

use algebra::local::{Element, LocalRing, ResidueField};
use invariants::Ring;
use permgroup::{Budget, Error};
use rayon::prelude::*;

use super::{Model, Place};
use crate::roots::times;
use crate::tuning::{PARALLEL_DOT_WORDS, PARALLEL_STEM_WORDS};

/// An element of a stem algebra: as many coefficients as the degree, from the constant term up.
pub(crate) type Member = Vec<Element>;

pub(crate) struct Stem {
    pub ring: LocalRing,
    pub precision: usize,
    is_series: bool,
    /// With its leading 1.
    pub f: Vec<Element>,
    /// The power series 1 / (x^n f(1/x)), to n terms. It turns division by f into a product.
    reciprocal: Vec<Element>,
}

/// The table with which to evaluate polynomials at one member (Brent and Kung).
pub(crate) struct Powers {
    low: Columns,
    /// The first power beyond the low ones, and its square if threads share the work.
    giants: Vec<Member>,
}

/// A list of members, stored coordinate by coordinate for linear combinations.
pub(crate) struct Columns {
    count: usize,
    columns: Vec<Vec<u64>>,
}

impl Columns {
    pub fn new(members: &[&Member]) -> Self {
        let column = |c: usize| members.iter().flat_map(|u| &u[c]).copied().collect();
        Self {
            count: members.len(),
            columns: (0..members[0].len()).map(column).collect(),
        }
    }

    /// The combination of the first members with these coefficients.
    pub fn combine(&self, ring: &LocalRing, coefficients: &[Element]) -> Member {
        let coefficients = coefficients.concat();
        let dot = |column: &Vec<u64>| ring.dot(&coefficients, &column[..coefficients.len()]);
        match self.columns.len() * coefficients.len() > PARALLEL_DOT_WORDS {
            true => self.columns.par_iter().map(dot).collect(),
            false => self.columns.iter().map(dot).collect(),
        }
    }
}

impl Stem {
    /// The algebra of a model's first polynomial, whose degree is at least 2.
    pub fn new(model: &dyn Model, place: &Place, precision: usize) -> Self {
        let is_series = model.field().characteristic() != 0;
        let ring = at_precision(&place.residue, is_series, precision);
        let f = model.images(&ring, place).swap_remove(0);
        let reversed: Vec<Element> = f.iter().rev().cloned().collect();
        Self {
            reciprocal: series_inverse(&ring, &reversed, f.len() - 1),
            ring,
            precision,
            is_series,
            f,
        }
    }

    /// The same algebra at a lower precision.
    pub fn truncated(&self, precision: usize) -> Self {
        let ring = at_precision(&self.ring, self.is_series, precision);
        let cut = |f: &[Element]| f.iter().map(|c| ring.convert(&self.ring, c)).collect();
        Self {
            f: cut(&self.f),
            reciprocal: cut(&self.reciprocal),
            ring,
            precision,
            is_series: self.is_series,
        }
    }

    /// A member of the same algebra at another precision, cut or padded with zeros.
    pub fn convert(&self, from: &Stem, u: &Member) -> Member {
        u.iter().map(|c| self.ring.convert(&from.ring, c)).collect()
    }

    pub fn degree(&self) -> usize {
        self.f.len() - 1
    }

    /// Whether a product is long enough to be worth another thread, and there is one.
    pub fn is_shared(&self) -> bool {
        self.degree() * self.f[0].len() >= PARALLEL_STEM_WORDS && rayon::current_num_threads() > 1
    }

    /// The results of some tasks that each take a product or more, in order.
    pub fn each<T: Sync, U: Send>(&self, tasks: &[T], run: impl Fn(&T) -> U + Sync) -> Vec<U> {
        match tasks.len() > 1 && self.is_shared() {
            true => tasks.par_iter().with_max_len(1).map(&run).collect(),
            false => tasks.iter().map(run).collect(),
        }
    }

    /// The class of a polynomial of degree below 2n.
    pub fn reduce(&self, mut g: Vec<Element>) -> Member {
        let n = self.degree();
        if g.len() > n {
            let top: Vec<Element> = g.drain(n..).rev().collect();
            let mut quotient = self.ring.mul_series(&top, &self.reciprocal, top.len());
            quotient.reverse();
            self.sub_assign(&mut g, &self.ring.mul_series(&quotient, &self.f, n));
        }
        g.resize(n, self.ring.zero());
        g
    }

    pub fn constant(&self, c: Element) -> Member {
        self.reduce(vec![c])
    }

    pub fn x(&self) -> Member {
        self.reduce(vec![self.ring.zero(), self.ring.one()])
    }

    /// f'(x), which is a unit.
    pub fn derivative(&self) -> Member {
        self.derivative_of(&self.f)
    }

    /// The class of the derivative of a polynomial.
    pub fn derivative_of(&self, g: &[Element]) -> Member {
        let term = |(c, i): (&Element, i64)| self.ring.mul(c, &self.ring.small(i));
        self.reduce(g[1..].iter().zip(1..).map(term).collect())
    }

    /// A sum of products, with one division by f.
    pub fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Member, &'a Member)>) -> Member {
        let add = |mut sum: Vec<Element>, product| {
            self.add_assign(&mut sum, &product);
            sum
        };
        let products = pairs.map(|(u, v)| self.ring.mul_polynomials(u, v));
        self.reduce(products.reduce(add).unwrap_or_default())
    }

    pub fn scale(&self, u: &Member, c: &Element) -> Member {
        u.iter().map(|a| self.ring.mul(a, c)).collect()
    }

    pub fn pow(&self, u: &Member, exponent: u64) -> Member {
        let power = algebra::exact::binary_power(u, exponent, |a, b| times(self, a, b));
        power.unwrap_or_else(|| self.constant(self.ring.one()))
    }

    /// The trace, by Euler's formula: it is the top coefficient of f'(x) u.
    pub fn trace(&self, u: &Member) -> Element {
        times(self, u, &self.derivative()).swap_remove(self.degree() - 1)
    }

    /// The inverse of a unit, by Newton's iteration.
    pub fn inverse(&self, u: &Member) -> Option<Member> {
        if self.precision == 1 {
            let inverse = ResidueField::new(&self.ring).invert_modulo(u, &self.f)?;
            return Some(self.reduce(inverse));
        }
        let half = self.truncated(self.precision.div_ceil(2));
        let rough = self.convert(&half, &half.inverse(&half.convert(self, u))?);
        Some(self.refine_inverse(u, &rough))
    }

    fn refine_inverse(&self, u: &Member, rough: &Member) -> Member {
        let mut correction = self.constant(self.ring.small(2));
        self.sub_assign(&mut correction, &times(self, u, rough));
        times(self, rough, &correction)
    }

    /// u^0, ..., u^last.
    pub fn first_powers(
        &self,
        u: &Member,
        last: usize,
        budget: &Budget,
    ) -> Result<Vec<Member>, Error> {
        let mut powers = vec![self.constant(self.ring.one()), u.clone()];
        while powers.len() <= last {
            budget.check()?;
            let top = powers.len() - 1;
            let width = match self.is_shared() {
                true => rayon::current_num_threads().saturating_mul(4),
                false => 1,
            };
            let factors = &powers[1..=width.min(top).min(last - top)];
            let next = self.each(factors, |factor| times(self, &powers[top], factor));
            powers.extend(next);
        }
        Ok(powers)
    }

    pub fn powers(&self, u: &Member, budget: &Budget) -> Result<Powers, Error> {
        let count = self.f.len().isqrt() + 1;
        let mut powers = self.first_powers(u, count, budget)?;
        let mut giants = powers.split_off(count);
        giants.extend(
            self.is_shared()
                .then(|| times(self, &giants[0], &giants[0])),
        );
        Ok(Powers {
            low: Columns::new(&powers.iter().collect::<Vec<_>>()),
            giants,
        })
    }

    /// The value of a polynomial at a member. If that member is a root of f, this is the
    /// endomorphism of the algebra that sends x to it.
    pub fn compose(&self, g: &[Element], at: &Powers, budget: &Budget) -> Result<Member, Error> {
        // With two giant steps, Horner's rule takes the even and the odd chunks apart.
        let ways = at.giants.len();
        let horner = |&first: &usize| {
            let mut value: Option<Member> = None;
            for chunk in g.chunks(at.low.count).skip(first).step_by(ways).rev() {
                budget.check()?;
                let mut next = at.low.combine(&self.ring, chunk);
                if let Some(value) = value {
                    self.add_assign(&mut next, &times(self, &value, &at.giants[ways - 1]));
                }
                value = Some(next);
            }
            Ok(value.map(|value| match first {
                0 => value,
                _ => times(self, &value, &at.giants[0]),
            }))
        };
        let mut sum = self.zero();
        for part in self.each(&[0, 1][..ways], horner) {
            part?.inspect(|part| self.add_assign(&mut sum, part));
        }
        Ok(sum)
    }

    /// The root of f in this algebra that has a given residue, by Newton's iteration.
    pub fn lift_root(&self, residue: &Member, budget: &Budget) -> Result<Member, Error> {
        let halved = |&k: &usize| (k > 1).then(|| k.div_ceil(2));
        let precisions: Vec<usize> = std::iter::successors(Some(self.precision), halved).collect();
        let mut below = self.truncated(1);
        let mut root = residue.clone();
        let mut inverse: Option<Member> = None;
        for &precision in precisions.iter().rev().skip(1) {
            let stem = self.truncated(precision);
            root = stem.convert(&below, &root);
            let powers = stem.powers(&root, budget)?;
            let invert_slope = || {
                let slope =
                    below.compose(&below.derivative(), &below.cut(&stem, &powers), budget)?;
                let step = match &inverse {
                    Some(rough) => below.refine_inverse(&slope, rough),
                    None => below.inverse(&slope).expect("the roots are simple"),
                };
                Ok(stem.convert(&below, &step))
            };
            let evaluate = || stem.compose(&stem.f, &powers, budget);
            let (step, value) = match stem.is_shared() {
                true => rayon::join(invert_slope, evaluate),
                false => (invert_slope(), evaluate()),
            };
            let (step, value) = (step?, value?);
            stem.sub_assign(&mut root, &times(&stem, &value, &step));
            inverse = Some(step);
            below = stem;
        }
        Ok(root)
    }

    /// A table of powers, from a higher precision.
    fn cut(&self, from: &Stem, powers: &Powers) -> Powers {
        let column = |column: &Vec<u64>| {
            let entries = column.chunks(column.len() / powers.low.count);
            entries
                .flat_map(|c| self.ring.convert(&from.ring, c))
                .collect()
        };
        Powers {
            low: Columns {
                count: powers.low.count,
                columns: powers.low.columns.iter().map(column).collect(),
            },
            giants: Vec::from_iter(powers.giants.iter().map(|u| self.convert(from, u))),
        }
    }
}

impl Ring for Stem {
    type Element = Member;

    fn zero(&self) -> Member {
        vec![self.ring.zero(); self.degree()]
    }

    fn add_assign(&self, a: &mut Member, b: &Member) {
        (a.iter_mut().zip(b)).for_each(|(a, b)| self.ring.add_assign(a, b));
    }

    fn sub_assign(&self, a: &mut Member, b: &Member) {
        (a.iter_mut().zip(b)).for_each(|(a, b)| self.ring.sub_assign(a, b));
    }

    fn mul_into(&self, out: &mut Member, a: &Member, b: &Member) {
        *out = self.reduce(self.ring.mul_polynomials(a, b));
    }
}

fn at_precision(ring: &LocalRing, is_series: bool, precision: usize) -> LocalRing {
    match is_series {
        true => ring.with_precision(1, precision),
        false => ring.with_precision(precision, 1),
    }
}

/// The inverse of a power series with constant term 1, by Newton's iteration.
fn series_inverse(ring: &LocalRing, f: &[Element], length: usize) -> Vec<Element> {
    if length == 1 {
        return vec![ring.one()];
    }
    let mut inverse = series_inverse(ring, f, length.div_ceil(2));
    let known = inverse.len();
    let error = ring.mul_series(f, &inverse, length);
    let correction = ring.mul_series(&error[known..], &inverse, length - known);
    inverse.extend(correction.iter().map(|c| ring.neg(c)));
    inverse
}
