//! Few subsets of the points that a subgroup permutes, and the larger group does not.

use permgroup::{Budget, Error, Perm, PermGroup};
use rustc_hash::FxHashMap;

use super::symbolic::image;
use crate::tuning::MOST_DESIGN_BLOCKS;

/// An orbit of a subgroup on sets, such as the 253 heptads of M23.
pub(crate) struct Design {
    pub blocks: Vec<Vec<usize>>,
    positions: FxHashMap<Vec<usize>, usize>,
}

impl Design {
    /// The shortest such orbit that is found. A set with a short orbit has a large stabiliser, so
    /// the sets tried are orbits and fixed points of the stabilisers of a few points.
    pub fn new([group, subgroup]: [&PermGroup; 2], budget: &Budget) -> Result<Option<Self>, Error> {
        let mut best: Option<Self> = None;
        let mut stabiliser = subgroup.clone();
        while !stabiliser.is_trivial() {
            let (fixed, moved): (Vec<_>, Vec<_>) = stabiliser
                .orbits()
                .iter()
                .partition(|orbit| orbit.len() == 1);
            let fixed: Vec<usize> = fixed.into_iter().flatten().copied().collect();
            let joined = moved.iter().map(|orbit| [&orbit[..], &fixed].concat());
            let alone = moved.iter().map(|&orbit| orbit.clone());
            for set in joined.chain(alone).chain([fixed.clone()]) {
                budget.check()?;
                let limit = best
                    .as_ref()
                    .map_or(MOST_DESIGN_BLOCKS, |best| best.blocks.len() - 1);
                let design = Self::orbit(subgroup, set, limit);
                best = design
                    .filter(|design| !design.is_preserved_by(group))
                    .or(best);
            }
            let longest = moved.iter().max_by_key(|orbit| orbit.len());
            stabiliser = stabiliser.stabiliser(longest.expect("the group moves a point")[0]);
        }
        Ok(best)
    }

    /// The orbit of a set, or of its complement if that is smaller, unless it passes the limit.
    pub fn orbit(group: &PermGroup, mut set: Vec<usize>, limit: usize) -> Option<Self> {
        let n = group.degree();
        if 2 * set.len() > n {
            set = (0..n).filter(|i| !set.contains(i)).collect();
        }
        set.sort_unstable();
        let mut positions = FxHashMap::from_iter([(set.clone(), 0)]);
        let mut blocks = vec![set];
        let mut next = 0;
        while next < blocks.len() && blocks.len() <= limit {
            for g in group.generators() {
                positions
                    .entry(image(&blocks[next], g))
                    .or_insert_with_key(|block| {
                        blocks.push(block.clone());
                        blocks.len() - 1
                    });
            }
            next += 1;
        }
        (blocks.len() <= limit).then_some(Self { blocks, positions })
    }

    /// Any distinct sets of one size, each in ascending order.
    #[cfg(test)]
    pub fn of(blocks: Vec<Vec<usize>>) -> Self {
        let positions = blocks.iter().cloned().zip(0..).collect();
        Self { blocks, positions }
    }

    /// The numbers of the blocks that hold a point.
    pub fn through(&self, point: usize) -> Vec<usize> {
        let holds = |&k: &usize| self.blocks[k].contains(&point);
        (0..self.blocks.len()).filter(holds).collect()
    }

    /// The permutation of the blocks, if `g` permutes them.
    pub fn action(&self, g: &Perm) -> Option<Perm> {
        let position = |block: &Vec<usize>| self.positions.get(&image(block, g)).copied();
        Perm::from_images(
            self.blocks
                .iter()
                .map(position)
                .collect::<Option<Vec<_>>>()?,
        )
    }

    fn is_preserved_by(&self, group: &PermGroup) -> bool {
        group.generators().iter().all(|g| self.action(g).is_some())
    }
}
