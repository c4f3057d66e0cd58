//! LLL in floating point, for lattices whose entries stay below 2^50.
//!
//! Doubles hold those exactly, and a swap is one rotation of the triangular factor. That is far
//! cheaper than FLINT's general LLL. Rounding can only make the basis less reduced.

use crate::tuning::{
    HIGH_DIMENSION, LOVASZ, MOST_GROWTH, MOST_STEPS_PER_ROW, REMOVAL_MARGIN, SIZE_REDUCED,
};

/// Integers below this, and sums of a few of them, are exact in doubles.
pub(super) const EXACT: f64 = (1_u64 << 50) as f64;
/// Adding and subtracting this rounds to an integer.
const ROUNDER: f64 = (3_u64 << 51) as f64;

pub(super) type Rows = Vec<Vec<f64>>;

pub(super) struct Basis {
    pub rows: Rows,
    /// The lower triangular L with rows = L Q for an orthonormal Q, approximately.
    pub triangle: Rows,
}

/// Bounds on a row's entries, and on how much they have grown since it was size-reduced.
#[derive(Clone, Copy)]
struct Height {
    entries: f64,
    growth: f64,
}

impl Basis {
    pub fn new(rows: Rows) -> Self {
        Self {
            triangle: triangle(&rows),
            rows,
        }
    }

    /// Updates the triangle, by Givens rotations, as if the rows had this as one more column.
    pub fn update(&mut self, column: &[f64]) {
        let mut rotations: Vec<(f64, f64)> = Vec::with_capacity(column.len());
        for (row, &entry) in self.triangle.iter_mut().zip(column) {
            let mut rest = entry;
            for (c, &(cos, sin)) in row.iter_mut().zip(&rotations) {
                (*c, rest) = (cos * *c + sin * rest, cos * rest - sin * *c);
            }
            let pivot = &mut row[rotations.len()];
            let norm = (*pivot * *pivot + rest * rest).sqrt();
            rotations.push((*pivot / norm, rest / norm));
            *pivot = norm;
        }
    }

    /// Reduces the basis and renews the triangle. It gives up, with the lattice intact, if an
    /// entry would grow too large. Every processor gives the same result.
    pub fn reduce(&mut self) -> Option<()> {
        #[cfg(target_arch = "x86_64")]
        if std::is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has the one feature that the function enables.
            return unsafe { self.reduce_avx2() };
        }
        self.reduce_portable()
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn reduce_avx2(&mut self) -> Option<()> {
        self.reduce_portable()
    }

    #[inline(always)]
    fn reduce_portable(&mut self) -> Option<()> {
        let outcome = self.lll();
        self.triangle = triangle(&self.rows);
        outcome
    }

    /// Swaps need only neighbours reduced, so the rest waits until a row has grown.
    #[inline(always)]
    fn lll(&mut self) -> Option<()> {
        let n = self.rows.len();
        let strength = usize::from(n >= HIGH_DIMENSION);
        let height = |row: &Vec<f64>| Height {
            entries: largest(row),
            growth: 1.0,
        };
        let mut heights: Vec<Height> = self.rows.iter().map(height).collect();
        let mut k = 1;
        for _ in 0..MOST_STEPS_PER_ROW * n {
            if k >= n {
                for k in 1..n {
                    self.size_reduce(k, &mut heights)?;
                }
                return Some(());
            }
            self.subtract_nearest(k, k - 1, &mut heights)?;
            if heights[k].growth > MOST_GROWTH[strength] {
                self.size_reduce(k, &mut heights)?;
            }
            let above = self.triangle[k - 1][k - 1];
            let row = &self.triangle[k];
            if LOVASZ[strength] * above * above > row[k] * row[k] + row[k - 1] * row[k - 1] {
                self.swap(k);
                heights.swap(k - 1, k);
                k = (k - 1).max(1);
            } else {
                k += 1;
            }
        }
        None
    }

    #[inline(always)]
    fn size_reduce(&mut self, k: usize, heights: &mut [Height]) -> Option<()> {
        for j in (0..k).rev() {
            self.subtract_nearest(k, j, heights)?;
        }
        heights[k] = Height {
            entries: largest(&self.rows[k]),
            growth: 1.0,
        };
        Some(())
    }

    /// Subtracts the nearest multiple of row j from row k.
    #[inline(always)]
    fn subtract_nearest(&mut self, k: usize, j: usize, heights: &mut [Height]) -> Option<()> {
        let entry = self.triangle[k][j];
        let pivot = self.triangle[j][j];
        if entry.abs() <= SIZE_REDUCED * pivot.abs() {
            return Some(());
        }
        let q = (entry / pivot + ROUNDER) - ROUNDER;
        let fits = |heights: &[Height]| heights[k].entries + q.abs() * heights[j].entries < EXACT;
        if !fits(heights) {
            (heights[k].entries, heights[j].entries) =
                (largest(&self.rows[k]), largest(&self.rows[j]));
            fits(heights).then_some(())?;
        }
        heights[k].entries += q.abs() * heights[j].entries;
        heights[k].growth += q.abs() * heights[j].growth;
        let (upper, lower) = self.rows.split_at_mut(k);
        subtract(&mut lower[0], q, &upper[j]);
        let (upper, lower) = self.triangle.split_at_mut(k);
        subtract(&mut lower[0], q, &upper[j][..=j]);
        Some(())
    }

    /// Swaps rows k - 1 and k, and restores the triangle by a rotation.
    #[inline(always)]
    fn swap(&mut self, k: usize) {
        self.rows.swap(k - 1, k);
        self.triangle.swap(k - 1, k);
        let a = self.triangle[k - 1][k - 1];
        let b = self.triangle[k - 1][k];
        let inverse = 1.0 / (a * a + b * b).sqrt();
        let cos = a * inverse;
        let sin = b * inverse;
        for row in &mut self.triangle[k - 1..] {
            if let [x, y] = &mut row[k - 1..=k] {
                (*x, *y) = (cos * *x + sin * *y, cos * *y - sin * *x);
            }
        }
        self.triangle[k - 1][k] = 0.0;
    }

    /// Drops the last rows while their squared Gram-Schmidt norms are proven to pass the bound. No
    /// vector within the bound involves them.
    pub fn remove(&mut self, bound: f64) -> Option<()> {
        let last = self.rows.len() - 1;
        if self.triangle[last][last].powi(2) > REMOVAL_MARGIN * bound {
            let norms = gram_schmidt_bounds(&self.rows, &self.triangle)?;
            let last_needed = norms.iter().rposition(|&norm| norm <= bound);
            let kept = last_needed.map_or(0, |k| k + 1);
            self.rows.truncate(kept);
            self.triangle.truncate(kept);
            self.triangle.iter_mut().for_each(|row| row.truncate(kept));
        }
        Some(())
    }
}

#[inline(always)]
pub(super) fn largest(row: &[f64]) -> f64 {
    // As bit patterns, non-negative doubles keep their order, and integers vectorise.
    let patterns = row.iter().map(|c| c.abs().to_bits() as i64);
    f64::from_bits(patterns.max().unwrap_or(0) as u64)
}

#[inline(always)]
fn subtract(row: &mut [f64], q: f64, other: &[f64]) {
    row.iter_mut().zip(other).for_each(|(a, b)| *a -= q * b);
}

#[inline(always)]
pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let (a, rest_a) = a.as_chunks::<8>();
    let (b, rest_b) = b.as_chunks::<8>();
    let mut lanes = [0.0; 8];
    for (a, b) in a.iter().zip(b) {
        lanes = std::array::from_fn(|i| lanes[i] + a[i] * b[i]);
    }
    lanes.iter().sum::<f64>() + rest_a.iter().zip(rest_b).map(|(a, b)| a * b).sum::<f64>()
}

/// The triangular factor, by the modified Gram-Schmidt process.
#[inline(always)]
fn triangle(rows: &Rows) -> Rows {
    let mut units = Rows::new();
    let mut triangle = Rows::new();
    for row in rows {
        let mut rest = row.clone();
        let mut lower = vec![0.0; rows.len()];
        for (entry, unit) in lower.iter_mut().zip(&units) {
            *entry = dot(&rest, unit);
            subtract(&mut rest, *entry, unit);
        }
        let norm = dot(&rest, &rest).sqrt();
        lower[units.len()] = norm;
        rest.iter_mut().for_each(|c| *c *= 1.0 / norm);
        units.push(rest);
        triangle.push(lower);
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
fn gram_schmidt_bounds(rows: &Rows, triangle: &Rows) -> Option<Vec<f64>> {
    let lengths: Vec<f64> = rows.iter().map(|row| dot(row, row).sqrt()).collect();
    let mut units = Rows::new();
    let mut bounds = Vec::new();
    let mut skew = 0.0;
    let mut rounding = 0.0;
    for (i, row) in rows.iter().enumerate() {
        let mut image = row.clone();
        let mut lower = triangle[i].clone();
        let mut weight = lengths[i];
        for j in (0..i).rev() {
            let x = lower[j] / triangle[j][j];
            subtract(&mut lower, x, &triangle[j][..j]);
            subtract(&mut image, x, &rows[j]);
            weight += x.abs() * lengths[j];
        }
        let norm = dot(&image, &image).sqrt();
        norm.is_finite().then_some(())?;
        image.iter_mut().for_each(|c| *c /= norm);
        rounding += ((i + 2) as f64 * f64::EPSILON * weight / norm).powi(2);
        let squares = units.iter().map(|unit| dot(unit, &image).powi(2));
        skew += 2.0 * squares.sum::<f64>();
        units.push(image);
        bounds.push(0.96 * norm * norm);
    }
    (skew.sqrt() < 0.009 && rounding.sqrt() < 0.005).then_some(bounds)
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn a_wrong_triangle_drops_no_row() {
        // The difference of the rows has length 1, and each triangle claims far more.
        let rows = vec![vec![1e9, 0.0], vec![1e9, 1.0]];
        for entry in [0.0, 5e8, 1e170, f64::INFINITY, f64::NAN] {
            let triangle = vec![vec![1e9, 0.0], vec![entry, 1e9]];
            let mut basis = Basis {
                rows: rows.clone(),
                triangle,
            };
            assert_eq!(basis.remove(1.0), None);
            assert_eq!(basis.rows, rows);
        }
    }

    #[test]
    fn a_row_at_the_bound_is_kept() {
        for (bound, kept) in [(1e6, 2), (9e5, 1), (8.0, 0)] {
            let mut basis = Basis::new(vec![vec![3.0, 0.0], vec![1e12, 1e3]]);
            assert_eq!(basis.remove(bound), Some(()));
            assert_eq!(basis.rows.len(), kept);
        }
    }

    proptest! {
        #![proptest_config(crate::local::tests::seeded(32))]

        #[test]
        fn the_chosen_kernel_agrees_with_the_portable_one(column in vec(0..1_u32 << 24, 2..40)) {
            let row = |(i, &c): (usize, &u32)| (0..column.len()).map(|j| f64::from(i == j)).chain([c.into()]).collect();
            let rows: Rows = column.iter().enumerate().map(row).collect();
            let mut chosen = Basis::new(rows.clone());
            let mut portable = Basis::new(rows);
            prop_assert_eq!((chosen.reduce(), portable.reduce_portable()), (Some(()), Some(())));
            prop_assert_eq!(chosen.rows, portable.rows);
        }
    }
}
