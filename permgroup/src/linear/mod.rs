//! Linear algebra over small prime fields, for the modules that abelian sections are.

mod matrix;
mod meataxe;
mod polynomial;

pub(crate) use matrix::{Echelon, Field, Matrix};
pub(crate) use meataxe::Module;
