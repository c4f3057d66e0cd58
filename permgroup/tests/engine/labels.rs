//! The table of transitive groups.

use permgroup::{Budget, Label, PermGroup, name, transitive_count, transitive_group};

use crate::checks::{label_round_trip, labels, parse};

#[test]
fn counts_are_those_of_the_classification() {
    let expected = [
        1, 1, 2, 5, 5, 16, 7, 50, 34, 45, 8, 301, 9, 63, 104, 1954, 10, 983, 8, 1117, 164, 59, 7,
        25000, 211, 96, 2392, 1854, 8, 5712, 12, 0, 162, 115, 407, 0, 11, 76, 306, 0, 10, 9491, 10,
        2113, 10923, 56, 6, 0,
    ];
    assert_eq!(
        (1..=48)
            .map(|degree| transitive_count(degree).unwrap_or(0))
            .collect::<Vec<_>>(),
        expected
    );
}

#[test]
fn every_group_to_degree_15_gets_its_label_back() {
    for (label, seed) in (1..=15).flat_map(labels).zip(0..) {
        assert_eq!(label_round_trip(label, seed), Ok(()));
    }
}

#[test]
fn groups_of_each_larger_degree_get_their_labels_back() {
    for degree in 16..=47 {
        for (label, seed) in labels(degree)
            .step_by(1 + labels(degree).count() / 15)
            .zip(0..)
        {
            assert_eq!(label_round_trip(label, seed), Ok(()));
        }
    }
}

#[test]
fn no_label_outside_the_table() {
    for group in [
        PermGroup::symmetric(32),
        PermGroup::symmetric(48),
        PermGroup::trivial(2),
        PermGroup::trivial(0),
    ] {
        assert_eq!(group.label(&Budget::unlimited()), Ok(None));
    }
    for (degree, number) in [(5, 0), (5, 6), (36, 1), (usize::MAX, 1)] {
        assert_eq!(transitive_group(Label { degree, number }), None);
    }
}

#[test]
fn names() {
    let expected = [
        ("4T2", "V4"),
        ("5T1", "C5"),
        ("5T2", "D5"),
        ("5T3", "F5"),
        ("5T4", "A5"),
        ("6T6", "C2 x A4"),
        ("8T5", "Q8"),
        ("8T37", "PSL(2,7)"),
        ("8T47", "S4 wr C2"),
        ("11T6", "M11"),
        ("24T24680", "M24"),
        ("47T6", "S47"),
    ];
    for (label, expected) in expected {
        assert_eq!(name(label.parse().unwrap()).as_deref(), Some(expected));
    }
    assert_eq!(name("24T10000".parse().unwrap()), None);
    assert_eq!(*parse("24T24680").order(), 244_823_040u32.into());
}

#[test]
fn parsing() {
    assert_eq!("8T25".parse::<Label>().unwrap().to_string(), "8T25");
    for text in [
        "",
        "8",
        "T25",
        "8T",
        "0T1",
        "8T0",
        "8T+1",
        "8T2T5",
        "8T99999999999999999999",
    ] {
        assert!(
            text.parse::<Label>()
                .unwrap_err()
                .to_string()
                .contains("such as 8T25")
        );
    }
}
