//! From the distinct roots, on which a backend works, to all the roots of the polynomial.

use algebra::exact::{FractionOf, Fractions, Order};
use permgroup::{Perm, PermGroup};

use super::{BaseField, Factored};

/// The roots of one irreducible factor.
#[derive(Clone)]
pub(crate) struct FactorRoots {
    pub polynomial: String,
    pub multiplicity: usize,
    pub distinct: usize,
    /// How often each distinct root occurs, by multiplicity and inseparability.
    pub copies: usize,
    /// Where its roots start among the backend's points, which omit roots that are fixed.
    start: usize,
}

/// The numbering of the roots, factor by factor.
#[derive(Clone, Default)]
pub(crate) struct Numbering {
    pub factors: Vec<FactorRoots>,
}

impl Numbering {
    pub fn new<A: Order>(factored: &Factored<A>, unknown: char) -> Numbering
    where
        Fractions<A>: BaseField<Element = FractionOf<A>>,
    {
        let mut numbering = Numbering::default();
        for factor in &factored.factors {
            let text = factored.field.format_integral(&factor.polynomial, unknown);
            let degrees = [factor.separable_degree(), factor.inseparable_degree];
            numbering.push(text, degrees, factor.multiplicity);
        }
        numbering
    }

    /// Numbers the roots of one more factor, given its separable and inseparable degrees.
    pub fn push(
        &mut self,
        polynomial: String,
        [distinct, inseparable]: [usize; 2],
        multiplicity: usize,
    ) {
        self.factors.push(FactorRoots {
            polynomial,
            multiplicity,
            distinct,
            copies: multiplicity * inseparable,
            start: self.moved_degrees().sum(),
        });
    }

    pub fn is_separable(&self) -> bool {
        self.factors
            .iter()
            .all(|factor| factor.copies == factor.multiplicity)
    }

    /// The separable degrees above 1.
    pub fn moved_degrees(&self) -> impl Iterator<Item = usize> {
        self.factors
            .iter()
            .map(|factor| factor.distinct)
            .filter(|&degree| degree > 1)
    }

    /// The same group on all the roots: each copy of a factor's roots moves in step.
    pub fn expand(&self, group: &PermGroup) -> PermGroup {
        let degree = self
            .factors
            .iter()
            .map(|factor| factor.distinct * factor.copies)
            .sum();
        if degree == group.degree() {
            return group.clone();
        }
        let expand = |g| self.expand_element(g);
        PermGroup::with_order(
            degree,
            group.generators().iter().map(expand).collect(),
            group.order().clone(),
        )
    }

    /// The same for one element.
    pub fn expand_element(&self, g: &Perm) -> Perm {
        let mut images = Vec::new();
        for factor in &self.factors {
            for _ in 0..factor.copies {
                let offset = images.len();
                images.extend(factor.action(g).images().map(|image| offset + image));
            }
        }
        permutation(images)
    }

    /// The inverse of [`Self::expand`], on an element of an expanded group.
    pub fn restrict(&self, g: &Perm) -> Perm {
        let mut images = Vec::new();
        let mut offset = 0;
        for factor in &self.factors {
            if factor.distinct > 1 {
                images.extend(
                    (0..factor.distinct).map(|i| factor.start + g.apply(offset + i) - offset),
                );
            }
            offset += factor.distinct * factor.copies;
        }
        permutation(images)
    }
}

impl FactorRoots {
    /// The action of `g` on the distinct roots, numbered from 0.
    pub fn action(&self, g: &Perm) -> Perm {
        permutation((0..self.distinct).map(|i| {
            if self.distinct > 1 {
                g.apply(self.start + i) - self.start
            } else {
                i
            }
        }))
    }
}

fn permutation(images: impl IntoIterator<Item = usize>) -> Perm {
    Perm::from_images(images).expect("the group permutes the roots of each factor")
}
