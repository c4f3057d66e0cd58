//! Finite fields of any characteristic, with a chosen modulus.

use flint3_sys::*;
use rug::Integer;

use super::modular::Truncation;
use super::polynomial::{Fmpz, ZPoly};

// FLINT has these, and `flint3-sys` does not bind them.
unsafe extern "C" {
    fn fq_poly_factor_init(factors: *mut fq_poly_factor_struct, field: *const fq_ctx_struct);
    fn fq_poly_factor_clear(factors: *mut fq_poly_factor_struct, field: *const fq_ctx_struct);
    fn fq_poly_factor(
        factors: *mut fq_poly_factor_struct,
        leading: *mut fmpz_poly_struct,
        polynomial: *const fq_poly_struct,
        field: *const fq_ctx_struct,
    );
}

/// Monic irreducible polynomials, from the constant term up, with their multiplicities.
type Factors = Vec<(Vec<ZPoly>, usize)>;

/// GF(p)\[y\]/(m). Arguments need not be reduced; results are.
pub struct GaloisField {
    prime: Truncation,
    modulus: ZPoly,
    context: Box<fq_ctx_struct>,
}

impl GaloisField {
    /// The field of a prime `p` and a monic `modulus` that is irreducible modulo `p`.
    pub fn new(p: &Integer, modulus: &ZPoly) -> Self {
        let prime = Truncation::new(p, 1);
        let (modulus, mut context) = (prime.reduce(modulus), Box::<fq_ctx_struct>::default());
        assert!(modulus.degree() > 0 && modulus.coefficient(modulus.degree()) == 1);
        // SAFETY: the modulus is reduced, monic and not constant. FLINT copies all it is given.
        unsafe {
            fq_ctx_init_modulus(
                &mut *context,
                modulus.modular(),
                &*prime.context,
                c"y".as_ptr(),
            )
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
        if degree == 1 {
            return Self::new(p, &ZPoly::small(&[0, 1]));
        }
        if let Some(small) = p.to_u64() {
            let modulus = crate::local::irreducible_polynomial(small, degree);
            return Self::new(
                p,
                &ZPoly::new(&modulus.into_iter().map(Integer::from).collect::<Vec<_>>()),
            );
        }
        let (prime, mut state) = (Truncation::new(p, 1), flint_rand_struct::default());
        // SAFETY: the state is initialised before use and cleared after, and the length exceeds 1.
        let modulus = ZPoly::made_by(|out| unsafe {
            flint_rand_init(&mut state);
            let length = degree as slong + 1;
            fmpz_mod_poly_randtest_monic_irreducible(
                out.cast(),
                &mut state,
                length,
                &*prime.context,
            );
            flint_rand_clear(&mut state);
        });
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
        self.prime.div_rem(a, &self.modulus).1
    }

    /// The product.
    pub fn mul(&self, a: &ZPoly, b: &ZPoly) -> ZPoly {
        self.reduce(&(a * b))
    }

    /// Any power of a unit.
    pub fn pow(&self, a: &ZPoly, exponent: impl Into<Integer>) -> ZPoly {
        let (mut a, exponent, field) = (self.reduce(a), exponent.into(), &*self.context);
        assert!(!a.is_zero());
        if exponent.is_negative() {
            // SAFETY: `a` is a reduced unit.
            a = ZPoly::made_by(|out| unsafe { fq_inv(out, &a.0, field) });
        }
        // SAFETY: `a` is reduced, and the exponent is not negative.
        ZPoly::made_by(|out| unsafe { fq_pow(out, &a.0, &Fmpz::new(&exponent.abs()).0, field) })
    }

    /// The value at `point` of a polynomial over Z.
    pub fn evaluate(&self, f: &ZPoly, point: &ZPoly) -> ZPoly {
        let step = |sum, c| self.reduce(&(&(&sum * point) + &ZPoly::constant(c)));
        f.coefficients().iter().rfold(ZPoly::default(), step)
    }

    /// The minimal polynomial of `a` over GF(p). It is irreducible, so it is also that of the
    /// sequence of constant terms of 1, a, a^2, ...
    pub fn minimal_polynomial(&self, a: &ZPoly) -> ZPoly {
        let powers = std::iter::successors(Some(ZPoly::small(&[1])), |b| Some(self.mul(a, b)));
        let owners: Vec<Fmpz> = powers.take(2 * self.degree()).map(|b| b.entry(0)).collect();
        let terms: Vec<fmpz> = owners.iter().map(|c| c.0).collect();
        // SAFETY: the terms are reduced, are only read, and their owners outlive the call.
        ZPoly::made_by(|out| unsafe {
            fmpz_mod_poly_minpoly(
                out.cast(),
                terms.as_ptr(),
                terms.len() as _,
                &*self.prime.context,
            )
        })
    }

    /// The coordinates of `a` in a basis over GF(p).
    pub fn coordinates(&self, a: &ZPoly, basis: &[ZPoly]) -> Vec<Integer> {
        let (n, prime) = (self.degree(), &*self.prime.context);
        assert!(basis.len() == n);
        let matrix = |columns: &[ZPoly]| {
            let mut matrix = fmpz_mod_mat_struct::default();
            // SAFETY: the entries are reduced and within the dimensions.
            unsafe {
                fmpz_mod_mat_init(&mut matrix, n as _, columns.len() as _, prime);
                for (j, column) in columns.iter().map(|c| self.reduce(c)).enumerate() {
                    for i in 0..n {
                        fmpz_mod_mat_set_entry(
                            &mut matrix,
                            i as _,
                            j as _,
                            &column.entry(i).0,
                            prime,
                        );
                    }
                }
            }
            matrix
        };
        let column = std::slice::from_ref(a);
        let (mut solution, mut left, mut right) = (matrix(column), matrix(basis), matrix(column));
        // SAFETY: the dimensions agree, and each matrix is cleared once, after its last use.
        unsafe {
            let solved = fmpz_mod_mat_solve(&mut solution, &left, &right, prime);
            let entry = |i| {
                let mut c = Fmpz::default();
                fmpz_mod_mat_get_entry(&mut c.0, &solution, i as _, 0, prime);
                c.integer()
            };
            let coordinates = (0..n).map(entry).collect();
            for matrix in [&mut solution, &mut left, &mut right] {
                fmpz_mod_mat_clear(matrix, prime);
            }
            assert!(solved != 0, "not a basis");
            coordinates
        }
    }

    /// The factors of a polynomial whose last coefficient is not zero, in a fixed order.
    pub fn factor(&self, f: &[ZPoly]) -> Factors {
        let f: Vec<ZPoly> = f.iter().map(|c| self.reduce(c)).collect();
        assert!(f.len() > 1 && !f[f.len() - 1].is_zero());
        let mut factors = match self.degree() {
            1 => self.factor_over_prime_field(&f),
            _ => self.factor_over_extension(&f),
        };
        factors.sort_by_cached_key(|(g, _)| {
            (
                g.len(),
                g.iter().map(ZPoly::coefficients).collect::<Vec<_>>(),
            )
        });
        factors
    }

    fn factor_over_prime_field(&self, f: &[ZPoly]) -> Factors {
        let f = ZPoly::new(&f.iter().map(|c| c.coefficient(0)).collect::<Vec<_>>());
        let (mut found, prime) = (fmpz_mod_poly_factor_struct::default(), &*self.prime.context);
        // SAFETY: `f` is reduced and not constant; `found` holds `num` factors until it is cleared.
        unsafe {
            fmpz_mod_poly_factor_init(&mut found, prime);
            fmpz_mod_poly_factor(&mut found, f.modular(), prime);
            let factor = |i| {
                let g = ZPoly::made_by(|out| fmpz_poly_set(out, found.poly.add(i).cast()));
                let coefficients = g.coefficients().iter().map(ZPoly::constant).collect();
                (coefficients, *found.exp.add(i) as usize)
            };
            let factors = (0..found.num as usize).map(factor).collect();
            fmpz_mod_poly_factor_clear(&mut found, prime);
            factors
        }
    }

    fn factor_over_extension(&self, f: &[ZPoly]) -> Factors {
        let (mut polynomial, field) = (fq_poly_struct::default(), &*self.context);
        let (mut found, mut leading) = (fq_poly_factor_struct::default(), ZPoly::default());
        // SAFETY: as for the prime field; the polynomial is initialised first and cleared last.
        unsafe {
            fq_poly_init(&mut polynomial, field);
            for (i, c) in f.iter().enumerate().rev() {
                fq_poly_set_coeff(&mut polynomial, i as _, &c.0, field);
            }
            fq_poly_factor_init(&mut found, field);
            fq_poly_factor(&mut found, &mut leading.0, &polynomial, field);
            let factor = |i| {
                let g: *const fq_poly_struct = found.poly.add(i);
                let coefficient = |j| ZPoly::made_by(|out| fq_poly_get_coeff(out, g, j, field));
                let coefficients = (0..(*g).length).map(coefficient).collect();
                (coefficients, *found.exp.add(i) as usize)
            };
            let factors = (0..found.num as usize).map(factor).collect();
            fq_poly_factor_clear(&mut found, field);
            fq_poly_clear(&mut polynomial, field);
            factors
        }
    }
}

impl Drop for GaloisField {
    fn drop(&mut self) {
        // SAFETY: initialised in `new`, and cleared only here.
        unsafe { fq_ctx_clear(&mut *self.context) }
    }
}
