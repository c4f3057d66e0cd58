//! Polynomials in several variables.

use std::collections::BTreeMap;
use std::sync::Arc;

use rug::Integer;

use super::poly::{self, Factors, Poly};
use super::ring::{Constants, Footprint, Ring, RingElement, Ufd};
use crate::flint::multivariate::{Exponents, Parts, Terms};
use crate::tuning::CHEAP_FACTORING_TERMS;

/// The most variables of a [`SparseRing`].
pub const MOST_VARIABLES: usize = 8;

/// The exponent of each variable.
pub type Monomial = [u32; MOST_VARIABLES];

/// A polynomial as its nonzero terms, in descending lexicographic order.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sparse<E>(Vec<(Monomial, E)>);

impl<E: RingElement> Sparse<E> {
    /// The sum of terms with distinct monomials.
    pub fn new(terms: impl IntoIterator<Item = (Monomial, E)>) -> Self {
        let mut terms = Vec::from_iter(terms.into_iter().filter(|(_, c)| !c.is_zero()));
        terms.sort_by(|(a, _), (b, _)| b.cmp(a));
        Sparse(terms)
    }

    /// A constant polynomial.
    pub fn constant(c: E) -> Self {
        Self::new([(Monomial::default(), c)])
    }

    /// The terms.
    pub fn terms(&self) -> &[(Monomial, E)] {
        &self.0
    }

    /// The total degree, taken as 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        let degree = |(m, _): &(Monomial, E)| m.iter().map(|&e| e as usize).sum();
        self.0.iter().map(degree).max().unwrap_or(0)
    }

    /// The image under a map of the coefficients that keeps zero.
    pub fn map<F: RingElement>(&self, f: impl Fn(&E) -> F) -> Sparse<F> {
        Sparse::new(self.0.iter().map(|(m, c)| (*m, f(c))))
    }
}

impl<E: RingElement> RingElement for Sparse<E> {
    fn is_zero(&self) -> bool {
        self.0.is_empty()
    }
}

/// The polynomials in up to [`MOST_VARIABLES`] variables over `R`.
#[derive(Clone, Debug)]
pub struct SparseRing<R> {
    base: R,
    letters: Arc<[char]>,
}

fn product(a: &Monomial, b: &Monomial) -> Monomial {
    std::array::from_fn(|i| a[i] + b[i])
}

impl<R: Ring> SparseRing<R> {
    /// The ring with these variables.
    pub fn new(base: R, letters: &[char]) -> Self {
        assert!(letters.len() <= MOST_VARIABLES);
        SparseRing {
            base,
            letters: letters.into(),
        }
    }

    /// The ring of coefficients.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The names of the variables.
    pub fn letters(&self) -> &[char] {
        &self.letters
    }

    /// Variable number i.
    pub fn generator(&self, i: usize) -> Sparse<R::Element> {
        Sparse(vec![(
            std::array::from_fn(|j| u32::from(i == j)),
            self.base.one(),
        )])
    }

    /// The value at some polynomials in one variable.
    pub fn evaluate(
        &self,
        f: &Sparse<R::Element>,
        values: &[Poly<R::Element>],
    ) -> Poly<R::Element> {
        let in_t = super::PolyRing::new(self.base.clone(), 't');
        let mut powers = BTreeMap::new();
        let mut sum = Poly::default();
        for (m, c) in f.terms() {
            let mut term = Poly::constant(c.clone());
            for (i, &e) in m.iter().enumerate().filter(|(_, e)| **e > 0) {
                let power = powers
                    .entry((i, e))
                    .or_insert_with(|| in_t.pow(&values[i], e as usize));
                term = in_t.mul(&term, power);
            }
            in_t.add_assign(&mut sum, &term);
        }
        sum
    }

    /// The way back, for monic values of which the first is the variable itself. It is right if each
    /// value has a higher degree than the image of any term in the variables before it.
    pub fn expand(&self, f: &Poly<R::Element>, values: &[Poly<R::Element>]) -> Sparse<R::Element> {
        let mut parts = vec![(Monomial::default(), f.clone())];
        for (i, value) in values.iter().enumerate().skip(1).rev() {
            for (mut m, mut rest) in std::mem::take(&mut parts) {
                while !rest.is_zero() {
                    let (quotient, digit) =
                        poly::long_division(&self.base, &rest, value).expect("it is monic");
                    parts.push((m, digit));
                    m[i] += 1;
                    rest = quotient;
                }
            }
        }
        Sparse::new(parts.into_iter().flat_map(|(mut m, digit)| {
            digit.into_vec().into_iter().zip(0..).map(move |(c, e)| {
                m[0] = e;
                (m, c)
            })
        }))
    }

    fn add_term(&self, sum: &mut BTreeMap<Monomial, R::Element>, m: Monomial, c: &R::Element) {
        self.base.add_assign(sum.entry(m).or_default(), c);
    }
}

impl<R: Ring> Ring for SparseRing<R> {
    type Element = Sparse<R::Element>;
    const IS_SPARSE: bool = true;

    fn characteristic(&self) -> u64 {
        self.base.characteristic()
    }

    fn integer(&self, n: Integer) -> Self::Element {
        Sparse::constant(self.base.integer(n))
    }

    fn is_one(&self, f: &Self::Element) -> bool {
        matches!(f.terms(), [(m, c)] if *m == Monomial::default() && self.base.is_one(c))
    }

    fn add_assign(&self, f: &mut Self::Element, g: &Self::Element) {
        let mut own = std::mem::take(&mut f.0).into_iter().peekable();
        for (m, c) in g.terms() {
            f.0.extend(std::iter::from_fn(|| own.next_if(|(other, _)| other > m)));
            let (_, mut sum) = own.next_if(|(other, _)| other == m).unwrap_or_default();
            self.base.add_assign(&mut sum, c);
            f.0.extend((!sum.is_zero()).then_some((*m, sum)));
        }
        f.0.extend(own);
    }

    fn negate(&self, f: &mut Self::Element) {
        f.0.iter_mut().for_each(|(_, c)| self.base.negate(c));
    }

    fn mul(&self, f: &Self::Element, g: &Self::Element) -> Self::Element {
        let mut sum = BTreeMap::new();
        for (a, c) in f.terms() {
            for (b, d) in g.terms() {
                self.add_term(&mut sum, product(a, b), &self.base.mul(c, d));
            }
        }
        Sparse(
            sum.into_iter()
                .rev()
                .filter(|(_, c)| !c.is_zero())
                .collect(),
        )
    }

    /// No term of an exact quotient has a higher total degree than the difference of the degrees.
    fn divide(&self, f: &Self::Element, g: &Self::Element) -> Option<Self::Element> {
        let ((leading, divisor), lower) = g.0.split_first()?;
        let room = f.degree().saturating_sub(g.degree());
        let mut rest = BTreeMap::from_iter(f.0.iter().cloned());
        let mut quotient = Vec::new();
        while let Some((top, c)) = rest.pop_last() {
            if c.is_zero() {
                continue;
            }
            top.iter().zip(leading).all(|(a, b)| a >= b).then_some(())?;
            let m: Monomial = std::array::from_fn(|i| top[i] - leading[i]);
            (m.iter().map(|&e| e as usize).sum::<usize>() <= room).then_some(())?;
            let c = self.base.divide(&c, divisor)?;
            let negative = self.base.neg(&c);
            for (b, d) in lower {
                self.add_term(&mut rest, product(&m, b), &self.base.mul(&negative, d));
            }
            quotient.push((m, c));
        }
        Some(Sparse(quotient))
    }

    /// The terms are spread over the degrees as coordinates.
    fn size(&self, f: &Self::Element) -> Footprint {
        let sizes = f.0.iter().map(|(_, c)| self.base.size(c));
        let size = sizes.fold(Footprint::default(), Footprint::max);
        let degree = f.degree();
        Footprint {
            degree,
            extra_coordinates: size.extra_coordinates + f.0.len().saturating_sub(1) / (degree + 1),
            ..size
        }
    }

    fn write(&self, f: &Self::Element, out: &mut String) {
        let first = out.len();
        for (m, c) in f.terms() {
            let powers = self.letters.iter().zip(m).filter(|(_, e)| **e > 0);
            poly::write_term(
                &self.base,
                c,
                powers.map(|(&letter, &e)| (letter, e as usize)),
                first,
                out,
            );
        }
        if out.len() == first {
            out.push('0');
        }
    }
}

/// Z or GF(q), over which FLINT finds gcds and factors in so many variables.
pub trait Multivariate: Constants {
    /// A greatest common divisor.
    fn gcd_terms(
        &self,
        variables: usize,
        f: &Terms<Self::Element>,
        g: &Terms<Self::Element>,
    ) -> Terms<Self::Element>;
    /// The factors of a non-zero polynomial, up to constants.
    fn factor_terms(
        &self,
        variables: usize,
        f: &Terms<Self::Element>,
        parts: Parts,
    ) -> Vec<(Terms<Self::Element>, usize)>;
}

/// The terms of a polynomial in one more variable, which comes first.
fn flattened<E: RingElement>(f: &[Sparse<E>]) -> Terms<E> {
    let mut terms = Vec::new();
    for (i, row) in f.iter().enumerate().rev() {
        for (m, c) in row.terms() {
            let exponents: Exponents =
                std::array::from_fn(|j| j.checked_sub(1).map_or(i as u64, |j| m[j].into()));
            terms.push((exponents, c.clone()));
        }
    }
    terms
}

impl<R: Multivariate> SparseRing<R> {
    /// The way back, with the leading coefficient normalised.
    fn gathered(&self, terms: Terms<R::Element>) -> Poly<Sparse<R::Element>> {
        let Some((top, leading)) = terms.first() else {
            return Poly::default();
        };
        let unit = self.base.unit(leading);
        let mut rows = vec![Sparse::default(); top[0] as usize + 1];
        for (exponents, c) in terms {
            let m = std::array::from_fn(|j| exponents[j + 1] as u32);
            rows[exponents[0] as usize]
                .0
                .push((m, self.base.quotient(&c, &unit)));
        }
        Poly::new(rows)
    }

    /// The normalised factors in one more variable, with those that do not involve it.
    fn all_factors(&self, f: &[Sparse<R::Element>], parts: Parts) -> Factors<Sparse<R::Element>> {
        let factors = self
            .base
            .factor_terms(self.letters.len() + 1, &flattened(f), parts);
        factors
            .into_iter()
            .map(|(g, e)| (self.gathered(g), e))
            .collect()
    }

    /// The factors of positive degree of a non-zero element.
    fn divisors(&self, f: &Sparse<R::Element>, parts: Parts) -> Vec<Sparse<R::Element>> {
        let factors = self.all_factors(std::slice::from_ref(f), parts).into_iter();
        factors.flat_map(|(g, _)| g.into_vec()).collect()
    }

    /// The product of the distinct primes of positive degree of a non-zero element.
    pub fn radical(&self, f: &Sparse<R::Element>) -> Sparse<R::Element> {
        let parts = self.divisors(f, Parts::Squarefree);
        parts.iter().fold(self.one(), |all, g| self.mul(&all, g))
    }
}

impl<R: Multivariate> Ufd for SparseRing<R> {
    fn unit(&self, f: &Self::Element) -> Self::Element {
        Sparse::constant(
            f.0.first()
                .map(|(_, c)| self.base.unit(c))
                .unwrap_or_default(),
        )
    }

    fn gcd(&self, f: &Self::Element, g: &Self::Element) -> Self::Element {
        let gcd = self.gcd_polys(std::slice::from_ref(f), std::slice::from_ref(g));
        gcd.into_vec().pop().unwrap_or_default()
    }

    fn cheap_divisors(&self, f: &Self::Element) -> Vec<Self::Element> {
        let content =
            f.0.iter()
                .fold(self.base.zero(), |d, (_, c)| self.base.gcd(&d, c));
        let mut divisors = Vec::from_iter(
            self.base
                .cheap_divisors(&content)
                .into_iter()
                .map(Sparse::constant),
        );
        if f.0.len().saturating_mul(f.degree()) <= CHEAP_FACTORING_TERMS || f.0.len() == 1 {
            divisors.extend(self.divisors(f, Parts::Irreducible));
        }
        divisors
    }

    fn gcd_polys(&self, f: &[Self::Element], g: &[Self::Element]) -> Poly<Self::Element> {
        self.gathered(
            self.base
                .gcd_terms(self.letters.len() + 1, &flattened(f), &flattened(g)),
        )
    }

    fn factor_poly(&self, f: &[Self::Element]) -> Factors<Self::Element> {
        let mut factors = self.all_factors(f, Parts::Irreducible);
        factors.retain(|(g, _)| g.degree() > 0);
        factors
    }

    /// As in the ring of the first variable.
    fn nth(&self, n: u64) -> Self::Element {
        let in_first = super::PolyRing::new(self.base.clone(), 't');
        self.expand(&in_first.nth(n), &[])
    }
}
