//! Giants: symmetric and alternating groups in their natural action. They need no stabiliser chain.

use num_bigint::BigUint;
use rand::Rng;
use rand::seq::SliceRandom;

use crate::random::ProductReplacement;
use crate::{Perm, PermGroup};

/// The symmetric or alternating group on some of the points.
#[derive(Clone)]
pub(crate) struct Giant {
    pub support: Vec<usize>,
    pub alternating: bool,
}

pub(crate) fn factorial(n: usize) -> BigUint {
    (2..=n).fold(BigUint::from(1u32), |product, k| product * k)
}

pub(crate) fn is_prime(n: usize) -> bool {
    n > 1
        && (2..)
            .take_while(|d| d * d <= n)
            .all(|d| !n.is_multiple_of(d))
}

impl Giant {
    pub fn new(support: Vec<usize>, alternating: bool) -> Self {
        Self {
            support,
            alternating,
        }
    }

    /// The giant of this order with the orbits of `group`, if there is one.
    pub fn with_order(group: &PermGroup, order: &BigUint) -> Option<Self> {
        let support = Self::only_orbit(group)?;
        if order.bits() + 2 < support.len() as u64 {
            return None;
        }
        let full = factorial(support.len());
        (*order == full || order * 2u32 == full).then(|| Self::new(support.clone(), *order != full))
    }

    /// Jordan's theorem: a transitive group of degree n is a giant if some element has a cycle of
    /// prime length p with n/2 < p < n − 2. `None` proves nothing.
    pub fn by_jordan(group: &PermGroup) -> Option<Self> {
        let support = Self::only_orbit(group).filter(|support| support.len() > 24)?;
        let n = support.len();
        let mut random = ProductReplacement::new(group.degree(), group.generators());
        let mut found = false;
        for _ in 0..n.min(250) * 2 {
            random.sample().for_each_cycle(|c| {
                found |= 2 * c.len() > n && c.len() + 2 < n && is_prime(c.len())
            });
            if found {
                return Some(Self::new(support.clone(), group.is_even()));
            }
        }
        None
    }

    fn only_orbit(group: &PermGroup) -> Option<&Vec<usize>> {
        let mut orbits = group.orbits().iter().filter(|orbit| orbit.len() > 1);
        orbits.next().filter(|_| orbits.next().is_none())
    }

    pub fn order(&self) -> BigUint {
        factorial(self.support.len()) >> usize::from(self.alternating && self.support.len() > 1)
    }

    pub fn group(&self, degree: usize) -> PermGroup {
        let points = &self.support;
        let n = self.support.len();
        let short = 2 + usize::from(self.alternating);
        let mut generators = Vec::new();
        if n >= short {
            // A cycle is even only if its length is odd.
            let skipped = usize::from(self.alternating && n.is_multiple_of(2));
            generators.push(Perm::cycle(degree, &points[skipped..]));
        }
        if n > short {
            generators.push(Perm::cycle(degree, &points[..short]));
        }
        PermGroup::with_order(degree, generators, self.order())
    }

    pub fn contains(&self, g: &Perm) -> bool {
        let inside = |(x, y)| x == y || self.support.binary_search(&x).is_ok();
        (self.support.len() == g.degree() || g.images().enumerate().all(inside))
            && (!self.alternating || g.is_even())
    }

    pub fn random_element(&self, degree: usize, rng: &mut impl Rng) -> Perm {
        let mut images: Vec<usize> = (0..self.support.len()).collect();
        images.shuffle(rng);
        let g = Perm::from_fn(images.len(), |i| images[i]).embed(degree, &self.support);
        if self.alternating && !g.is_even() {
            g * &Perm::cycle(degree, &self.support[..2])
        } else {
            g
        }
    }

    pub fn stabiliser(&self, point: usize) -> Self {
        let others = self.support.iter().copied().filter(|&x| x != point);
        Self::new(others.collect(), self.alternating)
    }
}
