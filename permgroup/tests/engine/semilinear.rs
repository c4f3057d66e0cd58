//! The semilinear groups: their recognition against GAP, and Hering's theorem against the tables.

use std::collections::BTreeSet;

use permgroup::{Budget, Perm, PermGroup, Semilinear, Space, Wanted, transitive_group};

use crate::checks::{disguise, labels, parse, rng};

/// All the groups of degree up to 31 between a special group and its normaliser, by GAP.
const LABELS: &str = "5T4 5T5 6T12 6T14 7T5 8T37 8T43 8T48 9T27 9T32 10T26 10T30 10T31 10T32 10T35 \
    12T33 12T76 12T124 12T179 12T218 13T7 14T30 14T39 15T5 15T10 15T15 15T21 15T72 16T715 16T1036 \
    16T1080 16T1329 16T1508 16T1653 16T1906 17T6 17T7 17T8 18T377 18T468 20T89 20T149 20T150 20T152 \
    20T197 20T198 20T200 20T265 20T272 20T362 21T67 21T85 21T91 21T103 24T201 24T284 24T576 24T707 \
    24T1353 24T1355 24T2668 24T2947 24T5322 24T7817 24T10255 25T74 25T81 25T90 26T39 26T42 26T47 \
    26T55 26T56 26T57 26T62 27T1426 27T1547 28T120 28T199 28T281 28T359 28T426 28T485 28T616 30T808 \
    30T999 31T9 31T10";

fn semilinear(group: &PermGroup) -> Option<Semilinear> {
    Semilinear::new(group, &Budget::unlimited()).unwrap()
}

/// GL(d,p) on the nonzero vectors modulo the m-th roots of unity, for a primitive root.
fn general_linear(d: usize, p: usize, m: usize, root: usize) -> PermGroup {
    let vector = |k: usize| Vec::from_iter((0..d as u32).map(|i| k / p.pow(i) % p));
    let unity = Vec::from_iter((1..p).filter(|&c| (0..m).fold(1, |a, _| a * c % p) == 1));
    let least = |v: Vec<usize>| {
        let multiples = unity
            .iter()
            .map(|c| Vec::from_iter(v.iter().map(|x| c * x % p)));
        multiples.min().unwrap()
    };
    let points = BTreeSet::from_iter((1..p.pow(d as u32)).map(vector).map(least));
    let points = Vec::from_iter(points);
    let perm = |map: &dyn Fn(&mut Vec<usize>)| {
        let image = |mut v: Vec<usize>| {
            map(&mut v);
            points.binary_search(&least(v)).unwrap()
        };
        Perm::from_images(points.iter().cloned().map(image)).unwrap()
    };
    let generators = vec![
        perm(&|v| v[0] = v[0] * root % p),
        perm(&|v| v[0] = (v[0] + v[1]) % p),
        perm(&|v| v.rotate_left(1)),
    ];
    PermGroup::new(points.len(), generators)
}

fn cycle_types(group: &PermGroup) -> Vec<Vec<usize>> {
    let rng = &mut rng(1);
    let types = (0..2000).map(|_| group.random_element(rng).cycle_type());
    Vec::from_iter(BTreeSet::from_iter(types))
}

#[test]
fn exactly_the_semilinear_groups_are_recognised() {
    let all = (2..=31).flat_map(labels);
    let found = all.filter(|&label| semilinear(&transitive_group(label).unwrap()).is_some());
    let found = Vec::from_iter(found.map(|label| label.to_string()));
    assert_eq!(found, Vec::from_iter(LABELS.split_whitespace()));
}

#[test]
fn names() {
    let name = |group: &PermGroup| semilinear(&disguise(group, 1)).unwrap().name();
    for (label, expected) in [
        ("10T26", Some("PSL(2,9)")),
        ("10T30", Some("PGL(2,9)")),
        ("10T31", None),
        ("10T32", Some("PSigmaL(2,9)")),
        ("10T35", Some("PGammaL(2,9)")),
        ("15T5", Some("SL(2,4)")),
        ("15T10", Some("SigmaL(2,4)")),
        ("15T15", Some("GL(2,4)")),
        ("15T21", Some("GammaL(2,4)")),
        ("16T1653", Some("AGammaL(2,4)")),
        ("16T1906", Some("AGL(4,2)")),
        ("17T7", Some("PGL(2,16):C2")),
        ("21T85", Some("PSigmaL(3,4)")),
        ("21T91", Some("PGL(3,4)")),
        ("27T1426", Some("ASL(3,3)")),
    ] {
        assert_eq!(name(&parse(label)).as_deref(), expected, "{label}");
    }
    assert_eq!(name(&general_linear(7, 2, 1, 1)).unwrap(), "PSL(7,2)");
    assert_eq!(name(&general_linear(2, 19, 2, 2)).unwrap(), "GL(2,19)/C2");
    assert_eq!(name(&general_linear(2, 131, 130, 2)).unwrap(), "PGL(2,131)");
}

/// No transitive maximal subgroup passes for a group above the special one, unless it is one.
fn check_hering(group: &PermGroup) -> Space {
    let budget = Budget::unlimited();
    let linear = semilinear(group).unwrap();
    let wanted = Wanted {
        same_orbits: true,
        ..Wanted::default()
    };
    let mut above = Vec::new();
    for subgroup in group.maximal_subgroups(&wanted, &budget).unwrap() {
        if semilinear(&subgroup).is_some_and(|own| own.space == linear.space) {
            above.push(subgroup.order().clone());
        } else {
            let is_forced = linear.space.is_special_forced(&cycle_types(&subgroup));
            assert!(!is_forced, "{:?}, {}", linear.space, subgroup.order());
        }
    }
    let listed = linear.maximal_above(group, &budget).unwrap();
    assert_eq!(
        Vec::from_iter(listed.iter().map(|h| h.order().clone())),
        above
    );
    linear.space
}

#[test]
fn cycle_types_force_the_special_group_only_where_it_is() {
    let tabulated = LABELS.split_whitespace().map(parse);
    let larger = [
        (6, 2, 1, 1),
        (4, 3, 1, 2),
        (4, 3, 2, 2),
        (3, 7, 6, 3),
        (2, 7, 1, 3),
        (2, 11, 1, 2),
        (2, 11, 2, 2),
        (2, 19, 2, 2),
        (2, 23, 2, 5),
        (2, 59, 58, 2),
    ];
    let larger = larger.map(|(d, p, m, root)| general_linear(d, p, m, root));
    for group in tabulated.chain(larger) {
        let space = check_hering(&group);
        // The cycle types do not tell PSL(2,9) from S5, nor SL(2,4) on vectors from ΓL(1,16).
        let is_hidden = space.d == 2 && (space.q() == 9 || (space.q(), space.m) == (4, 1));
        let is_forced = space.is_special_forced(&cycle_types(&group));
        assert!(is_forced || is_hidden, "{space:?}, {}", group.order());
    }
}
