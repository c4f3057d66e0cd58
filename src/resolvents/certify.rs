//! Resolvents decide whether the group along a curve is the whole Galois group.

use algebra::exact::Poly;
use permgroup::PermGroup;

use super::{Domain, FractionField, identify};
use crate::core::{Assumption, Run};
use crate::global::Descend;
use crate::input::Of;
use crate::tuning::CERTIFIED_DEGREE;

/// Withdraws that assumption, if it was made, the degree is small and it is true. Returns false only
/// if it is refuted.
pub(crate) fn certify<A: Descend + Domain>(
    order: &A,
    cores: &[Poly<Of<A>>],
    subgroup: &PermGroup,
    run: &Run,
) -> Result<bool, permgroup::Error> {
    let position = run.evidence.position_of(Assumption::Curve);
    let Some(position) = position.filter(|_| run.prove && subgroup.degree() <= CERTIFIED_DEGREE)
    else {
        return Ok(true);
    };
    let mut field = FractionField::with_primes(order, cores, run);
    let found = (run.evidence).about_another_group(|| identify(&mut field, cores, None, run));
    run.budget.check()?;
    match found {
        Ok(group) if group.order() == subgroup.order() => run.evidence.withdraw(position),
        Ok(_) => return Ok(false),
        Err(_) => {}
    }
    Ok(true)
}
