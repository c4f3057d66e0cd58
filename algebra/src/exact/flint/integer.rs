//! Polynomials over Z.

use std::ops::DerefMut;

use flint3_sys::*;
use rug::Integer;
use rug::integer::Order;

use super::{Owned, items};
use crate::exact::poly::{Factors, Poly};
use crate::local::nmod::NmodPoly;

pub(super) fn new_fmpz() -> impl DerefMut<Target = fmpz> {
    // SAFETY: an integer is initialised once and cleared once.
    unsafe { Owned::new(|z| fmpz_init(z), |z| fmpz_clear(z)) }
}

/// # Safety
/// `target` must point to an initialised integer.
pub(super) unsafe fn set_fmpz(target: *mut fmpz, n: &Integer) {
    let limbs = n.as_limbs();
    // SAFETY: the limbs are read only when there is at least one.
    unsafe {
        match n.to_i64() {
            Some(small) => fmpz_set_si(target, small),
            None => {
                fmpz_set_ui_array(target, limbs.as_ptr(), limbs.len() as slong);
                if n.is_negative() {
                    fmpz_neg(target, target);
                }
            }
        }
    }
}

/// # Safety
/// `z` must be an initialised integer.
pub(super) unsafe fn get_fmpz(z: &fmpz) -> Integer {
    // SAFETY: the array has room for every limb of the absolute value.
    unsafe {
        if fmpz_fits_si(z) != 0 {
            return Integer::from(fmpz_get_si(z));
        }
        let mut magnitude = new_fmpz();
        fmpz_abs(&mut *magnitude, z);
        let mut limbs = vec![0; fmpz_size(z) as usize];
        fmpz_get_ui_array(limbs.as_mut_ptr(), limbs.len() as slong, &*magnitude);
        Integer::from_digits(&limbs, Order::Lsf) * fmpz_sgn(z)
    }
}

fn export(f: &[Integer]) -> impl DerefMut<Target = fmpz_poly_struct> + use<> {
    let length = f.iter().rposition(|c| !c.is_zero()).map_or(0, |i| i + 1);
    // SAFETY: `init2` allocates and zeroes `length` coefficients, and the last one set is not zero.
    unsafe {
        let mut raw = Owned::new(
            |p| fmpz_poly_init2(p, length as slong),
            |p| fmpz_poly_clear(p),
        );
        for (i, c) in f[..length].iter().enumerate() {
            set_fmpz(raw.coeffs.add(i), c);
        }
        raw.length = length as slong;
        raw
    }
}

/// # Safety
/// `f` must be an initialised polynomial.
unsafe fn import(f: &fmpz_poly_struct) -> Poly<Integer> {
    // SAFETY: the first `length` coefficients are initialised.
    unsafe {
        items(f.coeffs, f.length)
            .iter()
            .map(|c| get_fmpz(c))
            .collect()
    }
}

pub(crate) fn mul(f: &[Integer], g: &[Integer]) -> Poly<Integer> {
    let mut product = export(&[]);
    // SAFETY: all three are initialised and distinct.
    unsafe {
        fmpz_poly_mul(&mut *product, &*export(f), &*export(g));
        import(&product)
    }
}

pub(crate) fn divide(f: &[Integer], g: &[Integer]) -> Option<Poly<Integer>> {
    let (mut quotient, g) = (export(&[]), export(g));
    // SAFETY: all three are initialised and distinct, and the divisor is not zero.
    unsafe {
        (g.length > 0 && fmpz_poly_divides(&mut *quotient, &*export(f), &*g) != 0)
            .then(|| import(&quotient))
    }
}

pub(crate) fn gcd(f: &[Integer], g: &[Integer]) -> Poly<Integer> {
    let mut gcd = export(&[]);
    // SAFETY: all three are initialised and distinct.
    unsafe {
        fmpz_poly_gcd(&mut *gcd, &*export(f), &*export(g));
        import(&gcd)
    }
}

pub(crate) fn resultant(f: &[Integer], g: &[Integer]) -> Integer {
    let mut resultant = new_fmpz();
    // SAFETY: all three are initialised.
    unsafe {
        fmpz_poly_resultant(&mut *resultant, &*export(f), &*export(g));
        get_fmpz(&resultant)
    }
}

pub(crate) fn factor(f: &[Integer]) -> Factors<Integer> {
    // SAFETY: the factorisation is initialised, and holds `num` factors and exponents.
    unsafe {
        let mut found = Owned::new(|p| fmpz_poly_factor_init(p), |p| fmpz_poly_factor_clear(p));
        fmpz_poly_factor(&mut *found, &*export(f));
        let factors = items(found.p, found.num)
            .iter()
            .zip(items(found.exp, found.num));
        factors.map(|(g, &e)| (import(g), e as usize)).collect()
    }
}

/// The integers of least absolute value with the given images modulo distinct primes. `images`
/// has a list of the same length for each prime.
pub(crate) fn chinese_remainder(primes: &[u64], images: &[Vec<u64>]) -> Vec<Integer> {
    assert!(!primes.is_empty() && primes.len() == images.len());
    // SAFETY: the tree and its scratch space are initialised for these primes before use and
    // cleared once, and `residues` has one word for each prime.
    unsafe {
        let tree = Owned::new(
            |c| fmpz_comb_init(c, primes.as_ptr(), primes.len() as slong),
            |c| fmpz_comb_clear(c),
        );
        let mut scratch = Owned::new(
            |t| fmpz_comb_temp_init(t, &*tree),
            |t| fmpz_comb_temp_clear(t),
        );
        let (mut value, mut residues) = (new_fmpz(), Vec::with_capacity(primes.len()));
        (0..images[0].len())
            .map(|k| {
                residues.clear();
                residues.extend(images.iter().map(|image| image[k]));
                fmpz_multi_CRT_ui(&mut *value, residues.as_ptr(), &*tree, &mut *scratch, 1);
                get_fmpz(&value)
            })
            .collect()
    }
}

/// The irreducible factors of a monic polynomial by van Hoeij's method at the prime `p`, unless
/// the polynomial has a repeated or a zero root modulo `p`.
pub(crate) fn factor_at(f: &[Integer], p: u64) -> Option<Vec<Poly<Integer>>> {
    let (raw, mut reduced) = (export(f), NmodPoly::new(p, &[]));
    // SAFETY: every object is initialised, and the factorisations hold `num` factors. Van Hoeij's
    // method gets what it asks for: a primitive polynomial, squarefree modulo the prime, with a
    // unit for its constant term and at least two local factors.
    unsafe {
        fmpz_poly_get_nmod_poly(&mut reduced.0, &*raw);
        if *reduced.coefficients().first()? == 0 || nmod_poly_is_squarefree(&reduced.0) == 0 {
            return None;
        }
        let mut local = Owned::new(|p| nmod_poly_factor_init(p), |p| nmod_poly_factor_clear(p));
        nmod_poly_factor(&mut *local, &reduced.0);
        if local.num < 2 {
            return Some(vec![import(&raw)]);
        }
        let mut found = Owned::new(|p| fmpz_poly_factor_init(p), |p| fmpz_poly_factor_clear(p));
        fmpz_poly_factor_van_hoeij(&mut *found, &*local, &*raw, 1, p);
        Some(
            items(found.p, found.num)
                .iter()
                .map(|g| import(g))
                .collect(),
        )
    }
}
