//! Exact approximations to a factor, for printing.

use super::Error;
use super::exact::{Exact, Span};
use super::factor::LocalFactor;
use super::ground::exactly;
use super::tower::{Attempt, Ball, Doubt};
use super::wild::more_digits;
use crate::tuning::FIRST_TOWER_DIGITS;

impl LocalFactor {
    /// The monic polynomial whose roots are those of this factor over `scale`, and the digits of ϖ to
    /// which it is right. They are at least `least`, and enough to define the same field.
    pub fn unscaled(&self, scale: &[Exact; 2], least: usize) -> Result<(Vec<Exact>, i64), Error> {
        let ground = &self.ground;
        let shrinkage = ground.valuation(&scale[1])? - ground.valuation(&scale[0])?;
        let needed = self.separating_digits()? + self.degree * shrinkage.max(0) as usize;
        let shown = least.max(needed.div_ceil(ground.ramification)) as i64;
        let mut digits = (shown as usize + 1)
            .next_power_of_two()
            .max(FIRST_TOWER_DIGITS);
        loop {
            match self.rounded(scale, shown, digits) {
                Err(Doubt::Precision) => digits = more_digits(ground, digits)?,
                outcome => return Ok((exactly(outcome)?, shown)),
            }
        }
    }

    fn rounded(&self, scale: &[Exact; 2], shown: i64, digits: usize) -> Attempt<Vec<Exact>> {
        let alone = self.ground.alone(digits)?;
        let field = &alone.field;
        let inverse = field.div(&alone.exact(&scale[1]), &alone.exact(&scale[0]))?;
        let coefficients = self.coefficients(&alone)?;
        let lower = coefficients
            .chunks(field.quotient.tail.len())
            .take(self.degree);
        let scaled =
            |(j, c)| vec![field.mul(&field.polynomial(c), &field.pow(&inverse, self.degree - j))];
        let lower: Vec<Vec<Ball>> = lower.enumerate().map(scaled).collect();
        let span = Span::new(&self.ground, field, |a| alone.exact(a))?;
        let lower = span.express(&[vec![field.integer(1)]], &lower)?;
        let lower = lower.iter().map(|c| span.round(&c[0], shown));
        lower.chain([Ok(self.ground.one())]).collect()
    }
}
