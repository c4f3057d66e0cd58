//! The lattice of van Hoeij's knapsack, fed a few bits at a time as in Novocin's variant.
//!
//! A row is dropped only when it is proven that no solution involves it.
//! FLINT's LLL takes over if doubles do not suffice.

use rug::Integer;

use super::lattice::lll_with_removal;
use super::matrix::{Matrix, WIDTH, dot, largest};
use super::reduction::{Basis, EXACT};
use crate::tuning::{FEED_BITS, ROWS_PER_FEED_BIT};

/// A real number for each unknown, such that the sum over any solution is within 2^-`bits` of an
/// integer. They are then rounded to the nearest multiples of 2^-`bits`.
pub struct Condition {
    /// The numbers times 2^`bits`.
    pub numerators: Vec<Integer>,
    /// At least 32.
    pub bits: u32,
}

impl Condition {
    /// The numbers times 2^`places`, rounded, modulo 2^64.
    fn leading(&self, places: u32) -> Vec<i64> {
        let mut shifted = Integer::new();
        let round = |x: &Integer| match self.bits - places {
            0 => x.to_i64_wrapping(),
            dropped => {
                rug::Assign::assign(&mut shifted, x >> dropped);
                shifted
                    .to_i64_wrapping()
                    .wrapping_add(x.get_bit(dropped - 1).into())
            }
        };
        self.numerators.iter().map(round).collect()
    }
}

/// A lattice that finds an unknown partition of the unknowns. A *solution* is the vector of zeros
/// and ones of a part; the lattice holds every solution with at most half the unknowns.
pub struct KnapsackLattice {
    unknowns: usize,
    /// Each row is a vector times `scale`, followed by its sum for each condition.
    basis: Basis,
    /// A power of 2 that bounds the sums of a true solution, with two roundings of each term.
    scale: f64,
}

impl KnapsackLattice {
    /// The lattice with no conditions.
    pub fn new(unknowns: usize) -> Self {
        let scale = (unknowns / 2 + 2).next_power_of_two() as f64;
        let diagonal =
            |columns| Matrix::from_fn(unknowns, columns, |i, j| f64::from(i == j) * scale);
        Self {
            unknowns,
            basis: Basis {
                rows: diagonal(unknowns),
                triangle: diagonal(unknowns + WIDTH),
            },
            scale,
        }
    }

    /// Vectors whose span holds the solutions, up to a common factor.
    pub fn span(&self) -> Vec<Vec<i64>> {
        let vector = |row: &[f64]| row[..self.unknowns].iter().map(|&c| c as i64).collect();
        self.basis.rows.iter().map(vector).collect()
    }

    /// Feeds in the bits of a condition while `proceed` allows. Returns whether most rows failed it.
    pub fn add(&mut self, condition: &Condition, proceed: impl Fn() -> bool) -> bool {
        let places = condition.bits.min(EXACT.log2() as u32 - 2);
        let broken = self.count_large(&self.sums_modulo(condition, places));
        let is_informative = 2 * broken > self.basis.rows.rows;
        if broken == 0 {
            return false;
        }
        let mut fed = self.step().min(condition.bits);
        self.open_column(&self.sums_modulo(condition, fed), fed);
        self.reduce();
        while fed < condition.bits && self.basis.rows.rows > 0 && proceed() {
            let step = self.step().min(condition.bits - fed);
            let before = condition.leading(fed);
            let after = condition.leading(fed + step);
            let digit = |(before, after): (&i64, i64)| after.wrapping_sub(before << step) as f64;
            let digits: Vec<f64> = before.iter().zip(after).map(digit).collect();
            self.refine_column(digits, step);
            fed += step;
        }
        is_informative
    }

    /// How many bits to feed: fewer in a high dimension, and so few that the sums stay exact.
    fn step(&self) -> u32 {
        let rows = &self.basis.rows;
        let height = (0..rows.rows)
            .map(|i| largest(&rows[i]))
            .fold(1.0, f64::max);
        let room = (EXACT / (4.0 * height)).log2() as u32;
        let [fewest, most] = FEED_BITS;
        let wanted = most.saturating_sub(rows.rows as u32 / ROWS_PER_FEED_BIT);
        wanted.max(fewest).min(room).max(1)
    }

    /// Each row's sum times 2^`places`, as the least residue modulo that.
    fn sums_modulo(&self, condition: &Condition, places: u32) -> Vec<f64> {
        let leading = condition.leading(places);
        let sum = |row: &[f64]| {
            let terms = row
                .iter()
                .zip(&leading)
                .map(|(c, &x)| ((c / self.scale) as i64).wrapping_mul(x));
            (terms.fold(0, i64::wrapping_add) << (64 - places) >> (64 - places)) as f64
        };
        self.basis.rows.iter().map(sum).collect()
    }

    /// How many rows have a sum over twice their length, which rounding alone seldom explains.
    fn count_large(&self, sums: &[f64]) -> usize {
        let is_large = |(sum, row): &(&f64, &[f64])| {
            let (vectors, rest) = row[..self.unknowns].split_at(self.unknowns / WIDTH * WIDTH);
            *sum * *sum
                > 4.0
                    * rest
                        .iter()
                        .fold(dot(vectors, vectors), |sum, c| sum + c * c)
        };
        sums.iter()
            .zip(self.basis.rows.iter())
            .filter(is_large)
            .count()
    }

    /// Adds a column of sums, and a first row for their modulus.
    fn open_column(&mut self, sums: &[f64], places: u32) {
        let Basis { rows, triangle } = &self.basis;
        let (n, last) = (rows.rows, rows.columns);
        let mut wider = [last + 1, n + 1 + WIDTH].map(|columns| Matrix::zero(n + 1, columns));
        for i in 0..n {
            wider[0][i + 1][..last].copy_from_slice(&rows[i][..last]);
            wider[1][i + 1][1..=n].copy_from_slice(&triangle[i][..n]);
        }
        for (i, &sum) in [(1_u64 << places) as f64].iter().chain(sums).enumerate() {
            (wider[0][i][last], wider[1][i][0]) = (sum, sum);
        }
        let [rows, triangle] = wider;
        self.basis = Basis { rows, triangle };
    }

    /// Appends the next signed digits, of `step` bits, to the numbers of the last column.
    fn refine_column(&mut self, mut digits: Vec<f64>, step: u32) {
        digits.resize(self.unknowns.next_multiple_of(WIDTH), 0.0);
        let rows = &mut self.basis.rows;
        let (count, last) = (rows.rows, rows.columns - 1);
        let refine = |i: usize| {
            let row = &mut rows[i];
            row[last] = row[last] * (1_u64 << step) as f64 + dot(row, &digits) / self.scale;
            row[last]
        };
        let sums: Vec<f64> = (0..count).map(refine).collect();
        assert!(largest(&sums) < EXACT);
        if self.count_large(&sums) > 0 {
            self.basis.update(&sums);
            self.reduce();
        }
    }

    fn reduce(&mut self) {
        let conditions = self.basis.rows.columns - self.unknowns;
        // A solution has at most unknowns / 2 entries `scale`, and each of its sums is below that.
        let bound = self.scale * self.scale * (self.unknowns / 2 + conditions + 1) as f64;
        // A second try starts from a fresh triangle.
        if (0..2).any(|_| self.basis.reduce().is_some() && self.basis.remove(bound).is_some()) {
            return;
        }
        let exact = |row: &[f64]| row.iter().map(|&c| Integer::from(c as i64)).collect();
        let rows: Vec<_> = self.basis.rows.iter().map(exact).collect();
        let kept = lll_with_removal(&rows, &Integer::from(bound as u64));
        let columns = self.basis.rows.columns;
        let rows = Matrix::from_fn(kept.len(), columns, |i, j| kept[i][j].to_f64());
        assert!(rows.iter().all(|row| largest(row) < EXACT));
        self.basis = Basis::new(rows);
    }
}
