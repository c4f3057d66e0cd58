//! Resolvents and the resolvent backend.

mod backend;
#[cfg(feature = "cli")]
mod command;
mod papers;
mod products;
mod requests;

use galoisgroup::resolvent::{Request, Resolvent, resolvent};
use galoisgroup::{Answer, Backend, Field, Options, Polynomial, Result, galois_group_with};

fn read(field: &str, text: &str) -> Polynomial {
    field.parse::<Field>().unwrap().polynomial(text).unwrap()
}

fn attempt(field: &str, text: &str, request: Request) -> Result<Resolvent> {
    resolvent(&read(field, text), &request, &Options::new())
}

fn compute(field: &str, text: &str, request: Request) -> Resolvent {
    attempt(field, text, request).unwrap_or_else(|error| panic!("{text} over {field}: {error}"))
}

/// The degrees of the factors of a resolvent that has been made squarefree.
fn orbit_lengths(field: &str, text: &str, request: Request) -> Vec<usize> {
    let found = compute(field, text, request.tschirnhaus(true).factor(true));
    found.factor_degrees.unwrap()
}

fn by_resolvents(field: &str, text: &str) -> Result<Answer> {
    galois_group_with(
        &read(field, text),
        &Options::new().backend(Backend::Resolvent),
    )
}

fn config(cases: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        rng_seed: proptest::test_runner::RngSeed::Fixed(4),
        failure_persistence: None,
        ..proptest::test_runner::Config::with_cases(cases)
    }
}
