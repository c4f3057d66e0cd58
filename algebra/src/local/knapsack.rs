//! The lattice of van Hoeij's knapsack, reduced in floating point.
//!
//! Its entries stay below 2^50, so doubles hold them exactly, and a swap is one rotation of the
//! triangular factor. That is far cheaper than FLINT's general LLL, which takes over if it fails.
//! Rounding can only make the basis less reduced; rows are dropped on a certificate alone.

use rug::Integer;

use super::lattice::lll_with_removal;

/// The bits in each fraction.
pub const FRACTION_BITS: u32 = 36;
const EXACT: f64 = (1_u64 << 50) as f64;
const LOVASZ: f64 = 0.9;
/// Adding and subtracting this rounds to an integer.
const ROUNDER: f64 = (3_u64 << 51) as f64;

type Matrix = Vec<Vec<f64>>;

/// A lattice that holds every vector of zeros and ones which meets the conditions given so far.
pub struct KnapsackLattice {
    unknowns: usize,
    /// Each row is a vector times `scale`, followed by its sum for each condition.
    rows: Matrix,
    /// The lower triangular L with rows = L Q for an orthonormal Q, approximately.
    triangle: Matrix,
    /// A bound on the sums of a true solution.
    scale: f64,
}

impl KnapsackLattice {
    /// The lattice with no conditions.
    pub fn new(unknowns: usize) -> Self {
        let scale = (unknowns / 2 + 2) as f64;
        let rows: Matrix = (0..unknowns)
            .map(|i| {
                (0..unknowns)
                    .map(|j| if i == j { scale } else { 0.0 })
                    .collect()
            })
            .collect();
        Self {
            unknowns,
            triangle: rows.clone(),
            rows,
            scale,
        }
    }

    /// Vectors whose span holds the solutions, up to a common factor.
    pub fn span(&self) -> Vec<Vec<i64>> {
        self.rows
            .iter()
            .map(|row| row[..self.unknowns].iter().map(|&c| c as i64).collect())
            .collect()
    }

    /// Adds the condition that the chosen fractions, each rounded to the nearest integer, had a
    /// sum within 1 of a multiple of 2^[`FRACTION_BITS`]. Returns whether most rows broke it.
    pub fn add(&mut self, fractions: &[u64]) -> bool {
        let sum = |row: &Vec<f64>| {
            let terms = row
                .iter()
                .zip(fractions)
                .map(|(c, &x)| ((c / self.scale) as i64).wrapping_mul(x as i64));
            (terms.fold(0, i64::wrapping_add) << (64 - FRACTION_BITS) >> (64 - FRACTION_BITS))
                as f64
        };
        let sums: Vec<f64> = self.rows.iter().map(sum).collect();
        let broken = sums
            .iter()
            .zip(&self.rows)
            .filter(|(sum, row)| sum.abs() > 16.0 * dot(row, row).sqrt())
            .count();
        if broken > 0 {
            self.extend(&sums);
        }
        2 * broken > sums.len()
    }

    fn extend(&mut self, sums: &[f64]) {
        let modulus = (1_u64 << FRACTION_BITS) as f64;
        for ((row, lower), &sum) in self.rows.iter_mut().zip(&mut self.triangle).zip(sums) {
            row.push(sum);
            lower.insert(0, sum);
        }
        let width = self.rows[0].len();
        self.rows.insert(
            0,
            (1..=width)
                .map(|j| if j == width { modulus } else { 0.0 })
                .collect(),
        );
        self.triangle.insert(
            0,
            (0..=sums.len())
                .map(|j| if j == 0 { modulus } else { 0.0 })
                .collect(),
        );
        let bound = self.scale * self.scale * (width + 1) as f64;
        if self.reduce().and_then(|()| self.remove(bound)).is_none() {
            let exact = |row: &Vec<f64>| row.iter().map(|&c| Integer::from(c as i64)).collect();
            let kept = lll_with_removal(
                &self.rows.iter().map(exact).collect::<Vec<_>>(),
                Integer::from(bound as u64),
            );
            self.rows = kept
                .iter()
                .map(|row| row.iter().map(Integer::to_f64).collect())
                .collect();
            assert!(self.rows.iter().all(|row| largest(row) < EXACT));
            self.triangle = triangle(&self.rows);
        }
    }

    /// LLL. It gives up, with the lattice intact, if an entry would grow too large.
    fn reduce(&mut self) -> Option<()> {
        let (mut sizes, mut k): (Vec<f64>, _) =
            (self.rows.iter().map(|row| largest(row)).collect(), 1);
        for _ in 0..20_000 * self.rows.len() {
            if k >= self.rows.len() {
                return Some(());
            }
            let is_large = self.size_reduce(k, k - 1, &mut sizes)? > 2.0;
            let (above, row) = (self.triangle[k - 1][k - 1], &self.triangle[k]);
            let swaps = LOVASZ * above * above > row[k] * row[k] + row[k - 1] * row[k - 1];
            if is_large || !swaps {
                for j in (0..k - 1).rev() {
                    self.size_reduce(k, j, &mut sizes)?;
                }
            }
            if swaps {
                self.swap(k);
                sizes.swap(k - 1, k);
            }
            k = if swaps { (k - 1).max(1) } else { k + 1 };
        }
        None
    }

    /// Subtracts a multiple of row j from row k, and returns its size. `sizes` bounds the entries.
    #[inline(always)]
    fn size_reduce(&mut self, k: usize, j: usize, sizes: &mut [f64]) -> Option<f64> {
        let (entry, pivot) = (self.triangle[k][j], self.triangle[j][j]);
        if entry.abs() <= 0.55 * pivot.abs() {
            return Some(0.0);
        }
        let q = (entry / pivot + ROUNDER) - ROUNDER;
        let fits = |sizes: &[f64]| sizes[k] + q.abs() * sizes[j] < EXACT;
        if !fits(sizes) {
            (sizes[k], sizes[j]) = (largest(&self.rows[k]), largest(&self.rows[j]));
            fits(sizes).then_some(())?;
        }
        sizes[k] += q.abs() * sizes[j];
        let ((upper, lower), (upper_l, lower_l)) =
            (self.rows.split_at_mut(k), self.triangle.split_at_mut(k));
        subtract(&mut lower[0], q, &upper[j]);
        subtract(&mut lower_l[0], q, &upper_l[j][..=j]);
        Some(q.abs())
    }

    /// Swaps rows k - 1 and k, and restores the triangle by a rotation.
    fn swap(&mut self, k: usize) {
        self.rows.swap(k - 1, k);
        self.triangle.swap(k - 1, k);
        let (a, b) = (self.triangle[k - 1][k - 1], self.triangle[k - 1][k]);
        let inverse = 1.0 / (a * a + b * b).sqrt();
        let (cos, sin) = (a * inverse, b * inverse);
        for row in &mut self.triangle[k - 1..] {
            (row[k - 1], row[k]) = (
                cos * row[k - 1] + sin * row[k],
                cos * row[k] - sin * row[k - 1],
            );
        }
        self.triangle[k - 1][k] = 0.0;
    }

    /// Drops the last rows while their Gram-Schmidt norms are proven to pass the bound. No vector
    /// within the bound involves them.
    fn remove(&mut self, bound: f64) -> Option<()> {
        self.triangle = triangle(&self.rows);
        let last = self.rows.len() - 1;
        if self.triangle[last][last].powi(2) > 1.05 * bound {
            let kept = gram_schmidt_bounds(&self.rows, &self.triangle)?
                .iter()
                .rposition(|&norm| norm <= bound)?
                + 1;
            self.rows.truncate(kept);
            self.triangle.truncate(kept);
            self.triangle.iter_mut().for_each(|row| row.truncate(kept));
        }
        Some(())
    }
}

fn largest(row: &[f64]) -> f64 {
    row.iter()
        .fold(0.0, |most, c| if c.abs() > most { c.abs() } else { most })
}

#[inline(always)]
fn subtract(row: &mut [f64], q: f64, other: &[f64]) {
    row.iter_mut().zip(other).for_each(|(a, b)| *a -= q * b);
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, rest_a), (b, rest_b)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut lanes = [0.0; 8];
    for (a, b) in a.iter().zip(b) {
        lanes = std::array::from_fn(|i| lanes[i] + a[i] * b[i]);
    }
    lanes.iter().sum::<f64>() + rest_a.iter().zip(rest_b).map(|(a, b)| a * b).sum::<f64>()
}

/// The triangular factor, by the modified Gram-Schmidt process.
fn triangle(rows: &Matrix) -> Matrix {
    let mut units: Matrix = Vec::with_capacity(rows.len());
    let coordinates = |row: &Vec<f64>| {
        let (mut rest, mut lower) = (row.clone(), vec![0.0; rows.len()]);
        for (entry, unit) in lower.iter_mut().zip(&units) {
            *entry = dot(&rest, unit);
            subtract(&mut rest, *entry, unit);
        }
        let norm = dot(&rest, &rest).sqrt();
        lower[units.len()] = norm;
        units.push(rest.iter().map(|c| c / norm).collect());
        lower
    };
    rows.iter().map(coordinates).collect()
}

/// Proven lower bounds on the squared Gram-Schmidt norms, or `None` if the triangle is too rough.
///
/// For any unit lower triangular X, the rows of X B have the same Gram-Schmidt vectors as B.
/// Choose X so that they are nearly orthogonal, and scale them to length 1. If their Gram matrix is
/// within 0.01 of the identity, and the rounding in X B is below 0.005, then their least singular
/// value is above 0.98, and so is each scaled Gram-Schmidt norm.
fn gram_schmidt_bounds(rows: &Matrix, triangle: &Matrix) -> Option<Vec<f64>> {
    let lengths: Vec<f64> = rows.iter().map(|row| dot(row, row).sqrt()).collect();
    let (mut units, mut bounds) = (Matrix::new(), Vec::new());
    let (mut skew, mut rounding) = (0.0, 0.0);
    for (i, row) in rows.iter().enumerate() {
        let (mut image, mut lower, mut weight) = (row.clone(), triangle[i].clone(), lengths[i]);
        for j in (0..i).rev() {
            let x = lower[j] / triangle[j][j];
            subtract(&mut lower, x, &triangle[j][..j]);
            subtract(&mut image, x, &rows[j]);
            weight += x.abs() * lengths[j];
        }
        let norm = dot(&image, &image).sqrt();
        image.iter_mut().for_each(|c| *c /= norm);
        rounding += ((i + 2) as f64 * f64::EPSILON * weight / norm).powi(2);
        skew += 2.0
            * units
                .iter()
                .map(|unit| dot(unit, &image).powi(2))
                .sum::<f64>();
        units.push(image);
        bounds.push(0.96 * norm * norm);
    }
    (skew.sqrt() < 0.009 && rounding.sqrt() < 0.005).then_some(bounds)
}
