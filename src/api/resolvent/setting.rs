//! A polynomial over the field of fractions of a [`Domain`], which every base field is.

use algebra::exact::resolvent::multiply_zeros;
use algebra::exact::{Field, FractionOf, Fractions, Poly, PolyRing, Ring, Scalar, Size};
use rug::Integer;

use crate::api::Job;
use crate::core::{Error, ErrorKind, Result};
use crate::input::{BaseField, Named, Of, Polynomial};
use crate::limits::{MAX_RESOLVENT_DEGREE, MAX_RESOLVENT_WORDS};
use crate::resolvents::{Domain, fractions};

pub(super) struct Setting<'a, A: Domain> {
    pub job: &'a Job<'a>,
    pub named: &'a Named<Fractions<A>>,
    /// The job's polynomial, made monic.
    pub f: Poly<FractionOf<A>>,
}

impl<'a, A: Domain> Setting<'a, A>
where
    Fractions<A>: BaseField<Element = FractionOf<A>>,
{
    pub fn new(job: &'a Job<'a>, named: &'a Named<Fractions<A>>) -> Self {
        let f = named.field.monic(job.f.over(&named.field));
        Setting { job, named, f }
    }

    pub fn field(&self) -> &Fractions<A> {
        &self.named.field
    }

    pub fn order(&self) -> &A {
        self.named.field.order()
    }

    pub fn scalar(&self, c: &Scalar<A>) -> FractionOf<A> {
        self.order().embed(c.clone()).into()
    }

    pub fn format(&self, f: &Poly<FractionOf<A>>) -> String {
        PolyRing::new(self.field().clone(), self.job.f.unknown()).format(f)
    }

    pub fn polynomial(&self, f: Poly<FractionOf<A>>) -> Polynomial {
        self.job.f.sibling(self.field(), f)
    }

    /// The polynomial with its zeros divided by `scale`.
    pub fn unscaled(&self, f: &[Of<A>], scale: &FractionOf<A>) -> Poly<FractionOf<A>> {
        let inverse = self.field().quotient(&self.field().one(), scale);
        multiply_zeros(self.field(), &fractions::<A>(f), &inverse)
    }

    /// A failure here is not about a group, so it carries no upper bound.
    pub fn finished<T>(&self, result: Result<T, impl std::fmt::Display>) -> Result<T> {
        result.map_err(|error| self.job.failure(error))
    }

    pub fn check_degree(&self, degree: &Integer) -> Result<usize> {
        let allowed = degree.to_usize().filter(|&d| d <= MAX_RESOLVENT_DEGREE);
        allowed.ok_or_else(|| {
            let message = format!(
                "the resolvent has degree {degree}, above the limit of {MAX_RESOLVENT_DEGREE}"
            );
            Error::new(ErrorKind::Limit, message)
        })
    }

    /// Refuses a resolvent that would not fit in memory. Its zeros are polynomials of degree `weight`
    /// in the roots, with the given coefficients.
    pub fn check_size<'c>(
        &self,
        degree: usize,
        weight: usize,
        coefficients: impl IntoIterator<Item = &'c FractionOf<A>>,
    ) -> Result<()>
    where
        A: 'c,
    {
        let field = self.field();
        let all = weight * degree;
        let share = |(c, i): (&FractionOf<A>, usize)| {
            let size = field.size(c);
            let i = if c.denominator().is_some() { 1 } else { i };
            Size {
                degree: size.degree * all / i,
                bits: size.bits * all / i,
                ..size
            }
        };
        let roots = self.f.iter().rev().zip(0..).skip(1).map(share);
        let others = coefficients.into_iter().map(|c| Size {
            extra_coordinates: 0,
            ..field.size(c).power(degree)
        });
        let largest = roots.chain(others).fold(Size::default(), Size::max);
        if largest.words().saturating_mul(degree) / 2 > MAX_RESOLVENT_WORDS {
            let message = format!(
                "the resolvent of degree {degree} passes the limit of {MAX_RESOLVENT_WORDS} words"
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
        Ok(())
    }
}
