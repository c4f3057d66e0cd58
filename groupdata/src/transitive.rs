//! The transitive groups of each degree up to 47, except 32, 36 and 40.

use crate::pack::{Group, List, Reader, Writer};

static TABLE: &[u8] = include_bytes!("../data/transitive.bin");

/// What is stored about a transitive group.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Hashes of invariants, the cheapest first, as many as it takes to tell the group from the
    /// others.
    pub fingerprints: Vec<u32>,
    /// The usual name, or the empty string.
    pub name: String,
    /// The group.
    pub group: Group,
}

/// The groups of one degree, numbered from 1.
#[derive(Clone, Copy)]
pub struct Degree {
    /// Each group's first fingerprint and number, big-endian and sorted.
    index: &'static [[u8; 6]],
    entries: List<'static>,
}

impl Degree {
    /// The table for a degree, if there is one.
    pub fn new(degree: usize) -> Option<Self> {
        let parts = List(List(TABLE).get(degree)?);
        let table = Self {
            index: parts.get(0)?.as_chunks().0,
            entries: List(parts.get(1)?),
        };
        (table.count() > 0).then_some(table)
    }

    /// The number of groups.
    pub fn count(self) -> usize {
        self.index.len()
    }

    /// The numbers of the groups with this first fingerprint.
    pub fn numbers(self, fingerprint: u32) -> impl Iterator<Item = usize> {
        let key = fingerprint.to_be_bytes();
        let start = self.index.partition_point(|row| row[..4] < key[..]);
        let rows = self.index[start..]
            .iter()
            .take_while(move |row| row[..4] == key);
        rows.map(|row| u16::from_be_bytes([row[4], row[5]]).into())
    }

    /// One of a group's fingerprints, without decoding the rest of its entry.
    pub fn fingerprint(self, number: usize, tier: usize) -> Option<u32> {
        let words = self.reader(number)?.bytes().as_chunks().0;
        words.get(tier).map(|&word| u32::from_le_bytes(word))
    }

    /// The entry of a group.
    pub fn entry(self, number: usize) -> Option<Entry> {
        let mut reader = self.reader(number)?;
        let words = reader.bytes().as_chunks().0.iter();
        Some(Entry {
            fingerprints: words.map(|&word| u32::from_le_bytes(word)).collect(),
            name: reader.text(),
            group: reader.group(),
        })
    }

    fn reader(self, number: usize) -> Option<Reader<'static>> {
        self.entries.get(number.checked_sub(1)?).map(Reader)
    }
}

/// The contents of `data/transitive.bin`, from the entries of degree 0, 1, 2 and so on.
pub fn encode(degrees: &[Vec<Entry>]) -> Vec<u8> {
    List::encode(degrees.iter().map(|entries| {
        let row = |(entry, number): (&Entry, u16)| {
            [
                &entry.fingerprints[0].to_be_bytes()[..],
                &number.to_be_bytes(),
            ]
            .concat()
        };
        let mut index: Vec<Vec<u8>> = entries.iter().zip(1..).map(row).collect();
        index.sort();
        let records = entries.iter().map(|entry| {
            let mut writer = Writer::default();
            let words = entry.fingerprints.iter().map(|word| word.to_le_bytes());
            writer.bytes(&words.flatten().collect::<Vec<_>>());
            writer.bytes(entry.name.as_bytes());
            writer.group(&entry.group);
            writer.0
        });
        List::encode([index.concat(), List::encode(records)])
    }))
}
