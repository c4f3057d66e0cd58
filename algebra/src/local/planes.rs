//! Schoolbook products of polynomials in z over (Z/n)\[y\]/(m), for a small n, in vector lanes.
//!
//! A *plane* lists one coordinate of all the coefficients, and the lanes hold consecutive powers of z.
//! They are floating point numbers, in which every sum is exact. The long operand is a sum of planes
//! times units y^j, and the short one is multiplied by each unit beforehand. So a plane of the product
//! is one sum, with one reduction. If the sums would be too large, the planes are cut into pieces of
//! fewer bits, whose units are the y^j times powers of 2.

use std::array::from_fn;
use std::ops::{Add, Mul, Sub};

use super::ring::occupied;
use crate::tuning::{LEAST_SINGLE_TERMS, MOST_PLANE_SUMMANDS};

/// A type for the lanes.
trait Lane:
    Copy + Default + PartialOrd + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    /// An integer below 2 to this power is exact, and its quotient by n is found to within 3/4.
    const ROOM: u32;
    /// Adding and subtracting this rounds such a quotient to an integer.
    const ROUNDER: Self;

    fn new(a: u64) -> Self;
    /// The natural number that it is.
    fn word(self) -> u64;
    fn recip(self) -> Self;
    fn mul_add(self, a: Self, b: Self) -> Self;
}

macro_rules! lane {
    ($lane:ty) => {
        impl Lane for $lane {
            const ROOM: u32 = Self::MANTISSA_DIGITS - 2;
            const ROUNDER: Self = (3_u64 << Self::ROOM) as Self;

            #[inline(always)]
            fn new(a: u64) -> Self {
                a as i64 as Self
            }

            #[inline(always)]
            fn word(self) -> u64 {
                (self + Self::new(2 << Self::ROOM)).to_bits() as u64 & ((2 << Self::ROOM) - 1)
            }

            #[inline(always)]
            fn recip(self) -> Self {
                1.0 / self
            }

            #[inline(always)]
            fn mul_add(self, a: Self, b: Self) -> Self {
                self.mul_add(a, b)
            }
        }
    };
}

lane!(f32);
lane!(f64);

/// A polynomial that is not zero, with its number of terms and of planes that are not zero.
#[derive(Clone, Copy)]
struct Operand<'a> {
    words: &'a [u64],
    terms: usize,
    planes: usize,
}

/// A product that is worth taking in this way.
pub(super) struct Product<'a> {
    n: u64,
    /// y^degree in the lower powers.
    tail: &'a [u64],
    short: Operand<'a>,
    long: Operand<'a>,
    /// The number of pieces of a plane, and the bits in each.
    pieces: usize,
    width: u32,
    fits_singles: bool,
}

impl<'a> Product<'a> {
    /// `None` if the modulus is too large, or Kronecker's substitution is quicker. Neither operand
    /// is zero.
    pub fn new(n: u64, tail: &'a [u64], operands: [&'a [u64]; 2]) -> Option<Self> {
        let degree = tail.len();
        let [a, b] = operands.map(|words| Operand {
            words,
            terms: words.len() / degree,
            planes: occupied(words, degree),
        });
        let (short, long) = if a.terms < b.terms { (a, b) } else { (b, a) };
        let bits = (n - 1).ilog2() + 1;
        let summands = short.planes.min(long.planes) * short.terms;
        (bits <= 32 && summands <= MOST_PLANE_SUMMANDS).then_some(())?;
        // A sum has a term more than this, and each is a residue times a piece.
        let fits = |pieces: u32, room: u32| {
            let terms = u64::from(pieces) * (long.planes * short.terms) as u64 + 1;
            let piece = n.min(1 << bits.div_ceil(pieces));
            u128::from(terms * piece) * u128::from(n) < 1 << room
        };
        let pieces = (1..=3).find(|&pieces| fits(pieces, f64::ROOM))?;
        Some(Self {
            n,
            tail,
            short,
            long,
            pieces: pieces as usize,
            width: bits.div_ceil(pieces),
            fits_singles: fits(1, f32::ROOM),
        })
    }

    /// Writes the first terms, of which `out` has no more than the product.
    pub fn write(&self, out: &mut [u64]) {
        #[cfg(target_arch = "x86_64")]
        {
            use std::is_x86_feature_detected as has;
            if has!("avx512f") {
                // SAFETY: the processor has the one feature that the function enables.
                return unsafe { self.write_avx512(out) };
            }
            if has!("avx2") && has!("fma") {
                // SAFETY: the processor has both features that the function enables.
                return unsafe { self.write_avx2(out) };
            }
        }
        self.write_in::<8, 16, false>(out);
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx512f")]
    fn write_avx512(&self, out: &mut [u64]) {
        self.write_in::<16, 32, true>(out);
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2,fma")]
    fn write_avx2(&self, out: &mut [u64]) {
        self.write_in::<8, 16, true>(out);
    }

    /// With so many lanes of doubles, or of singles.
    #[inline(always)]
    fn write_in<const D: usize, const S: usize, const FUSED: bool>(&self, out: &mut [u64]) {
        match self.fits_singles && out.len() >= LEAST_SINGLE_TERMS * self.tail.len() {
            true => Kernel::<f32, S, FUSED>::new(self).write(out),
            false => Kernel::<f64, D, FUSED>::new(self).write(out),
        }
    }
}

/// The arithmetic on W lanes, with or without fused multiplication and addition.
struct Kernel<'a, T, const W: usize, const FUSED: bool> {
    product: &'a Product<'a>,
    n: T,
    reciprocal: T,
}

impl<'a, T: Lane, const W: usize, const FUSED: bool> Kernel<'a, T, W, FUSED> {
    #[inline(always)]
    fn new(product: &'a Product) -> Self {
        let n = T::new(product.n);
        Self {
            product,
            n,
            reciprocal: n.recip(),
        }
    }

    #[inline(always)]
    fn write(&self, out: &mut [u64]) {
        let Product {
            short,
            long,
            pieces,
            ..
        } = *self.product;
        let degree = self.product.tail.len();
        // A short operand over Z/n acts on each plane alone.
        let is_scalar = short.planes == 1 && pieces == 1;
        let strides = [short.terms.next_multiple_of(W), long.terms + 2 * W];
        let units = long.planes * pieces;
        let size = strides[0] * if is_scalar { 1 } else { units * degree };
        let mut scratch = vec![T::default(); size + strides[1] * units];
        let (a, b) = scratch.split_at_mut(size);
        self.transpose([a, b], strides);
        if !is_scalar {
            self.multiply_by_units(a.as_chunks_mut().0, strides[0] / W);
        }
        for (block, cells) in out.chunks_mut(W * degree).enumerate() {
            let first = block * W;
            let start = (first + 1).saturating_sub(long.terms);
            let end = short.terms.min(first + cells.len() / degree);
            let terms = Terms {
                factors: &a[start..],
                windows: &b[W + first + 1 - end..],
                count: end - start,
                strides,
            };
            let mut k = 0;
            while k < degree {
                let cells = &mut cells[k..];
                k += match degree - k {
                    _ if is_scalar => self.store::<1>(
                        cells,
                        terms.from(0, k.min(units - 1)),
                        usize::from(k < units),
                    ),
                    1 => self.store::<1>(cells, terms.from(k, 0), units),
                    2 => self.store::<2>(cells, terms.from(k, 0), units),
                    3 | 5 | 6 => self.store::<3>(cells, terms.from(k, 0), units),
                    _ => self.store::<4>(cells, terms.from(k, 0), units),
                };
            }
        }
    }

    /// Writes the planes of the short operand, and the pieces of those of the long one after W zeros.
    #[inline(always)]
    fn transpose(&self, [a, b]: [&mut [T]; 2], strides: [usize; 2]) {
        let Product {
            short,
            long,
            pieces,
            width,
            ..
        } = *self.product;
        let degree = self.product.tail.len();
        for i in 0..short.planes {
            let cells = short.words[i..].iter().step_by(degree);
            for (c, &word) in a[i * strides[0]..].iter_mut().zip(cells) {
                *c = T::new(word);
            }
        }
        let mut start = W;
        for piece in 0..pieces as u32 {
            for i in 0..long.planes {
                let cells = long.words[i..].iter().step_by(degree);
                for (c, &word) in b[start..].iter_mut().zip(cells) {
                    *c = T::new(word >> (piece * width) & ((1 << width) - 1));
                }
                start += strides[1];
            }
        }
    }

    /// Follows the short operand by its products with the other units. A plane has so many vectors.
    #[inline(always)]
    fn multiply_by_units(&self, a: &mut [[T; W]], vectors: usize) {
        let Product {
            tail,
            long,
            pieces,
            width,
            ..
        } = *self.product;
        let size = tail.len() * vectors;
        let zero = [T::default(); W];
        for start in (size..long.planes * size).step_by(size) {
            let (old, new) = a[start - size..start + size].split_at_mut(size);
            for v in 0..vectors {
                let top = old[size - vectors + v];
                // Where a product of two residues is too large, it is taken in halves.
                let high = self.reduce(self.plus_product(zero, T::new(1 << 16), &top));
                let mut lower = zero;
                for (i, &t) in tail.iter().enumerate() {
                    let sum = match pieces {
                        1 => self.plus_product(lower, T::new(t), &top),
                        _ => self.plus_product(
                            self.plus_product(lower, T::new(t & 0xffff), &top),
                            T::new(t >> 16),
                            &high,
                        ),
                    };
                    lower = old[i * vectors + v];
                    new[i * vectors + v] = self.reduce(sum);
                }
            }
        }
        for v in long.planes * size..a.len() {
            let lower = &a[v - long.planes * size];
            a[v] = self.reduce(self.plus_product(zero, T::new(1 << width), lower));
        }
    }

    /// Sums K planes of the product over so many units, writes them into the cells, and returns K.
    #[inline(always)]
    fn store<const K: usize>(&self, cells: &mut [u64], terms: Terms<T>, units: usize) -> usize {
        let degree = self.product.tail.len();
        let mut sums = [[T::default(); W]; K];
        for unit in 0..units {
            let Terms {
                factors,
                windows,
                count,
                strides,
            } = terms.from(unit * degree, unit);
            let factors: [_; K] = from_fn(|k| &factors[k * strides[0]..][..count]);
            for (s, window) in (0..count).rev().zip(windows.windows(W)) {
                let window = window.try_into().expect("it has W lanes");
                for k in 0..K {
                    sums[k] = self.plus_product(sums[k], factors[k][s], window);
                }
            }
        }
        let mut words = [[0; W]; K];
        for k in 0..K {
            let sum = self.reduce(sums[k]);
            let sum: [T; W] = from_fn(|l| {
                if sum[l] < T::default() {
                    sum[l] + self.n
                } else {
                    sum[l]
                }
            });
            words[k] = from_fn(|l| sum[l].word());
        }
        let words = std::hint::black_box(&words);
        for (cell, l) in cells.chunks_mut(degree).zip(0..W) {
            cell[..K].copy_from_slice(&from_fn::<_, K, _>(|k| words[k][l]));
        }
        K
    }

    /// A residue below n in absolute value.
    #[inline(always)]
    fn reduce(&self, a: [T; W]) -> [T; W] {
        let quotient = self.plus_product([T::ROUNDER; W], self.reciprocal, &a);
        self.plus_product(a, self.n, &from_fn(|l| T::ROUNDER - quotient[l]))
    }

    #[inline(always)]
    fn plus_product(&self, sum: [T; W], factor: T, a: &[T; W]) -> [T; W] {
        from_fn(|l| match FUSED {
            true => factor.mul_add(a[l], sum[l]),
            false => factor * a[l] + sum[l],
        })
    }
}

/// The terms of the short operand that reach a block of the product, and the last one's window on
/// the long operand. The strides lead to the next plane of each.
#[derive(Clone, Copy)]
struct Terms<'a, T> {
    factors: &'a [T],
    windows: &'a [T],
    count: usize,
    strides: [usize; 2],
}

impl<T> Terms<'_, T> {
    /// The same from a later plane of each.
    #[inline(always)]
    fn from(self, factor: usize, window: usize) -> Self {
        Self {
            factors: &self.factors[factor * self.strides[0]..],
            windows: &self.windows[window * self.strides[1]..],
            ..self
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;

    /// The schoolbook product in integers.
    fn expected(n: u64, tail: &[u64], a: &[u64], b: &[u64]) -> Vec<u64> {
        let (n, d) = (u128::from(n), tail.len());
        let mut raw = vec![vec![0; 2 * d - 1]; (a.len() + b.len()) / d - 1];
        for ((i, &a), (j, &b)) in a
            .iter()
            .enumerate()
            .flat_map(|a| b.iter().enumerate().map(move |b| (a, b)))
        {
            raw[i / d + j / d][i % d + j % d] += u128::from(a) * u128::from(b);
        }
        for cell in &mut raw {
            for h in (0..d - 1).rev() {
                let top = cell[h + d] % n;
                (0..d).for_each(|i| cell[h + i] += top * u128::from(tail[i]));
            }
        }
        raw.iter()
            .flat_map(|cell| cell[..d].iter().map(|c| (c % n) as u64))
            .collect()
    }

    proptest! {
        #![proptest_config(crate::local::tests::seeded(300))]

        #[test]
        fn every_kernel_gives_the_product(
            n in prop_oneof![2..9_u64, (2..=32_u32, any::<u64>()).prop_map(|(bits, low)| (1 << bits) - (low >> (65 - bits)))],
            degree in 1..10_usize,
            shapes in [(1..70_usize, 1..12_usize), (1..70_usize, 1..12_usize)],
            seeds in prop_oneof![vec(any::<u64>(), 97), Just(vec![0; 97])],
        ) {
            // With no seeds, every sum is as large as it can be.
            let mut residues = seeds.iter().cycle().map(|seed| n - 1 - seed % (n - 1));
            let tail = Vec::from_iter(residues.by_ref().take(degree));
            let [a, b] = shapes.map(|(terms, planes)| {
                let entry = |(i, c)| if i % degree < planes { c } else { 0 };
                Vec::from_iter((0..terms * degree).zip(&mut residues).map(entry))
            });
            let Some(product) = Product::new(n, &tail, [&a, &b]) else { return Ok(()) };
            let expected = expected(n, &tail, &a, &b);
            let written = |write: &dyn Fn(&mut [u64])| {
                let mut out = vec![n; expected.len()];
                write(&mut out);
                out
            };
            prop_assert_eq!(&written(&|out| product.write(out)), &expected);
            prop_assert_eq!(&written(&|out| product.write_in::<8, 16, false>(out)), &expected);
            prop_assert_eq!(&written(&|out| product.write_in::<8, 16, true>(out)), &expected);
        }
    }
}
