//! The Galois correspondence over Q and GF(q)(t): subfields of the stem field, and fixed fields.

mod cycles;
mod fixed_field;
mod subfields;

use std::time::Instant;

use algebra::exact::{
    FiniteField, Fraction, Fractions, Integers, Poly, PolyRing, Ring, Scaled, Ufd,
};
use permgroup::PermGroup;
use rug::Integer;

use crate::compute::{Job, Roots};
use crate::descent::{self, Correspondence, Found};
use crate::field::Exact;
use crate::local::Plain;
use crate::polynomial::{Factored, Modelled};
use crate::{Error, ErrorKind, Label, Options, Polynomial, Result};
pub use fixed_field::{FixedField, fixed_field};
pub use subfields::{Subfield, SubfieldLattice, subfields};

/// Z or GF(q)\[t\].
pub(crate) trait Integral: Ufd + Modelled<Base = Self> {
    fn element(&self, plain: &Plain) -> Self::Element;

    fn polynomial(&self, coefficients: &[Plain]) -> Poly<Self::Element> {
        coefficients.iter().map(|c| self.element(c)).collect()
    }

    /// A quotient with a small remainder, unless d is zero.
    fn nearest_quotient(&self, a: &Self::Element, d: usize) -> Option<Self::Element> {
        self.divide(a, &self.integer(d.into()))
    }
}

impl Integral for Integers {
    fn element(&self, plain: &Plain) -> Integer {
        plain.iter().flatten().next().cloned().unwrap_or_default()
    }

    fn nearest_quotient(&self, a: &Integer, d: usize) -> Option<Integer> {
        Some(a.clone().div_rem_round(d.into()).0)
    }
}

impl Integral for PolyRing<FiniteField> {
    fn element(&self, plain: &Plain) -> Self::Element {
        let constants = self.base();
        let w = constants.generator().unwrap_or_default();
        let constant = |in_w: &Vec<Integer>| {
            let in_w: Poly<_> = in_w.iter().map(|c| constants.integer(c.clone())).collect();
            self.evaluate(&in_w, &w)
        };
        plain.iter().map(constant).collect()
    }
}

/// A question that the Galois group and the roots answer together.
trait Question {
    type Reply;

    /// Refuses the polynomial before its group is computed.
    fn admit<R: Integral>(&self, _factored: &Factored<Fractions<R>>) -> Result<()> {
        Ok(())
    }

    fn reply<R: Integral>(&self, splitting: SplittingField<R>) -> Result<Self::Reply>;
}

/// A polynomial with its Galois group.
struct SplittingField<'a, R: Integral> {
    job: &'a Job<'a>,
    factored: &'a Factored<'a, Fractions<R>>,
    roots: Roots,
    found: Found,
    /// `None` if every root is in the base field.
    correspondence: Option<Correspondence<'a>>,
}

fn ask<Q: Question>(question: &Q, f: &Polynomial, options: &Options) -> Result<Q::Reply> {
    let options = &options.clone().geometric(false);
    let work = |job: &Job| match f.exact() {
        Exact::Rationals(field, g) if f.field().p_adic_prime().is_none() => {
            ask_over(question, job, &Factored::new(field, g))
        }
        Exact::FunctionField(field, g) => ask_over(question, job, &Factored::new(field, g)),
        _ => Err(Error::new(
            ErrorKind::Field,
            format!(
                "subfields and fixed fields need the field Q or GF(q)(t), and not {}",
                f.field()
            ),
        )),
    };
    Job::run(f, options, Instant::now(), work).map(|(reply, _)| reply)
}

fn ask_over<Q: Question, R: Integral>(
    question: &Q,
    job: &Job,
    factored: &Factored<Fractions<R>>,
) -> Result<Q::Reply> {
    question.admit(factored)?;
    let (roots, model) = (Roots::new(factored, job.f.unknown()), factored.model()?);
    let field = descent::global_field(&model).filter(|_| roots.moved_degrees().next().is_some());
    let (found, correspondence) = match &field {
        Some(field) => Correspondence::new(&**field, &job.run)
            .map(|(found, correspondence)| (found, Some(correspondence)))
            .map_err(|stop| job.stopped(stop.error, Some(&roots.expand(&stop.upper_bound))))?,
        None => (Found::trivial(false), None),
    };
    question.reply(SplittingField {
        job,
        factored,
        roots,
        found,
        correspondence,
    })
}

impl<R: Integral> SplittingField<'_, R> {
    fn is_proven(&self) -> bool {
        self.found.open_steps.is_empty()
    }

    fn stopped(&self, error: permgroup::Error) -> Error {
        let whole = self.roots.expand(&self.found.group);
        self.job.stopped(error, self.is_proven().then_some(&whole))
    }

    fn label(&self, group: &PermGroup) -> Result<Option<Label>> {
        Label::of(group, &self.job.run.budget).map_err(|error| self.stopped(error))
    }

    fn polynomials(&self) -> PolyRing<R> {
        PolyRing::new(self.factored.field.order().clone(), self.job.f.unknown())
    }

    /// For the monic polynomial of b, the shorter of those of s b and s (b + c), and that c. The
    /// shift c brings the trace near zero, and the scale s removes a common divisor.
    fn reduced(&self, f: &Poly<R::Element>) -> (Scaled<R>, R::Element) {
        let (field, ring, n) = (self.factored.field, self.polynomials(), f.degree());
        let shifted = |c: R::Element| {
            let g = ring.compose(f, &[ring.base().neg(&c), ring.base().one()]);
            let g: Vec<_> = g.into_vec().into_iter().map(Fraction::from).collect();
            (field.integral_model(&g), c)
        };
        let shifts = [
            Some(ring.base().zero()),
            ring.base().nearest_quotient(&f[n - 1], n),
        ];
        let candidates = shifts.into_iter().flatten().map(shifted);
        candidates
            .min_by_key(|(scaled, _)| ring.format(&scaled.polynomial).len())
            .expect("the shift 0 is a candidate")
    }
}
