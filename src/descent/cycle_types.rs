//! What cycle types alone say of a transitive group.

use invariants::Characteristic;
use invariants::lattice::Node;

use super::plan::{Plan, Types};
use crate::tuning::EXCLUSION_DEGREE;

pub(crate) fn is_prime(n: usize) -> bool {
    n > 1 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d))
}

pub(crate) fn prime_divisors(n: usize) -> Vec<usize> {
    (2..=n)
        .filter(|&l| n.is_multiple_of(l) && is_prime(l))
        .collect()
}

pub(crate) fn is_odd(lengths: &[usize]) -> bool {
    (lengths.iter().sum::<usize>() - lengths.len()) % 2 == 1
}

pub(crate) fn has_odd(types: &[Vec<usize>]) -> bool {
    types.iter().any(|lengths| is_odd(lengths))
}

/// Jordan's theorem: a primitive group with a cycle of prime length at most n - 3 contains A_n.
///
/// A transitive group is primitive if n is prime, or it has an (n - 1)-cycle, or a cycle of prime
/// length above n / 2. A power of an element is a p-cycle if p divides just one length, itself.
pub(crate) fn contains_alternating(n: usize, types: &[Vec<usize>]) -> bool {
    let primitive =
        |lengths: &Vec<usize>| lengths[0] == n - 1 || (2 * lengths[0] > n && is_prime(lengths[0]));
    let prime_cycle = |lengths: &Vec<usize>| {
        let alone = |p: usize| {
            lengths
                .iter()
                .filter(|length| length.is_multiple_of(p))
                .count()
                == 1
        };
        lengths
            .iter()
            .any(|&p| p + 3 <= n && is_prime(p) && alone(p))
    };
    (is_prime(n) || types.iter().any(primitive)) && types.iter().any(prime_cycle)
}

/// Whether the types prove that the group is S_n: by Jordan's theorem, or in a small degree because
/// every transitive maximal subgroup lacks one of them.
pub(crate) fn is_symmetric(n: usize, types: &[Vec<usize>]) -> bool {
    let excludes_all = |node: Node| {
        let plan = Plan::stored(&node, Characteristic::new(0, n), false);
        let types = Types::new(types);
        plan.classes.iter().all(|class| !class.admits(&types))
    };
    let is_excluded = || n <= EXCLUSION_DEGREE && Node::symmetric(n).is_some_and(excludes_all);
    n == 1 || has_odd(types) && (contains_alternating(n, types) || is_excluded())
}
