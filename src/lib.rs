//! Proven Galois groups of polynomials.

mod model;
