//! Gcds and factors in R\[t\]\[x\], for R = Z, GF(p) and GF(q).

use std::ops::DerefMut;

use flint3_sys::*;

use super::field::Context;
use super::integer::Fmpz;
use super::{Owned, items};
use crate::exact::{Factors, Fq, Integers, Poly, RingElement};

/// FLINT has the same functions for each R, under different names. The three closures, which set
/// up a context, append a term and read a coefficient, are all that differs besides.
macro_rules! bivariate {
    (
        mod $module:ident: $Ring:ty, $Element:ty, $RawContext:ty, $Raw:ty;
        $context_clear:ident, $init:ident, $clear:ident, $exponents:ident, $gcd:ident,
        $factor_init:ident, $factor_clear:ident, $factor:ident;
        context: $context_init:expr, push: $push:expr, coefficient: $coefficient:expr,
    ) => {
        pub(crate) mod $module {
            use super::*;

            fn context(ring: &$Ring) -> impl DerefMut<Target = $RawContext> {
                // SAFETY: initialised once and cleared once.
                unsafe { Owned::new(|c| $context_init(ring, c), |c| $context_clear(c)) }
            }

            fn export<'a>(
                ring: &$Ring,
                context: &'a $RawContext,
                f: &[Poly<$Element>],
            ) -> impl DerefMut<Target = $Raw> + use<'a> {
                // SAFETY: the polynomial borrows its context. Its terms are distinct, non-zero
                // and pushed in descending lexicographic order, which is FLINT's canonical form.
                unsafe {
                    let mut raw = Owned::new(|p| $init(p, context), move |p| $clear(p, context));
                    for (i, row) in f.iter().enumerate().rev() {
                        let terms = row.iter().enumerate().rev();
                        for (j, c) in terms.filter(|(_, c)| !RingElement::is_zero(*c)) {
                            let exponents = [i as ulong, j as ulong];
                            $push(ring, &mut *raw, c, exponents.as_ptr(), context);
                        }
                    }
                    raw
                }
            }

            /// # Safety
            /// `f` must be initialised in this context.
            unsafe fn import(
                ring: &$Ring,
                context: &$RawContext,
                f: &$Raw,
            ) -> Poly<Poly<$Element>> {
                let mut rows: Vec<Vec<$Element>> = Vec::new();
                for term in 0..f.length {
                    let mut exponents: [ulong; 2] = [0; 2];
                    // SAFETY: the term exists, and the context has two variables.
                    let c = unsafe {
                        $exponents(exponents.as_mut_ptr(), f, term, context);
                        $coefficient(ring, f, term, context)
                    };
                    let [i, j] = exponents.map(|e| e as usize);
                    rows.resize_with(rows.len().max(i + 1), Vec::new);
                    let row = &mut rows[i];
                    row.resize_with(row.len().max(j + 1), Default::default);
                    row[j] = c;
                }
                rows.into_iter().map(Poly::new).collect()
            }

            pub(crate) fn gcd(
                ring: &$Ring,
                f: &[Poly<$Element>],
                g: &[Poly<$Element>],
            ) -> Poly<Poly<$Element>> {
                let context = context(ring);
                let [mut gcd, f, g] = [&[], f, g].map(|f| export(ring, &context, f));
                // SAFETY: all three are initialised in this context, and distinct.
                unsafe {
                    let is_found = $gcd(&mut *gcd, &*f, &*g, &*context) != 0;
                    assert!(is_found, "FLINT failed to find a gcd");
                    import(ring, &context, &gcd)
                }
            }

            pub(crate) fn factor(ring: &$Ring, f: &[Poly<$Element>]) -> Factors<Poly<$Element>> {
                let context = context(ring);
                let f = export(ring, &context, f);
                // SAFETY: the factorisation is initialised in this context, and holds `num`
                // factors and exponents.
                unsafe {
                    let mut found = Owned::new(
                        |p| $factor_init(p, &*context),
                        |p| $factor_clear(p, &*context),
                    );
                    let is_found = $factor(&mut *found, &*f, &*context) != 0;
                    assert!(is_found, "FLINT failed to factor");
                    let factors = items(found.poly, found.num).iter();
                    let exponents = items(found.exp, found.num).iter();
                    let factor = |(g, e)| (import(ring, &context, g), fmpz_get_si(e) as usize);
                    factors
                        .zip(exponents.map(std::ptr::from_ref))
                        .map(factor)
                        .collect()
                }
            }
        }
    };
}

bivariate! {
    mod over_integers: Integers, rug::Integer, fmpz_mpoly_ctx_struct, fmpz_mpoly_struct;
    fmpz_mpoly_ctx_clear, fmpz_mpoly_init, fmpz_mpoly_clear, fmpz_mpoly_get_term_exp_ui,
    fmpz_mpoly_gcd, fmpz_mpoly_factor_init, fmpz_mpoly_factor_clear, fmpz_mpoly_factor;
    context: |_, context| fmpz_mpoly_ctx_init(context, 2, ordering_t_ORD_LEX),
    push: |_, f, c, exponents, context| {
        fmpz_mpoly_push_term_fmpz_ui(f, &Fmpz::new(c).0, exponents, context)
    },
    coefficient: |_, f: &fmpz_mpoly_struct, term, _| {
        items::<Fmpz>(f.coeffs.cast(), f.length)[term as usize].integer()
    },
}

bivariate! {
    mod over_prime_field: Context, Fq, nmod_mpoly_ctx_struct, nmod_mpoly_struct;
    nmod_mpoly_ctx_clear, nmod_mpoly_init, nmod_mpoly_clear, nmod_mpoly_get_term_exp_ui,
    nmod_mpoly_gcd, nmod_mpoly_factor_init, nmod_mpoly_factor_clear, nmod_mpoly_factor;
    context: |field: &Context, context| {
        nmod_mpoly_ctx_init(context, 2, ordering_t_ORD_LEX, field.prime.n)
    },
    push: |_, f, c: &Fq, exponents, context| {
        nmod_mpoly_push_term_ui_ui(f, c.constant_term(), exponents, context)
    },
    coefficient: |_, f, term, context| Fq::residue(nmod_mpoly_get_term_coeff_ui(f, term, context)),
}

bivariate! {
    mod over_extension_field: Context, Fq, fq_nmod_mpoly_ctx_struct, fq_nmod_mpoly_struct;
    fq_nmod_mpoly_ctx_clear, fq_nmod_mpoly_init, fq_nmod_mpoly_clear, fq_nmod_mpoly_get_term_exp_ui,
    fq_nmod_mpoly_gcd, fq_nmod_mpoly_factor_init, fq_nmod_mpoly_factor_clear, fq_nmod_mpoly_factor;
    context: |field: &Context, context| {
        fq_nmod_mpoly_ctx_init(context, 2, ordering_t_ORD_LEX, field.fq_nmod())
    },
    push: |field: &Context, f, c, exponents, context| {
        fq_nmod_mpoly_push_term_fq_nmod_ui(f, &field.view(c), exponents, context)
    },
    coefficient: |field: &Context, f, term, context| {
        field.element(|c| fq_nmod_mpoly_get_term_coeff_fq_nmod(c.cast(), f, term, context))
    },
}
