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

    /// All the sets in their order, end to end.
    fn list(&self, count: usize) -> Vec<u16> {
        let k = self.binomials.len();
        let mut set = Vec::from_iter(0..k as u16);
        let mut all = Vec::with_capacity(count * k);
        for _ in 0..count {
            all.extend(&set);
            let free = (0..k - 1).find(|&i| set[i] + 1 < set[i + 1]);
            let free = free.unwrap_or(k - 1);
            set[free] += 1;
            set.iter_mut()
                .zip(0..free as u16)
                .for_each(|(point, i)| *point = i);
        }
        all
    }

    /// The place of each point in the image is counted, since sorting so few would mostly mispredict.
    #[inline]
    fn rank_of_image(&self, set: &[u16], g: &Perm, image: &mut [usize]) -> usize {
        image
            .iter_mut()
            .zip(set)
            .for_each(|(image, &i)| *image = g.apply(i.into()));
        let term = |&i: &usize| self.binomials[image.iter().filter(|&&j| j < i).count()][i];
        image.iter().map(term).sum()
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
    let all = subsets.list(owner.len());
    let set = |rank: usize| &all[rank * k..][..k];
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
            for h in subgroup.generators() {
                let rank = subsets.rank_of_image(set(rank), h, &mut image);
                if std::mem::replace(&mut owner[rank], start) != start {
                    orbit.push(rank);
                }
            }
            next += 1;
        }
        let mut leaves = |&rank: &usize| {
            group
                .generators()
                .iter()
                .any(|g| owner[subsets.rank_of_image(set(rank), g, &mut image)] != start)
        };
        if best.as_ref().is_none_or(|best| orbit.len() < best.len())
            && orbit.iter().any(&mut leaves)
        {
            best = Some(orbit);
        }
    }
    let unrank = |rank| set(rank).iter().map(|&i| i.into()).collect();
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
