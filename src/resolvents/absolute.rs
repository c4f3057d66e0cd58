//! Absolute resolvents of any invariant, over every base ring.
//!
//! The coefficients of a resolvent are polynomials over Z in those of f and of the invariant, so
//! they commute with every homomorphism. Kronecker's substitution thus reduces each ring to Z or
//! GF(q)\[t\], where [`super::roots`] computes them.

use algebra::exact::{
    Constants, Element, Extension, FiniteField, Fq, Integers, Multivariate, Order, Poly, PolyRing,
    Ring, SparseRing, Ufd,
};
use algebra::modular::{factor_resolvent, root_bits};
use permgroup::Budget;
use rug::Integer;

use super::Error;
use super::invariant::{Invariant, degree};
use super::roots::{Action, Transformed, absolute, orbit_lengths, relative_to_top};
use super::stem::StemSubfield;
use crate::core::Run;
use crate::global::GlobalOrder;
use crate::global::digits;
use crate::input::Of;
use crate::tuning::MOST_KRONECKER_TERMS;

/// A monic polynomial, and the conjugates of an invariant under S_n.
pub(crate) struct Problem<'a, E> {
    pub f: Poly<E>,
    pub invariant: Invariant<E>,
    pub conjugates: &'a [Vec<usize>],
    pub run: &'a Run<'a>,
}

impl<'a, E: Element> Problem<'a, E> {
    fn map<F: Element>(&self, f: impl Fn(&E) -> F) -> Problem<'a, F> {
        Problem {
            f: self.f.iter().map(&f).collect(),
            invariant: self.invariant.map(f),
            conjugates: self.conjugates,
            run: self.run,
        }
    }

    /// A bound on the degree of the resolvent's coefficients in the parameters.
    fn degree(&self, ring: &impl Ring<Element = E>) -> usize {
        let height = |c: &E| ring.size(c).degree;
        let weighted = self.f.iter().rev().zip(0..).skip(1);
        let root = weighted
            .map(|(c, i)| height(c).div_ceil(i))
            .max()
            .unwrap_or(0);
        let terms = self
            .invariant
            .terms
            .iter()
            .map(|(m, c)| height(c) + root * degree(m));
        terms.max().unwrap_or(0) * self.conjugates.len()
    }

    /// Solves the image of the problem in another ring, and brings the coefficients back.
    fn solve_in<R: Absolute>(
        &self,
        ring: &R,
        there: impl Fn(&E) -> Of<R>,
        back: impl Fn(&Of<R>) -> E,
    ) -> Result<Poly<E>, Error> {
        Ok(ring.absolute(&self.map(there))?.iter().map(back).collect())
    }
}

/// What to do with the resolvents relative to a top group: the resolvent, and its round.
pub(crate) type Choose<'a, A> = &'a dyn Fn(Transformed<A>) -> Result<(Poly<Of<A>>, usize), Error>;
type Chosen<A> = Result<Option<(Poly<Of<A>>, usize)>, Error>;

/// What a ring can do through its completions.
pub(crate) trait Absolute: Order {
    fn absolute(&self, problem: &Problem<Of<Self>>) -> Result<Poly<Of<Self>>, Error>;

    /// The element itself, if this ring is Z.
    fn as_integer(_c: &Of<Self>) -> Option<&Integer> {
        None
    }

    /// The irreducible factors of a separable resolvent of f, if this ring has a method that suits
    /// resolvents better than its general one.
    fn factor_resolvent(
        &self,
        _resolvent: &Poly<Of<Self>>,
        _f: &[Of<Self>],
        _budget: &Budget,
    ) -> Result<Option<Vec<Poly<Of<Self>>>>, Error> {
        Ok(None)
    }

    /// See [`orbit_lengths`].
    fn orbit_lengths(
        &self,
        _f: &Poly<Of<Self>>,
        _action: Action<Self>,
        _run: &Run,
    ) -> Result<Option<Vec<usize>>, Error> {
        Ok(None)
    }

    /// See [`relative_to_top`]. `None` if this ring's roots cannot be numbered.
    fn with_top(
        &self,
        _subfield: &StemSubfield<Self>,
        _form: (&[Of<Self>], permgroup::Label),
        _run: &Run,
        _choose: Choose<Self>,
    ) -> Option<Chosen<Self>> {
        None
    }
}

/// The methods of Z and GF(q)\[t\], whose roots the descent can number.
macro_rules! through_numbered_roots {
    () => {
        fn orbit_lengths(
            &self,
            f: &Poly<Of<Self>>,
            action: Action<Self>,
            run: &Run,
        ) -> Result<Option<Vec<usize>>, Error> {
            orbit_lengths(self, f, action, run)
        }

        fn with_top(
            &self,
            subfield: &StemSubfield<Self>,
            form: (&[Of<Self>], permgroup::Label),
            run: &Run,
            choose: Choose<Self>,
        ) -> Option<Chosen<Self>> {
            Some(relative_to_top(self, subfield, form, run, choose))
        }
    };
}

impl Absolute for Integers {
    through_numbered_roots!();

    fn factor_resolvent(
        &self,
        resolvent: &Poly<Integer>,
        f: &[Integer],
        _: &Budget,
    ) -> Result<Option<Vec<Poly<Integer>>>, Error> {
        Ok(factor_resolvent(resolvent, f))
    }

    fn as_integer(c: &Integer) -> Option<&Integer> {
        Some(c)
    }

    fn absolute(&self, problem: &Problem<Integer>) -> Result<Poly<Integer>, Error> {
        absolute(self, &self.factor_poly(&problem.f), problem)
    }
}

impl Absolute for PolyRing<Integers> {
    /// Factors at one large value of t, and reads polynomials in t off the digits. If they multiply
    /// to the resolvent they are its factors, and irreducible because their values are.
    fn factor_resolvent(
        &self,
        resolvent: &Poly<Of<Self>>,
        _: &[Of<Self>],
        budget: &Budget,
    ) -> Result<Option<Vec<Poly<Of<Self>>>>, Error> {
        let height = resolvent
            .iter()
            .map(|c| self.size(c).bits)
            .max()
            .unwrap_or(0);
        for bits in [16, height + 32] {
            budget.check()?;
            let base = (Integer::from(1) << bits) + 1;
            let values: Vec<_> = resolvent.iter().map(|c| self.evaluate(c, &base)).collect();
            let factors = Integers.factor_poly(&values);
            if let [(_, 1)] = factors[..] {
                return Ok(Some(vec![resolvent.clone()]));
            }
            let lifted =
                |(g, _): &(Poly<Integer>, usize)| g.iter().map(|c| digits(c, &base)).collect();
            let factors: Vec<Poly<_>> = factors.iter().map(lifted).collect();
            if factors
                .iter()
                .fold(Poly::constant(self.one()), |f, g| self.mul_polys(&f, g))
                == *resolvent
            {
                return Ok(Some(factors));
            }
        }
        Ok(None)
    }

    /// Puts 2^N for t. No coefficient of a polynomial exceeds its maximum on the unit circle, and
    /// there each input is at most the sum of its absolute coefficients.
    fn absolute(&self, problem: &Problem<Of<Self>>) -> Result<Poly<Of<Self>>, Error> {
        let majorant = problem.map(|c| c.iter().map(|c| c.clone().abs()).sum::<Integer>());
        let root = root_bits(&majorant.f);
        let terms = &majorant.invariant.terms;
        let term =
            |(m, c): &(_, Integer)| f64::from(c.significant_bits()) + root * degree(m) as f64;
        let value = terms.iter().map(term).fold(0.0, f64::max) + ((terms.len() + 1) as f64).log2();
        let base = Integer::from(1) << ((value * problem.conjugates.len() as f64) as usize + 3);
        problem.solve_in(&Integers, |c| self.evaluate(c, &base), |n| digits(n, &base))
    }
}

impl Absolute for Extension<Integers> {
    fn absolute(&self, problem: &Problem<Of<Self>>) -> Result<Poly<Of<Self>>, Error> {
        let reduce = |c: &Of<Self>| self.mul(c, &self.one());
        problem.solve_in(&PolyRing::new(Integers, 'a'), Clone::clone, reduce)
    }
}

impl Absolute for PolyRing<FiniteField> {
    through_numbered_roots!();

    fn factor_resolvent(
        &self,
        resolvent: &Poly<Of<Self>>,
        _: &[Of<Self>],
        budget: &Budget,
    ) -> Result<Option<Vec<Poly<Of<Self>>>>, Error> {
        Ok(GlobalOrder::factor(self, resolvent, budget)?)
    }

    /// Putting t^p for t makes an inseparable factor a p-th power.
    fn absolute(&self, problem: &Problem<Of<Self>>) -> Result<Poly<Of<Self>>, Error> {
        let factors = self.factor_poly(&problem.f);
        let p = self.characteristic() as usize;
        if factors.iter().all(|(f, _)| f.deflate(p).is_none()) {
            return absolute(self, &factors, problem);
        }
        let power = Poly::monomial(self.base().one(), p);
        let back = |c: &Of<Self>| c.iter().step_by(p).cloned().collect();
        problem.solve_in(self, |c| self.compose(c, &power), back)
    }
}

impl Absolute for FiniteField {
    fn absolute(&self, problem: &Problem<Fq>) -> Result<Poly<Fq>, Error> {
        let back = |c: &Poly<Fq>| c.first().cloned().unwrap_or_default();
        problem.solve_in(
            &PolyRing::new(self.clone(), 't'),
            |c| Poly::constant(c.clone()),
            back,
        )
    }
}

impl<C: Constants> Absolute for Extension<PolyRing<C>>
where
    PolyRing<C>: Absolute + Ring<Element = Poly<C::Element>> + Ufd,
{
    /// Puts for the generator a power of t beyond every degree in the result.
    fn absolute(&self, problem: &Problem<Of<Self>>) -> Result<Poly<Of<Self>>, Error> {
        let in_t = self.scalars();
        let stride = problem.degree(self) + 1;
        let in_a = PolyRing::new(in_t.clone(), 'a');
        let power = Poly::monomial(in_t.base().one(), stride);
        let back = |c: &Poly<C::Element>| {
            let unreduced = c.chunks(stride).map(|c| Poly::new(c.to_vec())).collect();
            self.mul(&unreduced, &self.one())
        };
        problem.solve_in(in_t, |c| in_a.evaluate(c, &power), back)
    }
}

impl<C: Multivariate> Absolute for SparseRing<C>
where
    PolyRing<C>: Absolute + Ring<Element = Poly<C::Element>>,
{
    /// Puts for each parameter a power of t beyond every term in those before it.
    fn absolute(&self, problem: &Problem<Of<Self>>) -> Result<Poly<Of<Self>>, Error> {
        let stride = problem.degree(self) + 1;
        let power = |i: usize| {
            let exponent = stride
                .checked_pow(i as u32)
                .filter(|&e| e <= MOST_KRONECKER_TERMS);
            Some(Poly::monomial(self.base().one(), exponent?))
        };
        let powers: Option<Vec<_>> = (0..self.letters().len()).map(power).collect();
        let powers = powers.ok_or(Error::TooLarge)?;
        let in_t = PolyRing::new(self.base().clone(), 't');
        problem.solve_in(
            &in_t,
            |c| self.evaluate(c, &powers),
            |c| self.expand(c, &powers),
        )
    }
}
