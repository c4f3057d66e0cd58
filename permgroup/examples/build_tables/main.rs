//! Encodes the output of the scripts in `groupdata/gap`; `groupdata/rebuild` runs it.
//!
//! Usage: `build_tables simple|transitive|structure INPUT OUTPUT`

mod primitive;
mod structure;

use std::error::Error;

use groupdata::simple::{Extension, Simple};
use groupdata::transitive::Entry;
use permgroup::{BigUint, Budget, Perm, PermGroup, separating_fingerprints};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The group with these generators, after checking that it has this order.
fn parse(order: &str, generators: &[&str]) -> Result<PermGroup> {
    let perm =
        |text: &&str| Perm::from_images(text.split(',').map(|x| x.parse().unwrap_or(usize::MAX)));
    let generators: Vec<Perm> = generators
        .iter()
        .map(perm)
        .collect::<Option<_>>()
        .ok_or("not a permutation")?;
    let group = PermGroup::new(generators[0].degree(), generators);
    if *group.order() != order.parse::<BigUint>()? {
        return Err(format!("{group:?} does not have order {order}").into());
    }
    Ok(group)
}

fn record(group: &PermGroup) -> groupdata::Group {
    let generators = group
        .generators()
        .iter()
        .map(|g| g.images().map(|x| x as u8).collect())
        .collect();
    groupdata::Group {
        degree: group.degree(),
        order: group.order().to_bytes_le(),
        generators,
    }
}

/// The shortest of a few random generating lists.
fn regenerate(group: &PermGroup) -> PermGroup {
    use rand::SeedableRng;
    let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(0);
    let mut attempts = (3..).map(|attempt| {
        PermGroup::new(
            group.degree(),
            (0..attempt / 3)
                .map(|_| group.random_element(&mut rng))
                .collect(),
        )
    });
    attempts
        .find(|subgroup| subgroup.order() == group.order())
        .expect("an endless search")
}

fn simple(text: &str) -> Result<Vec<u8>> {
    let mut simple: Vec<Simple> = Vec::new();
    let mut primitive: Vec<Vec<PermGroup>> = Vec::new();
    for line in text.lines() {
        let fields: Vec<&str> = line.split('\t').collect();
        let group = || parse(fields[1], &fields[2..]).map(|group| record(&regenerate(&group)));
        match (fields[0], simple.last_mut(), primitive.last_mut()) {
            ("simple", ..) => {
                let socle = record(&parse(fields[2], &fields[3..])?);
                simple.push(Simple {
                    name: fields[1].into(),
                    automorphisms: socle.clone(),
                    socle,
                    extensions: Vec::new(),
                });
            }
            ("automorphisms", Some(last), _) => last.automorphisms = group()?,
            ("extension", Some(last), _) => last.extensions.push(Extension {
                group: group()?,
                maximal: Vec::new(),
            }),
            ("degree", ..) => primitive.push(Vec::new()),
            ("primitive", _, Some(last)) => last.push(regenerate(&parse(fields[1], &fields[2..])?)),
            ("maximal", Some(last), _) => last
                .extensions
                .last_mut()
                .ok_or("no extension")?
                .maximal
                .push(group()?),
            _ => return Err(format!("unexpected line: {line}").into()),
        }
    }
    let maximal = primitive
        .iter()
        .flat_map(|groups| [false, true].map(|even| primitive::maximal(groups, even)));
    let records: Vec<Vec<groupdata::Group>> = maximal
        .map(|groups| groups.iter().map(record).collect())
        .collect();
    Ok(groupdata::simple::encode(&simple, &records))
}

fn transitive(text: &str) -> Result<Vec<u8>> {
    let mut rows: Vec<Vec<Vec<&str>>> = vec![Vec::new(); 48];
    for line in ["1\t1\t1\tC1\t0"].into_iter().chain(text.lines()) {
        let fields: Vec<&str> = line.split('\t').collect();
        rows[fields[0].parse::<usize>()?].push(fields);
    }
    let mut degrees = Vec::new();
    for rows in rows {
        let groups: Vec<PermGroup> = rows
            .iter()
            .map(|row| Ok(regenerate(&parse(row[2], &row[4..])?)))
            .collect::<Result<_>>()?;
        let fingerprints = separating_fingerprints(&groups, &Budget::unlimited())?;
        let mut sorted: Vec<&Vec<u32>> = fingerprints.iter().collect();
        sorted.sort();
        let ties: Vec<usize> = sorted
            .chunk_by(|a, b| a == b)
            .map(<[_]>::len)
            .filter(|&len| len > 1)
            .collect();
        let tied = ties.iter().sum::<usize>();
        let largest = ties.iter().max().unwrap_or(&1);
        let by_tiers: Vec<usize> = (1..=7)
            .map(|len| sorted.iter().filter(|known| known.len() == len).count())
            .collect();
        eprintln!(
            "degree {}: {by_tiers:?} by tiers used; {tied} tied, at most {largest} together",
            degrees.len()
        );
        let entries = rows.iter().zip(&groups).zip(fingerprints);
        degrees.push(
            entries
                .map(|((row, group), fingerprints)| Entry {
                    fingerprints,
                    name: row[3].into(),
                    group: record(group),
                })
                .collect(),
        );
    }
    Ok(groupdata::transitive::encode(&degrees))
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [table, input, output] = &arguments[..] else {
        return Err("usage: build_tables simple|transitive|structure INPUT OUTPUT".into());
    };
    let text = std::fs::read_to_string(input)?;
    let bytes = match &table[..] {
        "simple" => simple(&text)?,
        "structure" => structure::table(&text)?,
        _ => transitive(&text)?,
    };
    Ok(std::fs::write(output, bytes)?)
}
