//! Polynomials in z over (Z/n)\[y\]/(m), for n up to 2^63: one word per coordinate.

use super::modulus::{Accumulator, Modulus, Wide};
use super::ring::{occupied, trimmed};
use crate::flint::nmod;
use crate::tuning::{MOST_SCHOOLBOOK_DEGREE, MOST_SCHOOLBOOK_PRODUCTS, MOST_STACK_DEGREE};

#[derive(Clone, Debug)]
pub(super) struct Word {
    pub modulus: Modulus,
    degree: usize,
    /// For each i, the nonzero pairs (h, coefficient of y^i in y^(degree + h)).
    folds: Vec<Vec<(usize, u64)>>,
    /// Whether every sum of products that occurs fits one word.
    narrow: bool,
}

impl Word {
    /// `tail` gives y^degree in the lower powers.
    pub fn new(n: u64, tail: &[u64]) -> Self {
        let modulus = Modulus::new(n);
        let degree = tail.len();
        let mut folds = vec![Vec::new(); degree];
        let mut power = tail.to_vec();
        for h in 0..degree - 1 {
            for (fold, &c) in folds.iter_mut().zip(&power).filter(|(_, c)| **c != 0) {
                fold.push((h, c));
            }
            power.rotate_right(1);
            let top = std::mem::take(&mut power[0]);
            for (c, &t) in power.iter_mut().zip(tail) {
                *c = modulus.add(*c, modulus.mul(top, t));
            }
        }
        let products = (MOST_SCHOOLBOOK_PRODUCTS + 2 * degree) as u128;
        let narrow = u128::from(n) * u128::from(n) < (1 << 64) / products;
        Self {
            modulus,
            degree,
            folds,
            narrow,
        }
    }

    #[inline]
    pub fn add_assign(&self, a: &mut [u64], b: &[u64]) {
        a.iter_mut()
            .zip(b)
            .for_each(|(a, &b)| *a = self.modulus.add(*a, b));
    }

    #[inline]
    pub fn sub_assign(&self, a: &mut [u64], b: &[u64]) {
        a.iter_mut()
            .zip(b)
            .for_each(|(a, &b)| *a = self.modulus.sub(*a, b));
    }

    /// The product, cut or padded to the length of `out`.
    #[inline]
    pub fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if let ([out], [a, ..], [b, ..]) = (&mut *out, a, b) {
            *out = self.modulus.mul(*a, *b);
        } else if self.narrow {
            self.mul_with::<u64>(out, a, b);
        } else {
            self.mul_with::<Wide>(out, a, b);
        }
    }

    fn mul_with<A: Accumulator>(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let d = self.degree;
        let mut stack = [0; MOST_STACK_DEGREE];
        let mut heap = Vec::new();
        let high = if d <= MOST_STACK_DEGREE {
            &mut stack[..d - 1]
        } else {
            heap.resize(d - 1, 0);
            &mut heap[..]
        };
        if out.len() == d && a.len() == d && b.len() == d {
            if b[1..].iter().all(|&c| c == 0) {
                let terms = out.iter_mut().zip(a);
                return terms.for_each(|(c, &a)| *c = self.modulus.mul(a, b[0]));
            }
            if d <= MOST_SCHOOLBOOK_DEGREE {
                return self.fold(out, high, |i| convolve(A::default(), a, b, i));
            }
        }
        let a = trimmed(a, d);
        let b = trimmed(b, d);
        let la = a.len() / d;
        let lb = b.len() / d;
        let (out, padding) = out.split_at_mut(out.len().min((a.len() + b.len()).saturating_sub(d)));
        padding.fill(0);
        if la == 0 || lb == 0 {
            out.fill(0);
        } else if d > MOST_SCHOOLBOOK_DEGREE
            || la.min(lb) > 1 && a.len().min(b.len()).pow(2) > MOST_SCHOOLBOOK_PRODUCTS
        {
            self.kronecker::<A>(out, high, a, b);
        } else if d == 1 {
            for (i, c) in out.iter_mut().enumerate() {
                *c = convolve(A::default(), a, b, i).reduce(&self.modulus);
            }
        } else {
            for (t, cell) in out.chunks_exact_mut(d).enumerate() {
                let terms = (t + 1).saturating_sub(lb)..la.min(t + 1);
                self.fold(cell, high, |i| {
                    terms.clone().fold(A::default(), |sum, s| {
                        convolve(sum, &a[s * d..][..d], &b[(t - s) * d..][..d], i)
                    })
                });
            }
        }
    }

    /// Kronecker substitution: y = X and z = X^stride, where the stride exceeds the degree in y of
    /// any coefficient of the product.
    fn kronecker<A: Accumulator>(&self, out: &mut [u64], high: &mut [u64], a: &[u64], b: &[u64]) {
        let d = self.degree;
        let wa = occupied(a, d);
        let wb = occupied(b, d);
        let stride = wa + wb - 1;
        let spread = |v: &[u64], width: usize| {
            let mut spread = vec![0; (v.len() / d - 1) * stride + width];
            for (to, from) in spread.chunks_mut(stride).zip(v.chunks_exact(d)) {
                to[..width].copy_from_slice(&from[..width]);
            }
            spread
        };
        let length = out.len() / d * stride;
        let product = nmod::mullow(&spread(a, wa), &spread(b, wb), length, self.modulus.get());
        for (cell, raw) in out.chunks_exact_mut(d).zip(product.chunks_exact(stride)) {
            if stride <= d {
                cell[..stride].copy_from_slice(raw);
                cell[stride..].fill(0);
            } else {
                self.fold(cell, high, |i| {
                    let mut sum = A::default();
                    sum.add_product(raw.get(i).copied().unwrap_or(0), 1);
                    sum
                });
            }
        }
    }

    /// Reduces modulo m the polynomial whose coefficient of y^i is `raw(i)`. `high` is scratch.
    #[inline]
    fn fold<A: Accumulator>(&self, out: &mut [u64], high: &mut [u64], raw: impl Fn(usize) -> A) {
        for (h, c) in high.iter_mut().enumerate() {
            *c = raw(self.degree + h).reduce(&self.modulus);
        }
        for (i, (c, fold)) in out.iter_mut().zip(&self.folds).enumerate() {
            let mut sum = raw(i);
            fold.iter().for_each(|&(h, t)| sum.add_product(high[h], t));
            *c = sum.reduce(&self.modulus);
        }
    }

    /// The combination of the cells of `basis` whose coefficients are the coordinates of `cell`.
    pub fn combine(&self, out: &mut [u64], cell: &[u64], basis: &[u64]) {
        for (i, c) in out.iter_mut().enumerate() {
            let mut sum = Wide::default();
            for (&a, image) in cell.iter().zip(basis.chunks_exact(self.degree)) {
                sum.add_product(a, image[i]);
            }
            *c = sum.reduce(&self.modulus);
        }
    }
}

/// Adds coefficient i of the product of a and b to `sum`.
#[inline(always)]
fn convolve<A: Accumulator>(mut sum: A, a: &[u64], b: &[u64], i: usize) -> A {
    let from = (i + 1).saturating_sub(b.len());
    let to = a.len().min(i + 1);
    let reversed = b[i + 1 - to..=i - from].iter().rev();
    for (&a, &b) in a[from..to].iter().zip(reversed) {
        sum.add_product(a, b);
    }
    sum
}
