//! What factoring asks of the polynomials over the integers of the ground field.

use std::rc::Rc;

use algebra::p_adic::{Truncation, ZPoly};
use rug::Integer;

use crate::p_adic::Error;
use crate::p_adic::exact::Exact;
use crate::p_adic::ground::{Extended, Ground};
use crate::p_adic::tower::Raw;

/// O\[x\] modulo π^digits, or modulo a higher power. A polynomial is an exact object, which every
/// precision can read.
pub(super) trait Truncated: Sized + 'static {
    type Poly: Clone + Default;
    /// An exact polynomial, in the form from which it is quickest to read.
    type Source;

    fn new(ground: &Rc<Ground>, digits: usize) -> Result<Self, Error>;
    fn digits(&self) -> usize;
    /// Prepares a polynomial whose coefficients are integral.
    fn source(f: &[Exact]) -> Self::Source;
    fn read(&self, f: &Self::Source) -> Result<Self::Poly, Error>;
    /// The image over K W.
    fn export(&self, a: &Self::Poly, to: &Extended) -> Raw;
    /// The same polynomial over Z, if the ground field is Q_p.
    fn integers(a: Self::Poly) -> Option<ZPoly>;

    fn degree(&self, a: &Self::Poly) -> usize;
    /// The least valuation of a coefficient. It is certain only below the digits.
    fn valuation(&self, a: &Self::Poly) -> Option<usize>;
    /// The residue of a constant over π^k, which divides it.
    fn digit(&self, c: &Self::Poly, k: usize) -> ZPoly;
    /// A constant with this residue.
    fn lift(&self, residue: &ZPoly) -> Self::Poly;
    fn integer(&self, n: &Integer) -> Self::Poly;
    /// Coefficient i, as a constant.
    fn coefficient(&self, a: &Self::Poly, i: usize) -> Self::Poly;
    /// x^k.
    fn monomial(&self, k: usize) -> Self::Poly;

    fn add(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly;
    fn sub(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly;
    fn mul(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly;
    /// a π^k.
    fn raise(&self, a: &Self::Poly, k: usize) -> Self::Poly;
    /// a / π^k. If π^k divides a, this is right but for the last k digits.
    fn lower(&self, a: &Self::Poly, k: usize) -> Self::Poly;
    /// The inverse of a constant unit.
    fn invert(&self, c: &Self::Poly) -> Self::Poly;
    fn div_rem(&self, a: &Self::Poly, monic: &Self::Poly) -> (Self::Poly, Self::Poly);
    /// The first `count` coefficients of `a` in powers of a monic polynomial, without final zeros.
    fn expansion(&self, a: &Self::Poly, monic: &Self::Poly, count: usize) -> Vec<Self::Poly>;
    /// The coefficient of y^j in a(x + y).
    fn hasse_derivative(&self, a: &Self::Poly, j: usize) -> Self::Poly;

    fn mul_mod(&self, a: &Self::Poly, b: &Self::Poly, monic: &Self::Poly) -> Self::Poly {
        self.div_rem(&self.mul(a, b), monic).1
    }
}

/// Z_p, for a prime of any size.
impl Truncated for Truncation {
    type Poly = ZPoly;
    type Source = ZPoly;

    fn new(ground: &Rc<Ground>, digits: usize) -> Result<Self, Error> {
        Ok(Truncation::new(ground.p(), digits))
    }

    fn digits(&self) -> usize {
        self.digits()
    }

    fn source(f: &[Exact]) -> ZPoly {
        ZPoly::new(&Vec::from_iter(f.iter().map(Exact::numerator)))
    }

    fn read(&self, f: &ZPoly) -> Result<ZPoly, Error> {
        Ok(self.reduce(f))
    }

    fn export(&self, a: &ZPoly, to: &Extended) -> Raw {
        let image = |c: &Integer| to.field.w.ring.integer(c);
        a.coefficients().iter().flat_map(image).collect()
    }

    fn integers(a: ZPoly) -> Option<ZPoly> {
        Some(a)
    }

    fn degree(&self, a: &ZPoly) -> usize {
        a.degree()
    }

    fn valuation(&self, a: &ZPoly) -> Option<usize> {
        a.valuation(self.p())
    }

    fn digit(&self, c: &ZPoly, k: usize) -> ZPoly {
        self.lower(c, k)
    }

    fn lift(&self, residue: &ZPoly) -> ZPoly {
        residue.clone()
    }

    fn integer(&self, n: &Integer) -> ZPoly {
        ZPoly::constant(n)
    }

    fn coefficient(&self, a: &ZPoly, i: usize) -> ZPoly {
        ZPoly::constant(&a.coefficient(i))
    }

    fn monomial(&self, k: usize) -> ZPoly {
        ZPoly::small(&Vec::from_iter((0..=k).map(|i| i64::from(i == k))))
    }

    fn add(&self, a: &ZPoly, b: &ZPoly) -> ZPoly {
        a + b
    }

    fn sub(&self, a: &ZPoly, b: &ZPoly) -> ZPoly {
        a - b
    }

    fn mul(&self, a: &ZPoly, b: &ZPoly) -> ZPoly {
        self.mul(a, b)
    }

    fn raise(&self, a: &ZPoly, k: usize) -> ZPoly {
        a.times(&self.power(k))
    }

    fn lower(&self, a: &ZPoly, k: usize) -> ZPoly {
        a.over(&self.power(k))
    }

    fn invert(&self, c: &ZPoly) -> ZPoly {
        let inverse = c.coefficient(0).invert(&self.power(self.digits()));
        ZPoly::constant(&inverse.expect("a unit"))
    }

    fn div_rem(&self, a: &ZPoly, monic: &ZPoly) -> (ZPoly, ZPoly) {
        self.div_rem(a, monic)
    }

    fn expansion(&self, a: &ZPoly, monic: &ZPoly, count: usize) -> Vec<ZPoly> {
        self.expansion(a, monic, count)
    }

    fn hasse_derivative(&self, a: &ZPoly, j: usize) -> ZPoly {
        let terms = a.coefficients().into_iter().enumerate().skip(j);
        let terms = terms.map(|(i, c)| c * Integer::from(i).binomial(j as u32));
        ZPoly::new(&Vec::from_iter(terms))
    }

    fn mul_mod(&self, a: &ZPoly, b: &ZPoly, monic: &ZPoly) -> ZPoly {
        self.mul_mod(a, b, monic)
    }
}
