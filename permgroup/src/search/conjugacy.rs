//! Conjugacy of subgroups.

use std::rc::Rc;

use super::subgroups::Membership;
use super::{Colouring, Search, Structure};
use crate::orbits::Orbitals;
use crate::random::mix;
use crate::{Budget, Error, Perm, PermGroup};

/// A group up to conjugacy: the orbitals of it and of the stabilisers of the points singled out.
struct Conjugates {
    stabiliser: PermGroup,
    orbitals: Vec<Rc<Orbitals>>,
}

impl Conjugates {
    fn below(mut orbitals: Vec<Rc<Orbitals>>, stabiliser: PermGroup) -> Rc<dyn Structure> {
        if !stabiliser.is_trivial() {
            orbitals.push(Rc::new(Orbitals::new(
                stabiliser.degree(),
                stabiliser.generators(),
            )));
        }
        Rc::new(Self {
            stabiliser,
            orbitals,
        })
    }
}

impl Structure for Conjugates {
    fn fix(self: Rc<Self>, point: usize) -> Rc<dyn Structure> {
        if self
            .stabiliser
            .generators()
            .iter()
            .all(|g| g.apply(point) == point)
        {
            return self;
        }
        Self::below(self.orbitals.clone(), self.stabiliser.stabiliser(point))
    }

    fn refine(&self, colours: &[u64], sums: &mut [u64]) {
        self.orbitals
            .iter()
            .for_each(|orbitals| orbitals.refine(colours, sums));
    }
}

impl PermGroup {
    /// An element t with t⁻¹·A·t = B, if there is one. A and B need not be subgroups of this group.
    pub fn subgroup_conjugator(
        &self,
        a: &Self,
        b: &Self,
        budget: &Budget,
    ) -> Result<Option<Perm>, Error> {
        Ok(self.first_conjugate(a, [b], budget)?.map(|(_, t)| t))
    }

    /// The position of the first candidate that is conjugate to `a`, with a conjugating element.
    pub(crate) fn first_conjugate<'a>(
        &self,
        a: &Self,
        candidates: impl IntoIterator<Item = &'a Self>,
        budget: &Budget,
    ) -> Result<Option<(usize, Perm)>, Error> {
        let n = self.degree();
        let symmetric = self
            .giant()
            .is_some_and(|giant| !giant.alternating && giant.support.len() == n);
        let membership = (!symmetric).then(|| Membership::of(self));
        let colouring = |group: &Self| {
            let structures = membership
                .iter()
                .cloned()
                .chain([Conjugates::below(Vec::new(), group.clone())]);
            Colouring::new(vec![mix(0); n], structures.collect())
        };
        let search = Search::new(colouring(a), budget)?;
        for (i, b) in candidates
            .into_iter()
            .enumerate()
            .filter(|(_, b)| b.order() == a.order())
        {
            // If the budget ends here, the search stops at its next step.
            let symmetries = || {
                b.intersection(self, budget)
                    .unwrap_or_else(|_| Self::trivial(n))
            };
            let accept = |t: &Perm| {
                a.generators().iter().all(|g| b.contains(&g.conjugate(t))) && self.contains(t)
            };
            if let Some(t) = search.find_one(&colouring(b), &symmetries, &accept)? {
                return Ok(Some((i, t)));
            }
        }
        Ok(None)
    }
}
