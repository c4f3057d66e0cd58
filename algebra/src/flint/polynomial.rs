//! FLINT's polynomials over Z, kept in FLINT's form between operations.

use std::ops::{Add, Mul, Sub};

use flint3_sys::*;
use rug::Integer;

use super::integer::Fmpz;
use super::nmod::NmodPoly;
use super::{Owned, items, thread};
use crate::exact::poly::trimmed;
use crate::exact::{Factors, Poly};
use crate::tuning::LEAST_CYCLOTOMIC_DEGREE;

/// A polynomial over Z. It also stands for a residue modulo p^k, or an element of a finite field.
#[repr(transparent)]
pub struct ZPoly(pub(crate) fmpz_poly_struct);

impl ZPoly {
    /// The polynomial with these coefficients, from the constant term up.
    pub fn new(coefficients: &[Integer]) -> Self {
        let length = trimmed(coefficients).len();
        // SAFETY: there is room for `length` coefficients, all zero, and the last one set is not.
        Self::made_by(|out| unsafe {
            fmpz_poly_fit_length(out, length as slong);
            for (i, c) in coefficients[..length].iter().enumerate() {
                std::ptr::swap((*out).coeffs.add(i), &mut Fmpz::new(c).0);
            }
            (*out).length = length as slong;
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

    /// The nth cyclotomic polynomial.
    pub(crate) fn cyclotomic(n: u32) -> Self {
        // SAFETY: `out` is initialised, and FLINT takes any n.
        Self::made_by(|out| unsafe { fmpz_poly_cyclotomic(out, n.into()) })
    }

    /// Zero, after `fill` has written to it.
    pub(crate) fn made_by(fill: impl FnOnce(*mut fmpz_poly_struct)) -> Self {
        thread::enter();
        // No coefficients and no allocation is the state that `fmpz_poly_init` leaves.
        let mut result = Self(fmpz_poly_struct::default());
        fill(&mut result.0);
        result
    }

    /// The same memory as an `fmpz_mod_poly`, whose layout is the same.
    pub(crate) fn modular(&self) -> *const fmpz_mod_poly_struct {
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

    pub(crate) fn entries(&self) -> &[Fmpz] {
        // SAFETY: the first `length` coefficients are initialised, and an `Fmpz` is an `fmpz`.
        unsafe { items(self.0.coeffs.cast(), self.0.length) }
    }

    /// The coefficient of x^i.
    pub fn coefficient(&self, i: usize) -> Integer {
        self.entries().get(i).map(Fmpz::integer).unwrap_or_default()
    }

    /// The coefficients, from the constant term up.
    pub fn coefficients(&self) -> Vec<Integer> {
        self.entries().iter().map(Fmpz::integer).collect()
    }

    pub(crate) fn to_poly(&self) -> Poly<Integer> {
        Poly::new(self.coefficients())
    }

    /// The least valuation of a coefficient at the prime `p`; `None` for zero.
    pub fn valuation(&self, p: &Integer) -> Option<usize> {
        assert!(*p > 1);
        let mut content = Fmpz::default();
        let mut rest = Fmpz::default();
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
        Self::made_by(|out| unsafe {
            fmpz_poly_scalar_fdiv_fmpz(out, &self.0, &Fmpz::new(c).0);
            // FLINT keeps the leading coefficients that have become zero.
            _fmpz_poly_normalise(out);
        })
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

    /// The quotient, if `g` is not zero and divides this polynomial.
    pub(crate) fn divide(&self, g: &Self) -> Option<Self> {
        let mut quotient = Self::default();
        // SAFETY: all three are initialised and distinct, and the divisor is not zero.
        (!g.is_zero() && unsafe { fmpz_poly_divides(&mut quotient.0, &self.0, &g.0) } != 0)
            .then_some(quotient)
    }

    /// The remainder modulo a monic polynomial.
    pub(crate) fn remainder(&self, g: &Self) -> Self {
        assert!(g.coefficient(g.degree()) == 1);
        // SAFETY: all three are initialised, and the divisor is not zero.
        Self::made_by(|out| unsafe { fmpz_poly_rem(out, &self.0, &g.0) })
    }

    pub(crate) fn gcd(&self, g: &Self) -> Self {
        // SAFETY: all three are initialised.
        Self::made_by(|out| unsafe { fmpz_poly_gcd(out, &self.0, &g.0) })
    }

    pub(crate) fn resultant(&self, g: &Self) -> Integer {
        let mut resultant = Fmpz::default();
        // SAFETY: all three are initialised.
        unsafe { fmpz_poly_resultant(&mut resultant.0, &self.0, &g.0) };
        resultant.integer()
    }

    pub(crate) fn factor(&self) -> Factors<Integer> {
        // A cyclotomic polynomial may have many factors modulo every prime, and is quickly known.
        // SAFETY: the polynomial is initialised.
        if self.degree() >= LEAST_CYCLOTOMIC_DEGREE
            && unsafe { fmpz_poly_is_cyclotomic(&self.0) } != 0
        {
            return vec![(self.to_poly(), 1)];
        }
        // SAFETY: both are initialised.
        factors(|found| unsafe { fmpz_poly_factor(found, &self.0) })
    }

    /// The irreducible factors of a monic polynomial by van Hoeij's method at the prime `p`, unless
    /// the polynomial has a repeated or a zero root modulo `p`.
    ///
    /// FLINT's manual omits `fmpz_poly_factor_van_hoeij`, and has no call that takes the prime.
    /// Hence the pinned minor version, and a test against `fmpz_poly_factor`.
    pub(crate) fn factor_at(&self, p: u64) -> Option<Vec<Poly<Integer>>> {
        let mut reduced = NmodPoly::new(p, &[]);
        // SAFETY: every object is initialised. Van Hoeij's method gets what FLINT's own caller
        // gives it: a primitive polynomial, squarefree modulo the prime, with a unit for its
        // constant term, at least two local factors, and a prime that is small enough.
        unsafe {
            fmpz_poly_get_nmod_poly(&mut *reduced.0, &self.0);
            (*reduced.coefficients().first()? != 0 && reduced.is_squarefree()).then_some(())?;
            let mut local = Owned::new(|f| nmod_poly_factor_init(f), |f| nmod_poly_factor_clear(f));
            nmod_poly_factor(&mut *local, &*reduced.0);
            if local.num < 2 {
                return Some(vec![self.to_poly()]);
            }
            let found = match self.has_first_digit(p, local.num as u32) {
                true => factors(|found| fmpz_poly_factor_van_hoeij(found, &*local, &self.0, 1, p)),
                false => self.factor(),
            };
            Some(found.into_iter().map(|(g, _)| g).collect())
        }
    }

    /// Whether van Hoeij's method, with r factors modulo `p`, starts with at least one digit. FLINT
    /// takes as many as fit in 2.5 r bits plus those of a bound below, and aborts if that is none.
    fn has_first_digit(&self, p: u64, r: u32) -> bool {
        let mut bound = Fmpz::default();
        // SAFETY: both are initialised, and k is below the degree.
        let mut bits = |k: usize| unsafe {
            fmpz_poly_CLD_bound(&mut bound.0, &self.0, k as slong);
            fmpz_bits(&bound.0) as u32
        };
        p.ilog2() < 5 * r / 2 + bits(0).min(bits(self.degree() - 1))
    }
}

/// The factors that `find` stores in an empty factorisation.
fn factors(find: impl FnOnce(*mut fmpz_poly_factor_struct)) -> Factors<Integer> {
    // SAFETY: the factorisation is initialised and holds `num` factors and exponents, and a
    // `ZPoly` is an `fmpz_poly`.
    unsafe {
        let mut found = Owned::new(|f| fmpz_poly_factor_init(f), |f| fmpz_poly_factor_clear(f));
        find(&mut *found);
        let factors = items::<ZPoly>(found.p.cast(), found.num).iter();
        let exponents = items(found.exp, found.num).iter().map(|&e| e as usize);
        factors.map(ZPoly::to_poly).zip(exponents).collect()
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
