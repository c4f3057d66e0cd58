//! The ring Z.

use rug::Integer;
use rug::ops::NegAssign;

use super::poly::{self, Factors, Poly};
use super::prime_value::proves_irreducible;
use super::ring::{Constants, Footprint, Ring, RingElement, Ufd};
use super::sparse::Multivariate;
use crate::flint::multivariate::{self, Parts, Terms, over_integers};
use crate::flint::polynomial::ZPoly;
use crate::tuning::{MODULAR_GCD_SIZE, PERFECT_POWER_BITS, TRIAL_DIVISION_BOUND};

/// The ring Z, on GMP's integers.
#[derive(Clone, Copy, Debug)]
pub struct Integers;

impl Integers {
    /// The nth cyclotomic polynomial; 1 for n = 0.
    pub fn cyclotomic(n: u32) -> Poly<Integer> {
        ZPoly::cyclotomic(n).to_poly()
    }
}

impl RingElement for Integer {
    fn is_zero(&self) -> bool {
        Integer::is_zero(self)
    }
}

impl Ring for Integers {
    type Element = Integer;

    fn characteristic(&self) -> u64 {
        0
    }

    fn integer(&self, n: Integer) -> Integer {
        n
    }

    fn is_one(&self, a: &Integer) -> bool {
        a.is_positive() && a.as_limbs() == [1]
    }

    fn add_assign(&self, a: &mut Integer, b: &Integer) {
        *a += b;
    }

    fn negate(&self, a: &mut Integer) {
        a.neg_assign();
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        Integer::from(a * b)
    }

    fn divide(&self, a: &Integer, b: &Integer) -> Option<Integer> {
        if b.is_zero() {
            return None;
        }
        a.is_divisible(b).then(|| self.quotient(a, b))
    }

    fn quotient(&self, a: &Integer, b: &Integer) -> Integer {
        Integer::from(a.div_exact_ref(b))
    }

    fn size(&self, a: &Integer) -> Footprint {
        Footprint {
            bits: a.significant_digits::<bool>(),
            ..Footprint::default()
        }
    }

    fn write(&self, a: &Integer, out: &mut String) {
        match a.to_i128() {
            Some(small) => out.push_str(itoa::Buffer::new().format(small)),
            None => out.push_str(&a.to_string()),
        }
    }

    fn mul_polys(&self, f: &[Integer], g: &[Integer]) -> Poly<Integer> {
        if poly::has_few_terms(f, g) {
            return poly::schoolbook_product(self, f, g);
        }
        (&ZPoly::new(f) * &ZPoly::new(g)).to_poly()
    }

    fn divide_polys(&self, f: &[Integer], g: &[Integer]) -> Option<Poly<Integer>> {
        if g.len() <= 1 {
            return poly::exact_long_division(self, f, g);
        }
        Some(ZPoly::new(f).divide(&ZPoly::new(g))?.to_poly())
    }

    fn resultant(&self, f: &[Integer], g: &[Integer]) -> Integer {
        ZPoly::new(f).resultant(&ZPoly::new(g))
    }
}

/// The least integer of which `n`, which exceeds 1, is a power.
pub(crate) fn perfect_power_base(mut n: Integer) -> Integer {
    let mut exponent = 2;
    while n.significant_bits() <= PERFECT_POWER_BITS && n.is_perfect_power() {
        loop {
            let (root, remainder) = <(Integer, Integer)>::from(n.root_rem_ref(exponent));
            if remainder.is_zero() {
                n = root;
                break;
            }
            exponent += 1;
        }
    }
    n
}

impl Ufd for Integers {
    fn unit(&self, a: &Integer) -> Integer {
        Integer::from(a.signum_ref())
    }

    fn gcd(&self, a: &Integer, b: &Integer) -> Integer {
        Integer::from(a.gcd_ref(b))
    }

    fn gcd_over_extension(
        &self,
        modulus: &[Integer],
        [f, g]: [&[Poly<Integer>]; 2],
    ) -> Option<Poly<Poly<Integer>>> {
        let is_large = modulus.len() * f.len().min(g.len()) >= MODULAR_GCD_SIZE;
        is_large.then(|| super::modular_gcd::gcd(modulus, f, g))
    }

    fn valuation(&self, a: &Integer, d: &Integer) -> usize {
        match d.to_u32() {
            Some(2) => a.find_one(0).unwrap_or(0) as usize,
            _ if !a.is_divisible(d) => 0,
            _ => <(Integer, u32)>::from(a.remove_factor_ref(d)).1 as usize,
        }
    }

    fn cheap_divisors(&self, a: &Integer) -> Vec<Integer> {
        let mut rest = Integer::from(a.abs_ref());
        let mut divisors = Vec::new();
        for d in std::iter::once(2).chain((3..TRIAL_DIVISION_BOUND).step_by(2)) {
            if rest < d * d {
                break;
            }
            if rest.is_divisible_u(d) {
                let prime = Integer::from(d);
                rest.remove_factor_mut(&prime);
                divisors.push(prime);
            }
        }
        if rest > 1 {
            divisors.push(perfect_power_base(rest));
        }
        divisors
    }

    fn gcd_polys(&self, f: &[Integer], g: &[Integer]) -> Poly<Integer> {
        ZPoly::new(f).gcd(&ZPoly::new(g)).to_poly()
    }

    fn factor_poly(&self, f: &[Integer]) -> Factors<Integer> {
        let is_normalised = || {
            let leading = &f[f.len() - 1];
            let lower = &f[..f.len() - 1];
            let content = || lower.iter().fold(leading.clone(), Integer::gcd);
            self.is_one(leading) || leading.is_positive() && content() == 1
        };
        if proves_irreducible(f) && is_normalised() {
            return vec![(f.iter().cloned().collect(), 1)];
        }
        ZPoly::new(f).factor()
    }

    fn nth(&self, n: u64) -> Integer {
        Integer::from(n)
    }
}

impl Constants for Integers {
    fn small_order(&self) -> Option<u64> {
        None
    }

    fn gcd_bivariate(&self, f: &[Poly<Integer>], g: &[Poly<Integer>]) -> Poly<Poly<Integer>> {
        multivariate::gcd_bivariate(self, f, g)
    }

    fn factor_bivariate(&self, f: &[Poly<Integer>]) -> Factors<Poly<Integer>> {
        multivariate::factor_bivariate(self, f)
    }
}

impl Multivariate for Integers {
    fn gcd_terms(
        &self,
        variables: usize,
        f: &Terms<Integer>,
        g: &Terms<Integer>,
    ) -> Terms<Integer> {
        over_integers::gcd(self, variables, f, g)
    }

    fn factor_terms(
        &self,
        variables: usize,
        f: &Terms<Integer>,
        parts: Parts,
    ) -> Vec<(Terms<Integer>, usize)> {
        over_integers::factor(self, variables, f, parts)
    }
}
