//! Fields of fractions.

use rug::Integer;

use super::poly::{self, Factors, Poly};
use super::ring::{Field, Footprint, Ring, RingElement, Ufd};

/// An element of the ring that an order is free over.
pub type Scalar<A> = <<A as Order>::Base as Ring>::Element;

/// A domain that is free of finite rank over a [`Ufd`]: that ring itself, or an
/// [`Extension`](super::Extension) of it. Its fractions need only scalar denominators.
pub trait Order: Ring {
    /// The ring of scalars.
    type Base: Ufd;

    /// The ring of scalars.
    fn scalars(&self) -> &Self::Base;
    /// A scalar as an element.
    fn embed(&self, c: Scalar<Self>) -> Self::Element;
    /// The coordinates of `a`; zeros at the end may be left out.
    fn coordinates(a: &Self::Element) -> &[Scalar<Self>];
    /// Applies an injective linear map to each coordinate.
    fn map(a: &Self::Element, f: impl Fn(&Scalar<Self>) -> Scalar<Self>) -> Self::Element;
    /// An element b and a scalar c, not zero unless `a` is, with a b = c.
    fn pseudo_inverse(&self, a: &Self::Element) -> (Self::Element, Scalar<Self>);
    /// Appends a fraction, in the manner of [`Ring::write`].
    fn write_fraction(&self, a: &Fraction<Self::Element, Scalar<Self>>, out: &mut String);
}

impl<R: Ufd> Order for R {
    type Base = R;

    fn scalars(&self) -> &R {
        self
    }

    fn embed(&self, c: R::Element) -> R::Element {
        c
    }

    fn coordinates(a: &R::Element) -> &[R::Element] {
        std::slice::from_ref(a)
    }

    fn map(a: &R::Element, f: impl Fn(&R::Element) -> R::Element) -> R::Element {
        f(a)
    }

    fn pseudo_inverse(&self, a: &R::Element) -> (R::Element, R::Element) {
        (self.one(), a.clone())
    }

    fn write_fraction(&self, a: &Fraction<R::Element>, out: &mut String) {
        let start = out.len();
        self.write(&a.numerator, out);
        let Some(denominator) = &a.denominator else {
            return;
        };
        if poly::is_sum(&out[start..]) {
            poly::bracket(out, start);
        }
        out.push('/');
        let start = out.len();
        self.write(denominator, out);
        if out[start..].contains([' ', '*']) {
            poly::bracket(out, start);
        }
    }
}

/// A fraction in lowest terms, with a normalised denominator.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fraction<N, D = N> {
    numerator: N,
    denominator: Option<D>,
}

impl<N, D> Fraction<N, D> {
    /// The numerator.
    pub fn numerator(&self) -> &N {
        &self.numerator
    }

    /// The denominator, unless it is 1.
    pub fn denominator(&self) -> Option<&D> {
        self.denominator.as_ref()
    }
}

impl<N, D> From<N> for Fraction<N, D> {
    fn from(numerator: N) -> Self {
        Fraction {
            numerator,
            denominator: None,
        }
    }
}

impl<N: RingElement, D: RingElement> RingElement for Fraction<N, D> {
    fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }
}

/// An element of the field of fractions of an order.
pub type FractionOf<A> = Fraction<<A as Ring>::Element, Scalar<A>>;

/// The field of fractions of an order.
#[derive(Clone, Debug)]
pub struct Fractions<A> {
    order: A,
}

impl<A: Order> Fractions<A> {
    /// The field of fractions of `order`.
    pub fn new(order: A) -> Self {
        Fractions { order }
    }

    /// The ring of numerators.
    pub fn order(&self) -> &A {
        &self.order
    }

    /// The quotient by a scalar, which must not be zero.
    pub fn fraction(&self, numerator: A::Element, denominator: Scalar<A>) -> FractionOf<A> {
        let scalars = self.order.scalars();
        if scalars.is_one(&denominator) || numerator.is_zero() {
            return numerator.into();
        }
        let unit = scalars.unit(&denominator);
        let common = scalars.mul(&self.content([&numerator], denominator.clone()), &unit);
        let (numerator, denominator) = if scalars.is_one(&common) {
            (numerator, denominator)
        } else {
            let reduce = |c: &Scalar<A>| scalars.quotient(c, &common);
            (A::map(&numerator, reduce), reduce(&denominator))
        };
        Fraction {
            numerator,
            denominator: Some(denominator).filter(|d| !scalars.is_one(d)),
        }
    }

    /// The gcd of `start` and all the coordinates of `elements`.
    pub(super) fn content<'a>(
        &self,
        elements: impl IntoIterator<Item = &'a A::Element>,
        start: Scalar<A>,
    ) -> Scalar<A>
    where
        A: 'a,
    {
        let scalars = self.order.scalars();
        let mut content = start;
        for c in elements.into_iter().flat_map(A::coordinates) {
            if scalars.is_one(&content) {
                break;
            }
            content = scalars.gcd(&content, c);
        }
        content
    }

    pub(super) fn times_scalar(&self, a: &A::Element, c: Option<&Scalar<A>>) -> A::Element {
        match c {
            Some(c) => A::map(a, |a| self.order.scalars().mul(a, c)),
            None => a.clone(),
        }
    }

    /// The least common multiple of the denominators.
    pub(super) fn common_denominator(&self, f: &[FractionOf<A>]) -> Scalar<A> {
        let scalars = self.order.scalars();
        f.iter()
            .filter_map(Fraction::denominator)
            .fold(scalars.one(), |c, d| scalars.lcm(&c, d))
    }

    /// The polynomial d f, and the least scalar d for which it has no denominators.
    pub fn clear_denominators(&self, f: &[FractionOf<A>]) -> (Poly<A::Element>, Scalar<A>) {
        let scalars = self.order.scalars();
        let common = self.common_denominator(f);
        let cleared = f.iter().map(|c| match &c.denominator {
            Some(d) => self.times_scalar(&c.numerator, Some(&scalars.quotient(&common, d))),
            None => self.times_scalar(&c.numerator, Some(&common).filter(|d| !scalars.is_one(d))),
        });
        (cleared.collect(), common)
    }

    /// The polynomial f / d.
    pub fn over(&self, f: Poly<A::Element>, d: &Scalar<A>) -> Poly<FractionOf<A>> {
        if self.order.scalars().is_one(d) {
            return f.into_vec().into_iter().map(Fraction::from).collect();
        }
        f.into_vec()
            .into_iter()
            .map(|c| self.fraction(c, d.clone()))
            .collect()
    }
}

impl<A: Order> Ring for Fractions<A> {
    type Element = FractionOf<A>;
    const IS_SPARSE: bool = A::IS_SPARSE;

    fn characteristic(&self) -> u64 {
        self.order.characteristic()
    }

    fn integer(&self, n: Integer) -> Self::Element {
        self.order.integer(n).into()
    }

    fn one(&self) -> Self::Element {
        self.order.one().into()
    }

    fn is_one(&self, a: &Self::Element) -> bool {
        a.denominator.is_none() && self.order.is_one(&a.numerator)
    }

    fn add_assign(&self, a: &mut Self::Element, b: &Self::Element) {
        if a.denominator == b.denominator {
            self.order.add_assign(&mut a.numerator, &b.numerator);
            if let Some(d) = a.denominator.take() {
                *a = self.fraction(std::mem::take(&mut a.numerator), d);
            }
            return;
        }
        let mut numerator = self.times_scalar(&a.numerator, b.denominator());
        let other = self.times_scalar(&b.numerator, a.denominator());
        self.order.add_assign(&mut numerator, &other);
        *a = match (a.denominator.take(), b.denominator()) {
            (Some(c), Some(d)) => self.fraction(numerator, self.order.scalars().mul(&c, d)),
            (c, d) => Fraction {
                numerator,
                denominator: c.or_else(|| d.cloned()),
            },
        };
    }

    fn negate(&self, a: &mut Self::Element) {
        self.order.negate(&mut a.numerator);
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let numerator = self.order.mul(&a.numerator, &b.numerator);
        match (a.denominator(), b.denominator()) {
            (None, None) => numerator.into(),
            (Some(d), None) | (None, Some(d)) => self.fraction(numerator, d.clone()),
            (Some(c), Some(d)) => self.fraction(numerator, self.order.scalars().mul(c, d)),
        }
    }

    fn pow(&self, a: &Self::Element, exponent: usize) -> Self::Element {
        let numerator = self.order.pow(&a.numerator, exponent);
        match a.denominator() {
            Some(d) => self.fraction(numerator, self.order.scalars().pow(d, exponent)),
            None => numerator.into(),
        }
    }

    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        if b.is_zero() {
            return None;
        }
        let (adjoint, norm) = self.order.pseudo_inverse(&b.numerator);
        let inverse = self.fraction(self.times_scalar(&adjoint, b.denominator()), norm);
        Some(self.mul(a, &inverse))
    }

    fn size(&self, a: &Self::Element) -> Footprint {
        let size = self.order.size(&a.numerator);
        a.denominator()
            .map_or(size, |d| size.max(self.order.scalars().size(d)))
    }

    fn write(&self, a: &Self::Element, out: &mut String) {
        self.order.write_fraction(a, out);
    }

    fn mul_polys(&self, f: &[Self::Element], g: &[Self::Element]) -> Poly<Self::Element> {
        if poly::has_few_terms(f, g) {
            return poly::schoolbook_product(self, f, g);
        }
        let (f, c) = self.clear_denominators(f);
        let (g, d) = self.clear_denominators(g);
        let denominator = self.order.scalars().mul(&c, &d);
        self.over(self.order.mul_polys(&f, &g), &denominator)
    }

    fn resultant(&self, f: &[Self::Element], g: &[Self::Element]) -> Self::Element {
        let scalars = self.order.scalars();
        let (f, c) = self.clear_denominators(f);
        let (g, d) = self.clear_denominators(g);
        let denominator = scalars.mul(&scalars.pow(&c, g.degree()), &scalars.pow(&d, f.degree()));
        self.fraction(self.order.resultant(&f, &g), denominator)
    }
}

impl<R: Ufd> Fractions<R> {
    fn monic_from(&self, f: Poly<R::Element>) -> Poly<Fraction<R::Element>> {
        match f.last().cloned() {
            Some(leading) => self.over(f, &leading),
            None => Poly::default(),
        }
    }
}

/// By Gauss's lemma, factors and gcds are those over the ring.
impl<R: Ufd> Field for Fractions<R> {
    fn factor(&self, f: &[Self::Element]) -> Factors<Self::Element> {
        let factors = self.order.factor_poly(&self.clear_denominators(f).0);
        let monic = factors.into_iter().map(|(g, e)| (self.monic_from(g), e));
        poly::sorted(monic.collect())
    }

    fn monic_gcd(&self, f: &[Self::Element], g: &[Self::Element]) -> Poly<Self::Element> {
        let f = self.clear_denominators(f).0;
        let g = self.clear_denominators(g).0;
        self.monic_from(self.order.gcd_polys(&f, &g))
    }
}
