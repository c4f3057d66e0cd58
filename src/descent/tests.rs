//! The criteria on cycle types, against the table of transitive groups.

use permgroup::{Label, PermGroup, transitive_count, transitive_group};
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{contains_alternating, is_symmetric};

/// The cycle types of many random elements, each in descending order.
fn cycle_types(group: &PermGroup) -> Vec<Vec<usize>> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut types = Vec::new();
    for _ in 0..300 {
        let mut lengths = group.random_element(&mut rng).cycle_type();
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        types.push(lengths);
    }
    types
}

#[test]
fn cycle_types_single_out_the_alternating_and_symmetric_groups() {
    for degree in 2..=15 {
        let whole = PermGroup::symmetric(degree).order().clone();
        for number in 1..=transitive_count(degree).unwrap() {
            let label = Label { degree, number };
            let group = transitive_group(label).unwrap();
            let types = cycle_types(&group);
            let is_large = group.order() * 2_u32 >= whole;
            // Below degree 6, and in A6, Jordan's theorem may have no cycle to work with.
            if degree > 6 || !is_large {
                assert_eq!(contains_alternating(degree, &types), is_large, "{label}");
            }
            let is_whole = *group.order() == whole;
            assert_eq!(is_symmetric(degree, &types), is_whole, "{label}");
        }
    }
}

#[test]
fn each_hypothesis_of_jordans_theorem_is_needed() {
    let holds = |n, types: &[&[usize]]| {
        contains_alternating(n, &Vec::from_iter(types.iter().map(|t| t.to_vec())))
    };
    assert!(holds(8, &[&[5, 3]]));
    assert!(holds(9, &[&[8, 1], &[4, 3, 2]]));
    // S4 wr C2 has a 3-cycle and an 8-cycle, and is not primitive.
    assert!(!holds(8, &[&[3, 1, 1, 1, 1, 1], &[8]]));
    // S5 wr C2 has a 5-cycle, which is not longer than n / 2.
    assert!(!holds(10, &[&[5, 1, 1, 1, 1, 1]]));
    // PSL(2, 8) is primitive and has a cycle of prime length n - 2.
    assert!(!holds(9, &[&[7, 1, 1]]));
    // In M11 no power of these elements is a single cycle.
    assert!(!holds(11, &[&[6, 3, 2], &[5, 5, 1], &[8, 2, 1]]));
}
