//! The roots of a polynomial over a global field, in an unramified completion.
//!
//! A field says how to reduce and how to recognise its elements ([`GlobalField`]); the choice of
//! prime, the lifting of the roots and their arithmetic are shared.

mod completion;
mod cost;
mod function_field;
mod knapsack;
mod newton;
mod number_field;
mod power_basis;
mod rationals;
mod splitting;
mod survey;
mod taylor;
mod traces;
mod truncated;

use algebra::local::{Element, LocalRing};

use crate::descent::roots::{Recogniser, Size, Sizes};
pub(crate) use completion::Completion;
pub(crate) use function_field::FunctionField;
pub(crate) use knapsack::{Constraints, Knapsack};
pub(crate) use number_field::NumberField;
pub(crate) use rationals::Rationals;
pub(crate) use survey::{Purpose, Survey};
pub(crate) use truncated::Truncated;

/// An element of Z or GF(q)\[t\], as a polynomial in t whose coefficients are polynomials in w.
pub(crate) type Plain = Vec<Vec<rug::Integer>>;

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
}

/// A global field with a list of monic integral polynomials, irreducible and separable.
///
/// Every `ring` here is the completion at the place, truncated. The methods that share a name
/// with one of [`crate::descent::roots::Roots`] have its meaning.
pub(crate) trait GlobalField: Sync {
    fn characteristic(&self) -> u64;

    fn degrees(&self) -> Vec<usize>;

    /// Whether it is Q or GF(q)(t) itself.
    fn is_rational(&self) -> bool;

    fn sizes(&self) -> Sizes {
        if self.characteristic() == 0 {
            Sizes::Archimedean
        } else {
            Sizes::Ultrametric
        }
    }

    fn root_size(&self, factor: usize) -> Size;

    /// Endlessly many places, the cheap ones first, from a start that the seed picks.
    fn places(&self, seed: u64) -> Box<dyn Iterator<Item = Place> + '_>;

    fn place_name(&self, place: &Place) -> String;

    /// The images of the polynomials.
    fn factors(&self, ring: &LocalRing, place: &Place) -> Vec<Vec<Element>>;

    /// By default, the constants are the integers 0, 1, -1, 2, -2, ...
    fn constants(&self, round: usize) -> u64 {
        3 + (2 << round.min(40))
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

    /// Over Q and GF(q)(t), the element that a value known to be small stands for.
    fn reconstruct(&self, _ring: &LocalRing, _place: &Place, _value: &Element) -> Option<Plain> {
        None
    }

    /// `None` where the coefficients do not tell cheaply.
    fn has_square_discriminant(&self, _factor: usize) -> Option<bool> {
        None
    }

    /// Whether the field is Q or GF(q)(t), and the factor's discriminant is prime to those before.
    fn is_coprime_to_earlier(&self, _factor: usize) -> bool {
        false
    }
}
