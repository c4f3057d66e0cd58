//! The exact data of a solution by radicals.
//!
//! Let a step adjoin X, and let b lie in its field. The traces of the b X^e are integral, and give b:
//!
//! - If X^n is in the field below, or X has the order n, then n b is the sum of the Tr(b X^e) / X^e.
//! - If the step adds T to X, then R = X / T is a root of an Artin-Schreier polynomial, and -b is the
//!   sum of the Tr(b X^e) R^(p-1-e) / T^e, with X^(p-1) - T^(p-1) for the last power.

use permgroup::{Budget, Error};

use super::plan::Series;
use super::resolvent::{Point, Resolvent};
use crate::correspondence::chain::{Expansion, Labels};
use crate::global::{Evaluation, Symmetric};
use crate::roots::{powers, times};

/// The weights of a step at each of its cosets, and the elements of the field below that define it.
type Step<E> = (Vec<Vec<E>>, Vec<Vec<E>>);

impl Series {
    fn step<R: Evaluation>(
        &self,
        i: usize,
        at: &Point<R>,
        budget: &Budget,
    ) -> Result<Step<R::Element>, Error> {
        let ring = at.ring;
        let resolvent = &self.resolvents[i];
        let index = self.chain.index(i);
        let count = match resolvent {
            Resolvent::Unity(order) => *order,
            _ => index,
        };
        let one = (at.constant)(1);
        let mut weights = Vec::new();
        for g in self.chain.cosets(i + 1) {
            budget.check()?;
            weights.push(powers(
                ring,
                one.clone(),
                &resolvent.conjugate(at, g),
                count,
            ));
        }
        let mut radicands = Vec::new();
        let mut shifts = Vec::new();
        for siblings in weights.chunks_mut(index) {
            if let Resolvent::Difference { .. } = resolvent {
                let mut shift = siblings[1][1].clone();
                ring.sub_assign(&mut shift, &siblings[0][1]);
                let power = powers(ring, one.clone(), &shift, index).remove(index - 1);
                let x = siblings[0][1].clone();
                siblings
                    .iter_mut()
                    .for_each(|weights| ring.sub_assign(&mut weights[index - 1], &power));
                radicands.push(times(ring, &siblings[0][index - 1], &x));
                shifts.push(shift);
            } else {
                radicands.push(times(ring, &siblings[0][count - 1], &siblings[0][1]));
            }
        }
        Ok((weights, vec![radicands, shifts]))
    }
}

/// For each step X^n, or X^p - T^(p-1) X; and T, or zero. Then the roots.
impl Symmetric for Series {
    type Labels = Labels;

    fn evaluate<R: Evaluation>(
        &self,
        ring: &R,
        roots: &[R::Element],
        constant: &dyn Fn(u64) -> R::Element,
        budget: &Budget,
    ) -> Result<(Vec<R::Element>, Labels), Error> {
        let at = Point::new(ring, roots, constant, &self.unity);
        let steps = (0..self.resolvents.len()).map(|i| self.step(i, &at, budget));
        let (weights, elements): (_, Vec<_>) = steps.collect::<Result<_, Error>>()?;
        let mut expansion = Expansion::new(ring, weights, budget);
        let roots = (0..self.count).map(|root| self.chain.conjugates(root, roots));
        (elements.into_iter().flatten().chain(roots))
            .try_for_each(|element| expansion.add(element))?;
        Ok((expansion.values, expansion.labels))
    }
}
