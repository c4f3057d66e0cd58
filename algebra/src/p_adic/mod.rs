//! What Q_p needs for a prime of any size: polynomials and resolvents modulo p^k, and finite fields.

mod galois_field;
mod resolvent;
#[cfg(test)]
mod tests;
mod truncation;

pub use crate::flint::polynomial::ZPoly;
pub use galois_field::GaloisField;
pub use resolvent::relative_resolvent;
pub use truncation::Truncation;
