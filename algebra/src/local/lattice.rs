//! Lattice reduction and linear algebra, mostly by FLINT. Matrices are lists of rows of one length.
//!
//! FLINT's LLL works in floating point, so what a proof needs of its result is checked here.

use flint3_sys::*;
use rug::Integer;

use crate::flint::Owned;
use crate::flint::integer::Fmpz;
use crate::flint::matrix::Matrix;
use crate::tuning::GRAM_BITS_PER_ROW;

/// The usual parameters of LLL, for a basis that is given by its rows.
const PARAMETERS: fmpz_lll_struct = fmpz_lll_struct {
    delta: 0.99,
    eta: 0.51,
    rt: rep_type_Z_BASIS,
    gt: gram_type_APPROX,
};

/// The rows after `reduce`, which applies the same row operations to them and to an identity
/// matrix. Panics unless that matrix proves that they generate the same lattice.
fn transformed(rows: &[Vec<Integer>], reduce: impl FnOnce(&mut Matrix, &mut Matrix)) -> Matrix {
    let mut basis = Matrix::new(rows);
    let mut transformation = Matrix::zero(rows.len(), rows.len());
    // SAFETY: the matrix is initialised.
    unsafe { fmpz_mat_one(&mut *transformation.0) };
    reduce(&mut basis, &mut transformation);
    let is_proven = is_change_of_basis(&transformation, &Matrix::new(rows), &basis);
    assert!(is_proven, "FLINT's LLL changed the lattice");
    basis
}

/// Whether the square matrix `u` has determinant 1 or -1, and u `old` = `new`.
fn is_change_of_basis(u: &Matrix, old: &Matrix, new: &Matrix) -> bool {
    assert!(u.0.r == u.0.c && u.0.c == old.0.r);
    let product = u * old;
    let mut determinant = Fmpz::default();
    // SAFETY: all are initialised and distinct, and the dimensions agree.
    unsafe {
        fmpz_mat_det(&mut determinant.0, &*u.0);
        fmpz_mat_equal(&*product.0, &*new.0) != 0 && fmpz_is_pm1(&determinant.0) != 0
    }
}

/// An LLL-reduced basis of the lattice with the given independent rows. That it is a basis of that
/// lattice is checked exactly; that it is reduced is not.
pub fn lll(rows: &[Vec<Integer>]) -> Vec<Vec<Integer>> {
    // SAFETY: both are initialised, and `u` is square with as many rows as the basis.
    let reduce = |basis: &mut Matrix, u: &mut Matrix| unsafe {
        fmpz_lll(&mut *basis.0, &mut *u.0, &PARAMETERS)
    };
    transformed(rows, reduce).rows()
}

/// The row operations that reduce a basis. Nothing about them is checked.
pub(crate) fn reducing_operations(mut basis: Matrix) -> Matrix {
    let [n, _] = basis.shape();
    let mut u = Matrix::zero(n, n);
    // SAFETY: as in `lll`.
    unsafe {
        fmpz_mat_one(&mut *u.0);
        fmpz_lll(&mut *basis.0, &mut *u.0, &PARAMETERS);
    }
    u
}

/// A reduced basis of a sublattice that holds every vector of squared norm at most `bound`.
///
/// A vector is no shorter than the Gram-Schmidt vector of the last row that it involves. So the
/// last rows are dropped while those are proven to be too long (van Hoeij).
pub(super) fn lll_with_removal(rows: &[Vec<Integer>], bound: &Integer) -> Vec<Vec<Integer>> {
    let bound = Fmpz::new(bound);
    // SAFETY: as in `lll`. FLINT's own count of the rows to keep is not used.
    let basis = transformed(rows, |basis, u| unsafe {
        fmpz_lll_wrapper_with_removal_knapsack(&mut *basis.0, &mut *u.0, &bound.0, &PARAMETERS);
    });
    let mut kept = basis.rows();
    kept.truncate(needed_rows(&basis, &bound));
    kept
}

/// The number of rows after which every squared Gram-Schmidt norm is proven to exceed `bound`.
///
/// Those norms are the diagonal D of the Gram matrix's decomposition L D L^T, which is taken in
/// ball arithmetic. A row that the balls leave in doubt is kept.
fn needed_rows(basis: &Matrix, bound: &Fmpz) -> usize {
    let n = basis.0.r;
    let mut gram = Matrix::zero(n as usize, n as usize);
    // SAFETY: each object is initialised once and cleared once, the three square matrices have one
    // size, and k is below it.
    unsafe {
        let balls = || Owned::new(|m| arb_mat_init(m, n, n), |m| arb_mat_clear(m));
        let [mut exact, mut factors] = [balls(), balls()];
        let mut limit = Owned::new(|x| arb_init(x), |x| arb_clear(x));
        arb_set_fmpz(&mut *limit, &bound.0);
        fmpz_mat_gram(&mut *gram.0, &*basis.0);
        arb_mat_set_fmpz_mat(&mut *exact, &*gram.0);
        let bits = fmpz_mat_max_bits(&*gram.0).abs() + GRAM_BITS_PER_ROW * n + 64;
        if arb_mat_ldl(&mut *factors, &*exact, bits) == 0 {
            return n as usize;
        }
        let may_be_short =
            |&k: &slong| arb_gt(arb_mat_entry_ptr(&mut *factors, k, k), &*limit) == 0;
        (0..n).rfind(may_be_short).map_or(0, |k| k as usize + 1)
    }
}

/// The inverse of a square matrix, as a numerator and a denominator, if it is not singular.
pub fn inverse(rows: &[Vec<Integer>]) -> Option<(Vec<Vec<Integer>>, Integer)> {
    assert_eq!(rows.len(), rows[0].len());
    let mut inverse = Matrix::zero(rows.len(), rows.len());
    let mut denominator = Fmpz::default();
    // SAFETY: the matrices are initialised, square and of one size.
    let found = unsafe { fmpz_mat_inv(&mut *inverse.0, &mut denominator.0, &*Matrix::new(rows).0) };
    (found != 0).then(|| (inverse.rows(), denominator.integer()))
}

/// A basis of the vectors of length `columns` over GF(p) that are orthogonal to every row.
///
/// Each basis vector has a 1 in a position where the others have 0.
pub fn nullspace(p: u64, rows: &[Vec<u64>], columns: usize) -> Vec<Vec<u64>> {
    let is_valid = |row: &Vec<u64>| row.len() == columns && row.iter().all(|&c| c < p);
    assert!(rows.iter().all(is_valid));
    let echelon = match p {
        _ if rows.is_empty() || columns == 0 => Vec::new(),
        2 => binary_echelon(rows, columns),
        _ => echelon(p, rows, columns),
    };
    let echelon: Vec<&[u64]> = echelon.chunks(columns.max(1)).collect();
    let pivot = |row: &&[u64]| row.iter().position(|&c| c != 0);
    let pivots: Vec<usize> = echelon.iter().filter_map(pivot).collect();
    let solution = |free: usize| {
        let mut vector = vec![0; columns];
        vector[free] = 1;
        for (row, &pivot) in echelon.iter().zip(&pivots) {
            vector[pivot] = (p - row[free]) % p;
        }
        vector
    };
    let free = (0..columns).filter(|j| !pivots.contains(j));
    free.map(solution).collect()
}

/// The nonzero rows of the reduced echelon form, end to end.
fn echelon(p: u64, rows: &[Vec<u64>], columns: usize) -> Vec<u64> {
    let mut echelon: Vec<u64> = rows.concat();
    assert_eq!(echelon.len(), rows.len() * columns);
    // SAFETY: a new matrix is one block of rows * columns words, and is cleared once.
    let rank = unsafe {
        let init = |m| nmod_mat_init(m, rows.len() as _, columns as _, p);
        let mut matrix = Owned::new(init, |m| nmod_mat_clear(m));
        assert_eq!(matrix.stride as usize, columns);
        matrix.entries.copy_from(echelon.as_ptr(), echelon.len());
        let rank = nmod_mat_rref(&mut *matrix) as usize;
        matrix.entries.copy_to(echelon.as_mut_ptr(), echelon.len());
        rank
    };
    echelon.truncate(rank * columns);
    echelon
}

/// The same over GF(2), in any order. FLINT would spend a word on each entry.
fn binary_echelon(rows: &[Vec<u64>], columns: usize) -> Vec<u64> {
    let entry = |row: &[u64], j: usize| row[j / 64] >> (j % 64) & 1;
    let clear = |row: &mut [u64], pivot: usize, by: &[u64]| {
        let mask = entry(row, pivot).wrapping_neg();
        row.iter_mut().zip(by).for_each(|(a, b)| *a ^= b & mask);
    };
    let mut basis: Vec<(usize, Vec<u64>)> = Vec::new();
    for row in rows {
        let word = |bits: &[u64]| bits.iter().rfold(0, |word, bit| word << 1 | bit);
        let mut row = Vec::from_iter(row.chunks(64).map(word));
        (basis.iter()).for_each(|(pivot, by)| clear(&mut row, *pivot, by));
        if let Some(i) = row.iter().position(|&word| word != 0) {
            let pivot = 64 * i + row[i].trailing_zeros() as usize;
            (basis.iter_mut()).for_each(|(_, other)| clear(other, pivot, &row));
            basis.push((pivot, row));
        }
    }
    let entries = basis
        .iter()
        .flat_map(|(_, row)| (0..columns).map(|j| entry(row, j)));
    entries.collect()
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;

    fn rows<const N: usize>(rows: &[[i128; N]]) -> Vec<Vec<Integer>> {
        rows.iter()
            .map(|row| row.map(Integer::from).to_vec())
            .collect()
    }

    #[test]
    fn only_a_unimodular_matrix_that_fits_is_a_change_of_basis() {
        let old = Matrix::new(&rows(&[[1, 0, 5], [0, 1, 7]]));
        let is_accepted = |u: [[i128; 2]; 2], new: [[i128; 3]; 2]| {
            is_change_of_basis(&Matrix::new(&rows(&u)), &old, &Matrix::new(&rows(&new)))
        };
        assert!(is_accepted([[-1, 1], [1, 0]], [[-1, 1, 2], [1, 0, 5]]));
        assert!(!is_accepted([[-1, 1], [1, 0]], [[-1, 1, 3], [1, 0, 5]]));
        assert!(!is_accepted([[2, 0], [0, 1]], [[2, 0, 10], [0, 1, 7]]));
    }

    #[test]
    #[should_panic(expected = "changed the lattice")]
    fn a_reduction_that_loses_a_vector_is_refused() {
        transformed(&rows(&[[1]]), |basis, _| {
            *basis = Matrix::new(&rows(&[[2]]))
        });
    }

    #[test]
    fn a_row_is_needed_up_to_its_exact_gram_schmidt_norm() {
        let needed = |basis: &[[i128; 2]], bound: i128| {
            needed_rows(&Matrix::new(&rows(basis)), &Fmpz::new(&bound.into()))
        };
        // No double tells n^2 from n^2 - 1.
        let n = (1 << 60) + 1;
        assert_eq!(needed(&[[3, 0], [1, n]], n * n), 2);
        assert_eq!(needed(&[[3, 0], [1, n]], n * n - 1), 1);
        assert_eq!(needed(&[[3, 0], [1, n]], 8), 0);
        // Both rows are long, but their difference is short.
        assert_eq!(needed(&[[n, 0], [n, 1]], 1), 2);
        assert_eq!(needed(&[[n, n], [n, n]], 1), 2);
    }

    proptest! {
        #![proptest_config(crate::local::tests::seeded(40))]

        #[test]
        fn the_echelon_form_over_two_elements_is_flints(seeds in vec(any::<u128>(), 1..90), columns in 1..128_usize) {
            let rows = Vec::from_iter(seeds.iter().map(|seed| Vec::from_iter((0..columns).map(|j| ((seed & seed >> 1) >> j & 1) as u64))));
            let own = binary_echelon(&rows, columns);
            let mut own = Vec::from_iter(own.chunks(columns));
            own.sort_by(|a, b| b.cmp(a));
            prop_assert_eq!(own.concat(), echelon(2, &rows, columns));
        }

        /// The sum of all the rows is (1, ..., 1, 0), whose squared norm is exactly the bound.
        #[test]
        fn removal_keeps_a_planted_vector_and_nothing_else(noise in vec(any::<[u64; 8]>(), 1..40)) {
            let mut column: Vec<_> = noise.iter().map(|x| Integer::from_digits(x, rug::integer::Order::Lsf)).collect();
            column.push(-column.iter().sum::<Integer>());
            let n = column.len();
            let row = |(i, c)| (0..n).map(|j| Integer::from(i == j)).chain([c]).collect();
            let rows: Vec<Vec<Integer>> = column.into_iter().enumerate().map(row).collect();
            let kept = lll_with_removal(&rows, &n.into());
            prop_assert_eq!(&kept[..], &lll(&rows)[..1]);
            prop_assert!(kept[0][..n].iter().all(|c| *c == kept[0][0] && *c.as_abs() == 1));
            prop_assert!(lll_with_removal(&rows, &(n - 1).into()).is_empty());
        }
    }
}
