//! Embeddings of one field in another.

use super::cells::is_zero;
use super::combination::{Combination, Row};
use super::{Ball, LocalField, Raw};

/// The embedding that is a power of Frobenius on W and sends π to a given element.
pub(in crate::p_adic) struct FieldMap<'a> {
    target: &'a LocalField,
    /// The exponent of that power.
    twist: usize,
    /// The valuation of the image of π, and its precision.
    ratio: i64,
    precision: i64,
    /// Its first powers, from the 0th, for Paterson and Stockmeyer's evaluation.
    powers: Vec<Row>,
    /// The last of those.
    giant: Raw,
}

impl<'a> FieldMap<'a> {
    /// Prepares for about `uses` applications. The source has ramification index `e`.
    pub fn new(e: usize, target: &'a LocalField, twist: usize, image: &Ball, uses: usize) -> Self {
        let mut powers = vec![target.raw(&target.integer(1), 0)];
        let base = target.raw(image, 0);
        let steps = (e * uses).isqrt().clamp(1, e);
        for k in 0..steps.min(e - 1) {
            powers.push(target.quotient.mul(&powers[k], &base));
        }
        Self {
            ratio: (target.e / e) as i64,
            precision: image.precision,
            target,
            twist,
            giant: powers[powers.len() - 1].clone(),
            powers: powers.into_iter().map(|a| Row::new(&target.w, a)).collect(),
        }
    }

    pub fn apply(&self, a: &Ball) -> Ball {
        let target = self.target;
        let w = &self.target.w;
        if a.may_be_zero() {
            return Ball::around_zero(a.precision.saturating_mul(self.ratio));
        }
        let cells = w.frobenius(&a.raw, self.twist);
        let last = self.powers.len() - 1;
        let is_one_block = self.powers.len() * w.cell >= cells.len();
        let steps = last + usize::from(is_one_block);
        let mut sum = target.quotient.zero();
        for chunk in cells.chunks(steps * w.cell).rev() {
            if !is_zero(&sum) {
                sum = target.quotient.mul(&sum, &self.giant);
            }
            let mut block = Combination::new(w, sum);
            for (c, power) in chunk.chunks_exact(w.cell).zip(&self.powers) {
                block.add_multiple(power, 0..target.e, c);
            }
            sum = block.finish();
        }
        // A polynomial over W is 1-Lipschitz: its value is as precise as the image of π.
        let moved = a.shift * target.ramification() + self.precision;
        target.ball(a.shift, sum, moved.min(a.precision * self.ratio))
    }
}
