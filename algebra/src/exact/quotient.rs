//! Polynomials modulo a monic one.

use std::sync::Arc;

use rug::Integer;

use super::poly::{self, Poly};
use super::poly_ring::PolyRing;
use super::resultant;
use super::ring::{Footprint, Ring, RingElement, forward};

/// R\[y\]/(h), for a monic h of positive degree over any ring. Division by anything but a
/// constant needs it to be a domain.
#[derive(Clone, Debug)]
pub struct Quotient<R: Ring> {
    polynomials: PolyRing<R>,
    modulus: Arc<Poly<R::Element>>,
    /// The lower coefficients of -h.
    tail: Arc<[R::Element]>,
}

impl<R: Ring> Quotient<R> {
    /// The quotient by `modulus`. The generator's name matters only for printing.
    pub fn new(base: R, modulus: Poly<R::Element>, name: char) -> Self {
        let lower = modulus[..modulus.degree()].iter();
        Quotient {
            tail: lower.map(|c| base.neg(c)).collect(),
            polynomials: PolyRing::new(base, name),
            modulus: Arc::new(modulus),
        }
    }

    /// The ring R\[y\].
    pub fn polynomials(&self) -> &PolyRing<R> {
        &self.polynomials
    }

    /// The polynomial h.
    pub fn modulus(&self) -> &Poly<R::Element> {
        &self.modulus
    }

    /// The class of y.
    pub fn generator(&self) -> Poly<R::Element> {
        self.reduce(self.polynomials.generator())
    }

    /// The class of a polynomial.
    pub fn reduce(&self, f: Poly<R::Element>) -> Poly<R::Element> {
        let base = self.polynomials.base();
        let mut f = f.into_vec();
        while f.len() > self.tail.len() {
            let top = f.pop().unwrap_or_default();
            let start = f.len() - self.tail.len();
            for (c, term) in f[start..].iter_mut().zip(&*self.tail) {
                if !term.is_zero() && !top.is_zero() {
                    base.add_assign(c, &base.mul(&top, term));
                }
            }
        }
        Poly::new(f)
    }

    /// An element b and a constant c, not zero unless `a` is, with a b = c.
    pub fn pseudo_inverse(&self, a: &[R::Element]) -> (Poly<R::Element>, R::Element) {
        resultant::pseudo_inverse(self.polynomials.base(), a, &self.modulus)
    }

    /// A greatest common divisor of two polynomials, over the field of fractions.
    pub fn gcd_up_to_scale(
        &self,
        f: &[Poly<R::Element>],
        g: &[Poly<R::Element>],
    ) -> Poly<Poly<R::Element>> {
        resultant::gcd(self, f, g)
    }
}

impl<R: Ring> Ring for Quotient<R> {
    type Element = Poly<R::Element>;

    forward! { polynomials:
        fn characteristic() -> u64;
        fn integer(n: Integer) -> Self::Element;
        fn natural(n: usize) -> Self::Element;
        fn one() -> Self::Element;
        fn is_one(a: &Self::Element) -> bool;
        fn add_assign(a: &mut Self::Element, b: &Self::Element);
        fn negate(a: &mut Self::Element);
        fn write(a: &Self::Element, out: &mut String);
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.reduce(self.polynomials.mul(a, b))
    }

    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        let quotient = self.divide_polys(std::slice::from_ref(a), std::slice::from_ref(b))?;
        Some(quotient.into_vec().pop().unwrap_or_default())
    }

    fn size(&self, a: &Self::Element) -> Footprint {
        let sizes = a.iter().map(|c| self.polynomials.base().size(c));
        let size = sizes.fold(Footprint::default(), Footprint::max);
        let coordinates = (size.extra_coordinates + 1) * a.len().max(1);
        Footprint {
            extra_coordinates: coordinates - 1,
            ..size
        }
    }

    fn divide_polys(
        &self,
        f: &[Self::Element],
        g: &[Self::Element],
    ) -> Option<Poly<Self::Element>> {
        let [divisor] = g else {
            return poly::exact_long_division(self, f, g);
        };
        if divisor.degree() == 0 {
            let divide = |c| self.polynomials.divide(c, divisor);
            return f.iter().map(divide).collect();
        }
        let (adjoint, norm) = self.pseudo_inverse(divisor);
        let norm = Poly::constant(norm);
        f.iter()
            .map(|c| self.polynomials.divide(&self.mul(c, &adjoint), &norm))
            .collect()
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
        let product = self.polynomials.mul_series(f, g, length).into_vec();
        product.into_iter().map(|c| self.reduce(c)).collect()
    }
}
