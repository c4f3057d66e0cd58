//! Reproducible randomness.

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
