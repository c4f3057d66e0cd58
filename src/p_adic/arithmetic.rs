//! Polynomials over Z that stand in for factors and subfields over Q_p.

use algebra::exact::Poly;
use algebra::exact::resolvent::Tower;
use permgroup::Budget;
use rug::ops::Pow;
use rug::{Complete, Integer};

use super::factor::{LocalFactor, factors};
use super::wild::towers_of;
use crate::p_adic::Error;

/// Distinct polynomials over Z that define the fields of the factors.
pub(crate) fn stand_ins(factors: &[&LocalFactor]) -> Result<Vec<Poly<Integer>>, Error> {
    let mut all = Vec::new();
    for factor in factors {
        let digits = factor.separating_digits()?;
        let modulus = Integer::from(factor.p().pow(digits as u32));
        let mut coefficients = factor.integers(digits)?.coefficients();
        for c in &mut coefficients[..factor.degree] {
            *c = c.div_rem_round_ref(&modulus).complete().1;
        }
        while all.contains(&Poly::new(coefficients.clone())) {
            coefficients[0] += &modulus;
        }
        all.push(Poly::new(coefficients));
    }
    Ok(all)
}

/// One tower for each subfield of this index in the field of `f`, which is monic and irreducible
/// over Q_p. A tower is rational, and its polynomial is congruent to `f` modulo p^`digits`, and to
/// enough more digits to have the same field.
pub(crate) fn towers(
    f: &[Integer],
    p: &Integer,
    block_size: usize,
    digits: usize,
    budget: &Budget,
) -> Result<Vec<Tower<Integer>>, Error> {
    let [factor] = &factors(f, p, budget)?[..] else {
        return Err(Error::OutOfReach(format!(
            "the polynomial is reducible over Q_{p}"
        )));
    };
    towers_of(factor, block_size, digits)
}
