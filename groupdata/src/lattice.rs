//! For the transitive groups of small degree: their cycle types, and their transitive maximal
//! subgroups, each with a relative invariant.

use crate::pack::{Group, List, Reader, Writer};

static TABLE: &[u8] = include_bytes!("../data/lattice.bin");

/// A transitive group.
#[derive(Clone, Debug)]
pub struct Node<'a> {
    /// The group, on few generators.
    pub group: Group,
    /// Whether it is solvable.
    pub is_solvable: bool,
    /// A bit for each partition of the degree. It is clear only if no element has that cycle type.
    pub cycle_types: &'a [u8],
}

/// A conjugacy class of transitive maximal subgroups.
#[derive(Clone, Debug)]
pub struct Edge<'a> {
    /// The number of the subgroup's own node.
    pub number: usize,
    /// The images under an element that conjugates that node's group to the subgroup.
    pub conjugator: Vec<u8>,
    /// Whether the subgroup has the group's orbits on unordered pairs.
    pub keeps_pairs: bool,
    /// Bit p is set if the first invariant is of no use modulo the prime p.
    pub bad_primes: u64,
    /// An invariant over the integers, and one for characteristic 2. Either may be empty.
    pub invariants: [&'a [u8]; 2],
}

/// The record of a group in the list of nodes (0) or of edges (1).
fn reader(degree: usize, list: usize, number: usize) -> Option<Reader<'static>> {
    let records = List(List(List(TABLE).get(degree)?).get(list)?);
    records.get(number.checked_sub(1)?).map(Reader)
}

/// The group with this label, if its degree is in the table.
pub fn node(degree: usize, number: usize) -> Option<Node<'static>> {
    let mut reader = reader(degree, 0, number)?;
    Some(Node {
        group: reader.group(),
        is_solvable: reader.number() == 1,
        cycle_types: reader.bytes(),
    })
}

/// The classes below that group.
pub fn edges(degree: usize, number: usize) -> Option<Vec<Edge<'static>>> {
    Some(reader(degree, 1, number)?.list(|reader| Edge {
        number: reader.number() as usize,
        conjugator: reader.permutation(degree),
        keeps_pairs: reader.number() == 1,
        bad_primes: reader.number(),
        invariants: [reader.bytes(), reader.bytes()],
    }))
}

/// The record of a node.
pub fn encode_node(node: &Node) -> Vec<u8> {
    let mut writer = Writer::default();
    writer.group(&node.group);
    writer.number(node.is_solvable.into());
    writer.bytes(node.cycle_types);
    writer.0
}

/// The record of the edges below a node.
pub fn encode_edges(edges: &[Edge]) -> Vec<u8> {
    let mut writer = Writer::default();
    writer.list(edges, |writer, edge| {
        writer.number(edge.number as u64);
        writer.permutation(&edge.conjugator);
        writer.number(edge.keeps_pairs.into());
        writer.number(edge.bad_primes);
        edge.invariants.iter().for_each(|code| writer.bytes(code));
    });
    writer.0
}

/// The contents of `data/lattice.bin`, from both kinds of record for the degrees 0, 1, 2 and so on.
pub fn encode(degrees: Vec<[Vec<Vec<u8>>; 2]>) -> Vec<u8> {
    let of_degree = |lists: [_; 2]| List::encode(lists.map(List::encode));
    List::encode(degrees.into_iter().map(of_degree))
}
