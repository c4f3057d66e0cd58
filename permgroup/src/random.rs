//! Reproducible randomness and hashing.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::Perm;

/// The generator behind every randomised algorithm, always in the same state.
pub(crate) fn seeded() -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(1832)
}

/// Roughly uniform elements from generators alone: product replacement with an accumulator.
pub(crate) struct ProductReplacement {
    pool: Vec<Perm>,
    accumulator: Perm,
    rng: Xoshiro256PlusPlus,
}

impl ProductReplacement {
    pub fn new(degree: usize, generators: &[Perm]) -> Self {
        let mut pool = generators.to_vec();
        pool.resize(generators.len().max(2) + 1, Perm::identity(degree));
        Self {
            pool,
            accumulator: Perm::identity(degree),
            rng: seeded(),
        }
    }

    pub fn add_generator(&mut self, generator: Perm) {
        self.accumulator *= &generator;
        self.pool.push(generator);
    }

    pub fn sample(&mut self) -> Perm {
        let len = self.pool.len();
        for _ in 0..1 + len / 4 {
            let i = self.rng.random_range(0..len);
            let j = (i + self.rng.random_range(1..len)) % len;
            let [left, right] = self
                .pool
                .get_disjoint_mut([i, j])
                .expect("distinct indices");
            *left *= right;
            self.accumulator *= left;
        }
        self.accumulator.clone()
    }
}

/// A bijective scrambling of a word (SplitMix64). Stored fingerprints depend on it.
#[inline]
pub(crate) fn mix(x: u64) -> u64 {
    let x = x.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let x = (x ^ x >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    x ^ x >> 31
}

/// A hash of a sequence.
pub(crate) fn mix_all(words: impl IntoIterator<Item = u64>) -> u64 {
    words.into_iter().fold(0, |hash, word| mix(hash ^ word))
}

/// A hash of a multiset.
pub(crate) fn mix_unordered(words: impl IntoIterator<Item = u64>) -> u64 {
    words.into_iter().map(mix).fold(0, u64::wrapping_add)
}
