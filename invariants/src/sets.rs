//! Small orbits of H on sets of points that are not orbits of G.

use std::collections::BTreeSet;

use permgroup::{Budget, Error, Perm, PermGroup};

/// The k-subsets of n points, numbered in the combinatorial number system.
struct Subsets {
    /// `binomials[j][i]` is i choose j + 1.
    binomials: Vec<Vec<usize>>,
}

impl Subsets {
    fn new(n: usize, k: usize) -> Self {
        // Pascal's rule: each row is the partial sums of the one before.
        let before = |sum: &mut usize, c: &usize| Some(std::mem::replace(sum, *sum + c));
        let next = |row: &Vec<usize>| Some(row.iter().scan(0, before).collect());
        let rows = std::iter::successors(Some((0..n).collect()), next);
        let binomials = rows.take(k).collect();
        Self { binomials }
    }

    fn set(&self, mut rank: usize, set: &mut [usize]) {
        for (point, row) in set.iter_mut().zip(&self.binomials).rev() {
            *point = row.partition_point(|&c| c <= rank) - 1;
            rank -= row[*point];
        }
    }

    fn rank_of_image(&self, set: &[usize], g: &Perm, image: &mut [usize]) -> usize {
        image
            .iter_mut()
            .zip(set)
            .for_each(|(image, &i)| *image = g.apply(i));
        image.sort_unstable();
        image
            .iter()
            .zip(&self.binomials)
            .map(|(&i, row)| row[i])
            .sum()
    }
}

pub(crate) fn binomial(n: usize, k: usize) -> usize {
    (0..k).fold(1_usize, |c, i| c.saturating_mul(n - i) / (i + 1))
}

/// The shortest orbit of the subgroup on k-sets that is not an orbit of the group.
pub(crate) fn split_orbit(
    [group, subgroup]: [&PermGroup; 2],
    k: usize,
    budget: &Budget,
) -> Result<Option<Vec<Vec<usize>>>, Error> {
    let subsets = Subsets::new(group.degree(), k);
    let mut owner = vec![usize::MAX; binomial(group.degree(), k)];
    let mut set = vec![0; k];
    let mut image = vec![0; k];
    let mut best: Option<Vec<usize>> = None;
    for start in 0..owner.len() {
        if owner[start] != usize::MAX {
            continue;
        }
        budget.check()?;
        owner[start] = start;
        let mut orbit = vec![start];
        let mut next = 0;
        while let Some(&rank) = orbit.get(next) {
            subsets.set(rank, &mut set);
            for h in subgroup.generators() {
                let rank = subsets.rank_of_image(&set, h, &mut image);
                if std::mem::replace(&mut owner[rank], start) != start {
                    orbit.push(rank);
                }
            }
            next += 1;
        }
        let mut leaves = |&rank: &usize| {
            subsets.set(rank, &mut set);
            group
                .generators()
                .iter()
                .any(|g| owner[subsets.rank_of_image(&set, g, &mut image)] != start)
        };
        if best.as_ref().is_none_or(|best| orbit.len() < best.len())
            && orbit.iter().any(&mut leaves)
        {
            best = Some(orbit);
        }
    }
    let unrank = |rank| {
        subsets.set(rank, &mut set);
        set.clone()
    };
    Ok(best.map(|orbit| orbit.into_iter().map(unrank).collect()))
}

/// The union of the sets of the orbit that contain all but the last point of its first set. If the
/// sets are the k-subsets of the blocks of a design, this is a block: an octad, for M24.
pub(crate) fn completion(orbit: &[Vec<usize>]) -> Vec<usize> {
    let stem = &orbit[0][..orbit[0].len() - 1];
    let completed = orbit
        .iter()
        .filter(|set| stem.iter().all(|i| set.contains(i)));
    let points: BTreeSet<usize> = completed.flatten().copied().collect();
    points.into_iter().collect()
}
