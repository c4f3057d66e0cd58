//! A polynomial for the field of constants of a splitting field.

use algebra::exact::{Field, FractionOf, Fractions, Poly, PolyRing, Ring};
use algebra::local::irreducible_polynomial;

use super::Job;
use crate::core::Result;
use crate::correspondence::Exact;
use crate::global::{Descend, Found};
use crate::input::{BaseField, Factored};
use crate::tuning::LARGEST_CONSTANT_FIELD;

impl Job<'_> {
    /// Over the base field it generates the field that the geometric group fixes. `None` if that is
    /// the base field, or is large.
    pub(super) fn constants<A: Descend>(
        &self,
        factored: &Factored<A>,
        found: &Found,
        roots: A::Roots,
    ) -> Result<Option<String>>
    where
        Fractions<A>: BaseField<Element = FractionOf<A>>,
    {
        let Some(normal) = &found.geometric else {
            return Ok(None);
        };
        let degree = usize::try_from(found.group.order() / normal.order()).unwrap_or(usize::MAX);
        if !(2..=LARGEST_CONSTANT_FIELD).contains(&degree) {
            return Ok(None);
        }
        let field = &factored.field;
        let polynomial = match field.characteristic() {
            0 => {
                let mut exact =
                    Exact::new(self.f, factored, factored.centred_cores()?, Some(roots));
                exact.constant_field(&found.group, normal, &self.run)
            }
            _ => self.finite_extension(field, degree).map_err(Into::into),
        };
        let polynomial = polynomial.map_err(|error| self.stopped(error))?;
        Ok(Some(
            PolyRing::new(field.clone(), self.f.unknown()).format(&polynomial),
        ))
    }

    /// An irreducible polynomial of this degree, whose roots are algebraic over the prime field. If the
    /// base field has p^k constants, an irreducible one over GF(p) of k times the degree has it as a factor.
    fn finite_extension<K: Field>(
        &self,
        field: &K,
        degree: usize,
    ) -> Result<Poly<K::Element>, permgroup::Error> {
        for k in 1.. {
            self.run.budget.check()?;
            let over_prime = irreducible_polynomial(field.characteristic(), k * degree);
            let f = Vec::from_iter(over_prime.into_iter().map(|c| field.integer(c.into())));
            let (factor, _) = field.factor(&f).swap_remove(0);
            if factor.degree() == degree {
                return Ok(factor);
            }
        }
        unreachable!("the constants are finite")
    }
}
