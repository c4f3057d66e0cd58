//! Tables of permutation groups.
