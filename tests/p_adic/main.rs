//! Groups over local fields against published examples, PARI, the other methods, and general theorems.

#[cfg(feature = "cli")]
mod command;
mod examples;
mod fields;
mod laws;
mod properties;

use galoisgroup::{Answer, Backend, Field, Options, galois_group_with};

/// Rudzinski's Examples 5.9, over Q_5, and 5.10, over Q_3.
const EXAMPLE_5_9: &str = "x^25 + 130x^20 + 475x^16 + 125x^12 + 525x^11 + 175x^10 + 125x^7 \
    + 375x^6 + 525x^5 + 250x^2 + 375x + 120";
const EXAMPLE_5_10: &str = "x^9 + 6x^8 + 3x^3 + 18x + 6";

/// The answer, which must be proven.
fn answer_by(backend: Backend, field: &str, polynomial: &str) -> Answer {
    let f = field
        .parse::<Field>()
        .and_then(|field| field.polynomial(polynomial));
    let answer = f.and_then(|f| galois_group_with(&f, &Options::new().backend(backend)));
    let answer = answer.unwrap_or_else(|error| panic!("{polynomial} over {field}: {error}"));
    assert!(answer.is_proven(), "{polynomial} over {field}");
    answer
}

fn answer(field: &str, polynomial: &str) -> Answer {
    answer_by(Backend::Auto, field, polynomial)
}

/// What does not depend on the numbering of the roots.
fn summary(answer: &Answer) -> String {
    let local = answer.local().unwrap();
    let label = answer.label().map(|label| label.to_string());
    let slopes: Vec<String> = local.slopes.iter().map(ToString::to_string).collect();
    format!(
        "{} e={} f={} t={} [{}]",
        label.unwrap_or_else(|| answer.order().to_string()),
        local.e,
        local.f,
        local.tame_degree,
        slopes.join(", ")
    )
}
