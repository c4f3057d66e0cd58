//! What the library builds around a backend's group.

use std::sync::{Arc, Mutex};
use std::time::Instant;

use galoisgroup::{
    Answer, Error, ErrorKind, Field, GroupInfo, Options, Polynomial, galois_group,
    galois_group_with,
};

use crate::support::read;

fn answer(field: &str, text: &str) -> Answer {
    galois_group(&read(field, text).unwrap()).unwrap()
}

/// Each factor as "polynomial, multiplicity, label, first root..last root".
fn factors(answer: &Answer) -> Vec<String> {
    let describe = |f: &galoisgroup::Factor| {
        format!(
            "{}, {}, {}, {}..{}",
            f.polynomial,
            f.multiplicity,
            f.label.unwrap(),
            f.roots[0],
            f.roots.last().unwrap()
        )
    };
    answer.factors().iter().map(describe).collect()
}

#[test]
fn repeated_roots_move_in_step_and_rational_ones_stay() {
    let answer = answer("Q", "(x^3 - 2)^2 (2x - 1)^2 (x^2 + 3)");
    assert_eq!(
        factors(&answer),
        [
            "2*x - 1, 2, 1T1, 1..2",
            "x^2 + 3, 1, 2T1, 3..4",
            "x^3 - 2, 2, 3T2, 5..10"
        ]
    );
    assert_eq!(
        (answer.degree(), answer.label(), answer.is_separable()),
        (10, None, true)
    );
    assert_eq!(*answer.order(), 6);
    assert_eq!(*answer.to_perm_group().order(), 6u32.into());
    for generator in answer.generators() {
        let images: Vec<_> = generator.images().collect();
        assert_eq!(images[..2], [1, 2]);
        assert!((4..7).all(|i| images[i + 3] == images[i] + 3));
    }
}

#[test]
fn an_inseparable_factor_has_the_group_of_its_core() {
    let cubic = answer("GF(2)(t)", "x^12 + t");
    assert_eq!(factors(&cubic), ["x^12 + t, 1, 3T2, 1..12"]);
    assert!(*cubic.order() == 6 && !cubic.is_separable() && !cubic.is_transitive());
    let purely = answer("GF(3)(t)", "x^9 - t");
    assert!(*purely.order() == 1 && purely.degree() == 9 && purely.is_proven());
}

#[test]
fn a_finite_field_gives_the_cyclic_group() {
    assert_eq!(answer("GF(2)", "x^4 + x + 1").label(), "4T1".parse().ok());
    assert_eq!(
        factors(&answer("GF(4)", "x^4 + x + 1")),
        ["x^2 + x + w, 1, 2T1, 1..2", "x^2 + x + w + 1, 1, 2T1, 3..4"]
    );
    assert_eq!(*answer("GF(2)", "x^64 + x").order(), 6);
    assert_eq!(answer("Q", "3x + 1").label(), "1T1".parse().ok());
}

#[test]
fn polynomials_split_over_extensions() {
    let answer = answer("Q[a]/(a^2+3)", "x^3 - 1");
    let mut found: Vec<_> = answer
        .factors()
        .iter()
        .map(|f| f.polynomial.as_str())
        .collect();
    found.sort_unstable();
    assert_eq!(found, ["2*x + a + 1", "2*x - a + 1", "x - 1"]);
    assert_eq!(*answer.order(), 1);
}

#[test]
fn the_geometric_group_comes_with_the_degree_of_the_constants() {
    let options = Options::new().geometric(true);
    let answer = galois_group_with(&read("GF(2)(t)", "x^7 - t").unwrap(), &options).unwrap();
    let geometric = answer.geometric().unwrap();
    assert_eq!(
        (answer.label(), geometric.group.label()),
        ("7T3".parse().ok(), "7T1".parse().ok())
    );
    assert_eq!(geometric.constant_field_degree, 3);
    assert!(
        geometric
            .group
            .to_perm_group()
            .is_normal_in(&answer.to_perm_group())
    );
    let over_q = galois_group_with(&read("Q", "x^2 - 2").unwrap(), &options);
    assert_eq!(over_q.unwrap_err().kind(), ErrorKind::Field);
}

#[test]
fn progress_sees_the_steps_that_the_answer_keeps() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = seen.clone();
    let options = Options::new()
        .explain(true)
        .progress(move |step| log.lock().unwrap().push(step.clone()));
    let answer = galois_group_with(&read("Q", "x^5 - 5x + 12").unwrap(), &options).unwrap();
    assert!(!answer.steps().is_empty());
    assert_eq!(answer.steps(), *seen.lock().unwrap());
    let json = serde_json::to_string(&answer).unwrap();
    let back: Answer = serde_json::from_str(&json).unwrap();
    assert_eq!(
        (back.group(), back.factors(), back.steps()),
        (answer.group(), answer.factors(), answer.steps())
    );
}

#[test]
fn a_passed_deadline_leaves_an_upper_bound() {
    let options = Options::new().deadline(Instant::now());
    let error = galois_group_with(&read("Q", "x^6 - 2").unwrap(), &options).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Timeout);
    assert_eq!(error.upper_bound().unwrap().label(), "6T16".parse().ok());
}

#[test]
fn info_knows_the_mathieu_group_and_the_square() {
    let info = |label: &str| GroupInfo::new(label.parse()?);
    let m12 = info("12T295").unwrap();
    assert!(*m12.group.order() == 95040 && m12.transitivity == 5 && !m12.group.is_solvable());
    let square = info("4T3").unwrap();
    let counts: Vec<_> = square
        .cycle_types
        .unwrap()
        .iter()
        .map(|class| class.count)
        .collect();
    assert_eq!(
        (counts, square.minimal_block_sizes),
        (vec![1, 2, 3, 2], vec![2])
    );
    assert!(info("4T6").unwrap_err().message().contains("4T5"));
    assert!(info("1000T1").is_err() && info("4T0").is_err() && info("D4").is_err());
}

#[test]
fn values_cross_threads() {
    fn is_shareable<T: Send + Sync + 'static>() {}
    is_shareable::<(Answer, Error, Field, Options, Polynomial)>();
    let f = read("GF(9)", "x^4 + w").unwrap();
    let answers = galoisgroup::galois_groups(&vec![f; 20], &Options::new());
    assert!(
        answers
            .into_iter()
            .all(|answer| *answer.unwrap().order() == 4)
    );
}
