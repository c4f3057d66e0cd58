//! The group theory of one step: the classes of maximal subgroups, with their invariants.
//!
//! None of it depends on the polynomial, so for small degrees it is read from the stored lattice.

use std::cell::OnceCell;
use std::sync::{Arc, LazyLock, Mutex, OnceLock, PoisonError};

use invariants::lattice::{CycleTypes, Edge, Node};
use invariants::{Characteristic, Factory, Invariant, OrbitResolvent};
use permgroup::{Budget, Error, Label, Perm, PermGroup};
use rustc_hash::FxHashMap;

use super::{Design, Orientation};
use crate::tuning::{KEPT_INDEX, KEPT_PLAN_DEGREE, LARGEST_PROOF_RESOLVENT, SMALL_DEGREE};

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
    /// What the lattice has on it, if it comes from there.
    edge: Option<Edge>,
    /// Each t but the identity, with its inverse.
    transversal: OnceLock<Vec<[Perm; 2]>>,
    pub(super) invariant: OnceLock<Arc<Invariant>>,
    resolvent: OnceLock<Option<OrbitResolvent>>,
    geometry: OnceLock<Geometry>,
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

/// Whether the group is S_n, in a degree that is not small, and where all its listed classes are maximal.
fn is_large_symmetric(group: &PermGroup) -> bool {
    let n = group.degree();
    (SMALL_DEGREE + 1..=PermGroup::ALL_MAXIMAL_DEGREE).contains(&n)
        && group.order() == PermGroup::symmetric(n).order()
}

impl Class {
    fn new(group: &PermGroup, subgroup: PermGroup, edge: Option<Edge>) -> Self {
        let index = group.order() / subgroup.order();
        Self {
            subgroup,
            // Rounded upwards where it is not exact.
            index: u32::try_from(&index).map_or_else(|_| (index.bits() as f64).exp2(), f64::from),
            edge,
            transversal: OnceLock::new(),
            invariant: OnceLock::new(),
            resolvent: OnceLock::new(),
            geometry: OnceLock::new(),
        }
    }

    /// False if the subgroup lacks one of the cycle types.
    pub fn admits(&self, types: &Types) -> bool {
        let is_possible = |lengths: &Vec<usize>| self.subgroup.may_contain_cycle_type(lengths);
        match &self.edge {
            Some(edge) => edge.below.cycle_types.includes(types.set()),
            None => types.list.iter().all(is_possible),
        }
    }

    /// The element that conjugates the group of the next plan to the subgroup, unless they are equal.
    pub fn conjugator(&self) -> Option<&Perm> {
        self.edge.as_ref().map(|edge| &edge.conjugator)
    }

    /// The node of the subgroup, for a class of a stored plan.
    pub fn node(&self) -> &Node {
        &self.edge.as_ref().expect("the plan is stored").below
    }
}

/// Cycle types of the Galois group, each in descending order.
pub(crate) struct Types<'a> {
    list: &'a [Vec<usize>],
    set: OnceCell<CycleTypes>,
}

impl<'a> Types<'a> {
    pub fn new(list: &'a [Vec<usize>]) -> Self {
        let set = OnceCell::new();
        Self { list, set }
    }

    fn set(&self) -> &CycleTypes {
        self.set.get_or_init(|| CycleTypes::new(self.list))
    }
}

impl Plan {
    /// A plan whose invariants are made only when needed. Its classes go by ascending index.
    pub fn new(
        group: PermGroup,
        subgroups: Vec<PermGroup>,
        characteristic: Characteristic,
    ) -> Self {
        let class = |subgroup| Class::new(&group, subgroup, None);
        let mut classes: Vec<Class> = subgroups.into_iter().map(class).collect();
        classes.sort_by(|a, b| a.index.total_cmp(&b.index));
        Self::with_classes(group, classes, characteristic)
    }

    /// In a large degree A_n comes last, since a way through it is longer: to PSL(2,23), it leads
    /// through M24.
    fn with_classes(
        group: PermGroup,
        mut classes: Vec<Class>,
        characteristic: Characteristic,
    ) -> Self {
        if is_large_symmetric(&group) {
            classes.sort_by_key(|class| class.index == 2.0);
        }
        Self {
            group,
            classes,
            characteristic,
            factory: Mutex::new(None),
        }
    }

    /// The plan of a stored group: all its transitive classes, or those that keep its orbits on pairs.
    pub fn stored(
        node: &Node,
        characteristic: Characteristic,
        same_pair_orbits: bool,
    ) -> Arc<Self> {
        type Kept = FxHashMap<(Label, Characteristic, bool), Arc<Plan>>;
        static KEPT: LazyLock<Mutex<Kept>> = LazyLock::new(Mutex::default);
        let read = || {
            let class = |edge: Edge| Class::new(&node.group, edge.subgroup(), Some(edge));
            let classes = node
                .edges(same_pair_orbits)
                .into_iter()
                .map(class)
                .collect();
            Arc::new(Self::with_classes(
                node.group.clone(),
                classes,
                characteristic,
            ))
        };
        if node.label.degree > KEPT_PLAN_DEGREE {
            return read();
        }
        let key = (node.label, characteristic, same_pair_orbits);
        let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        kept.entry(key).or_insert_with(read).clone()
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
        let subgroup = &class.subgroup;
        let own = (subgroup.contains(sigma)).then(|| Perm::identity(sigma.degree()));
        let is_own = own.is_some();
        let others = kept.iter().filter(|[t, inverse]| match kept.len() {
            // A subgroup of index 2 is normal.
            1 => is_own,
            _ => subgroup.contains_map(|x| inverse.apply(sigma.apply(t.apply(x)))),
        });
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
        let new_factory = || Factory::new(&self.group, self.characteristic, budget);
        let make = || match &class.edge {
            // A stored plan outlasts this descent, so its invariants must not depend on earlier ones.
            Some(edge) => (edge.invariant(self.characteristic))
                .map_or_else(|| new_factory().invariant(&class.subgroup), Ok),
            None => {
                let mut factory = self.factory.lock().unwrap_or_else(PoisonError::into_inner);
                (factory.get_or_insert_with(new_factory)).invariant(&class.subgroup)
            }
        };
        cached(&class.invariant, || make().map(Arc::new))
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
