//! Carry-less products of four coefficients at once.

use std::arch::x86_64::*;

use smallvec::SmallVec;

use super::{Binary, Pclmul};
use crate::tuning::LEAST_VECTOR_PACKED_LENGTH;

/// Four sums of two words: those of the even coefficients, and those of the odd ones.
type Sums = [__m256i; 2];

impl Binary {
    /// See [`Self::mul`]. The feature `vpclmulqdq` implies `pclmulqdq`.
    #[target_feature(enable = "avx2,vpclmulqdq")]
    pub(super) fn mul_vector(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if a.len().min(b.len()) >= LEAST_VECTOR_PACKED_LENGTH {
            return self.mul_with(out, [a, b], Pclmul, |out, a, b| convolve(out, a, b));
        }
        let windows = Windows::new(a, b);
        let (blocks, rest) = out.as_chunks_mut::<4>();
        for (k, block) in blocks.iter_mut().enumerate() {
            *block = self.reduce_vector(windows.sums(4 * k));
        }
        if !rest.is_empty() {
            let last = self.reduce_vector(windows.sums(4 * blocks.len()));
            rest.iter_mut().zip(last).for_each(|(c, last)| *c = last);
        }
    }

    /// As [`Self::reduce`].
    #[inline]
    #[target_feature(enable = "avx2,vpclmulqdq")]
    fn reduce_vector(&self, sums: Sums) -> [u64; 4] {
        let [right, left] = [self.degree, 64 - self.degree].map(|s| _mm_cvtsi32_si128(s as i32));
        let low = |[even, odd]: Sums| _mm256_unpacklo_epi64(even, odd);
        let top = |sums: Sums| {
            let high = _mm256_sll_epi64(_mm256_unpackhi_epi64(sums[0], sums[1]), left);
            _mm256_or_si256(high, _mm256_srl_epi64(low(sums), right))
        };
        let quotient = top(products(top(sums), self.reciprocal));
        let rest = _mm256_xor_si256(low(sums), low(products(quotient, self.modulus)));
        // SAFETY: both types are 32 plain bytes.
        unsafe { std::mem::transmute::<__m256i, [u64; 4]>(rest) }
    }
}

/// Adds the product to `out`.
#[target_feature(enable = "avx2,vpclmulqdq")]
fn convolve(out: &mut [u128], a: &[u64], b: &[u64]) {
    let windows = Windows::new(a, b);
    let length = out.len().min(a.len() + b.len());
    for (k, block) in out[..length].chunks_mut(4).enumerate() {
        // SAFETY: both types are 64 plain bytes, and a sum has its low word first.
        let sums = unsafe { std::mem::transmute::<Sums, [u128; 4]>(windows.sums(4 * k)) };
        (block.iter_mut().zip([0, 2, 1, 3])).for_each(|(c, i)| *c ^= sums[i]);
    }
}

#[inline]
#[target_feature(enable = "avx2,vpclmulqdq")]
fn products(words: __m256i, factor: u64) -> Sums {
    let factor = _mm256_set1_epi64x(factor as i64);
    [
        _mm256_clmulepi64_epi128::<0>(words, factor),
        _mm256_clmulepi64_epi128::<1>(words, factor),
    ]
}

/// Two polynomials, the longer with three zeros at each end.
struct Windows<'a> {
    short: &'a [u64],
    padded: SmallVec<[u64; 64]>,
}

impl<'a> Windows<'a> {
    #[inline(always)]
    fn new(a: &'a [u64], b: &'a [u64]) -> Self {
        let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
        let mut padded = SmallVec::from_elem(0, long.len() + 6);
        padded[3..][..long.len()].copy_from_slice(long);
        Self { short, padded }
    }

    /// Four coefficients of their product, from the given one.
    #[inline]
    #[target_feature(enable = "avx2,vpclmulqdq")]
    fn sums(&self, first: usize) -> Sums {
        let mut sums = [_mm256_setzero_si256(); 2];
        let end = self.short.len().min(first + 4);
        let windows = self.padded.get(first + 4 - end..).unwrap_or_default();
        for (&factor, w) in self.short[..end].iter().rev().zip(windows.windows(4)) {
            let window = _mm256_setr_epi64x(w[0] as i64, w[1] as i64, w[2] as i64, w[3] as i64);
            let [even, odd] = products(window, factor);
            sums = [
                _mm256_xor_si256(sums[0], even),
                _mm256_xor_si256(sums[1], odd),
            ];
        }
        sums
    }
}
