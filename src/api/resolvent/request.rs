//! What [`resolvent`](super::resolvent) is asked for, and what it returns.

use serde::{Deserialize, Serialize};

use crate::core::Label;
use crate::input::{Polynomial, Value};

/// The polynomial in the roots whose values are the zeros of a resolvent.
#[derive(Clone, Debug)]
pub(super) enum Form {
    Linear(Vec<String>),
    Invariant(String),
}

/// A resolvent to compute. Coefficients and invariants are text, read over the polynomial's field.
///
/// ```
/// use galoisgroup::resolvent::Request;
///
/// let on_pairs = Request::linear([1, 1]).factor(true);
/// let relative = Request::linear([1, 0, 0, 1, 1]).blocks(3).tschirnhaus(true);
/// let cubic = Request::invariant("x1*x3 + x2*x4");
/// ```
#[derive(Clone, Debug)]
pub struct Request {
    pub(super) form: Form,
    pub(super) blocks: Option<usize>,
    pub(super) top: Option<Label>,
    pub(super) subfield: Option<usize>,
    pub(super) tschirnhaus: bool,
    pub(super) factor: bool,
    pub(super) by_products: bool,
}

macro_rules! setters {
    ($($(#[$doc:meta])* $name:ident: $Type:ty),*) => {$(
        $(#[$doc])*
        #[must_use]
        pub fn $name(self, $name: $Type) -> Self {
            Request { $name: $name.into(), ..self }
        }
    )*};
}

impl Request {
    fn new(form: Form) -> Request {
        Request {
            form,
            blocks: None,
            top: None,
            subfield: None,
            tschirnhaus: false,
            factor: false,
            by_products: false,
        }
    }

    /// Soicher's LINRESOLV: the values of c1 x1 + ... + cr xr at distinct roots. As in his thesis a
    /// zero coefficient takes a root, so it only repeats the values.
    pub fn linear(coefficients: impl IntoIterator<Item = impl ToString>) -> Request {
        Request::new(Form::Linear(
            coefficients.into_iter().map(|c| c.to_string()).collect(),
        ))
    }

    /// The values of the distinct conjugates under S_n of a polynomial in x1, ..., xn.
    pub fn invariant(text: impl Into<String>) -> Request {
        Request::new(Form::Invariant(text.into()))
    }

    setters!(
        /// Makes a linear resolvent Rudzinski's RelLinResolv, relative to S_m wr S_l for blocks of
        /// this size m. The coefficients are then read in rows of m, as by
        /// [`rlr_setup`](super::rlr_setup).
        blocks: usize,
        /// Replaces S_l by this group, as [`Group::transitive`](crate::Group::transitive) gives it.
        /// Only over Q and GF(q)(t).
        top: Label,
        /// Which of the subfields with that block size to take, from 1. By default it is the first
        /// that the top group fits.
        subfield: usize,
        /// Whether to transform the roots first, until the resolvent is squarefree.
        tschirnhaus: bool,
        /// Whether to find the degrees of the resolvent's factors.
        factor: bool,
        /// Whether to return the other absolute linear resolvents that LINRESOLV meets on its way.
        by_products: bool
    );
}

/// A resolvent. It serialises as the output of `galois resolvent --json`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Resolvent {
    /// The monic resolvent.
    pub resolvent: String,
    /// Its degree.
    pub degree: usize,
    /// Whether its zeros are distinct. If so, the degrees of its factors are the lengths of the
    /// orbits of the Galois group.
    pub squarefree: bool,
    /// The degrees of its irreducible factors, ascending, with repeats.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub factor_degrees: Option<Vec<usize>>,
    /// The polynomial that was applied to the roots first, if any was.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub transformation: Option<String>,
    /// The subfield that gave the blocks.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub subfield: Option<BlockField>,
    /// With blocks over Q_p, the precision of the coefficients, such as `O(3^20)`. The other fields
    /// describe the exact resolvent of a polynomial that close to f, with the same stem field.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub precision: Option<String>,
    /// The by-products, shortest form first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub by_products: Vec<ByProduct>,
    #[serde(skip)]
    pub(super) value: Value,
}

impl Resolvent {
    /// [`resolvent`](#structfield.resolvent) as a value. `None` only if this was deserialised.
    pub fn to_polynomial(&self) -> Option<Polynomial> {
        self.value.0.clone()
    }
}

/// The subfield that a relative resolvent took its blocks from.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct BlockField {
    /// The minimal polynomial of a generator.
    pub polynomial: String,
    /// That generator, as a polynomial in a root of f; not given over Q_p.
    pub embedding: Option<String>,
    /// Which of the subfields of its degree this is, from 1.
    pub number: usize,
    /// How many there are.
    pub count: usize,
}

/// Another linear resolvent of the same roots.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ByProduct {
    /// Its coefficients.
    pub linear: Vec<String>,
    /// The resolvent.
    pub resolvent: String,
}
