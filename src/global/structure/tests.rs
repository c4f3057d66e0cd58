//! Each shortcut against the plain descent on the same roots, in degrees where that is quick.

use algebra::exact::{FractionOf, Fractions, Integers, Poly, PolyRing, Ring};
use permgroup::Budget;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rug::Integer;

use super::certificate::divides;
use super::function::Function;
use super::{Structure, blocks, find};
use crate::completion::{Sample, Survey};
use crate::core::Theorem::{self, *};
use crate::global::search::Start;
use crate::global::tests::run;
use crate::global::{Factors, GlobalOrder};
use crate::input::{Base, BaseField, Factored, Field, Polynomial};

/// The theorem that the structure of an irreducible polynomial rests on. The group that comes of it
/// must be the one that the plain descent finds on the same numbering of the roots.
pub(super) fn checked(field: &str, polynomial: &str) -> Option<Theorem> {
    fn over<A: GlobalOrder>(field: &Fractions<A>, f: &Polynomial) -> Option<Theorem>
    where
        Fractions<A>: BaseField<Element = FractionOf<A>>,
    {
        let run = run();
        let cores = Factored::new(field, f).cores().unwrap();
        (cores.len() == 1).then_some(())?;
        let factors = Factors::new(field.order(), cores);
        let start = Start::from_degree(2, &factors, &run).unwrap();
        let settled = start.settled(&run);
        let (found, completion) = start.search(&run).unwrap();
        assert!(settled.is_none_or(|group| group == found.group), "{f}");

        let plain = Start::bare(&factors.model());
        let survey = plain
            .survey(Survey::new(&factors.model(), 0), &run)
            .unwrap();
        let (expected, _) = plain.at(survey, completion, &run).finish().unwrap();
        assert!(
            found.group == expected.group && run.evidence.is_proven(),
            "{f}"
        );
        find(&factors, &run)
            .unwrap()
            .map(|structure| match structure {
                Structure::Numbered(numbered) => numbered.theorem,
                Structure::Graphs(_) => StemFactors,
            })
    }
    let field: Field = field.parse().unwrap();
    let f = field.polynomial(polynomial).unwrap();
    match field.base() {
        Base::Rationals(named) => over(&named.field, &f),
        Base::NumberField(named) => over(&named.field, &f),
        Base::FunctionField(named) => over(&named.field, &f),
        Base::GlobalFunctionField(named) => over(&named.field, &f),
        _ => panic!("{field} is not a global field"),
    }
}

fn expect(cases: &[(&str, &str, Theorem)]) {
    let found = cases
        .iter()
        .map(|&(field, f, _)| (field, f, checked(field, f)));
    let expected = cases
        .iter()
        .map(|&(field, f, theorem)| (field, f, Some(theorem)));
    let differing: Vec<_> = found
        .zip(expected)
        .filter(|(a, b)| a != b)
        .map(|(a, _)| a)
        .collect();
    assert_eq!(differing, []);
}

/// A field whose equation order is not maximal.
const ROOT_5: &str = "Q[a]/(a^2-5)";
const CURVE: &str = "GF(7)(t)[a]/(a^2-t^3-1)";

#[test]
fn abelian_fields() {
    expect(&[
        ("Q", "x^6+x^5+x^4+x^3+x^2+x+1", Automorphisms),
        ("Q", "x^16+1", Automorphisms),
        ("Q", "x^8-40*x^6+352*x^4-960*x^2+576", Automorphisms),
        (
            ROOT_5,
            "x^6+a*x^5+5*x^4+5*a*x^3+25*x^2+25*a*x+125",
            Automorphisms,
        ),
        (
            "GF(2)(t)",
            "x^8+(t^4+t^2+t)*x^4+(t^4+t^3+t^2)*x^2+t^3*x+t",
            Automorphisms,
        ),
        ("GF(9)(t)", "x^9-x+t", Automorphisms),
        (CURVE, "x^7-x+a", Automorphisms),
    ]);
}

#[test]
fn radicals_and_their_near_misses() {
    expect(&[
        ("Q", "x^12-11", Radicals),
        ("Q", "x^7-7*x^5+14*x^3-7*x-3", Radicals),
        ("Q", "x^8-8*x^6+20*x^4-16*x^2-3", Radicals),
        ("Q", "(x+1)^9-2", Radicals),
        ("Q", "x^7-14*x^3-28*x^2-14*x-6", Radicals),
        ("Q", "(x+1)^7-7*(x+1)^5+14*(x+1)^3-7*(x+1)-3", Radicals),
        (ROOT_5, "(x+a)^7-a-2", Radicals),
        ("GF(2)(t)", "(x+t)^9-t", Radicals),
        ("GF(3)(t)", "x^5-5*t*x^3+5*t^2*x-1", Radicals),
        (CURVE, "(x+a)^5-a", Radicals),
        ("Q", "x^8-2", AffineAction),
        ("Q", "x^12+3", AffineAction),
        ("Q", "x^10-5", AffineAction),
        ("Q", "x^5-5*x^3+5*x-3", Radicals),
        (ROOT_5, "x^5-2", AffineAction),
    ]);
}

#[test]
fn dihedral_fields() {
    expect(&[
        ("Q", "x^5-5*x+12", StemFactors),
        ("Q", "x^7-x^6-x^5+x^4-x^3-x^2+2*x+1", StemFactors),
        (
            ROOT_5,
            "(x+a)^7-(x+a)^6-(x+a)^5+(x+a)^4-(x+a)^3-(x+a)^2+2*(x+a)+1",
            StemFactors,
        ),
    ]);
}

#[test]
fn towers_and_their_near_misses() {
    expect(&[
        ("Q", "(((x^2+1)^2+1)^2+1)^2+1", WreathProduct),
        ("Q", "x^10+x^9+3*x^5+x+1", WreathProduct),
        ("Q", "(x^3+x)^3+(x^3+x)+3", WreathProduct),
        ("GF(5)(t)", "((x^2+t)^2+t)^2+t", WreathProduct),
        ("Q", "x^10-x^2-3", WreathProduct),
        ("Q", "x^10+2*x^2-1", HalfWreathProduct),
        ("Q", "((x^2+3)^2+3)^2+3", SquareDiscriminants),
        ("Q", "(((x^2+3)^2+3)^2+3)^2+3", Subfields),
        ("Q", "(((x^2-1)^2-1)^2-1)^2-3", SquareDiscriminants),
    ]);
}

/// The polynomial of h(a), for the roots a of f.
fn transformed(f: &[i32], h: &[i32]) -> String {
    let in_x = PolyRing::new(Integers, 'x');
    let constants = |f: &[i32]| Vec::from_iter(f.iter().map(|&c| Poly::constant(Integer::from(c))));
    let mut g = constants(h);
    g[0] = in_x.sub(&g[0], &in_x.generator());
    in_x.format(&in_x.resultant(&constants(f), &Poly::new(g)))
}

#[test]
fn another_generator_shows_the_same_structure() {
    let cases: [(&[i32], Theorem); 4] = [
        (&[5, 0, 8, 0, 8, 0, 4, 0, 1], WreathProduct),
        (&[1, 1, 0, 0, 0, 3, 0, 0, 0, 1, 1], WreathProduct),
        (&[3, 1, 0, 2, 0, 3, 0, 3, 0, 1], WreathProduct),
        (&[-11, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1], Radicals),
    ];
    for (f, theorem) in cases {
        for h in [&[0, 1, 1][..], &[2, 0, 1, -1]] {
            assert_eq!(
                checked("Q", &transformed(f, h)),
                Some(theorem),
                "{f:?} {h:?}"
            );
        }
    }
    let reciprocal = "(x+a)^10+(x+a)^9+3*(x+a)^5+(x+a)+1";
    expect(&[
        (ROOT_5, reciprocal, WreathProduct),
        (
            CURVE,
            "(x+a)^6+t*(x+a)^5+a*(x+a)^3+t*(x+a)+1",
            WreathProduct,
        ),
        (
            "GF(2)(t)",
            "(x+t)^6+t*(x+t)^5+(x+t)^3+t*(x+t)+1",
            WreathProduct,
        ),
    ]);
}

/// x -> -x is an automorphism of the field of x^8 - 3. A claim that differs from it by a high power
/// of the prime agrees with it far beyond the size of the polynomial.
#[test]
fn a_claim_that_holds_only_to_a_high_precision_is_refused() {
    let f: Poly<Integer> = [-3, 0, 0, 0, 0, 0, 0, 0, 1]
        .into_iter()
        .map(Integer::from)
        .collect();
    let field = Factors::new(&Integers, vec![f]);
    let budget = Budget::unlimited();
    let place = Survey::new(&field.model(), 0)
        .next_sample(&budget)
        .unwrap()
        .place;
    let in_x = PolyRing::new(Integers, 'x');
    let holds = |error: Integer| {
        let claim = Function {
            field: field.clone(),
            numerator: Poly::constant(error - 24),
            denominator: in_x.derivative(field.first()),
        };
        divides(&[claim], &field, &place, &budget).unwrap()
    };
    assert!(holds(Integer::new()));
    for exponent in [0, 1, 5, 20, 60, 200, 1000] {
        assert!(
            !holds(Integers.pow(&place.p().into(), exponent)),
            "{exponent}"
        );
    }
}

proptest! {
    #![proptest_config(Config {
        cases: 40,
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn compositions_have_the_group_of_the_descent(c in vec(-4..5_i32, 4), shape in 0..5_usize) {
        let [a, b, c, d] = c[..] else { unreachable!() };
        checked("Q", &[
            format!("((x^2+({a}))^2+({b}))^2+({c})"),
            format!("x^10+({a})*x^8+({b})*x^4+({c})*x^2+({d})"),
            format!("x^10+({a})*(x^9+x)+({b})*(x^8+x^2)+({c})*x^5+1"),
            format!("x^12+({a})*x^8+({b})*x^4+({c})"),
            format!("(x+({a}))^{}+({b})*({c})^2", 10 + d),
        ][shape]);
    }

    #[test]
    fn elements_of_a_wreath_product_allow_its_blocks(b in 2..4_usize, m in 2..9_usize, seed: u64) {
        use permgroup::PermGroup;
        use rand::SeedableRng;
        let group = PermGroup::wreath_product(&PermGroup::symmetric(b), &PermGroup::symmetric(m));
        let element = group.random_element(&mut rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(seed));
        let model = crate::global::tests::model("Q", "x^2-2");
        let sample = Survey::new(&model, 0).next_sample(&Budget::unlimited()).unwrap();
        let sample = Sample { types: vec![element.cycle_type()], ..sample };
        prop_assert!(blocks::allows(&sample, b));
    }
}
