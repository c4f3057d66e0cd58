//! Right transversals.
//!
//! Let H be a subgroup of G, and y = (y₁, y₂, …) a base of G. A coset Ht corresponds to the H-orbit
//! of the tuple x = y^(t⁻¹). That orbit has exactly one canonical tuple: the one in which each xᵢ
//! is the least point of its orbit under the stabiliser in H of x₁, …, xᵢ₋₁.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use crate::stabilisers::{Node, Stabilisers};
use crate::{Perm, PermGroup};

/// Up to this index it is quicker to list the cosets than to compute stabilisers in the subgroup.
pub(crate) const SMALL_INDEX: u32 = 128;

/// The cosets of a subgroup of small index.
pub(crate) struct CosetTable {
    subgroup: PermGroup,
    pub representatives: Vec<Perm>,
    /// The cosets by their canonical elements, unless they are told apart by membership tests.
    canonical: Option<FxHashMap<Perm, usize>>,
}

impl CosetTable {
    pub fn new(group: &PermGroup, subgroup: &PermGroup) -> Self {
        let index = usize::try_from(group.order() / subgroup.order()).expect("a small index");
        let canonical = (index > 3 && subgroup.giant().is_none()).then(FxHashMap::default);
        let mut table = Self {
            subgroup: subgroup.clone(),
            representatives: Vec::with_capacity(index),
            canonical,
        };
        table.insert(Perm::identity(group.degree()));
        let mut steps = (0..index).flat_map(|i| group.generators().iter().map(move |g| (i, g)));
        while table.representatives.len() < index {
            let (i, g) = steps.next().expect("a subgroup of the group");
            table.insert(&table.representatives[i] * g);
        }
        table
    }

    fn insert(&mut self, t: Perm) {
        let next = self.representatives.len();
        let is_new = match &mut self.canonical {
            Some(cosets) => {
                *cosets
                    .entry(least_in_coset(&self.subgroup, &t))
                    .or_insert(next)
                    == next
            }
            None => self.position(&t).is_none(),
        };
        if is_new {
            self.representatives.push(t);
        }
    }

    fn position(&self, t: &Perm) -> Option<usize> {
        match &self.canonical {
            Some(cosets) => cosets.get(&least_in_coset(&self.subgroup, t)).copied(),
            None => self
                .representatives
                .iter()
                .position(|r| self.subgroup.contains(&(t * &r.inverse()))),
        }
    }

    /// The permutation of the cosets that an element of the group induces.
    pub fn map(&self, g: &Perm) -> Perm {
        let image = |i: usize| {
            self.position(&(&self.representatives[i] * g))
                .expect("an element of the group")
        };
        Perm::from_fn(self.representatives.len(), image)
    }
}

/// The element of Ht with the least images of the base of H.
fn least_in_coset(subgroup: &PermGroup, t: &Perm) -> Perm {
    subgroup.chain().levels.iter().fold(t.clone(), |t, level| {
        match level.cosets.iter().min_by_key(|coset| t.apply(coset.point)) {
            Some(coset) if coset.point != level.point => &coset.forward * &t,
            _ => t,
        }
    })
}

/// A depth-first walk over the canonical tuples, which has no dead ends.
struct Walk {
    group: PermGroup,
    /// The order of the group at each level of its chain.
    orders: Vec<BigUint>,
    stabilisers: Stabilisers,
    /// For each level: the stabiliser in H, t⁻¹ so far, and the next coset of the level to try.
    stack: Vec<(Node, Perm, usize)>,
}

impl Iterator for Walk {
    type Item = Perm;

    fn next(&mut self) -> Option<Perm> {
        loop {
            let depth = self.stack.len().checked_sub(1)?;
            let (node, inverse, next) = &mut self.stack[depth];
            let cosets = &self.group.chain().levels[depth].cosets;
            let image = |i: usize| inverse.apply(cosets[i].point);
            let Some(i) = (*next..cosets.len())
                .find(|&i| self.stabilisers.least(*node, image(i)) == image(i))
            else {
                self.stack.pop();
                continue;
            };
            *next = i + 1;
            let child = self.stabilisers.child(*node, image(i));
            let inverse = &cosets[i].forward * inverse;
            if *self.stabilisers.group(child).order() == self.orders[depth + 1] {
                return Some(inverse.inverse());
            }
            self.stack.push((child, inverse, 0));
        }
    }
}

impl PermGroup {
    /// The image of the action on the right cosets of a subgroup, whose index must be small enough
    /// to be a degree.
    pub fn action_on_cosets(&self, subgroup: &Self) -> Self {
        let table = CosetTable::new(self, subgroup);
        let generators = self.generators().iter().map(|g| table.map(g));
        Self::new(table.representatives.len(), generators.collect())
    }

    /// One element t from each right coset Ht of a subgroup H, the identity first. For a large
    /// index they are produced one at a time, and only stabilisers in H are stored.
    pub fn right_transversal(&self, subgroup: &Self) -> impl Iterator<Item = Perm> + Send + use<> {
        let mut listed = Vec::new();
        let mut walk = None;
        if *self.order() <= subgroup.order() * SMALL_INDEX {
            listed = CosetTable::new(self, subgroup).representatives;
        } else {
            let identity = Perm::identity(self.degree());
            let orders = self.chain().orders();
            let stabilisers = Stabilisers::new(subgroup);
            listed.push(identity.clone());
            let all = Walk {
                group: self.clone(),
                orders,
                stabilisers,
                stack: vec![(0, identity, 0)],
            };
            // The walk meets H itself exactly once, and the identity has stood for it.
            let subgroup = subgroup.clone();
            let mut met = false;
            walk = Some(all.filter(move |t| {
                met || {
                    met = subgroup.contains(t);
                    !met
                }
            }));
        }
        listed.into_iter().chain(walk.into_iter().flatten())
    }
}
