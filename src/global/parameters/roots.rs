//! The roots along a curve, and the exact values of expressions in all the parameters.

use algebra::exact::{
    FiniteField, Fq, FractionOf, Integers, Multivariate, Poly, PolyRing, Ring, Sparse, SparseRing,
};
use algebra::local::Element;
use permgroup::Budget;
use rug::Integer;

use super::General;
use crate::completion::{Completion, Truncated};
use crate::global::exact_roots::Values;
use crate::global::rational_functions::SeriesRoots;
use crate::global::{ExactRoots, Factors, GlobalRoots, Symmetric};
use crate::input::Of;
use crate::roots::{Error, Roots, Sizes, root_size};

/// Z or GF(q), with the roots over its polynomials in one parameter.
pub(crate) trait Coefficients: Multivariate + 'static {
    type Roots: ExactRoots<PolyRing<Self>> + 'static;

    /// The degree of the field of constants over the prime field.
    fn degree_over_prime(&self) -> usize;

    /// A monic polynomial that vanishes at the point where the roots are expanded.
    fn centre(roots: &Self::Roots) -> Poly<Of<Self>>;

    /// [`ExactRoots::exact`] for the roots of factors that agree with their own at that point.
    fn exact_for<S: Symmetric>(
        roots: &mut Self::Roots,
        factors: Vec<Poly<Poly<Of<Self>>>>,
        expression: &S,
        budget: &Budget,
    ) -> Result<Values<PolyRing<Self>, S>, Error>;
}

impl Coefficients for Integers {
    type Roots = SeriesRoots<PolyRing<Integers>>;

    fn degree_over_prime(&self) -> usize {
        1
    }

    fn centre(roots: &Self::Roots) -> Poly<Integer> {
        Poly::new(vec![-roots.t0.clone(), 1.into()])
    }

    fn exact_for<S: Symmetric>(
        roots: &mut Self::Roots,
        factors: Vec<Poly<Poly<Integer>>>,
        expression: &S,
        budget: &Budget,
    ) -> Result<Values<PolyRing<Self>, S>, Error> {
        roots.exact_for(&factors, expression, budget)
    }
}

impl Coefficients for FiniteField {
    type Roots = GlobalRoots<PolyRing<FiniteField>>;

    fn degree_over_prime(&self) -> usize {
        self.degree()
    }

    fn centre(roots: &Self::Roots) -> Poly<Fq> {
        roots.factors.field.prime_at(roots.completion.place())
    }

    fn exact_for<S: Symmetric>(
        roots: &mut Self::Roots,
        factors: Vec<Poly<Poly<Fq>>>,
        expression: &S,
        budget: &Budget,
    ) -> Result<Values<PolyRing<Self>, S>, Error> {
        let factors = Factors::new(&roots.factors.order, factors);
        roots.congruent(factors, budget)?.exact(expression, budget)
    }
}

pub(crate) struct RestrictedRoots<C: Coefficients> {
    pub(super) ring: SparseRing<C>,
    pub(super) factors: Vec<General<C>>,
    pub(super) curve: Vec<Poly<Of<C>>>,
    pub(super) inner: C::Roots,
}

impl<C: Coefficients> RestrictedRoots<C> {
    /// A bound on the total degree of the values.
    fn degree(&mut self, expression: &impl Symmetric, budget: &Budget) -> Result<usize, Error> {
        let of_factor = |f: &General<C>| {
            let degrees = Vec::from_iter(f.iter().map(|c| c.degree() as f64));
            vec![root_size(Sizes::Ultrametric, &degrees); f.degree()]
        };
        let roots = Vec::from_iter(self.factors.iter().flat_map(of_factor));
        let completion = &*self.inner.completion();
        let constant = |number| match completion.characteristic() {
            0 => 0.0,
            _ => completion.constant_size(number),
        };
        let (degrees, _) = expression.evaluate(&Sizes::Ultrametric, &roots, &constant, budget)?;
        Ok(Sizes::up(degrees.into_iter().fold(1.0, f64::max)) as usize)
    }

    fn expanded<L>(
        &self,
        values: Option<(Vec<FractionOf<PolyRing<C>>>, L)>,
        curve: &[Poly<Of<C>>],
    ) -> Option<(Vec<FractionOf<SparseRing<C>>>, L)> {
        let expand =
            |value: &FractionOf<PolyRing<C>>| self.ring.expand(value.numerator(), curve).into();
        values.map(|(values, labels)| (values.iter().map(expand).collect(), labels))
    }
}

impl<C: Coefficients> ExactRoots<SparseRing<C>> for RestrictedRoots<C> {
    fn completion(&mut self) -> &mut Completion {
        self.inner.completion()
    }

    fn residue(&self, ring: &Truncated, c: &FractionOf<SparseRing<C>>) -> Option<Element> {
        let image = |c: &Sparse<Of<C>>| {
            self.inner
                .residue(ring, &self.ring.evaluate(c, &self.curve).into())
        };
        let denominator = c.denominator().map_or(Some(ring.one()), image)?;
        Some(ring.mul(&image(c.numerator())?, &ring.invert(&denominator)?))
    }

    /// By Kronecker's substitution: along another curve through the same point, on which each
    /// parameter outgrows every term in those before it.
    fn exact<S: Symmetric>(
        &mut self,
        expression: &S,
        budget: &Budget,
    ) -> Result<Values<SparseRing<C>, S>, Error> {
        let degree = self.degree(expression, budget)?;
        let in_t = PolyRing::new(self.ring.base().clone(), 't');
        let centre = C::centre(&self.inner);
        let mut curve = vec![in_t.generator()];
        for value in &self.curve[1..] {
            let least = value
                .degree()
                .max(degree.saturating_mul(curve[curve.len() - 1].degree()));
            if least > crate::tuning::MOST_KRONECKER_TERMS {
                return Err(Error::Imprecise);
            }
            let power = Poly::monomial(
                in_t.base().one(),
                (least + 1).saturating_sub(centre.degree()),
            );
            curve.push(in_t.add(value, &in_t.mul(&centre, &power)));
        }
        let restricted = |f: &General<C>| f.iter().map(|c| self.ring.evaluate(c, &curve)).collect();
        let factors = self.factors.iter().map(restricted).collect();
        let values = C::exact_for(&mut self.inner, factors, expression, budget)?;
        Ok(self.expanded(values, &curve))
    }

    fn exact_at_point<S: Symmetric>(
        &mut self,
        expression: &S,
        budget: &Budget,
    ) -> Result<Values<SparseRing<C>, S>, Error> {
        let values = self.inner.exact_at_point(expression, budget)?;
        Ok(self.expanded(values, &[]))
    }
}
