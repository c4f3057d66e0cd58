//! An elementary abelian extension as a field.

use super::abelian::{Abelian, Goal, Radical};
use super::block::Block;
use super::closure::Embedding;
use super::law::{Digits, Law, Torsion};
use crate::p_adic::tower::{Attempt, Ball, FieldMap, LocalExtension, LocalField};

/// The field M(Θ_0, Θ_1, ...), built one radical at a time.
pub(super) struct Radicals<'a> {
    base: &'a LocalField,
    steps: Vec<Adjunction>,
    /// The Θ_k in the last field.
    pub radicals: Vec<Ball>,
}

/// One radical Θ, adjoined as y = (Θ ⊕ `multiplier`) - `offset`, whose valuation is prime to p. The
/// equation of y is rounded to an exact one, and the multiplier's ball allows for that.
struct Adjunction {
    extension: LocalExtension,
    multiplier: Ball,
    offset: i64,
}

impl<'a> Radicals<'a> {
    pub fn new(abelian: &Abelian<'a>) -> Attempt<Self> {
        let mut steps = Self {
            base: abelian.field,
            steps: Vec::new(),
            radicals: Vec::new(),
        };
        for pivot in &abelian.pivots {
            let step = Adjunction::new(steps.top(), &steps.lift(&pivot.radicand))?;
            let extension = &step.extension;
            let field = &step.extension.field;
            steps.radicals = steps.radicals.iter().map(|a| extension.lift(a)).collect();
            let multiple = field.add(&extension.root, &field.integer(step.offset));
            let inverse = extension.lift(&Law(steps.top()).inverse(&step.multiplier)?);
            steps.radicals.push(Law(field).compose(&multiple, &inverse));
            steps.steps.push(step);
        }
        Ok(steps)
    }

    pub fn top(&self) -> &LocalField {
        self.steps
            .last()
            .map_or(self.base, |step| &step.extension.field)
    }

    /// The last field, unless there is no radical.
    pub fn into_top(mut self) -> Option<LocalField> {
        self.steps.pop().map(|step| step.extension.field)
    }

    /// An element of M, in the last field.
    pub fn lift(&self, a: &Ball) -> Ball {
        self.steps
            .iter()
            .fold(a.clone(), |a, step| step.extension.lift(&a))
    }

    pub fn value(&self, a: &Radical) -> Ball {
        let law = Law(self.top());
        let terms = self.radicals.iter().zip(&a.exponents);
        let compose = |sum, (theta, &count)| law.compose(&sum, &law.multiple(theta, count));
        terms
            .filter(|(_, count)| **count > 0)
            .fold(self.lift(&a.constant), compose)
    }

    /// The roots of a block, by evaluating at one radical after another.
    pub fn roots(&self, block: &Block, unity: &Torsion) -> Vec<Ball> {
        let top = self.top();
        let digits = Digits(top.w.p());
        let mut values = Vec::from_iter(block.coefficients.iter().map(|c| self.lift(c)));
        for (radical, unit) in block.radicals.iter().zip(digits.units(block.size())) {
            let theta = self.value(radical);
            let points = Vec::from_iter((0..digits.0).map(|a| unity.times(&theta, a)));
            let evaluate = |line: &[Ball]| points.iter().map(|x| top.evaluate(line, x)).collect();
            digits.map_lines(&mut values, unit, evaluate);
        }
        values
    }

    /// The automorphism with these images of the uniformiser of M and of the radicals.
    pub fn automorphism(&self, twist: usize, pi: &Ball, radicals: &[Ball]) -> Attempt<Embedding> {
        let top = self.top();
        let mut image = self.lift(pi);
        let mut e = self.base.e;
        for (step, theta) in self.steps.iter().zip(radicals) {
            top.w.budget.check()?;
            let multiplier = FieldMap::new(e, top, twist, &image, 1).apply(&step.multiplier);
            let y = top.sub(
                &Law(top).compose(theta, &multiplier),
                &top.integer(step.offset),
            );
            let (s, t) = step.extension.exponents;
            let power = top.pow(&image, t.unsigned_abs() as usize);
            image = match t {
                0 => top.pow(&y, s),
                ..0 => top.mul(&top.pow(&y, s), &power),
                _ => top.div(&top.pow(&y, s), &power)?,
            };
            let stretch = (top.e / step.extension.field.e) as i64;
            image = image.widened(step.extension.precision * stretch);
            e = step.extension.field.e;
        }
        Ok(Embedding { twist, image })
    }
}

impl Adjunction {
    fn new(field: &LocalField, radicand: &Ball) -> Attempt<Self> {
        let abelian = Abelian::new(field, Goal::Field);
        let (_, pivot) = abelian.reduce(radicand)?;
        let pivot = pivot.expect("the radicals are independent");
        let p = field.w.p();
        let offset = i64::from(pivot.level > 0);
        // For the reduced radicand a, y^p is a + y under addition. Under multiplication it is
        // a - offset, less the middle terms of (y + offset)^p.
        let middle = |j: usize| match (Law(field).is_additive(), offset) {
            (true, _) => field.integer(i64::from(j == 1)),
            (false, 0) => Ball::ZERO,
            (false, _) => field.neg(&field.binomial(p, j)),
        };
        let mut tail = vec![field.centre(field.sub(&pivot.radicand, &field.integer(offset)))];
        tail.extend((1..p).map(middle));
        Ok(Self {
            extension: LocalExtension::new(field, &tail)?.made_exact(),
            multiplier: Law(field).compose(&pivot.multiplier, &abelian.rounding(&pivot.radicand)?),
            offset,
        })
    }
}
