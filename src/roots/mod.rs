//! All that the descent knows of a base field.

mod bounds;
#[cfg(test)]
pub(crate) mod conformance;
mod linear_factors;
mod sizes;
mod tschirnhaus;

use std::hash::Hash;

use invariants::Ring;
use permgroup::{Budget, Perm};
use rug::Integer;

use crate::core::Precision;
pub(crate) use bounds::{integer_root_size, integer_size, root_size};
pub(crate) use linear_factors::{
    Products, horner, monic_quotient, powers, sum, times, times_linear, with_roots,
};
pub(crate) use sizes::{Size, Sizes};
pub(crate) use tschirnhaus::{Tschirnhaus, constant_count, spare_bits};

/// Why the roots could not be given.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Error {
    #[error(transparent)]
    Budget(#[from] permgroup::Error),
    #[error("no prime was found at which the roots lie in a small extension")]
    LargeExtension,
    #[error("the roots are not known to the precision that is needed")]
    Imprecise,
}

/// A ring of approximations. Elements are canonical: `==` is congruence at the ring's precision.
pub(crate) trait Approximations: Products<Element: Eq + Hash + Send + Sync> + Sync {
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
    ) -> Result<bool, permgroup::Error> {
        unreachable!("the cost of a moment is infinite here")
    }

    /// Whether `accept` holds for each k and l that are needed, and the sum over some points of the
    /// k-th left term times the l-th right term. Frobenius must permute those products as it does
    /// the points, which come as its cycles. Needs a finite [`Roots::trace_cost`].
    fn all_pairings<P: Sync>(
        &self,
        _cycles: &[Vec<P>],
        _terms: [&Terms<'_, P, Self::Element>; 2],
        _is_needed: &(dyn Fn(usize, usize) -> bool + Sync),
        _accept: &(dyn Fn(usize, usize, &Self::Element) -> bool + Sync),
        _budget: &Budget,
    ) -> Result<bool, permgroup::Error> {
        unreachable!("the cost of a pairing is infinite here")
    }

    /// The quotient of a monic polynomial by a monic factor, as in [`Products::product`]. Needs a
    /// finite [`Roots::trace_cost`].
    fn cofactor(&self, _f: &[Self::Element], _factor: &[Self::Element]) -> Vec<Self::Element> {
        unreachable!("the proof that divides has an infinite cost here")
    }
}

/// A list of values for each point.
pub(crate) type Terms<'a, P, E> = dyn Fn(&P) -> Result<Vec<E>, permgroup::Error> + Sync + 'a;

pub(crate) type Approximation<R> = <<R as Roots>::Ring as Ring>::Element;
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
        budget: &Budget,
    ) -> Result<(Self::Ring, Vec<Approximation<Self>>), Error>;

    fn sizes(&self) -> Sizes;

    fn root_size(&self, root: usize) -> Size;

    /// How many of the base ring's elements to draw a Tschirnhaus coefficient from. This must
    /// grow without bound with `round`.
    fn constants(&self, round: usize) -> u64;

    /// An enumeration of the base ring that starts with 0 and 1.
    fn constant(&self, ring: &Self::Ring, number: u64) -> Approximation<Self>;

    fn constant_size(&self, number: u64) -> Size;

    /// A precision at which the recogniser works, and a chance value passes it with probability
    /// 2^-`spare_bits`.
    fn screening_precision(&self, size: Size, spare_bits: f64) -> usize;

    /// A precision at which passing the recogniser proves that a value lies in the base field,
    /// provided that it has at most this many conjugates and is congruent to none of the others.
    fn proof_precision(&self, size: Size, conjugates: f64) -> usize;

    /// Tells whether a value is congruent to an element of the base ring. It must accept all
    /// those within the size.
    fn recogniser<'a>(
        &'a self,
        ring: &'a Self::Ring,
        size: Size,
    ) -> Recogniser<'a, Approximation<Self>>;

    /// The integer that a small value stands for, if the base field is Q.
    fn integer(&self, _ring: &Self::Ring, _value: &Approximation<Self>) -> Option<Integer> {
        None
    }

    /// The monic polynomial with these distinct roots, without its leading 1, if it is at hand.
    fn polynomial(
        &self,
        _ring: &Self::Ring,
        _numbers: &[usize],
    ) -> Option<Vec<Approximation<Self>>> {
        None
    }

    /// Whether the base field is Q or GF(q)(t) itself. The recogniser then accepts only integral
    /// elements that are within the size, but for rounding.
    fn is_rational(&self) -> bool {
        false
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

    /// A precision, as it is shown to the user.
    fn describe(&self, precision: usize) -> Precision;
}

/// The permutation whose cycles have these lengths, one after another.
pub(crate) fn with_cycles(lengths: impl Iterator<Item = usize>) -> Perm {
    let mut images = Vec::new();
    for length in lengths {
        let start = images.len();
        images.extend((1..=length).map(|i| start + i % length));
    }
    Perm::from_images(images).expect("these are disjoint cycles")
}

/// The orbits on pairs a < b.
pub(crate) fn orbits_on_pairs(n: usize, generators: &[Perm]) -> Vec<Vec<[usize; 2]>> {
    let mut seen = vec![false; n * n];
    let mut is_new = |[a, b]: [usize; 2]| !std::mem::replace(&mut seen[a * n + b], true);
    let mut orbits = Vec::new();
    for start in (0..n).flat_map(|a| (a + 1..n).map(move |b| [a, b])) {
        let mut orbit = Vec::from_iter(is_new(start).then_some(start));
        let mut next = 0;
        while let Some(&pair) = orbit.get(next) {
            let images = generators.iter().map(|g| pair.map(|i| g.apply(i)));
            orbit.extend(
                images
                    .map(|[a, b]| [a.min(b), a.max(b)])
                    .filter(|&image| is_new(image)),
            );
            next += 1;
        }
        orbits.extend((next > 0).then_some(orbit));
    }
    orbits
}
