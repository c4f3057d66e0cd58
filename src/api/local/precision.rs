//! Whether coefficients with a precision determine the splitting field.

use algebra::exact::{Field as _, FractionOf, Fractions, PolyRing};
use rug::Rational;

use crate::api::Job;
use crate::core::{Error, ErrorKind, Result};
use crate::input::{BaseField, Completable, Completed, Factored};
use crate::p_adic;

impl Job<'_> {
    /// Refuses a ball of polynomials, unless Krasner's lemma matches the roots of each with those of
    /// the centre. They then generate the same fields, and the Galois group acts on them alike.
    pub(super) fn check_precision<A: Completable>(&self, completed: &Completed<A>) -> Result<()>
    where
        Fractions<A>: BaseField<Element = FractionOf<A>>,
    {
        let (field, f) = (completed.field, self.f.over(completed.field));
        let errors = self.f.errors(field);
        let refuse = |reason: &str| {
            let message =
                format!("the coefficients are too imprecise to decide the group: {reason}");
            Err(Error::new(ErrorKind::Undecided, message))
        };
        if errors.is_empty() {
            return Ok(());
        }
        if errors.iter().any(|&(i, _)| i > f.degree()) {
            return refuse("the leading coefficient may be zero");
        }
        let derivative = PolyRing::new(field.clone(), 'x').derivative(f);
        if field.monic_gcd(f, &derivative).degree() > 0 {
            return refuse("as written the polynomial has a repeated root, so no O(...) would do");
        }
        Factored::check_size(field, &field.monic(f))?;
        let stopped = |error| self.stopped(error);
        let needed = needed_valuations(completed, f).map_err(stopped)?;
        let mut is_enough = true;
        for (i, c) in errors {
            is_enough &= completed.valuation(c).map_err(stopped)? >= needed[*i];
        }
        if is_enough {
            return Ok(());
        }
        let most = errors
            .iter()
            .map(|&(i, _)| needed[i])
            .fold(i64::MIN, i64::max);
        let digits = -(-most).div_euclid(completed.ground.ramification as i64);
        refuse(&format!(
            "for the polynomial as written, {} would do",
            completed.ground.big_o(digits)
        ))
    }
}

/// For each coefficient of a separable polynomial, the least valuation of a change that is proven
/// harmless.
fn needed_valuations<A: Completable>(
    completed: &Completed<A>,
    f: &[FractionOf<A>],
) -> Result<Vec<i64>, p_adic::Error>
where
    Fractions<A>: BaseField<Element = FractionOf<A>>,
{
    let n = f.len() - 1;
    let model = completed.field.integral_model(&completed.field.monic(f));
    let leading = completed.valuation(&f[n])?;
    let scale = completed.valuation(&completed.embed(&model.scale))?;
    let mut needed = vec![i64::MIN; n];
    needed.push(leading + 1);
    for factor in completed
        .factors(&model.polynomial)?
        .iter()
        .filter(|_| n > 1)
    {
        let tolerance = factor.tolerance()?;
        for (i, least) in needed.iter_mut().enumerate() {
            let bound = (&tolerance.height - Rational::from(&tolerance.slope * i)).floor();
            let in_model = bound.numer().to_i64_wrapping() + 1;
            *least = (in_model + leading - (n - i) as i64 * scale).max(*least);
        }
    }
    Ok(needed)
}
