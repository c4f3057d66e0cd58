//! Orbits on points and on pairs.

use crate::Perm;
use crate::perm::{Points, tabulate};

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
        let (x, y) = (self.find(x), self.find(y));
        self.0[x.max(y)] = x.min(y) as u16;
        x != y
    }

    pub fn join_cycles(&mut self, g: &Perm) {
        for (x, y) in g.images().enumerate().filter(|(x, y)| x != y) {
            self.join(x, y);
        }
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
