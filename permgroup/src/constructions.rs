//! Standard groups and products.

use crate::giant::Giant;
use crate::tower::{Tower, on_blocks};
use crate::{Perm, PermGroup};

impl PermGroup {
    /// The trivial group on `n` points.
    pub fn trivial(n: usize) -> Self {
        Self::with_order(n, Vec::new(), 1u32.into())
    }

    /// The symmetric group on `n` points.
    pub fn symmetric(n: usize) -> Self {
        Giant::new((0..n).collect(), false).group(n)
    }

    /// The alternating group on `n` points.
    pub fn alternating(n: usize) -> Self {
        Giant::new((0..n).collect(), true).group(n)
    }

    /// The direct product, with the factors on consecutive ranges of points.
    pub fn direct_product(factors: &[Self]) -> Self {
        let degree = factors.iter().map(Self::degree).sum();
        let mut generators = Vec::new();
        let mut start = 0;
        for factor in factors {
            generators.extend(factor.shifted_generators(degree, start));
            start += factor.degree();
        }
        Self::with_order(
            degree,
            generators,
            factors.iter().map(Self::order).product(),
        )
    }

    /// The imprimitive wreath product. With `m` the degree of `bottom`, block `i` is the range
    /// `i·m..(i + 1)·m`, and `top` permutes the blocks.
    pub fn wreath_product(bottom: &Self, top: &Self) -> Self {
        let m = bottom.degree();
        let block = |i: usize| (i * m..(i + 1) * m).collect();
        let blocks: Vec<Vec<usize>> = (0..top.degree()).map(block).collect();
        Self::wreath_product_on(bottom, top, &blocks)
    }

    /// The imprimitive wreath product on given blocks, which `top` permutes. Point `j` of `bottom`
    /// is `blocks[i][j]` in block `i`.
    ///
    /// Its order and solvability come from those of `bottom` and `top`. At large degrees so do
    /// membership, random elements, few generators, and the action on the blocks with its kernel
    /// and preimages. None of them takes a stabiliser chain of the product.
    ///
    /// # Panics
    /// Unless the blocks partition the points, with one of `bottom`'s degree for each point of `top`.
    #[doc(hidden)]
    pub fn wreath_product_on(bottom: &Self, top: &Self, blocks: &[Vec<usize>]) -> Self {
        let degree = bottom.degree() * top.degree();
        let fits = blocks.len() == top.degree()
            && blocks.iter().all(|block| block.len() == bottom.degree())
            && Perm::from_images(blocks.iter().flatten().copied()).is_some();
        assert!(fits, "the blocks do not fit the two groups");
        if degree == 0 {
            return Self::trivial(0);
        }
        let mut generators: Vec<Perm> = top
            .generators()
            .iter()
            .map(|g| on_blocks(g, blocks))
            .collect();
        for orbit in top.orbits() {
            let in_block = |g: &Perm| g.embed(degree, &blocks[orbit[0]]);
            generators.extend(bottom.generators().iter().map(in_block));
        }
        let [bottom, top] = [bottom, top].map(|group| {
            let stated = group.0.stated_tower.clone();
            stated.unwrap_or_else(|| Tower::single(group))
        });
        bottom.below(&top, blocks).generated_by(generators)
    }

    fn shifted_generators(&self, degree: usize, start: usize) -> impl Iterator<Item = Perm> {
        let points: Vec<usize> = (start..start + self.degree()).collect();
        self.generators()
            .iter()
            .map(move |g| g.embed(degree, &points))
    }
}
