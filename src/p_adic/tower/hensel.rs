//! Roots in a local field, from the simple roots of residual polynomials.

use algebra::local::LocalRing;
use num_integer::gcd;

use super::{Attempt, Ball, Doubt, LocalField, Raw};
use crate::completion::newton::{Lifted, NewtonRing};

/// The integers of a field modulo π^`precision`. The higher digits are carried along unchecked.
#[derive(Clone)]
struct Guesses<'a> {
    field: &'a LocalField,
    /// W\[z\]/(z^e), which has the same elements.
    additive: &'a LocalRing,
    precision: usize,
}

impl NewtonRing for Guesses<'_> {
    fn additive(&self) -> &LocalRing {
        self.additive
    }

    fn precision(&self) -> usize {
        self.precision
    }

    fn cheaper(&self, _: usize) -> Option<Self> {
        None
    }

    fn mul_into(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        out.copy_from_slice(&self.field.quotient.mul(a, b));
    }

    /// Only the residue is inverted: this is asked at the precision 1 alone.
    fn invert(&self, a: &[u64]) -> Option<Raw> {
        let w = &self.field.w;
        let inverse = w.residues().invert(&w.residue(&a[..w.cell]))?;
        Some(self.additive.element(&w.coordinates(&inverse)))
    }
}

/// The root of an integral polynomial whose residue is a given simple root.
///
/// Newton's iteration on the centres of the coefficients gives a guess x. The derivative is a unit,
/// so by Hensel's lemma the root is as near to x as the ball f(x) is to zero.
fn simple_root(field: &LocalField, f: &[Ball], residue: &[u64]) -> Attempt<Ball> {
    let w = &field.w;
    let additive = &w.ring.with_precision(w.ring.digits(), field.e);
    let at = |precision| Guesses {
        field,
        additive,
        precision,
    };
    let centres: Vec<Raw> = f.iter().map(|c| field.raw(c, 0)).collect();
    let target = f.iter().map(Ball::precision).fold(field.cap, i64::min) as usize;
    let mut lifted = Lifted::new(&at(1), vec![additive.element(&w.coordinates(residue))]);
    while lifted.ring.precision < target {
        w.budget.check()?;
        lifted.lift(&at(target.min(2 * lifted.ring.precision)), &centres);
    }
    let x = field.polynomial(&lifted.roots[0]);
    match field.evaluate(f, &x).floor() {
        distance @ 1.. => Ok(x.widened(distance)),
        _ => Err(Doubt::Precision),
    }
}

/// An n-th root of `a`, where n is prime to p and divides the valuation and the number of
/// nonzero residues.
pub(in crate::p_adic) fn radical(field: &LocalField, a: &Ball, n: usize) -> Attempt<Ball> {
    if n == 1 {
        return Ok(a.clone());
    }
    let valuation = a.valuation()?;
    let mut binomial = vec![Ball::ZERO; n + 1];
    binomial[0] = field.neg(&field.shifted(a, -valuation));
    binomial[n] = field.integer(1);
    let residues = field.w.split(&residual(field, &binomial)?)?;
    let unit = simple_root(field, &binomial, &residues[0])?;
    Ok(field.shifted(&unit, valuation / n as i64))
}

/// An integral polynomial modulo π.
fn residual(field: &LocalField, f: &[Ball]) -> Attempt<Vec<Raw>> {
    f.iter().map(|c| field.digit(c, 0)).collect()
}

/// The simple root `x` of `f`, and the roots that are nearest to it: those on the first side of the
/// ramification polygon. The leading digits of their differences from `x` form a vector space over
/// GF(p). The root with the coordinates a_i in it has the number a_0 + a_1 p + ..., so `x` is first.
pub(in crate::p_adic) fn nearest_roots(
    field: &LocalField,
    f: &[Ball],
    x: &Ball,
) -> Attempt<Vec<Ball>> {
    // The polynomial f(x + y) / y, by a Taylor shift.
    let mut shifted = f.to_vec();
    for start in 0..f.len() - 1 {
        field.w.budget.check()?;
        for k in (start..f.len() - 1).rev() {
            shifted[k] = field.add(&shifted[k], &field.mul(&shifted[k + 1], x));
        }
    }
    let shifted = &shifted[1..];
    let (slope, width) = first_side(shifted)?;
    let mut scale = field.invert(&shifted[0])?;
    let step = field.power(slope);
    let mut scaled = Vec::new();
    for c in shifted {
        scaled.push(field.mul(c, &scale));
        scale = field.mul(&scale, &step);
    }
    let residual = residual(field, &scaled)?;
    let digits = span(field, &field.w.split(&residual[..=width])?);
    assert!(
        digits.len() == width + 1,
        "the residual polynomial is additive"
    );
    let root =
        |digit: &Raw| Ok(field.add(x, &field.mul(&step, &simple_root(field, &scaled, digit)?)));
    let others = digits[1..].iter().map(root);
    [Ok(x.clone())].into_iter().chain(others).collect()
}

/// The first side of the Newton polygon: the largest valuation of a root, and how many have it.
fn first_side(f: &[Ball]) -> Attempt<(i64, usize)> {
    let top = f[0].valuation()?;
    let steeper = |(drop, width): (i64, usize), j: usize| {
        let own = top - f[j].floor();
        if own * width as i64 >= drop * j as i64 {
            (own, j)
        } else {
            (drop, width)
        }
    };
    let (drop, width) = (2..f.len()).fold((top - f[1].floor(), 1), steeper);
    f[width].valuation()?;
    match width / gcd(drop.unsigned_abs() as usize, width) {
        1 => Ok((drop / width as i64, width)),
        denominator => Err(Doubt::Ramification(denominator)),
    }
}

/// The span over GF(p), in the order of the coordinates.
fn span(field: &LocalField, residues: &[Raw]) -> Vec<Raw> {
    let ring = field.w.residues();
    let mut span = vec![ring.zero()];
    for residue in residues {
        if !span.contains(residue) {
            for k in 0..span.len() * (field.w.p() - 1) {
                let mut sum = span[k].clone();
                ring.add_assign(&mut sum, residue);
                span.push(sum);
            }
        }
    }
    span
}
