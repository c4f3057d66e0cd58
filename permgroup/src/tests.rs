//! The shortcuts of large degrees, against plain Schreier–Sims and the orbital graphs.

use std::collections::BTreeSet;

use rand::Rng;

use crate::chain::Chain;
use crate::group::LARGE_DEGREE;
use crate::orbits::{Orbitals, UnionFind};
use crate::random::seeded;
use crate::{BigUint, Perm, PermGroup, transitive_group};

/// The factors of wreath products, from the smallest blocks up.
const TOWERS: [&str; 9] = [
    "2T1 2T1 2T1 2T1 2T1 2T1",
    "3T2 3T2 3T2 3T2",
    "3T1 3T1 3T1 3T1",
    "4T5 2T1 3T2 3T1",
    "5T4 2T1 7T4",
    "2T1 5T5 7T1",
    "4T1 4T2 4T3",
    "8T25 8T5",
    "11T1 6T14",
];

fn towers() -> impl Iterator<Item = PermGroup> {
    TOWERS.into_iter().map(|labels| {
        let factor = |label: &str| transitive_group(label.parse().unwrap()).unwrap();
        let wreath = |bottom, top| PermGroup::wreath_product(&bottom, &top);
        let tower = labels.split(' ').map(factor).reduce(wreath).unwrap();
        assert!(tower.degree() >= LARGE_DEGREE);
        tower.conjugate(&PermGroup::symmetric(tower.degree()).random_element(&mut seeded()))
    })
}

fn sampled(group: &PermGroup, count: usize, rng: &mut impl Rng) -> PermGroup {
    let generators = (0..count).map(|_| group.random_element(rng));
    PermGroup::new(group.degree(), generators.collect())
}

/// The towers, random subgroups of them and of their derived subgroups, and affine groups.
fn groups() -> Vec<PermGroup> {
    let rng = &mut seeded();
    let mut groups = Vec::new();
    for tower in towers() {
        groups.extend([1, 2, 2, 3, 12].map(|count| sampled(&tower, count, rng)));
        groups.push(sampled(
            &tower.derived_subgroup().derived_subgroup(),
            2,
            rng,
        ));
        groups.push(tower);
    }
    for (n, a) in [(64, 1), (64, 5), (67, 2), (105, 2), (125, 2)] {
        let map = |a: usize, b: usize| Perm::from_fn(n, |x| (a * x + b) % n);
        groups.push(PermGroup::new(n, vec![map(a, 0), map(1, 1)]));
    }
    groups
}

/// A chain of which every Schreier generator has been sifted.
fn plain_chain(group: &PermGroup) -> Chain {
    let mut chain = Chain::trivial(group.degree(), &[]);
    for g in group.generators() {
        if !chain.contains(g) {
            chain.add_generator(g.clone());
        }
    }
    let mut random = crate::random::ProductReplacement::new(group.degree(), group.generators());
    while (0..10).any(|_| chain.absorb(random.sample(), 0)) {}
    chain.verify();
    chain
}

/// The order, once it is checked to be that of the group that the generators generate.
#[track_caller]
fn checked_order(group: &PermGroup) -> BigUint {
    assert_eq!(plain_chain(group).order(), *group.order());
    group.order().clone()
}

#[test]
fn orders_members_and_few_generators() {
    let rng = &mut seeded();
    for group in groups() {
        let n = group.degree();
        let chain = plain_chain(&group);
        assert_eq!(*group.order(), chain.order());
        let few = group.with_few_generators();
        assert_eq!(checked_order(&few), chain.order());
        assert!(few.generators().iter().all(|g| chain.contains(g)));
        let g = group.random_element(rng);
        assert!(chain.contains(&g));
        for near_miss in (1..n).map(|x| &g * &Perm::cycle(n, &[0, x])) {
            assert_eq!(group.contains(&near_miss), chain.contains(&near_miss));
        }
        assert!(group.contains(&chain.random_element(rng)));
    }
}

#[test]
fn solvability_is_that_of_the_derived_series() {
    for group in groups() {
        let mut term = group.clone();
        let mut derived = term.derived_subgroup();
        while derived.order() != term.order() {
            term = derived;
            derived = term.derived_subgroup();
        }
        assert_eq!(group.is_solvable(), term.is_trivial());
        checked_order(&group.derived_subgroup());
    }
}

/// The least blocks through 0 are the connected components of orbital graphs (D. G. Higman).
#[test]
fn minimal_blocks_are_components_of_orbital_graphs() {
    for group in groups().into_iter().filter(PermGroup::is_transitive) {
        let n = group.degree();
        let labels = Orbitals::new(n, group.generators()).labels;
        let component = |x: usize| {
            let mut classes = UnionFind::new(n);
            let edges = (0..n * n).filter(|&pair| labels[pair] == labels[x]);
            edges.for_each(|pair| _ = classes.join(pair / n, pair % n));
            classes.classes()
        };
        let systems: Vec<_> = (1..n).map(component).collect();
        let is_minimal = |system: &&Vec<Vec<usize>>| {
            system.len() > 1 && system[0][1..].iter().all(|&x| systems[x - 1] == **system)
        };
        let minimal: BTreeSet<_> = systems.iter().filter(is_minimal).cloned().collect();
        assert_eq!(group.is_primitive(), minimal.is_empty());
        assert_eq!(BTreeSet::from_iter(group.minimal_block_systems()), minimal);
        let all = group.block_systems();
        assert!(systems.iter().all(|s| s.len() == 1 || all.contains(s)));
    }
}

#[test]
fn actions_on_blocks_in_any_order() {
    let rng = &mut seeded();
    for group in groups().into_iter().skip(4).step_by(2) {
        for mut blocks in group.block_systems().into_iter().step_by(2).take(2) {
            blocks.rotate_left(1);
            let action = group.action_on(&blocks);
            let kernel_order = checked_order(action.kernel());
            assert_eq!(
                &kernel_order * checked_order(action.image()),
                *group.order()
            );
            let below = sampled(action.image(), 1, rng);
            let preimage = action.preimage(&below);
            assert_eq!(checked_order(&preimage), kernel_order * below.order());
            assert!(preimage.is_subgroup_of(&group));
            assert!(action.kernel().is_subgroup_of(&preimage));
            let g = group.random_element(rng);
            let image = action.map(&g);
            assert_eq!(preimage.contains(&g), below.contains(&image));
            assert_eq!(action.kernel().contains(&g), image.is_identity());
            assert!(
                action
                    .kernel()
                    .contains(&(g * &action.lift(&image).inverse()))
            );
        }
    }
}

#[test]
fn a_tower_of_degree_1024_is_recognised_and_its_even_part_is_not() {
    let pair = PermGroup::symmetric(2);
    let tower = (1..10).fold(pair.clone(), |top, _| {
        PermGroup::wreath_product(&pair, &top)
    });
    let disguised = sampled(&tower, 30, &mut seeded());
    assert_eq!(*disguised.order(), BigUint::from(1u32) << 1023);
    assert!(disguised.tower().is_some() && disguised.is_solvable());
    assert_eq!(disguised.with_few_generators().generators().len(), 10);

    let swap = Perm::cycle(1024, &[0, 1]);
    let made_even = |g: &Perm| if g.is_even() { g.clone() } else { g * &swap };
    let even = PermGroup::new(1024, disguised.generators().iter().map(made_even).collect());
    assert_eq!(*even.order(), BigUint::from(1u32) << 1022);
    assert!(even.tower().is_none() && !even.contains(&swap));
}

#[test]
#[should_panic(expected = "the blocks do not fit")]
fn overlapping_blocks_are_refused() {
    let pair = PermGroup::symmetric(2);
    PermGroup::wreath_product_on(&pair, &pair, &[vec![0, 1], vec![1, 2]]);
}
