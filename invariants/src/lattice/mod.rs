//! The lattice of the transitive groups of small degree, with an invariant on each edge.
//!
//! None of this depends on a polynomial, so the engine's results are stored: `build` makes the
//! table, and the tests compare it with the engine.

mod build;
mod cycle_types;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;

use groupdata::lattice as table;
use permgroup::{Budget, Error, Label, Perm, PermGroup, transitive_count};

use crate::code::decode;
use crate::{Characteristic, Invariant};
pub use build::build;
pub use cycle_types::CycleTypes;

/// The largest degree in the table.
pub const LARGEST_DEGREE: usize = 17;

/// After so many steps for each point, the search for a conjugation is given up.
const SEARCH_NODES: usize = 4;

/// The stored group with some label.
#[derive(Clone)]
pub struct Node {
    /// Its label.
    pub label: Label,
    /// The group.
    pub group: PermGroup,
    /// They include those of all its elements.
    pub cycle_types: CycleTypes,
}

/// A conjugacy class of transitive maximal subgroups of a node's group.
pub struct Edge {
    /// The node of the subgroup.
    pub below: Node,
    /// It conjugates that node's group to the subgroup.
    pub conjugator: Perm,
    /// Whether the subgroup has the group's orbits on unordered pairs.
    pub keeps_pairs: bool,
    bad_primes: u64,
    invariants: [&'static [u8]; 2],
}

impl Node {
    /// `None` beyond the table.
    pub fn new(label: Label) -> Option<Self> {
        let node = table::node(label.degree, label.number)?;
        Some(Self {
            label,
            group: PermGroup::from(&node.group).standard(label, node.is_solvable),
            cycle_types: CycleTypes::from_bytes(node.cycle_types),
        })
    }

    /// The node of the symmetric group.
    pub fn symmetric(degree: usize) -> Option<Self> {
        static KEPT: [OnceLock<Option<Node>>; LARGEST_DEGREE + 1] =
            [const { OnceLock::new() }; LARGEST_DEGREE + 1];
        let read = || {
            let number = transitive_count(degree)?;
            Self::new(Label { degree, number })
        };
        KEPT.get(degree)?.get_or_init(read).clone()
    }

    /// The node of a group, and an element that conjugates the node's group to it, if that is soon
    /// found.
    pub fn of(group: &PermGroup, budget: &Budget) -> Result<Option<(Self, Perm)>, Error> {
        let n = group.degree();
        let Some(whole) = Self::symmetric(n) else {
            return Ok(None);
        };
        if whole.group.order() == group.order() {
            return Ok(Some((whole, Perm::identity(n))));
        }
        let Some(node) = group.label(budget)?.and_then(Self::new) else {
            return Ok(None);
        };
        let conjugator = node.group.conjugator(group, SEARCH_NODES * n, budget)?;
        Ok(conjugator.map(|t| (node, t)))
    }

    /// The classes below, in the order in which to test them; or only those that keep the orbits
    /// on pairs.
    pub fn edges(&self, same_pair_orbits: bool) -> Vec<Edge> {
        let degree = self.label.degree;
        let edge = |edge: table::Edge<'static>| {
            let number = edge.number;
            Edge {
                below: Self::new(Label { degree, number }).expect("an edge leads to a node"),
                conjugator: Perm::from_images(edge.conjugator.into_iter().map(usize::from))
                    .expect("a Lehmer code is a permutation"),
                keeps_pairs: edge.keeps_pairs,
                bad_primes: edge.bad_primes,
                invariants: edge.invariants,
            }
        };
        let edges = table::edges(degree, self.label.number).expect("a node has a list of edges");
        let wanted = |edge: &table::Edge| edge.keeps_pairs || !same_pair_orbits;
        edges.into_iter().filter(wanted).map(edge).collect()
    }
}

impl Edge {
    /// The subgroup.
    pub fn subgroup(&self) -> PermGroup {
        self.below.group.conjugate(&self.conjugator)
    }

    /// A relative invariant, unless it is too long to be stored or fails in this characteristic.
    pub fn invariant(&self, characteristic: Characteristic) -> Option<Invariant> {
        let [general, even] = self.invariants;
        let code = match self.bad_primes >> characteristic.prime() & 1 {
            0 => general,
            _ if characteristic.is_two() => even,
            _ => return None,
        };
        decode(code, self.below.label.degree)
    }
}
