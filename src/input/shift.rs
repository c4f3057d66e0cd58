//! Moving the origin of a polynomial over a field of fractions.

use algebra::exact::resolvent::poly_root;
use algebra::exact::{Field, FractionOf, Fractions, Order, Poly, PolyRing, Ring, RingElement};

use crate::tuning::FAR_CENTRE;

/// A point far from 0 around which the roots of a monic polynomial cluster, if there is one.
pub(super) fn far_centre<K: Field>(field: &K, f: &Poly<K::Element>) -> Option<K::Element> {
    match field.characteristic() {
        0 => far_mean(field, f),
        p => modular_centre(field, f, usize::try_from(p).ok()?),
    }
}

/// The mean of the roots, if it is far larger than their spread. The spread is judged by the sum of
/// the squares of the differences, which is (n - 1) a^2 - 2 n b.
fn far_mean<K: Field>(field: &K, f: &Poly<K::Element>) -> Option<K::Element> {
    let n = f.degree();
    let [b, a] = [&f[n - 2], &f[n - 1]];
    let length = |c: &K::Element| field.size(c).bits.max(field.size(c).degree);
    if length(a) <= FAR_CENTRE {
        return None;
    }
    let spread = field.sub(
        &field.mul(&field.natural(n - 1), &field.mul(a, a)),
        &field.mul(&field.natural(2 * n), b),
    );
    field
        .divide(&field.neg(a), &field.natural(n))
        .filter(|_| length(&spread) <= length(a))
}

/// The c for which f starts as (x - c)^n does, if f(0) is as long as c^n and f(c) is shorter. Write
/// n = q m, with q a power of p and m prime to p. Then that power starts x^n - m c^q x^(n - q).
fn modular_centre<K: Field>(field: &K, f: &Poly<K::Element>, p: usize) -> Option<K::Element> {
    let n = f.degree();
    let quotient = |m: &usize| m.is_multiple_of(p).then(|| m / p);
    let m = std::iter::successors(Some(n), quotient).last()?;
    let q = n / m;
    let length = |c: &K::Element| field.size(c).degree;
    let (a, between) = f[n - q..n].split_first()?;
    if !(1..=length(&f[0]) / m).contains(&length(a)) || between.iter().any(|c| !c.is_zero()) {
        return None;
    }
    let mut power = Poly::monomial(field.one(), q).into_vec();
    power[0] = field.divide(a, &field.natural(m))?;
    let centre = field.neg(&poly_root(field, &Poly::new(power), q)?[0]);
    let value = PolyRing::new(field.clone(), 'x').evaluate(f, &centre);
    (length(&value) < length(&f[0])).then_some(centre)
}

/// f(x + c). For c = u/s the roots are multiplied by s and then moved by u, so that only the
/// coefficients of the result are reduced to lowest terms.
pub(crate) fn shifted<A: Order>(
    field: &Fractions<A>,
    f: &[FractionOf<A>],
    c: &FractionOf<A>,
) -> Poly<FractionOf<A>> {
    if c.is_zero() {
        return f.iter().cloned().collect();
    }
    let order = field.order();
    let scalars = order.scalars();
    let s = c.denominator().cloned().unwrap_or_else(|| scalars.one());
    let powers = std::iter::successors(Some(scalars.one()), |power| Some(scalars.mul(power, &s)));
    let mut weights = Vec::from_iter(powers.take(f.len()));
    weights.reverse();
    let (integral, denominator) = field.clear_denominators(f);
    let scaled = integral.iter().zip(&weights);
    let scaled = Vec::from_iter(scaled.map(|(a, w)| order.mul(a, &order.embed(w.clone()))));
    let moved = by_halves(&PolyRing::new(order.clone(), 'x'), &scaled, c.numerator());
    let unscaled = |(a, w)| field.fraction(a, scalars.mul(w, &denominator));
    moved
        .into_vec()
        .into_iter()
        .zip(&weights)
        .map(unscaled)
        .collect()
}

/// The same over a ring, from (low + x^k high)(x + c) = low(x + c) + (x + c)^k high(x + c).
fn by_halves<R: Ring>(in_x: &PolyRing<R>, f: &[R::Element], c: &R::Element) -> Poly<R::Element> {
    if f.len() <= 1 {
        return f.iter().cloned().collect();
    }
    let (low, high) = f.split_at(f.len().next_power_of_two() / 2);
    let power = in_x.pow(&Poly::new(vec![c.clone(), in_x.base().one()]), low.len());
    let high = in_x.mul(&power, &by_halves(in_x, high, c));
    in_x.add(&by_halves(in_x, low, c), &high)
}
