//! Roots by Hensel's lemma.

use super::{Attempt, Doubt, Element, Field, Raw};
use crate::p_adic::factor::gcd;

/// The root of an integral polynomial whose residue is a given simple root.
///
/// The derivative is a unit, so the root is as near to a guess as the guess's value is to zero.
fn simple_root(field: &Field, f: &[Element], residue: &[u64]) -> Attempt<Element> {
    let term = |(c, k): (&Element, i64)| field.mul(c, &field.integer(k));
    let derivative: Vec<Element> = f.iter().zip(0..).skip(1).map(term).collect();
    let (mut x, two) = (field.lift(residue), field.integer(2));
    let slope = field.digit(&field.evaluate(&derivative, &x), 0)?;
    let mut inverse = field.lift(
        &field
            .w
            .residues()
            .invert(&slope)
            .expect("the root is simple"),
    );
    let mut reached = 0;
    loop {
        field.w.budget.check()?;
        let value = field.evaluate(f, &x);
        if value.floor() <= reached || value.may_be_zero() {
            return if value.floor() > 0 {
                Ok(x.widened(value.floor()))
            } else {
                Err(Doubt::Precision)
            };
        }
        reached = value.floor();
        let product = field.mul(&inverse, &field.evaluate(&derivative, &x));
        inverse = field.centre(field.mul(&inverse, &field.sub(&two, &product)));
        x = field.centre(field.sub(&x, &field.centre(field.mul(&value, &inverse))));
    }
}

/// An n-th root of `a`, where n is prime to p and divides the valuation and the number of
/// nonzero residues.
pub(in crate::p_adic) fn radical(field: &Field, a: &Element, n: usize) -> Attempt<Element> {
    if n == 1 {
        return Ok(a.clone());
    }
    let valuation = a.valuation()?;
    let mut binomial = vec![Element::ZERO; n + 1];
    (binomial[0], binomial[n]) = (field.neg(&field.shifted(a, -valuation)), field.integer(1));
    let residues = field.w.split(&residual(field, &binomial)?)?;
    let unit = simple_root(field, &binomial, &residues[0])?;
    Ok(field.shifted(&unit, valuation / n as i64))
}

fn residual(field: &Field, f: &[Element]) -> Attempt<Vec<Raw>> {
    f.iter().map(|c| field.digit(c, 0)).collect()
}

/// The roots of `f` that are nearest to its simple root `x`: the first side of the ramification
/// polygon. Their differences from `x` have leading digits that form, with zero, a space over
/// GF(p). Root number a_0 + a_1 p + ... has the coordinates a_i in it, and `x` is number 0.
pub(in crate::p_adic) fn nearest_roots(
    field: &Field,
    f: &[Element],
    x: &Element,
) -> Attempt<Vec<Element>> {
    // The polynomial f(x + y) / y.
    let mut shifted = f.to_vec();
    for start in 0..f.len() - 1 {
        field.w.budget.check()?;
        for k in (start..f.len() - 1).rev() {
            shifted[k] = field.add(&shifted[k], &field.mul(&shifted[k + 1], x));
        }
    }
    let shifted = &shifted[1..];
    let (slope, width) = first_side(shifted)?;
    let (mut scale, step) = (field.invert(&shifted[0])?, field.power(slope));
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
    [Ok(x.clone())]
        .into_iter()
        .chain(digits[1..].iter().map(root))
        .collect()
}

/// The valuation of the smallest roots, and their number.
fn first_side(f: &[Element]) -> Attempt<(i64, usize)> {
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
fn span(field: &Field, residues: &[Raw]) -> Vec<Raw> {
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
