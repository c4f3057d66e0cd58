//! Maximal subgroups.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use permgroup::{BigUint, Budget, Error, Perm, PermGroup, Wanted};
use proptest::prelude::*;

use crate::checks::{
    compare_with_gap, disguise, parse, reach_every_label, reach_every_primitive_group, rng,
};
use crate::groups::{any_group, config, projective_line};

fn classes(group: &PermGroup, wanted: &Wanted) -> Vec<PermGroup> {
    group
        .maximal_subgroups(wanted, &Budget::unlimited())
        .unwrap()
}

fn indices(group: &PermGroup, wanted: &Wanted) -> Vec<BigUint> {
    classes(group, wanted)
        .iter()
        .map(|subgroup| group.order() / subgroup.order())
        .collect()
}

fn agree_with_gap(fixture: &str) {
    assert!(!fixture.is_empty());
    for (line, seed) in fixture.lines().zip(0..) {
        assert_eq!(compare_with_gap(line, seed).err(), None);
    }
}

#[test]
fn every_transitive_group_to_degree_11() {
    agree_with_gap(include_str!("../fixtures/maximal-to-11.tsv"));
}

#[test]
fn every_type_at_larger_degrees() {
    agree_with_gap(include_str!("../fixtures/maximal-spread.tsv"));
}

#[test]
fn random_groups_of_degree_12_to_47_and_intransitive_ones() {
    agree_with_gap(include_str!("../fixtures/maximal-random.tsv"));
}

#[test]
fn the_descent_from_the_symmetric_group_reaches_every_group() {
    (1..=15).for_each(|degree| assert_eq!(reach_every_label(degree), Ok(())));
    (2..=40).for_each(|degree| assert_eq!(reach_every_primitive_group(degree), Some(Ok(()))));
}

/// GAP 4.12 omits the two classes of PGL(2,11), which are primitive, odd, and not subgroups of S11.
#[test]
fn primitive_maximal_subgroups_of_s55() {
    let primitive = classes(&PermGroup::symmetric(55), &Wanted::default())
        .into_iter()
        .filter(|h| h.is_primitive() && !h.is_even());
    assert_eq!(
        primitive.map(|h| h.order().to_string()).collect::<Vec<_>>(),
        ["39916800", "1320", "1320"]
    );
}

/// AGL(1,p) has a class for each prime divisor of p − 1, and the complements to its translations.
#[test]
fn a_prime_above_a_byte() {
    let affine = projective_line(263, 5).stabiliser(263);
    assert_eq!(
        indices(&affine, &Wanted::default()),
        [2u32, 131, 263].map(BigUint::from)
    );
    let cyclic = PermGroup::new(263, vec![Perm::from_images((1..263).chain([0])).unwrap()]);
    // Modulo 263 the regular module of C3 has irreducible summands of dimensions 1 and 2.
    let wreath = PermGroup::wreath_product(&cyclic, &parse("3T1"));
    assert_eq!(
        indices(&wreath, &Wanted::default()),
        [3u32, 263, 263 * 263].map(BigUint::from)
    );
}

#[test]
fn every_tabulated_group_is_recognised() {
    for simple in (0..groupdata::simple::count()).filter_map(groupdata::simple::get) {
        let socle = PermGroup::from(&simple.socle);
        for extension in &simple.extensions {
            let group = disguise(&PermGroup::from(&extension.group), 4);
            let wanted = Wanted {
                supplementing: vec![group.derived_subgroup().derived_subgroup()],
                ..Wanted::default()
            };
            assert_eq!(wanted.supplementing[0].order(), socle.order());
            let found = classes(&group, &wanted);
            assert_eq!(found.len(), extension.maximal.len(), "{}", simple.name);
            assert!(found.iter().all(|h| h.is_subgroup_of(&group)
                && PermGroup::new(h.degree(), h.generators().to_vec()) == *h));
        }
    }
}

/// The smallest primitive groups of twisted wreath type have degree 60⁶ and point stabiliser A6
/// in A5 wr A6. The two classes are fused by S5 on the diagonal.
#[test]
fn twisted_wreath_type() {
    let complements = |bottom: &str, top: &PermGroup| {
        let group = disguise(&PermGroup::wreath_product(&parse(bottom), top), 1);
        let found = classes(&group, &Wanted::default())
            .into_iter()
            .filter(|subgroup| subgroup.order() == top.order());
        found
            .map(|subgroup| PermGroup::new(group.degree(), subgroup.generators().to_vec()))
            .collect::<Vec<_>>()
    };
    let found = complements("5T4", &parse("6T15"));
    assert_eq!(found.len(), 2);
    assert!(
        found
            .iter()
            .all(|complement| complement.is_transitive() && *complement.order() == 360u32.into())
    );
    assert_eq!(complements("5T5", &parse("6T16")), []);
    assert_eq!(complements("6T15", &parse("7T6")).len(), 4);
    // Here the map from a point stabiliser onto A5 extends, so the complements lie in diagonals.
    assert_eq!(
        complements(
            "5T4",
            &PermGroup::wreath_product(&parse("5T4"), &parse("2T1"))
        ),
        []
    );
}

#[test]
fn a_simple_group_beyond_the_table_matters_only_if_it_must() {
    let large = projective_line(131, 2).derived_subgroup();
    let product = PermGroup::direct_product(&[large.clone(), parse("5T5")]);
    let unsupported = |name: &str| {
        Err(Error::Unsupported(format!(
            "the maximal subgroups of {name} are not tabulated"
        )))
    };
    let all = |group: &PermGroup| group.maximal_subgroups(&Wanted::default(), &Budget::unlimited());
    assert_eq!(all(&product), unsupported("PSL(2,131)"));
    assert_eq!(all(&PermGroup::alternating(129)), unsupported("A129"));
    let kernel = PermGroup::direct_product(&[PermGroup::trivial(132), parse("5T5")]);
    let wanted = Wanted {
        supplementing: vec![kernel],
        ..Wanted::default()
    };
    assert_eq!(
        indices(&product, &wanted),
        [2u32, 5, 6, 10].map(BigUint::from)
    );
}

/// The orders follow from Dickson's list of the subgroups of PSL(2,q).
#[test]
fn the_largest_tabulated_projective_line() {
    let orders = |group: PermGroup| {
        classes(&disguise(&group, 2), &Wanted::default())
            .iter()
            .map(|h| h.order().to_string())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        orders(projective_line(127, 3)),
        ["1024128", "16002", "256", "252"]
    );
    assert_eq!(
        orders(projective_line(127, 3).derived_subgroup()),
        ["8001", "128", "126", "24", "24"]
    );
}

#[test]
fn cancellation() {
    let cancelled = Budget::new(None, Some(Arc::new(true.into())));
    assert_eq!(
        parse("8T47").maximal_subgroups(&Wanted::default(), &cancelled),
        Err(Error::Interrupted)
    );
}

#[test]
fn a_cancellation_that_was_seen_cannot_be_taken_back() {
    let flag = Arc::new(AtomicBool::new(true));
    let budget = Budget::new(None, Some(flag.clone()));
    assert_eq!(budget.clone().check(), Err(Error::Interrupted));
    flag.store(false, Ordering::Relaxed);
    assert_eq!(budget.check(), Err(Error::Interrupted));
    assert_eq!(Budget::new(None, Some(flag)).check(), Ok(()));
}

fn pair_orbits(group: &PermGroup) -> usize {
    let n = group.degree();
    let on_pairs = |g: &Perm| {
        Perm::from_images((0..n * n).map(|x| g.apply(x / n) * n + g.apply(x % n))).unwrap()
    };
    let swap = Perm::from_images((0..n * n).map(|x| x % n * n + x / n)).unwrap();
    let orbits = PermGroup::new(
        n * n,
        group
            .generators()
            .iter()
            .map(on_pairs)
            .chain([swap])
            .collect(),
    )
    .orbits()
    .len();
    orbits - group.orbits().len()
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn pruning_is_filtering(group in any_group(18), same_orbits: bool, same_pair_orbits: bool, kernels in 0..3usize, seed: u64) {
        let rng = &mut rng(seed);
        let supplementing: Vec<PermGroup> = [2, 3][..kernels].iter().map(|&e| group.normal_closure(&[group.random_element(rng).pow(e)])).collect();
        let is_wanted = |h: &PermGroup| {
            (!same_orbits || h.orbits() == group.orbits())
                && (!same_pair_orbits || pair_orbits(h) == pair_orbits(&group))
                && supplementing.iter().all(|n| !n.is_subgroup_of(h))
        };
        let expected: Vec<BigUint> = classes(&group, &Wanted::default()).iter().filter(|h| is_wanted(h)).map(|h| group.order() / h.order()).collect();
        let wanted = Wanted { same_orbits, same_pair_orbits, supplementing: supplementing.clone() };
        prop_assert!(classes(&group, &wanted).iter().all(is_wanted));
        prop_assert_eq!(indices(&group, &wanted), expected);
    }

    #[test]
    fn classes_are_maximal_and_distinct(group in any_group(14), seed: u64) {
        let found = classes(&group, &Wanted::default());
        for (i, h) in found.iter().enumerate() {
            let outside = group.random_element(&mut rng(seed));
            let generators = [h.generators(), std::slice::from_ref(&outside)].concat();
            prop_assert!(h.contains(&outside) || PermGroup::new(group.degree(), generators) == group);
            let conjugators: BTreeSet<_> = found[..i].iter().filter_map(|k| group.subgroup_conjugator(h, k, &Budget::unlimited()).unwrap()).collect();
            prop_assert!(conjugators.is_empty());
        }
    }
}
