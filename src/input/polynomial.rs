//! Polynomials over a base field: from text or from coefficients.

use std::any::Any;
use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;
use std::sync::Arc;

use algebra::exact::{Poly, PolyRing, Ring};
use rug::{Integer, Rational};

use super::machine::check_size;
use super::reading::read;
use super::{BaseField, Field, Named, Place, each_field};
use crate::core::{Error, ErrorKind, Result};

/// A polynomial of positive degree in one unknown, with its base field.
///
/// Build one with [`Field::polynomial`] or [`Field::polynomial_from_coefficients`]. Parsing a
/// string takes the field from a closing `\in K[x]`. With none it is Q, with a `t` or `T` that
/// appears beside the unknown, and with the square roots of integers that appear. Two polynomials are
/// equal when they have the same field, unknown and coefficients.
///
/// ```
/// use galoisgroup::Polynomial;
///
/// let f: Polynomial = "(x² − t)(x + 0.5)".parse()?;
/// assert_eq!(f.field().name(), "Q(t)");
/// assert_eq!(f.to_string(), "x^3 + 1/2*x^2 - t*x - t/2");
/// # Ok::<(), galoisgroup::Error>(())
/// ```
#[derive(Clone)]
pub struct Polynomial {
    field: Field,
    unknown: char,
    /// A [`Poly`] over the field's type of coefficients.
    exact: Arc<dyn Any + Send + Sync>,
    /// Over a local field, the [`Errors`] of its terms `O(...)`.
    errors: Option<Arc<dyn Any + Send + Sync>>,
}

/// Pairs (i, c): coefficient i is known only modulo c.
type Errors<E> = Vec<(usize, E)>;

// The coefficients never change.
impl UnwindSafe for Polynomial {}
impl RefUnwindSafe for Polynomial {}

/// A coefficient of a [`Polynomial`]. It prints in the field's letters, in a standard form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Coefficient {
    field: Field,
    text: String,
}

impl Coefficient {
    /// Its value, if it lies in the prime field. In characteristic p that is an integer below p.
    pub fn to_rational(&self) -> Option<Rational> {
        self.text.parse().ok()
    }
}

impl fmt::Display for Coefficient {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

impl Polynomial {
    pub(crate) fn new<K: BaseField>(
        field: &Field,
        named: &Named<K>,
        f: Poly<K::Element>,
        unknown: Option<char>,
    ) -> Result<Self> {
        if f.degree() == 0 {
            let what = if f.is_empty() { "zero" } else { "constant" };
            let why = match (unknown, named.letters.last()) {
                (None, Some(letter)) if !f.is_empty() => {
                    format!("; {letter} belongs to the field, so the unknown needs another letter")
                }
                _ => String::new(),
            };
            let message =
                format!("the polynomial is {what} over {field}, and has no Galois group{why}");
            return Err(Error::new(ErrorKind::Parse, message));
        }
        let unused = ['x', 'y', 'z']
            .into_iter()
            .find(|c| !named.letters.contains(c));
        let unknown = unknown.or(unused).unwrap_or('X');
        Ok(Polynomial {
            field: field.clone(),
            unknown,
            exact: Arc::new(f),
            errors: None,
        })
    }

    /// Reads a polynomial over `field`, or else over the field that the text implies.
    pub fn parse(text: &str, field: Option<&Field>) -> Result<Polynomial> {
        read(text, field)
    }

    /// The base field.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The letter of the unknown.
    pub fn unknown(&self) -> char {
        self.unknown
    }

    /// The degree, which is at least 1.
    pub fn degree(&self) -> usize {
        each_field!(self.field.base(), named => self.over(&named.field).degree())
    }

    /// The coefficients, from the constant term up.
    ///
    /// ```
    /// let f: galoisgroup::Polynomial = "x^2 + (t + 1)x - 3".parse()?;
    /// let coefficients = f.coefficients();
    /// assert_eq!(coefficients[0].to_rational(), Some((-3).into()));
    /// assert_eq!(coefficients[1].to_string(), "t + 1");
    /// # Ok::<(), galoisgroup::Error>(())
    /// ```
    pub fn coefficients(&self) -> Vec<Coefficient> {
        each_field!(self.field.base(), named => {
            let coefficient = |c| Coefficient { field: self.field.clone(), text: named.field.format(c) };
            self.over(&named.field).iter().map(coefficient).collect()
        })
    }

    /// The exact coefficients, given the field's own arithmetic.
    pub(crate) fn over<K: BaseField>(&self, _field: &K) -> &Poly<K::Element> {
        self.exact
            .downcast_ref()
            .expect("the coefficients lie in the field")
    }

    /// Another polynomial of positive degree, over the same field and in the same unknown.
    pub(crate) fn sibling<K: BaseField>(&self, _field: &K, f: Poly<K::Element>) -> Polynomial {
        Polynomial {
            exact: Arc::new(f),
            errors: None,
            ..self.clone()
        }
    }

    pub(super) fn with_errors<K: BaseField>(
        self,
        _field: &K,
        errors: Errors<K::Element>,
    ) -> Polynomial {
        Polynomial {
            errors: (!errors.is_empty()).then(|| Arc::new(errors) as _),
            ..self
        }
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.errors.is_none()
    }

    pub(crate) fn errors<K: BaseField>(&self, _field: &K) -> &[(usize, K::Element)] {
        let errors = self
            .errors
            .as_ref()
            .and_then(|errors| errors.downcast_ref());
        errors.map_or(&[], Errors::as_slice)
    }

    /// The term `O(c)*x^i`. Over Q_p, a power of p is written as one.
    fn error_text(&self, c: String, i: usize) -> String {
        let power = match (self.field.place(), c.parse::<Integer>()) {
            (Some(Place::Prime(p)), Ok(n)) => format!("{p}^{}", n.remove_factor(p).1),
            _ => c,
        };
        match i {
            0 => format!(" + O({power})"),
            1 => format!(" + O({power})*{}", self.unknown),
            _ => format!(" + O({power})*{}^{i}", self.unknown),
        }
    }

    /// The unknown itself.
    pub(crate) fn generator(&self) -> Polynomial {
        each_field!(self.field.base(), named => self.sibling(&named.field, Poly::monomial(named.field.one(), 1)))
    }

    /// The expanded form.
    pub(crate) fn text(&self) -> String {
        each_field!(self.field.base(), named => {
            let mut text = PolyRing::new(named.field.clone(), self.unknown).format(self.over(&named.field));
            text.extend(self.errors(&named.field).iter().map(|(i, c)| self.error_text(named.field.format(c), *i)));
            text
        })
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Polynomial) -> bool {
        self.field == other.field
            && self.unknown == other.unknown
            && each_field!(self.field.base(), named => {
                let field = &named.field;
                self.over(field) == other.over(field) && self.errors(field) == other.errors(field)
            })
    }
}

impl Eq for Polynomial {}

/// A polynomial that a result keeps beside its text. Only the text is stored and compared.
#[derive(Clone, Debug, Default)]
pub(crate) struct Value(pub Option<Polynomial>);

impl From<Polynomial> for Value {
    fn from(f: Polynomial) -> Value {
        Value(Some(f))
    }
}

impl PartialEq for Value {
    fn eq(&self, _: &Value) -> bool {
        true
    }
}

impl Eq for Value {}

/// The image of a rational number, unless the characteristic divides its denominator.
fn rational<K: Ring>(field: &K, c: Rational) -> Result<K::Element> {
    let (numerator, denominator) = c.into_numer_denom();
    field
        .divide(&field.integer(numerator), &field.integer(denominator))
        .ok_or_else(|| {
            let p = field.characteristic();
            Error::new(
                ErrorKind::Parse,
                format!("division by zero: a denominator is a multiple of {p}"),
            )
        })
}

impl Field {
    /// Reads a polynomial over this field.
    ///
    /// Any expression that is a polynomial in one unknown will do, as PARI, Sage, Magma, SymPy,
    /// Maple, Mathematica or LaTeX write it, and so will a list of coefficients with the
    /// constant term first. A rational function stands for its numerator in lowest terms. Over a
    /// local field a coefficient may have a precision, as in `3 + 2^5 + O(2^20)`.
    ///
    /// ```
    /// let field: galoisgroup::Field = "GF(4)(t)".parse()?;
    /// assert_eq!(field.polynomial("(x + w)^2 + tx")?.to_string(), "x^2 + t*x + w + 1");
    /// # Ok::<(), galoisgroup::Error>(())
    /// ```
    pub fn polynomial(&self, text: &str) -> Result<Polynomial> {
        read(text, Some(self))
    }

    /// The polynomial with these integer or rational coefficients, from the constant term up.
    ///
    /// ```
    /// let f = galoisgroup::Field::rationals().polynomial_from_coefficients([12, -5, 0, 0, 0, 1])?;
    /// assert_eq!(f.to_string(), "x^5 - 5*x + 12");
    /// # Ok::<(), galoisgroup::Error>(())
    /// ```
    pub fn polynomial_from_coefficients(
        &self,
        coefficients: impl IntoIterator<Item = impl Into<Rational>>,
    ) -> Result<Polynomial> {
        self.polynomial_from_lists(coefficients.into_iter().map(|c| [c]))
    }

    /// The polynomial whose coefficients are themselves lists of coefficients in the field's last
    /// generator: t for Q(t) and GF(q)(t), a for an extension, w for GF(q). Every list has its
    /// constant term first.
    ///
    /// ```
    /// let field: galoisgroup::Field = "GF(2)(t)".parse()?;
    /// let f = field.polynomial_from_lists([vec![0, 1], vec![1, 0, 1], vec![], vec![1]])?;
    /// assert_eq!(f.to_string(), "x^3 + (t^2 + 1)*x + t");
    /// # Ok::<(), galoisgroup::Error>(())
    /// ```
    pub fn polynomial_from_lists(
        &self,
        lists: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Rational>>>,
    ) -> Result<Polynomial> {
        let lists = lists
            .into_iter()
            .map(|list| list.into_iter().map(Into::into).collect());
        self.build(lists.collect())
    }

    fn build(&self, lists: Vec<Vec<Rational>>) -> Result<Polynomial> {
        each_field!(self.base(), named => {
            let ring = PolyRing::new(named.field.clone(), 'x');
            let coefficient = |list: Vec<Rational>| {
                let list: Poly<_> = list.into_iter().map(|c| rational(&named.field, c)).collect::<Result<_>>()?;
                match named.values.last() {
                    Some(generator) => Ok(ring.evaluate(&list, generator)),
                    None if list.degree() == 0 => Ok(list.into_vec().pop().unwrap_or_default()),
                    None => Err(Error::new(ErrorKind::Field, format!("{self} has no generator for a list of coefficients"))),
                }
            };
            let f: Poly<_> = lists.into_iter().map(coefficient).collect::<Result<_>>()?;
            check_size(&named.field, &f).map_err(|fault| Error::new(ErrorKind::Limit, fault.problem))?;
            let unknown = Some('x').filter(|x| !named.letters.contains(x));
            Polynomial::new(self, named, f, unknown)
        })
    }
}

impl FromStr for Polynomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Polynomial> {
        read(text, None)
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text())
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {}", self.field)
    }
}
