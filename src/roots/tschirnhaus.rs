//! The schedule of Tschirnhaus transformations, which replace each root a by T(a).
//!
//! A polynomial T of degree below n can take any values at n distinct roots. So for almost every T,
//! distinct polynomials in the roots get distinct values. The rounds try small T first, because the
//! values, and with them the precision, grow with T.

use invariants::Ring;
use rand::Rng;

use super::linear_factors::{horner, horner_from};
use crate::tuning::{DEGREE_GROWTH, SEPARATION_BITS, SEPARATION_GROWTH};

/// One polynomial T for each orbit of roots; none for the identity. A coefficient is a position in
/// an enumeration of the base ring that starts with 0 and 1.
#[derive(Clone, Default)]
pub(crate) struct Tschirnhaus(Vec<Vec<u64>>);

impl Tschirnhaus {
    /// The identity in round 0, a shift in round 1, and then ever higher degrees. The coefficients
    /// are drawn from the first `constants` elements.
    pub fn of_round(
        round: usize,
        orbit_lengths: &[usize],
        constants: u64,
        rng: &mut impl Rng,
    ) -> Self {
        if round == 0 {
            return Self::default();
        }
        let degree = round
            .min(2)
            .max(DEGREE_GROWTH.powi(round as i32 - 1) as usize);
        Self::of_degree(degree, orbit_lengths, constants, rng)
    }

    /// Monic polynomials of this degree. A short orbit gets any polynomial of its highest useful one.
    pub fn of_degree(
        degree: usize,
        orbit_lengths: &[usize],
        constants: u64,
        rng: &mut impl Rng,
    ) -> Self {
        let polynomial = |&length: &usize| {
            let useful = length.max(2) - 1;
            let lower = (0..degree.min(useful)).map(|_| rng.random_range(0..constants));
            let mut numbers: Vec<u64> = lower.collect();
            numbers.push(if degree > useful {
                rng.random_range(1..constants)
            } else {
                1
            });
            numbers
        };
        Self(orbit_lengths.iter().map(polynomial).collect())
    }

    /// The polynomial of an orbit, from the constant term up; empty for the identity.
    pub fn coefficients(&self, orbit: usize) -> &[u64] {
        self.0.get(orbit).map_or(&[], Vec::as_slice)
    }

    /// Transforms values, given the orbit of each.
    pub fn apply<R: Ring>(
        &self,
        ring: &R,
        values: &mut [R::Element],
        orbits: &[usize],
        constant: impl Fn(u64) -> R::Element,
    ) {
        for (orbit, numbers) in self.0.iter().enumerate() {
            let polynomial: Vec<_> = numbers.iter().map(|&number| constant(number)).collect();
            for (value, _) in values.iter_mut().zip(orbits).filter(|(_, k)| **k == orbit) {
                *value = match (&polynomial[..], numbers.last()) {
                    // The first product of a monic polynomial is by 1.
                    ([lower @ .., next, _], Some(1)) => {
                        let mut top = value.clone();
                        ring.add_assign(&mut top, next);
                        horner_from(ring, top, lower, value)
                    }
                    _ => horner(ring, &polynomial, value),
                };
            }
        }
    }
}

/// How many elements a round draws from: small integers, or if there are q constants then at least
/// those, followed by polynomials in t.
pub(crate) fn constant_count(q: Option<u64>, round: usize) -> u64 {
    match q {
        None => 3 + (2 << round.min(40)),
        Some(q) => q.max(1 << (round / 2 + 1).min(62)),
    }
}

/// The bits that make chance agreements rare among so many comparisons. They grow with the
/// round, in case values that seem equal are only close.
pub(crate) fn spare_bits(round: usize, comparisons: f64) -> f64 {
    SEPARATION_BITS * SEPARATION_GROWTH.powi(round as i32) + comparisons.log2()
}
