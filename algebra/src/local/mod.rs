//! Truncated local rings, their residue fields, and lattice reduction.

mod binary;
mod fixed;
mod knapsack;
mod lattice;
mod limbs;
mod modulus;
pub(crate) mod nmod;
mod reduction;
mod residue;
mod ring;
mod root;
#[cfg(test)]
mod tests;
mod word;

pub use knapsack::{Fractions, KnapsackLattice};
pub use lattice::{inverse, lll, nullspace};
pub use modulus::Modulus;
pub use nmod::{irreducible_polynomial, next_prime};
pub use residue::ResidueField;
pub use ring::{Element, LocalRing};
pub use root::root_in_extension;
