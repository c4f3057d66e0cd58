//! Backtrack search by individualisation and refinement.
//!
//! A search looks for permutations that carry a source structure to a target. Each point has a
//! colour: a hash of everything about it that such a permutation must preserve. Points that
//! correspond get equal hashes, so a collision can only weaken the pruning; every answer is checked
//! exactly.

mod code;
mod conjugacy;
mod graph;
mod subgroups;

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use num_bigint::BigUint;

use crate::orbits::UnionFind;
use crate::random::mix;
use crate::{Budget, Error, Perm, PermGroup};
pub use code::linear_automorphisms;
pub(crate) use conjugacy::which_conjugate;
pub use graph::graph_automorphisms;

/// The exact test of a candidate.
type Accept<'a> = &'a dyn Fn(&Perm) -> bool;

/// Something that the permutations sought must carry to its counterpart.
trait Structure {
    /// The structure with one more point singled out.
    fn fix(self: Rc<Self>, point: usize) -> Rc<dyn Structure>;

    /// Adds to each point's entry in `sums` an invariant of the coloured structure.
    fn refine(&self, colours: &[u64], sums: &mut [u64]);
}

/// Structures with some points singled out, and the stable colouring that they lead to.
#[derive(Clone)]
struct Colouring {
    structures: Vec<Rc<dyn Structure>>,
    colours: Vec<u64>,
    /// The pairs of colour and point, sorted.
    sorted: Vec<(u64, usize)>,
}

impl Colouring {
    fn new(mut colours: Vec<u64>, structures: Vec<Rc<dyn Structure>>) -> Self {
        let mut sorted = Vec::with_capacity(colours.len());
        let mut cells = 0;
        loop {
            let mut sums = colours.clone();
            for structure in &structures {
                structure.refine(&colours, &mut sums);
                sums.iter_mut().for_each(|sum| *sum = mix(*sum));
            }
            colours = sums;
            sorted.clear();
            sorted.extend(colours.iter().copied().zip(0..));
            sorted.sort_unstable();
            let before = std::mem::replace(&mut cells, sorted.chunk_by(|a, b| a.0 == b.0).count());
            if cells <= before || cells == colours.len() {
                return Self {
                    structures,
                    colours,
                    sorted,
                };
            }
        }
    }

    fn with(&self, structure: Rc<dyn Structure>) -> Self {
        let structures = [&[structure], &self.structures[..]].concat();
        Self::new(self.colours.clone(), structures)
    }

    fn fix(&self, point: usize) -> Self {
        let mut colours = self.colours.clone();
        colours[point] = mix(!colours[point]);
        let structures = self.structures.iter().map(|s| s.clone().fix(point));
        Self::new(colours, structures.collect())
    }

    fn cells(&self) -> impl Iterator<Item = &[(u64, usize)]> {
        self.sorted.chunk_by(|a, b| a.0 == b.0)
    }

    fn points_coloured(&self, colour: u64) -> impl Iterator<Item = usize> {
        (0..self.colours.len()).filter(move |&x| self.colours[x] == colour)
    }

    /// A permutation that carries these colours to the other's and fixes all the points it can.
    fn simplest_map(&self, other: &Self) -> Option<Perm> {
        let [own, theirs] = [self, other].map(|side| side.sorted.iter().map(|pair| pair.0));
        if !own.eq(theirs) {
            return None;
        }
        let moves = |&x: &usize| self.colours[x] != other.colours[x];
        let mut images: Vec<usize> = (0..self.colours.len()).collect();
        let [sources, targets] =
            [self, other].map(|side| side.sorted.iter().map(|pair| pair.1).filter(moves));
        sources.zip(targets).for_each(|(x, y)| images[x] = y);
        Some(Perm::from_fn(images.len(), |x| images[x]))
    }
}

/// Known symmetries of the target that fix the points chosen so far, computed only after a failure.
struct Symmetries<'a> {
    compute: &'a dyn Fn() -> PermGroup,
    group: OnceCell<PermGroup>,
}

impl<'a> Symmetries<'a> {
    fn new(compute: &'a dyn Fn() -> PermGroup) -> Self {
        Self {
            compute,
            group: OnceCell::new(),
        }
    }

    fn get(&self) -> &PermGroup {
        self.group.get_or_init(self.compute)
    }
}

/// The source side of a search: points are singled out until every point has its own colour.
struct Search<'a> {
    base: Vec<usize>,
    /// The colouring before each base point, and after the last.
    path: Vec<Colouring>,
    /// The nodes left to visit. A search that fails when none are left has proved nothing.
    allowance: Cell<usize>,
    budget: &'a Budget,
}

impl<'a> Search<'a> {
    fn new(source: Colouring, budget: &'a Budget) -> Result<Self, Error> {
        let mut search = Self {
            base: Vec::new(),
            path: vec![source],
            allowance: Cell::new(usize::MAX),
            budget,
        };
        loop {
            budget.check()?;
            let last = &search.path[search.base.len()];
            let cells = last.cells().filter(|cell| cell.len() > 1);
            let Some((_, point)) = cells.map(|cell| (cell.len(), cell[0].1)).min() else {
                return Ok(search);
            };
            search.path.push(last.fix(point));
            search.base.push(point);
        }
    }

    /// Takes a node from the allowance, if any is left.
    fn spend(&self) -> bool {
        self.allowance
            .replace(self.allowance.get().saturating_sub(1))
            > 0
    }

    /// An accepted permutation from the source to `target`, if there is one. Multiplying it on the
    /// right by an element of `symmetries` must give another.
    fn find_one(
        &self,
        target: &Colouring,
        symmetries: &dyn Fn() -> PermGroup,
        accept: Accept,
    ) -> Result<Option<Perm>, Error> {
        let symmetries = Symmetries::new(symmetries);
        self.extend(target, &mut Vec::new(), &symmetries, accept)
    }

    /// An accepted permutation that takes the first base points to `images`, which are the points
    /// singled out in `target`.
    fn extend(
        &self,
        target: &Colouring,
        images: &mut Vec<usize>,
        symmetries: &Symmetries,
        accept: Accept,
    ) -> Result<Option<Perm>, Error> {
        self.budget.check()?;
        let depth = images.len();
        let Some(guess) = self.path[depth].simplest_map(target) else {
            return Ok(None);
        };
        let mut chosen = self.base.iter().zip(images.iter());
        if chosen.all(|(&x, &y)| guess.apply(x) == y) && accept(&guess) {
            return Ok(Some(guess));
        }
        let Some(&point) = self.base.get(depth) else {
            return Ok(None);
        };
        let mut failed: Vec<usize> = Vec::new();
        for image in target.points_coloured(self.path[depth].colours[point]) {
            let with_failure = |orbit: &Vec<usize>| {
                orbit.contains(&image) && failed.iter().any(|x| orbit.contains(x))
            };
            if !failed.is_empty() && symmetries.get().orbits().iter().any(with_failure) {
                continue;
            }
            if !self.spend() {
                break;
            }
            images.push(image);
            let stabiliser = || symmetries.get().stabiliser(image);
            let below = Symmetries::new(&stabiliser);
            let found = self.extend(&target.fix(image), images, &below, accept)?;
            images.pop();
            if found.is_some() {
                return Ok(found);
            }
            failed.push(image);
        }
        Ok(None)
    }
}

/// The group of the accepted permutations, all of which must preserve `colouring`.
fn find_group(colouring: Colouring, accept: Accept, budget: &Budget) -> Result<PermGroup, Error> {
    let n = colouring.colours.len();
    let search = Search::new(colouring, budget)?;
    let mut generators = Vec::new();
    let mut order = BigUint::from(1u32);
    let mut orbits = UnionFind::new(n);
    for (depth, &point) in search.base.iter().enumerate().rev() {
        let colouring = &search.path[depth];
        let below = generators.len();
        let mut failed = vec![point];
        for image in colouring.points_coloured(colouring.colours[point]) {
            if failed.iter().any(|&x| orbits.find(x) == orbits.find(image)) {
                continue;
            }
            let symmetries = || {
                PermGroup::with_order(n, generators[..below].to_vec(), order.clone())
                    .stabiliser(image)
            };
            let mut images = [&search.base[..depth], &[image]].concat();
            let symmetries = Symmetries::new(&symmetries);
            match search.extend(&colouring.fix(image), &mut images, &symmetries, accept)? {
                Some(g) => {
                    orbits.join_cycles(&g);
                    generators.push(g);
                }
                None => failed.push(image),
            }
        }
        order *= (0..n)
            .filter(|&x| orbits.find(x) == orbits.find(point))
            .count();
    }
    Ok(PermGroup::with_order(n, generators, order).with_few_generators_above(4))
}
