//! What a computation returns.

use std::ops::Deref;

use rug::Integer;
use serde::{Deserialize, Serialize};

use crate::core::{Backend, Group, Label, Step, decimal};
use crate::p_adic::Local;

/// The Galois group of a polynomial, acting on all its roots, repeated ones included.
///
/// It dereferences to its [`Group`], so `answer.label()` and `answer.order()` work. Its `serde`
/// form is the JSON of the command line.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    pub(crate) polynomial: String,
    pub(crate) field: String,
    #[serde(flatten)]
    pub(crate) group: Group,
    pub(crate) separable: bool,
    pub(crate) factors: Vec<Factor>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) geometric: Option<Geometric>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) local: Option<Local>,
    pub(crate) proven: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) open_steps: Vec<String>,
    pub(crate) backend: Backend,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) method: Option<Method>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) steps: Option<Vec<Step>>,
    pub(crate) seconds: f64,
}

/// What found a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Method {
    /// The degrees of the factors: the field is finite, or it holds every root.
    Factorisation,
    /// Stauduhar's descent, with the theorems that shorten it.
    Descent,
    /// The factors of exact resolvents.
    Resolvents,
    /// Over a local field, the closed formula for tame factors.
    TameFormula,
    /// Over a local field, the affine group of a ramification polygon with one side.
    OneSlope,
    /// Over a local field, Kummer or Artin-Schreier theory on a tower of radicals.
    Radicals,
}

/// An irreducible factor over the base field.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Factor {
    /// The factor, with its denominators cleared. Over a local field, one that is not exact ends in
    /// its precision, such as `+ O(5^9)`.
    pub polynomial: String,
    /// How often it divides the polynomial.
    pub multiplicity: usize,
    /// The label of its own Galois group, acting on its distinct roots.
    pub label: Option<Label>,
    /// The numbers of its roots: the distinct ones, then each further copy in the same order.
    pub roots: Vec<usize>,
}

/// The geometric monodromy group: the Galois group once the constants are algebraically closed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Geometric {
    /// A normal subgroup of the Galois group, on the same numbering of the roots.
    #[serde(flatten)]
    pub group: Group,
    /// Its index: the degree of the splitting field's constants over those of the base field.
    #[serde(with = "decimal")]
    pub constant_field_degree: Integer,
    /// A polynomial over the base field whose root generates those constants, if their degree is from
    /// 2 to 100. Its coefficients are constants, unless the base field extends Q(t) by more than those.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub constant_field_polynomial: Option<String>,
}

impl Answer {
    /// The polynomial, expanded.
    pub fn polynomial(&self) -> &str {
        &self.polynomial
    }

    /// The name of the base field.
    pub fn field(&self) -> &str {
        &self.field
    }

    /// The Galois group.
    pub fn group(&self) -> &Group {
        &self.group
    }

    /// Whether every irreducible factor is separable. If not, the group is that of the
    /// automorphisms of the splitting field.
    pub fn is_separable(&self) -> bool {
        self.separable
    }

    /// The irreducible factors, in the order of their roots.
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }

    /// The geometric group, if [`Options::geometric`](crate::Options) was set.
    pub fn geometric(&self) -> Option<&Geometric> {
        self.geometric.as_ref()
    }

    /// The ramification, if the field is local.
    pub fn local(&self) -> Option<&Local> {
        self.local.as_ref()
    }

    /// Whether every step is a mathematical proof.
    pub fn is_proven(&self) -> bool {
        self.proven
    }

    /// The steps that lack a proof.
    pub fn open_steps(&self) -> &[String] {
        &self.open_steps
    }

    /// The backend that was chosen, where `Auto` stands for `Descent`.
    pub fn backend(&self) -> Backend {
        self.backend
    }

    /// What found the group. `None` only if this was read from JSON that has no `method`.
    pub fn method(&self) -> Option<Method> {
        self.method
    }

    /// The steps taken, if [`Options::explain`](crate::Options) was set.
    pub fn steps(&self) -> &[Step] {
        self.steps.as_deref().unwrap_or_default()
    }

    /// The wall time taken.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// The same answer, with the time of some further work counted in.
    #[doc(hidden)]
    #[must_use]
    pub fn with_seconds(self, seconds: f64) -> Answer {
        Answer { seconds, ..self }
    }
}

impl Deref for Answer {
    type Target = Group;

    fn deref(&self) -> &Group {
        &self.group
    }
}
