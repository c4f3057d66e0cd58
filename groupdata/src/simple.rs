//! Maximal subgroups of almost simple groups.

use crate::pack::{Group, List, Reader, Writer};

static TABLE: &[u8] = include_bytes!("../data/simple.bin");

/// A simple group T with the groups between it and Aut(T), all on the same points.
#[derive(Clone, Debug)]
pub struct Simple {
    /// The usual name, such as `PSL(2,7)`.
    pub name: String,
    /// T itself, on two generators.
    pub socle: Group,
    /// Aut(T), which is the normaliser of T in the symmetric group.
    pub automorphisms: Group,
    /// One group from each conjugacy class of groups between T and Aut(T).
    pub extensions: Vec<Extension>,
}

/// An almost simple group.
#[derive(Clone, Debug)]
pub struct Extension {
    /// The group.
    pub group: Group,
    /// One from each class of maximal subgroups that do not contain the socle.
    pub maximal: Vec<Group>,
}

fn part(index: usize) -> List<'static> {
    List(List(TABLE).get(index).unwrap_or_default())
}

/// The number of tabulated simple groups. Of the alternating groups only A6 is among them.
pub fn count() -> usize {
    part(0).len()
}

/// The order of the simple group with this index, as little-endian bytes.
pub fn order(index: usize) -> Option<&'static [u8]> {
    Some(Reader(part(0).get(index)?).bytes())
}

/// The name of the tabulated simple group of this order, which is given as little-endian bytes.
#[doc(hidden)]
pub fn name(order: &[u8]) -> Option<String> {
    let mut records = (0..count()).filter_map(|index| part(0).get(index).map(Reader));
    records.find_map(|mut reader| (reader.bytes() == order).then(|| reader.text()))
}

/// The simple group with this index.
pub fn get(index: usize) -> Option<Simple> {
    let mut reader = Reader(part(0).get(index)?);
    reader.bytes();
    Some(Simple {
        name: reader.text(),
        socle: reader.group(),
        automorphisms: reader.group(),
        extensions: reader.list(|reader| Extension {
            group: reader.group(),
            maximal: reader.list(Reader::group),
        }),
    })
}

/// One from each class of primitive maximal subgroups of the symmetric or alternating group, other
/// than the alternating group itself. `None` unless the degree is from 5 to 128.
pub fn primitive_maximal(degree: usize, alternating: bool) -> Option<Vec<Group>> {
    let index = 2 * degree.checked_sub(5)? + usize::from(alternating);
    Some(Reader(part(1).get(index)?).list(Reader::group))
}

/// The contents of `data/simple.bin`; `primitive` has the lists for S5, A5, S6, A6 and so on.
pub fn encode(simple: &[Simple], primitive: &[Vec<Group>]) -> Vec<u8> {
    let simple = simple.iter().map(|simple| {
        let mut writer = Writer::default();
        writer.bytes(&simple.socle.order);
        writer.bytes(simple.name.as_bytes());
        writer.group(&simple.socle);
        writer.group(&simple.automorphisms);
        writer.list(&simple.extensions, |writer, extension| {
            writer.group(&extension.group);
            writer.list(&extension.maximal, Writer::group);
        });
        writer.0
    });
    let primitive = primitive.iter().map(|groups| {
        let mut writer = Writer::default();
        writer.list(groups, Writer::group);
        writer.0
    });
    List::encode([List::encode(simple), List::encode(primitive)])
}
