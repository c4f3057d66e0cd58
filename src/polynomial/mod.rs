//! Polynomials over a base field: from text or from coefficients.

mod expand;
mod factored;

use std::fmt;
use std::str::FromStr;

use algebra::exact::{Poly, PolyRing, Ring};
use rug::Rational;

use crate::field::{Base, BaseField, Exact, Named, each_field};
use crate::syntax::{self, Fault, Program, Shape};
use crate::{Error, ErrorKind, Field, Result};
pub(crate) use expand::expand;
pub(crate) use factored::{Factored, Irreducible, Modelled};

/// A polynomial of positive degree in one unknown, with its base field.
///
/// Build one with [`Field::polynomial`] or [`Field::polynomial_from_coefficients`]. Parsing a
/// string takes the field to be Q, or Q(t) if a `t` appears beside the unknown.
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
    exact: Exact,
}

impl Polynomial {
    fn new<K: BaseField>(
        field: &Field,
        named: &Named<K>,
        f: Poly<K::Element>,
        unknown: Option<char>,
    ) -> Result<Self>
    where
        Exact: From<(K, Poly<K::Element>)>,
    {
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
            exact: (named.field.clone(), f).into(),
        })
    }

    /// Reads a polynomial over `field`, or else over Q or Q(t) as its letters suggest.
    pub fn parse(text: &str, field: Option<&Field>) -> Result<Polynomial> {
        field.map_or_else(|| text.parse(), |field| field.polynomial(text))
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
        each_field!(Exact, &self.exact, (_, f) => f.degree())
    }

    pub(crate) fn exact(&self) -> &Exact {
        &self.exact
    }

    /// The expanded form.
    pub(crate) fn text(&self) -> String {
        each_field!(Exact, &self.exact, (field, f) => PolyRing::new(field.to_owned(), self.unknown).format(f))
    }
}

/// The one letter that is not the field's.
fn find_unknown(program: &Program, letters: &[char], field: &Field) -> Result<Option<char>, Fault> {
    let mut others = program
        .letters()
        .filter(|(letter, _)| !letters.contains(letter));
    let Some((first, at)) = others.next() else {
        return Ok(None);
    };
    if program.shape != Shape::Expression {
        let problem = format!("the letter '{first}' in a comma-separated list of coefficients");
        return Err(
            Fault::new(at, problem).advise("a decimal needs a point, and a list has no unknown")
        );
    }
    let Some((second, at)) = others.find(|&(letter, _)| letter != first) else {
        return Ok(Some(first));
    };
    let advice = match ['t', 'w', 'a']
        .into_iter()
        .find(|&c| c == first || c == second)
    {
        Some('t') => format!("{field} has no t, unlike Q(t) or GF(2)(t)"),
        Some('w') => format!("{field} has no w, unlike GF(4) or GF(4)(t)"),
        Some(_) => format!("{field} has no a, unlike Q[a]/(a^2-5)"),
        None => format!("neither is an element of {field}"),
    };
    Err(Fault::new(
        at,
        format!("a second unknown '{second}', beside '{first}',"),
    )
    .advise(advice))
}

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
    /// constant term first.
    ///
    /// ```
    /// let field: galoisgroup::Field = "GF(4)(t)".parse()?;
    /// assert_eq!(field.polynomial("(x + w)^2 + tx")?.to_string(), "x^2 + t*x + w + 1");
    /// # Ok::<(), galoisgroup::Error>(())
    /// ```
    pub fn polynomial(&self, text: &str) -> Result<Polynomial> {
        each_field!(Base, self.base(), (named) => {
            let read = syntax::parse(text, &named.letters).and_then(|program| {
                let unknown = find_unknown(&program, &named.letters, self)?;
                Ok((expand(named, &program, unknown)?, unknown))
            });
            let (f, unknown) = read.map_err(|fault| Error::in_text(&fault, text))?;
            Polynomial::new(self, named, f, unknown)
        })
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
        each_field!(Base, self.base(), (named) => {
            let ring = PolyRing::new(named.field.to_owned(), 'x');
            let coefficient = |list: Vec<Rational>| {
                let list: Poly<_> = list.into_iter().map(|c| rational(&named.field, c)).collect::<Result<_>>()?;
                match named.values.last() {
                    Some(generator) => Ok(ring.evaluate(&list, generator)),
                    None if list.degree() == 0 => Ok(list.into_vec().pop().unwrap_or_default()),
                    None => Err(Error::new(ErrorKind::Field, format!("{self} has no generator for a list of coefficients"))),
                }
            };
            let f: Poly<_> = lists.into_iter().map(coefficient).collect::<Result<_>>()?;
            expand::check_size(&named.field, &f).map_err(|fault| Error::new(ErrorKind::Limit, fault.problem))?;
            let unknown = Some('x').filter(|x| !named.letters.contains(x));
            Polynomial::new(self, named, f, unknown)
        })
    }
}

impl FromStr for Polynomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Polynomial> {
        let has_parameter = |program: Program| {
            let uses =
                |wanted: fn(char) -> bool| program.letters().any(|(letter, _)| wanted(letter));
            uses(|c| c == 't') && (uses(|c| c != 't') || program.shape != Shape::Expression)
        };
        let mentions_t = text.contains('t') || !text.is_ascii();
        if mentions_t && syntax::parse(text, &[]).is_ok_and(has_parameter) {
            return "Q(t)".parse::<Field>()?.polynomial(text);
        }
        Field::rationals().polynomial(text)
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
