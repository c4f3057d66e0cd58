//! A [`Completion`] of each kind of field keeps the promises of [`Roots`].

use std::sync::Arc;

use algebra::local::Element;
use permgroup::{Budget, Perm};

use super::model;
use crate::completion::{Completion, Model, Survey, Truncated};
use crate::roots::conformance::{Facts, check};

fn conforms(completion: &mut Completion, model: &Arc<dyn Model>, frobenius_exponent: u64) {
    let place = completion.place().clone();
    let polynomials = |ring: &Truncated| {
        let up = |f: &Vec<Element>| f.iter().map(|c| ring.up(c)).collect();
        model.images(&ring.base, &place).iter().map(up).collect()
    };
    let facts = Facts {
        polynomials: &polynomials,
        reduce: |from, to, a| to.convert(from, a),
        frobenius_exponent,
    };
    check(completion, &facts);
}

/// At the first few places, and with the roots of the first factor in another order too.
fn conforms_over(field: &str, polynomial: &str) {
    let model = model(field, polynomial);
    let mut survey = Survey::new(&model, 0);
    for _ in 0..5 {
        let sample = survey.next_sample(&Budget::unlimited()).unwrap();
        let q = sample.place.p().pow(sample.place.residue.degree() as u32);
        let mut completion = Completion::new(&model, &sample);
        conforms(&mut completion, &model, q);

        let cycle = Vec::from_iter(completion.roots_of(0).take(3));
        let t = Perm::from_cycles(model.degrees().iter().sum(), &[cycle]).unwrap();
        completion.renumber(&t);
        conforms(&mut completion, &model, q);
    }
}

#[test]
fn over_the_rationals() {
    conforms_over("Q", "x^5 - x - 1");
    conforms_over("Q", "(x^3 - 2)(3x^4 + 10^12 x + 7)");
}

#[test]
fn over_number_fields() {
    conforms_over("Q[a]/(a^2 - 5)", "x^4 + (1 + a)/2 x + 3");
    conforms_over("Q[a]/(a^3 - 100a - 7)", "(x^3 - a)(x^2 + a^2 x + 1000)");
}

#[test]
fn over_rational_function_fields() {
    conforms_over("GF(2)(t)", "x^5 + t x + t^3 + 1");
    conforms_over("GF(4)(t)", "(x^3 + w t)(t x^2 + x + t^4)");
    conforms_over("GF(3)(t)", "x^4 + t^2 x + t");
    conforms_over("GF(101)(t)", "(x^3 - t)(x^2 - t^5 - 1)");
}

#[test]
fn over_global_function_fields() {
    conforms_over("GF(2)(t)[a]/(a^2 + a + t^3)", "x^3 + a x + t");
    conforms_over("GF(5)(t)[a]/(a^2 - t^3 - 1)", "(x^3 + a x + t)(x^2 - a)");
    conforms_over("GF(3)(t)[a]/(a^2 + 1)", "x^4 + a x + t");
}

#[test]
fn with_all_constants() {
    let model = model("GF(2)(t)", "x^5 + t x + t^3 + 1");
    let mut survey = Survey::new(&model, 0);
    for _ in 0..5 {
        let sample = survey.next_sample(&Budget::unlimited()).unwrap();
        let mut completion = Completion::new(&model, &sample);
        completion.extend_constants(true);
        conforms(&mut completion, &model, 1);
    }
}
