//! The table against the engine, and its invariants against their definition.

use permgroup::{Budget, Label, Perm, PermGroup, Wanted, transitive_count, transitive_group};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::build::PRIMES;
use super::{CycleTypes, LARGEST_DEGREE, Node};
use crate::probe::Probe;
use crate::{Characteristic, Invariant, Ring};

fn nodes() -> impl Iterator<Item = Node> {
    (1..=LARGEST_DEGREE).flat_map(|degree| {
        let numbers = 1..=transitive_count(degree).unwrap();
        numbers.map(move |number| Node::new(Label { degree, number }).unwrap())
    })
}

/// The same group, with nothing that the table says of it.
fn bare(group: &PermGroup) -> PermGroup {
    PermGroup::new(group.degree(), group.generators().to_vec())
}

#[test]
fn the_nodes_are_the_transitive_groups() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    for node in nodes() {
        let group = bare(&node.group);
        assert_eq!(group, transitive_group(node.label).unwrap());
        assert_eq!(group.order(), node.group.order());
        assert_eq!(group.is_solvable(), node.group.is_solvable());
        if *group.order() <= 5000_u32.into() {
            let all = CycleTypes::new(group.elements().map(|g| g.cycle_type()));
            assert_eq!(node.cycle_types, all, "{}", node.label);
        } else {
            let some = (0..2000).map(|_| group.random_element(&mut rng).cycle_type());
            assert!(node.cycle_types.includes(&CycleTypes::new(some)));
        }
    }
}

#[test]
fn the_edges_are_the_engines_maximal_subgroups() {
    let budget = &Budget::unlimited();
    for (node, same_pair_orbits) in nodes().flat_map(|node| [(node.clone(), false), (node, true)]) {
        let group = bare(&node.group);
        let wanted = Wanted {
            same_orbits: true,
            same_pair_orbits,
            ..Wanted::default()
        };
        let mut stored = node.edges(same_pair_orbits);
        for subgroup in group.maximal_subgroups(&wanted, budget).unwrap() {
            let is_conjugate = |other: PermGroup| {
                let is_normal = *group.order() == subgroup.order() * 2_u32;
                let search = || group.subgroup_conjugator(&other, &subgroup, budget);
                other == subgroup || !is_normal && search().unwrap().is_some()
            };
            let position = stored.iter().position(|edge| is_conjugate(edge.subgroup()));
            let edge = stored.remove(position.expect("every class is stored"));
            assert!(node.cycle_types.includes(&edge.below.cycle_types));
        }
        assert!(stored.is_empty(), "{}", node.label);
    }
}

#[test]
fn the_subgroup_fixes_each_invariant_and_the_group_moves_it() {
    let mut count = 0;
    for node in nodes() {
        let degree = node.label.degree;
        for edge in node.edges(false) {
            let subgroup = edge.subgroup();
            for p in [0].into_iter().chain(PRIMES) {
                let characteristic = Characteristic::new(p, degree);
                let Some(invariant) = edge.invariant(characteristic) else {
                    assert!(p != 0 || degree > 11, "{}", node.label);
                    continue;
                };
                let probe = Probe::new(characteristic);
                let moves = |by: &PermGroup| probe.is_moved(&invariant.program, by.generators());
                assert!(moves(&node.group) && !moves(&subgroup), "{}", node.label);
                count += 1;
            }
        }
    }
    assert!(count > 100_000);
}

#[test]
fn a_renumbered_group_is_found_with_its_numbering() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let (mut found, mut all) = (0, 0);
    for node in nodes() {
        let t: Perm = PermGroup::symmetric(node.label.degree).random_element(&mut rng);
        let group = bare(&node.group.conjugate(&t));
        if let Some((other, t)) = Node::of(&group, &Budget::unlimited()).unwrap() {
            assert_eq!(other.label, node.label);
            assert_eq!(other.group.conjugate(&t), group);
            found += 1;
        }
        all += 1;
    }
    assert!(10 * found > 9 * all, "{found} of {all}");
}

struct Reals;

impl Ring for Reals {
    type Element = f64;

    fn zero(&self) -> f64 {
        0.0
    }

    fn add_assign(&self, a: &mut f64, b: &f64) {
        *a += b;
    }

    fn sub_assign(&self, a: &mut f64, b: &f64) {
        *a -= b;
    }

    fn mul_into(&self, out: &mut f64, a: &f64, b: &f64) {
        *out = a * b;
    }
}

#[test]
fn the_weight_and_the_degree_bound_the_values() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    for node in nodes().filter(|node| node.label.degree <= 12) {
        let n = node.label.degree;
        for edge in node.edges(false) {
            let Some(Invariant { program, .. }) = edge.invariant(Characteristic::new(0, n)) else {
                continue;
            };
            let bound = program.weight() + program.degree() as f64 + 1e-9;
            for negative in [0.0, 0.5] {
                let value = |_| if rng.random_bool(negative) { -2.0 } else { 2.0 };
                let values = Vec::from_iter((0..n).map(value));
                assert!(program.evaluate(&Reals, &values).abs().log2() <= bound);
            }
        }
    }
}
