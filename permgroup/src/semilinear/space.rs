//! The sets on which ΓL(d,q) and AΓL(d,q) act, and the orders of the groups.

use num_bigint::BigUint;

use crate::PermGroup;
use crate::giant::is_prime;

/// The nonzero vectors of GF(q)^d modulo the m-th roots of unity, or else all its vectors. Here
/// q = p^e, and SL(d,q) is not solvable.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Space {
    /// The dimension, at least 2.
    pub d: usize,
    /// The characteristic.
    pub p: usize,
    /// The degree of GF(q) over GF(p).
    pub e: usize,
    /// A divisor of q − 1: that number for the projective points, and 1 for the vectors.
    pub m: usize,
    /// Whether 0 is a point, and the translations act. Then m is 1.
    pub is_affine: bool,
}

pub(crate) fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// The p and e with q = p^e, if q is a power of a prime.
fn prime_power(q: usize) -> Option<(usize, usize)> {
    let least = (2..=q.isqrt()).find(|&p| q.is_multiple_of(p));
    let p = least.or(is_prime(q).then_some(q))?;
    let e = q.ilog(p);
    (p.pow(e) == q).then_some((p, e as usize))
}

impl Space {
    /// All the spaces with n points, the larger fields first.
    pub fn of_degree(n: usize) -> Vec<Self> {
        let mut spaces = Vec::new();
        // Either d = 2 and q + 1 divides n, or q² ≤ n.
        let fields = (2..n).rev();
        let fields = fields.filter(|q| n.is_multiple_of(q + 1) || q * q <= n);
        for (p, e) in fields.filter_map(prime_power) {
            let q = p.pow(e as u32);
            for d in (2..=n.ilog(q) as usize + 1).filter(|&d| d > 2 || q > 3) {
                let vectors = q.pow(d as u32);
                let is_affine = vectors == n;
                let m = ((vectors - 1) / n).max(1);
                if is_affine || (m * n == vectors - 1 && (q - 1).is_multiple_of(m)) {
                    spaces.push(Self {
                        d,
                        p,
                        e,
                        m,
                        is_affine,
                    });
                }
            }
        }
        spaces
    }

    /// Those on which a group may be semilinear and contain the special group, by its order alone.
    pub fn fitting(group: &PermGroup) -> Vec<Self> {
        if !group.is_transitive() {
            return Vec::new();
        }
        let mut spaces = Self::of_degree(group.degree());
        spaces.retain(|space| space.admits_order(group.order()));
        spaces
    }

    /// The number of scalars.
    pub fn q(&self) -> usize {
        self.p.pow(self.e as u32)
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        (self.q().pow(self.d as u32) - 1) / self.m + usize::from(self.is_affine)
    }

    /// The number of points that are nonzero multiples of one vector.
    pub fn multiples(&self) -> usize {
        (self.q() - 1) / self.m
    }

    /// The projective space of the same vectors.
    pub fn projective(&self) -> Self {
        Self {
            m: self.q() - 1,
            is_affine: false,
            ..*self
        }
    }

    /// The index of the special group in the image of GL(d,q): the number of determinants, modulo
    /// those of the m-th roots of unity.
    pub fn determinants(&self) -> usize {
        self.multiples() * gcd(self.d, self.m)
    }

    /// The order of the special group.
    pub fn special_order(&self) -> BigUint {
        let q = BigUint::from(self.q());
        let d = self.d as u32;
        let general: BigUint = (0..d).map(|i| q.pow(d) - q.pow(i)).product();
        let translations = if self.is_affine { self.degree() } else { 1 };
        general / (self.m * self.determinants()) * translations
    }

    /// Whether a group above the special one can have this order.
    fn admits_order(&self, order: &BigUint) -> bool {
        let special = self.special_order();
        order % &special == BigUint::ZERO
            && special * (self.determinants() * self.e) % order == BigUint::ZERO
    }
}
