//! Resolvents from the coefficients alone, over every base ring.
//!
//! A [`Recipe`] says which resolvent is wanted. It is evaluated through the power sums of its
//! zeros, by one algorithm that runs in any ring; each base ring says which ring that is
//! ([`Resolvents`]).

mod lifts;
mod linear;
mod partners;
mod power_sums;
mod recipe;
mod zeros;

use super::{Poly, Ring};
pub(crate) use lifts::directly;
pub use linear::{by_products, form_count, relative_count};
pub use partners::Pairs;
pub use recipe::{Recipe, Tower};
pub use zeros::{multiply_zeros, poly_root};

/// Polled during long computations, which end with `None` once it returns false.
pub type Proceed<'a> = &'a dyn Fn() -> bool;

/// A ring over which resolvents can be computed.
pub trait Resolvents: Ring {
    /// The recipe's monic polynomials. `None` if they are far too large, or on being stopped.
    fn resolvents(
        &self,
        recipe: &Recipe<Self::Element>,
        proceed: Proceed,
    ) -> Option<Vec<Poly<Self::Element>>>;

    /// A cheap look at the first of them, at the place with the given number, if there is one to be
    /// had: true proves that it is squarefree, and false makes that unlikely.
    fn screen(
        &self,
        _recipe: &Recipe<Self::Element>,
        _place: usize,
        _proceed: Proceed,
    ) -> Option<bool> {
        None
    }

    /// A multiple of the polynomial over the stem field whose zeros are a root's partners.
    fn partners(
        &self,
        pairs: &Pairs<Self::Element>,
        proceed: Proceed,
    ) -> Option<Poly<Poly<Self::Element>>> {
        proceed().then(|| pairs.by_subresultants(self))
    }
}
