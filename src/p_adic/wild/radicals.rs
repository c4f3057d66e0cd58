//! A Kummer extension as a field.

use super::closure::Embedding;
use super::kummer::{Goal, Kummer, Monomial};
use crate::p_adic::tower::{Attempt, Ball, FieldMap, LocalExtension, LocalField};

/// The field M(Θ_0, Θ_1, ...), built one radical at a time.
pub(super) struct Radicals<'a> {
    base: &'a LocalField,
    steps: Vec<Adjunction>,
    /// The Θ_k in the last field.
    pub radicals: Vec<Ball>,
}

/// One radical Θ, adjoined as y = Θ `multiplier` - `offset`, whose valuation is prime to p.
struct Adjunction {
    extension: LocalExtension,
    multiplier: Ball,
    offset: i64,
}

impl<'a> Radicals<'a> {
    pub fn new(kummer: &Kummer<'a>) -> Attempt<Self> {
        let mut steps = Self {
            base: kummer.field,
            steps: Vec::new(),
            radicals: Vec::new(),
        };
        for pivot in &kummer.pivots {
            let step = Adjunction::new(steps.top(), &steps.lift(&pivot.radicand))?;
            let extension = &step.extension;
            let field = &step.extension.field;
            steps.radicals = steps.radicals.iter().map(|a| extension.lift(a)).collect();
            let multiple = field.add(&extension.root, &field.integer(step.offset));
            let inverse = extension.lift(&steps.top().invert(&step.multiplier)?);
            steps.radicals.push(field.mul(&multiple, &inverse));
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

    pub fn monomial(&self, a: &Monomial) -> Ball {
        let top = self.top();
        let powers = self.radicals.iter().zip(&a.exponents);
        let times = |product, (theta, &count)| top.mul(&product, &top.pow(theta, count));
        powers
            .filter(|(_, count)| **count > 0)
            .fold(self.lift(&a.coefficient), times)
    }

    /// The automorphism with these images of the uniformiser of M and of the radicals.
    pub fn automorphism(&self, twist: usize, pi: &Ball, radicals: &[Ball]) -> Attempt<Embedding> {
        let top = self.top();
        let mut image = self.lift(pi);
        let mut e = self.base.e;
        for (step, theta) in self.steps.iter().zip(radicals) {
            top.w.budget.check()?;
            let multiplier = FieldMap::new(e, top, twist, &image, 1).apply(&step.multiplier);
            let y = top.sub(&top.mul(theta, &multiplier), &top.integer(step.offset));
            let (s, t) = step.extension.exponents;
            image = match t {
                0 => top.pow(&y, s),
                _ => top.div(&top.pow(&y, s), &top.pow(&image, t as usize))?,
            };
            e = step.extension.field.e;
        }
        Ok(Embedding { twist, image })
    }
}

impl Adjunction {
    fn new(field: &LocalField, radicand: &Ball) -> Attempt<Self> {
        let (_, pivot) = Kummer::new(field, Goal::Field).reduce(radicand)?;
        let pivot = pivot.expect("the radicals are independent");
        let p = field.w.p();
        let offset = i64::from(pivot.level > 0);
        // For the reduced radicand a, y^p is a - offset, less the middle terms of (y + offset)^p.
        let mut tail = vec![field.sub(&pivot.radicand, &field.integer(offset))];
        let mut binomial = field.integer(-offset);
        for j in 1..p as i64 {
            let next = field.mul(&binomial, &field.integer(p as i64 + 1 - j));
            binomial = if j == 1 {
                next
            } else {
                field.div(&next, &field.integer(j))?
            };
            tail.push(binomial.clone());
        }
        Ok(Self {
            extension: LocalExtension::new(field, &tail)?,
            multiplier: pivot.multiplier,
            offset,
        })
    }
}
