//! Which cycle types a group can contain.

use num_bigint::BigUint;

use crate::random::{mix, mix_unordered};
use crate::{Perm, PermGroup};

/// Groups up to this order have their elements listed.
const LISTED_ORDER: u32 = 500;

/// The most steps spent on fitting cycles to one block system.
const EFFORT: usize = 500;

/// A hash of the cycle type.
pub(crate) fn cycle_hash(g: &Perm) -> u64 {
    let mut hash = 0u64;
    g.for_each_cycle(|cycle| hash = hash.wrapping_add(mix(cycle.len() as u64)));
    hash
}

impl PermGroup {
    /// False only if no element has these cycle lengths, given in any order and with the fixed
    /// points. The answer is exact for giants and up to order 500; for other groups it rests on the
    /// order, the parity, the orbits and the blocks.
    pub fn may_contain_cycle_type(&self, lengths: &[usize]) -> bool {
        if lengths.iter().sum::<usize>() != self.degree() || lengths.contains(&0) {
            return false;
        }
        if *self.order() > LISTED_ORDER.into() {
            return self.has_room_for(lengths);
        }
        let listed = || {
            self.0
                .cycle_types
                .get_or_init(|| self.elements().map(|g| cycle_hash(&g)).collect())
        };
        self.has_parity_and_order_for(lengths)
            && listed().contains(&mix_unordered(lengths.iter().map(|&len| len as u64)))
    }

    fn has_parity_and_order_for(&self, lengths: &[usize]) -> bool {
        ((self.degree() - lengths.len()).is_multiple_of(2) || !self.is_even())
            && lengths
                .iter()
                .all(|&len| len == 1 || self.order() % len == BigUint::ZERO)
    }

    /// False if the order, the parity, the orbits or the blocks rule these cycle lengths out.
    pub(crate) fn has_room_for(&self, lengths: &[usize]) -> bool {
        if !self.has_parity_and_order_for(lengths) {
            return false;
        }
        if !self.is_transitive() {
            let mut sums = vec![false; self.degree() + 1];
            sums[0] = true;
            for &len in lengths {
                (len..sums.len())
                    .rev()
                    .for_each(|sum| sums[sum] |= sums[sum - len]);
            }
            let fixed = self
                .orbits()
                .iter()
                .filter(|orbit| orbit.len() == 1)
                .count();
            return lengths.iter().filter(|&&len| len == 1).count() >= fixed
                && self.orbits().iter().all(|orbit| sums[orbit.len()]);
        }
        let mut lengths = lengths.to_vec();
        lengths.sort_unstable();
        let mut sizes: Vec<usize> = self
            .minimal_blocks()
            .iter()
            .map(|system| system[0].len())
            .collect();
        sizes.dedup();
        sizes
            .into_iter()
            .all(|size| fits_blocks(&mut lengths, size, &mut { EFFORT }))
    }
}

/// Whether a permutation with these sorted cycle lengths can preserve blocks of this size: the
/// points of d blocks that it cycles lie in cycles whose lengths are multiples of d. Also true once
/// the effort is spent.
fn fits_blocks(lengths: &mut Vec<usize>, size: usize, effort: &mut usize) -> bool {
    let Some(longest) = lengths.pop() else {
        return true;
    };
    let mut periods = (longest.div_ceil(size)..=longest).filter(|&d| longest.is_multiple_of(d));
    let fits =
        periods.any(|d| fills_blocks(lengths, lengths.len(), d, d * size - longest, size, effort));
    lengths.push(longest);
    fits
}

/// Whether cycles among the first `end` cover the `missing` points of a cycle of `period` blocks
/// in such a way that the rest fit too.
fn fills_blocks(
    lengths: &mut Vec<usize>,
    end: usize,
    period: usize,
    missing: usize,
    size: usize,
    effort: &mut usize,
) -> bool {
    *effort = effort.saturating_sub(1);
    if *effort == 0 || missing == 0 {
        return *effort == 0 || fits_blocks(lengths, size, effort);
    }
    (0..end).rev().any(|i| {
        let len = lengths[i];
        if len > missing || !len.is_multiple_of(period) || (i + 1 < end && lengths[i + 1] == len) {
            return false;
        }
        lengths.remove(i);
        let fits = fills_blocks(lengths, i, period, missing - len, size, effort);
        lengths.insert(i, len);
        fits
    })
}
