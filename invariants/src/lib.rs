//! Relative invariants of permutation groups, as straight-line programs.
//!
//! For a subgroup H of G, a G-relative H-invariant is a polynomial I that H fixes and G does not. A
//! permutation t sends the variable x_i to x_(i^t), so the stabiliser of I^t is H^t. Every
//! invariant is fixed by H *by construction*: it is an expression in a canonical form that the
//! generators of H leave unchanged. That G moves it is shown by evaluation.

mod characters;
mod code;
mod compile;
mod expression;
mod factory;
#[doc(hidden)]
pub mod lattice;
mod orbitals;
mod probe;
mod program;
mod quotient;
mod resolvent;
mod sets;
mod stabiliser;
#[cfg(test)]
mod tests;

pub use factory::{Factory, Invariant, Kind};
pub use probe::Characteristic;
pub use program::{Evaluator, Program, Ring};
pub use resolvent::OrbitResolvent;
