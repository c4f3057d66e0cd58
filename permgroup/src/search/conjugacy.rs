//! Conjugacy of subgroups.

use std::rc::Rc;

use super::subgroups::Membership;
use super::{Colouring, Structure, find_one};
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
        if a.order() != b.order() {
            return Ok(None);
        }
        let membership = Membership::of(self);
        let colouring = |group: &Self| {
            let structures = vec![
                Conjugates::below(Vec::new(), group.clone()),
                membership.clone(),
            ];
            Colouring::new(vec![mix(0); self.degree()], structures)
        };
        // If the budget ends here, the search stops at its next step.
        let symmetries = || {
            b.intersection(self, budget)
                .unwrap_or_else(|_| Self::trivial(self.degree()))
        };
        let accept = |t: &Perm| {
            a.generators().iter().all(|g| b.contains(&g.conjugate(t))) && self.contains(t)
        };
        find_one([colouring(a), colouring(b)], &symmetries, &accept, budget)
    }
}
