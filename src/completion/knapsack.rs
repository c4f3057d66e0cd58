//! Van Hoeij's knapsack: which subsets of some local values have global sums?
//!
//! The subsets sought form a partition. Their indicator vectors, but perhaps for one, stay inside
//! the space or lattice kept here, so two unknowns on which it agrees are certainly in one class.

use std::hash::Hash;

use algebra::local::{Fractions, KnapsackLattice, nullspace};
use permgroup::{Budget, Error};
use rug::Integer;
use rustc_hash::FxHashMap;

/// Conditions on the indicator vector of a subset.
pub(crate) enum Constraints {
    /// It is orthogonal to these rows over GF(p).
    Linear { p: u64, rows: Vec<Vec<u64>> },
    /// Its sum is nearly an integer in each list.
    Fractions(Vec<Fractions>),
}

/// The quotients of the numerators by the denominator, to so many bits. Their sum over a true subset
/// must lie within 2^-`bits` of an integer.
pub(crate) fn fractions(
    numerators: impl Iterator<Item = Integer>,
    denominator: &Integer,
    bits: u32,
) -> Fractions {
    let expand = |numerator: Integer| (numerator << bits).div_rem_round(denominator.clone()).0;
    Fractions {
        numerators: numerators.map(expand).collect(),
        bits,
    }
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
        let unknowns = self.classes.iter().map(Vec::len).sum();
        let before = self.dimension;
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
                    informative |= lattice.add(&list, || budget.check().is_ok());
                    budget.check()?;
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
    let mut class_of = FxHashMap::default();
    let mut classes = Vec::new();
    for k in 0..count {
        let class = *class_of
            .entry(rows.iter().map(|row| &row[k]).collect::<Vec<_>>())
            .or_insert(classes.len());
        classes.resize(classes.len().max(class + 1), Vec::new());
        classes[class].push(k);
    }
    classes
}
