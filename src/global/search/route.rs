//! The way from any numbering of the roots to the descent's own, in terms that hold at every prime.

use std::ops::Range;
use std::sync::Arc;

use algebra::local::Element;
use invariants::Invariant;
use permgroup::{Action, BigUint, Perm, PermGroup};

use super::GlobalDescent;
use super::automorphisms::{Automorphisms, is_regular};
use super::orbitals::Orbitals;
use crate::completion::{Exact, Model, Place, Truncated};
use crate::descent::{Error, Landmark, Passage, View};
use crate::roots::Size;

/// What one passage of the trail has become.
pub(super) enum Marker {
    Automorphisms(Automorphisms),
    Orbitals(Orbitals),
    Step(Box<Step>),
}

pub(super) struct Step {
    pub landmark: Landmark,
    pub value: Exact,
    /// The roots that stand for each point.
    sets: Vec<Vec<usize>>,
    /// For a step in a subfield, the factor's roots, and its starting group's action on the sets.
    blocks: Option<(Range<usize>, Action)>,
}

pub(super) struct Leg {
    /// The factors whose roots must lie in one ring.
    pub factors: Vec<usize>,
    pub marker: Marker,
}

pub(super) struct Route {
    pub model: Arc<dyn Model>,
    pub legs: Vec<Leg>,
    /// The factor of each root.
    pub owners: Vec<usize>,
    /// For each factor, a number that it shares with those that some legs tie it to.
    pub ties: Vec<usize>,
    /// The group from which the latest factor started.
    start: Option<PermGroup>,
    /// The index, in the symmetric group, to which the legs narrow that factor's numbering.
    index: BigUint,
    /// How many passages of the trail have been taken in.
    read: usize,
}

impl Route {
    pub fn new(model: &Arc<dyn Model>) -> Self {
        let degrees = model.degrees();
        let owners = (0..degrees.len()).flat_map(|k| std::iter::repeat_n(k, degrees[k]));
        Self {
            model: model.clone(),
            legs: Vec::new(),
            owners: owners.collect(),
            ties: (0..degrees.len()).collect(),
            start: None,
            index: 1_u32.into(),
            read: 0,
        }
    }

    pub fn roots_of(&self, factor: usize) -> Range<usize> {
        let first = self.owners.partition_point(|&owner| owner < factor);
        first..first + self.model.degrees()[factor]
    }

    /// Takes in the new passages of the trail. False if one of them cannot be repeated.
    pub fn follow(&mut self, descent: &mut GlobalDescent) -> Result<bool, Error> {
        while let Some(passage) = descent.trail.iter().flatten().nth(self.read).cloned() {
            let is_repeatable = match passage {
                Passage::Start(factor, group) => self.add_start(descent, factor, group)?,
                Passage::End(factor, group) => self.add_end(descent, factor, group)?,
                Passage::Step {
                    view,
                    groups,
                    invariant,
                } => self.add_step(descent, view, groups, invariant)?,
            };
            if !is_repeatable {
                return Ok(false);
            }
            self.read += 1;
        }
        Ok(true)
    }

    /// A factor whose group is not where its legs lead is numbered anew, by that group alone.
    fn add_end(
        &mut self,
        descent: &mut GlobalDescent,
        factor: usize,
        group: PermGroup,
    ) -> Result<bool, Error> {
        let is_reached = self.index == symmetric_index(&group);
        let is_repeatable = is_reached || self.add_start(descent, factor, group)?;
        self.index = 1_u32.into();
        Ok(is_repeatable)
    }

    fn add_start(
        &mut self,
        descent: &mut GlobalDescent,
        factor: usize,
        group: PermGroup,
    ) -> Result<bool, Error> {
        self.start = Some(group.clone());
        self.index = 1_u32.into();
        let symmetric = PermGroup::symmetric(group.degree());
        if group.order() == symmetric.order() {
            return Ok(true);
        }
        if is_giant(&group) {
            let view = View::new([self.roots_of(factor)]);
            return self.add_step(descent, view, [symmetric, group], None);
        }
        let marker = match is_regular(&group) {
            true => {
                Automorphisms::new(descent, &self.model, factor, &group)?.map(Marker::Automorphisms)
            }
            false => Orbitals::new(descent, &self.model, factor, &group)?.map(Marker::Orbitals),
        };
        let Some(marker) = marker else {
            return Ok(false);
        };
        self.index = symmetric_index(&group);
        self.add(vec![factor], marker);
        Ok(true)
    }

    fn add_step(
        &mut self,
        descent: &mut GlobalDescent,
        view: View,
        groups: [PermGroup; 2],
        invariant: Option<Arc<Invariant>>,
    ) -> Result<bool, Error> {
        if view.is_transitive() {
            self.index *= groups[0].order() / groups[1].order();
        }
        let (landmark, marked) = descent.landmark(view, groups, invariant)?;
        let place = descent.roots.place();
        let Some(value) = exact(
            &self.model,
            &marked.ring,
            place,
            marked.size,
            &[marked.value],
        ) else {
            return Ok(false);
        };
        let mut factors: Vec<usize> = landmark.support().iter().map(|&i| self.owners[i]).collect();
        factors.sort_unstable();
        factors.dedup();
        let sets = landmark.sets();
        let blocks = (sets[0].len() > 1).then(|| self.action_on_blocks(factors[0], &sets));
        let step = Step {
            landmark,
            value,
            sets,
            blocks,
        };
        self.add(factors, Marker::Step(Box::new(step)));
        Ok(true)
    }

    /// Subfields are settled first, so the bound is then the whole preimage, in the starting group,
    /// of the bound on the blocks.
    fn action_on_blocks(&self, factor: usize, sets: &[Vec<usize>]) -> (Range<usize>, Action) {
        let own = self.roots_of(factor);
        let shifted = |set: &Vec<usize>| set.iter().map(|root| root - own.start).collect();
        let blocks: Vec<Vec<usize>> = sets.iter().map(shifted).collect();
        let start = self
            .start
            .as_ref()
            .expect("a factor starts before its steps");
        (own, start.action_on(&blocks))
    }

    fn add(&mut self, factors: Vec<usize>, marker: Marker) {
        let tied: Vec<usize> = factors.iter().map(|&factor| self.ties[factor]).collect();
        for tie in self.ties.iter_mut().filter(|tie| tied.contains(tie)) {
            *tie = tied[0];
        }
        self.legs.push(Leg { factors, marker });
    }
}

impl Step {
    /// An element of the bound, on all n roots, that moves the points as t does.
    pub fn lift(&self, t: &Perm, n: usize) -> Perm {
        if let Some((own, action)) = &self.blocks {
            return on_range(&action.lift(t), own, n);
        }
        let mut images = Vec::from_iter(0..n);
        for (set, image) in self.sets.iter().zip(t.images()) {
            images[set[0]] = self.sets[image][0];
        }
        Perm::from_images(images).expect("each point is one root")
    }
}

/// See [`Model::exact`]; the values are in the ring of the roots.
pub(super) fn exact(
    model: &Arc<dyn Model>,
    ring: &Truncated,
    place: &Place,
    size: Size,
    values: &[Element],
) -> Option<Exact> {
    let values: Option<Vec<Element>> = values.iter().map(|value| ring.down(value)).collect();
    model.clone().exact(&ring.base, place, size, &values?)
}

fn symmetric_index(group: &PermGroup) -> BigUint {
    (1..=group.degree()).product::<BigUint>() / group.order()
}

/// Whether a group is symmetric or alternating.
pub(super) fn is_giant(group: &PermGroup) -> bool {
    symmetric_index(group) <= 2_u32.into()
}

/// A permutation of one factor's roots, as one of all n.
pub(super) fn on_range(g: &Perm, own: &Range<usize>, n: usize) -> Perm {
    let moved = g.images().map(|i| own.start + i);
    Perm::from_images((0..own.start).chain(moved).chain(own.end..n)).expect("g fills the range")
}
