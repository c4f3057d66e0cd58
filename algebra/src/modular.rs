//! Linear resolvents over Z by Soicher's modular method.
//!
//! Modulo each prime the resolvent comes from its power sums, whose exponential generating series
//! is a polynomial in those of f. The primes exceed its degree, so every division is allowed.

use std::collections::HashMap;

use flint3_sys as flint;
use rug::Integer;

use crate::local::nmod::{NmodPoly, mullow};
use crate::local::{Modulus, next_prime};

/// Just below 2^50, FLINT's transforms are at their fastest for each bit.
const FIRST_PRIME: u64 = 1 << 49;

/// The number of distinct forms c_1 x_i1 + ... + c_k x_ik in n variables, if it fits a word.
pub fn resolvent_degree(n: usize, form: &[i64]) -> Option<usize> {
    let mut sorted: Vec<i64> = form.iter().copied().filter(|&c| c != 0).collect();
    sorted.sort_unstable();
    let repeats = sorted
        .chunk_by(|a, b| a == b)
        .flat_map(|equal| 1..=equal.len());
    repeats.enumerate().try_fold(1_usize, |count, (i, repeat)| {
        Some(count.checked_mul(n.checked_sub(i)?)? / repeat)
    })
}

/// The product of y - (c_1 a_i1 + ... + c_k a_ik) over the distinct such forms in the roots of the
/// monic f, which are at most 2^`root_bits` in absolute value.
///
/// `None` if there are too many forms or none, or once `proceed` says to stop.
pub fn linear_resolvent(
    f: &[Integer],
    form: &[i64],
    root_bits: f64,
    proceed: &dyn Fn() -> bool,
) -> Option<Vec<Integer>> {
    let degree = resolvent_degree(f.len() - 1, form)?;
    let mut form: Vec<i64> = form.iter().copied().filter(|&c| c != 0).collect();
    form.sort_unstable();
    // With roots at most B, the coefficients are at most (1 + B)^degree.
    let value_bits = root_bits
        + form
            .iter()
            .map(|c| c.unsigned_abs() as f64)
            .sum::<f64>()
            .log2();
    let bits = degree as f64
        * (value_bits.max(0.0) + (1.0 + (-value_bits.abs()).exp2()).log2() + 1e-6)
        + 2.0;
    let primes = std::iter::successors(Some(next_prime(FIRST_PRIME)), |&p| Some(next_prime(p)));
    let primes: Vec<u64> = primes
        .take(bits as usize / FIRST_PRIME.ilog2() as usize + 1)
        .collect();
    let image = |&p: &u64| proceed().then(|| resolvent_modulo(f, &form, degree, p));
    let images = primes.iter().map(image).collect::<Option<Vec<_>>>()?;
    let (modulus, residues) = chinese_remainder(&primes, &images, proceed)?;
    let half = Integer::from(&modulus >> 1_u32);
    Some(
        residues
            .into_iter()
            .map(|c| if c > half { c - &modulus } else { c })
            .collect(),
    )
}

fn resolvent_modulo(f: &[Integer], form: &[i64], degree: usize, p: u64) -> Vec<u64> {
    let (modulus, big) = (Modulus::new(p), Integer::from(p));
    let reduced: Vec<u64> = f
        .iter()
        .map(|c| Integer::from(c.modulo_ref(&big)).to_u64_wrapping())
        .collect();
    let (reduced, mut sums) = (NmodPoly::new(p, &reduced), NmodPoly::new(p, &[]));
    // SAFETY: both are initialised and distinct, f is not zero, and the length is positive.
    unsafe { flint::nmod_poly_power_sums(&mut sums.0, &reduced.0, degree as i64 + 1) };

    let mut factorials = vec![1; degree + 1];
    (1..=degree).for_each(|k| factorials[k] = modulus.mul(factorials[k - 1], k as u64));
    let (mut series, mut inverse) = (
        sums.coefficients().to_vec(),
        modulus.invert(factorials[degree]),
    );
    series.resize(degree + 1, 0);
    for k in (1..=degree).rev() {
        (series[k], inverse) = (
            modulus.mul(series[k], inverse),
            modulus.mul(inverse, k as u64),
        );
    }

    let total = Exponentials {
        modulus,
        series,
        known: HashMap::new(),
    }
    .over_distinct_roots(form);
    let repeats = form
        .chunk_by(|a, b| a == b)
        .flat_map(|equal| 1..=equal.len() as u64);
    let share = modulus.invert(repeats.fold(1, |product, k| modulus.mul(product, k)));
    let sums: Vec<u64> = total
        .iter()
        .zip(&factorials)
        .map(|(&c, &k)| modulus.mul(modulus.mul(c, k), share))
        .collect();
    let (sums, mut resolvent) = (NmodPoly::new(p, &sums), NmodPoly::new(p, &[]));
    // SAFETY: both are initialised and distinct; the constant term is the degree, below p.
    unsafe { flint::nmod_poly_power_sums_to_poly(&mut resolvent.0, &sums.0) };
    resolvent.coefficients().to_vec()
}

/// Sums of exp(u v) as series in u, over the values v of a form.
struct Exponentials {
    modulus: Modulus,
    /// The sum over the roots themselves.
    series: Vec<u64>,
    known: HashMap<Vec<i64>, Vec<u64>>,
}

impl Exponentials {
    /// Over all choices of distinct roots. Let the last root be free, then take away the choices
    /// in which it equals an earlier one: this is the recursion of Soicher's LINRESOLV.
    fn over_distinct_roots(&mut self, form: &[i64]) -> Vec<u64> {
        let (modulus, length) = (self.modulus, self.series.len());
        let Some((&last, rest)) = form.split_last() else {
            return (0..length).map(|k| u64::from(k == 0)).collect();
        };
        if let Some(known) = self.known.get(form) {
            return known.clone();
        }
        let c = last.rem_euclid(modulus.get() as i64) as u64;
        let powers = std::iter::successors(Some(1), |&power| Some(modulus.mul(power, c)));
        let mut total: Vec<u64> = self
            .series
            .iter()
            .zip(powers)
            .map(|(&s, power)| modulus.mul(s, power))
            .collect();
        if !rest.is_empty() {
            total = mullow(
                &total,
                &self.over_distinct_roots(rest),
                length,
                modulus.get(),
            );
        }
        for i in 0..rest.len() {
            let mut merged = rest.to_vec();
            merged[i] =
                (merged[i].rem_euclid(modulus.get() as i64) + c as i64) % modulus.get() as i64;
            merged.sort_unstable();
            total
                .iter_mut()
                .zip(self.over_distinct_roots(&merged))
                .for_each(|(a, b)| *a = modulus.sub(*a, b));
        }
        self.known.insert(form.to_vec(), total.clone());
        total
    }
}

/// The product of the primes, and the least nonnegative vector with the given images.
fn chinese_remainder(
    primes: &[u64],
    images: &[Vec<u64>],
    proceed: &dyn Fn() -> bool,
) -> Option<(Integer, Vec<Integer>)> {
    if primes.len() <= 32 {
        return Some(garner(primes, images));
    }
    let half = primes.len() / 2;
    let (m, mut low) = chinese_remainder(&primes[..half], &images[..half], proceed)?;
    let (n, high) = chinese_remainder(&primes[half..], &images[half..], proceed)?;
    let inverse = m.clone().invert(&n).ok()?;
    for (a, b) in low.iter_mut().zip(high) {
        *a += ((b - &*a) * &inverse).modulo(&n) * &m;
    }
    proceed().then(|| (m * n, low))
}

/// The same for a few primes, with the mixed-radix digits in words.
fn garner(primes: &[u64], images: &[Vec<u64>]) -> (Integer, Vec<Integer>) {
    let mut digits = images.to_vec();
    for (i, &p) in primes.iter().enumerate() {
        let (modulus, (earlier, own)) = (Modulus::new(p), digits.split_at_mut(i));
        for (lower, &q) in earlier.iter().zip(primes) {
            let inverse = modulus.invert(q);
            own[0]
                .iter_mut()
                .zip(lower)
                .for_each(|(a, &b)| *a = modulus.mul(modulus.sub(*a, b), inverse));
        }
    }
    let value = |k: usize| {
        digits.iter().zip(primes).rev().fold(
            Integer::with_capacity(64 * primes.len()),
            |value, (digit, &p)| value * p + digit[k],
        )
    };
    (
        primes
            .iter()
            .fold(Integer::from(1), |product, &p| product * p),
        (0..images[0].len()).map(value).collect(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::{Integers, Ring};

    fn with_roots(roots: impl IntoIterator<Item = Integer>) -> Vec<Integer> {
        roots.into_iter().fold(vec![1.into()], |f, root| {
            Integers.mul_polys(&f, &[-root, 1.into()]).into_vec()
        })
    }

    #[test]
    fn resolvents_of_a_split_polynomial_are_the_products_over_its_roots() {
        let roots: [i64; 6] = [0, 1, -3, 7, 7, -1_000_000_007];
        let f = with_roots(roots.map(Integer::from));
        let triples = || {
            (0..216)
                .map(|k| [k / 36, k / 6 % 6, k % 6])
                .filter(|[i, j, k]| i != j && j != k && i != k)
        };
        for form in [[1, 1, 1], [1, 1, -2], [2, -2, 5], [1, 0, -1]] {
            let sorted =
                |t: &[usize; 3]| (0..3).all(|i| (0..i).all(|j| form[i] != form[j] || t[j] < t[i]));
            let unused = |t: &[usize; 3]| form[1] != 0 || (0..t[1]).all(|i| t.contains(&i));
            let value =
                |t: [usize; 3]| Integer::from((0..3).map(|i| form[i] * roots[t[i]]).sum::<i64>());
            let expected = with_roots(triples().filter(sorted).filter(unused).map(value));
            assert_eq!(
                linear_resolvent(&f, &form, 30.0, &|| true),
                Some(expected),
                "{form:?}"
            );
        }
    }
}
