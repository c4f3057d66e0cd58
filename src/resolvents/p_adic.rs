//! Q_p as the resolvent backend sees it.

use algebra::exact::resolvent::Tower;
use algebra::exact::{Integers, Poly};
use permgroup::{BigUint, Budget, PermGroup};
use rug::Integer;

use super::{Arithmetic, Error};
use crate::p_adic::{factor_degrees, factors, stand_ins, towers};

pub(crate) struct PAdicNumbers<'a> {
    pub p: &'a Integer,
    pub budget: &'a Budget,
}

impl Arithmetic for PAdicNumbers<'_> {
    type Order = Integers;

    fn order(&self) -> &Integers {
        &Integers
    }

    fn factor_degrees(&mut self, f: &Poly<Integer>) -> Result<Vec<usize>, Error> {
        Ok(factor_degrees(f, self.p, self.budget)?)
    }

    fn factors(
        &mut self,
        f: &Poly<Integer>,
        degree: usize,
    ) -> Result<Option<Vec<Poly<Integer>>>, Error> {
        let all = factors(f, self.p, self.budget)?;
        let wanted: Vec<_> = all
            .iter()
            .filter(|factor| factor.degree == degree)
            .collect();
        Ok(Some(stand_ins(&wanted)?))
    }

    fn towers(
        &mut self,
        f: &Poly<Integer>,
        block_size: usize,
    ) -> Result<Option<Vec<Tower<Integer>>>, Error> {
        match towers(f, self.p, block_size, 1, self.budget) {
            Err(error) if error.is_out_of_reach() => Ok(None),
            outcome => Ok(Some(outcome?)),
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
