//! FLINT's polynomials over Z, kept in FLINT's form between operations.

use std::ops::{Add, Mul, Sub};

use flint3_sys::*;
use gmp_mpfr_sys::gmp::mpz_t;
use rug::Integer;

unsafe extern "C" {
    #[link_name = "fmpz_set_mpz"]
    fn from_gmp(target: *mut fmpz, n: *const mpz_t);
    #[link_name = "fmpz_get_mpz"]
    fn to_gmp(target: *mut mpz_t, n: *const fmpz);
}

/// An owned `fmpz`. The word 0 is an initialised one.
#[derive(Default)]
pub(super) struct Fmpz(pub fmpz);

impl Fmpz {
    pub fn new(n: &Integer) -> Self {
        let mut z = Self::default();
        // SAFETY: both are initialised, and FLINT is linked to the GMP that `rug` uses.
        unsafe { from_gmp(&mut z.0, n.as_raw()) };
        z
    }

    pub fn integer(&self) -> Integer {
        let mut n = Integer::new();
        // SAFETY: as in `new`.
        unsafe { to_gmp(n.as_raw_mut(), &self.0) };
        n
    }
}

impl Drop for Fmpz {
    fn drop(&mut self) {
        // SAFETY: initialised, and cleared only here.
        unsafe { fmpz_clear(&mut self.0) }
    }
}

/// A polynomial over Z. It also stands for a residue modulo p^k, or an element of a finite field.
pub struct ZPoly(pub(super) fmpz_poly_struct);

impl ZPoly {
    /// The polynomial with these coefficients, from the constant term up.
    pub fn new(coefficients: &[Integer]) -> Self {
        Self::made_by(|out| {
            for (i, c) in coefficients.iter().enumerate().rev() {
                // SAFETY: the polynomial is initialised, and grows as needed.
                unsafe { fmpz_poly_set_coeff_fmpz(out, i as slong, &Fmpz::new(c).0) }
            }
        })
    }

    /// A polynomial with small coefficients.
    pub fn small(coefficients: &[i64]) -> Self {
        Self::new(&coefficients.iter().map(|&c| c.into()).collect::<Vec<_>>())
    }

    /// A constant.
    pub fn constant(c: &Integer) -> Self {
        Self::new(std::slice::from_ref(c))
    }

    /// Zero, after `fill` has written to it.
    pub(super) fn made_by(fill: impl FnOnce(*mut fmpz_poly_struct)) -> Self {
        // No coefficients and no allocation is the state that `fmpz_poly_init` leaves.
        let mut result = Self(fmpz_poly_struct {
            coeffs: std::ptr::null_mut(),
            alloc: 0,
            length: 0,
        });
        fill(&mut result.0);
        result
    }

    /// The same memory as an `fmpz_mod_poly`, whose layout is the same.
    pub(super) fn modular(&self) -> *const fmpz_mod_poly_struct {
        (&raw const self.0).cast()
    }

    /// The degree, which is 0 for zero.
    pub fn degree(&self) -> usize {
        (self.0.length as usize).saturating_sub(1)
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.0.length == 0
    }

    pub(super) fn entry(&self, i: usize) -> Fmpz {
        let mut c = Fmpz::default();
        // SAFETY: both are initialised, and FLINT gives 0 beyond the length.
        unsafe { fmpz_poly_get_coeff_fmpz(&mut c.0, &self.0, i as slong) };
        c
    }

    /// The coefficient of x^i.
    pub fn coefficient(&self, i: usize) -> Integer {
        self.entry(i).integer()
    }

    /// The coefficients, from the constant term up.
    pub fn coefficients(&self) -> Vec<Integer> {
        (0..self.0.length as usize)
            .map(|i| self.coefficient(i))
            .collect()
    }

    /// The least valuation of a coefficient at the prime `p`; `None` for zero.
    pub fn valuation(&self, p: &Integer) -> Option<usize> {
        assert!(*p > 1);
        let (mut content, mut rest) = (Fmpz::default(), Fmpz::default());
        // SAFETY: all are initialised, the content is not zero, and p exceeds 1.
        (!self.is_zero()).then(|| unsafe {
            fmpz_poly_content(&mut content.0, &self.0);
            fmpz_remove(&mut rest.0, &content.0, &Fmpz::new(p).0) as usize
        })
    }

    /// The product with a constant.
    pub fn times(&self, c: &Integer) -> Self {
        // SAFETY: all are initialised.
        Self::made_by(|out| unsafe { fmpz_poly_scalar_mul_fmpz(out, &self.0, &Fmpz::new(c).0) })
    }

    /// Each coefficient divided by a positive constant, rounded down.
    pub fn over(&self, c: &Integer) -> Self {
        assert!(c.is_positive());
        // SAFETY: all are initialised, and the divisor is not zero.
        Self::made_by(|out| unsafe { fmpz_poly_scalar_fdiv_fmpz(out, &self.0, &Fmpz::new(c).0) })
    }

    /// The derivative.
    pub fn derivative(&self) -> Self {
        // SAFETY: both are initialised.
        Self::made_by(|out| unsafe { fmpz_poly_derivative(out, &self.0) })
    }

    /// The sums of the k-th powers of the roots of a monic polynomial, for k below `count`.
    pub fn power_sums(&self, count: usize) -> Vec<Integer> {
        assert!(self.coefficient(self.degree()) == 1);
        // SAFETY: both are initialised, and the polynomial is monic.
        let sums = Self::made_by(|out| unsafe { fmpz_poly_power_sums(out, &self.0, count as _) });
        (0..count).map(|k| sums.coefficient(k)).collect()
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $call:ident) => {
        impl $name for &ZPoly {
            type Output = ZPoly;

            fn $method(self, other: Self) -> ZPoly {
                // SAFETY: all three are initialised.
                ZPoly::made_by(|out| unsafe { $call(out, &self.0, &other.0) })
            }
        }
    };
}

operator!(Add, add, fmpz_poly_add);
operator!(Sub, sub, fmpz_poly_sub);
operator!(Mul, mul, fmpz_poly_mul);

impl Default for ZPoly {
    fn default() -> Self {
        Self::made_by(|_| ())
    }
}

impl Clone for ZPoly {
    fn clone(&self) -> Self {
        // SAFETY: both are initialised.
        Self::made_by(|out| unsafe { fmpz_poly_set(out, &self.0) })
    }
}

impl PartialEq for ZPoly {
    fn eq(&self, other: &Self) -> bool {
        // SAFETY: both are initialised.
        unsafe { fmpz_poly_equal(&self.0, &other.0) != 0 }
    }
}

impl Drop for ZPoly {
    fn drop(&mut self) {
        // SAFETY: initialised in `made_by`, and cleared only here.
        unsafe { fmpz_poly_clear(&mut self.0) }
    }
}
