//! Set stabilisers, intersections, centralisers and conjugacy of elements.

use std::cell::RefCell;
use std::rc::Rc;

use super::graph::orbital_graph;
use super::{Colouring, Search, Structure, find_group};
use crate::random::mix;
use crate::stabilisers::{Node, Stabilisers};
use crate::{Budget, Error, Perm, PermGroup};

/// Membership of a group. The points singled out are moved to their least images under the group,
/// and every other point is coloured by its orbit under the stabiliser of those.
#[derive(Clone)]
pub(super) struct Membership {
    stabilisers: Rc<RefCell<Stabilisers>>,
    node: Node,
    to_least: Perm,
}

impl Membership {
    pub fn of(group: &PermGroup) -> Rc<dyn Structure> {
        let stabilisers = Rc::new(RefCell::new(Stabilisers::new(group)));
        Rc::new(Self {
            stabilisers,
            node: 0,
            to_least: Perm::identity(group.degree()),
        })
    }
}

impl Structure for Membership {
    fn fix(self: Rc<Self>, point: usize) -> Rc<dyn Structure> {
        let mut stabilisers = self.stabilisers.borrow_mut();
        let to_least =
            stabilisers.then_to_least(&self.to_least, self.node, self.to_least.apply(point));
        let node = stabilisers.child(self.node, to_least.apply(point));
        Rc::new(Self {
            stabilisers: self.stabilisers.clone(),
            node,
            to_least,
        })
    }

    fn refine(&self, colours: &[u64], sums: &mut [u64]) {
        let stabilisers = self.stabilisers.borrow();
        let orbits = || {
            self.to_least
                .images()
                .map(|x| stabilisers.least(self.node, x))
        };
        let mut contents: Vec<u64> = (0..colours.len() as u64).map(mix).collect();
        orbits()
            .zip(colours)
            .for_each(|(orbit, &colour)| contents[orbit] = contents[orbit].wrapping_add(colour));
        orbits()
            .zip(sums)
            .for_each(|(orbit, sum)| *sum = sum.wrapping_add(mix(contents[orbit])));
    }
}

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
    /// The subgroup that maps a set of points to itself.
    pub fn set_stabiliser(&self, set: &[usize], budget: &Budget) -> Result<Self, Error> {
        let mut colours = vec![mix(0); self.degree()];
        set.iter().for_each(|&x| colours[x] = mix(1));
        let accept =
            |g: &Perm| set.iter().all(|&x| colours[g.apply(x)] == colours[x]) && self.contains(g);
        find_group(
            Colouring::new(colours.clone(), vec![Membership::of(self)]),
            &accept,
            budget,
        )
    }

    /// The intersection with a group of the same degree.
    pub fn intersection(&self, other: &Self, budget: &Budget) -> Result<Self, Error> {
        for (small, large) in [(self, other), (other, self)] {
            if small.is_subgroup_of(large) {
                return Ok(small.clone());
            }
        }
        let structures = [self, other]
            .into_iter()
            .flat_map(|group| [Membership::of(group), orbital_graph(group)]);
        let colouring = Colouring::new(vec![mix(0); self.degree()], structures.collect());
        find_group(
            colouring,
            &|g| self.contains(g) && other.contains(g),
            budget,
        )
    }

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
