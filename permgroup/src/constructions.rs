//! Standard groups and products.

use num_bigint::BigUint;

use crate::giant::Giant;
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
        let degree = m * top.degree();
        let on_blocks = |g: &Perm| Perm::from_fn(degree, |x| g.apply(x / m) * m + x % m);
        let mut generators: Vec<Perm> = top.generators().iter().map(on_blocks).collect();
        for orbit in top.orbits() {
            generators.extend(bottom.shifted_generators(degree, orbit[0] * m));
        }
        Self::with_order(
            degree,
            generators,
            BigUint::pow(bottom.order(), top.degree() as u32) * top.order(),
        )
    }

    fn shifted_generators(&self, degree: usize, start: usize) -> impl Iterator<Item = Perm> {
        let points: Vec<usize> = (start..start + self.degree()).collect();
        self.generators()
            .iter()
            .map(move |g| g.embed(degree, &points))
    }
}
