//! Resolvents relative to a subfield that is known only p-adically.

use algebra::exact::Poly;
use algebra::exact::resolvent::{Tower, relative_count};
use algebra::p_adic::relative_resolvent;
use permgroup::Budget;
use rug::Integer;
use rug::ops::Pow;

use super::factor::{degrees_within, factors};
use super::towers;
use crate::p_adic::Error;

/// Subfields are named, and resolvents are given, to this many digits.
pub(crate) const SHOWN_DIGITS: u32 = 20;
/// How often the precision is multiplied by 4 to part the roots of a resolvent.
const RETRIES: u32 = 2;

/// A resolvent modulo a power of p, of at least the digits that are shown.
pub(crate) struct Approximation {
    pub polynomial: Poly<Integer>,
    /// The degrees of the true resolvent's factors, if the digits prove that it is squarefree.
    pub factor_degrees: Option<Vec<usize>>,
}

/// The resolvent of `forms`, after the transformation `by`, relative to one of the [`towers`] of
/// `f` to the digits that are shown.
pub(crate) fn resolvent(
    (f, p): (&[Integer], &Integer),
    shown: &Tower<Integer>,
    (by, forms): (&[Integer], &[Vec<Integer>]),
    budget: &Budget,
) -> Result<Approximation, Error> {
    let modulus = Integer::from(p.pow(SHOWN_DIGITS));
    let agree = |a: &Poly<Integer>, b: &Poly<Integer>| {
        let at = |f: &Poly<Integer>, i| f.get(i).cloned().unwrap_or_default();
        (0..a.len().max(b.len())).all(|i| at(a, i).is_congruent(&at(b, i), &modulus))
    };
    let is_shown = |tower: &Tower<Integer>| {
        agree(&tower.subfield, &shown.subfield)
            && tower
                .block
                .iter()
                .zip(shown.block.iter())
                .all(|(a, b)| agree(a, b))
    };
    // The roots of the resolvent tend to be as close as those of f, and each costs digits.
    let closeness = factors(f, p, budget)?[0]
        .separating_digits()?
        .div_ceil(2 * f.len());
    let degree = relative_count(shown.shape(), forms).to_usize_wrapping();
    let attempt = |digits: usize| {
        let tower = towers(f, p, shown.block_size(), digits, budget)?
            .into_iter()
            .find(is_shown);
        let tower = tower.ok_or_else(|| {
            Error::OutOfReach("the subfield was not found again with more digits".into())
        })?;
        let found = relative_resolvent((p, digits as u32), &tower, (by, forms), &|| {
            budget.check().is_ok()
        });
        budget.check()?;
        let polynomial = found.expect("nothing but the budget stops it");
        Ok(Approximation {
            factor_degrees: degrees_within(&polynomial, p, digits, budget)?,
            polynomial,
        })
    };
    let first = SHOWN_DIGITS as usize + degree * closeness / 4;
    let mut outcome: Result<Approximation, Error> = attempt(first);
    for retry in 1..=RETRIES {
        if outcome
            .as_ref()
            .is_ok_and(|found| found.factor_degrees.is_none())
        {
            outcome = attempt(first << (2 * retry));
        }
    }
    outcome
}
