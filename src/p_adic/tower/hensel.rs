//! Roots in a local field, from the simple roots of residual polynomials.

use std::borrow::Cow;

use algebra::local::LocalRing;

use super::{Attempt, Ball, Doubt, Eisenstein, LocalField, Raw, cells};
use crate::completion::newton::{Lifted, NewtonRing};
use crate::tuning::LEAST_TRUNCATED_WORDS;

/// The integers of a field modulo π^`precision`. Any higher digits are carried along unchecked.
#[derive(Clone)]
struct Guesses<'a> {
    field: &'a LocalField,
    quotient: Cow<'a, Eisenstein>,
    /// A ring of series with the same elements.
    additive: LocalRing,
    precision: usize,
}

impl<'a> Guesses<'a> {
    fn new(field: &'a LocalField, precision: usize) -> Self {
        let quotient = match field.quotient.tail.len() < LEAST_TRUNCATED_WORDS {
            true => Cow::Borrowed(&field.quotient),
            false => Cow::Owned(field.truncated(precision)),
        };
        let ring = &quotient.ring;
        Self {
            additive: ring.with_precision(ring.digits(), ring.terms() * quotient.degree()),
            field,
            quotient,
            precision,
        }
    }
}

impl NewtonRing for Guesses<'_> {
    fn additive(&self) -> &LocalRing {
        &self.additive
    }

    fn precision(&self) -> usize {
        self.precision
    }

    fn cheaper(&self, precision: usize) -> Option<Self> {
        matches!(self.quotient, Cow::Owned(_)).then(|| Self::new(self.field, precision))
    }

    fn convert(&self, from: &Self, a: &[u64]) -> Raw {
        self.quotient.convert(&from.quotient, a)
    }

    fn mul_into(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        out.copy_from_slice(&self.quotient.mul(a, b));
    }

    /// Only the residue is inverted: this is asked at the precision 1 alone.
    fn invert(&self, a: &[u64]) -> Option<Raw> {
        let w = &self.field.w;
        let constant = &a[..a.len() / self.quotient.degree()];
        let constant = cells::convert(&w.ring, &self.quotient.ring, constant);
        let inverse = w.residues().invert(&w.residue(&constant))?;
        Some(self.additive.element(&w.coordinates(&inverse)))
    }
}

/// The root of an integral polynomial whose residue is a given simple root.
///
/// Newton's iteration on the centres of the coefficients gives a guess x. The derivative is a unit,
/// so by Hensel's lemma the root is as near to x as the ball f(x) is to zero.
pub(in crate::p_adic) fn simple_root(
    field: &LocalField,
    f: &[Ball],
    residue: &[u64],
) -> Attempt<Ball> {
    let w = &field.w;
    let centres: Vec<Raw> = f.iter().map(|c| field.raw(c, 0)).collect();
    let target = f.iter().map(Ball::precision).fold(field.cap, i64::min);
    let target = usize::try_from(target).unwrap_or(0).max(1);
    let first = Guesses::new(field, 1);
    let start = first.additive.element(&w.coordinates(residue));
    let mut lifted = Lifted::new(&first, vec![start]);
    for halvings in (0..target.next_power_of_two().ilog2()).rev() {
        w.budget.check()?;
        let ring = Guesses::new(field, target.div_ceil(1 << halvings));
        let cut = |c: &Raw| ring.quotient.convert(&field.quotient, c);
        lifted.lift(&ring, &centres.iter().map(cut).collect::<Vec<_>>());
    }
    let x = field
        .quotient
        .convert(&lifted.ring.quotient, &lifted.roots[0]);
    let x = field.polynomial(&x);
    match field.evaluate(f, &x).floor() {
        distance @ 1.. => Ok(x.widened(distance)),
        _ => Err(Doubt::Precision),
    }
}

/// An n-th root of `a`, where n is prime to p and divides the valuation and the number of
/// nonzero residues. Its leading digit is 1 if that of `a` is.
pub(in crate::p_adic) fn radical(field: &LocalField, a: &Ball, n: usize) -> Attempt<Ball> {
    if n == 1 {
        return Ok(a.clone());
    }
    let valuation = a.valuation()?;
    assert!(valuation % n as i64 == 0, "n divides the valuation");
    let unit = field.shifted(a, -valuation);
    let mut binomial = vec![Ball::ZERO; n + 1];
    binomial[0] = field.neg(&unit);
    binomial[n] = field.integer(1);
    let mut residue = field.digit(&unit, 0)?;
    if residue != field.w.residues().one() {
        let residual = binomial.iter().map(|c| field.digit(c, 0));
        let residual: Vec<Raw> = residual.collect::<Attempt<_>>()?;
        residue = field.w.split(&residual)?.swap_remove(0);
    }
    let root = simple_root(field, &binomial, &residue)?;
    Ok(field.shifted(&root, valuation / n as i64))
}

/// A primitive p-th root of unity in characteristic 0, if p - 1 divides the ramification index.
///
/// Let λ^(p-1) be -p. Then ζ is 1 + λ u, for a root u of ((1 + λ u)^p - 1) / (p λ u), which is
/// 1 - u^(p-1) modulo π.
pub(in crate::p_adic) fn root_of_unity(field: &LocalField) -> Attempt<Ball> {
    let p = field.w.p();
    if p == 2 {
        return Ok(field.integer(-1));
    }
    let lambda = radical(field, &field.integer(-(p as i64)), p - 1)?;
    let mut power = field.integer(1);
    let mut scaled = Vec::new();
    for j in 1..=p {
        scaled.push(field.over_prime(field.mul(&field.binomial(p, j), &power), 1));
        power = field.mul(&power, &lambda);
    }
    let unit = simple_root(field, &scaled, &field.w.residues().one())?;
    Ok(field.add(&field.integer(1), &field.mul(&lambda, &unit)))
}
