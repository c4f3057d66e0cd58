//! The descent against published groups, theorems, and properties that any right answer has.

mod correspondence;
mod elliptic;
mod explicit;
mod families;
mod fields;
mod frobenius;
mod large_degrees;
mod linear;
mod many_factors;
mod properties;
mod published;

use galoisgroup::{Answer, Field, Options, Polynomial, galois_group_with};
use proptest::test_runner::{Config, RngSeed};

fn read(field: &str, text: &str) -> Polynomial {
    let f = field
        .parse()
        .and_then(|field: Field| field.polynomial(text));
    f.unwrap_or_else(|error| panic!("{text} over {field}: {error}"))
}

fn answer_with(field: &str, polynomial: &str, options: &Options) -> Answer {
    let answer = galois_group_with(&read(field, polynomial), options);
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
