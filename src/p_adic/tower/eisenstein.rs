//! The ring W\[z\]/(z^e - tail), for a tail that is divisible by p. Its arithmetic is exact.

use algebra::local::LocalRing;

use super::Raw;

#[derive(Clone)]
pub(in crate::p_adic) struct Eisenstein {
    pub ring: LocalRing,
    /// The words of a coefficient.
    cell: usize,
    pub tail: Raw,
    /// The series inverse of the reversed modulus, to e - 1 terms (Barrett).
    reciprocal: Raw,
}

impl Eisenstein {
    pub fn new(ring: &LocalRing, tail: Raw) -> Self {
        let mut quotient = Self {
            ring: ring.clone(),
            cell: ring.zero().len(),
            tail,
            reciprocal: Vec::new(),
        };
        let mut reversed = ring.one();
        reversed.resize(quotient.tail.len() + quotient.cell, 0);
        let lower = quotient.reversed(&quotient.tail);
        ring.sub_assign(&mut reversed[quotient.cell..], &lower);
        quotient.reciprocal = quotient.series_inverse(&reversed, ring.one(), quotient.degree() - 1);
        quotient
    }

    pub fn degree(&self) -> usize {
        self.tail.len() / self.cell
    }

    pub fn zero(&self) -> Raw {
        vec![0; self.tail.len()]
    }

    fn reversed(&self, a: &[u64]) -> Raw {
        let mut reversed = a.to_vec();
        self.reverse(&mut reversed);
        reversed
    }

    fn reverse(&self, a: &mut [u64]) {
        a.reverse();
        if self.cell > 1 {
            a.chunks_exact_mut(self.cell).for_each(<[u64]>::reverse);
        }
    }

    fn truncated_product(&self, a: &[u64], b: &[u64], terms: usize) -> Raw {
        let length = terms * self.cell;
        let mut product = vec![0; length];
        let [a, b] = [a, b].map(|f| &f[..f.len().min(length)]);
        self.ring.mul_into(&mut product, a, b);
        product
    }

    /// 2 - a.
    fn complement(&self, a: &[u64]) -> Raw {
        let mut complement = self.ring.small(2);
        complement.resize(a.len(), 0);
        self.ring.sub_assign(&mut complement, a);
        complement
    }

    /// Extends an inverse of `a` as a series in z to this many terms, by Newton's iteration.
    fn series_inverse(&self, a: &[u64], mut inverse: Raw, terms: usize) -> Raw {
        while inverse.len() < terms * self.cell {
            let next = terms.min(2 * inverse.len() / self.cell);
            let correction = self.complement(&self.truncated_product(a, &inverse, next));
            inverse = self.truncated_product(&inverse, &correction, next);
        }
        inverse
    }

    /// The product, by Barrett's reduction.
    pub fn mul(&self, a: &[u64], b: &[u64]) -> Raw {
        let e = self.degree();
        let mut product = vec![0; 2 * self.tail.len() - self.cell];
        self.ring.mul_into(&mut product, a, b);
        let (low, high) = product.split_at_mut(self.tail.len());
        if high.iter().any(|&word| word != 0) {
            self.reverse(high);
            let mut quotient = self.truncated_product(high, &self.reciprocal, e - 1);
            self.reverse(&mut quotient);
            self.ring
                .add_assign(low, &self.truncated_product(&quotient, &self.tail, e));
        }
        product.truncate(self.tail.len());
        product
    }

    /// The inverse modulo p^`digits` of a unit, from the inverse of its constant term modulo p.
    pub fn invert(&self, a: &[u64], first: Raw, digits: usize) -> Raw {
        let mut inverse = self.series_inverse(a, first, self.degree());
        for _ in 0..digits.next_power_of_two().ilog2() {
            inverse = self.mul(&inverse, &self.complement(&self.mul(a, &inverse)));
        }
        inverse
    }

    /// The quotient and the remainder of a polynomial by the modulus.
    pub fn div_rem(&self, a: &[u64]) -> (Raw, Raw) {
        let mut rest = a.to_vec();
        let length = self.tail.len();
        rest.resize(a.len().max(length), 0);
        for start in (length..rest.len()).step_by(self.cell).rev() {
            let fold =
                self.truncated_product(&self.tail, &rest[start..][..self.cell], self.degree());
            self.ring
                .add_assign(&mut rest[start - length..start], &fold);
        }
        (rest.split_off(length), rest)
    }
}
