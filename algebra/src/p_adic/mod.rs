//! What Q_p needs for a prime of any size: polynomials and resolvents modulo p^k, and finite fields.

mod finite;
mod modular;
mod polynomial;
mod resolvent;

pub use finite::GaloisField;
pub use modular::Truncation;
pub use polynomial::ZPoly;
pub use resolvent::relative_resolvent;
