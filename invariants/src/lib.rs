//! Relative invariants of permutation groups, as straight-line programs.
