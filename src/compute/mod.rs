//! From a polynomial to its answer: factor, call a backend, identify the group.

mod p_adic;
mod resolvent;
mod roots;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use algebra::exact::{FiniteField, FractionOf, Fractions, Poly};
use permgroup::{Budget, PermGroup};
use rayon::prelude::*;
use rug::Integer;
use tracing::Level;

use crate::descent::{self, Found, Run, Stopped};
use crate::field::{BaseField, Exact, each_field};
use crate::polynomial::{Factored, Modelled};
use crate::{
    Answer, Backend, Error, ErrorKind, Geometric, Group, Label, Options, Polynomial, Result, Step,
};
pub(crate) use roots::Roots;
use roots::permutation;

/// How long labelling an upper bound may take, once the time is up.
const LABELLING_GRACE: Duration = Duration::from_millis(50);

/// The Galois group of `f` over its field, with the default [`Options`].
///
/// ```
/// let answer = galoisgroup::galois_group(&"x^5 - 5x + 12".parse()?)?;
/// assert_eq!(*answer.order(), 10);
/// # Ok::<(), galoisgroup::Error>(())
/// ```
pub fn galois_group(f: &Polynomial) -> Result<Answer> {
    galois_group_with(f, &Options::default())
}

/// The Galois group of `f` over its field.
pub fn galois_group_with(f: &Polynomial, options: &Options) -> Result<Answer> {
    galois_group_since(f, options, Instant::now())
}

/// The Galois groups of many polynomials, in their order, computed on the current `rayon` pool.
pub fn galois_groups(polynomials: &[Polynomial], options: &Options) -> Vec<Result<Answer>> {
    polynomials
        .par_iter()
        .map(|f| galois_group_with(f, options))
        .collect()
}

/// Runs `work`, and turns a panic in it into an error.
pub(crate) fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let owned = panic.downcast_ref::<String>().map(String::as_str);
        let message = owned.or(panic.downcast_ref().copied()).unwrap_or("a panic");
        Err(Error::new(
            ErrorKind::Internal,
            format!("internal error: {message}"),
        ))
    })
}

/// As [`galois_group_with`], with the time counted from `start`.
pub(crate) fn galois_group_since(
    f: &Polynomial,
    options: &Options,
    start: Instant,
) -> Result<Answer> {
    if options.geometric && !f.field().has_geometric_groups() {
        let message = format!(
            "the geometric group needs the field Q(t) or GF(q)(t), and not {}",
            f.field()
        );
        return Err(Error::new(ErrorKind::Field, message));
    }
    let (answer, steps) = Job::run(f, options, start, |job| job.solve())?;
    Ok(Answer {
        steps: options.explain.then_some(steps),
        seconds: start.elapsed().as_secs_f64(),
        ..answer
    })
}

/// A backend's result, on the distinct roots of the factors that have more than one.
type Outcome = Result<Found, Stopped>;

/// A field over which the descent backend answers.
trait Descend: BaseField {
    fn descend(factored: &Factored<Self>, run: &Run) -> Result<Outcome>;
}

impl<A: Modelled> Descend for Fractions<A>
where
    Self: BaseField<Element = FractionOf<A>>,
{
    fn descend(factored: &Factored<Self>, run: &Run) -> Result<Outcome> {
        Ok(descent::galois_group(&factored.model()?, run))
    }
}

/// Frobenius generates the group, and moves the roots of each factor in one cycle.
impl Descend for FiniteField {
    fn descend(factored: &Factored<Self>, _: &Run) -> Result<Outcome> {
        let mut images = Vec::new();
        for degree in factored
            .factors
            .iter()
            .map(|f| f.separable_degree())
            .filter(|&d| d > 1)
        {
            let start = images.len();
            images.extend((1..=degree).map(|i| start + i % degree));
        }
        let frobenius = permutation(images);
        let (degree, order) = (frobenius.degree(), frobenius.order());
        let group = PermGroup::with_order(degree, vec![frobenius], order);
        Ok(Ok(Found {
            group,
            geometric: None,
            open_steps: Vec::new(),
        }))
    }
}

/// One computation on one polynomial.
pub(crate) struct Job<'a> {
    pub f: &'a Polynomial,
    pub options: &'a Options,
    pub run: Run<'a>,
}

impl Job<'_> {
    /// Runs `work` with the time counted from `start`, and returns the steps that it reports. A
    /// panic becomes an error.
    pub fn run<T>(
        f: &Polynomial,
        options: &Options,
        start: Instant,
        work: impl FnOnce(&Job) -> Result<T>,
    ) -> Result<(T, Vec<Step>)> {
        let steps = Mutex::new(Vec::new());
        let observe = |step: &Step| {
            tracing::info!("{step}");
            if let Some(progress) = &options.progress {
                progress(step);
            }
            if options.explain {
                steps
                    .lock()
                    .unwrap_or_else(PoisonError::into_inner)
                    .push(step.clone());
            }
        };
        let observed =
            options.explain || options.progress.is_some() || tracing::enabled!(Level::INFO);
        let run = Run {
            seed: options.seed,
            prove: options.proof,
            geometric: options.geometric,
            budget: options.budget(start),
            observer: observed.then_some(&observe),
        };
        let job = Job { f, options, run };
        let result = guarded(|| {
            job.run
                .budget
                .check()
                .map_err(|error| job.stopped(error, None))?;
            work(&job)
        });
        drop(job);
        let steps = steps.into_inner().unwrap_or_else(PoisonError::into_inner);
        match result {
            Ok(value) => Ok((value, steps)),
            Err(error) => Err(error.with_steps(steps)),
        }
    }

    fn solve(&self) -> Result<Answer> {
        if let Some(p) = self.f.field().p_adic_prime() {
            return self.solve_p_adic(p);
        }
        match self.options.backend {
            Backend::Resolvent => self.solve_by_resolvents(),
            Backend::Auto | Backend::Descent => {
                each_field!(Exact, self.f.exact(), (field, f) => self.descend(field, f))
            }
        }
    }

    fn descend<K: Descend>(&self, field: &K, f: &Poly<K::Element>) -> Result<Answer> {
        let factored = Factored::new(field, f);
        let roots = Roots::new(&factored, self.f.unknown());
        tracing::info!(field = %self.f.field(), degrees = ?roots.moved_degrees().collect::<Vec<_>>(), "factored");
        let outcome = if roots.moved_degrees().next().is_some() {
            K::descend(&factored, &self.run)?
        } else {
            Ok(Found::trivial(self.run.geometric))
        };
        match outcome {
            Ok(found) => self.answer(roots, found, Backend::Descent),
            Err(stopped) => {
                Err(self.stopped(stopped.error, Some(&roots.expand(&stopped.upper_bound))))
            }
        }
    }

    pub fn answer(&self, roots: Roots, found: Found, backend: Backend) -> Result<Answer> {
        let (budget, proven) = (&self.run.budget, found.open_steps.is_empty());
        let whole = roots.expand(&found.group);
        let stopped = |error| self.stopped(error, proven.then_some(&whole));
        let describe = |group: &PermGroup| {
            Ok(Group::new(
                group,
                Label::of(group, budget).map_err(stopped)?,
            ))
        };
        let group = describe(&whole)?;
        let geometric = found
            .geometric
            .map(|geometric| describe(&roots.expand(&geometric)));
        let geometric = geometric.transpose()?.map(|subgroup: Group| Geometric {
            constant_field_degree: Integer::from(group.order() / subgroup.order()),
            group: subgroup,
        });
        Ok(Answer {
            polynomial: self.f.text(),
            field: self.f.field().name().to_owned(),
            separable: roots.is_separable(),
            factors: roots
                .into_factors(&found.group, group.label(), budget)
                .map_err(stopped)?,
            group,
            geometric,
            local: None,
            proven,
            open_steps: found.open_steps,
            backend,
            steps: None,
            seconds: 0.0,
        })
    }

    /// The error for a computation that ended early, with the symmetric group for want of a bound.
    pub fn stopped(&self, error: permgroup::Error, upper_bound: Option<&PermGroup>) -> Error {
        let cancelled = self
            .options
            .cancellation
            .as_ref()
            .is_some_and(|flag| flag.load(Ordering::Relaxed));
        let error = match error {
            permgroup::Error::Interrupted if cancelled => {
                Error::new(ErrorKind::Timeout, "the computation was cancelled")
            }
            permgroup::Error::Interrupted => Error::timeout(),
            permgroup::Error::Unsupported(reason) => Error::new(ErrorKind::Undecided, reason),
        };
        // After an undecided case the label must not depend on the clock.
        let grace = Budget::new(Some(Instant::now() + LABELLING_GRACE), None);
        let budget = if error.kind() == ErrorKind::Timeout {
            &grace
        } else {
            &self.run.budget
        };
        let bound =
            upper_bound.map(|group| Group::new(group, Label::of(group, budget).ok().flatten()));
        error.with_upper_bound(bound.or_else(|| Group::symmetric(self.f.degree())))
    }
}
