//! Arithmetic in an abelian extension that is not built: its elements are polynomials in the radicals.

use std::collections::BTreeMap;

use invariants::Ring;

use super::abelian::{Abelian, Radical, trimmed};
use crate::p_adic::tower::{Attempt, Ball, Doubt};

/// The coefficient of each product of powers of the radicals. The exponents are below p, and have no
/// final zero.
#[derive(Clone, Default)]
pub(crate) struct Sum(pub(super) BTreeMap<Vec<usize>, Ball>);

impl From<Ball> for Sum {
    fn from(c: Ball) -> Self {
        match c.is_exactly_zero() {
            true => Self::default(),
            false => Self([(Vec::new(), c)].into()),
        }
    }
}

impl Abelian<'_> {
    pub(super) fn add_term(&self, sum: &mut Sum, exponents: &[usize], coefficient: Ball) {
        match sum.0.get_mut(exponents) {
            Some(old) => *old = self.field.add(old, &coefficient),
            None => drop(sum.0.insert(exponents.to_vec(), coefficient)),
        }
    }

    /// Adds a term whose exponents, from position k on, may be up to 2p - 2. For the radicand r,
    /// Θ^p is r, or r + Θ in characteristic p.
    fn add_product(&self, sum: &mut Sum, mut exponents: Vec<usize>, mut c: Ball, k: usize) {
        let p = self.field.w.p();
        for k in k..exponents.len() {
            if exponents[k] >= p {
                exponents[k] -= p;
                if self.law().is_additive() {
                    let mut next = exponents.clone();
                    next[k] += 1;
                    self.add_product(sum, next, c.clone(), k + 1);
                }
                c = self.field.mul(&c, &self.pivots[k].radicand);
            }
        }
        self.add_term(sum, &trimmed(exponents), c);
    }

    /// In characteristic p, a radical as an element.
    pub(super) fn linear(&self, radical: &Radical) -> Sum {
        let mut sum = Sum::from(radical.constant.clone());
        for (k, &m) in radical
            .exponents
            .iter()
            .enumerate()
            .filter(|(_, m)| **m > 0)
        {
            let unit = Radical::pivot(Ball::ZERO, k).exponents;
            self.add_term(&mut sum, &unit, self.field.integer(m as i64));
        }
        sum
    }

    /// Whether two elements are not proven to differ.
    pub fn may_equal(&self, a: &Sum, b: &Sum) -> bool {
        let is_near = |(key, c): (_, &Ball)| match b.0.get(key) {
            Some(d) => self.field.sub(c, d).may_be_zero(),
            None => c.may_be_zero(),
        };
        let is_absent = |(key, c): (_, &Ball)| a.0.contains_key(key) || c.may_be_zero();
        a.0.iter().all(is_near) && b.0.iter().all(is_absent)
    }

    /// The position of the one candidate that `a` may equal, given that it equals one.
    pub(super) fn identify(&self, a: &Sum, candidates: &[Sum]) -> Attempt<usize> {
        self.field.w.budget.check()?;
        only(candidates.iter().map(|b| self.may_equal(a, b)))
    }
}

/// The position of the one candidate that is possible, given that one is right.
pub(super) fn only(possible: impl Iterator<Item = bool>) -> Attempt<usize> {
    let mut matches = possible.enumerate().filter(|(_, is_possible)| *is_possible);
    let first = matches.next().expect("a conjugate of a root is a root").0;
    matches.next().map_or(Ok(first), |_| Err(Doubt::Precision))
}

/// Once the budget has run out a product is cut short, so the budget must be checked before a result
/// is used.
impl Ring for Abelian<'_> {
    type Element = Sum;

    fn zero(&self) -> Sum {
        Sum::default()
    }

    fn add_assign(&self, a: &mut Sum, b: &Sum) {
        b.0.iter()
            .for_each(|(key, c)| self.add_term(a, key, c.clone()));
    }

    fn sub_assign(&self, a: &mut Sum, b: &Sum) {
        b.0.iter()
            .for_each(|(key, c)| self.add_term(a, key, self.field.neg(c)));
    }

    fn mul_into(&self, out: &mut Sum, a: &Sum, b: &Sum) {
        out.0.clear();
        for (left, x) in
            a.0.iter()
                .take_while(|_| self.field.w.budget.check().is_ok())
        {
            for (right, y) in &b.0 {
                let at = |key: &[usize], k| key.get(k).copied().unwrap_or(0);
                let exponents =
                    (0..left.len().max(right.len())).map(|k| at(left, k) + at(right, k));
                self.add_product(out, exponents.collect(), self.field.mul(x, y), 0);
            }
        }
    }
}
