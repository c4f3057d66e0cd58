//! The descent against published groups, theorems, and properties that any right answer has.

mod correspondence;
mod elliptic;
mod fields;
mod large_degrees;
mod linear;
mod many_factors;
mod properties;
mod published;

use galoisgroup::{Answer, Field, Options, galois_group_with};
use proptest::test_runner::{Config, RngSeed};

fn answer_with(field: &str, polynomial: &str, options: &Options) -> Answer {
    let f = field
        .parse::<Field>()
        .and_then(|field| field.polynomial(polynomial));
    let answer = f.and_then(|f| galois_group_with(&f, options));
    answer.unwrap_or_else(|error| panic!("{polynomial} over {field}: {error}"))
}

/// The answer, which must be proven.
fn answer(field: &str, polynomial: &str) -> Answer {
    let answer = answer_with(field, polynomial, &Options::new());
    assert!(
        answer.is_proven(),
        "{polynomial} over {field}: {:?}",
        answer.open_steps()
    );
    answer
}

fn order(field: &str, polynomial: &str) -> u128 {
    answer(field, polynomial).group().order().to_u128().unwrap()
}

fn label(answer: &Answer) -> String {
    answer
        .label()
        .map(|label| label.to_string())
        .unwrap_or_default()
}

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}
