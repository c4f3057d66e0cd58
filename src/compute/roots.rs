//! From the distinct roots, on which a backend works, to all the roots of the polynomial.

use permgroup::{Budget, Perm, PermGroup};

use crate::field::BaseField;
use crate::polynomial::{Factored, Irreducible};
use crate::{Factor, Label};

/// The roots of one irreducible factor.
struct Block {
    polynomial: String,
    multiplicity: usize,
    distinct: usize,
    /// How often each distinct root occurs, by multiplicity and inseparability.
    copies: usize,
    /// Where its roots start among the backend's points, which omit roots that are fixed.
    start: usize,
}

/// The numbering of the roots, factor by factor.
pub(crate) struct Roots {
    blocks: Vec<Block>,
}

impl Roots {
    pub fn new<K: BaseField>(factored: &Factored<K>, unknown: char) -> Roots {
        let mut next = 0;
        let block = |factor: &Irreducible<K::Element>| {
            let (start, distinct) = (next, factor.separable_degree());
            next += if distinct > 1 { distinct } else { 0 };
            Block {
                polynomial: factored.field.format_integral(&factor.polynomial, unknown),
                multiplicity: factor.multiplicity,
                distinct,
                copies: factor.multiplicity * factor.inseparable_degree,
                start,
            }
        };
        Roots {
            blocks: factored.factors.iter().map(block).collect(),
        }
    }

    /// The roots of separable factors, each given by its text, its degree and its multiplicity.
    pub fn separable(factors: impl Iterator<Item = (String, usize, usize)>) -> Roots {
        let mut next = 0;
        let block = |(polynomial, distinct, multiplicity)| {
            let start = next;
            next += if distinct > 1 { distinct } else { 0 };
            Block {
                polynomial,
                multiplicity,
                distinct,
                copies: multiplicity,
                start,
            }
        };
        Roots {
            blocks: factors.map(block).collect(),
        }
    }

    pub fn is_separable(&self) -> bool {
        self.blocks
            .iter()
            .all(|block| block.copies == block.multiplicity)
    }

    /// The separable degrees above 1.
    pub fn moved_degrees(&self) -> impl Iterator<Item = usize> {
        self.blocks
            .iter()
            .map(|block| block.distinct)
            .filter(|&degree| degree > 1)
    }

    /// The same group on all the roots: each copy of a factor's roots moves in step.
    pub fn expand(&self, group: &PermGroup) -> PermGroup {
        let degree = self
            .blocks
            .iter()
            .map(|block| block.distinct * block.copies)
            .sum();
        if degree == group.degree() {
            return group.clone();
        }
        let expand = |g: &Perm| {
            let mut images = Vec::with_capacity(degree);
            for block in self
                .blocks
                .iter()
                .flat_map(|block| std::iter::repeat_n(block, block.copies))
            {
                let offset = images.len();
                images.extend(block.images(g).map(|image| offset + image));
            }
            permutation(images)
        };
        PermGroup::with_order(
            degree,
            group.generators().iter().map(expand).collect(),
            group.order().clone(),
        )
    }

    /// The inverse of [`Self::expand`], on an element of an expanded group.
    pub fn restrict(&self, g: &Perm) -> Perm {
        let (mut images, mut offset) = (Vec::new(), 0);
        for block in &self.blocks {
            if block.distinct > 1 {
                images.extend(
                    (0..block.distinct).map(|i| block.start + g.apply(offset + i) - offset),
                );
            }
            offset += block.distinct * block.copies;
        }
        permutation(images)
    }

    /// The factors with their labels, given the backend's group and its label on all the roots.
    pub fn into_factors(
        self,
        group: &PermGroup,
        label: Option<Label>,
        budget: &Budget,
    ) -> Result<Vec<Factor>, permgroup::Error> {
        let mut next = 1;
        let factor = |block: Block| {
            let label = if label.is_some() {
                label
            } else if block.distinct == group.degree() {
                Label::of(group, budget)?
            } else {
                let generators = group
                    .generators()
                    .iter()
                    .map(|g| permutation(block.images(g)));
                Label::of(
                    &PermGroup::new(block.distinct, generators.collect()),
                    budget,
                )?
            };
            let roots = next..next + block.distinct * block.copies;
            next = roots.end;
            Ok(Factor {
                polynomial: block.polynomial,
                multiplicity: block.multiplicity,
                label,
                roots: roots.collect(),
            })
        };
        self.blocks.into_iter().map(factor).collect()
    }
}

impl Block {
    /// The action of `g` on the distinct roots, numbered from 0.
    fn images(&self, g: &Perm) -> impl Iterator<Item = usize> {
        (0..self.distinct).map(|i| {
            if self.distinct > 1 {
                g.apply(self.start + i) - self.start
            } else {
                i
            }
        })
    }
}

pub(super) fn permutation(images: impl IntoIterator<Item = usize>) -> Perm {
    Perm::from_images(images).expect("the group permutes the roots of each factor")
}
