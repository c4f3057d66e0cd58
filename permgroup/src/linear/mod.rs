//! Linear algebra over small prime fields, for elementary abelian sections of a group as modules.

mod matrix;
mod meataxe;
mod polynomial;

pub(crate) use matrix::{Echelon, Matrix, PrimeField};
pub(crate) use meataxe::Module;
