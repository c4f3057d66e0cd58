//! FLINT's integers: conversion from and to GMP's, and the Chinese remainder theorem.

use flint3_sys::*;
use gmp_mpfr_sys::gmp::mpz_t;
use rug::Integer;

use super::{Owned, thread};

// In FLINT's manual, but missing from the bindings.
unsafe extern "C" {
    fn fmpz_set_mpz(target: *mut fmpz, n: *const mpz_t);
    fn fmpz_get_mpz(target: *mut mpz_t, n: *const fmpz);
}

/// An owned `fmpz`. The default word, 0, is an initialised one.
#[derive(Default)]
#[repr(transparent)]
pub(crate) struct Fmpz(pub(crate) fmpz);

impl Fmpz {
    pub fn new(n: &Integer) -> Self {
        thread::enter();
        let mut z = Self::default();
        // SAFETY: both are initialised, and FLINT is linked to the GMP that `rug` uses.
        unsafe { fmpz_set_mpz(&mut z.0, n.as_raw()) };
        z
    }

    pub fn integer(&self) -> Integer {
        let mut n = Integer::new();
        // SAFETY: as in `new`.
        unsafe { fmpz_get_mpz(n.as_raw_mut(), &self.0) };
        n
    }
}

impl Drop for Fmpz {
    fn drop(&mut self) {
        // SAFETY: initialised, and cleared only here.
        unsafe { fmpz_clear(&mut self.0) }
    }
}

/// The integers of least absolute value with the given images modulo distinct primes. `images`
/// has a list of the same length for each prime.
pub(crate) fn chinese_remainder(primes: &[u64], images: &[Vec<u64>]) -> Vec<Integer> {
    assert!(!primes.is_empty() && primes.len() == images.len());
    let mut inputs: Vec<Fmpz> = primes.iter().map(|&p| Fmpz::new(&p.into())).collect();
    let mut value = Fmpz::default();
    // SAFETY: an `Fmpz` is an `fmpz`, and `inputs` has one for each prime: first the primes, which
    // the tree copies, and then the residues. The tree is used only if it could be built.
    unsafe {
        let mut tree = Owned::new(|t| fmpz_multi_CRT_init(t), |t| fmpz_multi_CRT_clear(t));
        let count = primes.len() as slong;
        assert!(fmpz_multi_CRT_precompute(&mut *tree, inputs.as_ptr().cast(), count) != 0);
        let combine = |k: usize| {
            for (input, image) in inputs.iter_mut().zip(images) {
                fmpz_set_ui(&mut input.0, image[k]);
            }
            fmpz_multi_CRT_precomp(&mut value.0, &*tree, inputs.as_ptr().cast(), 1);
            value.integer()
        };
        (0..images[0].len()).map(combine).collect()
    }
}
