//! Groups known from papers and theorems.

use galoisgroup::{Options, Step, Verdict};

use crate::{answer, answer_with, label, order};

#[test]
fn published_examples() {
    let rows = include_str!("published.tsv")
        .lines()
        .filter(|line| !line.starts_with('#'))
        .skip(1);
    for row in rows.map(|line| line.split('\t').collect::<Vec<_>>()) {
        let answer = answer(row[0], row[1]);
        assert_eq!(answer.group().order().to_string(), row[3], "{row:?}");
        assert!(row[2].is_empty() || label(&answer) == row[2], "{row:?}");
    }
}

#[test]
fn radicals_have_affine_groups() {
    for n in 2..=30_u128 {
        let units = (1..n)
            .filter(|k| (2..=n).all(|d| k % d != 0 || n % d != 0))
            .count() as u128;
        // The square root of 2 is in the field of eighth roots of unity.
        assert_eq!(
            order("Q", &format!("x^{n}-2")),
            n * units / if n % 8 == 0 { 2 } else { 1 },
            "x^{n}-2"
        );
        assert_eq!(order("Q", &format!("x^{n}-1")), units, "x^{n}-1");
    }
}

#[test]
fn truncated_exponentials_follow_schur() {
    let mut terms = String::from("1+x");
    let mut factorial = 1_u128;
    for n in 2..=24 {
        factorial *= n;
        terms += &format!("+x^{n}/{factorial}");
        assert_eq!(
            order("Q", &terms),
            factorial / if n % 4 == 0 { 2 } else { 1 },
            "degree {n}"
        );
    }
}

#[test]
fn iterates_of_x_squared_plus_one_follow_stoll() {
    let mut iterate = String::from("x");
    for k in 1..=5 {
        iterate = format!("({iterate})^2+1");
        assert_eq!(order("Q", &iterate), 1 << ((1 << k) - 1));
    }
}

#[test]
fn generic_additive_polynomials_have_general_linear_groups() {
    // Abhyankar: x^(q^d) + t x^q + x has group between SL(d, q) and GL(d, q); for q = 2 they agree.
    assert_eq!(order("GF(2)(t)", "x^16+t*x^2+x"), 20160);
    assert_eq!(order("GF(2)(t)", "x^32+t*x^2+x"), 9_999_360);
}

#[test]
fn coprime_discriminants_do_not_part_artin_schreier_extensions() {
    // Both have discriminant 1, and t^2 + t is of the form y^2 + y.
    assert_eq!(order("GF(2)(t)", "(x^2+x+t)*(x^2+x+t^2)"), 2);
    assert_eq!(order("GF(3)(t)", "(x^3-x+t)*(x^3-x+t^3+t^2-t^6)"), 3);
    // Coprime discriminants, and the same constant extension.
    assert_eq!(order("GF(5)(t)", "(x^3-t)*(x^3-t-1)"), 18);
}

#[test]
fn factors_that_scale_to_the_same_polynomial() {
    assert_eq!(order("Q", "(2*x^2-1)*(x^2-2)*(x^2-8)"), 2);
    assert_eq!(order("Q", "(x^5-x-1)*(x^5-16*x-32)"), 120);
}

#[test]
fn a_skipped_proof_is_reported() {
    let (field, f) = ("GF(17)(t)", "x^18-t*x+1");
    let options = Options::new().proof(false).shortcuts(false).explain(true);
    let quick = answer_with(field, f, &options);
    assert!(answer_with(field, f, &options.unlimited_proof(true)).is_proven());
    assert_eq!(label(&quick), "18T377");
    assert!(!quick.is_proven() && !quick.open_steps().is_empty());
    assert!(quick.steps().iter().any(|step| matches!(
        step,
        Step::Attempt {
            verdict: Verdict::Unproven,
            ..
        }
    )));
}
