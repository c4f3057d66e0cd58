//! Both backends on one polynomial.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

use permgroup::PermGroup;
use serde::{Deserialize, Serialize};

use crate::api::{Answer, galois_group_with};
use crate::core::{Backend, ErrorKind, Label, Options, Result, Step};
use crate::input::Polynomial;
use crate::tuning::REPEATED_BELOW;

/// What the two backends made of a polynomial. It serialises as a line of `galois compare --json`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The polynomial.
    pub polynomial: String,
    /// The base field.
    pub field: String,
    /// Whether the groups are conjugate. If a backend has no answer it is `None`, unless the other's
    /// answer is missing from its candidates.
    pub agree: Option<bool>,
    /// The descent's side.
    pub descent: Side,
    /// The resolvent backend's side.
    pub resolvent: Side,
}

/// One backend's answer, work and time.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Side {
    /// The answer, if there is one.
    pub answer: Option<Answer>,
    /// If not, why.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub error: Option<Shortfall>,
    /// The work done.
    pub work: Work,
    /// The wall time.
    pub seconds: f64,
}

/// Why a backend has no answer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Shortfall {
    /// The kind of failure.
    pub kind: ErrorKind,
    /// The cause, in words.
    pub message: String,
    /// The groups that were not told apart.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub candidates: Vec<Label>,
}

/// Counts taken from a backend's [`Step`]s.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Work {
    /// The distinct cycle types seen modulo primes.
    pub cycle_types: usize,
    /// The classes of subgroups tested with an invariant.
    pub subgroups: usize,
    /// The cosets at which invariants were evaluated.
    pub cosets: usize,
    /// The degrees of the resolvents whose factors struck off candidates.
    pub resolvent_degrees: Vec<usize>,
    /// The Tschirnhaus transformations tried.
    pub transformations: usize,
}

impl Work {
    fn count(&mut self, step: &Step) {
        match step {
            Step::CycleTypes { types } => self.cycle_types = self.cycle_types.max(types.len()),
            Step::Attempt {
                cosets, retries, ..
            } => {
                self.subgroups += 1;
                self.cosets += cosets;
                self.transformations += retries;
            }
            Step::Resolvent {
                degrees, retries, ..
            } => {
                self.resolvent_degrees
                    .extend(degrees.iter().map(|d| d.iter().sum::<usize>()));
                self.transformations += retries;
            }
            _ => {}
        }
    }
}

/// Runs both backends on `f`, each with the whole of the options' timeout.
///
/// ```
/// let both = galoisgroup::resolvent::compare(&"x^7 - 7x + 3".parse()?, &Default::default())?;
/// assert_eq!(both.agree, Some(true));
/// assert_eq!(both.resolvent.work.resolvent_degrees.last(), Some(&35));
/// # Ok::<(), galoisgroup::Error>(())
/// ```
pub fn compare(f: &Polynomial, options: &Options) -> Result<Comparison> {
    let [descent, resolvent] =
        [Backend::Descent, Backend::Resolvent].map(|backend| side(f, options, backend));
    let descent = descent?;
    let resolvent = resolvent?;
    let agree = match (&descent.answer, &resolvent.answer, &resolvent.error) {
        (Some(a), Some(b), _) => are_conjugate(a, b, options),
        (Some(a), _, Some(Shortfall { candidates, .. })) if !candidates.is_empty() => a
            .label()
            .is_none_or(|label| !candidates.contains(&label))
            .then_some(false),
        _ => None,
    };
    Ok(Comparison {
        polynomial: f.text(),
        field: f.field().name().to_owned(),
        agree,
        descent,
        resolvent,
    })
}

fn side(f: &Polynomial, options: &Options, backend: Backend) -> Result<Side> {
    let mut plain = options
        .clone()
        .backend(backend)
        .explain(false)
        .geometric(false);
    plain.progress = None;
    let work = Arc::new(Mutex::new(Work::default()));
    let outer = options.progress.clone();
    let counter = work.clone();
    let counting = plain.clone().progress(move |step| {
        counter
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .count(step);
        outer.iter().for_each(|progress| progress(step));
    });
    let timed = |options: &Options| {
        let start = Instant::now();
        (galois_group_with(f, options), start.elapsed())
    };
    let (mut result, mut elapsed) = timed(&counting);
    if result.is_ok() && elapsed < REPEATED_BELOW {
        (result, elapsed) = timed(&plain);
    }
    let mut side = Side {
        work: work.lock().unwrap_or_else(PoisonError::into_inner).clone(),
        seconds: elapsed.as_secs_f64(),
        ..Side::default()
    };
    match result {
        Ok(answer) => side.answer = Some(answer),
        Err(error) if error.kind().is_bad_input() => return Err(error),
        Err(error) => {
            side.error = Some(Shortfall {
                kind: error.kind(),
                message: error.message().to_owned(),
                candidates: error.candidates().to_vec(),
            });
        }
    }
    Ok(side)
}

/// `None` if the time runs out.
fn are_conjugate(a: &Answer, b: &Answer, options: &Options) -> Option<bool> {
    let labels = |answer: &Answer| {
        let mut labels: Vec<_> = answer.factors().iter().map(|factor| factor.label).collect();
        labels.sort_unstable();
        (answer.label(), labels)
    };
    let alike = a.order() == b.order() && labels(a) == labels(b);
    if !alike || a.label().is_some() {
        return Some(alike);
    }
    let a = a.to_perm_group();
    let b = b.to_perm_group();
    let budget = options.budget(Instant::now());
    let conjugator = PermGroup::symmetric(a.degree()).subgroup_conjugator(&a, &b, &budget);
    conjugator.ok().map(|conjugator| conjugator.is_some())
}
