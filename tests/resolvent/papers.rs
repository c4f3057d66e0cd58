//! The examples and tables of Soicher (1981), Rudzinski (2017) and Awtrey et al. (2015).

use std::collections::BTreeSet;

use galoisgroup::permgroup::{Budget, PermGroup, Wanted};
use galoisgroup::resolvent::{Request, Sextic, rlr_setup};
use galoisgroup::rug::Integer;
use galoisgroup::{Group, Label, Options, Step, galois_group_with};

use crate::{by_resolvents, compute, orbit_lengths, read};

/// Soicher's polynomial for each group, and its orbit lengths on 2-sets, 3-sets and 2-sequences
/// from his Tables 3D to 7D, which give 3-sets from degree 6 on. His 6T2 has 3, 3, 6 on the 15
/// pairs in our copy, which must be 3, 3, 3, 6.
#[rustfmt::skip]
pub const SOICHER: [(&str, &str, [&[usize]; 3]); 35] = [
    ("3T1", "x^3+x^2-2x-1", [&[3], &[], &[3, 3]]),
    ("3T2", "x^3+2", [&[3], &[], &[6]]),
    ("4T1", "x^4+x^3+x^2+x+1", [&[2, 4], &[], &[4; 3]]),
    ("4T2", "x^4+1", [&[2; 3], &[], &[4; 3]]),
    ("4T3", "x^4-2", [&[2, 4], &[], &[4, 8]]),
    ("4T4", "x^4+8x+12", [&[6], &[], &[12]]),
    ("4T5", "x^4+x+1", [&[6], &[], &[12]]),
    ("5T1", "x^5+x^4-4x^3-3x^2+3x+1", [&[5, 5], &[], &[5; 4]]),
    ("5T2", "x^5-5x+12", [&[5, 5], &[], &[10, 10]]),
    ("5T3", "x^5+2", [&[10], &[], &[20]]),
    ("5T4", "x^5+20x+16", [&[10], &[], &[20]]),
    ("5T5", "x^5-x+1", [&[10], &[], &[20]]),
    ("6T1", "x^6+x^5+x^4+x^3+x^2+x+1", [&[3, 6, 6], &[2, 6, 6, 6], &[6; 5]]),
    ("6T2", "x^6+108", [&[3, 3, 3, 6], &[2, 6, 6, 6], &[6; 5]]),
    ("6T3", "x^6+2", [&[3, 6, 6], &[2, 6, 12], &[6, 12, 12]]),
    ("6T4", "x^6-3x^2-1", [&[3, 12], &[4, 4, 6, 6], &[6, 12, 12]]),
    ("6T5", "x^6+3x^3+3", [&[6, 9], &[2, 18], &[6, 6, 18]]),
    ("6T6", "x^6-3x^2+1", [&[3, 12], &[6, 6, 8], &[6, 12, 12]]),
    ("6T7", "x^6-4x^2-1", [&[3, 12], &[4, 4, 12], &[6, 24]]),
    ("6T8", "x^6-3x^5+6x^4-7x^3+2x^2+x-4", [&[3, 12], &[8, 12], &[6, 24]]),
    ("6T9", "x^6+2x^3-2", [&[6, 9], &[2, 18], &[12, 18]]),
    ("6T10", "x^6+6x^4+2x^3+9x^2+6x-4", [&[6, 9], &[2, 18], &[12, 18]]),
    ("6T11", "x^6+2x^2+2", [&[3, 12], &[8, 12], &[6, 24]]),
    ("6T12", "x^6+10x^5+55x^4+140x^3+175x^2+170x+25", [&[15], &[10, 10], &[30]]),
    ("6T13", "x^6+2x^4+2x^3+x^2+2x+2", [&[6, 9], &[2, 18], &[12, 18]]),
    ("6T14", "x^6+10x^5+55x^4+140x^3+175x^2-3019x+25", [&[15], &[20], &[30]]),
    ("6T15", "x^6+24x-20", [&[15], &[20], &[30]]),
    ("6T16", "x^6+2x+2", [&[15], &[20], &[30]]),
    ("7T1", "x^7+x^6-12x^5-7x^4+28x^3+14x^2-9x+1", [&[7; 3], &[7; 5], &[7; 6]]),
    ("7T2", "x^7+7x^3+7x^2+7x-1", [&[7; 3], &[7, 7, 7, 14], &[14; 3]]),
    ("7T3", "x^7-14x^5+56x^3-56x+22", [&[21], &[7, 7, 21], &[21, 21]]),
    ("7T4", "x^7+2", [&[21], &[14, 21], &[42]]),
    ("7T5", "x^7-7x^3+14x^2-7x+1", [&[21], &[7, 28], &[42]]),
    ("7T6", "x^7+7x^4+14x+3", [&[21], &[35], &[42]]),
    ("7T7", "x^7+2x+2", [&[21], &[35], &[42]]),
];

const RUDZINSKI_5_7: &str = "x^16-2x^15+3x^14+8x^13+15x^12-31x^11+92x^10+166x^9-6x^8-83x^7+921x^6\
    +1597x^5+431x^4-371x^3+2303x^2+4116x+2401";
const RUDZINSKI_5_8: &str = "x^30-x^28-3x^27+49x^26+5x^25-32x^24-127x^23+972x^22+134x^21-340x^20\
    -2191x^19+10335x^18+1146x^17-1364x^16-18441x^15+62708x^14+2869x^13-1777x^12-72551x^11\
    +205320x^10-5465x^9-6770x^8-102531x^7+288164x^6-36848x^5+4833x^4-626x^3+61x^2-8x+1";

fn group(label: &str) -> PermGroup {
    Group::transitive(label.parse().unwrap())
        .unwrap()
        .to_perm_group()
}

fn lengths(group: &PermGroup) -> Vec<usize> {
    let mut lengths: Vec<usize> = group.orbits().iter().map(Vec::len).collect();
    lengths.sort_unstable();
    lengths
}

/// The orbit lengths of a group on the cosets of a subgroup of S_n.
fn on_cosets(group: &PermGroup, subgroup: &PermGroup) -> Vec<usize> {
    let cosets: Vec<_> = PermGroup::symmetric(group.degree())
        .right_transversal(subgroup)
        .collect();
    let mut unseen = cosets;
    let mut lengths = Vec::new();
    while let Some(t) = unseen.pop() {
        let mut orbit = vec![t];
        let mut next = 0;
        while let Some(t) = orbit.get(next).cloned() {
            for g in group.generators() {
                let inverse = (&t * g).inverse();
                let image = unseen
                    .iter()
                    .position(|u| subgroup.contains(&(u * &inverse)));
                orbit.extend(image.map(|i| unseen.swap_remove(i)));
            }
            next += 1;
        }
        lengths.push(orbit.len());
    }
    lengths.sort_unstable();
    lengths
}

#[test]
fn soicher_example_4_1() {
    let f = "x^7 - 14x^5 + 56x^3 - 56x + 22";
    let printed = "(x^7 - 28x^5 + 224x^3 - 448x + 94)(x^7 - 28x^5 + 224x^3 - 448x + 192)\
        (x^21 - 84x^19 + 2436x^17 - 31136x^15 + 6358x^14 + 203840x^13 - 84392x^12 - 733824x^11 \
        + 420728x^10 + 1480192x^9 - 988064x^8 - 1652036x^7 + 1138368x^6 + 986496x^5 - 620928x^4 \
        - 284032x^3 + 137984x^2 + 27104x - 10648)";
    let found = compute("Q", f, Request::linear([1, 1, 1]).factor(true));
    assert_eq!(found.resolvent, read("Q", printed).to_string());
    assert_eq!(
        (found.squarefree, found.factor_degrees),
        (true, Some(vec![7, 7, 21]))
    );
    assert_eq!(by_resolvents("Q", f).unwrap().label(), "7T3".parse().ok());
}

#[test]
fn soicher_example_4_2() {
    let f = "x^5 + 15x + 12";
    let found = compute("Q", f, Request::invariant("(x1+x2-x3-x4)^2").factor(true));
    assert_eq!(
        (found.squarefree, found.factor_degrees),
        (true, Some(vec![5, 10]))
    );
    let at_square = read("Q", &found.resolvent.replace('x', "(x^2)"));
    assert_eq!(
        compute("Q", f, Request::linear([1, 1, -1, -1])).resolvent,
        at_square.to_string()
    );
    assert_eq!(by_resolvents("Q", f).unwrap().label(), "5T3".parse().ok());
}

#[test]
fn soicher_orbit_tables_from_the_groups_and_from_the_resolvents() {
    for (label, f, rows) in SOICHER {
        let (group, forms) = (group(label), [&[1, 1][..], &[1, 1, 1], &[1, 2]]);
        for (form, row) in forms
            .into_iter()
            .zip(rows)
            .filter(|(_, row)| !row.is_empty())
        {
            let parts = form.chunk_by(|a, b| a == b).map(<[_]>::len);
            let parts = parts
                .chain([group.degree() - form.len()])
                .map(PermGroup::symmetric);
            let stabiliser = PermGroup::direct_product(&parts.collect::<Vec<_>>());
            assert_eq!(on_cosets(&group, &stabiliser), row, "{label} {form:?}");
            assert_eq!(
                orbit_lengths("Q", f, Request::linear(form)),
                row,
                "{label} {form:?}"
            );
        }
        assert_eq!(by_resolvents("Q", f).unwrap().label(), label.parse().ok());
    }
}

#[test]
fn rudzinski_example_3_15() {
    let found = compute("Q", "x^5 + 2x + 7", Request::linear([1, 1]));
    assert_eq!(
        found.resolvent,
        "x^10 - 6*x^6 - 77*x^5 - 16*x^2 + 56*x - 49"
    );
}

/// The value at 1 of a polynomial over Z, from its text.
fn at_one(text: &str) -> Integer {
    let coefficient = |term: &str| match term.split(['*', 'x']).next() {
        Some("") => Integer::from(1),
        Some("-") => Integer::from(-1),
        digits => digits.unwrap().parse().unwrap(),
    };
    text.replace(" - ", " + -")
        .split(" + ")
        .map(coefficient)
        .sum()
}

/// The resolvent relative to S_m wr S_l has these factors. That relative to the cyclic top, which
/// is computed in another way, is one of them.
fn check_relative(f: &str, request: Request, top: &str, degrees: &[usize]) {
    let request = request.factor(true);
    let (whole, part) = (
        compute("Q", f, request.clone()),
        compute("Q", f, request.top(top.parse().unwrap())),
    );
    assert!(whole.squarefree);
    assert_eq!(whole.factor_degrees.unwrap(), degrees);
    assert_eq!(part.factor_degrees.unwrap(), degrees[..1]);
    let [whole, part] = [whole.resolvent, part.resolvent].map(|text| at_one(&text));
    assert!(whole != 0 && part.significant_bits() > 100 && whole.is_divisible(&part));
}

#[test]
fn rudzinski_example_5_7() {
    let request = Request::linear([1, 1, 0, 0, 2, 2, 0, 0, 1, 1]).blocks(4);
    check_relative(RUDZINSKI_5_7, request, "4T1", &[864; 3]);
}

#[test]
fn rudzinski_example_5_8() {
    let form = [1, 1, 2, 0, 0, 2];
    assert_eq!(rlr_setup(&form, 5), [vec![1, 1, 2], vec![2]]);
    check_relative(
        RUDZINSKI_5_8,
        Request::linear(form).blocks(5),
        "6T1",
        &[900; 5],
    );
}

#[test]
fn awtrey_printed_resolvents() {
    let of = |f, invariant: &str| compute("Q", f, Request::invariant(invariant).factor(true));
    let (six, thirty) = (Sextic::Awtrey6.invariant(), Sextic::Awtrey30.invariant());
    assert_eq!(
        of("x^6 + 2x + 2", &six).resolvent,
        "x^6 - 36*x^5 - 540*x^4 + 25920*x^3 - 3185984*x - 6743936"
    );
    assert_eq!(
        of("x^6 + 2x + 2", "(x1+x3+x5)^2 + (x2+x4+x6)^2").resolvent,
        "x^10 + 1056*x^7 - 15744*x^5 + 33024*x^4 + 135168*x^2 + 262144*x + 16384"
    );
    assert_eq!(
        of("x^6 - x^5 + x^4 - x^3 - 4x^2 + 5", &six).resolvent,
        "x^6 - 82*x^5 - 4255*x^4 + 362235*x^3 + 3935805*x^2 - 353299137*x + 3563797189"
    );
    let dihedral = of("x^6 + x^4 - 2x^3 + x^2 - x + 1", &thirty);
    assert!(
        dihedral
            .resolvent
            .starts_with("x^30 + 1944*x^28 + 574956*x^26")
    );
    assert_eq!(dihedral.factor_degrees, Some(vec![2, 4, 6, 6, 12]));
    let printed =
        "(x^2+23)(x^4+1657x^2+70225)(x^6+135x^4-1458x^2+19683)(x^6+162x^4+6561x^2-452709)";
    let cofactor = read("Q", &format!("({}) / ({printed})", dihedral.resolvent)).to_string();
    assert!(cofactor.starts_with("x^12 - 33*x^10") && cofactor.ends_with("+ 308037601"));

    // The paper's second example needs a transformation that it does not mention.
    let f = "x^6 - 3x^5 + 6x^4 - 7x^3 + 2x^2 + x - 1";
    assert!(!of(f, &thirty).squarefree);
    assert_eq!(
        orbit_lengths("Q", f, Request::invariant(thirty)),
        [2, 8, 8, 12]
    );
}

#[test]
fn awtrey_methods_use_their_resolvents_and_find_every_group() {
    for (label, f, _) in SOICHER.iter().filter(|row| row.0.starts_with('6')) {
        for (method, degree) in [(Sextic::Awtrey30, 30), (Sextic::Awtrey6, 6)] {
            let options = Options::new().sextic(method).explain(true);
            let answer = galois_group_with(&read("Q", f), &options).unwrap();
            assert_eq!(answer.label(), label.parse().ok());
            let total = |step: &Step| match step {
                Step::Resolvent { degrees, .. } => degrees.iter().map(|d| d.iter().sum()).max(),
                _ => panic!("{step}"),
            };
            let totals: Vec<Option<usize>> = answer.steps().iter().map(total).collect();
            assert_eq!(totals[0], Some(degree));
            assert!(
                totals[1..].iter().all(|&total| total <= Some(2)),
                "{totals:?}"
            );
        }
    }
}

/// Corollary 5.2, over the 56 classes of subgroups of S6.
#[test]
fn no_single_resolvent_separates_the_sextics() {
    let (symmetric, budget) = (PermGroup::symmetric(6), Budget::unlimited());
    let (mut classes, mut next) = (vec![symmetric.clone()], 0);
    while let Some(group) = classes.get(next).cloned() {
        for subgroup in group
            .maximal_subgroups(&Wanted::default(), &budget)
            .unwrap()
        {
            let conjugator = |known| {
                symmetric
                    .subgroup_conjugator(known, &subgroup, &budget)
                    .unwrap()
            };
            if classes.iter().all(|known| conjugator(known).is_none()) {
                classes.push(subgroup);
            }
        }
        next += 1;
    }
    assert_eq!(classes.len(), 56);
    assert_eq!(
        classes.iter().filter(|class| lengths(class) == [6]).count(),
        16
    );
    let sextics: Vec<_> = (1..=Label::last(6).unwrap().number())
        .map(|k| group(&format!("6T{k}")))
        .collect();
    let mut with_parity = Vec::new();
    for class in &classes {
        let rows: BTreeSet<_> = sextics
            .iter()
            .map(|g| (on_cosets(g, class), g.is_even()))
            .collect();
        assert!(
            rows.iter()
                .map(|(row, _)| row)
                .collect::<BTreeSet<_>>()
                .len()
                < 16
        );
        with_parity.extend((rows.len() == 16).then(|| symmetric.order() / class.order()));
    }
    assert_eq!(with_parity.into_iter().min(), Some(30_u32.into()));
}
