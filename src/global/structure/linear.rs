//! The groups of additive, affine and projective polynomials in characteristic p.

use std::rc::Rc;

use permgroup::{Error, Space};

use super::{Numbered, Samples, Search, StemField, Structure};
use crate::completion::Model;
use crate::core::{Run, Theorem};
use crate::global::{Factors, GlobalOrder};
use crate::tuning::{LEAST_STRUCTURE_DEGREE, TABULATED_DEGREE, hering_primes};

/// The semilinear structure alone, where the linear relations among the roots and the tables would
/// not find it. Without shortcuts that is only in the degrees where the descent would not end.
pub(in crate::global) fn beyond_relations<A: GlobalOrder>(
    factors: &Factors<A>,
    factor: usize,
    run: &Run,
) -> Result<Option<Structure>, Error> {
    let is_plain = !run.shortcuts && factors.degrees()[factor] < LEAST_STRUCTURE_DEGREE;
    if is_plain || factors.order.characteristic() == 0 {
        return Ok(None);
    }
    let is_wanted = |space: &Space| space.m > 1 || space.degree() > TABULATED_DEGREE;
    let found = Search::new(&factors.only(factor), run).semilinear(is_wanted)?;
    Ok(found.map(Structure::Numbered))
}

impl<A: GlobalOrder> Search<'_, A> {
    /// The semilinear bound, if the polynomial has one of those shapes. It is exact modulo the special
    /// group, so it is the Galois group if the cycle types force that group.
    pub(super) fn semilinear(
        &mut self,
        is_wanted: fn(&Space) -> bool,
    ) -> Result<Option<Numbered>, Error> {
        let budget = &self.run.budget;
        let Some(linear) = A::linear_structure(self.field, is_wanted, budget)?.map(Rc::new) else {
            return Ok(None);
        };
        let is_exact = match &linear.projective {
            Some(projective) => has_special(&linear.space(), projective, self.run)?,
            None => false,
        };
        let numbering = linear.clone();
        let exact = Numbered::exact(
            linear.group(budget)?,
            Theorem::SemilinearGroup,
            move |ring, place, roots| numbering.number(ring, place, roots),
        );
        let exact = Numbered {
            suits: Rc::new(move |place| linear.suits(place)),
            ..exact
        };
        Ok(Some(match is_exact {
            true => exact,
            false => exact.bounding(Theorem::SemilinearAction, 1),
        }))
    }
}

/// Whether the cycle types of the projective polynomial force the special group.
///
/// A group that induces PSL(d,q) on the lines contains SL(d,q). If it is affine and transitive, it
/// also has a translation, and so all of them. For otherwise PSL(d,q) would have a subgroup whose
/// index is a power of p and at least q^d/e, and by Guralnick's list only PSL(3,2) has one.
fn has_special<A: GlobalOrder>(
    space: &Space,
    projective: &StemField<A>,
    run: &Run,
) -> Result<bool, Error> {
    if space.is_affine && space.degree() == 8 {
        return Ok(false);
    }
    let points = space.projective();
    let mut samples = Samples::new(&projective.model(), run.seed);
    for _ in 0..hering_primes(space.degree()) {
        samples.next(&run.budget)?;
        if points.is_special_forced(&samples.cycle_types()) {
            return Ok(true);
        }
    }
    Ok(false)
}

#[cfg(test)]
mod tests {
    use super::super::tests::checked;
    use crate::core::Theorem::{SemilinearAction, SemilinearGroup};

    #[test]
    fn the_groups_are_those_of_the_plain_descent() {
        for (field, f) in [
            ("GF(2)(t)", "x^9 + t x + t"),
            ("GF(3)(t)", "x^10 + t x + t"),
            ("GF(5)(t)", "x^12 + x^2 + t"),
            ("GF(5)(t)", "x^12 + t x^2 + 4"),
            ("GF(2)(t)", "x^15 + t x^3 + 1"),
            ("GF(2)(t)", "x^15 + x^3 + t"),
            ("GF(2)(t)", "x^16 + t x^4 + t x + t"),
            ("GF(2)(t)", "x^21 + t x + 1"),
            ("GF(4)(t)", "x^21 + x + t"),
            ("GF(2)(t)", "(x+t)^7 + (x+t) (x+1)^6 + t (x+1)^7"),
            ("GF(3)(t)", "(x+t)^13 + (x+t) (x+1)^12 + t (x+1)^13"),
            ("GF(5)(t)[a]/(a^2 - t)", "x^6 + a x + t + 1"),
        ] {
            assert_eq!(checked(field, f), Some(SemilinearGroup), "{f}");
        }
    }

    #[test]
    fn smaller_groups_are_found_inside_the_bound() {
        for (field, f) in [
            // Subgroups of GL(4,2), the first of them A7.
            ("GF(2)(t)", "x^15 + t x^7 + t^3 x^3 + 1"),
            ("GF(2)(t)", "x^15 + t^2 x^7 + x^3 + t x + 1"),
            // Cycle types do not force PSL(2,9), nor the translations of AGL(3,2).
            ("GF(3)(t)", "x^10 + t x + 1"),
            ("GF(2)(t)", "(x+t)^8 + t (x+t)^2 x^6 + (x+t) x^7 + t^2 x^8"),
            ("GF(2)(t)", "x^16 + x^2 + x + t"),
        ] {
            assert_eq!(checked(field, f), Some(SemilinearAction), "{f}");
        }
    }
}
