//! Tame extensions and changes of the uniformiser that need no linear algebra.

use super::cells::{gather, spread};
use super::extension::check_sparse_size;
use super::{Attempt, Ball, LocalField};

/// K(ρ) with ρ^d = π. Its Eisenstein polynomial is that of π, at ρ^d.
pub(in crate::p_adic) struct TameExtension<'a> {
    pub base: &'a LocalField,
    pub field: LocalField,
    pub degree: usize,
}

impl<'a> TameExtension<'a> {
    pub fn new(base: &'a LocalField, degree: usize) -> Attempt<Self> {
        check_sparse_size(base.e.saturating_mul(degree), base.w.degree())?;
        let mut tail = vec![0; base.quotient.tail.len() * degree];
        spread(&mut tail, &base.quotient.tail, (base.w.cell, degree, 0));
        let field = match degree {
            1 => base.clone(),
            _ => LocalField::new(&base.w, tail, base.cap * degree as i64)?,
        };
        Ok(Self {
            base,
            field,
            degree,
        })
    }

    /// a ρ^k, for an element of K and k below d.
    pub fn lift(&self, a: &Ball, k: usize) -> Ball {
        let precision = a.precision * self.degree as i64 + k as i64;
        if a.may_be_zero() {
            return Ball::around_zero(precision);
        }
        let mut raw = self.field.quotient.zero();
        spread(&mut raw, &a.raw, (self.base.w.cell, self.degree, k));
        self.field.ball(a.shift, raw, precision)
    }

    /// The coefficient of ρ^k in K. The terms have distinct valuations, so each is as precise as
    /// their sum.
    pub fn coefficient(&self, a: &Ball, k: usize) -> Ball {
        let precision = -(k as i64 - a.precision).div_euclid(self.degree as i64);
        if a.may_be_zero() {
            return Ball::around_zero(precision);
        }
        let raw = gather(&a.raw, (self.base.w.cell, self.degree, k));
        self.base.ball(a.shift, raw, precision)
    }
}

impl LocalField {
    /// The same field with the uniformiser c π, for a unit c of W. An element moves to it by
    /// [`Ball::stretched`] with 1 / c.
    pub fn rescaled(&self, c: &[u64]) -> Attempt<Self> {
        let w = &self.w;
        let inverse = w.ring.invert(c).expect("a unit");
        let tail = w.stretch(&self.quotient.tail, &inverse);
        Self::new(w, w.scale(&tail, &w.ring.pow(c, self.e as u64)), self.cap)
    }
}

impl Ball {
    /// The same polynomial in the uniformiser, at c times it, for a unit c of W.
    pub(in crate::p_adic) fn stretched(&self, field: &LocalField, c: &[u64]) -> Ball {
        let mut stretched = self.clone();
        stretched.raw = field.w.stretch(&self.raw, c);
        stretched
    }
}
