//! The field that a subgroup of the Galois group fixes.

use permgroup::{Budget, PermGroup};
use serde::{Deserialize, Serialize};

use crate::core::Label;
use crate::input::{Polynomial, Value};

/// A subfield of the splitting field.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FixedField {
    /// The monic, integral minimal polynomial of a generator.
    pub polynomial: String,
    /// The base field.
    pub field: String,
    /// The degree over the base field, which is the index of the subgroup.
    pub degree: usize,
    /// The label of that polynomial's Galois group, if its degree has a table.
    pub label: Option<Label>,
    /// Whether the field is Galois over the base field, so whether the subgroup is normal.
    pub normal: bool,
    /// Whether the Galois group, on which all this rests, is proven.
    pub proven: bool,
    #[serde(skip)]
    value: Value,
}

impl FixedField {
    pub(crate) fn new(
        polynomial: Polynomial,
        [group, subgroup]: [&PermGroup; 2],
        proven: bool,
        budget: &Budget,
    ) -> Result<FixedField, permgroup::Error> {
        let label = match Label::last(polynomial.degree()) {
            Some(_) => Label::of(&group.action_on_cosets(subgroup), budget)?,
            None => None,
        };
        Ok(FixedField {
            polynomial: polynomial.text(),
            field: polynomial.field().name().to_owned(),
            degree: polynomial.degree(),
            label,
            normal: subgroup.is_normal_in(group),
            proven,
            value: polynomial.into(),
        })
    }

    /// [`polynomial`](#structfield.polynomial) as a value. `None` only if this was deserialised.
    pub fn to_polynomial(&self) -> Option<Polynomial> {
        self.value.0.clone()
    }
}
