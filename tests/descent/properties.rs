//! What every right answer satisfies, on random polynomials that tend to have small groups.

use algebra::exact::{Integers, Poly, PolyRing, Ring};
use galoisgroup::{Answer, Options};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::{answer, answer_with, label, order, seeded};

type InT = PolyRing<Integers>;
type Bivariate = Poly<Poly<rug::Integer>>;

const FIELDS: [&str; 6] = [
    "Q",
    "Q(t)",
    "GF(2)(t)",
    "GF(3)(t)",
    "GF(4)(t)",
    "GF(101)(t)",
];

fn ring() -> PolyRing<InT> {
    PolyRing::new(PolyRing::new(Integers, 't'), 'x')
}

fn monic(degree: std::ops::RangeInclusive<usize>) -> impl Strategy<Value = Bivariate> {
    let coefficient = prop_oneof![Just((0, 0)), (-3..=3, Just(0)), (-3..=3, -1..=1)];
    vec(coefficient, degree).prop_map(|lower| {
        lower
            .into_iter()
            .chain([(1, 0)])
            .map(|(a, b)| Poly::new(vec![a.into(), b.into()]))
            .collect()
    })
}

/// Compositions have subfields.
fn composition(outer: usize, inner: usize) -> impl Strategy<Value = Bivariate> {
    (monic(2..=outer), monic(1..=inner)).prop_map(|(g, h)| ring().compose(&g, &h))
}

/// Over Q, t stands for 2.
fn text(field: &str, f: &Bivariate) -> String {
    ring()
        .format(f)
        .replace('t', if field == "Q" { "(2)" } else { "t" })
}

/// The polynomial of the x^2 + c x, over the roots x of f.
fn tschirnhaus(f: &Bivariate, c: i32) -> Bivariate {
    let (ring, constant) = (ring(), |c: i32| ring().integer(c.into()));
    let f: Vec<Bivariate> = f.iter().cloned().map(Poly::constant).collect();
    ring.resultant(&f, &[ring.generator(), constant(-c), constant(-1)])
}

fn shape(answer: &Answer) -> Vec<(usize, usize)> {
    let mut shape: Vec<_> = answer
        .factors()
        .iter()
        .map(|factor| (factor.roots.len(), factor.multiplicity))
        .collect();
    shape.sort_unstable();
    shape
}

fn is_irreducible(answer: &Answer) -> bool {
    answer.is_separable() && answer.group().is_transitive()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_new_seed_changes_nothing(field in select(&FIELDS[..]), f in composition(5, 3), seed in 1..1000_u64) {
        let f = text(field, &f);
        let (first, second) = (answer(field, &f), answer_with(field, &f, &Options::new().seed(seed)));
        prop_assert_eq!((label(&first), first.group().order()), (label(&second), second.group().order()));
    }

    #[test]
    fn the_stored_lattice_agrees_with_the_engine(field in select(&FIELDS[..]), (g, h) in prop_oneof![(monic(3..=4), monic(2..=2)), (monic(2..=2), monic(3..=4))], k in monic(2..=2)) {
        let f = text(field, &ring().compose(&g, &ring().compose(&h, &k)));
        let (stored, computed) = (answer(field, &f), answer_with(field, &f, &Options::new().shortcuts(false)));
        prop_assert_eq!((label(&stored), stored.group().order()), (label(&computed), computed.group().order()));
    }

    #[test]
    fn a_tschirnhaus_transformation_changes_nothing(field in select(&FIELDS[..]), f in composition(4, 3), c in -2..=2) {
        let (first, second) = (answer(field, &text(field, &f)), answer(field, &text(field, &tschirnhaus(&f, c))));
        if shape(&first) == shape(&second) && shape(&first).iter().all(|&(_, m)| m == 1) && first.is_separable() && second.is_separable() {
            prop_assert_eq!((label(&first), first.group().order()), (label(&second), second.group().order()));
        } else {
            prop_assert!(first.group().order().is_divisible(second.group().order()));
        }
    }

    #[test]
    fn every_frobenius_cycle_type_occurs(field in select(&["Q", "GF(101)(t)"][..]), f in composition(4, 2)) {
        let f = text(field, &f);
        let group = answer(field, &f).group().to_perm_group();
        let types: Vec<Vec<usize>> = group.elements().map(|g| g.cycle_type()).collect();
        for k in [103, 107, 109, 113, 127, 131, 137, 139, 149, 151, 157, 163] {
            let reduced = answer(&format!("GF({})", if field == "Q" { k } else { 101 }), &f.replace('t', &format!("({k})")));
            let lengths: Vec<usize> = shape(&reduced).iter().rev().map(|&(length, _)| length).collect();
            prop_assert!(shape(&reduced).iter().any(|&(_, m)| m > 1) || types.contains(&lengths));
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn over_the_stem_field_the_order_drops_by_the_degree(field in select(&["Q", "GF(2)(t)", "GF(5)(t)"][..]), f in composition(3, 2)) {
        let (n, f) = (f.degree() as u128, text(field, &f));
        prop_assume!(is_irreducible(&answer(field, &f)));
        prop_assert_eq!(order(&format!("{field}[a]/({})", f.replace('x', "a")), &f) * n, order(field, &f));
    }

    #[test]
    fn a_rational_extension_is_a_substitution(field in select(&["GF(2)(t)", "GF(7)(t)"][..]), f in composition(3, 2), h in select(&["a^2+a", "a^3+1", "a^3+a^2"][..])) {
        let f = text(field, &f);
        let extended = answer(&format!("{field}[a]/(t-({h}))"), &f);
        let substituted = answer(field, &f.replace('t', &format!("({})", h.replace('a', "t"))));
        prop_assert_eq!((label(&extended), extended.group().order()), (label(&substituted), substituted.group().order()));
    }
}
