//! Schoolbook products of polynomials in z over (Z/n)\[y\]/(m), for a small n, in vector lanes.
//!
//! A *plane* lists one coordinate of all the coefficients. The lanes hold consecutive powers of z,
//! and are the narrowest in which no sum overflows.

use std::ops::Range;

use super::ring::occupied;
use crate::tuning::MOST_PLANE_SUMMANDS;

/// An unsigned integer type for the lanes.
trait Lane: Copy + Default + Into<u64> {
    fn narrowed(a: u64) -> Self;
    /// self + a b, for a and b below 2^32.
    fn plus_product(self, a: Self, b: Self) -> Self;
    /// floor(MAX / n), for Barrett's reduction.
    fn reciprocal(n: Self) -> Self;
    fn reduce(self, n: Self, reciprocal: Self) -> Self;
}

macro_rules! lane {
    ($lane:ty, $double:ty) => {
        impl Lane for $lane {
            #[inline(always)]
            fn narrowed(a: u64) -> Self {
                a as Self
            }

            #[inline(always)]
            fn plus_product(self, a: Self, b: Self) -> Self {
                self + a as u32 as Self * b as u32 as Self
            }

            fn reciprocal(n: Self) -> Self {
                Self::MAX / n
            }

            #[inline(always)]
            fn reduce(self, n: Self, reciprocal: Self) -> Self {
                let quotient = (self as $double * reciprocal as $double) >> Self::BITS;
                let rest = self - quotient as Self * n;
                rest.min(rest.wrapping_sub(n))
            }
        }
    };
}

lane!(u16, u32);
lane!(u32, u64);
lane!(u64, u128);

/// A polynomial that is not zero, with its number of terms and of planes that are not zero.
#[derive(Clone, Copy)]
struct Operand<'a> {
    words: &'a [u64],
    terms: usize,
    planes: usize,
}

impl Operand<'_> {
    /// Writes the planes at intervals of `stride`.
    #[inline(always)]
    fn transpose<T: Lane>(self, out: &mut [T], stride: usize, degree: usize) {
        for (i, plane) in out.chunks_mut(stride).take(self.planes).enumerate() {
            let cells = self.words.chunks_exact(degree);
            (plane.iter_mut().zip(cells)).for_each(|(c, cell)| *c = T::narrowed(cell[i]));
        }
    }
}

/// A product that is worth taking in this way.
pub(super) struct Product<'a> {
    n: u64,
    /// For each i, the nonzero pairs (h, coefficient of y^i in y^(degree + h)).
    folds: &'a [Vec<(usize, u64)>],
    short: Operand<'a>,
    long: Operand<'a>,
    lane_bytes: usize,
}

impl<'a> Product<'a> {
    /// `None` if the modulus is too large, or Kronecker's substitution is quicker. Neither operand
    /// is zero.
    pub fn new(n: u64, folds: &'a [Vec<(usize, u64)>], operands: [&'a [u64]; 2]) -> Option<Self> {
        let degree = folds.len();
        let operand = |words: &'a [u64]| Operand {
            words,
            terms: words.len() / degree,
            planes: occupied(words, degree),
        };
        let (a, b) = (operand(operands[0]), operand(operands[1]));
        let (short, long) = if a.terms < b.terms { (a, b) } else { (b, a) };
        let summands = a.planes.min(b.planes) * short.terms;
        let largest = (n - 1).checked_pow(2)?;
        let largest = largest.checked_mul((summands + degree) as u64)?;
        let bytes = (largest.ilog2() as usize / 8 + 1).next_power_of_two();
        let lane_bytes = bytes.max(2);
        (summands <= MOST_PLANE_SUMMANDS).then_some(Self {
            n,
            folds,
            short,
            long,
            lane_bytes,
        })
    }

    /// Writes the first terms, of which `out` has no more than the product.
    pub fn write(&self, out: &mut [u64]) {
        #[cfg(target_arch = "x86_64")]
        if std::is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has the one feature that the function enables.
            return unsafe { self.write_avx2(out) };
        }
        self.write_portable(out);
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn write_avx2(&self, out: &mut [u64]) {
        self.write_portable(out);
    }

    #[inline(always)]
    fn write_portable(&self, out: &mut [u64]) {
        match self.lane_bytes {
            2 if out.len() > 48 * self.folds.len() => self.write_in::<u16, 32>(out),
            2 => self.write_in::<u16, 16>(out),
            4 => self.write_in::<u32, 16>(out),
            _ => self.write_in::<u64, 8>(out),
        }
    }

    /// Takes W terms at a time. The planes of the long operand have W zeros at each end.
    #[inline(always)]
    fn write_in<T: Lane, const W: usize>(&self, out: &mut [u64]) {
        let Self { short, long, .. } = *self;
        let degree = self.folds.len();
        let stride = long.terms + 2 * W;
        let raw_planes = short.planes + long.planes - 1;
        let sizes = [short.planes * short.terms, long.planes * stride];
        let mut scratch = vec![T::default(); sizes[0] + sizes[1] + (2 * degree - 1) * W];
        let (a, rest) = scratch.split_at_mut(sizes[0]);
        let (b, raw) = rest.split_at_mut(sizes[1]);
        let raw = raw.as_chunks_mut::<W>().0;
        short.transpose(a, short.terms, degree);
        long.transpose(&mut b[W..], stride, degree);
        for (block, cells) in out.chunks_mut(W * degree).enumerate() {
            let first = block * W;
            let Range { start, end } = (first + 1).saturating_sub(long.terms)
                ..short.terms.min(first + cells.len() / degree);
            for (k, plane) in raw[..raw_planes].iter_mut().enumerate() {
                let mut sums = [T::default(); W];
                for i in (k + 1).saturating_sub(long.planes)..short.planes.min(k + 1) {
                    let factors = a[i * short.terms..][start..end].iter().rev();
                    let windows = b[(k - i) * stride + W + first + 1 - end..].windows(W);
                    for (&factor, window) in factors.zip(windows) {
                        add_multiple(&mut sums, factor, window);
                    }
                }
                *plane = sums;
            }
            self.fold(cells, raw, raw_planes);
        }
    }

    /// Reduces W coefficients modulo m and n, and writes as many as there are cells.
    #[inline(always)]
    fn fold<T: Lane, const W: usize>(&self, cells: &mut [u64], raw: &mut [[T; W]], planes: usize) {
        let degree = self.folds.len();
        let n = T::narrowed(self.n);
        let reciprocal = T::reciprocal(n);
        let (low, high) = raw.split_at_mut(degree);
        let high = &mut high[..planes.saturating_sub(degree)];
        for c in high.as_flattened_mut() {
            *c = c.reduce(n, reciprocal);
        }
        for (i, (&plane, fold)) in low.iter().zip(self.folds).enumerate() {
            let mut sums = plane;
            for &(h, factor) in fold.iter().take_while(|(h, _)| *h < high.len()) {
                add_multiple(&mut sums, T::narrowed(factor), &high[h]);
            }
            for c in &mut sums {
                *c = c.reduce(n, reciprocal);
            }
            for (cell, c) in cells.chunks_exact_mut(degree).zip(sums) {
                cell[i] = c.into();
            }
        }
    }
}

#[inline(always)]
fn add_multiple<T: Lane, const W: usize>(sums: &mut [T; W], factor: T, terms: &[T]) {
    for (sum, &term) in sums.iter_mut().zip(&terms[..W]) {
        *sum = sum.plus_product(factor, term);
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::local::tests::seeded(48))]

        #[test]
        fn the_chosen_kernel_agrees_with_the_portable_one(
            n in proptest::sample::select(vec![3, 13, 1009, 65_537, 100_000_007]),
            a in vec(any::<[u64; 2]>(), 1..70),
            b in vec(any::<[u64; 2]>(), 1..70),
        ) {
            let [a, b] = [a, b].map(|f| Vec::from_iter(f.concat().iter().map(|c| 1 + c % (n - 1))));
            let folds = [vec![(0, n - 1)], vec![(0, 2)]];
            let product = Product::new(n, &folds, [&a, &b]).unwrap();
            let mut chosen = vec![0; a.len() + b.len() - 2];
            let mut portable = chosen.clone();
            product.write(&mut chosen);
            product.write_portable(&mut portable);
            prop_assert_eq!(chosen, portable);
        }
    }
}
