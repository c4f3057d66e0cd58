//! The subfields that the coefficients show: f = g(h(x)), and f = x^m g(x + c/x).
//!
//! As f is irreducible, so is g.

use algebra::exact::{Poly, PolyRing, Ring};

use super::function::{Function, StemField, Subfield};
use crate::global::{Factors, GlobalOrder};

/// One of the least index.
pub(super) fn find<A: GlobalOrder>(field: &StemField<A>) -> Option<Subfield<A>> {
    let ring = PolyRing::new(field.order.clone(), 'x');
    let f = field.first();
    let n = f.degree();
    let composed = |b| decompose(&ring, f, b).map(|[g, h]| [g, h, ring.one()]);
    let mut indices = (2..n).filter(|&b| n.is_multiple_of(b));
    let [g, numerator, denominator] = indices.find_map(|b| match b {
        2 => composed(2).or_else(|| reciprocal(&ring, f)),
        _ => composed(b),
    })?;
    Some(Subfield {
        field: Factors::new(&field.order, vec![g]),
        generator: Function {
            field: field.clone(),
            numerator,
            denominator,
        },
    })
}

/// g and h, where h has degree b and no constant term. The top b coefficients of f are those of
/// h^m, which fixes h unless the characteristic divides m (Kozen and Landau).
fn decompose<R: Ring>(
    ring: &PolyRing<R>,
    f: &Poly<R::Element>,
    b: usize,
) -> Option<[Poly<R::Element>; 2]> {
    let base = ring.base();
    let n = f.degree();
    let m = n / b;
    let mut reversed = vec![base.one()];
    for k in 1..b {
        let top = Poly::new(reversed.clone());
        let power =
            algebra::exact::binary_power(&top, m as u64, |u, v| base.mul_series(u, v, k + 1))?;
        let rest = base.sub(&f[n - k], power.get(k).unwrap_or(&base.zero()));
        reversed.push(match rest == base.zero() {
            true => rest,
            false => base.divide(&rest, &base.natural(m))?,
        });
    }
    let h: Poly<_> = reversed.into_iter().chain([base.zero()]).rev().collect();
    let mut g = Vec::new();
    let mut rest = f.clone();
    while !rest.is_empty() {
        g.push(rest[0].clone());
        rest = base.divide_polys(&ring.sub(&rest, &Poly::constant(rest[0].clone())), &h)?;
    }
    Some([Poly::new(g), h])
}

/// g, x^2 + c and x. The coefficients of f must satisfy f_(m-j) = c^j f_(m+j).
fn reciprocal<R: Ring>(ring: &PolyRing<R>, f: &Poly<R::Element>) -> Option<[Poly<R::Element>; 3]> {
    let base = ring.base();
    let m = f.degree() / 2;
    let ratio = |j: usize| {
        let above = base.mul(&f[m - j - 1], &f[m + j]);
        base.divide(&above, &base.mul(&f[m - j], &f[m + j + 1]))
    };
    let holds = |c: &R::Element| (1..=m).all(|j| f[m - j] == base.mul(&base.pow(c, j), &f[m + j]));
    let candidates = (0..m).find_map(ratio).into_iter();
    let c = candidates
        .chain([base.one(), base.neg(&base.one())])
        .find(holds)?;
    // The x^j + (c/x)^j are polynomials in y = x + c/x, by a recurrence.
    let y = ring.generator();
    let mut g = Poly::constant(f[m].clone());
    let mut previous = Poly::constant(base.natural(2));
    let mut current = y.clone();
    for coefficient in &f[m + 1..] {
        ring.add_assign(&mut g, &ring.scale(&current, coefficient));
        let next = ring.sub(&ring.mul(&y, &current), &ring.scale(&previous, &c));
        previous = std::mem::replace(&mut current, next);
    }
    Some([g, Poly::new(vec![c, base.zero(), base.one()]), y])
}
