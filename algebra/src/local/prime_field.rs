//! Factoring short polynomials over a small odd prime field, by Cantor and Zassenhaus's method.
//!
//! At these sizes FLINT spends most of its time on allocation and on packing for long products.
//! Here a sum of products fits a word, and is reduced once.

use super::modulus::Modulus;
use super::ring::trimmed;
use super::root::residues;
use crate::exact::binary_power;
use crate::tuning::{MOST_NATIVE_DEGREE, SEARCHED_PRIME};

/// Below this, no sum of products overflows.
const PRIME_BOUND: u64 = 1 << 26;

/// From the constant term up, with no zero at the end.
type Polynomial = Vec<u64>;

#[derive(Clone, Copy)]
pub(super) struct PrimeField(Modulus);

impl PrimeField {
    /// `None` unless it serves for polynomials of this degree.
    pub fn new(p: u64, degree: usize) -> Option<Self> {
        ((3..PRIME_BOUND).contains(&p) && degree <= MOST_NATIVE_DEGREE)
            .then(|| Self(Modulus::new(p)))
    }

    /// The distinct monic irreducible factors of a monic polynomial.
    pub fn factors(self, f: &[u64]) -> Vec<Polynomial> {
        let mut factors = Vec::new();
        let mut f = f.to_vec();
        if self.0.get() < SEARCHED_PRIME {
            self.remove_roots(&mut f, &mut factors);
            // With no root, a quadratic or a cubic is irreducible.
            if f.len() <= 4 {
                factors.extend((f.len() > 1).then_some(f));
                return factors;
            }
        }
        let frobenius = self.frobenius(&f);
        for (degree, product) in self.distinct_degrees(&f, &frobenius) {
            self.split(product, degree, &frobenius, &mut factors);
        }
        factors
    }

    /// Tries each residue, and moves the linear factors from f to the list.
    fn remove_roots(self, f: &mut Polynomial, factors: &mut Vec<Polynomial>) {
        for x in 0..self.0.get() {
            let is_root = |f: &[u64]| self.0.evaluate(f.iter().copied(), x) == 0;
            if is_root(f) {
                let factor = vec![self.0.sub(0, x), 1];
                while is_root(f) {
                    *f = self.divide(f, &factor).to_vec();
                }
                factors.push(factor);
            }
        }
    }

    /// The degrees of the factors, or `None` if the monic polynomial is not squarefree.
    pub fn factor_degrees(self, f: &[u64]) -> Option<Vec<usize>> {
        let products = self.distinct_degrees(f, &self.frobenius(f));
        let degrees = |(d, product): &(usize, Polynomial)| vec![*d; (product.len() - 1) / d];
        let degrees = Vec::from_iter(products.iter().flat_map(degrees));
        (degrees.iter().sum::<usize>() == f.len() - 1).then_some(degrees)
    }

    /// For each degree that occurs, the product of the distinct factors that have it.
    fn distinct_degrees(self, f: &[u64], frobenius: &[Polynomial]) -> Vec<(usize, Polynomial)> {
        let mut products = Vec::new();
        let mut rest = f.to_vec();
        let mut power = vec![0, 1];
        for degree in 1.. {
            if rest.len() <= 2 * degree {
                break;
            }
            power = self.raised(&power, frobenius, f);
            let product = self.gcd(
                rest.clone(),
                self.plus(power.clone(), &[0, self.0.get() - 1]),
            );
            let mut common = product.clone();
            while common.len() > 1 {
                rest = self.divide(&mut rest, &common).to_vec();
                common = self.gcd(common, rest.clone());
            }
            products.extend((product.len() > 1).then_some((degree, product)));
        }
        products.extend((rest.len() > 1).then(|| (rest.len() - 1, rest)));
        products
    }

    /// Splits a product of distinct factors of one degree. Modulo each, the trace of a random
    /// polynomial lies in GF(p), and is a square about half the time.
    fn split(
        self,
        f: Polynomial,
        degree: usize,
        frobenius: &[Polynomial],
        out: &mut Vec<Polynomial>,
    ) {
        let p = self.0.get();
        let mut random = residues(p);
        let mut pending = vec![f];
        while let Some(mut g) = pending.pop() {
            if g.len() == degree + 1 {
                out.push(g);
                continue;
            }
            let mut conjugate = Vec::from_iter(random.by_ref().take(g.len() - 1));
            let mut trace = conjugate.clone();
            for _ in 1..degree {
                conjugate = self.raised(&conjugate, frobenius, &g);
                trace = self.plus(trace, &conjugate);
            }
            let half = self.plus(self.power(&trace, p / 2, &g), &[1]);
            let divisor = self.gcd(g.clone(), half);
            if (2..g.len()).contains(&divisor.len()) {
                pending.extend([self.divide(&mut g, &divisor).to_vec(), divisor]);
            } else {
                pending.push(g);
            }
        }
    }

    /// The powers of x^p modulo f, below the degree of f and at least up to the first.
    fn frobenius(self, f: &[u64]) -> Vec<Polynomial> {
        let mut powers = vec![vec![1], self.power(&vec![0, 1], self.0.get(), f)];
        for i in 2..f.len() - 1 {
            powers.push(self.product(&powers[i - 1], &powers[1], f));
        }
        powers
    }

    /// The p-th power of a, modulo a divisor g of the polynomial that `frobenius` belongs to.
    fn raised(self, a: &[u64], frobenius: &[Polynomial], g: &[u64]) -> Polynomial {
        let mut sums = vec![0; frobenius.len()];
        for (&c, power) in a.iter().zip(frobenius) {
            add_multiple(&mut sums, c, power);
        }
        self.remainder(sums, g)
    }

    fn power(self, a: &Polynomial, exponent: u64, g: &[u64]) -> Polynomial {
        binary_power(a, exponent, |a, b| self.product(a, b, g)).expect("the exponent is positive")
    }

    fn product(self, a: &[u64], b: &[u64], g: &[u64]) -> Polynomial {
        let mut sums = vec![0; (a.len() + b.len()).saturating_sub(1)];
        for (i, &c) in a.iter().enumerate() {
            add_multiple(&mut sums[i..], c, b);
        }
        self.remainder(sums, g)
    }

    fn plus(self, mut a: Polynomial, b: &[u64]) -> Polynomial {
        a.resize(a.len().max(b.len()), 0);
        (a.iter_mut().zip(b)).for_each(|(a, &b)| *a = self.0.add(*a, b));
        a.truncate(trimmed(&a, 1).len());
        a
    }

    /// Divides sums of products by a monic g. It returns the quotient, and leaves the sums of the
    /// remainder before it.
    fn divide<'a>(self, sums: &'a mut [u64], g: &[u64]) -> &'a [u64] {
        let n = g.len() - 1;
        for i in (n..sums.len()).rev() {
            let q = self.0.reduce(sums[i]);
            sums[i] = q;
            add_multiple(&mut sums[i - n..i], self.0.get() - q, g);
        }
        &sums[n.min(sums.len())..]
    }

    fn remainder(self, mut sums: Vec<u64>, g: &[u64]) -> Polynomial {
        self.divide(&mut sums, g);
        sums.truncate(g.len() - 1);
        sums.iter_mut().for_each(|c| *c = self.0.reduce(*c));
        sums.truncate(trimmed(&sums, 1).len());
        sums
    }

    /// The monic gcd, for a monic f.
    fn gcd(self, mut f: Polynomial, mut g: Polynomial) -> Polynomial {
        while let Some(&leading) = g.last() {
            if g.len() == 1 {
                return vec![1];
            }
            let inverse = self.0.invert(leading);
            g.iter_mut().for_each(|c| *c = self.0.reduce(*c * inverse));
            f = self.remainder(f, &g);
            std::mem::swap(&mut f, &mut g);
        }
        f
    }
}

/// The factors are below 2^32.
#[inline]
pub(super) fn add_multiple(sums: &mut [u64], c: u64, terms: &[u64]) {
    for (sum, &term) in sums.iter_mut().zip(terms) {
        *sum += u64::from(c as u32) * u64::from(term as u32);
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::exact::Fq;
    use crate::flint::field::Context;

    proptest! {
        #![proptest_config(crate::local::tests::seeded(400))]

        #[test]
        fn the_factors_are_those_of_flint(
            p in proptest::sample::select(vec![3, 5, 7, 101, 67_108_859]),
            seeds in vec(prop_oneof![Just(0), any::<u64>()], 1..=MOST_NATIVE_DEGREE),
        ) {
            let f = Vec::from_iter(seeds.iter().map(|c| c % p).chain([1]));
            let given = Vec::from_iter(f.iter().map(|&c| Fq::residue(c)));
            let context = Context::new(p, &[0, 1], false);
            let words = |(g, _): (Vec<Fq>, _)| Vec::from_iter(g.iter().map(Fq::constant_term));
            let mut expected = Vec::from_iter(context.factor(&given).into_iter().map(words));
            let field = PrimeField::new(p, seeds.len()).unwrap();
            let mut factors = field.factors(&f);
            expected.sort();
            factors.sort();
            prop_assert_eq!(factors, expected);
            let mut degrees = context.factor_degrees(&given);
            degrees.iter_mut().for_each(|degrees| degrees.sort());
            prop_assert_eq!(field.factor_degrees(&f), degrees);
        }
    }
}
