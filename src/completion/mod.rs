//! The roots of a polynomial over a global field, in an unramified completion.
//!
//! A field says how to recognise its elements ([`GlobalField`]), and a [`Model`] how to reduce the
//! polynomial. The choice of prime, the lifting of the roots and their arithmetic are shared.

mod clustered;
mod knapsack;
pub(crate) mod newton;
mod residues;
mod roots;
mod stem;
mod survey;
mod traces;
mod truncated;

use std::sync::Arc;

use algebra::local::{Element, LocalRing};
use rug::Integer;

use crate::roots::{Recogniser, Size, Sizes, constant_count};
use crate::tuning::FURTHER_PRIMES;
use crate::tuning::cost::Arithmetic;
pub(crate) use clustered::Unramified;
pub(crate) use knapsack::{Constraints, Knapsack, fractions};
pub(crate) use newton::{Simple, evaluate};
pub(crate) use roots::Completion;
pub(crate) use stem::{Columns, Member, Stem};
pub(crate) use survey::{Aim, Sample, Survey};
pub(crate) use truncated::Truncated;

/// A finite prime of a global field.
#[derive(Clone)]
pub(crate) struct Place {
    /// The residue field K. The completion is Z_p, or K\[\[z\]\].
    pub residue: LocalRing,
    /// The degree of K over the constants.
    pub degree: usize,
    /// The residues of the field's generators; each field knows which they are.
    pub generators: Vec<Element>,
}

impl Place {
    pub fn p(&self) -> u64 {
        self.residue.p()
    }

    /// The information in one digit or term.
    pub fn bits(&self) -> f64 {
        self.residue.degree() as f64 * (self.p() as f64).log2()
    }

    /// The number of elements of the residue field, modulo n.
    pub fn norm_modulo(&self, n: usize) -> usize {
        power_modulo(self.p(), self.residue.degree(), n)
    }

    /// What the cost formulas need of the unramified extension of degree d of the completion.
    pub fn arithmetic(&self, characteristic: u64, d: usize) -> Arithmetic {
        Arithmetic {
            characteristic,
            bits: self.bits(),
            residue_degree: self.residue.degree() as f64,
            d: d as f64,
        }
    }
}

pub(crate) fn power_modulo(p: u64, exponent: usize, n: usize) -> usize {
    let residue = (p % n as u64) as usize;
    (0..exponent).fold(1 % n, |power, _| power * residue % n)
}

/// The integer of least absolute value that an element of Z/p^k stands for.
pub(crate) fn least_residue(ring: &LocalRing, value: &Element) -> Integer {
    ring.coordinate(value, 0, 0)
        .div_rem_round(ring.modulus().clone())
        .1
}

/// Endlessly many attempts at a place. One that fails gives `None`, so that the caller can stop.
pub(crate) type Places = Box<dyn Iterator<Item = Option<Place>>>;

/// Elements of a global field, as their images in any truncated completion. It fails at the few
/// places that divide a denominator.
pub(crate) type Exact = Box<dyn Fn(&LocalRing, &Place) -> Option<Vec<Element>>>;

/// Monic, integral, separable polynomials over a global field. Two of them may be equal.
pub(crate) trait Model: Send + Sync {
    fn field(&self) -> &dyn GlobalField;

    fn degrees(&self) -> &[usize];

    /// A bound on all the roots of one of the polynomials.
    fn root_size(&self, factor: usize) -> Size;

    /// The images of the polynomials in a truncated completion.
    fn images(&self, ring: &LocalRing, place: &Place) -> Vec<Vec<Element>>;

    /// Their coefficients modulo a place whose residue field is GF(p), for a p below 2^32.
    fn residues(&self, place: &Place) -> Vec<Vec<u64>>;

    /// The model of some of the polynomials.
    fn part(&self, factors: &[usize]) -> Arc<dyn Model>;

    /// The algebraic integers within the size that some values stand for, at the screening precision.
    fn exact(
        self: Arc<Self>,
        ring: &LocalRing,
        place: &Place,
        size: Size,
        values: &[Element],
    ) -> Option<Exact>;

    /// `None` where the coefficients do not tell cheaply.
    fn has_square_discriminant(&self, factor: usize) -> Option<bool>;

    /// Whether the field is Q or GF(q)(t), and the factor's discriminant is prime to those before.
    fn is_coprime_to_earlier(&self, factor: usize) -> bool;
}

/// A global field, as its completions see it.
///
/// Every `ring` here is the completion at the place, truncated. The methods that share a name
/// with one of [`crate::roots::Roots`] have its meaning.
pub(crate) trait GlobalField: Send + Sync {
    fn characteristic(&self) -> u64;

    /// Whether it is Q or GF(q)(t) itself.
    fn is_rational(&self) -> bool;

    fn sizes(&self) -> Sizes {
        if self.characteristic() == 0 {
            Sizes::Archimedean
        } else {
            Sizes::Ultrametric
        }
    }

    /// Places for polynomials of this degree, the cheap ones first, from a start that the seed picks.
    fn places(&self, degree: usize, seed: u64) -> Places;

    /// Places whose residue fields hold a root of unity of order n, which is prime to the
    /// characteristic.
    fn places_with_unity(&self, n: usize, seed: u64) -> Places {
        let holds = move |place: &Place| place.norm_modulo(n) == 1;
        Box::new(self.places(n, seed).map(move |place| place.filter(holds)))
    }

    /// In characteristic p, the places whose degrees are multiples of e. Otherwise any places.
    fn places_of_degrees(&self, _e: usize, seed: u64) -> Places {
        self.places(FURTHER_PRIMES, seed)
    }

    /// In characteristic p, the q of GF(q)(t), modulo n.
    fn constants_modulo(&self, _n: usize) -> Option<usize> {
        None
    }

    fn place_name(&self, place: &Place) -> String;

    /// By default, the constants are the integers 0, 1, -1, 2, -2, ...
    fn constants(&self, round: usize) -> u64 {
        constant_count(None, round)
    }

    fn constant(&self, ring: &LocalRing, _: &Place, number: u64) -> Element {
        ring.small(number.div_ceil(2) as i64 * if number % 2 == 1 { 1 } else { -1 })
    }

    fn constant_size(&self, number: u64) -> Size {
        Sizes::up((number.div_ceil(2) as f64).log2())
    }

    fn screening_precision(&self, place: &Place, size: Size, spare_bits: f64) -> usize;

    fn proof_precision(&self, place: &Place, size: Size, conjugates: f64) -> usize;

    fn recogniser<'a>(
        &'a self,
        ring: LocalRing,
        place: &'a Place,
        size: Size,
    ) -> Recogniser<'a, Element>;

    /// The same in the ring of the roots, for a function field with all its constants.
    fn geometric_recogniser<'a>(
        &'a self,
        _: &'a Truncated,
        _: &Place,
        _: Size,
    ) -> Recogniser<'a, Element> {
        unreachable!("this field has no constants to extend")
    }

    /// The precision that [`Self::constraints`] needs, with so many unknowns left.
    fn constraint_precision(&self, place: &Place, size: Size, unknowns: usize) -> usize;

    /// Conditions that every sum of some of the values meets, if it is integral and within the size.
    fn constraints(
        &self,
        ring: &LocalRing,
        place: &Place,
        size: Size,
        values: &[Element],
        unknowns: usize,
    ) -> Constraints;
}
