//! Symmetric and alternating groups in their natural action, which need no stabiliser chain.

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
    /// The giant of this order with the orbits of `group`, if there is one.
    pub fn with_order(group: &PermGroup, order: &BigUint) -> Option<Self> {
        let support = Self::only_orbit(group)?;
        if order.bits() + 2 < support.len() as u64 {
            return None;
        }
        let full = factorial(support.len());
        (*order == full || order * 2u32 == full).then(|| Self {
            support: support.clone(),
            alternating: *order != full,
        })
    }

    /// Jordan's theorem: a transitive group of degree n with a cycle of prime length between n/2
    /// and n − 2 is a giant. `None` proves nothing.
    pub fn by_jordan(group: &PermGroup) -> Option<Self> {
        let support = Self::only_orbit(group).filter(|support| support.len() > 24)?;
        let n = support.len();
        let mut random = ProductReplacement::new(group.degree(), group.generators());
        let mut found = false;
        for _ in 0..n.min(1000) * 2 {
            random.sample().for_each_cycle(|c| {
                found |= 2 * c.len() > n && c.len() + 2 < n && is_prime(c.len())
            });
            if found {
                return Some(Self {
                    support: support.clone(),
                    alternating: group.is_even(),
                });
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
        let (points, n) = (&self.support, self.support.len());
        let short = 2 + usize::from(self.alternating);
        let mut generators = Vec::new();
        if n >= short {
            generators.push(Perm::cycle(
                degree,
                &points[usize::from(self.alternating && n % 2 == 0)..],
            ));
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
        Self {
            support: self
                .support
                .iter()
                .copied()
                .filter(|&x| x != point)
                .collect(),
            alternating: self.alternating,
        }
    }
}
