//! The conjugacy classes of the Galois group.

use permgroup::{BigUint, Budget, Error, Perm, PermGroup};
use rustc_hash::FxHashMap;

use crate::limits::{MAX_CLASS_DEGREE, MAX_CLASS_ORDER};
use crate::roots::with_cycles;

/// The lengths of the cycles on each orbit, descending.
pub(super) type Types = Vec<Vec<usize>>;

pub(crate) struct Classes {
    /// A representative and the size, by ascending order and size.
    pub(super) list: Vec<(Perm, BigUint)>,
    /// `None` for a type that several classes have.
    by_type: FxHashMap<Types, Option<usize>>,
    /// Empty for a large symmetric group, where the types are enough.
    by_element: FxHashMap<Perm, usize>,
}

fn is_symmetric(group: &PermGroup) -> bool {
    *group.order() == (1..=group.degree()).product::<BigUint>()
}

impl Classes {
    pub fn is_within_limits(group: &PermGroup) -> bool {
        *group.order() <= MAX_CLASS_ORDER.into()
            || group.degree() <= MAX_CLASS_DEGREE && is_symmetric(group)
    }

    pub(super) fn new(group: &PermGroup, budget: &Budget) -> Result<Self, Error> {
        let mut by_element = FxHashMap::default();
        let mut list = Vec::new();
        if is_symmetric(group) {
            list.extend(
                partitions(group.degree(), group.degree())
                    .iter()
                    .map(|lengths| of_partition(group, lengths)),
            );
            list.sort_by_cached_key(|(g, size)| (g.order(), size.clone()));
        } else {
            for (number, class) in orbits(group, budget)?.into_iter().enumerate() {
                list.push((class[0].clone(), class.len().into()));
                by_element.extend(class.into_iter().map(|g| (g, number)));
            }
        }
        let mut by_type = FxHashMap::default();
        for (number, (g, _)) in list.iter().enumerate() {
            let entry = by_type.entry(types(group, g));
            entry
                .and_modify(|class| *class = None)
                .or_insert(Some(number));
        }
        Ok(Self {
            list,
            by_type,
            by_element,
        })
    }

    /// The only class with these cycle types.
    pub(super) fn with_types(&self, types: &Types) -> Option<usize> {
        *self.by_type.get(types)?
    }

    pub(super) fn of(&self, g: &Perm) -> Option<usize> {
        self.by_element.get(g).copied()
    }

    /// Whether some element has this order.
    pub(super) fn has_order(&self, order: usize) -> bool {
        self.list.iter().any(|(g, _)| g.order() == order.into())
    }
}

pub(super) fn types(group: &PermGroup, g: &Perm) -> Types {
    let mut lengths = vec![1; g.degree()];
    for cycle in g.cycles() {
        cycle.iter().for_each(|&i| lengths[i] = 0);
        lengths[cycle[0]] = cycle.len();
    }
    let on_orbit = |orbit: &Vec<usize>| {
        let mut own = Vec::from_iter(
            orbit
                .iter()
                .map(|&i| lengths[i])
                .filter(|&length| length > 0),
        );
        own.sort_unstable_by(|a, b| b.cmp(a));
        own
    };
    group.orbits().iter().map(on_orbit).collect()
}

/// The classes as lists of elements, each with its least one first.
fn orbits(group: &PermGroup, budget: &Budget) -> Result<Vec<Vec<Perm>>, Error> {
    let mut seen = rustc_hash::FxHashSet::default();
    let mut classes = Vec::new();
    for g in group.elements() {
        let mut class = Vec::from_iter(seen.insert(g.clone()).then_some(g));
        let mut next = 0;
        while let Some(g) = class.get(next).cloned() {
            budget.check()?;
            let conjugates = group.generators().iter().map(|t| g.conjugate(t));
            class.extend(conjugates.filter(|h| seen.insert(h.clone())));
            next += 1;
        }
        class.sort_by(|g, h| g.images().cmp(h.images()));
        classes.extend((next > 0).then_some(class));
    }
    classes.sort_by_cached_key(|class| {
        (
            class[0].order(),
            class.len(),
            Vec::from_iter(class[0].images()),
        )
    });
    Ok(classes)
}

/// The partitions of n with no part above `largest`, each descending.
fn partitions(n: usize, largest: usize) -> Vec<Vec<usize>> {
    let with_first = |first: usize| {
        let rests = partitions(n - first, first).into_iter();
        rests.map(move |rest| [vec![first], rest].concat())
    };
    match n {
        0 => vec![Vec::new()],
        _ => (1..=largest.min(n)).flat_map(with_first).collect(),
    }
}

/// The class of the symmetric group with these cycles. The centraliser turns and permutes them.
fn of_partition(group: &PermGroup, lengths: &[usize]) -> (Perm, BigUint) {
    let alike = lengths.chunk_by(|a, b| a == b);
    let factors = alike.flat_map(|cycles| cycles.iter().zip(1..).map(|(length, k)| length * k));
    (
        with_cycles(lengths.iter().copied()),
        group.order() / factors.product::<BigUint>(),
    )
}
