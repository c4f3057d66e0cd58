//! Truncated local rings, their residue fields, and lattice reduction.

mod binary;
mod euclid;
mod fixed;
#[doc(hidden)]
pub mod frobenius;
mod knapsack;
mod lattice;
mod limbs;
mod matrix;
mod modulus;
mod planes;
mod prime_field;
mod reduction;
mod residue;
mod ring;
mod root;
#[cfg(test)]
pub(crate) mod tests;
mod word;

pub use crate::compat::Fractions;
pub use crate::flint::nmod::{irreducible_polynomial, next_prime};
pub use knapsack::{Condition, KnapsackLattice};
pub(crate) use lattice::reducing_operations;
pub use lattice::{inverse, lll, nullspace};
pub use modulus::Modulus;
pub use residue::ResidueField;
pub use ring::{Element, LocalRing};
pub use root::root_in_extension;
