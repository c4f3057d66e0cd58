//! The proof of linear relations among the roots, on true relations and on false ones.

use permgroup::PermGroup;

use crate::completion::{Completion, Survey};
use crate::descent::{Descent, View};
use crate::global::function_field::FunctionField;
use crate::global::tests::{model, run};

/// The group of the relations among the roots at t = 0, if they are proven within so many terms.
fn relation_group(p: u64, polynomial: &str, most_terms: usize) -> Option<PermGroup> {
    let run = run();
    let model = model(&format!("GF({p})(t)"), polynomial);
    let sample = Survey::new(&model, 0).sample_at(FunctionField::rational_place(p, 0, 0));
    let completion = Completion::new(&model, &sample.unwrap());
    let view = View::new([completion.roots_of(0)]);
    let mut descent = Descent::new(completion, &run);
    descent.relation_group(&view, most_terms).unwrap()
}

#[test]
fn the_relations_of_an_additive_polynomial_are_proven() {
    let order = |p, f| relation_group(p, f, 1000).map(|group| group.order().clone());
    // GL(3, 2) and GL(2, 3), on the nonzero vectors.
    assert_eq!(order(2, "x^7 + t x + 1"), Some(168_u32.into()));
    assert_eq!(order(3, "x^8 + t x^2 + 1"), Some(48_u32.into()));
}

#[test]
fn relations_that_hold_to_many_terms_only_are_refuted() {
    assert!(relation_group(2, "x^7 + t^200 x^2 + t x + 1", 10_000).is_none());
    assert!(relation_group(3, "x^8 + t x^2 + t^200 x + 1", 10_000).is_none());
}

#[test]
fn relations_are_not_accepted_on_too_few_terms() {
    // The first holds no relation, and the second does, but they agree to 200 terms.
    assert!(relation_group(2, "x^7 + t^200 x^2 + t x + 1", 150).is_none());
    assert!(relation_group(2, "x^7 + (t^200 + t) x + 1", 150).is_none());
    assert!(relation_group(2, "x^7 + (t^200 + t) x + 1", 1000).is_some());
}
