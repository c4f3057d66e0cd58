//! The ring in which the roots lie, at one precision.

use std::ops::Deref;
use std::sync::Arc;

use algebra::local::{Element, LocalRing};
use invariants::Ring;
use permgroup::{Budget, Error, Perm};

use super::splitting::Splitting;
use crate::descent::roots::Approximations;

/// An unramified extension of the completion of the base field, with that completion.
#[derive(Clone)]
pub(crate) struct Truncated {
    pub(super) ring: LocalRing,
    pub(super) base: LocalRing,
    pub(super) splitting: Arc<Splitting>,
}

impl Truncated {
    pub(super) fn up(&self, a: &[u64]) -> Element {
        self.splitting.embedding.up(&self.base, &self.ring, a)
    }

    pub(super) fn down(&self, a: &[u64]) -> Option<Element> {
        self.splitting.embedding.down(&self.base, &self.ring, a)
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

    /// The product over a cycle lies over the completion, where the rest is far cheaper.
    fn all_coefficients(
        &self,
        cycles: &mut dyn Iterator<Item = Vec<Element>>,
        accept: &mut dyn FnMut(usize, &Element) -> bool,
        budget: &Budget,
    ) -> Result<bool, Error> {
        let (mut below, mut above) = (Vec::new(), Vec::new());
        for cycle in cycles {
            let factor = monic_product(
                &self.ring,
                cycle.into_iter().map(|value| vec![value]).collect(),
                budget,
            )?;
            match factor.iter().map(|c| self.down(c)).collect() {
                Some(factor) => below.push(factor),
                // Over extended constants there is no Frobenius, and the cycles are single values.
                None => above.push(factor),
            }
        }
        let below = monic_product(&self.base, below, budget)?;
        if above.is_empty() {
            return Ok(below
                .iter()
                .rev()
                .zip(1..)
                .all(|(c, j)| accept(j, &self.up(c))));
        }
        above.extend((!below.is_empty()).then(|| below.iter().map(|c| self.up(c)).collect()));
        Ok(monic_product(&self.ring, above, budget)?
            .iter()
            .rev()
            .zip(1..)
            .all(|(c, j)| accept(j, c)))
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
    let (a, b) = (
        monic_product(ring, factors, budget)?,
        monic_product(ring, right, budget)?,
    );
    budget.check()?;
    let mut product = ring.mul_polynomials(&a, &b);
    product.push(ring.zero());
    for (shifted, by) in [(&a, b.len()), (&b, a.len())] {
        product[by..]
            .iter_mut()
            .zip(shifted)
            .for_each(|(c, term)| ring.add_assign(c, term));
    }
    Ok(product)
}
