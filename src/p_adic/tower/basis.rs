//! Coordinates in a basis of a ring of integers whose k-th element has valuation k.
//!
//! Such a basis is triangular modulo ϖ, so elimination divides by units only and loses no digit.
//! If the basis and an element are right modulo π^k, so is the combination that is found.

use std::rc::Rc;

use super::cells::is_zero;
use super::{Attempt, Doubt, Raw, Unramified};

/// Such a basis, as the LU decomposition of its matrix over W.
pub(super) struct Basis {
    w: Rc<Unramified>,
    /// Row k has the multipliers before cell k, and the eliminated element from there on.
    rows: Vec<Raw>,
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
        for (k, mut row) in elements.into_iter().enumerate() {
            w.budget.check()?;
            basis.eliminate(&mut row);
            let inverse = w.ring.invert(&row[k * w.cell..][..w.cell]);
            basis.inverses.push(inverse.ok_or(Doubt::Precision)?);
            basis.rows.push(row);
        }
        Ok(basis)
    }

    /// Subtracts a multiple of each row, and leaves the multiplier in the cell that it clears.
    fn eliminate(&self, a: &mut [u64]) {
        let ring = &self.w.ring;
        let cell = self.w.cell;
        let mut buffer = vec![0; a.len()];
        for (k, (row, inverse)) in self.rows.iter().zip(&self.inverses).enumerate() {
            let (c, rest) = a[k * cell..].split_at_mut(cell);
            if is_zero(c) {
                continue;
            }
            ring.mul_into(&mut buffer[..cell], c, inverse);
            c.copy_from_slice(&buffer[..cell]);
            self.subtract_multiple(rest, &row[(k + 1) * cell..], c, &mut buffer);
        }
    }

    fn subtract_multiple(&self, a: &mut [u64], row: &[u64], c: &[u64], buffer: &mut [u64]) {
        if !a.is_empty() && !is_zero(c) {
            let multiple = &mut buffer[..a.len()];
            self.w.mul_into(multiple, row, c);
            self.w.ring.sub_assign(a, multiple);
        }
    }

    pub fn coordinates(&self, mut a: Raw) -> Raw {
        let cell = self.w.cell;
        let mut buffer = vec![0; a.len()];
        self.eliminate(&mut a);
        for (k, row) in self.rows.iter().enumerate().rev() {
            let (earlier, rest) = a.split_at_mut(k * cell);
            self.subtract_multiple(earlier, &row[..k * cell], &rest[..cell], &mut buffer);
        }
        a
    }
}
