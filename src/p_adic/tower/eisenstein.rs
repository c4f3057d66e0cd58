//! The ring W\[z\]/(z^e - tail), for a tail that is divisible by ϖ. Its arithmetic is exact.

use std::sync::OnceLock;

use algebra::local::LocalRing;

use super::Raw;
use super::cells::{self, is_zero};
use super::planes::{Narrow, Planes};
use crate::tuning::MOST_PLANE_WORDS;

#[derive(Clone)]
pub(in crate::p_adic) struct Eisenstein {
    pub ring: LocalRing,
    /// The words of a coefficient.
    cell: usize,
    pub tail: Raw,
    /// The series inverse of the reversed modulus, to e - 1 terms (Barrett).
    reciprocal: OnceLock<Raw>,
    /// If the ring is small enough for schoolbook products: the tail, and its number of cells.
    planes: Option<(Narrow, (Planes, usize))>,
}

impl Eisenstein {
    pub fn new(ring: &LocalRing, tail: Raw) -> Self {
        let cell = ring.zero().len();
        let (e, used) = (
            tail.len() / cell,
            tail.chunks(cell).rposition(|c| !is_zero(c)),
        );
        let used = used.map_or(1, |last| last + 1);
        let narrow = Narrow::new(ring)
            .filter(|narrow| tail.len() <= MOST_PLANE_WORDS && narrow.room > 2 * e as u64);
        let with_tail = |narrow: Narrow| {
            let planes = narrow.planes(&tail[..used * cell]);
            (narrow, (planes, used))
        };
        Self {
            planes: narrow.map(with_tail),
            ring: ring.clone(),
            reciprocal: OnceLock::new(),
            cell,
            tail,
        }
    }

    fn reciprocal(&self) -> &Raw {
        self.reciprocal.get_or_init(|| {
            let mut reversed = self.ring.one();
            reversed.resize(self.tail.len() + self.cell, 0);
            self.ring
                .sub_assign(&mut reversed[self.cell..], &self.reversed(&self.tail));
            self.series_inverse(&reversed, self.ring.one(), self.degree() - 1)
        })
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
        cells::mul_into(&self.ring, &mut product, a, b);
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

    pub fn mul(&self, a: &[u64], b: &[u64]) -> Raw {
        if let Some((narrow, tail)) = &self.planes {
            return narrow.mul(a, b, tail);
        }
        if is_zero(&self.tail) {
            return self.truncated_product(a, b, self.degree());
        }
        let mut product = vec![0; 2 * self.tail.len() - self.cell];
        cells::mul_into(&self.ring, &mut product, a, b);
        self.reduce(product)
    }

    /// The remainder of a product of 2e - 1 cells, by Barrett's reduction.
    pub fn reduce(&self, mut product: Raw) -> Raw {
        let e = self.degree();
        let (low, high) = product.split_at_mut(self.tail.len());
        if !is_zero(high) {
            self.reverse(high);
            let mut quotient = self.truncated_product(high, self.reciprocal(), e - 1);
            self.reverse(&mut quotient);
            self.ring
                .add_assign(low, &self.truncated_product(&quotient, &self.tail, e));
        }
        product.truncate(self.tail.len());
        product
    }

    /// The same ring over W at a lower precision.
    pub fn over(&self, ring: LocalRing) -> Self {
        let mut lower = Self::new(&ring, cells::convert(&ring, &self.ring, &self.tail));
        if lower.planes.is_none() {
            lower.reciprocal = cells::convert(&ring, &self.ring, self.reciprocal()).into();
        }
        lower
    }

    /// An element of such a ring over W at another precision, cut or padded.
    pub fn convert(&self, from: &Self, a: &[u64]) -> Raw {
        let kept = &a[..a.len().min(self.degree() * from.cell)];
        let mut b = cells::convert(&self.ring, &from.ring, kept);
        b.resize(self.tail.len(), 0);
        b
    }

    /// The inverse modulo ϖ^`digits` of a unit, from the inverse of its constant term modulo ϖ.
    pub fn invert(&self, a: &[u64], first: Raw, digits: usize) -> Raw {
        let mut inverse = self.series_inverse(a, first, self.degree());
        for _ in 0..digits.next_power_of_two().ilog2() {
            inverse = self.mul(&inverse, &self.complement(&self.mul(a, &inverse)));
        }
        inverse
    }
}
