//! Automorphisms of coloured graphs.

use std::rc::Rc;

use super::{Colouring, Structure, find_group};
use crate::orbits::Orbitals;
use crate::random::mix;
use crate::{Budget, Error, Perm, PermGroup};

/// A weight for each ordered pair of points, row by row.
struct Dense(Vec<u64>);

impl Structure for Dense {
    fn fix(self: Rc<Self>, _: usize) -> Rc<dyn Structure> {
        self
    }

    fn refine(&self, colours: &[u64], sums: &mut [u64]) {
        for (sum, row) in sums.iter_mut().zip(self.0.chunks_exact(colours.len())) {
            *sum = row
                .iter()
                .zip(colours)
                .fold(*sum, |sum, (weight, &colour)| {
                    sum.wrapping_add(weight.wrapping_mul(colour))
                });
        }
    }
}

/// The permutations of `0..n` that preserve `colour[i·n + j]`, the colour of the ordered pair
/// (i, j). The diagonal colours the points.
///
/// # Panics
/// If `colour` does not have n² entries.
pub fn graph_automorphisms(n: usize, colour: &[u32], budget: &Budget) -> Result<PermGroup, Error> {
    assert_eq!(
        colour.len(),
        n * n,
        "a colour is needed for each ordered pair"
    );
    let pairs = || (0..n).flat_map(|i| (0..n).map(move |j| (i, j)));
    if pairs().all(|(i, j)| colour[i * n + j] == colour[usize::from(i != j)]) {
        return Ok(PermGroup::symmetric(n));
    }
    let weights = pairs()
        .map(|(i, j)| mix(u64::from(colour[i * n + j]) << 32 | u64::from(colour[j * n + i])))
        .collect();
    let points = (0..n).map(|i| mix(colour[i * n + i].into())).collect();
    let preserves = |g: &Perm| {
        let same_row = |i: usize, image: usize| {
            g.images()
                .zip(&colour[i * n..])
                .all(|(j, &c)| colour[image * n + j] == c)
        };
        let same_column = |j: usize, image: usize| {
            g.images()
                .enumerate()
                .all(|(i, x)| colour[x * n + image] == colour[i * n + j])
        };
        g.images()
            .enumerate()
            .all(|(x, y)| x == y || (same_row(x, y) && same_column(x, y)))
    };
    find_group(
        Colouring::new(points, vec![Rc::new(Dense(weights))]),
        &preserves,
        budget,
    )
}

/// The orbits of a group on ordered pairs, each of which its elements preserve.
pub(super) fn orbital_graph(group: &PermGroup) -> Rc<dyn Structure> {
    let labels = Orbitals::new(group.degree(), group.generators()).labels;
    Rc::new(Dense(labels.iter().map(|&i| mix(i.into())).collect()))
}
