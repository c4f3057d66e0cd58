//! Polynomials in z over GF(2^d), for d up to 63: one word per coefficient, bit i for y^i.

#[cfg(target_arch = "x86_64")]
mod vector;

use super::ring::trimmed;
#[cfg(target_arch = "x86_64")]
use crate::tuning::LEAST_VECTOR_LENGTH;
use crate::tuning::{LEAST_KARATSUBA_LENGTH, LEAST_PACKED_LENGTH, LEAST_WIDE_PACKED_LENGTH};

#[derive(Clone, Debug)]
pub(super) struct Binary {
    degree: u32,
    modulus: u64,
    /// The quotient of y^(2 degree) by the modulus, for Barrett's reduction.
    reciprocal: u64,
}

impl Binary {
    pub fn new(tail: &[u64]) -> Self {
        let degree = tail.len() as u32;
        let modulus = tail.iter().rev().fold(1, |bits, &c| bits << 1 | c);
        let mut remainder = 1_u128 << (2 * degree);
        let mut reciprocal = 0;
        for i in (0..=degree).rev() {
            if remainder >> (i + degree) & 1 == 1 {
                remainder ^= u128::from(modulus) << i;
                reciprocal |= 1 << i;
            }
        }
        Self {
            degree,
            modulus,
            reciprocal,
        }
    }

    /// The product, cut or padded to the length of `out`.
    pub fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let a = trimmed(&a[..a.len().min(out.len())], 1);
        let b = trimmed(&b[..b.len().min(out.len())], 1);
        #[cfg(target_arch = "x86_64")]
        {
            use std::is_x86_feature_detected as has;
            if a.len().max(b.len()) >= LEAST_VECTOR_LENGTH && has!("vpclmulqdq") && has!("avx2") {
                // SAFETY: the processor has both features that the function enables.
                return unsafe { self.mul_vector(out, a, b) };
            }
            if has!("pclmulqdq") {
                // SAFETY: the processor has the one feature that the function enables.
                return unsafe { self.mul_pclmul(out, a, b) };
            }
        }
        self.mul_portable(out, a, b);
    }

    fn mul_portable(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.mul_with(out, [a, b], Portable, |out, a, b| {
            convolve(out, a, b, Portable)
        });
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "pclmulqdq")]
    fn mul_pclmul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let schoolbook = |out: &mut [u128], a: &[u64], b: &[u64]| convolve_pclmul(out, a, b);
        self.mul_with(out, [a, b], Pclmul, schoolbook);
    }

    /// Barrett's reduction of a product of two coefficients.
    #[inline(always)]
    fn reduce(&self, wide: u128, clmul: impl Clmul) -> u64 {
        let shift = self.degree % 64;
        let quotient = clmul.dot(&[(wide >> shift) as u64], &[self.reciprocal]) >> shift;
        (wide ^ clmul.dot(&[quotient as u64], &[self.modulus])) as u64
    }

    #[inline(always)]
    fn mul_with(
        &self,
        out: &mut [u64],
        [a, b]: [&[u64]; 2],
        clmul: impl Clmul,
        schoolbook: impl Fn(&mut [u128], &[u64], &[u64]) + Copy,
    ) {
        let shorter = a.len().min(b.len());
        if shorter < LEAST_PACKED_LENGTH
            || self.per_word() == 1 && shorter < LEAST_WIDE_PACKED_LENGTH
        {
            let length = if shorter == 0 {
                0
            } else {
                a.len() + b.len() - 1
            };
            let (out, padding) = out.split_at_mut(length.min(out.len()));
            for (i, c) in out.iter_mut().enumerate() {
                *c = self.reduce(coefficient(a, b, i, clmul), clmul);
            }
            return padding.iter_mut().for_each(|c| *c = 0);
        }
        let a = self.pack(a);
        let b = self.pack(b);
        let count = self.per_word();
        let mut wide = vec![0; out.len().div_ceil(count).max(a.len() + b.len())];
        match a.len().min(b.len()) < LEAST_KARATSUBA_LENGTH * 2 {
            // The upper half of a product of series is not needed.
            true => schoolbook(&mut wide[..out.len().div_ceil(count)], &a, &b),
            false => karatsuba(&mut wide, &a, &b, schoolbook),
        }
        let stride = 2 * self.degree - 1;
        let mut rest = 0;
        for (cells, wide) in out.chunks_mut(count).zip(wide) {
            rest ^= wide;
            for c in cells {
                (*c, rest) = (
                    self.reduce(rest & ((1 << stride) - 1), clmul),
                    rest >> stride,
                );
            }
        }
    }

    /// How many coefficients fit a word, with room between them for a product.
    fn per_word(&self) -> usize {
        ((63 + self.degree) / (2 * self.degree - 1)) as usize
    }

    fn pack(&self, a: &[u64]) -> Vec<u64> {
        let word = |cells: &[u64]| {
            cells.iter().rfold(0, |word: u128, &c| {
                word << (2 * self.degree - 1) | u128::from(c)
            })
        };
        a.chunks(self.per_word())
            .map(|cells| word(cells) as u64)
            .collect()
    }

    /// The combination of `basis` whose coefficients are the bits of `cell`.
    pub fn combine(cell: u64, basis: &[u64]) -> u64 {
        let mut sum = 0;
        let mut bits = cell;
        while let Some(image) = basis.get(bits.trailing_zeros() as usize) {
            sum ^= image;
            bits &= bits - 1;
        }
        sum
    }
}

#[inline(always)]
fn coefficient(a: &[u64], b: &[u64], i: usize, clmul: impl Clmul) -> u128 {
    let from = (i + 1).saturating_sub(b.len());
    let to = a.len().min(i + 1);
    if from >= to {
        return 0;
    }
    clmul.dot(&a[from..to], &b[i + 1 - to..=i - from])
}

/// Adds the product to `out`.
#[inline(always)]
fn convolve(out: &mut [u128], a: &[u64], b: &[u64], clmul: impl Clmul) {
    for (i, c) in out.iter_mut().enumerate().take(a.len() + b.len()) {
        *c ^= coefficient(a, b, i, clmul);
    }
}

/// Adds the product to `out`, which has at least a.len() + b.len() entries.
fn karatsuba(
    out: &mut [u128],
    a: &[u64],
    b: &[u64],
    schoolbook: impl Fn(&mut [u128], &[u64], &[u64]) + Copy,
) {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if b.len() < LEAST_KARATSUBA_LENGTH {
        return schoolbook(out, a, b);
    }
    let half = a.len().div_ceil(2);
    let (a0, a1) = a.split_at(half);
    if b.len() <= half {
        karatsuba(out, a0, b, schoolbook);
        return karatsuba(&mut out[half..], a1, b, schoolbook);
    }
    let (b0, b1) = b.split_at(half);
    let sum = |low: &[u64], high: &[u64]| -> Vec<u64> {
        low.iter()
            .enumerate()
            .map(|(i, c)| c ^ high.get(i).unwrap_or(&0))
            .collect()
    };
    let mut parts = vec![0; 6 * half];
    let (ends, middle) = parts.split_at_mut(4 * half);
    karatsuba(ends, a0, b0, schoolbook);
    karatsuba(&mut ends[2 * half..], a1, b1, schoolbook);
    karatsuba(middle, &sum(a0, a1), &sum(b0, b1), schoolbook);
    out.iter_mut().zip(&*ends).for_each(|(c, end)| *c ^= end);
    for (i, c) in out[half..].iter_mut().enumerate().take(2 * half) {
        *c ^= middle[i] ^ ends[i] ^ ends[2 * half + i];
    }
}

/// A way to take carry-less products.
trait Clmul: Copy {
    /// The sum of the products of one list with another of the same length, which is read backwards.
    fn dot(self, a: &[u64], b: &[u64]) -> u128;
}

#[derive(Clone, Copy)]
struct Portable;

impl Clmul for Portable {
    fn dot(self, a: &[u64], b: &[u64]) -> u128 {
        let mut sum = 0;
        for (&a, &b) in a.iter().zip(b.iter().rev()) {
            let mut bits = b;
            while bits != 0 {
                sum ^= u128::from(a) << bits.trailing_zeros();
                bits &= bits - 1;
            }
        }
        sum
    }
}

/// It is made only by functions that enable the feature `pclmulqdq`.
#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy)]
struct Pclmul;

#[cfg(target_arch = "x86_64")]
impl Clmul for Pclmul {
    #[inline(always)]
    fn dot(self, a: &[u64], b: &[u64]) -> u128 {
        use std::arch::x86_64::*;
        let (pairs_a, last) = a.as_chunks::<2>();
        let (first, pairs_b) = b.as_rchunks::<2>();
        // SAFETY: the processor has the feature, since `self` exists. Both types of the result are
        // 16 plain bytes, low word first.
        unsafe {
            let mut sum = _mm_setzero_si128();
            if let ([a], [b]) = (last, first) {
                let (a, b) = (_mm_cvtsi64_si128(*a as i64), _mm_cvtsi64_si128(*b as i64));
                sum = _mm_clmulepi64_si128(a, b, 0);
            }
            for (a, b) in pairs_a.iter().zip(pairs_b.iter().rev()) {
                let a = _mm_set_epi64x(a[1] as i64, a[0] as i64);
                let b = _mm_set_epi64x(b[1] as i64, b[0] as i64);
                let first = _mm_clmulepi64_si128(a, b, 0x10);
                sum = _mm_xor_si128(sum, _mm_xor_si128(first, _mm_clmulepi64_si128(a, b, 0x01)));
            }
            std::mem::transmute::<__m128i, u128>(sum)
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "pclmulqdq")]
fn convolve_pclmul(out: &mut [u128], a: &[u64], b: &[u64]) {
    convolve(out, a, b, Pclmul);
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::local::tests::seeded(100))]

        #[test]
        fn the_chosen_kernel_agrees_with_the_portable_one(
            tail in vec(0..2_u64, 1..=63),
            a in prop_oneof![vec(any::<u64>(), 1..12), vec(any::<u64>(), 1..300)],
            b in prop_oneof![vec(any::<u64>(), 1..12), vec(any::<u64>(), 1..300)],
            length in 1..400_usize,
        ) {
            let field = Binary::new(&tail);
            let [a, b] = [a, b].map(|v| v.iter().take(length).map(|c| c >> (64 - tail.len())).collect::<Vec<_>>());
            let mut chosen = vec![1; length];
            let mut portable = vec![0; length];
            field.mul(&mut chosen, &a, &b);
            field.mul_portable(&mut portable, &a, &b);
            prop_assert_eq!(&chosen, &portable);
            #[cfg(target_arch = "x86_64")]
            if std::is_x86_feature_detected!("pclmulqdq") {
                // SAFETY: the processor has the one feature that the function enables.
                unsafe { field.mul_pclmul(&mut chosen, &a, &b) };
                prop_assert_eq!(chosen, portable);
            }
        }
    }
}
