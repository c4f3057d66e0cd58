//! Lattice reduction and linear algebra, by FLINT. Matrices are lists of rows of one length.

use std::mem::MaybeUninit;

use flint3_sys as flint;
use rug::Integer;
use rug::integer::Order;

/// An owned `fmpz_mat`.
struct Matrix(flint::fmpz_mat_struct);

impl Matrix {
    fn new(rows: &[Vec<Integer>]) -> Self {
        let columns = rows[0].len();
        assert!(columns > 0 && rows.iter().all(|row| row.len() == columns));
        let mut raw = MaybeUninit::uninit();
        // SAFETY: init fills the struct; every index is inside the matrix, and each array has
        // the nonzero length passed with it.
        unsafe {
            flint::fmpz_mat_init(raw.as_mut_ptr(), rows.len() as _, columns as _);
            for (i, row) in rows.iter().enumerate() {
                for (j, a) in row.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
                    let entry = flint::fmpz_mat_entry(raw.as_ptr(), i as _, j as _);
                    flint::fmpz_set_ui_array(entry, a.as_limbs().as_ptr(), a.as_limbs().len() as _);
                    if a.is_negative() {
                        flint::fmpz_neg(entry, entry);
                    }
                }
            }
            Self(raw.assume_init())
        }
    }

    fn scalar(a: Integer) -> Self {
        Self::new(&[vec![a]])
    }

    fn entry(&self, i: usize, j: usize) -> Integer {
        assert!(i < self.0.r as usize && j < self.0.c as usize);
        // SAFETY: the index is inside the matrix, and the array has room for a sign bit.
        unsafe {
            let entry = flint::fmpz_mat_entry(&self.0, i as _, j as _);
            if flint::fmpz_fits_si(entry) != 0 {
                return flint::fmpz_get_si(entry).into();
            }
            let mut limbs = vec![0_u64; flint::fmpz_size(entry) as usize + 1];
            flint::fmpz_get_signed_ui_array(limbs.as_mut_ptr(), limbs.len() as _, entry);
            Integer::from_digits(&limbs, Order::Lsf).keep_signed_bits(64 * limbs.len() as u32)
        }
    }

    fn rows(&self, count: usize) -> Vec<Vec<Integer>> {
        (0..count)
            .map(|i| (0..self.0.c as usize).map(|j| self.entry(i, j)).collect())
            .collect()
    }
}

impl Drop for Matrix {
    fn drop(&mut self) {
        // SAFETY: initialised in `new`, and cleared only here.
        unsafe { flint::fmpz_mat_clear(&mut self.0) }
    }
}

fn parameters(delta: f64) -> flint::fmpz_lll_struct {
    flint::fmpz_lll_struct {
        delta,
        eta: 0.51,
        rt: flint::rep_type_Z_BASIS,
        gt: flint::gram_type_APPROX,
    }
}

/// An LLL-reduced basis of the lattice with the given independent rows.
pub fn lll(rows: &[Vec<Integer>]) -> Vec<Vec<Integer>> {
    let mut matrix = Matrix::new(rows);
    // SAFETY: the matrix is initialised, and a null transformation matrix is allowed.
    unsafe { flint::fmpz_lll(&mut matrix.0, std::ptr::null_mut(), &parameters(0.99)) };
    matrix.rows(rows.len())
}

/// A reduced basis of a sublattice that holds every vector of squared norm below `bound`.
///
/// The last rows are dropped while their Gram-Schmidt norms pass the bound (van Hoeij); FLINT
/// certifies those norms.
pub(super) fn lll_with_removal(rows: &[Vec<Integer>], bound: Integer) -> Vec<Vec<Integer>> {
    let (mut matrix, bound) = (Matrix::new(rows), Matrix::scalar(bound));
    let (null, parameters) = (std::ptr::null_mut(), parameters(0.99));
    // SAFETY: both matrices are initialised, and a null transformation matrix is allowed.
    let kept = unsafe {
        flint::fmpz_lll_wrapper_with_removal_knapsack(
            &mut matrix.0,
            null,
            bound.0.entries,
            &parameters,
        )
    };
    matrix.rows(usize::try_from(kept).unwrap_or(rows.len()))
}

/// The inverse of a square matrix, as a numerator and a denominator, if it is not singular.
pub fn inverse(rows: &[Vec<Integer>]) -> Option<(Vec<Vec<Integer>>, Integer)> {
    assert_eq!(rows.len(), rows[0].len());
    let (matrix, mut inverse) = (Matrix::new(rows), Matrix::new(rows));
    let denominator = Matrix::scalar(Integer::new());
    // SAFETY: the matrices are initialised, square and of one size.
    let found = unsafe { flint::fmpz_mat_inv(&mut inverse.0, denominator.0.entries, &matrix.0) };
    (found != 0).then(|| (inverse.rows(rows.len()), denominator.entry(0, 0)))
}

/// A basis of the vectors of length `columns` over GF(p) that are orthogonal to every row.
///
/// Each basis vector has a 1 in a position where the others have 0.
pub fn nullspace(p: u64, rows: &[Vec<u64>], columns: usize) -> Vec<Vec<u64>> {
    let mut echelon: Vec<u64> = rows.concat();
    assert!(echelon.len() == rows.len() * columns && echelon.iter().all(|&c| c < p));
    let mut rank = 0;
    if !echelon.is_empty() {
        let mut raw = MaybeUninit::<flint::nmod_mat_struct>::uninit();
        // SAFETY: a new matrix is one block of rows * columns words, and is cleared after use.
        unsafe {
            flint::nmod_mat_init(raw.as_mut_ptr(), rows.len() as _, columns as _, p);
            let matrix = raw.assume_init_mut();
            assert_eq!(matrix.stride as usize, columns);
            matrix.entries.copy_from(echelon.as_ptr(), echelon.len());
            rank = flint::nmod_mat_rref(matrix) as usize;
            matrix.entries.copy_to(echelon.as_mut_ptr(), echelon.len());
            flint::nmod_mat_clear(matrix);
        }
    }
    let echelon: Vec<&[u64]> = (0..rank)
        .map(|i| &echelon[i * columns..][..columns])
        .collect();
    let pivots: Vec<usize> = echelon
        .iter()
        .filter_map(|row| row.iter().position(|&c| c != 0))
        .collect();
    let solution = |free: usize| {
        let mut vector = vec![0; columns];
        vector[free] = 1;
        for (row, &pivot) in echelon.iter().zip(&pivots) {
            vector[pivot] = (p - row[free]) % p;
        }
        vector
    };
    (0..columns)
        .filter(|j| !pivots.contains(j))
        .map(solution)
        .collect()
}
