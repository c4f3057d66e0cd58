//! Which sets of pairs the Galois group must preserve, if it preserves some others.
//!
//! The pairs are divided into *classes*, each within one Galois orbit. A *cell* is a union of classes
//! that the group is known to preserve. For a pair, list the cells of the other two sides of its
//! triangles. Any function of that list is constant on orbits, so its value at one pair of each class
//! splits the cells further (Weisfeiler and Leman).

use std::collections::BTreeSet;

use super::{Colours, Pair};
use crate::tuning::cost;

/// For each class, the number of its cell.
pub(super) type Cells = Vec<u32>;

/// A union of classes that is to be proven.
#[derive(Clone)]
pub(super) struct Union {
    pub members: Vec<bool>,
    /// Whether it is the pairs within the blocks of a partition.
    pub is_blocks: bool,
}

pub(super) struct Classes {
    n: usize,
    pub pairs: Vec<Vec<Pair>>,
    /// For each class, the classes of the other sides of the n - 2 triangles on its first pair.
    triangles: Vec<Vec<[usize; 2]>>,
}

impl Classes {
    pub fn new(n: usize, pairs: Vec<Vec<Pair>>) -> Self {
        let class_of = super::colours_of(n, &pairs);
        let triangles = |class: &Vec<Pair>| {
            let sides = |c| class[0].map(|a| class_of[a * n + c] as usize);
            let others = (0..n).filter(|c| !class[0].contains(c));
            others.map(sides).collect()
        };
        Self {
            n,
            triangles: pairs.iter().map(triangles).collect(),
            pairs,
        }
    }

    /// The cells that follow from colours that the Galois group keeps.
    pub fn cells(&self, colours: &Colours) -> Cells {
        let colour = |class: &Vec<Pair>| colours[class[0][0] * self.n + class[0][1]];
        self.closure(ranks(self.pairs.iter().map(colour)))
    }

    /// The colour of each pair is its cell.
    pub fn colours(&self, cells: &Cells) -> Colours {
        let class_of = super::colours_of(self.n, &self.pairs);
        let mut colours = Vec::from_iter(class_of.iter().map(|&class| cells[class as usize]));
        (colours.iter_mut().step_by(self.n + 1)).for_each(|diagonal| *diagonal = 0);
        colours
    }

    /// The cells that follow once a union is proven.
    pub fn refined(&self, cells: &Cells, union: &Union) -> Cells {
        self.closure(ranks(cells.iter().zip(&union.members)))
    }

    fn closure(&self, mut cells: Cells) -> Cells {
        loop {
            let names = Vec::from_iter(cells.iter().map(|&cell| mix(cell.into())));
            // The two ends of a pair have no order, so the hash is symmetric in them.
            let hash = |triangles: &Vec<[usize; 2]>| {
                let (mut forward, mut backward) = (0_u64, 0_u64);
                for &[a, b] in triangles {
                    forward = forward.wrapping_add(names[a].wrapping_mul(names[b] >> 29));
                    backward = backward.wrapping_add(names[b].wrapping_mul(names[a] >> 29));
                }
                [forward.min(backward), forward.max(backward)]
            };
            let finer = ranks(cells.iter().zip(self.triangles.iter().map(hash)));
            if finer == cells || is_discrete(&finer) {
                return finer;
            }
            cells = finer;
        }
    }

    /// The single classes, the smallest first.
    pub fn singles(&self) -> impl Iterator<Item = Union> {
        let count = self.pairs.len();
        let mut order = Vec::from_iter(0..count);
        order.sort_by_key(|&k| self.pairs[k].len());
        order.into_iter().map(move |k| Union {
            members: (0..count).map(|other| other == k).collect(),
            is_blocks: false,
        })
    }

    /// The block systems that are the connected components of a class, the coarsest first. `None` if
    /// one cuts through a class, which shows that the classes are not all orbits.
    pub fn block_systems(&self) -> Option<Vec<Union>> {
        let systems = BTreeSet::from_iter(self.pairs.iter().map(|class| components(self.n, class)));
        let within = |(_, least): &(usize, Vec<usize>)| {
            let is_within = |&[a, b]: &Pair| least[a] == least[b];
            let member = |class: &Vec<Pair>| {
                let first = is_within(&class[0]);
                (class.iter().all(|pair| is_within(pair) == first)).then_some(first)
            };
            Some(Union {
                members: self.pairs.iter().map(member).collect::<Option<_>>()?,
                is_blocks: true,
            })
        };
        let proper = systems.iter().filter(|(count, _)| *count > 1);
        proper.map(within).collect()
    }

    /// Some of the candidates, in their order, from which every class follows at a low cost.
    pub fn plan(&self, cells: &Cells, candidates: impl Iterator<Item = Union>) -> Vec<Union> {
        let (mut plan, mut least) = self.needed(cells, candidates);
        // The last is needed, since those before it were not enough.
        for k in (0..plan.len().saturating_sub(1)).rev() {
            let others = plan.iter().enumerate().filter(|(i, _)| *i != k);
            let (shorter, cost) = self.needed(cells, others.map(|(_, union)| union.clone()));
            if cost < least {
                (plan, least) = (shorter, cost);
            }
        }
        plan
    }

    /// The candidates that do not follow from those before them, and the cost of their proofs. It is
    /// infinite if they leave two classes in a cell.
    fn needed(&self, cells: &Cells, candidates: impl Iterator<Item = Union>) -> (Vec<Union>, f64) {
        let mut cells = cells.clone();
        let mut needed = Vec::new();
        let mut total = 0.0;
        for union in candidates {
            let outside = outside(&cells, &union);
            if outside.is_empty() {
                continue;
            }
            let inside = (0..cells.len()).filter(|&k| union.members[k]);
            let pairs: usize = inside.chain(outside).map(|k| self.pairs[k].len()).sum();
            total += cost::set_of_pairs(self.n, pairs, union.is_blocks);
            cells = self.refined(&cells, &union);
            needed.push(union);
            if is_discrete(&cells) {
                return (needed, total);
            }
        }
        (needed, f64::INFINITY)
    }
}

/// The other classes in the cells that a union meets. With none, the Galois group preserves it.
pub(super) fn outside(cells: &Cells, union: &Union) -> Vec<usize> {
    let mut is_met = vec![false; cells.len()];
    for (&cell, &is_member) in cells.iter().zip(&union.members) {
        is_met[cell as usize] |= is_member;
    }
    let is_outside = |&k: &usize| is_met[cells[k] as usize] && !union.members[k];
    (0..cells.len()).filter(is_outside).collect()
}

pub(super) fn is_discrete(cells: &Cells) -> bool {
    cells.contains(&(cells.len() as u32 - 1))
}

/// For each key, how many distinct ones are less.
fn ranks<K: Ord>(keys: impl Iterator<Item = K>) -> Cells {
    let mut sorted = Vec::from_iter(keys.zip(0_usize..));
    sorted.sort_unstable();
    let mut ranks = vec![0; sorted.len()];
    for (equal, rank) in sorted.chunk_by(|a, b| a.0 == b.0).zip(0..) {
        equal.iter().for_each(|(_, k)| ranks[*k] = rank);
    }
    ranks
}

/// The last steps of SplitMix64.
fn mix(x: u64) -> u64 {
    let x = (x + 1).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    x ^ x >> 31
}

/// The number of connected components of a graph, and the least point in that of each point.
fn components(n: usize, edges: &[Pair]) -> (usize, Vec<usize>) {
    let mut least = Vec::from_iter(0..n);
    for &[a, b] in edges {
        let (kept, joined) = (least[a].min(least[b]), least[a].max(least[b]));
        if kept != joined {
            (least.iter_mut().filter(|i| **i == joined)).for_each(|i| *i = kept);
        }
    }
    ((0..n).filter(|&i| least[i] == i).count(), least)
}

#[cfg(test)]
mod tests {
    use permgroup::{Budget, graph_automorphisms, transitive_count, transitive_group};
    use proptest::prelude::*;

    use super::*;
    use crate::roots::orbits_on_pairs;

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::with_cases(200)
        })]

        #[test]
        fn the_automorphisms_of_a_union_keep_the_cells(n in 4..=18_usize, k: usize, chosen: u32) {
            let number = 1 + k % transitive_count(n).unwrap().min(200);
            let group = transitive_group(permgroup::Label { degree: n, number }).unwrap();
            let classes = Classes::new(n, orbits_on_pairs(n, group.generators()));
            let members = Vec::from_iter((0..classes.pairs.len()).map(|k| chosen >> k & 1 == 1));
            let marks = classes.colours(&members.iter().map(|&is_member| is_member.into()).collect());
            let union = Union { members, is_blocks: false };
            let cells = classes.colours(&classes.refined(&classes.cells(&vec![0; n * n]), &union));
            let order = |colours| graph_automorphisms(n, colours, &Budget::unlimited()).unwrap().order().clone();
            prop_assert_eq!(order(&cells), order(&marks));
        }
    }
}
