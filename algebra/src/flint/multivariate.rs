//! Gcds and factors in several variables over R, for R = Z, GF(p) and GF(q).

use std::ops::DerefMut;

use flint3_sys::*;

use super::field::Context;
use super::integer::Fmpz;
use super::{Owned, items};
use crate::exact::{Factors, Fq, Integers, MOST_VARIABLES, Multivariate, Poly, RingElement};

/// The exponents of an unknown and of the parameters. Those beyond the last variable are 0.
pub type Exponents = [u64; MOST_VARIABLES + 1];

/// Nonzero terms, in descending lexicographic order.
pub type Terms<E> = Vec<(Exponents, E)>;

/// Whether these are terms in so many variables, in FLINT's canonical form.
fn is_canonical<E: RingElement>(variables: usize, f: &Terms<E>) -> bool {
    let is_term = |(e, c): &(Exponents, E)| !c.is_zero() && e[variables..].iter().all(|&e| e == 0);
    f.iter().all(is_term) && f.is_sorted_by(|a, b| a.0 > b.0)
}

fn flattened<E: RingElement>(f: &[Poly<E>]) -> Terms<E> {
    let mut terms = Vec::new();
    for (i, row) in f.iter().enumerate().rev() {
        for (j, c) in row.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
            let mut exponents = Exponents::default();
            exponents[..2].copy_from_slice(&[i as u64, j as u64]);
            terms.push((exponents, c.clone()));
        }
    }
    terms
}

fn gathered<E: RingElement>(terms: Terms<E>) -> Poly<Poly<E>> {
    let mut rows: Vec<Vec<E>> = Vec::new();
    for (exponents, c) in terms {
        let [i, j] = [exponents[0], exponents[1]].map(|e| e as usize);
        rows.resize_with(rows.len().max(i + 1), Vec::new);
        let row = &mut rows[i];
        row.resize_with(row.len().max(j + 1), Default::default);
        row[j] = c;
    }
    rows.into_iter().map(Poly::new).collect()
}

pub(crate) fn gcd_bivariate<R: Multivariate>(
    ring: &R,
    f: &[Poly<R::Element>],
    g: &[Poly<R::Element>],
) -> Poly<Poly<R::Element>> {
    gathered(ring.gcd_terms(2, &flattened(f), &flattened(g)))
}

pub(crate) fn factor_bivariate<R: Multivariate>(
    ring: &R,
    f: &[Poly<R::Element>],
) -> Factors<Poly<R::Element>> {
    let factors = ring
        .factor_terms(2, &flattened(f), Parts::Irreducible)
        .into_iter();
    factors.map(|(g, e)| (gathered(g), e)).collect()
}

/// How far to factor.
#[derive(Clone, Copy)]
pub enum Parts {
    /// Into primes.
    Irreducible,
    /// Into coprime squarefree polynomials, which costs only gcds.
    Squarefree,
}

/// FLINT has the same functions for each R, under different names. The three closures, which set
/// up a context, append a term and read a coefficient, are all that differs besides.
macro_rules! multivariate {
    (
        mod $module:ident: $Ring:ty, $Element:ty, $RawContext:ty, $Raw:ty;
        $context_clear:ident, $init:ident, $clear:ident, $exponents:ident, $gcd:ident,
        $factor_init:ident, $factor_clear:ident, $factor:ident, $squarefree:ident;
        context: $context_init:expr, push: $push:expr, coefficient: $coefficient:expr,
    ) => {
        pub(crate) mod $module {
            use super::*;

            fn context(ring: &$Ring, variables: usize) -> impl DerefMut<Target = $RawContext> {
                assert!((1..=MOST_VARIABLES + 1).contains(&variables));
                // SAFETY: initialised once and cleared once.
                unsafe {
                    Owned::new(
                        |c| $context_init(ring, c, variables as slong),
                        |c| $context_clear(c),
                    )
                }
            }

            fn export<'a>(
                ring: &$Ring,
                context: &'a $RawContext,
                f: &Terms<$Element>,
            ) -> impl DerefMut<Target = $Raw> + use<'a> {
                assert!(is_canonical(context.minfo[0].nvars as usize, f));
                // SAFETY: the polynomial borrows its context. Its terms are in canonical form, and
                // have an exponent for each variable.
                unsafe {
                    let mut raw = Owned::new(|p| $init(p, context), move |p| $clear(p, context));
                    for (exponents, c) in f {
                        $push(ring, &mut *raw, c, exponents.as_ptr(), context);
                    }
                    raw
                }
            }

            /// # Safety
            /// `f` must be initialised in this context.
            unsafe fn import(ring: &$Ring, context: &$RawContext, f: &$Raw) -> Terms<$Element> {
                let term = |term| {
                    let mut exponents = Exponents::default();
                    // SAFETY: the term exists, and there is room for each variable's exponent.
                    unsafe {
                        $exponents(exponents.as_mut_ptr(), f, term, context);
                        (exponents, $coefficient(ring, f, term, context))
                    }
                };
                (0..f.length).map(term).collect()
            }

            pub(crate) fn gcd(
                ring: &$Ring,
                variables: usize,
                f: &Terms<$Element>,
                g: &Terms<$Element>,
            ) -> Terms<$Element> {
                let context = context(ring, variables);
                let [mut gcd, f, g] = [&Vec::new(), f, g].map(|f| export(ring, &context, f));
                // SAFETY: all three are initialised in this context, and distinct.
                unsafe {
                    let is_found = $gcd(&mut *gcd, &*f, &*g, &*context) != 0;
                    assert!(is_found, "FLINT failed to find a gcd");
                    import(ring, &context, &gcd)
                }
            }

            pub(crate) fn factor(
                ring: &$Ring,
                variables: usize,
                f: &Terms<$Element>,
                parts: Parts,
            ) -> Vec<(Terms<$Element>, usize)> {
                let factor = match parts {
                    Parts::Irreducible => $factor,
                    Parts::Squarefree => $squarefree,
                };
                let context = context(ring, variables);
                let f = export(ring, &context, f);
                // SAFETY: the factorisation is initialised in this context, and holds `num`
                // factors and exponents.
                unsafe {
                    let mut found = Owned::new(
                        |p| $factor_init(p, &*context),
                        |p| $factor_clear(p, &*context),
                    );
                    let is_found = factor(&mut *found, &*f, &*context) != 0;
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

multivariate! {
    mod over_integers: Integers, rug::Integer, fmpz_mpoly_ctx_struct, fmpz_mpoly_struct;
    fmpz_mpoly_ctx_clear, fmpz_mpoly_init, fmpz_mpoly_clear, fmpz_mpoly_get_term_exp_ui,
    fmpz_mpoly_gcd, fmpz_mpoly_factor_init, fmpz_mpoly_factor_clear, fmpz_mpoly_factor, fmpz_mpoly_factor_squarefree;
    context: |_, context, variables| fmpz_mpoly_ctx_init(context, variables, ordering_t_ORD_LEX),
    push: |_, f, c, exponents, context| {
        fmpz_mpoly_push_term_fmpz_ui(f, &Fmpz::new(c).0, exponents, context)
    },
    coefficient: |_, f: &fmpz_mpoly_struct, term, _| {
        items::<Fmpz>(f.coeffs.cast(), f.length)[term as usize].integer()
    },
}

multivariate! {
    mod over_prime_field: Context, Fq, nmod_mpoly_ctx_struct, nmod_mpoly_struct;
    nmod_mpoly_ctx_clear, nmod_mpoly_init, nmod_mpoly_clear, nmod_mpoly_get_term_exp_ui,
    nmod_mpoly_gcd, nmod_mpoly_factor_init, nmod_mpoly_factor_clear, nmod_mpoly_factor, nmod_mpoly_factor_squarefree;
    context: |field: &Context, context, variables| {
        nmod_mpoly_ctx_init(context, variables, ordering_t_ORD_LEX, field.prime.n)
    },
    push: |_, f, c: &Fq, exponents, context| {
        nmod_mpoly_push_term_ui_ui(f, c.constant_term(), exponents, context)
    },
    coefficient: |_, f, term, context| Fq::residue(nmod_mpoly_get_term_coeff_ui(f, term, context)),
}

multivariate! {
    mod over_extension_field: Context, Fq, fq_nmod_mpoly_ctx_struct, fq_nmod_mpoly_struct;
    fq_nmod_mpoly_ctx_clear, fq_nmod_mpoly_init, fq_nmod_mpoly_clear, fq_nmod_mpoly_get_term_exp_ui,
    fq_nmod_mpoly_gcd, fq_nmod_mpoly_factor_init, fq_nmod_mpoly_factor_clear, fq_nmod_mpoly_factor, fq_nmod_mpoly_factor_squarefree;
    context: |field: &Context, context, variables| {
        fq_nmod_mpoly_ctx_init(context, variables, ordering_t_ORD_LEX, field.fq_nmod())
    },
    push: |field: &Context, f, c, exponents, context| {
        fq_nmod_mpoly_push_term_fq_nmod_ui(f, &field.view(c), exponents, context)
    },
    coefficient: |field: &Context, f, term, context| {
        field.element(|c| fq_nmod_mpoly_get_term_coeff_fq_nmod(c.cast(), f, term, context))
    },
}
