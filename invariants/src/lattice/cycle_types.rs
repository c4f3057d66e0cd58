//! Sets of cycle types of one small degree.

use super::LARGEST_DEGREE;

/// At `[n][k]`, the number of partitions of n into parts of at most k.
const PARTITIONS: [[usize; LARGEST_DEGREE + 1]; LARGEST_DEGREE + 1] = {
    let mut counts = [[0; LARGEST_DEGREE + 1]; LARGEST_DEGREE + 1];
    counts[0] = [1; LARGEST_DEGREE + 1];
    let mut entry = 0;
    while entry < LARGEST_DEGREE * LARGEST_DEGREE {
        let (n, k) = (entry / LARGEST_DEGREE + 1, entry % LARGEST_DEGREE + 1);
        counts[n][k] = counts[n][k - 1] + if k <= n { counts[n - k][k] } else { 0 };
        entry += 1;
    }
    counts
};

const BYTES: usize = PARTITIONS[LARGEST_DEGREE][LARGEST_DEGREE].div_ceil(8);

/// A bit for each partition, in lexicographic order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CycleTypes([u8; BYTES]);

impl CycleTypes {
    /// The set of these lists of lengths, each descending and with the fixed points. Their sum must
    /// be a degree of the table.
    pub fn new<T: AsRef<[usize]>>(types: impl IntoIterator<Item = T>) -> Self {
        let mut bits = [0; BYTES];
        for rank in types.into_iter().map(|lengths| rank(lengths.as_ref())) {
            bits[rank / 8] |= 1 << (rank % 8);
        }
        Self(bits)
    }

    /// Whether all the others are among these.
    pub fn includes(&self, other: &Self) -> bool {
        let pairs = self.0.iter().zip(other.0);
        pairs.fold(0, |missing, (own, other)| missing | other & !own) == 0
    }

    pub(super) fn from_bytes(bytes: &[u8]) -> Self {
        let mut bits = [0; BYTES];
        bits[..bytes.len()].copy_from_slice(bytes);
        Self(bits)
    }

    pub(super) fn bytes(&self) -> &[u8] {
        let last = self.0.iter().rposition(|&byte| byte != 0);
        &self.0[..last.map_or(0, |last| last + 1)]
    }
}

/// How many partitions come earlier: those that agree up to some part, and are smaller there.
fn rank(lengths: &[usize]) -> usize {
    assert!(lengths.is_sorted_by(|a, b| a >= b), "unsorted cycle type");
    let mut rest = 0;
    let earlier = |&length: &usize| {
        rest += length;
        PARTITIONS[rest][length - 1]
    };
    lengths.iter().rev().map(earlier).sum()
}

/// The partitions of n into parts of at most `largest`, in lexicographic order.
pub(super) fn partitions(n: usize, largest: usize) -> Vec<Vec<usize>> {
    if n == 0 {
        return vec![Vec::new()];
    }
    let starting = |first: usize| {
        let rests = partitions(n - first, first).into_iter();
        rests.map(move |rest| [vec![first], rest].concat())
    };
    (1..=largest.min(n)).flat_map(starting).collect()
}

#[test]
fn ranks_count_the_partitions_in_order() {
    assert_eq!(partitions(17, 17).len(), 297);
    for n in 1..=LARGEST_DEGREE {
        for (position, lengths) in partitions(n, n).iter().enumerate() {
            assert_eq!(rank(lengths), position);
        }
    }
}
