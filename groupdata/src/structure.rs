//! The structure name of each transitive group, and its number in the Small Groups library of
//! Besche, Eick and O'Brien.

use std::collections::BTreeSet;

use crate::pack::{List, Reader, Writer};

static TABLE: &[u8] = include_bytes!("../data/structure.bin");

/// Names and groups are stored in runs of this length, each with one offset.
const RUN: usize = 32;

/// What is stored about a transitive group as an abstract group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// A name such as `C2^4:A5`.
    pub name: String,
    /// Its number among the groups of its order, if GAP identifies those.
    pub small_group: Option<usize>,
}

/// The entry of the group with this label.
pub fn get(degree: usize, number: usize) -> Option<Entry> {
    decode(TABLE, degree, number)
}

fn decode(table: &[u8], degree: usize, number: usize) -> Option<Entry> {
    let position = number.checked_sub(1)?;
    let runs = List(List(List(table).get(1)?).get(degree)?);
    let pair = |reader: &mut Reader| [(); 2].map(|()| reader.number() as usize);
    let pairs = Reader(runs.get(position / RUN)?).list(pair);
    let &[name, small_group] = pairs.get(position % RUN)?;
    let mut reader = Reader(List(List(table).get(0)?).get(name / RUN)?);
    let mut text = String::new();
    for _ in 0..=name % RUN {
        text.truncate(reader.number() as usize);
        text += &reader.text();
    }
    Some(Entry {
        name: text,
        small_group: (small_group > 0).then_some(small_group),
    })
}

/// Sorted names, each as the length that it shares with the one before, and the rest.
fn encode_names(names: &[&str]) -> Vec<u8> {
    let mut writer = Writer::default();
    for (name, before) in names.iter().zip([""].iter().chain(names)) {
        let pairs = name.bytes().zip(before.bytes());
        let shared = pairs.take_while(|(a, b)| a == b).count();
        writer.number(shared as u64);
        writer.bytes(&name.as_bytes()[shared..]);
    }
    writer.0
}

/// The contents of `data/structure.bin`, from the entries of degree 0, 1, 2 and so on.
pub fn encode(degrees: &[Vec<Entry>]) -> Vec<u8> {
    let names = BTreeSet::from_iter(degrees.iter().flatten().map(|entry| &entry.name[..]));
    let names = Vec::from_iter(names);
    let run = |entries: &[Entry]| {
        let mut writer = Writer::default();
        writer.list(entries, |writer, entry| {
            writer.number(names.partition_point(|name| **name < *entry.name) as u64);
            writer.number(entry.small_group.unwrap_or(0) as u64);
        });
        writer.0
    };
    let degree = |entries: &Vec<Entry>| List::encode(entries.chunks(RUN).map(run));
    List::encode([
        List::encode(names.chunks(RUN).map(encode_names)),
        List::encode(degrees.iter().map(degree)),
    ])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn entries_are_read_back() {
        let entry = |k: usize| Entry {
            name: format!("C{}:C2", k * k % 71),
            small_group: (!k.is_multiple_of(3)).then_some(1000 * k),
        };
        let table = encode(&[Vec::new(), (1..=100).map(entry).collect()]);
        for k in 1..=100 {
            assert_eq!(decode(&table, 1, k), Some(entry(k)));
        }
        for (degree, number) in [(0, 1), (1, 0), (1, 101), (2, 1)] {
            assert_eq!(decode(&table, degree, number), None);
        }
    }
}
