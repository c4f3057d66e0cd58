//! One polynomial over a function field: built from coefficients, with options and its steps.

use std::time::Duration;

use galoisgroup::{Error, Field, Options, galois_group_with};

#[test]
fn main() -> Result<(), Error> {
    let field: Field = "GF(7)(t)".parse()?;
    // x^6 + t x^2 + t^2 + 1: each coefficient is a list in t, constant terms first.
    let lists = [
        vec![1, 0, 1],
        vec![],
        vec![0, 1],
        vec![],
        vec![],
        vec![],
        vec![1],
    ];
    let f = field.polynomial_from_lists(lists)?;

    let options = Options::new()
        .timeout(Duration::from_secs(60))
        .progress(|step| println!("{step}"));
    let answer = galois_group_with(&f, &options)?;

    println!(
        "\n{f} over {field} has a Galois group of order {}",
        answer.order()
    );
    if let Some(label) = answer.label() {
        println!("label: {label}");
    }
    for generator in answer.generators() {
        println!("generator: {generator}");
    }
    println!("proven: {}", answer.is_proven());
    Ok(())
}
