//! Permutation group algorithms.
//!
//! Points are `0..degree`. Groups act on the right: `&a * &b` is `a` followed by `b`, the
//! conjugate `H^t` is `t⁻¹Ht`, and cosets are right cosets `Ht`.
//!
//! Every answer is exact. Randomised algorithms either reach an order known beforehand or verify
//! their result, and draw from fixed seeds, so a result depends on the arguments alone.
//!
//! ```
//! use permgroup::{Perm, PermGroup};
//!
//! let rotation = Perm::from_images([1, 2, 3, 0]).unwrap();
//! let reflection = Perm::from_cycles(4, &[vec![1, 3]]).unwrap();
//! let square = PermGroup::new(4, vec![rotation, reflection]);
//! assert_eq!(*square.order(), 8u32.into());
//! assert_eq!(square.block_systems(), [[[0, 2], [1, 3]]]);
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod action;
mod blocks;
mod budget;
mod chain;
mod constructions;
mod cosets;
mod cycle_types;
mod envelope;
mod fingerprint;
mod giant;
mod group;
mod label;
mod linear;
mod maximal;
mod normal;
mod orbits;
mod perm;
mod random;
mod search;
mod semilinear;
mod short_cosets;
mod solvable;
mod stabilisers;
mod structure;
mod subgroup_classes;
mod tables;
#[cfg(test)]
mod tests;
mod tower;
mod unfolded;

pub use action::Action;
pub use budget::{Budget, Error};
pub use fingerprint::separating_fingerprints;
pub use group::PermGroup;
pub use label::{Label, ParseLabelError, name, transitive_count, transitive_group};
pub use maximal::Wanted;
pub use num_bigint::BigUint;
pub use perm::Perm;
pub use search::{graph_automorphisms, linear_automorphisms};
pub use semilinear::{Semilinear, Space};
pub use structure::{SimpleFactor, Structure};
pub use subgroup_classes::SubgroupClass;
