//! Van Hoeij's knapsack: which subsets of some local values have global sums?
//!
//! The subsets sought form a partition. Their indicator vectors always stay inside the space or
//! lattice kept here, so two unknowns on which it agrees are certainly in one class.

use std::hash::Hash;

use algebra::local::{lll_with_removal, nullspace};
use rug::Integer;
use rug::ops::DivRounding;
use rustc_hash::FxHashMap;

/// Few enough for FLINT's lattice entries to stay in one word.
pub(super) const FRACTION_BITS: u32 = 40;

/// Conditions on the indicator vector of a subset.
pub(crate) enum Constraints {
    /// It is orthogonal to these rows over GF(p).
    Linear { p: u64, rows: Vec<Vec<u64>> },
    /// In each list, the sum of its [`fraction`]s before rounding is within 1 of a multiple of
    /// 2^[`FRACTION_BITS`].
    Fractions(Vec<Vec<u64>>),
}

/// The nearest integer to 2^[`FRACTION_BITS`] times the fractional part of a quotient.
pub(super) fn fraction(numerator: Integer, denominator: &Integer) -> u64 {
    let doubled = (numerator << (FRACTION_BITS + 1))
        .div_floor(denominator)
        .keep_bits(FRACTION_BITS + 1);
    doubled.to_u64_wrapping().div_ceil(2)
}

pub(crate) struct Knapsack {
    unknowns: usize,
    /// In characteristic p, the conditions so far and a basis of their solutions.
    conditions: Vec<Vec<u64>>,
    solutions: Option<Vec<Vec<u64>>>,
    /// In characteristic 0, rows that start with a scaled vector and go on with its sums.
    lattice: Option<Vec<Vec<Integer>>>,
}

impl Knapsack {
    pub fn new(unknowns: usize) -> Self {
        Self {
            unknowns,
            conditions: Vec::new(),
            solutions: None,
            lattice: None,
        }
    }

    pub fn dimension(&self) -> usize {
        self.solutions
            .as_ref()
            .map(Vec::len)
            .or(self.lattice.as_ref().map(Vec::len))
            .unwrap_or(self.unknowns)
    }

    /// A refinement of the partition sought.
    pub fn classes(&self) -> Vec<Vec<usize>> {
        match (&self.solutions, &self.lattice) {
            (Some(rows), _) => equal_columns(rows, self.unknowns),
            (_, Some(rows)) => equal_columns(rows, self.unknowns),
            _ => (0..self.unknowns).map(|k| vec![k]).collect(),
        }
    }

    /// Adds conditions, and tells whether the dimension fell.
    pub fn add(&mut self, constraints: Constraints) -> bool {
        let before = self.dimension();
        match constraints {
            Constraints::Linear { p, rows } => {
                self.conditions.extend(rows);
                self.solutions = Some(nullspace(p, &self.conditions, self.unknowns));
            }
            Constraints::Fractions(lists) => lists.iter().for_each(|list| self.add_fractions(list)),
        }
        self.dimension() < before
    }

    fn add_fractions(&mut self, fractions: &[u64]) {
        // Rounding moves a sum by at most r / 2. The unknowns are scaled to match.
        let (r, error) = (self.unknowns, self.unknowns as u64 / 2 + 2);
        let unit = |k: usize| {
            (0..r)
                .map(|j| Integer::from(if j == k { error } else { 0 }))
                .collect()
        };
        let mut rows = self
            .lattice
            .take()
            .unwrap_or_else(|| (0..r).map(unit).collect());
        for row in &mut rows {
            let sum = row
                .iter()
                .zip(fractions)
                .fold(Integer::new(), |sum, (c, &x)| sum + c * x);
            row.push(sum.div_exact(&error.into()).keep_signed_bits(FRACTION_BITS));
        }
        let width = rows[0].len();
        let mut modulus = vec![Integer::new(); width];
        modulus[width - 1] = Integer::from(1) << FRACTION_BITS;
        rows.insert(0, modulus);
        self.lattice = Some(lll_with_removal(
            &rows,
            Integer::from(error * error) * (width + 1),
        ));
    }
}

fn equal_columns<T: Eq + Hash>(rows: &[Vec<T>], count: usize) -> Vec<Vec<usize>> {
    let (mut class_of, mut classes) = (FxHashMap::default(), Vec::new());
    for k in 0..count {
        let class = *class_of
            .entry(rows.iter().map(|row| &row[k]).collect::<Vec<_>>())
            .or_insert(classes.len());
        classes.resize(classes.len().max(class + 1), Vec::new());
        classes[class].push(k);
    }
    classes
}
