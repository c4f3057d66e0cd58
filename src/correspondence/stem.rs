//! Exact arithmetic in the field of one root of a monic integral polynomial.

use algebra::exact::{FractionOf, Fractions, Order, Poly, PolyRing, Quotient, Ring, RingElement};
use permgroup::{Budget, Error};

use crate::input::Of;

/// A polynomial over the base field.
pub(super) type Rational<A> = Poly<FractionOf<A>>;

pub(super) struct Stem<A: Order> {
    field: Fractions<A>,
    ring: Quotient<A>,
    /// The inverse of the polynomial's derivative, at its root.
    codifferent: Rational<A>,
}

impl<A: Order> Stem<A> {
    pub fn new(field: &Fractions<A>, f: &Poly<Of<A>>) -> Self {
        let ring = Quotient::new(field.order().clone(), f.clone(), 'x');
        let (adjoint, norm) = ring.pseudo_inverse(&ring.polynomials().derivative(f));
        let inverse = field.quotient(&field.one(), &norm.into());
        let divided = |c: &Of<A>| field.mul(&c.clone().into(), &inverse);
        Self {
            codifferent: adjoint.iter().map(divided).collect(),
            field: field.clone(),
            ring,
        }
    }

    fn product(&self, a: &[FractionOf<A>], b: &[FractionOf<A>]) -> Rational<A> {
        let (a, c) = self.field.clear_denominators(a);
        let (b, d) = self.field.clear_denominators(b);
        let denominator = self.field.order().scalars().mul(&c, &d);
        self.field.over(self.ring.mul(&a, &b), &denominator)
    }

    /// The quotient by the polynomial's derivative.
    pub fn over_derivative(&self, a: &[FractionOf<A>]) -> Rational<A> {
        self.product(a, &self.codifferent)
    }

    /// Whether b is a root of g.
    pub fn is_root(
        &self,
        g: &Rational<A>,
        b: &Rational<A>,
        budget: &Budget,
    ) -> Result<bool, Error> {
        Ok(self.evaluate(g, b, budget)?.is_zero())
    }

    /// The value of g at b.
    pub fn evaluate(
        &self,
        g: &Rational<A>,
        b: &Rational<A>,
        budget: &Budget,
    ) -> Result<Rational<A>, Error> {
        let in_x = PolyRing::new(self.field.clone(), 'x');
        let mut value = Poly::default();
        for c in g.iter().rev() {
            budget.check()?;
            value = in_x.add(&self.product(&value, b), &Poly::constant(c.clone()));
        }
        Ok(value)
    }
}
