//! Finite fields, and polynomials over them.

use std::fmt;
use std::ops::DerefMut;

use flint3_sys::*;

use super::{Owned, items};
use crate::exact::finite_field::Fq;
use crate::exact::poly::{Factors, Poly};
use crate::exact::ring::Element;

/// Whether `n` is prime. The answer is proven.
pub fn is_prime(n: u64) -> bool {
    // SAFETY: a function of a word alone.
    unsafe { n_is_prime(n) != 0 }
}

/// The Conway polynomial, if FLINT's table has it.
pub(crate) fn conway(p: u64, degree: usize) -> Option<Vec<u64>> {
    let mut f = vec![0; degree + 1];
    // SAFETY: FLINT writes at most degree + 1 coefficients.
    let found = unsafe { _nmod_poly_conway(f.as_mut_ptr(), p, degree as slong) };
    (found != 0).then_some(f)
}

fn nmod(p: u64) -> nmod_t {
    let mut modulus = nmod_t::default();
    // SAFETY: fills a plain struct; every caller passes a prime.
    unsafe { nmod_init(&mut modulus, p) };
    modulus
}

/// Reduced coefficients, with no zero at the end, as a polynomial for FLINT to read. It must not
/// be written to, cleared, or used after the slice.
fn view(coefficients: &[u64], modulus: &nmod_t) -> nmod_poly_struct {
    let modulus = nmod_t { ..*modulus };
    let length = coefficients.len() as slong;
    nmod_poly_struct {
        coeffs: coefficients.as_ptr().cast_mut(),
        alloc: length,
        length,
        mod_: modulus,
    }
}

/// Whether the monic `f` is irreducible modulo the prime `p`.
pub(crate) fn is_irreducible(p: u64, f: &[u64]) -> bool {
    // SAFETY: the view is only read.
    unsafe { nmod_poly_is_irreducible(&view(f, &nmod(p))) != 0 }
}

/// FLINT's description of a finite field.
pub(crate) struct Context {
    pub(super) raw: fq_nmod_ctx_struct,
    pub(super) prime: nmod_t,
    modulus: Vec<u64>,
}

// SAFETY: the context owns its memory, and FLINT only reads it after initialisation.
unsafe impl Send for Context {}
// SAFETY: as above.
unsafe impl Sync for Context {}

impl Context {
    /// GF(p)\[w\]/(modulus), for a prime `p` and a monic irreducible modulus.
    pub(crate) fn new(p: u64, modulus: Vec<u64>) -> Context {
        let (mut raw, prime) = (fq_nmod_ctx_struct::default(), nmod(p));
        // SAFETY: FLINT copies the modulus and the name.
        unsafe { fq_nmod_ctx_init_modulus(&mut raw, &view(&modulus, &prime), c"w".as_ptr()) };
        Context {
            raw,
            prime,
            modulus,
        }
    }

    pub(crate) fn modulus(&self) -> &[u64] {
        &self.modulus
    }

    /// `a` for FLINT to read while it lives.
    pub(super) fn view(&self, a: &Fq) -> fq_nmod_struct {
        view(a.coordinates(), &self.prime)
    }

    /// The element that `write` stores in an initialised one.
    pub(super) fn element(&self, write: impl FnOnce(*mut fq_nmod_struct)) -> Fq {
        // SAFETY: initialised once, cleared once, and read up to its length.
        unsafe {
            let mut a = Owned::new(
                |a| fq_nmod_init(a, &self.raw),
                |a| fq_nmod_clear(a, &self.raw),
            );
            write(&mut *a);
            Fq::new(items(a.coeffs, a.length))
        }
    }

    pub(crate) fn mul(&self, a: &Fq, b: &Fq) -> Fq {
        // SAFETY: the views are only read.
        self.element(|c| unsafe { fq_nmod_mul(c, &self.view(a), &self.view(b), &self.raw) })
    }

    pub(crate) fn inverse(&self, a: &Fq) -> Option<Fq> {
        // SAFETY: the element is not zero, and its view is only read.
        unsafe {
            match *a.coordinates() {
                [] => None,
                [c] => Some(Fq::residue(n_invmod(c, self.prime.n))),
                _ => Some(self.element(|c| fq_nmod_inv(c, &self.view(a), &self.raw))),
            }
        }
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        // SAFETY: initialised in `new`, and cleared only here.
        unsafe { fq_nmod_ctx_clear(&mut self.raw) }
    }
}

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.modulus.fmt(f)
    }
}

/// The operations of a module that defines `export` and `import`. FLINT's two families differ in
/// their names, and in whether they take the context last.
macro_rules! operations {
    ($field:ident $(, $context:expr)?; $mul:ident, $divrem:ident, $gcd:ident) => {
        pub(crate) fn mul($field: &Context, f: &[Fq], g: &[Fq]) -> Poly<Fq> {
            let mut product = export($field, &[]);
            // SAFETY: all three are initialised over this field, and distinct.
            unsafe {
                $mul(&mut *product, &*export($field, f), &*export($field, g) $(, $context)?);
                import(&product)
            }
        }

        pub(crate) fn divide($field: &Context, f: &[Fq], g: &[Fq]) -> Option<Poly<Fq>> {
            let [mut quotient, mut remainder, f, g] = [&[], &[], f, g].map(|f| export($field, f));
            if g.length == 0 {
                return None;
            }
            // SAFETY: all four are initialised over this field, and the divisor is not zero.
            unsafe {
                $divrem(&mut *quotient, &mut *remainder, &*f, &*g $(, $context)?);
                (remainder.length == 0).then(|| import(&quotient))
            }
        }

        pub(crate) fn gcd($field: &Context, f: &[Fq], g: &[Fq]) -> Poly<Fq> {
            let mut gcd = export($field, &[]);
            // SAFETY: all three are initialised over this field, and distinct.
            unsafe {
                $gcd(&mut *gcd, &*export($field, f), &*export($field, g) $(, $context)?);
                import(&gcd)
            }
        }
    };
}

pub(crate) mod prime_field {
    use super::*;

    fn export(field: &Context, f: &[Fq]) -> impl DerefMut<Target = nmod_poly_struct> + use<> {
        let length = f.iter().rposition(|c| !c.is_zero()).map_or(0, |i| i + 1);
        // SAFETY: there is room for `length` coefficients, and the last one set is not zero.
        unsafe {
            let mut raw = Owned::new(
                |p| nmod_poly_init_preinv(p, field.prime.n, field.prime.ninv),
                |p| nmod_poly_clear(p),
            );
            nmod_poly_fit_length(&mut *raw, length as slong);
            for (i, c) in f[..length].iter().enumerate() {
                raw.coeffs.add(i).write(c.constant_term());
            }
            raw.length = length as slong;
            raw
        }
    }

    /// # Safety
    /// `f` must be an initialised polynomial.
    unsafe fn import(f: &nmod_poly_struct) -> Poly<Fq> {
        // SAFETY: the first `length` coefficients are initialised.
        unsafe {
            items(f.coeffs, f.length)
                .iter()
                .map(|&c| Fq::residue(c))
                .collect()
        }
    }

    operations!(field; nmod_poly_mul, nmod_poly_divrem, nmod_poly_gcd);

    pub(crate) fn factor(field: &Context, f: &[Fq]) -> Factors<Fq> {
        // SAFETY: the factorisation is initialised, and holds `num` factors and exponents.
        unsafe {
            let mut found = Owned::new(|p| nmod_poly_factor_init(p), |p| nmod_poly_factor_clear(p));
            nmod_poly_factor(&mut *found, &*export(field, f));
            let factors = items(found.p, found.num)
                .iter()
                .zip(items(found.exp, found.num));
            factors.map(|(g, &e)| (import(g), e as usize)).collect()
        }
    }
}

pub(crate) mod extension_field {
    use super::*;

    // In the library, but missing from the bindings; declared as in fq_poly_factor_templates.h.
    unsafe extern "C" {
        fn fq_nmod_poly_factor_init(
            factors: *mut fq_nmod_poly_factor_struct,
            context: *const fq_nmod_ctx_struct,
        );
        fn fq_nmod_poly_factor_clear(
            factors: *mut fq_nmod_poly_factor_struct,
            context: *const fq_nmod_ctx_struct,
        );
        fn fq_nmod_poly_factor(
            factors: *mut fq_nmod_poly_factor_struct,
            leading: *mut fq_nmod_struct,
            f: *const fq_nmod_poly_struct,
            context: *const fq_nmod_ctx_struct,
        );
    }

    fn export<'a>(
        field: &'a Context,
        f: &[Fq],
    ) -> impl DerefMut<Target = fq_nmod_poly_struct> + use<'a> {
        let context = &field.raw;
        // SAFETY: the polynomial borrows its context, and FLINT copies each view.
        unsafe {
            let mut raw = Owned::new(
                |p| fq_nmod_poly_init(p, context),
                move |p| fq_nmod_poly_clear(p, context),
            );
            for (i, c) in f.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
                fq_nmod_poly_set_coeff(&mut *raw, i as slong, &field.view(c), context);
            }
            raw
        }
    }

    /// # Safety
    /// `f` must be an initialised polynomial.
    unsafe fn import(f: &fq_nmod_poly_struct) -> Poly<Fq> {
        // SAFETY: the first `length` coefficients are initialised, and so are theirs.
        unsafe {
            items(f.coeffs, f.length)
                .iter()
                .map(|c| Fq::new(items(c.coeffs, c.length)))
                .collect()
        }
    }

    operations!(field, &field.raw; fq_nmod_poly_mul, fq_nmod_poly_divrem, fq_nmod_poly_gcd);

    pub(crate) fn factor(field: &Context, f: &[Fq]) -> Factors<Fq> {
        let context = &field.raw;
        // SAFETY: the factorisation is initialised, and holds `num` factors and exponents.
        unsafe {
            let mut found = Owned::new(
                |p| fq_nmod_poly_factor_init(p, context),
                |p| fq_nmod_poly_factor_clear(p, context),
            );
            field.element(|unit| {
                fq_nmod_poly_factor(&mut *found, unit, &*export(field, f), context)
            });
            let factors = items(found.poly, found.num)
                .iter()
                .zip(items(found.exp, found.num));
            factors.map(|(g, &e)| (import(g), e as usize)).collect()
        }
    }
}
