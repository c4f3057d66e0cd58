//! FLINT's matrices over Z.

use std::ops::Mul;

use flint3_sys::*;
use rug::Integer;

use super::integer::Fmpz;
use super::polynomial::ZPoly;
use super::{Owned, items};

/// An owned `fmpz_mat` with at least one row and one column. It is also an `fmpz_mod_mat`.
pub(crate) struct Matrix(pub(crate) Owned<fmpz_mat_struct>);

impl Matrix {
    pub fn zero(rows: usize, columns: usize) -> Self {
        assert!(rows > 0 && columns > 0);
        // SAFETY: initialised once and cleared once.
        let init = |m| unsafe { fmpz_mat_init(m, rows as _, columns as _) };
        // SAFETY: as above.
        Self(Owned::new(init, |m| unsafe { fmpz_mat_clear(m) }))
    }

    pub fn new(rows: &[Vec<Integer>]) -> Self {
        let matrix = Self::zero(rows.len(), rows[0].len());
        for (i, row) in rows.iter().enumerate() {
            assert!(row.len() == rows[0].len());
            for (j, a) in row.iter().map(Fmpz::new).enumerate() {
                // SAFETY: the entry is inside the matrix, and both integers are initialised.
                unsafe { fmpz_set(fmpz_mat_entry(&*matrix.0, i as _, j as _), &a.0) }
            }
        }
        matrix
    }

    pub fn rows(&self) -> Vec<Vec<Integer>> {
        // SAFETY: each row is `c` initialised integers, and an `Fmpz` is an `fmpz`.
        let row = |i| unsafe { items::<Fmpz>(fmpz_mat_entry(&*self.0, i, 0).cast(), self.0.c) };
        let integers = |row: &[Fmpz]| row.iter().map(Fmpz::integer).collect();
        (0..self.0.r).map(row).map(integers).collect()
    }

    /// The number of rows, and of columns.
    pub fn shape(&self) -> [usize; 2] {
        [self.0.r as usize, self.0.c as usize]
    }

    /// A matrix of the same shape, which `fill` writes.
    fn alike(&self, fill: impl FnOnce(*mut fmpz_mat_struct)) -> Self {
        let [rows, columns] = self.shape();
        let mut result = Self::zero(rows, columns);
        fill(&mut *result.0);
        result
    }

    pub fn is_zero(&self) -> bool {
        // SAFETY: the matrix is initialised.
        unsafe { fmpz_mat_is_zero(&*self.0) != 0 }
    }

    /// The least non-negative residues modulo a positive number.
    pub fn modulo(&self, m: &Integer) -> Self {
        assert!(m.is_positive());
        // SAFETY: all are initialised, the shapes agree, and the modulus is not zero.
        self.alike(|out| unsafe { fmpz_mat_scalar_mod_fmpz(out, &*self.0, &Fmpz::new(m).0) })
    }

    /// Each entry divided by a positive number, rounded down.
    pub fn over(&self, d: &Integer) -> Self {
        assert!(d.is_positive());
        let d = Fmpz::new(d);
        // SAFETY: each entry is inside both matrices, and the divisor is not zero.
        self.alike(|out| unsafe {
            for (i, j) in (0..self.0.r).flat_map(|i| (0..self.0.c).map(move |j| (i, j))) {
                let entry = fmpz_mat_entry(&*self.0, i, j);
                fmpz_fdiv_q(fmpz_mat_entry(out, i, j), entry, &d.0);
            }
        })
    }

    /// The linear combination of some matrices of one shape.
    pub fn combination(coefficients: &[Integer], matrices: &[Self]) -> Self {
        matrices[0].alike(|out| {
            for (c, matrix) in coefficients
                .iter()
                .zip(matrices)
                .filter(|(c, _)| !c.is_zero())
            {
                assert!(matrix.shape() == matrices[0].shape());
                // SAFETY: all are initialised, and the shapes agree.
                unsafe { fmpz_mat_scalar_addmul_fmpz(out, &*matrix.0, &Fmpz::new(c).0) }
            }
        })
    }

    pub fn transpose(&self) -> Self {
        let [rows, columns] = self.shape();
        let mut result = Self::zero(columns, rows);
        // SAFETY: both are initialised and distinct, and the shapes fit.
        unsafe { fmpz_mat_transpose(&mut *result.0, &*self.0) };
        result
    }

    pub fn trace(&self) -> Integer {
        assert!(self.0.r == self.0.c);
        let mut trace = Fmpz::default();
        // SAFETY: both are initialised, and the matrix is square.
        unsafe { fmpz_mat_trace(&mut trace.0, &*self.0) };
        trace.integer()
    }

    pub fn characteristic_polynomial(&self) -> ZPoly {
        assert!(self.0.r == self.0.c);
        // SAFETY: both are initialised, and the matrix is square.
        ZPoly::made_by(|out| unsafe { fmpz_mat_charpoly(out, &*self.0) })
    }

    /// The X and the positive d for which this square matrix times X/d is `right`, unless it is
    /// singular.
    pub fn solve(&self, right: &Self) -> Option<(Self, Integer)> {
        assert!(self.0.r == self.0.c && self.0.r == right.0.r);
        let mut d = Fmpz::default();
        let mut is_regular = false;
        // SAFETY: all are initialised, and the shapes fit. Negation may be done in place.
        let solution = right.alike(|out| unsafe {
            is_regular = fmpz_mat_solve(out, &mut d.0, &*self.0, &*right.0) != 0;
            if fmpz_sgn(&d.0) < 0 {
                fmpz_mat_neg(out, out);
            }
        });
        is_regular.then(|| (solution, d.integer().abs()))
    }

    /// The triangular basis of the lattice that is spanned by at most n rows of length n, and by
    /// m Z^n.
    pub fn hermite(rows: &[Vec<Integer>], n: usize, m: &Integer) -> Self {
        assert!(rows.len() <= n && *m > 1);
        let mut square = rows.to_vec();
        square.resize(n, vec![Integer::new(); n]);
        let mut basis = Self::new(&square).modulo(m);
        // SAFETY: both are initialised. FLINT takes the Howell form modulo m, which needs no more
        // than a square matrix, and puts m wherever that leaves a zero on the diagonal.
        unsafe { fmpz_mat_hnf_modular_eldiv(&mut *basis.0, &Fmpz::new(m).0) };
        basis
    }
}

impl Mul for &Matrix {
    type Output = Matrix;

    fn mul(self, other: Self) -> Matrix {
        assert!(self.0.c == other.0.r);
        let mut product = Matrix::zero(self.0.r as usize, other.0.c as usize);
        // SAFETY: all are initialised, the product is a new matrix, and the shapes fit.
        unsafe { fmpz_mat_mul(&mut *product.0, &*self.0, &*other.0) };
        product
    }
}
