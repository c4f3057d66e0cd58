//! Polynomials modulo a power of a prime.

use flint3_sys::*;
use rug::Integer;
use rug::ops::Pow;

use super::ZPoly;
use crate::flint::Owned;
use crate::flint::integer::Fmpz;

/// The ring (Z/p^digits)\[x\]. Arguments need not be reduced; results are.
pub struct Truncation {
    p: Integer,
    digits: usize,
    modulus: Fmpz,
    pub(super) context: Owned<fmpz_mod_ctx_struct>,
}

impl Truncation {
    /// The ring for a prime `p` and a positive number of digits.
    pub fn new(p: &Integer, digits: usize) -> Self {
        assert!(*p > 1 && digits > 0);
        let modulus = Fmpz::new(&p.pow(digits as u32).into());
        // SAFETY: the modulus exceeds 1, and FLINT copies it.
        let init = |context| unsafe { fmpz_mod_ctx_init(context, &modulus.0) };
        Self {
            // SAFETY: initialised by `init`, and cleared once.
            context: Owned::new(init, |context| unsafe { fmpz_mod_ctx_clear(context) }),
            p: p.clone(),
            digits,
            modulus,
        }
    }

    /// The prime.
    pub fn p(&self) -> &Integer {
        &self.p
    }

    /// The exponent of the modulus.
    pub fn digits(&self) -> usize {
        self.digits
    }

    /// p^k.
    pub fn power(&self, k: usize) -> Integer {
        (&self.p).pow(k as u32).into()
    }

    /// The representative with coefficients from 0 to p^digits - 1.
    pub fn reduce(&self, a: &ZPoly) -> ZPoly {
        // SAFETY: all are initialised, and the modulus is positive.
        ZPoly::made_by(|out| unsafe { fmpz_poly_scalar_mod_fmpz(out, &a.0, &self.modulus.0) })
    }

    /// The product.
    pub fn mul(&self, a: &ZPoly, b: &ZPoly) -> ZPoly {
        self.reduce(&(a * b))
    }

    /// The quotient and remainder of `a` by a monic polynomial.
    pub fn div_rem(&self, a: &ZPoly, monic: &ZPoly) -> (ZPoly, ZPoly) {
        let a = self.reduce(a);
        let mut remainder = ZPoly::default();
        if a.degree() < monic.degree() {
            return (remainder, a);
        }
        let monic = self.reduce(monic);
        assert!(monic.entries().last().is_some_and(|c| c.0 == 1));
        // SAFETY: all are distinct and reduced, and the leading coefficient is invertible.
        let quotient = ZPoly::made_by(|out| unsafe {
            let rest = (&raw mut remainder.0).cast();
            let ring = &*self.context;
            fmpz_mod_poly_divrem(out.cast(), rest, a.modular(), monic.modular(), ring)
        });
        (quotient, remainder)
    }

    /// The product modulo a monic polynomial.
    pub fn mul_mod(&self, a: &ZPoly, b: &ZPoly, monic: &ZPoly) -> ZPoly {
        self.div_rem(&(a * b), monic).1
    }

    /// The first `count` coefficients of `a` in powers of a monic polynomial, without final zeros.
    pub fn expansion(&self, a: &ZPoly, monic: &ZPoly, count: usize) -> Vec<ZPoly> {
        let mut rest = self.reduce(a);
        let mut coefficients = Vec::new();
        if monic.degree() == 1 && monic.entries()[0].0 == 0 {
            let constants = rest.entries().iter().take(count);
            return constants.map(|c| ZPoly::constant(&c.integer())).collect();
        }
        while coefficients.len() < count && !rest.is_zero() {
            let (quotient, remainder) = self.div_rem(&rest, monic);
            coefficients.push(remainder);
            rest = quotient;
        }
        coefficients
    }
}
