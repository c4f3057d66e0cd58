//! Factor degrees and roots over a finite field, by FLINT.

use std::mem::MaybeUninit;

use flint3_sys as flint;

use super::nmod::NmodPoly;
use super::ring::{Element, LocalRing};

/// FLINT's codes for its representations of a finite field.
const ZECH: i32 = 1;
const POLYNOMIALS: i32 = 2;
const PRIME: i32 = 4;
/// Beyond this size a table of Zech logarithms costs more to build than it saves.
const ZECH_BITS: f64 = 10.0;

/// A finite field in which to factor. Elements are those of the [`LocalRing`] it was made from.
pub struct ResidueField {
    ring: LocalRing,
    context: Box<MaybeUninit<flint::fq_default_ctx_struct>>,
}

impl ResidueField {
    /// Prepares the residue field of `ring`.
    pub fn new(ring: &LocalRing) -> Self {
        let kind = match ring.degree() {
            1 => PRIME,
            d if d as f64 * (ring.p() as f64).log2() <= ZECH_BITS => ZECH,
            _ => POLYNOMIALS,
        };
        let mut context = Box::new(MaybeUninit::uninit());
        let (raw, modulus) = (context.as_mut_ptr(), ring.defining_residue());
        // SAFETY: the modulus is monic and irreducible; FLINT copies it and the name.
        unsafe {
            flint::fq_default_ctx_init_modulus_nmod_type(raw, &modulus.0, c"y".as_ptr(), kind)
        };
        Self {
            ring: ring.with_precision(1, 1),
            context,
        }
    }

    /// The field's arithmetic.
    pub fn ring(&self) -> &LocalRing {
        &self.ring
    }

    /// The degrees of the irreducible factors of a monic polynomial of positive degree, in
    /// descending order, or `None` if it is not squarefree.
    pub fn factor_degrees(&self, f: &[Element]) -> Option<Vec<usize>> {
        let (polynomial, context) = (self.polynomial(f), self.context.as_ptr());
        let (mut products, mut degrees) = (Factors::new(self), vec![0; f.len()]);
        // SAFETY: all belong to this context; the distinct-degree factorisation gets a monic
        // squarefree polynomial and room for one degree per factor.
        unsafe {
            if flint::fq_default_poly_is_squarefree(polynomial.raw.as_ptr(), context) == 0 {
                return None;
            }
            let (out, degrees) = (products.raw.as_mut_ptr(), degrees.as_mut_ptr());
            flint::fq_default_poly_factor_distinct_deg(
                out,
                polynomial.raw.as_ptr(),
                &degrees,
                context,
            );
        }
        let mut all = Vec::new();
        for (product, degree) in products.iter().zip(degrees) {
            all.extend(std::iter::repeat_n(
                degree as usize,
                product.degree() / degree as usize,
            ));
        }
        all.sort_unstable_by(|a, b| b.cmp(a));
        Some(all)
    }

    /// The distinct monic irreducible factors of a monic polynomial, by descending degree.
    pub fn factors(&self, f: &[Element]) -> Vec<Vec<Element>> {
        let (polynomial, mut factors) = (self.polynomial(f), Factors::new(self));
        let (mut unit, context) = (Scalar::new(self), self.context.as_ptr());
        let (out, unit) = (factors.raw.as_mut_ptr(), unit.raw.as_mut_ptr());
        // SAFETY: all are initialised in this context, and the polynomial is not zero.
        unsafe { flint::fq_default_poly_factor(out, unit, polynomial.raw.as_ptr(), context) };
        let mut factors: Vec<_> = factors.iter().map(|g| g.coefficients()).collect();
        factors.sort_unstable_by(|a, b| b.len().cmp(&a.len()).then_with(|| a.cmp(b)));
        factors
    }

    /// The distinct roots of a monic polynomial, sorted.
    pub fn roots(&self, f: &[Element]) -> Vec<Element> {
        let (polynomial, mut factors) = (self.polynomial(f), Factors::new(self));
        let (out, context) = (factors.raw.as_mut_ptr(), self.context.as_ptr());
        // SAFETY: both are initialised in this context, and the polynomial is not zero.
        unsafe { flint::fq_default_poly_roots(out, polynomial.raw.as_ptr(), 0, context) };
        let mut roots: Vec<_> = factors
            .iter()
            .map(|g| self.ring.neg(&g.coefficients()[0]))
            .collect();
        roots.sort_unstable();
        roots
    }

    fn polynomial(&self, f: &[Element]) -> Polynomial<'_> {
        assert!(f.len() > 1 && f[f.len() - 1] == self.ring.one());
        let (mut polynomial, mut scalar) = (Polynomial::new(self), Scalar::new(self));
        let (out, c, context) = (
            polynomial.raw.as_mut_ptr(),
            scalar.raw.as_mut_ptr(),
            self.context.as_ptr(),
        );
        for (k, a) in f.iter().enumerate().rev() {
            let words: Vec<u64> = (0..self.ring.degree())
                .map(|i| self.ring.word(a, 0, i))
                .collect();
            // SAFETY: all are initialised in this context, and the polynomial grows as needed.
            unsafe {
                flint::fq_default_set_nmod_poly(
                    c,
                    &NmodPoly::new(self.ring.p(), &words).0,
                    context,
                );
                flint::fq_default_poly_set_coeff(out, k as _, c, context);
            }
        }
        polynomial
    }
}

impl Drop for ResidueField {
    fn drop(&mut self) {
        // SAFETY: initialised in `new`; everything made in it borrows it, so is gone.
        unsafe { flint::fq_default_ctx_clear(self.context.as_mut_ptr()) }
    }
}

/// Declares an owned FLINT value that lives no longer than its field.
macro_rules! owned {
    ($name:ident, $raw:ident, $init:ident, $clear:ident) => {
        struct $name<'a> {
            raw: MaybeUninit<flint::$raw>,
            field: &'a ResidueField,
        }

        impl<'a> $name<'a> {
            fn new(field: &'a ResidueField) -> Self {
                let mut raw = MaybeUninit::uninit();
                // SAFETY: the context is initialised, and init fills the value.
                unsafe { flint::$init(raw.as_mut_ptr(), field.context.as_ptr()) };
                Self { raw, field }
            }
        }

        impl Drop for $name<'_> {
            fn drop(&mut self) {
                // SAFETY: initialised in `new` with this context, and cleared only here.
                unsafe { flint::$clear(self.raw.as_mut_ptr(), self.field.context.as_ptr()) }
            }
        }
    };
}

owned!(Scalar, fq_default_struct, fq_default_init, fq_default_clear);
owned!(
    Polynomial,
    fq_default_poly_struct,
    fq_default_poly_init,
    fq_default_poly_clear
);
owned!(
    Factors,
    fq_default_poly_factor_struct,
    fq_default_poly_factor_init,
    fq_default_poly_factor_clear
);

impl Polynomial<'_> {
    fn degree(&self) -> usize {
        // SAFETY: both are initialised.
        unsafe {
            flint::fq_default_poly_degree(self.raw.as_ptr(), self.field.context.as_ptr()) as usize
        }
    }

    fn coefficients(&self) -> Vec<Element> {
        let (ring, context) = (&self.field.ring, self.field.context.as_ptr());
        let mut scalar = Scalar::new(self.field);
        let coefficient = |k: usize| {
            // A new one each time: with Zech logarithms, FLINT does not clear the target.
            let mut words = NmodPoly::new(ring.p(), &[]);
            // SAFETY: all are initialised in this context.
            unsafe {
                flint::fq_default_poly_get_coeff(
                    scalar.raw.as_mut_ptr(),
                    self.raw.as_ptr(),
                    k as _,
                    context,
                );
                flint::fq_default_get_nmod_poly(&mut words.0, scalar.raw.as_ptr(), context);
            }
            ring.element(words.coefficients())
        };
        (0..=self.degree()).map(coefficient).collect()
    }
}

impl<'a> Factors<'a> {
    fn iter(&mut self) -> impl Iterator<Item = Polynomial<'a>> {
        let context = self.field.context.as_ptr();
        // SAFETY: both are initialised.
        let count = unsafe { flint::fq_default_poly_factor_length(self.raw.as_mut_ptr(), context) };
        (0..count).map(move |i| {
            let mut factor = Polynomial::new(self.field);
            // SAFETY: i is below the number of factors.
            unsafe {
                flint::fq_default_poly_factor_get_poly(
                    factor.raw.as_mut_ptr(),
                    self.raw.as_ptr(),
                    i,
                    context,
                )
            };
            factor
        })
    }
}
