//! LLL in floating point, for lattices whose entries stay below 2^50.
//!
//! Doubles hold those exactly, and a swap is one rotation of the triangular factor. That is far
//! cheaper than FLINT's general LLL. Rounding can only make the basis less reduced.

use std::array::from_fn;

use super::matrix::{Matrix, WIDTH, dot, for_vectors, largest, leading, subtract};
use crate::processor::vectorised;
use crate::tuning::{
    HIGH_DIMENSION, LOVASZ, MOST_GROWTH, MOST_SWEEPS, REMOVAL_MARGIN, SIZE_REDUCED,
};

/// Integers below this, and sums of a few of them, are exact in doubles.
pub(super) const EXACT: f64 = (1_u64 << 50) as f64;
/// Adding and subtracting this rounds to an integer.
const ROUNDER: f64 = (3_u64 << 51) as f64;

pub(super) struct Basis {
    pub rows: Matrix,
    /// The lower triangular L with rows = L Q for an orthonormal Q, approximately. Its rows have
    /// a spare vector.
    pub triangle: Matrix,
}

/// A bound on a row's entries, and an estimate of the square of their growth since it was size-reduced.
#[derive(Clone, Copy)]
struct Height {
    entries: f64,
    growth: f64,
}

impl Basis {
    pub fn new(rows: Matrix) -> Self {
        Self {
            triangle: triangle(&rows),
            rows,
        }
    }

    /// Updates the triangle, by Givens rotations, as if the rows had this as one more column.
    pub fn update(&mut self, column: &[f64]) {
        let mut column = column.to_vec();
        for j in 0..column.len() {
            let (pivot, rest) = (self.triangle[j][j], column[j]);
            let norm = (pivot * pivot + rest * rest).sqrt();
            let (cos, sin) = (pivot / norm, rest / norm);
            for (i, rest) in column.iter_mut().enumerate().skip(j) {
                let c = &mut self.triangle[i][j];
                (*c, *rest) = (cos * *c + sin * *rest, cos * *rest - sin * *c);
            }
        }
    }

    /// Reduces the basis and renews the triangle. It gives up, with the lattice intact, if an
    /// entry would grow too large. Every processor gives the same result.
    pub fn reduce(&mut self) -> Option<()> {
        vectorised(
            #[inline(always)]
            || self.reduce_portable(),
        )
    }

    #[inline(always)]
    fn reduce_portable(&mut self) -> Option<()> {
        let outcome = self.lll();
        self.triangle = triangle(&self.rows);
        outcome
    }

    /// Every other pair of neighbours is swapped at once (Villard), so that no step waits for the
    /// one before. Swaps need only neighbours reduced, so the rest waits until a row has grown.
    #[inline(always)]
    fn lll(&mut self) -> Option<()> {
        let n = self.rows.rows;
        let strength = usize::from(n >= HIGH_DIMENSION);
        let mut heights = Vec::with_capacity(n);
        for k in 0..n {
            heights.push(self.height(k));
        }
        let mut swaps = vec![(0, 0.0); n / 2 + 1];
        let mut rotations = Vec::new();
        let mut idle = 0;
        for sweep in 0..MOST_SWEEPS {
            let count = self.find_swaps(1 + sweep % 2, LOVASZ[strength], &mut swaps);
            let mut growth = 0.0_f64;
            for &(k, q) in &swaps[..count] {
                self.add_height(k, k - 1, q, &mut heights)?;
                heights.swap(k - 1, k);
                growth = growth.max(heights[k - 1].growth);
                self.swap(k, q);
            }
            self.rotate(&swaps[..count], &mut rotations);
            idle = if count == 0 { idle + 1 } else { 0 };
            if idle == 2 {
                return self.size_reduce(0.0, &mut heights);
            }
            if growth > MOST_GROWTH[strength] {
                self.size_reduce(1.0, &mut heights)?;
            }
        }
        None
    }

    #[inline(always)]
    fn height(&self, k: usize) -> Height {
        Height {
            entries: largest(&self.rows[k]),
            growth: 1.0,
        }
    }

    /// Lists every other k from the first at which Lovász's condition fails, with the multiple of
    /// row k - 1 that is nearest to row k. Returns their number.
    #[inline(always)]
    fn find_swaps(&self, first: usize, lovasz: f64, swaps: &mut [(usize, f64)]) -> usize {
        let mut count = 0;
        for k in (first..self.rows.rows).step_by(2) {
            let above = self.triangle[k - 1][k - 1];
            let (entry, pivot) = (self.triangle[k][k - 1], self.triangle[k][k]);
            let q = (entry / above + ROUNDER) - ROUNDER;
            let rest = entry - q * above;
            swaps[count] = (k, q);
            count += usize::from(lovasz * above * above > rest * rest + pivot * pivot);
        }
        count
    }

    /// Subtracts q times row k - 1 from row k, and swaps them.
    #[inline(always)]
    fn swap(&mut self, k: usize, q: f64) {
        let step = |a: &mut [f64; WIDTH], b: &mut [f64; WIDTH]| {
            (*a, *b) = (from_fn(|i| b[i] - q * a[i]), *a);
        };
        let [upper, lower] = self.rows.pair(k - 1, k);
        for_vectors(upper, lower, step);
        let [upper, lower] = self.triangle.pair(k - 1, k);
        for_vectors(leading(upper, k + 1), lower, step);
    }

    /// Restores the triangle after some swaps, by a rotation of each one's two columns.
    #[inline(always)]
    fn rotate(&mut self, swaps: &[(usize, f64)], rotations: &mut Vec<[f64; 2]>) {
        rotations.clear();
        for &(k, _) in swaps {
            let (a, b) = (self.triangle[k - 1][k - 1], self.triangle[k - 1][k]);
            let inverse = 1.0 / (a * a + b * b).sqrt();
            rotations.push([a * inverse, b * inverse]);
        }
        let mut next = 0;
        while let Some(&(first, _)) = swaps.get(next) {
            // One vector holds the columns of up to four swaps.
            let column = first - 1;
            let (mut cosines, mut sines) = ([1.0; WIDTH], [0.0; WIDTH]);
            while let Some(&(k, _)) = swaps.get(next).filter(|(k, _)| *k < column + WIDTH) {
                let [cos, sin] = rotations[next];
                cosines[k - 1 - column..][..2].copy_from_slice(&[cos, cos]);
                sines[k - 1 - column..][..2].copy_from_slice(&[sin, -sin]);
                next += 1;
            }
            for x in self.triangle.strip(column) {
                *x = from_fn(|i| cosines[i] * x[i] + sines[i] * x[i ^ 1]);
                std::hint::black_box(());
            }
        }
        swaps
            .iter()
            .for_each(|&(k, _)| self.triangle[k - 1][k] = 0.0);
    }

    /// Subtracts from each row that has grown by more than this the nearest multiples of those before
    /// it. The rows take their turns at one column, so that their steps overlap.
    #[inline(always)]
    fn size_reduce(&mut self, least: f64, heights: &mut [Height]) -> Option<()> {
        let grown = Vec::from_iter((1..heights.len()).filter(|&k| heights[k].growth > least));
        let mut multiples = vec![(0, 0.0); grown.len() + 1];
        for j in (0..*grown.last().unwrap_or(&0)).rev() {
            let inverse = 1.0 / self.triangle[j][j];
            let mut count = 0;
            for &k in grown.iter().rev().take_while(|&&k| k > j) {
                let ratio = self.triangle[k][j] * inverse;
                multiples[count] = (k, (ratio + ROUNDER) - ROUNDER);
                count += usize::from(ratio.abs() > SIZE_REDUCED);
            }
            for &(k, q) in &multiples[..count] {
                self.add_height(k, j, q, heights)?;
                let [upper, lower] = self.rows.pair(j, k);
                subtract(lower, q, upper);
                let [upper, lower] = self.triangle.pair(j, k);
                subtract(leading(lower, j + 1), q, upper);
            }
        }
        for k in grown {
            heights[k] = self.height(k);
        }
        Some(())
    }

    /// Allows for q times row j in row k, unless the entries might then not be exact.
    #[inline(always)]
    fn add_height(&self, k: usize, j: usize, q: f64, heights: &mut [Height]) -> Option<()> {
        let fits = |heights: &[Height]| heights[k].entries + q.abs() * heights[j].entries < EXACT;
        if !fits(heights) {
            (heights[k].entries, heights[j].entries) =
                (largest(&self.rows[k]), largest(&self.rows[j]));
            fits(heights).then_some(())?;
        }
        heights[k].entries += q.abs() * heights[j].entries;
        heights[k].growth += q * q * heights[j].growth;
        Some(())
    }

    /// Drops the last rows while their squared Gram-Schmidt norms are proven to pass the bound. No
    /// vector within the bound involves them.
    pub fn remove(&mut self, bound: f64) -> Option<()> {
        let last = self.rows.rows - 1;
        if self.triangle[last][last].powi(2) > REMOVAL_MARGIN * bound {
            let norms = vectorised(
                #[inline(always)]
                || gram_schmidt_bounds(&self.rows, &self.triangle),
            )?;
            let last_needed = norms.iter().rposition(|&norm| norm <= bound);
            let kept = last_needed.map_or(0, |k| k + 1);
            (self.rows.rows, self.triangle.rows) = (kept, kept);
        }
        Some(())
    }
}

/// The triangular factor, by the modified Gram-Schmidt process.
#[inline(always)]
fn triangle(rows: &Matrix) -> Matrix {
    let n = rows.rows;
    let mut rest = rows.clone();
    let mut triangle = Matrix::zero(n, n + WIDTH);
    for j in 0..n {
        let norm = dot(&rest[j], &rest[j]).sqrt();
        triangle[j][j] = norm;
        rest[j].iter_mut().for_each(|c| *c *= 1.0 / norm);
        for i in j + 1..n {
            triangle[i][j] = dot(&rest[i], &rest[j]);
        }
        for i in j + 1..n {
            let [unit, row] = rest.pair(j, i);
            subtract(row, triangle[i][j], unit);
        }
    }
    triangle
}

/// Proven lower bounds on the squared Gram-Schmidt norms, or `None` if the triangle is too rough.
///
/// Let B be the rows. For any unit lower triangular X, the rows of X B have the same Gram-Schmidt
/// vectors as B, so the triangle is only a guide to an X that makes them nearly orthogonal. Let U
/// be those rows as computed and scaled to length 1, and U + E the true ones at the same scale.
///
/// - `skew` is the squared Frobenius norm of U U^T off its diagonal. If its root is below 0.009,
///   then U U^T is within 0.01 of the identity; the rest covers the rounding of the dot products.
/// - `rounding` bounds the squared Frobenius norm of E, since a sum of k terms is off by less than
///   k ε times the sum of their sizes. Its root must be below 0.005.
///
/// By Weyl's inequality the least singular value of U + E then exceeds sqrt(0.99) - 0.005 > 0.98,
/// and no Gram-Schmidt norm is less than that. An overflow or a NaN fails the tests.
#[inline(always)]
fn gram_schmidt_bounds(rows: &Matrix, triangle: &Matrix) -> Option<Vec<f64>> {
    let n = rows.rows;
    let lengths = Vec::from_iter((0..n).map(|i| dot(&rows[i], &rows[i]).sqrt()));
    let mut weights = lengths.clone();
    let (mut units, mut lower) = (rows.clone(), triangle.clone());
    for j in (0..n).rev() {
        let inverse = 1.0 / triangle[j][j];
        for i in j + 1..n {
            let x = lower[i][j] * inverse;
            subtract(leading(&mut lower[i], j), x, &triangle[j]);
            subtract(&mut units[i], x, &rows[j]);
            weights[i] += x.abs() * lengths[j];
        }
    }
    let mut bounds = Vec::with_capacity(n);
    let mut skew = 0.0;
    let mut rounding = 0.0;
    for (i, weight) in weights.iter().enumerate() {
        let norm = dot(&units[i], &units[i]).sqrt();
        norm.is_finite().then_some(())?;
        units[i].iter_mut().for_each(|c| *c /= norm);
        rounding += ((i + 2) as f64 * f64::EPSILON * weight / norm).powi(2);
        for j in 0..i {
            skew += 2.0 * dot(&units[j], &units[i]).powi(2);
        }
        bounds.push(0.96 * norm * norm);
    }
    (skew.sqrt() < 0.009 && rounding.sqrt() < 0.005).then_some(bounds)
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;

    fn matrix(rows: [[f64; 2]; 2]) -> Matrix {
        Matrix::from_fn(2, 2, |i, j| rows[i][j])
    }

    #[test]
    fn a_wrong_triangle_drops_no_row() {
        // The difference of the rows has length 1, and each triangle claims far more.
        let rows = matrix([[1e9, 0.0], [1e9, 1.0]]);
        for entry in [0.0, 5e8, 1e170, f64::INFINITY, f64::NAN] {
            let triangle = matrix([[1e9, 0.0], [entry, 1e9]]);
            let mut basis = Basis {
                rows: rows.clone(),
                triangle,
            };
            assert_eq!(basis.remove(1.0), None);
            assert!(basis.rows.iter().eq(rows.iter()));
        }
    }

    #[test]
    fn a_row_at_the_bound_is_kept() {
        for (bound, kept) in [(1e6, 2), (9e5, 1), (8.0, 0)] {
            let mut basis = Basis::new(matrix([[3.0, 0.0], [1e12, 1e3]]));
            assert_eq!(basis.remove(bound), Some(()));
            assert_eq!(basis.rows.rows, kept);
        }
    }

    proptest! {
        #![proptest_config(crate::local::tests::seeded(32))]

        #[test]
        fn the_chosen_kernel_agrees_with_the_portable_one(column in vec(0..1_u32 << 24, 2..40)) {
            let n = column.len();
            let rows = Matrix::from_fn(n, n + 1, |i, j| if j == n { column[i].into() } else { f64::from(i == j) });
            let mut chosen = Basis::new(rows.clone());
            let mut portable = Basis::new(rows);
            prop_assert_eq!((chosen.reduce(), portable.reduce_portable()), (Some(()), Some(())));
            prop_assert!(chosen.rows.iter().eq(portable.rows.iter()));
            // The rows lie in the lattice, have its determinant, and are nearly reduced.
            let sum = |row: &[f64]| row.iter().zip(&column).map(|(a, &c)| a * f64::from(c)).sum::<f64>();
            prop_assert!(chosen.rows.iter().all(|row| sum(row) == row[n]));
            let norms = Vec::from_iter((0..n).map(|k| chosen.triangle[k][k].powi(2)));
            let determinant = column.iter().map(|&c| f64::from(c).powi(2)).sum::<f64>() + 1.0;
            prop_assert!((norms.iter().product::<f64>() / determinant - 1.0).abs() < 1e-6);
            prop_assert!(norms.windows(2).all(|pair| pair[0] < 2.0 * pair[1]));
        }
    }
}
