//! Every invariant is checked by evaluation: its stabiliser in G is exactly H.

use permgroup::{Budget, Label, Perm, PermGroup, Wanted, transitive_count, transitive_group};
use rustc_hash::FxHashSet;

use crate::compile::Compiler;
use crate::expression::Arena;
use crate::probe::Probe;
use crate::{Characteristic, Factory, Kind, OrbitResolvent};

/// The kinds made for the maximal subgroups of `group`, each one verified.
fn verified_kinds(group: &PermGroup, p: u64) -> Vec<Kind> {
    let budget = Budget::unlimited();
    let characteristic = Characteristic::new(p, group.degree());
    let mut factory = Factory::new(group, characteristic, &budget);
    let probe = Probe::new(characteristic);
    let verified = |subgroup: PermGroup| {
        let invariant = factory.invariant(&subgroup).unwrap();
        let context = format!(
            "{} of {:?} in {:?} mod {p}",
            invariant.kind,
            subgroup.generators(),
            group.generators()
        );
        assert!(
            !probe.is_moved(&invariant.program, subgroup.generators()),
            "H moves {context}"
        );
        for t in group
            .right_transversal(&subgroup)
            .take(40)
            .filter(|t| !subgroup.contains(t))
        {
            assert!(
                probe.is_moved(&invariant.program, &[t]),
                "G fixes {context}"
            );
        }
        invariant.kind
    };
    group
        .maximal_subgroups(&Wanted::default(), &budget)
        .unwrap()
        .into_iter()
        .map(verified)
        .collect()
}

fn transitive_groups(degree: usize) -> impl Iterator<Item = PermGroup> {
    (1..=transitive_count(degree).unwrap())
        .map(move |k| transitive_group(format!("{degree}T{k}").parse::<Label>().unwrap()).unwrap())
}

#[test]
fn every_kind_has_the_exact_stabiliser_in_characteristic_0_2_and_3() {
    use Kind::*;
    for p in [0, 2, 3] {
        let wreaths = [(5, 3), (4, 4)].map(|(a, b)| {
            PermGroup::wreath_product(&PermGroup::symmetric(a), &PermGroup::symmetric(b))
        });
        let groups = (2..=12).flat_map(transitive_groups).chain(wreaths);
        let kinds: FxHashSet<Kind> = groups.flat_map(|group| verified_kinds(&group, p)).collect();
        let all = [
            Intransitive,
            ProdSum,
            E,
            F,
            BlockQuotient,
            SqrtDisc,
            D,
            S1,
            S2,
            Sm,
            Dsm,
            FactorDelta,
            Transfer,
            Combination,
            OrbitSum,
            Generic,
        ];
        for kind in all {
            assert!(
                kinds.contains(&kind),
                "{kind} was never made in characteristic {p}"
            );
        }
    }
}

#[test]
fn subdirect_products_have_invariants() {
    let groups: Vec<PermGroup> = (3..=5).flat_map(transitive_groups).collect();
    for (a, b) in groups
        .iter()
        .flat_map(|a| groups.iter().map(move |b| (a, b)))
    {
        for p in [0, 2, 3] {
            assert!(
                !verified_kinds(&PermGroup::direct_product(&[a.clone(), b.clone()]), p).is_empty()
            );
        }
    }
}

#[test]
fn the_two_forms_of_sqrt_disc_agree_in_characteristic_2() {
    let arena = Arena::default();
    let two = Characteristic::new(2, 6);
    let pairs: Vec<Vec<u32>> = (0..6)
        .flat_map(|a| (a + 1..6).map(move |b| vec![a, b]))
        .collect();
    let probe = Probe::new(two);
    for residue in 0..2 {
        let [elsenhans, donnelly] =
            [Compiler::elsenhans, Compiler::donnelly_sutherland].map(|form| {
                let mut compiler = Compiler::new(&arena, 6, two);
                let result = form(&mut compiler, &pairs, residue);
                compiler.finish(result)
            });
        assert!(donnelly.multiplications() < elsenhans.multiplications());
        for point in (0..20).map(|trial| probe.point(6, trial)) {
            assert_eq!(
                elsenhans.evaluate(&probe, &point),
                donnelly.evaluate(&probe, &point)
            );
        }
        assert!(!probe.is_moved(&elsenhans, PermGroup::alternating(6).generators()));
        assert!(probe.is_moved(&elsenhans, &[Perm::from_cycles(6, &[vec![0, 1]]).unwrap()]));
    }
}

#[test]
fn the_dihedral_quartic_has_its_classical_invariant_and_splits_the_pair_resolvent() {
    let cycles = [vec![0, 1, 2, 3], vec![0, 2]];
    let dihedral = PermGroup::new(
        4,
        cycles
            .map(|cycle| Perm::from_cycles(4, &[cycle]).unwrap())
            .to_vec(),
    );
    let symmetric = PermGroup::symmetric(4);
    let zero = Characteristic::new(0, 4);
    let budget = Budget::unlimited();
    let invariant = Factory::new(&symmetric, zero, &budget)
        .invariant(&dihedral)
        .unwrap();
    assert_eq!(invariant.program.formula().unwrap(), "x1*x3 + x2*x4");
    let resolvent = OrbitResolvent::new([&symmetric, &dihedral], zero, 100, &budget)
        .unwrap()
        .unwrap();
    assert_eq!((resolvent.inside.len(), resolvent.outside.len()), (2, 4));
}
