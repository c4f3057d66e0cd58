//! Van Hoeij's knapsack: which subsets of some local values have global sums?
//!
//! The subsets sought form a partition. Their indicator vectors always stay inside the space or
//! lattice kept here, so two unknowns on which it agrees are certainly in one class.

use std::hash::Hash;

use algebra::local::{FRACTION_BITS, KnapsackLattice, nullspace};
use permgroup::{Budget, Error};
use rug::Integer;
use rug::ops::DivRounding;
use rustc_hash::FxHashMap;

/// Conditions on the indicator vector of a subset.
pub(crate) enum Constraints {
    /// It is orthogonal to these rows over GF(p).
    Linear { p: u64, rows: Vec<Vec<u64>> },
    /// Lists for [`KnapsackLattice::add`].
    Fractions(Vec<Vec<u64>>),
}

/// How many bits of each value a knapsack with so many unknowns can use.
pub(super) fn useful_bits(unknowns: usize) -> f64 {
    f64::from(FRACTION_BITS) * (1 + unknowns / 20).min(4) as f64
}

/// For quotients of which a true sum is within 2^-`bits` of an integer, the successive groups of
/// binary places, each rounded to the nearest integer.
pub(super) fn fractions(numerators: &[Integer], denominator: &Integer, bits: f64) -> Vec<Vec<u64>> {
    let count = bits as u32 / FRACTION_BITS;
    let expand =
        |numerator| Integer::from(numerator << (count * FRACTION_BITS + 1)).div_floor(denominator);
    let expansions: Vec<Integer> = numerators.iter().map(expand).collect();
    let group = |x: &Integer, k: u32| {
        Integer::from(x >> (k * FRACTION_BITS))
            .keep_bits(FRACTION_BITS + 1)
            .to_u64_wrapping()
            .div_ceil(2)
    };
    (0..count)
        .rev()
        .map(|k| expansions.iter().map(|x| group(x, k)).collect())
        .collect()
}

pub(crate) struct Knapsack {
    /// In characteristic p, the conditions so far.
    conditions: Vec<Vec<u64>>,
    lattice: Option<KnapsackLattice>,
    /// A refinement of the partition sought.
    pub classes: Vec<Vec<usize>>,
    pub dimension: usize,
}

impl Knapsack {
    pub fn new(unknowns: usize) -> Self {
        Self {
            conditions: Vec::new(),
            lattice: None,
            classes: (0..unknowns).map(|k| vec![k]).collect(),
            dimension: unknowns,
        }
    }

    /// Adds conditions, and tells whether they had much to say.
    pub fn add(&mut self, constraints: Constraints, budget: &Budget) -> Result<bool, Error> {
        let (unknowns, before) = (self.classes.iter().map(Vec::len).sum(), self.dimension);
        match constraints {
            Constraints::Linear { p, rows } => {
                self.conditions.extend(rows);
                self.update(&nullspace(p, &self.conditions, unknowns), unknowns);
                Ok(4 * self.dimension < 3 * before)
            }
            Constraints::Fractions(lists) => {
                let lattice = self
                    .lattice
                    .get_or_insert_with(|| KnapsackLattice::new(unknowns));
                let mut informative = false;
                for list in lists {
                    budget.check()?;
                    informative |= lattice.add(&list);
                }
                let span = lattice.span();
                self.update(&span, unknowns);
                Ok(informative)
            }
        }
    }

    fn update<T: Eq + Hash>(&mut self, span: &[Vec<T>], unknowns: usize) {
        (self.classes, self.dimension) = (equal_columns(span, unknowns), span.len());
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
