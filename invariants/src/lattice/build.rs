//! Making the table, with the engine that serves the larger degrees at run time.

use groupdata::lattice as table;
use permgroup::{
    Budget, Error, Label, Perm, PermGroup, Wanted, transitive_count, transitive_group,
};

use super::cycle_types::partitions;
use super::{CycleTypes, LARGEST_DEGREE};
use crate::code::encode;
use crate::probe::Probe;
use crate::{Characteristic, Factory, Invariant};

/// Up to this order the cycle types are exact, from a list of the elements.
const LISTED_ORDER: u32 = 12_000_000;
/// A longer invariant is made when it is needed, which costs little beside its use.
const LONGEST_CODE: usize = 2000;
/// The characteristics up to the largest degree.
pub(super) const PRIMES: [u64; 7] = [2, 3, 5, 7, 11, 13, 17];

/// The contents of `groupdata/data/lattice.bin`.
pub fn build() -> Result<Vec<u8>, Error> {
    let of_degree = |degree| {
        let numbers = 1..=transitive_count(degree).unwrap_or(0);
        let groups = numbers.map(|number| standard(Label { degree, number }));
        let groups = Vec::from_iter(groups);
        let edges: Result<_, Error> = groups.iter().map(edges_record).collect();
        Ok([groups.iter().map(node_record).collect(), edges?])
    };
    let degrees: Result<_, Error> = (0..=LARGEST_DEGREE).map(of_degree).collect();
    Ok(table::encode(degrees?))
}

fn standard(label: Label) -> PermGroup {
    transitive_group(label).expect("small degrees are tabulated")
}

fn images(g: &Perm) -> Vec<u8> {
    g.images().map(|x| x as u8).collect()
}

fn node_record(group: &PermGroup) -> Vec<u8> {
    let n = group.degree();
    let cycle_types = if *group.order() <= LISTED_ORDER.into() {
        CycleTypes::new(group.elements().map(|g| g.cycle_type()))
    } else {
        let all = partitions(n, n).into_iter();
        CycleTypes::new(all.filter(|lengths| group.may_contain_cycle_type(lengths)))
    };
    table::encode_node(&table::Node {
        group: groupdata::Group {
            degree: n,
            order: group.order().to_bytes_le(),
            generators: group.generators().iter().map(images).collect(),
        },
        is_solvable: group.is_solvable(),
        cycle_types: cycle_types.bytes(),
    })
}

/// A class of maximal subgroups, with its invariants over the integers and in characteristic 2.
struct Class {
    subgroup: PermGroup,
    invariants: [Invariant; 2],
}

/// The order is by cosets times multiplications times degree (Sutherland, Algorithm 1, step 6b).
fn classes(group: &PermGroup, budget: &Budget) -> Result<Vec<Class>, Error> {
    let transitive = Wanted {
        same_orbits: true,
        ..Wanted::default()
    };
    let [mut general, mut even] =
        [0, 2].map(|p| Factory::new(group, Characteristic::new(p, group.degree()), budget));
    let mut classes = Vec::new();
    for subgroup in group.maximal_subgroups(&transitive, budget)? {
        classes.push(Class {
            invariants: [general.invariant(&subgroup)?, even.invariant(&subgroup)?],
            subgroup,
        });
    }
    classes.sort_by_cached_key(|class| {
        let program = &class.invariants[0].program;
        group.order() / class.subgroup.order() * (8.0 * program.cost()) as usize * program.degree()
    });
    Ok(classes)
}

/// The primes modulo which the group is not seen to move an invariant.
fn bad_primes(group: &PermGroup, invariant: &Invariant) -> u64 {
    let is_bad = |&p: &u64| {
        let probe = Probe::new(Characteristic::new(p, LARGEST_DEGREE));
        !probe.is_moved(&invariant.program, group.generators())
    };
    PRIMES.into_iter().filter(is_bad).map(|p| 1 << p).sum()
}

fn edges_record(group: &PermGroup) -> Result<Vec<u8>, Error> {
    let budget = &Budget::unlimited();
    let classes = classes(group, budget)?;
    let code = |invariant| encode(invariant).filter(|code| code.len() <= LONGEST_CODE);
    let codes = classes.iter().map(|class| class.invariants.each_ref());
    let codes = Vec::from_iter(codes.map(|both| both.map(|one| code(one).unwrap_or_default())));
    let mut edges = Vec::new();
    for (class, [general, even]) in classes.iter().zip(&codes) {
        let subgroup = &class.subgroup;
        let label = subgroup.label(budget)?.expect("it is transitive");
        let conjugator = standard(label).conjugator(subgroup, usize::MAX, budget)?;
        let bad_primes = bad_primes(group, &class.invariants[0]);
        edges.push(table::Edge {
            number: label.number,
            conjugator: images(&conjugator.expect("they have one label")),
            keeps_pairs: subgroup.pair_orbit_count() == group.pair_orbit_count(),
            bad_primes,
            invariants: [general, if bad_primes & 1 << 2 == 0 { &[] } else { even }],
        });
    }
    Ok(table::encode_edges(&edges))
}
