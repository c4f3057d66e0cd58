//! Dense polynomials, and the classical algorithms on them.

use std::ops::Deref;

use super::ring::{Ring, RingElement};

/// A dense polynomial. It dereferences to its coefficients, from the constant term up, with no
/// zero at the end. [`PolyRing`](super::PolyRing) does its arithmetic.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Poly<E>(Vec<E>);

/// Irreducible polynomials with their multiplicities.
pub type Factors<E> = Vec<(Poly<E>, usize)>;

impl<E: RingElement> Poly<E> {
    /// The polynomial with these coefficients, from the constant term up.
    pub fn new(mut coefficients: Vec<E>) -> Self {
        while coefficients.last().is_some_and(E::is_zero) {
            coefficients.pop();
        }
        Poly(coefficients)
    }

    /// The term c x^exponent.
    pub fn monomial(c: E, exponent: usize) -> Self {
        let mut coefficients = Vec::with_capacity(exponent + 1);
        coefficients.resize_with(exponent, E::default);
        coefficients.push(c);
        Poly::new(coefficients)
    }

    /// A constant polynomial.
    pub fn constant(c: E) -> Self {
        Poly::new(vec![c])
    }

    /// The degree, taken as 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The coefficients.
    pub fn into_vec(self) -> Vec<E> {
        self.0
    }

    /// The polynomial g with g(x^step) equal to this one, if there is one.
    pub fn deflate(&self, step: usize) -> Option<Self> {
        let mut terms = self.iter().enumerate();
        (step > 0 && terms.all(|(i, c)| i % step == 0 || c.is_zero()))
            .then(|| self.iter().step_by(step).cloned().collect())
    }

    /// The coefficients, for a change that leaves the last one non-zero.
    pub(super) fn as_mut_slice(&mut self) -> &mut [E] {
        &mut self.0
    }
}

impl<E: RingElement> RingElement for Poly<E> {
    fn is_zero(&self) -> bool {
        self.0.is_empty()
    }
}

impl<E> Deref for Poly<E> {
    type Target = [E];

    fn deref(&self) -> &[E] {
        &self.0
    }
}

impl<E: RingElement> FromIterator<E> for Poly<E> {
    fn from_iter<I: IntoIterator<Item = E>>(coefficients: I) -> Self {
        Poly::new(coefficients.into_iter().collect())
    }
}

/// The coefficients without the zeros at the end.
pub(crate) fn trimmed<E: RingElement>(f: &[E]) -> &[E] {
    &f[..f.iter().rposition(|c| !c.is_zero()).map_or(0, |i| i + 1)]
}

/// Puts factors in an order that does not depend on how they were found.
pub(super) fn sorted<E: RingElement>(mut factors: Factors<E>) -> Factors<E> {
    factors.sort_by(|(f, _), (g, _)| f.len().cmp(&g.len()).then_with(|| f.cmp(g)));
    factors
}

/// Whether a factor has so few terms that the schoolbook product beats a change of format.
pub(super) fn has_few_terms<E: RingElement>(f: &[E], g: &[E]) -> bool {
    let few = |f: &[E]| f.iter().filter(|c| !c.is_zero()).nth(2).is_none();
    few(f) || few(g)
}

pub(super) fn schoolbook_product<R: Ring>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
) -> Poly<R::Element> {
    if f.is_empty() || g.is_empty() {
        return Poly::default();
    }
    let mut product = vec![ring.zero(); f.len() + g.len() - 1];
    for (i, a) in f.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        for (sum, b) in product[i..].iter_mut().zip(g).filter(|(_, b)| !b.is_zero()) {
            if sum.is_zero() {
                *sum = ring.mul(a, b);
            } else {
                ring.add_assign(sum, &ring.mul(a, b));
            }
        }
    }
    Poly::new(product)
}

type QuotientAndRemainder<E> = (Poly<E>, Poly<E>);

/// `None` if `g` is zero or a division by its leading coefficient fails.
pub(super) fn long_division<R: Ring>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
) -> Option<QuotientAndRemainder<R::Element>> {
    let (leading, lower) = g.split_last()?;
    let monic = ring.is_one(leading);
    let mut remainder = f.to_vec();
    let mut quotient = vec![ring.zero(); f.len().saturating_sub(lower.len())];
    for (i, digit) in quotient.iter_mut().enumerate().rev() {
        let top = remainder.pop()?;
        if top.is_zero() {
            continue;
        }
        *digit = if monic {
            top
        } else {
            ring.divide(&top, leading)?
        };
        let negative = ring.neg(digit);
        let terms = remainder[i..].iter_mut().zip(lower);
        for (r, c) in terms.filter(|(_, c)| !c.is_zero()) {
            ring.add_assign(r, &ring.mul(&negative, c));
        }
    }
    Some((Poly::new(quotient), Poly::new(remainder)))
}

pub(super) fn exact_long_division<R: Ring>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
) -> Option<Poly<R::Element>> {
    let (quotient, remainder) = long_division(ring, f, g)?;
    remainder.is_zero().then_some(quotient)
}

/// Whether the text of an element is a sum or difference, outside any brackets.
pub(super) fn is_sum(text: &str) -> bool {
    let mut depth = 0;
    text.bytes().any(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        byte == b' ' && depth == 0
    })
}

/// Brackets what was appended to `out` from `start` on.
pub(super) fn bracket(out: &mut String, start: usize) {
    out.insert(start, '(');
    out.push(')');
}

/// Appends the polynomial with these coefficients, highest power first.
pub(super) fn write<R: Ring>(ring: &R, f: &[R::Element], variable: char, out: &mut String) {
    let first = out.len();
    for (exponent, c) in f.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        write_term(
            ring,
            c,
            (exponent > 0).then_some((variable, exponent)),
            first,
            out,
        );
    }
    if out.len() == first {
        out.push('0');
    }
}

/// Appends c times some positive powers to the sum that starts at `first`.
pub(super) fn write_term<R: Ring>(
    ring: &R,
    c: &R::Element,
    powers: impl IntoIterator<Item = (char, usize)>,
    first: usize,
    out: &mut String,
) {
    if out.len() > first {
        out.push_str(" + ");
    }
    let start = out.len();
    ring.write(c, out);
    for (variable, exponent) in powers {
        if matches!(&out[start..], "1" | "-1") {
            out.pop();
        } else {
            if is_sum(&out[start..]) {
                bracket(out, start);
            }
            out.push('*');
        }
        out.push(variable);
        if exponent > 1 {
            out.push('^');
            out.push_str(itoa::Buffer::new().format(exponent));
        }
    }
    if start > first && out[start..].starts_with('-') {
        out.replace_range(start - 2..=start, "- ");
    }
}
