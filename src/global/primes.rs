//! The finite primes of Q and of GF(q)(t), by name.

use algebra::exact::Constants as _;
use algebra::exact::{FiniteField, Fq, Integers, Poly, PolyRing, Ufd, is_prime};
use algebra::local::next_prime;
use rug::Integer;

use super::GlobalOrder;
use super::rationals::place_at;
use crate::completion::Place;
use crate::limits::MAX_PRIMES;

/// A principal ring of integers.
pub(crate) trait NamedPrimes: Ufd + GlobalOrder<Base = Self> {
    /// Those up to a bound, or up to that degree. `None` if there are too many to go through.
    fn primes_up_to(&self, bound: u64) -> Option<Vec<Self::Element>>;

    /// The place of a normalised element. `None` unless it is a prime, and not a huge one.
    fn place(&self, prime: &Self::Element) -> Option<Place>;
}

impl NamedPrimes for Integers {
    fn primes_up_to(&self, bound: u64) -> Option<Vec<Integer>> {
        let primes = std::iter::successors(Some(2), |&p| Some(next_prime(p)));
        let primes = primes.take_while(|&p| p <= bound).map(Integer::from);
        (bound <= MAX_PRIMES).then(|| primes.collect())
    }

    fn place(&self, prime: &Integer) -> Option<Place> {
        prime
            .to_u64()
            .filter(|&p| p < 1 << 62 && is_prime(p))
            .map(place_at)
    }
}

impl NamedPrimes for PolyRing<FiniteField> {
    fn primes_up_to(&self, bound: u64) -> Option<Vec<Poly<Fq>>> {
        let q = self.base().small_order()?;
        let degree = u32::try_from(bound).ok()?;
        q.checked_pow(degree).filter(|&count| count <= MAX_PRIMES)?;
        let monic = (1..=degree).flat_map(|r| (q.pow(r)..2 * q.pow(r)).map(|k| self.nth(k)));
        Some(monic.filter(|f| is_irreducible(self, f)).collect())
    }

    fn place(&self, prime: &Poly<Fq>) -> Option<Place> {
        let is_small =
            prime.degree() * self.base().degree() <= crate::limits::MAX_FIELD_BITS as usize;
        (is_small && is_irreducible(self, prime)).then(|| self.field().place_at(prime))
    }
}

fn is_irreducible(ring: &PolyRing<FiniteField>, f: &Poly<Fq>) -> bool {
    f.degree() > 0 && matches!(ring.base().factor_poly(f)[..], [(_, 1)])
}
