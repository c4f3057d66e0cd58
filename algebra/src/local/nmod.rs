//! FLINT's polynomials modulo a word.

use std::mem::MaybeUninit;

use flint3_sys as flint;

/// An owned `nmod_poly`.
pub(crate) struct NmodPoly(pub flint::nmod_poly_struct);

impl NmodPoly {
    pub fn new(modulus: u64, coefficients: &[u64]) -> Self {
        let mut raw = MaybeUninit::uninit();
        // SAFETY: init fills the struct, and set_coeff grows it as needed.
        unsafe {
            flint::nmod_poly_init(raw.as_mut_ptr(), modulus);
            for (i, &c) in coefficients.iter().enumerate().rev() {
                flint::nmod_poly_set_coeff_ui(raw.as_mut_ptr(), i as _, c);
            }
            Self(raw.assume_init())
        }
    }

    pub fn coefficients(&self) -> &[u64] {
        match self.0.length as usize {
            0 => &[],
            // SAFETY: FLINT keeps `length` initialised words behind `coeffs`.
            length => unsafe { std::slice::from_raw_parts(self.0.coeffs, length) },
        }
    }

    /// The inverse modulo `modulus`, if there is one. The coefficients must form a field.
    pub fn invert(&self, modulus: &Self) -> Option<Self> {
        assert!(modulus.0.length >= 2);
        let mut inverse = Self::new(self.0.mod_.n, &[]);
        // SAFETY: all three are initialised, and the modulus is not constant.
        let found = unsafe { flint::nmod_poly_invmod(&mut inverse.0, &self.0, &modulus.0) };
        (found != 0).then_some(inverse)
    }
}

impl Drop for NmodPoly {
    fn drop(&mut self) {
        // SAFETY: initialised in `new`, and cleared only here.
        unsafe { flint::nmod_poly_clear(&mut self.0) }
    }
}

/// The first `length` coefficients of the product of two reduced, nonempty polynomials.
pub(crate) fn mullow(a: &[u64], b: &[u64], length: usize, modulus: u64) -> Vec<u64> {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    assert!(!b.is_empty() && length > 0);
    let mut product = vec![0; length];
    let wanted = length.min(a.len() + b.len() - 1);
    let mut raw = MaybeUninit::uninit();
    // SAFETY: a is the longer, 0 < wanted <= the full product's length, and `product` is a
    // separate buffer of at least `wanted` words.
    unsafe {
        flint::nmod_init(raw.as_mut_ptr(), modulus);
        let (out, raw) = (product.as_mut_ptr(), raw.assume_init());
        let (la, lb) = (a.len().min(wanted) as _, b.len().min(wanted) as _);
        flint::_nmod_poly_mullow(out, a.as_ptr(), la, b.as_ptr(), lb, wanted as _, raw);
    }
    product
}

/// A sparse monic irreducible polynomial of the given positive degree over GF(p).
pub fn irreducible_polynomial(p: u64, degree: usize) -> Vec<u64> {
    assert!(degree > 0);
    let mut polynomial = NmodPoly::new(p, &[]);
    // SAFETY: the polynomial is initialised and the degree is positive.
    unsafe { flint::nmod_poly_minimal_irreducible(&mut polynomial.0, degree as _) };
    polynomial.coefficients().to_vec()
}

/// The least prime above `n`, which must be below 2^63.
pub fn next_prime(n: u64) -> u64 {
    assert!(n < 1 << 63);
    // SAFETY: a pure function; the next prime fits a word.
    unsafe { flint::n_nextprime(n, 1) }
}
