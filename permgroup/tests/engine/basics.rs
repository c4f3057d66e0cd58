//! Permutations, chains, blocks, actions and normal subgroups.

use std::collections::BTreeSet;

use permgroup::{BigUint, Perm, PermGroup};
use proptest::prelude::*;

use crate::checks::{parse, rng};
use crate::groups::{assert_subgroup, closure, config, random_subgroup, small_group, transitive};

#[test]
fn permutations_act_on_the_right() {
    let a = Perm::from_cycles(4, &[vec![0, 1]]).unwrap();
    let b = Perm::from_cycles(4, &[vec![1, 2, 3]]).unwrap();
    assert_eq!((&a * &b).to_string(), "(1,3,4,2)");
    assert_eq!(a.conjugate(&b).to_string(), "(1,3)");
    assert_eq!(b.pow(i64::MIN), b);
    assert_eq!(b.cycle_type(), [3, 1]);
    assert_eq!(Perm::identity(0).to_string(), "()");
}

#[test]
fn non_permutations_are_refused() {
    assert_eq!(Perm::from_images([0, 0]), None);
    assert_eq!(Perm::from_images([1, 2]), None);
    assert_eq!(Perm::from_images([65536]), None);
    assert_eq!(Perm::from_images(0..65536), None);
    assert_eq!(Perm::from_cycles(3, &[vec![0, 1], vec![1, 2]]), None);
    assert_eq!(Perm::from_cycles(3, &[vec![0, 3]]), None);
}

#[test]
fn giants_of_large_degree() {
    let n = 2000;
    let alternating = PermGroup::new(n, PermGroup::alternating(n).generators().to_vec());
    assert_eq!(*alternating.order(), (3..=n).product::<BigUint>());
    assert_eq!(PermGroup::symmetric(n).derived_subgroup(), alternating);
    assert!(alternating.is_primitive() && !alternating.is_solvable());
    assert!(!alternating.contains(&Perm::from_cycles(n, &[vec![3, 7]]).unwrap()));
    assert_eq!(alternating.stabiliser(5).order() * n, *alternating.order());
    assert_eq!(
        PermGroup::symmetric(n)
            .right_transversal(&alternating)
            .count(),
        2
    );
}

#[test]
fn constructions_have_their_stated_orders() {
    let small = (0..7).flat_map(|n| [PermGroup::symmetric(n), PermGroup::alternating(n)]);
    let mixed = PermGroup::direct_product(&[parse("3T2"), PermGroup::trivial(1), parse("4T1")]);
    let tower = (0..5).fold(parse("2T1"), |group, _| {
        PermGroup::wreath_product(&group, &parse("2T1"))
    });
    for group in small.chain([
        PermGroup::wreath_product(&parse("5T3"), &mixed),
        mixed,
        tower,
    ]) {
        assert_eq!(
            PermGroup::new(group.degree(), group.generators().to_vec()).order(),
            group.order()
        );
    }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn elements_and_stabilisers(group in small_group(), seed: u64) {
        let elements = closure(group.degree(), group.generators());
        prop_assert_eq!(group.elements().count(), elements.len());
        assert_subgroup(&group.with_few_generators(), &group, |g| elements.contains(g));
        let outside = PermGroup::symmetric(group.degree()).random_element(&mut rng(seed));
        prop_assert_eq!(group.contains(&outside), elements.contains(&outside));
        let point = outside.apply(0);
        assert_subgroup(&group.stabiliser(point), &group, |g| g.apply(point) == point);
    }

    #[test]
    fn results_ignore_what_was_cached(group in small_group()) {
        let [cold, warm] = [(); 2].map(|()| PermGroup::with_order(group.degree(), group.generators().to_vec(), group.order().clone()));
        _ = (warm.elements().count(), warm.is_solvable(), warm.block_systems());
        let last = group.degree() - 1;
        let [a, b] = [&cold, &warm].map(|g| (g.stabiliser(last).generators().to_vec(), g.random_element(&mut rng(0))));
        prop_assert_eq!(a, b);
    }

    #[test]
    fn block_systems_are_all_found(group in transitive(2..=12)) {
        let n = group.degree();
        let is_block = |set: &Vec<usize>| {
            let mut images = BTreeSet::new();
            let mut pending = vec![BTreeSet::from_iter(set.clone())];
            while let Some(image) = pending.pop().filter(|_| images.len() * set.len() <= n) {
                if images.insert(image.clone()) {
                    pending.extend(group.generators().iter().map(|g| image.iter().map(|&x| g.apply(x)).collect()));
                }
            }
            images.len() * set.len() == n
        };
        let sets = (3..(1 << n) - 1).step_by(2).map(|bits: u32| (0..n).filter(|x| bits >> x & 1 == 1).collect::<Vec<_>>());
        let blocks: BTreeSet<Vec<usize>> = sets.filter(|set| n % set.len() == 0).filter(is_block).collect();
        let first_blocks = |systems: Vec<Vec<Vec<usize>>>| systems.iter().map(|system| system[0].clone()).collect::<BTreeSet<_>>();
        prop_assert_eq!(&first_blocks(group.block_systems()), &blocks);
        let is_minimal = |block: &&Vec<usize>| blocks.iter().filter(|other| other.iter().all(|x| block.contains(x))).count() == 1;
        prop_assert_eq!(first_blocks(group.minimal_block_systems()), blocks.iter().filter(is_minimal).cloned().collect());
    }

    #[test]
    fn actions(group in small_group(), seed: u64) {
        let singletons = group.orbits()[0].iter().map(|&x| vec![x]).collect();
        let sets = group.block_systems().pop().unwrap_or(singletons);
        let action = group.action_on(&sets);
        let below = random_subgroup(action.image(), 1, seed);
        assert_subgroup(action.kernel(), &group, |g| action.map(g).is_identity());
        assert_subgroup(&action.preimage(&below), &group, |g| below.contains(&action.map(g)));
        let last = sets.len() - 1;
        assert_subgroup(&group.block_stabiliser(&sets[last]), &group, |g| action.map(g).apply(last) == last);
    }

    #[test]
    fn derived_series(mut group in small_group()) {
        let solvable = group.is_solvable();
        for _ in 0..6 {
            let commutators = group.elements().flat_map(|g| group.generators().iter().map(move |s| g.commutator(s)));
            let expected = PermGroup::new(group.degree(), commutators.collect());
            let derived = group.derived_subgroup();
            assert_subgroup(&derived, &group, |g| expected.contains(g));
            prop_assert!(derived.is_normal_in(&group));
            prop_assert_eq!(group.is_abelian(), derived.is_trivial());
            group = derived;
        }
        prop_assert_eq!(solvable, group.is_trivial());
    }
}
