//! Cycle types that force a transitive subgroup of ΓL(d,q) to contain SL(d,q).
//!
//! With the scalars, such a group is transitive on the nonzero vectors. By Hering's theorem, in the
//! form that Liebeck gives it, it then contains SL(d,q) unless
//!
//! 1. it lies in ΓL(d/b, q^b), for a prime b that divides d;
//! 2. d ≥ 4 is even, and its order divides that of ΓSp(d,q). This covers G₂(q), A₆ in GL(4,2),
//!    SL(2,13) in GL(6,3) and the extraspecial normaliser in GL(4,3);
//! 3. it is A₇ in GL(4,2);
//! 4. d = 2, q is one of eight small numbers, and its linear part is A₄, S₄ or A₅ modulo scalars.
//!
//! One element rules out each case. If SL(d,q) is there, such elements are common.

use num_bigint::BigUint;

use super::Space;
use super::space::gcd;
use crate::giant::is_prime;

/// The q of the fourth case.
const EXCEPTIONAL_PLANES: [usize; 8] = [5, 7, 9, 11, 19, 23, 29, 59];

impl Space {
    /// Whether every transitive group of semilinear maps of this space that has elements of these
    /// cycle types contains the special group.
    pub fn is_special_forced(&self, types: &[Vec<usize>]) -> bool {
        if self.is_affine {
            return self.is_affine_special_forced(types);
        }
        let mut primes = (2..=self.d).filter(|&b| self.d.is_multiple_of(b) && is_prime(b));
        primes.all(|b| types.iter().any(|g| self.leaves_extension_field(g, b)))
            && types.iter().any(|g| self.leaves_symplectic(g))
            && types.iter().any(|g| self.leaves_alternating(g))
            && types.iter().any(|g| self.leaves_polyhedral(g))
    }

    /// An element with a fixed point is conjugate to one that fixes 0. If those make the stabiliser
    /// transitive on the lines and force SL(d,q) into it, then the group is too large to have no
    /// translation, and SL(d,q) is irreducible on the translations.
    fn is_affine_special_forced(&self, types: &[Vec<usize>]) -> bool {
        let without_origin = |lengths: &Vec<usize>| {
            let origin = lengths.iter().position(|&length| length == 1)?;
            Some([&lengths[..origin], &lengths[origin + 1..]].concat())
        };
        let linear: Vec<Vec<usize>> = types.iter().filter_map(without_origin).collect();
        let vectors = Self {
            is_affine: false,
            ..*self
        };
        vectors.is_transitivity_forced(&linear) && vectors.is_special_forced(&linear)
    }

    /// Whether linear maps of these types on the nonzero vectors are transitive on the lines. The
    /// vectors on an orbit of k lines would be a union of cycles of each. In a plane, a transvection
    /// also shows that k is 0 or 1 modulo p.
    fn is_transitivity_forced(&self, types: &[Vec<usize>]) -> bool {
        let sums = |g: &Vec<usize>| {
            let with = |sums: BigUint, &length: &usize| (&sums << length) | sums;
            g.iter().fold(BigUint::from(1u32), with)
        };
        let Some(common) = types.iter().map(sums).reduce(|a, b| a & b) else {
            return false;
        };
        let is_wild = |length: &usize| length.is_multiple_of(self.p);
        let has_transvection =
            self.d == 2 && !self.e.is_multiple_of(self.p) && types.iter().flatten().any(is_wild);
        let is_possible = |k: usize| {
            common.bit((k * (self.q() - 1)) as u64) && !(has_transvection && k % self.p > 1)
        };
        !(1..self.projective().degree()).any(is_possible)
    }

    /// In ΓL(d/b, q^b) the power g^(be) commutes with GF(q^b)*, which permutes the points in orbits
    /// of length (q^b − 1)/m. That length then divides the number of points in its cycles of a length.
    fn leaves_extension_field(&self, g: &[usize], b: usize) -> bool {
        let orbit = (self.q().pow(b as u32) - 1) / self.m;
        let points = points_by_period(g, b * self.e);
        points.iter().any(|count| !count.is_multiple_of(orbit))
    }

    fn leaves_symplectic(&self, g: &[usize]) -> bool {
        if self.d == 2 || self.d % 2 == 1 {
            return true;
        }
        let q = BigUint::from(self.q());
        let rank = self.d as u32 / 2;
        let tori: BigUint = (1..=rank).map(|i| q.pow(2 * i) - 1u32).product();
        let order = tori * q.pow(rank * rank) * (self.q() - 1) * self.e;
        g.iter().any(|&length| &order % length != BigUint::ZERO)
    }

    /// A₇ has no element of order 15.
    fn leaves_alternating(&self, g: &[usize]) -> bool {
        (self.d, self.q()) != (4, 2) || g == [15]
    }

    /// In the fourth case a small power of g is a scalar. A₅ is the whole of PSL(2,5), and for q = 9
    /// the automorphism of the field extends it to S₅.
    fn leaves_polyhedral(&self, g: &[usize]) -> bool {
        if self.d != 2 || !EXCEPTIONAL_PLANES.contains(&self.q()) {
            return true;
        }
        let may_be_scalar = |order: &usize| {
            let points = points_by_period(g, *order);
            let period = points.iter().position(|&count| count == self.degree());
            period.is_some_and(|period| self.multiples().is_multiple_of(period))
        };
        let orders: &[usize] = match self.q() {
            5 => &[3, 4],
            9 => &[4, 5, 6],
            _ => &[3, 4, 5],
        };
        !orders.iter().any(may_be_scalar)
    }
}

/// For each length, the number of points in the cycles of that length of a power of g.
fn points_by_period(g: &[usize], exponent: usize) -> Vec<usize> {
    let mut points = vec![0; g.iter().max().map_or(0, |longest| longest + 1)];
    for &length in g {
        points[length / gcd(length, exponent)] += length;
    }
    points
}
