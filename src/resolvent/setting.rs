//! A polynomial over the field of fractions of a [`Domain`], which every base field is.

use algebra::exact::resolvent::multiply_zeros;
use algebra::exact::{Field, FractionOf, Fractions, Order, Poly, PolyRing, Ring, Scalar, Size};
use rug::Integer;

use super::arithmetic::{Domain, Of, fractions};
use super::reading;
use crate::compute::Job;
use crate::field::{BaseField, Named};
use crate::limits::{MAX_RESOLVENT_DEGREE, MAX_RESOLVENT_WORDS};
use crate::{Error, ErrorKind, Polynomial, Result};

/// The field of fractions of `A`, as a base field.
pub(super) trait Base<A: Order>: BaseField<Element = FractionOf<A>> {}

impl<A: Order, K: BaseField<Element = FractionOf<A>>> Base<A> for K {}

pub(super) struct Setting<'a, A: Domain> {
    pub job: &'a Job<'a>,
    pub named: Named<Fractions<A>>,
    /// The job's polynomial, made monic.
    pub f: Poly<FractionOf<A>>,
}

/// Evaluates one generic expression on the [`Setting`] of a job.
macro_rules! over_fractions {
    ($job:expr, $setting:ident => $body:expr) => {{
        use $crate::field::Base;
        macro_rules! with {
            ($named:expr) => {{
                let $setting = Setting::new($job, $named)?;
                $body
            }};
        }
        match $job.f.field().base() {
            Base::Rationals(named) => with!(named.clone()),
            Base::RationalFunctions(named) => with!(named.clone()),
            Base::NumberField(named) => with!(named.clone()),
            Base::FunctionField(named) => with!(named.clone()),
            Base::GlobalFunctionField(named) => with!(named.clone()),
            Base::FiniteField(named) => {
                let field = algebra::exact::Fractions::new(named.field.clone());
                with!(named.inside(field, |c| c.clone().into()))
            }
        }
    }};
}
pub(super) use over_fractions;

impl<'a, A: Domain> Setting<'a, A>
where
    Fractions<A>: Base<A>,
{
    pub fn new(job: &'a Job<'a>, named: Named<Fractions<A>>) -> Result<Self> {
        let f = Self::read(&named, job.f)?;
        Ok(Setting { job, named, f })
    }

    /// A polynomial over this field, made monic.
    pub fn read(named: &Named<Fractions<A>>, f: &Polynomial) -> Result<Poly<FractionOf<A>>> {
        let read = reading::polynomial(named, &f.text(), Some(f.unknown()), "the polynomial")?;
        Ok(named.field.monic(&read))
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

    /// The polynomial with its zeros divided by `scale`.
    pub fn unscaled(&self, f: &[Of<A>], scale: &FractionOf<A>) -> Poly<FractionOf<A>> {
        let inverse = self.field().quotient(&self.field().one(), scale);
        multiply_zeros(self.field(), &fractions::<A>(f), &inverse)
    }

    /// A failure here is not about a group, so it carries no upper bound.
    pub fn finished<T>(&self, result: Result<T, permgroup::Error>) -> Result<T> {
        result.map_err(|error| self.job.stopped(error, None).with_upper_bound(None))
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
        let (field, all) = (self.field(), weight * degree);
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
