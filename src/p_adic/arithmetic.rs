//! Q_p as the resolvent backend sees it.

use algebra::exact::resolvent::Tower;
use algebra::exact::{Integers, Poly};
use permgroup::{BigUint, Budget, Error, PermGroup};
use rug::ops::Pow;
use rug::{Complete, Integer};

use super::factor::{LocalFactor, factor_degrees, factors};
use super::wild::subfields;
use crate::resolvent::Arithmetic;

pub(crate) struct PAdicNumbers<'a> {
    pub p: &'a Integer,
    pub budget: &'a Budget,
}

/// Distinct polynomials over Z that define the fields of the factors.
pub(crate) fn stand_ins(
    factors: &[&LocalFactor],
    budget: &Budget,
) -> Result<Vec<Poly<Integer>>, Error> {
    let mut all = Vec::new();
    for factor in factors {
        let digits = factor.separating_digits(budget)?;
        let modulus = Integer::from(factor.p().pow(digits as u32));
        let mut coefficients = factor.approximation(digits, budget)?.coefficients();
        coefficients[..factor.degree()]
            .iter_mut()
            .for_each(|c| *c = c.div_rem_round_ref(&modulus).complete().1);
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
        return Err(Error::Unsupported(format!(
            "the polynomial is reducible over Q_{p}"
        )));
    };
    let tower = |relative: super::wild::Relative| {
        let block = relative.block.into_iter().map(Poly::new).collect();
        let tower = Tower::with_denominator(
            &Integers,
            Poly::new(relative.subfield),
            block,
            relative.denominator,
        );
        tower.expect("the norm is near to f, and has no other denominator than p")
    };
    Ok(subfields(factor, block_size, digits, budget)?
        .into_iter()
        .map(tower)
        .collect())
}

impl Arithmetic for PAdicNumbers<'_> {
    type Order = Integers;

    fn order(&self) -> &Integers {
        &Integers
    }

    fn factor_degrees(&mut self, f: &Poly<Integer>) -> Result<Vec<usize>, Error> {
        factor_degrees(f, self.p, self.budget)
    }

    fn factors(
        &mut self,
        f: &Poly<Integer>,
        degree: usize,
    ) -> Result<Option<Vec<Poly<Integer>>>, Error> {
        let all = factors(f, self.p, self.budget)?;
        let wanted: Vec<_> = all
            .iter()
            .filter(|factor| factor.degree() == degree)
            .collect();
        stand_ins(&wanted, self.budget).map(Some)
    }

    fn towers(
        &mut self,
        f: &Poly<Integer>,
        block_size: usize,
    ) -> Result<Option<Vec<Tower<Integer>>>, Error> {
        match towers(f, self.p, block_size, 1, self.budget) {
            Err(Error::Unsupported(_)) => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    /// The quotient by wild inertia is metacyclic, so the second derived subgroup is a p-group.
    fn admits(&self, group: &PermGroup) -> bool {
        let mut order = group.derived_subgroup().derived_subgroup().order().clone();
        while let Some(p) = self.p.to_u64().filter(|&p| &order % p == BigUint::ZERO) {
            order /= p;
        }
        order == BigUint::from(1_u32)
    }
}
