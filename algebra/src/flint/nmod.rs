//! FLINT's arithmetic modulo a word: primes, and polynomials from the constant term up.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use flint3_sys::*;

use super::{Owned, items, thread};
use crate::tuning::KEPT_MODULI;

/// Whether `n` is prime. The answer is proven.
pub fn is_prime(n: u64) -> bool {
    thread::enter();
    // SAFETY: a function of a word alone.
    unsafe { n_is_prime(n) != 0 }
}

/// The least prime above `n`, which must be below 2^63.
pub fn next_prime(n: u64) -> u64 {
    assert!(n < 1 << 63);
    thread::enter();
    // SAFETY: the next prime fits a word.
    unsafe { n_nextprime(n, 1) }
}

/// The inverse of the unit `a` modulo `n`.
pub(crate) fn invert(a: u64, n: u64) -> u64 {
    let mut inverse = 0;
    // SAFETY: the residue is below the modulus.
    unsafe { n_gcdinv(&mut inverse, a % n, n) };
    inverse
}

/// A square root of a square below the prime `p`.
pub(crate) fn square_root(a: u64, p: u64) -> u64 {
    assert!(a < p);
    thread::enter();
    // SAFETY: the residue is below the prime.
    unsafe { n_sqrtmod(a, p) }
}

/// An owned `nmod_poly`.
pub(crate) struct NmodPoly(pub(crate) Owned<nmod_poly_struct>);

impl NmodPoly {
    pub fn new(modulus: u64, coefficients: &[u64]) -> Self {
        // SAFETY: initialised once and cleared once, and it grows as needed.
        unsafe {
            let mut f = Self(Owned::new(
                |f| nmod_poly_init(f, modulus),
                |f| nmod_poly_clear(f),
            ));
            for (i, &c) in coefficients.iter().enumerate().rev() {
                nmod_poly_set_coeff_ui(&mut *f.0, i as slong, c);
            }
            f
        }
    }

    pub fn coefficients(&self) -> &[u64] {
        // SAFETY: FLINT keeps `length` initialised words behind `coeffs`.
        unsafe { items(self.0.coeffs, self.0.length) }
    }

    /// The inverse modulo `modulus`, if there is one. The coefficients must form a field.
    pub fn invert(&self, modulus: &Self) -> Option<Self> {
        assert!(modulus.0.length >= 2);
        let mut inverse = Self::new(self.0.mod_.n, &[]);
        // SAFETY: all three are initialised, and the modulus is not constant.
        let found = unsafe { nmod_poly_invmod(&mut *inverse.0, &*self.0, &*modulus.0) };
        (found != 0).then_some(inverse)
    }

    /// The coefficients must form a field.
    pub fn is_squarefree(&self) -> bool {
        // SAFETY: the polynomial is initialised.
        unsafe { nmod_poly_is_squarefree(&*self.0) != 0 }
    }

    /// The coefficients must form a field.
    pub fn is_irreducible(&self) -> bool {
        // SAFETY: the polynomial is initialised.
        unsafe { nmod_poly_is_irreducible(&*self.0) != 0 }
    }
}

/// The first `length` coefficients of the product of two reduced, nonempty polynomials.
pub(crate) fn mullow(a: &[u64], b: &[u64], length: usize, n: u64) -> Vec<u64> {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    assert!(!b.is_empty() && length > 0);
    thread::enter();
    let mut product = vec![0; length];
    let wanted = length.min(a.len() + b.len() - 1);
    let [la, lb] = [a, b].map(|f| f.len().min(wanted) as slong);
    let mut modulus = nmod_t::default();
    // SAFETY: a is the longer, 0 < wanted <= the full product's length, and `product` is a
    // separate buffer of at least `wanted` words.
    unsafe {
        nmod_init(&mut modulus, n);
        let out = product.as_mut_ptr();
        _nmod_poly_mullow(out, a.as_ptr(), la, b.as_ptr(), lb, wanted as _, modulus);
    }
    product
}

/// The Conway polynomial, if FLINT's table has it.
pub(crate) fn conway(p: u64, degree: usize) -> Option<Vec<u64>> {
    let mut f = vec![0; degree + 1];
    // SAFETY: FLINT writes at most degree + 1 coefficients.
    let found = unsafe { _nmod_poly_conway(f.as_mut_ptr(), p, degree as slong) };
    (found != 0).then_some(f)
}

/// A sparse monic irreducible polynomial of the given positive degree over GF(p). For large p,
/// about one in n of the trinomials of degree n that FLINT tries is irreducible.
pub fn irreducible_polynomial(p: u64, degree: usize) -> Vec<u64> {
    static KEPT: Mutex<BTreeMap<(u64, usize), Vec<u64>>> = Mutex::new(BTreeMap::new());
    if p.max(degree as u64) >= KEPT_MODULI {
        return sparse_irreducible(p, degree);
    }
    let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    let entry = kept.entry((p, degree));
    entry
        .or_insert_with(|| sparse_irreducible(p, degree))
        .clone()
}

fn sparse_irreducible(p: u64, degree: usize) -> Vec<u64> {
    assert!(degree > 0);
    let mut polynomial = NmodPoly::new(p, &[]);
    // SAFETY: the polynomial is initialised and the degree is positive.
    unsafe { nmod_poly_minimal_irreducible(&mut *polynomial.0, degree as _) };
    polynomial.coefficients().to_vec()
}
