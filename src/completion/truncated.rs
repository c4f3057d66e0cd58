//! The ring in which the roots lie, at one precision.

use std::ops::Deref;
use std::sync::Arc;

use algebra::local::{Element, LocalRing};
use invariants::Ring;
use permgroup::{Budget, Error, Perm};

use super::residues::Residues;
use crate::roots::{Approximations, Products, Terms};
use crate::tuning::{PARALLEL_WORDS, SCHOOLBOOK_WORDS};

/// An unramified extension of the completion of the base field, with that completion.
#[derive(Clone)]
pub(crate) struct Truncated {
    pub(super) ring: LocalRing,
    pub base: LocalRing,
    pub(super) residues: Arc<Residues>,
}

impl Truncated {
    /// The field of a root of an irreducible polynomial over a residue field, and that root.
    pub fn with_root(residue: &LocalRing, factor: Vec<Element>) -> (Self, Element) {
        let d = factor.len() - 1;
        let residues = Residues::new(residue, &[factor], d, None);
        let root = residues.roots[0][0].clone();
        let field = Self {
            ring: residues.field.clone(),
            base: residue.clone(),
            residues: Arc::new(residues),
        };
        (field, root)
    }

    /// The image of a residue under the Frobenius automorphism over the base.
    pub fn frobenius(&self, a: &Element) -> Element {
        (0..self.base.degree()).fold(a.clone(), |power, _| self.pow(&power, self.p()))
    }

    pub fn up(&self, a: &[u64]) -> Element {
        self.residues.embedding.up(&self.base, &self.ring, a)
    }

    pub fn down(&self, a: &[u64]) -> Option<Element> {
        self.residues.embedding.down(&self.base, &self.ring, a)
    }
}

impl Deref for Truncated {
    type Target = LocalRing;

    fn deref(&self) -> &LocalRing {
        &self.ring
    }
}

impl Ring for Truncated {
    type Element = Element;

    fn zero(&self) -> Element {
        self.ring.zero()
    }

    #[inline]
    fn add_assign(&self, a: &mut Element, b: &Element) {
        self.ring.add_assign(a, b);
    }

    #[inline]
    fn sub_assign(&self, a: &mut Element, b: &Element) {
        self.ring.sub_assign(a, b);
    }

    #[inline]
    fn mul_into(&self, out: &mut Element, a: &Element, b: &Element) {
        self.ring.mul_into(out, a, b);
    }
}

impl Approximations for Truncated {
    fn all_moments(
        &self,
        cycles: &[Vec<Perm>],
        coordinates: &dyn Fn(&Perm) -> Vec<Element>,
        degree: usize,
        accept: &(dyn Fn(usize, &Element) -> bool + Sync),
        budget: &Budget,
    ) -> Result<bool, Error> {
        self.moments_pass(cycles, coordinates, degree, accept, budget)
    }

    fn all_pairings<P: Sync>(
        &self,
        cycles: &[Vec<P>],
        terms: [&Terms<'_, P, Element>; 2],
        is_needed: &(dyn Fn(usize, usize) -> bool + Sync),
        accept: &(dyn Fn(usize, usize, &Element) -> bool + Sync),
        budget: &Budget,
    ) -> Result<bool, Error> {
        self.pairings_pass(cycles, terms, is_needed, accept, budget)
    }

    /// As a quotient of power series in 1/y, by Newton's iteration.
    fn cofactor(&self, f: &[Element], factor: &[Element]) -> Vec<Element> {
        let length = f.len() - factor.len() + 1;
        let series =
            |g: &[Element]| Vec::from_iter([self.one()].into_iter().chain(g.iter().rev().cloned()));
        let divisor = series(factor);
        let mut inverse = vec![self.one()];
        while inverse.len() < length {
            let known = inverse.len();
            let next = length.min(2 * known);
            let error = self.mul_series(&divisor, &inverse, next).split_off(known);
            let correction = self.mul_series(&error, &inverse, next - known);
            inverse.extend(correction.iter().map(|c| self.neg(c)));
        }
        let quotient = self.mul_series(&series(f), &inverse, length);
        quotient.into_iter().skip(1).rev().collect()
    }
}

impl Products for Truncated {
    fn sum_of_products<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a Element, &'a Element)>,
    ) -> Element {
        let mut sum = self.ring.zero();
        (self.ring).sum_of_products(&mut sum, pairs.map(|(a, b)| [&a[..], b]));
        sum
    }

    /// The product over a cycle has its coefficients in the completion, where the rest is far cheaper.
    fn product(&self, cycles: Vec<Vec<Element>>, budget: &Budget) -> Result<Vec<Element>, Error> {
        let mut below = Vec::new();
        let mut above = Vec::new();
        for cycle in cycles {
            let linear = cycle.into_iter().map(|value| vec![self.neg(&value)]);
            let factor = monic_product(&self.ring, linear.collect(), budget)?;
            match factor.iter().map(|c| self.down(c)).collect() {
                Some(factor) => below.push(factor),
                None => above.push(factor),
            }
        }
        let below = monic_product(&self.base, below, budget)?;
        above.extend((!below.is_empty()).then(|| below.iter().map(|c| self.up(c)).collect()));
        monic_product(&self.ring, above, budget)
    }
}

/// The product, by a balanced tree, of monic polynomials given without their leading 1.
fn monic_product(
    ring: &LocalRing,
    mut factors: Vec<Vec<Element>>,
    budget: &Budget,
) -> Result<Vec<Element>, Error> {
    if factors.len() <= 1 {
        return Ok(factors.pop().unwrap_or_default());
    }
    let right = factors.split_off(factors.len() / 2);
    let words: usize = right.iter().flatten().map(|c| c.len()).sum();
    let half = |factors| monic_product(ring, factors, budget);
    let (a, b) = match words > PARALLEL_WORDS {
        true => rayon::join(|| half(factors), || half(right)),
        false => (half(factors), half(right)),
    };
    let a = a?;
    let b = b?;
    budget.check()?;
    let is_short = a.len() == 1 || ring.terms() == 1 && a.len() * a[0].len() <= SCHOOLBOOK_WORDS;
    let mut product = match is_short {
        true => schoolbook(ring, &a, &b),
        false => ring.mul_polynomials(&a, &b),
    };
    product.push(ring.zero());
    for (shifted, by) in [(&a, b.len()), (&b, a.len())] {
        product[by..]
            .iter_mut()
            .zip(shifted)
            .for_each(|(c, term)| ring.add_assign(c, term));
    }
    Ok(product)
}

/// The product of two nonempty polynomials, a coefficient at a time.
fn schoolbook(ring: &LocalRing, a: &[Element], b: &[Element]) -> Vec<Element> {
    let coefficient = |k: usize| {
        let terms = (k + 1).saturating_sub(b.len())..a.len().min(k + 1);
        let mut sum = ring.zero();
        ring.sum_of_products(&mut sum, terms.map(|i| [&a[i][..], &b[k - i]]));
        sum
    };
    (0..a.len() + b.len() - 1).map(coefficient).collect()
}
