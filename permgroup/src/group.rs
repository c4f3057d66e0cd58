//! Permutation groups: order, membership, orbits and stabilisers.

use std::borrow::Cow;
use std::fmt;
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;
use rand::Rng;
use rustc_hash::FxHashSet;

use crate::chain::{Chain, Elements};
use crate::envelope::Envelope;
use crate::giant::Giant;
use crate::orbits::UnionFind;
use crate::random::seeded;
use crate::tower::Tower;
use crate::{Label, Perm};

/// From this degree on, a group's block structure is worth finding before its stabiliser chain.
pub(crate) const LARGE_DEGREE: usize = 64;

/// A group of permutations of `0..degree`.
///
/// Everything but the generators is computed when first needed, and shared between clones.
#[derive(Clone)]
pub struct PermGroup(pub(crate) Arc<Inner>);

#[derive(Default)]
pub(crate) struct Inner {
    degree: usize,
    generators: Vec<Perm>,
    stated_order: Option<BigUint>,
    /// The group as a wreath product, if it was built as one.
    pub stated_tower: Option<Tower>,
    envelope: OnceLock<Option<Envelope>>,
    fills_envelope: OnceLock<bool>,
    order: OnceLock<BigUint>,
    chain: OnceLock<Chain>,
    giant: OnceLock<Option<Giant>>,
    orbits: OnceLock<Vec<Vec<usize>>>,
    /// The first base point, if the chain came with the group.
    first_base_point: Option<usize>,
    pub cycle_types: OnceLock<FxHashSet<u64>>,
    class: OnceLock<Arc<Class>>,
    pub minimal_blocks: OnceLock<Vec<Vec<Vec<usize>>>>,
}

/// What a group shares with the conjugates that are made from it.
#[derive(Default)]
pub(crate) struct Class {
    pub solvable: OnceLock<bool>,
    pub label: OnceLock<Option<Label>>,
    /// Whether the generators are known to be few.
    pub has_few_generators: OnceLock<bool>,
}

impl PermGroup {
    /// The group with these generators.
    ///
    /// # Panics
    /// If a generator has another degree.
    pub fn new(degree: usize, generators: Vec<Perm>) -> Self {
        Self::build(degree, generators, None, None)
    }

    /// The group with these generators, which the caller knows to have this order. That saves the
    /// verification of its stabiliser chain; a wrong order gives wrong answers or a panic.
    pub fn with_order(degree: usize, generators: Vec<Perm>, order: BigUint) -> Self {
        Self::build(degree, generators, Some(order), None)
    }

    pub(crate) fn build(
        degree: usize,
        generators: Vec<Perm>,
        stated_order: Option<BigUint>,
        stated_tower: Option<Tower>,
    ) -> Self {
        assert!(
            generators.iter().all(|g| g.degree() == degree),
            "a generator does not have degree {degree}"
        );
        Self(Arc::new(Inner {
            degree,
            generators: distinct(generators),
            stated_order,
            stated_tower,
            ..Inner::default()
        }))
    }

    /// The group with this complete chain.
    pub(crate) fn with_chain(chain: Chain) -> Self {
        Self(Arc::new(Inner {
            degree: chain.degree,
            generators: chain.generators_from(0).cloned().collect(),
            stated_order: Some(chain.order()),
            first_base_point: chain.levels.first().map(|level| level.point),
            chain: chain.into(),
            ..Inner::default()
        }))
    }

    /// The group of this order, on few generators. `uniform` draws its elements uniformly.
    pub(crate) fn from_samples(
        degree: usize,
        order: &BigUint,
        uniform: impl FnMut() -> Perm,
    ) -> Self {
        Self::with_chain(Chain::from_samples(degree, order, uniform))
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.0.degree
    }

    /// The generators, without the identity or repeats.
    pub fn generators(&self) -> &[Perm] {
        &self.0.generators
    }

    /// The number of elements.
    pub fn order(&self) -> &BigUint {
        let compute = || match self.envelope().filter(|envelope| envelope.is_exact) {
            Some(envelope) => envelope.order_bound.clone(),
            None => self
                .giant()
                .map_or_else(|| self.chain().order(), Giant::order),
        };
        self.0
            .stated_order
            .as_ref()
            .unwrap_or_else(|| self.0.order.get_or_init(compute))
    }

    pub(crate) fn chain(&self) -> &Chain {
        self.0.chain.get_or_init(|| match &self.0.stated_order {
            Some(order) => Chain::with_order(self.degree(), self.generators(), order, &[]),
            None => Chain::verified(self),
        })
    }

    /// A chain whose base starts with `base`.
    pub(crate) fn chain_with_base(&self, base: &[usize]) -> Chain {
        Chain::with_order(self.degree(), self.generators(), self.order(), base)
    }

    /// The group as the symmetric or alternating group on the points it moves, if it is that.
    pub(crate) fn giant(&self) -> Option<&Giant> {
        let recognise = || match &self.0.stated_order {
            Some(order) => Giant::with_order(self, order),
            None if self.is_transitive() && self.envelope().is_some() => None,
            None => {
                Giant::by_jordan(self).or_else(|| Giant::with_order(self, &self.chain().order()))
            }
        };
        self.0.giant.get_or_init(recognise).as_ref()
    }

    /// Wreath products around the group, if it has a large degree and is not primitive.
    pub(crate) fn envelope(&self) -> Option<&Envelope> {
        if self.degree() < LARGE_DEGREE {
            return None;
        }
        let find = || (!self.is_primitive()).then(|| Envelope::new(self));
        self.0.envelope.get_or_init(find).as_ref()
    }

    /// The group as a wreath product, if it has a large degree and is known to be one.
    pub(crate) fn tower(&self) -> Option<&Tower> {
        // A group that came with its chain has nothing to gain.
        if self.degree() < LARGE_DEGREE || self.0.first_base_point.is_some() {
            return None;
        }
        self.0.stated_tower.as_ref().or_else(|| {
            let tower = &self.is_transitive().then(|| self.envelope())??.towers[0];
            let fills = || tower.order() == *self.order();
            self.0.fills_envelope.get_or_init(fills).then_some(tower)
        })
    }

    /// Whether `g` is an element.
    pub fn contains(&self, g: &Perm) -> bool {
        g.degree() == self.degree()
            && match (self.giant(), self.tower()) {
                (Some(giant), _) => giant.contains(g),
                (_, Some(tower)) => tower.contains(g),
                _ => self.chain().contains(g),
            }
    }

    /// The same for a permutation of the points that is given as a function. One outside the group
    /// is seldom computed in full.
    #[doc(hidden)]
    pub fn contains_map(&self, g: impl Fn(usize) -> usize) -> bool {
        self.0.chain.get().is_none_or(|chain| chain.may_contain(&g))
            && self.contains(&Perm::from_fn(self.degree(), g))
    }

    /// Whether the identity is the only element.
    pub fn is_trivial(&self) -> bool {
        self.generators().is_empty()
    }

    /// Whether every element lies in `other`.
    pub fn is_subgroup_of(&self, other: &Self) -> bool {
        self.degree() == other.degree() && self.generators().iter().all(|g| other.contains(g))
    }

    /// Whether this is a normal subgroup of `other`.
    pub fn is_normal_in(&self, other: &Self) -> bool {
        let normalises = |t| {
            self.generators()
                .iter()
                .all(|g| self.contains(&g.conjugate(t)))
        };
        self.is_subgroup_of(other) && other.generators().iter().all(normalises)
    }

    /// The orbits, fixed points included, each sorted and in order of their least points.
    pub fn orbits(&self) -> &[Vec<usize>] {
        self.0
            .orbits
            .get_or_init(|| UnionFind::orbits(self.degree(), self.generators()).classes())
    }

    /// Whether there is at most one orbit.
    pub fn is_transitive(&self) -> bool {
        self.orbits().len() <= 1
    }

    /// Whether every element is even.
    pub fn is_even(&self) -> bool {
        self.generators().iter().all(Perm::is_even)
    }

    /// Whether all elements commute.
    pub fn is_abelian(&self) -> bool {
        let generators = self.generators();
        generators
            .iter()
            .enumerate()
            .all(|(i, g)| generators[..i].iter().all(|h| g.commutes_with(h)))
    }

    /// The conjugate `t⁻¹Gt`.
    pub fn conjugate(&self, t: &Perm) -> Self {
        let generators = self.generators().iter().map(|g| g.conjugate(t)).collect();
        let tower = self.0.stated_tower.as_ref().map(|tower| tower.conjugate(t));
        let conjugate = Self::build(self.degree(), generators, Some(self.order().clone()), tower);
        conjugate.0.class.get_or_init(|| self.class().clone());
        conjugate
    }

    pub(crate) fn class(&self) -> &Arc<Class> {
        self.0.class.get_or_init(Arc::default)
    }

    /// A uniformly random element.
    pub fn random_element(&self, rng: &mut impl Rng) -> Perm {
        match (self.giant(), self.tower()) {
            (Some(giant), _) => giant.random_element(self.degree(), rng),
            (_, Some(tower)) => tower.random_element(rng),
            _ => self.chain().random_element(rng),
        }
    }

    /// Every element once, the identity first, without storing them.
    pub fn elements(&self) -> impl Iterator<Item = Perm> + Send + '_ {
        Elements::new(self.chain())
    }

    /// The stabiliser of a point.
    pub fn stabiliser(&self, point: usize) -> Self {
        self.block_stabiliser(&[point])
    }

    /// The stabiliser of a non-empty set that is a block for the action on its orbit.
    pub fn block_stabiliser(&self, block: &[usize]) -> Self {
        let point = block[0];
        let orbit = self
            .orbits()
            .iter()
            .find(|orbit| orbit.contains(&point))
            .expect("a point below the degree");
        if orbit.len() == block.len() {
            return self.clone();
        }
        if let Some(giant) = self.giant() {
            return giant.stabiliser(point).group(self.degree());
        }
        let least_moved = || self.generators().iter().filter_map(Perm::first_moved).min();
        let chain = match self.0.first_base_point.or_else(least_moved) {
            Some(first) if orbit.contains(&first) => Cow::Borrowed(self.chain()),
            _ => Cow::Owned(self.chain_with_base(&[point])),
        };
        let coset = |x| chain.levels[0].coset(x).expect("a block lies in one orbit");
        let mut generators: Vec<Perm> = chain
            .generators_from(1)
            .map(|g| g.conjugate(&coset(point).forward))
            .collect();
        if block.len() > 1 {
            let mut orbits = UnionFind::orbits(self.degree(), &generators);
            for &x in block {
                if orbits.find(x) != orbits.find(point) {
                    let g = &coset(point).backward * &coset(x).forward;
                    orbits.join_cycles(&g);
                    generators.push(g);
                }
            }
        }
        Self::with_order(self.degree(), generators, chain.order_from(1) * block.len())
    }

    /// The same group on few generators: usually at most one or two more than it needs. A wreath
    /// product of large degree gets a few for each of its factors.
    pub fn with_few_generators(&self) -> Self {
        self.with_few_generators_above(2)
    }

    /// The same group, on few generators if it has more than `count`.
    pub(crate) fn with_few_generators_above(&self, count: usize) -> Self {
        if self.generators().len() <= count || self.class().has_few_generators.get().is_some() {
            return self.clone();
        }
        if let Some(giant) = self.giant() {
            return giant.group(self.degree());
        }
        let mut rng = seeded();
        let uniform = || self.random_element(&mut rng);
        let reduced = match self.tower() {
            Some(tower) => tower.group(),
            None => Self::from_samples(self.degree(), self.order(), uniform),
        };
        if reduced.generators().len() < self.generators().len() {
            reduced
        } else {
            self.clone()
        }
    }
}

/// The permutations in their order, without the identity or repeats.
fn distinct(mut perms: Vec<Perm>) -> Vec<Perm> {
    let mut seen = FxHashSet::default();
    let is_long = perms.len() > 16;
    let mut kept = 0;
    for i in 0..perms.len() {
        let is_new = match is_long {
            true => seen.insert(perms[i].clone()),
            false => !perms[..kept].contains(&perms[i]),
        };
        if is_new && !perms[i].is_identity() {
            perms.swap(kept, i);
            kept += 1;
        }
    }
    perms.truncate(kept);
    perms
}

/// Equality as sets of permutations.
impl PartialEq for PermGroup {
    fn eq(&self, other: &Self) -> bool {
        self.order() == other.order() && self.is_subgroup_of(other)
    }
}

impl Eq for PermGroup {}

impl fmt::Debug for PermGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "PermGroup({}, {:?})", self.degree(), self.generators())
    }
}
