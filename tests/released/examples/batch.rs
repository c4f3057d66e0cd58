//! Many polynomials at once, on all cores: how often each group occurs among x^4 + ax + b.

use std::collections::BTreeMap;

use galoisgroup::{Error, Field, Options, galois_groups};

#[test]
fn main() -> Result<(), Error> {
    let field = Field::rationals();
    let pairs = (-20..=20).flat_map(|a| (-20..=20).map(move |b| (a, b)));
    let quartics = pairs.map(|(a, b)| field.polynomial_from_coefficients([b, a, 0, 0, 1]));
    let quartics = quartics.collect::<Result<Vec<_>, _>>()?;

    let mut counts = BTreeMap::new();
    for answer in galois_groups(&quartics, &Options::new()) {
        *counts.entry(answer?.label()).or_insert(0) += 1;
    }
    for (label, count) in counts {
        println!(
            "{:<10} {count}",
            label.map_or("reducible".into(), |label| label.to_string())
        );
    }
    Ok(())
}
