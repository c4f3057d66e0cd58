//! FLINT's matrices over Z.

use flint3_sys::*;
use rug::Integer;

use super::integer::Fmpz;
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
}
