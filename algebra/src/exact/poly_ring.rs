//! The ring of polynomials over a ring.

use rug::Integer;

use super::poly::{self, Factors, Poly};
use super::ring::{Constants, Footprint, Ring, RingElement, Ufd, binary_power};
use crate::tuning::CHEAP_FACTORING_DEGREE;

/// The polynomials in one variable over `R`.
#[derive(Clone, Debug)]
pub struct PolyRing<R> {
    base: R,
    variable: char,
}

impl<R: Ring> PolyRing<R> {
    /// The polynomials over `base`. The variable's name matters only for printing.
    pub fn new(base: R, variable: char) -> Self {
        PolyRing { base, variable }
    }

    /// The ring of coefficients.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The variable's name.
    pub fn variable(&self) -> char {
        self.variable
    }

    /// The variable, as a polynomial.
    pub fn generator(&self) -> Poly<R::Element> {
        Poly::monomial(self.base.one(), 1)
    }

    /// The product of `f` and a constant.
    pub fn scale(&self, f: &[R::Element], c: &R::Element) -> Poly<R::Element> {
        f.iter().map(|a| self.base.mul(a, c)).collect()
    }

    /// The derivative.
    pub fn derivative(&self, f: &[R::Element]) -> Poly<R::Element> {
        let terms = f.iter().enumerate().skip(1);
        terms
            .map(|(i, c)| self.base.mul(c, &self.base.integer(i.into())))
            .collect()
    }

    /// The value of `f` at a point.
    pub fn evaluate(&self, f: &[R::Element], point: &R::Element) -> R::Element {
        f.iter().rfold(self.base.zero(), |value, c| {
            let mut value = self.base.mul(&value, point);
            self.base.add_assign(&mut value, c);
            value
        })
    }

    /// The composition f(g).
    pub fn compose(&self, f: &[R::Element], g: &[R::Element]) -> Poly<R::Element> {
        f.iter().rfold(Poly::default(), |value, c| {
            let mut value = self.base.mul_polys(&value, g);
            self.add_assign(&mut value, &Poly::constant(c.clone()));
            value
        })
    }

    /// The remainder of `f` by `g`; `None` if `g` is zero or its leading coefficient does not
    /// divide where it must.
    pub fn remainder(&self, f: &[R::Element], g: &[R::Element]) -> Option<Poly<R::Element>> {
        Some(poly::long_division(&self.base, f, g)?.1)
    }

    /// The discriminant; zero for a constant.
    pub fn discriminant(&self, f: &[R::Element]) -> R::Element {
        let ring = &self.base;
        let derivative = self.derivative(f);
        let Some(leading) = f.last().filter(|_| !derivative.is_zero()) else {
            return ring.zero();
        };
        // In characteristic p the derivative may fall short of degree n - 1.
        let n = f.len() - 1;
        let correction = ring.pow(leading, n - derivative.len());
        let mut resultant = ring.mul(&ring.resultant(f, &derivative), &correction);
        if n % 4 >= 2 {
            ring.negate(&mut resultant);
        }
        ring.quotient(&resultant, leading)
    }
}

/// The greatest length of a coefficient.
fn inner_length<E>(f: &[Poly<E>]) -> usize {
    f.iter().map(|c| c.len()).max().unwrap_or(0)
}

/// A bound on the length, in t, of each of the first `length` coefficients of the product.
fn longest_term<E>(f: &[Poly<E>], g: &[Poly<E>], length: usize) -> usize {
    let so_far = |longest: &mut usize, c: &Poly<E>| {
        *longest = c.len().max(*longest);
        Some(*longest)
    };
    let longest: Vec<usize> = g.iter().scan(0, so_far).collect();
    let terms = f.iter().take(length).enumerate();
    let bounds = terms.map(|(i, c)| c.len() + longest[(length - i).min(g.len()) - 1]);
    bounds.max().unwrap_or(0).saturating_sub(1)
}

/// Kronecker's substitution x = t^stride.
fn pack<E: RingElement>(f: &[Poly<E>], stride: usize) -> Poly<E> {
    let mut packed = Vec::with_capacity(f.len() * stride);
    for (i, c) in f.iter().enumerate() {
        packed.resize_with(i * stride, E::default);
        packed.extend_from_slice(c);
    }
    Poly::new(packed)
}

fn unpack<E: RingElement>(packed: Poly<E>, stride: usize) -> Poly<Poly<E>> {
    let count = packed.len().div_ceil(stride);
    let mut rest = packed.into_vec().into_iter();
    (0..count)
        .map(|_| rest.by_ref().take(stride).collect())
        .collect()
}

impl<R: Ring> Ring for PolyRing<R> {
    type Element = Poly<R::Element>;

    fn characteristic(&self) -> u64 {
        self.base.characteristic()
    }

    fn integer(&self, n: Integer) -> Self::Element {
        Poly::constant(self.base.integer(n))
    }

    fn natural(&self, n: usize) -> Self::Element {
        Poly::constant(self.base.natural(n))
    }

    fn one(&self) -> Self::Element {
        Poly::constant(self.base.one())
    }

    fn is_one(&self, f: &Self::Element) -> bool {
        f.len() == 1 && self.base.is_one(&f[0])
    }

    fn add_assign(&self, f: &mut Self::Element, g: &Self::Element) {
        let mut sum = std::mem::take(f).into_vec();
        for (a, b) in sum.iter_mut().zip(g.iter()).filter(|(_, b)| !b.is_zero()) {
            self.base.add_assign(a, b);
        }
        sum.extend_from_slice(g.get(sum.len()..).unwrap_or_default());
        *f = Poly::new(sum);
    }

    fn negate(&self, f: &mut Self::Element) {
        for c in f.as_mut_slice() {
            self.base.negate(c);
        }
    }

    fn mul(&self, f: &Self::Element, g: &Self::Element) -> Self::Element {
        self.base.mul_polys(f, g)
    }

    fn pow(&self, f: &Self::Element, exponent: usize) -> Self::Element {
        match f.split_last() {
            Some((c, lower)) if lower.iter().all(RingElement::is_zero) => {
                Poly::monomial(self.base.pow(c, exponent), lower.len() * exponent)
            }
            _ => binary_power(f, exponent as u64, |f, g| self.mul(f, g))
                .unwrap_or_else(|| self.one()),
        }
    }

    fn divide(&self, f: &Self::Element, g: &Self::Element) -> Option<Self::Element> {
        self.base.divide_polys(f, g)
    }

    fn size(&self, f: &Self::Element) -> Footprint {
        let terms = f.iter().filter(|c| !c.is_zero());
        let size = terms
            .map(|c| self.base.size(c))
            .fold(Footprint::default(), Footprint::max);
        Footprint {
            degree: size.degree + f.degree(),
            ..size
        }
    }

    fn write(&self, f: &Self::Element, out: &mut String) {
        poly::write(&self.base, f, self.variable, out);
    }

    fn mul_polys(&self, f: &[Self::Element], g: &[Self::Element]) -> Poly<Self::Element> {
        self.mul_series(f, g, f.len() + g.len())
    }

    fn mul_series(
        &self,
        f: &[Self::Element],
        g: &[Self::Element],
        length: usize,
    ) -> Poly<Self::Element> {
        if poly::has_few_terms(f, g) {
            let product = poly::schoolbook_product(self, f, g).into_vec();
            return product.into_iter().take(length).collect();
        }
        // Terms above the length may overlap, so the stride need only cover those below it.
        let stride = longest_term(f, g, length).max(inner_length(f).max(inner_length(g)));
        let f = pack(f, stride);
        let g = pack(g, stride);
        let length = (length * stride).min(f.len() + g.len() - 1);
        unpack(self.base.mul_series(&f, &g, length), stride)
    }

    fn divide_polys(
        &self,
        f: &[Self::Element],
        g: &[Self::Element],
    ) -> Option<Poly<Self::Element>> {
        let stride = inner_length(f);
        if g.len() <= 1 || inner_length(g) > stride {
            return poly::exact_long_division(self, f, g);
        }
        let quotient = unpack(self.divide(&pack(f, stride), &pack(g, stride))?, stride);
        // The substitution is injective only below the stride.
        (inner_length(&quotient) + inner_length(g) <= stride + 1).then_some(quotient)
    }
}

impl<R: Constants> PolyRing<R> {
    fn normalise(&self, f: Poly<Poly<R::Element>>) -> Poly<Poly<R::Element>> {
        match f.last().map(|c| self.unit(c)) {
            Some(unit) if !self.is_one(&unit) => {
                f.iter().map(|c| self.quotient(c, &unit)).collect()
            }
            _ => f,
        }
    }
}

impl<R: Constants> Ufd for PolyRing<R> {
    fn unit(&self, f: &Self::Element) -> Self::Element {
        f.last().map(|c| self.base.unit(c)).into_iter().collect()
    }

    fn gcd(&self, f: &Self::Element, g: &Self::Element) -> Self::Element {
        self.base.gcd_polys(f, g)
    }

    fn cheap_divisors(&self, f: &Self::Element) -> Vec<Self::Element> {
        let content = f.iter().fold(self.base.zero(), |d, c| self.base.gcd(&d, c));
        let constants = self.base.cheap_divisors(&content);
        let mut divisors: Vec<_> = constants.into_iter().map(Poly::constant).collect();
        if (1..=CHEAP_FACTORING_DEGREE).contains(&f.degree()) {
            divisors.extend(self.base.factor_poly(f).into_iter().map(|(g, _)| g));
        } else if f[0].is_zero() {
            divisors.push(self.generator());
        }
        divisors
    }

    fn gcd_polys(&self, f: &[Self::Element], g: &[Self::Element]) -> Poly<Self::Element> {
        self.normalise(self.base.gcd_bivariate(f, g))
    }

    fn factor_poly(&self, f: &[Self::Element]) -> Factors<Self::Element> {
        let factors = self.base.factor_bivariate(f).into_iter();
        let positive = factors.filter(|(g, _)| g.degree() > 0);
        positive.map(|(g, e)| (self.normalise(g), e)).collect()
    }

    fn nth(&self, n: u64) -> Self::Element {
        let Some(radix) = self.base.small_order() else {
            return Poly::constant(self.base.nth(n));
        };
        let quotients = std::iter::successors(Some(n), |n| (*n >= radix).then_some(n / radix));
        quotients.map(|n| self.base.nth(n % radix)).collect()
    }
}
