//! Backtrack searches, against brute force and known orders.

use permgroup::{BigUint, Budget, Perm, PermGroup, graph_automorphisms, linear_automorphisms};
use proptest::prelude::*;

use crate::checks::{disguise, parse, rng};
use crate::groups::{assert_subgroup, config, random_subgroup, small_group, transitive};

/// The automorphism group of the orbits on ordered pairs.
fn two_closure(group: &PermGroup) -> PermGroup {
    let n = group.degree();
    let on_pairs = |g: &Perm| {
        Perm::from_images((0..n * n).map(|x| g.apply(x / n) * n + g.apply(x % n))).unwrap()
    };
    let mut colour = vec![0; n * n];
    for (orbit, i) in PermGroup::new(n * n, group.generators().iter().map(on_pairs).collect())
        .orbits()
        .iter()
        .zip(0..)
    {
        orbit.iter().for_each(|&pair| colour[pair] = i);
    }
    graph_automorphisms(n, &colour, &Budget::unlimited()).unwrap()
}

fn code_group(p: u64, vectors: &[Vec<u64>]) -> PermGroup {
    linear_automorphisms(p, vectors, &vec![0; vectors.len()], &Budget::unlimited()).unwrap()
}

fn digits(p: u64, len: u32, x: u64) -> Vec<u64> {
    (0..len).map(|i| x / p.pow(i) % p).collect()
}

fn non_zero_vectors(p: u64, dimension: u32) -> Vec<Vec<u64>> {
    (1..p.pow(dimension))
        .map(|x| digits(p, dimension, x))
        .collect()
}

/// The powers of x modulo the generator polynomial of the Golay code.
fn golay_columns() -> Vec<Vec<u64>> {
    let powers = std::iter::successors(Some(1u64), |&x| {
        Some(if x >> 10 == 1 { x << 1 ^ 0xc75 } else { x << 1 })
    });
    powers.take(23).map(|x| digits(2, 11, x)).collect()
}

#[test]
fn groups_that_are_the_automorphisms_of_their_orbitals() {
    let wreath = PermGroup::wreath_product;
    let symmetric = PermGroup::symmetric;
    let tower = (0..6).fold(parse("2T1"), |group, _| wreath(&group, &parse("2T1")));
    let cyclic = PermGroup::new(200, vec![Perm::from_images((1..200).chain([0])).unwrap()]);
    let product = PermGroup::direct_product(&[
        parse("13T5"),
        symmetric(9),
        wreath(&parse("5T2"), &parse("7T3")),
    ]);
    for group in [
        tower,
        cyclic,
        product,
        wreath(&symmetric(6), &symmetric(9)),
        parse("10T13"),
        symmetric(1),
        symmetric(0),
    ] {
        let group = disguise(&group, 3);
        assert_eq!(two_closure(&group), group);
    }
}

/// The Shrikhande graph and the 4 × 4 rook's graph look alike to colour refinement.
#[test]
fn strongly_regular_graphs_side_by_side() {
    let adjacent = |x: usize, y: usize| {
        let a = (x / 4 + 4 - y / 4 % 4) % 4;
        let b = (x + 4 - y % 4) % 4;
        let rook = (a == 0) != (b == 0);
        let shrikhande = [(0, 1), (0, 3), (1, 0), (3, 0), (1, 1), (3, 3)].contains(&(a, b));
        x / 16 == y / 16 && if x % 32 < 16 { rook } else { shrikhande }
    };
    let colour: Vec<u32> = (0..64 * 64)
        .map(|i| adjacent(i / 64, i % 64).into())
        .collect();
    let group = graph_automorphisms(64, &colour, &Budget::unlimited()).unwrap();
    assert_eq!(*group.order(), BigUint::from(2 * 1152u32 * 192).pow(2));
}

#[test]
fn automorphisms_of_known_codes() {
    let order = |p: u64, vectors: &[Vec<u64>]| code_group(p, vectors).order().to_string();
    assert_eq!(order(2, &non_zero_vectors(2, 6)), "20158709760");
    assert_eq!(order(11, &non_zero_vectors(11, 2)), "13200");
    assert_eq!(order(2, &golay_columns()), "10200960");
    let extended: Vec<Vec<u64>> = golay_columns()
        .into_iter()
        .chain([vec![0; 11]])
        .map(|v| [v, vec![1]].concat())
        .collect();
    assert_eq!(order(2, &extended), "244823040");
    let left = extended.iter().map(|v| [v, &[0; 5][..]].concat());
    let sum: Vec<Vec<u64>> = left
        .chain(
            non_zero_vectors(2, 5)
                .iter()
                .map(|v| [&[0; 12][..], v].concat()),
        )
        .collect();
    assert_eq!(order(2, &sum), (244_823_040u64 * 9_999_360).to_string());
    let p = (1 << 63) - 25;
    let hexagon = [
        [1, 0],
        [1, 1],
        [0, 1],
        [p - 1, 0],
        [p - 1, p - 1],
        [0, p - 1],
    ];
    assert_eq!(order(p, &hexagon.map(Vec::from)), "12");
    assert_eq!(order(3, &[vec![1, 0], vec![0, 1]]), "2");
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn graphs(n in 1..7usize, palette in 1..4u32, entries in prop::collection::vec(0..9u32, 36)) {
        let colour: Vec<u32> = entries[..n * n].iter().map(|&c| if c < palette { c } else { 0 }).collect();
        let preserves = |g: &Perm| (0..n * n).all(|x| colour[g.apply(x / n) * n + g.apply(x % n)] == colour[x]);
        assert_subgroup(&graph_automorphisms(n, &colour, &Budget::unlimited()).unwrap(), &PermGroup::symmetric(n), preserves);
    }

    #[test]
    fn a_group_preserves_its_orbitals(group in transitive(8..=30)) {
        let closure = two_closure(&group);
        prop_assert!(group.is_subgroup_of(&closure));
        prop_assert_eq!(closure.stabiliser(0).orbits().to_vec(), group.stabiliser(0).orbits().to_vec());
    }

    #[test]
    fn codes(p in 2..4u64, columns in prop::collection::btree_set(1..16u64, 1..7), marked in 0..3usize) {
        let vectors: Vec<Vec<u64>> = columns.iter().map(|&x| digits(p, 4, x)).collect();
        let n = vectors.len();
        let colours: Vec<u32> = (0..n).map(|i| (i < marked).into()).collect();
        let vanishes = |c: &Vec<u64>, g: &Perm| (0..4).all(|k| (0..n).map(|i| c[i] * vectors[g.apply(i)][k]).sum::<u64>() % p == 0);
        let mut relations = non_zero_vectors(p, n as u32);
        relations.retain(|c| vanishes(c, &Perm::identity(n)));
        let preserves = |g: &Perm| (0..n).all(|i| colours[g.apply(i)] == colours[i]) && relations.iter().all(|c| vanishes(c, g));
        assert_subgroup(&linear_automorphisms(p, &vectors, &colours, &Budget::unlimited()).unwrap(), &PermGroup::symmetric(n), preserves);
    }

    #[test]
    fn subgroups(group in small_group(), bits: u16, seed: u64) {
        let budget = Budget::unlimited();
        let set: Vec<usize> = (0..group.degree()).filter(|x| bits >> x & 1 == 1).collect();
        assert_subgroup(&group.set_stabiliser(&set, &budget).unwrap(), &group, |g| set.iter().all(|&x| set.contains(&g.apply(x))));
        let element = group.random_element(&mut rng(seed));
        assert_subgroup(&group.centraliser(&element, &budget).unwrap(), &group, |g| g * &element == &element * g);
        let other = group.conjugate(&Perm::from_cycles(group.degree(), &[set.into_iter().take(3).collect()]).unwrap());
        assert_subgroup(&group.intersection(&other, &budget).unwrap(), &group, |g| other.contains(g));
    }

    #[test]
    fn conjugacy(group in small_group(), seed: u64) {
        let budget = Budget::unlimited();
        let rng = &mut rng(seed);
        let a = group.random_element(rng);
        let b = group.random_element(rng);
        let found = group.conjugating_element(&a, &b, &budget).unwrap();
        prop_assert_eq!(found.is_some(), group.elements().any(|t| a.conjugate(&t) == b));
        prop_assert!(found.is_none_or(|t| group.contains(&t) && a.conjugate(&t) == b));

        let [a, b] = [seed, !seed].map(|seed| random_subgroup(&group, 1 + seed as usize / 7 % 2, seed));
        let found = group.subgroup_conjugator(&a, &b, &budget).unwrap();
        prop_assert_eq!(found.is_some(), group.elements().any(|t| a.conjugate(&t) == b));
        prop_assert!(found.is_none_or(|t| group.contains(&t) && a.conjugate(&t) == b));
    }
}
