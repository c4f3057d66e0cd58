//! Modular polynomials Φ_l(x, j), whose roots are the invariants of the l-isogenous curves.

use algebra::exact::{Field, Integers, Order, Poly, PolyRing, Ring, binary_power};
use permgroup::{Budget, Error};
use rug::Integer;

use super::centred;
use crate::tuning::MODULAR_BITS;

/// So many coefficients tell j.
const FIRST_TERMS: usize = 5;

/// Whether the coefficients are as large as those of a modular polynomial.
pub(super) fn is_large<R: Ring>(ring: &R, f: &Poly<R::Element>) -> bool {
    let n = f.degree();
    let mut sizes = f.iter().map(|c| ring.size(c));
    sizes.any(|size| size.bits >= MODULAR_BITS * n || size.degree >= n)
}

/// Whether [`holds`] is quick. It takes a gcd of high degree, for which there are only subresultants
/// if the coefficients involve both a parameter and an algebraic element.
pub(super) fn is_quick<A: Order>(order: &A, f: &Poly<A::Element>) -> bool {
    f.iter().all(|c| A::coordinates(c).len() <= 1) || f.iter().all(|c| order.size(c).degree == 0)
}

/// Whether the roots of a monic polynomial of degree l + 1, given from the top down, are an affine
/// function of those of some Φ_l(x, j).
pub(super) fn holds<K: Field>(
    field: &K,
    top_down: &[K::Element],
    budget: &Budget,
) -> Result<bool, Error> {
    let n = top_down.len() - 1;
    let f = centred(field, n, top_down);
    let in_j = PolyRing::new(field.clone(), 'j');
    let embed = |c: &Poly<Integer>| Poly::from_iter(c.iter().map(|c| field.integer(c.clone())));
    let first = Vec::from_iter(first_terms(n - 1, FIRST_TERMS, budget)?.iter().map(embed));
    for j in invariants(field, &f, &centred(&in_j, n, &first)) {
        let whole = first_terms(n - 1, n + 1, budget)?;
        let values = Vec::from_iter(whole.iter().map(|c| in_j.evaluate(&embed(c), &j)));
        if is_scaled(field, &f, &centred(field, n, &values)) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The j at which the first centred coefficients g_k have the ratios of the f_k that scaling keeps:
/// g_3^2 to g_2^3, and g_4 to g_2^2.
fn invariants<K: Field>(field: &K, f: &[K::Element], g: &[Poly<K::Element>]) -> Vec<K::Element> {
    let in_j = PolyRing::new(field.clone(), 'j');
    let equation = |k: usize, own: usize, second: usize| {
        let left = in_j.scale(&in_j.pow(&g[k], own), &field.pow(&f[2], second));
        let right = in_j.scale(&in_j.pow(&g[2], second), &field.pow(&f[k], own));
        in_j.sub(&left, &right)
    };
    let common = field.monic_gcd(&equation(3, 2, 3), &equation(4, 1, 2));
    if common.len() <= 1 {
        return Vec::new();
    }
    let linear = field
        .factor(&common)
        .into_iter()
        .filter(|(h, _)| h.len() == 2);
    linear.map(|(h, _)| field.neg(&h[0])).collect()
}

/// Whether f_k = u^k g_k for some u, which the ratio of the terms 3 and 2 gives.
fn is_scaled<K: Field>(field: &K, f: &[K::Element], g: &[K::Element]) -> bool {
    let u = field.divide(&field.mul(&f[3], &g[2]), &field.mul(&f[2], &g[3]));
    u.is_some_and(|u| (0..f.len()).all(|k| f[k] == field.mul(&field.pow(&u, k), &g[k])))
}

/// The first terms of q j(q), which is E_4^3 times the 24th power of the series of partitions.
fn j_series(length: usize) -> Poly<Integer> {
    let mut eisenstein = vec![Integer::new(); length];
    let mut partitions = eisenstein.clone();
    eisenstein[0] += 1;
    partitions[0] += 1;
    for d in 1..length {
        for multiple in (d..length).step_by(d) {
            eisenstein[multiple] += 240 * (d as u64).pow(3);
        }
        for i in d..length {
            let (earlier, rest) = partitions.split_at_mut(i);
            rest[0] += &earlier[i - d];
        }
    }
    let times = |f: &Poly<Integer>, g: &Poly<Integer>| Integers.mul_series(f, g, length);
    let power = |f: Poly<Integer>, exponent| binary_power(&f, exponent, times).unwrap_or_default();
    let cube_root = times(&Poly::new(eisenstein), &power(Poly::new(partitions), 8));
    power(cube_root, 3)
}

/// The first coefficients of Φ_l in x, from the top down, each a polynomial in j. l is an odd prime.
///
/// The roots are j(q^l), and the l values of j at the l-th roots of q. A power sum of those is l
/// times the terms of j^k whose exponent l divides. Newton's identities give the coefficients as
/// series in q, and the polar part of each tells its polynomial in j.
fn first_terms(l: usize, count: usize, budget: &Budget) -> Result<Vec<Poly<Integer>>, Error> {
    let in_q = PolyRing::new(Integers, 'q');
    let term = |f: &Poly<Integer>, i: usize| f.get(i).cloned().unwrap_or_default();
    let length = l * l + l + 1;
    let j = j_series(length);
    // These and the power sums are kept times q, since those of degree l have a simple pole.
    let mut small = vec![in_q.generator()];
    let mut sums = Vec::new();
    let mut power = in_q.one();
    for k in 1..count.min(l + 1) {
        budget.check()?;
        power = Integers.mul_series(&power, &j, length);
        let kept = |m: usize| (m * l + k).checked_sub(l).map(|i| term(&power, i) * l);
        sums.push(Poly::from_iter(
            (0..l + 2).map(|m| kept(m).unwrap_or_default()),
        ));
        let products = small.iter().rev().zip(&sums).map(|(c, s)| in_q.mul(c, s));
        let total = products.fold(in_q.zero(), |total, next| in_q.add(&total, &next));
        small.push((1..l + 3).map(|i| -term(&total, i) / k).collect());
    }
    small.push(in_q.zero());

    let mut powers = vec![in_q.one()];
    for d in 0..=l {
        powers.push(Integers.mul_series(&powers[d], &j, l + 2));
    }
    // To this precision q^l j(q^l) is 1 + 744 q^l.
    let large = in_q.add(&in_q.one(), &Poly::monomial(term(&j, 1), l));
    let coefficient = |k: usize| {
        let own = in_q.mul(&small[k], &Poly::monomial(1.into(), l));
        let mut rest = match k {
            0 => own,
            _ => in_q.sub(&own, &in_q.mul(&small[k - 1], &large)),
        };
        let mut in_j = vec![Integer::new(); l + 2];
        for d in (0..=l + 1).rev() {
            in_j[d] = term(&rest, l + 1 - d);
            let leading = Poly::monomial(in_j[d].clone(), l + 1 - d);
            rest = in_q.sub(&rest, &in_q.mul(&leading, &powers[d]));
        }
        Poly::new(in_j)
    };
    Ok((0..count).map(coefficient).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Φ is symmetric, and congruent to (x^l - j)(x - j^l) modulo l (Kronecker).
    #[test]
    fn the_classical_polynomials() {
        let phi = |l| first_terms(l, l + 2, &Budget::unlimited()).unwrap();
        let in_j = PolyRing::new(Integers, 'j');
        assert_eq!(
            in_j.format(&phi(3)[1]),
            "-j^3 + 2232*j^2 - 1069956*j + 36864000"
        );
        for l in [3, 5, 13] {
            let phi = phi(l);
            let at = |i: usize, k: usize| phi[l + 1 - i].get(k).cloned().unwrap_or_default();
            for (i, k) in (0..l + 2).flat_map(|i| (0..=i).map(move |k| (i, k))) {
                let residue =
                    i32::from((i, k) == (l + 1, 0)) - i32::from(i == k && i % (l - 1) == 1);
                assert_eq!(at(i, k), at(k, i));
                assert!((at(i, k) - residue).is_divisible_u(l as u32), "{l} {i} {k}");
            }
        }
    }
}
