//! A quick proof that a small integer polynomial is irreducible, from a nearly prime value.
//!
//! Let every root have absolute value below r, and let |m| = r + k. A factor g of positive degree
//! then has |g(m)| > k. If |f(m)| is a prime times a cofactor of at most k, and f = g h, then one
//! of g(m) and h(m) divides the cofactor, so g or h is constant.
//! Unlike degree patterns modulo primes, this works whatever the Galois group.

use rug::Integer;
use smallvec::SmallVec;

use super::is_prime;
use crate::tuning::PRIME_VALUE_DISTANCE;

/// Above this degree the values do not fit a word.
const MAX_DEGREE: usize = 14;

type Small = SmallVec<[i64; MAX_DEGREE + 1]>;

fn value(f: &[i64], point: i64) -> Option<i64> {
    f.iter()
        .try_rfold(0i64, |sum, &c| sum.checked_mul(point)?.checked_add(c))
}

/// f(x + s), for the integer s nearest to the mean of the roots.
fn centred(mut f: Small) -> Option<Small> {
    let n = f.len() - 1;
    let shift = (-(f[n - 1] as f64) / (n as f64 * f[n] as f64)).round() as i64;
    for done in (0..n).filter(|_| shift != 0) {
        for i in (done..n).rev() {
            f[i] = f[i].checked_add(f[i + 1].checked_mul(shift)?)?;
        }
    }
    Some(f)
}

/// An r at which the leading term outweighs all the others, so that every root is smaller (Cauchy).
fn root_bound(f: &[i64]) -> Option<i64> {
    let mut balance = f
        .iter()
        .map(|c| c.checked_abs().map(|c| -c))
        .collect::<Option<Small>>()?;
    balance[f.len() - 1] *= -1;
    let mut r = 1;
    while value(&balance, r)? <= 0 {
        r += 1 + r / 4;
    }
    Some(r)
}

/// True only if `n` is a prime times a cofactor of at most `k`.
fn is_nearly_prime(n: u64, k: u64) -> bool {
    let mut rest = n >> n.trailing_zeros().min(63);
    for p in [3, 5, 7, 11, 13] {
        while rest > p && rest.is_multiple_of(p) {
            rest /= p;
        }
    }
    rest.saturating_mul(k) >= n && is_prime(rest)
}

/// True only if `f` is irreducible over Q; false says nothing.
pub(super) fn proves_irreducible(f: &[Integer]) -> bool {
    let search = || {
        let f = centred(f.iter().map(Integer::to_i64).collect::<Option<_>>()?)?;
        let r = root_bound(&f)?;
        for k in 2..=PRIME_VALUE_DISTANCE {
            for m in [r.checked_add(k)?, -r - k] {
                if is_nearly_prime(value(&f, m)?.unsigned_abs(), k as u64) {
                    return Some(());
                }
            }
        }
        None
    };
    (3..=MAX_DEGREE + 1).contains(&f.len())
        && !f[0].is_zero()
        && !f[f.len() - 1].is_zero()
        && search().is_some()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::exact::{Integers, Poly, Ring};

    fn poly(coefficients: &[i64]) -> Poly<Integer> {
        coefficients.iter().map(|&c| Integer::from(c)).collect()
    }

    #[test]
    fn proves_polynomials_that_split_modulo_every_prime() {
        assert!(proves_irreducible(&poly(&[1, 0, 0, 0, 1])));
        assert!(proves_irreducible(&poly(&[1, 0, -10, 0, 1])));
        assert!(proves_irreducible(&poly(&[1, 0, 0, 0, -1, 0, 0, 0, 1])));
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 20_000,
            rng_seed: prop::test_runner::RngSeed::Fixed(1),
            ..ProptestConfig::default()
        })]

        #[test]
        fn never_accepts_a_product(
            g in prop::collection::vec(prop_oneof![-2i64..3, -30i64..30], 2..4),
            h in prop::collection::vec(prop_oneof![8 => -3i64..4, 1 => any::<i64>()], 2..6),
        ) {
            let g = poly(&g);
            let h = poly(&h);
            prop_assert!(g.degree() == 0 || h.degree() == 0 || !proves_irreducible(&Integers.mul_polys(&g, &h)));
        }
    }
}
