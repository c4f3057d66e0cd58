//! Transversals, short cosets and cycle types.

use std::collections::BTreeSet;

use permgroup::{BigUint, Budget, Perm, PermGroup, Wanted};
use proptest::prelude::*;

use crate::checks::{parse, rng};
use crate::groups::{any_group, config, projective_line, random_subgroup, small_group};

fn short_cosets(
    group: &PermGroup,
    subgroup: &PermGroup,
    sigma: &Perm,
    limit: usize,
) -> Option<Vec<Perm>> {
    group
        .short_cosets(subgroup, sigma, limit, &Budget::unlimited())
        .unwrap()
}

/// The short cosets, checked to be short and distinct.
fn count_short(group: &PermGroup, subgroup: &PermGroup, sigma: &Perm) -> usize {
    let found = short_cosets(group, subgroup, sigma, usize::MAX).unwrap();
    for (i, t) in found.iter().enumerate() {
        let inverse = t.inverse();
        assert!(group.contains(t) && subgroup.contains(&sigma.conjugate(&inverse)));
        assert!(
            found[..i]
                .iter()
                .take(300)
                .all(|other| !subgroup.contains(&(other * &inverse)))
        );
    }
    found.len()
}

fn with_cycles(lengths: &[usize]) -> Perm {
    let mut points = 0..;
    let cycles: Vec<Vec<usize>> = lengths
        .iter()
        .map(|&len| points.by_ref().take(len).collect())
        .collect();
    Perm::from_cycles(lengths.iter().sum(), &cycles).unwrap()
}

/// The number of cosets that σ fixes is the sum of |C_G(h)| / |C_H(h)| over the classes of H that
/// fuse to its class.
#[test]
fn short_cosets_of_huge_index() {
    let symmetric = PermGroup::symmetric;
    let a24 = PermGroup::alternating(24);
    let m24 = parse("24T24680");
    assert_eq!(count_short(&a24, &m24, &with_cycles(&[23, 1])), 1);
    assert_eq!(
        count_short(&a24, &m24, &with_cycles(&[11, 11, 1, 1])),
        242 / 11
    );
    assert_eq!(count_short(&a24, &m24, &with_cycles(&[12, 12])), 144 / 12);
    assert_eq!(count_short(&a24, &m24, &with_cycles(&[13, 11])), 0);
    assert_eq!(
        count_short(&symmetric(30), &projective_line(29, 2), &with_cycles(&[30])),
        4
    );
    assert_eq!(
        count_short(
            &symmetric(30),
            &projective_line(29, 2),
            &with_cycles(&[14, 14, 1, 1])
        ),
        3 * 784 / 28
    );
    assert_eq!(
        count_short(&symmetric(47), &parse("47T4"), &with_cycles(&[46, 1])),
        22
    );
    let partitions = PermGroup::wreath_product(&symmetric(6), &symmetric(5));
    assert_eq!(
        count_short(&symmetric(30), &partitions, &with_cycles(&[15, 10, 5])),
        25
    );
    assert_eq!(
        short_cosets(&symmetric(30), &partitions, &Perm::identity(30), 1000),
        None
    );
}

#[test]
fn short_cosets_of_a_complement_and_a_diagonal() {
    let top = PermGroup::symmetric(15);
    let group = PermGroup::wreath_product(&parse("3T1"), &top);
    let complement = PermGroup::wreath_product(&PermGroup::trivial(3), &top);
    let on_blocks =
        |g: Perm| Perm::from_images((0..45).map(|x| g.apply(x / 3) * 3 + x % 3)).unwrap();
    assert_eq!(
        count_short(&group, &complement, &on_blocks(with_cycles(&[7, 5, 3]))),
        27
    );

    let twice = |g: &Perm| Perm::from_images(g.images().chain(g.images().map(|x| x + 15))).unwrap();
    let diagonal = PermGroup::new(30, top.generators().iter().map(twice).collect());
    let product = PermGroup::direct_product(&[top.clone(), top]);
    assert_eq!(
        count_short(&product, &diagonal, &with_cycles(&[7, 5, 3, 3, 5, 7])),
        105
    );
    assert_eq!(
        count_short(&product, &diagonal, &with_cycles(&[7, 5, 3, 3, 4, 8])),
        0
    );
}

#[test]
fn a_long_transversal_is_streamed() {
    let partitions = PermGroup::wreath_product(&PermGroup::symmetric(3), &PermGroup::symmetric(5));
    assert_eq!(
        PermGroup::symmetric(15)
            .right_transversal(&partitions)
            .count(),
        1_401_400
    );
}

/// A group and a subgroup some steps down its lattice, of moderate index.
fn pair() -> impl Strategy<Value = (PermGroup, PermGroup)> {
    (any_group(16), prop::collection::vec(any::<usize>(), 0..6)).prop_map(|(group, steps)| {
        let subgroup = steps.iter().fold(group.clone(), |above, step| {
            let mut below = above
                .maximal_subgroups(&Wanted::default(), &Budget::unlimited())
                .unwrap();
            below.retain(|h| *group.order() <= h.order() * 20_000u32);
            if below.is_empty() {
                above
            } else {
                below.swap_remove(step % below.len())
            }
        });
        (group, subgroup)
    })
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn short_cosets_are_those_that_filtering_finds((group, subgroup) in pair(), inside: bool, seed: u64) {
        let rng = &mut rng(seed);
        let sigma = if inside { &subgroup } else { &group }.random_element(rng).conjugate(&group.random_element(rng));
        let all: Vec<Perm> = group.right_transversal(&subgroup).collect();
        prop_assert_eq!(BigUint::from(all.len()), group.order() / subgroup.order());
        let expected = all.iter().filter(|t| subgroup.contains(&sigma.conjugate(&t.inverse()))).count();
        prop_assert_eq!(count_short(&group, &subgroup, &sigma), expected);
        prop_assert!(short_cosets(&group, &subgroup, &sigma, expected).is_some());
        prop_assert!(expected == 0 || short_cosets(&group, &subgroup, &sigma, expected - 1).is_none());
    }

    #[test]
    fn a_transversal_covers_the_group_once(group in small_group(), seed: u64) {
        let subgroup = random_subgroup(&group, 1, seed);
        let transversal: Vec<Perm> = group.right_transversal(&subgroup).collect();
        prop_assert!(transversal[0].is_identity());
        let mut products: Vec<Perm> = transversal.iter().flat_map(|t| subgroup.elements().map(move |h| h * t)).collect();
        let mut elements: Vec<Perm> = group.elements().collect();
        products.sort();
        elements.sort();
        prop_assert_eq!(products, elements);
    }

    #[test]
    fn no_cycle_type_is_wrongly_denied(group in any_group(30), seed: u64) {
        let rng = &mut rng(seed);
        for exponent in 1..30 {
            prop_assert!(group.may_contain_cycle_type(&group.random_element(rng).pow(exponent).cycle_type()));
        }
    }

    #[test]
    fn cycle_types_of_small_groups_are_exact(group in small_group(), seed: u64) {
        let types: BTreeSet<Vec<usize>> = group.elements().map(|g| g.cycle_type()).collect();
        let lengths = PermGroup::symmetric(group.degree()).random_element(&mut rng(seed)).cycle_type();
        prop_assert!(*group.order() > 500u32.into() || group.may_contain_cycle_type(&lengths) == types.contains(&lengths));
    }
}
