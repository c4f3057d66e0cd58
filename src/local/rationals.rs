//! Q, completed at a prime p.

use algebra::exact::{Integers, Poly, PolyRing};
use algebra::local::{Element, LocalRing, next_prime};
use rug::Integer;

use super::knapsack::{Constraints, fractions, useful_bits};
use super::power_basis::{has_coprime_discriminant, integer_root_size, integer_size};
use super::{GlobalField, Place, Plain};
use crate::descent::roots::{Recogniser, Size, Sizes};
use crate::model;

pub(crate) struct Rationals<'a> {
    factors: &'a [model::Poly<Integer>],
    root_sizes: Vec<Size>,
    is_allowed: &'a (dyn Fn(u64) -> bool + Sync),
}

impl<'a> Rationals<'a> {
    pub fn new(factors: &'a [model::Poly<Integer>]) -> Self {
        Self {
            factors,
            root_sizes: factors.iter().map(|f| integer_root_size(f)).collect(),
            is_allowed: &|_| true,
        }
    }

    /// Uses only the primes that pass a test.
    pub fn with_primes(self, is_allowed: &'a (dyn Fn(u64) -> bool + Sync)) -> Self {
        Self { is_allowed, ..self }
    }
}

/// The primes from a small start. Those below the degree are seldom of use.
pub(super) fn primes(degree: usize, seed: u64) -> impl Iterator<Item = u64> {
    let start = degree.max(6) as u64 + seed.wrapping_mul(37) % 256;
    std::iter::successors(Some(next_prime(start)), |&p| Some(next_prime(p)))
}

/// A k with p^k > 2^bits, raised as far as costs no further word.
pub(super) fn digits(place: &Place, bits: f64) -> usize {
    let least = ((Sizes::up(bits) / place.bits() + 1e-9) as usize).saturating_add(1);
    let used = least as f64 * place.bits();
    let room = if used < 63.0 {
        63.0
    } else {
        (used / 64.0).ceil() * 64.0
    };
    least.max((room / place.bits() - 1e-9) as usize)
}

impl GlobalField for Rationals<'_> {
    fn characteristic(&self) -> u64 {
        0
    }

    fn is_rational(&self) -> bool {
        true
    }

    fn degrees(&self) -> Vec<usize> {
        self.factors.iter().map(|f| f.len() - 1).collect()
    }

    fn root_size(&self, factor: usize) -> Size {
        self.root_sizes[factor]
    }

    fn places(&self, seed: u64) -> Box<dyn Iterator<Item = Place> + '_> {
        let primes = primes(self.degrees().into_iter().max().unwrap_or(0), seed)
            .filter(|&p| (self.is_allowed)(p));
        Box::new(primes.map(|p| Place {
            residue: LocalRing::field(p, &[0, 1]),
            degree: 1,
            generators: Vec::new(),
        }))
    }

    fn place_name(&self, place: &Place) -> String {
        place.p().to_string()
    }

    fn factors(&self, ring: &LocalRing, _: &Place) -> Vec<Vec<Element>> {
        self.factors
            .iter()
            .map(|f| f.iter().map(|c| ring.integer(c)).collect())
            .collect()
    }

    fn screening_precision(&self, place: &Place, size: Size, spare_bits: f64) -> usize {
        digits(place, size + 1.0 + spare_bits)
    }

    /// The norm of v - c is a multiple of p^k, and at most (2B)^conjugates.
    fn proof_precision(&self, place: &Place, size: Size, conjugates: f64) -> usize {
        digits(place, (size + 1.001) * conjugates)
    }

    fn recogniser<'a>(
        &'a self,
        ring: LocalRing,
        _: &'a Place,
        size: Size,
    ) -> Recogniser<'a, Element> {
        let size = size + 1e-4;
        if let Some(modulus) = ring.modulus().to_u64() {
            let bound = size.exp2() as u64;
            return Box::new(move |value| value[0].min(modulus - value[0]) <= bound);
        }
        Box::new(move |value| {
            let value = ring.coordinate(value, 0, 0);
            integer_size(&value) <= size || integer_size(&(ring.modulus() - value)) <= size
        })
    }

    fn constraint_precision(&self, place: &Place, size: Size, unknowns: usize) -> usize {
        digits(place, size + f64::from(useful_bits(unknowns)))
    }

    fn constraints(
        &self,
        ring: &LocalRing,
        _: &Place,
        _: Size,
        values: &[Element],
        unknowns: usize,
    ) -> Constraints {
        let values = values.iter().map(|value| ring.coordinate(value, 0, 0));
        Constraints::Fractions(vec![fractions(
            values,
            ring.modulus(),
            useful_bits(unknowns),
        )])
    }

    fn reconstruct(&self, ring: &LocalRing, _: &Place, value: &Element) -> Option<Plain> {
        Some(vec![vec![
            ring.coordinate(value, 0, 0)
                .div_rem_round(ring.modulus().clone())
                .1,
        ]])
    }

    fn has_square_discriminant(&self, factor: usize) -> Option<bool> {
        Some(
            PolyRing::new(Integers, 'x')
                .discriminant(&self.factors[factor])
                .is_perfect_square(),
        )
    }

    fn is_coprime_to_earlier(&self, factor: usize) -> bool {
        has_coprime_discriminant(
            Integers,
            &self.factors[..=factor]
                .iter()
                .cloned()
                .map(Poly::new)
                .collect::<Vec<_>>(),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_precision_beyond_reach_does_not_wrap_around() {
        let factors = [[-2, 0, 1].map(Integer::from).to_vec()];
        let field = Rationals::new(&factors);
        let place = field.places(0).next().unwrap();
        assert_eq!(field.proof_precision(&place, 10.0, 1e25), usize::MAX);
    }
}
