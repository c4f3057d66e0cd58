//! Finite fields of any characteristic, with a chosen modulus.

use flint3_sys::*;
use rug::Integer;

use super::{Truncation, ZPoly};
use crate::flint::Owned;
use crate::flint::field::Context;
use crate::flint::matrix::Matrix;
use crate::flint::nmod::irreducible_polynomial;

/// GF(p)\[y\]/(m), whose elements are polynomials in y over Z. Arguments need not be reduced;
/// results are.
pub struct GaloisField {
    prime: Truncation,
    modulus: ZPoly,
    context: Context,
}

impl GaloisField {
    /// The field of a prime `p` and a monic `modulus` that is irreducible modulo `p`.
    pub fn new(p: &Integer, modulus: &ZPoly) -> Self {
        let prime = Truncation::new(p, 1);
        let modulus = prime.reduce(modulus);
        let words = modulus
            .entries()
            .iter()
            .map(|c| c.integer().to_u64_wrapping());
        let context = match p.to_u64() {
            Some(p) => Context::new(p, &words.collect::<Vec<_>>(), false),
            None => Context::of_large_prime(&prime.context, &modulus),
        };
        Self {
            prime,
            modulus,
            context,
        }
    }

    /// A field of the given positive degree, always the same one. In degree 1 the modulus is y.
    pub fn of_degree(p: &Integer, degree: usize) -> Self {
        assert!(degree > 0);
        let modulus = match p.to_u64() {
            _ if degree == 1 => ZPoly::small(&[0, 1]),
            Some(p) => {
                let words = irreducible_polynomial(p, degree).into_iter();
                ZPoly::new(&words.map(Integer::from).collect::<Vec<_>>())
            }
            // SAFETY: the state is initialised once and cleared once, and the length exceeds 1.
            None => ZPoly::made_by(|out| unsafe {
                let mut state = Owned::new(|s| flint_rand_init(s), |s| flint_rand_clear(s));
                let prime = &*Truncation::new(p, 1).context;
                let length = degree as slong + 1;
                fmpz_mod_poly_randtest_monic_irreducible(out.cast(), &mut *state, length, prime);
            }),
        };
        Self::new(p, &modulus)
    }

    /// The characteristic.
    pub fn p(&self) -> &Integer {
        self.prime.p()
    }

    /// The degree over GF(p).
    pub fn degree(&self) -> usize {
        self.modulus.degree()
    }

    /// The number of units.
    pub fn units(&self) -> Integer {
        self.prime.power(self.degree()) - 1
    }

    /// The defining polynomial.
    pub fn modulus(&self) -> &ZPoly {
        &self.modulus
    }

    /// The canonical representative.
    pub fn reduce(&self, a: &ZPoly) -> ZPoly {
        self.context.reduce(a)
    }

    /// The product.
    pub fn mul(&self, a: &ZPoly, b: &ZPoly) -> ZPoly {
        self.context.mul(a, b)
    }

    /// Any power of a unit.
    pub fn pow(&self, a: &ZPoly, exponent: impl Into<Integer>) -> ZPoly {
        let exponent = exponent.into();
        let base = match exponent.is_negative() {
            true => self.context.inverse(a).unwrap_or_default(),
            false => self.reduce(a),
        };
        assert!(!base.is_zero());
        self.context.pow(&base, &exponent)
    }

    /// The value at `point` of a polynomial over Z.
    pub fn evaluate(&self, f: &ZPoly, point: &ZPoly) -> ZPoly {
        let step = |sum, c| self.reduce(&(&(&sum * point) + &ZPoly::constant(c)));
        f.coefficients().iter().rfold(ZPoly::default(), step)
    }

    /// The minimal polynomial of `a` over GF(p). It is irreducible, so it is also that of the
    /// sequence of constant terms of 1, a, a^2, ..., which Berlekamp and Massey's method finds.
    pub fn minimal_polynomial(&self, a: &ZPoly) -> ZPoly {
        let powers = std::iter::successors(Some(ZPoly::small(&[1])), |b| Some(self.mul(a, b)));
        let length = 2 * self.degree();
        let terms = Matrix::new(&[powers.take(length).map(|b| b.coefficient(0)).collect()]);
        // SAFETY: the one row has `length` reduced terms.
        ZPoly::made_by(|out| unsafe {
            fmpz_mod_poly_minpoly(
                out.cast(),
                terms.0.entries,
                length as _,
                &*self.prime.context,
            )
        })
    }

    /// The coordinates of `a` in a basis over GF(p) of a subspace that holds it.
    pub fn coordinates(&self, a: &ZPoly, basis: &[ZPoly]) -> Vec<Integer> {
        assert!(basis.len() <= self.degree());
        let [left, right] = [basis, std::slice::from_ref(a)].map(|columns| {
            let columns: Vec<ZPoly> = columns.iter().map(|c| self.reduce(c)).collect();
            let row = |i| columns.iter().map(|c| c.coefficient(i)).collect();
            Matrix::new(&(0..self.degree()).map(row).collect::<Vec<_>>())
        });
        let mut solution = Matrix::zero(basis.len(), 1);
        let prime = &*self.prime.context;
        // SAFETY: the entries are reduced, and the dimensions agree.
        let solved =
            unsafe { fmpz_mod_mat_can_solve(&mut *solution.0, &*left.0, &*right.0, prime) };
        assert!(solved != 0, "not a basis");
        solution.rows().concat()
    }

    /// The monic irreducible factors, with their multiplicities and in a fixed order, of a
    /// polynomial that is given from the constant term up and whose last coefficient is not zero.
    pub fn factor(&self, f: &[ZPoly]) -> Vec<(Vec<ZPoly>, usize)> {
        assert!(f.len() > 1 && !self.reduce(&f[f.len() - 1]).is_zero());
        let mut factors = self.context.factor(f);
        let coordinates = |g: &[ZPoly]| g.iter().map(ZPoly::coefficients).collect::<Vec<_>>();
        factors.sort_by_cached_key(|(g, _)| (g.len(), coordinates(g)));
        factors
    }
}
