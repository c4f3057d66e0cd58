//! Sizes of roots, and of coordinates in an extension R\[a\]/(g).

use algebra::exact::{Integers, Poly, PolyRing};
use invariants::Ring;
use rug::Integer;

use crate::roots::{Size, Sizes};
use crate::tuning::{GRAEFFE_BITS, GRAEFFE_LENGTHS};

pub(super) fn integer_size(n: &Integer) -> Size {
    let (mantissa, exponent) = n.to_f64_exp();
    Sizes::up(mantissa.abs().log2() + f64::from(exponent))
}

/// The size of the sum of the c_i x^i, from the sizes of the c_i and of x.
pub(super) fn value_size(sizes: Sizes, coefficients: &[Size], x: Size) -> Size {
    let mut total = sizes.zero();
    for (i, c) in coefficients.iter().enumerate() {
        sizes.add_assign(&mut total, &Sizes::up(c + i as f64 * x));
    }
    total
}

/// A bound, at least 0, on the roots of a monic polynomial with coefficients of these sizes.
///
/// In the ultrametric case it is the first slope of the Newton polygon at infinity. Otherwise it
/// is Cauchy's: no root passes an x at which the leading term outweighs all others together.
pub(super) fn root_size(sizes: Sizes, coefficients: &[Size]) -> Size {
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

/// The same over Z. Cauchy's bound may be n times too large, so it is taken for the eighth powers of
/// the roots (Graeffe), unless the degree is so small or the roots so large that it hardly matters.
pub(super) fn integer_root_size(f: &[Integer]) -> Size {
    use algebra::exact::Ring as _;
    let cauchy = |f: &[Integer]| {
        root_size(
            Sizes::Archimedean,
            &f.iter().map(integer_size).collect::<Vec<_>>(),
        )
    };
    let ring = PolyRing::new(Integers, 'x');
    let first = cauchy(f);
    if !GRAEFFE_LENGTHS.contains(&f.len()) || first > GRAEFFE_BITS {
        return first;
    }
    let graeffe = |f: Poly<Integer>, _| {
        let square = |parity| ring.pow(&f.iter().skip(parity).step_by(2).cloned().collect(), 2);
        ring.sub(&square(0), &ring.mul(&ring.generator(), &square(1)))
    };
    first.min(cauchy(&(0..3).fold(Poly::new(f.to_vec()), graeffe)) / 8.0)
}

/// What is needed to recognise an integral v in the field of a, with no maximal order.
///
/// By Euler, g'(a) v = sum of c_j a^j, where c_j is the trace of v b_j and the b_j are the
/// coefficients of g(x) / (x - a). So the c_j lie in R, and are bounded.
#[derive(Clone)]
pub(super) struct PowerBasis {
    /// The size of a.
    pub generator: Size,
    /// The size of c_j is at most that of v plus `slacks[j]`.
    pub slacks: Vec<Size>,
    /// What to add to the size of v to bound g'(a) v, and any sum of c_j a^j within those bounds.
    slack: Size,
    sizes: Sizes,
}

impl PowerBasis {
    /// From the sizes of the coefficients of the monic g.
    pub fn new(sizes: Sizes, modulus: &[Size]) -> Self {
        let m = modulus.len() - 1;
        let generator = root_size(sizes, modulus);
        let slacks: Vec<Size> = (1..=m)
            .map(|j| sizes.sum(value_size(sizes, &modulus[j..], generator), m))
            .collect();
        Self {
            slack: value_size(sizes, &slacks, generator),
            generator,
            slacks,
            sizes,
        }
    }

    pub fn degree(&self) -> usize {
        self.slacks.len()
    }

    /// The size of the norm of g'(a) v - c(a) down to R, for a v with that many conjugates.
    pub fn norm_size(&self, size: Size, conjugates: f64) -> Size {
        Sizes::up(self.sizes.sum(size + self.slack, 2) * conjugates * self.degree() as f64)
    }
}

#[cfg(test)]
mod tests {
    use algebra::exact::Ring as _;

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
