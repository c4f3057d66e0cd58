//! Polynomials in z over (Z/n)\[y\]/(m), for n up to 2^63: one word per coordinate.

use super::modulus::{Accumulator, Modulus, Wide};
use super::planes::Product;
use super::ring::{occupied, trimmed};
use crate::flint::nmod;
use crate::tuning::{
    LEAST_PLANE_PRODUCTS, LEAST_PLANE_TERMS, MOST_DOT_TERMS, MOST_SCHOOLBOOK_DEGREE,
    MOST_SCHOOLBOOK_PRODUCTS, MOST_STACK_DEGREE,
};

#[derive(Clone, Debug)]
pub(super) struct Word {
    pub modulus: Modulus,
    degree: usize,
    tail: Vec<u64>,
    /// For each i, the nonzero pairs (h, coefficient of y^i in y^(degree + h)).
    folds: Vec<Vec<(usize, u64)>>,
    /// The same coefficients with the zeros, for one h after another.
    powers: Vec<u64>,
    /// Whether the sums in a product of two cells need just one reduction from two words.
    roomy: bool,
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
        let mut powers = Vec::with_capacity(degree * (degree - 1));
        for h in 0..degree - 1 {
            powers.extend(&power);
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
            tail: tail.to_vec(),
            folds,
            powers,
            roomy: n <= u64::MAX / (2 * degree as u64),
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
        } else if [out.len(), a.len(), b.len()] == [self.degree; 3] {
            match (self.narrow, self.roomy) {
                (true, _) => self.mul_cells::<u64>(out, a, b),
                (_, true) => self.mul_cells::<u128>(out, a, b),
                _ => self.mul_cells::<Wide>(out, a, b),
            }
        } else if self.narrow {
            self.mul_with::<u64>(out, a, b);
        } else {
            self.mul_with::<Wide>(out, a, b);
        }
    }

    /// The product of two constants.
    fn mul_cells<A: Accumulator>(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if b[1..].iter().all(|&c| c == 0) {
            let terms = out.iter_mut().zip(a);
            return terms.for_each(|(c, &a)| *c = self.modulus.mul(a, b[0]));
        }
        match self.degree {
            2 => self.mul_unrolled::<A, 2>(out, a, b),
            3 => self.mul_unrolled::<A, 3>(out, a, b),
            4 => self.mul_unrolled::<A, 4>(out, a, b),
            5 => self.mul_unrolled::<A, 5>(out, a, b),
            6 => self.mul_unrolled::<A, 6>(out, a, b),
            7 => self.mul_unrolled::<A, 7>(out, a, b),
            8 => self.mul_unrolled::<A, 8>(out, a, b),
            9..=MOST_SCHOOLBOOK_DEGREE => self.with_scratch(|high| {
                self.fold(out, high, |i| convolve(A::default(), a, b, i));
            }),
            _ => self.mul_with::<A>(out, a, b),
        }
    }

    /// The same in degree D, where every loop has a fixed length.
    #[inline(never)]
    fn mul_unrolled<A: Accumulator, const D: usize>(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (out, a, b) = (&mut out[..D], &a[..D], &b[..D]);
        let powers = &self.powers[..D * (D - 1)];
        let mut high = [0; D];
        for h in 0..D - 1 {
            let mut sum = A::default();
            for i in 0..D {
                if i > h {
                    sum.add_product(a[i], b[D + h - i]);
                }
            }
            high[h] = sum.reduce(&self.modulus);
        }
        for k in 0..D {
            let mut sum = A::default();
            for i in 0..D {
                if i <= k {
                    sum.add_product(a[i], b[k - i]);
                }
            }
            for h in 0..D - 1 {
                sum.add_product(high[h], powers[h * D + k]);
            }
            out[k] = sum.reduce(&self.modulus);
        }
    }

    /// Lends a word for each of the powers of y that a product has beyond the degree.
    #[inline(always)]
    fn with_scratch(&self, run: impl FnOnce(&mut [u64])) {
        let mut stack = [0; MOST_STACK_DEGREE];
        let mut heap = Vec::new();
        run(if self.degree <= MOST_STACK_DEGREE {
            &mut stack[..self.degree - 1]
        } else {
            heap.resize(self.degree - 1, 0);
            &mut heap[..]
        });
    }

    fn mul_with<A: Accumulator>(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let d = self.degree;
        let a = trimmed(&a[..a.len().min(out.len())], d);
        let b = trimmed(&b[..b.len().min(out.len())], d);
        let (out, padding) = out.split_at_mut(out.len().min((a.len() + b.len()).saturating_sub(d)));
        padding.fill(0);
        if a.is_empty() || b.is_empty() {
            out.fill(0);
        } else if out.len() >= LEAST_PLANE_TERMS * d
            && a.len() * b.len() >= LEAST_PLANE_PRODUCTS
            && d <= MOST_SCHOOLBOOK_DEGREE
            && let Some(product) = Product::new(self.modulus.get(), &self.tail, [a, b])
        {
            product.write(out);
        } else {
            self.with_scratch(|high| self.mul_termwise::<A>(out, high, a, b));
        }
    }

    /// The product of two trimmed operands, without vector lanes.
    fn mul_termwise<A: Accumulator>(
        &self,
        out: &mut [u64],
        high: &mut [u64],
        a: &[u64],
        b: &[u64],
    ) {
        let d = self.degree;
        let la = a.len() / d;
        let lb = b.len() / d;
        if d > MOST_SCHOOLBOOK_DEGREE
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

    /// Whether [`Self::dot`] serves for series of so many terms, with so many words in a list.
    pub fn has_short_dot(&self, terms: usize, words: usize) -> bool {
        let largest = (self.modulus.get() - 1).checked_pow(2);
        terms <= MOST_DOT_TERMS && largest.is_some_and(|c| c.checked_mul(words as u64).is_some())
    }

    /// The sum of the products of two lists of series over Z/n, each as long as the zero `out`.
    pub fn dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        for (a, b) in a.chunks_exact(out.len()).zip(b.chunks_exact(out.len())) {
            for (i, &c) in a.iter().enumerate() {
                super::prime_field::add_multiple(&mut out[i..], c, b);
            }
        }
        out.iter_mut().for_each(|c| *c = self.modulus.reduce(*c));
    }

    /// The combination of the cells of `basis` whose coefficients are the coordinates of `cell`.
    pub fn combine(&self, out: &mut [u64], cell: &[u64], basis: &[u64]) {
        let cell = trimmed(&cell[..cell.len().min(basis.len() / self.degree)], 1);
        match self.narrow && cell.len() <= self.degree {
            true => self.combine_with::<u64>(out, cell, basis),
            false => self.combine_with::<Wide>(out, cell, basis),
        }
    }

    fn combine_with<A: Accumulator>(&self, out: &mut [u64], cell: &[u64], basis: &[u64]) {
        for (i, c) in out.iter_mut().enumerate() {
            let mut sum = A::default();
            for (j, &a) in cell.iter().enumerate() {
                sum.add_product(a, basis[j * self.degree + i]);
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
