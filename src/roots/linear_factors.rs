//! Polynomials in any ring: from their roots, and at a point.

use invariants::Ring;
use permgroup::{Budget, Error};

/// A ring in which long products of linear factors are taken.
pub(crate) trait Products: Ring + Sized {
    /// The product of the y - v, from the constant term up and without its leading 1. The values v
    /// come in lists; it is fastest if each list is a cycle of the Frobenius element.
    fn product(
        &self,
        cycles: Vec<Vec<Self::Element>>,
        budget: &Budget,
    ) -> Result<Vec<Self::Element>, Error> {
        let mut f = Vec::new();
        for value in cycles.iter().flatten() {
            budget.check()?;
            times_linear(self, &mut f, value, true);
        }
        Ok(f)
    }

    fn sum_of_products<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a Self::Element, &'a Self::Element)>,
    ) -> Self::Element
    where
        Self::Element: 'a,
    {
        let mut sum = self.zero();
        pairs.for_each(|(a, b)| self.add_assign(&mut sum, &times(self, a, b)));
        sum
    }
}

pub(crate) fn times<R: Ring>(ring: &R, a: &R::Element, b: &R::Element) -> R::Element {
    let mut product = ring.zero();
    ring.mul_into(&mut product, a, b);
    product
}

pub(crate) fn sum<'a, R: Ring<Element: 'a>>(
    ring: &R,
    terms: impl Iterator<Item = &'a R::Element>,
) -> R::Element {
    let mut sum = ring.zero();
    terms.for_each(|term| ring.add_assign(&mut sum, term));
    sum
}

/// `first`, and its multiples by the powers of a: `count` in all.
pub(crate) fn powers<R: Ring>(
    ring: &R,
    first: R::Element,
    a: &R::Element,
    count: usize,
) -> Vec<R::Element> {
    let mut powers = vec![first];
    for i in 1..count {
        powers.push(times(ring, &powers[i - 1], a));
    }
    powers
}

/// The value of a polynomial, by Horner's rule.
pub(crate) fn horner<R: Ring>(ring: &R, f: &[R::Element], point: &R::Element) -> R::Element {
    match f.split_last() {
        Some((leading, lower)) => horner_from(ring, leading.clone(), lower, point),
        None => ring.zero(),
    }
}

/// The same, from the leading coefficient and the others.
pub(super) fn horner_from<R: Ring>(
    ring: &R,
    mut value: R::Element,
    lower: &[R::Element],
    point: &R::Element,
) -> R::Element {
    let mut spare = ring.zero();
    for c in lower.iter().rev() {
        ring.mul_into(&mut spare, &value, point);
        ring.add_assign(&mut spare, c);
        std::mem::swap(&mut value, &mut spare);
    }
    value
}

/// Multiplies a polynomial by x - a. A monic one is given without its leading 1.
pub(crate) fn times_linear<R: Ring>(
    ring: &R,
    f: &mut Vec<R::Element>,
    a: &R::Element,
    is_monic: bool,
) {
    let mut product = ring.zero();
    f.insert(0, ring.zero());
    for i in 1..f.len() {
        ring.mul_into(&mut product, &f[i], a);
        ring.sub_assign(&mut f[i - 1], &product);
    }
    if let Some(top) = f.last_mut().filter(|_| is_monic) {
        ring.sub_assign(top, a);
    }
}

/// The product of the x - v, without its leading 1.
pub(crate) fn with_roots<'v, R: Ring<Element: 'v>>(
    ring: &R,
    roots: impl Iterator<Item = &'v R::Element>,
) -> Vec<R::Element> {
    let mut f = Vec::new();
    roots.for_each(|root| times_linear(ring, &mut f, root, true));
    f
}

/// The quotient of a monic polynomial by a monic factor. All three are without their leading 1.
pub(crate) fn monic_quotient<R: Products>(
    ring: &R,
    f: &[R::Element],
    factor: &[R::Element],
) -> Vec<R::Element> {
    let k = factor.len();
    let mut quotient = f[k..].to_vec();
    let length = quotient.len();
    for i in (0..length).rev() {
        let (own, higher) = quotient[i..].split_at_mut(1);
        let known = ring.sum_of_products(factor.iter().rev().zip(&*higher));
        ring.sub_assign(&mut own[0], &known);
        if let Some(j) = (i + k).checked_sub(length) {
            ring.sub_assign(&mut own[0], &factor[j]);
        }
    }
    quotient
}
