//! What every right answer satisfies, on random polynomials that tend to be ramified.

use algebra::exact::{Integers, Poly, PolyRing, Ring};
use galoisgroup::permgroup::PermGroup;
use galoisgroup::rug::Integer;
use galoisgroup::rug::ops::Pow;
use galoisgroup::{Answer, Backend};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use crate::{answer, answer_by, summary};

/// A monic squarefree polynomial over Q_p.
#[derive(Clone, Debug)]
struct Case {
    p: u32,
    f: Poly<Integer>,
}

fn ring() -> PolyRing<Integers> {
    PolyRing::new(Integers, 'x')
}

impl Case {
    fn field(&self) -> String {
        format!("Q_{}", self.p)
    }

    fn text(&self) -> String {
        ring().format(&self.f)
    }

    fn answer(&self) -> Answer {
        answer(&self.field(), &self.text())
    }

    /// The valuation of the discriminant.
    fn discriminant(&self) -> u32 {
        ring().discriminant(&self.f).remove_factor(&self.p.into()).1
    }
}

/// Products of `count` polynomials up to a degree, whose coefficients have valuations from `least`.
fn cases(count: usize, degree: usize, least: u32) -> impl Strategy<Value = Case> {
    let factors = vec(vec((-4..=4_i64, least..3), 2..=degree), 1..=count);
    let case = |(p, factors): (u32, Vec<Vec<(i64, u32)>>)| {
        let factor = |terms: &Vec<(i64, u32)>| -> Poly<Integer> {
            let lower = terms.iter().map(|&(c, k)| c * i64::from(p).pow(k));
            lower.chain([1]).map(Integer::from).collect()
        };
        let f = factors
            .iter()
            .map(factor)
            .fold(ring().one(), |a, b| ring().mul(&a, &b));
        Case { p, f }
    };
    let cases = (select(vec![2, 2, 2, 3, 3, 5, 7]), factors).prop_map(case);
    cases.prop_filter("squarefree", |case| ring().discriminant(&case.f) != 0)
}

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

fn sorted(lengths: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut lengths: Vec<usize> = lengths.collect();
    lengths.sort_unstable();
    lengths
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_group_is_solvable_and_filtered_by_inertia(case in prop_oneof![cases(1, 12, 1), cases(3, 4, 1)]) {
        let answer = case.answer();
        let local = answer.local().unwrap();
        let [group, inertia, wild] = [answer.group(), &local.inertia, &local.wild_inertia].map(|g| g.to_perm_group());
        prop_assert!(group.is_solvable());
        prop_assert!(wild.is_subgroup_of(&inertia) && inertia.is_subgroup_of(&group));
        prop_assert!(wild.is_normal_in(&group) && inertia.is_normal_in(&group));
        prop_assert!(group.derived_subgroup().is_subgroup_of(&inertia));
        prop_assert!(!local.tame_degree.is_divisible_u(case.p));
        prop_assert_eq!(group.orbits().len(), answer.factors().len());
        for (factor, stem) in answer.factors().iter().zip(&local.factors) {
            let orbits = inertia.orbits().iter().filter(|orbit| factor.roots.contains(&(orbit[0] + 1)));
            prop_assert_eq!(sorted(orbits.map(Vec::len)), vec![stem.e; stem.f]);
        }
    }

    #[test]
    fn the_group_embeds_in_that_over_q(case in cases(2, 4, 1), square in any::<bool>()) {
        let x_squared = Poly::monomial(Integer::from(1), 2);
        let f = if square && case.f.degree() <= 4 { ring().compose(&case.f, &x_squared) } else { case.f };
        let case = Case { f, ..case };
        let (local, global) = (case.answer().to_perm_group(), answer("Q", &case.text()).to_perm_group());
        let mut cosets = PermGroup::symmetric(global.degree()).right_transversal(&global);
        prop_assert!(cosets.any(|t| local.conjugate(&t.inverse()).is_subgroup_of(&global)));
    }

    #[test]
    fn a_tiny_change_keeps_the_group(case in cases(2, 6, 1), change in vec(-50..=50_i32, 12)) {
        let tiny = Integer::from(case.p).pow(2 * case.discriminant() + 1);
        let change = change[..case.f.degree()].iter().map(|&c| tiny.clone() * c).collect();
        let moved = Case { f: ring().add(&case.f, &change), ..case };
        prop_assert_eq!(summary(&moved.answer()), summary(&case.answer()));
    }

    #[test]
    fn an_unramified_group_is_generated_by_frobenius(
        case in cases(1, 14, 0).prop_filter("unramified", |case| case.discriminant() == 0)
    ) {
        let (found, modulo_p) = (case.answer(), answer(&format!("GF({})", case.p), &case.text()));
        let (group, degrees) = (found.to_perm_group(), sorted(modulo_p.factors().iter().map(|g| g.roots.len())));
        let is_frobenius = |g: galoisgroup::permgroup::Perm| {
            g.order() == *group.order() && sorted(g.cycle_type().into_iter()) == degrees
        };
        prop_assert!(group.elements().any(is_frobenius));
        prop_assert_eq!(&found.local().unwrap().e, &1);
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    /// Each backend also checks its own group against the automorphisms, and fails if they differ.
    #[test]
    fn the_methods_agree(case in prop_oneof![cases(1, 7, 1), cases(2, 4, 1)]) {
        for backend in [Backend::Descent, Backend::Resolvent] {
            let found = answer_by(backend, &case.field(), &case.text());
            prop_assert_eq!(summary(&found), summary(&case.answer()));
        }
    }
}
