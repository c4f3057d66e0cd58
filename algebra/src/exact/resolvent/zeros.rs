//! Soicher's MultiplyZeros and PolyRoot.

use super::power_sums::dot;
use crate::exact::{Field, Poly, PolyRing, Ring, RingElement, binary_power};

/// The polynomial with the same leading coefficient whose zeros are c times those of `f`.
pub fn multiply_zeros<R: Ring>(ring: &R, f: &[R::Element], c: &R::Element) -> Poly<R::Element> {
    let mut scaled = f.to_vec();
    let mut power = ring.one();
    for term in scaled.iter_mut().rev().skip(1) {
        power = ring.mul(&power, c);
        *term = ring.mul(term, &power);
    }
    Poly::new(scaled)
}

/// The monic r with r^k = `u`, if there is one. The characteristic may divide k.
pub fn poly_root<K: Field>(field: &K, u: &Poly<K::Element>, k: usize) -> Option<Poly<K::Element>> {
    if k == 0 || !u.degree().is_multiple_of(k) || !field.is_one(u.last()?) {
        return None;
    }
    let p = field.characteristic() as usize;
    if p > 0 && k.is_multiple_of(p) && u.degree() > 0 {
        let deflated = u.deflate(p)?;
        let roots = deflated.iter().map(|c| frobenius_root(field, c, p));
        return poly_root(field, &roots.collect::<Option<_>>()?, k / p);
    }
    let reversed: Vec<_> = u.iter().rev().cloned().collect();
    let root = series_root(field, &reversed, k, u.degree() / k + 1)?;
    let root: Poly<_> = root.into_iter().rev().collect();
    (PolyRing::new(field.clone(), 'x').pow(&root, k) == *u).then_some(root)
}

/// The p-th root of `c`, if it has one. Here p divides a degree, so it is small.
fn frobenius_root<K: Field>(field: &K, c: &K::Element, p: usize) -> Option<K::Element> {
    if c.is_zero() || field.is_one(c) {
        return Some(c.clone());
    }
    let mut binomial = Poly::monomial(field.one(), p).into_vec();
    binomial[0] = field.neg(c);
    let (factor, _) = field.factor(&binomial).pop()?;
    (factor.degree() == 1).then(|| field.neg(&factor[0]))
}

/// The first terms of the k-th root of a series that starts with 1. Newton's iteration divides by
/// k alone.
fn series_root<K: Field>(
    field: &K,
    u: &[K::Element],
    k: usize,
    length: usize,
) -> Option<Vec<K::Element>> {
    let mut root = vec![field.one()];
    while root.len() < length {
        let known = root.len();
        let next = length.min(2 * root.len());
        let start = Poly::new(root.clone());
        let truncated = |f: &Poly<_>, g: &Poly<_>| field.mul_series(f, g, next);
        let cofactor = binary_power(&start, k as u64 - 1, truncated);
        let cofactor = cofactor.unwrap_or_else(|| Poly::constant(field.one()));
        // The correction d solves k root^(k-1) d = u - root^k.
        let power = field.mul_series(&cofactor, &start, next);
        let share = field.inverse(&field.natural(k))?;
        for (i, wanted) in u.iter().enumerate().take(next).skip(known) {
            let error = field.sub(wanted, power.get(i).unwrap_or(&field.zero()));
            let earlier = dot(field, &cofactor[1..], root[known..].iter().rev());
            root.push(field.sub(&field.mul(&error, &share), &earlier));
        }
    }
    Some(root)
}
