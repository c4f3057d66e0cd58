//! Polynomials in z over (Z/n)\[y\]/(m), for large n: a fixed number of limbs per coordinate.

use std::borrow::Cow;

use gmp_mpfr_sys::gmp;
use rayon::prelude::*;
use rug::Integer;
use rug::integer::Order;

use super::fixed::Fixed;
use super::ring::{occupied, trimmed};
use crate::tuning::{LEAST_SHARED_LIMBS, MOST_FIXED_DEGREE};

unsafe extern "C" {
    /// FLINT's product of naturals, which has a faster FFT than GMP's. It needs xn >= yn >= 1.
    fn flint_mpn_mul(r: *mut u64, x: *const u64, xn: i64, y: *const u64, yn: i64) -> u64;
}

#[derive(Clone, Debug)]
pub(super) struct Limbs {
    modulus: Vec<u64>,
    /// y^degree in the lower powers.
    tail: Vec<u64>,
    fixed: Option<Fixed>,
}

impl Limbs {
    pub fn new(n: &Integer, tail: &[u64]) -> Self {
        Self {
            modulus: n.as_limbs().to_vec(),
            tail: tail.to_vec(),
            fixed: Fixed::new(n),
        }
    }

    /// Limbs per coordinate.
    pub fn size(&self) -> usize {
        self.modulus.len()
    }

    pub fn add_assign(&self, a: &mut [u64], b: &[u64]) {
        if let Some(fixed) = &self.fixed {
            return fixed.add_assign(a, b);
        }
        let size = self.size();
        for (a, b) in a.chunks_exact_mut(size).zip(b.chunks_exact(size)) {
            if add(a, b) || a.iter().rev().ge(self.modulus.iter().rev()) {
                sub(a, &self.modulus);
            }
        }
    }

    pub fn sub_assign(&self, a: &mut [u64], b: &[u64]) {
        if let Some(fixed) = &self.fixed {
            return fixed.sub_assign(a, b);
        }
        let size = self.size();
        for (a, b) in a.chunks_exact_mut(size).zip(b.chunks_exact(size)) {
            if sub(a, b) {
                add(a, &self.modulus);
            }
        }
    }

    fn schoolbook(&self) -> Option<&Fixed> {
        (self.fixed.as_ref()).filter(|_| self.tail.len() <= MOST_FIXED_DEGREE)
    }

    /// Drops the last zero coordinates of a constant. It is quicker than a division by the size.
    #[inline]
    fn trim<'a>(&self, mut a: &'a [u64]) -> &'a [u64] {
        while let Some((lower, top)) = a.split_at_checked(a.len().wrapping_sub(self.size()))
            && top.iter().all(|&limb| limb == 0)
        {
            a = lower;
        }
        a
    }

    /// Writes the sum of the products of some pairs of constants, if it can reduce just once.
    pub fn sum_of_products(&self, out: &mut [u64], pairs: &mut [[&[u64]; 2]]) -> Option<()> {
        let fixed = self.schoolbook()?;
        (pairs.as_flattened_mut().iter_mut()).for_each(|a| *a = self.trim(a));
        fixed.sum_of_products(out, pairs, &self.tail);
        Some(())
    }

    /// The product, cut or padded to the length of `out`, by Kronecker substitution.
    pub fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let size = self.size();
        let cell = self.size() * self.tail.len();
        if let Some(fixed) = self.schoolbook()
            && [out.len(), a.len(), b.len()] == [cell; 3]
        {
            return fixed.sum_of_products(out, &[[self.trim(a), self.trim(b)]], &self.tail);
        }
        let a = trimmed(a, cell);
        let b = trimmed(b, cell);
        out.fill(0);
        if a.is_empty() || b.is_empty() {
            return;
        }
        let [wa, wb] = [a, b].map(|f| occupied(f, cell).div_ceil(size));
        // One spare limb holds the carries of the convolution and of the reduction in y.
        let mut slot = occupied(a, size) + occupied(b, size) + 1;
        if wa + wb - 1 > self.tail.len() {
            slot = slot.max(size + 2);
        }
        let stride = (wa + wb - 1) * slot;
        let spread = |v: &[u64], width: usize| {
            let mut spread = vec![0; (v.len() / cell - 1) * stride + width * slot];
            for (to, from) in spread.chunks_mut(stride).zip(v.chunks_exact(cell)) {
                for (to, from) in to.chunks_mut(slot).zip(from.chunks_exact(size)).take(width) {
                    to[..size.min(slot)].copy_from_slice(&from[..size.min(slot)]);
                }
            }
            spread
        };
        let length = ((a.len() + b.len()) / cell - 1) * stride;
        let (a, b) = (spread(a, wa), spread(b, wb));
        let is_shared = a.len().min(b.len()) >= LEAST_SHARED_LIMBS.max(2 * slot)
            && rayon::current_num_threads() > 1;
        let fold = |quotient: &mut Vec<u64>, (cell, raw): (&mut [u64], &mut [u64])| {
            self.fold(cell, raw, slot, quotient);
        };
        let mut quotient = vec![0; slot + 1];
        if is_shared {
            let mut product = multiply_at_two_points(&a, &b, slot, length);
            let cells = out.par_chunks_exact_mut(cell);
            (cells.zip(product.par_chunks_exact_mut(stride))).for_each_with(quotient, fold);
        } else {
            let mut product = multiply(&a, &b, length);
            let cells = out.chunks_exact_mut(cell);
            (cells.zip(product.chunks_exact_mut(stride)))
                .for_each(|pair| fold(&mut quotient, pair));
        }
    }

    /// Reduces a polynomial in y, given in slots, into `out`.
    fn fold(&self, out: &mut [u64], raw: &mut [u64], slot: usize, quotient: &mut [u64]) {
        let size = self.size();
        let degree = self.tail.len();
        for i in (degree..raw.len() / slot).rev() {
            let (lower, top) = raw.split_at_mut(i * slot);
            self.reduce(&mut out[..size], &top[..slot], quotient);
            let targets = lower[(i - degree) * slot..].chunks_exact_mut(slot);
            for (target, &t) in targets.zip(&self.tail).filter(|(_, t)| **t != 0) {
                add_multiple(target, &out[..size], t);
            }
        }
        for (out, raw) in out.chunks_exact_mut(size).zip(raw.chunks_exact(slot)) {
            self.reduce(out, raw, quotient);
        }
    }

    /// Reduces naturals of any length into the coordinates of `out`.
    pub fn convert(&self, out: &mut [u64], naturals: std::slice::ChunksExact<u64>) {
        let mut quotient = Vec::new();
        for (out, a) in out.chunks_exact_mut(self.size()).zip(naturals) {
            match &self.fixed {
                Some(fixed) if a.len() >= self.size() => fixed.remainder(out, a),
                _ => {
                    quotient.resize((a.len() + 1).saturating_sub(self.size()), 0);
                    self.reduce(out, a, &mut quotient);
                }
            }
        }
    }

    fn reduce(&self, out: &mut [u64], a: &[u64], quotient: &mut [u64]) {
        let a = trimmed(a, 1);
        let size = self.size();
        if a.len() < size {
            out[..a.len()].copy_from_slice(a);
            return out[a.len()..].fill(0);
        }
        assert!(out.len() == size && quotient.len() > a.len() - size);
        let [q, r] = [quotient.as_mut_ptr(), out.as_mut_ptr()];
        let n = self.modulus.as_ptr();
        // SAFETY: the buffers are distinct and long enough, as asserted, and the top limb of
        // the modulus is nonzero.
        unsafe { gmp::mpn_tdiv_qr(q, r, 0, a.as_ptr(), a.len() as _, n, size as _) }
    }

    /// The combination of the cells of `basis` whose coefficients are the coordinates of `cell`.
    pub fn combine(&self, out: &mut [u64], cell: &[u64], basis: &[u64]) {
        let size = self.size();
        let dot = |(i, c): (usize, &mut [u64])| {
            self.strided_dot(c, cell, &basis[i * size..], self.tail.len())
        };
        match basis.len() >= LEAST_SHARED_LIMBS {
            true => out.par_chunks_exact_mut(size).enumerate().for_each(dot),
            false => out.chunks_exact_mut(size).enumerate().for_each(dot),
        }
    }

    /// The sum of the products of two lists of residues.
    pub fn dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.strided_dot(out, a, b, 1);
    }

    fn strided_dot(&self, out: &mut [u64], a: &[u64], b: &[u64], stride: usize) {
        if let Some(fixed) = &self.fixed {
            return fixed.dot(out, a, b, stride);
        }
        let length = 2 * self.size() + 1;
        let mut sums = [vec![0; length], vec![0; length]];
        let mut product = vec![0; length];
        for (a, b) in a
            .chunks_exact(self.size())
            .zip(b.chunks_exact(self.size()).step_by(stride))
        {
            let (a, a_is_negated) = self.shortest(a);
            let (b, b_is_negated) = self.shortest(b);
            multiply_into(&mut product, &a, &b);
            add(
                &mut sums[usize::from(a_is_negated != b_is_negated)],
                &product,
            );
        }
        let mut negative = vec![0; self.size()];
        self.reduce(out, &sums[0], &mut product);
        self.reduce(&mut negative, &sums[1], &mut product);
        self.sub_assign(out, &negative);
    }

    /// A residue, or its negative if that is clearly shorter; and whether it was negated.
    fn shortest<'a>(&self, a: &'a [u64]) -> (Cow<'a, [u64]>, bool) {
        let top = self.size().saturating_sub(2);
        if a[top..] != self.modulus[top..] {
            return (a.into(), false);
        }
        let mut negative = self.modulus.clone();
        sub(&mut negative, a);
        (negative.into(), true)
    }
}

/// The product, padded to at least `length` limbs.
fn multiply(a: &[u64], b: &[u64], length: usize) -> Vec<u64> {
    let mut product = vec![0; length.max(a.len() + b.len())];
    multiply_into(&mut product, a, b);
    product
}

/// The same for polynomials whose coefficients, and those of their product, each fit a slot.
///
/// Let X^2 be the base of the slots. The values at X and at -X are half as long, so two threads share
/// the work at no loss. Their sum and their difference give the even and the odd terms (Harvey).
fn multiply_at_two_points(a: &[u64], b: &[u64], slot: usize, length: usize) -> Vec<u64> {
    let half = 32 * slot;
    let values = |f: &[u64]| {
        let [even, odd] = [0, 1].map(|parity| {
            let slots = Vec::from_iter(f.chunks(slot).skip(parity).step_by(2));
            Integer::from_digits(&slots.concat(), Order::Lsf) << (parity * half)
        });
        [Integer::from(&even + &odd), even - odd]
    };
    let (a, b) = rayon::join(|| values(a), || values(b));
    let value = |i: usize| {
        let limbs = multiply(a[i].as_limbs(), b[i].as_limbs(), 0);
        let magnitude = Integer::from_digits(&limbs, Order::Lsf);
        if a[i].is_negative() == b[i].is_negative() {
            magnitude
        } else {
            -magnitude
        }
    };
    let (plus, minus) = rayon::join(|| value(0), || value(1));
    let (even, odd) = rayon::join(
        || Integer::from(&plus + &minus) >> 1_u32,
        || Integer::from(&plus - &minus) >> (half + 1),
    );
    let mut product = vec![0; length];
    for (parity, terms) in [even, odd].iter().enumerate() {
        let slots = product.chunks_exact_mut(slot).skip(parity).step_by(2);
        for (to, from) in slots.zip(terms.as_limbs().chunks(slot)) {
            to[..from.len()].copy_from_slice(from);
        }
    }
    product
}

fn multiply_into(out: &mut [u64], a: &[u64], b: &[u64]) {
    let a = trimmed(a, 1);
    let b = trimmed(b, 1);
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if b.is_empty() {
        return out.fill(0);
    }
    out[a.len() + b.len()..].fill(0);
    let [la, lb] = [a, b].map(|n| n.len() as i64);
    crate::flint::thread::enter();
    // SAFETY: a is the longer, b is not empty, and `out` has just shown room for both lengths.
    unsafe { flint_mpn_mul(out.as_mut_ptr(), a.as_ptr(), la, b.as_ptr(), lb) };
}

/// Adds b to a, and returns the carry.
fn add(a: &mut [u64], b: &[u64]) -> bool {
    assert!(a.len() == b.len() && !a.is_empty());
    let sum = a.as_mut_ptr();
    // SAFETY: equal nonzero lengths; GMP allows the result to be an operand.
    unsafe { gmp::mpn_add_n(sum, sum, b.as_ptr(), b.len() as _) != 0 }
}

/// Subtracts b from a, and returns the borrow.
fn sub(a: &mut [u64], b: &[u64]) -> bool {
    assert!(a.len() == b.len() && !a.is_empty());
    let difference = a.as_mut_ptr();
    // SAFETY: equal nonzero lengths; GMP allows the result to be an operand.
    unsafe { gmp::mpn_sub_n(difference, difference, b.as_ptr(), b.len() as _) != 0 }
}

/// Adds b * factor to the longer a, which has room for the result.
fn add_multiple(a: &mut [u64], b: &[u64], factor: u64) {
    assert!(a.len() > b.len() && !b.is_empty());
    // SAFETY: a and b are distinct, and both have at least b.len() >= 1 limbs.
    let mut carry = unsafe { gmp::mpn_addmul_1(a.as_mut_ptr(), b.as_ptr(), b.len() as _, factor) };
    for limb in &mut a[b.len()..] {
        let (sum, overflow) = limb.overflowing_add(carry);
        *limb = sum;
        if !overflow {
            return;
        }
        carry = 1;
    }
}
