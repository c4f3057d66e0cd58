//! Base fields.

use std::fmt;
use std::str::FromStr;
use std::sync::{Arc, LazyLock};

use algebra::exact::{Fractions, Integers};
use rug::Integer;
use serde::{Deserialize, Serialize};

use super::{Base, Named, Place, aliases, each_field, spelling};
use crate::core::{Error, Result};

/// A base field, read from its name.
///
/// ```
/// use galoisgroup::Field;
///
/// for name in ["Q", "GF(4)(t)", "Q_3", "GF(2)((t))", "Q(t)", "Q[a]/(a^2-5)", "GF(9)"] {
///     assert_eq!(name.parse::<Field>()?.to_string(), name);
/// }
/// assert!("GF(6)".parse::<Field>().is_err());
/// # Ok::<(), galoisgroup::Error>(())
/// ```
///
/// Cloning is cheap. Two fields are equal when they have the same name.
#[derive(Clone, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Field(Arc<Description>);

struct Description {
    name: String,
    base: Base,
    /// Where the field of coefficients is completed, if this is a local field.
    place: Option<Place>,
}

impl Field {
    pub(super) fn new(name: String, base: Base) -> Field {
        Field::completed(name, base, None)
    }

    pub(super) fn completed(name: String, base: Base, place: Option<Place>) -> Field {
        Field(Arc::new(Description { name, base, place }))
    }

    /// The field Q.
    pub fn rationals() -> Field {
        static RATIONALS: LazyLock<Field> = LazyLock::new(|| {
            Field::new(
                "Q".into(),
                Base::Rationals(Named::new(Fractions::new(Integers))),
            )
        });
        RATIONALS.clone()
    }

    /// The standard spelling.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Zero, or a prime.
    pub fn characteristic(&self) -> u64 {
        use algebra::exact::Ring;
        each_field!(self.base(), named => named.field.characteristic())
    }

    /// The prime p, if this is Q_p.
    pub fn p_adic_prime(&self) -> Option<&Integer> {
        match (self.base(), self.place()) {
            (Base::Rationals(_), Some(Place::Prime(p))) => Some(p),
            _ => None,
        }
    }

    /// Whether this field has a parameter, and so geometric groups.
    pub(crate) fn has_geometric_groups(&self) -> bool {
        let is_constant = matches!(
            self.base(),
            Base::Rationals(_) | Base::NumberField(_) | Base::Finite(_)
        );
        !is_constant && self.place().is_none()
    }

    pub(crate) fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
    }

    /// The first of some letters that names no element of this field.
    pub(crate) fn unused_letter(&self, letters: &str) -> char {
        let is_unused = |c: &char| each_field!(self.base(), named => !named.letters.contains(c));
        letters.chars().find(is_unused).unwrap_or('Y')
    }

    pub(crate) fn base(&self) -> &Base {
        &self.0.base
    }
}

impl FromStr for Field {
    type Err = Error;

    fn from_str(name: &str) -> Result<Field> {
        spelling::parse(&aliases::standard(name)?)
    }
}

impl TryFrom<String> for Field {
    type Error = Error;

    fn try_from(name: String) -> Result<Field> {
        name.parse()
    }
}

impl From<Field> for String {
    fn from(field: Field) -> String {
        field.name().to_owned()
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Field) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Field {}
