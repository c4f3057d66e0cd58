//! One computation on one polynomial: its time limit, its steps, and its failures.

use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering;
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use tracing::Level;

use super::monitor::{Monitor, grace};
use crate::core::{Error, ErrorKind, Options, Result, Run, Step};
use crate::input::Polynomial;
use crate::tuning::OUT_OF_REACH;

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

pub(crate) struct Job<'a> {
    pub f: &'a Polynomial,
    pub options: &'a Options,
    pub run: Run<'a>,
    pub monitor: &'a Monitor,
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
        Self::resume(f, options, start, &Monitor::new(f), work)
    }

    /// The same, with a monitor that another thread reads, or that has the evidence of an earlier job.
    pub fn resume<T>(
        f: &Polynomial,
        options: &Options,
        start: Instant,
        monitor: &Monitor,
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
            prove: options.proof || options.unlimited_proof,
            reach: match options.unlimited_proof {
                true => f64::MAX,
                false => OUT_OF_REACH,
            },
            geometric: options.geometric,
            shortcuts: options.shortcuts,
            budget: options.budget(start),
            observer: observed.then_some(&observe),
            evidence: monitor.evidence().clone(),
        };
        let job = Job {
            f,
            options,
            run,
            monitor,
        };
        let result = guarded(|| {
            job.run.budget.check().map_err(|error| job.stopped(error))?;
            work(&job)
        });
        drop(job);
        let steps = steps.into_inner().unwrap_or_else(PoisonError::into_inner);
        match result {
            Ok(value) => Ok((value, steps)),
            Err(error) => Err(error.with_steps(steps)),
        }
    }

    /// The public form of any layer's error: a timeout if the budget has run out, else undecided.
    pub fn failure(&self, cause: impl Display) -> Error {
        let flag = self.options.cancellation.as_ref();
        match self.run.budget.check() {
            Ok(()) => Error::new(ErrorKind::Undecided, cause.to_string()),
            Err(_) if flag.is_some_and(|flag| flag.load(Ordering::Relaxed)) => {
                Error::new(ErrorKind::Timeout, "the computation was cancelled")
            }
            Err(_) => Error::timeout(),
        }
    }

    /// The same, with the groups that the evidence gives.
    pub fn stopped(&self, cause: impl Display) -> Error {
        let error = self.failure(cause);
        // After an undecided case the label must not depend on the clock.
        match error.kind() {
            ErrorKind::Timeout => self.monitor.add_groups(error, grace),
            _ => self.monitor.add_groups(error, || self.run.budget.clone()),
        }
    }
}
