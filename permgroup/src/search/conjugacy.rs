//! Conjugacy of subgroups.

use std::rc::Rc;

use rand::Rng;

use super::subgroups::Membership;
use super::{Colouring, Search, Structure};
use crate::cycle_types::cycle_hash;
use crate::orbits::Orbitals;
use crate::random::seeded;
use crate::unfolded::{Triples, Unfolded};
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

impl Structure for Orbitals {
    fn fix(self: Rc<Self>, _: usize) -> Rc<dyn Structure> {
        self
    }

    fn refine(&self, colours: &[u64], sums: &mut [u64]) {
        Orbitals::refine(self, colours, sums);
    }
}

impl Structure for Triples {
    fn fix(self: Rc<Self>, _: usize) -> Rc<dyn Structure> {
        self
    }

    fn refine(&self, colours: &[u64], sums: &mut [u64]) {
        Triples::refine(self, colours, sums);
    }
}

/// The colouring for a group that is sought up to conjugacy.
fn colouring(unfolded: &Unfolded) -> Colouring {
    let own: [Rc<dyn Structure>; 2] = [
        Conjugates::below(Vec::new(), unfolded.group.clone()),
        Rc::new(unfolded.triples.clone()),
    ];
    Colouring::new(unfolded.colours.clone(), own.into())
}

/// The same from its own orbitals alone. That is cheap, and enough if they determine the group.
fn orbital_colouring(group: &PermGroup) -> Colouring {
    let orbitals = Orbitals::new(group.degree(), group.generators());
    Colouring::new(vec![0; group.degree()], vec![Rc::new(orbitals)])
}

/// Whether the part of `t` on the points of A conjugates A to B, which has the same order.
fn conjugates(t: &Perm, a: &PermGroup, b: &PermGroup) -> bool {
    let t = Perm::from_images(t.images().take(a.degree()));
    t.is_some_and(|t| a.generators().iter().all(|g| b.contains(&g.conjugate(&t))))
}

impl PermGroup {
    /// An element of the symmetric group that conjugates this group to the other, if a search of so
    /// many nodes finds one.
    #[doc(hidden)]
    pub fn conjugator(
        &self,
        other: &Self,
        nodes: usize,
        budget: &Budget,
    ) -> Result<Option<Perm>, Error> {
        if (self.degree(), self.order()) != (other.degree(), other.order()) {
            return Ok(None);
        }
        let attempt = |colouring: fn(&Self) -> Colouring, nodes| {
            let search = Search::new(colouring(self), budget)?;
            search.allowance.set(nodes);
            search.find_one(&colouring(other), &|| other.clone(), &|t| {
                conjugates(t, self, other)
            })
        };
        match attempt(orbital_colouring, self.degree())? {
            None => attempt(|group| colouring(&Unfolded::plain(group)), nodes),
            found => Ok(found),
        }
    }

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
        let [source, target] =
            [a, b].map(|group| colouring(&Unfolded::plain(group)).with(membership.clone()));
        // If the budget ends here, the search stops at its next step.
        let symmetries = || {
            b.intersection(self, budget)
                .unwrap_or_else(|_| Self::trivial(self.degree()))
        };
        Search::new(source, budget)?.find_one(&target, &symmetries, &|t| {
            conjugates(t, a, b) && self.contains(t)
        })
    }
}

/// The fewest nodes worth spending on a candidate, in the [`Pinned`] search and in the complete
/// one.
const PINNED_NODES: usize = 24;
const COMPLETE_NODES: usize = 64;

/// Which of the candidates, the likeliest first, is conjugate to a transitive group in the
/// symmetric group. Exactly one must be, and all must have its order.
///
/// Two searches take turns on a doubling allowance. One is complete, and can exclude a candidate.
/// The other guesses the image of an element with few cycles, which leaves little to choose.
pub(crate) fn which_conjugate(
    group: &PermGroup,
    candidates: &[PermGroup],
    budget: &Budget,
) -> Result<usize, Error> {
    let mut open: Vec<usize> = (0..candidates.len()).collect();
    let mut rng = seeded();
    let mut allowance = PINNED_NODES;
    let mut complete = None;
    while open.len() > 1 {
        allowance *= 2;
        let pinned = Pinned::new(group, &mut rng, budget)?;
        let mut excluded = Vec::new();
        for (&i, rank) in open.iter().zip(1..).take(allowance / PINNED_NODES) {
            let candidate = &candidates[i];
            let nodes = allowance / rank;
            if pinned.reaches(candidate, nodes, &mut rng)? {
                return Ok(i);
            }
            // A node of the complete search costs several times as much, so it gets a quarter as
            // many.
            if nodes / 4 >= COMPLETE_NODES {
                let search = match &mut complete {
                    Some(search) => search,
                    None => complete.insert(Search::new(colouring(&Unfolded::new(group)), budget)?),
                };
                let unfolded = Unfolded::new(candidate);
                search.allowance.set(nodes / 4);
                let accept = |t: &Perm| conjugates(t, group, candidate);
                if search
                    .find_one(&colouring(&unfolded), &|| unfolded.group.clone(), &accept)?
                    .is_some()
                {
                    return Ok(i);
                }
                excluded.extend((search.allowance.get() > 0).then_some(i));
            }
        }
        open.retain(|i| !excluded.contains(i));
    }
    Ok(*open.first().expect("one candidate is conjugate"))
}

/// A search for conjugations of a group under which one of its elements has a given image.
struct Pinned<'a> {
    group: &'a PermGroup,
    cycles: u64,
    search: Search<'a>,
}

impl<'a> Pinned<'a> {
    fn new(group: &'a PermGroup, rng: &mut impl Rng, budget: &'a Budget) -> Result<Self, Error> {
        let element = (0..24)
            .map(|_| group.random_element(rng))
            .min_by_key(|g| g.cycle_type().len())
            .expect("some samples");
        let cycles = cycle_hash(&element);
        let source = colouring(&Unfolded::plain(group)).with(Rc::new(element));
        Ok(Self {
            group,
            cycles,
            search: Search::new(source, budget)?,
        })
    }

    /// Tries random images in the candidate until one leads to a conjugation or the nodes are spent.
    fn reaches(
        &self,
        candidate: &PermGroup,
        nodes: usize,
        rng: &mut impl Rng,
    ) -> Result<bool, Error> {
        let n = candidate.degree();
        let search = &self.search;
        let unpinned = colouring(&Unfolded::plain(candidate));
        search.allowance.set(nodes);
        while search.spend() {
            let Some(image) = (0..32)
                .map(|_| candidate.random_element(rng))
                .find(|h| cycle_hash(h) == self.cycles)
            else {
                continue;
            };
            let target = unpinned.with(Rc::new(image.clone()));
            let symmetries = || PermGroup::with_order(n, vec![image.clone()], image.order());
            if search
                .find_one(&target, &symmetries, &|t| {
                    conjugates(t, self.group, candidate)
                })?
                .is_some()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
