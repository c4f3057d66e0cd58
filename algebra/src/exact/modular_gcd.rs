//! The gcd of two polynomials over a number field Q(b), from its images modulo primes (Encarnación).
//!
//! Let G be the polynomial of b, c a leading coefficient of either, and h their monic gcd. Then
//! c G'(b) h has its coefficients in Z\[b\]. Where c G'(b) is a unit modulo p, the gcd modulo p is a
//! multiple of h. So a common divisor with the degree of one such image is the gcd.

use rug::Integer;

use super::{Extension, Field, FiniteField, Fq, Fractions, Integers, Poly, PolyRing};
use super::{Quotient, Ring, RingElement, poly};
use crate::flint::integer::chinese_remainder;
use crate::flint::nmod::next_prime;

/// Each prime has more bits than this.
const PRIME_BITS: u32 = 62;

type Integral = Poly<Poly<Integer>>;

/// The polynomials over Z\[b\]/(p), which need not be a field.
struct Modulo {
    field: FiniteField,
    ring: Quotient<FiniteField>,
}

impl Modulo {
    fn new(modulus: &[Integer], p: u64) -> Self {
        let field = FiniteField::new(p, 1).expect("p is prime");
        let modulus = modulus.iter().map(|c| field.integer(c.clone())).collect();
        Modulo {
            ring: Quotient::new(field.clone(), modulus, 'b'),
            field,
        }
    }

    fn element(&self, a: &[Integer]) -> Poly<Fq> {
        a.iter().map(|c| self.field.integer(c.clone())).collect()
    }

    fn inverse(&self, a: &[Fq]) -> Option<Poly<Fq>> {
        let (adjoint, norm) = self.ring.pseudo_inverse(a);
        let inverse = self.field.divide(&self.field.one(), &norm)?;
        Some(self.ring.polynomials().scale(&adjoint, &inverse))
    }

    /// The gcd with this leading coefficient, unless Euclid's algorithm meets a zero divisor.
    fn gcd(&self, given: [&[Poly<Integer>]; 2], leading: &[Integer]) -> Option<Poly<Poly<Fq>>> {
        let in_x = PolyRing::new(self.ring.clone(), 'x');
        let leading = self.element(leading);
        self.inverse(&leading)?;
        let [mut f, mut g] = given.map(|f| Poly::from_iter(f.iter().map(|c| self.element(c))));
        while let Some(top) = g.last() {
            let monic = in_x.scale(&g, &self.inverse(top)?);
            g = poly::long_division(&self.ring, &f, &monic)?.1;
            f = monic;
        }
        Some(in_x.scale(&f, &leading))
    }
}

/// The coordinates of all the coefficients, d for each.
fn flattened(f: &[Poly<Fq>], d: usize) -> Vec<u64> {
    let word = |c: &Fq| c.coordinates().first().copied().unwrap_or(0);
    let coordinates = |c: &Poly<Fq>| Vec::from_iter((0..d).map(|i| c.get(i).map_or(0, word)));
    f.iter().flat_map(coordinates).collect()
}

/// A gcd over the field of fractions of Z\[b\], of two polynomials of which g is not zero.
pub(super) fn gcd(modulus: &[Integer], f: &[Poly<Integer>], g: &[Poly<Integer>]) -> Integral {
    let order = Extension::by_monic(Integers, modulus.iter().cloned().collect(), 'b');
    let different = PolyRing::new(Integers, 'b').derivative(modulus);
    let leading = order.mul(&g[g.len() - 1], &different);
    let d = order.degree();
    let mut primes = Vec::new();
    let mut images: Vec<Vec<u64>> = Vec::new();
    let mut p = 1 << PRIME_BITS;
    loop {
        p = next_prime(p);
        let Some(image) = Modulo::new(modulus, p).gcd([f, g], &leading) else {
            continue;
        };
        if image.degree() == 0 {
            return Poly::constant(order.one());
        }
        let image = flattened(&image, d);
        match images.first().map(Vec::len) {
            Some(length) if length < image.len() => continue,
            Some(length) if length > image.len() => (primes, images) = Default::default(),
            _ => {}
        }
        primes.push(p);
        images.push(image);
        if !primes.len().is_power_of_two() {
            continue;
        }
        let lifted = chinese_remainder(&primes, &images);
        // Coefficients that are not yet complete fill the whole modulus.
        let room = PRIME_BITS * primes.len() as u32 - PRIME_BITS / 4;
        let is_small = lifted.iter().all(|c| c.significant_bits() < room);
        let candidate = Poly::from_iter(lifted.chunks(d).map(|c| Poly::new(c.to_vec())));
        if is_small && divides(&order, &candidate, [f, g]) {
            return candidate;
        }
    }
}

fn divides(order: &Extension<Integers>, h: &Integral, multiples: [&[Poly<Integer>]; 2]) -> bool {
    let field = Fractions::new(order.clone());
    let rational = |f: &[Poly<Integer>]| field.over(f.iter().cloned().collect(), &1.into());
    let monic = field.monic(&rational(h));
    let is_multiple = |f| field.divide_polys(&rational(f), &monic).is_some();
    !h.is_zero() && multiples.into_iter().all(is_multiple)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;
    use crate::exact::resultant;

    fn polynomial() -> impl Strategy<Value = Integral> {
        let element = prop::collection::vec(any::<i64>().prop_map(Integer::from), 1..4);
        prop::collection::vec(element.prop_map(Poly::new), 1..4).prop_map(Poly::new)
    }

    proptest! {
        #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn it_agrees_with_subresultants(f in polynomial(), g in polynomial(), h in polynomial()) {
            let modulus = [1, 0, -10, 0, 1].map(Integer::from);
            let order = Extension::by_monic(Integers, Poly::new(modulus.to_vec()), 'b');
            let [f, g] = [f, g].map(|cofactor| order.mul_polys(&cofactor, &h));
            let field = Fractions::new(order.clone());
            let monic = |f| field.monic(&field.over(f, &1.into()));
            prop_assert_eq!(monic(gcd(&modulus, &f, &g)), monic(resultant::gcd(&order, &f, &g)));
        }
    }
}
