//! Permutation group algorithms.
