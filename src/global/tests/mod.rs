//! The roots and the provers over each kind of global field.

mod conformance;
mod provers;

use std::sync::Arc;

use algebra::exact::{FractionOf, Fractions};
use permgroup::Budget;

use super::{Factors, GlobalOrder};
use crate::completion::Model;
use crate::core::{Evidence, Run};
use crate::input::{Base, BaseField, Factored, Field, Polynomial};

/// The model of the factors of a polynomial.
pub(super) fn model(field: &str, polynomial: &str) -> Arc<dyn Model> {
    fn over<A: GlobalOrder>(field: &Fractions<A>, f: &Polynomial) -> Arc<dyn Model>
    where
        Fractions<A>: BaseField<Element = FractionOf<A>>,
    {
        Factors::new(field.order(), Factored::new(field, f).cores().unwrap()).model()
    }
    let field: Field = field.parse().unwrap();
    let f = field.polynomial(polynomial).unwrap();
    match field.base() {
        Base::Rationals(named) => over(&named.field, &f),
        Base::NumberField(named) => over(&named.field, &f),
        Base::FunctionField(named) => over(&named.field, &f),
        Base::GlobalFunctionField(named) => over(&named.field, &f),
        _ => panic!("{field} is not a global field"),
    }
}

pub(super) fn run() -> Run<'static> {
    Run {
        seed: 1,
        prove: true,
        reach: crate::tuning::OUT_OF_REACH,
        geometric: false,
        shortcuts: true,
        budget: Budget::unlimited(),
        observer: None,
        evidence: Evidence::default(),
    }
}
