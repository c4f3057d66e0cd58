//! The lattice of van Hoeij's knapsack, fed a few bits at a time as in Novocin's variant.
//!
//! Rows are dropped on a certificate alone. FLINT's LLL takes over if doubles do not suffice.

use rug::Integer;

use super::lattice::lll_with_removal;
use super::reduction::{Basis, EXACT, dot, largest};

/// Real numbers, each rounded to the nearest multiple of 2^-`bits`. Before the rounding, the sum
/// over any solution was within 2^-`bits` of an integer.
pub struct Fractions {
    /// The numbers times 2^`bits`.
    pub numerators: Vec<Integer>,
    /// At least 32.
    pub bits: u32,
}

impl Fractions {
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

/// A lattice for the subsets of a partition, whose vectors of zeros and ones all meet the given
/// conditions. It holds those of all subsets but perhaps the largest.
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
        let row = |i| {
            (0..unknowns)
                .map(|j| if i == j { scale } else { 0.0 })
                .collect()
        };
        let rows: Vec<_> = (0..unknowns).map(row).collect();
        Self {
            unknowns,
            basis: Basis {
                triangle: rows.clone(),
                rows,
            },
            scale,
        }
    }

    /// Vectors whose span holds the solutions, up to a common factor.
    pub fn span(&self) -> Vec<Vec<i64>> {
        let vector = |row: &Vec<f64>| row[..self.unknowns].iter().map(|&c| c as i64).collect();
        self.basis.rows.iter().map(vector).collect()
    }

    /// Adds a condition, for as long as `proceed` allows. Returns whether most rows broke it.
    pub fn add(&mut self, fractions: &Fractions, proceed: impl Fn() -> bool) -> bool {
        let places = fractions.bits.min(48);
        let broken = self.count_large(&self.sums_modulo(fractions, places));
        let is_informative = 2 * broken > self.basis.rows.len();
        if broken == 0 {
            return false;
        }
        let mut fed = self.step().min(fractions.bits);
        self.open_column(&self.sums_modulo(fractions, fed), fed);
        self.reduce();
        while fed < fractions.bits && !self.basis.rows.is_empty() && proceed() {
            let step = self.step().min(fractions.bits - fed);
            let (before, after) = (fractions.leading(fed), fractions.leading(fed + step));
            let digit = |(before, after): (&i64, i64)| after.wrapping_sub(before << step) as f64;
            self.refine_column(
                &before.iter().zip(after).map(digit).collect::<Vec<_>>(),
                step,
            );
            fed += step;
        }
        is_informative
    }

    /// How many bits to feed: fewer in a high dimension, and so few that the sums stay exact.
    fn step(&self) -> u32 {
        let rows = &self.basis.rows;
        let height = rows.iter().map(|row| largest(row)).fold(1.0, f64::max);
        let room = (EXACT / (4.0 * height)).log2() as u32;
        26_u32
            .saturating_sub(rows.len() as u32 / 10)
            .max(6)
            .min(room)
            .max(1)
    }

    /// Each row's sum times 2^`places`, as the least residue modulo that.
    fn sums_modulo(&self, fractions: &Fractions, places: u32) -> Vec<f64> {
        let leading = fractions.leading(places);
        let sum = |row: &Vec<f64>| {
            let terms = row
                .iter()
                .zip(&leading)
                .map(|(c, &x)| ((c / self.scale) as i64).wrapping_mul(x));
            (terms.fold(0, i64::wrapping_add) << (64 - places) >> (64 - places)) as f64
        };
        self.basis.rows.iter().map(sum).collect()
    }

    fn count_large(&self, sums: &[f64]) -> usize {
        let is_large = |(sum, row): &(&f64, &Vec<f64>)| {
            let vector = &row[..self.unknowns];
            *sum * *sum > 4.0 * dot(vector, vector)
        };
        sums.iter().zip(&self.basis.rows).filter(is_large).count()
    }

    /// Adds a column of sums, and a first row for their modulus.
    fn open_column(&mut self, sums: &[f64], places: u32) {
        let (Basis { rows, triangle }, modulus) = (&mut self.basis, (1_u64 << places) as f64);
        for ((row, lower), &sum) in rows.iter_mut().zip(&mut *triangle).zip(sums) {
            row.push(sum);
            lower.insert(0, sum);
        }
        let (mut row, mut lower) = (vec![0.0; rows[0].len() - 1], vec![0.0; rows.len() + 1]);
        row.push(modulus);
        lower[0] = modulus;
        rows.insert(0, row);
        triangle.insert(0, lower);
    }

    /// Appends the next signed digits, of `step` bits, to the numbers of the last column.
    fn refine_column(&mut self, digits: &[f64], step: u32) {
        let refine = |row: &mut Vec<f64>| {
            let last = row.len() - 1;
            row[last] = row[last] * (1_u64 << step) as f64
                + dot(&row[..self.unknowns], digits) / self.scale;
            row[last]
        };
        let sums: Vec<f64> = self.basis.rows.iter_mut().map(refine).collect();
        assert!(largest(&sums) < EXACT);
        if self.count_large(&sums) > 0 {
            self.basis.update(&sums);
            self.reduce();
        }
    }

    fn reduce(&mut self) {
        let conditions = self.basis.rows[0].len() - self.unknowns;
        let bound = self.scale * self.scale * (self.unknowns / 2 + conditions + 1) as f64;
        // A second try starts from a fresh triangle.
        if (0..2).any(|_| {
            self.basis
                .reduce()
                .and_then(|()| self.basis.remove(bound))
                .is_some()
        }) {
            return;
        }
        let exact = |row: &Vec<f64>| row.iter().map(|&c| Integer::from(c as i64)).collect();
        let rows: Vec<_> = self.basis.rows.iter().map(exact).collect();
        let kept = lll_with_removal(&rows, Integer::from(bound as u64));
        let rows: Vec<Vec<f64>> = kept
            .iter()
            .map(|row| row.iter().map(Integer::to_f64).collect())
            .collect();
        assert!(rows.iter().all(|row| largest(row) < EXACT));
        self.basis = Basis::new(rows);
    }
}
