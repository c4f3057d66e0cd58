//! Embeddings of one field in another.

use super::{Element, Field, Raw};

/// The embedding that is a power of Frobenius on W and sends π to a given element.
pub(in crate::p_adic) struct Map<'a> {
    target: &'a Field,
    twist: usize,
    /// The valuation of the image of π, and its precision.
    ratio: i64,
    precision: i64,
    /// Its first powers, from the 0-th (Paterson and Stockmeyer).
    powers: Vec<Raw>,
}

impl<'a> Map<'a> {
    /// Prepares for about `uses` applications. The source has ramification index `e`.
    pub fn new(e: usize, target: &'a Field, twist: usize, image: &Element, uses: usize) -> Self {
        let (mut powers, base) = (
            vec![target.raw(&target.integer(1), 0)],
            target.raw(image, 0),
        );
        let steps = (e * uses).isqrt().clamp(1, e);
        for k in 0..steps.min(e - 1) {
            powers.push(if k == 0 {
                base.clone()
            } else {
                target.quotient.mul(&powers[k], &base)
            });
        }
        Self {
            ratio: (target.e / e) as i64,
            precision: image.precision,
            target,
            twist,
            powers,
        }
    }

    pub fn apply(&self, a: &Element) -> Element {
        let (target, w) = (self.target, &self.target.w);
        if a.may_be_zero() {
            return Element::around_zero(a.precision.saturating_mul(self.ratio));
        }
        let (cells, last) = (w.frobenius(&a.raw, self.twist), self.powers.len() - 1);
        let steps = if self.powers.len() * w.cell >= cells.len() {
            last + 1
        } else {
            last
        };
        let (mut sum, mut term) = (target.quotient.zero(), target.quotient.zero());
        for chunk in cells.chunks(steps * w.cell).rev() {
            if sum.iter().any(|&word| word != 0) {
                sum = target.quotient.mul(&sum, &self.powers[last]);
            }
            for (c, power) in chunk.chunks_exact(w.cell).zip(&self.powers) {
                if c.iter().any(|&word| word != 0) {
                    w.ring.mul_into(&mut term, power, c);
                    w.ring.add_assign(&mut sum, &term);
                }
            }
        }
        // A polynomial over W moves no further than its argument does.
        let moved = a.shift * target.ramification() + self.precision;
        target.ball(a.shift, sum, moved.min(a.precision * self.ratio))
    }
}
