//! The public functions and their answers. Only this layer looks at which field it is.

mod answer;
mod constants;
mod exceptional;
mod job;
mod local;
mod monitor;
pub mod resolvent;
mod solve;
mod splitting_field;

use std::time::Instant;

use rayon::prelude::*;

use crate::core::{Error, ErrorKind, Options, Result};
use crate::input::Polynomial;
pub use answer::{Answer, Factor, Geometric, Method};
pub use exceptional::{Exceptional, ExceptionalCurve, Specialisation, exceptional};
pub(crate) use job::{Job, guarded};
pub use monitor::Monitor;
pub use splitting_field::{Primes, SplittingField, fixed_field, subfields};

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
    galois_group_since(f, options, Instant::now(), &Monitor::new(f))
}

/// The Galois groups of many polynomials, in their order, computed on the current `rayon` pool.
pub fn galois_groups(polynomials: &[Polynomial], options: &Options) -> Vec<Result<Answer>> {
    polynomials
        .par_iter()
        .map(|f| galois_group_with(f, options))
        .collect()
}

/// As [`galois_group_with`], with the time counted from `start`, and a new monitor of `f`.
pub(crate) fn galois_group_since(
    f: &Polynomial,
    options: &Options,
    start: Instant,
    monitor: &Monitor,
) -> Result<Answer> {
    if options.geometric && !f.field().has_geometric_groups() {
        let message = format!(
            "the geometric group needs a field with a parameter, such as Q(t) or GF(q)(t), and not {}",
            f.field()
        );
        return Err(Error::new(ErrorKind::Field, message));
    }
    let (answer, steps) = Job::resume(f, options, start, monitor, |job| job.solve())?;
    Ok(Answer {
        steps: options.explain.then_some(steps),
        seconds: start.elapsed().as_secs_f64(),
        ..answer
    })
}
