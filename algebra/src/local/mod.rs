//! Truncated local rings, their residue fields, and lattice reduction.
