//! Bounds on the roots of a polynomial, from its coefficients.

use rug::Integer;

use super::{Size, Sizes};
use crate::tuning::{GRAEFFE_BITS, GRAEFFE_LENGTHS};

pub(crate) fn integer_size(n: &Integer) -> Size {
    let (mantissa, exponent) = n.to_f64_exp();
    Sizes::up(mantissa.abs().log2() + f64::from(exponent))
}

/// A bound, at least 0, on the roots of a monic polynomial with coefficients of these sizes.
///
/// In the ultrametric case it is the first slope of the Newton polygon at infinity. Otherwise it
/// is Cauchy's: no root passes an x at which the leading term outweighs all others together.
pub(crate) fn root_size(sizes: Sizes, coefficients: &[Size]) -> Size {
    let n = coefficients.len() - 1;
    let lower = &coefficients[..coefficients.len() - 1];
    let slope = lower
        .iter()
        .enumerate()
        .map(|(i, c)| c / (n - i) as f64)
        .fold(0.0, f64::max);
    if sizes == Sizes::Ultrametric {
        return Sizes::up(slope);
    }
    let outweighs = |x: f64| {
        lower
            .iter()
            .enumerate()
            .map(|(i, c)| (c - (n - i) as f64 * x).exp2())
            .sum::<f64>()
            < 0.999
    };
    // Twice the slope's bound always does, by a geometric series.
    let bound =
        [0.5, 0.25, 0.125].iter().fold(
            slope + 1.0,
            |x, step| if outweighs(x - step) { x - step } else { x },
        );
    Sizes::up(bound)
}

/// The same over Z. Cauchy's bound may be n times too large, so it is sharpened, unless the degree is
/// so small or the roots so large that it hardly matters.
pub(crate) fn integer_root_size(f: &[Integer]) -> Size {
    let first = cauchy(f);
    match GRAEFFE_LENGTHS.contains(&f.len()) && first <= GRAEFFE_BITS {
        true => sharp_root_size(f),
        false => first,
    }
}

/// Cauchy's bound, taken also for the eighth powers of the roots (Graeffe).
fn sharp_root_size(f: &[Integer]) -> Size {
    // The coefficient of x^2k in f(x) f(-x).
    let coefficient = |f: &[Integer], k: usize| {
        let mut sum = Integer::new();
        for (j, (a, b)) in f[..k].iter().rev().zip(&f[k + 1..]).enumerate() {
            match j % 2 {
                0 => sum -= a * b,
                _ => sum += a * b,
            }
        }
        sum <<= 1;
        sum += &f[k] * &f[k];
        if k % 2 == 1 { -sum } else { sum }
    };
    let graeffe = |f: &[Integer]| Vec::from_iter((0..f.len()).map(|k| coefficient(f, k)));
    cauchy(f).min(cauchy(&graeffe(&graeffe(&graeffe(f)))) / 8.0)
}

fn cauchy(f: &[Integer]) -> Size {
    root_size(
        Sizes::Archimedean,
        &f.iter().map(integer_size).collect::<Vec<_>>(),
    )
}

#[cfg(test)]
mod tests {
    use algebra::exact::{Integers, Poly, PolyRing, Ring};

    use super::*;

    #[test]
    fn the_bound_on_integer_roots_is_true_and_close() {
        let ring = PolyRing::new(Integers, 'x');
        for (n, top) in [(3, 5), (7, 9), (8, -100), (24, 30), (40, 1000)] {
            let linear = |k: i32| {
                Poly::new(vec![
                    Integer::from(k % 3 * i32::signum(top) - top),
                    1.into(),
                ])
            };
            let f = (0..n).fold(ring.one(), |f, k| ring.mul(&f, &linear(k)));
            let excess = integer_root_size(&f) - f64::from(top).abs().log2();
            assert!(
                excess > 0.0 && excess < if n < 7 { 2.0 } else { 1.0 },
                "{n}: {excess}"
            );
        }
    }
}
