//! The group theory of one step: the classes of maximal subgroups, with their invariants.
//!
//! None of it depends on the polynomial, so for small degrees the plans below S_n are shared.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use invariants::{Characteristic, Factory, Invariant, OrbitResolvent};
use permgroup::{Budget, Error, Perm, PermGroup, Wanted};

use super::{Design, Orientation};
use crate::tuning::{KEPT_INDEX, LARGEST_PROOF_RESOLVENT, SHARED_PLAN_DEGREE};

/// A group, and the classes of subgroups to try below it.
pub(crate) struct Plan {
    pub group: PermGroup,
    /// Cheapest first.
    pub classes: Vec<Class>,
    pub characteristic: Characteristic,
    factory: Mutex<Option<Factory>>,
}

/// A conjugacy class of maximal subgroups.
pub(crate) struct Class {
    pub subgroup: PermGroup,
    pub index: f64,
    /// Each t but the identity, with its inverse.
    transversal: OnceLock<Vec<[Perm; 2]>>,
    pub(super) invariant: OnceLock<Arc<Invariant>>,
    resolvent: OnceLock<Option<OrbitResolvent>>,
    geometry: OnceLock<Geometry>,
    below: OnceLock<Arc<Plan>>,
}

/// Structures on the points that a subgroup preserves, and the plan's group does not.
pub(crate) struct Geometry {
    pub design: Option<Design>,
    pub orientation: Option<Orientation>,
}

/// Fills a cell unless the computation fails, as it does when it is interrupted.
fn cached<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T, Error>) -> Result<&T, Error> {
    match cell.get() {
        Some(value) => Ok(value),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}

/// Whether the group is S_n, in a degree with no shared plan where all its listed classes are maximal.
fn is_large_symmetric(group: &PermGroup) -> bool {
    let n = group.degree();
    (SHARED_PLAN_DEGREE + 1..=PermGroup::ALL_MAXIMAL_DEGREE).contains(&n)
        && group.order() == PermGroup::symmetric(n).order()
}

impl Plan {
    /// A plan whose invariants are made only when needed. Its classes go by ascending index. But
    /// A_n comes last, since a way through it is longer: to PSL(2,23), it leads through M24.
    pub fn new(
        group: PermGroup,
        subgroups: Vec<PermGroup>,
        characteristic: Characteristic,
    ) -> Self {
        let class = |subgroup: PermGroup| {
            let index = group.order() / subgroup.order();
            // Rounded upwards where it is not exact.
            let index =
                u32::try_from(&index).map_or_else(|_| (index.bits() as f64).exp2(), f64::from);

            Class {
                subgroup,
                index,
                transversal: OnceLock::new(),
                invariant: OnceLock::new(),
                resolvent: OnceLock::new(),
                geometry: OnceLock::new(),
                below: OnceLock::new(),
            }
        };
        let mut classes: Vec<Class> = subgroups.into_iter().map(class).collect();
        classes.sort_by(|a, b| a.index.total_cmp(&b.index));
        if is_large_symmetric(&group) && classes.first().is_some_and(|class| class.index == 2.0) {
            classes.rotate_left(1);
        }
        Self {
            group,
            classes,
            characteristic,
            factory: Mutex::new(None),
        }
    }

    /// The shared plan of S_n.
    pub fn symmetric(n: usize, characteristic: Characteristic) -> Result<Arc<Self>, Error> {
        static PLANS: Mutex<Vec<Arc<Plan>>> = Mutex::new(Vec::new());
        let mut plans = PLANS.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(plan) = plans
            .iter()
            .find(|plan| plan.group.degree() == n && plan.characteristic == characteristic)
        {
            return Ok(plan.clone());
        }
        let plan = Self::shared(PermGroup::symmetric(n), characteristic)?;
        plans.push(plan.clone());
        Ok(plan)
    }

    /// All invariants are made at once, so that they do not depend on who asks first. The order
    /// is then by cosets times multiplications times degree (Sutherland, Algorithm 1, step 6b).
    fn shared(group: PermGroup, characteristic: Characteristic) -> Result<Arc<Self>, Error> {
        let budget = Budget::unlimited();
        let subgroups = group.maximal_subgroups(
            &Wanted {
                same_orbits: true,
                ..Wanted::default()
            },
            &budget,
        )?;
        let mut plan = Self::new(group, subgroups, characteristic);
        for class in &plan.classes {
            plan.invariant(class, &budget)?;
        }
        let cost = |class: &Class| {
            class.invariant.get().map_or(0.0, |invariant| {
                class.index * invariant.program.cost() * invariant.program.degree() as f64
            })
        };
        plan.classes.sort_by_cached_key(|class| cost(class) as u64);
        plan.factory = Mutex::new(None);
        Ok(Arc::new(plan))
    }

    /// The shared plan of a class's subgroup.
    pub fn below(&self, class: &Class) -> Result<Arc<Self>, Error> {
        cached(&class.below, || {
            Self::shared(class.subgroup.clone(), self.characteristic)
        })
        .cloned()
    }

    fn transversal<'a>(&self, class: &'a Class) -> Option<&'a [[Perm; 2]]> {
        let list = || {
            let others = self.group.right_transversal(&class.subgroup).skip(1);
            others.map(|t| [t.clone(), t.inverse()]).collect()
        };
        (class.index <= KEPT_INDEX).then(|| &class.transversal.get_or_init(list)[..])
    }

    /// One t from each coset Ht other than H.
    pub fn other_cosets<'a>(&self, class: &'a Class) -> Box<dyn Iterator<Item = Perm> + 'a> {
        match self.transversal(class) {
            Some(kept) => Box::new(kept.iter().map(|[t, _]| t.clone())),
            None => Box::new(self.group.right_transversal(&class.subgroup).skip(1)),
        }
    }

    /// See [`PermGroup::short_cosets`].
    pub fn short_cosets(
        &self,
        class: &Class,
        sigma: &Perm,
        limit: usize,
        budget: &Budget,
    ) -> Result<Option<Vec<Perm>>, Error> {
        let Some(kept) = self.transversal(class) else {
            return self
                .group
                .short_cosets(&class.subgroup, sigma, limit, budget);
        };
        let own = class
            .subgroup
            .contains(sigma)
            .then(|| Perm::identity(sigma.degree()));
        let others = kept
            .iter()
            .filter(|[_, inverse]| class.subgroup.contains(&sigma.conjugate(inverse)));
        Ok(Some(
            own.into_iter()
                .chain(others.map(|[t, _]| t.clone()))
                .collect(),
        ))
    }

    pub fn invariant<'a>(
        &self,
        class: &'a Class,
        budget: &Budget,
    ) -> Result<&'a Arc<Invariant>, Error> {
        cached(&class.invariant, || {
            let mut factory = self.factory.lock().unwrap_or_else(PoisonError::into_inner);
            factory
                .get_or_insert_with(|| Factory::new(&self.group, self.characteristic, budget))
                .invariant(&class.subgroup)
                .map(Arc::new)
        })
    }

    pub fn geometry<'a>(&self, class: &'a Class, budget: &Budget) -> Result<&'a Geometry, Error> {
        let pair = [&self.group, &class.subgroup];
        cached(&class.geometry, || {
            Ok(Geometry {
                design: Design::new(pair, budget)?,
                orientation: Orientation::new(pair),
            })
        })
    }

    /// A resolvent of lower degree than the index, with a factor that the subgroup preserves.
    pub fn resolvent<'a>(
        &self,
        class: &'a Class,
        budget: &Budget,
    ) -> Result<Option<&'a OrbitResolvent>, Error> {
        let pair = [&self.group, &class.subgroup];
        let limit = LARGEST_PROOF_RESOLVENT.min(class.index as usize - 1);
        cached(&class.resolvent, || {
            OrbitResolvent::new(pair, self.characteristic, limit, budget)
        })
        .map(Option::as_ref)
    }
}
