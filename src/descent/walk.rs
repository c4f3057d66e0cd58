//! The walk down the subgroup lattice (Sutherland, Algorithms 1 and 2).

use std::sync::Arc;

use invariants::Characteristic;
use permgroup::{Error, Perm, PermGroup, Wanted};

use super::Descent;
use super::plan::{Class, Plan, SHARED_DEGREE};
use super::roots::Roots;
use super::view::View;

/// What is known of the Galois group in a view, beyond an upper bound and its orbits.
#[derive(Clone, Default)]
pub(crate) struct Known<'a> {
    /// It has elements of these cycle types.
    pub cycle_types: &'a [Vec<usize>],
    /// It has the same orbits on unordered pairs as the upper bound.
    pub pair_orbits: bool,
    /// It acts on each of these lists of sets as the upper bound does.
    pub quotients: Vec<Vec<Vec<usize>>>,
}

impl<R: Roots> Descent<'_, R> {
    fn characteristic(&self, view: &View) -> Characteristic {
        Characteristic::new(self.roots.characteristic(), view.degree())
    }

    /// The Galois group of a transitive view, from an upper bound: first that of a largest
    /// subfield, by recursion, and then what lies above it.
    pub(crate) fn transitive(
        &mut self,
        view: &View,
        mut group: PermGroup,
        mut known: Known,
    ) -> Result<PermGroup, Error> {
        let n = view.degree();
        self.bound = group.clone();
        if n <= SHARED_DEGREE && group.order() == PermGroup::symmetric(n).order() {
            return self.follow_shared_plans(view, &known);
        }
        if let Some(blocks) = group
            .minimal_block_systems()
            .into_iter()
            .filter(|blocks| blocks.len() > 1)
            .max_by_key(Vec::len)
        {
            let (action, subfield) = (group.action_on(&blocks), self.subfield(view, &blocks)?);
            let below = Known {
                pair_orbits: known.pair_orbits,
                ..Known::default()
            };
            let top = self.transitive(&subfield, action.image().clone(), below);
            let top = top.inspect_err(|_| self.bound = action.preimage(&self.bound))?;
            if top.order() != action.image().order() {
                group = action.preimage(&top);
            }
            known.quotients.push(blocks);
        }
        self.descend(view, group, &known)
    }

    /// The Galois group of a view with two parts, the first of `left.degree()` points, from the
    /// groups of the parts. It is a subdirect product.
    pub(crate) fn subdirect(
        &mut self,
        view: &View,
        left: PermGroup,
        right: PermGroup,
        cycle_types: &[Vec<usize>],
    ) -> Result<PermGroup, Error> {
        let points = |range: std::ops::Range<usize>| range.map(|i| vec![i]).collect();
        let quotients = vec![
            points(0..left.degree()),
            points(left.degree()..view.degree()),
        ];
        let known = Known {
            cycle_types,
            pair_orbits: false,
            quotients,
        };
        self.descend(view, PermGroup::direct_product(&[left, right]), &known)
    }

    fn follow_shared_plans(&mut self, view: &View, known: &Known) -> Result<PermGroup, Error> {
        let first = Plan::symmetric(view.degree(), self.characteristic(view))?;
        self.walk(view, first, known.cycle_types, |plan, class, _| {
            plan.below(class)
        })
    }

    fn descend(
        &mut self,
        view: &View,
        group: PermGroup,
        known: &Known,
    ) -> Result<PermGroup, Error> {
        let (characteristic, budget) = (self.characteristic(view), &self.run.budget);
        let plan = |group: PermGroup, numbering: &Perm| {
            let back = numbering.inverse();
            let kernel = |sets: &Vec<Vec<usize>>| {
                let sets: Vec<Vec<usize>> = sets
                    .iter()
                    .map(|set| set.iter().map(|&i| back.apply(i)).collect())
                    .collect();
                group.action_on(&sets).kernel().clone()
            };
            let supplementing = known.quotients.iter().map(kernel).collect();
            let wanted = Wanted {
                same_orbits: true,
                same_pair_orbits: known.pair_orbits,
                supplementing,
            };
            let subgroups = group.maximal_subgroups(&wanted, budget)?;
            Ok(Arc::new(Plan::new(group, subgroups, characteristic)))
        };
        self.bound = group.clone();
        let first = plan(group, &Perm::identity(view.degree()))?;
        self.walk(view, first, known.cycle_types, |_, class, numbering| {
            plan(class.subgroup.clone(), numbering)
        })
    }

    /// Descends until no class contains the Galois group. After each step the points are
    /// renumbered, so that the group is the class's own representative.
    pub(crate) fn walk(
        &mut self,
        view: &View,
        mut plan: Arc<Plan>,
        cycle_types: &[Vec<usize>],
        next: impl Fn(&Plan, &Class, &Perm) -> Result<Arc<Plan>, Error>,
    ) -> Result<PermGroup, Error> {
        self.run.report_level(&plan.group);
        self.bound = plan.group.clone();
        let (mut view, mut numbering) = (view.clone(), Perm::identity(view.degree()));
        let (mut group, mut excluded) = (plan.group.clone(), Vec::new());
        while let Some((class, t)) =
            self.first_containing(&view, &plan, cycle_types, &mut excluded)?
        {
            (view, numbering) = (view.renumbered(&t), &t * &numbering);
            group = class.subgroup.conjugate(&numbering);
            self.bound = group.clone();
            plan = next(&plan, class, &numbering)?;
        }
        Ok(group)
    }

    /// `excluded` collects subgroups of index 2 that do not contain the Galois group. They are
    /// normal, so later renumberings keep them.
    fn first_containing<'p>(
        &mut self,
        view: &View,
        plan: &'p Plan,
        cycle_types: &[Vec<usize>],
        excluded: &mut Vec<PermGroup>,
    ) -> Result<Option<(&'p Class, Perm)>, Error> {
        for class in &plan.classes {
            let subgroup = &class.subgroup;
            if !cycle_types
                .iter()
                .all(|cycle_type| subgroup.may_contain_cycle_type(cycle_type))
            {
                self.run
                    .report_skipped(subgroup, "it lacks a cycle type that the Galois group has");
            } else if excluded
                .iter()
                .any(|larger| subgroup.is_subgroup_of(larger))
            {
                self.run
                    .report_skipped(subgroup, "it lies in a subgroup that was ruled out");
            } else if let Some(t) = self.test(view, plan, class)? {
                return Ok(Some((class, t)));
            } else if class.index == 2.0 {
                excluded.push(subgroup.clone());
            }
        }
        Ok(None)
    }
}
