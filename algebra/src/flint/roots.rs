//! The complex roots of a polynomial over Z, by FLINT's ball arithmetic.

use flint3_sys::*;

use super::Owned;
use super::integer::Fmpz;
use super::matrix::Matrix;
use super::polynomial::ZPoly;

impl ZPoly {
    /// For a squarefree polynomial of positive degree n: the matrix whose row k < n has
    /// 2^`scale` (Re + Im) z^k for each root z, and the number of real roots. Those come first,
    /// and each other root is next to its conjugate. The roots are taken to `precision` bits.
    pub(crate) fn embeddings(&self, scale: u32, precision: u32) -> (Matrix, usize) {
        assert!(self.degree() > 0 && self.gcd(&self.derivative()).degree() == 0);
        let n = self.degree() as slong;
        let precision = slong::from(precision);
        let matrix = Matrix::zero(self.degree(), self.degree());
        let mut real = 0;
        let mut entry = Fmpz::default();
        // SAFETY: the polynomial is squarefree, so the search ends and writes n roots. Each object
        // is initialised once and cleared once, each index is below n, and the balls are finite.
        unsafe {
            let mut roots = Owned::new(
                |v| *v = Roots(_acb_vec_init(n)),
                |v| _acb_vec_clear((*v).0, n),
            );
            let roots: &mut Roots = &mut roots;
            let mut power = Owned::new(|z| acb_init(z), |z| acb_clear(z));
            let mut sum = Owned::new(|x| arb_init(x), |x| arb_clear(x));
            arb_fmpz_poly_complex_roots(roots.0, &self.0, 0, precision);
            for j in 0..n {
                let root = roots.0.add(j as usize);
                real += usize::from(acb_is_real(root) != 0);
                let power: *mut acb_struct = &mut *power;
                acb_one(power);
                for k in 0..n {
                    arb_add(&mut *sum, &(*power).real, &(*power).imag, precision);
                    arf_get_fmpz_fixed_si(&mut entry.0, &sum.mid, -slong::from(scale));
                    fmpz_set(fmpz_mat_entry(&*matrix.0, k, j), &entry.0);
                    acb_mul(power, power, root, precision);
                }
            }
        }
        (matrix, real)
    }
}

/// An array of FLINT's complex balls.
#[derive(Default)]
struct Roots(*mut acb_struct);
