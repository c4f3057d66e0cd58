//! Exact polynomial arithmetic and factoring over the base fields.
//!
//! A ring is an object apart from its elements. Every base field is built from a few of them:
//!
//! | field | type |
//! | --- | --- |
//! | GF(q) | [`FiniteField`] |
//! | Q | `Fractions<Integers>` |
//! | Q(t) | `Fractions<PolyRing<Integers>>` |
//! | GF(q)(t) | `Fractions<PolyRing<FiniteField>>` |
//! | a number field | `Fractions<Extension<Integers>>` |
//! | an extension of Q(t) | `Fractions<Extension<PolyRing<Integers>>>` |
//! | Q(s,t,...), GF(q)(s,t,...) | `Fractions<SparseRing<Integers>>`, `Fractions<SparseRing<FiniteField>>` |
//! | a global function field | `Fractions<Extension<PolyRing<FiniteField>>>` |
//!
//! Each construction reduces products, quotients, gcds and factoring of polynomials to the ring
//! below it, and [`Integers`] and [`FiniteField`] hand them to FLINT.
//!
//! ```
//! use algebra::exact::{Field, Fractions, Integers, PolyRing, Ring};
//!
//! let ring = PolyRing::new(Fractions::new(Integers), 'x');
//! let f = ring.sub(&ring.pow(&ring.generator(), 4), &ring.one());
//! let factors: Vec<_> = ring.base().factor(&f).iter().map(|(g, _)| ring.format(g)).collect();
//! assert_eq!(factors, ["x - 1", "x + 1", "x^2 + 1"]);
//! ```

mod extension;
mod finite_field;
mod fractions;
mod integers;
mod modular_gcd;
pub(crate) mod poly;
mod poly_ring;
mod prime_value;
mod quotient;
mod residues;
pub mod resolvent;
mod resultant;
mod ring;
mod scaling;
mod sparse;
mod tower;
mod trager;

pub use crate::compat::{Element, Size};
pub use crate::flint::nmod::is_prime;
pub use extension::Extension;
pub use finite_field::{FiniteField, Fq};
pub use fractions::{Fraction, FractionOf, Fractions, Order, Scalar};
pub use integers::Integers;
pub(crate) use integers::perfect_power_base;
pub use poly::{Factors, Poly};
pub use poly_ring::PolyRing;
pub use quotient::Quotient;
pub use residues::Residues;
pub use ring::{Constants, Field, Footprint, Ring, RingElement, Ufd, binary_power};
pub use scaling::Scaled;
#[doc(hidden)]
pub use sparse::{MOST_VARIABLES, Monomial, Multivariate, Sparse, SparseRing};
#[doc(hidden)]
pub use tower::Adjoined;
