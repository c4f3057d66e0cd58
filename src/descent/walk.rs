//! The walk down the subgroup lattice (Sutherland, Algorithms 1 and 2).

use std::sync::Arc;

use invariants::Characteristic;
use invariants::lattice::Node;
use permgroup::{Perm, PermGroup, Wanted};

use super::plan::{Class, Plan, Types};
use super::semilinear::maximal_subgroups;
use super::{Demand, Descent, Error, Passage, View, Witnesses};
use crate::core::{Exclusion, Inference};
use crate::roots::Roots;
use crate::tuning::SMALL_DEGREE;

/// What is known of the Galois group in a view, beyond an upper bound and its orbits.
#[derive(Clone, Default)]
pub(crate) struct Known<'a> {
    /// It has elements of these cycle types.
    pub cycle_types: &'a [Vec<usize>],
    /// It has the same orbits on unordered pairs as the upper bound.
    pub pair_orbits: bool,
    /// It acts as the upper bound does on any system of up to this many blocks that the walk meets.
    pub settled: usize,
    /// It acts on each of these lists of sets as the upper bound does.
    pub quotients: Vec<Vec<Vec<usize>>>,
}

impl Known<'_> {
    /// Which maximal subgroups of a renumbered upper bound may contain the Galois group.
    fn wanted(&self, group: &PermGroup, numbering: &Perm) -> Wanted {
        let back = numbering.inverse();
        let kernel = |sets: &Vec<Vec<usize>>| {
            let sets: Vec<Vec<usize>> = sets
                .iter()
                .map(|set| set.iter().map(|&i| back.apply(i)).collect())
                .collect();
            group.action_on(&sets).kernel().clone()
        };
        Wanted {
            same_orbits: true,
            same_pair_orbits: self.pair_orbits,
            supplementing: self.quotients.iter().map(kernel).collect(),
        }
    }
}

/// A group on the way down. Its points are renumbered so that it is the plan's own.
struct Level {
    view: View,
    /// It conjugates that group to the numbering that the walk began with.
    numbering: Perm,
    plan: Arc<Plan>,
    /// How many of the plan's classes have been tried.
    tried: usize,
    /// Subgroups of index 2, of this group or an earlier one, that do not contain the Galois
    /// group. Each has the inverse of its own level's numbering.
    excluded: Vec<(PermGroup, Perm)>,
}

impl Level {
    fn lies_in_excluded(&self, subgroup: &PermGroup) -> bool {
        self.excluded.iter().any(|(larger, back)| {
            let t = &self.numbering * back;
            (subgroup.generators().iter()).all(|g| larger.contains(&g.conjugate(&t)))
        })
    }
}

impl<R: Roots> Descent<'_, R> {
    pub(crate) fn characteristic(&self, view: &View) -> Characteristic {
        Characteristic::new(self.roots.characteristic(), view.degree())
    }

    /// The Galois group of a transitive view, from an upper bound. Beyond the stored lattice, that
    /// of a largest subfield comes first, by recursion, and then what lies above it.
    pub(crate) fn transitive(
        &mut self,
        view: &View,
        mut group: PermGroup,
        mut known: Known,
        witnesses: &mut dyn Witnesses<R>,
    ) -> Result<PermGroup, Error> {
        if let Some(found) = self.through_lattice(view, &group, &known)? {
            return Ok(found);
        }
        if let Some(found) = self.above_special(view, &group, known.cycle_types)? {
            return Ok(found);
        }
        if let Some(blocks) = group
            .minimal_block_systems()
            .into_iter()
            .filter(|blocks| blocks.len() > 1)
            .max_by_key(Vec::len)
        {
            if blocks.len() > known.settled {
                let action = group.action_on(&blocks);
                let subfield = self.subfield(view, &blocks)?;
                let below = Known {
                    pair_orbits: known.pair_orbits,
                    settled: known.settled,
                    ..Known::default()
                };
                let top = self.transitive(&subfield, action.image().clone(), below, witnesses)?;
                if top.order() != action.image().order() {
                    group = action.preimage(&top);
                }
            }
            known.quotients.push(blocks);
        }
        self.descend(view, group, &known, witnesses)
    }

    /// The Galois group of a view with two parts, the first of `split` points, from an upper bound
    /// that is exact on each part. It is a subdirect product.
    pub(crate) fn subdirect(
        &mut self,
        view: &View,
        group: PermGroup,
        split: usize,
        cycle_types: &[Vec<usize>],
        witnesses: &mut dyn Witnesses<R>,
    ) -> Result<PermGroup, Error> {
        let points = |range: std::ops::Range<usize>| range.map(|i| vec![i]).collect();
        let quotients = vec![points(0..split), points(split..view.degree())];
        let known = Known {
            cycle_types,
            quotients,
            ..Known::default()
        };
        self.descend(view, group, &known, witnesses)
    }

    /// The Galois group of a transitive view, if its upper bound is found in the stored lattice.
    /// Without shortcuts that serves only the small degrees.
    fn through_lattice(
        &mut self,
        view: &View,
        group: &PermGroup,
        known: &Known,
    ) -> Result<Option<PermGroup>, Error> {
        let applies = self.run.shortcuts || view.degree() <= SMALL_DEGREE;
        let found = applies.then(|| Node::of(group, &self.run.budget));
        let Some((node, t)) = found.transpose()?.flatten() else {
            return Ok(None);
        };
        let characteristic = self.characteristic(view);
        let plan = |node: &Node| Plan::stored(node, characteristic, known.pair_orbits);
        let view = &view.renumbered(&t);
        let found = self.walk(view, plan(&node), known.cycle_types, |_, class, _| {
            Ok(plan(class.node()))
        })?;
        Ok(Some(found.conjugate(&t)))
    }

    fn descend(
        &mut self,
        view: &View,
        group: PermGroup,
        known: &Known,
        witnesses: &mut dyn Witnesses<R>,
    ) -> Result<PermGroup, Error> {
        let mut plan = |descent: &mut Self, group: PermGroup, numbering: &Perm| {
            let wanted = known.wanted(&group, numbering);
            let view = view.renumbered(numbering);
            descent.sifted_plan(&view, group, (&wanted, known.cycle_types), witnesses)
        };
        let first = plan(self, group, &Perm::identity(view.degree()))?;
        self.walk(
            view,
            first,
            known.cycle_types,
            |descent, class, numbering| plan(descent, class.subgroup.clone(), numbering),
        )
    }

    /// The wanted maximal subgroups, less those that miss the class of Frobenius or of a witness.
    fn sifted_plan(
        &mut self,
        view: &View,
        group: PermGroup,
        (wanted, cycle_types): (&Wanted, &[Vec<usize>]),
        witnesses: &mut dyn Witnesses<R>,
    ) -> Result<Arc<Plan>, permgroup::Error> {
        let run = self.run;
        let frobenius = Some(self.frobenius(view)).filter(|g| group.contains(g));
        let mut witness = |l, used, idle, candidates| {
            let demand = Demand {
                points: view.degree(),
                l,
                used,
                idle,
                candidates,
            };
            let Some(w) = witnesses.element(self, demand)? else {
                return Ok(None);
            };
            let w = view.induced(&w);
            let is_member = group.contains(&w);
            assert!(
                is_member || !self.run.evidence.is_proven(),
                "a Frobenius element lies outside a proven bound"
            );
            Ok(is_member.then_some(w))
        };
        let tabulated = || {
            group.maximal_subgroups_meeting(
                wanted,
                frobenius.as_slice(),
                Some(&mut witness),
                &run.budget,
            )
        };
        let subgroups = maximal_subgroups(&group, tabulated, cycle_types, run)?;
        Ok(Arc::new(Plan::new(
            group,
            subgroups,
            self.characteristic(view),
        )))
    }

    /// Descends until no class contains the Galois group. `next` gives the plan below a class, and
    /// is told the numbering of its points.
    pub(crate) fn walk(
        &mut self,
        view: &View,
        plan: Arc<Plan>,
        cycle_types: &[Vec<usize>],
        mut next: impl FnMut(&mut Self, &Class, &Perm) -> Result<Arc<Plan>, permgroup::Error>,
    ) -> Result<PermGroup, Error> {
        self.record(view, Inference::Level(plan.group.clone()));
        let cycle_types = &Types::new(cycle_types);
        let mut level = Level {
            view: view.clone(),
            numbering: Perm::identity(view.degree()),
            plan,
            tried: 0,
            excluded: Vec::new(),
        };
        let mut above: Option<Level> = None;
        loop {
            let start = self.run.evidence.count();
            let Some(mut t) = self.next_containing(&mut level, cycle_types)? else {
                return Ok(match above {
                    Some(_) => level.plan.group.conjugate(&level.numbering),
                    None => level.plan.group.clone(),
                });
            };
            // Another path may have a proof: PSL(2,23) lies in M24, and also in PGL(2,23).
            // A proof on sets needs a subgroup that is maximal, or all larger ones ruled out; so
            // classes are skipped only in the degrees where every listed one is known to be maximal.
            if self.run.prove
                && view.degree() <= PermGroup::ALL_MAXIMAL_DEGREE
                && let Some(open) = self.run.evidence.first_open(start)
                && self.run.evidence.first_open(0) == Some(open)
                && let Some(mut above) = above
                && let Some(other) = self.next_proven(&mut above, cycle_types)?
            {
                self.run.evidence.withdraw(open);
                (level, t) = (above, other);
            }
            let class = &level.plan.classes[level.tried - 1];
            self.pass(|| Passage::step(level.view.renumbered(&t), &level.plan, class));
            if let Some(conjugator) = class.conjugator() {
                t = conjugator * &t;
            }
            let numbering = &t * &level.numbering;
            let below = Level {
                view: level.view.renumbered(&t),
                plan: next(self, class, &numbering)?,
                numbering,
                tried: 0,
                excluded: level.excluded.clone(),
            };
            above = Some(std::mem::replace(&mut level, below));
        }
    }

    /// Tries classes until one contains the Galois group, and returns its coset.
    fn next_containing(
        &mut self,
        level: &mut Level,
        cycle_types: &Types,
    ) -> Result<Option<Perm>, Error> {
        while let Some(class) = level.plan.classes.get(level.tried) {
            level.tried += 1;
            let subgroup = &class.subgroup;
            if !class.admits(cycle_types) {
                self.record(
                    &level.view,
                    Inference::Excluded(subgroup.clone(), Exclusion::CycleType),
                );
            } else if level.lies_in_excluded(subgroup) {
                self.record(
                    &level.view,
                    Inference::Excluded(subgroup.clone(), Exclusion::LargerSubgroup),
                );
            } else if let Some(t) = self.test(&level.view, &level.plan, class)? {
                return Ok(Some(t));
            } else if class.index == 2.0 {
                level
                    .excluded
                    .push((subgroup.clone(), level.numbering.inverse()));
            }
        }
        Ok(None)
    }

    /// The same, for a step that has a proof. It leaves no new step open.
    fn next_proven(
        &mut self,
        level: &mut Level,
        cycle_types: &Types,
    ) -> Result<Option<Perm>, Error> {
        loop {
            let start = self.run.evidence.count();
            match (
                self.next_containing(level, cycle_types),
                self.run.evidence.first_open(start),
            ) {
                (Ok(_), Some(open)) => self.run.evidence.withdraw(open),
                (Err(error), _) if error.concerns_one_class() => {}
                (outcome, _) => return outcome,
            }
        }
    }
}
