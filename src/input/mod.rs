//! Fields and polynomials: from text, to irreducible factors with numbered roots.

mod aliases;
mod base;
mod completion;
mod expand;
mod factored;
mod field;
mod levels;
mod machine;
mod numbering;
mod polynomial;
mod radicals;
mod reading;
mod shift;
mod spelling;

pub(crate) use base::{Base, BaseField, Named, Of, each_field};
pub(crate) use completion::{Completable, Completed, Place, each_local_field};
pub(crate) use expand::expand;
pub(crate) use factored::{Core, Factored, Root};
pub use field::Field;
pub(crate) use numbering::Numbering;
pub(crate) use polynomial::Value;
pub use polynomial::{Coefficient, Polynomial};
pub(crate) use shift::shifted;
