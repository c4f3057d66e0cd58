//! The resolvent backend, against published groups and against the descent.

use galoisgroup::resolvent::{Request, Sextic, compare, resolvent};
use galoisgroup::{Backend, ErrorKind, Options, Step, galois_group, galois_group_with};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::{by_resolvents, config, read};

#[test]
fn published_examples() {
    let rows = include_str!("../descent/published.tsv").lines();
    let rows = rows.map(|line| line.split('\t').collect::<Vec<_>>());
    let small =
        rows.filter(|row| row.len() > 3 && row[0] != "field" && read(row[0], row[1]).degree() <= 8);
    let mut count = 0;
    for row in small {
        let answer = by_resolvents(row[0], row[1]).unwrap();
        assert_eq!(answer.order().to_string(), row[3], "{row:?}");
        assert!(
            row[2].is_empty() || answer.label() == row[2].parse().ok(),
            "{row:?}"
        );
        assert!(answer.is_proven() && answer.backend() == Backend::Resolvent);
        count += 1;
    }
    assert!(count > 60);
}

#[test]
fn bad_reduction_where_resolvents_are_screened() {
    // The screens use t = 0x9e3779b9, ..., and the primes above 2^49.
    let points: Vec<_> = (947..1009).map(|c| format!("(t-{c})")).collect();
    let cases = [
        ("GF(1009)(t)", "x^4-(t-947)".to_owned(), 4),
        ("GF(1009)(t)", format!("x^4-{}", points.join("*")), 4),
        ("Q", "x^5-562949953421381".to_owned(), 20),
        ("Q(t)", "x^5-(t-2654435769)".to_owned(), 20),
    ];
    for (field, f, order) in cases {
        assert_eq!(*by_resolvents(field, &f).unwrap().order(), order, "{f}");
    }
    let pairs = Request::linear([1, 1]).tschirnhaus(true);
    let found = crate::compute("GF(1009)(t)", "x^4+(t-947)x+(t-947)", pairs);
    assert_eq!((found.squarefree, found.transformation), (true, None));
}

#[test]
fn no_step_is_one_of_the_descent() {
    let options = Options::new().backend(Backend::Resolvent).explain(true);
    let answer = galois_group_with(&read("Q", "x^10 - 2x^5 - 2"), &options).unwrap();
    let steps = answer.steps();
    assert!(
        steps
            .iter()
            .all(|step| matches!(step, Step::CycleTypes { .. } | Step::Resolvent { .. }))
    );
    assert!(
        steps
            .iter()
            .any(|step| step.to_string().contains("relative to the subfields"))
    );
}

#[test]
fn reducible_polynomials() {
    let cases = [
        ("Q", "(x^2-2)(x^2-3)(x^2-6)(x-1)^2", 4),
        ("Q", "(x^3-2)(x^3-4)(x^2+3)", 6),
        ("Q", "(x^3-2)(x^3-3)", 18),
        ("Q", "(x^7-7x+3)(x^7+14x^4-42x^2-21x+9)", 168),
        ("GF(2)(t)", "(x^2+x+t)(x^4+x^2+t^2+t+1)(x^2+x+t+1)", 4),
        ("GF(9)", "(x^2-w)(x^3-x-1)", 6),
    ];
    for (field, f, order) in cases {
        assert_eq!(*by_resolvents(field, f).unwrap().order(), order, "{f}");
    }
}

#[test]
fn large_degrees_are_answered_by_jordan_or_not_at_all() {
    assert_eq!(
        by_resolvents("Q", "x^50 - x - 1").unwrap().name(),
        Some("S50")
    );
    let error = by_resolvents("Q", "x^50 - 2").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Undecided);
    assert!(error.message().contains("degree 50"));
}

/// M23 is transitive on the 3-sets and 4-sets, as A23 is.
#[test]
fn groups_that_cannot_be_told_apart_are_listed() {
    let error = by_resolvents("GF(2)(t)", "x^23 + t*x^3 + 1").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Undecided);
    let labels: Vec<String> = error.candidates().iter().map(ToString::to_string).collect();
    assert_eq!(labels, ["23T5", "23T6"]);
}

/// A polynomial of a kind whose group is often small: g(h(x)), or a product.
fn polynomial() -> impl Strategy<Value = (&'static str, String)> {
    let fields = [
        ("Q", "3"),
        ("Q(t)", "t"),
        ("Q[a]/(a^2+3)", "a"),
        ("GF(2)(t)", "t"),
        ("GF(3)(t)", "t"),
        ("GF(4)(t)", "(t+w)"),
        ("GF(7)(t)", "t"),
        ("GF(5)(t)[a]/(a^2-t)", "a"),
    ];
    let shapes = [
        (2, "(x^2)"),
        (3, "(x^2)"),
        (4, "(x^2)"),
        (3, "(x^2+x)"),
        (2, "(x^3)"),
        (2, "(x^3+x)"),
        (2, "(x^4)"),
        (4, "x"),
        (5, "x"),
    ];
    let coefficients = vec((-2..=2_i32, 0..2_u8), 5);
    (
        select(fields.to_vec()),
        select(shapes.to_vec()),
        coefficients,
        0..4_u8,
    )
        .prop_map(|((field, c), (n, y), lower, kind)| {
            let terms = lower
                .iter()
                .take(n)
                .zip(0..)
                .map(|((a, b), i)| format!("+({a}+{}*{c})*{y}^{i}", b | u8::from(i == 0)));
            let cofactor = if kind == 0 {
                format!("(x^3+{c})")
            } else {
                String::new()
            };
            (
                field,
                format!("({y}^{n}{}){cofactor}", terms.collect::<String>()),
            )
        })
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn the_backends_agree((field, f) in polynomial(), seed in 0..100_u64) {
        let both = compare(&read(field, &f), &Options::new().seed(seed)).unwrap();
        prop_assert_eq!(both.agree, Some(true), "{:?}", both);
    }

    #[test]
    fn the_sextic_methods_agree_with_the_descent(
        (field, f) in polynomial(),
        method in select(&[Sextic::Awtrey30, Sextic::Awtrey6][..]),
    ) {
        let f = read(field, &f);
        if f.degree() == 6 && !field.contains('a') {
            let answer = galois_group_with(&f, &Options::new().sextic(method)).unwrap();
            let expected = galois_group(&f).unwrap();
            prop_assert_eq!((answer.label(), answer.order()), (expected.label(), expected.order()));
        }
    }
}

/// These resolvents have many factors modulo every prime.
#[test]
fn resolvents_of_small_groups_are_factored_over_function_fields() {
    let cases = [
        ("GF(7)(t)", "x^8 - t"),
        ("GF(3)(t)", "((x^2 - t)^2 - t - 1)^2 - t^2"),
        ("GF(4)(t)", "x^8 + x + t"),
        ("Q(t)", "x^6 + t*x^2 + t^2"),
    ];
    for (field, f) in cases {
        let f = read(field, f);
        let request = Request::linear(["1", "t"]).tschirnhaus(true).factor(true);
        let degrees = resolvent(&f, &request, &Options::new())
            .unwrap()
            .factor_degrees
            .unwrap();
        let group = galois_group(&f).unwrap().to_perm_group();
        let suborbits = |orbit: &Vec<usize>| {
            let stabiliser = group.stabiliser(orbit[0]);
            let others = stabiliser
                .orbits()
                .iter()
                .filter(|other| **other != [orbit[0]]);
            others
                .map(|other| other.len() * orbit.len())
                .collect::<Vec<_>>()
        };
        let mut lengths: Vec<usize> = group.orbits().iter().flat_map(suborbits).collect();
        lengths.sort_unstable();
        assert_eq!(degrees, lengths, "{f}");
    }
}
