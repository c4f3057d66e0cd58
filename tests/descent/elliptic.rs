//! Division and modular polynomials, and those that only look like them.

use galoisgroup::{Field, Options, SplittingField};

use crate::{answer, answer_with};

/// The field, the polynomial, the order and the kind.
fn rows() -> impl Iterator<Item = Vec<&'static str>> {
    let lines = include_str!("elliptic.tsv").lines().skip(1);
    lines.map(|line| line.split('\t').collect())
}

#[test]
fn the_images_of_galois() {
    for row in rows() {
        let order = answer(row[0], row[1]).group().order().to_string();
        assert_eq!(order, row[2], "{} over {}", row[3], row[0]);
    }
}

#[test]
fn the_descent_agrees() {
    for row in rows().filter(|row| !row[0].starts_with("Q[") && row[1].len() < 1500) {
        let plain = answer_with(row[0], row[1], &Options::new().shortcuts(false));
        assert_eq!(plain.label(), answer(row[0], row[1]).label(), "{}", row[3]);
    }
}

#[test]
fn the_splitting_field_numbers_the_roots_as_the_answer_does() {
    let row = rows().find(|row| row[3] == "modular").unwrap();
    let f = row[0].parse::<Field>().unwrap().polynomial(row[1]).unwrap();
    let field = SplittingField::new(&f, &Options::new()).unwrap();
    let answer = answer(row[0], row[1]);
    let whole = field.fixed_field(answer.group().generators()).unwrap();
    assert_eq!(whole.degree, 1);
}
