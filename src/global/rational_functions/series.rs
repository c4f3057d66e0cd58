//! The roots as power series in t - t0, and the exact values of expressions in them.

use algebra::exact::{FractionOf, Fractions, Order, Poly, PolyRing, Ring};
use algebra::local::Element;
use permgroup::Budget;
use rug::Integer;

use super::curve::{Curve, fibre_at, specialised, value_at};
use crate::completion::{Completion, Truncated};
use crate::global::exact_roots::Values;
use crate::global::power_basis::{PowerBasis, value_size};
use crate::global::{ExactRoots, Factors, GlobalOrder, GlobalRoots, Symmetric};
use crate::input::Of;
use crate::roots::{Error, Size, Sizes, integer_size, root_size};

/// They are numbered as their values at t0 are.
pub(crate) struct SeriesRoots<A: Curve> {
    pub(super) order: A,
    pub(super) factors: Vec<Poly<Of<A>>>,
    pub t0: Integer,
    /// Those values.
    pub(super) fibre: GlobalRoots<A::Fibre>,
}

impl<A: Curve> SeriesRoots<A> {
    /// [`ExactRoots::exact`] for the roots of any factors with the same values at t0.
    ///
    /// By Kronecker's substitution: the coefficients of a polynomial in t are the digits of its
    /// value at a large integer. By Cauchy none of them exceeds its maximum on the unit circle. If
    /// that integer is congruent to t0 modulo p, the series converge there.
    pub fn exact_for<S: Symmetric>(
        &mut self,
        factors: &[Poly<Of<A>>],
        expression: &S,
        budget: &Budget,
    ) -> Result<Values<A, S>, Error> {
        let modulus = self.order.modulus();
        let basis = PowerBasis::new(Sizes::Archimedean, &sizes_on_circle(&modulus));
        let sizes = factors
            .iter()
            .flat_map(|f| vec![root_size_on_circle::<A>(f, &basis); f.degree()]);
        let size = expression.size(&self.fibre.completion, &Vec::from_iter(sizes), budget)?;
        let size = size + basis.slacks.iter().copied().fold(0.0, f64::max);
        let p = Integer::from(self.fibre.completion.place().p());
        let mut base = self.t0.clone().modulo(&p) + (p.clone() << (size as usize + 2));
        let fibre = loop {
            budget.check()?;
            match fibre_at(&self.order, &base) {
                Some(fibre) => break fibre,
                None => base += &p,
            }
        };
        let special = factors.iter().map(|f| specialised::<A>(&fibre, f, &base));
        let mut roots = self
            .fibre
            .congruent(Factors::new(&fibre, special.collect()), budget)?;
        // Times g'(a), an integral element has its coordinates in Z[t].
        let field = Fractions::new(self.order.clone());
        let different = PolyRing::new(self.order.scalars().clone(), 'a').derivative(&modulus);
        let inverse = field.quotient(&field.one(), &A::element(different.into_vec()).into());
        let special = Fractions::new(fibre.clone());
        let different = fibre.different().into();
        let value = |value: &FractionOf<A::Fibre>| {
            let scaled = special.mul(value, &different);
            let coordinates = A::Fibre::coordinates(scaled.numerator()).iter();
            field.mul(
                &A::element(coordinates.map(|c| digits(c, &base)).collect()).into(),
                &inverse,
            )
        };
        let values = roots.exact(expression, budget)?;
        Ok(values.map(|(values, labels)| (values.iter().map(value).collect(), labels)))
    }
}

impl<A: Curve> ExactRoots<A> for SeriesRoots<A> {
    fn completion(&mut self) -> &mut Completion {
        &mut self.fibre.completion
    }

    fn residue(&self, ring: &Truncated, c: &FractionOf<A>) -> Option<Element> {
        let fibre = &self.fibre.factors.order;
        let image = |coordinates: &[Poly<Integer>]| {
            let value = fibre.element(value_at(coordinates, &self.t0));
            self.fibre.residue(ring, &value.into())
        };
        let denominator = c
            .denominator()
            .map_or(Some(ring.one()), |d| image(std::slice::from_ref(d)));
        Some(ring.mul(
            &image(A::coordinates(c.numerator()))?,
            &ring.invert(&denominator?)?,
        ))
    }

    fn exact<S: Symmetric>(
        &mut self,
        expression: &S,
        budget: &Budget,
    ) -> Result<Values<A, S>, Error> {
        self.exact_for(&self.factors.clone(), expression, budget)
    }

    fn exact_at_point<S: Symmetric>(
        &mut self,
        expression: &S,
        budget: &Budget,
    ) -> Result<Values<A, S>, Error> {
        if self.order.modulus().iter().any(|c| c.degree() > 0) {
            return self.exact(expression, budget);
        }
        let field = Fractions::new(self.order.clone());
        let constant = |c: &FractionOf<A::Fibre>| {
            let coordinates = A::Fibre::coordinates(c.numerator()).iter().cloned();
            let denominator = c.denominator().cloned().unwrap_or(1.into());
            field.fraction(
                A::element(coordinates.map(Poly::constant).collect()),
                Poly::constant(denominator),
            )
        };
        let values = self.fibre.exact(expression, budget)?;
        Ok(values.map(|(values, labels)| (values.iter().map(constant).collect(), labels)))
    }
}

/// Bounds on some polynomials, for every complex t of absolute value 1.
fn sizes_on_circle(f: &[Poly<Integer>]) -> Vec<Size> {
    let largest = |c: &Poly<Integer>| integer_size(&c.iter().map(|c| c.clone().abs()).sum());
    f.iter().map(largest).collect()
}

fn root_size_on_circle<A: Curve>(f: &[Of<A>], basis: &PowerBasis) -> Size {
    let size = |c| {
        value_size(
            Sizes::Archimedean,
            &sizes_on_circle(A::coordinates(c)),
            basis.generator,
        )
    };
    root_size(Sizes::Archimedean, &Vec::from_iter(f.iter().map(size)))
}

/// The polynomial with the least coefficients whose value at `base` is n.
pub(crate) fn digits(n: &Integer, base: &Integer) -> Poly<Integer> {
    let mut rest = n.clone();
    let mut digits = Vec::new();
    while rest != 0 {
        let (quotient, digit) = rest.div_rem_round(base.clone());
        digits.push(digit);
        rest = quotient;
    }
    Poly::new(digits)
}
