//! Orbits on points and on pairs.

use crate::perm::{Points, tabulate};
use crate::random::mix;
use crate::{Perm, PermGroup};

/// A partition of the points whose classes are named by their least points.
pub(crate) struct UnionFind(Points);

impl UnionFind {
    pub fn new(degree: usize) -> Self {
        Self(tabulate(degree, |x| x))
    }

    /// The partition into orbits.
    pub fn orbits(degree: usize, generators: &[Perm]) -> Self {
        let mut classes = Self::new(degree);
        for g in generators {
            classes.join_cycles(g);
        }
        classes
    }

    pub fn find(&mut self, mut x: usize) -> usize {
        let parent = self.0.as_mut_slice();
        while usize::from(parent[x]) != x {
            parent[x] = parent[usize::from(parent[x])];
            x = parent[x].into();
        }
        x
    }

    /// Merges two classes, and says whether they were distinct.
    pub fn join(&mut self, x: usize, y: usize) -> bool {
        let x = self.find(x);
        let y = self.find(y);
        self.0[x.max(y)] = x.min(y) as u16;
        x != y
    }

    pub fn join_cycles(&mut self, g: &Perm) {
        for (x, y) in g.images().enumerate().filter(|(x, y)| x != y) {
            self.join(x, y);
        }
    }

    pub fn count(&self) -> usize {
        self.0
            .iter()
            .enumerate()
            .filter(|&(x, &parent)| x == parent.into())
            .count()
    }

    /// The classes, sorted.
    pub fn classes(mut self) -> Vec<Vec<usize>> {
        let mut index = self.0.clone();
        let mut classes: Vec<Vec<usize>> = Vec::new();
        for x in 0..index.len() {
            let least = self.find(x);
            if least == x {
                index[x] = classes.len() as u16;
                classes.push(Vec::new());
            }
            classes[usize::from(index[least])].push(x);
        }
        classes
    }
}

/// The orbits of a group on ordered pairs.
pub(crate) struct Orbitals {
    /// The orbit of (x, y) is at `x·degree + y`.
    pub labels: Vec<u32>,
    pub count: usize,
}

impl Orbitals {
    pub fn new(degree: usize, generators: &[Perm]) -> Self {
        Self::of_pairs(degree, generators, |x, y| (x, y))
    }

    /// The orbits on pairs, each pair being written as `normalise` writes it.
    fn of_pairs(
        n: usize,
        generators: &[Perm],
        normalise: impl Fn(usize, usize) -> (usize, usize),
    ) -> Self {
        const UNSEEN: u32 = u32::MAX;
        let mut labels = vec![UNSEEN; n * n];
        let mut count = 0;
        let mut pending = Vec::with_capacity(n * n.min(16));
        for (x, y) in (0..n).flat_map(|x| (0..n).map(move |y| (x, y))) {
            if labels[x * n + y] != UNSEEN || normalise(x, y) != (x, y) {
                continue;
            }
            labels[x * n + y] = count;
            pending.push((x, y));
            while let Some((x, y)) = pending.pop() {
                for g in generators {
                    let (x, y) = normalise(g.apply(x), g.apply(y));
                    if std::mem::replace(&mut labels[x * n + y], count) == UNSEEN {
                        pending.push((x, y));
                    }
                }
            }
            count += 1;
        }
        Self {
            labels,
            count: count as usize,
        }
    }

    /// One round of colour refinement. Each orbital gets a hash of the colours of its pairs. The
    /// sum of a point x then takes in, for each y, the hash of the orbital of (x, y) and the colour
    /// of y.
    pub fn refine(&self, colours: &[u64], sums: &mut [u64]) {
        let rows = || self.labels.chunks_exact(colours.len());
        let mut names = vec![0u64; self.count];
        for (row, &source) in rows().zip(colours) {
            let source = mix(source);
            for (&label, &target) in row.iter().zip(colours) {
                names[label as usize] =
                    names[label as usize].wrapping_add(source.wrapping_mul(target));
            }
        }
        names.iter_mut().for_each(|name| *name = mix(*name));
        for (row, sum) in rows().zip(sums) {
            let terms = row
                .iter()
                .zip(colours)
                .map(|(&label, &target)| names[label as usize].wrapping_mul(target));
            *sum = mix(terms.fold(*sum, u64::wrapping_add));
        }
    }
}

/// The number of orbits on unordered pairs of distinct points.
pub(crate) fn pair_orbit_count(degree: usize, generators: &[Perm]) -> usize {
    let with_points = Orbitals::of_pairs(degree, generators, |x, y| (x.min(y), x.max(y))).count;
    with_points - UnionFind::orbits(degree, generators).count()
}

impl PermGroup {
    /// The number of orbits on unordered pairs of distinct points.
    #[doc(hidden)]
    pub fn pair_orbit_count(&self) -> usize {
        pair_orbit_count(self.degree(), self.generators())
    }
}
