//! Characteristic 2, where the discriminant is always a square and signs tell nothing apart.

use galoisgroup::{Error, Field, galois_group};

const CASES: [(&str, &str, &str); 7] = [
    ("GF(2)(t)", "x^2 + x + t", "an Artin-Schreier extension"),
    (
        "GF(2)(t)",
        "x^3 + tx + t",
        "odd, although its discriminant is a square",
    ),
    (
        "GF(2)(t)",
        "x^4 + x + t",
        "translations by GF(4), and Frobenius",
    ),
    ("GF(4)(t)", "x^4 + x + t", "the translations alone"),
    (
        "GF(2)(t)",
        "x^7 + tx + 1",
        "GL(3,2), as x times it is additive",
    ),
    (
        "GF(2)(t)",
        "x^8 + x^4 + x + t",
        "an affine group of order 56",
    ),
    (
        "GF(2)(t)",
        "x^6 + t",
        "inseparable: the group of x^3 + t, on each root twice",
    ),
];

#[test]
fn main() -> Result<(), Error> {
    for (field, text, remark) in CASES {
        let answer = galois_group(&field.parse::<Field>()?.polynomial(text)?)?;
        let label = answer.label().map_or("-".into(), |label| label.to_string());
        println!(
            "{field:<9} {text:<18} {label:<5} order {:<4} {remark}",
            answer.order()
        );
    }
    Ok(())
}
