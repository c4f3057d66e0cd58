//! Searches of version 0.1.0 that `galoisgroup` does not use: centralisers, and conjugacy of elements.

use std::rc::Rc;

use super::graph::orbital_graph;
use super::subgroups::Membership;
use super::{Colouring, Search, Structure, find_group};
use crate::random::mix;
use crate::{Budget, Error, Perm, PermGroup};

/// The cycles of a permutation.
impl Structure for Perm {
    fn fix(self: Rc<Self>, _: usize) -> Rc<dyn Structure> {
        self
    }

    fn refine(&self, colours: &[u64], sums: &mut [u64]) {
        // Each point sees its whole cycle, starting from itself, as a polynomial hash.
        const RADIX: u64 = 0x9e37_79b9_7f4a_7c15;
        self.for_each_cycle(|cycle| {
            let colour = |x: u16| mix(colours[usize::from(x)] ^ cycle.len() as u64);
            let mut hash = cycle.iter().fold(0u64, |hash, &x| {
                hash.wrapping_mul(RADIX).wrapping_add(colour(x))
            });
            let wrap = 1u64.wrapping_sub(RADIX.wrapping_pow(cycle.len() as u32));
            for &x in cycle {
                sums[usize::from(x)] = sums[usize::from(x)].wrapping_add(mix(hash));
                hash = hash
                    .wrapping_mul(RADIX)
                    .wrapping_add(colour(x).wrapping_mul(wrap));
            }
        });
    }
}

impl PermGroup {
    /// The subgroup that commutes with a permutation, which need not be an element.
    pub fn centraliser(&self, element: &Perm, budget: &Budget) -> Result<Self, Error> {
        let [colouring] = self.with_cycles([element]);
        find_group(
            colouring,
            &|g| g.commutes_with(element) && self.contains(g),
            budget,
        )
    }

    /// An element t with t⁻¹·a·t = b, if there is one.
    pub fn conjugating_element(
        &self,
        a: &Perm,
        b: &Perm,
        budget: &Budget,
    ) -> Result<Option<Perm>, Error> {
        if a.cycle_type() != b.cycle_type() {
            return Ok(None);
        }
        // If the budget ends here, the search stops at its next step.
        let symmetries = || {
            self.centraliser(b, budget)
                .unwrap_or_else(|_| Self::trivial(self.degree()))
        };
        let [source, target] = self.with_cycles([a, b]);
        Search::new(source, budget)?.find_one(&target, &symmetries, &|t| {
            a.conjugate(t) == *b && self.contains(t)
        })
    }

    fn with_cycles<const N: usize>(&self, elements: [&Perm; N]) -> [Colouring; N] {
        let membership = Membership::of(self);
        let orbitals = orbital_graph(self);
        elements.map(|g| {
            Colouring::new(
                vec![mix(0); self.degree()],
                vec![Rc::new(g.clone()), membership.clone(), orbitals.clone()],
            )
        })
    }
}
