//! The closed form for a totally ramified field of degree n = p^k whose ramification polygon has
//! one side (Greve and Pauli).
//!
//! The conjugates of a uniformiser π are π(1 + y), where y is c Π^(h/d) to leading order, Π^n is -p
//! to leading order, and c runs through the roots V of an additive polynomial over GF(p). Wild
//! inertia acts as the translations of V. The tame generators can be chosen to fix π; then φ sends
//! c to c^p, and τ multiplies it by z_d^(h/n).

use std::rc::Rc;

use algebra::p_adic::{GaloisField, Truncation, ZPoly};
use permgroup::{Budget, Perm};
use rug::{Integer, Rational};
use rustc_hash::FxHashMap;

use super::Wild;
use super::base::Digits;
use crate::p_adic::Error;
use crate::p_adic::MAX_RESIDUE_DEGREE;
use crate::p_adic::factor::lcm;
use crate::p_adic::tame::{Anchor, multiplicative_order, random_elements};

/// The valuation of the coefficient of y^j in f(π(1 + y)) / π^n, and its leading digit in powers
/// of Π. The terms of that coefficient have distinct valuations.
fn leading_term(f: &[Integer], p: &Integer, j: usize) -> (usize, Integer) {
    let n = f.len() - 1;
    let term = |i: usize| {
        let (unit, w) = (Integer::from(i).binomial(j as u32) * &f[i]).remove_factor(p);
        // π is (f_0 / p) Π.
        let scale = Integer::from(&f[0] / p).pow_mod(&(Integer::from(i) - n), p);
        let sign = if w % 2 == 0 { 1 } else { -1 };
        let digit = unit * scale.expect("f is Eisenstein") * sign;
        (n * w as usize + i - n, digit)
    };
    let terms = (j..=n).filter(|&i| !f[i].is_zero()).map(term);
    terms.min().expect("f is monic")
}

/// If the ramification polygon has one side: its slope h/d, and the polynomial a over GF(p) for
/// which V is the kernel of a(Frobenius).
fn single_side(f: &[Integer], p: &Integer) -> Option<(Rational, ZPoly)> {
    let n = f.len() - 1;
    let step = p.to_usize()?;
    let height = leading_term(f, p, 1).0;
    let mut additive = Vec::new();
    for j in (0..=n.ilog(step)).map(|i| step.pow(i)) {
        let (valuation, digit) = leading_term(f, p, j);
        let excess = (valuation * (n - 1)).checked_sub(height * (n - j))?;
        additive.push(if excess == 0 { digit } else { Integer::new() });
    }
    Some((Rational::from((height, n - 1)), ZPoly::new(&additive)))
}

/// The least m for which `a` divides X^m - 1 modulo p. It is below n.
fn period(prime: &Truncation, a: &ZPoly) -> usize {
    let x = ZPoly::small(&[0, 1]);
    let one = ZPoly::small(&[1]);
    let next = |power: &ZPoly| Some(prime.mul_mod(power, &x, a));
    1 + std::iter::successors(next(&one), next)
        .take_while(|power| *power != one)
        .count()
}

/// The n elements of V, in the order of their coordinates. If the field has the degree m and
/// a b = X^m - 1, then V is the image of b(Frobenius).
fn kernel(field: &GaloisField, a: &ZPoly, n: usize, budget: &Budget) -> Result<Vec<ZPoly>, Error> {
    let mut binomial = vec![0; field.degree() + 1];
    binomial[0] = -1;
    binomial[field.degree()] = 1;
    let (cofactor, _) = Truncation::new(field.p(), 1).div_rem(&ZPoly::small(&binomial), a);
    let mut span = vec![ZPoly::default()];
    let mut guesses = random_elements(field);
    while span.len() < n {
        let mut conjugate = guesses();
        let mut root = ZPoly::default();
        for c in cofactor.coefficients() {
            budget.check()?;
            root = field.reduce(&(&root + &conjugate.times(&c)));
            conjugate = field.pow(&conjugate, field.p());
        }
        if !span.contains(&root) {
            for k in 0..span.len() * (field.p().to_usize_wrapping() - 1) {
                span.push(field.reduce(&(&span[k] + &root)));
            }
        }
    }
    Ok(span)
}

/// The group of an Eisenstein polynomial of degree p^k, if the closed form applies.
pub(super) fn galois_group(
    f: &[Integer],
    p: &Integer,
    budget: &Budget,
) -> Result<Option<Wild>, Error> {
    let Some((slope, additive)) = single_side(f, p) else {
        return Ok(None);
    };
    let n = f.len() - 1;
    let d = slope.denom().to_usize_wrapping();
    let digits = Digits(p.to_usize_wrapping());
    // If V has dimension 1, it may be taken to be GF(p), on which φ multiplies by the root of a.
    let is_line = additive.degree() == 1;
    let degree = match is_line {
        true => 1,
        false => lcm(
            period(&Truncation::new(p, 1), &additive),
            multiplicative_order(p, d),
        ),
    };
    if degree > MAX_RESIDUE_DEGREE {
        return Ok(None);
    }
    let field = Rc::new(GaloisField::of_degree(p, degree));
    let anchor = Anchor::new(field.clone(), d, budget)?;
    let roots = match is_line {
        true => (0..n as i64).map(|c| ZPoly::small(&[c])).collect(),
        false => kernel(&field, &additive, n, budget)?,
    };
    let frobenius = |c: &ZPoly| match is_line {
        true => field.reduce(&c.times(&-additive.coefficient(0))),
        false => field.pow(c, p),
    };
    let numbers: FxHashMap<_, _> = roots.iter().map(ZPoly::coefficients).zip(0..).collect();
    let linear = |map: &dyn Fn(&ZPoly) -> ZPoly| {
        let images = roots[1..].iter().map(|c| numbers[&map(c).coefficients()]);
        Perm::from_images([0].into_iter().chain(images))
    };
    // n is 1 modulo d, so z_d^(h/n) is z_d^h.
    let multiplier = field.pow(&anchor.root, slope.numer());
    let tame = [linear(&frobenius), linear(&|c| field.mul(c, &multiplier))];
    let translation = |i| Perm::from_images((0..n).map(|a| digits.add(a, digits.0.pow(i))));
    let generators = tame
        .into_iter()
        .chain((0..n.ilog(digits.0)).map(translation));
    Ok(Some(Wild {
        solved: crate::p_adic::Solved::OneSlope,
        generators: generators
            .map(|g| g.expect("the map is affine and invertible"))
            .collect(),
        slopes: vec![slope + 1u32; additive.degree()],
        anchor,
    }))
}
