//! Groups to test on.

use std::collections::BTreeSet;

use permgroup::{Label, Perm, PermGroup, transitive_count, transitive_group};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::checks::{disguise, rng};

pub fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// A random conjugate of a transitive group.
pub fn transitive(degrees: std::ops::RangeInclusive<usize>) -> impl Strategy<Value = PermGroup> {
    (degrees, any::<usize>(), any::<u64>()).prop_map(|(degree, k, seed)| {
        let number = 1 + k % transitive_count(degree).unwrap();
        disguise(&transitive_group(Label { degree, number }).unwrap(), seed)
    })
}

pub fn random_subgroup(group: &PermGroup, generators: usize, seed: u64) -> PermGroup {
    let rng = &mut rng(seed);
    PermGroup::new(
        group.degree(),
        (0..generators).map(|_| group.random_element(rng)).collect(),
    )
}

/// A transitive group, or a subgroup of a product of two.
pub fn any_group(degree: usize) -> impl Strategy<Value = PermGroup> {
    let product = (
        transitive(1..=degree / 2),
        transitive(2..=degree / 2 + 1),
        any::<u64>(),
    )
        .prop_map(|(a, b, seed)| {
            disguise(
                &random_subgroup(&PermGroup::direct_product(&[a, b]), 3, seed),
                seed,
            )
        });
    prop_oneof![transitive(2..=degree), product]
}

/// A group whose elements can be listed.
pub fn small_group() -> impl Strategy<Value = PermGroup> {
    any_group(10).prop_filter("too large to list", |group| {
        *group.order() <= 3000u32.into()
    })
}

/// The elements, by multiplying generators and nothing else.
pub fn closure(degree: usize, generators: &[Perm]) -> BTreeSet<Perm> {
    let mut elements = BTreeSet::new();
    let mut pending = vec![Perm::identity(degree)];
    while let Some(g) = pending.pop() {
        if elements.insert(g.clone()) {
            pending.extend(generators.iter().map(|s| &g * s));
        }
    }
    elements
}

/// Checks both the generators and the order of a subgroup against its definition.
#[track_caller]
pub fn assert_subgroup(subgroup: &PermGroup, group: &PermGroup, belongs: impl Fn(&Perm) -> bool) {
    let expected: BTreeSet<Perm> = group.elements().filter(belongs).collect();
    assert_eq!(closure(group.degree(), subgroup.generators()), expected);
    assert_eq!(*subgroup.order(), expected.len().into());
}

/// PGL(2,p) on the projective line, with infinity last, for a primitive root.
pub fn projective_line(p: usize, root: usize) -> PermGroup {
    let affine =
        |a: usize, b: usize| Perm::from_images((0..p).map(|x| (a * x + b) % p).chain([p])).unwrap();
    let reciprocal = (0..p)
        .map(|x| (0..p).find(|y| x * y % p == 1).unwrap_or(p))
        .chain([0]);
    PermGroup::new(
        p + 1,
        vec![
            affine(1, 1),
            affine(root, 0),
            Perm::from_images(reciprocal).unwrap(),
        ],
    )
}
