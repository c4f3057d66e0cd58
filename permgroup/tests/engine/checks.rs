//! Checks shared by the tests and by the full runs of `examples/full_check.rs`.

use std::collections::BTreeSet;

use permgroup::{
    Budget, Error, Label, Perm, PermGroup, Wanted, transitive_count, transitive_group,
};
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

pub fn rng(seed: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

pub fn labels(degree: usize) -> impl Iterator<Item = Label> {
    (1..=transitive_count(degree).unwrap_or(0)).map(move |number| Label { degree, number })
}

/// A group from its label, or from lists of images separated by spaces.
pub fn parse(text: &str) -> PermGroup {
    if let Ok(label) = text.parse() {
        return transitive_group(label).unwrap();
    }
    let perm =
        |images: &str| Perm::from_images(images.split(',').map(|x| x.parse().unwrap())).unwrap();
    let generators: Vec<Perm> = text.split(' ').map(perm).collect();
    PermGroup::new(generators[0].degree(), generators)
}

/// A random conjugate on random generators, which knows nothing about itself.
pub fn disguise(group: &PermGroup, seed: u64) -> PermGroup {
    let rng = &mut rng(seed);
    let t = PermGroup::symmetric(group.degree()).random_element(rng);
    let mut generators = Vec::new();
    loop {
        generators.push(group.random_element(rng).conjugate(&t));
        if PermGroup::new(group.degree(), generators.clone()).order() == group.order() {
            return PermGroup::new(group.degree(), generators);
        }
    }
}

/// A maximal subgroup as `gap/maximal.g` describes it, taking nothing on trust but its generators.
fn describe(group: &PermGroup, subgroup: &PermGroup) -> String {
    let fresh = PermGroup::new(subgroup.degree(), subgroup.generators().to_vec());
    assert!(
        fresh.order() == subgroup.order() && fresh.is_subgroup_of(group),
        "{group:?} has no subgroup {subgroup:?}"
    );
    let rank: usize = fresh
        .orbits()
        .iter()
        .map(|orbit| fresh.stabiliser(orbit[0]).orbits().len())
        .sum();
    let mut lengths: Vec<usize> = fresh.orbits().iter().map(Vec::len).collect();
    lengths.sort_unstable();
    let lengths: Vec<String> = lengths.iter().map(usize::to_string).collect();
    let index = group.order() / fresh.order();
    let abelianisation = fresh.order() / fresh.derived_subgroup().order();
    format!("{index}:{rank}:{abelianisation}:{}", lengths.join("+"))
}

/// Compares the maximal subgroups with a line recorded from GAP, and returns their number.
pub fn compare_with_gap(line: &str, seed: u64) -> Result<usize, String> {
    let (name, expected) = line.split_once('\t').ok_or("no tab")?;
    let group = disguise(&parse(name), seed);
    let classes = group
        .maximal_subgroups(&Wanted::default(), &Budget::unlimited())
        .map_err(|error| format!("{name}: {error}"))?;
    let mut words: Vec<String> = classes
        .iter()
        .map(|subgroup| describe(&group, subgroup))
        .collect();
    words.sort();
    let found = words.join(" ");
    if found == expected {
        Ok(words.len())
    } else {
        Err(format!("{name}\n  GAP: {expected}\n  own: {found}"))
    }
}

/// Checks that a random conjugate gets its label back.
pub fn label_round_trip(label: Label, seed: u64) -> Result<(), String> {
    let found = disguise(&transitive_group(label).unwrap(), seed).label(&Budget::unlimited());
    if found == Ok(Some(label)) {
        Ok(())
    } else {
        Err(format!("{label} came back as {found:?}"))
    }
}

fn transitive_maximal(group: &PermGroup) -> Result<Vec<PermGroup>, Error> {
    group.maximal_subgroups(
        &Wanted {
            same_orbits: true,
            ..Wanted::default()
        },
        &Budget::unlimited(),
    )
}

/// Checks that descending from the symmetric group reaches every transitive group of a degree.
pub fn reach_every_label(degree: usize) -> Result<(), String> {
    let mut reached = BTreeSet::new();
    let mut pending = vec![PermGroup::symmetric(degree)];
    while let Some(group) = pending.pop() {
        if reached.insert(group.label(&Budget::unlimited()).unwrap().unwrap()) {
            pending.extend(transitive_maximal(&group).unwrap());
        }
    }
    labels(degree)
        .find(|label| !reached.contains(label))
        .map_or(Ok(()), |label| Err(format!("{label} is not reached")))
}

/// Checks that descending from the symmetric group reaches as many primitive groups as there are,
/// and that an odd permutation permutes the classes of the alternating group. `None` if the descent
/// meets a simple group beyond the tables.
pub fn reach_every_primitive_group(degree: usize) -> Option<Result<(), String>> {
    let conjugate = |within: &PermGroup, a: &PermGroup, b: &PermGroup| {
        within
            .subgroup_conjugator(a, b, &Budget::unlimited())
            .unwrap()
            .is_some()
    };
    let primitive_maximal = |group: &PermGroup| {
        Some(
            transitive_maximal(group)
                .ok()?
                .into_iter()
                .filter(PermGroup::is_primitive)
                .collect::<Vec<_>>(),
        )
    };
    let symmetric = PermGroup::symmetric(degree);
    let alternating = PermGroup::alternating(degree);
    let classes = primitive_maximal(&alternating)?;
    let swap = Perm::from_cycles(degree, &[vec![0, 1]]).unwrap();
    if !classes.iter().all(|a| {
        classes
            .iter()
            .filter(|b| conjugate(&alternating, &a.conjugate(&swap), b))
            .count()
            == 1
    }) {
        return Some(Err(format!("a class of A{degree} is missing or repeated")));
    }
    let mut reached = Vec::new();
    let mut pending = vec![symmetric.clone()];
    while let Some(group) = pending.pop() {
        if !reached
            .iter()
            .any(|known| conjugate(&symmetric, known, &group))
        {
            pending.extend(primitive_maximal(&group)?);
            reached.push(group);
        }
    }
    let found = format!("{degree}\t{}", reached.len());
    let agrees = include_str!("../fixtures/primitive-counts.tsv")
        .lines()
        .any(|line| line == found);
    Some(if agrees {
        Ok(())
    } else {
        Err(format!(
            "{} primitive groups of degree {degree} are reached",
            reached.len()
        ))
    })
}
