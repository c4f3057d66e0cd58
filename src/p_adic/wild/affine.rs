//! The closed form for a totally ramified field of degree n = p^k whose ramification polygon has
//! one side (Greve and Pauli).
//!
//! The conjugates of a uniformiser Π are Π(1 + y), where y^n is c (-π)^(h/d) to leading order, and c
//! runs through the roots V of an additive polynomial over k. Wild inertia acts as the translations
//! of V. The tame generators can be chosen to fix Π; then φ sends c to c^q, and τ multiplies it by
//! z_d^h.

use algebra::local::nullspace;
use algebra::p_adic::{GaloisField, ZPoly};
use permgroup::Perm;
use rug::Rational;
use rustc_hash::FxHashMap;

use super::Wild;
use super::law::Digits;
use crate::p_adic::factor::{LocalFactor, lcm};
use crate::p_adic::residues::{Residues, from_words, words};
use crate::p_adic::root_field::local_polynomial;
use crate::p_adic::tame::{Anchor, multiplicative_order};
use crate::p_adic::tower::{Attempt, Ball, LocalField, Raw};
use crate::p_adic::{MAX_RESIDUE_DEGREE, Solved};

/// The term of least valuation in the coefficient of y^j in f(Π(1 + y)) / Π^n, as that valuation, i,
/// and the coefficient of Π^(i-n). The terms have distinct valuations.
fn leading_term(field: &LocalField, f: &[Ball], j: usize) -> (i64, usize, Ball) {
    let n = f.len() as i64 - 1;
    let term = |i: usize| {
        let c = field.mul(&field.binomial(i, j), &f[i]);
        (n * c.floor() + i as i64 - n, i, c)
    };
    let terms = (j..f.len()).map(term);
    terms.min_by_key(|term| term.0).expect("j is at most n")
}

/// If the ramification polygon has one side: its slope h/d, and the coefficients of c, c^p, ... in
/// the additive polynomial, which is monic. Π^n is -f_0 to leading order.
fn single_side(field: &LocalField, f: &[Ball]) -> Attempt<Option<(Rational, Vec<ZPoly>)>> {
    let residues = field.w.residues();
    let n = f.len() - 1;
    let scale = residues
        .invert(&field.digit(&f[0], 1)?)
        .expect("f is Eisenstein");
    let mut height = None;
    let mut additive = Vec::new();
    for j in Digits(field.w.p()).units(n).chain([n]) {
        field.w.budget.check()?;
        let (valuation, i, c) = leading_term(field, f, j);
        let height = *height.get_or_insert(valuation);
        let excess = valuation * (n as i64 - 1) - height * (n - j) as i64;
        let mut digit: Raw = residues.zero();
        if excess <= 0 {
            let own = c.valuation()?;
            if excess < 0 {
                return Ok(None);
            }
            let signed = if own % 2 == 0 { c } else { field.neg(&c) };
            let power = residues.pow(&field.digit(&signed, own)?, n as u64);
            digit = residues.mul(&power, &residues.pow(&scale, (n - i) as u64));
        }
        additive.push(from_words(&field.w.coordinates(&digit)));
    }
    Ok(height.map(|height| (Rational::from((height, n - 1)), additive)))
}

/// The degree over GF(p) of the splitting field over k, unless it is too large: the least multiple m
/// of the degree of k for which c^(p^m) is c modulo the additive polynomial.
fn splitting_degree(k: &GaloisField, additive: &[ZPoly]) -> Option<usize> {
    let mut identity = vec![ZPoly::default(); additive.len() - 1];
    identity[0] = ZPoly::small(&[1]);
    let mut power = identity.clone();
    for m in 1..=MAX_RESIDUE_DEGREE {
        let mut raised = vec![ZPoly::default()];
        raised.extend(power.iter().map(|c| frobenius(k, c)));
        let top = raised.pop()?;
        let reduced = |(c, a)| k.reduce(&(c - &(&top * a)));
        power = raised.iter().zip(additive).map(reduced).collect();
        if m % k.degree() == 0 && power == identity {
            return Some(m);
        }
    }
    None
}

fn frobenius(field: &GaloisField, c: &ZPoly) -> ZPoly {
    match c.degree() {
        0 => c.clone(),
        _ => field.pow(c, field.p()),
    }
}

/// A basis of V in a field that contains it.
fn kernel(residues: &Residues, additive: &[ZPoly]) -> Vec<ZPoly> {
    let field = &residues.field;
    let m = field.degree();
    let mut images = vec![ZPoly::default(); m];
    let mut conjugate = ZPoly::small(&[0, 1]);
    for a in additive {
        let mut term = residues.constant(a);
        for image in images.iter_mut().filter(|_| !a.is_zero()) {
            *image = &*image + &term;
            term = field.mul(&term, &conjugate);
        }
        conjugate = frobenius(field, &conjugate);
    }
    let columns = Vec::from_iter(images.iter().map(|c| words(&field.reduce(c), m)));
    let rows = Vec::from_iter((0..m).map(|i| columns.iter().map(|c| c[i]).collect()));
    let basis = nullspace(field.p().to_u64_wrapping(), &rows, m);
    basis.iter().map(|v| from_words(v)).collect()
}

/// The group of a factor of degree p^k that is totally ramified, if the closed form applies.
pub(super) fn galois_group(factor: &LocalFactor, digits: usize) -> Attempt<Option<Wild>> {
    let ground = &factor.ground;
    let alone = ground.alone(digits)?;
    let own = &alone.field;
    let (f, _) = local_polynomial(&alone, factor, &factor.generator(&alone)?[0])?;
    let f = Vec::from_iter(f.chunks(own.quotient.tail.len()).map(|c| own.polynomial(c)));
    let Some((slope, additive)) = single_side(own, &f)? else {
        return Ok(None);
    };
    let (k, n) = (&ground.residues, factor.degree);
    let d = slope.denom().to_usize_wrapping();
    // If V has dimension 1, it may be taken to be GF(p), on which φ multiplies by the norm of c^(p-1).
    let is_line = additive.len() == 2;
    let degree = match is_line {
        true => Some(k.below),
        false => splitting_degree(&k.field, &additive),
    };
    let degree = degree.map(|m| lcm(m, multiplicative_order(ground.p(), d)));
    let Some(degree) = degree.filter(|&m| m <= MAX_RESIDUE_DEGREE.max(k.below)) else {
        return Ok(None);
    };
    let anchor = Anchor::new(k.extension(degree), d, &ground.budget)?;
    let field = &anchor.residues.field;
    let basis = match is_line {
        true => vec![ZPoly::small(&[1])],
        false => kernel(&anchor.residues, &additive),
    };
    let frobenius = |c: &ZPoly| match is_line {
        true => {
            let power = &ZPoly::default() - &additive[0];
            field.mul(c, &field.pow(&power, field.units() / (n - 1)))
        }
        false => field.pow(c, k.q()),
    };
    let multiplier = field.pow(&anchor.root, slope.numer());
    let images = [
        Vec::from_iter(basis.iter().map(frobenius)),
        Vec::from_iter(basis.iter().map(|c| field.mul(c, &multiplier))),
    ];
    Ok(Some(Wild {
        solved: Solved::OneSlope,
        generators: affine_maps(field, &basis, images),
        breaks: vec![slope; basis.len()],
        anchor,
    }))
}

/// Two linear maps, which are given by the images of the basis, and then the translations.
fn affine_maps(field: &GaloisField, basis: &[ZPoly], images: [Vec<ZPoly>; 2]) -> Vec<Perm> {
    let digits = Digits(field.p().to_usize_wrapping());
    let roots = digits.span(ZPoly::default(), basis, |a, b| field.reduce(&(a + b)));
    let n = roots.len();
    let numbers: FxHashMap<_, _> = roots.iter().map(ZPoly::coefficients).zip(0..).collect();
    let linear = |images: Vec<ZPoly>| {
        let steps = Vec::from_iter(images.iter().map(|c| numbers[&c.coefficients()]));
        Perm::from_images(digits.span(0, &steps, |a, b| digits.add(*a, *b)))
    };
    let translation = |unit| Perm::from_images((0..n).map(|a| digits.add(a, unit)));
    let maps = images
        .map(linear)
        .into_iter()
        .chain(digits.units(n).map(translation));
    maps.map(|g| g.expect("the map is affine and invertible"))
        .collect()
}
