//! Q, completed at a prime p.

use std::cmp::Ordering;
use std::sync::OnceLock;

use algebra::exact::{Integers, Poly, PolyRing};
use algebra::local::{Element, LocalRing, next_prime};
use algebra::model::{self, Model};
use permgroup::Budget;
use rug::Integer;

use super::model::{has_coprime_discriminant, has_new_odd_prime};
use super::{ExactField, GlobalOrder};
use crate::completion::{Constraints, GlobalField, Place, Places, fractions, least_residue};
use crate::roots::{Recogniser, Size, Sizes, integer_root_size, integer_size};
use crate::tuning::{KEPT_PRIMES, SPARE_LIMB_BITS, WORD_BITS, is_worth_reducing, useful_bits};

pub(crate) struct Rationals;

impl GlobalOrder for Integers {
    type Field = Rationals;

    fn field(&self) -> Rationals {
        Rationals
    }

    fn element(&self, mut coordinates: Vec<Integer>) -> Integer {
        coordinates.pop().unwrap_or_default()
    }

    fn is_square(&self, a: &Integer) -> bool {
        a.is_perfect_square()
    }

    fn root_size(_: &Rationals, f: &[Integer]) -> Size {
        integer_root_size(f)
    }

    fn has_square_discriminant(&self, f: &[Integer]) -> Option<bool> {
        Some(
            PolyRing::new(Integers, 'x')
                .discriminant(f)
                .is_perfect_square(),
        )
    }

    fn reduce(
        &self,
        f: &Poly<Integer>,
        factors: &[&Poly<Integer>],
        budget: &Budget,
    ) -> Option<Model> {
        is_worth_reducing(f.degree(), model::root_bits(f)).then_some(())?;
        // A prime that ramifies divides the discriminant of a factor.
        let ring = PolyRing::new(Integers, 'x');
        let hints = Vec::from_iter(factors.iter().map(|factor| ring.discriminant(factor)));
        model::reduce(f, &hints, &|| budget.check().is_ok())
    }

    fn has_new_odd_prime(&self, a: &Integer, b: &Integer) -> bool {
        has_new_odd_prime(self, a, b)
    }

    fn has_coprime_discriminant(&self, f: &[Integer], others: &[Poly<Integer>]) -> bool {
        has_coprime_discriminant(self, f, others)
    }
}

impl ExactField for Rationals {
    type Scalar = Integer;

    fn size(&self, coordinates: &[Integer]) -> Size {
        integer_size(&coordinates[0])
    }

    fn embedding<'a>(
        &'a self,
        ring: &'a LocalRing,
        _: &'a Place,
    ) -> impl Fn(&[Integer]) -> Element + 'a {
        |coordinates| ring.integer(&coordinates[0])
    }

    fn residue(&self, place: &Place, coordinates: &[Integer]) -> u64 {
        coordinates[0].mod_u(place.p() as u32).into()
    }

    fn recovery<'a>(
        &'a self,
        ring: &'a LocalRing,
        _: &'a Place,
        _: Size,
    ) -> impl Fn(&Element) -> Option<Vec<Integer>> + 'a {
        |value| Some(vec![least_residue(ring, value)])
    }
}

/// The primes from a small start. Those below the degree are seldom of use.
pub(super) fn primes(degree: usize, seed: u64) -> impl Iterator<Item = u64> {
    let start = degree.max(6) as u64 + seed.wrapping_mul(37) % 256;
    std::iter::successors(Some(next_prime(start)), |&p| Some(next_prime(p)))
}

pub(super) fn place_at(p: u64) -> Place {
    static FIELDS: [OnceLock<LocalRing>; KEPT_PRIMES] = [const { OnceLock::new() }; KEPT_PRIMES];
    let field = || LocalRing::field(p, &[0, 1]);
    let kept = FIELDS.get(p as usize);
    Place {
        residue: kept.map_or_else(field, |kept| kept.get_or_init(field).clone()),
        degree: 1,
        generators: Vec::new(),
    }
}

/// A k with p^k > 2^bits, raised as far as costs no further word.
pub(super) fn digits(place: &Place, bits: f64) -> usize {
    let least = ((Sizes::up(bits) / place.bits() + 1e-9) as usize).saturating_add(1);
    let used = least as f64 * place.bits();
    let room = if used < 63.0 {
        WORD_BITS
    } else {
        (used / 64.0).ceil() * 64.0 - SPARE_LIMB_BITS
    };
    least.max((room / place.bits() - 1e-9) as usize)
}

/// Whether a natural number, given from its low limb up, is at most `top` times 2^(64 `index`). The
/// limbs below the top two are left to the rounding of the bound.
fn is_at_most(limbs: impl Iterator<Item = u64>, index: usize, top: f64) -> bool {
    let mut leading = 0.0;
    for (i, limb) in limbs.enumerate() {
        match i.cmp(&index) {
            Ordering::Less => leading = limb as f64 / 2_f64.powi(64),
            Ordering::Equal => leading += limb as f64,
            Ordering::Greater if limb != 0 => return false,
            Ordering::Greater => {}
        }
    }
    leading <= top
}

impl GlobalField for Rationals {
    fn characteristic(&self) -> u64 {
        0
    }

    fn is_rational(&self) -> bool {
        true
    }

    fn places(&self, degree: usize, seed: u64) -> Places {
        Box::new(primes(degree, seed).map(|p| Some(place_at(p))))
    }

    fn place_name(&self, place: &Place) -> String {
        place.p().to_string()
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
        let index = (size / 64.0) as usize;
        let top = (size - 64.0 * index as f64).exp2();
        Box::new(move |value| {
            let mut borrow = false;
            let difference = |(&n, &c): (&u64, &u64)| {
                let (limb, first) = n.overflowing_sub(c);
                let (limb, second) = limb.overflowing_sub(borrow.into());
                borrow = first | second;
                limb
            };
            let negative = ring.modulus().as_limbs().iter().zip(value).map(difference);
            is_at_most(value.iter().copied(), index, top) || is_at_most(negative, index, top)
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
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_precision_beyond_reach_does_not_wrap_around() {
        let place = Rationals.places(2, 0).flatten().next().unwrap();
        assert_eq!(Rationals.proof_precision(&place, 10.0, 1e25), usize::MAX);
    }
}
