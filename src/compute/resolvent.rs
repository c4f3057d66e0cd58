//! From a polynomial to its answer, by the resolvent backend.

use algebra::exact::{FiniteField, FractionOf, Fractions, Poly};
use permgroup::PermGroup;

use super::{Descend, Job, Roots};
use crate::descent::Found;
use crate::field::{BaseField, Exact, each_field};
use crate::polynomial::{Factored, Modelled};
use crate::resolvent::{Arithmetic, Domain, Global, Of, identify};
use crate::{Answer, Backend, Error, ErrorKind, Label, Result};

/// A field over which the resolvent backend answers.
trait Resolve: BaseField {
    /// The group on the distinct roots of the factors that have more than one.
    fn group(job: &Job, factored: &Factored<Self>) -> Result<PermGroup>;
}

impl<A: Modelled + Domain> Resolve for Fractions<A>
where
    Self: BaseField<Element = FractionOf<A>>,
{
    fn group(job: &Job, factored: &Factored<Self>) -> Result<PermGroup> {
        let (order, cores) = (factored.field.order(), factored.scaled_cores()?);
        let factors: Vec<_> = cores.into_iter().map(|core| core.polynomial).collect();
        Global::with_primes(order, &factors, &job.run, |field| {
            job.identify(field, &factors)
        })
    }
}

/// The group is cyclic, so f is resolvent enough: the degrees of its factors give the generator.
impl Resolve for FiniteField {
    fn group(job: &Job, factored: &Factored<Self>) -> Result<PermGroup> {
        let found = Self::descend(factored, &job.run)?;
        found
            .map(|found| found.group)
            .map_err(|stop| job.stopped(stop.error, None))
    }
}

impl Job<'_> {
    pub(super) fn solve_by_resolvents(&self) -> Result<Answer> {
        if self.options.geometric {
            let message = "the geometric group needs the descent backend";
            return Err(Error::new(ErrorKind::Field, message));
        }
        each_field!(Exact, self.f.exact(), (field, f) => self.resolve(field, f))
    }

    fn resolve<K: Resolve>(&self, field: &K, f: &Poly<K::Element>) -> Result<Answer> {
        let factored = Factored::new(field, f);
        let (roots, mut found) = (
            Roots::new(&factored, self.f.unknown()),
            Found::trivial(false),
        );
        if roots.moved_degrees().next().is_some() {
            found.group = K::group(self, &factored)?;
        }
        self.answer(roots, found, Backend::Resolvent)
    }

    /// A conjugate of the Galois group of distinct monic irreducible factors of degree at least 2,
    /// on their roots in turn.
    pub(crate) fn identify<F: Arithmetic>(
        &self,
        field: &mut F,
        factors: &[Poly<Of<F::Order>>],
    ) -> Result<PermGroup> {
        identify(field, factors, self.options.sextic, &self.run).map_err(|unsettled| {
            let is_whole = |label: &&permgroup::Label| label.degree == self.f.degree();
            let labels = unsettled.candidates.iter().filter(is_whole);
            let labels: Vec<Label> = labels
                .filter_map(|label| label.to_string().parse().ok())
                .collect();
            let error = self.stopped(unsettled.error, None);
            if labels.is_empty() {
                return error;
            }
            error.with_upper_bound(None).with_candidates(labels)
        })
    }
}
