//! What factoring over Q_p needs for a prime of any size: polynomials modulo p^k, and finite fields.

mod finite;
mod modular;
mod polynomial;

pub use finite::GaloisField;
pub use modular::Truncation;
pub use polynomial::ZPoly;
