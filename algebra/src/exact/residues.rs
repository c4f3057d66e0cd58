//! The integers modulo a prime power that fits a word.

use flint3_sys as flint;
use rug::Integer;

use super::poly::{self, Poly};
use super::ring::{Footprint, Ring, RingElement};
use crate::flint::nmod::{NmodPoly, mullow};
use crate::local::Modulus;
use crate::tuning::LEAST_FLINT_LENGTH;

impl RingElement for u64 {
    fn is_zero(&self) -> bool {
        *self == 0
    }
}

/// Z/p^k. For k > 1 it is not a domain: a quotient by a multiple of p is one of several, which
/// differ in their top digits.
#[derive(Clone, Copy, Debug)]
pub struct Residues {
    p: u64,
    modulus: Modulus,
}

impl Residues {
    /// Z/p^digits for a prime p, if that modulus is at most 2^63.
    pub fn new(p: u64, digits: u32) -> Option<Residues> {
        let modulus = p.checked_pow(digits).filter(|&n| n <= 1 << 63)?;
        Some(Residues {
            p,
            modulus: Modulus::new(modulus),
        })
    }

    /// The residue of an integer.
    pub fn reduce(&self, n: &Integer) -> u64 {
        let limbs = n.as_limbs().iter().rev();
        let shift = self.modulus.add(self.modulus.reduce(u64::MAX), 1);
        let magnitude = limbs.fold(0, |high, &limb| {
            self.modulus
                .add(self.modulus.mul(high, shift), self.modulus.reduce(limb))
        });
        if n.is_negative() {
            self.modulus.sub(0, magnitude)
        } else {
            magnitude
        }
    }

    /// Whether a polynomial over the field Z/p is squarefree.
    pub fn is_squarefree(&self, f: &[u64]) -> bool {
        NmodPoly::new(self.p, f).is_squarefree()
    }

    /// The inverse of `f` modulo `modulus`, over the field Z/p.
    pub(crate) fn invert_modulo(&self, f: &[u64], modulus: &[u64]) -> Option<Poly<u64>> {
        let inverse = NmodPoly::new(self.p, f).invert(&NmodPoly::new(self.p, modulus))?;
        Some(Poly::new(inverse.coefficients().to_vec()))
    }

    /// The power of p in a non-zero element, and the inverse of the rest.
    fn split(&self, mut b: u64) -> (u64, u64) {
        let mut power = 1;
        while b.is_multiple_of(self.p) {
            (power, b) = (power * self.p, b / self.p);
        }
        (power, self.modulus.invert(b))
    }

    fn divide_by(&self, a: u64, (power, inverse): (u64, u64)) -> Option<u64> {
        if power == 1 {
            return Some(self.modulus.mul(a, inverse));
        }
        a.is_multiple_of(power)
            .then(|| self.modulus.mul(a / power, inverse))
    }
}

impl Ring for Residues {
    type Element = u64;

    fn characteristic(&self) -> u64 {
        self.modulus.get()
    }

    fn integer(&self, n: Integer) -> u64 {
        self.reduce(&n)
    }

    fn natural(&self, n: usize) -> u64 {
        self.modulus.reduce(n as u64)
    }

    fn one(&self) -> u64 {
        1
    }

    fn is_one(&self, a: &u64) -> bool {
        *a == 1
    }

    #[inline]
    fn add_assign(&self, a: &mut u64, b: &u64) {
        *a = self.modulus.add(*a, *b);
    }

    #[inline]
    fn negate(&self, a: &mut u64) {
        *a = self.modulus.sub(0, *a);
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.modulus.mul(*a, *b)
    }

    fn divide(&self, a: &u64, b: &u64) -> Option<u64> {
        (*b != 0).then(|| self.divide_by(*a, self.split(*b)))?
    }

    fn size(&self, _: &u64) -> Footprint {
        Footprint::default()
    }

    fn write(&self, a: &u64, out: &mut String) {
        out.push_str(itoa::Buffer::new().format(*a));
    }

    fn mul_polys(&self, f: &[u64], g: &[u64]) -> Poly<u64> {
        if f.len().min(g.len()) < LEAST_FLINT_LENGTH {
            return poly::schoolbook_product(self, f, g);
        }
        self.mul_series(f, g, f.len() + g.len() - 1)
    }

    fn mul_series(&self, f: &[u64], g: &[u64], length: usize) -> Poly<u64> {
        if f.is_empty() || g.is_empty() || length == 0 {
            return Poly::default();
        }
        Poly::new(mullow(f, g, length, self.modulus.get()))
    }

    fn divide_polys(&self, f: &[u64], g: &[u64]) -> Option<Poly<u64>> {
        if g.len() != 1 || g[0] == 0 {
            return poly::exact_long_division(self, f, g);
        }
        let divisor = self.split(g[0]);
        f.iter().map(|&c| self.divide_by(c, divisor)).collect()
    }

    fn with_power_sums(&self, sums: &[u64]) -> Option<Poly<u64>> {
        if self.p != self.modulus.get() || self.p < sums.len() as u64 {
            return None;
        }
        let mut sums = sums.to_vec();
        let mut f = NmodPoly::new(self.p, &[]);
        *sums.first_mut()? = sums.len() as u64 - 1;
        // SAFETY: both are initialised and distinct; the constant term is the degree, below p.
        unsafe { flint::nmod_poly_power_sums_to_poly(&mut *f.0, &*NmodPoly::new(self.p, &sums).0) };
        Some(Poly::new(f.coefficients().to_vec()))
    }
}
