//! Resolvents of low degree that have a factor whose stabiliser is a given subgroup.

use std::sync::{Mutex, PoisonError};

use permgroup::{Budget, Error, Perm, PermGroup};
use rustc_hash::FxHashSet;

use crate::expression::{Arena, Id, Orbit};
use crate::factory::Factory;
use crate::probe::Characteristic;
use crate::program::Program;

/// The orbit under G of a polynomial P, with a proper part of it that H preserves.
///
/// The product of y - P^t over the conjugates P^t is a resolvent in the unknown y. The part gives a
/// factor of it, whose coefficients lie in the base field if the Galois group is in H.
pub struct OrbitResolvent {
    /// The polynomial P.
    pub program: Program,
    /// One t for each conjugate P^t under H.
    pub inside: Vec<Perm>,
    /// One t for each other conjugate under G.
    pub outside: Vec<Perm>,
    members: Vec<Id>,
    arena: Mutex<Arena>,
}

impl OrbitResolvent {
    /// The resolvent of degree at most `limit` that is the cheapest to verify, if one is known.
    pub fn new(
        [group, subgroup]: [&PermGroup; 2],
        characteristic: Characteristic,
        limit: usize,
        budget: &Budget,
    ) -> Result<Option<Self>, Error> {
        let mut factory = Factory::new(group, characteristic, budget);
        let mut witnesses = factory.find(subgroup)?.witnesses;
        witnesses.dedup();
        let mut search = factory.search;
        let mut best: Option<(usize, Program, Orbit, Orbit)> = None;
        for witness in witnesses {
            budget.check()?;
            let Some(part) = search.arena.orbit(&[witness], subgroup.generators(), limit) else {
                continue;
            };
            let program = search.program(witness, group.degree());
            let weight = part.members.len() * program.degree();
            let limit = best
                .as_ref()
                .map_or(limit, |(cost, ..)| limit.min(cost / weight));
            let whole = search.arena.orbit(&[witness], group.generators(), limit);
            if let Some(whole) = whole.filter(|whole| whole.members.len() > part.members.len()) {
                best = Some((weight * whole.members.len(), program, whole, part));
            }
        }
        Ok(best.map(|(_, program, whole, part)| {
            let known: FxHashSet<&Id> = part.members.iter().collect();
            let all = transversal(&whole, group).into_iter().zip(&whole.members);
            let outside = all
                .filter(|(_, id)| !known.contains(id))
                .map(|(t, _)| t)
                .collect();
            let inside = transversal(&part, subgroup);
            Self {
                program,
                inside,
                outside,
                members: part.members,
                arena: Mutex::new(search.arena),
            }
        }))
    }

    /// The cycles of an element of H on the positions in `inside`.
    pub fn cycles(&self, h: &Perm) -> Vec<Vec<usize>> {
        let mut arena = self.arena.lock().unwrap_or_else(PoisonError::into_inner);
        let orbit = arena.orbit(&self.members, std::slice::from_ref(h), self.members.len());
        let action = orbit.and_then(|mut orbit| Perm::from_images(orbit.images.remove(0)));
        action.expect("H permutes its own orbit").cycles()
    }
}

/// For each member of the orbit, an element that takes the first member to it. This replays the
/// breadth-first search, in which each new member took the next position.
fn transversal(orbit: &Orbit, group: &PermGroup) -> Vec<Perm> {
    let mut transversal = vec![Perm::identity(group.degree())];
    for i in 0..orbit.members.len() {
        for (images, g) in orbit.images.iter().zip(group.generators()) {
            if images[i] == transversal.len() {
                transversal.push(&transversal[i] * g);
            }
        }
    }
    transversal
}
