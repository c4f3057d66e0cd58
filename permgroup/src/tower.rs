//! Iterated wreath products, which need no stabiliser chain.
//!
//! The points are the leaves of a rooted tree. An element has a *component* at each inner node:
//! the permutation by which it takes that node's children to those of its image. It lies in the
//! wreath product exactly when each component lies in the factor for its height.

use num_bigint::BigUint;
use rand::Rng;

use crate::{Perm, PermGroup};

/// The group F₀ wr F₁ wr … on points in any order.
#[derive(Clone)]
pub(crate) struct Tower {
    /// From the leaves up: F₀ acts within the smallest blocks.
    pub factors: Vec<PermGroup>,
    /// The point at each leaf. The leaves below a node are consecutive.
    leaves: Perm,
}

/// A group that is `bottom` wr `top`: point j of `bottom` in block i is `blocks[i][j]`.
#[derive(Clone)]
pub(crate) struct Split {
    pub bottom: PermGroup,
    pub top: Tower,
    pub blocks: Vec<Vec<usize>>,
}

impl Tower {
    /// The tower whose one factor is `group`.
    pub fn single(group: &PermGroup) -> Self {
        Self {
            factors: vec![group.clone()],
            leaves: Perm::identity(group.degree()),
        }
    }

    /// The tower `self` wr `top`, on blocks as in [`Split`].
    pub fn below(&self, top: &Self, blocks: &[Vec<usize>]) -> Self {
        let size = self.leaves.degree();
        let point = |leaf| blocks[top.leaves.apply(leaf / size)][self.leaves.apply(leaf % size)];
        Self {
            factors: [&self.factors[..], &top.factors].concat(),
            leaves: Perm::from_fn(size * blocks.len(), point),
        }
    }

    pub fn conjugate(&self, t: &Perm) -> Self {
        Self {
            factors: self.factors.clone(),
            leaves: &self.leaves * t,
        }
    }

    pub fn order(&self) -> BigUint {
        let wreath = |order: BigUint, top: &PermGroup| order.pow(top.degree() as u32) * top.order();
        self.factors.iter().fold(1u32.into(), wreath)
    }

    pub fn is_solvable(&self) -> bool {
        self.factors.iter().all(PermGroup::is_solvable)
    }

    /// Whether `g` preserves the tree, and `accept` holds for each component and its height.
    pub fn all_components(&self, g: &Perm, mut accept: impl FnMut(usize, &Perm) -> bool) -> bool {
        let mut on_nodes = g.conjugate(&self.leaves.inverse());
        for (height, factor) in self.factors.iter().enumerate() {
            let size = factor.degree();
            let count = on_nodes.degree() / size;
            let on_parents = Perm::from_fn(count, |i| on_nodes.apply(i * size) / size);
            for (parent, image) in on_parents.images().enumerate() {
                let child = |j| on_nodes.apply(parent * size + j).wrapping_sub(image * size);
                let keeps_siblings = (0..size).all(|j| child(j) < size);
                if !keeps_siblings || !accept(height, &Perm::from_fn(size, child)) {
                    return false;
                }
            }
            on_nodes = on_parents;
        }
        true
    }

    pub fn contains(&self, g: &Perm) -> bool {
        self.all_components(g, |height, part| self.factors[height].contains(part))
    }

    pub fn random_element(&self, rng: &mut impl Rng) -> Perm {
        let mut images = vec![0];
        for factor in self.factors.iter().rev() {
            let size = factor.degree();
            for parent in std::mem::take(&mut images) {
                let component = factor.random_element(rng);
                images.extend(component.images().map(|child| parent * size + child));
            }
        }
        Perm::from_fn(images.len(), |leaf| images[leaf]).conjugate(&self.leaves)
    }

    /// The group, on a few generators for each factor.
    pub fn group(&self) -> PermGroup {
        let factors = self.factors.iter().map(PermGroup::with_few_generators);
        let standard = factors
            .reduce(|bottom, top| PermGroup::wreath_product(&bottom, &top))
            .expect("a tower has a factor");
        let generators = standard.generators().iter();
        let generators = generators.map(|g| g.conjugate(&self.leaves));
        self.clone().generated_by(generators.collect())
    }

    /// The group, on elements that are known to generate it.
    pub fn generated_by(self, generators: Vec<Perm>) -> PermGroup {
        PermGroup::build(
            self.leaves.degree(),
            generators,
            Some(self.order()),
            Some(self),
        )
    }

    /// The group as a wreath product on `count` disjoint sets, if those are the leaves below the
    /// nodes of one height. `set_of` gives the index of each point's set.
    pub fn split(&self, count: usize, set_of: impl Fn(usize) -> usize) -> Option<Split> {
        let nodes_at = |height: usize| self.factors[height..].iter().map(PermGroup::degree);
        let height = (1..self.factors.len()).find(|&h| nodes_at(h).product::<usize>() == count)?;
        let size = self.leaves.degree() / count;
        let points: Vec<usize> = self.leaves.images().collect();
        let sets = Perm::from_images(points.chunks(size).map(|block| set_of(block[0])))?;
        let mut blocks = vec![Vec::new(); count];
        for (block, set) in points.chunks(size).zip(sets.images()) {
            if block.iter().any(|&x| set_of(x) != set) {
                return None;
            }
            blocks[set] = block.to_vec();
        }
        let part = |factors: &[PermGroup], leaves| Self {
            factors: factors.to_vec(),
            leaves,
        };
        Some(Split {
            bottom: part(&self.factors[..height], Perm::identity(size)).group(),
            top: part(&self.factors[height..], sets),
            blocks,
        })
    }
}

/// The permutation that moves the blocks as `g` does, and keeps the order within each.
pub(crate) fn on_blocks(g: &Perm, blocks: &[Vec<usize>]) -> Perm {
    let mut images = vec![0; blocks.iter().map(Vec::len).sum()];
    for (block, image) in blocks.iter().zip(g.images()) {
        for (&x, &y) in block.iter().zip(&blocks[image]) {
            images[x] = y;
        }
    }
    Perm::from_fn(images.len(), |x| images[x])
}
