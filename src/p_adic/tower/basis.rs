//! Coordinates in a basis of a ring of integers whose k-th element has valuation k.
//!
//! Such a basis is triangular modulo ϖ, so elimination divides by units only and loses no digit.
//! If the basis and an element are right modulo π^k, so is the combination that is found.

use std::rc::Rc;

use super::cells::is_zero;
use super::combination::{Combination, Row};
use super::{Attempt, Doubt, Raw, Unramified};

/// Such a basis, as the LU decomposition of its matrix over W.
pub(super) struct Basis {
    w: Rc<Unramified>,
    /// Row k has the multipliers before cell k, and the eliminated element from there on.
    rows: Vec<Row>,
    /// The inverses of the diagonal.
    inverses: Vec<Raw>,
}

impl Basis {
    pub fn new(w: &Rc<Unramified>, elements: Vec<Raw>) -> Attempt<Self> {
        let mut basis = Self {
            w: w.clone(),
            rows: Vec::new(),
            inverses: Vec::new(),
        };
        for (k, row) in elements.into_iter().enumerate() {
            w.budget.check()?;
            let row = basis.eliminate(row).finish();
            let inverse = w.ring.invert(&row[k * w.cell..][..w.cell]);
            basis.inverses.push(inverse.ok_or(Doubt::Precision)?);
            basis.rows.push(Row::new(w, row));
        }
        Ok(basis)
    }

    /// Subtracts a multiple of each row, and leaves the multiplier in the cell that it clears.
    fn eliminate(&self, a: Raw) -> Combination<'_> {
        let ring = &self.w.ring;
        let length = a.len() / self.w.cell;
        let mut a = Combination::new(&self.w, a);
        for (k, (row, inverse)) in self.rows.iter().zip(&self.inverses).enumerate() {
            let entry = a.cell(k);
            if !is_zero(&entry) {
                let c = ring.mul(&entry, inverse);
                a.set_cell(k, &c);
                a.add_multiple(row, k + 1..length, &ring.neg(&c));
            }
        }
        a
    }

    pub fn coordinates(&self, a: Raw) -> Raw {
        let mut a = self.eliminate(a);
        for (k, row) in self.rows.iter().enumerate().rev() {
            a.add_multiple(row, 0..k, &self.w.ring.neg(&a.cell(k)));
        }
        a.finish()
    }
}
