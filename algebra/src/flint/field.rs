//! The arithmetic of every finite field, and of polynomials over it, by FLINT's `fq_default`.
//!
//! `FiniteField`, `ResidueField` and `GaloisField` differ only in how they write an element.
//! Polynomials are lists of coefficients from the constant term up.

use std::mem::ManuallyDrop;
use std::ops::DerefMut;

use flint3_sys::*;
use rug::Integer;

use super::integer::Fmpz;
use super::nmod::NmodPoly;
use super::polynomial::ZPoly;
use super::{Owned, items};
use crate::exact::Fq;

/// FLINT's codes for three forms of an element: a Zech logarithm, a polynomial in words, a word.
const LOGARITHM: i32 = 1;
const POLYNOMIAL: i32 = 2;
const WORD: i32 = 4;

/// The field GF(p)\[y\]/(m), for a prime p of any size and a monic irreducible m.
pub(crate) struct Context {
    raw: Owned<fq_default_ctx_struct>,
    form: i32,
    /// p with its reciprocal, if it fits a word.
    pub(super) prime: nmod_t,
}

// SAFETY: the context owns its memory, and FLINT only reads it after initialisation.
unsafe impl Send for Context {}
// SAFETY: as above.
unsafe impl Sync for Context {}

/// A way to write the elements of a [`Context`].
pub(crate) trait Written: Sized {
    /// Calls `read` on this element in FLINT's form.
    fn lend<T>(&self, field: &Context, read: impl FnOnce(&fq_default_struct) -> T) -> T;

    /// # Safety
    /// `a` must be initialised in `field`.
    unsafe fn copy(field: &Context, a: &fq_default_struct) -> Self;
}

/// Reduced coordinates in words, for a prime that fits one. FLINT reads them in place if it can.
impl Written for Fq {
    #[inline(always)]
    fn lend<T>(&self, field: &Context, read: impl FnOnce(&fq_default_struct) -> T) -> T {
        if field.form == WORD {
            let nmod = ManuallyDrop::new(self.constant_term());
            return read(&fq_default_struct { nmod });
        }
        let fq_nmod = ManuallyDrop::new([field.view(self)]);
        if field.form == POLYNOMIAL {
            return read(&fq_default_struct { fq_nmod });
        }
        let mut a = field.scalar();
        // SAFETY: the target is initialised in this field, and the view is only read.
        unsafe { fq_default_set_nmod_poly(&mut *a, &fq_nmod[0], &*field.raw) };
        read(&a)
    }

    #[inline(always)]
    unsafe fn copy(field: &Context, a: &fq_default_struct) -> Fq {
        // SAFETY: the form says which member of the union is initialised.
        unsafe {
            match field.form {
                WORD => Fq::residue(*a.nmod),
                POLYNOMIAL => Fq::new(items(a.fq_nmod[0].coeffs, a.fq_nmod[0].length)),
                _ => {
                    let mut words = NmodPoly::new(field.prime.n, &[]);
                    fq_default_get_nmod_poly(&mut *words.0, a, &*field.raw);
                    Fq::new(words.coefficients())
                }
            }
        }
    }
}

/// Any polynomial in y over Z, in a field with no table. FLINT reduces it.
impl Written for ZPoly {
    fn lend<T>(&self, field: &Context, read: impl FnOnce(&fq_default_struct) -> T) -> T {
        let mut a = field.scalar();
        // SAFETY: both are initialised, the target in this field.
        unsafe { fq_default_set_fmpz_poly(&mut *a, &self.0, &*field.raw) };
        read(&a)
    }

    unsafe fn copy(field: &Context, a: &fq_default_struct) -> ZPoly {
        // SAFETY: the form says which member of the union is initialised. For polynomials in words,
        // FLINT's general conversion would give signed coefficients.
        ZPoly::made_by(|out| unsafe {
            match field.form {
                POLYNOMIAL => fmpz_poly_set_nmod_poly_unsigned(out, &a.fq_nmod[0]),
                _ => fq_default_get_fmpz_poly(out, a, &*field.raw),
            }
        })
    }
}

/// A new FLINT object that belongs to a field and borrows it.
macro_rules! in_field {
    ($field:ident, $init:ident, $clear:ident) => {
        // SAFETY: initialised once and cleared once, in a context that outlives it.
        unsafe { Owned::new(|a| $init(a, &*$field.raw), |a| $clear(a, &*$field.raw)) }
    };
}

impl Context {
    /// The field of a prime that fits a word. With `tabulate`, an extension of GF(p) gets a table
    /// of Zech logarithms if y generates its units.
    pub fn new(p: u64, m: &[u64], tabulate: bool) -> Self {
        let m = NmodPoly::new(p, m);
        assert!(matches!(m.coefficients(), [_, .., 1]));
        let form = match m.0.length {
            2 => WORD,
            _ if tabulate => LOGARITHM,
            _ => POLYNOMIAL,
        };
        // SAFETY: m is monic and not constant, and FLINT copies it and the name.
        Self::made_by(nmod_t { ..m.0.mod_ }, |raw| unsafe {
            fq_default_ctx_init_modulus_nmod_type(raw, &*m.0, c"y".as_ptr(), form)
        })
    }

    /// The field of a prime beyond a word, for an m that is reduced modulo it.
    pub fn of_large_prime(prime: &fmpz_mod_ctx_struct, m: &ZPoly) -> Self {
        assert!(m.degree() > 0 && m.coefficient(m.degree()) == 1);
        let prime = std::ptr::from_ref(prime).cast_mut();
        // SAFETY: m is monic and not constant, and FLINT only copies it, the prime and the name.
        Self::made_by(nmod_t::default(), |raw| unsafe {
            fq_default_ctx_init_modulus_type(raw, m.modular(), prime, c"y".as_ptr(), 0)
        })
    }

    fn made_by(prime: nmod_t, init: impl FnOnce(*mut fq_default_ctx_struct)) -> Self {
        // SAFETY: `init` initialises the context, and it is cleared once.
        unsafe {
            let raw: Owned<_> = Owned::new(init, (|raw| fq_default_ctx_clear(raw)) as _);
            let form = fq_default_ctx_type(&*raw);
            Self { raw, form, prime }
        }
    }

    /// FLINT's context for elements that are polynomials in words.
    pub(super) fn fq_nmod(&self) -> *const fq_nmod_ctx_struct {
        assert!(self.form == POLYNOMIAL);
        // SAFETY: the context is initialised.
        unsafe { fq_default_ctx_inner(&*self.raw).cast() }
    }

    /// `a` as a polynomial in words. It must not be written to, cleared, or used after `a`.
    pub(super) fn view(&self, a: &Fq) -> nmod_poly_struct {
        let length = a.coordinates().len() as slong;
        nmod_poly_struct {
            coeffs: a.coordinates().as_ptr().cast_mut(),
            alloc: length,
            length,
            mod_: nmod_t { ..self.prime },
        }
    }

    fn scalar(&self) -> impl DerefMut<Target = fq_default_struct> {
        in_field!(self, fq_default_init, fq_default_clear)
    }

    /// The element that `write` stores in an initialised one.
    pub(super) fn element<E: Written>(&self, write: impl FnOnce(*mut fq_default_struct)) -> E {
        let mut a = self.scalar();
        write(&mut *a);
        // SAFETY: it was made in this field.
        unsafe { E::copy(self, &a) }
    }

    /// The canonical form of `a`.
    pub fn reduce<E: Written>(&self, a: &E) -> E {
        // SAFETY: it is lent in this field.
        a.lend(self, |a| unsafe { E::copy(self, a) })
    }

    pub fn mul<E: Written>(&self, a: &E, b: &E) -> E {
        // SAFETY: all three are initialised in this field.
        let mul = |c, a: &_, b: &_| unsafe { fq_default_mul(c, a, b, &*self.raw) };
        self.element(|c| a.lend(self, |a| b.lend(self, |b| mul(c, a, b))))
    }

    /// The inverse, unless `a` is zero.
    pub fn inverse<E: Written>(&self, a: &E) -> Option<E> {
        // SAFETY: both are initialised in this field, and zero is not inverted.
        a.lend(self, |a| unsafe {
            let is_unit = fq_default_is_zero(a, &*self.raw) == 0;
            is_unit.then(|| self.element(|c| fq_default_inv(c, a, &*self.raw)))
        })
    }

    /// a^|exponent|.
    pub fn pow<E: Written>(&self, a: &E, exponent: &Integer) -> E {
        let exponent = Fmpz::new(&exponent.as_abs());
        // SAFETY: both are initialised in this field, and the exponent is not negative.
        let pow = |c, a: &_| unsafe { fq_default_pow(c, a, &exponent.0, &*self.raw) };
        self.element(|c| a.lend(self, |a| pow(c, a)))
    }

    fn export<E: Written>(&self, f: &[E]) -> impl DerefMut<Target = fq_default_poly_struct> {
        let mut raw = in_field!(self, fq_default_poly_init, fq_default_poly_clear);
        if self.form == WORD {
            // SAFETY: the form says which members of the unions are in use, and there is room.
            unsafe {
                let words = &mut (*raw.nmod)[0];
                nmod_poly_fit_length(words, f.len() as slong);
                for (i, c) in f.iter().enumerate() {
                    words.coeffs.add(i).write(c.lend(self, |c| *c.nmod));
                }
                words.length = f.len() as slong;
                _nmod_poly_normalise(words);
            }
            return raw;
        }
        for (i, c) in f.iter().enumerate().rev() {
            // SAFETY: both are initialised in this field, and the polynomial grows as needed.
            c.lend(self, |c| unsafe {
                fq_default_poly_set_coeff(&mut *raw, i as slong, c, &*self.raw)
            });
        }
        raw
    }

    /// # Safety
    /// `f` must be initialised in this field.
    unsafe fn import<E: Written>(&self, f: &fq_default_poly_struct) -> Vec<E> {
        let mut c = self.scalar();
        // SAFETY: both are initialised in this field, whose form says which members are in use.
        unsafe {
            if self.form == WORD {
                let copy = |nmod| E::copy(self, &fq_default_struct { nmod });
                let words = items(f.nmod[0].coeffs, f.nmod[0].length);
                return words.iter().map(|&c| copy(ManuallyDrop::new(c))).collect();
            }
            let coefficient = |i| {
                fq_default_poly_get_coeff(&mut *c, f, i, &*self.raw);
                E::copy(self, &c)
            };
            let length = fq_default_poly_length(f, &*self.raw);
            (0..length).map(coefficient).collect()
        }
    }

    pub fn mul_polys<E: Written>(&self, f: &[E], g: &[E]) -> Vec<E> {
        let [mut product, f, g] = [&[], f, g].map(|f| self.export(f));
        // SAFETY: all three are initialised in this field, and distinct.
        unsafe {
            fq_default_poly_mul(&mut *product, &*f, &*g, &*self.raw);
            self.import(&product)
        }
    }

    /// The quotient, if `g` is not zero and divides `f`.
    pub fn divide_polys<E: Written>(&self, f: &[E], g: &[E]) -> Option<Vec<E>> {
        let [mut quotient, mut remainder, f, g] = [&[], &[], f, g].map(|f| self.export(f));
        // SAFETY: all four are initialised in this field and distinct, and the divisor is not zero.
        unsafe {
            (fq_default_poly_is_zero(&*g, &*self.raw) == 0).then_some(())?;
            fq_default_poly_divrem(&mut *quotient, &mut *remainder, &*f, &*g, &*self.raw);
            (fq_default_poly_is_zero(&*remainder, &*self.raw) != 0).then(|| self.import(&quotient))
        }
    }

    /// The monic greatest common divisor.
    pub fn gcd<E: Written>(&self, f: &[E], g: &[E]) -> Vec<E> {
        let [mut gcd, f, g] = [&[], f, g].map(|f| self.export(f));
        // SAFETY: all three are initialised in this field, and distinct.
        unsafe {
            fq_default_poly_gcd(&mut *gcd, &*f, &*g, &*self.raw);
            self.import(&gcd)
        }
    }

    /// The inverse of `f` modulo `g`, if they are coprime and `g` is not constant.
    pub fn invert_modulo<E: Written>(&self, f: &[E], g: &[E]) -> Option<Vec<E>> {
        let [mut gcd, mut s, mut t, f, g] = [&[], &[], &[], f, g].map(|f| self.export(f));
        // SAFETY: all five are initialised in this field, and distinct.
        unsafe {
            fq_default_poly_xgcd(&mut *gcd, &mut *s, &mut *t, &*f, &*g, &*self.raw);
            (fq_default_poly_degree(&*gcd, &*self.raw) == 0).then(|| self.import(&s))
        }
    }

    /// What `read` makes of each polynomial, and its exponent, in the list that `find` fills.
    fn factors<T>(
        &self,
        find: impl FnOnce(*mut fq_default_poly_factor_struct),
        read: impl Fn(&fq_default_poly_struct) -> T,
    ) -> Vec<(T, usize)> {
        let mut found = in_field!(
            self,
            fq_default_poly_factor_init,
            fq_default_poly_factor_clear
        );
        let mut g = in_field!(self, fq_default_poly_init, fq_default_poly_clear);
        find(&mut *found);
        // SAFETY: both are initialised in this field, and i is below the number of factors.
        unsafe {
            let count = fq_default_poly_factor_length(&mut *found, &*self.raw);
            let factor = |i| {
                fq_default_poly_factor_get_poly(&mut *g, &*found, i, &*self.raw);
                let exponent = fq_default_poly_factor_exp(&mut *found, i, &*self.raw);
                (read(&g), exponent as usize)
            };
            (0..count).map(factor).collect()
        }
    }

    /// The monic irreducible factors of a polynomial that is not zero, with their multiplicities.
    pub fn factor<E: Written>(&self, f: &[E]) -> Vec<(Vec<E>, usize)> {
        let f = self.export(f);
        let mut unit = self.scalar();
        // SAFETY: all are initialised in this field.
        unsafe {
            let find = |found| fq_default_poly_factor(found, &mut *unit, &*f, &*self.raw);
            self.factors(find, |g| self.import(g))
        }
    }

    /// The negatives of the distinct roots of a polynomial that is not zero.
    pub fn negated_roots<E: Written>(&self, f: &[E]) -> Vec<E> {
        let f = self.export(f);
        // SAFETY: all are initialised in this field.
        let linear = unsafe {
            let find = |found| fq_default_poly_roots(found, &*f, 0, &*self.raw);
            self.factors(find, |g| self.import(g).swap_remove(0))
        };
        linear.into_iter().map(|(constant, _)| constant).collect()
    }

    /// The degrees of the irreducible factors of a monic polynomial of positive degree, by
    /// distinct-degree factorisation; `None` if it is not squarefree.
    pub fn factor_degrees<E: Written>(&self, f: &[E]) -> Option<Vec<usize>> {
        let mut degrees: Vec<slong> = vec![0; f.len()];
        let out = degrees.as_mut_ptr();
        let f = self.export(f);
        // SAFETY: all are initialised in this field. The factorisation gets a squarefree
        // polynomial, and room for one degree for each factor.
        let products = unsafe {
            (fq_default_poly_is_squarefree(&*f, &*self.raw) != 0).then_some(())?;
            let find = |found| fq_default_poly_factor_distinct_deg(found, &*f, &out, &*self.raw);
            self.factors(find, |g| fq_default_poly_degree(g, &*self.raw))
        };
        let mut all = Vec::new();
        for ((total, _), d) in products.into_iter().zip(degrees) {
            all.extend(std::iter::repeat_n(d as usize, (total / d) as usize));
        }
        Some(all)
    }
}
