//! All that the descent knows of a base field.

use std::hash::Hash;

use invariants::Ring;
use permgroup::{Budget, Error, Perm};
use rug::Integer;

/// The logarithm of a bound on the absolute values of all the conjugates of an integral element:
/// to base 2 over a number field, and the degree in t over a function field.
pub(crate) type Size = f64;

/// The arithmetic of sizes, rounded upwards. A program run in it bounds its own value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sizes {
    Archimedean,
    Ultrametric,
}

/// Covers the rounding of one floating-point operation many times over.
const ROUNDING: f64 = 1e-12;

impl Sizes {
    /// The size of a sum of `count` terms of the given size.
    pub fn sum(self, size: Size, count: usize) -> Size {
        match self {
            Self::Archimedean => Self::up(size + (count as f64).log2()),
            Self::Ultrametric => size,
        }
    }

    /// Rounds a computed size upwards.
    pub fn up(size: Size) -> Size {
        if size.is_finite() {
            size + ROUNDING * (1.0 + size.abs())
        } else {
            size
        }
    }
}

impl Ring for Sizes {
    type Element = Size;

    fn zero(&self) -> Size {
        f64::NEG_INFINITY
    }

    fn add_assign(&self, a: &mut Size, &b: &Size) {
        let (low, high) = (a.min(b), a.max(b));
        *a = match self {
            Self::Archimedean if low.is_finite() => {
                Self::up(high + (1.0 + (low - high).exp2()).log2())
            }
            _ => high,
        };
    }

    fn sub_assign(&self, a: &mut Size, b: &Size) {
        self.add_assign(a, b);
    }

    fn mul_into(&self, out: &mut Size, a: &Size, b: &Size) {
        *out = Self::up(a + b);
    }
}

/// A ring of approximations. Elements are canonical: `==` is congruence at the ring's precision.
pub(crate) trait Approximations: Ring<Element: Eq + Hash + Send + Sync> + Sync {
    /// Whether `accept` holds for every coefficient of the product of the y + v, given with the
    /// number of values in its terms. Each list of values is a cycle of the Frobenius element.
    fn all_coefficients(
        &self,
        cycles: &mut dyn Iterator<Item = Vec<Self::Element>>,
        accept: &mut dyn FnMut(usize, &Self::Element) -> bool,
        budget: &Budget,
    ) -> Result<bool, Error>;

    /// Whether `accept` holds for the sum, over some points, of each monomial up to a degree in
    /// their coordinates. It is given the monomial's weight, in which coordinate i counts i + 1.
    /// The points come as cycles of the Frobenius element. Needs a finite [`Roots::trace_cost`].
    fn all_moments(
        &self,
        _cycles: &[Vec<Perm>],
        _coordinates: &dyn Fn(&Perm) -> Vec<Self::Element>,
        _degree: usize,
        _accept: &(dyn Fn(usize, &Self::Element) -> bool + Sync),
        _budget: &Budget,
    ) -> Result<bool, Error> {
        Err(Error::Unsupported("this field has no moments".into()))
    }
}

pub(crate) type Element<R> = <<R as Roots>::Ring as Ring>::Element;
pub(crate) type Recogniser<'a, E> = Box<dyn Fn(&E) -> bool + Sync + 'a>;

/// The roots of a monic integral polynomial in a complete field.
///
/// A precision k means congruence modulo the k-th power of the maximal ideal.
pub(crate) trait Roots {
    type Ring: Approximations;

    fn characteristic(&self) -> u64;

    /// An element of the Galois group that is known for free: root i goes to root i^g.
    fn frobenius(&self) -> &Perm;

    /// The roots with the given numbers.
    fn roots(
        &mut self,
        numbers: &[usize],
        precision: usize,
    ) -> Result<(Self::Ring, Vec<Element<Self>>), Error>;

    fn sizes(&self) -> Sizes;

    fn root_size(&self, root: usize) -> Size;

    /// How many of the base ring's elements to draw a Tschirnhaus coefficient from. This must
    /// grow without bound with `round`.
    fn constants(&self, round: usize) -> u64;

    /// An enumeration of the base ring that starts with 0 and 1.
    fn constant(&self, ring: &Self::Ring, number: u64) -> Element<Self>;

    fn constant_size(&self, number: u64) -> Size;

    /// A precision at which the recogniser works, and a chance value passes it with probability
    /// 2^-`spare_bits`.
    fn screening_precision(&self, size: Size, spare_bits: f64) -> usize;

    /// A precision at which a value that passes the recogniser, and has at most this many
    /// conjugates, is proven to lie in the base field if it is apart from those conjugates.
    fn proof_precision(&self, size: Size, conjugates: f64) -> usize;

    /// Tells whether a value is congruent to an element of the base ring. It must accept all
    /// those within the size.
    fn recogniser<'a>(&'a self, ring: &'a Self::Ring, size: Size) -> Recogniser<'a, Element<Self>>;

    /// The integer that a small value stands for, if the base field is Q.
    fn integer(&self, _ring: &Self::Ring, _value: &Element<Self>) -> Option<Integer> {
        None
    }

    /// Whether the base field is Q.
    fn has_integers(&self) -> bool {
        false
    }

    /// Roughly the nanoseconds that one multiplication takes. It decides which proofs are tried,
    /// so it is a formula, never a measurement.
    fn multiplication_cost(&self, precision: usize) -> f64;

    /// The same for what a Frobenius cycle of this length adds to the cost of one moment.
    fn trace_cost(&self, _precision: usize, _length: usize) -> f64 {
        f64::INFINITY
    }

    /// The precision in words, such as `O(7^22)`.
    fn describe(&self, precision: usize) -> String;
}
