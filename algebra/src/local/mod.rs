//! Truncated local rings, their residue fields, and lattice reduction.

mod binary;
mod lattice;
mod limbs;
mod modulus;
mod nmod;
mod residue;
mod ring;
#[cfg(test)]
mod tests;
mod word;

pub use lattice::{inverse, lll, lll_with_removal, nullspace};
pub use modulus::Modulus;
pub use nmod::{irreducible_polynomial, next_prime};
pub use residue::ResidueField;
pub use ring::{Element, LocalRing};
