//! Invariants of a group under conjugation in the symmetric group, in tiers of rising cost.
//!
//! The table of transitive groups stores them, and must be rebuilt after any change here.

use rustc_hash::FxHashMap;

use crate::cycle_types::cycle_hash;
use crate::orbits::Orbitals;
use crate::random::{mix, mix_all, mix_unordered, seeded};
use crate::unfolded::Unfolded;
use crate::{Budget, Error, PermGroup};

pub(crate) const TIERS: usize = 7;

/// Up to this order, the elements of each cycle type are counted.
const COUNTED_ORDER: u32 = 5000;

/// The number of random elements behind [`Statistics`].
const SAMPLES: usize = 300;

pub(crate) fn fingerprint(group: &PermGroup, tier: usize, budget: &Budget) -> Result<u32, Error> {
    budget.check()?;
    let hash = match tier {
        0 => order_and_parity(group),
        1 => shape(group),
        2 => with_stabiliser(&Unfolded::plain(group)),
        3 => derived_series(group),
        4 => cycle_types(group),
        5 => translations(group),
        _ => quotients(group),
    };
    Ok(hash as u32)
}

fn order_and_parity(group: &PermGroup) -> u64 {
    let digits = group.order().iter_u64_digits();
    mix_all(digits.chain([group.is_even().into()]))
}

/// A hash of the colours that three rounds of refinement by the orbitals (the orbits on ordered
/// pairs) give, once `point` has a colour of its own.
fn hash_from_point(orbitals: &[&Orbitals], unfolded: &Unfolded, point: usize) -> u64 {
    let mut colours = unfolded.colours.clone();
    colours[point] = mix(!colours[point]);
    for _ in 0..3 {
        let before = colours.clone();
        unfolded.triples.refine(&before, &mut colours);
        orbitals
            .iter()
            .for_each(|orbitals| orbitals.refine(&before, &mut colours));
    }
    mix_unordered(colours)
}

/// A hash of the order, the parity and the orbitals.
fn shape(group: &PermGroup) -> u64 {
    let orbitals = Orbitals::new(group.degree(), group.generators());
    let plain = Unfolded::plain(group);
    let hash = |orbit: &Vec<usize>| hash_from_point(&[&orbitals], &plain, orbit[0]);
    order_and_parity(group) ^ mix_unordered(group.orbits().iter().map(hash))
}

/// A hash of the order, the parity, and the orbitals of the group and of its point stabilisers.
fn with_stabiliser(unfolded: &Unfolded) -> u64 {
    let group = &unfolded.group;
    let orbitals = |group: &PermGroup| Orbitals::new(group.degree(), group.generators());
    let own = orbitals(group);
    let hashes = group.orbits().iter().map(|orbit| {
        let below = orbitals(&group.stabiliser(orbit[0]));
        hash_from_point(&[&own, &below], unfolded, orbit[0])
    });
    order_and_parity(group) ^ mix_unordered(hashes)
}

/// The shapes of the derived subgroup and of the subgroup that the squares generate.
fn derived_series(group: &PermGroup) -> u64 {
    let derived = group.derived_subgroup();
    let squares = group
        .generators()
        .iter()
        .map(|g| g * g)
        .chain(derived.generators().iter().cloned());
    mix_all([
        shape(&derived),
        shape(&PermGroup::new(group.degree(), squares.collect())),
    ])
}

/// How many elements have each cycle type, in a group small enough to list.
fn cycle_types(group: &PermGroup) -> u64 {
    if *group.order() > COUNTED_ORDER.into() {
        0
    } else {
        mix_unordered(group.elements().map(|g| cycle_hash(&g)))
    }
}

/// The action on the translations of affine blocks, with the points and by itself.
fn translations(group: &PermGroup) -> u64 {
    let unfolded = Unfolded::new(group);
    let new_points: Vec<Vec<usize>> = (group.degree()..unfolded.group.degree())
        .map(|x| vec![x])
        .collect();
    if new_points.is_empty() {
        return 0;
    }
    mix_all([
        with_stabiliser(&unfolded),
        quotient(unfolded.group.action_on(&new_points).image()),
    ])
}

/// The actions on the minimal block systems, and their kernels.
fn quotients(group: &PermGroup) -> u64 {
    let actions = group
        .minimal_blocks()
        .iter()
        .map(|blocks| group.action_on(blocks));
    mix_unordered(actions.map(|action| mix_all([quotient(action.image()), shape(action.kernel())])))
}

/// A hash of a smaller action of the group.
fn quotient(image: &PermGroup) -> u64 {
    mix_all([
        with_stabiliser(&Unfolded::plain(image)),
        derived_series(image),
        cycle_types(image),
    ])
}

/// Counts of cycle patterns among random elements. They prove nothing, but conjugate groups have
/// close counts, so they say which conjugacy test to try first.
pub(crate) struct Statistics(FxHashMap<u64, u32>);

impl Statistics {
    pub fn new(group: &PermGroup) -> Self {
        let mut counts = FxHashMap::default();
        let mut rng = seeded();
        for _ in 0..SAMPLES {
            let lengths = group.random_element(&mut rng).cycle_type();
            let mut whole = 0;
            for run in lengths.chunk_by(|a, b| a == b) {
                let pattern = (run[0] * group.degree() + run.len()) as u64;
                whole = mix(whole ^ pattern);
                *counts.entry(pattern).or_default() += 1;
            }
            *counts.entry(whole).or_default() += 1;
        }
        Self(counts)
    }

    /// The chi-squared distance, the sum of the (a − b)²/(a + b) over the two counts a and b of
    /// each pattern, scaled by 2⁸ and less a term that depends on `self` alone.
    pub fn distance(&self, other: &Self) -> i64 {
        let total = |counts: &Self| {
            counts
                .0
                .values()
                .map(|&count| i64::from(count) << 8)
                .sum::<i64>()
        };
        let pairs = self
            .0
            .iter()
            .filter_map(|(pattern, &a)| Some((i64::from(a), i64::from(*other.0.get(pattern)?))));
        total(other)
            - pairs
                .map(|(a, b)| ((4 * a * b) << 8) / (a + b))
                .sum::<i64>()
    }
}

/// For each group, the fingerprints that it takes to tell it from the others. This is what the
/// table of transitive groups stores; nothing else needs it.
pub fn separating_fingerprints(
    groups: &[PermGroup],
    budget: &Budget,
) -> Result<Vec<Vec<u32>>, Error> {
    let mut fingerprints: Vec<Vec<u32>> = vec![Vec::new(); groups.len()];
    for tier in 0..TIERS {
        let mut shared: FxHashMap<Vec<u32>, usize> = FxHashMap::default();
        fingerprints
            .iter()
            .for_each(|known| *shared.entry(known.clone()).or_default() += 1);
        for (group, known) in groups.iter().zip(&mut fingerprints) {
            if tier == 0 || shared[known] > 1 {
                known.push(fingerprint(group, tier, budget)?);
            }
        }
    }
    Ok(fingerprints)
}
